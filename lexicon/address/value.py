"""What a word is worth, for choosing which of two colliding words keeps the address."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import groupby

from rapidfuzz.distance import DamerauLevenshtein

from lexicon.general.frequency import frequency, zipf
from lexicon.languages import language

#: A slip is at most so many edits from the word that was meant.
_MOST_EDITS = 2
#: On the Zipf scale, the word that was meant has at least this.
_LEAST_MEANT_ZIPF = 3
#: The slip itself has at most this.
_MOST_SLIP_ZIPF = 1.5
#: The slip lies at least so far below the word that was meant.
_LEAST_ZIPF_GAP = 2.5


@dataclass(frozen=True)
class Values:
    """Ranks a language's words by their worth.

    Frequency decides. Ties go to the count in the lexicon, then to the constituents.
    """

    lang: str
    count: Callable[[str], int]
    lemmas_of: Callable[[str], list[str]]

    def frequency(self, word: str) -> float:
        """The word's share of running text."""
        return frequency(word, self.lang)

    def best_first(self, words: Iterable[str]) -> list[str]:
        """The words, from the most valuable down. The last ties go by spelling."""

        def value(word: str) -> tuple[float, int]:
            return -self.frequency(word), -self.count(word)

        def value_of_rarest_lemma(word: str) -> float:
            return -min(map(self.frequency, self.lemmas_of(word)))

        ranked: list[str] = []
        for _, group in groupby(sorted(sorted(words), key=value), key=value):
            tied = list(group)
            # Dissection is slow to start, so it is left for the ties that need it.
            if len(tied) > 1 and language(self.lang).compounding:
                tied.sort(key=value_of_rarest_lemma)
            ranked += tied
        return ranked

    def likely_slip(self, word: str, partner: str) -> bool:
        """Whether `word` is rare, and one or two edits from a `partner` that is frequent."""
        word_zipf, partner_zipf = zipf(self.frequency(word)), zipf(self.frequency(partner))
        edits = DamerauLevenshtein.distance(word, partner, score_cutoff=_MOST_EDITS)
        return (
            edits <= _MOST_EDITS
            and partner_zipf >= _LEAST_MEANT_ZIPF
            and word_zipf <= min(partner_zipf - _LEAST_ZIPF_GAP, _MOST_SLIP_ZIPF)
        )
