"""Saving what can be read of a damaged lexicon, into a new file."""

import re
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from lexicon.errors import FichierError, explain
from lexicon.fiche import new_id
from lexicon.store import arrival, git
from lexicon.store.journal import Journal
from lexicon.store.layout import write_lexicon
from lexicon.store.merge import count_conflicts
from lexicon.store.record import FICHES
from lexicon.store.salvage import Salvaged, salvage
from lexicon.store.snapshot import Snapshot
from lexicon.support.disk import replacing
from lexicon.support.unicode_marks import as_utf8

#: The last table closes, and then the file.
_WHOLE_END = re.compile(rb"\}\s*\}\s*\Z")
#: That end is sought in so many of the file's last bytes.
_TAIL = 100


@dataclass(frozen=True)
class Recovery:
    """How many fiches were saved, which lines were `lost`, and how many records are in conflict."""

    fiches: int
    lost: list[str]
    conflicts: int
    #: The file breaks off, so nobody can tell how much is missing.
    cut_short: bool


def recover(damaged: Path, new: Path) -> Recovery:
    """Write what can be read of a lexicon and its journal to a `new` file, and leave both alone."""
    if new.exists():
        raise FichierError(f"{new} exists already. Name a new file with -o.")
    try:
        data = as_utf8(damaged.read_bytes())
        contents, lost_lines = _readable_part(damaged, data)
        pending = Journal(damaged.resolve()).salvage()
        lacking = arrival.replayed(pending.changes, contents.tables, arrival.no_versions)
        tables = Snapshot.of(contents.tables).changed(lacking).tables()
        fiches = sum(1 for record in tables[FICHES].values() if not record.removed)
        if not fiches:
            raise FichierError(f"No fiche can be read in {damaged.name}. Try `fichier backups`.")
        with replacing(new) as file:
            write_lexicon(file, tables, contents.identity or new_id())
    except OSError as error:
        raise FichierError(f"Cannot recover {damaged}: {explain(error)}.") from None
    lost = [f"line {number}" for number in lost_lines]
    lost += [f"journal line {number}" for number in pending.unreadable]
    cut_short = not _WHOLE_END.search(data[-_TAIL:])
    return Recovery(fiches, lost, count_conflicts(tables), cut_short)


def _readable_part(damaged: Path, data: bytes) -> Salvaged:
    if b"<<<<<<< " in data:
        # While the merge is under way, git knows what the two sides began from.
        with suppress(FichierError):
            return Salvaged(git.merge_contents(*git.stages(damaged)), [])
    return salvage(data)
