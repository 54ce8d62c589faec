"""Which stem takes which ending, as a sparse matrix of numbers that is read by rows or columns.

Stems of one or two letters take a fixed share of all endings, so their rows grow with the
vocabulary, and nearly every cut would have to read some. The widest are therefore kept a second
time, as one bit each beside every ending.
"""

from bisect import bisect_left
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from lexicon.general.affixes import Affixes, Flags, LetterPlaces, Numbers
from lexicon.segment.lists import Joined, Lists
from lexicon.support.arrays import Places

#: A shorter stem has so many continuations that its v says nothing.
SHORTEST_STEM = 3
#: As many as a mask has bits.
_WIDE_STEMS = 64
_MOST_CACHED = 2**12


class Matrix:
    """Every cut of every form, including the one before the empty ending, which is number 0."""

    def __init__(self, words: Sequence[str]) -> None:
        places = LetterPlaces(words)
        self._words = words
        self._word_ends = places.ends.data
        self.stems, self.endings = Affixes(places), Affixes(places, backwards=True)
        #: The code of each ending's first letter.
        self.initials = self.endings.outermost
        self.is_word = np.zeros(len(self.stems), bool)
        self.is_word[self.stems.at[places.ends]] = True

        is_cut = self.stems.at > 0
        stems, endings = self.stems.at[is_cut], self.endings.at[is_cut]
        cuts = np.arange(len(is_cut), dtype=np.int32)[is_cut]
        #: The places before each ending, in the order of the words.
        self.cuts_of = Lists(endings, cuts, len(self.endings))
        shared = (self.cuts_of.lengths > 1).take(endings)
        #: Each stem's endings, less those that no other takes: no condensed series can have them.
        self.elements_of = Lists(stems[shared], endings[shared], len(self.stems))
        self.element_set = lru_cache(_MOST_CACHED)(self._element_set)

        short = self.elements_of.lengths[: self.stems.first_of_length(SHORTEST_STEM)]
        wide = short.argsort()[-_WIDE_STEMS:].tolist()
        self._bits = {stem: 1 << place for place, stem in enumerate(wide)}
        self.is_wide = np.zeros(len(self.stems), bool)
        self.is_wide[wide] = True
        self._wide_takers = np.zeros(len(self.endings), np.uint64)
        for stem, bit in self._bits.items():
            self._wide_takers[self.elements_of[stem]] |= np.uint64(bit)

    def ending_number(self, ending: str) -> int | None:
        """The ending's number, or None if no form ends so."""
        numbers = self.endings.of(ending)
        return numbers[-1] if len(numbers) > len(ending) else None

    def stems_of(self, ending: int) -> Numbers:
        """The numbers of the stems that take an ending, in the order of their forms."""
        return self.stems.at.take(self.cuts_of[ending])

    def parts_at(self, cut: int) -> tuple[str, str]:
        """The stem and the ending on either side of a place."""
        index = bisect_left(self._word_ends, cut)
        word = self._words[index]
        at = len(word) - (self._word_ends[index] - cut)
        return word[:at], word[at:]

    def wide_takers(self, elements: Numbers | Places, stems: Numbers) -> NDArray[np.uint64]:
        """For each element, a mask of the wide ones among `stems` that take it."""
        wide = stems[self.is_wide.take(stems)].tolist()
        mask = sum(map(self._bits.__getitem__, wide))
        return self._wide_takers.take(elements) & np.uint64(mask)

    def f_and_n(self, stem: int, ending: int) -> tuple[int, int]:
        """The f and n of a cut, counted by rows or by columns, whichever hold fewer numbers.

        They are the rows and columns in use where the ending's other stems cross the stem's series.
        """
        series = self.elements_of[stem]
        series = series[self.initials.take(series) != self.initials[ending]]
        if not len(series):
            return 0, 0
        others = self.stems_of(ending)
        others = others[others != stem]
        narrow = others[~self.is_wide.take(others)]
        if self.cuts_of.lengths.take(series).sum() < self.elements_of.lengths.take(narrow).sum():
            cuts, ends = self.cuts_of.joined(series)
            n, alike = _crossing(Joined(self.stems.at.take(cuts), ends), others, len(self.stems))
            return int(np.count_nonzero(alike)), n
        f, taken = _crossing(self.elements_of.joined(narrow), series, len(self.endings))
        masks = self.wide_takers(series, others)
        f += int(np.bitwise_or.reduce(masks)).bit_count()
        return f, int(np.count_nonzero(taken | (masks != 0)))

    def _element_set(self, stem: int) -> frozenset[int]:
        return frozenset(self.elements_of[stem].tolist())


def _crossing(joined: Joined, wanted: Numbers, size: int) -> tuple[int, Flags]:
    """How many lists hold a wanted number, and which of those numbers some list holds."""
    missing = np.zeros(size, bool)
    missing.put(wanted, True)
    hits = missing.take(joined.members).nonzero()[0]
    missing.put(joined.members.take(hits), False)
    return int(np.count_nonzero(joined.count_in_each(hits))), ~missing.take(wanted)
