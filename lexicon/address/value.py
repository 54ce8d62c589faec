"""What a word is worth, for choosing which of two colliding words keeps the address."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import groupby

from rapidfuzz.distance import DamerauLevenshtein

from lexicon.general.frequency import frequency, zipf
from lexicon.languages import language


@dataclass(frozen=True)
class Values:
    """Frequency decides. Ties go to the count in the lexicon, then to the constituents."""

    lang: str
    count: Callable[[str], int]
    lemmas_of: Callable[[str], list[str]]

    def frequency(self, word: str) -> float:
        return frequency(word, self.lang)

    def best_first(self, words: Iterable[str]) -> list[str]:
        def value(word: str) -> tuple[float, int]:
            return -self.frequency(word), -self.count(word)

        ranked: list[str] = []
        for _, group in groupby(sorted(sorted(words), key=value), key=value):
            tied = list(group)
            # Dissection is slow to start, so it is left for the ties that need it.
            if len(tied) > 1 and language(self.lang).compounding:
                tied.sort(key=lambda word: -min(map(self.frequency, self.lemmas_of(word))))
            ranked += tied
        return ranked

    def likely_slip(self, word: str, partner: str) -> bool:
        """A rare word one or two edits from a frequent one."""
        its, theirs = zipf(self.frequency(word)), zipf(self.frequency(partner))
        near = DamerauLevenshtein.distance(word, partner, score_cutoff=2) <= 2
        return near and theirs >= 3 and its <= min(theirs - 2.5, 1.5)
