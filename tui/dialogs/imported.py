"""After an import: its report, which leads on to the conflicts and the doublettes."""

from collections.abc import Sequence

from rich.console import RenderableType
from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding

from lexicon.review.doublettes import Doublette
from lexicon.text import counted
from sessions.tasks.importing import ImportOutcome
from tui.dialogs.base import Dialog, buttons
from tui.dialogs.questions import Notice
from tui.dialogs.unite import start_uniting
from tui.show.importing import pair_line
from tui.show.pairs import compared_fiches
from tui.show.style import GOOD, hint, line
from tui.spot import Spot
from tui.widgets.pane import Pane
from tui.widgets.rows import RowList


class Imported(Notice):
    """An import's report, with a button for its conflicts and its doublettes if it has any."""

    BINDINGS = [Binding("c", "conflicts"), Binding("d", "doublettes")]

    def __init__(self, outcome: ImportOutcome, report: Sequence[RenderableType]) -> None:
        changed = outcome.plan.added or outcome.plan.updated
        ending = [Text(), hint("ctrl+z takes the whole import back.")] if changed else []
        super().__init__("Imported", *report, *ending)
        self._doublettes = outcome.doublettes
        self._has_conflicts = bool(outcome.plan.conflicted())

    def labels(self) -> dict[str, str]:
        labels = super().labels()
        if self._has_conflicts:
            labels["conflicts"] = "c Conflicts"
        if self._doublettes:
            labels["doublettes"] = "d Doublettes"
        return labels

    async def action_conflicts(self) -> None:
        if self._has_conflicts:
            host = self.host
            self.close()
            await host.go("fiches", Spot("", "is:conflict"))

    def action_doublettes(self) -> None:
        if self._doublettes:
            self.app.push_screen(Doublettes(self._doublettes))


class Doublettes(Dialog[None]):
    """Each newcomer beside the stored fiche that it resembles, for the user to unite them."""

    def __init__(self, pairs: Sequence[Doublette]) -> None:
        super().__init__(counted(len(pairs), "likely doublette"), "full")
        self._pairs = pairs
        self._united: set[int] = set()
        self._rows = RowList("Newcomer ≈ stored fiche", classes="box minor")
        self._pane = Pane("The newcomer, and the stored fiche", id="twins", classes="major")

    def body(self) -> ComposeResult:
        yield self._rows
        yield self._pane
        yield buttons({"unite": "enter Unite them…", "cancel": "esc Back"})

    def on_mount(self) -> None:
        def draw(row: int, _: int) -> Text:
            done = "  ✓ united" if row in self._united else ""
            return line(pair_line(self._pairs[row]), (done, GOOD))

        self._rows.show(len(self._pairs), draw)

    def on_row_list_moved(self) -> None:
        view = self.host.bench.view
        pair = self._pairs[self._rows.cursor]
        newcomer, stored = view.get(pair.second.id), view.get(pair.first.id)
        if newcomer and stored:
            self._pane.show(compared_fiches(newcomer, stored, pair.agreements))
        else:
            self._pane.say("One of the two has been removed since.")

    def on_row_list_chosen(self) -> None:
        self.action_unite()

    def action_unite(self) -> None:
        row = self._rows.cursor

        def united() -> None:
            self._united.add(row)
            self._rows.draw_again()
            self._rows.move_to(row + 1)

        if row not in self._united:
            pair = self._pairs[row]
            start_uniting(self.host, [pair.first.id, pair.second.id], united)
