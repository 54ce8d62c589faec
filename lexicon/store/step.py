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
#: In the name of a record, so many characters are shown of each of these.
_TITLE_WIDTH = 40
_ID_WIDTH = 20
_FINDING_WIDTH = 60


class StepKind(StrEnum):
    """How a step came about."""

    EDIT = "edit"
    IMPORT = "import"
    PRUNING = "pruning"
    #: The file was replaced while it was open, and what it brought was merged in.
    ARRIVAL = "arrival"
    REVERT = "revert"


@dataclass(frozen=True)
class Step:
    """The changes of one edit, with who made them and when.

    `reverts` is the id of the step that this one takes back, if any.
    """

    id: str
    kind: StepKind
    label: str
    author: str
    time: str
    changes: Sequence[Change]
    reverts: str = ""

    def description(self) -> Json:
        """All but the changes, as JSON."""
        # A label may hold a file's name, and that need not be valid Unicode.
        return {name: valid_unicode(getattr(self, name)) for name in DESCRIBED}

    @classmethod
    def described(cls, description: Json, changes: Sequence[Change]) -> "Step":
        """The step with this `description` and these changes."""
        return cls(**description | {"kind": StepKind(description["kind"])}, changes=changes)


def name_of(change: Change) -> str:
    """What a person would call the record."""
    record = change.after if change.after and not change.after.removed else change.before
    if record and record.heading:
        title = shortened(record.heading.title(""), _TITLE_WIDTH)
        return f"{title} ({shortened(change.key, _ID_WIDTH)})"
    document = content(record) if change.table in (RULINGS, SETTLED) else None
    if document and change.table == RULINGS:
        return f"the ruling on {Ruling.from_json(document).form}"
    if document and change.table == SETTLED:
        verdict = "this is no term" if document["kind"] == NO_TERM else "this is right"
        about = " ".join(map(str, document["about"]))
        return f"“{verdict}” on {shortened(about, _FINDING_WIDTH)}"
    return f"the setting {change.key}" if change.table == SETTINGS else f"the record {change.key}"
