"""One language's terms as one array of folded bytes, a term a line.

Scanning it with numpy takes a few milliseconds at 100,000 fiches, and unlike an inverted index it
is ready at once and finds letters inside a compound.
"""

import re
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from lexicon.heading import Heading
from lexicon.text import contract_digraphs, fold_to_bytes, spell_out_umlauts

Places = NDArray[np.intp]

RELATED, INSIDE, WORD_START, WHOLE_WORD, TERM_START, WHOLE_TERM = 2, 1, 3, 4, 5, 6
_UMLAUT = re.compile("[äöüÄÖÜ]")
_IN_WORD = np.array([chr(byte).isalnum() or byte > 127 for byte in range(256)])


class Haystack:
    def __init__(self, headings: Sequence[Heading], first_row: int, lang: str) -> None:
        groups = [heading.terms.get(lang, ()) for heading in headings]
        self._texts = [text for group in groups for text in group]
        counts = np.fromiter(map(len, groups), np.intp, len(groups))
        rows = np.repeat(np.arange(first_row, first_row + len(groups)), counts)
        # A second spelling lets Brücke and bruecke meet, without Steuer and Sturm doing so.
        respelt = list(_respellings(self._texts, lang))
        lines = [*range(len(self._texts)), *(line for line, _ in respelt)]
        texts = self._texts + [text for _, text in respelt]
        joined = "\n".join(texts)
        if joined.count("\n") >= len(texts):
            joined = "\n".join(text.replace("\n", " ") for text in texts)
        self._line_texts = np.array(lines, np.intp)
        self._rows = rows[self._line_texts]
        self._bytes = np.frombuffer(b"\n%b\n" % fold_to_bytes(joined), np.uint8)
        self._starts = np.flatnonzero(self._bytes == ord("\n")) + 1
        in_word = _IN_WORD[self._bytes]
        self._word_starts = np.flatnonzero(in_word[1:] & ~in_word[:-1]) + 1
        self._initials = self._bytes[self._word_starts]
        self._counts = np.bincount(self._bytes[:100_000], minlength=256)

    def match(self, tokens: Sequence[str]) -> tuple[Places, NDArray[np.int8]]:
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
            begins = ~_IN_WORD[self._bytes[places - 1]]
            lines = self._lines(places)
            quality = np.zeros(len(worst), np.int8)
            quality[lines] = INSIDE
            quality[lines[begins]] = WORD_START
            quality[lines[begins & ~_IN_WORD[self._bytes[places + len(needle)]]]] = WHOLE_WORD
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

    def terms_with(self, beginning: str, ending: str) -> list[tuple[int, str]]:
        """Rows and terms in which some word begins so, and some word ends so."""
        wanted = np.ones(len(self._rows), bool)
        for letters, offset in ((beginning, -1), (ending, len(ending.encode()))):
            if letters:
                places = self._find(letters.encode())
                found = np.zeros(len(wanted), bool)
                found[self._lines(places[~_IN_WORD[self._bytes[places + offset]]])] = True
                wanted &= found
        texts = [self._texts[line] for line in self._line_texts[wanted].tolist()]
        return list(zip(self._rows[wanted].tolist(), texts, strict=True))

    def holds(self, letters: str) -> bool:
        return len(self._find(letters.encode())) > 0

    def _lines(self, places: Places) -> Places:
        return np.searchsorted(self._starts, places, "right") - 1

    def _find_initial(self, needle: bytes) -> Places:
        places: Places = self._word_starts[self._initials == needle[0]]
        if len(needle) > 1:
            places = places[self._bytes[places + 1] == needle[1]]
        return places

    def _find(self, needle: bytes) -> Places:
        """Compare the whole array on the three rarest bytes, and what is left on the rest."""
        rarest = sorted(range(len(needle)), key=lambda index: self._counts[needle[index]])
        size = max(len(self._bytes) - len(needle), 0)
        found = np.ones(size, bool)
        for index in rarest[:3]:
            found &= self._bytes[index : index + size] == needle[index]
        places = np.flatnonzero(found)
        for index in rarest[3:]:
            if len(places):
                places = places[self._bytes[places + index] == needle[index]]
        return places


def _respellings(texts: list[str], lang: str) -> Iterator[tuple[int, str]]:
    for line, text in enumerate(texts):
        if not text.isascii() and _UMLAUT.search(text):
            yield line, spell_out_umlauts(text.lower())
    for line, text in enumerate(map(str.lower, texts) if lang == "de" else ()):
        if "ue" in text or "ae" in text or "oe" in text:
            yield line, contract_digraphs(text)
