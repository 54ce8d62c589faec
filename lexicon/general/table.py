"""A million words with numbers beside each, that opens in milliseconds and takes little memory."""

from array import array
from collections.abc import Callable, Iterable, Sequence

import marisa_trie

from lexicon.support.cache import cached, versioned


class WordTable:
    """A trie numbers the words; each column holds an unsigned integer for each number."""

    def __init__(self, words: Iterable[str] = (), columns: int = 0) -> None:
        self._trie = marisa_trie.Trie(words, num_tries=1, order=marisa_trie.LABEL_ORDER)
        self.columns = [array("I", bytes(4 * len(self._trie))) for _ in range(columns)]

    def number(self, word: str) -> int | None:
        number: int | None = self._trie.get(word)
        return number

    def word(self, number: int) -> str:
        word: str = self._trie.restore_key(number)
        return word

    def beginnings(self, text: str) -> list[str]:
        """The listed words that `text` begins with."""
        found: list[str] = self._trie.prefixes(text)
        return found

    def fill(self, column: int, words: Iterable[str], values: Iterable[int]) -> None:
        cells = self.columns[column]
        for number, value in zip(map(self._trie.get, words), values, strict=True):
            if number is not None:
                cells[number] = value

    def to_bytes(self) -> bytes:
        trie = self._trie.tobytes()
        return b"".join([len(trie).to_bytes(8, "big"), trie, *map(bytes, self.columns)])

    @classmethod
    def from_bytes(cls, data: bytes) -> "WordTable":
        table = cls()
        end = 8 + int.from_bytes(data[:8], "big")
        table._trie = marisa_trie.Trie().frombytes(data[8:end])
        size = 4 * len(table._trie)
        table.columns = [array("I", data[at : at + size]) for at in range(end, len(data), size)]
        return table


def cached_table(name: str, packages: Sequence[str], build: Callable[[], WordTable]) -> WordTable:
    name = versioned(name, [*packages, "marisa-trie"])
    return WordTable.from_bytes(cached(name, lambda: build().to_bytes()))
