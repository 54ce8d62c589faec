"""The states that each record has gone through here, to be laid over a file from elsewhere."""

from collections.abc import Iterable

from lexicon.store.merge import merge_records
from lexicon.store.record import Change, Record, Tables, same


class History:
    def __init__(self, changes: Iterable[Change] = ()) -> None:
        self._states: dict[tuple[str, str], list[Record | None]] = {}
        self.note(changes)

    def note(self, changes: Iterable[Change]) -> None:
        for table, key, before, after in changes:
            self._states.setdefault((table, key), []).extend((before, after))

    def lay_over(self, tables: Tables) -> list[Change]:
        """Bring our changes into `tables`, and return what that changed there."""
        changes = []
        for (table, key), states in self._states.items():
            found = tables.setdefault(table, {}).get(key)
            if any(same(found, state) for state in states):
                outcome = {key: states[-1]}
            else:
                outcome = merge_records(table, key, _ancestor(states, found), states[-1], found)
            for new_key, record in outcome.items():
                if not same(before := tables[table].get(new_key), record):
                    changes.append(Change(table, new_key, before, record))
        apply(tables, changes)
        return changes


def _ancestor(states: list[Record | None], found: Record | None) -> Record | None:
    """The latest of our states that `found` is known to come from, else the one we began with."""
    theirs = found.document() if found else {}
    ours = [(state, state.document()) for state in states if state]
    for state, document in reversed(ours):
        if "changed" in document and document["changed"] == theirs.get("replaces"):
            return state
    if states[0] is None and ours and ours[0][1].get("created", "") == theirs.get("created"):
        return ours[0][0]
    return states[0]


def apply(tables: Tables, changes: Iterable[Change]) -> None:
    for table, key, _, after in changes:
        if after is None:
            tables.setdefault(table, {}).pop(key, None)
        else:
            tables.setdefault(table, {})[key] = after


def differences(old: Tables, new: Tables) -> list[Change]:
    return [
        Change(table, key, before, after)
        for table in old | new
        for key in old.get(table, {}) | new.get(table, {})
        if not same(before := old.get(table, {}).get(key), after := new.get(table, {}).get(key))
    ]
