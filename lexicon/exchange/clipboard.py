"""Cells as a spreadsheet puts them on the clipboard: tabs between them, and a row a line."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

from lexicon.exchange.tables.delimited import guarded, unguarded
from lexicon.exchange.tables.header import HEADER_SEARCH, find_header
from lexicon.exchange.tables.headings import term_heading
from lexicon.exchange.tables.table import Row
from lexicon.text import clean

PastedCells = list[list[str]]

#: Excel puts quotes only around a cell that needs them. Any others are part of the text,
#: unless every cell has them.
_CELL = re.compile(r'(?:"(?P<quoted>(?:[^"]|"")*+)"(?=[\t\n])|(?P<bare>[^\t\n]*))(?P<end>[\t\n])')
_NEEDS_QUOTES = re.compile(r'[\t\n"]')


def pasted_cells(text: str) -> PastedCells:
    """The filled rows of pasted cells. There are none if this is ordinary text."""
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    rows: PastedCells = [[]]
    cells = list(_CELL.finditer(text + "\n"))
    all_quoted = all(cell["quoted"] is not None or not cell["bare"] for cell in cells)
    for cell in cells:
        quoted, end = cell["quoted"], cell["end"]
        if quoted is not None and (all_quoted or _NEEDS_QUOTES.search(quoted)):
            rows[-1].append(quoted.replace('""', '"'))
        else:
            rows[-1].append(cell[0][:-1])
        if end == "\n":
            rows.append([])
    cleaned = ([clean(unguarded(cell)) for cell in row] for row in rows)
    filled = [row for row in cleaned if any(row)]
    # One column ends with a line break. A term that a PDF has wrapped over two lines does not.
    is_column = len(filled) > (1 if text.endswith("\n") else 2)
    return filled if is_column or any(len(row) > 1 for row in filled) else []


def as_table(rows: PastedCells, languages: Sequence[str]) -> bytes:
    """Pasted rows as a file to import. Unless they have headings, they are these languages."""
    width = max(map(len, rows))
    if find_header([Row("", cells) for cells in rows[:HEADER_SEARCH]]) is None:
        spare = [f"column {place + 1}" for place in range(len(languages), width)]
        rows = [[*map(term_heading, languages[:width]), *spare], *rows]
    file = io.StringIO()
    guarded_rows = (map(guarded, row) for row in rows)
    csv.writer(file, delimiter="\t", quoting=csv.QUOTE_ALL).writerows(guarded_rows)
    return file.getvalue().encode("utf-8-sig", errors="replace")


def copied_cells(rows: Iterable[Sequence[str]]) -> str:
    """Rows as text to paste into a spreadsheet, with no cell that would run as a formula."""
    file = io.StringIO()
    csv.writer(file, delimiter="\t", lineterminator="\n").writerows(
        map(guarded, row) for row in rows
    )
    return file.getvalue()
