"""The cuts of a word that are worth weighing.

First come those between two listed words. If none of them is beyond doubt, a side may also be a
run of words, or letters that no list has: a new word must not sink its neighbours.
"""

from collections.abc import Iterator
from operator import attrgetter
from typing import NamedTuple

from lexicon.dissect.runs import NO_RUNS, WordRuns, runs_in
from lexicon.dissect.sides import CONSONANTS, Side, Sides
from lexicon.general.vocabulary import ListedWord
from lexicon.languages.germanic import LINKING_S

#: A part is productive if this share of the words that begin or end like it are its compounds.
PRODUCTIVE_SHARE = 0.2
#: Fewer letters are found in a word by chance, whether they are a word or not.
_TELLING = 4
#: On the Zipf scale, letters that are used as a word, though they have no lemma.
_IN_USE = 2.0
#: The same, for letters that are too few to be telling.
_IN_COMMON_USE = 4.0
#: From so many letters on, a dictionary word may hold three words.
_LONG_LISTED = 15
#: The same, for any other word.
_LONG_UNLISTED = 10


class Possible(NamedTuple):
    """A cut worth weighing. A side that is no word but a run of them has that run's merit."""

    at: int
    left: Side
    right: Side
    left_run: float = 0
    right_run: float = 0


def possible_cuts(word: str, whole: ListedWord, sides: Sides, *, as_part: bool) -> list[Possible]:
    """The cuts worth weighing, from left to right. `whole` is the word's own entry."""
    is_word = sides.is_solid(word, whole)
    is_long = len(word) >= (_LONG_LISTED if is_word else _LONG_UNLISTED)
    heads = sides.endings(word)
    # A part that is a dictionary word is explained already, unless it ends in another.
    is_explained = as_part and is_word and not is_long
    if is_explained:
        heads = [at for at in heads if sides.is_solid(word[at:], sides.entry(word[at:]))]
    cuts = list(_between_words(word, heads, sides))
    if not is_explained and not any(_is_beyond_doubt(word, cut, sides) for cut in cuts):
        runs = runs_in(word, sides) if is_long else NO_RUNS
        places = {*heads, *runs.ended}
        if not whole.zipf:
            places.update(runs.begun.keys())
        places -= {0, *(cut.at for cut in cuts)}
        cuts += _beside_others(word, places, runs, sides, is_word=is_word)
        cuts.sort(key=attrgetter("at"))
    return [cut for cut in cuts if sides.may_stand(cut.left, cut.right)]


def _between_words(word: str, heads: list[int], sides: Sides) -> Iterator[Possible]:
    """The cuts between two listed words. `heads` are the places where a listed last one begins."""
    listed = set(sides.beginnings(word[:-2])) if heads else set()
    for at in heads:
        # The first part is listed, or is so but for its linking element.
        if not (at in listed or (at - 1 in listed and word[at - 1] == LINKING_S)):
            continue
        first, last = word[:at], word[at:]
        head = sides.entry(last)
        is_word = sides.is_solid(last, head)
        if not is_word and head.zipf <= (_IN_USE if len(last) >= _TELLING else _IN_COMMON_USE):
            continue
        if (len(last) == 2 and not is_word) or not _is_pronounced(first, sides):
            continue
        left = sides.left(first)
        # Only a verb is followed by a short word that has no lemma: cache-nez.
        may_end = len(last) >= _TELLING or left.is_verb
        if (is_word and (left.solid or left.zipf)) or (left.solid and may_end):
            yield Possible(at, left, sides.right(last))


def _is_beyond_doubt(word: str, cut: Possible, sides: Sides) -> bool:
    """Whether both sides are long, productive words."""
    if not (cut.left.solid and cut.right.solid) or min(cut.at, len(word) - cut.at) < _TELLING:
        return False
    first, last = sides.entry(word[: cut.at]), sides.entry(word[cut.at :])
    return min(first.begins_share, last.ends_share) >= PRODUCTIVE_SHARE


def _beside_others(
    word: str, places: set[int], runs: WordRuns, sides: Sides, *, is_word: bool
) -> Iterator[Possible]:
    """The cuts at these places where a side is a run of words, or letters that no list has."""
    for at in places:
        first, last = word[:at], word[at:]
        ends_well = at in runs.ended or sides.is_solid(last, sides.entry(last))
        if ends_well:
            is_possible = at in runs.begun or min(at, len(last)) >= _TELLING
        else:
            is_possible = not is_word and at in runs.begun and min(at, len(last)) >= _TELLING
        if is_possible and _is_pronounced(first, sides) and _is_pronounced(last, sides):
            left, right = sides.left(first), sides.right(last)
            left_run = 0 if left.solid else runs.begun.get(at, 0)
            right_run = 0 if right.solid else runs.ended.get(at, 0)
            yield Possible(at, left, right, left_run, right_run)


def _is_pronounced(letters: str, sides: Sides) -> bool:
    """Whether the letters have a vowel, or are an abbreviation."""
    return bool(letters.strip(CONSONANTS)) or sides.is_abbreviation(letters)
