"""Telling which term of an edited list is which term of the list before."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from difflib import SequenceMatcher

from rapidfuzz.distance import OSA

from lexicon.fiche import Term
from lexicon.text import term_key

#: A correction may change one letter in so many.
_LETTERS_A_SLIP = 4
#: No correction changes more letters, however long the term.
_MOST_SLIPS = 3
#: Two texts are spelt alike from this ratio of difflib's.
_LEAST_LIKENESS = 0.6
#: Only so many characters of each text are compared for that.
_MOST_COMPARED = 200


def retyped(known: Sequence[Term], texts: Sequence[str]) -> tuple[Term, ...]:
    """Terms with these texts. One that is as it was, or only corrected, keeps its details."""
    places = align_terms([term.text for term in known], texts, is_correction)
    return tuple(
        Term(text) if place is None else replace(known[place], text=text)
        for text, place in zip(texts, places, strict=True)
    )


def is_correction(before: str, after: str) -> bool:
    """Whether only the spelling has changed, and it is still the same term."""
    before, after = term_key(before), term_key(after)
    length = max(len(before), len(after), _LETTERS_A_SLIP)
    allowed = min(length // _LETTERS_A_SLIP, _MOST_SLIPS)
    return OSA.distance(before, after, score_cutoff=allowed) <= allowed


def spelt_alike(first: str, second: str) -> bool:
    """Whether one text holds the other, or they are much the same.

    This is more forgiving than `is_correction`. It is for a merge, where nobody can be asked.
    """
    first, second = first.lower()[:_MOST_COMPARED], second.lower()[:_MOST_COMPARED]
    if first in second or second in first:
        return True
    return SequenceMatcher(None, first, second).ratio() >= _LEAST_LIKENESS


def align_terms(
    before: Sequence[str], after: Sequence[str], alike: Callable[[str, str], bool] = spelt_alike
) -> list[int | None]:
    """For each text of `after`, its place in `before`: the same text, else one that is `alike`."""
    free = list(range(len(before)))
    places: list[int | None] = [None] * len(after)
    for matches in (str.__eq__, alike):
        for index, text in enumerate(after):
            if places[index] is None:
                places[index] = next((i for i in free if matches(before[i], text)), None)
                free = [i for i in free if i != places[index]]
    return places
