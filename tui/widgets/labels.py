"""Short texts that stand beside the fields of a form."""

from rich.text import Text
from textual.containers import Horizontal
from textual.widget import Widget
from textual.widgets import Static


def labelled(label: str, *widgets: Widget, classes: str = "row") -> Widget:
    return Horizontal(Static(label, classes="label", markup=False), *widgets, classes=classes)


class OneLine(Widget):
    """Its size is the style sheet's, so unlike a `Static` it changes with no new layout."""

    _text = Text()

    def set_text(self, text: Text) -> None:
        if text != self._text:
            self._text = text
            self.refresh()

    def render(self) -> Text:
        text = self._text.copy()
        text.truncate(self.size.width, overflow="ellipsis")
        return text
