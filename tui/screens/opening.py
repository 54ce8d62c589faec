"""The first frame: a welcome where there is no lexicon yet, else progress while it loads.

Nothing heavy is imported until this is on the screen.
"""

import os
from collections.abc import Mapping
from contextlib import ExitStack
from dataclasses import dataclass
from enum import StrEnum, auto
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from textual import events
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.message import Message
from textual.screen import Screen
from textual.widgets import Button, Static

from lexicon.text import visible
from tui.host import Hosted

if TYPE_CHECKING:
    from sessions.entering.draft import Draft
    from sessions.workbench import Workbench


class Start(StrEnum):
    """How the work begins. All but the first are offers that the user takes."""

    EXISTING = auto()
    EMPTY = auto()
    SAMPLE = auto()
    TOUR = auto()
    IMPORT = auto()
    DOCUMENTS = auto()
    MERGE = auto()
    UNMERGED = auto()


#: Each label begins with its key.
_WELCOME = {
    Start.EMPTY: "e  Start empty",
    Start.SAMPLE: "s  Try the sample",
    Start.TOUR: "t  Take a tour of it",
    Start.IMPORT: "i  Import a file",
    Start.DOCUMENTS: "d  Find terms in your documents",
}
_UNMERGED = {Start.MERGE: "m  Merge both sides", Start.UNMERGED: "o  Open the file as it is"}
#: How long to wait for another writer to let go, before opening the lexicon read-only.
_LOCK_WAIT_SECONDS = 0.5
_OLD_FORMAT = (
    "Your first change upgrades this file, and Fichier 1.0 cannot open it after that. "
    "A backup is kept."
)


class OpeningScreen(Hosted, Screen[None]):
    """Opens the lexicon in the background, and tells the application by a message."""

    BINDINGS = [("down", "app.focus_next"), ("up", "app.focus_previous"), ("escape", "stop")]

    @dataclass
    class Opened(Message):
        """The lexicon is open. `remarks` are for the user; a `draft` was left from last time."""

        bench: "Workbench"
        start: Start
        remarks: list[str]
        draft: "Draft | None"

    @dataclass
    class Refused(Message):
        """The lexicon cannot be opened."""

        reason: str

    def __init__(self, path: Path | None, until_exit: ExitStack) -> None:
        super().__init__()
        self._path = path
        self._until_exit = until_exit
        self._text = Static("Opening the lexicon…", markup=False)
        self._offers: Mapping[Start, str] = {}
        self._busy = False

    def compose(self) -> ComposeResult:
        box = Vertical(self._text, id="opening", classes="box")
        box.border_title, box.border_subtitle = "Fichier", "ctrl+q quits"
        yield box

    async def on_mount(self) -> None:
        self.host.status.listeners.append(self._show_progress)
        if self._path and not os.path.exists(self._path):  # noqa: PTH110
            await self._offer(
                "A workbench for terminologists.\n\n"
                f"There is no lexicon at {self._path} yet.\nThe first save makes it.",
                _WELCOME,
            )
        else:
            self.call_after_refresh(self._choose, Start.EXISTING if self._path else Start.SAMPLE)

    def on_key(self, event: events.Key) -> None:
        for start, label in self._offers.items():
            if event.key == label[0]:
                self._choose(start)

    def on_button_pressed(self, event: Button.Pressed) -> None:
        if self._offers:
            self._choose(Start(event.button.name or ""))

    def action_stop(self) -> None:
        """Quit, except from the welcome."""
        if self._offers != _WELCOME:
            self.app.exit()

    async def _offer(self, text: str, offers: Mapping[Start, str]) -> None:
        # What was typed before a question was on the screen must not answer it.
        self.host.keyboard.release_keys()
        self._text.update(visible(text, lines=True))
        self._offers = offers
        buttons = [Button(label, name=start.value, compact=True) for start, label in offers.items()]
        await self.query_one("#opening").mount(*buttons)
        self.set_focus(buttons[0])

    def _choose(self, start: Start) -> None:
        def refused(reason: str) -> None:
            self._busy = False
            if start is Start.UNMERGED:
                text = f"It cannot be opened as it is. {reason.splitlines()[0]}"
                self.call_later(self._offer, text, {Start.MERGE: _UNMERGED[Start.MERGE]})
                return
            self._text.update(visible(reason, lines=True))
            self.post_message(self.Refused(reason))

        def done(opened: OpeningScreen.Opened | None) -> None:
            from tui.show.changes import UNMERGED

            self._busy = False
            if opened:
                self.post_message(opened)
            elif self._path:
                self.call_later(self._offer, UNMERGED.format(name=self._path.name), _UNMERGED)

        self._offers = {}
        self._busy = True
        self.host.keyboard.keep_keys()
        self.query(Button).remove()
        self.host.work("open", partial(self._open, start), done, failed=refused)

    def _show_progress(self) -> None:
        if self._busy:
            doing, share = self.host.jobs.progress() or ("Opening the lexicon", None)
            text = f"{doing}…" if share is None else f"{doing}… {share:.0%}"
            if text != self._text.content:
                self._text.update(text)

    def _open(self, start: Start) -> "OpeningScreen.Opened | None":
        """Open the lexicon, off the screen's thread.

        Returns None if git has stopped at the file, and the user is to be asked first.
        """
        from sessions.entering.draft import Draft
        from sessions.sample import throw_away_sample
        from sessions.tasks import sharing
        from sessions.workbench import CannotWriteError, Workbench

        path = self._path
        remarks = []
        if path is None or start in (Start.SAMPLE, Start.TOUR):
            path = self._until_exit.enter_context(throw_away_sample())
        elif start is Start.EXISTING and sharing.is_unmerged(path):
            return None
        elif start is Start.MERGE:
            remarks.append(sharing.finish_merge(path))
        elif sharing.lacks_driver(path):
            remarks.append(sharing.NO_DRIVER)
        try:
            bench = Workbench(path, write=True, wait=_LOCK_WAIT_SECONDS)
        except CannotWriteError as error:
            remarks.append(f"{error} It is open read-only.")
            bench = Workbench(path)
        if bench.writable and bench.has_old_format:
            remarks.append(_OLD_FORMAT)
        # Here, so that the screen's thread does not have to wait for it.
        import_module("tui.screens.fiches")
        draft = Draft.recovered(bench) if bench.writable else None
        return self.Opened(bench, start, remarks, draft)
