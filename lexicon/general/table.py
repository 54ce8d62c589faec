"""A million words with numbers beside each, that opens in milliseconds and takes little memory."""

from collections.abc import Callable, Iterable, Sequence

import marisa_trie

from lexicon.support.apart import builders_for, built_apart
from lexicon.support.cache import cached, versioned

#: In bytes. The header holds the size of the trie.
_HEADER = 8
#: In bytes, one number of a column.
_CELL = 4


class WordTable:
    """A trie numbers the words; each column holds an unsigned integer for each number."""

    def __init__(self, words: Iterable[str] = (), columns: int = 0) -> None:
        self._trie = marisa_trie.Trie(words, num_tries=1, order=marisa_trie.LABEL_ORDER)
        size = _CELL * len(self._trie)
        self.columns = [memoryview(bytearray(size)).cast("I") for _ in range(columns)]
        self._mapped: memoryview | None = None

    @property
    def number(self) -> Callable[[str], int | None]:
        """Gives a word's number, or None. It is the trie's own, as a call of ours costs as much."""
        number: Callable[[str], int | None] = self._trie.get
        return number

    def numbers(self, words: Iterable[str]) -> list[int]:
        """The numbers of words that must all be listed."""
        return list(map(self._trie.key_id, words))

    def word(self, number: int) -> str:
        """The word that has this number."""
        word: str = self._trie.restore_key(number)
        return word

    def beginnings(self, text: str) -> list[str]:
        """The listed words that `text` begins with."""
        found: list[str] = self._trie.prefixes(text)
        return found

    def fill(self, column: int, words: Iterable[str], values: Iterable[int]) -> None:
        """Give each word its value in a column. Words that are not listed are passed over."""
        cells = self.columns[column]
        for number, value in zip(map(self._trie.get, words), values, strict=True):
            if number is not None:
                cells[number] = value

    def to_bytes(self) -> bytes:
        """The header, the trie, and then the columns."""
        trie = self._trie.tobytes()
        return b"".join([len(trie).to_bytes(_HEADER, "big"), trie, *self.columns])

    @classmethod
    def from_bytes(cls, data: bytes | memoryview) -> "WordTable":
        """A table that reads `data` in place, so nothing may change or close that afterwards."""
        view = memoryview(data)
        end = _HEADER + int.from_bytes(view[:_HEADER], "big")
        table = cls()
        # The trie points into these bytes without keeping them alive.
        table._mapped = view[_HEADER:end]
        table._trie = marisa_trie.Trie().map(table._mapped)
        size = _CELL * len(table._trie)
        table.columns = [view[at : at + size].cast("I") for at in range(end, len(view), size)]
        return table


def cached_table(
    name: str, packages: Sequence[str], build: Callable[[str], bytes], lang: str
) -> WordTable:
    """The table of that name, built if the cache has none for these versions of `packages`."""
    return WordTable.from_bytes(cached_bytes(name, packages, build, lang))


def cached_bytes(
    name: str, packages: Sequence[str], build: Callable[[str], bytes], lang: str
) -> bytes:
    """What `build(lang)` gives, which is a trie's bytes, from the cache if it is there.

    While someone may be typing, another process builds it.
    """

    def built() -> bytes:
        return built_apart(build, lang) if builders_for(1) else build(lang)

    return cached(versioned(name, [*packages, "marisa-trie"]), built)
