"""Writing TBX-Basic, in version 3 or in that of 2008."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import BinaryIO, NamedTuple

from lexicon.errors import FichierError
from lexicon.exchange.markup import content, tagged
from lexicon.exchange.target import Target
from lexicon.exchange.tbx.categories import (
    REGION,
    SUBTAGS,
    Tier,
    cross_reference,
    elements,
    entry_id,
    is_term_note,
    labelled,
)
from lexicon.fiche import Fiche, Property, Section, Term
from lexicon.languages import Tag
from lexicon.links import Relation, ties_among
from lexicon.support.progress import tracked
from lexicon.text import join_values

_WORD_CLASSES = {name: name for name in ("noun", "verb", "adjective", "adverb", "other")}
_PROPER_NOUN = "proper noun"
_GENDERS = {"m": "masculine", "f": "feminine", "n": "neuter", "other": "other"}
#: An import reads this as deprecated, and keeps it as a property too.
_SUPERSEDED = Property("administrativeStatus", "supersededTerm-admn-sts")
_HEADER = "<fileDesc><sourceDesc><p>Exported from Fichier</p></sourceDesc></fileDesc>"


class Dialect(NamedTuple):
    """What differs between the versions: the opening, the elements' names and word classes."""

    opening: str
    root: str
    entry: str
    language: str
    term: str
    parts_of_speech: Mapping[str, str]


_DIALECTS = {
    "tbx": Dialect(
        '<tbx xmlns="urn:iso:std:iso:30042:ed-2" type="TBX-Basic" style="dca" xml:lang="{lang}">\n'
        f"<tbxHeader>{_HEADER}</tbxHeader>",
        "tbx",
        "conceptEntry",
        "langSec",
        "termSec",
        _WORD_CLASSES,
    ),
    "tbx2008": Dialect(
        f'<martif type="TBX-Basic" xml:lang="{{lang}}">\n<martifHeader>{_HEADER}</martifHeader>',
        "martif",
        "termEntry",
        "langSet",
        "tig",
        _WORD_CLASSES | {_PROPER_NOUN: "properNoun"},
    ),
}


def write(fiches: Sequence[Fiche], file: BinaryIO, target: Target) -> None:
    """Write an entry for each fiche. The file's language is the user's first, or the fiches'."""
    if not fiches:
        raise FichierError("There is no fiche to export, and TBX needs at least one.")
    dialect = _DIALECTS[target.format]
    lang = next(iter(target.languages or fiches[0].languages))
    opening = dialect.opening.format(lang=content(lang))
    entries = _Entries(fiches, dialect, lang)
    file.write(f'<?xml version="1.0" encoding="UTF-8"?>\n{opening}\n<text><body>\n'.encode())
    for fiche in tracked(fiches, "Writing", every=2000):
        file.write("".join(f"{line}\n" for line in entries.lines(fiche) if line.strip()).encode())
    file.write(f"</body></text>\n</{dialect.root}>\n".encode())


class _Entries:
    """Makes the XML of each fiche of one file, whose own language is `lang`."""

    def __init__(self, fiches: Sequence[Fiche], dialect: Dialect, lang: str) -> None:
        self._dialect = dialect
        self._lang = lang
        self._fiches = {fiche.id: fiche for fiche in fiches}
        self._ties = ties_among(fiches)

    def lines(self, fiche: Fiche) -> Iterator[str]:
        """The lines of a fiche's entry. Some are blank, where it has nothing to say."""
        yield f'<{self._dialect.entry} id="{entry_id(fiche.id)}">'
        definition = self._definition_of_concept(fiche)
        yield from (f"  {detail}" for detail in self._details(fiche, definition))
        for lang, section in fiche.languages.items():
            if definition and lang == self._lang:
                section = replace(section, definition="")
            if section.terms:
                yield from self._language(lang, section)
        yield f"</{self._dialect.entry}>"

    def _definition_of_concept(self, fiche: Fiche) -> str:
        """The definition to write on the concept's level, if any.

        One that came on that level goes back there, if its source has stayed there.
        """
        is_sourced = any(item.name == "definition source" for item in fiche.extra)
        return (
            fiche.section(self._lang).definition if is_sourced and fiche.terms(self._lang) else ""
        )

    def _details(self, fiche: Fiche, definition: str) -> Iterator[str]:
        """What stands on the concept's level, with any language that has no term."""
        yield from (tagged("descrip", subject, "subjectField") for subject in fiche.subjects)
        yield tagged("admin", fiche.source, "source")
        yield tagged("note", fiche.note)
        yield from elements(
            fiche.extra, Tier.CONCEPT, self._fiches, Property("definition", definition)
        )
        yield from self._links(fiche)
        for lang, section in fiche.languages.items():
            if not section.terms:
                yield labelled("italics", f"{lang} definition", section.definition)
                for name, value in section.extra:
                    yield labelled("italics", f"{lang} extra:{name}", value)

    def _links(self, fiche: Fiche) -> Iterator[str]:
        """A fiche's links. TBX-Basic has one kind, so the text says broader or narrower."""
        for relation, other in self._ties[fiche.id]:
            if other in self._fiches:
                kind = "" if relation is Relation.RELATED else f"{relation}: "
                yield cross_reference(kind + self._fiches[other].title(self._lang), other)
            else:
                # A cross-reference must lead to an entry of the same file.
                yield labelled("bold", relation, join_values([other]))

    def _language(self, lang: str, section: Section) -> Iterator[str]:
        """A language's section.

        The tag has the region if all the terms share it. Otherwise each term says its own.
        """
        regions = {term.region for term in section.terms}
        shared = regions.pop() if len(regions) == 1 else ""
        shared = shared if SUBTAGS.fullmatch(shared) else ""
        definition = Property("definition", section.definition)
        yield f'  <{self._dialect.language} xml:lang="{content(str(Tag(lang, shared)))}">'
        for detail in elements(section.extra, Tier.LANGUAGE, self._fiches, definition):
            yield f"    {detail}"
        for term in section.terms:
            inside = "".join(self._term(term, "" if shared else term.region))
            yield f"    <{self._dialect.term}>{inside}</{self._dialect.term}>"
        yield f"  </{self._dialect.language}>"

    def _term(self, term: Term, region: str) -> Iterator[str]:
        """A term's elements. A value that TBX-Basic does not list goes into a labelled note."""
        yield tagged("term", term.text)
        if term.is_bare():
            return
        word_class = self._dialect.parts_of_speech.get(term.pos, "")
        gender = _GENDERS.get(term.gender, "")
        usage = region if REGION.fullmatch(region) else ""
        is_superseded = term.status == "deprecated" and _SUPERSEDED in term.extra
        notes = [
            item
            for item in term.extra
            if is_term_note(item) or (is_superseded and item == _SUPERSEDED)
        ]
        # The schema wants every termNote before anything else.
        if term.status and not is_superseded:
            yield tagged("termNote", f"{term.status}Term-admn-sts", "administrativeStatus")
        nearest_class = "noun" if term.pos == _PROPER_NOUN else ""
        yield tagged("termNote", word_class or nearest_class, "partOfSpeech")
        yield tagged("termNote", gender, "grammaticalGender")
        yield tagged("termNote", usage, "geographicalUsage")
        yield from (tagged("termNote", value, name) for name, value in notes)
        others = (item for item in term.extra if item not in notes)
        yield from elements(others, Tier.TERM, self._fiches, Property("context", term.context))
        yield tagged("admin", term.source, "source")
        yield tagged("note", term.note)
        if not word_class:
            yield labelled("italics", "pos", term.pos)
        if not gender:
            yield labelled("italics", "gender", term.gender)
        if not usage:
            yield labelled("italics", "region", region)
