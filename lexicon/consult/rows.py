"""Fiches numbered for arrays. A changed fiche gets a new row, so that an index only appends."""

from collections.abc import Callable, Hashable

import numpy as np
from numpy.typing import NDArray

from lexicon.heading import Heading

Mask = NDArray[np.bool_]

#: Each key typed into a filter makes a new one, so only those last used are kept.
_MOST_MASKS = 64


class Rows:
    def __init__(self, headings: list[Heading]) -> None:
        self.headings = list(headings)
        self.row_of = {heading.id: row for row, heading in enumerate(headings)}
        self._alive = bytearray(b"\1" * len(headings))
        self._masks: dict[Hashable, bytearray] = {}

    def __len__(self) -> int:
        return len(self.headings)

    def add(self, heading: Heading) -> int:
        self.row_of[heading.id] = len(self.headings)
        self.headings.append(heading)
        self._alive.append(1)
        return len(self.headings) - 1

    def remove(self, heading: Heading) -> None:
        self._alive[self.row_of.pop(heading.id)] = 0

    def alive(self) -> Mask:
        return np.frombuffer(self._alive, bool).copy()

    def where(self, name: Hashable, test: Callable[[Heading], bool]) -> Mask:
        """The rows that pass a test. Each row is tested once, and the result kept under `name`."""
        mask = self._masks[name] = self._masks.pop(name, bytearray())
        if len(self._masks) > _MOST_MASKS:
            del self._masks[next(iter(self._masks))]
        mask.extend(map(test, self.headings[len(mask) :]))
        return np.frombuffer(mask, bool).copy()

    def having(self, lang: str) -> Mask:
        return self.where(("language", lang), lambda heading: lang in heading.terms)
