"""A fixed list of words as arrays, so that trying a scheme takes a sort and no Python loop."""

from bisect import bisect_left
from collections.abc import Iterable
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from lexicon.address.scheme import FLOOR, LENGTH_BITS, LENGTH_CAP, Scheme, bits_for
from lexicon.support.arrays import Places

AddressKeys = NDArray[np.uint64]

#: Odd numbers, so that multiplying by them mixes a key's bits and loses none.
_MULTIPLIERS = (0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9)
#: After each, the high bits are brought down by so many places.
_MIXING_SHIFT = 31
#: A code point fits in so many bits. The rank stands above them.
_SYMBOL_BITS = 24
#: A rank is taken modulo this, so that those from the end are positive too.
_RANK_MODULUS = 2**20


class Glossary:
    """The distinct words of `floor` letters or more, in the order given."""

    def __init__(self, words: Iterable[str], floor: int = FLOOR) -> None:
        self.words = [word for word in dict.fromkeys(words) if len(word) >= floor]
        self.lengths = np.fromiter(map(len, self.words), np.intp, len(self.words))
        self.longest = int(self.lengths.max(initial=0))
        self._starts = np.cumsum(self.lengths) - self.lengths
        self._letters = np.frombuffer("".join(self.words).encode("utf-32-le"), np.uint32)
        self._columns: dict[int, AddressKeys] = {}
        self._arrivals: dict[int, list[int]] = {}

    def __len__(self) -> int:
        return len(self.words)

    def symbols(self, rank: int) -> NDArray[np.uint32]:
        """Each word's code point at a rank, 0 for a blank."""
        index = self._starts + (rank - 1 if rank > 0 else self.lengths + rank)
        found = self._letters.take(index, mode="clip") if len(self) else self._letters
        return np.where(self.lengths >= abs(rank), found, np.uint32(0))

    def alphabet(self, rank: int) -> list[str]:
        """The letters that stand at a rank, in order. A blank is the empty text."""
        return [chr(code) if code else "" for code in np.unique(self.symbols(rank)).tolist()]

    def arrivals(self, rank: int) -> list[int]:
        """The positions of the words that bring a new symbol to a rank."""
        if rank not in self._arrivals:
            symbols = self.symbols(rank)
            first = np.full(int(symbols.max(initial=0)) + 1, len(self))
            np.minimum.at(first, symbols, np.arange(len(self)))
            self._arrivals[rank] = sorted(first[first < len(self)].tolist())
        return self._arrivals[rank]

    def rank_bits(self, rank: int, size: int | None = None) -> int:
        """The price of a rank over the first `size` words, or over all."""
        return bits_for(bisect_left(self.arrivals(rank), len(self) if size is None else size))

    def bits(self, scheme: Iterable[int], size: int | None = None) -> int:
        """The width of an address under a scheme, over the first `size` words or over all."""
        return LENGTH_BITS + sum(self.rank_bits(rank, size) for rank in scheme)

    def column(self, rank: int) -> AddressKeys:
        """A rank's share of each word's key."""
        if rank not in self._columns:
            self._columns[rank] = _scrambled(self.symbols(rank), rank)
        return self._columns[rank]

    def keys(self, scheme: Iterable[int]) -> AddressKeys:
        """A 64-bit hash of each word's address. Words that collide always share it."""
        keys = self._length_keys.copy()
        for rank in scheme:
            keys += self.column(rank)
        return keys

    def collisions(self, scheme: Scheme) -> list[list[str]]:
        """The groups that share an address, and the words of each, in the glossary's order."""
        keys = self.keys(scheme)
        shared = sharing(keys)
        order = shared[np.argsort(keys[shared], kind="stable")]
        starts = np.flatnonzero(np.diff(keys[order], prepend=keys[order[:1]] + np.uint64(1)))
        stops = np.append(starts[1:], len(order))[: len(starts)]
        words = [self.words[index] for index in order.tolist()]
        spans = np.stack([starts, stops], axis=1)[np.argsort(order[starts])]
        return [words[start:stop] for start, stop in spans.tolist()]

    @cached_property
    def _length_keys(self) -> AddressKeys:
        return _scrambled(np.minimum(self.lengths, LENGTH_CAP).astype(np.uint32), 0)


def sharing(keys: AddressKeys) -> Places:
    """The positions, in order, of the keys that occur more than once."""
    order = np.argsort(keys)
    repeated = keys[order[1:]] == keys[order[:-1]]
    shared = np.zeros(len(keys), bool)
    shared[order[1:][repeated]] = shared[order[:-1][repeated]] = True
    return np.flatnonzero(shared)


def repeats(keys: AddressKeys) -> tuple[Places, Places]:
    """For each key that occurred before: the position just before with that key, and its own."""
    shared = sharing(keys)
    order = shared[np.argsort(keys[shared], kind="stable")]
    repeated = keys[order[1:]] == keys[order[:-1]]
    return order[:-1][repeated], order[1:][repeated]


def _scrambled(symbols: NDArray[np.uint32], rank: int) -> AddressKeys:
    """A hash of each symbol together with its rank."""
    mixed = symbols.astype(np.uint64) + np.uint64((rank % _RANK_MODULUS) << _SYMBOL_BITS)
    for multiplier in _MULTIPLIERS:
        mixed *= np.uint64(multiplier)
        mixed ^= mixed >> np.uint64(_MIXING_SHIFT)
    return mixed
