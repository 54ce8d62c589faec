"""F4: switch ranks on and off, and watch collisions and bits move."""

from collections.abc import Callable

from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Container, Horizontal, Vertical
from textual.widgets import Static

from lexicon.address.budget import Point
from lexicon.address.scheme import MEILE, Scheme
from lexicon.address.spurts import Spurt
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
    "collisions": "Collisions",
    "prices": "Prices and alphabets",
    "lengths": "Word lengths",
    "entered": "Spurts, as entered",
    "frequent": "Spurts, by frequency",
    "budgets": "Trade-off",
}
_NO_WORDS = (
    "No word of eight letters or more yet. ctrl+n starts a fiche; or press t and type "
    "englobant engerbant to see two words collide."
)


class AddressesScreen(WorkScreen):
    ABOUT = """Meile (1961) saw that a machine need not store a long word whole: a few of its
        letters and its length will find it. Each rank that is read costs bits on every address,
        and each rank left out lets some words collide. A spurt is a word whose entry makes the
        cheapest scheme dearer."""
    AUTO_FOCUS = "Ruler"
    BINDINGS = [
        *STEERING,
        Binding("c", "cheapest", "Cheapest", tooltip="Find the cheapest scheme with no collision"),
        Binding("b", "budget", "Budget", tooltip="Find the best scheme within a budget"),
        Binding("a", "adopt", "Adopt", tooltip="Adopt this scheme for the language"),
        Binding("v", "view", "View", tooltip="Next view: prices, lengths, spurts, trade-off"),
        Binding("t", "focus_field('trial')", "Try", tooltip="Try words"),
        Binding(
            "e", "focus_field('ending')", "Ending", tooltip="Study only the words with an ending"
        ),
        Binding("m", "meile", "Back to Meile's scheme", show=False),
    ]

    def __init__(self) -> None:
        super().__init__()
        self._ruler = Ruler()
        self._summary = Static(classes="caption")
        self._groups = RowList("Collisions", id="groups")
        self._pane = Pane("", id="view")
        self._spurt_rows = RowList("Each jump, and its cause", id="spurts")
        self._ending = Field(placeholder="ending", id="ending", classes="short")
        self._trial_words = Field(placeholder="Try words", id="trial")
        self._study: Study | None = None
        self._trial = Trial(MEILE, 0, [])
        self._standing = ""
        self._adopted: tuple[str, Scheme] | None = None
        self._spurts: list[Spurt] = []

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
        side = Vertical(self._pane, self._spurt_rows, id="side", classes="stack")
        yield Container(self._groups, side, classes="body")

    @on(Choice.Changed, "#language")
    @on(Field.Changed, "#ending")
    def reload(self) -> None:
        bench, lang, ending = self.bench, self.lang, self._ending.text
        # A scheme that is being tried stays, until the language or its adopted scheme changes.
        if self._adopted != (adopted := (lang, bench.scheme(lang))):
            self._adopted, self._trial = adopted, Trial(adopted[1], 0, [])
        scheme = self._trial.scheme

        def loaded(study: Study) -> None:
            self._study = study
            self._try(scheme)
            self._show_view()

        self.work(
            "study",
            lambda: Study(bench.words_as_entered(lang), bench.values(lang), ending).warmed(),
            loaded,
        )

    def spot(self, destination: str) -> Spot | None:
        if self._spurt_rows.display and self._spurts:
            return Spot(self.lang, self._spurts[self._spurt_rows.cursor].word)
        if self._trial_words.has_focus or not self._trial.collisions:
            return Spot(self.lang, self._trial_words.word())
        return Spot(self.lang, self._trial.collisions[self._groups.cursor][0])

    def receive(self, spot: Spot) -> None:
        self.choice("language").set(spot.lang)
        self._trial_words.set_text(spot.word)
        self.reload()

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
        if self._spurt_rows.display or self._groups.display:
            (self._spurt_rows if self._spurt_rows.display else self._groups).steer(action, by)
        else:
            self._pane.scroll_lines(by * (8 if action == "page" else 1))

    def action_focus_field(self, name: str) -> None:
        self.query_one(f"#{name}").focus()

    def action_study_ending(self, ending: str) -> None:
        self._ending.value = ending

    def action_view(self) -> None:
        self.choice("views").action_cycle()

    def action_meile(self) -> None:
        self._try(MEILE)

    def action_cheapest(self) -> None:
        self._find(Study.cheapest, searched=True)

    def action_budget(self) -> None:
        def within(bits: int | None) -> None:
            if bits:
                self._find(lambda study: study.within(bits), budget=bits)

        ask_budget(self.host, None, within)

    def action_adopt(self) -> None:
        if self._ending.text.strip():
            self._ending.clear()
            self.host.say("A scheme serves all the words: here they are. a adopts it.")
            return
        adopt = edits.adopt(self.lang, self._trial.scheme)
        self.host.apply(adopt, f"Adopted for {self.lang}. ctrl+z undoes it.")

    def _try(self, scheme: Scheme) -> None:
        self._find(lambda study: study.trial(scheme))

    def _find(
        self, find: Callable[[Study], Trial], budget: int | None = None, searched: bool = False
    ) -> None:
        def found(trial: Trial) -> None:
            self._trial, self._standing = trial, views.standing(trial, budget, searched)
            self._show_trial()

        if study := self._study:
            self.work("trial", lambda: find(study), found, restart=True)

    def _show_trial(self) -> None:
        assert self._study
        study, trial = self._study, self._trial
        self._ruler.show(trial.scheme, study.glossary.longest, study.glossary.rank_bits)
        state = (
            "adopted" if trial.scheme == self.bench.scheme(self.lang) else "on trial · a adopts it"
        )
        set_title(self._ruler, f"Scheme · {self._standing}", state)
        empty = "Every word has an address of its own." if len(study.glossary) else _NO_WORDS
        groups = trial.collisions
        self._groups.show(
            len(groups), lambda row, _: views.collision(groups[row], study.values), empty=empty
        )
        set_title(self._groups, "Collisions", "frequency: 3 is once in a million words")
        self._land()
        if self._view() in ("prices", "budgets"):
            self._show_view()

    @on(Field.Changed, "#trial")
    def _land(self) -> None:
        if not (study := self._study):
            return
        trial, typed = self._trial, list(dict.fromkeys(words(self._trial_words.text)))[-3:]

        def show(landing: dict[str, list[str]]) -> None:
            lines = (views.landing(word, met, trial.scheme) for word, met in landing.items())
            self._summary.update(Text("\n").join([views.summary(study, trial), *lines]))

        self.work("landing", lambda: study.landing(typed, trial.scheme), show)

    def _view(self) -> str:
        """A wide screen always has the collisions, and so has room for the prices beside them."""
        view = self.choice("views").value
        return "prices" if view == "collisions" and self.has_class("-wide") else view

    @on(Choice.Changed, "#views")
    def _show_view(self) -> None:
        view, study, trial = self._view(), self._study, self._trial
        self._groups.display = view == "collisions" or self.has_class("-wide")
        self.query_one("#side").display = view != "collisions"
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
        elif view != "collisions":
            self._pane.show(hint("Working it out…"))
            self._follow_curve(study, view)

    def _follow_curve(self, study: Study, view: str) -> None:
        def plot_spurts(spurts: list[Spurt]) -> None:
            if view == self._view():
                self._spurts = spurts = spurts[::-1]
                self._pane.show(
                    views.spurt_plot(
                        spurts[::-1], len(study.glossary), max(self.size.height // 4 - 3, 3)
                    )
                )
                self._spurt_rows.show(
                    len(spurts), lambda row, _: views.spurt_line(spurts[row]), empty="No spurt."
                )

        def plot_trade_off(points: list[Point]) -> None:
            if view == self._view():
                self._pane.show(views.trade_off(points, self._trial.bits))

        if view == "budgets":
            self.work("curve", study.curve, plot_trade_off)
        else:
            self.work(
                "curve",
                lambda: study.spurts(by_frequency=view == "frequent"),
                plot_spurts,
                restart=True,
            )
