"""Rows of cells into entries, for every format that is a table."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

import orjson

from lexicon.exchange.fields import Builder, Level
from lexicon.exchange.source import Column, Entry, NoHeaderError, Skipped, Source
from lexicon.exchange.tables.headings import assign_languages, read_heading
from lexicon.fiche import Property
from lexicon.languages import DEFAULT_LANGUAGES, parse_language
from lexicon.languages.names import file_language
from lexicon.picklists import squeezed
from lexicon.text import clean, shortened, split_places, split_values

HEADER_SEARCH = 25
_TERMS = {"term", "deprecated"}
_SHARED_BY_SYNONYMS = {"status", "forbidden", "pos", "gender"}
_SIDES = {"source", "target", "sourceterm", "targetterm", "term", "translation", "src", "tgt"}


class Row(NamedTuple):
    where: str
    cells: list[str]


def header_score(cells: Sequence[str]) -> int:
    """How many headings are understood, or 0 for a row that cannot be a header."""
    filled = [cell for cell in cells if cell.strip()]
    if not filled or max(map(len, filled)) > 200:
        return 0
    columns = [read_heading(clean(cell))[0] for cell in filled]
    roles = [column.role for column in columns]
    languages = [column.lang for column in columns if column.role == "term" and column.lang]
    known = len(roles) - roles.count("extra")
    sure = len(languages) > 1 or any(lang in DEFAULT_LANGUAGES for lang in languages)
    by_row = not languages and "language" in roles and Column("term") in columns
    alone = known == 1 and len(filled) == 2
    return known if by_row or (languages and not alone and (sure or 2 * known > len(roles))) else 0


def find_header(rows: Sequence[Row]) -> int | None:
    """Above a header there may be a title, but nothing that looks like the table itself."""
    best, best_score, widest_title = None, 0, 0
    for place, (_, cells) in enumerate(rows):
        width = sum(bool(cell.strip()) for cell in cells)
        if width > widest_title and (score := header_score(cells)) > best_score:
            best, best_score = place, score
        elif not width and best is None:
            widest_title = min(widest_title, 1)
        widest_title = max(widest_title, width)
    return best


def read_table(rows: Iterable[Row], source: Source) -> Iterator[Entry]:
    rows = iter(rows)
    first = list(islice(rows, HEADER_SEARCH))
    if not any(cell.strip() for row in first for cell in row.cells):
        return
    start, headings, columns = _layout(first, source)
    columns = [source.corrections.get(place, column) for place, column in enumerate(columns)]
    source.columns = list(zip(headings, columns, strict=True))
    if unknown := [name for name, column in source.columns if column.role == "extra" and name]:
        source.note(f"Columns kept as extra properties: {', '.join(unknown)}.")
        if any(read_heading(name)[0] == Column("term") for name in unknown):
            source.note("To read a column of terms that names no language, give --languages.")
    by_row = any(column.role == "language" for column in columns)
    # With one term a row, a concept's rows share its id.
    grouped: dict[str, tuple[str, Builder]] = {}
    grouping = by_row and sum(column.role == "term" for column in columns) == 1
    id_place = next((n for n, column in enumerate(columns) if column.role == "id"), None)
    for where, cells in chain(first[start:], rows):
        cells = list(map(clean, cells))
        if not any(cells) or cells == headings:
            continue
        if why := _misfit(cells, headings, source):
            source.skipped.append(Skipped(where, why))
            continue
        surplus = range(len(headings) + 1, len(cells) + 1)
        named = source.columns + [(f"column {n}", Column("extra")) for n in surplus]
        filled = [(name, column, cell) for (name, column), cell in zip(named, cells, strict=False)]
        file_id = cells[id_place] if id_place is not None and id_place < len(cells) else ""
        builder = grouped[file_id][1] if grouping and file_id in grouped else Builder(file_id)
        if why := (_fill_by_row if by_row else _fill)(builder, filled, source):
            source.skipped.append(Skipped(where, why))
        elif not (grouping and file_id):
            yield Entry(where, builder.build())
        elif builder.terms:
            grouped.setdefault(file_id, (where, builder))
    yield from (Entry(where, builder.build()) for where, builder in grouped.values())


def _layout(first: list[Row], source: Source) -> tuple[int, list[str], list[Column]]:
    """Where the data starts, the headings, and what they mean."""
    given = [Column("term", *parse_language(tag)) for tag in source.languages]
    place = find_header(first)
    if place is not None:
        headings = [clean(cell) for cell in first[place].cells]
        meanings = [read_heading(heading) for heading in headings]
        columns = _with_given(headings, [column for column, _ in meanings], given)
        named = {column.lang for column in columns if column.role == "term"}
        if "" in named or len(named) > 1 or named >= {column.lang for column in given}:
            if "" not in named and not named >= {column.lang for column in given}:
                source.note("The header names the languages, so --languages was not used.")
            titles = [cell for row in first[:place] for cell in row.cells if cell.strip()]
            if titles:
                source.note(f"Passed over what stands above the header: {shortened(titles[0])}")
            for _, remark in meanings:
                if remark:
                    source.note(remark)
            return place + 1, headings, columns
    if not given:
        raise NoHeaderError(
            f"{source.path.name} has no header that names its languages. "
            "Name its columns with --languages, such as --languages en,fr."
        )
    place, row = next((n, row) for n, row in enumerate(first) if any(map(str.strip, row.cells)))
    sides = [n for n, cell in enumerate(row.cells) if squeezed(re.sub(r"\d", "x", cell)) in _SIDES]
    if len(sides) == len(given) > 1:
        # A header of the kind "source, target": the user has said which languages those are.
        columns = [read_heading(cell)[0] for cell in row.cells]
        for side, column in zip(sides, given, strict=True):
            columns[side] = column
        return place + 1, [clean(cell) for cell in row.cells], assign_languages(columns)
    # As in an OmegaT glossary, the column after the terms is a comment.
    return 0, [""] * (len(given) + 1), [*given, Column("note")]


def _with_given(headings: list[str], columns: list[Column], given: list[Column]) -> list[Column]:
    """Languages given by the user go to term columns that name none, such as Begriff."""
    named = {column.lang for column in columns if column.role == "term"} - {""}
    spare = [column for column in given if column.lang not in named]
    for place, heading in enumerate(headings if named else ()):
        if place and heading == "no" and headings[place - 1] == columns[place - 1].lang:
            columns[place] = Column("term", "no")
        elif columns[place] == Column("term"):
            columns[place] = spare.pop(0) if spare else Column("extra")
    return assign_languages(columns)


def _misfit(cells: list[str], headings: list[str], source: Source) -> str:
    if len(cells) == 1 < len(headings) and cells[0].startswith("#") and any(headings):
        return "a comment"
    if any(cells[len(headings) :]) and any(headings) and source.format != "xlsx":
        return f"it has {len(cells)} cells, and the header {len(headings)}; a quote may be missing"
    return ""


Cells = list[tuple[str, Column, str]]


def _fill(builder: Builder, cells: Cells, source: Source) -> str:
    """Languages by column. A detail belongs to the nearest term column of its language."""
    groups: dict[str, list[tuple[int, list[Level]]]] = {}
    details = []
    for place, (name, (role, lang, region), cell) in enumerate(cells):
        if role not in _TERMS or not lang:
            details.append((place, name, role, lang, cell))
        elif source.wants(lang):
            terms = [builder.add_term(lang, region, text) for text in split_values(cell)]
            for term in terms if role == "deprecated" else ():
                term.fields["status"] = role
            groups.setdefault(lang, []).append((place, terms))
    for place, name, role, lang, cell in details:
        if not cell or role in ("id", "ignore") or (lang and not source.wants(lang)):
            continue
        name = name or f"column {place + 1}"
        terms = _terms_before(groups[lang], place) if lang in groups else []
        if role == "json" and _read_json_extra(builder, lang, terms, cell):
            continue
        if role == "subject":
            builder.subjects += split_values(cell)
        elif not lang and role in _SHARED_BY_SYNONYMS:
            for its_lang, term in builder.all_terms():
                builder.of_term(its_lang, term, name, cell, role)
        elif not lang and role == "definition" and groups:
            builder.of_language(next(iter(groups)), name, cell, role)
        elif not lang:
            builder.of_concept(name, cell, "" if role == "extra" else role)
        elif role in ("definition", "extra", "json") or not terms:
            builder.of_language(lang, name, cell, role)
        else:
            _spread(builder, lang, terms, name, role, cell)
    return ""


def _terms_before(columns: list[tuple[int, list[Level]]], place: int) -> list[Level]:
    """Those of the last term column before a place, or else of the first."""
    return next((terms for at, terms in reversed(columns) if at < place), columns[0][1])


def _spread(
    builder: Builder, lang: str, terms: list[Level], name: str, role: str, cell: str
) -> None:
    """A cell holds a value for each synonym, ` | ` between them, or one for the lot."""
    values = split_places(cell)
    if len(values) != len(terms):
        values = [cell] * (len(terms) if role in _SHARED_BY_SYNONYMS else 1)
    for term, value in zip(terms, values, strict=False):
        if role == "region":
            term.fields["region"] = value
        else:
            builder.of_term(lang, term, name, value, role)


def _read_json_extra(builder: Builder, lang: str, terms: list[Level], cell: str) -> bool:
    """Our own export's `extra` columns: the section's properties, then each term's."""
    try:
        lists = [
            [Property(name + "", value + "") for name, value in its] for its in orjson.loads(cell)
        ]
    except (ValueError, TypeError):
        return False
    levels = [builder.section(lang), *terms] if lang else [builder.concept]
    if len(lists) != len(levels):
        return False
    for level, properties in zip(levels, lists, strict=True):
        level.extra += properties
    return True


def _fill_by_row(builder: Builder, cells: Cells, source: Source) -> str:
    """Languages by row: the first term column goes with the first language column, and so on."""
    tags = [cell for _, column, cell in cells if column.role == "language"]
    texts = [cell for _, column, cell in cells if column.role == "term"]
    pairs = [
        (tag, file_language(tag), text) for tag, text in zip(tags, texts, strict=False) if text
    ]
    if unknown := [tag for tag, found, _ in pairs if not found]:
        return f"unknown language {shortened(unknown[0], 20)!r}"
    terms = [
        (found[0], builder.add_term(*found, text))
        for _, found, text in pairs
        if found and source.wants(found[0])
    ]
    for name, (role, _, _), cell in cells:
        if role == "subject":
            builder.subjects += [
                part.strip()
                for value in split_values(cell)
                for part in value.split(";")
                if part.strip()
            ]
        elif role not in ("id", "language", "term", "ignore") and terms:
            if len(texts) > 1 and role in ("extra", "note", "source"):
                builder.of_concept(name, cell)
            else:
                lang, term = terms[0 if role == "definition" else -1]
                builder.of_term(lang, term, name, cell, "" if role == "extra" else role)
    return ""
