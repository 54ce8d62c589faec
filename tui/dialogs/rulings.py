"""Making a ruling on a form, and withdrawing one."""

from collections.abc import Callable
from functools import partial
from operator import attrgetter

from rich.text import Text
from textual.app import ComposeResult
from textual.widgets import Static

from lexicon.dissect.result import Dissection
from lexicon.ruling import MEANINGS, Ruling, RulingKind
from sessions import edits
from tui.dialogs.base import Dialog, buttons, open_dialog
from tui.host import Host
from tui.show.style import hint, line
from tui.spot import Spot
from tui.widgets.choice import Choice, language_choice
from tui.widgets.fields import Field
from tui.widgets.labels import labelled
from tui.widgets.rows import RowList

#: The places in the menu on seams.
_KEEP_WHOLE, _OTHER_RULINGS, _FIRST_CUT = range(3)


def rule_on_seams(host: Host, lang: str, dissection: Dissection) -> None:
    """Offer to keep a word whole, or to cut it: first where a reading does, then anywhere."""
    word = dissection.word
    likely = [at for reading in dissection.readings for at in reading.seams]
    cuts = list(dict.fromkeys([*likely, *range(1, len(word))]))
    labels = [f"Keep {word} whole", "Other rulings, and withdrawing one…"]
    labels += [f"Cut {word[:at]}|{word[at:]}" for at in cuts]

    def chosen(place: int) -> None:
        def rule() -> str:
            at = 0 if place == _KEEP_WHOLE else cuts[place - _FIRST_CUT]
            ruling = Ruling(lang, word, RulingKind.CUT if at else RulingKind.WHOLE, at)
            host.bench.apply(edits.rule(ruling))
            return f"Ruled {ruling}. ctrl+z undoes it."

        if place == _OTHER_RULINGS:
            open_dialog(host, RulingsDialog(Spot(lang, word)))
        else:
            host.change(rule, host.say)

    host.choose("A ruling, to be saved in the lexicon", labels, chosen)


class RulingsDialog(Dialog[None]):
    """A form for a new ruling, over those in force. Each change is saved at once."""

    def __init__(self, spot: Spot | None) -> None:
        super().__init__("Rulings", "tall")
        self._spot = spot or Spot("", "")
        self._rulings: tuple[Ruling, ...] = ()
        self._rows = RowList("In force · enter withdraws one")

    def body(self) -> ComposeResult:
        yield Static(hint("A ruling outranks every score. For a cut, type a bar: Wacht|raum."))
        language = language_choice(self.host.bench.view, self._spot.lang)
        yield labelled("form", Field(self._spot.word), language, classes="row spaced")
        kinds = {str(kind): meaning for kind, meaning in MEANINGS.items()}
        yield labelled("is", Choice("Ruling", kinds, id="kind"))
        yield self._rows
        yield buttons({"rule": "enter Rule", "cancel": "esc Done"})

    def on_mount(self) -> None:
        self._show()

    def on_choice_changed(self) -> None:
        self._show()

    def on_input_submitted(self) -> None:
        self.action_rule()

    def on_row_list_chosen(self) -> None:
        if self._rulings:
            ruling = self._rulings[self._rows.cursor]
            self._apply(partial(edits.withdraw, ruling))

    def action_rule(self) -> None:
        left, bar, right = self.query_one(Field).text.strip().partition("|")
        kind = RulingKind.CUT if bar else RulingKind(self.query_one("#kind", Choice).value)
        lang = self.query_one("#language", Choice).value
        if left:
            at = len(left) if bar else 0
            self._apply(lambda: edits.rule(Ruling(lang, left + right, kind, at)))

    def _apply(self, edit: Callable[[], edits.Edit[None]]) -> None:
        self.host.change(lambda: self.host.bench.apply(edit()), lambda _: self._show())

    def _show(self) -> None:
        found = self.host.bench.view.rulings(self.query_one("#language", Choice).value)
        rulings = self._rulings = tuple(sorted(found, key=attrgetter("form")))

        def draw(row: int, _: int) -> Text:
            return line(str(rulings[row]))

        empty = "None in this language yet. Type a form above, and press enter."
        self._rows.show(len(rulings), draw, cursor=self._rows.cursor, empty=empty)
