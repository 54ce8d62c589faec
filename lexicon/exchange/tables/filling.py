"""Putting one row's cells into an entry."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import orjson

from lexicon.changes.references import RELATIONS, reference_name
from lexicon.exchange.fields import EntryBuilder, Level
from lexicon.exchange.source import SHARED_ROLES, TERM_ROLES, Column, Source
from lexicon.exchange.tables.layout import Layout
from lexicon.exchange.tables.synonyms import DASHES, Cutter
from lexicon.fiche import Property
from lexicon.languages.names import file_language
from lexicon.picklists import is_no, is_yes, status_of
from lexicon.text import clean_term, counted, shortened, split_values

_NOT_DETAILS = TERM_ROLES | {"id", "concept", "language", "ignore"}
#: How much of an example is looked at, and the width to which a remark shortens that.
_EXAMPLE_READ = 100
_EXAMPLE_WIDTH = 24
_TAG_WIDTH = 20

#: By the place of a column: the terms that its cell has given.
_TermsByPlace = dict[int | None, list[Level]]


class RowError(Exception):
    """This row cannot be read, and is skipped."""


class _Detail(NamedTuple):
    """A column that holds no terms, but says something of them or of the concept.

    `owner` is the place of the terms that it is about. `repeated` headings follow each term.
    """

    place: int
    name: str
    column: Column
    owner: int | None
    repeated: bool


class Filler:
    """Puts the rows of one table into entries, and counts what becomes extra properties."""

    def __init__(self, layout: Layout, cutter: Cutter, source: Source) -> None:
        self._layout = layout
        self._cutter = cutter
        self._source = source
        columns = list(enumerate(layout.columns))
        self._terms = [(place, column) for place, column in columns if column.role in TERM_ROLES]
        self._tag_places = [place for place, column in columns if column.role == "language"]
        self._repeats = Counter(layout.headings)
        details = [
            self._detail(place) for place, column in columns if column.role not in _NOT_DETAILS
        ]
        # A "preferred" column qualifies the status, so it is read after it.
        self._details = sorted(details, key=lambda detail: detail.column.role == "preferred")
        #: By heading: how many cells became extra properties, and the first of them.
        self._kept: Counter[str] = Counter()
        self._examples: dict[str, str] = {}

    def fill(self, builder: EntryBuilder, cells: Sequence[str]) -> None:
        """Add a row to an entry. There must be a cell for each column, and may be more."""
        terms = self._add_terms(builder, cells)
        for detail in self._details:
            cell = cells[detail.place]
            if cell and (cell not in DASHES or self._layout.is_ours):
                if detail.column.role in RELATIONS:
                    builder.concept.keep(reference_name(detail.name, detail.column.role), cell)
                elif self._tag_places:
                    self._add_to_pair(builder, detail, cell, terms)
                elif not detail.column.lang:
                    self._add_to_row(builder, detail, cell, terms)
                elif self._source.wants(detail.column.lang):
                    self._add_to_language(builder, detail, cell, terms.get(detail.owner, []))
        for place in range(len(self._layout.columns), len(cells)):
            if cells[place]:
                self._keep(builder.concept, f"column {place + 1}", cells[place])

    def remark_on_extras(self, *, but: Sequence[str]) -> None:
        """Tell the user which columns became extra properties, `but` for these headings."""
        columns = []
        for name, count in self._kept.items():
            if name in but:
                continue
            example = shortened(
                " ".join(self._examples[name][:_EXAMPLE_READ].split()), _EXAMPLE_WIDTH
            )
            columns.append(f"{name} ({counted(count, 'cell')}, such as “{example}”)")
        if columns:
            self._source.note(f"Columns kept as extra properties: {', '.join(columns)}.")

    def _detail(self, place: int) -> _Detail:
        """A column of details, with the nearest terms of its language as its owner.

        That is the one before it, or for a term's id the one after it.
        """
        heading, column = self._layout.headings[place], self._layout.columns[place]
        repeated = bool(heading) and self._repeats[heading] > 1
        owners = [
            owner
            for owner, terms in self._terms
            if terms.lang == column.lang
            and (terms.region == column.region or not (terms.region and column.region))
            and (terms.role == "term" or repeated)
        ]
        before = [owner for owner in owners if owner < place]
        after = [owner for owner in owners if owner > place]
        nearest = [*after, *before] if column.role == "term_id" else [*reversed(before), *after]
        name = heading or f"column {place + 1}"
        return _Detail(place, name, column, next(iter(nearest), None), repeated)

    def _add_terms(self, builder: EntryBuilder, cells: Sequence[str]) -> _TermsByPlace:
        """Add a row's terms, and return those that each column has given."""
        added: _TermsByPlace = {}
        columns = self._tagged(cells) if self._tag_places else self._terms
        for place, (role, lang, region) in columns:
            if lang and self._source.wants(lang) and cells[place]:
                texts = self._cutter.terms(cells[place], is_list=role != "term")
                terms = added[place] = [self._term(builder, lang, region, text) for text in texts]
                if role == "deprecated":
                    for term in terms:
                        term.fields["status"] = role
                elif role == "abbreviation":
                    for term in terms:
                        term.keep("termType", role)
        return added

    def _term(self, builder: EntryBuilder, lang: str, region: str, text: str) -> Level:
        """Add a term, or find it: the rows of one concept may each repeat it."""
        if self._layout.joins_rows:
            for known in builder.terms.get(lang, ()):
                if (known.fields["text"], known.fields["region"]) == (clean_term(text), region):
                    return known
        return builder.add_term(lang, region, text)

    def _tagged(self, cells: Sequence[str]) -> list[tuple[int, Column]]:
        """The columns of terms, in the languages that this row names.

        The first column of terms goes with the first column of languages, and so on.
        """
        tagged = []
        for place, tag_place in zip(self._layout.term_places(), self._tag_places, strict=False):
            if cells[place]:
                tag = file_language(cells[tag_place])
                if not tag:
                    raise RowError(f"unknown language {shortened(cells[tag_place], _TAG_WIDTH)!r}")
                tagged.append((place, Column("term", *tag)))
        return tagged

    def _add_to_pair(
        self, builder: EntryBuilder, detail: _Detail, cell: str, terms: _TermsByPlace
    ) -> None:
        """Add a detail where each row names its languages.

        It is about the row's last term, and a definition about the first. A subject is the
        concept's, and so is a note, a source or an extra property in a row of several languages.
        """
        role = detail.column.role
        if role == "subject":
            parts = (part.strip() for value in split_values(cell) for part in value.split(";"))
            builder.subjects += filter(None, parts)
        elif len(self._tag_places) > 1 and role in ("extra", "note", "source"):
            builder.of_concept(detail.name, cell)
        else:
            groups = list(filter(None, terms.values()))
            if not groups:
                return
            synonyms = groups[0 if role == "definition" else -1]
            lang = next(lang for lang, term in builder.all_terms() if term is synonyms[0])
            self._spread(builder, lang, synonyms, detail, cell)

    def _add_to_row(
        self, builder: EntryBuilder, detail: _Detail, cell: str, terms: _TermsByPlace
    ) -> None:
        """Add a detail that is in no language, to the concept or to all of its terms."""
        role = detail.column.role
        if role == "json" and _read_own_extra([builder.concept], cell):
            return
        if role == "subject":
            builder.subjects += split_values(cell)
        elif role in SHARED_ROLES and terms:
            for place, column in self._terms:
                self._spread(builder, column.lang, terms.get(place, []), detail, cell)
        elif role in ("source", "note"):
            builder.of_concept(detail.name, cell, role)
        else:
            self._keep(builder.concept, detail.name, cell)

    def _add_to_language(
        self, builder: EntryBuilder, detail: _Detail, cell: str, terms: list[Level]
    ) -> None:
        """Add a detail in one language, to its section or to the `terms` that it is about."""
        role, lang, region = detail.column
        if role == "definition":
            builder.define(lang, region, cell)
        elif role == "subject":
            builder.subjects += split_values(cell)
        elif role == "json" and _read_own_extra([builder.section(lang), *terms], cell):
            return
        elif terms and (detail.repeated or role not in ("extra", "json")):
            self._spread(builder, lang, terms, detail, cell)
        elif role in ("extra", "json") or not (detail.repeated or self._source.replacing):
            self._keep(builder.section(lang), detail.name, cell)

    def _spread(
        self, builder: EntryBuilder, lang: str, terms: list[Level], detail: _Detail, cell: str
    ) -> None:
        """Give terms a cell's values: one for each synonym, or one for the lot."""
        role = detail.column.role
        values = self._cutter.values(cell, len(terms))
        shared = role in SHARED_ROLES
        if len(values) != len(terms) and not (shared and 1 < len(values) < len(terms)):
            values = [cell] * (len(terms) if shared else 1)
        for term, value in zip(terms, values, strict=False):
            if role == "region":
                term.fields["region"] = value
            elif role == "preferred":
                _prefer(term, detail.name, value)
            elif role == "extra" and not self._tag_places:
                self._keep(term, detail.name, value)
            elif not (role == "forbidden" and is_no(value)):
                builder.of_term(lang, term, detail.name, value, "" if role == "extra" else role)

    def _keep(self, level: Level, name: str, value: str) -> None:
        """Keep a value as an extra property, and count it for the remark."""
        if value:
            level.keep(name, value)
            self._examples.setdefault(name, value)
            self._kept[name] += 1


def _prefer(term: Level, name: str, value: str) -> None:
    """Apply a cell of a "preferred" column to a term's status.

    Beside such a column, "approved" only means that a term may be used.
    """
    status = term.fields.get("status")
    if status == "deprecated":
        return
    if is_yes(value) or status_of(value) == "preferred":
        term.fields["status"] = "preferred"
    elif not is_no(value):
        term.keep(name, value)
    elif status == "preferred":
        term.fields["status"] = "admitted"


def _read_own_extra(levels: list[Level], cell: str) -> bool:
    """Read a cell of our own export's `extra` columns, and return whether it was one.

    It has, as JSON, a list of properties for each level.
    """
    try:
        # Adding "" raises a TypeError for anything but text.
        lists = [
            [Property(name + "", value + "") for name, value in pairs]
            for pairs in orjson.loads(cell)
        ]
    except (ValueError, TypeError):
        return False
    if len(lists) != len(levels):
        return False
    for level, properties in zip(levels, lists, strict=True):
        level.extra += properties
    return True
