"""SKOS and SKOS-XL, in Turtle, RDF/XML and JSON-LD. A graph has no order, so it is read whole."""

import logging
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any, BinaryIO
from urllib.parse import unquote

import orjson
from rdflib import RDF, RDFS, SKOS, BNode, Graph, Literal, Namespace, URIRef
from rdflib.plugins.parsers.jsonld import to_rdf
from rdflib.term import Node

from lexicon.errors import FichierError
from lexicon.exchange.decoding import whole_text
from lexicon.exchange.field_names import field_named
from lexicon.exchange.fields import EntryBuilder
from lexicon.exchange.markup import unescaped, whole_document
from lexicon.exchange.skos.writer import DEFINITION_REGION, NOTATION_TYPE, OWN_ADDRESS
from lexicon.exchange.source import Entry, NoHeaderError, Source
from lexicon.languages import Tag, parse_language
from lexicon.languages.names import file_language
from lexicon.text import counted, shortened

_XL = Namespace("http://www.w3.org/2008/05/skos-xl#")
#: What a relative address is resolved against, and which is taken off again.
_BASE = "file:///"
_STATUSES: dict[Node, str] = {SKOS.prefLabel: "preferred", SKOS.altLabel: "admitted"}
#: For each label of SKOS-XL, that of plain SKOS.
_PLAIN_LABELS: dict[Node, Node] = {
    _XL[name]: SKOS[name] for name in ("prefLabel", "altLabel", "hiddenLabel")
}
#: Whatever has one of these is taken for a concept, unless it is a scheme or a collection.
_LABELS = (*_STATUSES, *_PLAIN_LABELS)
#: Without a tag, these are in the language that the user names.
_WORDED = {SKOS.hiddenLabel, SKOS.definition, SKOS.example, SKOS.scopeNote, *_STATUSES}
#: Where a label or a note is a node, these lead to its text.
_TEXTS = (_XL.literalForm, RDF.value)
#: The widths to which a message shortens a label and an address.
_LABEL_WIDTH = 40
_ADDRESS_WIDTH = 80

#: A predicate and its value.
Statement = tuple[Node, Node]

# rdflib logs a traceback for each literal or address that it finds odd, and carries on.
logging.getLogger("rdflib").setLevel(logging.CRITICAL)


def read(file: BinaryIO, source: Source) -> Iterator[Entry]:
    """An entry for each concept, in the order of their addresses."""
    graph = _json_ld(file, source) if source.format == "json-ld" else _parse(file, source)
    concepts = {subject for label in _LABELS for subject in graph.subjects(label)}
    if not concepts:
        concepts.update(graph.subjects(RDF.type, SKOS.Concept))
    for kind in (SKOS.ConceptScheme, SKOS.Collection):
        concepts.difference_update(graph.subjects(RDF.type, kind))
    reader = _ConceptReader(graph, source)
    yield from map(reader.entry, sorted(concepts, key=str))
    source.schemes = _schemes(graph, concepts)
    if reader.untagged:
        found = f"{counted(len(reader.untagged), 'label')} with no language"
        example = f"such as “{shortened(reader.untagged[0], _LABEL_WIDTH)}”"
        if not reader.tagged:
            raise NoHeaderError(
                f"{source.path.name} has only {found}, {example}. "
                "Name the language with --languages, such as --languages en."
            )
        source.note(f"{found}, {example}: kept as extra properties. --languages names theirs.")


class _ConceptReader:
    """Makes entries of a graph's concepts, and keeps track of labels that have no language."""

    def __init__(self, graph: Graph, source: Source) -> None:
        self._graph = graph
        self._source = source
        self._default = parse_language(source.languages[0]) if source.languages else None
        #: The labels that had no language, and whether any had one.
        self.untagged: list[str] = []
        self.tagged = False

    def entry(self, concept: Node) -> Entry:
        name = _id_of(concept) if isinstance(concept, URIRef) else ""
        builder = EntryBuilder(name)
        for predicate, value in sorted(set(self._statements(concept)), key=_labels_first):
            self._read(builder, predicate, value)
        return Entry(name or "a concept without an address", builder.build())

    def _statements(self, concept: Node) -> Iterator[Statement]:
        """What is said of a concept, with each label and note as plain text, however wrapped."""
        graph = self._graph
        has_label = any((concept, label, None) in graph for label in _LABELS)
        for scheme in graph.subjects(SKOS.hasTopConcept, concept):
            if isinstance(scheme, URIRef):
                yield SKOS.topConceptOf, scheme
        for predicate, value in graph.predicate_objects(concept):
            if predicate == RDF.type:
                continue
            if predicate == RDFS.label and not has_label:
                predicate = SKOS.prefLabel
            predicate = _PLAIN_LABELS.get(predicate, predicate)
            if isinstance(value, Literal):
                yield predicate, value
                continue
            texts = [text for link in _TEXTS for text in graph.objects(value, link)]
            if texts:
                yield from self._unwrapped(concept, predicate, texts)
                yield from self._about(predicate, value)
            elif isinstance(value, BNode):
                # Its name is made up anew at each reading.
                yield from self._about(predicate, value)
            elif predicate in _STATUSES:
                # The address of a label that is not in the file is no term.
                yield Literal(_name(predicate)), value
            else:
                yield predicate, value

    def _unwrapped(self, concept: Node, predicate: Node, texts: list[Node]) -> Iterator[Statement]:
        """The texts of a label or a note that is a node, as statements of the concept.

        A language has one preferred label. Where SKOS-XL names another, the plain one holds.
        """
        labels = self._graph.objects(concept, SKOS.prefLabel) if predicate == SKOS.prefLabel else ()
        plain = {label.language: label for label in labels if isinstance(label, Literal)}
        for text in texts:
            if isinstance(text, Literal):
                outvoted = plain.get(text.language, text) != text
                yield Literal("other prefLabel") if outvoted else predicate, text

    def _about(self, predicate: Node, node: Node) -> Iterator[Statement]:
        """What else is said of a note, named after it: "definition source"."""
        if predicate in _STATUSES:
            return
        for detail, value in self._graph.predicate_objects(node):
            if detail not in (*_TEXTS, RDF.type) and not isinstance(value, BNode):
                yield Literal(f"{_name(predicate)} {_name(detail)}"), value

    def _read(self, builder: EntryBuilder, predicate: Node, value: Node) -> None:
        """Put a statement into the entry: as a term, or as said of a language or the concept."""
        name = _name(predicate)
        text = _id_of(value) if isinstance(value, URIRef) else unescaped(str(value))
        tag = None
        if isinstance(value, Literal):
            tag = file_language(value.language or "")
            if not tag and predicate in _WORDED:
                tag = self._default
        lang, region = tag or ("", "")
        if predicate in _STATUSES:
            if tag:
                self.tagged = True
            else:
                self.untagged.append(text)
        if tag and not self._source.wants(lang):
            return
        if not tag or name == "subject":
            builder.of_concept(name, text)
            if predicate == SKOS.notation and isinstance(value, Literal) and value.datatype:
                builder.of_concept(NOTATION_TYPE, str(value.datatype))
        elif predicate in _STATUSES:
            builder.add_term(lang, region, text).fields["status"] = _STATUSES[predicate]
        else:
            _read_note(builder, Tag(lang, region), name, text)


def _read_note(builder: EntryBuilder, tag: Tag, name: str, text: str) -> None:
    """Read a text in some language that is no term: an example, a definition or a note.

    Only a term has a field for its region, so anything else keeps it in a property.
    """
    lang, region = tag
    terms = builder.terms.get(lang)
    if name == "example" and terms:
        of_region = (term for term in terms if term.fields["region"] == region)
        next(of_region, terms[0]).join("context", text)
    elif field_named(name) == "definition":
        builder.of_language(lang, name, text, region=region)
        builder.of_language(lang, DEFINITION_REGION, region)
    else:
        builder.of_language(lang, f"{name} ({region})" if region else name, text)


def _schemes(graph: Graph, concepts: set[Node]) -> dict[str, list[str]]:
    """What is said of each concept scheme, such as its title and licence."""
    schemes = {}
    for scheme in graph.subjects(RDF.type, SKOS.ConceptScheme):
        said = Graph()
        for predicate, value in graph.predicate_objects(scheme):
            if not isinstance(value, BNode) and value not in concepts:
                said.add((scheme, predicate, value))
        if isinstance(scheme, URIRef) and not scheme.startswith(_BASE):
            # rdflib refuses to write an address with a space in it, by a bare Exception.
            with suppress(Exception):
                lines = said.serialize(format="nt").split("\n")
                schemes[str(scheme)] = sorted(filter(None, lines))
    return schemes


def _id_of(address: URIRef) -> str:
    """The id that an address stands for: itself, unless our own export made it of an id."""
    name = str(address).removeprefix(_BASE)
    return unquote(name.removeprefix(OWN_ADDRESS)) if name.startswith(OWN_ADDRESS) else name


def _name(predicate: Node) -> str:
    """The last part of a predicate's address, such as prefLabel."""
    return re.split("[#/]", str(predicate))[-1]


def _labels_first(statement: Statement) -> tuple[bool, bool, str, str, str]:
    """A sort key: preferred labels, alternative ones, and then the rest in a fixed order."""
    predicate, value = statement
    lang = (value.language or "") if isinstance(value, Literal) else ""
    return predicate != SKOS.prefLabel, predicate != SKOS.altLabel, str(predicate), str(value), lang


def _parse(file: BinaryIO, source: Source) -> Graph:
    """The graph of a file in Turtle or in RDF/XML."""
    if source.format == "skos-xml":
        # Our own parser goes first, so that its limits and its rule on entities hold here too.
        data, syntax = whole_document(file, source), "xml"
    else:
        data, syntax = whole_text(file, source).encode(), "turtle"
    try:
        return Graph().parse(data=data, format=syntax, publicID=_BASE)
    except Exception as error:  # rdflib raises all kinds on bad input, IndexError among them.
        line = getattr(error, "lines", data.count(b"\n")) + 1
        why = getattr(error, "_why", error if syntax == "xml" else "it is cut short")
        raise source.malformed(f"line {line}", f"the RDF is malformed ({why})") from None


def _json_ld(file: BinaryIO, source: Source) -> Graph:
    """The graph of a file in JSON-LD. A context that is kept elsewhere is not fetched."""
    try:
        data = orjson.loads(whole_text(file, source))
    except orjson.JSONDecodeError as error:
        why = f"the JSON is malformed or cut short ({error.msg})"
        raise source.malformed(f"line {error.lineno}", why) from None
    remote: list[str] = []
    graph = Graph()
    try:
        to_rdf(_self_contained(data, remote), graph, base=_BASE)
    except (RecursionError, MemoryError):
        raise
    except Exception as error:  # As above.
        raise FichierError(f"{source.path.name} is malformed JSON-LD ({error}).") from None
    if remote:
        elsewhere = (
            f"its context is at {shortened(remote[0], _ADDRESS_WIDTH)}, and nothing is fetched"
        )
        if not any((None, label, None) in graph for label in _LABELS):
            raise FichierError(
                f"{source.path.name} is JSON-LD, but {elsewhere}. Export it as SKOS in Turtle."
            )
        source.note(f"Some properties may be missing: part of {elsewhere}.")
    return graph


def _self_contained(data: Any, remote: list[str]) -> Any:
    """JSON-LD without the addresses that rdflib would fetch, which go to `remote`."""
    if isinstance(data, list):
        return [_self_contained(item, remote) for item in data]
    if not isinstance(data, dict):
        return data
    kept = {}
    for key, value in data.items():
        if key == "@import":
            remote.append(str(value))
        elif key == "@context":
            parts = value if isinstance(value, list) else [value]
            remote += [str(part) for part in parts if not isinstance(part, dict | None)]
            inline = [part for part in parts if isinstance(part, dict | None)]
            kept[key] = _self_contained(inline, remote) or {}
        else:
            kept[key] = _self_contained(value, remote)
    return kept
