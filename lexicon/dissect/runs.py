"""The places in a long word that a run of real words reaches, from its start or from its end."""

from math import inf, log1p
from typing import NamedTuple

from lexicon.dissect.sides import Sides
from lexicon.languages.germanic import LINKING_S

#: A short word turns up inside others by chance, so it must be known to form so many compounds.
LEAST_COMPOUNDS = {2: 30, 3: 15, 4: 2}
_LONGEST_WORD = 24


class WordRuns(NamedTuple):
    """Each place has the merit of its best run, which is that of its least productive word."""

    begun: dict[int, float]
    ended: dict[int, float]


NO_RUNS = WordRuns({}, {})


def runs_in(word: str, sides: Sides) -> WordRuns:
    size = len(word)
    begun, edges = {0: inf}, []
    for start in range(size - 4):
        if start not in begun:
            continue
        lengths = sides.beginnings(word[start : min(size - 2, start + _LONGEST_WORD)])
        ends = {start + length for length in lengths if length > 1}
        for end in ends | {end + 1 for end in ends if word[end] == LINKING_S}:
            if merit := _left_merit(word[start:end], sides):
                begun[end] = max(begun.get(end, 0), min(begun[start], merit))
                edges.append((start, end, merit))
    ended = {at: merit for at in begun if (merit := _right_merit(word[at:], sides))}
    for start, end, merit in reversed(edges):
        if end in ended:
            ended[start] = max(ended.get(start, 0), min(ended[end], merit))
    return WordRuns(begun, ended)


def _left_merit(form: str, sides: Sides) -> float:
    if form in sides.language.prefixes or form in sides.language.stop_words:
        return 0
    count = sides.entry(form).begins
    if count < LEAST_COMPOUNDS.get(len(form), 0) or not (side := sides.left(form)).solid:
        return 0
    return _merit(form, count, side.zipf)


def _right_merit(form: str, sides: Sides) -> float:
    entry = sides.entry(form)
    if entry.ends < LEAST_COMPOUNDS.get(len(form), 0) or form in sides.inflected_suffixes:
        return 0
    return _merit(form, entry.ends, entry.zipf) if sides.is_solid(form, entry) else 0


def _merit(form: str, compounds: int, zipf: float) -> float:
    return 1 + log1p(compounds + zipf + 1) - (1 if len(form) < 4 else 0)
