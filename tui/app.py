"""The application: one lexicon, seven screens, and the work that runs behind them."""

import gc
import sys
import time
from collections.abc import Callable, Hashable, Iterable
from contextlib import ExitStack
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from textual import events
from textual.app import App, SystemCommand
from textual.screen import ModalScreen, Screen

from lexicon.errors import FichierError
from lexicon.support.progress import Cancelled
from lexicon.text import counted, visible
from tui import actions, preferences
from tui.jobs import Job, Jobs
from tui.keyboard import Keyboard
from tui.screens.opening import OpeningScreen

if TYPE_CHECKING:
    from lexicon.fiche import Fiche
    from sessions.draft import Draft
    from sessions.workbench import Workbench
    from tui.screens.base import Spot, WorkScreen
    from tui.screens.editor import EditorScreen
    from tui.tour import Tour

T = TypeVar("T")

_IDLE_SECONDS = 5
#: ctrl+z may be meant for a slip in a search, so it asks before undoing more than this.
_MANY_RECORDS = 20
_ALWAYS = {"quit", "focus_next", "focus_previous", "pop_screen"}


class FichierApp(App[None]):
    """Opens the lexicon at `path` or, without one, a throw-away copy of the sample."""

    TITLE = "Fichier"
    CSS_PATH = "app.tcss"
    BINDINGS = [*actions.BINDINGS]
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (120, "-wide")]

    bench: "Workbench"

    def __init__(self, path: Path | None) -> None:
        super().__init__()
        self.path = path
        self.jobs = Jobs(self.call_later)
        self.keyboard = Keyboard(self, super().on_event)
        self.opened = False
        self.caption = ""
        self.message = ("", 0.0)
        self.editor: EditorScreen | None = None
        self.last_saved: Fiche | None = None
        self.tour: Tour | None = None
        self.until_exit = ExitStack()
        self._editor_mode = ""
        self._failure = ""
        self._trouble = ""
        self._quiet_since = (0, 0.0)
        self._folded = -1
        self.theme = preferences.theme()
        # By default a busy thread keeps the interpreter for 5 ms, which typing would feel.
        sys.setswitchinterval(0.001)

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.Key | events.Paste) and not event.is_forwarded:
            self.keyboard.take(event)
        else:
            await super().on_event(event)

    def get_default_screen(self) -> Screen[None]:
        return OpeningScreen()

    def get_system_commands(self, screen: Screen[Any]) -> Iterable[SystemCommand]:
        return actions.palette(self, screen)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action in ("tour", "end_tour") and not self.tour:
            return False
        return action in _ALWAYS or (self.opened and not isinstance(self.screen, ModalScreen))

    async def begin(self, bench: "Workbench") -> None:
        """Go on from the opening screen, once the lexicon has been read."""
        self.bench, self.opened = bench, True
        # The lexicon lives as long as the program, so the collector need never walk it again.
        gc.freeze()
        for place in actions.PLACES:
            self.add_mode(place.name, _screen_maker(place))
        await self.switch_mode("fiches")
        self.set_interval(1, self._look_after_the_file)
        self._count()

    def fail_on_exit(self, message: str) -> None:
        self._failure = message

    def finish(self) -> str:
        """Make the file complete and free its lock. Returns what the user must still be told."""
        self.jobs.cancel(everything=True)
        if self.editor:
            self.editor.draft.keep()
        try:
            if self.opened:
                self.bench.lexicon.close()
        except FichierError as error:
            self._failure = self._failure or str(error)
        self.until_exit.close()
        return self._failure

    def work(
        self,
        name: Hashable,
        work: Callable[[], T],
        done: Callable[[T], object] = lambda _: None,
        *,
        failed: Callable[[str], object] | None = None,
        restart: bool = False,
        quiet: bool = False,
    ) -> None:
        def fail(error: Exception) -> None:
            if not isinstance(error, FichierError | Cancelled):
                raise error
            cancelled = isinstance(error, Cancelled)
            (failed or (self.say if cancelled else self.warn))(
                "Cancelled." if cancelled else str(error)
            )

        self.jobs.start(name, Job(work, done, fail, quiet), restart=restart)

    def ask(self, dialog: Screen[T | None], then: Callable[[T], Any]) -> None:
        """Open a dialog, and go on with its answer unless it is cancelled."""
        self.push_screen(dialog, lambda answer: None if answer is None else then(answer))

    def say(self, message: str) -> None:
        self.message = message, time.monotonic()

    def warn(self, message: str) -> None:
        self.notify(visible(message, lines=True), severity="error", markup=False, timeout=8)

    def change(self, make: Callable[[], str | None]) -> bool:
        """Make a small change to the lexicon, and say what came of it."""
        try:
            self.say(make() or "")
        except FichierError as error:
            self.warn(str(error))
            return False
        self.changed()
        return True

    def changed(self) -> None:
        self._count()
        if screen := self._work_screen():
            screen.catch_up()

    def may_write(self) -> bool:
        if not self.bench.lexicon.writable:
            self.warn(
                "This lexicon is open read-only. To change it, close it elsewhere and reopen it."
            )
        return self.bench.lexicon.writable

    async def go(self, name: str, spot: "Spot | None" = None) -> "WorkScreen":
        await self.switch_mode(name)
        screen = self._work_screen()
        assert screen
        if spot:
            screen.arrive_with(spot)
        return screen

    async def edit(self, fiche: "Fiche | None" = None, *, draft: "Draft | None" = None) -> None:
        """Open the editor on a fiche, on a draft, or on nothing. There is only ever one."""
        from sessions.draft import Draft
        from tui.screens.editor import EditorScreen

        if self.editor:
            await self.switch_mode(self._editor_mode)
            self.say("Save or close this fiche first.")
        elif self.may_write():
            self.editor = EditorScreen(draft or Draft(self.bench.lexicon, fiche))
            self._editor_mode = self.current_mode
            await self.push_screen(self.editor)

    async def action_go(self, name: str) -> None:
        if name != self.current_mode and (screen := self._work_screen()):
            await self.go(name, screen.spot_for(name))

    async def action_find(self) -> None:
        (await self.go("fiches")).focus_first_field()

    async def action_new_fiche(self) -> None:
        await self.edit()

    def action_undo(self) -> None:
        from tui.dialogs.questions import Question

        def undo(_: object = None) -> None:
            self._turn(self.bench.lexicon.undo, "Undone: {}. ctrl+y does it again.", "undo")

        step = self.bench.lexicon.last_step()
        if step and len(step.changes) > _MANY_RECORDS:
            text = f"Take back “{step.label}”? It changed {len(step.changes):,} records."
            self.ask(Question("Undo", text, {"u": "Undo"}), undo)
        else:
            undo()

    def action_redo(self) -> None:
        self._turn(self.bench.lexicon.redo, "Done again: {}.", "redo")

    def action_help(self) -> None:
        from tui.dialogs.help import HelpDialog

        if screen := self._work_screen():
            self.push_screen(HelpDialog(screen))

    def action_choose_screen(self) -> None:
        from tui.dialogs.questions import Question

        answers = {str(place.number): place.title for place in actions.PLACES}
        names = {str(place.number): place.name for place in actions.PLACES}

        async def chosen(key: str | None) -> None:
            if key:
                await self.run_action("help" if key == "1" else f"go('{names[key]}')")

        self.push_screen(Question("Go to", "", {"1": "Help"} | answers, stacked=True), chosen)

    def action_import_file(self) -> None:
        from tui.dialogs.importing import start_import

        if self.may_write():
            start_import(self)

    def action_export(self) -> None:
        from tui.dialogs.exporting import ExportDialog

        self.push_screen(ExportDialog(getattr(self._work_screen(), "filter", None)))

    def action_languages(self) -> None:
        from tui.dialogs.languages import LanguagesDialog

        if self.may_write():
            self.push_screen(LanguagesDialog())

    def action_rulings(self) -> None:
        from tui.dialogs.rulings import RulingsDialog

        if (screen := self._work_screen()) and self.may_write():
            self.push_screen(RulingsDialog(screen.spot_for("rulings")))

    async def action_check(self) -> None:
        from tui.screens.check import CheckScreen

        if not isinstance(self.screen, CheckScreen):
            await self.push_screen(CheckScreen())

    def action_switch_theme(self) -> None:
        self.theme = preferences.switch_theme(self.theme)

    async def action_tour(self) -> None:
        if self.tour and not await self.tour.advance(self):
            self.action_end_tour()

    def action_end_tour(self) -> None:
        self.tour = None

    async def action_quit(self) -> None:
        if self.editor and self.editor.draft.unsaved:
            await self.switch_mode(self._editor_mode)
            self.editor.leave(then=self.exit)
        else:
            self.exit()

    def _fatal_error(self) -> None:
        """In place of Textual's traceback. `finish` then keeps the draft."""
        from tui.crash import log_crash

        kept = " Your draft is kept." * bool(self.editor)
        self._failure = log_crash(self._exception or RuntimeError()).replace("\n", f"{kept}\n", 1)
        self._close_messages_no_wait()

    def _work_screen(self) -> "WorkScreen | None":
        from tui.screens.base import WorkScreen

        return next((s for s in reversed(self.screen_stack) if isinstance(s, WorkScreen)), None)

    def _turn(self, turn: Callable[[], str | None], message: str, verb: str) -> None:
        self.change(lambda: message.format(label) if (label := turn()) else f"Nothing to {verb}.")

    def _count(self) -> None:
        lexicon = self.bench.lexicon

        def show(count: int) -> None:
            state = "" if lexicon.writable else " · read-only"
            self.caption = f"{lexicon.path.name} · {count:,}{state}"

        self.work("count", lexicon.__len__, show, quiet=True)

    def _look_after_the_file(self) -> None:
        """Take in what others wrote, and fold the journal once our own saves have paused."""
        lexicon = self.bench.lexicon
        if lexicon.version != self._quiet_since[0]:
            self._quiet_since = lexicon.version, time.monotonic()
        version, since = self._quiet_since

        def look() -> int:
            arrived = lexicon.refresh()
            if version != self._folded and time.monotonic() - since > _IDLE_SECONDS:
                self._folded = version
                lexicon.fold()
            return arrived

        def looked(arrived: int) -> None:
            self._trouble = ""
            if arrived:
                self.say(f"The file was changed elsewhere: {counted(arrived, 'record')} merged in.")
                self.changed()

        def troubled(message: str) -> None:
            if message != self._trouble:
                self._trouble = message
                self.warn(message)

        if not self.jobs.is_running("file"):
            self.work("file", look, looked, failed=troubled, quiet=True)


def _screen_maker(place: actions.Place) -> Callable[[], Screen[Any]]:
    def make() -> Screen[Any]:
        module = import_module(f"tui.screens.{place.name}")
        screen: Screen[Any] = getattr(module, f"{place.title}Screen")()
        return screen

    return make
