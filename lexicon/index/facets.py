"""Facets: for each row some values, such as its subjects, of which each is stored once."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from functools import cached_property, partial
from itertools import compress

import numpy as np

from lexicon.fiche import Link
from lexicon.heading import Heading, Trait, heading_of, terms_in
from lexicon.index.rows import Rows
from lexicon.index.volume import Documents, Part
from lexicon.support.arrays import Arrays, Groups, Mask, Places, Texts
from lexicon.text import words

RETIRED, CONFLICT = "retired", "conflict"
LINK = "link"
_TRAIT_APART = "\0"

#: They are kept together, as every search or card needs some. All but the links have few values.
_COMMON: dict[str, Callable[[Heading], Iterable[str]]] = {
    "language": lambda heading: heading.terms,
    "subject": lambda heading: dict.fromkeys(heading.subjects),
    "source": Heading.each_source,
    "whole source": lambda heading: heading.sources,
    "trait": lambda heading: map(_TRAIT_APART.join, heading.traits),
    "by": lambda heading: filter(None, [heading.changed_by]),
    "state": lambda heading: _states(heading),
    LINK: lambda heading: map(link_value, dict.fromkeys(heading.links)),
}


class _FacetValues:
    """One facet of one volume: its values, and for each the rows that have it."""

    def __init__(self, name: str, arrays: Arrays) -> None:
        self.values, self._groups = Texts(arrays, name), Groups(arrays, f"{name} rows")

    @staticmethod
    def arrays(name: str, values_of_rows: Iterable[Iterable[str]]) -> Arrays:
        rows_of = defaultdict(list)
        for row, values in enumerate(values_of_rows):
            for value in values:
                rows_of[value].append(row)
        groups = Groups.arrays(f"{name} rows", list(rows_of.values()))
        return {**Texts.arrays(name, rows_of), **groups}

    def rows_where(self, test: Callable[[str], bool]) -> Places:
        passes = np.fromiter(map(test, self.values), bool, len(self.values))
        sizes = np.diff(self._groups.starts).astype(np.intp)
        rows: Places = self._groups.members[np.repeat(passes, sizes)].astype(np.intp)
        return rows

    def rows_with(self, value: str) -> list[int]:
        if (place := self._places.get(value)) is None:
            return []
        rows: list[int] = self._groups[place].tolist()
        return rows

    @cached_property
    def _places(self) -> dict[str, int]:
        return {value: place for place, value in enumerate(self.values)}

    def counts(self, among: Mask) -> dict[str, int]:
        counted = among.take(self._groups.members)
        counts = np.add.reduceat(counted, self._groups.starts[:-1].astype(np.intp), dtype=np.intp)
        return dict(compress(zip(self.values, counts.tolist(), strict=True), counts.tolist()))


class Facets:
    """Besides the common ones, `id`, `created` and `changed` are facets."""

    def __init__(self, rows: Rows) -> None:
        self.rows = rows

    @cached_property
    def live(self) -> Mask:
        """The rows that are alive and not retired."""
        return self.rows.alive & ~self.having("state", RETIRED)

    def live_row(self, fiche_id: str) -> int | None:
        row = self.rows.row_of(fiche_id)
        return row if row is not None and self.live[row] else None

    def having(self, name: str, value: str) -> Mask:
        return self.where(name, lambda other: other == value)

    def having_any(self, name: str) -> Mask:
        return self.where(name, lambda _: True)

    def where(self, name: str, test: Callable[[str], bool]) -> Mask:
        """The rows with a value that passes. Each value is tested once, however many have it."""
        found = np.zeros(len(self.rows), bool)
        for first, column in self._columns(name):
            found[first + column.rows_where(test)] = True
        return found

    def rows_with(self, name: str, value: str) -> list[int]:
        """As `having`, for whoever asks for many values in turn."""
        columns = self._columns(name)
        return [first + row for first, column in columns for row in column.rows_with(value)]

    def with_trait(self, test: Callable[[Trait], bool]) -> Mask:
        return self.where("trait", lambda value: test(_trait(value)))

    def traits(self) -> list[Trait]:
        return list(map(_trait, self.counts("trait")))

    def counts(self, name: str, among: Mask | None = None) -> Counter[str]:
        """How often each value occurs, in the live rows or else `among` these."""
        return _counts(self._columns(name), self.live if among is None else among)

    def word_counts(self, lang: str) -> Counter[str]:
        """How often each word stands in the live fiches' terms."""
        part = Part(f"words {lang}", build_words, _read_words, (lang,), f"Counting words ({lang})")
        return _counts(self.rows.each(part), self.live)

    def _columns(self, name: str) -> list[tuple[int, _FacetValues]]:
        if name in _COMMON:
            return [(first, columns[name]) for first, columns in self.rows.each(_COMMON_PART)]
        return self.rows.each(_OWN_PARTS[name])


def link_value(link: Link) -> str:
    return f"{link.type} {link.to}"


def build_common(documents: Documents) -> Arrays:
    headings = list(map(heading_of, documents))
    columns = (_FacetValues.arrays(name, map(values, headings)) for name, values in _COMMON.items())
    return {name: array for column in columns for name, array in column.items()}


def build_field(documents: Documents, name: str) -> Arrays:
    return _FacetValues.arrays(name, ([document.get(name, "")] for document in documents))


def build_words(documents: Documents, lang: str) -> Arrays:
    return _FacetValues.arrays("word", (words("\n".join(terms_in(d, lang))) for d in documents))


def _read_common(arrays: Arrays) -> dict[str, _FacetValues]:
    return {name: _FacetValues(name, arrays) for name in _COMMON}


_read_words = partial(_FacetValues, "word")
_COMMON_PART = Part("facets", build_common, _read_common)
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


def _states(heading: Heading) -> list[str]:
    states = {RETIRED: heading.retired, CONFLICT: heading.conflicted}
    return [state for state, holds in states.items() if holds]


def _trait(value: str) -> Trait:
    return Trait(*value.split(_TRAIT_APART, 2))
