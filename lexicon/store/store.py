"""An open lexicon: its present view, the transactions that change it, and the care of its file.

A transaction is appended to the journal. Folding writes the whole file anew and clears the
journal. Whatever replaces the file meanwhile is merged in, as a step of its own.
"""

import threading
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from lexicon.errors import FichierError, explain
from lexicon.fiche import new_id
from lexicon.store import arrival, backups, work_folder
from lexicon.store.author import author
from lexicon.store.broken_links import broken_links
from lexicon.store.file import DiskState, LexiconFile, Overtaken
from lexicon.store.layout import FORMAT, Contents
from lexicon.store.lock import CannotWriteError, WriterLock
from lexicon.store.record import FICHES, Change, Record, content
from lexicon.store.setback import Setback
from lexicon.store.snapshot import Snapshot, differences
from lexicon.store.step import Step, StepKind
from lexicon.store.step_log import StepLog
from lexicon.store.transaction import Transaction
from lexicon.store.view import View
from lexicon.text import counted

#: A step of so many records is an import or a pruning, and earns a backup of its own.
_BULK = 50
#: Of the messages that nobody has taken yet, only the latest are kept.
_MOST_NEWS = 20


class Store:
    """An open lexicon. Any thread may read `view` at any time, and never waits for a write."""

    def __init__(
        self, path: Path, *, write: bool = False, wait: float = 10, glance: bool = False
    ) -> None:
        """Open the file at `path`. With `write`, wait up to `wait` seconds for the lock.

        A reader that only takes a `glance` leaves the fiches on disk, and must end soon.
        """
        self._file = LexiconFile(path, glance=glance and not write)
        self.path = self._file.path
        #: Until it is answered, by `keep_newer` or `take_file`, only closing rewrites the file.
        self.setback: Setback | None = None
        self._news: deque[str] = deque(maxlen=_MOST_NEWS)
        #: Held by whoever writes.
        self.guard = threading.RLock()
        self._folding = threading.RLock()
        self._telling = threading.Lock()
        self._under_way: Transaction | None = None
        #: Every change since opening. A view's version is the number of those that it includes.
        self._log: list[Change] = []
        self._backup_due = False
        #: The backup that was made when the file became unreadable.
        self._rescued: Path | None = None
        self._lock = WriterLock(self.path, wait) if write else None
        try:
            self._open()
        except BaseException:
            self._unlock()
            raise

    @property
    def writable(self) -> bool:
        """Whether this store holds the writer's lock, which closing gives up."""
        return self._lock is not None

    @property
    def has_old_format(self) -> bool:
        """Whether the file on disk is still in the format of an earlier release."""
        return self._on_disk.format < FORMAT

    def take_news(self) -> list[str]:
        """Hand over what the user has yet to be told. Each message is given once."""
        with self._telling:
            return [self._news.popleft() for _ in range(len(self._news))]

    def changes_between(self, earlier: int, later: int) -> list[Change]:
        """The changes that lead from the view of one version to that of another."""
        return self._log[earlier:later]

    @contextmanager
    def transaction(self, label: str, kind: StepKind = StepKind.EDIT) -> Iterator[Transaction]:
        """Make one step of what the block writes, which reaches the disk whole or not at all.

        An inner block joins the outer one.
        """
        with self.guard:
            if self._under_way:
                with self._under_way.inner_block():
                    yield self._under_way
                return
            if not self.writable:
                raise CannotWriteError(f"{self.path.name} is open read-only.")
            # An unreadable file must not stop a save: the journal takes it, and the fold waits.
            with suppress(FichierError):
                self.refresh()
            self._under_way = Transaction(self.view, label, kind, author(self.path.parent))
            try:
                yield self._under_way
                self._under_way.step = self._commit(self._under_way.as_step())
            finally:
                self._under_way = None

    def refresh(self) -> None:
        """Take in what others have written."""
        with self.guard:
            follows_journal = not self.writable and self._file.journal_has_changed()
            if self._file.is_blank() or not (self._file.was_replaced() or follows_journal):
                return
            if self.writable:
                self._merge_in(self._read_replacement())
                return
            reading = self._file.read(with_journal=True)
            tables = reading.contents.tables
            lacking = arrival.replayed(reading.pending.changes, tables, arrival.no_versions)
            later = Snapshot.of(tables).changed(lacking)
            self._advance(differences(self.view.snapshot.tables(), later.tables()), later)
            self.steps.journalled = reading.pending.steps
            self._accept(reading)

    def keep_newer(self) -> None:
        """Answer a setback: what the file lost goes back into it."""
        self.setback = None

    def take_file(self) -> Step | None:
        """Answer a setback: the file is right as it is. Only what was saved since stays."""
        with self.guard:
            if not self.setback:
                return None
            held = self.view.snapshot
            touched = {(change.table, change.key) for change in self._log[self.setback.version :]}
            ahead = differences(self._on_disk.tables, held.tables())
            saved_since = [change for change in ahead if (change.table, change.key) in touched]
            self._restart_journal(saved_since)
            self.setback = None
            given_up = [
                change.reversed() for change in ahead if (change.table, change.key) not in touched
            ]
            self._advance(given_up)
            return self._note_arrival("take the older file", given_up)

    def fold(self) -> bool:
        """Make the file complete by itself. False if that must wait, or was overtaken."""
        with self._folding:
            with self.guard:
                if not self.writable:
                    return True
                self.refresh()
                if self.setback:
                    return False
                view = self.view
                emptied = self._file.is_blank() and view.snapshot.table(FICHES).records()
                due = self._file.has_journal() or emptied or self._on_disk.named
            self.steps.flush()
            try:
                if due:
                    remark = self._back_up()
                    self._rewrite(view)
                    if remark:
                        self._news.append(remark)
            except Overtaken:
                return False
            except OSError as error:
                raise FichierError(
                    f"Could not rewrite {self.path.name}: {explain(error)}. "
                    f"Your saves are safe in {self._file.journal.path.name}; keep the two together."
                ) from None
            return True

    def close(self) -> None:
        """Fold, and give up the lock. An unanswered setback is answered by `keep_newer`."""
        with self._folding, self.guard:
            # If the file is still unreadable, a new backup takes in the latest saves.
            self._rescued = None
            try:
                while not self.fold():
                    if self.setback:
                        self._news.append(f"{self.path.name} {self.setback}")
                    self.keep_newer()
            finally:
                self.steps.close()
                self.view.fiches().filed.let_go()
                self._unlock()

    def _open(self) -> None:
        """Read the file, and lay over it whatever only the journal has."""
        reading = self._file.read(with_journal=True)
        contents, pending = reading.contents, reading.pending
        if reading.file and not reading.file.size and backups.backups_of(self.path):
            raise FichierError(
                f"{self.path.name} has been emptied, and was left as it is. "
                "`fichier backups` lists earlier states; to start afresh, delete it."
            )
        locate = work_folder.claim if self.writable else work_folder.visit
        self.work_folder = locate(self.path, contents.identity)
        self.steps = StepLog(self.work_folder, self._news.append)
        self._on_disk = contents
        versions = self.steps.versions if self.writable else arrival.no_versions
        lacking = arrival.replayed(pending.changes, contents.tables, versions)
        self.view = View(Snapshot.of(contents.tables).changed(lacking))
        self._file.accept(reading)
        if self.writable:
            self._file.sweep()
            self.steps.take_over_last_import()
            for step in pending.steps:
                self.steps.add(step)
            self._backup_due = len(lacking) >= _BULK
        else:
            self.steps.journalled = pending.steps

    def _read_replacement(self) -> DiskState:
        """Read the file that has replaced ours.

        If it is damaged, the whole lexicon is only in memory, and is backed up.
        """
        try:
            reading = self._file.read(with_journal=False)
        except FichierError as error:
            self._rescued = self._rescued or self._back_up_held()
            if not self._rescued:
                raise
            raise FichierError(
                f"{str(error).splitlines()[0]}\nNothing of yours is lost. To mend the file, "
                f"copy this over it: {self._rescued}"
            ) from None
        self._rescued = None
        return reading

    def _merge_in(self, reading: DiskState) -> None:
        """Merge what is held with a new file. Whatever that file lacks goes into the journal."""
        held, arrived = self.view.snapshot.tables(), reading.contents.tables
        lacking = arrival.lacking(held, arrived, self._versions)
        lost = [change for change in lacking if arrival.went_back(change, self._on_disk.tables)]
        foreign = arrival.foreign_lost(held, arrived)
        backup = self._back_up_held() if lost or foreign else None
        if foreign and backup:
            self._news.append(
                f"The new file lacks {counted(foreign, 'record')} of another program. "
                f"The lexicon as it was held is in {backup}."
            )
        self._restart_journal(lacking)
        self._accept(reading)
        merged = Snapshot.of(arrived).changed(lacking)
        brought = differences(held, merged.tables())
        self._advance(brought, merged)
        self._note_arrival("changes from elsewhere", brought)
        changed = sum(1 for change in brought if content(change.before) != content(change.after))
        if changed:
            self._news.append(
                f"The file was changed elsewhere: {counted(changed, 'record')} merged in."
            )
        self._mind_links(brought)
        if lost:
            self.setback = Setback(lost, backup, self.view.version)
            self._backup_due = True
        elif not lacking:
            self.setback = None

    def _note_arrival(self, label: str, changes: Sequence[Change]) -> Step | None:
        if not changes:
            return None
        step = arrival.as_step(label, changes)
        self.steps.add(step)
        self.steps.flush()
        return step

    def _versions(self, table: str, key: str) -> list[Record]:
        """The versions that a record has had in the steps, and then the one in the file."""
        on_disk = self._on_disk.tables[table].get(key)
        logged = self.steps.versions(table, key)
        return [*logged, on_disk] if on_disk else logged

    def _commit(self, step: Step) -> Step | None:
        """Put a step in the journal, and only then in the view. None if it does nothing."""
        # A revert that spares everything changes nothing, but its step no longer stands.
        counts = bool(step.changes or step.reverts)
        try:
            if not self.path.exists():
                with suppress(Overtaken):
                    self._rewrite(self.view)
            if counts:
                self._file.journal.append(step)
        except OSError as error:
            raise FichierError(f"Could not save to {self.path.name}: {explain(error)}.") from None
        if not counts:
            return None
        self.steps.add(step)
        self._advance(step.changes)
        self._mind_links(step.changes)
        if len(step.changes) >= _BULK:
            self._backup_due = True
        return step

    def _mind_links(self, changes: Sequence[Change]) -> None:
        broken = broken_links(self.view, changes)
        if broken:
            self._news.append(broken)

    def _advance(self, changes: Sequence[Change], outcome: Snapshot | None = None) -> None:
        """Replace the view by the one that these changes lead to.

        With the `outcome` as a new file gives it, the old file's bytes can be let go.
        """
        snapshot = outcome or self.view.snapshot.changed(changes)
        self._log += changes
        rereadings = self.view.rereadings if outcome is None else self.view.rereadings + 1
        self.view = View(snapshot, len(self._log), rereadings=rereadings)

    def _back_up(self) -> str:
        """Back up the file before it is rewritten. Returns what is to be said afterwards."""
        if self.has_old_format and not self._file.is_blank():
            copy = backups.back_up_old_format(self.path, self.work_folder)
            where = copy.name if copy.parent == self.path.parent else "`fichier backups`"
            return (
                f"{self.path.name} now has format {FORMAT}, which Fichier 1.0 cannot open. "
                f"The file as it was is kept in {where}."
            )
        urgent = self._backup_due
        self._backup_due = False
        backups.back_up(self.path, self.work_folder, urgent=urgent)
        return ""

    def _back_up_held(self) -> Path | None:
        return backups.back_up_held(self.view.snapshot.tables(), self._identity(), self.work_folder)

    def _rewrite(self, view: View) -> None:
        """Write a view as the whole file, and clear the journal. May raise `Overtaken`."""
        tables, identity = view.snapshot.tables(), self._identity()
        # Saves go on while the new file is written. Only the exchange holds them up.
        with ExitStack() as held:

            def before_exchange() -> None:
                held.enter_context(self.guard)
                if self.view is not view or self.setback:
                    raise Overtaken

            self._file.rewrite(tables, identity, before_exchange)
            self._on_disk = Contents(tables, identity)
            self.steps.flush()
            self._file.journal.restart()
        work_folder.note_owner(self.work_folder, self.path, identity)

    def _restart_journal(self, changes: Sequence[Change]) -> None:
        self.steps.flush()
        try:
            self._file.journal.restart(changes)
        except OSError as error:
            name = self._file.journal.path.name
            raise FichierError(f"Could not write {name}: {explain(error)}.") from None

    def _accept(self, reading: DiskState) -> None:
        self._on_disk = reading.contents
        self._file.accept(reading)
        if self.writable and reading.contents.identity:
            work_folder.note_owner(self.work_folder, self.path, reading.contents.identity)

    def _identity(self) -> str:
        return self._on_disk.identity or new_id()

    def _unlock(self) -> None:
        if self._lock:
            self._lock.release()
            self._lock = None
