"""The folder in the cache that keeps what is derived from one lexicon."""

import os
import shutil
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path

from xxhash import xxh3_64_hexdigest

from lexicon.support.arrays import Arrays, packed, unpacked
from lexicon.support.cache import has_basis, read_checked, remove_abandoned, write_checked
from lexicon.support.engine import engine_digest
from lexicon.support.folders import cache_folder

#: Fewer fiches than this are indexed in less time than it takes to keep track of them.
LEAST_KEPT = 100
#: The file that holds the lexicon's path.
_OWNER = "lexicon"


class IndexFolder:
    """One lexicon's arrays in the cache, by name.

    A file is only read back by the same engine, and on the same `basis`, as wrote it.
    """

    def __init__(self, lexicon: Path) -> None:
        self._lexicon = os.fsencode(os.path.realpath(lexicon))
        self.path = cache_folder() / "lexicons" / xxh3_64_hexdigest(self._lexicon)

    def has(self, name: str, basis: str) -> bool:
        """Whether such a file is there. Its data is not read, and may yet prove damaged."""
        return has_basis(self.path / name, engine_digest() + name + basis)

    def read(self, name: str, basis: str = "") -> Arrays | None:
        """The arrays of that name, or None if they are missing, stale or damaged."""
        # Most small lexicons have no folder, and need not wait for the engine's digest.
        if not os.path.isdir(self.path):  # noqa: PTH112
            return None
        data = read_checked(self.path / name, engine_digest() + name + basis)
        return None if data is None else unpacked(data)

    def write(self, name: str, arrays: Arrays, basis: str = "") -> None:
        """Keep arrays under a name. The first write also removes the folders of lost lexicons."""
        if read_checked(self.path / _OWNER) is None:
            _remove_orphans(self.path.parent)
            write_checked(self.path / _OWNER, self._lexicon)
        write_checked(self.path / name, packed(arrays), engine_digest() + name + basis)

    def sweep(self, owners: Collection[str]) -> None:
        """Remove each file OWNER-PART whose owner is not among these, and other leftovers."""
        with suppress(OSError):
            for path in list(self.path.iterdir()):
                owner, is_part, _ = path.name.partition("-")
                with suppress(OSError):
                    if is_part and owner not in owners:
                        path.unlink()
        remove_abandoned(self.path)
        _remove_orphans(self.path.parent)


def _remove_orphans(parent: Path) -> None:
    """Remove the folders of lexicons that were deleted or moved, whose terms should not linger."""
    with suppress(OSError):
        for folder in list(parent.iterdir()):
            lexicon = read_checked(folder / _OWNER)
            if lexicon and not os.path.lexists(lexicon):
                shutil.rmtree(folder, ignore_errors=True)
