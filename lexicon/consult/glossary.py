"""Glossaries: the whole keyword index, or the part of it that one text needs."""

from collections.abc import Sequence
from dataclasses import dataclass

from lexicon.consult.ask import unanswered
from lexicon.consult.index import UnitIndex
from lexicon.heading import Heading
from lexicon.languages import Tag
from lexicon.support.progress import tracked
from lexicon.text import nfc, sort_key

#: In a text's glossary, examples fill a keyword up to so many fiches.
_EXAMPLES = 4
_REPORT_EVERY = 50


@dataclass(frozen=True)
class Keyword:
    """A unit, and the fiches that are listed under it."""

    label: str
    headings: list[Heading]


@dataclass(frozen=True)
class KeywordGlossary:
    """Keywords of the `source` language. `unknown` has a text's words that nothing answers."""

    source: str
    targets: Sequence[str]
    keywords: list[Keyword]
    unknown: list[str]


def whole_index(index: UnitIndex, targets: Sequence[str]) -> KeywordGlossary:
    """Every unit that some translated fiche holds, in alphabetical order."""
    keywords = []
    for key in tracked(index.keys(), "Gathering the keyword index"):
        headings = _translated(index, key, targets)
        if headings:
            keywords.append(Keyword(index.label(key), headings))
    keywords.sort(key=lambda keyword: sort_key(keyword.label))
    return KeywordGlossary(index.lang, targets, keywords, [])


def for_text(index: UnitIndex, text: str, targets: Sequence[str]) -> KeywordGlossary:
    """A text's units in order of first appearance, each with its entries, then short examples."""
    found: dict[str, Keyword | None] = {}
    unknown: dict[str, str] = {}
    lines = nfc(text).replace(". ", ".\n").splitlines()
    for line in tracked(lines, "Reading the text", _REPORT_EVERY):
        units = index.analyser.units(line, index.__contains__)
        for unit in sorted(units, key=lambda unit: (unit.start, -unit.end)):
            if unit.key not in found:
                examples = _examples(index, unit.key, targets)
                found[unit.key] = Keyword(unit.label, examples) if examples else None
        for word in unanswered(line, units, {unit.key for unit in units if found[unit.key]}):
            unknown.setdefault(word.lower(), word)
    keywords = [keyword for keyword in found.values() if keyword]
    return KeywordGlossary(index.lang, targets, keywords, list(unknown.values()))


def _examples(index: UnitIndex, key: str, targets: Sequence[str]) -> list[Heading]:
    """The fiches that are just this unit, and then the shortest of those that hold it."""
    entries = index.entries(key)
    headings = _translated(index, key, targets)
    headings.sort(key=lambda heading: (heading.id not in entries, len(heading.title(index.lang))))
    return headings[: max(_EXAMPLES, len(entries))]


def _translated(index: UnitIndex, key: str, targets: Sequence[str]) -> list[Heading]:
    """The fiches under a unit that have a term in one of the `targets`."""
    languages = [Tag.of(target).lang for target in targets]
    return [
        heading
        for heading in index.headings_under(key)
        if any(lang in heading.terms for lang in languages)
    ]
