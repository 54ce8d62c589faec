"""Facets: for each row some values, such as its subjects, of which each is stored once."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from functools import cached_property, partial
from itertools import compress
from operator import attrgetter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lexicon.fiche import Link
from lexicon.heading import Heading, Trait, heading_of, terms_in
from lexicon.index.rows import Rows
from lexicon.index.volume import Documents, Part
from lexicon.support.arrays import Arrays, Groups, Mask, Places, Texts
from lexicon.text import words

RETIRED = "retired"
CONFLICT = "conflict"
LINK = "link"
#: Stands between the fields of a trait, in its value.
_TRAIT_APART = "\0"


def _subjects(heading: Heading) -> Iterable[str]:
    return dict.fromkeys(heading.subjects)


def _traits(heading: Heading) -> Iterable[str]:
    return map(_TRAIT_APART.join, heading.traits)


def _last_author(heading: Heading) -> Iterable[str]:
    return [heading.changed_by] if heading.changed_by else []


def _states(heading: Heading) -> Iterable[str]:
    states = {RETIRED: heading.retired, CONFLICT: heading.conflicted}
    return [state for state, holds in states.items() if holds]


def _links(heading: Heading) -> Iterable[str]:
    return map(link_value, dict.fromkeys(heading.links))


#: The common facets, each with what gives a fiche's values. They are kept together, as every
#: search or card needs some. All but the links have few values.
_COMMON: dict[str, Callable[[Heading], Iterable[str]]] = {
    "language": attrgetter("terms"),
    "subject": _subjects,
    "source": Heading.each_source,
    "whole source": attrgetter("sources"),
    "trait": _traits,
    "by": _last_author,
    "state": _states,
    LINK: _links,
}


class _FacetValues:
    """One facet of one volume: its values, and for each the rows that have it."""

    def __init__(self, name: str, arrays: Arrays) -> None:
        self.values = Texts(arrays, name)
        self._groups = Groups(arrays, f"{name} rows")

    @staticmethod
    def arrays(name: str, values_of_rows: Iterable[Iterable[str]]) -> Arrays:
        """The arrays of a facet, given the values of each row in turn."""
        rows_of = defaultdict(list)
        for row, values in enumerate(values_of_rows):
            for value in values:
                rows_of[value].append(row)
        groups = Groups.arrays(f"{name} rows", list(rows_of.values()))
        return {**Texts.arrays(name, rows_of), **groups}

    def rows_where(self, test: Callable[[str], bool]) -> Places:
        """The rows of each value that passes. A row comes once for each such value."""
        passes = np.fromiter(map(test, self.values), bool, len(self.values))
        sizes = np.diff(self._groups.starts).astype(np.intp)
        rows: Places = self._groups.members[np.repeat(passes, sizes)].astype(np.intp)
        return rows

    def rows_with(self, value: str) -> list[int]:
        place = self._places.get(value)
        if place is None:
            return []
        rows: list[int] = self._groups[place].tolist()
        return rows

    @cached_property
    def _places(self) -> dict[str, int]:
        return {value: place for place, value in enumerate(self.values)}

    def counts(self, among: Mask) -> dict[str, int]:
        """How often each value occurs `among` some rows. Those that do not are left out."""
        counted = among.take(self._groups.members)
        counts = np.add.reduceat(counted, self._groups.starts[:-1].astype(np.intp), dtype=np.intp)
        return dict(compress(zip(self.values, counts.tolist(), strict=True), counts.tolist()))


class Facets:
    """Finds and counts the rows of a whole lexicon by the values of their facets.

    Besides the common ones, `id`, `created` and `changed` are facets.
    """

    def __init__(self, rows: Rows) -> None:
        self.rows = rows

    @cached_property
    def live(self) -> Mask:
        """The rows that are alive and not retired."""
        return self.rows.alive & ~self.having("state", RETIRED)

    def live_row(self, fiche_id: str) -> int | None:
        """The row of a fiche, or None if it is missing or retired."""
        row = self.rows.row_of(fiche_id)
        return row if row is not None and self.live[row] else None

    def having(self, name: str, value: str) -> Mask:
        """The rows with this value of a facet, dead and retired ones included."""
        return self.where(name, lambda other: other == value)

    def having_any(self, name: str) -> Mask:
        """The rows with any value of a facet."""
        return self.where(name, lambda _: True)

    def where(self, name: str, test: Callable[[str], bool]) -> Mask:
        """The rows with a value that passes. Each value is tested once, however many have it."""
        found = np.zeros(len(self.rows), bool)
        for first, column in self._columns(name):
            found[first + column.rows_where(test)] = True
        return found

    def rows_with(self, name: str, value: str) -> list[int]:
        """As `having`, but as a list, for whoever asks for many values in turn."""
        columns = self._columns(name)
        return [first + row for first, column in columns for row in column.rows_with(value)]

    def with_trait(self, test: Callable[[Trait], bool]) -> Mask:
        """The rows with a trait that passes."""
        return self.where("trait", lambda value: test(_trait(value)))

    def traits(self) -> list[Trait]:
        """The traits that some live fiche has."""
        return list(map(_trait, self.counts("trait")))

    def counts(self, name: str, among: Mask | None = None) -> Counter[str]:
        """How often each value occurs, in the live rows or else `among` these."""
        return _counts(self._columns(name), self.live if among is None else among)

    def word_counts(self, lang: str) -> Counter[str]:
        """How often each word stands in the live fiches' terms."""
        part = Part(f"words {lang}", build_words, _read_words, (lang,), f"Counting words ({lang})")
        return _counts(self.rows.each(part), self.live)

    def _columns(self, name: str) -> list[tuple[int, _FacetValues]]:
        """That facet of each volume, with the volume's first row."""
        if name in _COMMON:
            return [(first, columns[name]) for first, columns in self.rows.each(_COMMON_PART)]
        return self.rows.each(_OWN_PARTS[name])


def link_value(link: Link) -> str:
    """A link as a value of its facet: `broader c2`."""
    return f"{link.type} {link.to}"


def build_common(documents: Documents) -> Arrays:
    """The arrays of all the common facets of a volume."""
    headings = list(map(heading_of, documents))
    arrays: dict[str, NDArray[Any]] = {}
    for name, values_of in _COMMON.items():
        arrays |= _FacetValues.arrays(name, map(values_of, headings))
    return arrays


def build_field(documents: Documents, name: str) -> Arrays:
    """The arrays of a facet that is one key of the fiche's JSON, such as its id."""
    return _FacetValues.arrays(name, ([document.get(name, "")] for document in documents))


def build_words(documents: Documents, lang: str) -> Arrays:
    """The arrays of a facet whose values are the words of the terms in a language."""
    words_of_rows = (words("\n".join(terms_in(document, lang))) for document in documents)
    return _FacetValues.arrays("word", words_of_rows)


def _read_common(arrays: Arrays) -> dict[str, _FacetValues]:
    return {name: _FacetValues(name, arrays) for name in _COMMON}


_read_words = partial(_FacetValues, "word")
_COMMON_PART = Part("facets", build_common, _read_common)
#: The facets that have a part each.
_OWN_PARTS = {
    name: Part(name, build_field, partial(_FacetValues, name), (name,))
    for name in ("id", "created", "changed")
}


def _counts(columns: list[tuple[int, _FacetValues]], among: Mask) -> Counter[str]:
    total: dict[str, int] = {}
    for first, column in columns:
        found = column.counts(among[first:])
        for value in found.keys() & total.keys():
            found[value] += total[value]
        total |= found
    return Counter(total)


def _trait(value: str) -> Trait:
    return Trait(*value.split(_TRAIT_APART, 2))
