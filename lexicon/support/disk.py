"""Writing files so that a crash leaves the old one or the new one, never a part."""

import os
import secrets
import shutil
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import BinaryIO

#: On Windows a reader or a virus scanner blocks a rename or a removal for a moment.
RETRIES = 20 if sys.platform == "win32" else 0
_RETRY_SECONDS = 0.1


def sync(file: BinaryIO) -> None:
    """Make what was written to a file durable."""
    file.flush()
    _sync_descriptor(file.fileno())


def sync_folder(folder: Path) -> None:
    """Make a new or renamed name durable. Windows can neither open a folder nor needs to."""
    if os.name == "posix":
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            # Some network file systems refuse this, though the file itself is safe on them.
            with suppress(OSError):
                _sync_descriptor(descriptor)
        finally:
            os.close(descriptor)


def copy_permissions(source: Path, target: Path) -> None:
    """Give `target` the mode, group and owner of `source`, as far as the system allows."""
    with suppress(OSError):
        shutil.copymode(source, target)
        if hasattr(os, "chown"):
            status = source.stat()
            os.chown(target, -1, status.st_gid)
            os.chown(target, status.st_uid, -1)


@contextmanager
def replacing(path: Path, check: Callable[[], object] | None = None) -> Iterator[BinaryIO]:
    """A file that takes the place of `path`, through any link, once the block succeeds.

    `check` runs just before each attempt at the exchange, and prevents it by raising.
    """
    path = Path(os.path.realpath(path))
    temporary = path.with_name(f"{path.name}.{secrets.token_hex(4)}.tmp")

    def exchange() -> None:
        if check:
            check()
        temporary.replace(path)

    try:
        with temporary.open("xb") as file:
            copy_permissions(path, temporary)
            yield file
            sync(file)
        _patiently(exchange)
        sync_folder(path.parent)
    finally:
        with suppress(OSError):
            temporary.unlink()


def remove(path: Path) -> None:
    """Remove a file for good, if it is there."""
    _patiently(partial(path.unlink, missing_ok=True))
    sync_folder(path.parent)


def write_work(path: Path, data: bytes) -> None:
    """Replace a file in one of the product's own folders, making the folder if need be."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with replacing(path) as file:
        file.write(data)


def _sync_descriptor(descriptor: int) -> None:
    if sys.platform == "darwin":
        import fcntl

        # There fsync stops at the drive's cache. Not every file system offers the full one.
        with suppress(OSError):
            fcntl.fcntl(descriptor, fcntl.F_FULLFSYNC)
            return
    os.fsync(descriptor)


def _patiently(action: Callable[[], None]) -> None:
    """Do something, and try again up to `RETRIES` times while permission is refused."""
    for _ in range(RETRIES):
        with suppress(PermissionError):
            action()
            return
        time.sleep(_RETRY_SECONDS)
    action()
