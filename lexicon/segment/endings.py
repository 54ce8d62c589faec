"""The v of every cut of every form, summed up by ending.

For each ending, every element gets a bit mask of the ending's stems that take it. f is then the
population count of a few masks ORed together.
"""

import hashlib
from collections import defaultdict
from collections.abc import Iterator
from math import log1p
from typing import NamedTuple

import orjson

from lexicon.segment.series import Forms
from lexicon.support.cache import cached
from lexicon.support.collector import paused_collector
from lexicon.support.progress import report, tracked

#: A shorter stem has so many continuations that its v says nothing.
SHORTEST_STEM = 3
#: A vocabulary smaller than this is scored sooner than it is read from disk.
_WORTH_CACHING = 5_000
_DOING = "Scoring the vocabulary's endings"


class Ending(NamedTuple):
    """Over the forms with an ending: their number, the sums of v and of ln(1+v), the best one."""

    forms: int
    v: float
    log_v: float
    example: str


def ending_table(forms: Forms) -> dict[str, Ending]:
    """The endings that have a cut with v above 0."""
    if len(forms) < _WORTH_CACHING:
        return _score(forms)
    digest = hashlib.blake2b("\n".join(forms.words).encode(), digest_size=8).hexdigest()
    data = cached(f"endings-1-{digest}", lambda: orjson.dumps(_score(forms), default=list))
    return {ending: Ending(*row) for ending, row in orjson.loads(data).items()}


def _score(forms: Forms) -> dict[str, Ending]:
    report(_DOING, 0)
    with paused_collector():
        stems: dict[str, list[str]] = defaultdict(list)
        for word in tracked(forms.words, _DOING, 20_000):
            for at in range(1, len(word) + 1):
                stems[word[at:]].append(word[:at])
        # An element that only one stem takes can never be in a condensed series.
        shared = {ending: its for ending, its in stems.items() if len(its) > 1}
        elements: dict[str, set[str]] = defaultdict(set)
        for ending, its in shared.items():
            for stem in its:
                elements[stem].add(ending)
        table = {}
        for ending, its in tracked(shared.items(), _DOING):
            if ending and (scores := list(_scores(ending, its, elements))):
                values = [v for v, _ in scores]
                sums = round(sum(values), 3), round(sum(map(log1p, values)), 3)
                table[ending] = Ending(len(its), *sums, max(scores)[1] + ending)
    return table


def _scores(
    ending: str, stems: list[str], elements: dict[str, set[str]]
) -> Iterator[tuple[float, str]]:
    stems = [stem for stem in stems if len(elements[stem]) > 1]
    scored = sorted((s for s in stems if len(s) >= SHORTEST_STEM), key=lambda s: len(elements[s]))
    if not scored or len(stems) < 2:
        return
    # Find the elements that two stems share by set operations alone, never copying a large set.
    seen: set[str] = set()
    common: set[str] = set()
    for stem in scored[:-1]:
        common |= seen & elements[stem]
        seen |= elements[stem]
    largest = elements[scored[-1]]
    common |= seen & largest
    for stem in stems:
        if len(stem) < SHORTEST_STEM:
            common |= (seen & elements[stem]) | (largest & elements[stem])
    masks = {element: 0 for element in common if element[:1] != ending[0]}
    common = set(masks)
    series = {stem: elements[stem] & common for stem in stems}
    for place, stem in enumerate(stems):
        bit = 1 << place
        for element in series[stem]:
            masks[element] |= bit
    for stem in scored:
        union = 0
        for element in series[stem]:
            union |= masks[element]
        if union:
            # The stem's own bit is in every mask of its series.
            yield (union.bit_count() - 1) / len(series[stem]), stem
