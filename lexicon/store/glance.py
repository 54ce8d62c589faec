"""Reading a few fiches from a file that is left on disk, for a command that ends at once.

Bringing a million fiches into memory takes longer than all the rest of a search. Whoever may
write, or stays open, needs them there all the same: the file can be overwritten at any time.
"""

import threading
import weakref
from pathlib import Path

import numpy as np
from xxhash import xxh3_64_intdigest, xxh3_128, xxh3_128_digest

from lexicon.errors import FichierError
from lexicon.store.filed import FiledLines
from lexicon.support.arrays import Arrays, places_in

#: Whoever reads more lines than this is likely to read them all.
_MOST_SINGLY = 500
_PIECE_SIZE = 1 << 18


class GlancedLines(FiledLines):
    """Filed lines that are read from disk as they are asked for.

    The file is held open, so replacing it does no harm. Writing into it is noticed.
    """

    def __init__(self, path: Path, directory: Arrays) -> None:
        super().__init__(b"", directory)
        self._name = path.name
        self._digest = directory["file"].tobytes()
        self._file = path.open("rb", buffering=0)
        self._close = weakref.finalize(self, self._file.close)
        self._lock = threading.Lock()
        self._read_singly = 0

    def is_as_listed(self) -> bool:
        """Whether the file is the one that the directory was made from."""
        digest = xxh3_128()
        piece = memoryview(bytearray(_PIECE_SIZE))
        while size := self._file.readinto(piece):
            digest.update(piece[:size])
        return digest.digest() == self._digest

    def raw(self, place: int) -> bytes:
        """The JSON of the fiche at a place. After many single lines, the whole file is read."""
        if not self._data:
            with self._lock:
                self._read_singly += 1
                if self._read_singly <= _MOST_SINGLY:
                    _, _, raw = self._line(place).partition(b" ")
                    return raw
                self._data = self._data or self._whole()
        return super().raw(place)

    def let_go(self) -> None:
        self._close()

    def _line(self, place: int) -> bytes:
        """One line from disk, checked against its digest."""
        start = self._file.seek(self._starts.item(place))
        line = self._file.read(self._ends.item(place) - start)
        (found,) = places_in(self.digests, np.array([xxh3_64_intdigest(line)], np.uint64))
        if found < 0 or self.by_digest[found] != place:
            raise self._overwritten()
        return line

    def _whole(self) -> bytes:
        self._file.seek(0)
        data = self._file.readall()
        if xxh3_128_digest(data) != self._digest:
            raise self._overwritten()
        self._close()
        return data

    def _overwritten(self) -> FichierError:
        return FichierError(f"{self._name} was overwritten while it was read. Try again.")
