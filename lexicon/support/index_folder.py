"""The folder in the cache that keeps what is derived from one lexicon."""

import os
import shutil
import time
import unicodedata
from collections.abc import Collection
from contextlib import suppress
from functools import cache
from pathlib import Path

from xxhash import xxh3_64, xxh3_64_hexdigest

from lexicon.support.arrays import Arrays, packed, unpacked
from lexicon.support.cache import has_basis, read_checked, write_checked
from lexicon.support.folders import cache_folder

#: Fewer fiches than this are indexed in less time than it takes to keep track of them.
LEAST_KEPT = 100
#: Holds the lexicon's path.
_OWNER = "lexicon"
#: A file that is still being written after so long was left by a process that died.
_ABANDONED_SECONDS = 3600


class IndexFolder:
    """A file is only read back by the same engine, and on the same `basis`, as wrote it."""

    def __init__(self, lexicon: Path) -> None:
        self._lexicon = os.fsencode(os.path.realpath(lexicon))
        self.path = cache_folder() / "lexicons" / xxh3_64_hexdigest(self._lexicon)

    def has(self, name: str, basis: str) -> bool:
        return has_basis(self.path / name, _engine() + name + basis)

    def read(self, name: str, basis: str = "") -> Arrays | None:
        # Most small lexicons have no folder, and need not wait for the engine's digest.
        if not os.path.isdir(self.path):  # noqa: PTH112
            return None
        data = read_checked(self.path / name, _engine() + name + basis)
        return None if data is None else unpacked(data)

    def write(self, name: str, arrays: Arrays, basis: str = "") -> None:
        if read_checked(self.path / _OWNER) is None:
            _remove_orphans(self.path.parent)
            write_checked(self.path / _OWNER, self._lexicon)
        write_checked(self.path / name, packed(arrays), _engine() + name + basis)

    def sweep(self, owners: Collection[str]) -> None:
        """Remove each file that is named OWNER-PART and whose owner is not among these."""
        with suppress(OSError):
            for path in list(self.path.iterdir()):
                owner, is_part, _ = path.name.partition("-")
                with suppress(OSError):
                    if (is_part and owner not in owners) or _is_abandoned(path):
                        path.unlink()


def _is_abandoned(path: Path) -> bool:
    return path.suffix == ".tmp" and time.time() - path.stat().st_mtime > _ABANDONED_SECONDS


def _remove_orphans(parent: Path) -> None:
    """The terms of a lexicon that was deleted or moved should not linger."""
    with suppress(OSError):
        for folder in list(parent.iterdir()):
            lexicon = read_checked(folder / _OWNER)
            if lexicon and not os.path.lexists(lexicon):
                shutil.rmtree(folder, ignore_errors=True)


@cache
def _engine() -> str:
    """A digest of the engine's code and weights, so that no change to them can be forgotten."""
    digest = xxh3_64(unicodedata.unidata_version.encode())
    for folder, subfolders, names in os.walk(Path(__file__).parent.parent):
        subfolders[:] = sorted(set(subfolders) - {"__pycache__"})
        for name in sorted(names):
            if name.endswith((".py", ".toml")):
                digest.update(Path(folder, name).read_bytes())
    return digest.hexdigest()
