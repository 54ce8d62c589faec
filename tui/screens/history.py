"""F10: every step, what it changed, and taking it back."""

from functools import partial

from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Container

from lexicon.text import counted
from sessions import history
from sessions.history import Foreseen, Summary, Touched
from sessions.workbench import Reverted
from tui.dialogs.reverted import TakeBackDialog, tell_reverted
from tui.dialogs.versions import show_versions
from tui.screens.base import WorkScreen
from tui.show.differences import compared
from tui.show.history import step_line, touched_line
from tui.spot import Spot
from tui.widgets.pane import Pane, set_title
from tui.widgets.rows import RowList

_EMPTY = "Nothing has been changed on this computer yet. ctrl+n starts a fiche."


class HistoryScreen(WorkScreen):
    """Lists the steps, the records that the chosen step touched, and how each one changed."""

    ABOUT = """Each save, import or change of many fiches is one step, and can be taken back on
        any later day. Work done since is spared. Steps are kept on this computer: what git brought
        while Fichier was closed is no step, but t lists today's fiches whoever changed them."""
    AUTO_FOCUS = "#steps"
    BINDINGS = [
        Binding("enter", "open", "Versions", tooltip="The fiche's versions: compare, restore"),
        Binding("ctrl+r", "take_back", "Take back", tooltip="Take back (revert) the whole step"),
        Binding(
            "t", "today", "Today's fiches", tooltip="List today's fiches, and who changed them"
        ),
        Binding("escape", "back", "Back"),
    ]

    def __init__(self) -> None:
        super().__init__()
        self._steps = RowList("Steps", id="steps")
        self._records = RowList("What the step changed", id="records")
        self._pane = Pane("", id="difference")
        self._summaries: list[Summary] = []
        self._touched: list[Touched] = []

    def body(self) -> ComposeResult:
        yield self._steps
        yield Container(self._records, self._pane, classes="body")

    def reload(self) -> None:
        def found(summaries: list[Summary]) -> None:
            def draw(row: int, width: int) -> Text:
                return step_line(summaries[row], width)

            self._summaries = summaries
            set_title(self._steps, f"{counted(len(summaries), 'step')}, the latest first")
            self._steps.show(len(summaries), draw, empty=_EMPTY)

        self.work("steps", self.bench.steps.summaries, found, awaited=True)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action in ("take_back", "open"):
            return bool(self._summaries)
        return action != "next_language"

    def go_back(self) -> None:
        if self._steps.has_focus:
            self.call_later(self.host.go, "fiches")
        self._steps.focus()

    @on(RowList.Moved, "#steps")
    def _read_step(self) -> None:
        if not self._summaries:
            self._records.display = False
            self._pane.say("What a step changed is shown here.")
            return
        step, size, _ = self._summaries[self._steps.cursor]

        def found(touched: list[Touched]) -> None:
            def draw(row: int, width: int) -> Text:
                return touched_line(touched[row], step.author, width)

            self._touched = touched
            self._records.display = len(touched) > 1
            listed = f", of which the first {len(touched):,}" if len(touched) < size else ""
            set_title(
                self._records, f"{counted(size, 'change')}{listed}", "enter goes into this list"
            )
            self._records.show(len(touched), draw)

        self.work("step", partial(history.touched_by, self.bench, step.id), found, awaited=True)

    @on(RowList.Moved, "#records")
    def _read_record(self) -> None:
        if not self._touched:
            set_title(self._pane, "")
            self._pane.say("This step changed nothing: all that it touched had changed since.")
            return
        touched = self._touched[self._records.cursor]
        set_title(self._pane, touched.name)
        differences = touched.differences()
        if differences:
            self._pane.show(compared(differences, "before", "after"))
        else:
            done = {"new": "added", "removed": "removed", "": "changed"}[touched.event]
            self._pane.say(f"It was {done}.")

    @on(RowList.Chosen)
    def action_open(self) -> None:
        """Show the fiche's versions. If the step touched several records, first go to them."""
        if len(self._touched) > 1 and not self._records.has_focus:
            self._records.focus()
        elif self._touched:
            fiche_id = self._touched[self._records.cursor].fiche_id
            if fiche_id:
                show_versions(self.host, fiche_id, self._summaries[self._steps.cursor].step.id)

    async def action_today(self) -> None:
        await self.host.go("fiches", Spot("", "changed:today "))

    def action_take_back(self) -> None:
        """Show what taking the step back would do, and do it if the user agrees."""
        host, bench = self.host, self.bench
        step, _, stands = self._summaries[self._steps.cursor]

        def taken_back(reverted: Reverted) -> None:
            self._steps.focus()
            tell_reverted(host, f"Taken back: {reverted.label}. ctrl+z undoes that.", reverted)

        def confirmed(_: bool) -> None:
            host.change(partial(history.take_back, bench, step.id), taken_back)

        def foreseen(outcome: Foreseen) -> None:
            host.ask(TakeBackDialog(outcome), confirmed)

        if not stands:
            host.say("This step has been taken back. To have it again, take back its undo.")
        elif host.may_write():
            foresee = partial(history.foresee_taking_back, bench, step.id)
            self.work("foresee", foresee, foreseen, hold=True)
