"""Choosing one line of a list, which typing narrows."""

from collections.abc import Sequence

from rich.text import Text
from textual.app import ComposeResult

from lexicon.text import fold, shortened
from tui.dialogs.base import Dialog
from tui.show.style import line
from tui.widgets.fields import Field
from tui.widgets.rows import STEERING, RowList

#: With every label shorter than this, the box is a small one.
_SHORT_LABEL = 48
_LONGEST_LABEL = 200
#: The lines of the screen that are not for the list.
_LINES_AROUND = 6


class Menu(Dialog[int]):
    """A list of labels. The result is the place of the chosen one among all of them."""

    BINDINGS = [*STEERING]

    def __init__(self, title: str, labels: Sequence[str], *, cursor: int = 0) -> None:
        super().__init__(title, "small" if max(map(len, labels), default=0) < _SHORT_LABEL else "")
        self._labels = labels
        self._places: Sequence[int] = range(len(labels))
        self._start = cursor
        self._rows = RowList(classes="menu")

    def body(self) -> ComposeResult:
        yield Field(placeholder="Type to narrow · enter chooses · esc closes")
        yield self._rows

    def on_mount(self) -> None:
        room = self.app.size.height - _LINES_AROUND
        self._rows.styles.height = max(min(len(self._labels), room), 1)
        self._show(self._start)

    def on_input_changed(self, event: Field.Changed) -> None:
        typed = fold(event.value.strip())
        self._places = [place for place, label in enumerate(self._labels) if typed in fold(label)]
        self._show(0 if typed else self._start)

    def on_input_submitted(self) -> None:
        self._rows.action_choose()

    def on_row_list_chosen(self) -> None:
        if self._places:
            self.close(self._places[self._rows.cursor])

    def action_steer(self, action: str, by: int) -> None:
        self._rows.steer(action, by)

    def _show(self, cursor: int) -> None:
        labels, places = self._labels, self._places

        def draw(row: int, _: int) -> Text:
            return line(shortened(labels[places[row]], _LONGEST_LABEL))

        self._rows.show(len(places), draw, cursor=cursor, empty="Nothing.")
