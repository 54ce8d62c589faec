"""Turning runs into the strips that Textual sends to the terminal.

Textual passes each line through its style sheet and its filters, and so makes it three or four
times over. Here that is done once for each style, and a line is made once.
"""

from collections.abc import Sequence

from rich.segment import Segment
from rich.style import Style
from textual.strip import Strip
from textual.widget import Widget

from tui.show.runs import Runs, fit


class Palette(dict[str | Style, Style | None]):
    """Each style as it comes out on a ground, in this theme and with or without colour."""

    def __init__(self, widget: Widget, ground: Style) -> None:
        super().__init__()
        self._console, self._ground = widget.app.console, ground
        self._filters = widget.get_line_filters()
        _, self._background = widget.background_colors

    def __missing__(self, style: str | Style) -> Style | None:
        segments = [Segment(" ", self._ground + self._console.get_style(style, default="none"))]
        for line_filter in self._filters:
            segments = line_filter.apply(segments, self._background)
        self[style] = segments[0].style
        return segments[0].style


class Look:
    """A widget's border and colours, which hold until its size or its styles change."""

    def __init__(self, widget: Widget, blank_line: Strip) -> None:
        """`blank_line` is one that Textual has drawn, from which the border's sides are taken."""
        self._widget = widget
        self._width = blank_line.cell_length
        gutter = widget.styles.gutter
        self.first_line = gutter.top
        self._room = self._width - gutter.width
        self._left: Sequence[Segment] = list(blank_line.crop(0, gutter.left))
        self._right: Sequence[Segment] = list(blank_line.crop(self._width - gutter.right))
        self._palettes: dict[Style | None, Palette] = {None: Palette(widget, widget.rich_style)}

    def strip(self, runs: Runs, ground: Style | None, bar: Runs) -> Strip:
        """A finished line, within the border. `bar` is its piece of the scroll bar, if any."""
        runs = fit(runs, self._room - len(bar))
        if ground is not None and ground not in self._palettes:
            self._palettes[ground] = Palette(self._widget, ground)
        palette, plain = self._palettes[ground], self._palettes[None]
        segments = [
            *self._left,
            *[Segment(text, palette[style]) for text, style in runs if text],
            *[Segment(text, plain[style]) for text, style in bar],
            *self._right,
        ]
        return Strip(segments, self._width)
