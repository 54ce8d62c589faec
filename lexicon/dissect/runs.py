"""The places in a long word that a run of real words reaches, from its start or from its end."""

from math import inf, log1p
from typing import NamedTuple

from lexicon.dissect.sides import Sides
from lexicon.languages.germanic import LINKING_S

#: A short word turns up inside others by chance, so it must be known to form so many compounds.
LEAST_COMPOUNDS = {2: 30, 3: 15, 4: 2}
#: In letters, the bounds of a word in a run.
_SHORTEST_WORD = 2
_LONGEST_WORD = 24
#: A word of fewer letters has one point of merit less.
_FULL_MERIT_LENGTH = 4


class WordRuns(NamedTuple):
    """The places up to which a word is `begun` by a run, and from which it is `ended` by one.

    Each place has the merit of its best run, which is that of its least productive word.
    """

    begun: dict[int, float]
    ended: dict[int, float]


NO_RUNS = WordRuns({}, {})


def runs_in(word: str, sides: Sides) -> WordRuns:
    """The runs of a word in lower case. Only a place that one has begun is tried for an end."""
    size = len(word)
    begun = {0: inf}
    edges = []
    for start in range(size - 2 * _SHORTEST_WORD):
        if start not in begun:
            continue
        reach = min(size - _SHORTEST_WORD, start + _LONGEST_WORD)
        lengths = sides.beginnings(word[start:reach])
        ends = {start + length for length in lengths if length >= _SHORTEST_WORD}
        for end in ends | {end + 1 for end in ends if word[end] == LINKING_S}:
            merit = _left_merit(word[start:end], sides)
            if merit:
                begun[end] = max(begun.get(end, 0), min(begun[start], merit))
                edges.append((start, end, merit))
    ended = {}
    for at in begun:
        merit = _right_merit(word[at:], sides)
        if merit:
            ended[at] = merit
    for start, end, merit in reversed(edges):
        if end in ended:
            ended[start] = max(ended.get(start, 0), min(ended[end], merit))
    return WordRuns(begun, ended)


def _left_merit(form: str, sides: Sides) -> float:
    """A form's merit before another word of a run, or 0 if it cannot stand there."""
    if form in sides.language.prefixes or form in sides.language.stop_words:
        return 0
    count = sides.entry(form).begins
    if count < LEAST_COMPOUNDS.get(len(form), 0):
        return 0
    side = sides.left(form)
    return _merit(form, count, side.zipf) if side.solid else 0


def _right_merit(form: str, sides: Sides) -> float:
    """A form's merit as the last word of a run, or 0 if it cannot stand there."""
    entry = sides.entry(form)
    if entry.ends < LEAST_COMPOUNDS.get(len(form), 0) or form in sides.inflected_suffixes:
        return 0
    return _merit(form, entry.ends, entry.zipf) if sides.is_solid(form, entry) else 0


def _merit(form: str, compounds: int, zipf: float) -> float:
    return 1 + log1p(compounds + zipf + 1) - (1 if len(form) < _FULL_MERIT_LENGTH else 0)
