"""What the screens have in common: their frame, their language, and the word they hand on."""

from collections.abc import Callable, Mapping
from typing import TypeVar

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.reactive import Reactive
from textual.screen import Screen
from textual.widget import Widget
from textual.widgets import Input

from lexicon.text import shortened, visible
from sessions.browsing.changing import Selection
from sessions.workbench import Workbench
from tui.host import Hosted
from tui.sizes import size_classes
from tui.spot import Spot
from tui.status import LONGEST_QUOTE
from tui.widgets.choice import Choice, language_options
from tui.widgets.chrome import KeyLine, NavBar, StatusLine, TourLine
from tui.widgets.fields import Field
from tui.widgets.still import Still

T = TypeVar("T")

#: Work that a key sets off waits so long for the letter to be drawn, which a busy thread slows.
ECHO_SECONDS = 0.002
#: A gap between keys from which the typist is taken to have stopped to look.
LULL_SECONDS = 0.3
#: For so long an old result may stand while the new one is worked out, so as not to flicker.
_STALE_SECONDS = 0.25


class WorkScreen(Hosted, Screen[None], Still):
    """A screen of the application, in the common frame. A subclass gives `body` and `reload`."""

    #: The paper's idea, for F1.
    ABOUT = ""
    #: What can be typed, and what it means, also for F1.
    EXAMPLES: Mapping[str, str] = {}
    #: What has no key of its own, by its name in the palette.
    ACTIONS: Mapping[str, str] = {}
    #: The actions that come and go as the user types, for `refresh_keys`.
    FICKLE: tuple[str, ...] = ()
    BINDINGS = [
        Binding("escape", "back", show=False),
        Binding("ctrl+l", "next_language", "Next language", show=False),
    ]

    # Textual's own repaints the whole screen, though the two widgets concerned do so themselves.
    focused: Reactive[Widget | None] = Reactive(None, repaint=False)

    def __init__(self) -> None:
        super().__init__()
        self.add_class(*size_classes(self.app.size), update=False)
        #: Where letters go, wherever the focus is.
        self.word_line: Field | None = None
        #: The version of the lexicon that is shown.
        self._version: int | None = None
        #: Whether each of the `FICKLE` actions could be used, when that was last looked at.
        self._possible: list[bool | None] = []
        #: The word that was last handed to each other screen.
        self._handed: dict[str, Spot | None] = {}
        #: The word that was last handed to this one.
        self._arrived: Spot | None = None
        #: Under each name, the latest work that has a `meanwhile`.
        self._latest: dict[str, object] = {}

    @property
    def bench(self) -> Workbench:
        return self.host.bench

    @property
    def lang(self) -> str:
        """The language that the screen is working in."""
        return self.choice("language").value

    def choice(self, name: str) -> Choice:
        """The screen's `Choice` with that id."""
        return self.query_one(f"#{name}", Choice)

    def compose(self) -> ComposeResult:
        yield NavBar()
        yield from self.body()
        yield TourLine()
        yield StatusLine()
        yield KeyLine()

    def body(self) -> ComposeResult:
        """The widgets between the bar at the top and the lines at the foot."""
        raise NotImplementedError

    def reload(self) -> None:
        """Show the lexicon as it is now."""
        raise NotImplementedError

    def spot(self, destination: str) -> Spot | None:
        """The word under the cursor, if there is one.

        `destination` names the screen or the command that wants it, as the best word may depend on
        that.
        """
        return None

    def receive(self, spot: Spot) -> None:
        """Turn to a word that was under the cursor on another screen."""

    def picked_out(self) -> list[Selection]:
        """The sets of fiches that the user has picked out here, the likeliest first."""
        return []

    def when_picked_out(self, then: Callable[[], object]) -> None:
        """Go on once `picked_out` is complete."""
        then()

    def copy(self) -> None:
        """Copy what is under the cursor. This is what ctrl+c does when no text is selected."""
        spot = self.spot("clipboard")
        text = (spot.phrase or spot.word) if spot else ""
        if text:
            self.host.copy(text, shortened(text, LONGEST_QUOTE))
        else:
            self.host.say("There is nothing here to copy. ctrl+q quits.")

    def show_concordance(self) -> None:
        """Show the term under the cursor in the user's texts. A chosen sentence is copied."""
        from tui.dialogs.concordance import ConcordanceDialog

        dialog = ConcordanceDialog(self.spot("concordance"), "Copy it")
        self.host.ask(dialog, lambda context: self.host.copy(context.text, "the sentence"))

    def action_copy(self) -> None:
        selected = self.get_selected_text()
        if selected:
            self.app.copy_to_clipboard(selected)
        else:
            self.copy()

    def on_key(self, event: events.Key) -> None:
        """A letter typed away from the word's line begins a new word on it."""
        field = self.word_line
        letter = event.character or ""
        if not field or isinstance(self.focused, Input) or event.key in self.active_bindings:
            return
        if event.key == "backspace":
            # Left to bubble, the key would act a second time, on the line that now has the focus.
            event.stop()
            self._type_on(field, field.value[:-1])
        elif event.is_printable and letter.strip():
            self._type_on(field, letter)

    def on_paste(self, event: events.Paste) -> None:
        if self.word_line and not isinstance(self.focused, Input):
            self._type_on(self.word_line, visible(" ".join(event.text.split())))

    def _type_on(self, field: Field, value: str) -> None:
        self.set_focus(field)
        field.value = value
        field.cursor_position = len(value)

    def on_screen_resume(self) -> None:
        self.call_later(self.catch_up)

    def catch_up(self) -> None:
        """Reload, if the lexicon has changed since it was last shown here."""
        # A screen that is still being built catches up when it is shown.
        if not (self.is_attached and self.is_mounted):
            return
        version = self.bench.view.version
        if version != self._version:
            self._version = version
            self.offer_languages()
            self.reload()

    def reload_when_shown(self) -> None:
        """Have the next `catch_up` reload, even if the lexicon has not changed."""
        self._version = None

    def refresh_keys(self) -> None:
        """As `refresh_bindings`, but the key line is drawn again only if it would differ."""
        possible = [self.check_action(action, ()) for action in self.FICKLE]
        if possible != self._possible:
            self._possible = possible
            self.refresh_bindings()

    def offer_languages(self) -> None:
        """Fill the choice of languages, if the screen has one, with those that are shown."""
        for choice in self.query("#language").results(Choice):
            choice.offer(language_options(self.bench.view))

    def spot_for(self, destination: str) -> Spot | None:
        """The word to hand to another screen, if any.

        Each word is handed to a screen once, so that looking back and forth disturbs nothing. Nor
        do the fiches get back the word that this screen was handed.
        """
        spot = self.spot(destination)
        if destination == "rulings":
            return spot
        known = [self._handed.get(destination)]
        if destination == "fiches":
            known.append(self._arrived)
        self._handed[destination] = spot
        if not spot or not spot.word:
            return None
        unmoved = any(
            other.lang == spot.lang and other.word == spot.word for other in known if other
        )
        return None if unmoved else spot

    def arrive_with(self, spot: Spot) -> None:
        """Take the word that another screen has handed on."""
        self._arrived = spot
        # A word that was only typed into a search has no language, so the screen keeps its own.
        if not spot.lang and self.query("#language"):
            spot = spot._replace(lang=self.lang)
        self.receive(spot)
        if self.word_line:
            # So that what is typed next replaces it.
            self.word_line.select_all()

    def work(
        self,
        name: str,
        work: Callable[[], T],
        done: Callable[[T], object],
        *,
        failed: Callable[[str], object] | None = None,
        meanwhile: Callable[[], object] | None = None,
        pause: float = 0,
        **options: bool,
    ) -> None:
        """Run `Host.work` under a name that is this screen's own.

        Once the screen has closed, only a failure is still shown. If the work is slow, `meanwhile`
        takes down the result that it is to replace.
        """
        jobs = self.host.jobs
        job_name = (id(self), name)

        def if_slow() -> None:
            if meanwhile and self._latest[name] is work and jobs.is_running(job_name):
                meanwhile()

        def succeed(result: T) -> None:
            if self.is_attached:
                done(result)

        def fail(message: str) -> None:
            if failed and self.is_attached:
                failed(message)
            else:
                self.host.warn(message)

        if meanwhile:
            self._latest[name] = work
            self.set_timer(_STALE_SECONDS, if_slow)
        self.host.work(
            job_name, work, succeed, failed=fail if failed else None, pause=pause, **options
        )

    def cancel_work(self, name: str) -> None:
        """Ask this screen's work of that name to stop."""
        self.host.jobs.cancel_named((id(self), name))

    def focus_first_field(self) -> None:
        """Go to the first field, if there is one, and select its text."""
        fields = self.query(Field)
        if fields:
            field = fields.first()
            field.focus()
            field.select_all()

    def action_back(self) -> None:
        """Cancel what the user is waiting for or, if there is nothing, go back."""
        if not self.host.jobs.cancel():
            self.go_back()

    def go_back(self) -> None:
        """Do what escape does on this screen when there is nothing to cancel."""
        self.focus_first_field()

    def action_next_language(self) -> None:
        for choice in self.query("#language").results(Choice):
            choice.action_cycle()
