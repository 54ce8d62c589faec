"""Opening a file that the user has named for an export or a report."""

import mmap
import os
import re
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from lexicon.errors import FichierError, explain
from lexicon.support.disk import replacing
from lexicon.support.unicode_marks import as_utf8, is_utf16

_STANDARD_STREAMS = (1, 2)
_JSON = re.compile(rb"(\xef\xbb\xbf)?\s*\{")
#: Another program may have moved a lexicon's header anywhere, and damage may have taken it.
_LEXICON = re.compile(rb'"fichier"\s*:\s*\{\s*("1"\s*:|<{7})|^"fiches": \{', re.MULTILINE)


@contextmanager
def writing(path: Path) -> Iterator[BinaryIO]:
    """Open a path for writing, unless it is a lexicon or its journal.

    A file is replaced whole or not at all. A pipe or a device is written to, and stays.
    """
    try:
        status = path.stat()
    except FileNotFoundError:
        status = None
    if _is_lexicon(path) or (path.suffix == ".journal" and _is_lexicon(path.with_suffix(""))):
        raise FichierError(f"{path} holds a lexicon, and was left as it is. Name another file.")
    descriptor = _stream_that_is(status) if status else None
    if descriptor:
        # Opening it anew would empty a file that the shell is appending to.
        sys.stdout.flush()
        with os.fdopen(os.dup(descriptor), "wb") as stream:
            yield stream
    elif status and not stat.S_ISREG(status.st_mode):
        with path.open("wb") as special:
            yield special
    else:
        with replacing(path) as file:
            yield file


def _stream_that_is(status: os.stat_result) -> int | None:
    """The descriptor of standard output or standard error, if either is this very file."""
    for descriptor in _STANDARD_STREAMS:
        with suppress(OSError):
            # Windows gives every pipe and device the number 0.
            if status.st_ino and os.path.samestat(status, os.fstat(descriptor)):
                return descriptor
    return None


def _is_lexicon(path: Path) -> bool:
    # An empty file cannot be mapped.
    with suppress(OSError, ValueError):
        if path.is_file():
            with (
                path.open("rb") as file,
                mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as data,
            ):
                text = as_utf8(data[:]) if is_utf16(data[:4]) else data
                return bool(_JSON.match(text) and _LEXICON.search(text))
    return False


@contextmanager
def writing_or_explaining(path: Path) -> Iterator[BinaryIO]:
    """As `writing`, but a failure names the file and its cause."""
    try:
        with writing(path) as file:
            yield file
    except OSError as error:
        # Windows says no more than "access is denied" of a file that Excel or Word has open.
        may_be_open = isinstance(error, PermissionError) and os.path.lexists(path)
        advice = " If another program has it open, close it there." if may_be_open else ""
        raise FichierError(f"Cannot write {path}: {explain(error)}.{advice}") from None
