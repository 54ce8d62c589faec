"""Which of two versions of a record comes from the other.

Each record lists the times of the edits that it has taken in, an undo and a removal included. A
version that lists all of another's, and more, is newer. Times serve only as names here, so clocks
need not agree. A merge lists those of both sides.

A record of format 1 has no list. Its one known edit is its `changed`.
"""

from collections.abc import Collection, Sequence
from enum import Enum, auto
from typing import NamedTuple

import orjson

from lexicon.schema import EDITS, Json
from lexicon.store.author import now
from lexicon.store.record import REMOVED_FROM, Record, content, record_of

#: A full list drops its oldest edit, and is then taken to hold all that are older still.
MOST_EDITS = 24
#: So many earlier edits leave room for a new one.
_MOST_EARLIER = MOST_EDITS - 1


class Age(Enum):
    """How one version of a record stands to another."""

    NEWER = auto()
    OLDER = auto()
    #: They list the same edits. If they differ, another program has changed one.
    LEVEL = auto()
    #: Each has an edit that the other lacks.
    APART = auto()


class _Lineage(NamedTuple):
    """What a record says of its past. `listed` is whether it has a list of edits."""

    edits: frozenset[str]
    listed: bool
    created: str
    changed: str
    replaces: str


def edits_of(record: Record | None) -> frozenset[str]:
    """The edits that a record is known to have taken in."""
    return frozenset() if record is None else _lineage(record).edits


def age(record: Record, other: Record) -> Age:
    """How `record` stands to `other` by their lists. A full list is given the benefit of doubt."""
    return _by_lists(_lineage(record), _lineage(other))


def comes_after(record: Record | None, other: Record) -> bool:
    """Whether `record` has taken in every edit of `other`. It need have no more."""
    return record is not None and age(record, other) in (Age.NEWER, Age.LEVEL)


def likely_age(record: Record, other: Record) -> Age:
    """As `age`, but where one of them has no list, by what its stamps suggest."""
    first, second = _lineage(record), _lineage(other)
    by_lists = _by_lists(first, second)
    if by_lists is not Age.APART:
        return by_lists
    if _seems_to_follow(first, second):
        return Age.NEWER
    return Age.OLDER if _seems_to_follow(second, first) else Age.APART


def related(record: Record, other: Record) -> bool:
    """Whether the two go back to one record, and were not each made under the same key."""
    first, second = _lineage(record), _lineage(other)
    if first.created and second.created:
        return first.created == second.created
    return bool(first.edits & second.edits)


def succeeding(
    table: str, key: str, document: Json | None, earlier: Sequence[Record | None], time: str
) -> Record:
    """The version that an edit at `time` makes of the `earlier`. With no document, a mark."""
    kept = sorted(_all_edits(earlier) - {time})[-_MOST_EARLIER:]
    return _with_edits(table, key, document, [*kept, time])


def joined(
    table: str,
    key: str,
    document: Json | None,
    sides: Sequence[Record],
    passed_over: frozenset[str] = frozenset(),
) -> Record:
    """The version with this content that comes after all the `sides`. It may be one of them.

    It does not claim the edits that the merge has `passed_over`.
    """
    for side in sides:
        leads = all(likely_age(side, other) in (Age.NEWER, Age.LEVEL) for other in sides)
        if leads and content(side) == document:
            return side
    edits = sorted(_all_edits(sides) - passed_over)[-MOST_EDITS:]
    # A side that lists all these edits and says something else is only passed by one more.
    if any(edits_of(side) >= set(edits) and content(side) != document for side in sides):
        edits = [*edits[-_MOST_EARLIER:], now()]
    return _with_edits(table, key, document, edits)


def _all_edits(records: Sequence[Record | None]) -> set[str]:
    return {edit for record in records if record for edit in edits_of(record)}


def _with_edits(table: str, key: str, document: Json | None, edits: Collection[str]) -> Record:
    body = {"id": key, REMOVED_FROM: table} if document is None else document
    return record_of(table, body | {EDITS: sorted(edits)})


def _lineage(record: Record) -> _Lineage:
    document = orjson.loads(record.raw)
    created, changed, replaces = (
        str(document.get(stamp, "")) for stamp in ("created", "changed", "replaces")
    )
    listed = isinstance(document.get(EDITS), list)
    if listed:
        edits = frozenset(map(str, document[EDITS]))
    else:
        edits = frozenset([changed] if changed else [])
    return _Lineage(edits, listed, created, changed, replaces)


def _by_lists(first: _Lineage, second: _Lineage) -> Age:
    if _holds(first, second):
        return Age.LEVEL if _holds(second, first) else Age.NEWER
    return Age.OLDER if _holds(second, first) else Age.APART


def _holds(later: _Lineage, earlier: _Lineage) -> bool:
    """Whether `later` lists every edit of `earlier`, or may have dropped it from a full list."""
    forgotten_before = min(later.edits) if len(later.edits) >= MOST_EDITS else ""
    return all(edit < forgotten_before for edit in earlier.edits - later.edits)


def _seems_to_follow(later: _Lineage, earlier: _Lineage) -> bool:
    """Whether the stamps suggest that `later` comes from `earlier`, where one has no list."""
    if later.created != earlier.created or not earlier.changed:
        return False
    if not later.listed and earlier.changed in (later.changed, later.replaces):
        return True
    return not earlier.listed and earlier.changed <= min(later.edits, default="")
