"""What the lines at the foot of every screen have to say."""

import time
from dataclasses import dataclass

_MESSAGE_SECONDS = 8


@dataclass
class Status:
    #: The lexicon's name and size.
    caption: str = ""
    #: What is wrong with the file, for as long as it is.
    trouble: str = ""
    tour: str = ""
    _message: str = ""
    _since: float = 0

    @property
    def message(self) -> str:
        return self._message if time.monotonic() - self._since < _MESSAGE_SECONDS else ""

    def say(self, message: str) -> None:
        self._message, self._since = message, time.monotonic()
