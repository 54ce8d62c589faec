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

#: A record's table and key.
_Slot = tuple[str, str]


class Transaction:
    """The writes that are to become one step.

    `step` is set once the changes are on disk, and stays None if there were none.
    """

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
        #: What each write has replaced, so that a failed inner block can be taken back.
        self._overwritten: list[tuple[_Slot, Record | None]] = []

    @property
    def view(self) -> View:
        """The lexicon as it would be if the transaction ended now."""
        return replace(self._start, snapshot=self._start.snapshot.changed(self.changes()))

    def __getitem__(self, fiche_id: str) -> Fiche:
        fiche = self.get(fiche_id)
        if fiche is None:
            raise KeyError(fiche_id)
        return fiche

    def get(self, fiche_id: str) -> Fiche | None:
        """The fiche with that id, live or retired, after the writes so far."""
        return fiche_in(self.record(FICHES, fiche_id))

    def record(self, table: str, key: str) -> Record | None:
        """The record or the mark under a key, after the writes so far."""
        if (table, key) in self._staged:
            return self._staged[table, key]
        return self._start.snapshot.get(table, key)

    def save(self, fiche: Fiche) -> Fiche:
        """Add or replace a fiche, and return it as it will be stored.

        One that says the same as before keeps its stamps.
        """
        given = fiche.to_json()
        document = checked_fiche(given)
        if document is not given:
            fiche = Fiche.from_checked(document)
        fiche.validate()
        key = fiche.id or new_id()
        if self.record(FICHES, key):
            for known in (self._start.get(key), self.get(key)):
                if known and unstamped(known.to_json()) == unstamped(document):
                    self.write(FICHES, key, known.to_json())
                    return known
        stamps: Json = {"id": key} | self._stamps(key, fiche.created)
        filled = {name: stamp for name, stamp in stamps.items() if stamp}
        self.write(FICHES, key, unstamped(document) | filled)
        return replace(fiche, **stamps)

    def save_changed(self, fiche: Fiche) -> None:
        """A quicker `save`, for a fiche with an id, known to be valid and to be new or changed."""
        self.write_as_edited(FICHES, fiche.id, fiche.to_json())

    def put(self, table: str, document: Json) -> None:
        """Set a record that is no fiche. That settles its conflicts; its other keys are kept."""
        stored = essence(self.record(table, document["id"])) or {}
        kept = {name: value for name, value in stored.items() if name != "conflicts"}
        new = kept | unstamped(document)
        if new != stored:
            self.write_as_edited(table, document["id"], new)

    def remove(self, table: str, key: str) -> None:
        """Remove a record. One that was stored leaves a mark."""
        self.write(table, key, None)

    def write_as_edited(self, table: str, key: str, document: Json) -> None:
        """Store a document as it is, but for who changed it and when."""
        stamps = {"changed": self.time, "changed_by": self.author}
        if table == FICHES:
            stamps = self._stamps(key, document.get("created", ""))
        filled = {name: stamp for name, stamp in stamps.items() if stamp}
        self.write(table, key, unstamped(document) | filled)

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
        """What the writes come to. A record that ends as it began is left out."""
        changes = []
        for (table, key), after in self._staged.items():
            before = self._start.snapshot.get(table, key)
            if before != after:
                changes.append(Change(table, key, before, after))
        return changes

    def as_step(self) -> Step:
        return Step(
            self.id, self.kind, self.label, self.author, self.time, self.changes(), self.reverts
        )

    @contextmanager
    def inner_block(self) -> Iterator[None]:
        """A block inside this one. If it fails, only its own writes are taken back."""
        earlier = len(self._overwritten)
        try:
            yield
        except BaseException:
            while len(self._overwritten) > earlier:
                slot, record = self._overwritten.pop()
                self._staged[slot] = record
            raise

    def _stamps(self, key: str, created: str) -> Json:
        """The stamps for a fiche that is written now. `created` only counts for a new fiche."""
        # Each fiche has a time of its own, since creation times give the order of entry.
        time = now()
        staged, at_start = self.record(FICHES, key), self._start.snapshot.get(FICHES, key)
        stored = content(staged) or {}
        earlier = stored if at_start == staged else content(at_start) or {}
        first_created = stored.get("created") if stored else created
        return {
            "created": first_created or time,
            "changed": time,
            "changed_by": self.author,
            "replaces": earlier.get("changed", ""),
        }
