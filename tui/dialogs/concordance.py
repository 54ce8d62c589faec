"""A term's concordance: every sentence of the lexicon's texts that has it."""

from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal

from lexicon.languages import language_name
from lexicon.text import counted
from lexicon.texts.concordance import ConcordanceLines
from lexicon.texts.contexts import Context
from sessions.texts.harvest import harvested_language
from tui.dialogs.base import Dialog, buttons
from tui.dialogs.own_texts import add_texts
from tui.show import harvest as show
from tui.spot import Spot
from tui.widgets.choice import Choice, language_choice
from tui.widgets.chrome import ProgressLine
from tui.widgets.fields import Field
from tui.widgets.pane import Pane, set_title
from tui.widgets.rows import STEERING, RowList

#: The search waits for a pause of this length in the typing.
_TYPING_SECONDS = 0.15


class ConcordanceDialog(Dialog[Context]):
    """Lists a term's sentences, and closes with the one that is chosen.

    `use` says, on the button, what is then done with it.
    """

    AUTO_FOCUS = "Field"
    BINDINGS = [
        *STEERING,
        Binding("ctrl+l", "next_language"),
        Binding("ctrl+o", "add_texts"),
    ]

    def __init__(self, spot: Spot | None, use: str) -> None:
        super().__init__("In your texts", "full")
        self._use = use
        spot = spot or Spot("", "")
        self._field = Field(spot.phrase or spot.word, "Type a term")
        lang = spot.lang or harvested_language(self.host.bench)
        self._language = language_choice(self.host.bench.view, lang)
        self._rows = RowList(id="sentences")
        self._sentence = Pane("", id="sentence", focusable=False)
        self._contexts: list[Context] = []

    def body(self) -> ComposeResult:
        yield Horizontal(self._language, self._field, classes="controls")
        yield self._rows
        yield self._sentence
        yield ProgressLine()
        keys = {"next_language": "^l Language", "add_texts": "^o Add texts", "cancel": "esc Close"}
        yield buttons({"choose": f"enter {self._use}", **keys})

    def on_mount(self) -> None:
        self._field.select_all()
        self._look_up()

    def action_steer(self, action: str, by: int) -> None:
        self._rows.steer(action, by)

    def action_next_language(self) -> None:
        self._language.action_cycle()

    def action_add_texts(self) -> None:
        add_texts(self.host, self._look_up)

    @on(Field.Submitted)
    @on(RowList.Chosen)
    def action_choose(self) -> None:
        if self._contexts:
            self.close(self._contexts[self._rows.cursor])

    def on_unmount(self) -> None:
        self.host.jobs.cancel_named((id(self), "concordance"))

    def on_input_changed(self) -> None:
        self._look_up(pause=_TYPING_SECONDS)

    @on(Choice.Changed)
    def _turned(self) -> None:
        self._look_up()

    def _look_up(self, pause: float = 0) -> None:
        texts = self.host.texts
        term, lang = self._field.text.strip(), self._language.value

        def find() -> ConcordanceLines | str:
            lines = texts.concordance(term, lang)
            if lines is None and not texts.files():
                return "This lexicon has no texts yet. ctrl+o adds a folder or a file."
            if lines is None:
                return f"None of your texts is in {language_name(lang)}. ctrl+l tries the next."
            absent = "No sentence has it. Try fewer words." if term else "Type a term."
            return lines if lines.total else absent

        self._list("Looking through the texts…")
        self.host.work((id(self), "concordance"), find, self._list, failed=self._list, pause=pause)

    def _list(self, found: ConcordanceLines | str) -> None:
        """List the sentences, or say why there are none."""
        if not self.is_attached:
            return
        if isinstance(found, str):
            self._contexts = []
            set_title(self._rows, "")
            self._rows.say(found)
            return
        contexts = self._contexts = found.contexts
        cut = f", the first {len(contexts):,} shown" if len(contexts) < found.total else ""
        set_title(self._rows, counted(found.total, "sentence") + cut)

        def draw(row: int, width: int) -> Text:
            return show.keyword_line(contexts[row], width)

        self._rows.show(len(contexts), draw)

    def on_row_list_moved(self) -> None:
        context = self._contexts[self._rows.cursor] if self._contexts else None
        set_title(self._sentence, context.source if context else "")
        self._sentence.show(show.marked(context.text, context.span) if context else "")
