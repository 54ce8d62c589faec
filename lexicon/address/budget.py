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
_DEEPEST_RANK = 20

Ranks = frozenset[int]


@dataclass(frozen=True)
class Point:
    """What a scheme loses: words, and their share of running text."""

    scheme: Scheme
    bits: int
    words: int
    share: float


class TradeOff:
    def __init__(self, words: list[str], frequency: Callable[[str], float]) -> None:
        shares = {word: frequency(word) for word in words}
        # With the most frequent first, the first word at an address is the one kept.
        self._glossary = Glossary(sorted(shares, key=lambda word: (-shares[word], word)))
        self._shares = np.array([shares[word] for word in self._glossary.words])
        self._cheapest = Solver(self._glossary).solve(len(self._glossary))
        deepest = min(self._glossary.longest, _DEEPEST_RANK)
        ranks = {*range(-deepest, deepest + 1), *self._cheapest.scheme} - {0}
        self._price = {rank: bits for rank in ranks if (bits := self._glossary.rank_bits(rank))}
        self._seen: dict[Ranks, Point] = {}
        self._shrink()
        self._grow()

    def curve(self) -> list[Point]:
        """The schemes tried that lose less than any cheaper one."""
        points: list[Point] = []
        for point in sorted(self._seen.values(), key=lambda p: (p.bits, _loss(p), p.scheme)):
            if not points or _loss(point) < _loss(points[-1]):
                points.append(point)
        return points

    def within(self, budget: int) -> Solution:
        require_budget(budget)
        if self._cheapest.bits <= budget:
            return self._cheapest
        tried = set()
        while True:
            fitting = [point for point in self._seen.values() if point.bits <= budget]
            leaders = sorted(fitting, key=lambda p: (_loss(p), p.bits, p.scheme))[:3]
            fresh = [frozenset(p.scheme) for p in leaders if p.scheme not in tried]
            if not fresh:
                return Solution(leaders[0].scheme, leaders[0].bits, optimal=False)
            tried.add(scheme_of(fresh[0]))
            for base in (fresh[0], *(fresh[0] - {rank} for rank in fresh[0])):
                list(self._additions(base, budget))

    def _shrink(self) -> None:
        point = self._try(frozenset(self._cheapest.scheme))
        while point.scheme:
            smaller = [self._try(frozenset(point.scheme) - {rank}) for rank in point.scheme]
            point = _best_value(point, smaller)

    def _grow(self) -> None:
        point = self._try(frozenset())
        while larger := list(self._additions(frozenset(point.scheme), self._cheapest.bits)):
            point = _best_value(point, larger)

    def _additions(self, base: Ranks, budget: int) -> Iterator[Point]:
        # Only words that collide without the new rank can collide with it.
        keys = self._glossary.keys(base)
        among = sharing(keys)
        room = budget - self._glossary.bits(base)
        for rank, price in sorted(self._price.items()):
            if rank not in base and price <= room and len(among):
                narrowed = keys[among] + self._glossary.column(rank)[among]
                yield self._seen.get(base | {rank}) or self._measure(base | {rank}, narrowed, among)

    def _try(self, ranks: Ranks) -> Point:
        everyone = np.arange(len(self._glossary))
        return self._seen.get(ranks) or self._measure(ranks, self._glossary.keys(ranks), everyone)

    def _measure(self, ranks: Ranks, keys: AddressKeys, among: Places) -> Point:
        report("Weighing schemes")
        # With its position in the low bits, a plain sort puts each address's first word first.
        shift = np.uint64(len(self._glossary).bit_length())
        packed = np.sort(keys >> shift << shift | among.astype(np.uint64))
        repeated = packed[1:] >> shift == packed[:-1] >> shift
        lost = np.sort(packed[1:][repeated] & (np.uint64(1) << shift) - np.uint64(1))
        share = float(self._shares[lost].sum())
        self._seen[ranks] = Point(scheme_of(ranks), self._glossary.bits(ranks), len(lost), share)
        return self._seen[ranks]


def require_budget(budget: int) -> None:
    if budget < LENGTH_BITS:
        raise FichierError(f"A budget needs at least {LENGTH_BITS} bits, for the word's length.")


def _loss(point: Point) -> float:
    return point.share + point.words * _LEAST


def _best_value(start: Point, steps: list[Point]) -> Point:
    """The step that adds least loss for each bit saved, or removes most for each bit spent."""
    return min(steps, key=lambda p: (_loss(p) - _loss(start)) / max(abs(p.bits - start.bits), 1))
