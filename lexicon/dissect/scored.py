"""The default splitter: one linear model chooses between the whole word and each cut in two.

It recurses on both parts for the tree. Being listed never blocks a split, and a ruling outranks
every score. The weights are in `weights.toml`, and the features in `evidence.py`.
"""

import re
import tomllib
from collections.abc import Container, Iterable, Mapping
from functools import cache, lru_cache
from importlib.resources import files
from math import exp

from lexicon import limits
from lexicon.dissect.evidence import Candidate, Evidence, Features, Ranked, Side
from lexicon.dissect.reasons import Reasons
from lexicon.dissect.result import (
    Constituent,
    Dissection,
    Reading,
    Step,
    Tree,
    nested_left,
    whole,
    with_link,
)
from lexicon.dissect.scored_steps import HYPHEN_RULE, Weighing
from lexicon.languages import language
from lexicon.ruling import Kind, Ruling
from lexicon.text import lower_in_place

_SHORTEST_COMPOUND = 6
_RIVALS = 4
_LEAST_CONFIDENCE = 0.02
#: Where closed compounds are the exception, a cut must beat the whole word by this much more.
_RELUCTANCE = 3.0
#: How far a cut may trail the whole word in a part, and still be made.
_PART_ALLOWANCE = 1.5
_RULED = "A ruling decides, and outranks every score."
#: A piece is letters, with the hyphens, spaces or slashes that follow them.
_PIECE = re.compile(r"([-‐‑\s/]*[^-‐‑\s/]+)([-‐‑\s/]*)")


class Splitter:
    """`own` holds the lexicon's words, which count as evidence."""

    def __init__(self, lang: str, own: Container[str] = (), rulings: Iterable[Ruling] = ()) -> None:
        rulings = list(rulings)
        self._lang = lang
        self._evidence = Evidence(lang, own, rulings)
        self._ruled = {r.form: r.at for r in rulings if r.kind in (Kind.WHOLE, Kind.CUT)}
        self._weights = _weights(lang)
        self._ranked = lru_cache(maxsize=2**12)(self._rank)

    def best(self, word: str) -> Tree:
        return nested_left(self._pieces(word))

    def dissect(self, word: str, *, steps: bool = True) -> Dissection:
        """Without `steps` it is quicker."""
        pieces = _PIECE.findall(word)
        if not pieces or self._ruled.get(lower_in_place(word)) == 0:
            why = "It is kept whole by a ruling." if pieces else "There is nothing to dissect."
            answer = Step.showing("answer", (0, len(word)), why, [whole(word).root])
            return Dissection(word, (whole(word),), why, (answer,))
        # With hyphens, the rivals are those of the least certain piece.
        rankings = [self._ranked(lower_in_place(text)) for text, _ in pieces]
        place = min(range(len(pieces)), key=lambda i: _confidences(rankings[i])[0])
        (text, link), ranked, trees = pieces[place], rankings[place], self._pieces(word)
        readings: list[Reading] = []
        for (_, candidate), confidence in zip(ranked[:_RIVALS], _confidences(ranked), strict=False):
            if not readings or confidence >= _LEAST_CONFIDENCE:
                trees[place] = with_link(self._tree(text, candidate), link)
                readings.append(Reading(nested_left(trees), confidence))
        reasons = Reasons(self._evidence, self._weights)
        ruled = self._ruling(lower_in_place(text)) is not None
        why = f"{HYPHEN_RULE} " if len(pieces) > 1 else ""
        why += _RULED if ruled else reasons.why_it_won(text, ranked)
        if not steps:
            return Dissection(word, tuple(readings), why)
        weighing = Weighing(text, link, ranked, self._pieces(word), place, reasons)
        return Dissection(word, tuple(readings), why, weighing.steps(readings, why, ruled=ruled))

    def _pieces(self, word: str) -> list[Tree]:
        pieces = _PIECE.findall(word)
        if not pieces or (len(pieces) > 1 and self._ruled.get(lower_in_place(word)) == 0):
            return [Constituent(word, word)]
        return [
            with_link(self._tree(text, self._ranked(lower_in_place(text))[0][1]), link)
            for text, link in pieces
        ]

    def _tree(self, text: str, chosen: Candidate) -> Tree:
        if chosen.left is None or chosen.right is None:
            side = self._evidence.right(lower_in_place(text))
            return Constituent(text, side.lemma if side.solid else text)
        left = self._part(text[: chosen.at], chosen.left, last=False)
        return left, self._part(text[chosen.at :], chosen.right, last=True)

    def _part(self, text: str, side: Side, *, last: bool) -> Tree:
        """A first part is dissected as the word that it stands for: Bücher- as Buch."""
        letters = lower_in_place(text)
        chosen = _as_a_part(
            self._ranked(side.base if side.solid else letters.removesuffix(side.link))
        )
        if not side.solid and not last and not chosen.at:
            chosen = self._ranked(letters)[0][1] if side.link else self._unlinked(letters)
        if chosen.left is None or len(text) - len(side.link) - chosen.at < 2:
            lemma = side.lemma if side.solid else text[: len(text) - len(side.link)]
            return Constituent(text, lemma, text[len(text) - len(side.link) :])
        rest = letters[chosen.at :]
        rest_side = self._evidence.right(rest) if last else self._evidence.left(rest)
        left = self._part(text[: chosen.at], chosen.left, last=False)
        return left, self._part(text[chosen.at :], rest_side, last=last)

    def _unlinked(self, letters: str) -> Candidate:
        """The cut of an unlisted first part, whose linking element is not known yet."""
        forms = [letters[:-1]] * letters.endswith("s") + [letters + "e"]
        cuts = (self._ranked(form)[0][1] for form in forms)
        whole = Candidate(0, None, None, {})
        return next((cut for cut in cuts if cut.features.get("cut.both_words")), whole)

    def _ruling(self, letters: str) -> int | None:
        """A ruling holds for its word's inflected forms too."""
        if not self._ruled or letters in self._ruled:
            return self._ruled.get(letters)
        lemma = self._evidence.right(letters).lemma.lower()
        at = self._ruled.get(lemma)
        return at if at is not None and letters[:at] == lemma[:at] and at < len(letters) else None

    def _rank(self, letters: str) -> Ranked:
        evidence = self._evidence
        if (at := self._ruling(letters)) == 0:
            return [(0, Candidate(0, None, None, {}))]
        if at:
            return [
                (0, Candidate(at, evidence.left(letters[:at]), evidence.right(letters[at:]), {}))
            ]
        scored = [(self._score(candidate), candidate) for candidate in evidence.candidates(letters)]
        scored.sort(key=lambda pair: -pair[0])
        # An ending cannot make a compound of a word that is none.
        lemma = evidence.right(letters).lemma.lower()
        inflected = lemma != letters and letters.startswith(lemma)
        if inflected and scored[0][1].at and not self._ranked(lemma)[0][1].at:
            return [(0, Candidate(0, None, None, {}))]
        return scored

    def _score(self, candidate: Candidate) -> float:
        score = _dot(self._weights, candidate.features)
        if candidate.left and candidate.right:
            score += _dot(self._weights, candidate.left.features)
            score += _dot(self._weights, candidate.right.features)
        return score


def may_be_compound(word: str) -> bool:
    """Whether a word met in passing is long enough to be worth dissecting, and within the limit."""
    return _SHORTEST_COMPOUND <= len(word) <= limits.WORD


def _as_a_part(ranked: Ranked) -> Candidate:
    """A compound that has become a constituent is common, which counts against its cut."""
    best, chosen = ranked[0]
    if not chosen.at and len(ranked) > 1:
        score, cut = ranked[1]
        sides = cut.left and cut.right and min(cut.left.zipf, cut.right.zipf) > 3
        plausible = (
            sides and cut.features["cut.both_words"] and not chosen.features["whole.derivative"]
        )
        if plausible and best - score < _PART_ALLOWANCE:
            return cut
    return chosen


def _dot(weights: Mapping[str, float], features: Features) -> float:
    return sum([weights.get(name, 0) * value for name, value in features.items() if value])


@cache
def _weights(lang: str) -> dict[str, float]:
    tables = tomllib.loads(files(__package__).joinpath("weights.toml").read_text("utf-8"))
    # The Dutch weights rely on no capitals, so they serve the other languages.
    weights: dict[str, float] = tables.get(lang, tables["nl"])
    if not language(lang).compounding:
        weights["whole.bias"] += _RELUCTANCE
    return weights


def _confidences(ranked: Ranked) -> list[float]:
    odds = [exp(score - ranked[0][0]) for score, _ in ranked]
    return [odd / sum(odds) for odd in odds]
