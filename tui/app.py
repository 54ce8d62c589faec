"""The application: one lexicon, its screens, and the work that runs behind them."""

import gc
import os
import sys
import threading
from collections.abc import Callable, Hashable, Iterable, Sequence
from contextlib import ExitStack
from functools import cached_property, partial
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from textual import events
from textual.app import App, SystemCommand
from textual.screen import ModalScreen, Screen
from textual.widget import Widget
from textual.widgets import Input

from lexicon.errors import FichierError
from lexicon.text import visible
from tui import actions, clipboard, preferences, sizes
from tui.runtime.crash import log_crash
from tui.runtime.failures import Failures
from tui.runtime.jobs import Job, Jobs
from tui.runtime.keyboard import Keyboard
from tui.screens.opening import OpeningScreen, Start
from tui.spot import Spot
from tui.status import Status

# What is heavy is imported where it is used, so that the first frame does not wait for it.
if TYPE_CHECKING:
    from lexicon.fiche import Fiche
    from sessions.browsing.listing import Worklist
    from sessions.edits import Edit
    from sessions.entering.draft import Draft
    from sessions.texts.own_texts import OwnTexts
    from sessions.workbench import Workbench
    from tui.screens.base import WorkScreen
    from tui.screens.editor import EditorScreen
    from tui.tour import Tour

T = TypeVar("T")

_NOTICE_SECONDS = 8
#: After so long without a key the cursor stands still, and nothing is drawn any more.
_BLINK_SECONDS = 10
_TICK_SECONDS = 1
#: By default a busy thread keeps the interpreter for 5 ms, which typing would feel.
_THREAD_SWITCH_SECONDS = 0.001
#: By default the collector runs several times a key, and hundreds of times in a launch.
_OBJECTS_BETWEEN_COLLECTIONS = 20_000
#: The actions that also work before the lexicon is open, and under a dialog.
_ALWAYS_ALLOWED = {"quit", "focus_next", "focus_previous", "pop_screen"}


class FichierApp(App[None]):
    """Opens the lexicon at `path` or, without one, a throw-away copy of the sample.

    Screens know it only as a `Host`, where its methods are described.
    """

    TITLE = "Fichier"
    CSS_PATH = "app.tcss"
    BINDINGS = [*actions.BINDINGS]
    HORIZONTAL_BREAKPOINTS = sizes.WIDTHS
    VERTICAL_BREAKPOINTS = sizes.HEIGHTS

    bench: "Workbench"

    def __init__(self, path: Path | None) -> None:
        super().__init__()
        self.status = Status()
        self.jobs = Jobs(self.call_later, self.status.announce)
        self.keyboard = Keyboard(self, self.jobs, super().on_event)
        self.opened = False
        self.editor: EditorScreen | None = None
        self.last_saved: Fiche | None = None
        self.tour: Tour | None = None
        self._path = path
        if path is None or os.path.exists(path):  # noqa: PTH110
            self.keyboard.keep_keys()
        self._failures = Failures(self.say, self.warn)
        self._until_exit = ExitStack()
        self._finishing = threading.Lock()
        #: The screen over which the editor was opened.
        self._editor_mode = ""
        #: What went wrong, to be printed once the terminal has been given back.
        self._failure = ""
        self.theme = preferences.theme()
        sys.setswitchinterval(_THREAD_SWITCH_SECONDS)
        gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)

    @cached_property
    def texts(self) -> "OwnTexts":
        from sessions.texts.own_texts import OwnTexts

        return OwnTexts(self.bench)

    async def on_event(self, event: events.Event) -> None:
        """Route keys and pastes through the `Keyboard`, and clicks too while a job holds them."""
        clicked = isinstance(event, events.MouseDown | events.MouseUp) and self.jobs.holding
        typed = isinstance(event, events.Key | events.Paste)
        if event.is_forwarded or not (clicked or typed):
            await super().on_event(event)
        elif not self.keyboard.pass_letter(event):
            self.keyboard.take(event)

    def get_default_screen(self) -> Screen[None]:
        return OpeningScreen(self._path, self._until_exit)

    def get_system_commands(self, screen: Screen[Any]) -> Iterable[SystemCommand]:
        return actions.palette(self, screen, touring=bool(self.tour))

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action in ("tour", "end_tour") and not self.tour:
            return False
        if action == "redo" and self.screen is self.editor:
            # It would change the lexicon behind the form, where nobody sees it.
            return False
        return action in _ALWAYS_ALLOWED or (
            self.opened and not isinstance(self.screen, ModalScreen)
        )

    async def on_opening_screen_opened(self, opened: OpeningScreen.Opened) -> None:
        """Set up the screens, and start as the user chose."""
        from tui.file_watch import FileWatch

        self.bench = opened.bench
        self.opened = True
        if opened.start in (Start.SAMPLE, Start.TOUR):
            from tui.tour import Tour

            self.tour = Tour(self)
        # The lexicon lives as long as the program, so the collector need never walk it again.
        gc.freeze()
        for place in actions.PLACES:
            self.add_mode(place.name, partial(_make_screen, place))
        await self.switch_mode("fiches")
        self.file_watch = FileWatch(self, self, self.keyboard)
        self.set_interval(_TICK_SECONDS, self._tick)
        self._count()
        for remark in opened.remarks:
            self.tell(remark)
        early = self.keyboard.release_keys()
        if opened.draft:
            # The early keys were meant for the search line, and must not land in the draft.
            await self.go("fiches", Spot("", _letters_of(early)))
            await self.edit(draft=opened.draft)
            self.say("This draft was left unsaved last time.")
            return
        if opened.start is Start.IMPORT:
            self.action_import_file()
        elif opened.start is Start.DOCUMENTS:
            await self.go("texts")
        elif opened.start is Start.TOUR:
            await self.action_start_tour()
        for event in early:
            self.keyboard.take(event)

    def on_opening_screen_refused(self, refused: OpeningScreen.Refused) -> None:
        self._failure = refused.reason

    def finish(self) -> str:
        """Make the file complete and free its lock, from any thread. Returns what went wrong."""
        with self._finishing, self._until_exit:
            self.jobs.cancel(everything=True)
            editor = self.editor
            if self.opened:
                if editor:
                    self._try_noting_failure(editor.draft.keep)
                self._try_noting_failure(self.bench.close)
            return self._failure

    def _try_noting_failure(self, task: Callable[[], object]) -> None:
        try:
            task()
        except FichierError as error:
            messages = filter(None, [self._failure, str(error)])
            self._failure = "\n".join(dict.fromkeys(messages))

    def last_news(self) -> list[str]:
        """What has happened to the file and was not shown, to be printed on exit."""
        return self.bench.news() if self.opened else []

    def work(
        self,
        name: Hashable,
        work: Callable[[], T],
        done: Callable[[T], object] | None = None,
        *,
        failed: Callable[[str], object] | None = None,
        restart: bool = False,
        quiet: bool = False,
        hold: bool = False,
        awaited: bool = False,
        commanded: bool = False,
        pause: float = 0,
    ) -> None:
        def fail(error: Exception) -> None:
            self._failures.report(error, failed, quiet=quiet)

        job = Job(work, done or _ignore, fail, quiet, hold, awaited, commanded, pause)
        self.jobs.start(name, job, restart=restart)

    def change(
        self,
        make: Callable[[], T],
        then: Callable[[T], object],
        failed: Callable[[str], object] | None = None,
    ) -> None:
        def done(result: T) -> None:
            then(result)
            self.changed()

        # Under a name of its own, so that no change ever takes another's place.
        self.work(object(), make, done, failed=failed, hold=True)

    def apply(self, edit: "Edit[Any]", message: str = "") -> None:
        self.change(partial(self.bench.apply, edit), lambda _: self.say(message))

    def changed(self) -> None:
        self._count()
        # A timer may still fire while the screens are being taken down.
        screen = self._work_screen() if self.is_running else None
        if screen:
            screen.catch_up()

    def may_write(self) -> bool:
        if not self.bench.writable:
            self.warn(
                "This lexicon is open read-only. To change it, close it elsewhere and reopen it."
            )
        return self.bench.writable

    def ask(self, dialog: Screen[T | None], then: Callable[[T], Any]) -> None:
        def answered(answer: T | None) -> Any:
            # Returned, so that Textual awaits it if it is a coroutine.
            return None if answer is None else then(answer)

        self.push_screen(dialog, answered)

    def choose(
        self, title: str, labels: Sequence[str], then: Callable[[int], Any], cursor: int = 0
    ) -> None:
        from tui.dialogs.menu import Menu

        self.ask(Menu(title, labels, cursor=cursor), then)

    def say(self, message: str) -> None:
        self.status.say(message)

    def tell(self, news: str) -> None:
        self.notify(visible(news, lines=True), markup=False, timeout=_NOTICE_SECONDS)

    def warn(self, message: str) -> None:
        text = visible(message, lines=True)
        self.notify(text, severity="error", markup=False, timeout=_NOTICE_SECONDS)

    def copy(self, text: str, what: str, more: str = "") -> None:
        # The terminal's way also works over ssh, and the system's where the terminal ignores it.
        super().copy_to_clipboard(text)
        clipboard.copy(self, text, what, more)

    def copy_to_clipboard(self, text: str) -> None:
        self.copy(text, "the selection")

    def paste(self, into: Widget) -> None:
        clipboard.paste(self, into, self.clipboard)

    async def go(self, name: str, spot: Spot | None = None) -> "WorkScreen":
        await self.switch_mode(name)
        screen = self._work_screen()
        assert screen
        if spot:
            screen.arrive_with(spot)
        return screen

    async def edit(
        self,
        fiche: "Fiche | None" = None,
        *,
        draft: "Draft | None" = None,
        worklist: "Worklist | None" = None,
    ) -> None:
        from sessions.entering.draft import Draft
        from tui.screens.editor import EditorScreen

        if self.editor:
            await self.switch_mode(self._editor_mode)
            self.say("Save or close this fiche first.")
        elif self.may_write():
            self.editor = EditorScreen(draft or Draft(self.bench, fiche), worklist)
            self._editor_mode = self.current_mode
            await self.push_screen(self.editor)

    def close_editor(self) -> None:
        editor, self.editor = self.editor, None
        if editor:
            editor.draft.discard()
            while editor in self.screen_stack:
                self.pop_screen()

    async def action_go(self, name: str) -> None:
        screen = self._work_screen()
        if screen and name != self.current_mode:
            # What was said may name keys that mean something else there.
            self.say("")
            await self.go(name, screen.spot_for(name))

    async def action_find(self) -> None:
        screen = await self.go("fiches")
        screen.focus_first_field()

    async def action_new_fiche(self) -> None:
        await self.edit()

    def action_copy(self) -> None:
        screen = self._work_screen()
        if screen:
            screen.action_copy()

    def action_concordance(self) -> None:
        screen = self._work_screen()
        if screen:
            screen.show_concordance()

    def action_undo(self) -> None:
        from tui.dialogs.reverted import undo

        undo(self)

    def action_redo(self) -> None:
        from tui.dialogs.reverted import redo

        redo(self)

    def action_help(self) -> None:
        from tui.dialogs.help import HelpDialog

        screen = self._work_screen()
        if screen:
            self.push_screen(HelpDialog(screen, screen.ABOUT, screen.EXAMPLES))

    def action_choose_screen(self) -> None:
        from tui.dialogs.questions import QuestionDialog

        answers = {place.digit: place.title for place in actions.PLACES}
        names = {place.digit: place.name for place in actions.PLACES}

        async def chosen(key: str | None) -> None:
            if key:
                await self.run_action("help" if key == "1" else f"go('{names[key]}')")

        self.push_screen(QuestionDialog("Go to", "", {"1": "Help"} | answers, stacked=True), chosen)

    def action_import_file(self) -> None:
        from tui.dialogs.importing import start_import

        if self.may_write():
            start_import(self)

    def action_export(self) -> None:
        from tui.dialogs.exporting import ExportDialog

        screen = self._work_screen()
        if screen:
            screen.when_picked_out(lambda: self.push_screen(ExportDialog(screen.picked_out())))
        else:
            self.push_screen(ExportDialog([]))

    def action_languages(self) -> None:
        from tui.dialogs.languages import LanguagesDialog

        if self.may_write():
            self.push_screen(LanguagesDialog())

    def action_rulings(self) -> None:
        from tui.dialogs.rulings import RulingsDialog

        screen = self._work_screen()
        if screen and self.may_write():
            self.push_screen(RulingsDialog(screen.spot_for("rulings")))

    async def action_check(self) -> None:
        """Go to Prune's job of cleaning up, even if its other job was left in view."""
        from tui.screens.fit import FitScreen

        screen = await self.go("prune")
        if isinstance(screen, FitScreen):
            screen.action_other_job()

    def action_switch_theme(self) -> None:
        self.theme = preferences.switch_theme(self.theme)

    async def action_tour(self, by: int) -> None:
        if self.tour:
            await self.tour.move(by, self.editor)

    async def action_start_tour(self) -> None:
        if self.tour:
            await self.tour.go_to(0, self.editor)
        else:
            self.tell("The tour runs on a throw-away sample. Start it with: fichier demo")

    async def action_end_tour(self) -> None:
        if self.tour:
            await self.tour.leave(self.editor)

    async def action_quit(self) -> None:
        """Quit, but ask first about a fiche that is not saved."""
        if self.editor and self.editor.draft.unsaved:
            await self.switch_mode(self._editor_mode)
            self.editor.leave(then=self.exit)
        else:
            self.exit()

    def _fatal_error(self) -> None:
        """Log a crash, in place of Textual's traceback. `finish` then keeps the draft.

        Textual offers no public way, so its version is bounded and a test holds this in place.
        """
        kept = " Your draft is kept." if self.editor else ""
        self._failure = log_crash(self._exception or RuntimeError()).replace("\n", f"{kept}\n", 1)
        self._close_messages_no_wait()

    def _work_screen(self) -> "WorkScreen | None":
        """The topmost screen that is not a dialog, once the lexicon is open."""
        from tui.screens.base import WorkScreen

        from_top = reversed(self.screen_stack)
        return next((screen for screen in from_top if isinstance(screen, WorkScreen)), None)

    def _tick(self) -> None:
        self.file_watch.tick()
        field = self.focused if self.screen_stack else None
        if isinstance(field, Input):
            field.cursor_blink = self.keyboard.seconds_idle < _BLINK_SECONDS
        # A message may have had its time.
        self.status.announce()

    def _count(self) -> None:
        """Count the fiches in the background, and show the number in the caption."""

        def show(count: int) -> None:
            state = "" if self.bench.writable else " · read-only"
            self.status.caption = f"{self.bench.path.name} · {count:,}{state}"
            self.status.announce()

        self.work("count", self.bench.count, show, quiet=True)


def _make_screen(place: actions.Place) -> Screen[Any]:
    module = import_module(f"tui.screens.{place.name}")
    screen: Screen[Any] = getattr(module, f"{place.title}Screen")()
    return screen


def _letters_of(typed: Iterable[events.Event]) -> str:
    keys = (event for event in typed if isinstance(event, events.Key))
    return "".join(key.character or "" for key in keys if key.is_printable)


def _ignore(_result: object) -> None:
    pass
