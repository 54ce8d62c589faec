"""What `check` finds, each finding leading to its fiche."""

from collections import Counter

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Container, Horizontal
from textual.widgets import Static

from lexicon.fiche import Fiche
from lexicon.query import written
from lexicon.review.check import Finding
from lexicon.text import counted
from sessions import reports
from tui.dialogs.menu import Menu
from tui.screens.base import WorkScreen
from tui.show.fiche import side_by_side
from tui.show.style import hint, line
from tui.spot import Spot
from tui.widgets.choice import Choice
from tui.widgets.pane import Pane, set_title
from tui.widgets.rows import RowList


class CheckScreen(WorkScreen):
    ABOUT = """These are things that may be wrong: duplicates, missing languages, a term
        translated two ways within a subject, likely typing errors, a term in the wrong
        language's column, stray spaces. Each is a hint, and some will be right as they are."""
    AUTO_FOCUS = "RowList"
    BINDINGS = [
        Binding("enter", "open", "Open the fiche"),
        Binding("escape", "back", "Back"),
    ]

    def __init__(self) -> None:
        super().__init__()
        self._rows = RowList("Findings", classes="box minor")
        self._pane = Pane("Fiches", id="fiches", classes="major")
        self._findings: list[Finding] = []
        self._listed: list[Finding] = []

    def body(self) -> ComposeResult:
        yield Horizontal(
            Static("Check of the lexicon", classes="label"),
            Choice("Kind", {"": "all kinds"}, id="kind"),
            classes="controls",
        )
        yield Container(self._rows, self._pane, classes="body")

    def reload(self) -> None:
        def found(findings: list[Finding]) -> None:
            self._findings = findings
            kinds = Counter(finding.kind for finding in findings)
            self.choice("kind").offer(
                {"": "all kinds"} | {k: f"{k} {n:,}" for k, n in kinds.items()}
            )
            self.on_choice_changed()

        if not self._listed:
            self._rows.say("Checking…")
        self.work(
            "check", lambda: reports.check(self.bench), found, failed=self._rows.say, restart=True
        )

    def spot(self, destination: str) -> Spot | None:
        lang = self.bench.view.shown_languages()[0]
        return next((Spot.in_term(lang, fiche.title(lang)) for fiche in self._fiches()), None)

    def go_back(self) -> None:
        self.app.pop_screen()

    def on_choice_changed(self) -> None:
        listed = self._listed = [
            f for f in self._findings if self.choice("kind").value in ("", f.kind)
        ]

        def draw(row: int, _: int) -> Text:
            return line(hint(f"{listed[row].kind:<17} "), listed[row].message)

        set_title(self._rows, counted(len(listed), "finding"), "enter opens the fiche")
        self._rows.show(
            len(listed), draw, cursor=self._rows.cursor, empty="Nothing to report. esc goes back."
        )

    def on_row_list_moved(self) -> None:
        if self._listed:
            fiches = side_by_side(self._fiches()[:3], self.bench.view.shown_languages())
            self._pane.show(line(self._listed[self._rows.cursor].message), fiches)
        else:
            self._pane.say("The fiches behind a finding are shown here.")

    async def on_row_list_chosen(self) -> None:
        await self.action_open()

    async def action_open(self) -> None:
        fiches = self._fiches()

        async def chosen(place: int | None) -> None:
            if place is not None:
                await self.host.edit(fiches[place])

        if len(fiches) == 1 and fiches[0].conflicts:
            await self.host.go("fiches", Spot("", written("id", fiches[0].id)))
        elif len(fiches) == 1:
            await chosen(0)
        elif fiches:
            self.app.push_screen(Menu("Open", [f"{f.id}  {f.title()}" for f in fiches]), chosen)

    def _fiches(self) -> list[Fiche]:
        ids = self._listed[self._rows.cursor].ids if self._listed else ()
        return list(filter(None, map(self.bench.view.get, ids[:50])))
