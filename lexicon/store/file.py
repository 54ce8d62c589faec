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
    changed: int
    size: int
    inode: int


class DiskState(NamedTuple):
    """The file and the journal as they were at one moment."""

    contents: Contents
    pending: Pending
    file: _Signature | None
    journal: _Signature | None


class LexiconFile:
    def __init__(self, path: Path, *, glance: bool = False) -> None:
        self.path = Path(os.path.realpath(path))
        self._glance = glance
        self.journal = Journal(self.path)
        self._file: _Signature | None = None
        self._journal: _Signature | None = None
        self._refused: tuple[_Signature | None, str] | None = None

    def is_blank(self) -> bool:
        """Gone or emptied, as in the middle of a sync."""
        signature = _signature(self.path)
        return signature is None or not signature.size

    def was_replaced(self) -> bool:
        return _signature(self.path) != self._file

    def journal_has_changed(self) -> bool:
        return _signature(self.journal.path) != self._journal

    def has_journal(self) -> bool:
        return bool(self.journal.size or _signature(self.journal.path))

    def read(self, *, with_journal: bool) -> DiskState:
        """The file counts as new until the reading is accepted."""
        while True:
            file, journal = _signature(self.path), _signature(self.journal.path)
            if self._refused and self._refused[0] == file:
                raise FichierError(self._refused[1])
            try:
                contents = self._read_contents(file)
                pending = self.journal.read() if with_journal else Pending([], [], {})
            except OSError as error:
                raise FichierError(f"Cannot read {self.path}: {explain(error)}.") from None
            # A writer may fold between the look at the file and the look at the journal.
            if file == _signature(self.path):
                return DiskState(contents, pending, file, journal)

    def accept(self, reading: DiskState) -> None:
        self._file, self._journal = reading.file, reading.journal

    def rewrite(self, tables: Tables, identity: str, before_exchange: Callable[[], None]) -> None:
        """Raises `Overtaken`, and leaves the file alone, if something else has replaced it."""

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
            self._refused = signature, str(error)
            raise


def _signature(path: Path) -> _Signature | None:
    try:
        status = path.stat()
    except (FileNotFoundError, NotADirectoryError):
        return None
    return _Signature(status.st_mtime_ns, status.st_size, status.st_ino)
