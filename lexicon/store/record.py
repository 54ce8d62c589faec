"""A stored document, the mark that a removed one leaves, and a change to either.

Documents stay in memory as their JSON. That takes a fifth of the room of parsed ones, cannot be
altered by accident, and makes writing the file a matter of joining lines.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import orjson

from lexicon.errors import FichierError
from lexicon.fiche import Fiche
from lexicon.heading import Heading, heading_of
from lexicon.ruling import Ruling
from lexicon.schema import EDITS, STAMPS, Json, check_conflicts, checked_fiche

FICHES = "fiches"
RULINGS = "rulings"
SETTINGS = "settings"
PRUNINGS = "prunings"
#: Findings that the user has settled. The underscore keeps clear of other programs' tables.
SETTLED = "_settled"
#: The kind of a settled record that rejects a term candidate.
NO_TERM = "no-term"
TABLES = (SETTINGS, RULINGS, SETTLED, PRUNINGS, FICHES)
#: The key by which a mark names the table that its record was removed from.
REMOVED_FROM = "_from"

#: The setting that lists the lexicon's languages.
LANGUAGES = "languages"
#: The setting that lists those of them that are not shown.
HIDDEN = "hidden"
#: Begins the id of a setting that holds a language's scheme.
SCHEME = "scheme:"
#: Begins the id of a setting that holds what a thesaurus said of its concept scheme.
THESAURUS = "thesaurus:"
#: By table, the keys that a record must have, and their types.
_REQUIRED: dict[str, dict[str, type]] = {
    SETTINGS: {"value": list},
    SETTLED: {"kind": str, "about": list, "seen": str},
    PRUNINGS: {"lang": str, "applied": str, "decisions": list, "protected": list, "changes": list},
}


@dataclass(slots=True, unsafe_hash=True)
class Record:
    """A stored document as its JSON, or with `removed` only the mark that one was here.

    It is never altered.
    """

    raw: bytes
    is_fiche: bool = False
    removed: bool = False
    _heading: Heading | None = field(default=None, compare=False)

    @property
    def heading(self) -> Heading | None:
        """The fiche's heading, parsed on first use. None for any other record."""
        if self.is_fiche and self._heading is None:
            self._heading = heading_of(orjson.loads(self.raw))
        return self._heading

    @property
    def is_live(self) -> bool:
        """Whether it is a fiche, and not retired. Most need not be parsed for that."""
        return self.is_fiche and not (b'"retired"' in self.raw and self.document().get("retired"))

    def document(self) -> Json:
        """A newly parsed copy, without the list of its edits, which only `lineage` reads."""
        document: Json = orjson.loads(self.raw)
        document.pop(EDITS, None)
        return document


#: Records by table and key. A mark stands under the key of the record that it replaces.
Tables = Mapping[str, Mapping[str, Record]]


class Change(NamedTuple):
    """One record, before and after. A side is None where the file has never heard of it."""

    table: str
    key: str
    before: Record | None
    after: Record | None

    def reversed(self) -> "Change":
        """The change that takes this one back."""
        return self._replace(before=self.after, after=self.before)


def empty_tables() -> dict[str, dict[str, Record]]:
    return {name: {} for name in TABLES}


def record_of(table: str, document: Any, raw: bytes = b"") -> Record:
    """Check a document and wrap it. This is the only way in, wherever it comes from.

    `raw` is its JSON, if that is at hand.
    """
    if not isinstance(document, dict):
        raise FichierError("this is not a record")
    if table not in TABLES:
        return Record(raw or _dumped(document))
    removed = REMOVED_FROM in document
    is_fiche = table == FICHES and not removed
    if is_fiche:
        mended = checked_fiche(document)
        if mended is not document:
            document, raw = mended, b""
    if not (isinstance(document.get("id"), str) and document["id"]):
        raise FichierError("this record has no id")
    if is_fiche:
        return Record(raw or _dumped(document), is_fiche=True)
    if not removed:
        _check_other(table, document)
    return Record(raw or _dumped(document), removed=removed)


def content(record: Record | None) -> Json | None:
    """What a record says, or None if it is absent or removed."""
    return None if record is None or record.removed else record.document()


def fiche_in(record: Record | None) -> Fiche | None:
    """The fiche that a record holds, or None if it is absent or removed."""
    document = content(record)
    return None if document is None else Fiche.from_checked(document)


def essence(record: Record | None) -> Json | None:
    """A record's content, apart from who wrote it and when."""
    document = content(record)
    return None if document is None else unstamped(document)


def unstamped(document: Json) -> Json:
    """A copy of a document without the stamps that say who wrote it and when."""
    return {key: value for key, value in document.items() if key not in STAMPS}


def same(first: Record | None, second: Record | None) -> bool:
    """Whether two records are one version, however each is laid out."""
    if first is None or second is None:
        return first is second
    return first.raw == second.raw or bool(orjson.loads(first.raw) == orjson.loads(second.raw))


def changes_to_json(changes: Iterable[Change]) -> list[Any]:
    """Changes as lists for orjson, which takes each record's JSON as it is."""

    def embedded(record: Record | None) -> orjson.Fragment | None:
        return None if record is None else orjson.Fragment(record.raw)

    return [
        [change.table, change.key, embedded(change.before), embedded(change.after)]
        for change in changes
    ]


def changes_from_json(data: list[Any]) -> list[Change]:
    """The changes that `changes_to_json` wrote. Every record is checked."""
    return [
        Change(table, key, before and record_of(table, before), after and record_of(table, after))
        for table, key, before, after in data
    ]


def _check_other(table: str, document: Json) -> None:
    """Check a record that is neither a fiche nor a mark."""
    check_conflicts(document.get("conflicts", []))
    for name, kind in _REQUIRED.get(table, {}).items():
        if not isinstance(document.get(name), kind):
            raise FichierError(f"{name} must be {'a list' if kind is list else 'text in quotes'}")
    if table == RULINGS:
        Ruling.from_json(document)
    elif table == PRUNINGS:
        if not all(isinstance(change, list) and len(change) == 4 for change in document["changes"]):
            raise FichierError("changes must each list a table, an id, and the record twice")
    elif table == SETTINGS:
        name, values = document["id"], document["value"]
        if name in (LANGUAGES, HIDDEN) and not all(isinstance(lang, str) for lang in values):
            raise FichierError(f"the setting {name} must list language codes")
        if name.startswith(SCHEME) and not all(type(rank) is int and rank for rank in values):
            raise FichierError(f"the setting {name} must list ranks, such as [1, 3, -1]")


def _dumped(document: Json) -> bytes:
    try:
        # orjson leaves a kilobyte of slack behind each result; the copy gives it back.
        return bytes(memoryview(orjson.dumps(document)))
    except orjson.JSONEncodeError:
        raise FichierError("The text holds bytes that are not valid Unicode.") from None
