"""Bars and plots made of block characters."""

from collections.abc import Sequence
from dataclasses import dataclass

from rich.console import Console, ConsoleOptions, RenderResult
from rich.text import Text

from tui.show.style import QUIET, line

BAR = "cyan"
#: The blocks that fill 0 to 8 eighths of a cell, from the left and from below.
_WIDTHS = " ▏▎▍▌▋▊▉█"
_HEIGHTS = " ▁▂▃▄▅▆▇█"
_LEAST_PLOT_WIDTH = 10


def bar(value: float, most: float, width: int) -> Text:
    """A bar that fills `width` when the value is `most`. Any value above 0 shows."""
    eighths = max(round(8 * width * value / most), 1) if value and most else 0
    return Text(("█" * (eighths // 8) + _WIDTHS[eighths % 8].strip()).ljust(width), BAR)


def column_cell(share: float, row: int, rows: int) -> str:
    """One cell of an upright bar. Row 0 is the lowest."""
    eighths = max(round(8 * rows * share), 1) if share > 0 else 0
    return _HEIGHTS[min(max(eighths - 8 * row, 0), 8)]


@dataclass(frozen=True)
class StepPlot:
    """A value that holds from each point to the next, drawn as wide as there is room for."""

    points: Sequence[tuple[float, float]]
    end: float
    top_label: str
    x_name: str
    rows: int = 6
    marked: float | None = None

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        margin = len(self.top_label)
        width = max(options.max_width - margin - 2, _LEAST_PLOT_WIDTH)
        start, _ = self.points[0]
        top = max(y for _, y in self.points) or 1
        span = max(self.end - start, 1)
        places = [(int((x - start) / span * (width - 1)), y) for x, y in self.points]
        values = [next(y for at, y in reversed(places) if at <= column) for column in range(width)]
        labels = {0: "0", self.rows - 1: self.top_label}
        for row in reversed(range(self.rows)):
            label = labels.get(row, "")
            cells = "".join(column_cell(value / top, row, self.rows) for value in values)
            yield line((f"{label:>{margin}} │", QUIET), (cells, BAR))
        axis = ["─"] * width
        if self.marked is not None:
            axis[min(int((self.marked - start) / span * (width - 1)), width - 1)] = "▲"
        yield line((" " * margin + " └" + "".join(axis), QUIET))
        left, right = f"{start:,.0f}", f"{self.end:,.0f}"
        middle = self.x_name.center(max(width - len(left) - len(right), 0))
        yield line((" " * (margin + 2) + left + middle + right, QUIET))
