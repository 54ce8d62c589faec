"""A screen with a list whose letters are commands, and a filter that / leads to."""

from textual.binding import Binding

from tui.screens.base import WorkScreen
from tui.widgets.fields import Field
from tui.widgets.rows import STEERING, RowList


class FilteredScreen(WorkScreen):
    AUTO_FOCUS = "#cases"
    BINDINGS = [
        *STEERING,
        Binding("slash", "filter", "Filter the list", key_display="/", show=False),
    ]

    def __init__(self, placeholder: str = "/ filters") -> None:
        super().__init__()
        self._filter = Field(placeholder=placeholder, id="filter")
        self._rows = RowList(id="cases", classes="box minor")

    def go_back(self) -> None:
        self._filter.clear()
        self._rows.focus()

    def on_input_submitted(self) -> None:
        self._rows.focus()

    def action_filter(self) -> None:
        self._filter.focus()

    def action_steer(self, action: str, by: int) -> None:
        self._rows.steer(action, by)
