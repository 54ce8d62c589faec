"""Naming the two sides of a merge conflict."""

from datetime import datetime

from lexicon.schema import Json
from lexicon.text import shortened


def side_name(conflict: Json, side: str) -> str:
    """Who wrote `ours` or `theirs`, and when. After a rebase, those two words mislead."""
    sides = conflict.get("sides")
    stamps = sides.get(side) if isinstance(sides, dict) else None
    if not isinstance(stamps, dict):
        return "the other side" if sides else side
    return f"{shortened(str(stamps.get('by') or 'someone'), 30)}, {local_time(stamps.get('at'))}"


def local_time(stamp: object) -> str:
    """A stamp in the user's own time, to the minute, or words that say that it is unknown."""
    try:
        return f"{datetime.fromisoformat(str(stamp)).astimezone():%Y-%m-%d %H:%M}"
    except (ValueError, OverflowError, OSError):
        return "at an unknown time"
