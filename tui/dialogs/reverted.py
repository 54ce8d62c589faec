"""Telling what came of an undo or a revert."""

from sessions.workbench import Reverted
from tui.dialogs.questions import Notice
from tui.host import Host
from tui.show.changes import spared_lines
from tui.show.style import line


def tell_reverted(host: Host, message: str, reverted: Reverted) -> None:
    host.say(message)
    if reverted.spared:
        lines = map(line, [message, "", *spared_lines(reverted)])
        host.ask(Notice("Taken back, but for later work", *lines), lambda _: None)
