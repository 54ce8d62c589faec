"""The text on a page of a PDF, as strips with their places.

pdfium gives the characters in the order in which they are drawn, which in most documents is the
order of reading, columns included. It runs the cells of a table's row together, so a line is cut
where it has a wide gap.
"""

import re
from collections.abc import Iterator, Sequence
from ctypes import c_double
from itertools import pairwise
from math import atan2, cos, hypot, isfinite, sin
from sys import maxunicode
from typing import Any, NamedTuple

from pypdfium2 import raw

from lexicon.texts.documents.lines import is_marker

#: What pdfium puts for a hyphen at the end of a line, and for the line end with it.
_LAST_HYPHEN = "\x02"
_LINE = re.compile(f"[^\r\n{_LAST_HYPHEN}]+{_LAST_HYPHEN}?")
_WORD = re.compile(r"\S+")
#: Digits that may be the mark of a footnote. After fewer letters they are a power or a formula's.
_NOTE_MARK = re.compile(r"(?:(?<=[^\W\d]{3})|(?<=\D[.,;:)»”]))\d{1,3}(?=\W*$)")

# Lengths are in ems, which is the size of the type.
LETTER_WIDTH = 0.5
#: A gap that may part cells, from the start of one letter to that of the next.
_WIDE_GAP = 2.0
#: A gap that does part them.
_CERTAIN_GAP = 6.0
#: A justified line may have wide gaps too, but then none is so many times as wide as another.
_UNEVEN = 1.8
#: Text that stands so far off the baseline is a superscript or a subscript.
_RAISED = 0.2
#: A strip goes on in another that starts within this distance of its end, as after a subscript.
_TOUCHING = 1.0
#: Strips whose baselines are nearer than this are on one line.
_SAME_LINE = 0.6


class Strip(NamedTuple):
    """A line of a column or a cell. Its place is in points, along and across its own direction."""

    text: str
    left: float
    right: float
    baseline: float
    size: float


class _Position(NamedTuple):
    """A place in points, along the direction of its line and across it."""

    along: float
    across: float


def strips_on(text_page: Any) -> list[Strip]:
    """The strips on one of pdfium's text pages, in the order in which they are drawn."""
    handle = text_page.raw
    # A character at a time, since the places in pdfium's own text are not those of the characters.
    codes = (raw.FPDFText_GetUnicode(handle, index) for index in range(text_page.count_chars()))
    text = "".join(chr(min(code, maxunicode)) for code in codes)
    strips: list[Strip] = []
    for line in _LINE.finditer(text):
        words = list(_WORD.finditer(text, *line.span()))
        if not words:
            continue
        for strip in _WordMeasurer(handle, words).strips():
            if strips and _touch(strips[-1], strip):
                strips[-1] = _united(strips[-1], strip)
            elif strip.text and _has_a_place(strip):
                strips.append(strip)
    return strips


def _has_a_place(strip: Strip) -> bool:
    return strip.size > 0 and isfinite(strip.left + strip.right + strip.baseline + strip.size)


class _WordMeasurer:
    """Measures the words of one line."""

    def __init__(self, handle: Any, words: Sequence[re.Match[str]]) -> None:
        self._handle = handle
        self._words = words
        self._x, self._y = c_double(), c_double()
        matrix = raw.FS_MATRIX()
        raw.FPDFText_GetMatrix(handle, words[0].start(), matrix)
        angle = atan2(matrix.b, matrix.a)
        self._cos, self._sin = cos(angle), sin(angle)

    def strips(self) -> Iterator[Strip]:
        """The line, cut at its wide gaps. A list item keeps its bullet or number."""
        words = self._words
        size = self._size(words)
        gaps = [
            self._spot(after.start()).along - self._spot(before.end() - 1).along
            for before, after in pairwise(words)
        ]
        least = min(max(_WIDE_GAP * size, _UNEVEN * min(gaps, default=0)), _CERTAIN_GAP * size)
        start = 0
        for end, gap in enumerate(gaps, 1):
            if gap > least and not (end == start + 1 and is_marker(words[start][0])):
                yield self._strip(words[start:end])
                start = end
        yield self._strip(words[start:])

    def _strip(self, words: Sequence[re.Match[str]]) -> Strip:
        size = self._size(words)
        text = " ".join(self._without_note_mark(word, size) for word in words)
        text = text.replace(_LAST_HYPHEN, "-").replace("\0", "")
        # A character beyond the first plane comes as two halves.
        text = text.encode("utf-16", "surrogatepass").decode("utf-16", "ignore").strip()
        left = self._spot(words[0].start()).along
        right = self._spot(words[-1].end() - 1).along + LETTER_WIDTH * size
        return Strip(text, left, right, self._spot(_longest(words).start()).across, size)

    def _without_note_mark(self, word: re.Match[str], size: float) -> str:
        mark = _NOTE_MARK.search(word[0])
        if mark:
            rise = self._spot(word.start() + mark.start()).across - self._spot(word.start()).across
            if rise > _RAISED * size:
                return word[0][: mark.start()] + word[0][mark.end() :]
        return word[0]

    def _spot(self, index: int) -> _Position:
        raw.FPDFText_GetCharOrigin(self._handle, index, self._x, self._y)
        x, y = self._x.value, self._y.value
        return _Position(x * self._cos + y * self._sin, y * self._cos - x * self._sin)

    def _size(self, words: Sequence[re.Match[str]]) -> float:
        """The middle size of three words, as one may be a mark or in another font."""
        sizes = []
        matrix = raw.FS_MATRIX()
        for word in (_longest(words), words[len(words) // 2], words[-1]):
            raw.FPDFText_GetMatrix(self._handle, word.start(), matrix)
            nominal = raw.FPDFText_GetFontSize(self._handle, word.start())
            sizes.append(abs(float(nominal)) * hypot(matrix.c, matrix.d))
        _, middle, _ = sorted(sizes)
        return middle


def _longest(words: Sequence[re.Match[str]]) -> re.Match[str]:
    return max(words, key=lambda word: word.end() - word.start())


def _touch(strip: Strip, following: Strip) -> bool:
    """Whether a strip goes on in the following one, on the same line."""
    size = max(strip.size, following.size)
    is_level = abs(strip.baseline - following.baseline) < _SAME_LINE * size
    is_item = is_marker(strip.text) and following.left > strip.left
    return is_level and (is_item or abs(following.left - strip.right) < _TOUCHING * size)


def _united(strip: Strip, following: Strip) -> Strip:
    """Two strips that touch, as one. The raised number of a footnote is dropped."""
    main = max(strip, following, key=lambda part: len(part.text))
    is_mark = (
        following.text.isdigit() and following.baseline - strip.baseline > _RAISED * strip.size
    )
    is_lowered = strip.baseline - following.baseline > _RAISED * following.size
    is_spaced = following.text[:1].isalnum() and not (is_lowered and following.size < strip.size)
    space = " " if is_spaced else ""
    text = strip.text if is_mark else f"{strip.text}{space}{following.text}"
    return main._replace(text=text, left=strip.left, right=following.right)
