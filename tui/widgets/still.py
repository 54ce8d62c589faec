"""Widgets that cost nothing in a frame in which they have not changed.

For any repaint, Textual asks every widget around it for its lines, and each works out its colours
from all its ancestors before it looks in its cache. In the editor that is most of a frame.
"""

from typing import Self

from textual.containers import Container, Horizontal, Vertical
from textual.geometry import Region, Size
from textual.reactive import Reactive
from textual.strip import Strip
from textual.widget import Widget
from textual.widgets import Static


class Still(Widget):
    """A mixin that keeps a widget's lines until it is refreshed, restyled or resized.

    It goes last among the bases, as Textual takes the default styles from the first.
    """

    # There are no links to click, and looking for them costs a pass over every line.
    auto_links = Reactive(False)

    _drawn_as: tuple[Region, Size] | None = None
    _drawn_lines: list[Strip]

    def refresh(
        self, *regions: Region, repaint: bool = True, layout: bool = False, recompose: bool = False
    ) -> Self:
        self._drawn_as = None
        return super().refresh(*regions, repaint=repaint, layout=layout, recompose=recompose)

    def notify_style_update(self) -> None:
        self._drawn_as = None
        super().notify_style_update()

    def is_unchanged(self, crop: Region) -> bool:
        """Whether the lines that were last drawn still hold for this region."""
        return self._drawn_as == (crop, self.outer_size)

    def render_lines(self, crop: Region) -> list[Strip]:
        if not self.is_unchanged(crop):
            self._drawn_lines = super().render_lines(crop)
            self._drawn_as = crop, self.outer_size
        return self._drawn_lines


class Across(Horizontal, Still):
    """A still container whose widgets stand side by side."""


class Down(Vertical, Still):
    """A still container whose widgets stand one under another."""


class Area(Container, Still):
    """A still container that the style sheet lays out."""


class Caption(Static, Still):
    """A still piece of text."""
