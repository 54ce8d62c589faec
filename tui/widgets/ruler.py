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

_LABELS = ("rank", "read", "bits")
_MARGIN = 5
_RANK_WIDTH = 4
#: No letter has rank 0, so it stands for the gap between the ranks from either end.
_GAP = 0
_GAP_WIDTH = 2
#: The ranks go as deep as the longest word, within these bounds.
_LEAST_DEPTH = 8
_MOST_DEPTH = 40


class Ruler(Widget, can_focus=True):
    """A column for each rank: its number, whether the scheme reads it, and its bits."""

    BINDINGS = [
        Binding("left", "move(-1)", show=False),
        Binding("right", "move(1)", show=False),
        Binding("space,enter", "switch", "Switch rank"),
    ]

    @dataclass
    class Switched(Message):
        """The user has switched a rank on or off, which gives this scheme."""

        scheme: Scheme

    def __init__(self) -> None:
        super().__init__(id="ruler", classes="box fit")
        self._scheme: Scheme = ()
        self._bits: Callable[[int], int] = lambda _: 0
        self._deepest = _LEAST_DEPTH
        self._cursor = 1

    def show(self, scheme: Scheme, longest: int, bits: Callable[[int], int]) -> None:
        """Show a scheme. `longest` is the longest word's length, and `bits` prices a rank."""
        self._scheme, self._bits = scheme, bits
        self._deepest = max(
            min(longest, _MOST_DEPTH), _LEAST_DEPTH, abs(self._cursor), *map(abs, scheme)
        )
        self.refresh()

    def get_content_height(self, *_: object) -> int:
        return len(_LABELS)

    def render(self) -> Text:
        rows = [Text(label.ljust(_MARGIN), no_wrap=True) for label in _LABELS]
        for row in rows:
            row.stylize(QUIET)
        for rank in self._in_view():
            for row, (text, style) in zip(rows, self._column(rank), strict=True):
                cell = (
                    text.center(_GAP_WIDTH) if rank == _GAP else text.rjust(_RANK_WIDTH - 1) + " "
                )
                row.append(cell, style)
        return Text("\n").join(rows)

    def action_move(self, by: int) -> None:
        ranks = self._every_rank()
        self._cursor = ranks[(ranks.index(self._cursor) + by) % len(ranks)]
        self.refresh()

    def action_switch(self) -> None:
        self._scheme = scheme_of({*self._scheme} ^ {self._cursor})
        self.post_message(self.Switched(self._scheme))

    def on_click(self, event: events.Click) -> None:
        offset = event.get_content_offset(self)
        if not offset or offset.x < _MARGIN:
            return
        end = _MARGIN
        for rank in self._in_view():
            end += _GAP_WIDTH if rank == _GAP else _RANK_WIDTH
            if offset.x < end:
                if rank != _GAP:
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
        """As many ranks as fit: the cursor, the scheme, then those nearest either end."""

        def priority(rank: int) -> tuple[bool, bool, int]:
            return rank != self._cursor, rank not in self._scheme, abs(rank)

        room = max((self.size.width - _MARGIN - _GAP_WIDTH) // _RANK_WIDTH, 2)
        shown = sorted(sorted(self._every_rank(), key=priority)[:room])
        return [*(rank for rank in shown if rank > 0), _GAP, *(rank for rank in shown if rank < 0)]

    def _column(self, rank: int) -> list[tuple[str, str]]:
        """A rank's text and style in each of the three rows."""
        if rank == _GAP:
            return [("…", QUIET), ("", QUIET), ("", QUIET)]
        is_read = rank in self._scheme
        style = MARK if is_read else QUIET
        upper = f"{style} reverse" if rank == self._cursor and self.has_focus else style
        return [
            (str(rank), upper),
            ("■" if is_read else "·", upper),
            (str(self._bits(rank)), style),
        ]
