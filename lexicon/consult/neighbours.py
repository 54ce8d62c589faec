"""Identical and near terms, found among a term's neighbours in two sorted lists.

A slip leaves either the beginning or the end of a term intact, so its twin is close by in the
list sorted forwards or in the one sorted backwards. The cost does not grow with the lexicon.
"""

import heapq
from bisect import bisect_left
from collections.abc import Iterator
from itertools import islice
from typing import Any, NamedTuple

from rapidfuzz import fuzz

from lexicon.fiche import Fiche, Term
from lexicon.heading import terms_in
from lexicon.index.rows import Rows
from lexicon.index.volume import Documents, Part
from lexicon.review.wording import wording
from lexicon.support.arrays import Arrays, Mask, Texts, narrowed
from lexicon.text import spell_out_umlauts, term_key

#: So many lines are compared on each side of a term's place in a list.
_REACH = 40
#: Out of 100.
_LEAST_LIKENESS = 76
#: Stands in a line between the key and the fiche's id.
_SEPARATOR = "\0"
#: Each list, and the step by which a key is read in it.
_DIRECTIONS = {"forwards": 1, "backwards": -1}
#: A third list, by keys that another order or form of the words leaves as they are.
_WORDING = "wording"
#: So many fiches are taken for each key of a wording, from each volume.
_MOST_ALIKE = 8


class Neighbour(NamedTuple):
    """A fiche with a near term, and the `near_key` of that term.

    `likeness` is 100 for the same term, give or take case and accents.
    """

    id: str
    key: str
    likeness: float

    def term_in(self, fiche: Fiche, lang: str) -> Term | None:
        """The term of the fiche that was found to be near, if it still has it."""
        return next((term for term in fiche.terms(lang) if near_key(term.text) == self.key), None)


def near_key(text: str) -> str:
    """The form in which terms are compared: umlauts are spelt out, and hyphens are spaces."""
    return term_key(spell_out_umlauts(text.lower()).replace("-", " ").replace(_SEPARATOR, " "))


def neighbours(rows: Rows, live: Mask, lang: str, text: str) -> list[Neighbour]:
    """The live fiches with a term like this text: the most alike first, each fiche once."""
    key = near_key(text)
    if not key:
        return []
    volumes = rows.each(_lists(lang))
    found: dict[str, Neighbour] = {}
    for direction, step in _DIRECTIONS.items():
        sides = [lists[direction].around(key[::step], live[first:]) for first, lists in volumes]
        before = heapq.merge(*(lines for lines, _ in sides), reverse=True)
        after = heapq.merge(*(lines for _, lines in sides))
        for line in [*islice(before, _REACH), *islice(after, _REACH)]:
            other, _, fiche_id = line.partition(_SEPARATOR)
            likeness = fuzz.ratio(key, other[::step], score_cutoff=_LEAST_LIKENESS)
            if likeness > (found[fiche_id].likeness if fiche_id in found else 0):
                found[fiche_id] = Neighbour(fiche_id, other[::step], likeness)
    return sorted(found.values(), key=lambda near: (-near.likeness, near.key, near.id))


def alike_in_wording(rows: Rows, live: Mask, lang: str, text: str) -> list[str]:
    """The ids of fiches that share a key of its wording, which the judge of doublettes asks for."""
    found = []
    for key in wording(lang).keys(text):
        start = key + _SEPARATOR
        for first, lists in rows.each(_lists(lang)):
            _, onwards = lists[_WORDING].around(start, live[first:])
            for line in islice(onwards, _MOST_ALIKE):
                if not line.startswith(start):
                    break
                found.append(line.removeprefix(start))
    return list(dict.fromkeys(found))


def _lists(lang: str) -> "Part[dict[str, _SortedLines]]":
    doing = f"Indexing near terms ({lang})"
    return Part(f"neighbours {lang}", build_lists, _read_lists, (lang,), doing)


class _SortedLines:
    """One sorted list of a volume. Each line is a term's key and its fiche's id."""

    def __init__(self, arrays: Arrays, name: str) -> None:
        self._lines = Texts(arrays, name)
        self._rows = arrays[f"{name} rows"].data

    def around(self, key: str, live: Mask) -> tuple[Iterator[str], Iterator[str]]:
        """The live lines before a key and those from it onwards, the nearest first."""

        def walk(places: range) -> Iterator[str]:
            return (self._lines[place] for place in places if live[self._rows[place]])

        place = bisect_left(self._lines, key)
        return walk(range(place - 1, -1, -1)), walk(range(place, len(self._lines)))


def build_lists(documents: Documents, lang: str) -> Arrays:
    """The arrays of one language's three lists: by wording, forwards and backwards."""
    terms = [
        (text, document["id"], row)
        for row, document in enumerate(documents)
        for text in terms_in(document, lang)
    ]
    near = [(near_key(text), fiche_id, row) for text, fiche_id, row in terms]
    keys_of = wording(lang).keys
    arrays = _sorted_list(
        _WORDING, [(key, fiche_id, row) for text, fiche_id, row in terms for key in keys_of(text)]
    )
    for direction, step in _DIRECTIONS.items():
        arrays |= _sorted_list(
            direction, [(key[::step], fiche_id, row) for key, fiche_id, row in near]
        )
    return arrays


def _sorted_list(name: str, entries: list[tuple[str, str, int]]) -> dict[str, Any]:
    """The arrays of one list. Each entry is a key, the id of its fiche and the row of that."""
    lines = [f"{key}{_SEPARATOR}{fiche_id}" for key, fiche_id, _ in entries]
    order = sorted(range(len(lines)), key=lines.__getitem__)
    rows = [row for _, _, row in entries]
    return {
        f"{name} rows": narrowed([rows[place] for place in order]),
        **Texts.arrays(name, map(lines.__getitem__, order)),
    }


def _read_lists(arrays: Arrays) -> dict[str, _SortedLines]:
    return {name: _SortedLines(arrays, name) for name in (*_DIRECTIONS, _WORDING)}
