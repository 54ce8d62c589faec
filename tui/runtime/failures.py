"""What becomes of a background job that failed: it is logged, and shown."""

import time
from collections.abc import Callable
from typing import NamedTuple

from lexicon.errors import FichierError
from lexicon.support.progress import Cancelled
from tui.runtime.crash import log_crash, log_error

Tell = Callable[[str], object]

#: Housekeeping may fail at every key or every second. The same failure is told once in this time.
_REPEAT_SECONDS = 60


class _Told(NamedTuple):
    """A failure's message, and the time until which the same failure counts as a repeat."""

    until: float
    message: str


class Failures:
    """Logs and shows the failures of jobs. A repeat is not logged, nor shown for quiet work."""

    def __init__(self, say: Tell, warn: Tell) -> None:
        self._say = say
        self._warn = warn
        self._told: dict[str, _Told] = {}

    def report(self, error: Exception, failed: Tell | None, *, quiet: bool) -> None:
        """Log a failure, and warn of it.

        If there is a `failed`, it takes the message instead, even of a repeat, to show it where the
        answer would have stood.
        """
        if isinstance(error, Cancelled):
            tell = failed or self._say
            tell("Cancelled.")
            return
        now = time.monotonic()
        self._told = {key: told for key, told in self._told.items() if told.until > now}
        repeated = repr(error) in self._told
        if not repeated:
            self._told[repr(error)] = _Told(now + _REPEAT_SECONDS, _logged(error))
        message = self._told[repr(error)].message
        if failed:
            failed(message)
        elif not (repeated and quiet):
            self._warn(message)


def _logged(error: Exception) -> str:
    """Log an error, and return its message for the user."""
    if not isinstance(error, FichierError):
        return log_crash(error)
    log_error(error)
    return str(error)
