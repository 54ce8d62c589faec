"""Near spellings: the terms that have, for each word sought, one that is a slip or two away."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
from rapidfuzz.distance import OSA

from lexicon.consult.haystack import Haystack, Qualities, build_terms
from lexicon.index.volume import Documents, Part
from lexicon.support.arrays import Arrays, Inverted, Places, narrowed

#: A word may have one slip from this length, and two from twice that.
_SLIP_LENGTH = 4
_MOST_SLIPS = 2
#: More slips than any term that is found can have.
_FAR = 100
#: The quality of a term with no fault: the most that `Qualities` can hold.
_BEST = 127
#: A slip weighs more than any number of surplus letters.
_SLIP_WEIGHT = 30
#: The letters of a word are noted in a number of so many bits.
_LETTER_BITS = 32


def spellings_part(lang: str) -> Part["Spellings"]:
    """The part of the index that holds one language's `Spellings`."""
    doing = f"Indexing spellings ({lang})"
    return Part(f"spellings {lang}", build_spellings, Spellings, (lang,), doing)


class Spellings:
    """The folded words of one language, each with the terms that hold it."""

    def __init__(self, arrays: Arrays) -> None:
        self._words = Inverted(arrays, "words")
        self._lengths, self._letters = arrays["lengths"], arrays["letters"]
        #: For each term, its row and its size in bytes.
        self._rows, self._sizes = arrays["rows"], arrays["sizes"]

    def match(self, tokens: Sequence[str]) -> tuple[Places, Qualities]:
        """The rows with a term that nearly holds every token, and how well, in rising order.

        The fewest slips are best, and then the fewest letters besides.
        """
        slips = np.zeros(len(self._rows), np.int16)
        for token in dict.fromkeys(tokens):
            least = np.full(len(slips), _FAR, np.int16)
            for distance, word in sorted(self._near(token), reverse=True):
                least[self._words.groups[word]] = distance
            least[self._words.groups.within(self._words.texts.beginning_with(token))] = 0
            slips = np.minimum(slips + least, _FAR)
            if slips.min(initial=_FAR) == _FAR:
                break
        terms = np.flatnonzero(slips < _FAR)
        surplus = self._sizes[terms].astype(np.intp) - len(" ".join(tokens).encode())
        faults = _SLIP_WEIGHT * slips[terms] + np.clip(surplus, 0, _SLIP_WEIGHT - 1)
        order = np.argsort(-faults, kind="stable")
        qualities = np.clip(_BEST - faults[order], 1, _BEST).astype(np.int8)
        return self._rows[terms[order]].astype(np.intp), qualities

    def _near(self, token: str) -> Iterator[tuple[int, int]]:
        """The slips and the number of each word that is near enough."""
        allowed = min(len(token) // _SLIP_LENGTH, _MOST_SLIPS)
        if not allowed:
            return
        # A slip adds one letter at most, and drops one, which rules out nearly every word.
        token_letters = np.uint32(_letter_bits(token))
        possible = np.bitwise_count(self._letters & ~token_letters) <= allowed
        possible &= np.bitwise_count(token_letters & ~self._letters) <= allowed
        possible &= self._lengths >= len(token) - allowed
        possible &= self._lengths <= len(token) + allowed
        for word in np.flatnonzero(possible).tolist():
            slips = OSA.distance(token, self._words.texts[word], score_cutoff=allowed)
            if slips <= allowed:
                yield slips, word


def build_spellings(documents: Documents, lang: str) -> Arrays:
    """The arrays of one language's `Spellings`."""
    stack = Haystack(build_terms(documents, lang))
    terms_of = defaultdict(list)
    for term, words in enumerate(stack.words_by_line()):
        for word in words:
            terms_of[word].append(term)
    listed = sorted(terms_of)
    terms = np.arange(stack.line_count)
    return {
        **Inverted.arrays("words", terms_of),
        "rows": narrowed(stack.rows_of(terms)),
        "sizes": narrowed(stack.sizes_of(terms)),
        "lengths": narrowed(list(map(len, listed))),
        "letters": np.array(list(map(_letter_bits, listed)), np.uint32),
    }


def _letter_bits(word: str) -> int:
    """The set of a word's letters, as bits. Several letters share each bit."""
    return sum({1 << (ord(letter) % _LETTER_BITS) for letter in word})
