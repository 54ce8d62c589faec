"""A few earlier states of the lexicon, kept in its work folder."""

import filecmp
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from operator import attrgetter
from pathlib import Path
from typing import BinaryIO

from lexicon.store.layout import write_lexicon
from lexicon.store.record import Tables
from lexicon.store.work_folder import BACKUPS, all_for
from lexicon.support.disk import replacing

#: So many backups are kept, besides those of the old format.
KEPT = 8
#: Without a pause, a script that adds eight fiches would push out every older backup.
PAUSE_SECONDS = 15 * 60
#: Ends the name of the last state that an earlier release can open. That one is kept for good.
_OLD_FORMAT = "-format-1.json"


def backups_of(lexicon: Path) -> list[Path]:
    """The backups in all of a lexicon's work folders, the newest first."""
    found = [path for folder in all_for(lexicon) for path in _listed(folder)]
    return sorted(found, key=attrgetter("name"), reverse=True)


def back_up(lexicon: Path, folder: Path, *, urgent: bool) -> None:
    """Copy the file that is about to be replaced. A failure here must not stop the save.

    No copy is made if the newest backup is the same, or is recent and this one is not `urgent`.
    """
    with suppress(OSError), lexicon.open("rb") as source:
        earlier = _listed(folder)
        if earlier:
            newest = earlier[0]
            recent = time.time() - newest.stat().st_mtime < PAUSE_SECONDS
            if (recent and not urgent) or filecmp.cmp(lexicon, newest, shallow=False):
                return
        with _new_backup(folder, _name(".json")) as copy:
            shutil.copyfileobj(source, copy)


def back_up_old_format(lexicon: Path, folder: Path) -> Path:
    """Copy a file of format 1. This may not fail, so if need be the copy goes beside the file."""
    with lexicon.open("rb") as source:
        with suppress(OSError):
            for path in _listed(folder):
                if path.name.endswith(_OLD_FORMAT) and filecmp.cmp(lexicon, path, shallow=False):
                    return path
            name = _name(_OLD_FORMAT)
            with _new_backup(folder, name) as copy:
                shutil.copyfileobj(source, copy)
            return folder / BACKUPS / name
        beside = lexicon.with_name(lexicon.stem + _OLD_FORMAT)
        source.seek(0)
        with replacing(beside) as copy:
            shutil.copyfileobj(source, copy)
        return beside


def back_up_held(tables: Tables, identity: str, folder: Path) -> Path | None:
    """Write out records that no file holds any more. Returns where, unless that failed."""
    name = _name(".json")
    try:
        with _new_backup(folder, name) as file:
            write_lexicon(file, tables, identity)
    except OSError:
        return None
    return folder / BACKUPS / name


@contextmanager
def _new_backup(folder: Path, name: str) -> Iterator[BinaryIO]:
    """A file to write a backup to. Once it is whole, the oldest backups go."""
    (folder / BACKUPS).mkdir(mode=0o700, parents=True, exist_ok=True)
    with replacing(folder / BACKUPS / name) as file:
        yield file
    rotating = [path for path in _listed(folder) if not path.name.endswith(_OLD_FORMAT)]
    for old in rotating[KEPT:]:
        with suppress(OSError):
            old.unlink()


def _name(ending: str) -> str:
    return f"{datetime.now():%Y-%m-%d_%H%M%S_%f}{ending}"


def _listed(folder: Path) -> list[Path]:
    """The backups in one work folder, the newest first."""
    return sorted((folder / BACKUPS).glob("*.json"), reverse=True)
