"""Finding the folder that holds a lexicon's steps, backups, draft and sessions.

A folder is named after the lexicon's path, and notes that path and the lexicon's identity. If the
same identity turns up elsewhere and is gone from that path, the lexicon was moved, and its folder
follows. If it is still there, the other is a copy, and gets a folder of its own.
"""

import hashlib
import json
import os
import secrets
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from lexicon.store.layout import identity_of
from lexicon.support.disk import write_work
from lexicon.support.folders import home_folder

BACKUPS = "backups"
_OWNER = "owner.json"


class _Owner(NamedTuple):
    """The lexicon that a folder belongs to, and where it was last seen."""

    identity: str
    path: str


def named_after(lexicon: Path) -> Path:
    """The folder that is named after this path, whoever's work it holds."""
    real = Path(os.path.realpath(lexicon))
    place = hashlib.blake2b(os.fsencode(real), digest_size=5).hexdigest()
    return home_folder() / f"{real.stem}-{place}"


def find(lexicon: Path, identity: str) -> Path:
    """Where this lexicon's work is now. Nothing is changed."""
    by_name = named_after(lexicon)
    path = os.path.realpath(lexicon)
    if identity and _owner(by_name) != (identity, path) and not _is_backup(Path(path)):
        candidates = {
            folder: _shared_ending(Path(owner.path), Path(path))
            for folder, owner in _owners().items()
            if owner.identity == identity and _may_be_at(owner, Path(path))
        }
        return max(candidates, key=candidates.__getitem__, default=by_name)
    return by_name


def visit(lexicon: Path, identity: str) -> Path:
    """Find the folder for a reader.

    A folder of the first release is given its owner, so that it can follow.
    """
    folder = find(lexicon, identity)
    if identity and folder.exists() and not _owner(folder):
        note_owner(folder, lexicon, identity)
    return folder


def claim(lexicon: Path, identity: str) -> Path:
    """Find the folder for the writer, and try to bring it under the lexicon's present name."""
    by_name, found = named_after(lexicon), find(lexicon, identity)
    owner = _owner(by_name)
    try:
        if by_name.exists() and (found != by_name or (owner and owner.identity != identity)):
            # Another lexicon was at this path. Wherever it went, it can still find its folder.
            if not owner:
                note_owner(by_name, lexicon, "")
            by_name.rename(by_name.with_name(f"{by_name.name}-{secrets.token_hex(3)}"))
        if found != by_name:
            found.rename(by_name)
    except OSError:
        return found
    if identity:
        note_owner(by_name, lexicon, identity)
    return by_name


def note_owner(folder: Path, lexicon: Path, identity: str) -> None:
    """Note in a folder which lexicon it belongs to. A failure to write is ignored."""
    owner = _Owner(identity, os.path.realpath(lexicon))
    if _owner(folder) != owner:
        with suppress(OSError):
            write_work(folder / _OWNER, json.dumps(owner._asdict()).encode())


def all_for(lexicon: Path) -> set[Path]:
    """A lexicon's own folder, and those of any lexicon that was last seen at its path."""
    path = os.path.realpath(lexicon)
    earlier = {folder for folder, owner in _owners().items() if owner.path == path}
    return earlier | {named_after(lexicon), find(lexicon, identity_of(lexicon))}


def _is_backup(path: Path) -> bool:
    """Whether a file is a backup, which has its lexicon's identity and must not be taken for it."""
    return path.parent.name == BACKUPS and _owner(path.parent.parent) is not None


def _may_be_at(owner: _Owner, path: Path) -> bool:
    """Whether the file at `path` can be that owner, and is not just a copy of it."""
    if owner.path == str(path):
        return True
    # When a folder is renamed, a lexicon and a copy beside it move together.
    namesake = path.with_name(Path(owner.path).name)
    # Where case is ignored, the old name may still lead to this very file.
    if identity_of(namesake) == owner.identity and not _same_file(namesake, path):
        return False
    return _has_left(owner)


def _same_file(first: Path, second: Path) -> bool:
    with suppress(OSError):
        return first.samefile(second)
    return False


def _shared_ending(earlier: Path, later: Path) -> int:
    """How many names, from the file's upwards, a move has left as they were."""
    shared = 0
    for old, new in zip(reversed(earlier.parts), reversed(later.parts), strict=False):
        if old != new:
            break
        shared += 1
    return shared


def _has_left(owner: _Owner) -> bool:
    # A file that cannot be read just now may well be the lexicon still.
    path = Path(owner.path)
    return not os.path.lexists(path) or identity_of(path) not in (owner.identity, "")


def _owners() -> dict[Path, _Owner]:
    """Every work folder that has an owner, those that were last used first."""
    try:
        folders = [note.parent for note in home_folder().glob(f"*/{_OWNER}")]
        folders.sort(key=lambda folder: folder.stat().st_mtime, reverse=True)
    except OSError:
        return {}
    owners = {folder: _owner(folder) for folder in folders}
    return {folder: owner for folder, owner in owners.items() if owner}


def _owner(folder: Path) -> _Owner | None:
    try:
        return _Owner(**json.loads((folder / _OWNER).read_bytes()))
    except (OSError, ValueError, TypeError):
        return None
