"""A titled box of text that scrolls."""

from weakref import WeakKeyDictionary

from rich.console import Group, RenderableType
from textual.actions import SkipAction
from textual.content import Content
from textual.geometry import Size
from textual.widget import Widget

from lexicon.text import shortened, visible
from tui.show.runs import Runs, lines_of
from tui.show.style import hint
from tui.widgets.lines import Line, Lines

_LONGEST_TITLE = 120
#: The title and the subtitle that each box was last given.
_titles: WeakKeyDictionary[Widget, tuple[str, str]] = WeakKeyDictionary()


def set_title(widget: Widget, title: str, subtitle: str = "") -> None:
    """Put a title and a subtitle on a box, as `Content`: a plain string would be read as markup."""
    title, subtitle = visible(shortened(title, _LONGEST_TITLE)), visible(subtitle)
    # Setting one redraws the whole box, and the editor asks at every key.
    if _titles.get(widget) != (title, subtitle):
        _titles[widget] = title, subtitle
        widget.border_title, widget.border_subtitle = Content(title), Content(subtitle)


class Pane(Lines):
    """A box that shows Rich renderables, wrapped to its width."""

    DEFAULT_CSS = "Pane { width: 1fr; height: 1fr; }"

    def __init__(self, title: str, *, id: str, classes: str = "", focusable: bool = True) -> None:
        super().__init__(id=id, classes=f"box {classes}")
        self.can_focus = focusable
        self._content = Group()
        self._by_width: dict[int, list[Runs]] = {}
        #: How many lines it had when the screen was last laid out around it.
        self._measured = 0
        set_title(self, title)

    @property
    def text_width(self) -> int:
        """The width that the scroll bar, if there is one, leaves for the text."""
        return self.size.width - 1 if self.overflows else self.size.width

    def show(self, *renderables: RenderableType) -> None:
        """Replace the content, and scroll to the top."""
        self._content = Group(*renderables)
        self._by_width = {}
        self.top = 0
        if self._changes_height():
            self.refresh(layout=True)
        else:
            self.redraw()

    def say(self, text: str) -> None:
        """Show a quiet sentence in place of the content."""
        self.show(hint(text))

    def line_count(self, size: Size) -> int:
        count = len(self._wrapped(size.width))
        # The scroll bar takes a column.
        return len(self._wrapped(size.width - 1)) if count > size.height else count

    def lines(self, numbers: range, width: int) -> list[Line]:
        return [Line(runs) for runs in self._wrapped(width)[numbers.start : numbers.stop]]

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        self._measured = len(self._wrapped(width))
        return self._measured

    def action_move(self, by: int) -> None:
        if not self.overflows:
            raise SkipAction
        self.scroll_lines(by)

    def action_page(self, direction: int) -> None:
        self.action_move(direction * self.size.height)

    def _wrapped(self, width: int) -> list[Runs]:
        if width > 0 and width not in self._by_width:
            self._by_width[width] = list(lines_of(self._content, self.app.console, width))
        return self._by_width.get(width, [])

    def _changes_height(self) -> bool:
        """Whether it takes the height of its text, and its limits would let that differ now."""
        styles = self.styles
        if not (styles.height and styles.height.is_auto):
            return False
        size = self.size
        if not size:
            return True
        least = styles.min_height.cells if styles.min_height else None
        wanted = max(len(self._wrapped(size.width)), (least or 0) - styles.gutter.height)
        at_its_limit = self._measured > size.height
        return wanted < size.height or (wanted > size.height and not at_its_limit)


class StagePane(Pane, inherit_bindings=False):
    """A pane that leaves the arrow keys to its screen."""

    BINDINGS = [("pageup", "page(-1)"), ("pagedown", "page(1)")]
