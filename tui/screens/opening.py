"""The first frame: a welcome where there is no lexicon yet, else progress while it loads.

Nothing heavy is imported until this is on the screen.
"""

import os
from collections.abc import Mapping
from contextlib import ExitStack
from dataclasses import dataclass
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

#: Each label begins with its key.
_WELCOME = {
    "empty": "e  Start empty",
    "sample": "s  Try the sample",
    "tour": "t  Take a tour of it",
    "import": "i  Import a file",
    "documents": "d  Find terms in your documents",
}
_UNMERGED = {"merge": "m  Merge both sides", "unmerged": "o  Open the file as it is"}
_OLD_FORMAT = (
    "Your first change upgrades this file, and Fichier 1.0 cannot open it after that. "
    "A backup is kept."
)


class OpeningScreen(Hosted, Screen[None]):
    BINDINGS = [("down", "app.focus_next"), ("up", "app.focus_previous"), ("escape", "stop")]

    @dataclass
    class Opened(Message):
        """`choice` is the offer that was taken, and `remarks` are for the user."""

        bench: "Workbench"
        choice: str
        remarks: list[str]
        draft: "Draft | None"

    @dataclass
    class Refused(Message):
        reason: str

    def __init__(self, path: Path | None, until_exit: ExitStack) -> None:
        super().__init__()
        self._path = path
        self._until_exit = until_exit
        self._text = Static("Opening the lexicon…", markup=False)
        self._offers: Mapping[str, str] = {}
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
            self.call_after_refresh(self._choose, "existing" if self._path else "sample")

    def on_key(self, event: events.Key) -> None:
        for choice, label in self._offers.items():
            if event.key == label[0]:
                self._choose(choice)

    def on_button_pressed(self, event: Button.Pressed) -> None:
        if self._offers:
            self._choose(event.button.name or "")

    def action_stop(self) -> None:
        if self._offers != _WELCOME:
            self.app.exit()

    async def _offer(self, text: str, offers: Mapping[str, str]) -> None:
        # What was typed before a question was on the screen must not answer it.
        self.host.keyboard.kept_keys()
        self._text.update(visible(text, lines=True))
        self._offers = offers
        made = [Button(label, name=name, compact=True) for name, label in offers.items()]
        await self.query_one("#opening").mount(*made)
        self.set_focus(made[0])

    def _choose(self, choice: str) -> None:
        def refused(reason: str) -> None:
            self._busy = False
            if choice == "unmerged":
                text = f"It cannot be opened as it is. {reason.splitlines()[0]}"
                self.call_later(self._offer, text, {"merge": _UNMERGED["merge"]})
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

        self._offers, self._busy = {}, True
        self.host.keyboard.keep_keys()
        self.query(Button).remove()
        self.host.work("open", lambda: self._open(choice), done, failed=refused)

    def _show_progress(self) -> None:
        if self._busy:
            doing, share = self.host.jobs.progress() or ("Opening the lexicon", None)
            text = f"{doing}… {'' if share is None else f'{share:.0%}'}".rstrip()
            if text != self._text.content:
                self._text.update(text)

    def _open(self, choice: str) -> "OpeningScreen.Opened | None":
        """None if git has stopped at the file, and the user is to be asked first."""
        from sessions.entering.draft import Draft
        from sessions.sample import throw_away_sample
        from sessions.tasks import sharing
        from sessions.workbench import CannotWriteError, Workbench

        path, remarks = self._path, []
        if path is None or choice in ("sample", "tour"):
            path = self._until_exit.enter_context(throw_away_sample())
        elif choice == "existing" and sharing.is_unmerged(path):
            return None
        elif choice == "merge":
            remarks.append(sharing.finish_merge(path))
        elif sharing.lacks_driver(path):
            remarks.append(sharing.NO_DRIVER)
        try:
            bench = Workbench(path, write=True, wait=0.5)
        except CannotWriteError as error:
            remarks.append(f"{error} It is open read-only.")
            bench = Workbench(path)
        if bench.writable and bench.has_old_format:
            remarks.append(_OLD_FORMAT)
        import_module("tui.screens.fiches")
        return self.Opened(
            bench, choice, remarks, Draft.recovered(bench) if bench.writable else None
        )
