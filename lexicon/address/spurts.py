"""Meile's spurts (4.2, 4.3): the words whose entry makes every address longer."""

from collections.abc import Iterator
from dataclasses import dataclass

from lexicon.address.glossary import Glossary, repeats
from lexicon.address.scheme import LENGTH_BITS
from lexicon.address.solver import SECONDS, Solution, Solver
from lexicon.support.progress import report


@dataclass(frozen=True)
class Spurt:
    """`partner` is the word collided with, or empty where a new letter outgrew an alphabet."""

    size: int
    word: str
    partner: str
    before: int
    bits: int
    optimal: bool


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
        events = [(int(later.min()), glossary.words[earlier[later.argmin()]])] if len(later) else []
        for rank in best.scheme:
            room = 2 ** glossary.rank_bits(rank, size)
            events += [(position, "") for position in glossary.arrivals(rank)[room : room + 1]]
        if not events:
            return
        position, partner = min(events, key=lambda event: event[0])
        size = max(size, position) + 1
        report("Following the spurts", size / len(glossary))
        before, best = best.bits, solver.solve(size)
        if best.bits > before:
            yield Spurt(size, glossary.words[position], partner, before, best.bits, best.optimal)
