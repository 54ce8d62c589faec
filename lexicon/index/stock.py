"""The records that the rows of volumes stand for."""

from typing import Protocol

from lexicon.support.arrays import Digests, Places, Texts


class Filed(Protocol):
    """The fiches of a file, as the store has them."""

    keys: Texts
    digests: Digests
    by_digest: Places

    def __len__(self) -> int: ...

    def raw(self, place: int) -> bytes: ...


class Stock:
    """Records by their places: first the file's, then each that has been met since.

    A place never changes.
    """

    def __init__(self, filed: Filed) -> None:
        self.filed = filed
        self._filed_count = len(filed)
        self._keys: list[str] = []
        self._raws: list[bytes] = []

    def add(self, key: str, raw: bytes) -> int:
        """Take in a record, and give its place."""
        self._keys.append(key)
        self._raws.append(raw)
        return self._filed_count + len(self._raws) - 1

    def key(self, place: int) -> str:
        """The id of the record at a place."""
        later = place - self._filed_count
        return self.filed.keys[place] if later < 0 else self._keys[later]

    def raw(self, place: int) -> bytes:
        """The JSON of the record at a place."""
        later = place - self._filed_count
        return self.filed.raw(place) if later < 0 else self._raws[later]
