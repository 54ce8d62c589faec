"""The steps of earlier runs and this one, in a small database in the lexicon's work folder.

A new step is safe in the journal, so it waits here until the journal is folded or someone asks.
Trouble with this database never stops a save: the steps are then kept in memory, with a warning.
"""

import sqlite3
import threading
from collections.abc import Callable, Sequence
from contextlib import closing, suppress
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple, TypeVar

import orjson

from lexicon.errors import FichierError
from lexicon.store.record import Change, Record, changes_from_json, record_of
from lexicon.store.step import DESCRIBED, Step, StepKind

T = TypeVar("T")

KEPT_STEPS = 10_000
#: Older steps also go once so many changed records are held. The last import always stays.
KEPT_CHANGES = 1_000_000
#: As a limit, SQLite takes this for none.
_ALL = -1

_SCHEMA = """
create table if not exists steps (
    number integer primary key, id text unique, kind text, label text, author text, time text,
    reverts text, size integer);
create table if not exists changes (step integer, name text, key text, before blob, after blob);
create index if not exists steps_by_reverted on steps (reverts);
create index if not exists changes_by_step on changes (step);
create index if not exists changes_by_key on changes (key);
"""
_INSERT = """insert or ignore into steps (id, kind, label, author, time, reverts, size)
    values (:id, :kind, :label, :author, :time, :reverts, :size)"""
_EXPIRED = """select number from (
        select number, row_number() over newest as place, sum(size) over newest as held
        from steps window newest as (order by number desc))
    where place > 1 and (place > :steps or held > :changes)
    and number is not (select max(number) from steps where kind = 'import')"""


class Summary(NamedTuple):
    """A step whose changes need not be read: `size` counts them. It `stands` until taken back."""

    step: Step
    size: int
    stands: bool


class StepLog:
    """The steps of one lexicon. `warn` is told if they cannot be kept on disk."""

    def __init__(self, folder: Path, warn: Callable[[str], object]) -> None:
        self._path = folder / "steps.sqlite"
        self._warn = warn
        self._lock = threading.RLock()
        self._connection: sqlite3.Connection | None = None
        self._waiting: list[Step] = []
        #: For a reader: the writer's latest steps, which may be only in the journal so far.
        self.journalled: Sequence[Step] = ()

    def add(self, step: Step) -> None:
        """Take a step. It is only written when the log is next flushed or read."""
        self._waiting.append(step)

    def flush(self) -> None:
        """Write the steps that are waiting."""
        if self._waiting:
            self._use(lambda _: None)

    def close(self) -> None:
        """Flush, and close the database."""
        with self._lock:
            self.flush()
            self._disconnect()

    def latest(self, kind: StepKind | None = None) -> Step | None:
        """The newest step of that kind, or of any."""

        def read(database: sqlite3.Connection) -> Step | None:
            select = "select * from steps where ? in (kind, '') order by number desc limit 1"
            row = database.execute(select, (kind or "",)).fetchone()
            return _step(database, row) if row else None

        return self._use(read)

    def get(self, step_id: str, most: int = _ALL) -> Step | None:
        """The step with that id. With `most`, only so many of its changes are read."""

        def read(database: sqlite3.Connection) -> Step | None:
            row = database.execute("select * from steps where id = ?", (step_id,)).fetchone()
            return _step(database, row, most) if row else None

        logged = self._use(read)
        return logged or next((step for step in self.journalled if step.id == step_id), None)

    def summaries(self) -> list[Summary]:
        """Every step that is kept, the newest first."""
        rows = self._rows("select * from steps order by number")
        sized = {row["id"]: (_described(row, ()), row["size"]) for row in rows}
        sized |= {step.id: (step, len(step.changes)) for step in self.journalled}
        taken_back: dict[str, bool] = {}
        summaries = []
        for step, size in reversed(sized.values()):
            stands = not taken_back.get(step.id, False)
            # Of several reverts of one step, the latest decides.
            taken_back.setdefault(step.reverts, stands)
            summaries.append(Summary(step, size, stands))
        return summaries

    def changes_to(self, table: str, key: str) -> list[Step]:
        """The steps that changed a record, oldest first, each with that change alone."""
        select = """select steps.*, before, after from changes join steps on step = number
            where key = ? and name = ? order by number"""
        rows = self._rows(select, key, table)
        steps = {
            row["id"]: _described(row, [_change(table, key, row["before"], row["after"])])
            for row in rows
        }
        for step in self.journalled:
            changes = [
                change for change in step.changes if change.table == table and change.key == key
            ]
            if changes:
                steps[step.id] = replace(step, changes=changes)
        return list(steps.values())

    def stands(self, step_id: str) -> bool:
        """Whether a step holds: false if it has been reverted, and that revert has not been."""

        def read(database: sqlite3.Connection) -> bool:
            select = "select id from steps where reverts = ? order by number desc limit 1"
            last, standing = step_id, True
            while row := database.execute(select, (last,)).fetchone():
                last, standing = row["id"], not standing
            return standing

        return self._use(read)

    def versions(self, table: str, key: str) -> list[Record]:
        """The versions that a record has had here, oldest first."""
        changes = (step.changes[0] for step in self.changes_to(table, key))
        return [record for change in changes for record in (change.before, change.after) if record]

    def take_over_last_import(self) -> None:
        """Make a step of the last import, which the first release kept in a file of its own."""
        receipt = self._path.with_name("last-import.json")
        with suppress(OSError, ValueError, TypeError, FichierError, sqlite3.Error):
            changes = changes_from_json(orjson.loads(receipt.read_bytes()))
            moment = datetime.fromtimestamp(receipt.stat().st_mtime, UTC)
            time = f"{moment:%Y-%m-%dT%H:%M:%S.%fZ}"
            self.add(Step(time, StepKind.IMPORT, "the last import", "", time, changes))
            # The receipt only goes once its step is in the database.
            self._attempt(lambda _: receipt.unlink())

    def _rows(self, select: str, *parameters: str) -> list[sqlite3.Row]:
        return self._use(lambda database: database.execute(select, parameters).fetchall())

    def _use(self, read: Callable[[sqlite3.Connection], T]) -> T:
        """As `_attempt`, but if the database fails, once more with a new one."""
        with self._lock:
            try:
                return self._attempt(read)
            except (sqlite3.Error, OSError) as error:
                self._start_anew(error)
                return self._attempt(read)

    def _attempt(self, read: Callable[[sqlite3.Connection], T]) -> T:
        """Write the steps that are waiting, and then call `read`."""
        if self._connection is None:
            self._path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            self._connection = _connect(self._path)
        # A save may add a step meanwhile. It does not wait for the lock.
        steps = self._waiting.copy()
        if steps:
            with self._connection as database:
                for step in steps:
                    _insert(database, step)
                _drop_expired(database)
            del self._waiting[: len(steps)]
        return read(self._connection)

    def _start_anew(self, error: Exception) -> None:
        """Set a damaged database aside for a new one, or else go on in memory."""
        self._disconnect()
        # Its subclasses are for a full, locked or read-only disk. This one is for damage.
        if type(error) is sqlite3.DatabaseError:
            with suppress(sqlite3.Error, OSError):
                self._path.replace(self._path.with_suffix(".damaged"))
                self._connection = _connect(self._path)
                self._warn(f"{self._path} was damaged, so earlier changes cannot be taken back.")
                return
        self._connection = _connect(":memory:")
        self._warn(
            f"Your changes are saved, but cannot be taken back after this run, "
            f"because {self._path} cannot be written: {error}."
        )

    def _disconnect(self) -> None:
        if self._connection:
            with closing(self._connection):
                self._connection = None


def _connect(path: Path | str) -> sqlite3.Connection:
    database = sqlite3.connect(path, check_same_thread=False)
    try:
        database.row_factory = sqlite3.Row
        database.executescript(f"begin; {_SCHEMA} commit;")
    except sqlite3.Error:
        database.close()
        raise
    return database


def _insert(database: sqlite3.Connection, step: Step) -> None:
    # A step comes twice if the program died between this and clearing the journal.
    inserted = database.execute(_INSERT, step.description() | {"size": len(step.changes)})
    if inserted.rowcount:
        rows = (
            (
                inserted.lastrowid,
                table,
                key,
                before.raw if before else None,
                after.raw if after else None,
            )
            for table, key, before, after in step.changes
        )
        database.executemany("insert into changes values (?, ?, ?, ?, ?)", rows)


def _drop_expired(database: sqlite3.Connection) -> None:
    expired = database.execute(_EXPIRED, {"steps": KEPT_STEPS, "changes": KEPT_CHANGES}).fetchall()
    database.executemany("delete from changes where step = ?", expired)
    database.executemany("delete from steps where number = ?", expired)


def _step(database: sqlite3.Connection, row: sqlite3.Row, most: int = _ALL) -> Step:
    select = "select name, key, before, after from changes where step = ? order by rowid limit ?"
    changes = database.execute(select, (row["number"], most))
    return _described(row, [_change(*change) for change in changes])


def _described(row: sqlite3.Row, changes: Sequence[Change]) -> Step:
    return Step.described({name: row[name] for name in DESCRIBED}, changes)


def _change(table: str, key: str, before: bytes | None, after: bytes | None) -> Change:
    return Change(table, key, _record(table, before), _record(table, after))


def _record(table: str, raw: bytes | None) -> Record | None:
    return None if raw is None else record_of(table, orjson.loads(raw), raw)
