"""What is known, and said, when the lexicon's file goes back to an older state."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from lexicon.store.record import FICHES, Change
from lexicon.store.step import name_of
from lexicon.text import counted


@dataclass(frozen=True)
class Setback:
    """The file went back: it lost `changes` that it once had. They are still held.

    `backup` has the lexicon as it was held just before, and `version` is that of the view after.
    """

    changes: Sequence[Change]
    backup: Path | None
    version: int

    def names(self, most: int) -> list[str]:
        """What to call the first `most` records that were lost, fiches first."""
        fiches_first = sorted(self.changes, key=lambda change: change.table != FICHES)
        return list(map(name_of, fiches_first[:most]))

    def __str__(self) -> str:
        held = f" The lexicon as it was held is in {self.backup}." if self.backup else ""
        older = counted(len(self.changes), "record")
        return f"was replaced by a copy that is older in {older}. The newer were kept.{held}"
