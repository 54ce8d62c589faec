"""A list that draws only the rows in view, so that a million cost no more than ten."""

from collections.abc import Callable
from dataclasses import dataclass

from rich.text import Text
from textual import events
from textual.binding import Binding
from textual.geometry import Region, Size
from textual.message import Message
from textual.scroll_view import ScrollView
from textual.strip import Strip

from tui.show.style import MARK, hint

#: Makes a row from its index and the width. A row of several lines has line breaks in it.
Draw = Callable[[int, int], Text]

#: For a screen whose focus stays in a field while these keys move through its list.
STEERING = [
    Binding("up", "steer('move', -1)", show=False),
    Binding("down", "steer('move', 1)", show=False),
    Binding("pageup", "steer('page', -1)", show=False),
    Binding("pagedown", "steer('page', 1)", show=False),
]


class RowList(ScrollView, can_focus=True):
    COMPONENT_CLASSES = {"row-list--cursor"}
    BINDINGS = [
        Binding("up", "move(-1)", show=False),
        Binding("down", "move(1)", show=False),
        Binding("pageup", "page(-1)", show=False),
        Binding("pagedown", "page(1)", show=False),
        Binding("home", "move(-999999999)", show=False),
        Binding("end", "move(999999999)", show=False),
        Binding("enter", "choose", show=False),
    ]

    @dataclass
    class Moved(Message):
        rows: "RowList"

        @property
        def control(self) -> "RowList":
            return self.rows

    @dataclass
    class Chosen(Message):
        rows: "RowList"

        @property
        def control(self) -> "RowList":
            return self.rows

    def __init__(self, title: str = "", *, id: str | None = None, classes: str = "box") -> None:
        super().__init__(id=id, classes=classes)
        self.border_title = title
        self.count = 0
        self.cursor = 0
        self._draw: Draw = lambda *_: Text()
        self._height = 1
        self._empty = ""
        self._drawn: dict[tuple[int, int], list[Text]] = {}

    def show(
        self, count: int, draw: Draw, *, cursor: int = 0, empty: str = "", height: int = 1
    ) -> None:
        """`empty` is what the list says when it has no rows."""
        self.count, self._draw, self._empty, self._height = count, draw, empty, height
        self._drawn.clear()
        self.virtual_size = Size(0, count * height)
        self.move_to(cursor)
        self.call_after_refresh(self._reveal)

    def redraw(self) -> None:
        self._drawn.clear()
        self.refresh()

    def say(self, text: str) -> None:
        self.show(0, self._draw, empty=text)

    def move_to(self, row: int) -> None:
        self.cursor = max(min(row, self.count - 1), 0)
        self._reveal()
        self.refresh()
        self.post_message(self.Moved(self))

    def steer(self, action: str, by: int) -> None:
        (self.action_page if action == "page" else self.action_move)(by)

    def action_move(self, by: int) -> None:
        self.move_to(self.cursor + by)

    def action_page(self, direction: int) -> None:
        self.action_move(direction * max(self.size.height // self._height - 1, 1))

    def action_choose(self) -> None:
        if self.count:
            self.post_message(self.Chosen(self))

    def row_at(self, event: events.Click) -> int | None:
        offset = event.get_content_offset(self)
        row = (offset.y + self.scroll_offset.y) // self._height if offset else self.count
        return row if row < self.count else None

    def on_click(self, event: events.Click) -> None:
        if (row := self.row_at(event)) is not None:
            self.move_to(row)
            if event.chain > 1 or self.has_class("menu"):
                self.action_choose()

    def on_resize(self) -> None:
        self._reveal()

    def render_line(self, y: int) -> Strip:
        width, style = self.scrollable_content_region.width, self.rich_style
        row, part = divmod(y + self.scroll_offset.y, self._height)
        if not self.count:
            lines, part = list(hint(self._empty).wrap(self.app.console, max(width, 1))), y
        else:
            lines = self._lines(row, width) if row < self.count else []
        text = lines[part] if part < len(lines) else Text()
        if self.count:
            # The sign shows the cursor where colour cannot.
            text = Text.assemble(("›" if row == self.cursor and not part else " ", MARK), " ", text)
            style = (
                self.get_component_rich_style("row-list--cursor") if row == self.cursor else style
            )
        text.truncate(width, overflow="ellipsis")
        strip = Strip(text.render(self.app.console)).apply_style(style)
        return strip.adjust_cell_length(width, style)

    def _lines(self, row: int, width: int) -> list[Text]:
        if len(self._drawn) > 500:
            self._drawn.clear()
        if (row, width) not in self._drawn:
            text = self._draw(row, width - 2)
            lines = list(text.split("\n"))
            self._drawn[row, width] = lines if self._height > 1 else [Text(" ").join(lines)]
        return self._drawn[row, width]

    def _reveal(self) -> None:
        region = Region(0, self.cursor * self._height, 1, self._height)
        self.scroll_to_region(region, animate=False, force=True, immediate=True, x_axis=False)
