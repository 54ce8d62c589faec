"""The system's own clipboard, for terminals that ignore the sequence which asks them to copy."""

from contextlib import suppress
from functools import partial

from textual.events import Paste
from textual.widget import Widget

from tui.host import Host


def copy(host: Host, text: str, what: str, more: str) -> None:
    """Put text on the system's clipboard, and say that `what` is copied, followed by `more`."""

    def copied(surely: bool) -> None:
        host.say(f"Copied {what}{'' if surely else ' via the terminal'}. {more}")

    host.work("copy", partial(_to_system, text), copied, quiet=True)


def paste(host: Host, into: Widget, last_copied: str) -> None:
    """Paste the system's clipboard into a widget, or `last_copied` if that gives nothing."""

    def pasted(text: str) -> None:
        if text or last_copied:
            into.post_message(Paste(text or last_copied))

    host.work("paste", _from_system, pasted, awaited=True)


def _to_system(text: str) -> bool:
    """Copy the text. Returns False where there is no clipboard to be had, as over ssh."""
    import pyperclip

    with suppress(pyperclip.PyperclipException, OSError, UnicodeError):
        pyperclip.copy(text)
        return True
    return False


def _from_system() -> str:
    import pyperclip

    with suppress(pyperclip.PyperclipException, OSError, UnicodeError):
        return str(pyperclip.paste())
    return ""
