"""Writing files so that a crash leaves the old one or the new one, never a part."""

import os
import secrets
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO


def sync(file: BinaryIO) -> None:
    file.flush()
    os.fsync(file.fileno())


def sync_folder(folder: Path) -> None:
    """Make a new or renamed name durable. Windows can neither open a folder nor needs to."""
    if os.name == "posix":
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            # Some network file systems refuse this, though the file itself is safe on them.
            with suppress(OSError):
                os.fsync(descriptor)
        finally:
            os.close(descriptor)


def copy_permissions(source: Path, target: Path) -> None:
    with suppress(OSError):
        shutil.copymode(source, target)
        if hasattr(os, "chown"):
            status = source.stat()
            os.chown(target, -1, status.st_gid)
            os.chown(target, status.st_uid, -1)


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A file that takes the place of `path`, through any link, once the block succeeds."""
    path = Path(os.path.realpath(path))
    temporary = path.with_name(f"{path.name}.{secrets.token_hex(4)}.tmp")
    try:
        with temporary.open("xb") as file:
            copy_permissions(path, temporary)
            yield file
            sync(file)
        _rename(temporary, path)
        sync_folder(path.parent)
    finally:
        with suppress(OSError):
            temporary.unlink()


def write_work(path: Path, data: bytes) -> None:
    """Replace a file in one of the product's own folders, making the folder if need be."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with replacing(path) as file:
        file.write(data)


def _rename(source: Path, target: Path) -> None:
    # On Windows a reader or a virus scanner blocks the rename for a moment.
    for _ in range(20 if os.name == "nt" else 0):
        with suppress(PermissionError):
            source.replace(target)
            return
        time.sleep(0.1)
    source.replace(target)
