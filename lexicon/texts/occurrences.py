"""Which segments of a file hold a word, in any of its forms."""

from collections import defaultdict
from collections.abc import Iterable

from lexicon.analysis.patterns import TermPattern


class Occurrences:
    """An index from the words of one language to the numbers of the segments that hold them."""

    def __init__(self) -> None:
        self._holding: dict[str, list[int]] = defaultdict(list)

    def add(self, number: int, keys: Iterable[str]) -> None:
        """Note that a segment holds words with these keys."""
        for key in keys:
            self._holding[key].append(number)

    def holding(self, key: str) -> list[int]:
        return self._holding.get(key, [])

    def may_hold(self, pattern: TermPattern) -> set[int]:
        """The segments that have all of a term's words, in whatever order."""
        by_word = (
            {number for key in word.needs for number in self.holding(key)} for word in pattern.words
        )
        return set.intersection(*by_word)
