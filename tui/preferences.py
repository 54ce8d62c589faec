"""The one thing that is remembered of a person's taste: light or dark."""

from contextlib import suppress

from lexicon.support.disk import write_work
from lexicon.support.folders import home_folder

_DARK, _LIGHT = "textual-dark", "textual-light"


def theme() -> str:
    with suppress(OSError):
        if (home_folder() / "theme").read_bytes() == _LIGHT.encode():
            return _LIGHT
    return _DARK


def switch_theme(current: str) -> str:
    other = _LIGHT if current == _DARK else _DARK
    with suppress(OSError):
        write_work(home_folder() / "theme", other.encode())
    return other
