"""Uniting the marked fiches: a choice for each field in which they differ, and what comes of it."""

from collections.abc import Callable, Sequence

from rich.table import Table
from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import Static

from lexicon.errors import FichierError
from lexicon.fiche import Fiche
from lexicon.fields import FicheField
from lexicon.text import counted, flowed, shortened
from sessions.tasks import uniting
from tui.dialogs.base import Dialog, buttons
from tui.host import Host
from tui.show.fiche import fiche_view
from tui.show.style import GOOD, fitted, hint, line
from tui.widgets.pane import Pane, set_title
from tui.widgets.rows import RowList

#: More do not fit side by side.
_MOST_FICHES = 4
_LABEL_WIDTH = 18
_LONGEST_SHOWN = 3000
_LONGEST_CELL = 300
#: The message cuts the united fiche's title to this length.
_LONGEST_NAMED = 24
#: The list may take so many rows, or a third of the screen if that is more.
_MOST_ROWS = 9


def start_uniting(host: Host, ids: Sequence[str], then: Callable[[], object]) -> None:
    """Open the dialog for these fiches, or say why not. `then` is called once they are united."""
    try:
        if len(ids) > _MOST_FICHES:
            raise FichierError(
                f"{len(ids):,} fiches are marked, and at most {_MOST_FICHES} are united at once. "
                "esc on an empty search line clears the marks."
            )
        host.ask(UniteDialog(uniting.to_unite(host.bench.view.get, ids)), lambda _: then())
    except FichierError as error:
        host.warn(str(error))


class UniteDialog(Dialog[Fiche]):
    """A row for the id that stays, and one for each contested field, over the united fiche.

    It closes with that fiche once it is saved.
    """

    BINDINGS = [
        Binding("right", "turn(1)"),
        Binding("space", "turn(1, True)"),
        Binding("left", "turn(-1)"),
        Binding("ctrl+s", "unite", priority=True),
    ]

    def __init__(self, fiches: Sequence[Fiche]) -> None:
        super().__init__(f"Unite {len(fiches)} fiches", "full")
        self._fiches = fiches
        self._contests = uniting.contests(fiches)
        #: For a field, the id of the only fiche whose value is kept.
        self._choices: dict[FicheField, str] = {}
        #: The place of the fiche whose id stays.
        self._staying = 0
        self._rows = RowList(classes="")
        self._result = Pane("The united fiche", id="result")

    def body(self) -> ComposeResult:
        yield Static(hint("← → choose what is kept. What you leave out stays on it as “other …”."))
        yield self._rows
        yield self._result
        yield buttons({"unite": "^s Unite", "cancel": "esc Cancel"})

    def on_mount(self) -> None:
        most = max(_MOST_ROWS, self.app.size.height // 3)
        self._rows.styles.height = min(len(self._contests) + 1, most)
        self._show()

    def on_row_list_chosen(self) -> None:
        self.action_turn(1, around=True)

    def on_row_list_moved(self) -> None:
        union = uniting.union(self._in_order(), self._choices)
        view = fiche_view(union, list(union.languages))
        texts = self._contests[self._rows.cursor - 1].texts if self._rows.cursor else []
        if all(len(text) < self._cell_width(self._rows.size.width) - 3 for text in texts):
            set_title(self._result, "The united fiche")
            self._result.show(view)
            return
        whole = Table.grid(expand=True, padding=(0, 2))
        for _ in texts:
            whole.add_column(ratio=1, overflow="fold")
        whole.add_row(*(line(flowed(shortened(text, _LONGEST_SHOWN))) for text in texts))
        set_title(self._result, "This field in full, and then the united fiche")
        self._result.show(whole, "", view)

    def action_turn(self, by: int, around: bool = False) -> None:
        """Move the choice in the cursor's row. With `around`, it goes on from the other end."""

        def moved(place: int, count: int) -> int:
            return (place + by) % count if around else min(max(place + by, 0), count - 1)

        if self._rows.cursor == 0:
            self._staying = moved(self._staying, len(self._fiches))
        else:
            field, texts = self._contests[self._rows.cursor - 1]
            holders = [fiche.id for fiche, text in zip(self._fiches, texts, strict=True) if text]
            # With two fiches, ← keeps the one on the left and → the one on the right.
            options = [holders[0], "", *holders[1:]]
            place = options.index(self._choices.pop(field, ""))
            chosen = options[moved(place, len(options))]
            if chosen:
                self._choices[field] = chosen
        self._show()

    def action_unite(self) -> None:
        host, fiches = self.host, self._in_order()
        edit = uniting.unite([fiche.id for fiche in fiches], self._choices)

        def done(fiche: Fiche) -> None:
            host.last_saved = fiche
            self.close(fiche)
            retired = counted(len(fiches) - 1, "other")
            title = shortened(fiche.title(), _LONGEST_NAMED)
            host.say(f"United as {title}; {retired} retired. ctrl+z undoes it.")

        host.change(lambda: host.bench.apply(edit).result, done)

    def _in_order(self) -> list[Fiche]:
        """The fiches, with the one whose id stays first."""
        staying = self._fiches[self._staying]
        return sorted(self._fiches, key=lambda fiche: fiche is not staying)

    def _show(self) -> None:
        self._rows.show(len(self._contests) + 1, self._draw, cursor=self._rows.cursor)

    def _cell_width(self, width: int) -> int:
        return (width - _LABEL_WIDTH) // len(self._fiches) - 1

    def _draw(self, row: int, width: int) -> Text:
        if row == 0:
            label = "id that stays"
            texts = [fiche.id for fiche in self._fiches]
            kept = [place == self._staying for place in range(len(texts))]
        else:
            field, texts = self._contests[row - 1]
            label = str(field)
            kept = [self._choices.get(field, fiche.id) == fiche.id for fiche in self._fiches]
        room = self._cell_width(width)
        cells = [fitted(hint(label), _LABEL_WIDTH)]
        for text, is_kept in zip(texts, kept, strict=True):
            shown = " ".join(text.split())[:_LONGEST_CELL]
            cell = line(("✓ ", GOOD), shown) if is_kept and shown else hint(f"· {shown}")
            cells.append(fitted(cell, room))
        return Text(" ").join(cells)
