"""Taking back a step of any age, and sparing the work that has been done since."""

from collections.abc import Iterator
from typing import NamedTuple

from lexicon.languages import language_name
from lexicon.schema import Json
from lexicon.store.field_merge import merge_apart, resolve
from lexicon.store.languages import settings_that_keep, still_used
from lexicon.store.record import (
    FICHES,
    LANGUAGES,
    SETTINGS,
    TABLES,
    Change,
    content,
    essence,
    unstamped,
)
from lexicon.store.step import Step, StepKind, name_of
from lexicon.store.transaction import Transaction
from lexicon.store.view import View
from lexicon.support.progress import tracked

_REPORT_EVERY = 2000
_CHANGED_SINCE = "changed since, so it stays"


class Spared(NamedTuple):
    """Later work that a revert left alone. `key` is the record's, and `name` is for people."""

    key: str
    name: str
    why: str

    def __str__(self) -> str:
        return f"{self.name}: {self.why}"


class Reverted(NamedTuple):
    """What a revert did. `label` is that of the step taken back, and `changed` counts records."""

    label: str
    changed: int
    spared: list[Spared]


def revert(transaction: Transaction, step: Step) -> Reverted:
    """Take back a step. A record untouched since is restored exactly.

    Every undo, redo and revert comes here.
    """
    transaction.kind, transaction.reverts = StepKind.REVERT, step.id
    start = transaction.view
    spared = []
    for change in tracked(step.changes, "Taking back", _REPORT_EVERY):
        if change.table not in TABLES:
            continue
        why = _revert_record(transaction, change)
        if why:
            spared.append(Spared(change.key, name_of(change), why))
    spared += _keep_languages_in_use(transaction, start)
    return Reverted(step.label, len(transaction.changes()), spared)


def _revert_record(transaction: Transaction, change: Change) -> str:
    """Take back the change to one record. Returns what was spared, if anything."""
    table, key = change.table, change.key
    record = transaction.record(table, key)
    if record == change.after or essence(record) == essence(change.after):
        transaction.write(table, key, content(change.before), restores=change.before)
        return ""
    if essence(record) == essence(change.before):
        return ""
    before, after, current = content(change.before), content(change.after), content(record)
    if current is None:
        return "removed since, and not brought back"
    if before is None or after is None:
        return _CHANGED_SINCE
    merged, conflicts = merge_apart(after, current, before)
    # Where the step and later work touched the same field, the later work stands, unflagged.
    standing = merged.get("conflicts", [])
    merged["conflicts"] = conflicts
    while merged["conflicts"]:
        merged = resolve(merged, "ours")
    del merged["conflicts"]
    if standing:
        merged["conflicts"] = standing
    if unstamped(merged) != unstamped(current):
        transaction.write_as_edited(table, key, merged)
    fields = ", ".join(_differing_fields(before, merged))
    return f"later changes stay ({fields})" if table == FICHES and fields else _CHANGED_SINCE


def _keep_languages_in_use(transaction: Transaction, start: View) -> Iterator[Spared]:
    """Keep listed the languages that fiches still use, though they came in with the step."""
    end = transaction.view
    kept = still_used([start], end)
    # Fiches that come back may bring a language that has gone since.
    back = _languages_brought(transaction) if end.snapshot.get(SETTINGS, LANGUAGES) else ()
    needed = [lang for lang in dict.fromkeys([*kept, *back]) if lang not in end.languages()]
    for setting in settings_that_keep(needed, [start], end):
        transaction.put(SETTINGS, setting)
    for lang in kept:
        yield Spared(LANGUAGES, language_name(lang), "other fiches use this language, so it stays")


def _languages_brought(transaction: Transaction) -> Iterator[str]:
    for _, _, before, after in transaction.changes():
        had = before.heading.terms if before and before.heading else {}
        if after and after.heading:
            yield from (lang for lang in after.heading.terms if lang not in had)


def _differing_fields(earlier: Json, later: Json) -> Iterator[str]:
    for name in unstamped(earlier | later):
        if name == "languages":
            old, new = earlier[name], later[name]
            yield from (lang for lang in old | new if old.get(lang) != new.get(lang))
        elif (earlier.get(name) or None) != (later.get(name) or None):
            yield name
