"""The lexicon file and its journal on disk, and whether someone else has touched them."""

import glob
import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from lexicon.errors import FichierError, explain
from lexicon.store.directory import open_lexicon
from lexicon.store.journal import Journal, Pending
from lexicon.store.layout import Contents, write_lexicon
from lexicon.store.record import Tables
from lexicon.support.disk import replacing, sync


class Overtaken(Exception):
    """A save or another program got in while the new file was being written."""


class _Signature(NamedTuple):
    """What tells one state of a file from the next, without reading it."""

    changed: int
    size: int
    inode: int


class _Refusal(NamedTuple):
    """A file that could not be read, and the message that says why."""

    file: _Signature | None
    message: str


class DiskState(NamedTuple):
    """The file and the journal as they were at one moment."""

    contents: Contents
    pending: Pending
    file: _Signature | None
    journal: _Signature | None


class LexiconFile:
    """Reads and rewrites the file, and remembers the state in which it last accepted it."""

    def __init__(self, path: Path, *, glance: bool = False) -> None:
        self.path = Path(os.path.realpath(path))
        self._glance = glance
        self.journal = Journal(self.path)
        self._file: _Signature | None = None
        self._journal: _Signature | None = None
        self._refused: _Refusal | None = None

    def is_blank(self) -> bool:
        """Whether the file is gone or emptied, as in the middle of a sync."""
        signature = _signature(self.path)
        return signature is None or not signature.size

    def was_replaced(self) -> bool:
        """Whether the file is not the one that was last accepted or written here."""
        return _signature(self.path) != self._file

    def journal_has_changed(self) -> bool:
        """Whether the journal has changed since the last reading that was accepted."""
        return _signature(self.journal.path) != self._journal

    def has_journal(self) -> bool:
        """Whether there is a journal, or was one until someone else removed it."""
        return bool(self.journal.size or _signature(self.journal.path))

    def read(self, *, with_journal: bool) -> DiskState:
        """Read the file, and the journal if asked. It counts as new until it is accepted."""
        while True:
            file, journal = _signature(self.path), _signature(self.journal.path)
            if self._refused and self._refused.file == file:
                raise FichierError(self._refused.message)
            try:
                contents = self._read_contents(file)
                pending = self.journal.read() if with_journal else Pending([], [], {})
            except OSError as error:
                raise FichierError(f"Cannot read {self.path}: {explain(error)}.") from None
            # A writer may fold between the look at the file and the look at the journal.
            if file == _signature(self.path):
                return DiskState(contents, pending, file, journal)

    def accept(self, reading: DiskState) -> None:
        """Take this reading as the state that later ones are compared with."""
        self._file, self._journal = reading.file, reading.journal

    def rewrite(self, tables: Tables, identity: str, before_exchange: Callable[[], None]) -> None:
        """Replace the file by one that holds these tables.

        Raises `Overtaken`, and leaves the file alone, if something else has replaced it.
        `before_exchange` runs once the new file is written, and may raise that too.
        """

        def check() -> None:
            before_exchange()
            if self.was_replaced() and not self.is_blank():
                raise Overtaken

        with replacing(self.path, check) as file:
            write_lexicon(file, tables, identity)
            sync(file)
            status = os.fstat(file.fileno())
        self._file = _Signature(status.st_mtime_ns, status.st_size, status.st_ino)

    def sweep(self) -> None:
        """Remove what a writer that died left half written."""
        for name in (self.path.name, self.journal.path.name):
            for stale in self.path.parent.glob(f"{glob.escape(name)}.????????.tmp"):
                with suppress(OSError):
                    stale.unlink()

    def _read_contents(self, signature: _Signature | None) -> Contents:
        try:
            return open_lexicon(self.path, glance=self._glance) if signature else Contents()
        except FichierError as error:
            # So that a large damaged file is not read again at every save.
            self._refused = _Refusal(signature, str(error))
            raise


def _signature(path: Path) -> _Signature | None:
    try:
        status = path.stat()
    except (FileNotFoundError, NotADirectoryError):
        return None
    return _Signature(status.st_mtime_ns, status.st_size, status.st_ino)
