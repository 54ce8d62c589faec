"""Identical and near terms, found among a term's neighbours in two sorted lists.

A slip leaves either the beginning or the end of a term intact, so its twin is close by in the
list sorted forwards or in the one sorted backwards. The cost does not grow with the lexicon.
"""

from bisect import bisect_left, insort
from collections.abc import Iterator
from typing import NamedTuple

from rapidfuzz import fuzz

from lexicon.fiche import Fiche, Term
from lexicon.heading import Heading
from lexicon.text import spell_out_umlauts, term_key

_REACH = 40
_LEAST_LIKENESS = 76
_SEPARATOR = "\0"


class Neighbour(NamedTuple):
    """`likeness` is 100 for the same term, give or take case and accents."""

    id: str
    key: str
    likeness: float

    def term_in(self, fiche: Fiche, lang: str) -> Term | None:
        return next((term for term in fiche.terms(lang) if near_key(term.text) == self.key), None)


def near_key(text: str) -> str:
    return term_key(spell_out_umlauts(text.lower()).replace("-", " ").replace(_SEPARATOR, " "))


class Neighbours:
    def __init__(self, headings: list[Heading], lang: str) -> None:
        self._lang = lang
        pairs = [(near_key(t), h.id) for h in headings for t in h.terms.get(lang, ())]
        self._forwards = sorted(f"{key}\0{fiche}" for key, fiche in pairs)
        self._backwards = sorted(f"{key[::-1]}\0{fiche}" for key, fiche in pairs)

    def add(self, heading: Heading) -> None:
        for lines, line in self._lines(heading):
            insort(lines, line)

    def remove(self, heading: Heading) -> None:
        for lines, line in self._lines(heading):
            del lines[bisect_left(lines, line)]

    def near(self, text: str) -> list[Neighbour]:
        """The most alike first, each fiche once."""
        key = near_key(text)
        found: dict[str, Neighbour] = {}
        for lines, step in ((self._forwards, 1), (self._backwards, -1)):
            place = bisect_left(lines, key[::step])
            for line in lines[max(place - _REACH, 0) : place + _REACH]:
                other, _, fiche = line.partition(_SEPARATOR)
                likeness = fuzz.ratio(key, other[::step], score_cutoff=_LEAST_LIKENESS)
                if likeness > (found[fiche].likeness if fiche in found else 0):
                    found[fiche] = Neighbour(fiche, other[::step], likeness)
        return sorted(found.values(), key=lambda one: (-one.likeness, one.key)) if key else []

    def _lines(self, heading: Heading) -> Iterator[tuple[list[str], str]]:
        for key in map(near_key, heading.terms.get(self._lang, ())):
            yield self._forwards, f"{key}\0{heading.id}"
            yield self._backwards, f"{key[::-1]}\0{heading.id}"
