"""The scheme with no collision and the fewest bits, which Meile left to a remote future.

Each pair of words that could collide needs one rank at which they differ: a weighted hitting
set. There are too many pairs to list, so we solve for those seen so far, add some that still
collide, and repeat. A solution with no collision is then optimal, since it is already the
cheapest for a part of the pairs.
"""

import time
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import zip_longest

from lexicon.address.glossary import Glossary, repeats
from lexicon.address.hitting import lightest_hitting_set, members, minimal
from lexicon.address.scheme import FLOOR, LENGTH_BITS, Scheme, scheme_of
from lexicon.support.progress import report

#: How long the search for a proven scheme may take, unless the caller says otherwise.
SECONDS = 60.0
#: So many of the pairs that still collide are added before solving again.
_PAIRS_A_ROUND = 200


@dataclass(frozen=True)
class Solution:
    """A scheme and the bits of its addresses. `optimal` only where no better one can exist."""

    scheme: Scheme
    bits: int
    optimal: bool


class _OutOfTime(Exception):
    pass


class Solver:
    """Solves for ever longer beginnings of a glossary, keeping the pairs that it has learnt."""

    def __init__(self, glossary: Glossary, seconds: float = SECONDS) -> None:
        self._glossary = glossary
        self._deadline = time.monotonic() + seconds
        #: For each pair learnt, a mask of the ranks that tell it apart. A scheme needs one of each.
        self._needs: list[int] = []
        #: The ranks of the latest scheme, as a mask.
        self._chosen = 0
        #: No scheme's ranks cost fewer bits than this.
        self._bound = 0

    def solve(self, size: int) -> Solution:
        """The cheapest scheme for the first `size` words. Out of time, it is ended greedily."""
        optimal = True
        while True:
            ranks = {bit for need in self._needs for bit in members(need)}
            weights = {bit: self._glossary.rank_bits(_rank(bit), size) for bit in ranks}
            try:
                self._chosen = lightest_hitting_set(self._needs, weights, self._bound, self._check)
                self._bound = sum(weights[bit] for bit in members(self._chosen))
            except _OutOfTime:
                optimal = False
                for need in self._needs:
                    if not need & self._chosen:
                        self._chosen |= min(members(need), key=weights.__getitem__)
            scheme = scheme_of(map(_rank, members(self._chosen)))
            unmet = self._unmet(scheme, size)
            if not unmet:
                return Solution(scheme, self._glossary.bits(scheme, size), optimal)
            self._needs = minimal(self._needs + unmet)

    def _unmet(self, scheme: Scheme, size: int) -> list[int]:
        """The needs of some pairs that still collide among the first `size` words."""
        earlier, later = repeats(self._glossary.keys(scheme)[:size])
        words = self._glossary.words
        pairs = zip(earlier[:_PAIRS_A_ROUND].tolist(), later.tolist(), strict=False)
        needs = (_differences(words[first], words[second]) for first, second in pairs)
        return [need for need in needs if not need & self._chosen]

    def _check(self) -> None:
        report(f"Searching: at least {LENGTH_BITS + self._bound} bits")
        if time.monotonic() >= self._deadline:
            raise _OutOfTime


def cheapest(words: Iterable[str], *, floor: int = FLOOR, seconds: float = SECONDS) -> Solution:
    """The scheme with the fewest bits under which none of the words collide.

    After `seconds` the scheme is completed greedily: free of collisions, but not proven.
    """
    glossary = Glossary(words, floor)
    return Solver(glossary, seconds).solve(len(glossary))


def _differences(word: str, other: str) -> int:
    """The ranks at which two words differ, as a mask.

    Even bits are the ranks 1, 2, … and odd bits the ranks -1, -2, …
    """
    mask = 0
    for side, step in ((0, 1), (1, -1)):
        for index, (letter, other_letter) in enumerate(zip_longest(word[::step], other[::step])):
            if letter != other_letter:
                mask |= 1 << (2 * index + side)
    return mask


def _rank(bit: int) -> int:
    """The rank that one bit of such a mask stands for."""
    index, from_end = divmod(bit.bit_length() - 1, 2)
    return -index - 1 if from_end else index + 1
