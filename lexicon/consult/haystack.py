"""Many short texts as one array of folded bytes, a text a line.

Scanning it with numpy takes a few milliseconds at 100,000 fiches, and unlike an inverted index it
is ready at once and finds letters inside a compound.
"""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

import numpy as np
import regex
from numpy.typing import NDArray
from rapidfuzz import process
from rapidfuzz.distance import OSA

from lexicon.consult.rows import Mask
from lexicon.query import Pattern
from lexicon.text import contract_digraphs, fold_to_bytes, spell_out_umlauts

Places = NDArray[np.intp]
Qualities = NDArray[np.int8]

RELATED, INSIDE, WORD_START, WHOLE_WORD, TERM_START, WHOLE_TERM = 2, 1, 3, 4, 5, 6
#: A haystack of so many rows is never made again.
SETTLED_ROWS = 10_000
_UMLAUT = re.compile("[äöüÄÖÜ]")
_IN_WORD = np.array([chr(byte).isalnum() or byte > 127 for byte in range(256)])
_LETTER = r"[\p{L}\p{M}\p{N}]"
_NEWLINE, _SPACE, _FIRST_LEAD_BYTE = ord("\n"), ord(" "), 0xC0
#: A word may have one slip from this length, and two from twice that.
_SLIP_LENGTH = 4
_MOST_SPELLINGS = 8
#: More slips than any line that is found can have.
_FAR = 100


class Haystack:
    def __init__(self, groups: Sequence[Sequence[str]], first_row: int, lang: str = "") -> None:
        """`groups` are the texts of each row. With `lang`, they are that language's terms."""
        self.rows = range(first_row, first_row + len(groups))
        texts = [text for group in groups for text in group]
        self._texts = texts if lang else []
        self._as_written = len(texts)
        counts = np.fromiter(map(len, groups), np.intp, len(groups))
        rows = np.repeat(np.arange(self.rows.start, self.rows.stop), counts)
        # A second spelling lets Brücke and bruecke meet, without Steuer and Sturm doing so.
        respelt = list(_respellings(self._texts, lang))
        self._line_texts = np.array([*range(len(texts)), *(line for line, _ in respelt)], np.intp)
        self._rows = rows[self._line_texts]
        self._data = _folded_lines(texts + [text for _, text in respelt])
        self._bytes = np.frombuffer(self._data, np.uint8)
        self._starts = np.flatnonzero(self._bytes == _NEWLINE) + 1
        self._in_word = _word_bytes(self._bytes)
        self._counts = np.bincount(self._bytes[:100_000], minlength=256)

    def match(self, tokens: Sequence[str]) -> tuple[Places, Qualities]:
        """The rows with a term that holds every token, and how well, in rising order."""
        worst = np.full(len(self._rows), WHOLE_WORD, np.int8)
        leads = np.zeros(len(self._rows), bool)
        needles = [token.encode() for token in tokens]
        for needle in sorted(set(needles), key=len, reverse=True):
            if not worst.any():
                break
            # One or two letters are inside nearly every term, so they must begin a word.
            short = len(needle) < 3 and _IN_WORD[needle[0]]
            places = self._find_initial(needle) if short else self._find(needle)
            begins = ~self._in_word[places - 1]
            lines = self._lines(places)
            quality = np.zeros(len(worst), np.int8)
            quality[lines] = INSIDE
            quality[lines[begins]] = WORD_START
            quality[lines[begins & ~self._in_word[places + len(needle)]]] = WHOLE_WORD
            np.minimum(worst, quality, out=worst)
            if needle == needles[0]:
                leads[lines[self._starts[lines] == places]] = True
        lines = np.flatnonzero(worst)
        qualities = worst[lines]
        qualities[leads[lines] & (qualities == WHOLE_WORD)] = TERM_START
        exact = self._starts[lines + 1] - self._starts[lines] == len(b" ".join(needles)) + 1
        qualities[leads[lines] & exact] = WHOLE_TERM
        order = np.argsort(qualities, kind="stable")
        return self._rows[lines[order]], qualities[order]

    def match_nearly(self, tokens: Sequence[str]) -> tuple[Places, Qualities]:
        """As `match`, but a token may be a slip or two away from a word of the term."""
        slips = np.zeros(len(self._rows), np.intp)
        for token in dict.fromkeys(tokens):
            least = np.full(len(slips), _FAR, np.intp)
            for spelling, distance in reversed(self._spellings(token)):
                least[self._lines_with(spelling, begins=True, ends=True)] = distance
            least[self._lines_with(token, begins=True)] = 0
            slips += least
            if slips.min(initial=_FAR) >= _FAR:
                break
        lines = np.flatnonzero(slips < _FAR)
        # The fewest slips come first, and among those the terms with least besides.
        surplus = self._starts[lines + 1] - self._starts[lines] - len(" ".join(tokens).encode())
        qualities = np.clip(127 - 30 * slips[lines] - np.clip(surplus, 0, 29), 1, 127)
        order = np.argsort(qualities, kind="stable")
        return self._rows[lines[order]], qualities[order].astype(np.int8)

    def with_word(self, pattern: Pattern) -> Places:
        """The rows with a word, or a run of words, that is spelt so."""
        found = np.arange(len(self._rows)) < self._as_written
        last = len(pattern.pieces) - 1
        for place, piece in enumerate(pattern.pieces):
            if piece:
                found &= self._lines_with(piece, begins=place == 0, ends=place == last)
        lines = np.flatnonzero(found)
        if sum(map(bool, pattern.pieces)) > 1:
            search = _word_expression(pattern).search
            lines = lines[[bool(search(self._line(line))) for line in lines.tolist()]]
        return self._rows[lines]

    def with_line(self, folded: str, then: str = "\n") -> Places:
        """The rows with a text that is just this or, with `then`, that goes on so."""
        lines = self._lines(self._find(f"\n{folded}{then}".encode()) + 1)
        return self._rows[lines[lines < self._as_written]]

    def terms_with(self, beginning: str, ending: str) -> list[tuple[int, str]]:
        """Rows and terms in which some word begins so, and some word ends so."""
        wanted = np.ones(len(self._rows), bool)
        if beginning:
            wanted &= self._lines_with(beginning, begins=True)
        if ending:
            wanted &= self._lines_with(ending, ends=True)
        texts = [self._texts[line] for line in self._line_texts[wanted].tolist()]
        return list(zip(self._rows[wanted].tolist(), texts, strict=True))

    def holds(self, letters: str) -> bool:
        return len(self._find(letters.encode())) > 0

    @cached_property
    def vocabulary(self) -> list[str]:
        apart = np.where(self._in_word, self._bytes, _SPACE).astype(np.uint8).tobytes()
        return list(dict.fromkeys(apart.decode().split()))

    def _spellings(self, token: str) -> list[tuple[str, int]]:
        """The words nearest to a token, the nearest first, each with its slips."""
        allowed = min(len(token) // _SLIP_LENGTH, 2)
        if not allowed:
            return []
        found = process.extract(
            token, self.vocabulary, scorer=OSA.distance, score_cutoff=allowed, limit=_MOST_SPELLINGS
        )
        return [(word, int(slips)) for word, slips, _ in found]

    def _lines_with(self, letters: str, *, begins: bool = False, ends: bool = False) -> Mask:
        """For each line, whether it holds the letters where a word begins, or ends, or anywhere."""
        needle = letters.encode()
        places = self._find(needle)
        if begins:
            places = places[~self._in_word[places - 1]]
        if ends:
            places = places[~self._in_word[places + len(needle)]]
        found = np.zeros(len(self._rows), bool)
        found[self._lines(places)] = True
        return found

    def _line(self, line: int) -> str:
        return self._data[self._starts[line] : self._starts[line + 1]].decode()

    def _lines(self, places: Places) -> Places:
        return np.searchsorted(self._starts, places, "right") - 1

    @cached_property
    def _word_starts(self) -> tuple[Places, NDArray[np.uint8]]:
        """Where each word begins, and its first byte."""
        starts = np.flatnonzero(self._in_word[1:] & ~self._in_word[:-1]) + 1
        return starts, self._bytes[starts]

    def _find_initial(self, needle: bytes) -> Places:
        starts, initials = self._word_starts
        places: Places = starts[initials == needle[0]]
        if len(needle) > 1:
            places = places[self._bytes[places + 1] == needle[1]]
        return places

    def _find(self, needle: bytes) -> Places:
        """Compare the whole array on the three rarest bytes, and what is left on the rest."""
        rarest = sorted(range(len(needle)), key=lambda index: self._counts[needle[index]])
        size = max(len(self._bytes) - len(needle) + 1, 0)
        found = np.ones(size, bool)
        for index in rarest[:3]:
            found &= self._bytes[index : index + size] == needle[index]
        places = np.flatnonzero(found)
        for index in rarest[3:]:
            if len(places):
                places = places[self._bytes[places + index] == needle[index]]
        return places


class Haystacks:
    """The haystacks of rows that only grow in number. New rows get a small one of their own."""

    def __init__(self, texts_of: Callable[[range], list[Sequence[str]]], lang: str = "") -> None:
        self._texts_of, self._lang = texts_of, lang
        self._stacks: list[Haystack] = []

    def covering(self, size: int) -> list[Haystack]:
        stacks = list(self._stacks)
        start = stacks[-1].rows.stop if stacks else 0
        if start < size:
            # Small ones of like size are joined, so there are few, and a row is seldom refolded.
            while stacks and len(stacks[-1].rows) < min(2 * (size - start), SETTLED_ROWS):
                start = stacks.pop().rows.start
            new = Haystack(self._texts_of(range(start, size)), start, self._lang)
            self._stacks = [*stacks, new]
        return self._stacks


def _folded_lines(texts: list[str]) -> bytes:
    """With a line break before and after each text, and single spaces inside it."""
    joined = "\n".join(texts)
    if joined.count("\n") >= len(texts):
        joined = "\n".join(text.replace("\n", " ") for text in texts)
    data = b"\n%b\n" % fold_to_bytes(joined)
    for blank in (b"\t", b"\r", b"\v", b"\f"):
        data = data.replace(blank, b" ")
    while b"  " in data:
        data = data.replace(b"  ", b" ")
    return data.replace(b" \n", b"\n").replace(b"\n ", b"\n")


def _word_bytes(data: NDArray[np.uint8]) -> Mask:
    """Which bytes belong to a word. Those of a dash or a curly quote do not."""
    in_word: Mask = _IN_WORD[data]
    places = np.flatnonzero(data > 127)
    beyond_ascii = data[places]
    letters = beyond_ascii.tobytes().decode()
    signs = [ord(sign) for sign in set(letters) if unicodedata.category(sign)[0] not in "LMN"]
    if signs:
        is_sign = np.isin(np.frombuffer(letters.encode("utf-32-le"), "<u4"), signs)
        in_word[places] = ~is_sign[np.cumsum(beyond_ascii >= _FIRST_LEAD_BYTE) - 1]
    return in_word


def _word_expression(pattern: Pattern) -> regex.Pattern[str]:
    """A star stands for any letters, or for itself, as in C*-algebra."""
    first, *middle, last = (regex.escape(piece) for piece in pattern.pieces)
    star = rf"(?:{_LETTER}|\*)*"
    inside = "".join(f"(?>{star}?{piece})" for piece in middle)
    return regex.compile(f"(?<!{_LETTER}){first}{inside}{star}{last}(?!{_LETTER})")


def _respellings(texts: list[str], lang: str) -> Iterator[tuple[int, str]]:
    for line, text in enumerate(texts):
        if not text.isascii() and _UMLAUT.search(text):
            yield line, spell_out_umlauts(text.lower())
    for line, text in enumerate(map(str.lower, texts) if lang == "de" else ()):
        if "ue" in text or "ae" in text or "oe" in text:
            yield line, contract_digraphs(text)
