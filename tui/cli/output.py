"""Results go to standard output. Remarks and progress go to standard error."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import TYPE_CHECKING, Any

from lexicon.support.progress import watching
from lexicon.text import visible

if TYPE_CHECKING:
    from rich.console import Console, RenderableType

#: The longest account of what is being done. With its percentage, it fits 80 columns.
_PROGRESS_WIDTH = 64
_CLEAR = "\r" + " " * (_PROGRESS_WIDTH + 8) + "\r"
#: Work that ends sooner never shows its progress.
_PATIENCE_SECONDS = 0.5
_PROGRESS_SECONDS = 0.1
_progress_on_screen = False


def emit(record: Any) -> None:
    """Print one line of JSON."""
    import orjson

    _clear_progress()
    text = orjson.dumps(record).decode()
    # These are legal in JSON, but end a line for many readers, or act on a terminal.
    if not text.isprintable():
        text = "".join(
            c if c.isprintable() or ord(c) > 0xFFFF else f"\\u{ord(c):04x}" for c in text
        )
    print(text)


def show(*renderables: "RenderableType") -> None:
    """Print results that Rich lays out."""
    _clear_progress()
    for renderable in renderables:
        _console().print(renderable)


def say(text: str) -> None:
    """Print a result as plain text."""
    _clear_progress()
    print(visible(text, lines=True))


def remark(text: str) -> None:
    """Tell the user something that is no result, on standard error."""
    _clear_progress()
    print(visible(text, lines=True), file=sys.stderr)


@contextmanager
def progress_shown() -> Iterator[None]:
    """On a terminal, work that takes more than a moment says what it is doing."""
    due = time.monotonic() + _PATIENCE_SECONDS

    def watcher(doing: str, share: float | None) -> None:
        global _progress_on_screen
        nonlocal due
        if sys.stderr.isatty() and time.monotonic() > due:
            due = time.monotonic() + _PROGRESS_SECONDS
            _progress_on_screen = True
            percent = "" if share is None else f" {share:.0%}"
            shown = visible(doing)[:_PROGRESS_WIDTH]
            print(f"{_CLEAR}{shown}…{percent}", end="", file=sys.stderr, flush=True)

    try:
        with watching(watcher):
            yield
    finally:
        _clear_progress()


def _clear_progress() -> None:
    global _progress_on_screen
    if _progress_on_screen:
        print(_CLEAR, end="", file=sys.stderr, flush=True)
        _progress_on_screen = False


@cache
def _console() -> "Console":
    from rich.console import Console

    return Console(markup=False, emoji=False, highlight=False)
