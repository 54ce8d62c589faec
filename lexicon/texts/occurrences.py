"""Which segments of a file hold a word, in any of its forms."""

from collections import defaultdict
from collections.abc import Iterable

from lexicon.analysis.patterns import TermPattern


class Occurrences:
    """For one language. Segments are known by their numbers."""

    def __init__(self) -> None:
        self._holding: dict[str, list[int]] = defaultdict(list)

    def add(self, number: int, keys: Iterable[str]) -> None:
        for key in keys:
            self._holding[key].append(number)

    def holding(self, key: str) -> list[int]:
        return self._holding.get(key, [])

    def may_hold(self, pattern: TermPattern) -> set[int]:
        """Those that have all of a term's words, in whatever order."""
        each = ({n for key in word.needs for n in self.holding(key)} for word in pattern.words)
        return set.intersection(*each)
