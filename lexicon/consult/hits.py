"""What a search has found. A fiche is only read when it is asked for."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import overload

import numpy as np
from numpy.typing import NDArray

from lexicon.heading import Heading
from lexicon.index.facets import Facets
from lexicon.index.rows import Rows
from lexicon.support.arrays import Places

#: In place of a language's number: the fiche was not found by a term.
NO_LANGUAGE = -1


@dataclass(frozen=True)
class Hits:
    """Headings in their order, each with the language in which it was found, if in any.

    With `near`, nothing matched, and these are spelt nearly so. `outside` counts the live fiches
    that have the query's words but not its filters, and `retired` the retired ones that match.
    """

    facets: Facets
    _rows: Places
    _found_in: NDArray[np.int16]
    #: All the languages in which the lexicon has terms.
    languages: list[str]
    #: How many live fiches the lexicon has.
    live: int
    near: bool = False
    outside: int = 0
    retired: int = 0

    def __len__(self) -> int:
        return len(self._rows)

    def __getitem__(self, index: int) -> tuple[Heading, str]:
        place = self._found_in[index]
        lang = "" if place == NO_LANGUAGE else self.languages[place]
        return self.facets.rows.heading(self._rows.item(index)), lang

    def ids(self) -> list[str]:
        """The ids of all these fiches, in their order."""
        return list(self.lazy_ids())

    def lazy_ids(self) -> Sequence[str]:
        """The ids, each read when it is asked for: for whoever needs only a few of a million."""
        return _IdSequence(self.facets.rows, self._rows)

    def position(self, fiche_id: str) -> int | None:
        """Where a fiche stands in the list, if it is there."""
        row = self.facets.rows.row_of(fiche_id)
        if row is None:
            return None
        found = np.flatnonzero(self._rows == row)
        return int(found[0]) if len(found) else None

    def counts(self, facet: str) -> Counter[str]:
        """How many of these have each subject, or each source."""
        listed = np.zeros(len(self.facets.rows), bool)
        listed[self._rows] = True
        return self.facets.counts(facet, listed)


class _IdSequence(Sequence[str]):
    def __init__(self, rows: Rows, listed: Places) -> None:
        self._rows, self._listed = rows, listed

    def __len__(self) -> int:
        return len(self._listed)

    def __iter__(self) -> Iterator[str]:
        return map(self._rows.id, self._listed.tolist())

    @overload
    def __getitem__(self, index: int) -> str: ...

    @overload
    def __getitem__(self, index: slice) -> Sequence[str]: ...

    def __getitem__(self, index: int | slice) -> str | Sequence[str]:
        if isinstance(index, slice):
            return _IdSequence(self._rows, self._listed[index])
        return self._rows.id(self._listed.item(index))
