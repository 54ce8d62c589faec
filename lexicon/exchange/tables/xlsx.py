"""Excel workbooks."""

import re
import warnings
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any, BinaryIO
from xml.etree.ElementTree import ParseError

import openpyxl
from lxml import etree
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import column_index_from_string, get_column_letter

from lexicon import limits
from lexicon.errors import FichierError
from lexicon.exchange.markup import escaped
from lexicon.exchange.source import Source
from lexicon.exchange.tables import fingerprints
from lexicon.exchange.tables.fingerprints import CELL_LIMIT
from lexicon.exchange.tables.sheets import (
    Merged,
    Sheet,
    filled_down,
    read_sheets,
    require_unpacked_within,
    shown,
)
from lexicon.exchange.tables.table import Interpreter, Row, T
from lexicon.exchange.tables.writer import table_rows
from lexicon.exchange.target import Target
from lexicon.fiche import Fiche

ROW_LIMIT = 1_048_576
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >]")
#: Cells that are merged within one column: its letters, and the first and last row.
_MERGED = re.compile(rb'mergeCell ref="([A-Z]+)(\d+):\1(\d+)"')
#: Excel takes -nahme for a formula, and shows an error in its place.
_BOUND_FORM = re.compile(r"=([-+][^()]*)")
#: Excel shows a longer cell as ###, if it is formatted as text.
_LONGEST_AS_TEXT = 255
#: The widths of the column of ids and of every other, in characters.
_ID_WIDTH = 14
_COLUMN_WIDTH = 30
_CHUNK = 2**20
#: So many bytes of a chunk are searched again with the next, since a tag may lie across both.
_OVERLAP = 60
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    KeyError,
    ValueError,
    EOFError,
    ParseError,
    etree.XMLSyntaxError,
)


def read(file: BinaryIO, source: Source, interpret: Interpreter[T]) -> Iterator[T]:
    """What `interpret` makes of the workbook's visible sheets."""
    try:
        yield from _read_sheets(file, source, interpret)
    except _DAMAGE as error:
        raise FichierError(
            f"{source.path.name} is damaged, or no Excel workbook: {error}."
        ) from None


def write(fiches: Sequence[Fiche], file: BinaryIO, _: Target) -> Counter[str]:
    """Write a sheet of fiches and a hidden one of fingerprints. Cells cut off are counted."""
    if len(fiches) >= ROW_LIMIT:
        raise FichierError(f"A worksheet holds at most {ROW_LIMIT:,} rows. Export as CSV.")
    cut_off = 0
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("Fiches")
    sheet.freeze_panes = "A2"
    hidden = book.create_sheet(fingerprints.SHEET)
    hidden.sheet_state = "veryHidden"
    rows = table_rows(fiches)
    headings = next(rows)
    header = [text_cell(sheet, heading) for heading in headings]
    for column, cell in enumerate(header, 1):
        cell.font = Font(bold=True)
        dimensions = sheet.column_dimensions[get_column_letter(column)]
        dimensions.width = _COLUMN_WIDTH if column > 1 else _ID_WIDTH
        # What a reviewer types into an empty cell is text too.
        dimensions.number_format = "@"
    sheet.append(header)
    hidden.append([text_cell(hidden, text) for text in fingerprints.first_row(headings)])
    for row in rows:
        cut_off += sum(len(escaped(text)) > CELL_LIMIT for text in row)
        sheet.append([text_cell(sheet, text) if text else None for text in row])
        hidden.append(fingerprints.row_for(headings, row))
    book.save(file)
    return +Counter({f"cells' text past Excel's {CELL_LIMIT:,} characters": cut_off})


def text_cell(sheet: Any, text: str) -> Any:
    """A cell that is typed as text, so that =SUM(A1) is no formula and 007 no number."""
    cell = WriteOnlyCell(sheet, escaped(text))
    cell.data_type = "s"
    cell.number_format = "@" if len(text) <= _LONGEST_AS_TEXT else "General"
    return cell


def _read_sheets(file: BinaryIO, source: Source, interpret: Interpreter[T]) -> Iterator[T]:
    with zipfile.ZipFile(file) as archive, warnings.catch_warnings(action="ignore"):
        require_unpacked_within(archive, limits.WORKBOOK_BYTES, source)
        values = openpyxl.load_workbook(file, read_only=True, data_only=True)

        @cache
        def with_formulas() -> Any:
            return openpyxl.load_workbook(file, read_only=True)

        def rows(sheet: Any) -> Iterator[Row]:
            has_formulas, merged = _survey(archive, _member_name(sheet))
            typed = with_formulas()[sheet.title] if has_formulas else None
            yield from filled_down(_rows(sheet, typed), merged)

        sheets = [
            Sheet(sheet.title, sheet.sheet_state == "visible", rows(sheet))
            for sheet in values.worksheets
        ]
        yield from read_sheets(sheets, source, interpret)


def _member_name(sheet: Any) -> str:
    """A sheet's name in the archive. openpyxl keeps it private, so its version is bounded."""
    return str(sheet._worksheet_path)


def _survey(archive: zipfile.ZipFile, name: str) -> tuple[bool, Merged]:
    """What a streamed sheet does not tell: whether it has formulas, and its merged columns."""
    has_formulas = False
    merged = {}
    tail = b""
    with archive.open(name) as member:
        while chunk := member.read(_CHUNK):
            has_formulas |= bool(_FORMULA.search(tail + chunk))
            for column, top, bottom in _MERGED.findall(tail + chunk):
                place = column_index_from_string(column.decode()) - 1
                merged[int(top) - 1, place] = int(bottom) - 1
            tail = chunk[-_OVERLAP:]
    return has_formulas, merged


def _rows(sheet: Any, typed: Any) -> Iterator[Row]:
    """A sheet's rows as they are shown. A formula that was never computed is read as typed.

    `typed` is the same sheet with its formulas, if it has any.
    """
    for worksheet in filter(None, (sheet, typed)):
        # Some programs declare the size of a sheet wrongly.
        worksheet.reset_dimensions()
    formula_rows = typed.iter_rows(values_only=True) if typed else iter(())
    for row in sheet.iter_rows():
        cells = [shown(cell.value, cell.number_format or "") for cell in row]
        formulas = next(formula_rows, ())
        errors = []
        for place, cell in enumerate(row):
            formula = formulas[place] if place < len(formulas) else None
            formula = formula if isinstance(formula, str) else ""
            uncomputed = formula and cell.value is None and cell.data_type != "str"
            if not uncomputed and cell.data_type != "e":
                continue
            bound_form = _BOUND_FORM.fullmatch(formula)
            if bound_form:
                cells[place] = bound_form[1]
            elif uncomputed:
                cells[place] = formula
            else:
                errors.append(cells[place])
                cells[place] = ""
        yield Row("", cells, tuple(errors))
