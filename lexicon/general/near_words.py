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

#: In letters. A longer word is not filed.
_LONGEST = 60
#: Below this on the Zipf scale, the lists of running text are full of slips themselves.
_LEAST_ZIPF = 1.5
#: The steps of a slice that reads a word in either direction.
_FORWARDS, _BACKWARDS = 1, -1
_APART = "\t"
_FIRST_DRAWER = 0x100


class NearWords:
    """A list of words, filed so that those near a given word are found quickly.

    A key is a drawer, the folded word in one direction, a tab, and its spelling if that differs.
    """

    def __init__(self, words: Iterable[str] = ()) -> None:
        keys = []
        for word in words:
            plain = fold(word)
            if len(plain) > _LONGEST:
                continue
            spelling = "" if plain == word else word
            for step in (_FORWARDS, _BACKWARDS):
                keys.append(f"{_drawer(len(plain), step)}{plain[::step]}{_APART}{spelling}")
        self._trie = marisa_trie.Trie(keys, num_tries=1, order=marisa_trie.LABEL_ORDER)

    def near(self, word: str) -> set[str]:
        """The listed words that are at most one slip away, and so the word itself if listed."""
        plain = fold(word)
        found = set()
        # The middle letter is in neither half, so that two letters may change places there.
        half = (len(plain) - 1) // 2
        for step in (_FORWARDS, _BACKWARDS):
            read = plain[::step]
            for length in (len(plain) - 1, len(plain), len(plain) + 1):
                for key in self._trie.keys(_drawer(length, step) + read[:half]):
                    filed = key[1 : length + 1]
                    if OSA.distance(read, filed, score_cutoff=1) <= 1:
                        spelling = key[length + 2 :]
                        found.add(spelling or filed[::step])
        return found

    def alike(self, word: str) -> set[str]:
        """The listed words that differ at most in their accents. Far quicker than `near`."""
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
    """The words that could be a correction: wordfreq's words, and simplemma's lemmas."""
    # It is built from the vocabulary, which another process should find ready.
    vocabulary(lang)
    packages = ["wordfreq", "simplemma"]
    return NearWords.from_bytes(cached_bytes(f"near-{lang}-2", packages, build_listed_words, lang))


def build_listed_words(lang: str) -> bytes:
    """The bytes that `listed_words` keeps in the cache."""
    report(f"Preparing {language_name(lang)} spellings, once")
    return NearWords(vocabulary(lang).headwords(_LEAST_ZIPF)).to_bytes()


def _drawer(length: int, step: int) -> str:
    """The character that begins the keys of one length and direction."""
    forwards = _FIRST_DRAWER + 2 * length
    return chr(forwards + 1 if step == _BACKWARDS else forwards)
