"""A lexicon: fiches, changed in transactions that can be undone."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple, Self, cast

from lexicon.fiche import Fiche, new_id
from lexicon.heading import Heading, in_order_of_entry
from lexicon.store.author import author, now
from lexicon.store.merge import merge_records
from lexicon.store.record import FICHES, TABLES, Change
from lexicon.store.storage import JournalStorage
from lexicon.store.table import Database, JournalTable
from lexicon.text import shortened


class Step(NamedTuple):
    label: str
    changes: list[Change]


class Lexicon:
    """Open the file at `path`, which the first save creates.

    With `write`, wait up to `wait` seconds for the one writer's lock. Close it, or use `with`.
    """

    def __init__(
        self, path: str | os.PathLike[str], *, write: bool = False, wait: float = 10
    ) -> None:
        self.path = Path(path)
        self._db = Database(self.path, write=write, wait=wait)
        self._storage = cast(JournalStorage, self._db.storage)
        self._folder = self._storage.path.parent
        self._tables = {name: cast(JournalTable, self._db.table(name)) for name in TABLES}
        self._done: list[Step] = []
        self._undone: list[Step] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._db.close()

    def __iter__(self) -> Iterator[Fiche]:
        """The live fiches, in their order of entry."""
        entered = in_order_of_entry(self._headings())
        return (fiche for heading in entered if (fiche := self.get(heading.id)))

    def __len__(self) -> int:
        return len(self._headings())

    def __getitem__(self, fiche_id: str) -> Fiche:
        if (fiche := self.get(fiche_id)) is None:
            raise KeyError(fiche_id)
        return fiche

    def get(self, fiche_id: str) -> Fiche | None:
        """The fiche with that id, live or retired."""
        document = self._tables[FICHES].find(fiche_id)
        return None if document is None else Fiche.from_json(document)

    def save(self, fiche: Fiche) -> Fiche:
        """Add or replace a fiche, and return it as stored. It is on disk when this returns."""
        fiche.validate()
        with self.transaction(f"save {shortened(fiche.title())}"):
            stored = self.get(fiche.id)
            if stored and stored.unstamped() == fiche.unstamped():
                return stored
            fiche = self._stamped(fiche, stored)
            self._tables[FICHES].put(fiche.to_json())
        return fiche

    def retire(self, fiche_id: str) -> None:
        with self.transaction(f"retire {shortened(self[fiche_id].title())}"):
            self.save(replace(self[fiche_id], retired=True))

    def restore(self, fiche_id: str) -> None:
        with self.transaction(f"restore {shortened(self[fiche_id].title())}"):
            self.save(replace(self[fiche_id], retired=False))

    @contextmanager
    def transaction(self, label: str) -> Iterator[None]:
        """Make the changes of a block one change: all of them reach the disk, or none."""
        with self._storage.transaction() as changes:
            yield
        if changes:
            self._done.append(Step(label, changes))
            self._undone.clear()

    def undo(self) -> str | None:
        """Take back the last transaction, and return its label."""
        return self._turn(self._done, self._undone)

    def redo(self) -> str | None:
        return self._turn(self._undone, self._done)

    def _stamped(self, fiche: Fiche, stored: Fiche | None) -> Fiche:
        time = now()
        return replace(
            fiche,
            id=fiche.id or new_id(),
            created=(stored or fiche).created or time,
            changed=time,
            changed_by=author(self._folder),
            replaces=stored.changed if stored else "",
        )

    def _turn(self, source: list[Step], target: list[Step]) -> str | None:
        with self._storage.guard:
            if not source:
                return None
            with self._storage.transaction() as changes:
                self._reverse(source[-1].changes)
            target.append(Step(source.pop().label, changes))
            return target[-1].label

    def _reverse(self, changes: Iterable[Change]) -> None:
        """Stage the opposite of some changes, keeping whatever was edited since."""
        for table, key, before, after in changes:
            current = self._storage.tables[table].get(key)
            for new_key, record in merge_records(table, key, after, current, before).items():
                self._storage.stage(table, new_key, record)

    def _headings(self, *, retired: bool = False) -> list[Heading]:
        with self._storage.guard:
            records = list(self._storage.tables[FICHES].values())
        return [h for _, h in records if h and h.retired == retired]
