"""Choosing the grid's columns, and the one to sort by."""

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding

from tui.dialogs.base import Dialog, buttons
from tui.show.grid import column_title
from tui.show.style import GOOD, MARK, hint, line
from tui.widgets.grid import FicheGrid
from tui.widgets.rows import RowList

#: The lines of the screen that are not for the list.
_LINES_AROUND = 5


class ColumnsDialog(Dialog[None]):
    """Lists the grid's columns. Each change takes effect at once."""

    BINDINGS = [Binding("space", "switch"), Binding("ctrl+r", "reset")]

    def __init__(self, grid: FicheGrid) -> None:
        super().__init__("Columns")
        self._grid = grid
        self._rows = RowList(classes="")

    def body(self) -> ComposeResult:
        yield self._rows
        labels = {"sort": "enter Sort", "switch": "space Show or hide"}
        yield buttons(labels | {"reset": "^r Reset", "cancel": "esc Done"})

    def on_mount(self) -> None:
        room = self.app.size.height - _LINES_AROUND
        self._rows.styles.height = min(len(self._grid.available), room)
        self._show()

    def on_row_list_chosen(self) -> None:
        self.action_sort()

    def action_sort(self) -> None:
        self._grid.sort_by(self._grid.available[self._rows.cursor])
        self._show()

    def action_switch(self) -> None:
        self._grid.switch_column(self._grid.available[self._rows.cursor])
        self._show()

    def action_reset(self) -> None:
        self._grid.reset_columns()
        self._show()

    def _show(self) -> None:
        names, chosen, order = self._grid.available, self._grid.chosen, self._grid.order

        def draw(row: int, _: int) -> Text:
            name = names[row]
            state = ("✓ shown ", GOOD) if name in chosen else hint("· hidden")
            arrow = "▼ sorted, last first" if order.descending else "▲ sorted"
            sorting = (arrow, MARK) if name == order.column else ""
            return line(state, f"  {column_title(name):<16}", sorting)

        self._rows.show(len(names), draw, cursor=self._rows.cursor)
