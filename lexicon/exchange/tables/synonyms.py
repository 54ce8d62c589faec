"""Cutting a cell into its terms, or into a value for each of them."""

import re
from collections.abc import Sequence

from lexicon.exchange import doubts
from lexicon.exchange.doubts import Question
from lexicon.exchange.source import Source
from lexicon.text import split_places, split_values

#: A sign inside brackets separates nothing.
_OUTSIDE_BRACKETS = r"(?![^(（\[]{0,80}[)）\]])"
_SEPARATORS = {
    doubts.LINES: re.compile(r"\n"),
    doubts.BARS: re.compile(rf"(?<=[^\s|\\])\|(?!\|){_OUTSIDE_BRACKETS}|\|(?<=\s\|)(?=\w)"),
    doubts.SEMICOLONS: re.compile(rf"[;；]{_OUTSIDE_BRACKETS}"),
    doubts.SLASHES: re.compile(rf"(?:\s/\s|(?<=\w{{3}})/(?=\w{{3}})|／){_OUTSIDE_BRACKETS}"),
    doubts.COMMAS: re.compile(rf"(?:,(?!\d)|[，、]){_OUTSIDE_BRACKETS}"),
}
_ANY_SIGN = re.compile(r"[\n|;；/／,，、]")
_WORD_LETTER = re.compile(r"\w")
DASHES = frozenset({"-", "–", "—", "--", "---", "‐", "−"})
_PLACEHOLDERS = DASHES | {"?", "??", "???", "n/a", "N/A", "n.a.", "tbd", "TBD", "TODO"}
#: Terms hold these signs too often to remark on each, unless the table is lopsided in them.
_EVERYDAY = (doubts.SLASHES, doubts.COMMAS)
#: A table is lopsided if more than this share of its rows have a sign on one side only.
_LOPSIDED_SHARE = 0.02


class Cutter:
    """Cuts the cells of one table.

    ` | ` always parts synonyms. Any other sign is a doubt, which is counted as it is met. `sample`
    has the cells of terms of some rows.
    """

    def __init__(self, source: Source, sample: Sequence[Sequence[str]], *, is_ours: bool) -> None:
        self._source = source
        likelier = {doubts.LINES: True, doubts.BARS: not is_ours}
        #: For each sign that is looked for, whether it parts synonyms.
        self._splits = {
            question: source.answer(question, likelier.get(question, False))
            for question in _SEPARATORS
        }
        for question in _EVERYDAY:
            if not self._splits[question] and (is_ours or not _is_lopsided(question, sample)):
                del self._splits[question]
        self._drops_placeholders = source.answer(doubts.PLACEHOLDERS, not is_ours)

    def terms(self, cell: str, *, is_list: bool = False) -> list[str]:
        """The terms in a cell. In a column that `is_list`, such as Synonyms, any sign cuts."""
        if cell in _PLACEHOLDERS:
            self._source.doubt(doubts.PLACEHOLDERS, self._drops_placeholders, cell)
            return [] if self._drops_placeholders else [cell]
        if not _ANY_SIGN.search(cell):
            return [cell]
        texts = split_values(cell)
        for question in _SEPARATORS if is_list else self._splits:
            parts = [part for text in texts for part in _cut(question, text)]
            if len(parts) > len(texts):
                splits = self._source.answer(question, is_list or self._splits[question])
                self._source.doubt(question, splits, cell)
                texts = parts if splits else texts
        return texts

    def values(self, cell: str, count: int) -> list[str]:
        """A value for each of `count` terms, if the cell can be cut so. Else as ` | ` cuts it."""
        values = split_places(cell)
        if len(values) >= count:
            return values
        for question, splits in self._splits.items():
            parts = [part.strip() for part in _SEPARATORS[question].split(cell)]
            if splits and len(parts) == count:
                return parts
        return values


def _cut(question: Question, text: str) -> list[str]:
    """A text's parts between one kind of sign. It stays whole if a part would be no word."""
    parts = list(filter(None, map(str.strip, _SEPARATORS[question].split(text))))
    return parts if len(parts) > 1 and all(map(_WORD_LETTER.search, parts)) else [text]


def _is_lopsided(question: Question, sample: Sequence[Sequence[str]]) -> bool:
    """Whether enough rows have a sign in some languages only, as if between synonyms.

    A sign that belongs to a phrase is in its translation too.
    """
    rows = ({len(_cut(question, cell)) > 1 for cell in cells if cell} for cells in sample)
    return sum(len(found) > 1 for found in rows) > _LOPSIDED_SHARE * len(sample)
