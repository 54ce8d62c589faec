"""The v of every cut before an ending, summed up.

Each stem of the ending has a series, of the elements that another of them takes too. n is the size
of that series, and f the number of other series that it overlaps.
"""

import hashlib
from functools import lru_cache
from math import log1p
from typing import NamedTuple

import numpy as np
import orjson

from lexicon.general.affixes import Numbers
from lexicon.segment.matrix import SHORTEST_STEM, Matrix
from lexicon.segment.overlaps import Sets, overlaps
from lexicon.segment.series import Forms
from lexicon.support.arrays import Places
from lexicon.support.cache import cached
from lexicon.support.progress import report, tracked

#: So few stems are compared two by two sooner than arrays are set up for them.
_FEW_STEMS = 12
#: A vocabulary smaller than this is scored sooner than it is read from disk.
_WORTH_CACHING = 5_000
_MOST_CACHED = 2**14
#: The decimal places to which an ending's sums are rounded.
_DECIMALS = 3
_DOING = "Scoring the vocabulary's endings"


class EndingScore(NamedTuple):
    """Over the forms with an ending: their number, the sums of v and of ln(1+v), the best one."""

    forms: int
    v: float
    log_v: float
    example: str


def ending_table(forms: Forms) -> dict[str, EndingScore]:
    """The endings that have a cut with v above 0. The cost grows faster than the vocabulary."""
    if len(forms) < _WORTH_CACHING:
        return _score(forms)

    def build() -> bytes:
        return orjson.dumps(_score(forms), default=list)

    digest = hashlib.blake2b("\n".join(forms.words).encode(), digest_size=8).hexdigest()
    data = cached(f"endings-1-{digest}", build)
    return {ending: EndingScore(*row) for ending, row in orjson.loads(data).items()}


class EndingsOnDemand:
    """The rows of the `ending_table` one at a time, as a word needs only a few of them."""

    def __init__(self, forms: Forms) -> None:
        self._forms = forms
        self._kept = lru_cache(_MOST_CACHED)(self._score)

    def get(self, ending: str) -> EndingScore | None:
        """An ending's score, or None if it has no cut with v above 0."""
        return self._kept(ending)

    def _score(self, ending: str) -> EndingScore | None:
        number = self._forms.matrix.ending_number(ending)
        return _sum_up(self._forms.matrix, number) if number else None


def _score(forms: Forms) -> dict[str, EndingScore]:
    report(_DOING, 0)
    matrix = forms.matrix
    shared = np.flatnonzero(matrix.cuts_of.lengths > 1).tolist()
    # In the order in which the forms first show them, which breaks ties when they are ranked.
    first_cuts = sorted((int(matrix.cuts_of[ending][0]), ending) for ending in shared if ending)
    table = {}
    for cut, ending in tracked(first_cuts, _DOING):
        score = _sum_up(matrix, ending)
        if score:
            _, letters = matrix.parts_at(cut)
            table[letters] = score
    return table


def _sum_up(matrix: Matrix, ending: int) -> EndingScore | None:
    """The score of the ending with this number, or None if it has no cut with v above 0."""
    stems = matrix.stems_of(ending)
    if len(stems) < 2:
        return None
    scored = (stems >= matrix.stems.first_of_length(SHORTEST_STEM)).nonzero()[0]
    if not len(scored):
        return None
    # Adding in a fixed order keeps the last digit of the sums the same.
    scored = scored[matrix.elements_of.lengths.take(stems[scored]).argsort(kind="stable")]
    score = _v_by_pairs if len(stems) <= _FEW_STEMS else _v_by_arrays
    values = score(matrix, ending, stems, scored)
    best = max(values)
    if not best:
        return None
    cuts = matrix.cuts_of[ending][scored].tolist()
    example = max(matrix.parts_at(cut) for cut, v in zip(cuts, values, strict=True) if v == best)
    sums = round(sum(values), _DECIMALS), round(sum(map(log1p, values)), _DECIMALS)
    return EndingScore(len(stems), *sums, "".join(example))


def _v_by_pairs(matrix: Matrix, ending: int, stems: Numbers, scored: Places) -> list[float]:
    """The v of each of the `scored` among the ending's `stems`."""
    initials = matrix.initials.data
    elements = [matrix.element_set(stem) for stem in stems.tolist()]
    values = []
    for place in scored.tolist():
        series = {element for element in elements[place] if initials[element] != initials[ending]}
        shared = [series & others for others in elements[:place] + elements[place + 1 :]]
        n = len(set().union(*shared))
        values.append(sum(map(bool, shared)) / n if n else 0.0)
    return values


def _v_by_arrays(matrix: Matrix, ending: int, stems: Numbers, scored: Places) -> list[float]:
    """The same, for any number of stems. The scored come first, and the wide count as masks."""
    unscored = ~matrix.is_wide.take(stems)
    unscored[scored] = False
    rows = matrix.elements_of.joined(np.concatenate([stems[scored], stems[unscored]]))
    # Only an element in the series of a scored stem can matter.
    of_scored = rows.members[: rows.ends[len(scored) - 1]]
    wanted = np.zeros(len(matrix.endings), bool)
    wanted.put(of_scored, True)
    elements = wanted.nonzero()[0]
    wanted[elements[matrix.initials.take(elements) == matrix.initials[ending]]] = False
    hits = wanted.take(rows.members).nonzero()[0]

    # From here on an element is known by its place in `elements`, which keeps the masks small.
    places = np.empty(len(matrix.endings), np.int32)
    places[elements] = np.arange(len(elements))
    members = places.take(rows.members.take(hits)).astype(np.intp)
    takers = np.bincount(members, minlength=len(elements))
    wide_takers = matrix.wide_takers(elements, stems)
    shared = ((takers > 1) | (wide_takers != 0)).take(members)
    sizes = rows.count_in_each(hits[shared])
    series = Sets(members[shared], sizes[sizes > 0])

    n = sizes[: len(scored)]
    scored_series = Sets(series.members[: n.sum()], n[n > 0])
    # A series overlaps itself.
    f = (
        overlaps(scored_series, series, len(elements))
        - 1
        + scored_series.bits_in_union(wide_takers)
    )
    v = np.zeros(len(scored))
    v[n > 0] = f / scored_series.sizes
    values: list[float] = v.tolist()
    return values
