"""Derived tables on disk. They are plain data, checked when read, and safe to delete."""

import secrets
import threading
import time
from collections import defaultdict
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path

from xxhash import xxh3_128_digest

from lexicon.support.folders import cache_folder
from lexicon.support.progress import holding

#: A file holds a digest of its basis, one of its data, and then the data.
_DIGEST_SIZE = 16
#: A file that is still being written after so long was left by a process that died.
_ABANDONED_SECONDS = 3600
#: A lock for each table, so that two threads do not both build it.
_building: defaultdict[str, "threading.RLock"] = defaultdict(threading.RLock)


def versioned(name: str, packages: Iterable[str]) -> str:
    """A name for a table derived from `packages`, which changes when one of them does."""
    return "-".join([name, *map(_version, packages)])


def has_basis(path: Path, basis: str) -> bool:
    """Whether something was written there on that basis. The rest is not read."""
    with suppress(OSError), path.open("rb") as file:
        return file.read(_DIGEST_SIZE) == xxh3_128_digest(basis.encode())
    return False


def read_checked(path: Path, basis: str = "") -> bytes | None:
    """What was written there on the same `basis`, or None if that is gone or damaged."""
    with suppress(OSError), path.open("rb", buffering=0) as file:
        if file.read(_DIGEST_SIZE) == xxh3_128_digest(basis.encode()):
            check, data = file.read(_DIGEST_SIZE), file.readall()
            return data if check == xxh3_128_digest(data) else None
    return None


def write_checked(path: Path, data: bytes, basis: str = "") -> None:
    """Replace a file with data that `read_checked` can verify. A failure is passed over.

    Of two processes that write at once, one wins whole. What a crash tears fails its check.
    """
    temporary = path.with_name(f"{path.name}.{secrets.token_hex(4)}.tmp")
    # Without a writable cache everything still works, only more slowly.
    with suppress(OSError):
        try:
            path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            with temporary.open("xb") as file:
                file.writelines([xxh3_128_digest(basis.encode()), xxh3_128_digest(data), data])
            temporary.replace(path)
        finally:
            temporary.unlink(missing_ok=True)


def remove_abandoned(folder: Path) -> None:
    """Remove the temporary files that dead processes have left in a folder."""
    with suppress(OSError):
        for path in list(folder.glob("*.tmp")):
            with suppress(OSError):
                if time.time() - path.stat().st_mtime > _ABANDONED_SECONDS:
                    path.unlink()


def read_cache(name: str) -> bytes | None:
    """The word table of that name, or None if it is missing or damaged."""
    return read_checked(cache_folder() / "words" / name)


def write_cache(name: str, data: bytes) -> None:
    """Keep a word table under a name, if the cache can be written to."""
    remove_abandoned(cache_folder() / "words")
    write_checked(cache_folder() / "words" / name, data)


def cached(name: str, build: Callable[[], bytes]) -> bytes:
    """The table of that name, built if need be."""
    with holding(_building[name], "Preparing word lists, once"):
        data = read_cache(name)
        if data is None:
            data = build()
            write_cache(name, data)
        return data


@cache
def _version(package: str) -> str:
    from importlib.metadata import version

    return version(package)
