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


class RowError(Exception):
    """This row cannot be read, and is skipped."""


class _Detail(NamedTuple):
    """`owner` is the place of the terms that it is about. `repeated` headings follow each term."""

    place: int
    name: str
    column: Column
    owner: int | None
    repeated: bool


class Filler:
    def __init__(self, layout: Layout, cutter: Cutter, source: Source) -> None:
        self._layout, self._cutter, self._source = layout, cutter, source
        columns = list(enumerate(layout.columns))
        self._terms = [(place, column) for place, column in columns if column.role in TERM_ROLES]
        self._tag_places = [place for place, column in columns if column.role == "language"]
        self._repeats = Counter(layout.headings)
        details = [self._detail(place) for place, c in columns if c.role not in _NOT_DETAILS]
        # A "preferred" column qualifies the status, so it is read after it.
        self._details = sorted(details, key=lambda detail: detail.column.role == "preferred")
        #: By heading: how many cells became extra properties, and the first of them.
        self._kept: Counter[str] = Counter()
        self._examples: dict[str, str] = {}

    def fill(self, builder: EntryBuilder, cells: Sequence[str]) -> None:
        """There must be a cell for each column, and may be more."""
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
        columns = []
        for name, count in self._kept.items():
            if name in but:
                continue
            example = shortened(" ".join(self._examples[name][:100].split()), 24)
            columns.append(f"{name} ({counted(count, 'cell')}, such as “{example}”)")
        if columns:
            self._source.note(f"Columns kept as extra properties: {', '.join(columns)}.")

    def _detail(self, place: int) -> _Detail:
        heading, column = self._layout.headings[place], self._layout.columns[place]
        repeated = bool(heading) and self._repeats[heading] > 1
        owners = [
            at
            for at, terms in self._terms
            if terms.lang == column.lang
            and (terms.region == column.region or not (terms.region and column.region))
            and (terms.role == "term" or repeated)
        ]
        before = [at for at in owners if at < place]
        after = [at for at in owners if at > place]
        nearest = [*after, *before] if column.role == "term_id" else [*reversed(before), *after]
        name = heading or f"column {place + 1}"
        return _Detail(place, name, column, next(iter(nearest), None), repeated)

    def _add_terms(
        self, builder: EntryBuilder, cells: Sequence[str]
    ) -> dict[int | None, list[Level]]:
        """The terms that each column has given."""
        added: dict[int | None, list[Level]] = {}
        for place, (role, lang, region) in self._tagged(cells) if self._tag_places else self._terms:
            if lang and self._source.wants(lang) and cells[place]:
                texts = self._cutter.terms(cells[place], is_list=role != "term")
                terms = added[place] = [self._term(builder, lang, region, text) for text in texts]
                for term in terms if role != "term" else ():
                    if role == "deprecated":
                        term.fields["status"] = role
                    elif role == "abbreviation":
                        term.keep("termType", role)
        return added

    def _term(self, builder: EntryBuilder, lang: str, region: str, text: str) -> Level:
        """The rows of one concept may each repeat a term."""
        for known in builder.terms.get(lang, ()) if self._layout.joins_rows else ():
            if (known.fields["text"], known.fields["region"]) == (clean_term(text), region):
                return known
        return builder.add_term(lang, region, text)

    def _tagged(self, cells: Sequence[str]) -> list[tuple[int, Column]]:
        """The first column of terms goes with the first column of languages, and so on."""
        tagged = []
        for place, tag_place in zip(self._layout.term_places(), self._tag_places, strict=False):
            if cells[place]:
                if not (tag := file_language(cells[tag_place])):
                    raise RowError(f"unknown language {shortened(cells[tag_place], 20)!r}")
                tagged.append((place, Column("term", *tag)))
        return tagged

    def _add_to_pair(
        self,
        builder: EntryBuilder,
        detail: _Detail,
        cell: str,
        terms: dict[int | None, list[Level]],
    ) -> None:
        """Where each row names its languages, a detail is of its last term."""
        role = detail.column.role
        if role == "subject":
            parts = (part.strip() for value in split_values(cell) for part in value.split(";"))
            builder.subjects += filter(None, parts)
        elif len(self._tag_places) > 1 and role in ("extra", "note", "source"):
            builder.of_concept(detail.name, cell)
        elif groups := list(filter(None, terms.values())):
            synonyms = groups[0 if role == "definition" else -1]
            lang = next(lang for lang, term in builder.all_terms() if term is synonyms[0])
            self._spread(builder, lang, synonyms, detail, cell)

    def _add_to_row(
        self,
        builder: EntryBuilder,
        detail: _Detail,
        cell: str,
        terms: dict[int | None, list[Level]],
    ) -> None:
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
        """A cell holds a value for each synonym, or one for the lot."""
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
        if value:
            level.keep(name, value)
            self._examples.setdefault(name, value)
            self._kept[name] += 1


def _prefer(term: Level, name: str, value: str) -> None:
    """Beside such a column, "approved" only means that a term may be used."""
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
    """Our own export's `extra` columns have, as JSON, a list of properties for each level."""
    try:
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
