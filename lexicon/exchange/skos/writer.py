"""Writing SKOS, in Turtle or in RDF/XML."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import BinaryIO
from urllib.parse import quote

from rdflib import DCTERMS, RDF, RDFS, SKOS, XSD, Graph, Literal, URIRef
from rdflib.exceptions import ParserError

from lexicon.errors import FichierError
from lexicon.exchange.markup import escaped
from lexicon.exchange.target import Target
from lexicon.fiche import Fiche, Property, Section, Term
from lexicon.languages import Tag
from lexicon.links import own_ties
from lexicon.support.progress import tracked

#: What an id that is no address is put after.
OWN_ADDRESS = "urn:fichier:"
#: The property in which an import keeps the region of a definition, which has no field.
DEFINITION_REGION = "definition region"
#: The property in which an import keeps the datatype of a notation.
NOTATION_TYPE = "notation datatype"

_SYNTAXES = {"skos": "turtle", "skos-xml": "pretty-xml"}
_LANGUAGE_TAG = re.compile(r"[A-Za-z]+(-[A-Za-z0-9]+)*")
_SPACELESS = re.compile(r'[^\x00-\x20\s<>"{}|\\^`]+')
_ADDRESS = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:.+")
_REGIONAL_NAME = re.compile(r"(\w+) \(([A-Za-z0-9-]+)\)")
_REGIONAL_LINE = re.compile(r"^\(([A-Za-z0-9-]+)\) ", re.MULTILINE)
_DATES = {XSD.date: r"\d{4}-\d\d-\d\d", XSD.dateTime: r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\S*"}

#: An import keeps these as extra properties, and they go back as what they were.
_RELATIONS = set(
    "broader narrower related broaderTransitive narrowerTransitive inScheme topConceptOf "
    "exactMatch closeMatch broadMatch narrowMatch relatedMatch".split()
)
_NOTES = "definition example note scopeNote historyNote editorialNote changeNote".split()
#: By name, the predicate of each extra property that goes back as a text.
_WORDED = (
    {name: SKOS[name] for name in ("hiddenLabel", "notation", *_NOTES)}
    | {name: DCTERMS[name] for name in "created modified issued creator identifier source".split()}
    | {"comment": RDFS.comment}
)
#: A text is only one of these for a concept (S13): the first that it is written as.
_LABELS = (SKOS.prefLabel, SKOS.altLabel, SKOS.hiddenLabel)


def write(fiches: Sequence[Fiche], file: BinaryIO, target: Target) -> Counter[str]:
    """Write a concept for each fiche, and count what SKOS cannot hold."""
    thesaurus = _Thesaurus()
    for fiche in tracked(fiches, "Writing", every=500):
        thesaurus.add(fiche)
    thesaurus.describe_schemes(target.schemes)
    # Without a limit, RDF/XML would nest each linked concept inside another.
    thesaurus.graph.serialize(file, format=_SYNTAXES[target.format], encoding="utf-8", max_depth=1)
    return +thesaurus.left_out


class _Thesaurus:
    """The graph as it is built, and the count of what has been left out of it."""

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
        for relation, other in own_ties(fiche.links):
            # From both ends, since few readers infer the one from the other.
            self.graph.add((concept, SKOS[relation], _address(other)))
            self.graph.add((_address(other), SKOS[relation.inverse], concept))
        self._add_properties(concept, fiche.extra)
        for lang, section in fiche.languages.items():
            if not _LANGUAGE_TAG.fullmatch(lang):
                raise FichierError(
                    f"The fiche {fiche.id} has the language {lang!r}. SKOS needs a code such as fr."
                )
            self._add_terms(concept, fiche.ranked_terms(lang), lang)
            self._add_definitions(concept, section, lang)
            self._add_properties(concept, section.extra, lang)

    def describe_schemes(self, schemes: Mapping[str, Sequence[str]]) -> None:
        """Add what imported thesauri said of their concept schemes."""
        for address, statements in schemes.items():
            try:
                self.graph.parse(data="\n".join(map(str, statements)), format="nt")
            except ParserError:
                raise FichierError(f"What the lexicon says of {address} is damaged.") from None

    def _add_terms(self, concept: URIRef, terms: list[Term], lang: str) -> None:
        """Add ranked terms as labels. Each language tag has one preferred at most (S14)."""
        with_preferred: set[str] = set()
        for term in terms:
            tag = _tag(lang, term.region)
            label = SKOS.altLabel
            if term.status == "deprecated":
                label = SKOS.hiddenLabel
                self.left_out["deprecated terms (written as hidden labels)"] += 1
            elif term.status != "admitted" and tag not in with_preferred:
                label = SKOS.prefLabel
                with_preferred.add(tag)
            self._state(concept, label, term.text, tag)
            self._state(concept, SKOS.example, term.context, tag)
            self.left_out["extra properties"] += len(term.extra)
            lost_region = term.region if tag == lang else ""
            details = term.pos, term.gender, term.source, term.note, lost_region
            self.left_out["terms' grammar, sources and notes"] += sum(map(bool, details))

    def _add_definitions(self, concept: URIRef, section: Section, lang: str) -> None:
        """Add a language's definition, under the tag of each region that it came with."""
        regions = [value for name, value in section.extra if name == DEFINITION_REGION]
        # Where regions differ, each one's definition begins a line with its name.
        plain, *labelled = _REGIONAL_LINE.split(section.definition)
        labels, texts = labelled[::2], labelled[1::2]
        if regions and labels and set(labels) <= set(regions):
            by_region = {"": plain} | dict(zip(labels, texts, strict=True))
        else:
            by_region = dict.fromkeys(regions or [""], section.definition)
        for region, text in by_region.items():
            self._state(concept, SKOS.definition, text.strip(), _tag(lang, region))

    def _add_properties(self, concept: URIRef, extra: Sequence[Property], lang: str = "") -> None:
        """Add the extra properties that have a predicate, and count the others."""
        for name, value in extra:
            regional = _REGIONAL_NAME.fullmatch(name) if lang else None
            name, region = regional.groups() if regional else (name, "")
            if name in _RELATIONS and _SPACELESS.fullmatch(value):
                self._relate(concept, name, _address(value))
            elif name in _WORDED:
                datatype = None if lang else _datatype(name, value, extra)
                self._state(concept, _WORDED[name], value, _tag(lang, region), datatype)
            elif name not in (DEFINITION_REGION, NOTATION_TYPE):
                self.left_out["extra properties"] += 1

    def _relate(self, concept: URIRef, name: str, other: URIRef) -> None:
        """Add a relation, and what it implies about a concept scheme."""
        self.graph.add((concept, SKOS[name], other))
        if name in ("inScheme", "topConceptOf"):
            self.graph.add((other, RDF.type, SKOS.ConceptScheme))
        if name == "topConceptOf":
            self.graph.add((other, SKOS.hasTopConcept, concept))

    def _state(
        self,
        concept: URIRef,
        predicate: URIRef,
        text: str,
        tag: str = "",
        datatype: URIRef | None = None,
    ) -> None:
        """Say a text of a concept, unless it is empty or repeats one of its labels as a label."""
        if not text:
            return
        literal = Literal(escaped(text), tag or None, datatype, normalize=False)
        rivals = _LABELS if predicate in _LABELS else ()
        if not any((concept, label, literal) in self.graph for label in rivals):
            self.graph.add((concept, predicate, literal))


def _address(fiche_id: str) -> URIRef:
    """A concept's address: its id if that is one already, and otherwise one made from it."""
    is_address = _ADDRESS.fullmatch(fiche_id) and _SPACELESS.fullmatch(fiche_id)
    is_plain = is_address and not fiche_id.startswith((OWN_ADDRESS, "file:"))
    return URIRef(fiche_id if is_plain else OWN_ADDRESS + quote(fiche_id))


def _tag(lang: str, region: str) -> str:
    """The language's tag, with the region if that can stand in one."""
    tag = str(Tag(lang, region))
    return tag if _LANGUAGE_TAG.fullmatch(tag) else lang


def _datatype(name: str, value: str, extra: Iterable[Property]) -> URIRef | None:
    """The datatype of a notation or of a date, if it can be told."""
    if name == "notation":
        types = (item.value for item in extra if item.name == NOTATION_TYPE)
        return next(map(_address, types), None)
    if name in ("created", "modified", "issued"):
        return next((kind for kind, shape in _DATES.items() if re.fullmatch(shape, value)), None)
    return None
