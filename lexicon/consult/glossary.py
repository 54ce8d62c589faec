"""Glossaries: the whole keyword index, or the part of it that one text needs."""

from collections.abc import Sequence
from dataclasses import dataclass

from lexicon.consult.ask import unanswered
from lexicon.consult.index import UnitIndex
from lexicon.heading import Heading
from lexicon.languages import Tag
from lexicon.support.progress import tracked
from lexicon.text import nfc, sort_key

_EXAMPLES = 4


@dataclass(frozen=True)
class Keyword:
    label: str
    headings: list[Heading]


@dataclass(frozen=True)
class KeywordGlossary:
    source: str
    targets: Sequence[str]
    keywords: list[Keyword]
    unknown: list[str]


def whole_index(index: UnitIndex, targets: Sequence[str]) -> KeywordGlossary:
    keywords = []
    for key in tracked(index.keys(), "Gathering the keyword index"):
        if headings := _translated(index, key, targets):
            keywords.append(Keyword(index.label(key), headings))
    keywords.sort(key=lambda keyword: sort_key(keyword.label))
    return KeywordGlossary(index.lang, targets, keywords, [])


def for_text(index: UnitIndex, text: str, targets: Sequence[str]) -> KeywordGlossary:
    """Each unit in order of first appearance, with its own entries and then short examples."""
    found: dict[str, Keyword | None] = {}
    unknown: dict[str, str] = {}
    for line in tracked(nfc(text).replace(". ", ".\n").splitlines(), "Reading the text", 50):
        units = index.analyser.units(line, index.__contains__)
        for unit in sorted(units, key=lambda unit: (unit.start, -unit.end)):
            if unit.key not in found:
                own = index.entries(unit.key)
                headings = _translated(index, unit.key, targets)
                headings.sort(key=lambda h: (h.id not in own, len(h.title(index.lang))))
                examples = headings[: max(_EXAMPLES, len(own))]
                found[unit.key] = Keyword(unit.label, examples) if examples else None
        for word in unanswered(line, units, {unit.key for unit in units if found[unit.key]}):
            unknown.setdefault(word.lower(), word)
    return KeywordGlossary(
        index.lang, targets, list(filter(None, found.values())), [*unknown.values()]
    )


def _translated(index: UnitIndex, key: str, targets: Sequence[str]) -> list[Heading]:
    languages = [Tag.of(target).lang for target in targets]
    return [h for h in index.headings_under(key) if any(lang in h.terms for lang in languages)]
