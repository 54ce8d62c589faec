"""Steps and versions, a line each."""

from datetime import date, datetime, timedelta

from rich.text import Text

from lexicon.text import shortened
from sessions.history import Summary, Touched, Version
from tui.show.differences import in_one_line
from tui.show.style import QUIET, WARN, fitted, hint, line

_AUTHOR_WIDTH = 26
_TITLE_WIDTH = 32
_LONGEST_NAME = 200


def when(stamp: str, *, time: bool = True) -> str:
    """A time stamp in the user's own time, with today and yesterday by name.

    Empty if unreadable.
    """
    try:
        moment = datetime.fromisoformat(stamp).astimezone()
    except (ValueError, OverflowError, OSError):
        return ""
    names = {date.today(): "today", date.today() - timedelta(1): "yesterday"}
    day = names.get(moment.date(), moment.date().isoformat())
    return f"{day} {moment:%H:%M}" if time else day


def step_line(summary: Summary, width: int) -> Text:
    """A step of the history: when, by whom and what, and whether it has since been undone."""
    step = summary.step
    state = "" if summary.stands else line(("(since undone) ", WARN))
    label = (step.label, "" if summary.stands else QUIET)
    return line(_signed(step.time, step.author, width), state, label)


def version_line(version: Version, width: int) -> Text:
    """A version of a fiche: when, by whom, and in which step if that is known here."""
    return line(
        _signed(version.time, version.author, width), version.label or hint("changed elsewhere")
    )


def touched_line(touched: Touched, step_author: str | None, width: int) -> Text:
    """A record that a step changed, and how.

    With `step_author`, anyone else who made the change is named: a merge brings several.
    """
    name = line(shortened(touched.name, _LONGEST_NAME))
    if touched.fiche_id:
        name = fitted(name, min(width // 3, _TITLE_WIDTH))
    other = step_author is not None and touched.author not in ("", step_author)
    by = hint(f"{touched.author}: " if other else "")
    return line(name, "  ", by, touched.event or in_one_line(touched.differences()))


def _signed(stamp: str, author: str, width: int) -> Text:
    name = fitted(line(author), min(width // 6, _AUTHOR_WIDTH))
    return line(hint(f"{when(stamp):<16} "), name, " ")
