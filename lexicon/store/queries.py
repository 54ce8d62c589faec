"""TinyDB's queries over the records of a snapshot."""

from collections.abc import Mapping
from typing import Any

from tinydb.queries import QueryLike
from tinydb.storages import Storage
from tinydb.table import Table as TinyTable

from lexicon.schema import Json
from lexicon.store.snapshot import RecordTable

_NAME = "records"


class _TableStorage(Storage):
    def __init__(self, table: RecordTable) -> None:
        self._table = table

    def read(self) -> dict[str, Any]:
        records = self._table.records().items()
        return {_NAME: {key: record.document() for key, record in records if not record.removed}}

    def write(self, data: Mapping[str, Any]) -> None:
        raise TypeError("A snapshot cannot be changed. Use a transaction.")


class _KeyedTable(TinyTable):
    """A table keyed by each document's `id`. Stock TinyDB's numbers are only in the file."""

    document_id_class: Any = str


def search(table: RecordTable, condition: QueryLike) -> list[Json]:
    """The documents of a table that meet a TinyDB condition. Marks are left out."""
    found = _KeyedTable(_TableStorage(table), _NAME).search(condition)
    return [dict(document) for document in found]
