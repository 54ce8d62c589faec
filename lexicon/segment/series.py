"""De Kock and Bossaert's v = f/n for a cut stem::ending, in a vocabulary of distinct forms.

The series is the stem's other continuations, less those that begin like the ending. f counts the
other forms with that ending whose stem takes an element of the series, and n the elements that
some such stem takes.

This module scores one cut at a time. The evidence comes from two sorted lists, and so do the
scores in a small vocabulary; a large one has them from `matrix.py`. `endings.py` scores all the
cuts of an ending at once.
"""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from functools import cached_property, lru_cache

from lexicon.segment.matrix import Matrix

#: It sorts after every other character.
_LAST = "\U0010ffff"
#: Below so many forms, a cut's sets are so small that they are quicker than arrays.
_WORTH_ARRAYS = 8_000
#: With so many times more stems than elements, takers are sought by element and not by stem.
_FAR_MORE_STEMS = 3
_MOST_CACHED = 2**14


@dataclass(frozen=True, slots=True)
class Cut:
    """One cut of a word, with the paper's two counts. `at` is the length of the stem."""

    at: int
    f: int
    n: int

    @property
    def v(self) -> float:
        """The score f/n, or 0 where no element is left."""
        return self.f / self.n if self.n else 0.0


@dataclass(frozen=True)
class CutEvidence:
    """What stands behind one cut's score, in the order in which the paper finds it."""

    stem: str
    ending: str
    #: The stem's other continuations that begin like the ending, and so are not in the series.
    struck: tuple[str, ...]
    series: tuple[str, ...]
    #: The other forms with this ending that alternate alike, each with the elements it takes.
    alike: dict[str, tuple[str, ...]]
    #: The condensed series: each element that is left, with the number of stems that take it.
    condensed: dict[str, int]
    #: How many other forms have this ending.
    same_ending: int

    @property
    def cut(self) -> Cut:
        """The f and n that this evidence comes to."""
        return Cut(len(self.stem), len(self.alike), len(self.condensed))


class Forms:
    """A vocabulary, sorted forwards and backwards: a stem's or an ending's forms are one slice."""

    def __init__(self, forms: Iterable[str]) -> None:
        # A dict keeps the order, and forms that come nearly sorted sort far faster.
        self._set = dict.fromkeys(filter(None, forms)).keys()
        self.words = sorted(self._set)
        self.stems = lru_cache(_MOST_CACHED)(self._stems)

    def __contains__(self, form: str) -> bool:
        return form in self._set

    def __len__(self) -> int:
        return len(self.words)

    @cached_property
    def matrix(self) -> Matrix:
        """The same forms as arrays, which are built on first use."""
        return Matrix(self.words)

    def count_stems(self, ending: str) -> tuple[int, int]:
        """How many stems take an ending, and how many of those are forms themselves."""
        if len(self) < _WORTH_ARRAYS:
            return len(self.stems(ending)), len(self.stems(ending) & self._set)
        number = self.matrix.ending_number(ending)
        if number is None:
            return 0, 0
        stems = self.matrix.stems_of(number)
        return len(stems), int(self.matrix.is_word.take(stems).sum())

    def continuations(self, stem: str) -> list[str]:
        """What follows the stem in each form that begins with it. The stem itself gives ""."""
        return [word[len(stem) :] for word in _beginning_with(stem, self.words)]

    def followers(self, stem: str) -> int:
        """How many different symbols follow a stem."""
        count = 0
        place = bisect_right(self.words, stem)
        while place < len(self.words) and self.words[place].startswith(stem):
            count += 1
            place = bisect_left(self.words, self.words[place][: len(stem) + 1] + _LAST, place + 1)
        return count

    def cuts(self, word: str) -> list[Cut]:
        """The cut at each gap of a word, from left to right. The word need not be a form."""
        if len(self) < _WORTH_ARRAYS:
            return [self._cut(word[:at], word[at:]) for at in range(1, len(word))]
        stems, endings = self.matrix.stems.of(word), self.matrix.endings.of(word)
        cuts = []
        for at in range(1, len(word)):
            listed = at < len(stems) and len(word) - at < len(endings)
            f, n = self.matrix.f_and_n(stems[at], endings[len(word) - at]) if listed else (0, 0)
            cuts.append(Cut(at, f, n))
        return cuts

    def evidence(self, word: str, at: int) -> CutEvidence:
        """The series and the forms behind the cut after `at` letters."""
        stem, ending = word[:at], word[at:]
        continuations = [rest for rest in self.continuations(stem) if rest != ending]
        series = tuple(rest for rest in continuations if rest[:1] != ending[0])
        takers = self._takers(stem, ending, series)
        alike: dict[str, list[str]] = defaultdict(list)
        for element, stems in sorted(takers.items()):
            for other in stems:
                alike[other + ending].append(element)
        return CutEvidence(
            stem,
            ending,
            tuple(rest for rest in continuations if rest[:1] == ending[0]),
            series,
            {form: tuple(alike[form]) for form in sorted(alike)},
            {element: len(stems) for element, stems in takers.items()},
            len(self.stems(ending) - {stem}),
        )

    def _cut(self, stem: str, ending: str) -> Cut:
        if not self.stems(ending):
            return Cut(len(stem), 0, 0)
        series = [rest for rest in self.continuations(stem) if rest[:1] != ending[0]]
        takers = self._takers(stem, ending, series)
        return Cut(len(stem), len(set().union(*takers.values())), len(takers))

    def _takers(self, stem: str, ending: str, series: Sequence[str]) -> Mapping[str, Set[str]]:
        """For each element, the other stems of this ending that take it, from the smaller side."""
        others = self.stems(ending)
        if len(others) > _FAR_MORE_STEMS * len(series):
            found = {
                element: (others & (self.stems(element) if element else self._set)) - {stem}
                for element in series
            }
            return {element: stems for element, stems in found.items() if stems}
        elements = set(series)
        takers = defaultdict(set)
        for other in others - {stem}:
            for element in elements.intersection(self.continuations(other)):
                takers[element].add(other)
        return takers

    @cached_property
    def _backwards(self) -> list[str]:
        return sorted(word[::-1] for word in self.words)

    def _stems(self, ending: str) -> frozenset[str]:
        """The non-empty stems that take an ending."""
        size = len(ending)
        found = _beginning_with(ending[::-1], self._backwards)
        return frozenset([word[: size - 1 : -1] for word in found if len(word) > size])


def _beginning_with(letters: str, words: list[str]) -> list[str]:
    start = bisect_left(words, letters)
    return words[start : bisect_left(words, letters + _LAST, start)]
