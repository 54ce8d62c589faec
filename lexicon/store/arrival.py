"""Bringing what is held together with a file that has come from elsewhere.

Unlike git, a sync client does not say what the two have in common. So each record's list of edits
decides: the newer version stays, and two that have gone apart are merged from the latest version
known here that both come from. A record that the file lacks, with no mark, was never in it.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from lexicon.fiche import new_id
from lexicon.store.author import now
from lexicon.store.filed import Fiches, keys_to_compare
from lexicon.store.languages import with_languages_kept
from lexicon.store.lineage import Age, age, edits_of, joined, likely_age
from lexicon.store.merge import are_strangers, id_aside, merge_records, moved_aside
from lexicon.store.record import FICHES, SETTINGS, TABLES, Change, Record, Tables, content, same
from lexicon.store.snapshot import Snapshot
from lexicon.store.step import Step, StepKind

#: Gives the versions that a record is known to have had, oldest first, from its table and key.
Versions = Callable[[str, str], Sequence[Record]]


def no_versions(table: str, key: str) -> Sequence[Record]:
    """The `Versions` of whoever has no steps to consult."""
    return ()


def lacking(held: Tables, arrived: Tables, versions: Versions) -> list[Change]:
    """The changes to the arrived tables after which they hold all that is `held`, too."""
    outcome: dict[tuple[str, str], Record] = {}
    displaced = []

    def changes() -> list[Change]:
        every = (
            Change(table, key, arrived[table].get(key), record)
            for (table, key), record in outcome.items()
        )
        return [change for change in every if not same(change.before, change.after)]

    # Other programs' tables are never changed here, so the file's are always the right ones.
    for table in TABLES:
        our_records, their_records = held.get(table, {}), arrived.get(table, {})
        # A journal holds a few records, and they need not be told from all of the file's.
        keys = (
            keys_to_compare(our_records, their_records)
            if isinstance(our_records, Fiches)
            else our_records
        )
        for key in keys:
            ours, theirs = our_records.get(key), their_records.get(key)
            if ours is None:
                continue
            if theirs is None:
                outcome[table, key] = ours
            elif same(ours, theirs):
                continue
            elif are_strangers(ours, theirs) and likely_age(ours, theirs) is Age.APART:
                # The earlier fiche keeps the id, so that both colleagues decide alike.
                earlier, later = sorted((ours, theirs), key=_created)
                outcome[table, key] = earlier
                new_key = id_aside(key, later)
                displaced.append((new_key, moved_aside(key, later, new_key)))
            else:
                outcome[table, key] = _reconciled(table, key, ours, theirs, versions)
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

    def all_versions(table: str, key: str) -> list[Record]:
        return [*versions(table, key), *journalled[table, key]]

    return lacking(held, file, all_versions)


def went_back(change: Change, earlier_file: Tables) -> bool:
    """For one of the `lacking` changes: whether the file has lost something that it once had."""
    had = earlier_file.get(change.table, {}).get(change.key)
    if had is None or content(change.before) in (content(had), content(change.after)):
        return False
    return change.before is None or likely_age(change.before, had) in (Age.OLDER, Age.APART)


def foreign_lost(held: Tables, arrived: Tables) -> int:
    """How many records of other programs' tables are held, and not in the arrived file."""
    foreign = held.keys() - set(TABLES)
    return sum(len(held[table].keys() - arrived.get(table, {}).keys()) for table in foreign)


def as_step(label: str, changes: Sequence[Change]) -> Step:
    """Changes that came from elsewhere, in the name of those who last wrote their records."""
    written = (content(change.after) or {} for change in changes)
    writers = {str(document.get("changed_by", "")) for document in written} - {""}
    return Step(new_id(), StepKind.ARRIVAL, label, ", ".join(sorted(writers)), now(), changes)


def _reconciled(table: str, key: str, ours: Record, theirs: Record, versions: Versions) -> Record:
    """The version that stays, of two that differ: the newer, or else a merge of both."""
    standing = likely_age(theirs, ours)
    if standing in (Age.NEWER, Age.LEVEL):
        return joined(table, key, content(theirs), [theirs, ours])
    known = versions(table, key)
    if standing is Age.OLDER and _is_only_stale(theirs, ours, known):
        return ours
    ancestors = [version for version in known if _precedes(version, ours, theirs)]
    base = max(reversed(ancestors), key=_progress, default=None)
    return merge_records(table, key, base, ours, theirs) or ours


def _is_only_stale(older: Record, ours: Record, known: Sequence[Record]) -> bool:
    """Whether an older version holds nothing new. Another program may have edited it."""
    as_it_was = [version for version in known if age(version, older) is Age.LEVEL]
    if as_it_was:
        return content(older) in map(content, as_it_was)
    # With no edit listed it is another program's, and is merged unless we have removed it.
    return bool(edits_of(older)) or ours.removed


def _precedes(version: Record, *others: Record) -> bool:
    return all(likely_age(version, other) in (Age.OLDER, Age.LEVEL) for other in others)


def _progress(version: Record) -> tuple[int, str]:
    """A sort key for how far on a version is: the number of its edits, and then the last."""
    edits = edits_of(version)
    return len(edits), max(edits, default="")


def _created(record: Record) -> tuple[str, bytes]:
    return record.heading.created if record.heading else "", record.raw
