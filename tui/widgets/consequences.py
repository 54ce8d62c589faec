"""Beside the editor's form: what the entry would cost, and what the lexicon has already."""

from collections.abc import Iterator, Sequence

from rich.console import RenderableType
from textual.app import ComposeResult

from lexicon.address.scheme import describe
from lexicon.dissect.result import Reading
from lexicon.fiche import Fiche
from lexicon.support.folders import home_folder
from sessions.entering import cost
from sessions.entering.remedy import Remedy
from tui import preferences
from tui.show.address import COLLISION_IS_A_COST, COLLISIONS_EXPLAINED, cost_lines
from tui.show.dissection import cut_word
from tui.show.fiche import near_line
from tui.show.style import hint, line
from tui.widgets.pane import Pane, set_title
from tui.widgets.rows import RowList
from tui.widgets.still import Down

_REMEDIES = "^k keep both · ^r add the rank · ^d drop the rarer"


class Consequences(Down):
    """Two boxes: the cost of the entry that is being typed, and the fiches near to it."""

    def __init__(self) -> None:
        super().__init__(id="consequences", classes="stack")
        self._cost = Pane("Cost of this entry", id="cost", focusable=False)
        self._matches = RowList("Already in the lexicon", id="near")
        self._matches.can_focus = False
        self._costs: list[cost.Cost] = []
        self._near: list[cost.Near] = []
        self._readings: Sequence[Reading] = ()
        self._remedies: Sequence[Remedy] = ()
        #: Whether the user has yet to read the account of collisions, which is given once.
        self._explains = not preferences.recall(home_folder(), "collisions_explained", False)

    def compose(self) -> ComposeResult:
        yield self._cost
        yield self._matches

    def on_mount(self) -> None:
        self._show_near()

    @property
    def collides(self) -> bool:
        """Whether any word of the entry collides."""
        return cost.first_collision(self._costs) is not None

    @property
    def _explaining(self) -> bool:
        """Whether the whole account of collisions is shown.

        An old collision that the user only comes across is not worth it.
        """
        words = (word for costed in self._costs for word in costed.words)
        return self._explains and any(word.new and word.state == "collides" for word in words)

    @property
    def match(self) -> Fiche | None:
        """The near fiche under the list's cursor, if there is any."""
        return self._near[self._matches.cursor].fiche if self._near else None

    def note_as_read(self) -> None:
        """Remember that the account of collisions has been read, if it is in view.

        Call it when the user acts. A collision that only flickered by does not count.
        """
        if self._explaining:
            self._explains = False
            preferences.remember(home_folder(), collisions_explained=True)

    def forget(self) -> None:
        """Drop the costs and the readings, which are out of date, so that no key acts on them."""
        self._costs, self._readings = [], ()

    def show(
        self, costs: list[cost.Cost], near: list[cost.Near], remedies: Sequence[Remedy]
    ) -> None:
        """Show a weighed draft. The first cost is told in full, and of the others only trouble."""
        if near != self._near:
            self._near = near
            self._show_near()
        self._costs, self._remedies = costs, remedies
        # Only a narrow screen has a style for it, and a change of width restyles everything.
        narrow = self.screen.has_class("-narrow")
        self._matches.set_class(not near or self._explaining, "small", update=narrow)
        self._show_cost()

    def show_parts(self, readings: Sequence[Reading]) -> None:
        """Show how the term's compounds dissect, under its cost."""
        if list(readings) != list(self._readings):
            self._readings = readings
            self._show_cost()

    def _show_near(self) -> None:
        near = self._near
        empty = "Identical and near terms will appear here as you type."
        with self.prevent(RowList.Moved):
            self._matches.show(len(near), lambda row, _: near_line(near[row]), empty=empty)
        set_title(self._matches, "Already in the lexicon", "^o opens it" if near else "")

    def _show_cost(self) -> None:
        if not self._costs:
            return
        first = self._costs[0]
        title = f"Cost of this entry · {first.lang} · {describe(first.scheme)} · {first.bits} bits"
        set_title(self._cost, title, _REMEDIES if self.collides else "")
        lines = list(self._cost_lines())
        if lines:
            self._cost.show(*lines)
        else:
            self._cost.say("Each word's address appears here as you type. Tab moves on.")

    def _cost_lines(self) -> Iterator[RenderableType]:
        first, *others = self._costs
        explaining = self._explaining
        # The first time, the collision and its explanation take all the room of a small screen.
        yield from cost_lines(first, only_trouble=explaining, briefly=explaining)
        if not explaining:
            yield from (line(hint("  parts  "), cut_word(reading)) for reading in self._readings)
        yield from (hint(f"  on saving, {remedy}") for remedy in self._remedies)
        for other in others:
            prefix = f"{other.lang} "
            yield from cost_lines(other, only_trouble=True, prefix=prefix, briefly=explaining)
        if explaining:
            yield line(COLLISIONS_EXPLAINED)
        elif self._explains and self.collides:
            yield hint(COLLISION_IS_A_COST)
