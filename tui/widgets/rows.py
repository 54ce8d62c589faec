"""A list that draws only the rows in view, so that a million cost no more than ten."""

from collections.abc import Callable
from dataclasses import dataclass

from rich.text import Text
from textual import events
from textual.binding import Binding
from textual.geometry import Size, clamp
from textual.message import Message

from tui.show.runs import Run, Runs, lines_of, runs_of
from tui.show.style import MARK, hint
from tui.widgets.lines import Line, Lines

#: Makes a row from its index and the width. A row of several lines has line breaks in it.
Draw = Callable[[int, int], Text | Runs]

#: The sign shows the cursor where colour cannot.
_CURSOR: Run = ("› ", MARK)
_NO_CURSOR: Run = ("  ", "")
_CURSOR_WIDTH = 2
#: Once more rows than this have been drawn, all are forgotten.
_MOST_KEPT = 500

#: For a screen whose focus stays in a field while these keys move through its list.
STEERING = [
    Binding("up", "steer('move', -1)", show=False),
    Binding("down", "steer('move', 1)", show=False),
    Binding("pageup", "steer('page', -1)", show=False),
    Binding("pagedown", "steer('page', 1)", show=False),
]


class RowList(Lines, can_focus=True):
    """Rows with a cursor. It holds no data, but asks a `Draw` for each row that comes in view."""

    COMPONENT_CLASSES = {"row-list--cursor"}
    BINDINGS = [Binding("enter", "choose", show=False)]

    @dataclass
    class Moved(Message):
        """The cursor has been set, perhaps to where it was."""

        rows: "RowList"

        @property
        def control(self) -> "RowList":
            return self.rows

    @dataclass
    class Chosen(Message):
        """The user has pressed enter or clicked on the row under the cursor."""

        rows: "RowList"

        @property
        def control(self) -> "RowList":
            return self.rows

    def __init__(
        self, title: str = "", *, id: str | None = None, classes: str = "box", inset: bool = False
    ) -> None:
        """With `inset`, what an empty list says stands off from its edges."""
        super().__init__(id=id, classes=classes)
        self.border_title = title
        self.count = 0
        self.cursor = 0
        self._draw: Draw = lambda *_: Text()
        self._height = 1
        self._empty = ""
        self._inset = inset
        self._drawn: dict[tuple[int, int], list[Runs]] = {}

    def show(
        self, count: int, draw: Draw, *, cursor: int = 0, empty: str = "", height: int = 1
    ) -> None:
        """List `count` rows of `height` lines each. `empty` is what it says when it has none."""
        self.count = count
        self._draw = draw
        self._empty = empty
        self._height = height
        self._drawn.clear()
        self.move_to(cursor)

    def draw_again(self) -> None:
        """Draw the same rows anew, as they have changed. The cursor stays."""
        self._drawn.clear()
        self.redraw()

    def say(self, text: str) -> None:
        """Show a quiet sentence in place of the rows."""
        self.show(0, self._draw, empty=text)

    def move_to(self, row: int) -> None:
        """Put the cursor on this row, or on the nearest that there is, and announce it."""
        self.cursor = max(min(row, self.count - 1), 0)
        self._reveal()
        self.post_message(self.Moved(self))

    def centre(self) -> None:
        """Scroll the cursor to the middle."""
        self.top = max(self.cursor * self._height - self.size.height // 2, 0)
        self.redraw()

    def steer(self, action: str, by: int) -> None:
        """Carry out a key of `STEERING`, which moves the cursor by rows or by pages."""
        if action == "page":
            self.action_page(by)
        else:
            self.action_move(by)

    def action_move(self, by: int) -> None:
        self.move_to(self.cursor + by)

    def action_page(self, direction: int) -> None:
        self.action_move(direction * max(self.size.height // self._height - 1, 1))

    def action_choose(self) -> None:
        if self.count:
            self.post_message(self.Chosen(self))

    def row_at(self, event: events.Click) -> int | None:
        """The row that was clicked. None on the border, on the scroll bar or past the last row."""
        offset = event.get_content_offset(self)
        if offset is None or self.is_on_bar(event):
            return None
        row = (offset.y + self.top) // self._height
        return row if row < self.count else None

    def on_click(self, event: events.Click) -> None:
        """Move to the row. A double click chooses it too, and in a menu so does a single one."""
        row = self.row_at(event)
        if row is not None:
            self.move_to(row)
            if event.chain > 1 or self.has_class("menu"):
                self.action_choose()

    def on_resize(self) -> None:
        self._reveal()

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return self.count * self._height

    def line_count(self, size: Size) -> int:
        return self.count * self._height if self.count else size.height

    def lines(self, numbers: range, width: int) -> list[Line]:
        if not self.count:
            return self._empty_lines(width)[: len(numbers)]
        lines = []
        for number in numbers:
            row, part = divmod(number, self._height)
            parts = self._row(row, width)
            runs = parts[part] if part < len(parts) else []
            if row == self.cursor:
                ground = self.get_component_rich_style("row-list--cursor")
                lines.append(Line([_NO_CURSOR if part else _CURSOR, *runs], ground))
            else:
                lines.append(Line([_NO_CURSOR, *runs]))
        return lines

    def _empty_lines(self, width: int) -> list[Line]:
        margin = "  " if self._inset else ""
        above = [Line([])] if self._inset else []
        said = lines_of(hint(self._empty), self.app.console, max(width - 2 * len(margin), 1))
        return above + [Line([(margin, ""), *runs]) for runs in said]

    def _row(self, row: int, width: int) -> list[Runs]:
        if (row, width) not in self._drawn:
            if len(self._drawn) > _MOST_KEPT:
                self._drawn.clear()
            drawn = self._draw(row, width - _CURSOR_WIDTH)
            self._drawn[row, width] = self._split(drawn) if isinstance(drawn, Text) else [drawn]
        return self._drawn[row, width]

    def _split(self, text: Text) -> list[Runs]:
        parts = list(text.split("\n")) if "\n" in text.plain else [text]
        if len(parts) > 1 and self._height == 1:
            parts = [Text(" ").join(parts)]
        return [runs_of(part, self.app.console) for part in parts]

    def _reveal(self) -> None:
        """Scroll the cursor into view. Before it has a size, the list waits to be told of one."""
        first = self.cursor * self._height
        height = self.size.height
        if height:
            self.top = clamp(self.top, min(first + self._height - height, first), first)
        self.redraw()
