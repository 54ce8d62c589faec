"""The two models behind the `tuned` method. Each gives the odds of a seam at every gap.

The five languages have a network each, which knows their spelling and their word tables. Any other
vocabulary has the general weights, which see only v and its kin. Both are in `weights/`.
"""

import tomllib
from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple, Protocol

import numpy as np

from lexicon.segment.lookups import LookUps
from lexicon.segment.network import UNKNOWN_LETTER, Clue, Floats, Network, inputs_of

#: For each gap of a word, the named numbers of `features.py`.
Series = Sequence[dict[str, float]]
#: The log odds of a seam where a model has nothing to go by.
_NEVER = -20.0


class Weighed(NamedTuple):
    """The log odds at each gap, and how much of them each kind of evidence accounts for."""

    log_odds: Floats
    effects: dict[Clue, Floats]


class Model(Protocol):
    """What gives the odds of a seam at each gap of a word."""

    #: The chance above which a gap is cut.
    threshold: float

    def weigh(self, word: str, series: Series) -> Weighed: ...


class GeneralModel:
    """A weighted sum of v and its kin, for any vocabulary. It does not look at the letters."""

    def __init__(self) -> None:
        self._weights: dict[str, float] = _general()["weights"]
        self.threshold: float = _general()["tuned"]["threshold"]

    def weigh(self, word: str, series: Series) -> Weighed:
        sums = [sum(self._weights[name] * value for name, value in row.items()) for row in series]
        log_odds = np.array(sums, np.float32)
        return Weighed(log_odds, {Clue.SERIES: log_odds})


class LanguageModel:
    """One language's network, with the alphabet and the affixes that it was fitted on."""

    def __init__(self, lang: str, arrays: dict[str, Any]) -> None:
        self.threshold = float(arrays.pop("threshold"))
        self._alphabet = str(arrays.pop("alphabet"))
        endings, prefixes = arrays.pop("endings").tolist(), arrays.pop("prefixes").tolist()
        self.look_ups = LookUps(lang, endings, prefixes)
        self._network = Network(arrays)

    def weigh(self, word: str, series: Series) -> Weighed:
        """The log odds at each gap. A clue's effect is what they lose when it is withheld."""
        rows = [list(row.values()) for row in series]
        buckets = self._network.buckets
        inputs = inputs_of(word, self._alphabet, buckets, rows, self.look_ups.of(word))
        log_odds, *without = self._network.log_odds(inputs)
        # Between two letters of another script it would only guess.
        log_odds[(inputs.letters[1:-1] == UNKNOWN_LETTER).all(axis=1)] = _NEVER
        return Weighed(log_odds, {clue: log_odds - without[clue] for clue in Clue})


@cache
def model_for(lang: str) -> Model:
    """The language's network, or the general model if it has none or `lang` is empty."""
    fitted = files(__package__) / "weights" / f"{lang}.npz"
    if not fitted.is_file():
        return GeneralModel()
    with fitted.open("rb") as file, np.load(file) as arrays:
        return LanguageModel(lang, dict(arrays))


def paper_threshold(lang: str) -> float:
    """The v above which the paper's method cuts."""
    thresholds: dict[str, float] = _general()["paper"]
    return thresholds.get(lang, thresholds["any"])


@cache
def _general() -> dict[str, Any]:
    return tomllib.loads((files(__package__) / "weights" / "any.toml").read_text("utf-8"))
