"""Searching by Meile's abridged form: ména10 is a word of ten letters that begins with ména."""

import re
from collections import defaultdict
from functools import partial
from typing import NamedTuple

from lexicon.heading import terms_in
from lexicon.index.rows import Rows
from lexicon.index.volume import Documents, Part
from lexicon.support.arrays import Arrays, Inverted, Places, joined
from lexicon.text import fold, words

_WRITTEN = re.compile(r"([^\W\d_]*) ?(\d{1,3}) ?([^\W\d_]*)")
_read_words = partial(Inverted, name="words")


class Abridged(NamedTuple):
    """A word given by its number of letters, and by its folded beginning, ending or both."""

    beginning: str
    length: int
    ending: str

    @classmethod
    def written(cls, text: str) -> "Abridged | None":
        """The abridged form that a text is, or None if it is not one."""
        found = _WRITTEN.fullmatch(text)
        if not found:
            return None
        beginning, length, ending = found.groups()
        return cls(fold(beginning), int(length), fold(ending)) if beginning or ending else None

    def rows(self, rows: Rows, lang: str) -> Places:
        """The rows with such a word in a term of that language."""
        part = Part(
            f"lengths {lang}", build_words, _read_words, (lang,), f"Measuring words ({lang})"
        )
        return joined(
            first + listed.groups[place]
            for first, listed in rows.each(part)
            for place in listed.texts.beginning_with(_entry(self.length, self.beginning))
            if listed.texts[place].endswith(self.ending)
        )


def build_words(documents: Documents, lang: str) -> Arrays:
    """The rows under each word of one language, with the words sorted by length first."""
    rows_of = defaultdict(list)
    for row, document in enumerate(documents):
        for word in words("\n".join(terms_in(document, lang))):
            rows_of[_entry(len(word), fold(word))].append(row)
    return Inverted.arrays("words", rows_of)


def _entry(length: int, folded: str) -> str:
    """A word as it is listed. The length is that of the word as written: Maß has three letters."""
    return f"{length} {folded}"
