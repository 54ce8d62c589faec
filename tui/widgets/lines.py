"""A box of lines that scroll, which changes without a layout and repaints only what changed.

In Textual's own scrolling widgets, a change in the number of lines arranges the whole screen, and
the scroll bar is a widget that comes and goes. This one draws its bar as part of each line.
"""

from functools import lru_cache
from typing import NamedTuple, Self

from rich.color import Color
from rich.style import Style
from textual import events
from textual.binding import Binding
from textual.geometry import Region, Size, clamp
from textual.scrollbar import ScrollBarRender
from textual.strip import Strip
from textual.widget import Widget

from tui.show.runs import Runs
from tui.widgets.look import Look


class Line(NamedTuple):
    """One line of a box. `ground` is the style under all of it, if that is not the widget's own."""

    runs: Runs
    ground: Style | None = None


class _Grip(NamedTuple):
    """Where the mouse took hold of the scroll bar, and the top line at that time."""

    y: int
    top: int


_BLANK = Line([])


class Lines(Widget):
    """The base of lists and panes.

    A subclass gives `line_count` and `lines`, and calls `redraw` when they would differ.
    """

    ALLOW_SELECT = False
    #: For a subclass that takes the focus, which says what these two actions move.
    BINDINGS = [
        Binding("up", "move(-1)", show=False),
        Binding("down", "move(1)", show=False),
        Binding("pageup", "page(-1)", show=False),
        Binding("pagedown", "page(1)", show=False),
        Binding("home", "move(-999999999)", show=False),
        Binding("end", "move(999999999)", show=False),
    ]

    def __init__(self, *, id: str | None = None, classes: str = "") -> None:
        #: The first line in view.
        self.top = 0
        self._look: Look | None = None
        self._theme = ""
        self._outer = Size()
        #: Whether `redraw` has been called since the lines were last compared.
        self._stale = False
        #: Whether the whole box is due to be repainted.
        self._refreshed = False
        self._in_view: list[tuple[Line, Runs]] = []
        #: The whole box, with None for a line that is yet to be drawn.
        self._strips: list[Strip | None] = []
        self._grip: _Grip | None = None
        self._over_bar = False
        super().__init__(id=id, classes=classes)

    def line_count(self, size: Size) -> int:
        """How many lines there are in all, in a box of this size."""
        raise NotImplementedError

    def lines(self, numbers: range, width: int) -> list[Line]:
        """The lines with these numbers, made for this width."""
        raise NotImplementedError

    def redraw(self) -> None:
        """Repaint the lines that have changed.

        It waits until the messages in hand are dealt with, so that several changes are drawn as
        one.
        """
        self._stale = True
        self.check_idle()

    # Scrolling

    @property
    def overflows(self) -> bool:
        """Whether there are more lines than fit, and so a scroll bar."""
        return self.line_count(self.size) > self.size.height

    def scroll_lines(self, by: int) -> bool:
        """Scroll down by so many lines, or up if negative. Returns whether it has moved."""
        before = self.top
        self.top = self._valid_top(before + by, self.size)
        self.redraw()
        return self.top != before

    def is_on_bar(self, event: events.MouseEvent) -> bool:
        """Whether the mouse is over the scroll bar."""
        offset = event.get_content_offset(self)
        return offset is not None and offset.x == self.size.width - 1 and self.overflows

    def on_mouse_scroll_down(self, event: events.MouseScrollDown) -> None:
        event.stop(self.scroll_lines(round(self.app.scroll_sensitivity_y)))

    def on_mouse_scroll_up(self, event: events.MouseScrollUp) -> None:
        event.stop(self.scroll_lines(-round(self.app.scroll_sensitivity_y)))

    def on_mouse_down(self, event: events.MouseDown) -> None:
        """On the scroll bar, turn a page beside the thumb, or take hold of the thumb itself."""
        if not self.is_on_bar(event):
            return
        self.suppress_click()
        size = self.size
        count = self.line_count(size)
        y = event.y - self.gutter.top
        thumb_height = max(size.height * size.height / count, 1)
        thumb_top = (size.height - thumb_height) * self.top / (count - size.height)
        if y + 1 <= thumb_top:
            self.scroll_lines(-size.height)
        elif y >= thumb_top + thumb_height:
            self.scroll_lines(size.height)
        else:
            self._grip = _Grip(event.screen_y, self.top)
            self.capture_mouse()
            self.redraw()

    def on_mouse_move(self, event: events.MouseMove) -> None:
        if self._grip:
            size = self.size
            lines_a_cell = self.line_count(size) / max(size.height - 1, 1)
            moved = round((event.screen_y - self._grip.y) * lines_a_cell)
            self.scroll_lines(self._grip.top + moved - self.top)
        elif self.is_on_bar(event) != self._over_bar:
            self._over_bar = not self._over_bar
            self.redraw()

    def on_mouse_up(self) -> None:
        if self._grip:
            self.suppress_click()
            self.release_mouse()

    def on_mouse_release(self) -> None:
        self._grip = None
        self.redraw()

    def on_leave(self) -> None:
        if self._over_bar:
            self._over_bar = False
            self.redraw()

    def _valid_top(self, top: int, size: Size) -> int:
        return clamp(top, 0, max(self.line_count(size) - size.height, 0))

    # Drawing

    def on_idle(self) -> None:
        if not self._stale:
            return
        self._stale = False
        if not self._strips or self._refreshed:
            # It is due to be drawn whole in any case.
            return
        changed = self._follow()
        if changed:
            width = self._outer.width - self.gutter.width
            self.refresh(Region(0, changed[0], width, changed[-1] - changed[0] + 1))

    def refresh(
        self, *regions: Region, repaint: bool = True, layout: bool = False, recompose: bool = False
    ) -> Self:
        if repaint and not regions:
            self._refreshed = True
        return super().refresh(*regions, repaint=repaint, layout=layout, recompose=recompose)

    def notify_style_update(self) -> None:
        super().notify_style_update()
        self._look = None
        self.refresh()

    def render_line(self, y: int) -> Strip:
        """Give nothing, so that Textual draws an empty box. `render_lines` fills it."""
        return Strip([])

    def render_lines(self, crop: Region) -> list[Strip]:
        # In the frame after a new layout, Textual may still ask for lines by the old one.
        width, height = self.region.size
        outer = Size(max(width, crop.right), max(height, crop.bottom))
        theme = self.app.theme
        if self._look is None or (outer, theme) != (self._outer, self._theme):
            self._outer, self._theme = outer, theme
            self._look = Look(self, self._empty_line(self.gutter.top))
            self._strips = [None] * outer.height
            self._in_view = []
            self._refreshed = True
        if self._refreshed:
            self._refreshed = False
            self._follow()
            if self.gutter.top and self._strips:
                # A title may have changed.
                self._strips[0] = self._strips[-1] = None
        strips = [self._strips[y] or self._draw_line(y, self._look) for y in crop.line_range]
        if crop.width != outer.width:
            return [strip.crop(crop.x, crop.right) for strip in strips]
        return strips

    def _follow(self) -> list[int]:
        """Take in the lines as they are now. Returns those in view that have changed."""
        gutter, before = self.gutter, self._in_view
        self._in_view = self._compose_view(self._outer - gutter.totals)
        changed = [y for y, line in enumerate(self._in_view) if before[y : y + 1] != [line]]
        for y in changed:
            self._strips[gutter.top + y] = None
        return changed

    def _draw_line(self, y: int, look: Look) -> Strip:
        if 0 <= y - look.first_line < len(self._in_view):
            line, bar = self._in_view[y - look.first_line]
            strip = look.strip(line.runs, line.ground, bar)
        else:
            strip = self._empty_line(y)
        self._strips[y] = strip
        return strip

    def _empty_line(self, y: int) -> Strip:
        return super().render_lines(Region(0, y, self._outer.width, 1))[0]

    def _compose_view(self, size: Size) -> list[tuple[Line, Runs]]:
        """Each line in view, with its piece of the scroll bar."""
        if not size:
            return []
        count = self.line_count(size)
        self.top = self._valid_top(self.top, size)
        if count > size.height:
            width = size.width - 1
            bar = _bar(size.height, count, self.top, *self._bar_colours())
        else:
            width = size.width
            bar = [[]] * size.height
        lines = self.lines(range(self.top, min(self.top + size.height, count)), width)
        lines += [_BLANK] * (size.height - len(lines))
        return list(zip(lines, bar, strict=True))

    def _bar_colours(self) -> tuple[Color, Color]:
        styles = self.styles
        if self._grip:
            track, thumb = styles.scrollbar_background_active, styles.scrollbar_color_active
        elif self._over_bar:
            track, thumb = styles.scrollbar_background_hover, styles.scrollbar_color_hover
        else:
            track, thumb = styles.scrollbar_background, styles.scrollbar_color
        return track.rich_color, (track + thumb).rich_color


@lru_cache(maxsize=16)
def _bar(height: int, count: int, top: int, track: Color, thumb: Color) -> list[Runs]:
    """Textual's own upright scroll bar, as a piece for each line."""
    drawn = ScrollBarRender.render_bar(height, count, height, top, 1, True, track, thumb)
    return [
        [(text, style.clear_meta_and_links() if style else "")]
        for text, style, _ in drawn.segments[:height]
    ]
