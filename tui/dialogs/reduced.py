"""Writing a reduced copy of the lexicon."""

import os
from functools import partial
from itertools import count

from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import Static

from lexicon.text import counted
from sessions.pruning.reduced import Limit, Reduced, summary, write_reduced
from sessions.pruning.session import Session
from tui.dialogs.base import Dialog, buttons
from tui.dialogs.exporting import unless_it_exists
from tui.dialogs.picker import typed_path
from tui.dialogs.questions import Notice
from tui.show.style import hint, line
from tui.widgets.choice import Choice
from tui.widgets.chrome import ProgressLine
from tui.widgets.fields import Field, ProposedField
from tui.widgets.labels import labelled

_ABOUT = (
    "The lexicon itself stays as it is. With a limit, no more goes than it takes: first the open "
    "proposals, and then the fiches with the rarest words."
)
_MOST_DIGITS = 15


class ReducedCopyDialog(Dialog[None]):
    """Asks for a file, what to leave out and a limit, and writes the copy."""

    BINDINGS = [Binding("ctrl+s", "write", priority=True)]

    def __init__(self, session: Session) -> None:
        super().__init__("Write a reduced copy")
        self._session = session

    def body(self) -> ComposeResult:
        taken = len(self._session.taken())
        scopes = {"decided": f"the {taken:,} decided", "all": "every proposal"}
        yield Static(hint(_ABOUT))
        yield labelled("file", ProposedField(self._free_name(), id="path"), classes="row spaced")
        yield labelled(
            "leave out",
            Choice("Leave out", scopes if taken else {"all": scopes["all"]}, id="scope"),
        )
        yield labelled(
            "at most",
            Field(id="limit", placeholder="No limit"),
            Choice("Unit", {"fiches": "fiches", "bits": "bits"}, id="unit"),
        )
        yield ProgressLine()
        yield buttons({"write": "enter Write", "cancel": "esc Cancel"})

    def on_input_submitted(self) -> None:
        self.action_write()

    def action_cancel(self) -> None:
        if not self.host.jobs.cancel_named("reduce"):
            self.close()

    def action_write(self) -> None:
        host, session = self.host, self._session
        path = typed_path(self.query_one("#path", Field).text)
        limit = self._limit()
        if limit is None:
            host.warn("A limit is a whole number, such as 2000. Leave it empty for no limit.")
            return
        takes_all = self.query_one("#scope", Choice).value == "all" and limit == Limit()
        taken = session.taken() + (session.pending() if takes_all else [])

        def run() -> Reduced:
            return write_reduced(host.bench, session, taken, limit, path)

        def done(reduced: Reduced) -> None:
            self.close()
            host.say(f"Wrote {counted(reduced.totals.fiches, 'fiche')} to {path.absolute()}.")
            told = [
                f"{path.absolute()} holds {summary(reduced, session.before)}.",
                "",
                f"{host.bench.path.name} has not changed. Open the copy with: fichier -l {path}",
            ]
            self.app.push_screen(Notice("The reduced copy", *map(line, told)))

        unless_it_exists(host, path, partial(host.work, "reduce", run, done))

    def _limit(self) -> Limit | None:
        """The limit that was typed, which may be an empty one. None if it is no whole number."""
        typed = self.query_one("#limit", Field).text.replace(",", "").replace(" ", "")
        if not typed:
            return Limit()
        if not typed.isdecimal() or len(typed) > _MOST_DIGITS:
            return None
        return Limit(**{self.query_one("#unit", Choice).value: int(typed)})

    def _free_name(self) -> str:
        stem = f"{self.host.bench.path.stem}-reduced"
        names = (f"{stem}-{number}.json" if number > 1 else f"{stem}.json" for number in count(1))
        return next(name for name in names if not os.path.lexists(name))
