"""Many short texts as one array of folded bytes, a text a line.

Scanning it with numpy takes a few milliseconds at 100,000 fiches, and unlike an inverted index it
finds letters inside a compound.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence

import numpy as np
import regex
from numpy.typing import NDArray

from lexicon.heading import prose_of, terms_in
from lexicon.index.volume import Documents, Part
from lexicon.languages import language
from lexicon.query import Pattern
from lexicon.support.arrays import Arrays, Groups, Mask, Places, joined, narrowed
from lexicon.text import contract_digraphs, fold_to_bytes, has_digraph, spell_out_umlauts

Qualities = NDArray[np.int8]

# How well a term matches, from worst to best. 0 is no match.
INSIDE = 1
#: The fiche has another form of the words.
RELATED = 2
WORD_START = 3
WHOLE_WORD = 4
#: Whole words, of which the first opens the term.
TERM_START = 5
WHOLE_TERM = 6

_BYTE_VALUES = 256
_LAST_ASCII = 127
#: In UTF-8, a byte from this one up begins a character beyond ASCII.
_FIRST_LEAD_BYTE = 0xC0
_NEWLINE = ord("\n")
_SPACE = ord(" ")
_UMLAUT = re.compile("[äöüÄÖÜ]")
#: For each value of a byte, whether it may belong to a word.
_IN_WORD = np.array([chr(byte).isalnum() or byte > _LAST_ASCII for byte in range(_BYTE_VALUES)])
_LETTER = r"[\p{L}\p{M}\p{N}]"
#: One or two letters are inside nearly every term, so they must begin a word.
_LEAST_INSIDE = 3
#: The whole array is compared on so many of a needle's bytes, the rarest.
_SCANNED = 3
#: Which bytes are rare is judged from so many at the start.
_SAMPLED = 100_000


class Haystack:
    """The texts of one volume, ready to be searched. Each line belongs to a fiche's row."""

    def __init__(self, arrays: Arrays) -> None:
        self._bytes = arrays["bytes"]
        #: How often each value of a byte occurs in a sample.
        self._counts = arrays["counts"].tolist()
        #: Where each line starts, and its row.
        self._starts, self._rows = arrays["starts"], arrays["rows"]
        #: So many lines are texts as written. Second spellings follow them.
        self._as_written = arrays["as written"].item()
        #: A bit for each byte, which is set if it belongs to a word.
        self._word_bits = arrays["word bits"]
        #: For each byte, the places of the words that begin with it.
        self._initials = Groups(arrays, "initials")
        self.line_count = len(self._rows)
        #: The last needle, and its places.
        self._last_found = b"", np.zeros(0, np.intp)

    def match(self, tokens: Sequence[str]) -> tuple[Places, Qualities]:
        """The rows with a term that holds every token, and how well, in rising order."""
        worst = np.full(self.line_count, WHOLE_WORD, np.int8)
        leads = np.zeros(self.line_count, bool)
        needles = [token.encode() for token in tokens]
        for needle in sorted(set(needles), key=len, reverse=True):
            short = len(needle) < _LEAST_INSIDE and _IN_WORD[needle[0]]
            places = self._find_initial(needle) if short else self._find(needle)
            if not len(places):
                return places, np.zeros(0, np.int8)
            begins = np.ones(len(places), bool) if short else ~self._in_word(places - 1)
            lines = self._lines(places)
            quality = np.zeros(len(worst), np.int8)
            quality[lines] = INSIDE
            quality[lines[begins]] = WORD_START
            quality[lines[begins & ~self._in_word(places + len(needle))]] = WHOLE_WORD
            np.minimum(worst, quality, out=worst)
            if needle == needles[0]:
                leads[lines[self._starts[lines] == places]] = True
            if not worst.any():
                break
        lines = np.flatnonzero(worst > 0)
        qualities = worst[lines]
        qualities[leads[lines] & (qualities == WHOLE_WORD)] = TERM_START
        qualities[leads[lines] & (self.sizes_of(lines) == len(b" ".join(needles)))] = WHOLE_TERM
        order = np.argsort(qualities, kind="stable")
        return self.rows_of(lines[order]), qualities[order]

    def sizes_of(self, lines: Places) -> Places:
        """The length of each of these lines, in bytes."""
        sizes: Places = self._starts[lines + 1].astype(np.intp) - self._starts[lines] - 1
        return sizes

    def with_word(self, pattern: Pattern) -> Places:
        """The rows with a word, or a run of words, that is spelt so."""
        found = np.arange(self.line_count) < self._as_written
        last = len(pattern.pieces) - 1
        for place, piece in enumerate(pattern.pieces):
            if piece:
                found &= self._lines_with(piece, begins=place == 0, ends=place == last)
        lines = np.flatnonzero(found)
        if sum(map(bool, pattern.pieces)) > 1:
            search = _word_expression(pattern).search
            lines = lines[[bool(search(self._line(line))) for line in lines.tolist()]]
        return self.rows_of(lines)

    def with_line(self, folded: str, then: str = "\n") -> Places:
        """The rows with a text that is just this or, with `then`, that goes on so."""
        lines = self._lines(self._find(f"\n{folded}{then}".encode()) + 1)
        return self.rows_of(lines[lines < self._as_written])

    def holding(self, letters: str) -> Places:
        """The rows that have these letters anywhere."""
        return self.rows_of(self._lines(self._find(letters.encode())))

    def _lines_with(self, letters: str, *, begins: bool = False, ends: bool = False) -> Mask:
        """For each line, whether it holds the letters where a word begins, or ends, or anywhere."""
        needle = letters.encode()
        places = self._find(needle)
        if begins:
            places = places[~self._in_word(places - 1)]
        if ends:
            places = places[~self._in_word(places + len(needle))]
        found = np.zeros(self.line_count, bool)
        found[self._lines(places)] = True
        return found

    def words_by_line(self) -> Iterator[list[str]]:
        """The folded words of each line in turn."""
        in_word = np.unpackbits(self._word_bits, count=len(self._bytes), bitorder="little")
        kept = in_word.view(bool) | (self._bytes == _NEWLINE)
        apart = np.where(kept, self._bytes, _SPACE).astype(np.uint8).tobytes().decode()
        return map(str.split, apart.split("\n")[1 : self.line_count + 1])

    def _line(self, line: int) -> str:
        return str(self._bytes.data[self._starts.item(line) : self._starts.item(line + 1)], "utf-8")

    def _lines(self, places: Places) -> Places:
        """The line in which each of these bytes stands."""
        # Given wider numbers, numpy would first widen a copy of all the starts.
        return np.searchsorted(self._starts, places.astype(self._starts.dtype), "right") - 1

    def rows_of(self, lines: Places) -> Places:
        """The row that each of these lines belongs to."""
        return self._rows[lines].astype(np.intp)

    def _in_word(self, places: Places) -> Mask:
        """Whether each of these bytes belongs to a word."""
        in_word: Mask = (self._word_bits[places >> 3] >> (places & 7)) & 1 == 1
        return in_word

    def _find_initial(self, needle: bytes) -> Places:
        """The places where a word begins with the needle."""
        return self._narrowed(self._initials[needle[0]], needle, range(1, len(needle)))

    def _find(self, needle: bytes) -> Places:
        """The places where a needle stands.

        While a word is typed, each needle is only sought where the one before it was found.
        """
        earlier, places = self._last_found
        size = max(len(self._bytes) - len(needle) + 1, 0)
        if len(earlier) >= _SCANNED and needle.startswith(earlier):
            places = self._narrowed(places[places < size], needle, range(len(earlier), len(needle)))
        else:
            rarest = sorted(range(len(needle)), key=lambda index: self._counts[needle[index]])
            found = self._bytes[rarest[0] : rarest[0] + size] == needle[rarest[0]]
            for index in rarest[1:_SCANNED]:
                found &= self._bytes[index : index + size] == needle[index]
            places = self._narrowed(np.flatnonzero(found), needle, rarest[_SCANNED:])
        if len(needle) >= _SCANNED:
            self._last_found = needle, places
        return places

    def _narrowed(self, places: Places, needle: bytes, indexes: Sequence[int]) -> Places:
        """Those of the places at which the needle's bytes at these `indexes` match too."""
        for index in indexes:
            if len(places):
                places = places[self._bytes[places + index] == needle[index]]
        return places


def terms_part(lang: str) -> Part[Haystack]:
    """The part of the index that holds one language's terms."""
    return Part(f"terms {lang}", build_terms, Haystack, (lang,), f"Indexing terms ({lang})")


def build_terms(documents: Documents, lang: str) -> Arrays:
    """The arrays of a `Haystack` of one language's terms."""
    lines = [(row, text) for row, data in enumerate(documents) for text in terms_in(data, lang)]
    # A second spelling lets Brücke and bruecke meet, without Steuer and Sturm doing so.
    return _arrays([*lines, *_respellings(lines, lang)], len(lines), initials=True)


def build_prose(documents: Documents) -> Arrays:
    """The arrays of a `Haystack` of the fiches' prose, such as their definitions."""
    lines = [(row, text) for row, data in enumerate(documents) for text in prose_of(data)]
    return _arrays(lines, len(lines), initials=False)


PROSE_PART = Part("prose", build_prose, Haystack, doing="Reading the definitions")


def _arrays(lines: list[tuple[int, str]], as_written: int, *, initials: bool) -> Arrays:
    """The arrays of a `Haystack` of rows and their texts. Only `match` needs the `initials`."""
    data = np.frombuffer(_folded_lines([text for _, text in lines]), np.uint8)
    in_word = _word_bytes(data)
    begins = np.flatnonzero(in_word[1:] & ~in_word[:-1]) + 1 if initials else joined([])
    return {
        **Groups.by_owner("initials", data[begins], begins, _BYTE_VALUES),
        "bytes": data,
        "counts": np.bincount(data[:_SAMPLED], minlength=_BYTE_VALUES),
        "starts": narrowed(np.flatnonzero(data == _NEWLINE) + 1),
        "rows": narrowed([row for row, _ in lines]),
        "as written": np.array([as_written]),
        "word bits": np.packbits(in_word, bitorder="little"),
    }


def _folded_lines(texts: list[str]) -> bytes:
    """The texts folded, with a line break before and after each, and single spaces inside it."""
    whole = "\n".join(texts)
    if whole.count("\n") >= len(texts):
        whole = "\n".join(text.replace("\n", " ") for text in texts)
    data = b"\n%b\n" % fold_to_bytes(whole)
    for blank in (b"\t", b"\r", b"\v", b"\f"):
        data = data.replace(blank, b" ")
    while b"  " in data:
        data = data.replace(b"  ", b" ")
    return data.replace(b" \n", b"\n").replace(b"\n ", b"\n")


def _word_bytes(data: NDArray[np.uint8]) -> Mask:
    """Which bytes belong to a word. Those of a dash or a curly quote do not."""
    in_word: Mask = _IN_WORD[data]
    places = np.flatnonzero(data > _LAST_ASCII)
    beyond_ascii = data[places]
    letters = beyond_ascii.tobytes().decode()
    signs = [ord(sign) for sign in set(letters) if unicodedata.category(sign)[0] not in "LMN"]
    if signs:
        is_sign = np.isin(np.frombuffer(letters.encode("utf-32-le"), "<u4"), signs)
        in_word[places] = ~is_sign[np.cumsum(beyond_ascii >= _FIRST_LEAD_BYTE) - 1]
    return in_word


def _word_expression(pattern: Pattern) -> regex.Pattern[str]:
    """A pattern as an expression for whole words.

    A star stands for any letters, or for itself, as in C*-algebra.
    """
    first, *middle, last = (regex.escape(piece) for piece in pattern.pieces)
    star = rf"(?:{_LETTER}|\*)*"
    inside = "".join(f"(?>{star}?{piece})" for piece in middle)
    return regex.compile(f"(?<!{_LETTER}){first}{inside}{star}{last}(?!{_LETTER})")


def _respellings(lines: list[tuple[int, str]], lang: str) -> Iterator[tuple[int, str]]:
    """Second spellings: with umlauts spelt out and, if the language does that, contracted."""
    for row, text in lines:
        if not text.isascii() and _UMLAUT.search(text):
            yield row, spell_out_umlauts(text.lower())
    if not language(lang).spells_out_umlauts:
        return
    for row, text in lines:
        lowered = text.lower()
        if has_digraph(lowered):
            yield row, contract_digraphs(lowered)
