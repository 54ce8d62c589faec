"""Undo, redo and taking a step back: what would come of it, and what did."""

from collections.abc import Callable

from textual.app import ComposeResult
from textual.binding import Binding

from lexicon.text import counted
from sessions.history import Foreseen
from sessions.workbench import Reverted
from tui.dialogs.base import Dialog, buttons, open_dialog
from tui.dialogs.questions import Notice, QuestionDialog
from tui.host import Host
from tui.show.changes import spared_lines
from tui.show.history import touched_line
from tui.show.style import STRONG, WARN, hint, line
from tui.widgets.pane import Pane

_MOST_EXAMPLES = 50
_EXAMPLE_WIDTH = 72
#: ctrl+z may be meant for a slip in a search, so it asks before undoing more than this.
_MANY_RECORDS = 20


def undo(host: Host) -> None:
    """Undo the last step of this run, asking first if it changed many records."""

    def turn(_: object = None) -> None:
        _turn(host, host.bench.undo, "Undone: {}. ctrl+y does it again.", "undo")

    step = host.bench.last_step
    if step and len(step.changes) > _MANY_RECORDS:
        text = f"Take back “{step.label}”? It changed {len(step.changes):,} records."
        host.ask(QuestionDialog("Undo", text, {"u": "Undo"}), turn)
    else:
        turn()


def redo(host: Host) -> None:
    """Do the last undone step again."""
    _turn(host, host.bench.redo, "Done again: {}.", "redo")


def _turn(host: Host, turn: Callable[[], Reverted | None], message: str, verb: str) -> None:
    def turned(reverted: Reverted | None) -> None:
        if reverted:
            tell_reverted(host, message.format(reverted.label), reverted)
        else:
            host.say(f"Nothing to {verb} in this run. History (F10) has the earlier changes.")

    host.change(turn, turned)


def tell_reverted(host: Host, message: str, reverted: Reverted) -> None:
    """Say that a step was taken back, and list in a box any later work that was spared."""
    host.say(message)
    if reverted.spared:
        lines = map(line, [message, "", *spared_lines(reverted)])
        open_dialog(host, Notice("Taken back, but for later work", *lines))


class TakeBackDialog(Dialog[bool]):
    """Shows what taking a step back would change, and closes with True if the user agrees."""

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
        examples = [
            touched_line(record, None, _EXAMPLE_WIDTH) for record in touched[:_MOST_EXAMPLES]
        ]
        for example in examples:
            example.no_wrap, example.overflow = True, "ellipsis"
        more = reverted.changed - len(examples)
        self._pane.show(count, *examples, hint(f"and {more:,} more" if more else ""))

    def action_confirm(self) -> None:
        self.close(True)
