"""A TinyDB table whose writes cost what they change. The stock one copies the table each time."""

from collections.abc import Callable, Iterable, Iterator, Mapping, MutableMapping
from typing import Any

from tinydb import TinyDB
from tinydb.queries import QueryLike
from tinydb.table import Document, Table

from lexicon.schema import Json
from lexicon.store.record import record_of
from lexicon.store.storage import JournalStorage


class _Overlay(MutableMapping[str, Json]):
    """The documents that an update touches, over the table that it leaves alone."""

    def __init__(self, stored: Mapping[str, Any]) -> None:
        self._stored = stored
        self.touched: dict[str, Json | None] = {}

    def __getitem__(self, key: str) -> Json:
        # TinyDB updates a document in place, so one that was read counts as touched.
        if key not in self.touched:
            self.touched[key] = self._stored[key]
        if (document := self.touched[key]) is None:
            raise KeyError(key)
        return document

    def __setitem__(self, key: str, document: Json) -> None:
        self.touched[key] = document

    def __delitem__(self, key: str) -> None:
        self.touched[key] = None

    def __iter__(self) -> Iterator[str]:
        kept = [key for key in self._stored if key not in self.touched]
        return iter(kept + [key for key, doc in self.touched.items() if doc is not None])

    def __len__(self) -> int:
        return sum(1 for _ in self)


class JournalTable(Table):
    """Documents go by their own `id`. The numbers that stock TinyDB wants are only in the file."""

    document_id_class: Any = str
    _storage: JournalStorage

    def find(self, key: str) -> Json | None:
        found = self._read_table().get(key)
        return found if isinstance(found, dict) else None

    def search(self, cond: QueryLike) -> list[Document]:
        # Undo and merges change the records behind TinyDB's back, so its cache would go stale.
        self.clear_cache()
        return super().search(cond)

    def put(self, document: Json) -> None:
        """Insert a document, or replace it whole."""
        self.put_all([document])

    def put_all(self, documents: Iterable[Json]) -> None:
        with self._storage.transaction():
            for document in documents:
                self._storage.stage(self.name, document["id"], record_of(self.name, document))

    def discard(self, key: str) -> None:
        self._update_table(lambda table: table.pop(key, None))

    def _update_table(self, updater: Callable[[Any], Any]) -> None:
        with self._storage.transaction():
            overlay = _Overlay(self._read_table())
            updater(overlay)
            for key, document in overlay.touched.items():
                record = None if document is None else record_of(self.name, document)
                self._storage.stage(self.name, key, record)


class Database(TinyDB):
    table_class = JournalTable
    default_storage_class: Any = JournalStorage
