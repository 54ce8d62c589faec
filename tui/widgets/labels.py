"""Short texts that stand beside the fields of a form."""

from rich.text import Text
from textual.widget import Widget

from tui.widgets.still import Across, Caption, Still


def labelled(label: str, *widgets: Widget, classes: str = "row") -> Widget:
    """A row of a form: a label, and then the widgets."""
    return Across(Caption(label, classes="label", markup=False), *widgets, classes=classes)


class OneLine(Still):
    """A line of text, cut to its width.

    Its size is the style sheet's, so unlike a `Static` it changes with no new layout.
    """

    _text = Text()

    def set_text(self, text: Text) -> None:
        if text != self._text:
            self._text = text
            self.refresh()

    def render(self) -> Text:
        text = self._text.copy()
        text.truncate(self.size.width, overflow="ellipsis")
        return text
