"""Random git histories of one fiche, against a three-way merge of plain sets."""

import random
from typing import NamedTuple

import pytest

from lexicon.store.author import now
from lexicon.store.lineage import MOST_EDITS, succeeding
from lexicon.store.merge import merge_records
from lexicon.store.record import FICHES, Record
from tests.support import fiche


class Commit(NamedTuple):
    number: int
    parent: "Commit | None"
    ancestors: frozenset[int]
    subjects: frozenset[str]
    record: Record


def edited(record, subjects):
    document = fiche("a", " | ".join(sorted(subjects)), fr="pont").to_json()
    return succeeding(FICHES, "a", document, [record], now())


def merged(base, ours, theirs):
    """The expected subjects, and the record as git and the driver would leave it."""
    kept = (ours.subjects & theirs.subjects) | ((ours.subjects | theirs.subjects) - base.subjects)
    if base.record in (ours.record, theirs.record):
        return kept, theirs.record if base.record == ours.record else ours.record
    return kept, merge_records(FICHES, "a", base.record, ours.record, theirs.record)


def common_base(history, ours, theirs):
    """None where there are several, and git would make one up."""
    shared = ours.ancestors & theirs.ancestors
    latest = history[max(shared)]
    return latest if latest.ancestors == shared else None


@pytest.mark.parametrize("seed", range(12))
def test_merges_and_cherry_picks_lose_no_edit(seed):
    chance = random.Random(seed)
    for _ in range(20):
        history = [Commit(0, None, frozenset([0]), frozenset(), edited(None, ()))]
        for number in range(1, 25):
            ours, theirs = chance.choice(history[-6:]), chance.choice(history)
            action, ancestors = chance.choice(["edit", "merge", "pick"]), ours.ancestors | {number}
            if action == "merge" and (base := common_base(history, ours, theirs)):
                subjects, record = merged(base, ours, theirs)
                ancestors |= theirs.ancestors
            elif action == "pick" and theirs.parent:
                subjects, record = merged(theirs.parent, ours, theirs)
            else:
                subjects, record = ours.subjects | {f"s{number}"}, ours.record
                for _ in range(chance.choice([1, 1, 1, 2, MOST_EDITS // 2, MOST_EDITS + 1])):
                    record = edited(record, subjects)
            assert set(record.heading.subjects) == subjects
            history.append(Commit(number, ours, ancestors, subjects, record))
