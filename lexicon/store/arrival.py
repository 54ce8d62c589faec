"""Bringing what is held together with a file that has come from elsewhere.

Unlike git, a sync client does not say what the two have in common. So each record's list of edits
decides: the newer version stays, and two that have gone apart are merged from the latest version
known here that both come from. A record that the file lacks, with no mark, was never in it.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from lexicon.store.languages import with_languages_kept
from lexicon.store.lineage import Age, age, edits_of, joined, likely_age
from lexicon.store.merge import are_strangers, merge_records, moved_aside
from lexicon.store.record import FICHES, SETTINGS, TABLES, Change, Record, Tables, content, same
from lexicon.store.snapshot import Snapshot

#: Gives the versions that a record is known to have had, oldest first, from its table and key.
Versions = Callable[[str, str], Sequence[Record]]


def lacking(held: Tables, arrived: Tables, versions: Versions) -> list[Change]:
    """The changes to the arrived tables after which they hold all that is `held`, too."""
    outcome: dict[tuple[str, str], Record] = {}
    displaced = []

    def changes() -> list[Change]:
        every = (
            Change(t, key, arrived[t].get(key), record) for (t, key), record in outcome.items()
        )
        return [change for change in every if not same(change.before, change.after)]

    # Other programs' tables are never changed here, so the file's are always the right ones.
    for table in TABLES:
        theirs = arrived.get(table, {})
        for key, our in held.get(table, {}).items():
            their = theirs.get(key)
            if their is None:
                outcome[table, key] = our
            elif same(our, their):
                continue
            elif are_strangers(our, their) and likely_age(our, their) is Age.APART:
                # The earlier fiche keeps the id, so that both colleagues decide alike.
                outcome[table, key], later = sorted((our, their), key=_created)
                displaced.append(moved_aside(key, later))
            else:
                outcome[table, key] = _reconciled(table, key, our, their, versions)
    for key, moved in displaced:
        known = outcome.get((FICHES, key)) or arrived[FICHES].get(key)
        outcome[FICHES, key] = _reconciled(FICHES, key, known, moved, versions) if known else moved
    merged = with_languages_kept([held, arrived], Snapshot.of(arrived).changed(changes()))
    outcome |= {(SETTINGS, key): record for key, record in merged.table(SETTINGS).records().items()}
    return changes()


def replayed(changes: Iterable[Change], file: Tables, versions: Versions) -> list[Change]:
    """What a journal's changes come to, on a file that may not be the one they were made to."""
    held: defaultdict[str, dict[str, Record]] = defaultdict(dict)
    journalled: defaultdict[tuple[str, str], list[Record]] = defaultdict(list)
    for table, key, before, after in changes:
        journalled[table, key] += filter(None, (before, after))
        if after:
            held[table][key] = after
    return lacking(held, file, lambda table, key: [*versions(table, key), *journalled[table, key]])


def went_back(change: Change, earlier_file: Tables) -> bool:
    """For one of the `lacking` changes: whether the file has lost something that it once had."""
    had = earlier_file.get(change.table, {}).get(change.key)
    if had is None or content(change.before) in (content(had), content(change.after)):
        return False
    return change.before is None or likely_age(change.before, had) in (Age.OLDER, Age.APART)


def _reconciled(table: str, key: str, ours: Record, theirs: Record, versions: Versions) -> Record:
    standing = likely_age(theirs, ours)
    if standing in (Age.NEWER, Age.LEVEL):
        return joined(table, key, content(theirs), [theirs, ours])
    known = versions(table, key)
    twins = [version for version in known if age(version, theirs) is Age.LEVEL]
    if standing is Age.OLDER:
        # An old version that differs from how it was here has been edited by another program.
        edited = twins and content(theirs) not in map(content, twins)
        if not edited and (twins or edits_of(theirs) or ours.removed):
            return ours
    ancestors = [version for version in known if _precedes(version, ours, theirs)]
    base = max(reversed(ancestors), key=_progress, default=None)
    return merge_records(table, key, base, ours, theirs) or ours


def _precedes(version: Record, *others: Record) -> bool:
    return all(likely_age(version, other) in (Age.OLDER, Age.LEVEL) for other in others)


def _progress(version: Record) -> tuple[int, str]:
    edits = edits_of(version)
    return len(edits), max(edits, default="")


def _created(record: Record) -> tuple[str, bytes]:
    return record.heading.created if record.heading else "", record.raw
