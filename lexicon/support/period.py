"""Days, months and years in the user's own time, as ranges of the store's UTC stamps."""

import re
from datetime import UTC, date, datetime, timedelta
from typing import NamedTuple

from lexicon.errors import FichierError
from lexicon.text import shortened

_WRITTEN = re.compile(r"([<>]=?)?(?:(today|yesterday)|(\d{4})(?:-(\d\d?)(?:-(\d\d?))?)?)", re.I)
#: Every stamp sorts between these two, and a missing one before both.
_DAWN, _DUSK = "0", ":"


class Period(NamedTuple):
    """From `start` up to, but without, `end`."""

    start: str
    end: str

    def holds(self, stamp: str) -> bool:
        return self.start <= in_utc(stamp) < self.end


def in_utc(stamp: str) -> str:
    """A stamp that sorts as text, whatever program wrote it. One that is no time is empty."""
    if stamp.endswith("Z") or not stamp:
        return stamp
    try:
        return _stamp(datetime.fromisoformat(stamp))
    except (ValueError, OverflowError, OSError):
        return ""


def period_of(text: str, today: date) -> Period:
    """`today`, `2026`, `2026-12` or `2026-12-21`, after any of `>`, `>=`, `<` and `<=`."""
    refusal = FichierError(
        f"{shortened(text, 20)!r} is no date; write today, 2026, 2026-12 or >2026-11-30"
    )
    if not (found := _WRITTEN.fullmatch(text)):
        raise refusal
    try:
        start, end = (_stamp(datetime(*day.timetuple()[:3])) for day in _days(found, today))
    except (ValueError, OverflowError, OSError):
        raise refusal from None
    return {
        None: Period(start, end),
        ">": Period(end, _DUSK),
        ">=": Period(start, _DUSK),
        "<": Period(_DAWN, start),
        "<=": Period(_DAWN, end),
    }[found[1]]


def _days(found: re.Match[str], today: date) -> tuple[date, date]:
    """The first day of a period, and the first after it."""
    _, word, year, month, day = found.groups()
    if word:
        first = today if word.lower() == "today" else today - timedelta(1)
    else:
        first = date(int(year), int(month or 1), int(day or 1))
    if word or day:
        return first, first + timedelta(1)
    if month:
        return first, (first + timedelta(31)).replace(day=1)
    return first, first.replace(year=first.year + 1)


def _stamp(moment: datetime) -> str:
    return moment.astimezone(UTC).replace(tzinfo=None).isoformat(timespec="seconds")
