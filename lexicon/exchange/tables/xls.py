"""Excel's workbooks from before 2007."""

import io
from collections.abc import Iterator
from typing import BinaryIO

import xlrd
from xlrd.book import Book
from xlrd.sheet import Cell
from xlrd.sheet import Sheet as Worksheet

from lexicon.errors import FichierError
from lexicon.exchange.source import Source
from lexicon.exchange.tables.sheets import Sheet, filled_down, read_sheets, shown
from lexicon.exchange.tables.table import Interpreter, Row, T


def read(file: BinaryIO, source: Source, interpret: Interpreter[T]) -> Iterator[T]:
    """What `interpret` makes of the workbook's visible sheets."""
    try:
        book = xlrd.open_workbook(
            file_contents=file.read(), logfile=io.StringIO(), formatting_info=True, ragged_rows=True
        )
    except Exception as error:  # xlrd raises all kinds on bad input, AssertionError among them.
        raise _refusal(error, source) from None
    sheets = [
        Sheet(sheet.name, not sheet.visibility, _rows(book, sheet)) for sheet in book.sheets()
    ]
    return read_sheets(sheets, source, interpret)


def _refusal(error: Exception, source: Source) -> FichierError:
    """Why xlrd could not open a file, in the user's words."""
    name = source.path.name
    if "encrypted" in str(error):
        return FichierError(f"{name} is protected by a password. Save it without one.")
    if "find workbook" in str(error):
        return FichierError(
            f"{name} is an Office file but no open workbook: an old Word file, or one with a "
            "password. Save it as plain .docx or .xlsx."
        )
    return FichierError(f"{name} is damaged, or no Excel workbook. Save it as plain .xlsx.")


def _rows(book: Book, sheet: Worksheet) -> Iterator[Row]:
    def row(cells: list[Cell]) -> Row:
        codes = (int(cell.value) for cell in cells if cell.ctype == xlrd.XL_CELL_ERROR)
        errors = tuple(xlrd.error_text_from_code.get(code, "an error") for code in codes)
        return Row("", [_text(book, cell) for cell in cells], errors)

    merged = {(top, left): end - 1 for top, end, left, _ in sheet.merged_cells}
    return filled_down((row(sheet.row(number)) for number in range(sheet.nrows)), merged)


def _text(book: Book, cell: Cell) -> str:
    """A cell as it is shown. One with an error is empty."""
    if cell.ctype == xlrd.XL_CELL_TEXT:
        return shown(cell.value)
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return shown(bool(cell.value))
    if cell.ctype not in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        return ""
    try:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return shown(xlrd.xldate_as_datetime(float(cell.value), book.datemode))
        style = book.xf_list[cell.xf_index or 0]
        return shown(cell.value, book.format_map[style.format_key].format_str)
    except (LookupError, OverflowError, ValueError):
        return shown(cell.value)
