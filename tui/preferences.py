"""What is remembered between runs of a person's taste. Losing any of it does no harm."""

import json
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from lexicon.support.disk import write_work
from lexicon.support.folders import home_folder

T = TypeVar("T")

_DARK = "textual-dark"
_LIGHT = "textual-light"
_FILE = "preferences.json"


def theme() -> str:
    """The name of the theme that was last chosen. It is the dark one by default."""
    with suppress(OSError):
        if (home_folder() / "theme").read_bytes() == _LIGHT.encode():
            return _LIGHT
    return _DARK


def switch_theme(current: str) -> str:
    """Return the other theme, and remember it."""
    other = _LIGHT if current == _DARK else _DARK
    with suppress(OSError):
        write_work(home_folder() / "theme", other.encode())
    return other


def recall(folder: Path, name: str, default: T) -> T:
    """A remembered value, or `default` if there is none of the same type.

    `folder` is the home folder or, for what belongs to one lexicon, its work folder.
    """
    value = _read(folder).get(name)
    return value if isinstance(value, type(default)) else default


def remember(folder: Path, **values: object) -> None:
    """Add values to those that are kept in a folder. A failure to write is ignored."""
    with suppress(OSError):
        write_work(folder / _FILE, json.dumps(_read(folder) | values).encode())


def _read(folder: Path) -> dict[str, object]:
    with suppress(OSError, ValueError):
        kept = json.loads((folder / _FILE).read_bytes())
        if isinstance(kept, dict):
            return kept
    return {}
