"""The words of a list that are one slip from a given word, accents aside.

One slip leaves either half of a word as it was. So each word is filed by its length, once forwards
and once backwards, and only those that share a half are compared.
"""

from collections.abc import Iterable
from functools import cache

import marisa_trie
from rapidfuzz.distance import OSA

from lexicon.general.table import cached_bytes
from lexicon.general.vocabulary import vocabulary
from lexicon.languages import language_name
from lexicon.support.progress import report
from lexicon.text import fold

_LONGEST = 60
#: Below this, the lists of running text are full of slips themselves.
_LEAST_ZIPF = 1.5
_FORWARDS, _BACKWARDS = 1, -1
_APART = "\t"


class NearWords:
    def __init__(self, words: Iterable[str] = ()) -> None:
        self._trie = marisa_trie.Trie(
            [
                f"{_drawer(len(plain), step)}{plain[::step]}{_APART}{'' if plain == word else word}"
                for word in words
                if len(plain := fold(word)) <= _LONGEST
                for step in (_FORWARDS, _BACKWARDS)
            ],
            num_tries=1,
            order=marisa_trie.LABEL_ORDER,
        )

    def near(self, word: str) -> set[str]:
        """The word itself is among them, if it is listed."""
        plain, found = fold(word), set()
        # The middle letter is in neither half, so that two letters may change places there.
        half = (len(plain) - 1) // 2
        for step in (_FORWARDS, _BACKWARDS):
            read = plain[::step]
            for length in (len(plain) - 1, len(plain), len(plain) + 1):
                for key in self._trie.keys(_drawer(length, step) + read[:half]):
                    if OSA.distance(read, key[1 : length + 1], score_cutoff=1) <= 1:
                        found.add(key[length + 2 :] or key[1 : length + 1][::step])
        return found

    def alike(self, word: str) -> set[str]:
        """Only those that differ in their accents, if at all. This is far quicker than `near`."""
        plain = fold(word)
        start = f"{_drawer(len(plain), _FORWARDS)}{plain}{_APART}"
        return {key[len(start) :] or plain for key in self._trie.keys(start)}

    def to_bytes(self) -> bytes:
        data: bytes = self._trie.tobytes()
        return data

    @classmethod
    def from_bytes(cls, data: bytes) -> "NearWords":
        words = cls()
        words._trie.frombytes(data)
        return words


@cache
def listed_words(lang: str) -> NearWords:
    """Those that could be a correction: wordfreq's words, and simplemma's lemmas."""
    # It is built from the vocabulary, which another process should find ready.
    vocabulary(lang)
    packages = ["wordfreq", "simplemma"]
    return NearWords.from_bytes(cached_bytes(f"near-{lang}-2", packages, build_listed_words, lang))


def build_listed_words(lang: str) -> bytes:
    report(f"Preparing {language_name(lang)} spellings, once")
    return NearWords(vocabulary(lang).headwords(_LEAST_ZIPF)).to_bytes()


def _drawer(length: int, step: int) -> str:
    return chr(0x100 + 2 * length + (step == _BACKWARDS))
