"""A few earlier states of the lexicon, kept outside its folder."""

import shutil
import time
from contextlib import suppress
from datetime import datetime
from pathlib import Path

from lexicon.support.disk import replacing
from lexicon.support.folders import work_folder

KEPT = 8
#: Without a pause, a script that adds eight fiches would push out every older backup.
PAUSE_SECONDS = 15 * 60


def backups_of(lexicon: Path) -> list[Path]:
    """Newest first."""
    return sorted((work_folder(lexicon) / "backups").glob("*.json"), reverse=True)


def back_up(lexicon: Path, *, urgent: bool) -> None:
    """Copy the file that is about to be replaced. A failure here must not stop the save."""
    with suppress(OSError), lexicon.open("rb") as source:
        earlier = backups_of(lexicon)
        if earlier and not urgent and time.time() - earlier[0].stat().st_mtime < PAUSE_SECONDS:
            return
        folder = work_folder(lexicon) / "backups"
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        with replacing(folder / f"{datetime.now():%Y-%m-%d_%H%M%S_%f}.json") as copy:
            shutil.copyfileobj(source, copy)
        for old in earlier[KEPT - 1 :]:
            old.unlink()
