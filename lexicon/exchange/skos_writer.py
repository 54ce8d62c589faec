"""Writing SKOS, in Turtle or in RDF/XML."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import BinaryIO
from urllib.parse import quote

from rdflib import DCTERMS, RDF, SKOS, Graph, Literal, URIRef

from lexicon.errors import FichierError
from lexicon.exchange.markup import escaped
from lexicon.fiche import Fiche, Property, Term
from lexicon.support.progress import tracked

#: What an id that is no address is put after.
OWN_ADDRESS = "urn:fichier:"
_LANGUAGE_TAG = re.compile(r"[A-Za-z]+(-[A-Za-z0-9]+)*")
_WEB_ADDRESS = re.compile(r"https?://[\w./#%~-]+")
#: An import keeps these as extra properties, and they go back as what they were.
_RELATIONS = set(
    "broader narrower related broaderTransitive narrowerTransitive "
    "exactMatch closeMatch broadMatch narrowMatch relatedMatch".split()
)
_WORDED = set("hiddenLabel notation note scopeNote historyNote editorialNote changeNote".split())


def write(fiches: Sequence[Fiche], file: BinaryIO, syntax: str = "turtle") -> Counter[str]:
    thesaurus = _Thesaurus()
    for fiche in tracked(fiches, "Writing", 500):
        thesaurus.add(fiche)
    thesaurus.graph.serialize(file, format=syntax, encoding="utf-8")
    return +thesaurus.left_out


class _Thesaurus:
    def __init__(self) -> None:
        self.graph = Graph()
        self.left_out: Counter[str] = Counter()

    def add(self, fiche: Fiche) -> None:
        concept = _address(fiche.id)
        self.graph.add((concept, RDF.type, SKOS.Concept))
        for subject in fiche.subjects:
            self._state(concept, DCTERMS.subject, subject)
        self._state(concept, DCTERMS.source, fiche.source)
        self._state(concept, SKOS.note, fiche.note)
        self._add_properties(concept, fiche.extra)
        for lang, section in fiche.languages.items():
            if not _LANGUAGE_TAG.fullmatch(lang):
                raise FichierError(
                    f"The fiche {fiche.id} has the language {lang!r}. SKOS needs a code such as fr."
                )
            self._state(concept, SKOS.definition, section.definition, lang)
            self._add_properties(concept, section.extra, lang)
            self._add_terms(concept, fiche.ranked_terms(lang), lang)

    def _add_terms(self, concept: URIRef, terms: list[Term], lang: str) -> None:
        best = next((term for term in terms if term.status in ("preferred", "")), None)
        for term in terms:
            label = SKOS.prefLabel if term is best else SKOS.altLabel
            if term.status == "deprecated":
                label = SKOS.hiddenLabel
                self.left_out["deprecated terms (written as hidden labels)"] += 1
            self._state(concept, label, term.text, lang)
            self._state(concept, SKOS.example, term.context, lang)
            self.left_out["extra properties"] += len(term.extra)
            details = term.pos, term.gender, term.region, term.source, term.note
            self.left_out["terms' grammar, regions, sources and notes"] += sum(map(bool, details))

    def _add_properties(self, concept: URIRef, extra: Iterable[Property], lang: str = "") -> None:
        for name, value in extra:
            if name in _RELATIONS and re.fullmatch(r'[^\s<>"{}|\\^`]+', value):
                self.graph.add(
                    (concept, SKOS[name], URIRef(value) if ":" in value else _address(value))
                )
            elif name in _WORDED:
                self._state(concept, SKOS[name], value, lang)
            else:
                self.left_out["extra properties"] += 1

    def _state(self, concept: URIRef, predicate: URIRef, text: str, lang: str = "") -> None:
        if text:
            self.graph.add((concept, predicate, Literal(escaped(text), lang=lang or None)))


def _address(fiche_id: str) -> URIRef:
    return URIRef(fiche_id if _WEB_ADDRESS.fullmatch(fiche_id) else OWN_ADDRESS + quote(fiche_id))
