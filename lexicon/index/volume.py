"""A volume: some versions of fiches, and the arrays that have been derived from them."""

import pkgutil
import re
import threading
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar, cast

import numpy as np
import orjson
from xxhash import xxh3_64_hexdigest

from lexicon.schema import Json
from lexicon.support.apart import built_apart, name_of
from lexicon.support.arrays import Arrays, Digests, Mask, packed, unpacked
from lexicon.support.collector import paused_collector
from lexicon.support.index_folder import IndexFolder
from lexicon.support.progress import holding, tracked

T = TypeVar("T")

#: Stands in for a dead row, whose record may be gone.
BLANK = b'{"id":"","languages":{}}'
_COVERED = "covered rows"
#: A name that is safe as part of a file's name.
_PLAIN = re.compile("[a-z ]{1,40}")
_ROWS_A_REPORT = 200


class Documents:
    """The JSON of a volume's rows, parsed as it is gone through."""

    def __init__(self, raws: Sequence[bytes], doing: str) -> None:
        self._raws = raws
        self._doing = doing

    def __len__(self) -> int:
        return len(self._raws)

    def __iter__(self) -> Iterator[Json]:
        return map(orjson.loads, tracked(self._raws, self._doing, _ROWS_A_REPORT))


@dataclass(frozen=True)
class Part(Generic[T]):
    """One kind of thing that is derived from each volume.

    `build(documents, *arguments)` stands at the top of a module, as another process may run it.
    """

    name: str
    build: Callable[..., Arrays]
    read: Callable[[Arrays], T]
    arguments: tuple[str, ...] = ()
    doing: str = "Indexing the fiches"
    #: Whatever else the arrays depend on, such as the versions of word lists.
    basis: str = ""
    #: From so many rows, building it in a thread would be felt by someone who types.
    apart_from: int = 5000

    @property
    def whole_basis(self) -> str:
        """All that the arrays depend on besides the rows and the engine."""
        return repr((self.arguments, self.basis))

    def is_slow_for(self, volume: "Volume") -> bool:
        """Whether it must still be built for a volume that is large enough for that to be felt."""
        return len(volume) >= self.apart_from and not volume.has(self.name, self.whole_basis)

    def built(self, raws: Sequence[bytes], *, may_go_apart: bool) -> Arrays:
        """The arrays of these records. Many are built in another process, if they may be."""
        if may_go_apart and len(raws) >= self.apart_from:
            named = name_of(self.build), self.doing, *self.arguments
            return unpacked(built_apart(build_packed, *named, data=b"\n".join(raws)))
        with paused_collector():
            return self.build(Documents(raws, self.doing), *self.arguments)


def build_packed(build: str, doing: str, *arguments: Any) -> bytes:
    """`Part.built`, for another process. The last argument has the rows, one a line."""
    *part_arguments, rows = arguments
    with paused_collector():
        builder = pkgutil.resolve_name(build)
        return packed(builder(Documents(rows.split(b"\n"), doing), *part_arguments))


class _Held(NamedTuple):
    """A part in memory, with the basis and the rows that it was built from."""

    basis: str
    covered: Mask
    value: object


class Volume:
    """A fixed set of rows, in the order of their `digests`, and what is derived from them.

    With no `folder`, nothing is kept on disk.
    """

    def __init__(self, digests: Digests, folder: IndexFolder | None, name: str = "") -> None:
        self.digests = digests
        self.folder = folder
        self.name = name or xxh3_64_hexdigest(digests.tobytes())
        self._held: dict[str, _Held] = {}
        self._locks: defaultdict[str, threading.RLock] = defaultdict(threading.RLock)

    def __len__(self) -> int:
        return len(self.digests)

    def has(self, name: str, basis: str) -> bool:
        """Whether those arrays are in memory or the cache. They may yet prove damaged or unfit."""
        held = self._held.get(name)
        kept = self.folder is not None and self.folder.has(self._file(name), basis)
        return kept or (held is not None and held.basis == basis)

    def derived(
        self,
        name: str,
        basis: str,
        alive: Mask,
        build: Callable[[], Arrays],
        read: Callable[[Arrays], T],
    ) -> T:
        """What `read` makes of the arrays of that name: from memory, else the cache, else built.

        What was built while a row was dead lacks that row, and git may bring it back. So arrays
        note the rows that they cover, and are only used if all that are `alive` are among them.
        """
        file = self._file(name)
        with holding(self._locks[name], "Waiting for an index"):
            held = self._held.get(name)
            if held and held.basis == basis and _covers(held.covered, alive):
                return cast(T, held.value)
            arrays = self.folder.read(file, basis) if self.folder else None
            if arrays is None or not _covers(_covered(arrays, alive), alive):
                arrays = {**build(), _COVERED: np.packbits(alive)}
                if self.folder:
                    self.folder.write(file, arrays, basis)
            value = read(arrays)
            self._held[name] = _Held(basis, _covered(arrays, alive), value)
            return value

    def _file(self, name: str) -> str:
        # A name may hold a language's code, and another program may have put anything there.
        plain = name if _PLAIN.fullmatch(name) else xxh3_64_hexdigest(ascii(name).encode())
        return f"{self.name}-{plain.replace(' ', '-')}"


def _covered(arrays: Arrays, alive: Mask) -> Mask:
    """The rows that were alive when these arrays were built."""
    return np.unpackbits(arrays[_COVERED], count=len(alive)).view(bool)


def _covers(covered: Mask, alive: Mask) -> bool:
    return not (alive & ~covered).any()
