"""Places to type in, in which any text stays text."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from rich.cells import cell_len
from textual import events, on
from textual.binding import Binding
from textual.geometry import Region, Size
from textual.message import Message
from textual.reactive import Reactive
from textual.strip import Strip
from textual.suggester import Suggester
from textual.widgets import Input, TextArea

from lexicon.exchange.clipboard import PastedCells, pasted_cells
from lexicon.text import fold, nfc, undo_visible, visible, word_at
from tui.host import Hosted
from tui.widgets.still import Still


class Field(Hosted, Input, Still):
    """One line to type in. Textual's `value` is what is shown, and `text` is what it means."""

    BINDINGS = [Binding("ctrl+backspace", "delete_left_word", show=False)]

    # Textual's own lays out the whole screen at every letter.
    virtual_size = Reactive(Size(0, 0), layout=False)

    def __init__(
        self,
        text: str = "",
        placeholder: str = "",
        *,
        id: str | None = None,
        classes: str | None = None,
        suggester: Suggester | None = None,
    ) -> None:
        self._given = text
        super().__init__(
            visible(text), placeholder, id=id, classes=classes, suggester=suggester,
            select_on_focus=False, compact=True, validate_on=(),
        )  # fmt: skip

    @property
    def text(self) -> str:
        """What is on the line, in NFC, with any control characters that it was given."""
        return nfc(undo_visible(self.value, self._given))

    def set_text(self, text: str) -> None:
        """Replace the text, without announcing it as typed. The cursor goes to the end."""
        self._given = text
        with self.prevent(Input.Changed):
            self.value = visible(text)
        self.cursor_position = len(self.value)

    def watch_virtual_size(self) -> None:
        """Slide a text that has become shorter back into view."""
        if self.scroll_x:
            self.scroll_x = min(self.scroll_x, self.max_scroll_x)

    @on(events.Focus)
    @on(events.Blur)
    @on(events.Resize)
    def _fit_long_text(self) -> None:
        """Scroll a text that is longer than the field.

        Textual follows the cursor only when it moves, not when a long text is opened.
        """
        if self.max_scroll_x:
            # By then a click has put the cursor where it belongs.
            self.call_after_refresh(self._show_cursor_or_beginning)

    def _show_cursor_or_beginning(self) -> None:
        column = cell_len(self.value[: self.cursor_position]) if self.has_focus else 0
        self.scroll_to_region(Region(column, 0, 1, 1), force=True, animate=False)

    def check_consume_key(self, key: str, character: str | None) -> bool:
        # Textual would hide these two from the screen, which uses them to settle a conflict.
        return character not in ("<", ">") and super().check_consume_key(key, character)

    def word(self) -> str:
        """The word under the cursor."""
        return nfc(word_at(self.value, self.cursor_position))

    def on_paste(self, event: events.Paste) -> None:
        # Textual's own handler runs next, and would keep the first line alone.
        event.text = visible(" ".join(event.text.replace("\t", " ").splitlines()))

    def action_paste(self) -> None:
        self.host.paste(self)


class ProposedField(Field):
    """A line that opens with its text selected: typing replaces it, and an arrow key keeps it."""

    def on_mount(self) -> None:
        self.select_all()


class CellsField(Field):
    """A line that hands on cells pasted from a spreadsheet, rather than run them together."""

    @dataclass
    class Pasted(Message):
        """Cells have been pasted, and the line is left as it was."""

        rows: PastedCells

    def on_paste(self, event: events.Paste) -> None:
        rows = pasted_cells(event.text)
        if rows:
            event.prevent_default()
            event.stop()
            self.post_message(self.Pasted(rows))


class Notes(Hosted, TextArea, Still):
    """Several lines to type in. Textual's `text` is what is shown, and `value` is what it means."""

    def __init__(self, id: str) -> None:
        super().__init__(id=id, compact=True, highlight_cursor_line=False)
        self._given = ""

    @property
    def value(self) -> str:
        """What is in the box, in NFC, with any control characters that it was given."""
        return nfc(undo_visible(self.text, self._given))

    def set_text(self, text: str) -> None:
        """Replace the text. Unlike a `Field`, it announces that as a change."""
        self._given = text
        self.load_text(visible(text, lines=True))

    def render_lines(self, crop: Region) -> list[Strip]:
        # Textual's own works out its theme anew, even when it has nothing to draw.
        return self._drawn_lines if self.is_unchanged(crop) else super().render_lines(crop)

    async def on_paste(self, event: events.Paste) -> None:
        event.text = visible("\n".join(event.text.replace("\t", " ").splitlines()), lines=True)

    def action_paste(self) -> None:
        self.host.paste(self)


class Completer(Suggester):
    """Completes the last of a line's values from those in use, the most used first."""

    def __init__(self, in_use: Callable[[], Iterable[str]]) -> None:
        super().__init__(use_cache=False, case_sensitive=True)
        self._in_use = in_use

    async def get_suggestion(self, value: str) -> str | None:
        before, bar, typed = value.rpartition(" | ")
        begun = fold(typed)
        found = (
            known
            for known in self._in_use()
            if known.isprintable() and fold(known).startswith(begun)
        )
        return next((before + bar + known for known in found), None) if begun else None
