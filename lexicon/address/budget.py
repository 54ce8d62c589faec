"""The scheme within a budget that loses least, where each collision keeps its best word.

This is a heuristic: schemes are grown and shrunk a rank at a time, and the best one within the
budget is then improved by exchanging ranks.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from lexicon.address.glossary import AddressKeys, Glossary, sharing
from lexicon.address.scheme import LENGTH_BITS, Scheme, scheme_of
from lexicon.address.solver import Solution, Solver
from lexicon.errors import FichierError
from lexicon.support.arrays import Places
from lexicon.support.progress import report

#: What an unlisted word is worth. It is below wordfreq's least, and makes fewer drops better.
_LEAST = 1e-9
#: Ranks further from either end are only tried if the scheme without a collision has them.
_DEEPEST_RANK = 20
#: Ranks are exchanged in so many of the best schemes within a budget.
_LEADERS = 3

Ranks = frozenset[int]


@dataclass(frozen=True)
class Point:
    """A scheme, and what it loses: so many words, and their share of running text."""

    scheme: Scheme
    bits: int
    words: int
    share: float


class TradeOff:
    """What schemes lose on one list of words, from the cheapest without a collision downwards."""

    def __init__(self, words: list[str], frequency: Callable[[str], float]) -> None:
        shares = {word: frequency(word) for word in words}
        # With the most frequent first, the first word at an address is the one kept.
        self._glossary = Glossary(sorted(shares, key=lambda word: (-shares[word], word)))
        self._shares = np.array([shares[word] for word in self._glossary.words])
        self._cheapest = Solver(self._glossary).solve(len(self._glossary))
        deepest = min(self._glossary.longest, _DEEPEST_RANK)
        ranks = {*range(-deepest, deepest + 1), *self._cheapest.scheme} - {0}
        prices = {rank: self._glossary.rank_bits(rank) for rank in ranks}
        self._price = {rank: bits for rank, bits in prices.items() if bits}
        self._seen: dict[Ranks, Point] = {}
        self._shrink()
        self._grow()

    def curve(self) -> list[Point]:
        """The schemes tried that lose less than any cheaper one."""
        points: list[Point] = []
        for point in sorted(self._seen.values(), key=_cheapest_first):
            if not points or _loss(point) < _loss(points[-1]):
                points.append(point)
        return points

    def within(self, budget: int) -> Solution:
        """The scheme of at most `budget` bits that loses least, of those that are found."""
        require_budget(budget)
        if self._cheapest.bits <= budget:
            return self._cheapest
        tried = set()
        while True:
            fitting = [point for point in self._seen.values() if point.bits <= budget]
            leaders = sorted(fitting, key=_least_loss_first)[:_LEADERS]
            fresh = [frozenset(point.scheme) for point in leaders if point.scheme not in tried]
            if not fresh:
                return Solution(leaders[0].scheme, leaders[0].bits, optimal=False)
            ranks = fresh[0]
            tried.add(scheme_of(ranks))
            for base in (ranks, *(ranks - {rank} for rank in ranks)):
                # What is tried is noted, and competes in the next round.
                list(self._additions(base, budget))

    def _shrink(self) -> None:
        """Try ever smaller schemes, from the cheapest without a collision down to no rank."""
        point = self._try(frozenset(self._cheapest.scheme))
        while point.scheme:
            smaller = [self._try(frozenset(point.scheme) - {rank}) for rank in point.scheme]
            point = _best_value(point, smaller)

    def _grow(self) -> None:
        """Try ever larger schemes, from no rank up to the price of that cheapest one."""
        point = self._try(frozenset())
        while larger := list(self._additions(frozenset(point.scheme), self._cheapest.bits)):
            point = _best_value(point, larger)

    def _additions(self, base: Ranks, budget: int) -> Iterator[Point]:
        """Try each scheme within the budget that has one rank more than `base`."""
        # Only words that collide without the new rank can collide with it.
        keys = self._glossary.keys(base)
        among = sharing(keys)
        room = budget - self._glossary.bits(base)
        for rank, price in sorted(self._price.items()):
            if rank not in base and price <= room and len(among):
                narrowed = keys[among] + self._glossary.column(rank)[among]
                yield self._seen.get(base | {rank}) or self._measure(base | {rank}, narrowed, among)

    def _try(self, ranks: Ranks) -> Point:
        """What a scheme loses, measured unless it has been seen."""
        everyone = np.arange(len(self._glossary))
        return self._seen.get(ranks) or self._measure(ranks, self._glossary.keys(ranks), everyone)

    def _measure(self, ranks: Ranks, keys: AddressKeys, among: Places) -> Point:
        """Work out and note what a scheme loses. `keys` are those of the words at `among`."""
        report("Weighing schemes")
        # With its position in the low bits, a plain sort puts each address's first word first.
        shift = np.uint64(len(self._glossary).bit_length())
        low_bits = (np.uint64(1) << shift) - np.uint64(1)
        packed = np.sort((keys & ~low_bits) | among.astype(np.uint64))
        repeated = (packed[1:] >> shift) == (packed[:-1] >> shift)
        lost = np.sort(packed[1:][repeated] & low_bits)
        share = float(self._shares[lost].sum())
        self._seen[ranks] = Point(scheme_of(ranks), self._glossary.bits(ranks), len(lost), share)
        return self._seen[ranks]


def require_budget(budget: int) -> None:
    """Refuse a budget that cannot even hold a word's length."""
    if budget < LENGTH_BITS:
        raise FichierError(f"A budget needs at least {LENGTH_BITS} bits, for the word's length.")


def _loss(point: Point) -> float:
    return point.share + point.words * _LEAST


def _cheapest_first(point: Point) -> tuple[int, float, Scheme]:
    return point.bits, _loss(point), point.scheme


def _least_loss_first(point: Point) -> tuple[float, int, Scheme]:
    return _loss(point), point.bits, point.scheme


def _best_value(start: Point, steps: list[Point]) -> Point:
    """The step that adds least loss for each bit saved, or removes most for each bit spent."""

    def loss_a_bit(step: Point) -> float:
        return (_loss(step) - _loss(start)) / max(abs(step.bits - start.bits), 1)

    return min(steps, key=loss_a_bit)
