"""The address table of one language, kept up to date word by word."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from copy import copy
from typing import NamedTuple

from lexicon.address.scheme import (
    FLOOR,
    LENGTH_BITS,
    LETTER_BITS,
    MEILE,
    Scheme,
    address,
    addresses,
    bits_for,
    differing_ranks,
    letter_at,
)


class Widening(NamedTuple):
    """The ranks to add so that some words no longer collide, and their price on every address."""

    ranks: tuple[int, ...]
    bits: int


class AddressTable:
    """Words under their addresses. A word given twice must be removed twice.

    `dropped` words are counted, but have no address.
    """

    def __init__(
        self,
        words: Iterable[str] = (),
        scheme: Scheme = MEILE,
        *,
        floor: int = FLOOR,
        dropped: Collection[str] = (),
    ) -> None:
        self.scheme = tuple(scheme)
        self._floor = floor
        self._dropped = frozenset(dropped)
        self._counts = Counter(words)
        by_length = _by_length((word for word in self._counts if word not in self._dropped), floor)
        self._at = _by_address(by_length, self.scheme)
        self._size = sum(map(len, by_length.values()))
        # Letters by word length and index: any rank's alphabet is a few unions away.
        self._letters: dict[int, list[Counter[str]]] = {}
        for length, group in by_length.items():
            joined = "".join(group)
            self._letters[length] = [Counter(joined[index::length]) for index in range(length)]

    def __len__(self) -> int:
        """The number of distinct words that have an abridged address."""
        return self._size

    def add(self, word: str) -> None:
        """Count a word once more. The first time, it gets its address."""
        self._counts[word] += 1
        if self._counts[word] == 1 and self._is_addressed(word):
            self._enter(word)
            if len(word) not in self._letters:
                self._letters[len(word)] = [Counter() for _ in word]
            for column, letter in zip(self._letters[len(word)], word, strict=True):
                column[letter] += 1

    def remove(self, word: str) -> bool:
        """Count a word once less, and say whether it was there. The last time, it leaves."""
        present = word in self._counts
        if _count_down(self._counts, word) and self._is_addressed(word):
            self._leave(word)
        return present

    def _leave(self, word: str) -> None:
        """Take a word from its address, and its letters from the alphabets."""
        self._size -= 1
        rest = tuple(self.colliding(word))
        if rest:
            self._at[self.address(word)] = rest
        else:
            del self._at[self.address(word)]
        for column, letter in zip(self._letters[len(word)], word, strict=True):
            _count_down(column, letter)
        if not self._letters[len(word)][0]:
            del self._letters[len(word)]

    def address(self, word: str) -> str:
        """A word's address under this table's scheme, whether or not it is in the table."""
        return address(word, self.scheme, self._floor)

    def colliding(self, word: str) -> list[str]:
        """The other words at this word's address. The word itself need not be in the table."""
        if not self._is_addressed(word):
            return []
        return sorted(other for other in self._at.get(self.address(word), ()) if other != word)

    def collisions(self) -> list[list[str]]:
        """The groups of words that share an address, all in sorted order."""
        return sorted(sorted(group) for group in self._at.values() if len(group) > 1)

    def bits(self, adding: Sequence[str] = ()) -> int:
        """The width of an address, if the words `adding` were in the table too."""
        return LENGTH_BITS + sum(self._rank_bits(rank, adding) for rank in self.scheme)

    def _rank_bits(self, rank: int, adding: Sequence[str]) -> int:
        """The price of a rank, if the words `adding` were in the table too."""
        alphabet = {letter_at(word, rank) for word in adding if self._is_addressed(word)}
        index = rank - 1 if rank > 0 else rank
        for length, columns in self._letters.items():
            alphabet.update(columns[index] if abs(rank) <= length else [""])
        return bits_for(len(alphabet))

    def _is_addressed(self, word: str) -> bool:
        return len(word) >= self._floor and word not in self._dropped

    def _enter(self, word: str) -> None:
        place = self.address(word)
        self._at[place] = (*self._at.get(place, ()), word)
        self._size += 1


class LiveTable(AddressTable):
    """A table with the views that the editor and the pruning session need."""

    def __contains__(self, word: object) -> bool:
        return word in self._counts

    def count(self, word: str) -> int:
        """How many times a word is in the table."""
        return self._counts[word]

    def counts(self) -> dict[str, int]:
        """A copy of every word's count, short and dropped words included."""
        return dict(self._counts)

    def addressed(self) -> list[str]:
        """The distinct words that have an abridged address."""
        return [word for group in self._at.values() for word in group]

    def colliding_count(self) -> int:
        """The number of words that share their address with another."""
        return sum(size for size in map(len, self._at.values()) if size > 1)

    def memory_bits(self) -> int:
        """The size of the whole memory: every address, and the short words spelt out."""
        letters = sum(size for size in map(len, self._counts) if size < self._floor)
        return self.bits() * len(self) + LETTER_BITS * letters

    def is_dropped(self, word: str) -> bool:
        """Whether the word is one of those that are left without an address."""
        return word in self._dropped

    def foreseen(
        self, leaving: Sequence[str], entering: Sequence[str], dropping: Sequence[str]
    ) -> "LiveTable":
        """The table after some changes, which this one does not see.

        Only what they touch is copied. So it knows its size and bits, and the collisions of these
        words and no others. It holds good while this table stays as it is.
        """
        touched = {*leaving, *entering, *dropping}
        lengths = set(map(len, touched))
        table = copy(self)
        table._counts = Counter(
            {word: self._counts[word] for word in touched if word in self._counts}
        )
        table._at = {
            place: self._at[place] for place in map(self.address, touched) if place in self._at
        }
        table._letters = {
            length: [column.copy() for column in columns] if length in lengths else columns
            for length, columns in self._letters.items()
        }
        for word in leaving:
            table.remove(word)
        for word in set(dropping) - self._dropped:
            if table.count(word) and table._is_addressed(word):
                table._leave(word)
        table._dropped = self._dropped.union(dropping) if dropping else self._dropped
        for word in entering:
            table.add(word)
        return table

    def widening(self, word: str, partners: Sequence[str]) -> Widening:
        """The cheapest rank that separates a word from all its partners, or else several."""
        apart = [set(differing_ranks(word, partner)) for partner in partners]
        price = {rank: self._rank_bits(rank, [word]) for rank in set().union(*apart)}

        def drawbacks(rank: int) -> tuple[int, int, bool, int]:
            still_colliding = sum(rank not in separating for separating in apart)
            return still_colliding, price[rank], rank < 0, abs(rank)

        ranks = []
        while apart:
            rank = min(price, key=drawbacks)
            ranks.append(rank)
            apart = [separating for separating in apart if rank not in separating]
        return Widening(tuple(ranks), sum(price[rank] for rank in ranks))


def collisions(words: Iterable[str], scheme: Scheme) -> list[list[str]]:
    """The collisions among distinct words, as a table gives them, without building a whole one."""
    groups = _by_address(_by_length(words, FLOOR), scheme).values()
    return sorted(sorted(group) for group in groups if len(group) > 1)


def _by_length(words: Iterable[str], floor: int) -> dict[int, list[str]]:
    by_length = defaultdict(list)
    for word in words:
        if len(word) >= floor:
            by_length[len(word)].append(word)
    return by_length


def _by_address(by_length: dict[int, list[str]], scheme: Scheme) -> dict[str, tuple[str, ...]]:
    at: dict[str, tuple[str, ...]] = {}
    for group in by_length.values():
        for word, place in zip(group, addresses(group, scheme), strict=True):
            at[place] = (*at[place], word) if place in at else (word,)
    return at


def _count_down(counts: Counter[str], item: str) -> bool:
    """Count an item once less, and say whether that was the last of it."""
    if counts[item] > 1:
        counts[item] -= 1
        return False
    return counts.pop(item, None) is not None
