"""Extra properties: a list of them, and a line on which the chosen one is edited."""

from dataclasses import dataclass
from typing import NamedTuple

from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.message import Message

from lexicon.fiche import Property, edited_property
from lexicon.text import clean, flowed
from tui.show.style import hint, line
from tui.widgets.choice import Choice
from tui.widgets.fields import Field
from tui.widgets.rows import RowList
from tui.widgets.still import Across, Down

_MOST_ROWS = 6
_LONGEST_NAME = 60
_LONGEST_VALUE = 300
#: The name of a property for which the user typed none.
_UNNAMED = "property"


class Levels(NamedTuple):
    """The properties of a term, of its language and of its fiche. There may be no term."""

    term: tuple[Property, ...] | None
    language: tuple[Property, ...]
    fiche: tuple[Property, ...]


class _Placed(NamedTuple):
    """A property with its level, which is a field of `Levels`.

    `stored` is the property as it was before it was edited here, if it was there at all.
    """

    level: str
    property: Property
    stored: Property | None = None


class Properties(Down):
    """The properties of all three levels in one list, with a last row for a new one.

    A property whose value is emptied is removed.
    """

    @dataclass
    class Changed(Message):
        """A property has been edited, and these are all of them as they stand."""

        levels: Levels

    def __init__(self) -> None:
        super().__init__(id="properties")
        self._levels: Levels | None = None
        self._placed: list[_Placed] = []
        self._rows = RowList(classes="")
        self._name_field = Field(placeholder="name", id="property-name")
        self._value = Field(placeholder="value")
        self._level = Choice("It belongs to", {}, id="level")

    def compose(self) -> ComposeResult:
        yield self._rows
        yield Across(self._name_field, self._value, self._level, classes="row")

    def show(self, levels: Levels) -> None:
        """List these properties. If they are those in view, the fields are left alone."""
        if levels == self._levels:
            return
        self._levels = levels
        present = {name: items for name, items in levels._asdict().items() if items is not None}
        self._placed = [
            _Placed(name, item, item) for name, items in present.items() for item in items
        ]
        self._level.offer({name: f"of the {name}" for name in reversed(present)})
        self._list(self._rows.cursor if self.has_focus_within else 0)
        self._load()

    @on(RowList.Moved)
    def _moved(self, event: RowList.Moved) -> None:
        event.stop()
        if self._rows.has_focus:
            self._load()

    @on(RowList.Chosen)
    def _chosen(self, event: RowList.Chosen) -> None:
        event.stop()
        (self._value if self._name_field.value else self._name_field).focus()

    @on(Field.Changed)
    @on(Choice.Changed)
    def _edited(self, event: Message) -> None:
        event.stop()
        if self._levels is None or not self.has_focus_within:
            return
        place = self._rows.cursor
        name, value = clean(self._name_field.text), clean(self._value.text)
        stored = self._placed[place].stored if place < len(self._placed) else None
        edited = _Placed(
            self._level.value, edited_property(stored, name or _UNNAMED, value), stored
        )
        self._placed[place : place + 1] = [edited]

        of_term = None if self._levels.term is None else self._kept("term")
        self._levels = Levels(of_term, self._kept("language"), self._kept("fiche"))
        self._list(place)
        self.post_message(self.Changed(self._levels))

    def _kept(self, level: str) -> tuple[Property, ...]:
        """A level's properties. One without a value stays only if it was stored so."""
        return tuple(
            placed.property
            for placed in self._placed
            if placed.level == level and (placed.property.value or placed.property == placed.stored)
        )

    def _list(self, cursor: int) -> None:
        placed = list(self._placed)

        def draw(row: int, _: int) -> Text:
            if row == len(placed):
                return hint("+ a new property")
            level, (name, value), _stored = placed[row]
            shown = flowed(value[:_LONGEST_VALUE]) or hint("(no value, so it is not kept)")
            return line(hint(f"{level:<8} {name[:_LONGEST_NAME]}: "), shown)

        self._rows.display = bool(placed)
        self._rows.styles.height = min(len(placed) + 1, _MOST_ROWS)
        self._rows.show(len(placed) + 1, draw, cursor=cursor)

    def _load(self) -> None:
        """Put the property under the cursor on the line where it is edited."""
        new = _Placed("fiche", Property("", ""))
        level, (name, value), _ = (*self._placed, new)[self._rows.cursor]
        self._name_field.set_text(name)
        self._value.set_text(value)
        self._level.set(level)
