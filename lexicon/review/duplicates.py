"""Fiches that are so much alike that they can be merged unattended.

This is the strict judge, for `prune`. That of `doublettes` finds far more, for a person to confirm.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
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
#: In per cent. Keys that are so alike are near, though they are not the same.
_NEAR = 70
#: Fiches that agree in so many languages may be far apart in one other.
_MANY_LANGUAGES = 4
#: In letters: the shortest term that may have a slip, and the shortest word that the slip is in.
_SHORTEST_SLIPPED_TERM = 8
_SHORTEST_SLIPPED_WORD = 5
#: No slip lies in so many first letters. A first letter makes another word, as in acyclic.
_SAME_BEGINNING = 2
#: Keys have no spaces and no plural. A stemmer would go too far: a pump is not pumping.
_PLURAL = re.compile(r"(?<=[^\W\d]{3})(?:en|es|[einsx])$")
_TOKEN = re.compile(r"\w+|[+#%<>]")

#: A fiche's keys in each language.
TermKeys = dict[str, tuple[str, ...]]


class Duplicate(NamedTuple):
    """Two fiches that are one, of which `first` is the older.

    Both have terms in the `common` languages, and they agree in the `same` ones.
    """

    first: Heading
    second: Heading
    same: tuple[str, ...]
    common: tuple[str, ...]


def duplicates(headings: Sequence[Heading]) -> list[Duplicate]:
    """The pairs of duplicates, surest first. Homonyms are none: their translations differ."""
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
    judged = (_judge(headings[a], headings[b], keys[a], keys[b]) for a, b in sorted(pairs))
    return sorted(filter(None, judged), key=_doubt)


def duplicate_reason(pair: Duplicate) -> str:
    """Why the two fiches seem to be one, for a person to read."""
    return pair_reason(pair.first, pair.second, pair.same, pair.common)


def _doubt(pair: Duplicate) -> tuple[int, int]:
    """The order of pairs: the fewest languages that differ, and then the most that agree."""
    return len(pair.common) - len(pair.same), -len(pair.same)


def _key(text: str) -> str:
    return "".join(_TOKEN.findall(_PLURAL.sub("", fold(text)))) or text


def _pairs(groups: dict[str, list[int]]) -> Iterator[tuple[int, int]]:
    """The places of the fiches that share a key, or whose keys are one slip apart."""
    yield from pairs_within(groups.values(), _WINDOW)
    # A slip leaves a key beside its twin, in the keys sorted forwards or backwards.
    for ordered in (sorted(groups), sorted(groups, key=lambda key: key[::-1])):
        for key, neighbour in pairwise(ordered):
            if _one_slip(key, neighbour):
                place, other_place = groups[key][0], groups[neighbour][0]
                if place != other_place:
                    yield min(place, other_place), max(place, other_place)


def _one_slip(first: str, second: str) -> bool:
    return (
        len(first) >= _SHORTEST_SLIPPED_TERM
        and first[:_SAME_BEGINNING] == second[:_SAME_BEGINNING]
        and DamerauLevenshtein.distance(first, second, score_cutoff=1) == 1
    )


def _judge(first: Heading, second: Heading, ours: TermKeys, theirs: TermKeys) -> Duplicate | None:
    """The two as a duplicate, if they agree in most languages and are near in the rest."""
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
    far_allowed = 1 if len(same) >= _MANY_LANGUAGES else 0
    if 2 * len(same) > len(common) and len({*near, *same}) >= len(common) - far_allowed:
        return Duplicate(first, second, same, common)
    return None


def _misspelt(first: str, second: str, lang: str) -> bool:
    """Whether two terms are one slip apart. Real words are not: absorption and adsorption."""
    if not _one_slip(fold(first), fold(second)):
        return False
    differing = set(_TOKEN.findall(first.lower())) ^ set(_TOKEN.findall(second.lower()))
    wordlike = all(word.isalpha() and len(word) >= _SHORTEST_SLIPPED_WORD for word in differing)
    wordlike = wordlike and len({fold(word)[:_SAME_BEGINNING] for word in differing}) == 1
    return wordlike and not all(frequency(word, lang) for word in differing)
