"""Where to cut a word: by the paper's threshold on v, or by a logistic model built around v."""

import re
import tomllib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from importlib.resources import files
from itertools import pairwise
from math import exp

from lexicon import limits
from lexicon.errors import FichierError
from lexicon.general.frequency import general_words
from lexicon.ruling import Kind, Ruling
from lexicon.segment.endings import Ending, EndingsOnDemand, ending_table
from lexicon.segment.features import Features
from lexicon.segment.series import Cut, Evidence, Forms
from lexicon.text import clean, lower_in_place, nfc

METHODS = ("tuned", "paper")
#: The probability above which the tuned model cuts.
TUNED_THRESHOLD = 0.3
_PAPER_THRESHOLDS = {"fr": 10, "en": 35, "it": 5, "de": 35, "nl": 75}
_PIECE = re.compile(r"[^\s-]+")


@dataclass(frozen=True)
class Segmentation:
    word: str
    seams: tuple[int, ...]
    cuts: tuple[Cut, ...]

    @property
    def parts(self) -> list[str]:
        return [self.word[a:b] for a, b in pairwise((0, *self.seams, len(self.word)))]


class Segmenter:
    """Segments by a `vocabulary` of forms, or by the language's 50,000 commonest words."""

    def __init__(self, lang: str, vocabulary: Iterable[str] | None = None) -> None:
        self._lang = lang
        self._forms = Forms(general_words(lang) if vocabulary is None else map(clean, vocabulary))
        # The fitted weights know ordinary spelling, and would mislead on a list of sounds.
        self._weights = weights(lang if vocabulary is None else "any")
        self._ruled: dict[str, int] = {}

    def segment(
        self, word: str, *, method: str = "tuned", threshold: float | None = None
    ) -> Segmentation:
        """`threshold` is the v that a cut must pass under the `paper` method."""
        if method not in METHODS:
            raise FichierError(f"There is no method {method!r}; use {' or '.join(METHODS)}.")
        word = nfc(word)
        limits.require_within(word, limits.WORD, "The word")
        threshold = paper_threshold(self._lang) if threshold is None else threshold
        cuts = {at: Cut(at, 0, 0) for at in range(1, len(word))}
        seams: list[int] = []
        for start, piece in self._pieces(word):
            its = self._forms.cuts(piece)
            cuts |= {start + cut.at: Cut(start + cut.at, cut.f, cut.n) for cut in its}
            if method == "paper":
                chosen = {cut.at for cut in its if cut.v > threshold}
            else:
                odds = (probability(self._weights, row) for row in self._features.of(piece, its))
                chosen = {at for at, p in enumerate(odds, 1) if p > TUNED_THRESHOLD}
            if (ruled := self._ruled.get(piece)) is not None:
                chosen = chosen | {ruled} if ruled else set()
            seams += [start + at for at in sorted({0, *chosen})]
        return Segmentation(word, tuple(seams[1:]), tuple(cuts.values()))

    def _pieces(self, word: str) -> list[tuple[int, str]]:
        """The words of a phrase, each as the vocabulary spells it."""
        if word in self._forms:
            return [(0, word)]
        return [(found.start(), self._spelling(found[0])) for found in _PIECE.finditer(word)]

    def _spelling(self, piece: str) -> str:
        # Capitals may be symbols of their own, as in a phonetic list.
        cased = any(letter.isupper() for letter in piece) and self._has_capitals
        lowered = lower_in_place(piece)
        return piece if cased and (piece in self._forms or lowered not in self._forms) else lowered

    @cached_property
    def _has_capitals(self) -> bool:
        return not "".join(self._forms.words).islower()

    @cached_property
    def _features(self) -> Features:
        return Features(self._forms, self._endings())

    def _endings(self) -> EndingsOnDemand:
        return EndingsOnDemand(self._forms)


class LexiconSegmenter(Segmenter):
    """With a lexicon's words and rulings, beside the general words or alone."""

    def __init__(
        self, lang: str, own: Iterable[str], rulings: Iterable[Ruling], *, general: bool = True
    ) -> None:
        self._general = general_words(lang) if general else []
        super().__init__(lang, [*self._general, *own])
        self._weights = weights(lang if self._general else "any")
        self._ruled = {r.form: r.at for r in rulings if r.kind in (Kind.WHOLE, Kind.CUT)}
        self.forms = self._forms

    def ranked_endings(self) -> list[tuple[str, Ending]]:
        """By the mean v of their cuts."""
        return sorted(ending_table(self._forms).items(), key=lambda e: -e[1].v / e[1].forms)

    def evidence(self, word: str, at: int) -> Evidence | None:
        """What stands behind the cut at `at`, which is nothing between two words of a phrase."""
        for start, piece in self._pieces(nfc(word)):
            if start < at < start + len(piece):
                return self._forms.evidence(piece, at - start)
        return None

    def _endings(self) -> EndingsOnDemand:
        # Means over 50,000 words hardly move with a lexicon, so a save need not score them again.
        return _general_endings(self._lang) if self._general else super()._endings()


@lru_cache(maxsize=2)
def _general_endings(lang: str) -> EndingsOnDemand:
    """Kept for the last two languages only, as each holds a matrix of some megabytes."""
    return EndingsOnDemand(Forms(general_words(lang)))


def paper_threshold(lang: str) -> float:
    return _PAPER_THRESHOLDS.get(lang, 20)


def probability(weights: Mapping[str, float], features: Mapping[str, float]) -> float:
    score = sum(weights.get(name, 0) * value for name, value in features.items())
    return 1 / (1 + exp(min(-score, 50)))


@cache
def weights(lang: str) -> dict[str, float]:
    folder = files(__package__) / "weights"
    fitted = folder / f"{lang}.toml"
    text = (fitted if fitted.is_file() else folder / "any.toml").read_text("utf-8")
    table: dict[str, float] = tomllib.loads(text)["weights"]
    return table
