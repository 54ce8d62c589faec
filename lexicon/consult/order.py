"""The rows of a list in the order of one of its columns. Among equals, the id decides."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from lexicon.heading import Heading, heading_of, title_in
from lexicon.index.facets import Facets
from lexicon.index.rows import Rows
from lexicon.index.volume import Documents, Part
from lexicon.support.arrays import Arrays, Mask, Places, Texts, narrowed
from lexicon.support.period import in_utc
from lexicon.text import sort_key, sort_keys

#: The column of the fiche's id. It cannot be `id`, which is the code of Indonesian.
ID_COLUMN = "#"
#: The columns that are no language.
OTHER_COLUMNS = ("subject", "source", "changed", "by", "created", ID_COLUMN)

#: Finding a place for a row costs as much as sorting so many.
_INSERTING_COST = 25
#: An id that is a number is padded to so many digits.
_DIGITS = 20
_read_keys = partial(Texts, name="keys")


class Order(NamedTuple):
    """How a list is sorted.

    With `best_first`, the column only decides among fiches that match equally well.
    """

    column: str = ""
    descending: bool = False
    best_first: bool = True


class Orders:
    """The rows of one moment in each order, which is worked out when it is first asked for."""

    def __init__(self, rows: Rows, facets: Facets) -> None:
        self._rows, self._facets = rows, facets
        self._known: dict[tuple[str, bool], Places] = {}

    def of(self, order: Order) -> Places:
        """The rows that are alive, in order. Those with nothing in the column always come last."""
        column, descending, _ = order
        if (column, descending) not in self._known:
            rows = self._ascending(column, len(self._rows.shelved))
            rows = rows[::-1] if descending else rows
            filled = self._filled(column)[rows]
            self._known[column, descending] = np.concatenate([rows[filled], rows[~filled]])
        return self._known[column, descending]

    def _filled(self, column: str) -> Mask:
        if column == "subject":
            return self._facets.having_any("subject")
        if column == "source":
            return self._facets.having_any("whole source")
        if column and column not in OTHER_COLUMNS:
            return self._facets.having("language", column)
        return self._rows.alive

    def _ascending(self, column: str, count: int) -> Places:
        """The rows of the first `count` volumes in order, from the cache if it has them."""
        if not count:
            return np.zeros(0, np.intp)

        def build() -> Arrays:
            return {"rows": narrowed(self._sorted(column, count))}

        rows = self._rows.joint(f"order {column}", count, build)["rows"].astype(np.intp)
        alive: Places = rows[self._rows.alive[rows]]
        return alive

    def _sorted(self, column: str, count: int) -> Places:
        """Sort those rows. If the last volume is small, its rows are put among the earlier ones."""
        firsts, alive = self._rows.firsts, self._rows.alive
        part = Part(f"keys {column}", build_keys, _read_keys, (column,), "Sorting the fiches")
        keys = [texts for _, texts in self._rows.each(part)]
        start, stop = firsts[count - 1], firsts[count]
        if _INSERTING_COST * (stop - start) >= start:
            every = [key for texts in keys[:count] for key in texts]
            rows = np.flatnonzero(alive[:stop]).tolist()
            return np.array(sorted(rows, key=every.__getitem__), np.intp)

        def key_of(row: int) -> str:
            volume = bisect_right(firsts, row) - 1
            return keys[volume][row - firsts[volume]]

        earlier = self._ascending(column, count - 1)
        new = sorted((start + np.flatnonzero(alive[start:stop])).tolist(), key=key_of)
        places = [bisect_left(earlier.data, key_of(row), key=key_of) for row in new]
        return np.insert(earlier, places, new)


def build_keys(documents: Documents, column: str) -> Arrays:
    """Each row's sort key for a column, followed by its id."""
    if column in OTHER_COLUMNS:
        key_of = _key(column)
        pairs = [(key_of(heading), heading.id) for heading in map(heading_of, documents)]
    else:
        titled = [(title_in(document, column), document["id"]) for document in documents]
        keys = sort_keys([title for title, _ in titled])
        pairs = list(zip(keys, (fiche_id for _, fiche_id in titled), strict=True))
    return Texts.arrays("keys", map("\0".join, pairs))


def _key(column: str) -> Callable[[Heading], str]:
    """The function that gives a fiche's sort key, for a column that is no language."""

    @cache
    def names(values: tuple[str, ...]) -> str:
        return sort_key(", ".join(values))

    keys: dict[str, Callable[[Heading], str]] = {
        "subject": lambda heading: names(heading.subjects),
        "source": lambda heading: names(heading.sources),
        "by": lambda heading: names((heading.changed_by,)),
        "changed": lambda heading: in_utc(heading.changed),
        "created": lambda heading: in_utc(heading.created),
        ID_COLUMN: _id_key,
    }
    return keys[column]


def _id_key(heading: Heading) -> str:
    """The sort key of an id, by which 9 comes before 10."""
    return heading.id.zfill(_DIGITS) if heading.id.isdecimal() else heading.id.lower()
