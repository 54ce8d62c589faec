"""The words that were last taken apart, kept with the lexicon from one run to the next."""

from functools import partial

from lexicon import limits
from lexicon.languages import split_tag
from tui import preferences
from tui.host import Host
from tui.spot import Spot

_MOST_WORDS = 20


class RecentWords:
    """The recent words, each once and with its language. Every change is written to disk."""

    def __init__(self, host: Host) -> None:
        self._host = host
        entries = preferences.recall(host.bench.work_folder, "recent", list[str]())
        kept = (str(entry).partition(" ") for entry in entries)
        #: The latest first.
        self.words = [Spot(lang, word) for lang, _, word in kept if word and split_tag(lang)]

    def add(self, spot: Spot) -> None:
        """Put a word first, unless it is empty or too long."""
        if 0 < len(spot.word) <= limits.WORD:
            others = (other for other in self.words if other.word != spot.word)
            self._keep([Spot(spot.lang, spot.word), *others][:_MOST_WORDS])

    def move_to_language(self, spot: Spot) -> None:
        """Give a word the language of `spot`, as it was first tried in the wrong one."""
        self._keep([spot if other.word == spot.word else other for other in self.words])

    def _keep(self, words: list[Spot]) -> None:
        if words != self.words:
            self.words = words
            entries = [f"{spot.lang} {spot.word}" for spot in words]
            write = partial(preferences.remember, self._host.bench.work_folder, recent=entries)
            self._host.work("recent", write, quiet=True)

    def beside(self, spot: Spot, by: int) -> Spot | None:
        """The word so many before this one. From a word that is not among them, 1 is the latest."""
        words = [other.word for other in self.words]
        place = (words.index(spot.word) if spot.word in words else -1) + by
        return self.words[place] if 0 <= place < len(words) else None
