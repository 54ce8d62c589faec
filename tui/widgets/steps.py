"""The steps of a walkthrough so far, with the current one in view."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from rich.console import RenderableType
from textual import events
from textual.message import Message

from tui.show.runs import lines_of
from tui.widgets.pane import StagePane


class StepsPane(StagePane):
    """A pane of steps, each of which can be clicked."""

    @dataclass
    class Clicked(Message):
        """The step at this position has been clicked."""

        position: int

    _steps: Sequence[RenderableType] = ()

    def show_steps(self, steps: Sequence[RenderableType]) -> None:
        """Show these steps, and scroll to the last, which is the current one."""
        self._steps = steps
        self.show(*steps)
        self._reveal()

    def say(self, text: str) -> None:
        self._steps = ()
        super().say(text)

    def on_resize(self) -> None:
        self._reveal()

    def on_click(self, event: events.Click) -> None:
        offset = event.get_content_offset(self)
        if self._steps and offset is not None and not self.is_on_bar(event):
            self.post_message(self.Clicked(bisect_right(self._starts(), self.top + offset.y) - 1))

    def _reveal(self) -> None:
        """Scroll to the last step. A pane never scrolls past its end, so earlier ones stay too."""
        if self._steps and self.size:
            self.top = self._starts()[-1]
            self.redraw()

    def _starts(self) -> list[int]:
        """The line on which each step begins."""
        console, width = self.app.console, self.text_width
        heights = (len(list(lines_of(step, console, width))) for step in self._steps[:-1])
        return list(accumulate(heights, initial=0))
