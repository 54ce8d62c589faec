"""Saving what can be read of a damaged lexicon, into a new file."""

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


@dataclass(frozen=True)
class Recovery:
    fiches: int
    lost: list[str]
    conflicts: int


def recover(damaged: Path, new: Path) -> Recovery:
    if new.exists():
        raise FichierError(f"{new} exists already. Name a new file with -o.")
    try:
        contents, lost_lines = _readable_part(damaged)
        pending = Journal(damaged.resolve()).salvage()
        lacking = arrival.replayed(pending.changes, contents.tables, lambda *_: ())
        tables = Snapshot.of(contents.tables).changed(lacking).tables()
        fiches = sum(not record.removed for record in tables[FICHES].values())
        if not fiches:
            raise FichierError(f"No fiche can be read in {damaged.name}. Try `fichier backups`.")
        with replacing(new) as file:
            write_lexicon(file, tables, contents.identity or new_id())
    except OSError as error:
        raise FichierError(f"Cannot recover {damaged}: {explain(error)}.") from None
    lost = [f"line {n}" for n in lost_lines] + [f"journal line {n}" for n in pending.unreadable]
    return Recovery(fiches, lost, count_conflicts(tables))


def _readable_part(damaged: Path) -> Salvaged:
    data = damaged.read_bytes()
    if b"<<<<<<< " in data:
        # While the merge is under way, git knows what the two sides began from.
        with suppress(FichierError):
            return Salvaged(git.merge_contents(*git.stages(damaged)), [])
    return salvage(data)
