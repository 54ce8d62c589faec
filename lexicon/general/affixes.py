"""A number for every beginning and every ending of some words, so that arrays can count them.

The words lie end to end in one array of letters, with a gap before, between and after them. A
place is where a word can be cut: before one of its letters, or at its end. Beginnings are numbered
for all words at once by a radix sort, one letter a round, and endings likewise from the other side.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[np.int32]
Flags = NDArray[np.bool_]

_GAP = 0


class LetterPlaces:
    """All places of all words, in order. `starts` and `ends` hold each word's first and last."""

    def __init__(self, words: Sequence[str]) -> None:
        lengths = np.fromiter(map(len, words), np.int32, len(words))
        self.ends: Numbers = np.cumsum(lengths + 1, dtype=np.int32) - 1
        self.starts: Numbers = self.ends - lengths
        text = f" {' '.join(words)} ".encode("utf-32-le", "surrogatepass")
        points = np.frombuffer(text, "<u4")
        used = np.zeros(points.max() + 1, bool)
        used[points] = True
        #: Each letter's code, from 1. NumPy sorts codes of one or two bytes in linear time.
        self.codes = {chr(point): code for code, point in enumerate(np.flatnonzero(used), 1)}
        letters = np.cumsum(used, dtype=np.min_scalar_type(len(self.codes)))[points]
        letters[0] = letters[self.ends + 1] = _GAP
        #: The code on either side of each place, which is 0 beyond the word.
        self.before: NDArray[np.integer] = letters[:-1]
        self.after: NDArray[np.integer] = letters[1:]


class Affixes:
    """The beginnings before each place, or `backwards` the endings after it.

    `at` gives each place its affix's number. The empty affix is 0, and longer ones are higher.
    For each affix, `counts` says how many words have it, and `outermost` is its letter at the cut.
    """

    def __init__(self, places: LetterPlaces, *, backwards: bool = False) -> None:
        self._codes = places.codes
        self._step = -1 if backwards else 1
        letters = places.before if backwards else places.after
        self.at: Numbers = np.zeros(len(letters), np.int32)
        # The number of the first affix of each length, and lastly how many there are.
        self._firsts = [0, 1]
        # What each affix is made of: its last letter, and the affix that is one letter shorter.
        lasts, shorter = [np.zeros(1, letters.dtype)], [np.zeros(1, np.int32)]
        reached = (places.ends if backwards else places.starts).astype(np.intp)
        numbers = np.zeros(len(reached), np.int32)
        counts = [np.array([len(reached)], np.int32)]
        while (following := letters.take(reached)).any():
            # Equal affixes are side by side, and a stable sort keeps them so, one letter longer.
            order = following.argsort(kind="stable")[-np.count_nonzero(following) :]
            reached, following, numbers = reached[order], following[order], numbers[order]
            new = np.ones(len(order), bool)
            new[1:] = (following[1:] != following[:-1]) | (numbers[1:] != numbers[:-1])
            kept = np.flatnonzero(new)
            lasts.append(following[kept])
            shorter.append(numbers[kept])
            counts.append(np.diff(kept, append=len(order)).astype(np.int32))
            reached += self._step
            numbers = np.cumsum(new, dtype=np.int32) + (self._firsts[-1] - 1)
            self.at[reached] = numbers
            self._firsts.append(self._firsts[-1] + len(kept))
        self.counts: Numbers = np.concatenate(counts)
        self.outermost: NDArray[np.integer] = np.concatenate(lasts)
        # A memoryview gives `bisect` plain integers, which is several times faster.
        self._letters = self.outermost.data
        self._shorter = np.concatenate(shorter).data

    def __len__(self) -> int:
        return self._firsts[-1]

    def first_of_length(self, length: int) -> int:
        """The number below which all affixes are shorter."""
        return self._firsts[min(length, len(self._firsts) - 1)]

    def of(self, word: str) -> list[int]:
        """The numbers of a word's affixes by length, from 0, for as long as some word has them."""
        numbers = [0]
        lengths = pairwise(self._firsts[1 : len(word) + 2])
        for letter, (low, high) in zip(word[:: self._step], lengths, strict=False):
            code = self._codes.get(letter, _GAP)
            low = bisect_left(self._letters, code, low, high)
            high = bisect_right(self._letters, code, low, high)
            number = bisect_left(self._shorter, numbers[-1], low, high)
            if number == high or self._shorter[number] != numbers[-1]:
                break
            numbers.append(number)
        return numbers
