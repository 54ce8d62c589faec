"""Finding the row of headings, among titles above it and terms below."""

from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

from lexicon.exchange.source import TERM_ROLES, Column
from lexicon.exchange.tables.headings import LONGEST_HEADING, UNKNOWN, read_heading
from lexicon.exchange.tables.table import Row
from lexicon.languages import DEFAULT_LANGUAGES
from lexicon.text import clean

#: A header is sought in so many rows.
HEADER_SEARCH = 25


class Header(NamedTuple):
    """A table's headings, which take the rows from `place` to just before `end`.

    `score` counts the headings that are understood.
    """

    place: int
    end: int
    headings: list[str]
    score: int


def find_header(rows: Sequence[Row]) -> Header | None:
    """The row that names the languages."""
    scores = {place: _naming_languages(rows[place].cells) for place in _candidates(rows)}
    return _best(rows, scores)


def find_fields(rows: Sequence[Row], languages: Sequence[str]) -> Header | None:
    """A header such as "Term, Definition", which leaves the languages for the user to name."""
    # Such words are terms too, so this header must not stand right under what could be entries.
    places = (
        place for place in _candidates(rows) if not place or not _may_be_entry(rows[place - 1])
    )
    return _best(rows, {place: _naming_fields(rows[place].cells, languages) for place in places})


def first_row_as_header(rows: Sequence[Row]) -> Header:
    """The first row that is not blank as a header, whatever it says."""
    place = next(place for place, row in enumerate(rows) if any(map(str.strip, row.cells)))
    return _header_at(rows, place, 0)


def repeats_header(cells: Sequence[str], headings: Sequence[str]) -> bool:
    """Whether a row says what the header says, perhaps in other words: German, under Deutsch."""
    filled = 0
    for cell, heading in zip(cells, headings, strict=False):
        if cell:
            column = read_heading(cell).column
            if cell != heading and (column == UNKNOWN or column != read_heading(heading).column):
                return False
            filled += 1
    return filled > 1


def _candidates(rows: Sequence[Row]) -> list[int]:
    """The places of the rows that could be the header.

    Above a header there may be a title, but nothing that looks like the table itself.
    """
    rows = rows[:HEADER_SEARCH]
    widths = [sum(bool(cell.strip()) for cell in row.cells) for row in rows]
    places: list[int] = []
    widest = 0
    seems_table = False
    for place, (row, width) in enumerate(zip(rows, widths, strict=True)):
        if width > widest:
            places.append(place)
            seems_table = seems_table or _naming_languages(row.cells) > 0
        elif not width and not seems_table:
            widest = min(widest, 1)
        # The commas of a title or a comment can make it wider than the table.
        sticks_out = not widest and width > max(widths[place + 1 :], default=width)
        if seems_table or not (sticks_out or "".join(row.cells[:1]).startswith("# ")):
            widest = max(widest, width)
    return places


def _may_be_entry(row: Row) -> bool:
    filled = list(filter(str.strip, row.cells))
    return len(filled) > 1 and not filled[0].startswith("#")


def _best(rows: Sequence[Row], scores: dict[int, int]) -> Header | None:
    """The header with the highest score, or None if no row has scored."""
    place = max(scores, key=scores.__getitem__, default=None)
    if place is None or not scores[place]:
        return None
    return _header_at(rows, place, scores[place])


def _columns(cells: Sequence[str]) -> list[Column]:
    """What the filled cells would mean as headings. None do, in a row that cannot be a header."""
    filled = [clean(cell) for cell in cells if cell.strip()]
    if any(len(cell) > LONGEST_HEADING for cell in filled):
        return []
    columns = [read_heading(cell).column for cell in filled]
    # "German, allemand" is an entry of a glossary.
    is_entry = len(columns) == len(set(filled)) == 2 and columns[0] == columns[1]
    return [] if is_entry and columns[0].lang else columns


def _naming_languages(cells: Sequence[str]) -> int:
    """How many headings are understood, or 0 if the row is no header that names languages."""
    columns = _columns(cells)
    known = sum(column.role != "extra" for column in columns)
    languages = [column.lang for column in columns if column.role == "term" and column.lang]
    if not languages:
        return known if Column("language") in columns and Column("term") in columns else 0
    if known == 1 and len(columns) == 2:
        return 0
    sure = len(languages) > 1 or languages[0] in DEFAULT_LANGUAGES
    return known if sure or 2 * known > len(columns) or Column("term") in columns else 0


def _naming_fields(cells: Sequence[str], languages: Sequence[str]) -> int:
    """How many headings are understood, or 0 if the row is no header that names fields."""
    columns = _columns(cells)
    known = [column for column in columns if column.role != "extra"]
    named = {column.lang for column in known if column.role == "term"} - {""}
    if len(named) == 1 and named <= set(languages):
        return len(known) if len(set(known)) == len(known) else 0
    # "Comment, Kommentar" is an entry too, and so is "source" at the top of a list.
    roles = {column.role for column in known}
    if len(roles) == 1 and len(known) == len(columns) and roles != {"term"}:
        return 0
    described = any(column.role == "definition" for column in columns[max(len(languages), 1) :])
    termed = len(known) > 1 and not roles.isdisjoint(TERM_ROLES)
    return len(known) if described or termed or 2 * len(known) > len(columns) else 0


def _header_at(rows: Sequence[Row], place: int, score: int) -> Header:
    """The header that begins at a row, joined with the next if that has its subheadings."""
    headings = [clean(cell) for cell in rows[place].cells]
    below = [clean(cell) for cell in rows[place + 1].cells] if place + 1 < len(rows) else []
    if not _are_subheadings(headings, below):
        return Header(place, place + 1, headings, score)
    joined = []
    above = ""
    for heading, subheading in zip_longest(headings, below, fillvalue=""):
        above = heading or above
        has_both = subheading and subheading != heading
        joined.append(f"{above} {subheading}".strip() if has_both else heading)
    return Header(place, place + 2, joined, score)


def _are_subheadings(headings: list[str], below: list[str]) -> bool:
    """Whether a language stands over several columns, whose fields are named in the next row."""
    pairs = list(zip_longest(headings, below, fillvalue=""))
    fields = [read_heading(cell).column for heading, cell in pairs if cell and cell != heading]
    spanned = any(cell and not heading for heading, cell in pairs)
    known = sum(field != UNKNOWN for field in fields)
    return spanned and Column("term") in fields and 4 * known > 3 * len(fields)
