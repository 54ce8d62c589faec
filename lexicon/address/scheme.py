"""Meile's abridged address: the letters at a few ranks, and the word's length.

Rank 1 is the first letter and -1 the last. A rank past a word's end reads blank.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import repeat
from operator import itemgetter

from lexicon import limits
from lexicon.errors import FichierError

#: The ranks that an address reads.
Scheme = tuple[int, ...]

MEILE: Scheme = (1, 3, -4, -3, -2, -1)
#: A shorter word is its own address.
FLOOR = 8
#: Longer words count as this long, so that the lengths from `FLOOR` fit in `LENGTH_BITS`.
LENGTH_CAP = 23
LENGTH_BITS = 4
#: What a letter costs when a word is spelt out.
LETTER_BITS = 6


def scheme_of(ranks: Iterable[int]) -> Scheme:
    """Ranks in reading order: those from the start, then those from the end."""
    return tuple(sorted(set(ranks), key=lambda rank: (rank < 0, rank)))


def parse_scheme(text: str) -> Scheme:
    """The scheme that a user wrote, as ranks with commas or spaces between them."""
    ranks: list[int] = []
    for item in re.split(r"\s*[,\s]\s*", text.strip()):
        if not re.fullmatch(r"[+-]?[0-9]{1,9}", item):
            raise FichierError(f"{item!r} is not a rank. Write a scheme as 1,3,-4,-3,-2,-1.")
        rank = int(item)
        if rank == 0:
            raise FichierError("There is no rank 0: the first letter is 1 and the last is -1.")
        if abs(rank) > limits.TERM:
            raise FichierError(f"Rank {rank} is past the limit of {limits.TERM:,} letters.")
        if rank in ranks:
            raise FichierError(f"Rank {rank} is repeated in the scheme.")
        ranks.append(rank)
    return scheme_of(ranks)


def describe(scheme: Scheme) -> str:
    """A scheme in words: `ranks 1 3 and the last 4`."""
    last = 0
    while -(last + 1) in scheme:
        last += 1
    if last == 1:
        last = 0
    ranks = [str(rank) for rank in scheme if not -last <= rank < 0]
    parts = []
    if ranks:
        noun = "ranks" if len(ranks) > 1 else "rank"
        parts.append(f"{noun} {' '.join(ranks)}")
    if last:
        parts.append(f"the last {last}")
    return " and ".join(parts) or "the length alone"


def letter_at(word: str, rank: int) -> str:
    """A word's letter at a rank, or nothing if the word is too short."""
    if abs(rank) > len(word):
        return ""
    return word[rank - 1 if rank > 0 else rank]


def places(scheme: Scheme, length: int) -> set[int]:
    """The indexes that a scheme reads in a word of that length."""
    return {rank - 1 if rank > 0 else length + rank for rank in scheme if abs(rank) <= length}


def address(word: str, scheme: Scheme = MEILE, floor: int = FLOOR) -> str:
    """A word's address: `e·g··bant 9`. Two words collide exactly when they have the same."""
    length = len(word)
    if length < floor:
        return word
    if length >= LENGTH_CAP:
        return "".join(letter_at(word, rank) or "_" for rank in scheme) + f" {LENGTH_CAP}+"
    return "".join(_reader(scheme, length)(word + "·")) + f" {length}"


def addresses(words: Sequence[str], scheme: Scheme) -> Iterator[str]:
    """`address` of each of many words that have one length, and are long enough for one."""
    length, letters = len(words[0]), "".join(words)
    if length >= LENGTH_CAP:
        return (address(word, scheme, floor=0) for word in words)
    read = places(scheme, length)
    columns = (letters[index::length] if index in read else repeat("·") for index in range(length))
    return map("".join, zip(*columns, repeat(f" {length}", len(words)), strict=False))


def differing_ranks(word: str, other: str) -> list[int]:
    """The ranks that would tell two words apart."""
    longest = max(len(word), len(other))
    ranks = (*range(1, longest + 1), *range(-longest, 0))
    return [rank for rank in ranks if letter_at(word, rank) != letter_at(other, rank)]


def bits_for(symbols: int) -> int:
    """The bits that tell so many symbols apart: ceil(log2(symbols)), in integers."""
    return max(symbols - 1, 0).bit_length()


@lru_cache(maxsize=1024)
def _reader(scheme: Scheme, length: int) -> Callable[[str], Iterable[str]]:
    """What picks an address from a word of that length with a dot after it.

    Each letter that the scheme does not read is taken from the dot.
    """
    read = places(scheme, length)
    return itemgetter(*(index if index in read else -1 for index in range(length)))
