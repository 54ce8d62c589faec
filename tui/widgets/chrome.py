"""What every screen has above and below its own content."""

import time
from typing import TYPE_CHECKING

from rich.text import Text
from textual import events
from textual.widget import Widget
from textual.widgets import Static

from lexicon.text import visible
from tui.actions import PLACES
from tui.show.style import QUIET, WARN, hint, line

if TYPE_CHECKING:
    from tui.app import FichierApp

_MESSAGE_SECONDS = 8


class NavBar(Widget):
    app: "FichierApp"

    def render(self) -> Text:
        tabs = Text(no_wrap=True)
        for place in PLACES:
            here = place.name == self.app.current_mode
            tabs.append(f" F{place.number} ", "reverse" if here else QUIET)
            tabs.append(f"{place.title} ", "bold reverse" if here else "")
        return tabs

    async def on_click(self, event: events.Click) -> None:
        end = 0
        for place in PLACES:
            if event.x < (end := end + len(f" F0 {place.title} ")):
                await self.app.run_action(f"go('{place.name}')")
                return


class StatusLine(Widget):
    """Progress or the last message on the left, and the lexicon's name and size on the right."""

    app: "FichierApp"
    _shown = Text()

    def on_mount(self) -> None:
        self.set_interval(0.1, self._tick)

    def render(self) -> Text:
        left, right = self._left(), hint(self.app.caption)
        room = self.size.width - right.cell_len
        if left.cell_len >= room:
            right, room = Text(), self.size.width
        left.truncate(room, overflow="ellipsis", pad=True)
        return left + right

    def _left(self) -> Text:
        if progress := self.app.jobs.progress():
            doing, share = progress
            return line(
                (f"{visible(doing)}…{'' if share is None else f' {share:.0%}'}", WARN),
                hint("  esc cancels"),
            )
        message, since = self.app.message
        return line(visible(message) if time.monotonic() - since < _MESSAGE_SECONDS else "")

    def _tick(self) -> None:
        if self.screen.is_current and (text := self.render()) != self._shown:
            self._shown = text
            self.refresh()


class TourLine(Static):
    app: "FichierApp"
    _text: str | None = None

    def on_mount(self) -> None:
        self._tick()
        if self.app.tour:
            self.set_interval(0.1, self._tick)

    async def on_click(self) -> None:
        await self.app.run_action("tour")

    def _tick(self) -> None:
        if (text := self.app.tour.text if self.app.tour else "") != self._text:
            self._text, self.display = text, bool(text)
            self.update(line(text))
