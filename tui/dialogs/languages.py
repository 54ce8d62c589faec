"""Adding and hiding languages."""

from rich.text import Text
from textual.app import ComposeResult
from textual.widgets import Static

from lexicon.errors import FichierError
from lexicon.languages import language_name, parse_language
from sessions import edits
from tui.dialogs.base import Dialog, buttons
from tui.show.style import GOOD, hint, line
from tui.widgets.fields import Field
from tui.widgets.labels import labelled
from tui.widgets.rows import STEERING, RowList

_MOST_ROWS = 12


class LanguagesDialog(Dialog[None]):
    """Lists the lexicon's languages. Each change is saved at once, as a step."""

    BINDINGS = [*STEERING]

    def __init__(self) -> None:
        super().__init__("Languages", "small")
        self._rows = RowList(classes="menu spaced")

    def body(self) -> ComposeResult:
        yield labelled("add", Field(placeholder="A code or a name: ru, Russian"))
        yield self._rows
        yield Static(hint("Enter shows or hides a language. Its terms stay."), classes="spaced")
        yield buttons({"cancel": "esc Done"})

    def on_mount(self) -> None:
        self._show()

    def on_input_submitted(self, event: Field.Submitted) -> None:
        if not event.value.strip():
            self._rows.action_choose()
            return
        try:
            lang, _ = parse_language(event.value)
        except FichierError as error:
            self.host.warn(str(error))
            return
        event.input.clear()
        self._set([*self.host.bench.view.shown_languages(), lang])

    def on_row_list_chosen(self) -> None:
        view = self.host.bench.view
        shown = {*view.shown_languages()} ^ {view.languages()[self._rows.cursor]}
        self._set(list(shown))

    def action_steer(self, action: str, by: int) -> None:
        self._rows.steer(action, by)

    def _set(self, shown: list[str]) -> None:
        edit = edits.show_languages(shown)
        self.host.change(lambda: self.host.bench.apply(edit), lambda _: self._show())

    def _show(self) -> None:
        every, shown = self.host.bench.view.languages(), self.host.bench.view.shown_languages()

        def draw(row: int, _: int) -> Text:
            state = ("✓ shown ", GOOD) if every[row] in shown else hint("· hidden")
            return line(state, f"  {every[row]:<4}{language_name(every[row])}")

        self._rows.styles.height = min(len(every), _MOST_ROWS)
        self._rows.show(len(every), draw, cursor=self._rows.cursor)
