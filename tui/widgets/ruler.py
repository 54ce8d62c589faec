"""The ranks of a word, from its start and from its end, to be switched on and off."""

from collections.abc import Callable
from dataclasses import dataclass

from rich.text import Text
from textual import events
from textual.binding import Binding
from textual.message import Message
from textual.widget import Widget

from lexicon.address.scheme import Scheme, scheme_of
from tui.show.style import MARK, QUIET

_CELL = 4
_MARGIN = 5


class Ruler(Widget, can_focus=True):
    BINDINGS = [
        Binding("left", "move(-1)", show=False),
        Binding("right", "move(1)", show=False),
        Binding("space,enter", "switch", "Switch rank"),
    ]

    @dataclass
    class Switched(Message):
        scheme: Scheme

    def __init__(self) -> None:
        super().__init__(id="ruler", classes="box fit")
        self._scheme: Scheme = ()
        self._bits: Callable[[int], int] = lambda _: 0
        self._deepest = 8
        self._cursor = 1

    def show(self, scheme: Scheme, longest: int, bits: Callable[[int], int]) -> None:
        self._scheme, self._bits = scheme, bits
        self._deepest = max(min(longest, 40), 8, abs(self._cursor), *map(abs, scheme))
        self.refresh()

    def get_content_height(self, *_: object) -> int:
        return 3

    def render(self) -> Text:
        rows = [Text(label.ljust(_MARGIN), no_wrap=True) for label in ("rank", "read", "bits")]
        for row in rows:
            row.stylize(QUIET)
        for rank in self._in_view():
            on, here = rank in self._scheme, rank == self._cursor and self.has_focus
            cells = (
                (str(rank), "■" if on else "·", str(self._bits(rank))) if rank else ("…", "", "")
            )
            for place, (row, cell) in enumerate(zip(rows, cells, strict=True)):
                style = (MARK if on else QUIET) + " reverse" * (here and place < 2)
                row.append(cell.rjust(_CELL - 1) + " " if rank else cell.center(2), style)
        return Text("\n").join(rows)

    def action_move(self, by: int) -> None:
        ranks = self._every_rank()
        self._cursor = ranks[(ranks.index(self._cursor) + by) % len(ranks)]
        self.refresh()

    def action_switch(self) -> None:
        self._scheme = scheme_of({*self._scheme} ^ {self._cursor})
        self.post_message(self.Switched(self._scheme))

    def on_click(self, event: events.Click) -> None:
        end, offset = _MARGIN, event.get_content_offset(self)
        for rank in self._in_view() if offset and offset.x >= _MARGIN else ():
            if offset and offset.x < (end := end + (_CELL if rank else 2)):
                if rank:
                    self._cursor = rank
                    self.action_switch()
                return

    def on_focus(self) -> None:
        self.refresh()

    def on_blur(self) -> None:
        self.refresh()

    def _every_rank(self) -> list[int]:
        return [*range(1, self._deepest + 1), *range(-self._deepest, 0)]

    def _in_view(self) -> list[int]:
        """As many as fit: the cursor, the scheme, then those nearest either end. 0 is the gap."""
        room = max((self.size.width - _MARGIN - 2) // _CELL, 2)
        wanted = sorted(
            self._every_rank(), key=lambda r: (r != self._cursor, r not in self._scheme, abs(r))
        )
        shown = sorted(wanted[:room])
        return [*(rank for rank in shown if rank > 0), 0, *(rank for rank in shown if rank < 0)]
