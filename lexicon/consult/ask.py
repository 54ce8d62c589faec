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
_FRAGMENT = re.compile(r"(?<!\w)_(?=[^\s_])([^_]+)_(?!\w)")
_KIND_WEIGHTS = {"word": 1.0, "part": 1.0, "compound": 0.6, "locution": 0.6, "verb": 0.5}
_CONTEXT_WEIGHT = 0.3
#: What is left of a unit's weight once an answer has covered it.
_DECAY = 0.6
_LENGTH_PENALTY = 0.08
#: After the first answer, how much it counts to show another way of translating a unit.
_NOVELTY = 5.0
_WORDINESS_PENALTY = 0.4
_SHORTLIST = 40
_NEAR_WEIGHT = 0.5
_NEAR_UNITS = 12
_LEAST_LIKENESS = 0.3


@dataclass(frozen=True)
class Answer:
    """`keys` are the index's units that made it an answer. With no `units` it is a near match."""

    heading: Heading
    units: tuple[str, ...]
    keys: frozenset[str]
    homonym: bool = False

    @property
    def near(self) -> bool:
        return not self.units


@dataclass(frozen=True)
class Reply:
    query: str
    answers: tuple[Answer, ...]
    unanswered: tuple[str, ...]


@dataclass(frozen=True)
class _Need:
    """One unit of the query: the rows that meet it, and how well each does."""

    unit: Unit
    marked: bool
    weight: float
    met: bool
    rows: Postings
    strengths: NDArray[np.float32]
    alike: list[str]

    def strengths_at(self, rows: Postings) -> NDArray[np.float32]:
        if not len(self.rows):
            return np.zeros(len(rows), np.float32)
        places = np.searchsorted(self.rows, rows).clip(max=len(self.rows) - 1)
        return np.where(self.rows[places] == rows, self.strengths[places], np.float32(0))


def checked_query(text: str) -> str:
    if not text.strip():
        raise FichierError("The query is empty. Give a word or a phrase.")
    limits.require_within(text, limits.QUERY, "The query")
    return nfc(text)


def ask(index: UnitIndex, text: str, targets: Sequence[str], limit: int | None = None) -> Reply:
    """Without a `limit`, every unit gets its best example, and a short reply is filled up."""
    text = checked_query(text)
    eligible = np.logical_or.reduce([index.having(lang) for lang in targets])
    units = index.analyser.units(text, index.__contains__)
    spans = [match.span(1) for match in _FRAGMENT.finditer(text)] or [(0, len(text))]
    marked = [unit for unit in units if any(a <= unit.start and unit.end <= b for a, b in spans)]
    keys = {unit.key for unit in marked}
    distinct = {unit.key: unit for unit in reversed(units)}.values()
    needs = [_need(index, unit, unit.key in keys, eligible) for unit in reversed(list(distinct))]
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
    alike = [(key, like) for key, like in alike if key != unit.key]
    lists = [exact, *(index.postings(key) for key, _ in alike)]
    grades = np.array([1, *(_NEAR_WEIGHT * like for _, like in alike)], np.float32)
    # The lists are in falling order of strength, and `unique` keeps a row's first place.
    rows, first = np.unique(np.concatenate(lists), return_index=True)
    strengths = np.repeat(grades, [len(found) for found in lists])[first]
    kept, keys = eligible[rows], [key for key, _ in alike]
    return _Need(unit, marked, weight, len(exact) > 0, rows[kept], strengths[kept], keys)


def _cover(
    index: UnitIndex, needs: list[_Need], targets: Sequence[str], limit: int | None
) -> list[Answer]:
    rows = _shortlist(index, needs, limit or 0)
    if not len(rows):
        return []
    headings = [index.heading(row) for row in rows.tolist()]
    texts = [[text.lower() for text in heading.terms.get(index.lang, ())] for heading in headings]
    holders = defaultdict(list)
    for place, its in enumerate(texts):
        for text in its:
            holders[text].append(place)
    strengths = np.array([need.strengths_at(rows) for need in needs])
    exact = strengths == 1
    weights = np.array([need.weight for need in needs], np.float32)
    brevity = 1 / (1 + _LENGTH_PENALTY * index.sizes[rows])
    renderings = _renderings(headings, targets)
    # A word of the translations is worth showing as far as it goes along with the query's units.
    lengths = renderings.sum(axis=1)
    votes = strengths**2 / np.sqrt(1 + lengths)
    worth = weights @ ((votes @ renderings) / (votes.sum(axis=1, keepdims=True) + 2)) ** 1.2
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
        near = [need for need, s in zip(needs, strengths[:, best], strict=True) if 0 < s < 1]
        keys = frozenset([*(unit.key for unit in shared), *(k for n in near for k in n.alike)])
        namesakes = (n for text in texts[best] for n in holders[text] if free[n] and shared)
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
    most = max(min(_SHORTLIST, 5 * _SHORTLIST // max(len(needs), 1)), at_least, 4)
    chosen = [np.zeros(0, np.intp)]
    for need in needs:
        if need.marked:
            merits = scores[need.rows] / (1 + _LENGTH_PENALTY * sizes[need.rows])
            # Exact rows come before near ones, whatever else those share.
            merits += (need.strengths == 1) * 1000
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
        for word in (
            heading.terms[lang][0][:200].lower().replace("-", " ").replace("'", " ").split()
        ):
            if word not in dull:
                places.append(place)
                found.append(columns.setdefault(word.strip(",;()")[:5].rstrip("s"), len(columns)))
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
        overlapping = (o.start < unit.end and unit.start < o.end for o in (*answered, *missing))
        if unit.kind in ("word", "compound", "part") and not any(overlapping):
            missing.append(unit)
    names = (unit.label if unit.kind == "part" else text[unit.start : unit.end] for unit in missing)
    return tuple(dict.fromkeys(names))
