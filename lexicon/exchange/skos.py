"""SKOS thesauri, in Turtle and in RDF/XML. A graph has no order, so it is read whole."""

import logging
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import BinaryIO
from urllib.parse import quote, unquote

from rdflib import DCTERMS, RDF, SKOS, Graph, Literal, URIRef
from rdflib.term import Node

from lexicon.errors import FichierError
from lexicon.exchange.decoding import checked_line, open_text
from lexicon.exchange.fields import Builder
from lexicon.exchange.markup import escaped, unescaped, whole_document
from lexicon.exchange.source import Entry, Source
from lexicon.fiche import Fiche
from lexicon.languages import parse_language
from lexicon.languages.names import file_language
from lexicon.support.progress import tracked

_LANGUAGE_TAG = re.compile(r"[A-Za-z]+(-[A-Za-z0-9]+)*")
_OURS = "urn:fichier:"
_BASE = "file:///"
_LABELS: dict[Node, str] = {SKOS.prefLabel: "preferred", SKOS.altLabel: "admitted"}
_STRUCTURE = {RDF.type, SKOS.inScheme, SKOS.topConceptOf}

# rdflib logs a traceback for each literal or address that it finds odd, and carries on.
logging.getLogger("rdflib").setLevel(logging.CRITICAL)


def read(file: BinaryIO, source: Source) -> Iterator[Entry]:
    graph = _parse(file, source)
    others = {
        *graph.subjects(RDF.type, SKOS.ConceptScheme),
        *graph.subjects(RDF.type, SKOS.Collection),
    }
    concepts = {subject for label in _LABELS for subject in graph.subjects(label)} - others
    for concept in sorted(concepts, key=str):
        name = str(concept).removeprefix(_BASE) if isinstance(concept, URIRef) else ""
        builder = Builder(unquote(name[len(_OURS) :]) if name.startswith(_OURS) else name)
        pairs = [pair for pair in graph.predicate_objects(concept) if pair[0] not in _STRUCTURE]
        pairs.sort(
            key=lambda p: (p[0] != SKOS.prefLabel, p[0] != SKOS.altLabel, str(p[0]), str(p[1]))
        )
        for predicate, value in pairs:
            _read_statement(builder, predicate, value, source)
        yield Entry(name or "a concept without an address", builder.build())


def write(fiches: Sequence[Fiche], file: BinaryIO, syntax: str = "turtle") -> Counter[str]:
    graph, left_out = Graph(), Counter[str]()

    def state(concept: URIRef, predicate: URIRef, text: str, lang: str | None = None) -> None:
        if text:
            graph.add((concept, predicate, Literal(escaped(text), lang=lang)))

    for fiche in tracked(fiches, "Writing", 500):
        concept = URIRef(
            fiche.id if re.fullmatch(r"https?://[\w./#%~-]+", fiche.id) else _OURS + quote(fiche.id)
        )
        graph.add((concept, RDF.type, SKOS.Concept))
        for subject in fiche.subjects:
            state(concept, DCTERMS.subject, subject)
        state(concept, DCTERMS.source, fiche.source)
        state(concept, SKOS.note, fiche.note)
        left_out["extra properties"] += len(fiche.extra)
        for lang, section in fiche.languages.items():
            if not _LANGUAGE_TAG.fullmatch(lang):
                raise FichierError(
                    f"The fiche {fiche.id} has the language {lang!r}. SKOS needs a code such as fr."
                )
            state(concept, SKOS.definition, section.definition, lang)
            left_out["extra properties"] += len(section.extra)
            for place, term in enumerate(fiche.ranked_terms(lang)):
                forbidden = term.status == "deprecated"
                label = (
                    SKOS.hiddenLabel if forbidden else SKOS.altLabel if place else SKOS.prefLabel
                )
                state(concept, label, term.text, lang)
                state(concept, SKOS.example, term.context, lang)
                left_out["deprecated terms (written as hidden labels)"] += forbidden
                left_out["extra properties"] += len(term.extra)
                details = term.pos, term.gender, term.region, term.source, term.note
                left_out["terms' grammar, regions, sources and notes"] += sum(map(bool, details))
    graph.serialize(file, format=syntax, encoding="utf-8")
    return +left_out


def _parse(file: BinaryIO, source: Source) -> Graph:
    if source.format == "skos-xml":
        # Our own parser goes first, so that its limits and its rule on entities hold here too.
        data, syntax = whole_document(file, source), "xml"
    else:
        lines = enumerate(open_text(file, source.encoding)[0], 1)
        text = "".join(checked_line(line, number, source.path.name) for number, line in lines)
        data, syntax = text.encode(), "turtle"
    try:
        return Graph().parse(data=data, format=syntax, publicID=_BASE)
    except Exception as error:  # rdflib raises all kinds on bad input, IndexError among them.
        line = getattr(error, "lines", data.count(b"\n")) + 1
        why = getattr(error, "_why", error if syntax == "xml" else "it is cut short")
        raise source.malformed(f"line {line}", f"the RDF is malformed ({why})") from None


def _read_statement(builder: Builder, predicate: Node, value: Node, source: Source) -> None:
    name, text = re.split("[#/]", str(predicate))[-1], unescaped(str(value))
    tag = file_language(value.language or "") if isinstance(value, Literal) else None
    if not tag and predicate in _LABELS:
        if not source.languages:
            source.note(
                "Labels without a language were kept as properties; --languages names theirs."
            )
        else:
            tag = parse_language(source.languages[0])
    if tag and not source.wants(tag[0]):
        return
    if not tag or name == "subject":
        builder.of_concept(name, text)
    elif predicate in _LABELS:
        builder.add_term(*tag, text).fields["status"] = _LABELS[predicate]
    elif predicate == SKOS.example and builder.terms.get(tag[0]):
        builder.terms[tag[0]][0].join("context", text)
    else:
        builder.of_language(tag[0], name, text)
