"""What the lines at the foot of every screen have to say."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field

#: The most letters of a term or a title that a message quotes.
LONGEST_QUOTE = 40
_MESSAGE_SECONDS = 8


@dataclass
class Status:
    """The texts of the status line and of the tour's line.

    Whoever changes a field calls `announce`, so that no line has to keep looking.
    """

    #: The lexicon's name and size.
    caption: str = ""
    #: What is wrong with the file, for as long as it is.
    trouble: str = ""
    #: What the tour says at its present stop.
    tour: str = ""
    #: What the tour's line offers, each with its action.
    tour_keys: dict[str, str] = field(default_factory=dict)
    listeners: list[Callable[[], object]] = field(default_factory=list)
    _message: str = ""
    _since: float = 0

    @property
    def message(self) -> str:
        """What was last said, until it has had its time."""
        return self._message if time.monotonic() - self._since < _MESSAGE_SECONDS else ""

    def say(self, message: str) -> None:
        """Show a message for a few seconds, in place of the one before."""
        self._message, self._since = message, time.monotonic()
        self.announce()

    def announce(self) -> None:
        """Tell the listeners that something may have changed."""
        for listener in self.listeners:
            listener()
