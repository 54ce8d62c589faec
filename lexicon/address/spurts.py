"""Meile's spurts (4.2, 4.3): the words whose entry makes every address longer."""

from collections.abc import Iterator
from dataclasses import dataclass
from operator import attrgetter
from typing import NamedTuple

from lexicon.address.glossary import Glossary, repeats
from lexicon.address.scheme import LENGTH_BITS
from lexicon.address.solver import SECONDS, Solution, Solver
from lexicon.support.progress import report


@dataclass(frozen=True)
class Spurt:
    """A word that raises an address from `before` to `bits`, as the glossary reaches `size`.

    `partner` is the word collided with, or empty where a new letter outgrew an alphabet.
    """

    size: int
    word: str
    partner: str
    before: int
    bits: int
    optimal: bool


class _Upset(NamedTuple):
    """Where a word upsets the best scheme so far, and any word that it collides with."""

    position: int
    partner: str = ""


def spurts(glossary: Glossary, seconds: float = SECONDS) -> Iterator[Spurt]:
    """Each rise of the fewest bits needed, as the words are added in order.

    The best scheme stays the best until a word collides under it or outgrows one of its
    alphabets, so only those words need a new search.
    """
    solver = Solver(glossary, seconds)
    best = Solution((), LENGTH_BITS, True)
    size = 0
    while True:
        earlier, later = repeats(glossary.keys(best.scheme))
        upsets = []
        if len(later):
            upsets.append(_Upset(int(later.min()), glossary.words[earlier[later.argmin()]]))
        for rank in best.scheme:
            room = 2 ** glossary.rank_bits(rank, size)
            arrivals = glossary.arrivals(rank)
            if len(arrivals) > room:
                upsets.append(_Upset(arrivals[room]))
        if not upsets:
            return
        position, partner = min(upsets, key=attrgetter("position"))
        size = max(size, position) + 1
        report("Following the spurts", size / len(glossary))
        before, best = best.bits, solver.solve(size)
        if best.bits > before:
            yield Spurt(size, glossary.words[position], partner, before, best.bits, best.optimal)
