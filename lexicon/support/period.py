"""Days, months and years in the user's own time, as ranges of the store's UTC stamps."""

import re
from datetime import UTC, date, datetime, time, timedelta
from typing import NamedTuple

from lexicon.errors import FichierError
from lexicon.text import shortened

_WRITTEN = re.compile(r"([<>]=?)?(?:(today|yesterday)|(\d{4})(?:-(\d\d?)(?:-(\d\d?))?)?)", re.I)
#: Sorts before every stamp, but after a missing one.
_DAWN = "0"
#: Sorts after every stamp, since it follows the digits.
_DUSK = ":"


class Period(NamedTuple):
    """The stamps from `start` up to, but without, `end`."""

    start: str
    end: str

    def holds(self, stamp: str) -> bool:
        """Whether a stamp, in any time zone, falls in the period."""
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
    """The period that a user wrote, or an error that says how to write one.

    It is `today`, `2026`, `2026-12` or `2026-12-21`, after any of `>`, `>=`, `<` and `<=`.
    """
    refusal = FichierError(
        f"{shortened(text, 20)!r} is no date; write today, 2026, 2026-12 or >2026-11-30"
    )
    found = _WRITTEN.fullmatch(text)
    if not found:
        raise refusal
    try:
        start, end = (_stamp(datetime.combine(day, time.min)) for day in _days(found, today))
    except (ValueError, OverflowError, OSError):
        raise refusal from None
    comparison = found[1]
    return {
        None: Period(start, end),
        ">": Period(end, _DUSK),
        ">=": Period(start, _DUSK),
        "<": Period(_DAWN, start),
        "<=": Period(_DAWN, end),
    }[comparison]


def _days(found: re.Match[str], today: date) -> tuple[date, date]:
    """The first day of a period, and the first after it."""
    _, word, year, month, day = found.groups()
    if word:
        first = today if word.lower() == "today" else today - timedelta(days=1)
    else:
        first = date(int(year), int(month or 1), int(day or 1))
    if word or day:
        return first, first + timedelta(days=1)
    if month:
        return first, (first + timedelta(days=31)).replace(day=1)
    return first, first.replace(year=first.year + 1)


def _stamp(moment: datetime) -> str:
    return moment.astimezone(UTC).replace(tzinfo=None).isoformat(timespec="seconds")
