"""The first frame: a welcome where there is no lexicon yet, else progress while it loads.

Nothing heavy is imported until this is on the screen.
"""

import os
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from textual.app import ComposeResult
from textual.containers import Vertical
from textual.screen import Screen
from textual.widgets import Button, Static

from lexicon.text import visible

if TYPE_CHECKING:
    from sessions.workbench import Workbench
    from tui.app import FichierApp

_OFFERS = {"empty": "e  Start empty", "sample": "s  Try the sample", "import": "i  Import a file"}


class OpeningScreen(Screen[None]):
    app: "FichierApp"
    BINDINGS = [
        *((label[0], f"choose('{name}')") for name, label in _OFFERS.items()),
        ("down", "app.focus_next"),
        ("up", "app.focus_previous"),
        ("escape", "stop"),
    ]

    def __init__(self) -> None:
        super().__init__()
        self._text = Static(markup=False)
        self._chosen = ""
        self._remark = ""

    def compose(self) -> ComposeResult:
        path = self.app.path
        with Vertical(id="opening", classes="box") as box:
            box.border_title, box.border_subtitle = "Fichier", "ctrl+q quits"
            yield self._text
            if path and not os.path.exists(path):  # noqa: PTH110
                self._text.update(
                    "A workbench for terminologists.\n\n"
                    f"There is no lexicon at {visible(str(path))} yet.\nThe first save makes it."
                )
                yield from (
                    Button(label, name=name, compact=True) for name, label in _OFFERS.items()
                )

    def on_mount(self) -> None:
        if not self.query(Button):
            self._text.update("Opening the lexicon…")
            self.call_after_refresh(self.action_choose, "existing" if self.app.path else "sample")

    def on_button_pressed(self, event: Button.Pressed) -> None:
        self.action_choose(event.button.name or "")

    def action_choose(self, choice: str) -> None:
        if not self._chosen:
            self._chosen = choice
            self.query(Button).remove()
            timer = self.set_interval(0.1, self._show_progress)

            def refused(message: str) -> None:
                timer.stop()
                self._text.update(visible(message, lines=True))
                self.app.fail_on_exit(message)

            def opened(bench: "Workbench") -> None:
                timer.stop()
                self.call_later(self._begin, bench)

            self.app.work("open", self._open, opened, failed=refused)

    def action_stop(self) -> None:
        if self._chosen:
            self.app.exit()

    def _show_progress(self) -> None:
        doing, share = self.app.jobs.progress() or ("Opening the lexicon", None)
        self._text.update(f"{doing}… {'' if share is None else f'{share:.0%}'}")

    def _open(self) -> "Workbench":
        from lexicon.store.lock import CannotWriteError
        from lexicon.store.working import WorkingLexicon
        from sessions.workbench import Workbench

        path = self._sample() if self._chosen == "sample" else self.app.path
        assert path
        try:
            lexicon = WorkingLexicon(path, write=True, wait=0.5)
        except CannotWriteError as error:
            self._remark = f"{error} It is open read-only."
            lexicon = WorkingLexicon(path)
        import_module("tui.screens.fiches")
        return Workbench(lexicon)

    def _sample(self) -> Path:
        from sessions.sample import throw_away_sample
        from tui.tour import Tour

        self.app.tour = Tour()
        return self.app.until_exit.enter_context(throw_away_sample())

    async def _begin(self, bench: "Workbench") -> None:
        from sessions.draft import Draft

        await self.app.begin(bench)
        if self._remark:
            self.app.warn(self._remark)
        elif draft := Draft.recovered(bench.lexicon):
            await self.app.edit(draft=draft)
            self.app.say("This draft was left unsaved last time.")
        elif self._chosen == "import":
            self.app.action_import_file()
