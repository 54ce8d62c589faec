"""The changes of one step, while they are gathered. Each write builds on those before it."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from lexicon.fiche import Fiche, new_id
from lexicon.schema import Json, checked_fiche
from lexicon.store.author import now
from lexicon.store.lineage import comes_after, succeeding
from lexicon.store.record import FICHES, Change, Record, content, essence, fiche_in, unstamped
from lexicon.store.step import Step, StepKind
from lexicon.store.view import View

_Slot = tuple[str, str]


class Transaction:
    """`step` is set once the changes are on disk, and stays None if there were none."""

    def __init__(self, start: View, label: str, kind: StepKind, author: str) -> None:
        self.id = new_id()
        self.label = label
        self.kind = kind
        self.reverts = ""
        self.step: Step | None = None
        self._start = start
        self.author = author
        self.time = now()
        self._staged: dict[_Slot, Record | None] = {}
        self._overwritten: list[tuple[_Slot, Record | None]] = []

    @property
    def view(self) -> View:
        """The lexicon as it would be if the transaction ended now."""
        return replace(self._start, snapshot=self._start.snapshot.changed(self.changes()))

    def __getitem__(self, fiche_id: str) -> Fiche:
        if (fiche := self.get(fiche_id)) is None:
            raise KeyError(fiche_id)
        return fiche

    def get(self, fiche_id: str) -> Fiche | None:
        return fiche_in(self.record(FICHES, fiche_id))

    def record(self, table: str, key: str) -> Record | None:
        if (table, key) in self._staged:
            return self._staged[table, key]
        return self._start.snapshot.get(table, key)

    def save(self, fiche: Fiche) -> Fiche:
        """Add or replace a fiche, and return it as it will be stored."""
        given = fiche.to_json()
        if (document := checked_fiche(given)) is not given:
            fiche = Fiche.from_checked(document)
        fiche.validate()
        key = fiche.id or new_id()
        if self.record(FICHES, key):
            for known in (self._start.get(key), self.get(key)):
                if known and unstamped(known.to_json()) == unstamped(document):
                    self.write(FICHES, key, known.to_json())
                    return known
        stamps: Json = {"id": key} | self._stamps(key, fiche.created)
        self.write(FICHES, key, unstamped(document) | {k: v for k, v in stamps.items() if v})
        return replace(fiche, **stamps)

    def save_changed(self, fiche: Fiche) -> None:
        """A quicker `save`, for a fiche with an id, known to be valid and to be new or changed."""
        self.write_as_edited(FICHES, fiche.id, fiche.to_json())

    def put(self, table: str, document: Json) -> None:
        """Set a record that is no fiche. That settles its conflicts; its other keys are kept."""
        stored = essence(self.record(table, document["id"])) or {}
        new = {k: v for k, v in stored.items() if k != "conflicts"} | unstamped(document)
        if new != stored:
            self.write_as_edited(table, document["id"], new)

    def remove(self, table: str, key: str) -> None:
        self.write(table, key, None)

    def write_as_edited(self, table: str, key: str, document: Json) -> None:
        """Store a document as it is, but for who changed it and when."""
        stamps = {"changed": self.time, "changed_by": self.author}
        if table == FICHES:
            stamps = self._stamps(key, document.get("created", ""))
        self.write(table, key, unstamped(document) | {k: v for k, v in stamps.items() if v})

    def write(
        self, table: str, key: str, document: Json | None, *, restores: Record | None = None
    ) -> None:
        """Store a document exactly as it is, or with None remove it.

        If it `restores` an earlier version, it comes after that one too.
        """
        record = self._start.snapshot.get(table, key)
        if content(record) != document or (restores and not comes_after(record, restores)):
            record = succeeding(table, key, document, [record, restores], self.time)
        self._overwritten.append(((table, key), self.record(table, key)))
        self._staged[table, key] = record

    def changes(self) -> list[Change]:
        return [
            Change(table, key, before, after)
            for (table, key), after in self._staged.items()
            if (before := self._start.snapshot.get(table, key)) != after
        ]

    def as_step(self) -> Step:
        return Step(
            self.id, self.kind, self.label, self.author, self.time, self.changes(), self.reverts
        )

    @contextmanager
    def inner_block(self) -> Iterator[None]:
        """If the block fails, its writes are taken back and the earlier ones stay."""
        earlier = len(self._overwritten)
        try:
            yield
        except BaseException:
            while len(self._overwritten) > earlier:
                slot, record = self._overwritten.pop()
                self._staged[slot] = record
            raise

    def _stamps(self, key: str, created: str) -> Json:
        # Each fiche has a time of its own, since creation times give the order of entry.
        time = now()
        staged, first = self.record(FICHES, key), self._start.snapshot.get(FICHES, key)
        stored = content(staged) or {}
        earlier = stored if first == staged else content(first) or {}
        return {
            "created": (stored.get("created") if stored else created) or time,
            "changed": time,
            "changed_by": self.author,
            "replaces": earlier.get("changed", ""),
        }
