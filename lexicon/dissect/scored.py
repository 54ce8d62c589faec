"""The default splitter: one linear model chooses between the whole word and each cut in two.

It recurses on both parts for the tree. Being listed never blocks a split, a learned formation is
left whole, and a ruling outranks all else. The cuts come from `cuts.py`, their features from
`evidence.py` and `sides.py`, and the weights from `weights/`.
"""

import re
from collections.abc import Container, Iterable
from dataclasses import replace
from functools import lru_cache
from itertools import repeat
from math import exp, inf
from operator import itemgetter, mul

from lexicon import limits
from lexicon.dissect.evidence import UNCUT, Candidate, Evidence, Ranked
from lexicon.dissect.learned import LearnedWords, told
from lexicon.dissect.reasons import Reasons
from lexicon.dissect.result import (
    Constituent,
    Dissection,
    DissectionStep,
    Reading,
    Tree,
    nested_left,
    whole,
    with_link,
)
from lexicon.dissect.scored_steps import HYPHEN_RULE, LEXICALISED, Weighing
from lexicon.dissect.sides import Features, Side
from lexicon.dissect.spelling import bases
from lexicon.dissect.weights import Weights, shipped_weights
from lexicon.languages import language
from lexicon.languages.language import Language
from lexicon.ruling import Ruling, RulingKind
from lexicon.text import lower_in_place

_SHORTEST_COMPOUND = 6
#: Within a longer word a compound may be shorter, as the Erdöl of Erdölfeld is.
_SHORTEST_COMPOUND_PART = 5
#: So many of the best candidates may be offered as readings.
_MOST_READINGS = 4
#: A rival with less confidence is not offered.
_LEAST_CONFIDENCE = 0.02
#: A compound that is used once in a million words is learnt as one word.
LEXICALISED_ZIPF = 3.0
_MOST_CACHED = 2**12
_LEARNED = "is a learned formation, not a compound of words."
_RULED = "A ruling decides, and outranks every score."
#: A piece is letters, with the hyphens, spaces or slashes that follow them.
_PIECE = re.compile(r"([-‐‑\s/]*[^-‐‑\s/]+)([-‐‑\s/]*)")


class Splitter:
    """Dissects one language's words by their scores.

    `own_words` are the lexicon's, and vouch for parts. For fitting, `weights` replace the shipped
    ones, and `known` what the language's file says.
    """

    def __init__(
        self,
        lang: str,
        own_words: Container[str] = (),
        rulings: Iterable[Ruling] = (),
        *,
        weights: Weights | None = None,
        known: Language | None = None,
    ) -> None:
        rulings = list(rulings)
        self._language = known or language(lang)
        self._evidence = Evidence(self._language, own_words, rulings)
        self._sides = self._evidence.sides
        self._learned = LearnedWords(lang, self._evidence.general)
        #: Where a ruling cuts each word. 0 keeps it whole.
        self._ruled = {
            ruling.form: ruling.at
            for ruling in rulings
            if ruling.kind in (RulingKind.WHOLE, RulingKind.CUT)
        }
        self._weights = shipped_weights(lang) if weights is None else weights
        self._ranked = lru_cache(_MOST_CACHED)(self._rank)

    def best(self, word: str) -> Tree:
        """The likeliest tree alone, without rivals or reasons."""
        return nested_left(self._pieces(word))

    def dissect(self, word: str, *, steps: bool = True) -> Dissection:
        """The likeliest tree with its rivals and its reasons. Without `steps` it is quicker."""
        pieces = _PIECE.findall(word)
        if not pieces or self._ruled.get(lower_in_place(word)) == 0:
            why = "It is kept whole by a ruling." if pieces else "There is nothing to dissect."
            answer = DissectionStep.showing("answer", (0, len(word)), why, [whole(word).root])
            return Dissection(word, (whole(word),), why, (answer,))
        # With hyphens, the rivals are those of the least certain piece.
        rankings = [self._ranked(lower_in_place(text)) for text, _ in pieces]
        certainties = [_confidences(ranked)[0] for ranked in rankings]
        place = certainties.index(min(certainties))
        text, link = pieces[place]
        ranked = rankings[place]
        trees = self._pieces(word)
        rivals = ranked[1:_MOST_READINGS]
        confidence, *shares = _confidences(ranked)
        readings = [Reading(nested_left(trees), confidence)]
        for (_, rival), share in zip(rivals, shares, strict=False):
            if share >= _LEAST_CONFIDENCE:
                tree = with_link(self._tree(text, rival), link)
                root = nested_left([*trees[:place], tree, *trees[place + 1 :]])
                readings.append(Reading(root, share))
        reasons = Reasons(self._evidence, self._weights)
        ruled = self._ruling(lower_in_place(text)) is not None
        why = _RULED if ruled else reasons.why_it_won(text, ranked)
        if len(pieces) > 1:
            _, best = ranked[0]
            is_plain = len(readings) == 1 and not (ruled or best.at)
            why = HYPHEN_RULE if is_plain else f"{HYPHEN_RULE} As for {text}: {why}"
        result = Dissection(word, tuple(readings), why)
        if len(pieces) == 1 and not link:
            result = self._with_origin(result, ruled=ruled)
        if not steps:
            return result
        weighing = Weighing(text, link, ranked, trees, place, reasons)
        return replace(result, steps=weighing.steps(result, ruled=ruled))

    def _with_origin(self, result: Dissection, *, ruled: bool) -> Dissection:
        """Say of a compound that it is lexicalised, and offer a word left whole its roots."""
        word = result.word
        letters = lower_in_place(word)
        if result.best.seams:
            if self._evidence.general.right(letters).zipf < LEXICALISED_ZIPF:
                return result
            return replace(result, why=f"{result.why} {word} {LEXICALISED}", lexicalised=True)
        only_roots = self._learned.roots(letters)
        roots = only_roots or self._learned.roots_and_word(letters)
        if ruled or not roots:
            return result
        reading = Reading(self._learned.tree(word, roots), 0.0, tuple(root.sense for root in roots))
        if any(rival.seams == reading.seams for rival in result.readings):
            return result
        why = f"{word} {_LEARNED}" if only_roots else result.why
        return replace(result, readings=(*result.readings, reading), why=f"{why} {told(roots)}")

    def _pieces(self, word: str) -> list[Tree]:
        """A tree for each piece between the word's hyphens, spaces and slashes."""
        pieces = _PIECE.findall(word)
        if not pieces or (len(pieces) > 1 and self._ruled.get(lower_in_place(word)) == 0):
            return [Constituent(word, word)]
        return [with_link(self._piece(text, link), link) for text, link in pieces]

    def _piece(self, text: str, link: str) -> Tree:
        letters = lower_in_place(text)
        # Before a hyphen, the porte of porte-avions is the verb, as it is in portefeuille.
        verbs = self._language.compounding_verbs
        if verbs and link.strip() and self._sides.left(letters).base in verbs:
            return Constituent(text, self._sides.left(letters).lemma)
        _, best = self._ranked(letters)[0]
        return self._tree(text, best)

    def _tree(self, text: str, chosen: Candidate) -> Tree:
        if chosen.left is None or chosen.right is None:
            side = self._sides.right(lower_in_place(text))
            return Constituent(text, side.lemma if side.solid else text)
        left = self._part(text[: chosen.at], chosen.left, last=False)
        return left, self._part(text[chosen.at :], chosen.right, last=True)

    def _part(self, text: str, side: Side, *, last: bool) -> Tree:
        """The tree of one side. A first part is dissected as its base: Bücher- as Buch."""
        letters = lower_in_place(text)
        if len(side.base) < _SHORTEST_COMPOUND_PART and side.base not in self._ruled:
            chosen = UNCUT
        elif side.solid or last:
            _, chosen = self._ranked(side.base, as_part=True)[0]
        else:
            chosen = self._unlinked(letters)
        unlinked = len(text) - len(side.link)
        if chosen.left is None or unlinked - chosen.at < 2:
            return Constituent(text, side.lemma if side.solid else text[:unlinked], text[unlinked:])
        rest = letters[chosen.at :]
        rest_side = self._sides.right(rest) if last else self._sides.left(rest)
        left = self._part(text[: chosen.at], chosen.left, last=False)
        return left, self._part(text[chosen.at :], rest_side, last=last)

    def _unlinked(self, letters: str) -> Candidate:
        """The surest cut of an unlisted first part, whose linking element is not known yet."""
        forms = [text for text, _, change in bases(letters, self._language) if change != "verb"]
        cuts = []
        for form in forms:
            ranked = self._ranked(form, as_part=True)
            _, best = ranked[0]
            if form == letters or (best.right and best.right.solid):
                cuts.append((_lead_over_whole(ranked), best))
        _, surest = max(cuts, key=itemgetter(0))
        return surest

    def _ruling(self, letters: str) -> int | None:
        """Where a ruling cuts the word, 0 if it keeps it whole, or None if there is none.

        A ruling holds for its word's inflected forms too.
        """
        if not self._ruled or letters in self._ruled:
            return self._ruled.get(letters)
        lemma = self._sides.right(letters).lemma.lower()
        at = self._ruled.get(lemma)
        return at if at is not None and letters[:at] == lemma[:at] and at < len(letters) else None

    def _rank(self, letters: str, *, as_part: bool = False) -> Ranked:
        """The candidates, the best first. Where a ruling or a rule decides, there is only one."""
        sides = self._sides
        at = self._ruling(letters)
        if at == 0:
            return [(0, UNCUT)]
        if at:
            return [(0, Candidate(at, sides.left(letters[:at]), sides.right(letters[at:]), {}))]
        candidates = self._evidence.candidates(letters, as_part=as_part)
        if len(candidates) == 1 or self._learned.roots(letters):
            return [(0, UNCUT)]
        scored = [(self._score(candidate), candidate) for candidate in candidates]
        scored.sort(key=itemgetter(0), reverse=True)
        _, best = scored[0]
        if best.at and self._is_form_of_a_simple_word(letters):
            return [(0, UNCUT)]
        return scored

    def _is_form_of_a_simple_word(self, letters: str) -> bool:
        """Whether its lemma is left whole. An ending cannot make a compound of what is none."""
        general = self._evidence.general
        entry = general.entry(letters)
        lemma, _ = general.head(letters, entry)
        lemma = lemma.lower()
        if not entry.lemma and letters.endswith(self._language.links):
            # It may be a first part on its own, as in Ordnungs- und Sicherheitsdienst.
            as_first = general.left(letters)
            lemma = as_first.base if as_first.solid and as_first.link else lemma
        if lemma == letters or general.right(lemma).lemma.lower() != lemma:
            return False
        _, best = self._ranked(lemma)[0]
        return not best.at

    def _score(self, candidate: Candidate) -> float:
        score = _dot(self._weights, candidate.features)
        if candidate.left and candidate.right:
            score += _dot(self._weights, candidate.left.features)
            score += _dot(self._weights, candidate.right.features)
        return score


def may_be_compound(word: str) -> bool:
    """Whether a word met in passing is long enough to be worth dissecting, and within the limit."""
    return _SHORTEST_COMPOUND <= len(word) <= limits.WORD


def _lead_over_whole(ranked: Ranked) -> float:
    best_score, _ = ranked[0]
    return best_score - next((score for score, rival in ranked if not rival.at), -inf)


def _dot(weights: Weights, features: Features) -> float:
    """The sum of each feature times its weight, by `map` so that no loop runs in Python."""
    total: float = sum(map(mul, map(weights.get, features, repeat(0.0)), features.values()))
    return total


def _confidences(ranked: Ranked) -> list[float]:
    """Each candidate's share of the odds. They add up to 1."""
    best_score, _ = ranked[0]
    odds = [exp(score - best_score) for score, _ in ranked]
    return [odd / sum(odds) for odd in odds]
