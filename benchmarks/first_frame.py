"""From starting Python to the first frame, beside an empty Textual application."""

import subprocess
import sys
from statistics import median

from benchmarks.common import made_up_lexicon, scratch, seconds

#: Leaves as soon as a frame has been drawn, without the time that closing takes.
_STOP = """
import os
from textual.app import App
App.post_display_hook = lambda self: os._exit(0)
"""
_EMPTY = _STOP + "App().run(headless=True)"
_OURS = (
    "import tui.cli"
    + _STOP
    + """
import pathlib, sys, tui.app
tui.app.FichierApp(pathlib.Path(sys.argv[1])).run(headless=True)
"""
)


def started(code: str, *arguments: object) -> float:
    command = [sys.executable, "-c", code, *map(str, arguments)]
    return median(seconds(lambda: subprocess.run(command, check=True)) for _ in range(7))


if __name__ == "__main__":
    with scratch() as folder:
        for size in (100, 100_000):
            ours, empty = started(_OURS, made_up_lexicon(folder, size)), started(_EMPTY)
            print(f"{size:,} fiches: {ours:.2f} s, empty {empty:.2f} s, ratio {ours / empty:.2f}")
