"""A titled box of text that scrolls."""

from weakref import WeakKeyDictionary

from rich.console import Group, RenderableType
from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.content import Content
from textual.widget import Widget
from textual.widgets import Static

from lexicon.text import shortened, visible
from tui.show.style import hint

_titles: WeakKeyDictionary[Widget, tuple[str, str]] = WeakKeyDictionary()


def set_title(widget: Widget, title: str, subtitle: str = "") -> None:
    """As `Content`, since a plain string would be read as markup."""
    title, subtitle = visible(shortened(title, 120)), visible(subtitle)
    # Setting one redraws the whole box, and the editor asks at every key.
    if _titles.get(widget) != (title, subtitle):
        _titles[widget] = title, subtitle
        widget.border_title, widget.border_subtitle = Content(title), Content(subtitle)


class Pane(VerticalScroll):
    def __init__(self, title: str, *, id: str, classes: str = "", focusable: bool = True) -> None:
        super().__init__(id=id, classes=f"box {classes}", can_focus=focusable)
        self._body = Static(markup=False)
        set_title(self, title)

    def compose(self) -> ComposeResult:
        yield self._body

    def show(self, *renderables: RenderableType) -> None:
        self._body.update(Group(*renderables))
        self.scroll_home(animate=False)

    def say(self, text: str) -> None:
        self.show(hint(text))


class Stage(Pane, inherit_bindings=False):
    """A pane that leaves the arrow keys to its screen."""

    BINDINGS = [("pageup", "page_up"), ("pagedown", "page_down")]
