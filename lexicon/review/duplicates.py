"""Fiches that are so much alike that they can be merged unattended.

This is the strict judge, for `prune`. That of `doublettes` finds far more, for a person to confirm.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rapidfuzz import fuzz
from rapidfuzz.distance import DamerauLevenshtein

from lexicon.general.frequency import frequency
from lexicon.heading import Heading, in_order_of_entry, languages_of
from lexicon.review.doublettes import in_other_fields, pairs_within
from lexicon.review.finding import pair_reason
from lexicon.support.progress import report
from lexicon.text import fold

#: Each term is compared with so many others of its group, which keeps a large group linear.
_WINDOW = 4
_NEAR = 70
#: Keys have no spaces and no plural. A stemmer would go too far: a pump is not pumping.
_PLURAL = re.compile(r"(?<=[^\W\d]{3})(?:en|es|[einsx])$")
_TOKEN = re.compile(r"\w+|[+#%<>]")

#: A fiche's keys in each language.
TermKeys = dict[str, tuple[str, ...]]


class Duplicate(NamedTuple):
    """`first` is the older fiche. `same` and `common` are languages."""

    first: Heading
    second: Heading
    same: tuple[str, ...]
    common: tuple[str, ...]


def duplicates(headings: Sequence[Heading]) -> list[Duplicate]:
    """The surest first. Homonyms are not duplicates: they differ in the other languages."""
    headings = in_order_of_entry(headings)
    languages = languages_of(headings)
    # Tuples, as a set for each term would take five times the memory.
    keys: list[TermKeys] = [{} for _ in headings]
    pairs: set[tuple[int, int]] = set()
    for done, lang in enumerate(languages):
        report("Looking for duplicates", done / len(languages))
        groups = defaultdict(list)
        for place, heading in enumerate(headings):
            for text in heading.terms.get(lang, ()):
                key = _key(text)
                keys[place][lang] = (*keys[place].get(lang, ()), key)
                groups[key].append(place)
        pairs.update(_pairs(groups))
    found = filter(
        None, (_judge(headings[a], headings[b], keys[a], keys[b]) for a, b in sorted(pairs))
    )
    return sorted(found, key=lambda pair: (len(pair.common) - len(pair.same), -len(pair.same)))


def duplicate_reason(pair: Duplicate) -> str:
    return pair_reason(pair.first, pair.second, pair.same, pair.common)


def _key(text: str) -> str:
    return "".join(_TOKEN.findall(_PLURAL.sub("", fold(text)))) or text


def _pairs(groups: dict[str, list[int]]) -> Iterator[tuple[int, int]]:
    yield from pairs_within(groups.values(), _WINDOW)
    # A slip leaves a key beside its twin, in the keys sorted forwards or backwards.
    for ordered in (sorted(groups), sorted(groups, key=lambda key: key[::-1])):
        for one, other in zip(ordered, ordered[1:], strict=False):  # noqa: RUF007
            if _one_slip(one, other) and groups[one][0] != groups[other][0]:
                yield min(groups[one][0], groups[other][0]), max(groups[one][0], groups[other][0])


def _one_slip(one: str, other: str) -> bool:
    # A first letter makes another word, as in acyclic.
    return (
        len(one) > 7
        and one[:2] == other[:2]
        and DamerauLevenshtein.distance(one, other, score_cutoff=1) == 1
    )


def _judge(first: Heading, second: Heading, ours: TermKeys, theirs: TermKeys) -> Duplicate | None:
    common = tuple(lang for lang in first.terms if lang in second.terms)
    differing = []
    for lang in common:
        shared = any(key in theirs[lang] for key in ours[lang])
        if not shared and not _misspelt(first.title(lang), second.title(lang), lang):
            differing.append(lang)
            # Most pairs of a large lexicon share one term by chance, and need no closer look.
            if 2 * len(differing) >= len(common):
                return None
    same = tuple(lang for lang in common if lang not in differing)
    near = [
        lang
        for lang in common
        if max(fuzz.ratio(a, b) for a in ours[lang] for b in theirs[lang]) >= _NEAR
    ]
    if len(common) == 1 and in_other_fields(first, second):
        return None
    if 2 * len(same) > len(common) and len({*near, *same}) >= len(common) - (len(same) > 3):
        return Duplicate(first, second, same, common)
    return None


def _misspelt(one: str, other: str, lang: str) -> bool:
    """One slip apart, and not because both are real words, as absorption and adsorption are."""
    if not _one_slip(fold(one), fold(other)):
        return False
    differing = set(_TOKEN.findall(one.lower())) ^ set(_TOKEN.findall(other.lower()))
    wordlike = all(word.isalpha() and len(word) > 4 for word in differing)
    wordlike = wordlike and len({fold(word)[:2] for word in differing}) == 1
    return wordlike and not all(frequency(word, lang) for word in differing)
