"""What becomes of a background job that failed: it is logged, and shown."""

import time
from collections.abc import Callable

from lexicon.errors import FichierError
from lexicon.support.progress import Cancelled
from tui.runtime.crash import log_crash, log_error

Tell = Callable[[str], object]

#: Housekeeping may fail at every key or every second. The same failure is told once in this time.
_REPEAT_SECONDS = 60


class Failures:
    def __init__(self, say: Tell, warn: Tell) -> None:
        self._say, self._warn = say, warn
        self._told: dict[str, tuple[float, str]] = {}

    def report(self, error: Exception, failed: Tell | None, *, quiet: bool) -> None:
        """`failed` shows the message where the answer would have stood."""
        if isinstance(error, Cancelled):
            (failed or self._say)("Cancelled.")
            return
        now = time.monotonic()
        self._told = {key: told for key, told in self._told.items() if told[0] > now}
        repeated = repr(error) in self._told
        if not repeated:
            self._told[repr(error)] = now + _REPEAT_SECONDS, _logged(error)
        message = self._told[repr(error)][1]
        if failed:
            failed(message)
        elif not (repeated and quiet):
            self._warn(message)


def _logged(error: Exception) -> str:
    if not isinstance(error, FichierError):
        return log_crash(error)
    log_error(error)
    return str(error)
