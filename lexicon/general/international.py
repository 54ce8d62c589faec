"""Wall's internationals: words spelt so alike in two languages that they need no entry."""

import re
from functools import cache

from lexicon.general.frequency import general_words
from lexicon.text import fold

_SPELLINGS = (
    ("ph", "f"),
    ("th", "t"),
    ("qu", "c"),
    ("ch", "c"),
    ("k", "c"),
    ("z", "c"),
    ("y", "i"),
)
_ENDING = re.compile(r"(?:[ct]ion[ei]?|tie|isc|ic)?(?:en|es|[aeios])?$")
_DOUBLED = re.compile(r"(.)\1")
_SHORTEST = 5


def skeleton(word: str) -> str:
    """A word without its language's spelling and endings: Katalyse, catalyse, catalisi."""
    letters = fold(word)
    for spelling, plain in _SPELLINGS:
        letters = letters.replace(spelling, plain)
    letters = _DOUBLED.sub(r"\1", letters)
    return _ENDING.sub("", letters, count=1) if len(letters) > 4 else letters


def is_international(word: str, target: str) -> bool:
    """Whether a reader of `target` knows a word with this skeleton."""
    if any(symbol.isdigit() for symbol in word):
        return True
    return len(bones := skeleton(word)) >= _SHORTEST and bones in _skeletons(target)


@cache
def _skeletons(lang: str) -> frozenset[str]:
    return frozenset(skeleton(word) for word in general_words(lang) if len(word) >= _SHORTEST)
