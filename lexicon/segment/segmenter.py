"""Where to cut a word: by the paper's threshold on v, or by a model that weighs v with more."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from itertools import pairwise

from lexicon import limits
from lexicon.errors import FichierError
from lexicon.general.frequency import general_words
from lexicon.ruling import Ruling, RulingKind
from lexicon.segment.endings import EndingScore, EndingsOnDemand, ending_table
from lexicon.segment.features import CutFeatures
from lexicon.segment.network import chance
from lexicon.segment.reasons import Verdict, verdict
from lexicon.segment.series import Cut, CutEvidence, Forms
from lexicon.segment.tuned import Model, Weighed, model_for, paper_threshold
from lexicon.text import clean, lower_in_place, nfc

METHODS = ("tuned", "paper")
#: What stands between apostrophes.
_UNELIDED = re.compile("[^'’]+")
#: What stands between spaces and hyphens.
_PIECE = re.compile(r"[^\s-]+")


@dataclass(frozen=True)
class Segmentation:
    """A word with the `seams` that were chosen, and the score of all its possible `cuts`."""

    word: str
    seams: tuple[int, ...]
    cuts: tuple[Cut, ...]

    @property
    def parts(self) -> list[str]:
        """The word as it was given, cut at its seams."""
        return [self.word[start:end] for start, end in pairwise((0, *self.seams, len(self.word)))]


class Segmenter:
    """Segments by a `vocabulary` of forms, or by the language's 50,000 commonest words."""

    def __init__(self, lang: str, vocabulary: Iterable[str] | None = None) -> None:
        self._lang = lang
        self._forms = Forms(general_words(lang) if vocabulary is None else map(clean, vocabulary))
        self._has_general_words = vocabulary is None
        #: Where a ruling cuts each word. 0 keeps it whole.
        self._ruled: dict[str, int] = {}

    def segment(
        self, word: str, *, method: str = "tuned", threshold: float | None = None
    ) -> Segmentation:
        """Cut a word or a phrase. Under the `paper` method, a cut's v must pass `threshold`."""
        if method not in METHODS:
            raise FichierError(f"There is no method {method!r}; use {' or '.join(METHODS)}.")
        word = limits.checked_word(word)
        threshold = paper_threshold(self._lang) if threshold is None else threshold
        cuts = {at: Cut(at, 0, 0) for at in range(1, len(word))}
        cuts_of = cache(self._forms.cuts)
        for start, piece in self._pieces(word):
            cuts |= {start + cut.at: Cut(start + cut.at, cut.f, cut.n) for cut in cuts_of(piece)}
        seams: list[int] = []
        pieces = self._pieces(word) if method == "paper" else self._tuned_pieces(word)
        for start, piece in pieces:
            scored = cuts_of(piece)
            if method == "paper" or not scored:
                chosen = {cut.at for cut in scored if cut.v > threshold}
            else:
                chances = chance(self._weigh(piece, scored).log_odds).tolist()
                chosen = {at for at, p in enumerate(chances, 1) if p > self._model.threshold}
            ruled = self._ruled.get(piece)
            if ruled == 0:
                chosen = set()
            elif ruled:
                chosen.add(ruled)
            seams += [start + at for at in sorted({0, *chosen})]
        return Segmentation(word, tuple(seams[1:]), tuple(cuts.values()))

    def _weigh(self, piece: str, cuts: list[Cut]) -> Weighed:
        return self._model.weigh(lower_in_place(piece), list(self._features.of(piece, cuts)))

    @property
    def _model(self) -> Model:
        # A language's network knows ordinary spelling, and would mislead on a list of sounds.
        return model_for(self._lang if self._has_general_words else "")

    def _pieces(self, word: str) -> list[tuple[int, str]]:
        """The words of a phrase, each after its offset and as the vocabulary spells it."""
        if word in self._forms:
            return [(0, word)]
        return [(found.start(), self._spelling(found[0])) for found in _PIECE.finditer(word)]

    def _tuned_pieces(self, word: str) -> list[tuple[int, str]]:
        """As `_pieces`, but in ordinary spelling an apostrophe parts two words too: l'école."""
        if not self._has_general_words:
            return self._pieces(word)
        pieces = []
        for start, piece in self._pieces(word):
            if piece in self._ruled:
                pieces.append((start, piece))
            else:
                pieces += [(start + part.start(), part[0]) for part in _UNELIDED.finditer(piece)]
        return pieces

    def _spelling(self, piece: str) -> str:
        # Capitals may be symbols of their own, as in a phonetic list.
        cased = any(letter.isupper() for letter in piece) and self._has_capitals
        lowered = lower_in_place(piece)
        return piece if cased and (piece in self._forms or lowered not in self._forms) else lowered

    @cached_property
    def _has_capitals(self) -> bool:
        return not "".join(self._forms.words).islower()

    @cached_property
    def _features(self) -> CutFeatures:
        return CutFeatures(self._forms, self._endings())

    def _endings(self) -> EndingsOnDemand:
        return EndingsOnDemand(self._forms)


class LexiconSegmenter(Segmenter):
    """A segmenter with a lexicon's rulings, and its words beside the general ones or alone."""

    def __init__(
        self,
        lang: str,
        own_words: Iterable[str],
        rulings: Iterable[Ruling],
        *,
        general: bool = True,
    ) -> None:
        self._general = general_words(lang) if general else []
        super().__init__(lang, [*self._general, *own_words])
        self._has_general_words = bool(self._general)
        self._ruled = {
            ruling.form: ruling.at
            for ruling in rulings
            if ruling.kind in (RulingKind.WHOLE, RulingKind.CUT)
        }
        self.forms = self._forms

    def ranked_endings(self) -> list[tuple[str, EndingScore]]:
        """The endings with their scores, by the mean v of their cuts, the highest first."""

        def mean_v(row: tuple[str, EndingScore]) -> float:
            _, score = row
            return score.v / score.forms

        return sorted(ending_table(self._forms).items(), key=mean_v, reverse=True)

    def evidence(self, word: str, at: int) -> CutEvidence | None:
        """What stands behind the cut at `at`, which is nothing between two words of a phrase."""
        for start, piece in self._pieces(nfc(word)):
            if start < at < start + len(piece):
                return self._forms.evidence(piece, at - start)
        return None

    def verdicts(self, word: str) -> dict[int, Verdict]:
        """What the tuned method makes of each gap, but for those before a space or a hyphen."""
        found = {}
        for place, (start, piece) in enumerate(self._tuned_pieces(limits.checked_word(word))):
            if place:
                found[start] = Verdict(start, None, True, "another word begins here")
            cuts = self._forms.cuts(piece)
            if not cuts:
                continue
            ruled = self._ruled.get(piece)
            weighed = self._weigh(piece, cuts)
            for cut in cuts:
                judged = verdict(piece, cut.at, cuts, weighed, self._model)
                if ruled in (0, cut.at):
                    judged = Verdict(cut.at, None, bool(ruled), "a ruling decides")
                found[start + cut.at] = judged._replace(at=start + cut.at)
        return found

    def _endings(self) -> EndingsOnDemand:
        # Means over 50,000 words hardly move with a lexicon, so a save need not score them again.
        return _general_endings(self._lang) if self._general else super()._endings()


@lru_cache(maxsize=2)
def _general_endings(lang: str) -> EndingsOnDemand:
    """The scores of the general words' endings. Only two are kept: each has some megabytes."""
    return EndingsOnDemand(Forms(general_words(lang)))
