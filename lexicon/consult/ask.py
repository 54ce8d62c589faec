"""Dicautom's best examples for a translator's phrase, chosen by greedy cover.

Each unit of the phrase is weighed by its rarity. Take the fiche that shares most weight, lower
the weight of what it covered, and repeat. Units that are only spelt alike count a little.
From the second answer on, a fiche also gains by translating a unit in a way not yet shown, which
is how the paper's homonyms come out.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from lexicon import limits
from lexicon.analysis.units import Unit
from lexicon.consult.index import Postings, UnitIndex
from lexicon.errors import FichierError
from lexicon.heading import Heading
from lexicon.languages import language
from lexicon.support.arrays import Mask
from lexicon.text import nfc

DEFAULT_ANSWERS = 5
#: A part of the query that is marked, by underscores, as the one that is asked about.
_FRAGMENT = re.compile(r"(?<!\w)_(?=[^\s_])([^_]+)_(?!\w)")
_KIND_WEIGHTS = {"word": 1.0, "part": 1.0, "compound": 0.6, "locution": 0.6, "verb": 0.5}
#: The weight of a unit outside the marked fragments, where one inside has 1.
_CONTEXT_WEIGHT = 0.3
#: What is left of a unit's weight once an answer has covered it.
_DECAY = 0.6
#: How much each of a fiche's constituents counts against it.
_LENGTH_PENALTY = 0.08
#: After the first answer, how much it counts to show another way of translating a unit.
_NOVELTY = 5.0
#: How much each word of a translation counts against its novelty.
_WORDINESS_PENALTY = 0.4
#: Added to all the votes for a unit, so that a word's share of very few of them stays small.
_VOTE_SMOOTHING = 2
#: A word's share of the votes is raised to this power, which favours the larger shares.
_SHARE_POWER = 1.2
#: Only so many characters of a translation are read.
_LONGEST_TRANSLATION = 200
#: Words of the translations count as one if they agree in so many first letters.
_STEM_LENGTH = 5

#: So many fiches are shortlisted for each unit of a short query.
_SHORTLIST = 40
#: The units of a longer query share so many.
_WHOLE_SHORTLIST = 5 * _SHORTLIST
#: However long the query, a unit gets so many.
_LEAST_SHORTLIST = 4
#: Puts the fiches that hold a unit before the near ones, whatever else those share.
_EXACT_BONUS = 1000

#: A unit that is only spelt alike has this strength, times its likeness.
_NEAR_WEIGHT = 0.5
#: So many of those are tried for each unit of the query.
_NEAR_UNITS = 12
_LEAST_LIKENESS = 0.3


@dataclass(frozen=True)
class Answer:
    """A fiche that answers a query, with the labels of the query's `units` that it holds.

    `keys` are the index's units that made it an answer.
    """

    heading: Heading
    units: tuple[str, ...]
    keys: frozenset[str]
    homonym: bool = False

    @property
    def near(self) -> bool:
        """Whether it holds no unit of the query, and is only a near match."""
        return not self.units


@dataclass(frozen=True)
class Reply:
    """The answers to a query, and those of its words that nothing answers."""

    query: str
    answers: tuple[Answer, ...]
    unanswered: tuple[str, ...]


@dataclass(frozen=True)
class _Need:
    """One unit of the query: the rows that meet it, and how well each does."""

    unit: Unit
    #: Whether it is in a marked fragment, as all are if the query has none.
    marked: bool
    weight: float
    #: Whether some fiche holds the unit itself.
    met: bool
    rows: Postings
    #: 1 for a row that holds the unit, and less for one that has a unit spelt alike.
    strengths: NDArray[np.float32]
    #: The keys of the units that are spelt alike.
    alike: list[str]

    def strengths_at(self, rows: Postings) -> NDArray[np.float32]:
        """How well each of these rows meets the unit, or 0."""
        if not len(self.rows):
            return np.zeros(len(rows), np.float32)
        places = np.searchsorted(self.rows, rows).clip(max=len(self.rows) - 1)
        return np.where(self.rows[places] == rows, self.strengths[places], np.float32(0))


def checked_query(text: str) -> str:
    """A query in its composed form. One that is empty or too long is refused."""
    if not text.strip():
        raise FichierError("The query is empty. Give a word or a phrase.")
    limits.require_within(text, limits.QUERY, "The query")
    return nfc(text)


def ask(index: UnitIndex, text: str, targets: Sequence[str], limit: int | None = None) -> Reply:
    """The best examples for a phrase, among the fiches with a term in one of the `targets`.

    Without a `limit`, every unit gets its best example, and a short reply is filled up.
    """
    text = checked_query(text)
    eligible = np.logical_or.reduce([index.having(lang) for lang in targets])
    units = index.analyser.units(text, index.__contains__)
    spans = [match.span(1) for match in _FRAGMENT.finditer(text)] or [(0, len(text))]
    marked = [
        unit
        for unit in units
        if any(start <= unit.start and unit.end <= end for start, end in spans)
    ]
    marked_keys = {unit.key for unit in marked}
    # The first unit with each key, in the order in which the keys last appear.
    distinct = reversed({unit.key: unit for unit in reversed(units)}.values())
    needs = [_need(index, unit, unit.key in marked_keys, eligible) for unit in distinct]
    answers = _cover(index, needs, targets, limit)
    met = {need.unit.key for need in needs if need.met}
    return Reply(text, tuple(answers), unanswered(text, marked, met))


def _need(index: UnitIndex, unit: Unit, marked: bool, eligible: Mask) -> _Need:
    exact = index.postings(unit.key)
    exact = exact[eligible[exact]]
    weight = (
        index.weight(len(exact)) * _KIND_WEIGHTS[unit.kind] * (1 if marked else _CONTEXT_WEIGHT)
    )
    wants_alike = marked and " " not in unit.key
    alike = index.spelt_alike(unit.label, _LEAST_LIKENESS, _NEAR_UNITS) if wants_alike else []
    alike = [(key, likeness) for key, likeness in alike if key != unit.key]
    lists = [exact, *(index.postings(key) for key, _ in alike)]
    grades = np.array([1, *(_NEAR_WEIGHT * likeness for _, likeness in alike)], np.float32)
    # The lists are in falling order of strength, and `unique` keeps a row's first place.
    rows, first = np.unique(np.concatenate(lists), return_index=True)
    strengths = np.repeat(grades, [len(found) for found in lists])[first]
    kept = eligible[rows]
    keys = [key for key, _ in alike]
    return _Need(unit, marked, weight, len(exact) > 0, rows[kept], strengths[kept], keys)


def _cover(
    index: UnitIndex, needs: list[_Need], targets: Sequence[str], limit: int | None
) -> list[Answer]:
    """Choose the answers one by one, each for what those before it have left uncovered."""
    rows = _shortlist(index, needs, limit or 0)
    if not len(rows):
        return []
    headings = [index.heading(row) for row in rows.tolist()]
    texts = [[text.lower() for text in heading.terms.get(index.lang, ())] for heading in headings]
    holders = defaultdict(list)
    for place, fiche_texts in enumerate(texts):
        for text in fiche_texts:
            holders[text].append(place)
    # A row for each need, and a column for each shortlisted fiche.
    strengths = np.array([need.strengths_at(rows) for need in needs])
    exact = strengths == 1
    weights = np.array([need.weight for need in needs], np.float32)
    brevity = 1 / (1 + _LENGTH_PENALTY * index.sizes[rows])
    renderings = _renderings(headings, targets)
    # A word of the translations is worth showing as far as it goes along with the query's units.
    lengths = renderings.sum(axis=1)
    votes = strengths**2 / np.sqrt(1 + lengths)
    shares = (votes @ renderings) / (votes.sum(axis=1, keepdims=True) + _VOTE_SMOOTHING)
    worth = weights @ shares**_SHARE_POWER
    # The marked units that some fiche holds, and no answer yet.
    waiting = exact.any(axis=1) & [need.marked for need in needs]
    free = np.ones(len(rows), bool)
    answers: list[Answer] = []
    while free.any() and (
        len(answers) < (limit or DEFAULT_ANSWERS) or (waiting.any() and not limit)
    ):
        merits = weights @ strengths * brevity
        if answers:
            merits += _NOVELTY * (renderings @ worth) / (1 + _WORDINESS_PENALTY * lengths)
        allowed = free & exact[waiting].any(axis=0) if waiting.any() else free
        best = int(np.where(allowed, merits, -1).argmax())
        shared = [need.unit for need, held in zip(needs, exact[:, best], strict=True) if held]
        graded = zip(needs, strengths[:, best], strict=True)
        near_keys = [key for need, strength in graded if 0 < strength < 1 for key in need.alike]
        keys = frozenset([*(unit.key for unit in shared), *near_keys])
        same_term = (place for text in texts[best] for place in holders[text] if free[place])
        namesakes = same_term if shared else ()
        twins = _homonyms(headings, best, namesakes, targets)
        labels = tuple(unit.label for unit in shared)
        answers += [Answer(headings[twin], labels, keys, len(twins) > 1) for twin in twins]
        free[twins] = False
        worth[renderings[twins].any(axis=0)] = 0
        weights *= 1 - (1 - _DECAY) * strengths[:, best]
        waiting &= ~exact[:, best]
    return answers[:limit]


def _shortlist(index: UnitIndex, needs: list[_Need], at_least: int) -> Postings:
    """For each marked unit, the rows that meet it and most of the rest."""
    scores = np.zeros(len(index), np.float32)
    for need in needs:
        scores[need.rows] += need.weight * need.strengths
    sizes = index.sizes
    allowance = min(_SHORTLIST, _WHOLE_SHORTLIST // max(len(needs), 1))
    most = max(allowance, at_least, _LEAST_SHORTLIST)
    chosen = [np.zeros(0, np.intp)]
    for need in needs:
        if need.marked:
            merits = scores[need.rows] / (1 + _LENGTH_PENALTY * sizes[need.rows])
            merits += np.where(need.strengths == 1, _EXACT_BONUS, 0)
            top = np.argpartition(-merits, most)[:most] if len(merits) > most else slice(None)
            chosen.append(need.rows[top])
    return np.unique(np.concatenate(chosen))


def _renderings(headings: list[Heading], targets: Sequence[str]) -> NDArray[np.float32]:
    """Which words, cut down to their beginnings, each fiche's translation holds."""
    columns: dict[str, int] = {}
    places, found = [], []
    for place, heading in enumerate(headings):
        lang = next(lang for lang in targets if lang in heading.terms)
        dull = language(lang).stop_words
        translation = heading.terms[lang][0][:_LONGEST_TRANSLATION]
        for word in translation.lower().replace("-", " ").replace("'", " ").split():
            if word not in dull:
                stem = word.strip(",;()")[:_STEM_LENGTH].rstrip("s")
                places.append(place)
                found.append(columns.setdefault(stem, len(columns)))
    held = np.zeros((len(headings), len(columns)), np.float32)
    held[places, found] = 1
    return held


def _homonyms(
    headings: list[Heading], best: int, namesakes: Iterable[int], targets: Sequence[str]
) -> list[int]:
    """The best fiche, and those of its namesakes that have another translation."""
    twins: dict[object, int] = {}
    for place in (best, *namesakes):
        twins.setdefault(tuple(map(headings[place].terms.get, targets)), place)
    return list(twins.values())


def unanswered(text: str, units: list[Unit], met: set[str]) -> tuple[str, ...]:
    """Each word that nothing answers, or else those of its constituents that nothing does."""
    answered = [unit for unit in units if unit.key in met]
    missing: list[Unit] = []
    for unit in units:
        overlapping = (
            other.start < unit.end and unit.start < other.end for other in (*answered, *missing)
        )
        if unit.kind in ("word", "compound", "part") and not any(overlapping):
            missing.append(unit)
    names = (unit.label if unit.kind == "part" else text[unit.start : unit.end] for unit in missing)
    return tuple(dict.fromkeys(names))
