"""A screen with a list whose letters are commands, and a filter that / leads to."""

from textual import on
from textual.binding import Binding

from tui.screens.base import WorkScreen
from tui.widgets.choice import Choice
from tui.widgets.fields import Field
from tui.widgets.rows import STEERING, RowList

#: The two jobs of Texts.
TEXT_JOBS = {"harvest": "Find terms", "check": "Check a translation"}


class FilteredScreen(WorkScreen):
    """The base of the two jobs under Prune and the two under Texts."""

    #: Its own name in the choice of jobs. Each such screen is one of two.
    JOB = ""
    AUTO_FOCUS = "#cases"
    BINDINGS = [
        *STEERING,
        Binding("slash", "filter", "Filter the list", key_display="/", show=False),
    ]

    def __init__(self, placeholder: str = "/ filters") -> None:
        super().__init__()
        self._filter = Field(placeholder=placeholder, id="filter")
        self._rows = RowList(id="cases", classes="box minor")

    def action_other_job(self) -> None:
        """Turn to the other job of the pair."""
        raise NotImplementedError

    @on(Choice.Changed, "#job")
    def _switch_job(self, event: Choice.Changed) -> None:
        if event.choice.value != self.JOB:
            event.choice.set(self.JOB)
            self._rows.focus()
            self.action_other_job()

    @on(Choice.Changed)
    def _return_to_the_list(self, event: Choice.Changed) -> None:
        # Or enter, which is meant for the row under the cursor, would open the choice again.
        if event.from_list:
            self._rows.focus()

    def go_back(self) -> None:
        self._filter.clear()
        self._rows.focus()

    def on_input_submitted(self) -> None:
        self._rows.focus()

    def action_filter(self) -> None:
        self._filter.focus()

    def action_steer(self, action: str, by: int) -> None:
        self._rows.steer(action, by)
