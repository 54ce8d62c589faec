"""All the records at one moment. Changing them gives a new snapshot, and leaves this one be."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from lexicon.store.filed import Fiches, keys_to_compare
from lexicon.store.record import Change, Record, Tables, same

#: Copying a million records at each save would be felt, so this many changes are kept apart first.
_MOST_RECENT = 2000


@dataclass(frozen=True, eq=False)
class RecordTable:
    """Neither mapping is ever altered. In `_recent`, None hides an older record."""

    _older: Mapping[str, Record] = field(default_factory=dict)
    _recent: Mapping[str, Record | None] = field(default_factory=dict)

    def get(self, key: str) -> Record | None:
        return self._recent[key] if key in self._recent else self._older.get(key)

    def records(self) -> Mapping[str, Record]:
        if not self._recent:
            return self._older
        if isinstance(self._older, Fiches):
            return Fiches(self._older.filed, {**self._older.others, **self._recent})
        records = dict(self._older)
        for key, record in self._recent.items():
            if record is None:
                records.pop(key, None)
            else:
                records[key] = record
        return records

    def changed(self, updates: Mapping[str, Record | None]) -> "RecordTable":
        table = RecordTable(self._older, {**self._recent, **updates})
        return RecordTable(table.records()) if len(table._recent) > _MOST_RECENT else table


@dataclass(frozen=True, eq=False)
class Snapshot:
    _tables: Mapping[str, RecordTable]

    @classmethod
    def of(cls, tables: Tables) -> "Snapshot":
        """`tables` must not be altered afterwards."""
        return cls({name: RecordTable(records) for name, records in tables.items()})

    def table(self, name: str) -> RecordTable:
        return self._tables.get(name) or RecordTable()

    def get(self, table: str, key: str) -> Record | None:
        return self.table(table).get(key)

    def tables(self) -> Tables:
        return {name: table.records() for name, table in self._tables.items()}

    def changed(self, changes: Iterable[Change]) -> "Snapshot":
        updates: defaultdict[str, dict[str, Record | None]] = defaultdict(dict)
        for change in changes:
            updates[change.table][change.key] = change.after
        touched = {name: self.table(name).changed(records) for name, records in updates.items()}
        return Snapshot({**self._tables, **touched})


def differences(old: Tables, new: Tables) -> list[Change]:
    changes = []
    for table in {**old, **new}:
        earlier, later = old.get(table, {}), new.get(table, {})
        for key in keys_to_compare(earlier, later):
            if not same(before := earlier.get(key), after := later.get(key)):
                changes.append(Change(table, key, before, after))
    return changes
