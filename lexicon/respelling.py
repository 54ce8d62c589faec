"""Telling which term of an edited list is which term of the list before."""

from collections.abc import Sequence
from difflib import SequenceMatcher


def align_terms(before: Sequence[str], after: Sequence[str]) -> list[int | None]:
    """For each text of `after`, its place in `before`: the same text, else one spelt alike."""
    free = list(range(len(before)))
    places: list[int | None] = [None] * len(after)
    for matches in (str.__eq__, spelt_alike):
        for index, text in enumerate(after):
            if places[index] is None:
                places[index] = next((i for i in free if matches(before[i], text)), None)
                free = [i for i in free if i != places[index]]
    return places


def spelt_alike(one: str, other: str) -> bool:
    one, other = one.lower()[:200], other.lower()[:200]
    return one in other or other in one or SequenceMatcher(None, one, other).ratio() >= 0.6
