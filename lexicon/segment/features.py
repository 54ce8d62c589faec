"""What a vocabulary says of each cut, in any language: v, and the counts that are akin to it."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import log, log1p
from typing import Protocol

from lexicon.segment.endings import EndingScore
from lexicon.segment.matrix import SHORTEST_STEM
from lexicon.segment.series import Cut, Forms

#: Added to each count that divides, so that a share of two forms is not taken at its word.
_DOUBT = 5
_SHORTEST_SECOND_WORD = 4
_MOST_CACHED = 2**14


class EndingScores(Protocol):
    """An `ending_table`, or something that scores each ending when it is asked for."""

    def get(self, ending: str, /) -> EndingScore | None: ...


class CutFeatures:
    """Works out the features of cuts, in one vocabulary."""

    def __init__(self, forms: Forms, endings: EndingScores) -> None:
        self._forms = forms
        self._endings = endings
        self._of_ending = lru_cache(_MOST_CACHED)(self._ending_shares)
        self._second_words = lru_cache(_MOST_CACHED)(self._second_word_share)

    def of(self, word: str, cuts: Sequence[Cut]) -> Iterator[dict[str, float]]:
        """The features of each of a word's cuts, by name. A network reads them in this order."""
        earlier = 0.0
        for cut in cuts:
            stem, ending = word[: cut.at], word[cut.at :]
            log_v = log1p(cut.v) if cut.at >= SHORTEST_STEM else 0.0
            mean_log_v, free_stems = self._of_ending(ending)
            yield {
                "bias": 1,
                "log v": log_v,
                "mean log v of the ending": mean_log_v,
                "best log v earlier": earlier,
                "stems that are words": free_stems,
                "second words": self._second_words(stem) if self._is_word(ending) else 0,
                "log symbols after the stem": log1p(self._forms.followers(stem)),
                "log stem length": log(len(stem)),
                "log ending length": log(len(ending)),
            }
            earlier = max(earlier, log_v)

    def _ending_shares(self, ending: str) -> tuple[float, float]:
        """An ending's mean ln(1+v), and the share of its stems that are words themselves."""
        stems, free = self._forms.count_stems(ending)
        known = self._endings.get(ending) if stems > 1 else None
        mean_log_v = known.log_v / (known.forms + _DOUBT) if known else 0.0
        return mean_log_v, free / (stems + _DOUBT)

    def _second_word_share(self, stem: str) -> float:
        """The share of a stem's continuations that are words themselves."""
        rests = self._forms.continuations(stem)
        return sum(map(self._is_word, rests)) / (len(rests) + _DOUBT)

    def _is_word(self, letters: str) -> bool:
        return len(letters) >= _SHORTEST_SECOND_WORD and letters in self._forms
