"""TinyDB storage that appends each transaction to a journal, and folds it in when idle."""

import glob
import os
import threading
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

from tinydb.storages import Storage

from lexicon.errors import FichierError, explain
from lexicon.schema import Json
from lexicon.store.backups import back_up, backups_of
from lexicon.store.history import History, apply, differences
from lexicon.store.journal import Journal
from lexicon.store.layout import read_tables, write_tables
from lexicon.store.lock import CannotWriteError, WriterLock
from lexicon.store.record import FICHES, Change, Record, Tables, empty_tables, record_of, same
from lexicon.support.disk import replacing, sync

#: A transaction of so many records is an import or a pruning, and earns a backup of its own.
_BULK = 50

Signature = tuple[int, int, int] | None


class _Overtaken(Exception):
    """A save or another program got in while the new file was being written."""


class Documents(Mapping[str, Json]):
    """A table as TinyDB sees it. A document is parsed when it is asked for."""

    def __init__(self, records: Mapping[str, Record]) -> None:
        self._records = records

    def __getitem__(self, key: str) -> Json:
        return self._records[key].document()

    def __iter__(self) -> Iterator[str]:
        return iter(list(self._records))

    def __len__(self) -> int:
        return len(self._records)


class JournalStorage(Storage):
    def __init__(self, path: Path, *, write: bool, wait: float) -> None:
        self.path = Path(os.path.realpath(path))
        self.guard = threading.RLock()
        self.tables = empty_tables()
        #: Every change since opening, ours or not, for the indexes to catch up with.
        self.log: list[Change] = []
        self._journal = Journal(self.path)
        self._history = History()
        self._staged: dict[tuple[str, str], Record | None] | None = None
        self._seen: tuple[Signature, Signature] = (None, None)
        self._refused: tuple[Signature, str] | None = None
        self._bulk = False
        self._lock = WriterLock(self.path, wait) if write else None
        try:
            self.tables = self._load(first=True)
        except BaseException:
            self._unlock()
            raise
        for stale in self.path.parent.glob(f"{glob.escape(self.path.name)}.????????.tmp"):
            if write:
                with suppress(OSError):
                    stale.unlink()

    @property
    def writable(self) -> bool:
        return self._lock is not None

    def read(self) -> dict[str, Any]:
        return {name: Documents(records) for name, records in self.tables.items()}

    def write(self, data: dict[str, Any]) -> None:
        """Replace everything, as TinyDB's interface asks. `JournalTable` stages single records."""
        new = {t: {key: record_of(t, doc) for key, doc in data[t].items()} for t in data}
        with self.transaction():
            for table, key, _, after in differences(self.tables, new):
                self.stage(table, key, after)

    @contextmanager
    def transaction(self) -> Iterator[list[Change]]:
        """What is staged in the block reaches the disk whole or not at all.

        The list holds the changes once they are durable. An inner block joins the outer one.
        """
        with self.guard:
            changes: list[Change] = []
            if self._staged is not None:
                yield changes
                return
            if not self.writable:
                raise CannotWriteError(f"{self.path.name} is open read-only.")
            # An unreadable file must not stop a save: the journal takes it, and the fold waits.
            with suppress(FichierError):
                self.refresh()
            self._staged = {}
            try:
                yield changes
                staged = self.staged()
                self._commit(staged)
                changes += staged
            finally:
                self._staged = None

    def stage(self, table: str, key: str, record: Record | None) -> None:
        assert self._staged is not None, "outside a transaction"
        self._staged[table, key] = record

    def staged(self) -> list[Change]:
        return [
            Change(table, key, before, after)
            for (table, key), after in (self._staged or {}).items()
            if not same(before := self.tables.get(table, {}).get(key), after)
        ]

    def refresh(self) -> int:
        """Take in what others have written to the file. Returns how many records that changed."""
        with self.guard:
            file, journal = self._signatures()
            if file == self._seen[0] and (self.writable or journal == self._seen[1]):
                return 0
            if file is None or not file[1]:
                # Gone or emptied, as in the middle of a sync. What we hold is the best there is.
                return 0
            if self._refused and self._refused[0] == file:
                raise FichierError(self._refused[1])
            try:
                tables = self._load()
            except FichierError as error:
                if not isinstance(error.__context__, OSError):
                    self._refused = file, str(error)
                raise
            changes = differences(self.tables, tables)
            self.tables = tables
            self.log += changes
            return len(changes)

    def fold(self) -> bool:
        """Make the file complete by itself. False if a newer change overtook the attempt."""
        with self.guard:
            if not self.writable:
                return True
            self.refresh()
            file, journal = self._signatures()
            emptied = not (file and file[1]) and self.tables[FICHES]
            if not (journal or self._journal.size or emptied):
                return True
            snapshot = {name: dict(records) for name, records in self.tables.items()}
            position = len(self.log)
        back_up(self.path, urgent=self._bulk)
        try:
            # Saves go on while the new file is written. Only the exchange holds them up.
            with ExitStack() as held:
                with replacing(self.path) as new:
                    write_tables(new, snapshot)
                    sync(new)
                    held.enter_context(self.guard)
                    if position != len(self.log) or file != self._signatures()[0]:
                        raise _Overtaken
                    written = _signature(os.fstat(new.fileno()))
                self._seen, self._bulk = (written, None), False
                self._journal.clear()
        except _Overtaken:
            return False
        except OSError as error:
            raise FichierError(
                f"Could not rewrite {self.path.name}: {explain(error)}. "
                f"Your saves are safe in {self._journal.path.name}; keep the two together."
            ) from None
        return True

    def close(self) -> None:
        try:
            while not self.fold():
                pass
        finally:
            self._unlock()

    def _unlock(self) -> None:
        if self._lock:
            self._lock.release()
            self._lock = None

    def _commit(self, changes: list[Change]) -> None:
        try:
            if not self.path.exists():
                with replacing(self.path) as file:
                    write_tables(file, self.tables)
                self._seen = self._signatures()
            if changes:
                self._journal.append(changes)
        except OSError as error:
            raise FichierError(f"Could not save to {self.path.name}: {explain(error)}.") from None
        apply(self.tables, changes)
        self._history.note(changes)
        self.log += changes
        self._bulk |= len(changes) >= _BULK

    def _load(self, *, first: bool = False) -> Tables:
        """The file, with our own changes laid over it."""
        try:
            seen = None
            # A writer may fold between a reader's look at the file and its look at the journal.
            while not seen or seen[0] != self._signatures()[0]:
                seen = self._signatures()
                tables = read_tables(self.path) if seen[0] else empty_tables()
                if first or not self.writable:
                    self._history = History(self._journal.read())
            changes = self._history.lay_over(tables)
            if self.writable and not first:
                changes += self._restore_vanished(tables)
                if changes:
                    self._journal.append(changes)
        except OSError as error:
            raise FichierError(f"Cannot read {self.path}: {explain(error)}.") from None
        if first and seen[0] and not seen[0][1] and backups_of(self.path):
            raise FichierError(
                f"{self.path.name} has been emptied, and was left as it is. "
                "`fichier backups` lists earlier states; to start afresh, delete it."
            )
        if first or tables != self.tables or changes:
            # The file just read is the common ancestor of whatever replaces it next.
            self._history = History(changes)
        self._seen = seen
        return tables

    def _restore_vanished(self, tables: Tables) -> list[Change]:
        """Removing is retiring. So a file that lacks a fiche altogether is an older copy."""
        gone = self.tables[FICHES].keys() - tables[FICHES].keys()
        changes = [Change(FICHES, key, None, self.tables[FICHES][key]) for key in sorted(gone)]
        apply(tables, changes)
        return changes

    def _signatures(self) -> tuple[Signature, Signature]:
        def of(path: Path) -> Signature:
            try:
                return _signature(path.stat())
            except FileNotFoundError:
                return None

        return of(self.path), of(self._journal.path)


def _signature(status: os.stat_result) -> Signature:
    return status.st_mtime_ns, status.st_size, status.st_ino
