"""Telling what would come of taking a step back, and what did."""

from textual.app import ComposeResult
from textual.binding import Binding

from lexicon.text import counted
from sessions.history import Foreseen
from sessions.workbench import Reverted
from tui.dialogs.base import Dialog, buttons
from tui.dialogs.questions import Notice
from tui.host import Host
from tui.show.changes import spared_lines
from tui.show.history import touched_line
from tui.show.style import STRONG, WARN, hint, line
from tui.widgets.pane import Pane

_MOST_EXAMPLES = 50


def tell_reverted(host: Host, message: str, reverted: Reverted) -> None:
    host.say(message)
    if reverted.spared:
        lines = map(line, [message, "", *spared_lines(reverted)])
        host.ask(Notice("Taken back, but for later work", *lines), lambda _: None)


class TakeBackDialog(Dialog[bool]):
    BINDINGS = [Binding("ctrl+s,ctrl+r", "confirm")]
    AUTO_FOCUS = "Button"

    def __init__(self, foreseen: Foreseen) -> None:
        super().__init__(f"Take back: {foreseen.reverted.label}", "tall")
        self._foreseen = foreseen
        self._pane = Pane("What will change", id="preview")

    def body(self) -> ComposeResult:
        yield self._pane
        yield buttons({"confirm": "enter Take back", "cancel": "esc Cancel"})

    def on_mount(self) -> None:
        reverted, touched = self._foreseen
        noun = "fiche" if all(record.fiche_id for record in touched) else "record"
        spared = f" Later work on {len(reverted.spared):,} is spared." if reverted.spared else ""
        count = line((f"{counted(reverted.changed, noun)} will change.", STRONG), (spared, WARN))
        examples = [touched_line(record, None, 72) for record in touched[:_MOST_EXAMPLES]]
        for example in examples:
            example.no_wrap, example.overflow = True, "ellipsis"
        more = reverted.changed - len(examples)
        self._pane.show(count, *examples, hint(f"and {more:,} more" if more else ""))

    def action_confirm(self) -> None:
        self.close(True)
