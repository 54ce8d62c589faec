"""Named arrays as one run of bytes, which is used where it lies, with nothing to parse."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import Any

import numpy as np
import orjson
from numpy.typing import NDArray

Arrays = Mapping[str, NDArray[Any]]
Mask = NDArray[np.bool_]
Places = NDArray[np.intp]
Digests = NDArray[np.uint64]

_ALIGNMENT = 8
#: UTF-8 never has this byte, so it can end any text.
_END = b"\xff"
_LAST_CHARACTER = "\U0010ffff"


def packed(arrays: Arrays) -> bytes:
    """A line of JSON that lists the arrays, and then the bytes of each."""
    listing = [(name, array.dtype.str, len(array)) for name, array in arrays.items()]
    pieces = [orjson.dumps(listing) + b"\n", *(array.tobytes() for array in arrays.values())]
    return b"".join(piece.ljust(_aligned(len(piece)), b"\0") for piece in pieces)


def unpacked(data: bytes) -> Arrays:
    """The arrays that `packed` wrote. They are read-only views of `data`, not copies."""
    listing = data[: data.index(b"\n") + 1]
    arrays = {}
    start = _aligned(len(listing))
    for name, kind, count in orjson.loads(listing):
        arrays[name] = np.frombuffer(data, kind, count, start)
        start += _aligned(arrays[name].nbytes)
    return arrays


def narrowed(numbers: Sequence[int] | NDArray[Any]) -> NDArray[Any]:
    """Numbers from 0 upwards, in as few bytes as they need. Widen them before any arithmetic."""
    array = np.asarray(numbers, np.int64)
    return array.astype(np.min_scalar_type(array.max(initial=0)))


def joined(pieces: Iterable[NDArray[Any]]) -> Places:
    """Arrays of places end to end, widened. With no pieces, the result is empty."""
    return np.concatenate([np.zeros(0, np.intp), *pieces], dtype=np.intp)


def places_in(ascending: Digests, sought: Digests) -> Places:
    """Where each of the `sought` stands, or -1."""
    if not len(ascending):
        return np.full(len(sought), -1, np.intp)
    places = np.searchsorted(ascending, sought).clip(max=len(ascending) - 1)
    return np.where(ascending[places] == sought, places, -1)


class Texts:
    """A list of texts in two arrays. Each is decoded when it is asked for."""

    def __init__(self, arrays: Arrays, name: str) -> None:
        self._bytes = arrays[name].data
        # A memoryview hands out single numbers several times quicker than an array does.
        self._starts = arrays[f"{name} starts"].data

    @staticmethod
    def arrays(name: str, texts: Iterable[str]) -> Arrays:
        """The two arrays that hold these texts under a name."""
        data = np.frombuffer(_END.join([*map(str.encode, texts), b""]), np.uint8)
        starts = np.flatnonzero(data == _END[0]) + 1
        return {name: data, f"{name} starts": narrowed(np.insert(starts, 0, 0))}

    def __len__(self) -> int:
        return len(self._starts) - 1

    def __getitem__(self, place: int) -> str:
        return str(self._bytes[self._starts[place] : self._starts[place + 1] - 1], "utf-8")

    def __iter__(self) -> Iterator[str]:
        return map(bytes.decode, bytes(self._bytes).split(_END)[:-1])

    def beginning_with(self, beginning: str) -> range:
        """The places of the texts that begin so. The texts must be sorted."""
        first = bisect_left(self, beginning)
        return range(first, bisect_left(self, beginning + _LAST_CHARACTER, first))

    def place_of(self, text: str) -> int | None:
        """Where a text stands, if it is there. The texts must be sorted."""
        place = bisect_left(self, text)
        return place if place < len(self) and self[place] == text else None


class Groups:
    """Lists of numbers in two arrays: all their members, and where each list starts."""

    def __init__(self, arrays: Arrays, name: str) -> None:
        self.members = arrays[name]
        self.starts = arrays[f"{name} starts"]

    @staticmethod
    def arrays(name: str, groups: Sequence[Sequence[int]]) -> Arrays:
        """The two arrays that hold these lists under a name."""
        members = list(chain.from_iterable(groups))
        starts = np.cumsum([0, *map(len, groups)])
        return {name: narrowed(members), f"{name} starts": narrowed(starts)}

    @staticmethod
    def by_owner(name: str, owners: NDArray[Any], members: Places, count: int) -> Arrays:
        """As `arrays`, for `count` groups. `owners` has the group of each of the `members`."""
        starts = np.insert(np.cumsum(np.bincount(owners, minlength=count)), 0, 0)
        ordered = members[np.argsort(owners, kind="stable")]
        return {name: narrowed(ordered), f"{name} starts": narrowed(starts)}

    def __getitem__(self, place: int) -> Places:
        return self.members[self.starts[place] : self.starts[place + 1]].astype(np.intp)

    def listed(self, place: int) -> list[int]:
        """A group's members as a list, which is quicker than indexing where they are few."""
        starts = self.starts.data
        members: list[int] = self.members.data[starts[place] : starts[place + 1]].tolist()
        return members

    def within(self, places: range) -> Places:
        """The members of several groups in a row."""
        return self.members[self.starts[places.start] : self.starts[places.stop]].astype(np.intp)


class Inverted:
    """Sorted texts, each with a list of numbers."""

    def __init__(self, arrays: Arrays, name: str) -> None:
        self.texts = Texts(arrays, name)
        self.groups = Groups(arrays, f"{name} groups")

    @staticmethod
    def arrays(name: str, groups: Mapping[str, Sequence[int]]) -> Arrays:
        """The arrays that hold these texts and their numbers under a name."""
        texts = sorted(groups)
        listed = Groups.arrays(f"{name} groups", [groups[text] for text in texts])
        return {**Texts.arrays(name, texts), **listed}

    def get(self, text: str) -> Places:
        """A text's numbers. One that is not there has none."""
        place = self.texts.place_of(text)
        return joined([]) if place is None else self.groups[place]


def _aligned(size: int) -> int:
    """The size, rounded up to where the next array may begin."""
    return size + -size % _ALIGNMENT
