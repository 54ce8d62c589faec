"""What the lines at the foot of every screen have to say."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field

_MESSAGE_SECONDS = 8


@dataclass
class Status:
    """Whoever changes a field calls `announce`, so that no line has to keep looking."""

    #: The lexicon's name and size.
    caption: str = ""
    #: What is wrong with the file, for as long as it is.
    trouble: str = ""
    tour: str = ""
    #: What the tour's line offers, each with its action.
    tour_keys: dict[str, str] = field(default_factory=dict)
    listeners: list[Callable[[], object]] = field(default_factory=list)
    _message: str = ""
    _since: float = 0

    @property
    def message(self) -> str:
        return self._message if time.monotonic() - self._since < _MESSAGE_SECONDS else ""

    def say(self, message: str) -> None:
        self._message, self._since = message, time.monotonic()
        self.announce()

    def announce(self) -> None:
        for listener in self.listeners:
            listener()
