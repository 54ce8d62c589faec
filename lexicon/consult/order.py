"""The rows of a list in the order of one of its columns."""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from functools import cache
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from lexicon.consult.haystack import Places
from lexicon.consult.rows import Rows
from lexicon.heading import Heading
from lexicon.period import in_utc
from lexicon.text import sort_key, sort_keys

#: The columns that are no language. Indonesian has the code id, so the fiche's own is `#`.
ID_COLUMN = "#"
OTHER_COLUMNS = ("subject", "source", "changed", "by", "created", ID_COLUMN)

#: With more new rows than this, sorting anew is quicker than finding a place for each.
_MOST_INSERTED = 500
_DIGITS = 20


class Order(NamedTuple):
    """With `best_first`, the column only decides among fiches that match equally well."""

    column: str = ""
    descending: bool = False
    best_first: bool = True


class Orders:
    """Each order is worked out once, and then takes in new rows."""

    def __init__(self, rows: Rows) -> None:
        self._rows = rows
        self._sorted: dict[str, Places] = {}

    def of(self, order: Order) -> Places:
        """Every row. Those with nothing in the column come last, in either direction."""
        rows, column = self._ascending(order.column), order.column
        if order.descending:
            rows = rows[::-1]
        if column in ("subject", "source"):
            values = attrgetter(f"{column}s")
            filled = self._rows.where(("filled", column), lambda heading: bool(values(heading)))
        elif column and column not in OTHER_COLUMNS:
            filled = self._rows.having(column)
        else:
            return rows
        return np.concatenate([rows[filled[rows]], rows[~filled[rows]]])

    def _ascending(self, column: str) -> Places:
        headings, key = self._rows.headings, _key(column)
        rows = self._sorted.get(column, np.zeros(0, np.intp))
        new = range(len(rows), len(headings))
        if len(new) > min(len(rows), _MOST_INSERTED):
            keys = _keys(headings, column)
            rows = np.array(sorted(range(len(keys)), key=keys.__getitem__), np.intp)
        elif new:
            ordered = sorted(new, key=lambda row: key(headings[row]))
            places = [
                bisect_right(rows, key(headings[row]), key=lambda other: key(headings[other]))
                for row in ordered
            ]
            rows = np.insert(rows, places, ordered)
        self._sorted[column] = rows
        return rows


def _keys(headings: Sequence[Heading], column: str) -> list[str]:
    if column in OTHER_COLUMNS:
        return list(map(_key(column), headings))
    return sort_keys([heading.title(column) for heading in headings])


def _key(column: str) -> Callable[[Heading], str]:
    names = cache(lambda values: sort_key(", ".join(values)))
    others: dict[str, Callable[[Heading], str]] = {
        "subject": lambda heading: names(heading.subjects),
        "source": lambda heading: names(heading.sources),
        "by": lambda heading: names((heading.changed_by,)),
        "changed": lambda heading: in_utc(heading.changed),
        "created": lambda heading: in_utc(heading.created),
        ID_COLUMN: _id_key,
    }
    return others.get(column, lambda heading: sort_key(heading.title(column)))


def _id_key(heading: Heading) -> str:
    """9 comes before 10."""
    return heading.id.zfill(_DIGITS) if heading.id.isdecimal() else heading.id.lower()
