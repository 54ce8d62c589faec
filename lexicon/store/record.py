"""A stored document, and a change to one.

Documents stay in memory as their JSON. That takes a fifth of the room of parsed ones, cannot be
altered by accident, and makes writing the file a matter of joining lines.
"""

from typing import NamedTuple

import orjson

from lexicon.errors import FichierError
from lexicon.heading import Heading, heading_of
from lexicon.ruling import Ruling
from lexicon.schema import Json, checked_fiche

FICHES = "fiches"
RULINGS = "rulings"
SETTINGS = "settings"
PRUNINGS = "prunings"
TABLES = (SETTINGS, RULINGS, PRUNINGS, FICHES)


class Record(NamedTuple):
    raw: bytes
    heading: Heading | None

    def document(self) -> Json:
        document: Json = orjson.loads(self.raw)
        return document


Tables = dict[str, dict[str, Record]]


class Change(NamedTuple):
    """`before` is None for a new record, `after` for one that is taken back."""

    table: str
    key: str
    before: Record | None
    after: Record | None


def empty_tables() -> Tables:
    return {name: {} for name in TABLES}


def record_of(table: str, document: Json, raw: bytes = b"") -> Record:
    """Check a document's shape, and wrap it."""
    if not isinstance(document, dict):
        raise FichierError("this is not a record")
    if table == FICHES and (mended := checked_fiche(document)) is not document:
        document, raw = mended, b""
    if table in TABLES and not (isinstance(document.get("id"), str) and document["id"]):
        raise FichierError("this record has no id")
    if table == RULINGS:
        Ruling.from_json(document)
    if table == SETTINGS and not isinstance(document.get("value"), list):
        raise FichierError("this setting has no value")
    try:
        # orjson leaves a kilobyte of slack behind each result; the copy gives it back.
        raw = raw or bytes(memoryview(orjson.dumps(document)))
    except orjson.JSONEncodeError:
        raise FichierError("The text holds bytes that are not valid Unicode.") from None
    return Record(raw, heading_of(document) if table == FICHES else None)


def same(one: Record | None, other: Record | None) -> bool:
    if one is None or other is None:
        return one is other
    return one.raw == other.raw or one.document() == other.document()


def changes_to_json(changes: list[Change]) -> bytes:
    def embedded(record: Record | None) -> orjson.Fragment | None:
        return None if record is None else orjson.Fragment(record.raw)

    return orjson.dumps([[c.table, c.key, embedded(c.before), embedded(c.after)] for c in changes])


def changes_from_json(data: bytes) -> list[Change]:
    return [
        Change(table, key, before and record_of(table, before), after and record_of(table, after))
        for table, key, before, after in orjson.loads(data)
    ]
