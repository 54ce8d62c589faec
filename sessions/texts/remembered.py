"""The files and folders that are a lexicon's texts.

They are noted in its work folder and not in the lexicon. A path means nothing on a colleague's
machine, and a lexicon from a stranger must not make Fichier read anything.
"""

import json
import os
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from lexicon.errors import FichierError, explain
from lexicon.support.disk import write_work
from sessions.workbench import Workbench

_FILE = "texts.json"


def remembered_texts(bench: Workbench) -> list[Path]:
    """The paths of the lexicon's texts. One that moved with it is found in its new place."""
    try:
        kept = json.loads((bench.work_folder / _FILE).read_bytes())
        earlier = Path(kept["lexicon"])
        paths = list(map(Path, kept["paths"]))
    except (OSError, ValueError, KeyError, TypeError):
        return []
    return [_followed(path, earlier.parent, bench.path.absolute().parent) for path in paths]


def remember_texts(bench: Workbench, paths: Sequence[Path]) -> None:
    """Make these paths the lexicon's texts, in place of any earlier ones."""
    distinct = dict.fromkeys(os.path.abspath(path) for path in paths)  # noqa: PTH100
    kept = {"lexicon": str(bench.path.absolute()), "paths": list(distinct)}
    try:
        write_work(bench.work_folder / _FILE, json.dumps(kept).encode())
    except OSError as error:
        raise FichierError(f"The list of texts could not be kept: {explain(error)}.") from None


def _followed(path: Path, earlier: Path, present: Path) -> Path:
    """Where a missing path has gone, if it moved with the lexicon from one folder to another."""
    # On Windows, no relative path leads to another drive.
    with suppress(ValueError):
        moved = os.path.normpath(present / os.path.relpath(path, earlier))
        if not os.path.exists(path) and os.path.exists(moved):  # noqa: PTH110
            return Path(moved)
    return path
