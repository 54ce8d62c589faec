"""Derived tables on disk. They are plain data, checked when read, and safe to delete."""

import threading
import zlib
from collections import defaultdict
from collections.abc import Callable, Iterable
from contextlib import suppress
from importlib.metadata import version

from lexicon.support.disk import write_work
from lexicon.support.folders import cache_folder
from lexicon.support.progress import report

_building: defaultdict[str, threading.Lock] = defaultdict(threading.Lock)


def versioned(name: str, packages: Iterable[str]) -> str:
    """A name for a table derived from `packages`, which changes when one of them does."""
    return "-".join([name, *map(version, packages)])


def read_cache(name: str) -> bytes | None:
    try:
        with (cache_folder() / name).open("rb") as file:
            check, data = file.read(4), file.read()
    except OSError:
        return None
    return data if data and check == _checksum(data) else None


def write_cache(name: str, data: bytes) -> None:
    # Without a writable cache everything still works, only more slowly.
    with suppress(OSError):
        write_work(cache_folder() / name, _checksum(data) + data)


def cached(name: str, build: Callable[[], bytes]) -> bytes:
    """The table of that name, built if need be."""
    lock = _building[name]
    while not lock.acquire(timeout=0.1):
        report("Preparing word lists, once")
    try:
        data = read_cache(name)
        if data is None:
            data = build()
            write_cache(name, data)
        return data
    finally:
        lock.release()


def _checksum(data: bytes) -> bytes:
    return zlib.crc32(data).to_bytes(4, "big")
