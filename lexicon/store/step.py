"""A step: what one edit did to the lexicon."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from lexicon.ruling import Ruling
from lexicon.schema import Json
from lexicon.store.record import NO_TERM, RULINGS, SETTINGS, SETTLED, Change, content
from lexicon.text import shortened, valid_unicode

#: What a step has besides its changes.
DESCRIBED = ("id", "kind", "label", "author", "time", "reverts")


class StepKind(StrEnum):
    EDIT = "edit"
    IMPORT = "import"
    PRUNING = "pruning"
    #: The file was replaced while it was open, and what it brought was merged in.
    ARRIVAL = "arrival"
    REVERT = "revert"


@dataclass(frozen=True)
class Step:
    """`reverts` is the id of the step that this one takes back, if any."""

    id: str
    kind: StepKind
    label: str
    author: str
    time: str
    changes: Sequence[Change]
    reverts: str = ""

    def description(self) -> Json:
        """All but the changes."""
        # A label may hold a file's name, and that need not be valid Unicode.
        return {name: valid_unicode(getattr(self, name)) for name in DESCRIBED}

    @classmethod
    def described(cls, description: Json, changes: Sequence[Change]) -> "Step":
        return cls(**description | {"kind": StepKind(description["kind"])}, changes=changes)


def name_of(change: Change) -> str:
    """What a person would call the record."""
    record = change.after if change.after and not change.after.removed else change.before
    if record and record.heading:
        return f"{shortened(record.heading.title(''), 40)} ({shortened(change.key, 20)})"
    if change.table == RULINGS and (ruling := content(record)):
        return f"the ruling on {Ruling.from_json(ruling).form}"
    if change.table == SETTLED and (settled := content(record)):
        verdict = "this is no term" if settled["kind"] == NO_TERM else "this is right"
        return f"“{verdict}” on {shortened(' '.join(map(str, settled['about'])), 60)}"
    return f"the setting {change.key}" if change.table == SETTINGS else f"the record {change.key}"
