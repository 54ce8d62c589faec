"""F4: switch ranks on and off, and watch collisions and bits move."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Container, Horizontal, Vertical
from textual.widgets import Static

from lexicon.address import demonstration
from lexicon.address.budget import Point
from lexicon.address.scheme import FLOOR, MEILE, Scheme
from lexicon.address.spurts import Spurt
from lexicon.languages import language_name
from lexicon.text import words
from sessions import edits
from sessions.study import Study, Trial
from tui.dialogs.budget import ask_budget
from tui.screens.base import WorkScreen
from tui.show import address as views
from tui.show.style import hint
from tui.spot import Spot
from tui.widgets.choice import Choice, language_choice
from tui.widgets.fields import Field
from tui.widgets.pane import Pane, set_title
from tui.widgets.rows import STEERING, RowList
from tui.widgets.ruler import Ruler

_VIEWS = {
    "words": "Words and addresses",
    "collisions": "Collisions",
    "prices": "Prices and alphabets",
    "lengths": "Word lengths",
    "entered": "Spurts, as entered",
    "frequent": "Spurts, by frequency",
    "budgets": "Trade-off",
}
#: The views that are only a list, with no pane.
_LISTS = ("words", "collisions")
_NO_WORDS = (
    "No word of eight letters or more yet. ctrl+n starts a fiche, and ctrl+e shows Meile's own "
    "42 words. Or type englobant engerbant, to see two words collide."
)
_MEILES = "Meile's 42 words · ctrl+e goes back to the lexicon"
_LEGEND = "word · address · letters dropped"
#: A longer word pushes the rest of its row aside.
_WIDEST_COLUMN = 20
#: A row has a word, its address and its dropped letters, and then needs so much for a rival.
_COLUMNS = 3
_BESIDE_COLUMNS = 26
#: Of the words that are typed to be tried, only the last few are shown.
_MOST_TRIED = 3
_LINES_A_PAGE = 8
_LEAST_PLOT_ROWS = 3


class _Loaded(NamedTuple):
    """A study, the first trial on it, and the row of its words that the cursor goes to."""

    study: Study
    trial: Trial
    cursor: int


class AddressesScreen(WorkScreen):
    """Tries schemes on one language's words, or on Meile's own, and adopts one."""

    ABOUT = """Meile (1961) saw that a machine need not store a long word whole: a few of its
        letters and its length will find it. Each rank that is read costs bits on every address,
        and each rank left out lets some words collide. A spurt is a word whose entry makes the
        cheapest scheme dearer."""
    AUTO_FOCUS = "Ruler"
    BINDINGS = [
        *STEERING,
        Binding(
            "ctrl+t", "view", "View", tooltip="Next view: collisions, prices, spurts, trade-off"
        ),
        Binding(
            "ctrl+e",
            "demonstrate",
            "Meile's words",
            priority=True,
            tooltip="Show Meile's 42 words in -bant, or the lexicon again",
        ),
        Binding("ctrl+o", "cheapest", "Cheapest", tooltip="The cheapest scheme with no collision"),
        Binding("ctrl+s", "adopt", "Adopt", tooltip="Adopt this scheme for the language"),
        Binding("ctrl+b", "budget", "Budget", tooltip="Find the best scheme within a budget"),
        Binding("ctrl+r", "meile", "Back to Meile's scheme", show=False),
    ]

    def __init__(self) -> None:
        super().__init__()
        self._ruler = Ruler()
        self._summary = Static(classes="caption")
        self._words = RowList("Words", id="words")
        self._groups = RowList("Collisions", id="groups")
        self._pane = Pane("", id="view")
        self._spurt_rows = RowList("Each jump, and its cause", id="spurts")
        self._ending = Field(placeholder="ending", id="ending", classes="short")
        self._trial_words = self.word_line = Field(placeholder="Type words to try", id="trial")
        self._study: Study | None = None
        self._trial = Trial(MEILE, 0, [])
        #: What the ruler's title says of the scheme on trial.
        self._standing = ""
        #: The language under study, or "" for Meile's words, and the scheme adopted for it.
        self._adopted: tuple[str, Scheme] | None = None
        self._spurts: list[Spurt] = []
        #: Whether Meile's words are shown, in place of the lexicon's.
        self._demonstrating = False

    def body(self) -> ComposeResult:
        view = Choice("View", _VIEWS, id="views")
        yield Horizontal(
            self._trial_words,
            self._ending,
            language_choice(self.bench.view),
            view,
            classes="controls",
        )
        yield self._ruler
        yield self._summary
        side = Vertical(self._groups, self._pane, self._spurt_rows, id="side", classes="stack")
        yield Container(self._words, side, classes="body")

    @on(Choice.Changed, "#language")
    def _show_lexicon(self) -> None:
        self.action_demonstrate(False)

    @on(Field.Changed, "#ending")
    def reload(self) -> None:
        bench, lang = self.bench, self.lang
        ending = self._ending.text
        demonstrating = self._demonstrating
        # A scheme that is being tried stays, until the words or their adopted scheme change.
        adopted_scheme = MEILE if demonstrating else bench.scheme(lang)
        adopted = ("" if demonstrating else lang, adopted_scheme)
        if self._adopted != adopted:
            self._adopted = adopted
            self._trial = Trial(adopted_scheme, 0, [])
        scheme = self._trial.scheme
        tried = words(self._trial_words.text)

        def load() -> _Loaded:
            if demonstrating:
                study = Study.of_list(demonstration.BANT, demonstration.LANG, ending)
            else:
                study = Study(bench.words_as_entered(lang), bench.values(lang), ending)
            trial = study.trial(scheme)
            return _Loaded(study.warmed(), trial, study.place_of_interest(tried, trial))

        self.choice("language").display = not demonstrating
        self.work("study", load, self._show_study, meanwhile=self._show_waiting)

    def spot(self, destination: str) -> Spot | None:
        lang = demonstration.LANG if self._demonstrating else self.lang
        rows = self._steered()
        if self._trial_words.has_focus or not (self._study and rows and rows.count):
            return Spot(lang, self._trial_words.word())
        if rows is self._spurt_rows:
            return Spot(lang, self._spurts[rows.cursor].word)
        if rows is self._groups:
            return Spot(lang, self._trial.collisions[rows.cursor][0])
        return Spot(lang, self._study.listed[rows.cursor])

    def receive(self, spot: Spot) -> None:
        self.choice("language").set(spot.lang)
        self._trial_words.set_text(spot.word)
        self.set_focus(self._ruler)
        self.action_demonstrate(False)

    def go_back(self) -> None:
        self._ruler.focus()

    def on_resize(self) -> None:
        self._show_view()

    def on_input_submitted(self) -> None:
        self._ruler.focus()

    def on_ruler_switched(self, event: Ruler.Switched) -> None:
        self._try(event.scheme)

    async def on_row_list_chosen(self) -> None:
        await self.host.go("fiches", self.spot("fiches"))

    def action_steer(self, action: str, by: int) -> None:
        rows = self._steered()
        if rows:
            rows.steer(action, by)
        else:
            self._pane.scroll_lines(by * (_LINES_A_PAGE if action == "page" else 1))

    def action_demonstrate(self, meiles: bool | None = None) -> None:
        """Turn to Meile's words or to the lexicon's. By default, to the others."""
        self._demonstrating = not self._demonstrating if meiles is None else meiles
        self.reload()

    def action_view(self) -> None:
        self.choice("views").action_cycle()

    def action_meile(self) -> None:
        self._try(MEILE)

    def action_cheapest(self) -> None:
        self._find(Study.cheapest, searched=True)

    def action_budget(self) -> None:
        def within(bits: int | None) -> None:
            if bits:
                self._find(partial(Study.within, budget=bits), budget=bits)

        ask_budget(self.host, None, within)

    def action_adopt(self) -> None:
        """Adopt the scheme on trial. If an ending narrows the words, first show them all."""
        if self._demonstrating:
            self.host.say("These are Meile's words. ctrl+e goes back to the lexicon's.")
            return
        if self._ending.text.strip():
            self._ending.clear()
            self.host.say("A scheme serves all the words: here they are. ctrl+s adopts it.")
            return
        adopt = edits.adopt(self.lang, self._trial.scheme)
        self.host.apply(adopt, f"Adopted for {self.lang}. ctrl+z undoes it.")

    def _try(self, scheme: Scheme) -> None:
        self._find(partial(Study.trial, scheme=scheme))

    def _find(
        self, find: Callable[[Study], Trial], budget: int | None = None, searched: bool = False
    ) -> None:
        """Make a trial in the background, and show it if the words are still the same."""
        study = self._study

        def found(trial: Trial) -> None:
            if study is self._study:
                self._trial = trial
                self._standing = views.standing(trial, budget, searched)
                self._show_trial()

        if study:
            self.work("trial", partial(find, study), found, restart=True)

    def _steered(self) -> RowList | None:
        """The list that the arrow keys move through, unless the view has none."""
        lists = {"words": self._words, "collisions": self._groups}
        view = self.choice("views").value
        if isinstance(self.focused, RowList):
            return self.focused
        return self._spurt_rows if self._spurt_rows.display else lists.get(view)

    def _show_waiting(self) -> None:
        self._study = None
        self._summary.update("")
        for box in (self._words, self._groups, self._pane, self._spurt_rows):
            box.say("Reading the words…")

    def _show_study(self, loaded: _Loaded) -> None:
        self.cancel_work("trial")
        self._study = loaded.study
        self._trial = loaded.trial
        self._words.cursor = loaded.cursor
        self._standing = views.standing(self._trial, None, searched=False)
        self._show_trial()
        self._words.centre()
        self._show_view()

    def _show_trial(self) -> None:
        assert self._study
        study, trial = self._study, self._trial
        self._ruler.show(trial.scheme, study.glossary.longest, study.glossary.rank_bits)
        is_adopted = self._adopted == (self.lang, trial.scheme)
        state = "on trial · ctrl+s adopts it"
        if self._demonstrating or is_adopted:
            state = "a rank is a letter's place: 1 the first, -1 the last"
        adopted = " · adopted" if is_adopted else ""
        set_title(self._ruler, f"Scheme · {self._standing}{adopted}", state)
        self._list_words(study, trial)
        self._list_collisions(study, trial)
        self._land()
        if self._view() in ("prices", "budgets"):
            self._show_view()

    def _list_words(self, study: Study, trial: Trial) -> None:
        def draw(row: int, width: int) -> Text:
            room = (width - _BESIDE_COLUMNS) // _COLUMNS
            column = max(min(study.glossary.longest, _WIDEST_COLUMN, room), FLOOR)
            return views.word_row(study.listed[row], trial, column)

        self._words.show(len(study.listed), draw, cursor=self._words.cursor, empty=_NO_WORDS)
        whose = _MEILES if self._demonstrating else f"{language_name(self.lang)} words"
        set_title(self._words, whose, _LEGEND)

    def _list_collisions(self, study: Study, trial: Trial) -> None:
        def draw(row: int, _width: int) -> Text:
            return views.collision(trial.collisions[row], study.values)

        empty = "Every word has an address of its own." if len(study.glossary) else _NO_WORDS
        self._groups.show(len(trial.collisions), draw, empty=empty)
        set_title(self._groups, "Collisions", "frequency: 3 is once in a million words")

    @on(Field.Changed, "#trial")
    def _land(self) -> None:
        """Show the trial's summary, and the words that each typed word would collide with."""
        study, trial = self._study, self._trial
        if not study:
            return
        typed = list(dict.fromkeys(words(self._trial_words.text)))[-_MOST_TRIED:]

        def show(landing: dict[str, list[str]]) -> None:
            lines = (
                views.landing(word, met, trial.scheme, is_new=word not in study)
                for word, met in landing.items()
            )
            self._summary.update(Text("\n").join([views.summary(study, trial), *lines]))

        self.work("landing", partial(study.landing, typed, trial.scheme), show)

    def _view(self) -> str:
        """The view to show.

        A wide screen always has the words and the collisions, and then room for the prices.
        """
        view = self.choice("views").value
        return "prices" if view in _LISTS and self.has_class("-wide") else view

    @on(Choice.Changed, "#views")
    def _show_view(self) -> None:
        study, trial = self._study, self._trial
        view = self._view()
        wide = self.has_class("-wide")
        self._words.display = view == "words" or wide
        self.query_one("#side").display = view != "words"
        self._groups.display = view == "collisions" or wide
        self._pane.display = view not in _LISTS
        self._spurt_rows.display = view in ("entered", "frequent")
        self._pane.set_class(self._spurt_rows.display, "fit")
        set_title(self._pane, _VIEWS[view])
        if not study or not len(study.glossary):
            self._pane.say(_NO_WORDS)
            self._spurt_rows.display = False
        elif view == "prices":
            self._pane.show(views.prices(study, trial), "", views.alphabets(study, trial))
        elif view == "lengths":
            self._pane.show(views.lengths(study))
        elif view not in _LISTS:
            self._pane.show(hint("Working it out…"))
            self._follow_curve(study, view)

    def _follow_curve(self, study: Study, view: str) -> None:
        """Work out the trade-off or the spurts, and plot them if the view is still the same."""

        def plot_spurts(spurts: list[Spurt]) -> None:
            if view == self._view():
                self._show_spurts(study, spurts)

        def plot_trade_off(points: list[Point]) -> None:
            if view == self._view():
                self._pane.show(views.trade_off(points, self._trial.bits))

        if view == "budgets":
            self.work("curve", study.curve, plot_trade_off)
        else:
            find_spurts = partial(study.spurts, by_frequency=view == "frequent")
            self.work("curve", find_spurts, plot_spurts, restart=True)

    def _show_spurts(self, study: Study, spurts: list[Spurt]) -> None:
        latest_first = self._spurts = spurts[::-1]

        def draw(row: int, _width: int) -> Text:
            return views.spurt_line(latest_first[row])

        plot_rows = max(self.size.height // 4 - 3, _LEAST_PLOT_ROWS)
        self._pane.show(views.spurt_plot(spurts, len(study.glossary), plot_rows))
        self._spurt_rows.show(len(latest_first), draw, empty="No spurt.")
