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
    """The records of one table: the older ones, and the recent changes over them.

    Neither mapping is ever altered. In `_recent`, None hides an older record.
    """

    _older: Mapping[str, Record] = field(default_factory=dict)
    _recent: Mapping[str, Record | None] = field(default_factory=dict)

    def get(self, key: str) -> Record | None:
        return self._recent[key] if key in self._recent else self._older.get(key)

    def records(self) -> Mapping[str, Record]:
        """All the records as one mapping, marks included."""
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
        """A new table with these records set. None takes one out."""
        table = RecordTable(self._older, {**self._recent, **updates})
        return RecordTable(table.records()) if len(table._recent) > _MOST_RECENT else table


@dataclass(frozen=True, eq=False)
class Snapshot:
    """Every table of a lexicon, by name."""

    _tables: Mapping[str, RecordTable]

    @classmethod
    def of(cls, tables: Tables) -> "Snapshot":
        """A snapshot that shares these `tables`, so they must not be altered afterwards."""
        return cls({name: RecordTable(records) for name, records in tables.items()})

    def table(self, name: str) -> RecordTable:
        """The table of that name, or an empty one."""
        return self._tables.get(name) or RecordTable()

    def get(self, table: str, key: str) -> Record | None:
        """The record or the mark under a key, if there is one."""
        return self.table(table).get(key)

    def tables(self) -> Tables:
        return {name: table.records() for name, table in self._tables.items()}

    def changed(self, changes: Iterable[Change]) -> "Snapshot":
        """A new snapshot after these changes. It shares the tables that they leave alone."""
        updates: defaultdict[str, dict[str, Record | None]] = defaultdict(dict)
        for change in changes:
            updates[change.table][change.key] = change.after
        touched = {name: self.table(name).changed(records) for name, records in updates.items()}
        return Snapshot({**self._tables, **touched})


def differences(old: Tables, new: Tables) -> list[Change]:
    """The changes that lead from the `old` tables to the `new`."""
    changes = []
    for table in {**old, **new}:
        earlier, later = old.get(table, {}), new.get(table, {})
        for key in keys_to_compare(earlier, later):
            before, after = earlier.get(key), later.get(key)
            if not same(before, after):
                changes.append(Change(table, key, before, after))
    return changes
