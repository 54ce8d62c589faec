"""Excel workbooks."""

import re
import warnings
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import datetime, time
from typing import Any, BinaryIO
from xml.etree.ElementTree import ParseError

import openpyxl
from lxml import etree
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from lexicon import limits
from lexicon.errors import FichierError
from lexicon.exchange.markup import escaped, unescaped
from lexicon.exchange.source import Entry, NoHeaderError, Skipped, Source
from lexicon.exchange.tables.reader import Row, read_table
from lexicon.exchange.tables.writer import table_rows
from lexicon.fiche import Fiche

_CELL_LIMIT = 32_767
_ROW_LIMIT = 1_048_576
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >]")
_MERGED = re.compile(rb'mergeCell ref="([A-Z]+)(\d+):\1(\d+)"')
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    KeyError,
    ValueError,
    EOFError,
    ParseError,
    etree.XMLSyntaxError,
)


def read(file: BinaryIO, source: Source) -> Iterator[Entry]:
    try:
        yield from _read_sheets(file, source)
    except _DAMAGE as error:
        raise FichierError(
            f"{source.path.name} is damaged, or no Excel workbook: {error}."
        ) from None


def write(fiches: Sequence[Fiche], file: BinaryIO) -> Counter[str]:
    if len(fiches) >= _ROW_LIMIT:
        raise FichierError(f"A worksheet holds at most {_ROW_LIMIT:,} rows. Export as CSV.")
    left_out: Counter[str] = Counter()
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("Fiches")
    sheet.freeze_panes = "A2"
    for number, row in enumerate(table_rows(fiches)):
        cells: list[Any] = []
        for column, text in enumerate(map(escaped, row), 1):
            left_out[f"cells' text past Excel's {_CELL_LIMIT:,} characters"] += (
                len(text) > _CELL_LIMIT
            )
            cell = WriteOnlyCell(sheet, text)
            # Typed as text, so that =SUM(A1) is no formula and 007 no number.
            cell.data_type, cell.number_format = "s", "@" if len(text) < 256 else "General"
            if not number:
                cell.font = Font(bold=True)
                sheet.column_dimensions[get_column_letter(column)].width = 30 if column > 1 else 14
            cells.append(cell if text else None)
        sheet.append(cells)
    book.save(file)
    return +left_out


def _read_sheets(file: BinaryIO, source: Source) -> Iterator[Entry]:
    with zipfile.ZipFile(file) as archive, warnings.catch_warnings(action="ignore"):
        if sum(member.file_size for member in archive.infolist()) > limits.WORKBOOK_BYTES:
            raise FichierError(f"{source.path.name} unpacks to more than the limit of 1 GB.")
        if "xl/workbook.xml" not in archive.namelist():
            raise FichierError(
                f"{source.path.name} is no Excel workbook. Save it as .xlsx or CSV, or unzip it."
            )
        values = openpyxl.load_workbook(file, read_only=True, data_only=True)
        typed = openpyxl.load_workbook(file, read_only=True)
        sheets = [sheet for sheet in values.worksheets if sheet.sheet_state == "visible"]
        if hidden := [sheet.title for sheet in values.worksheets if sheet not in sheets]:
            source.note(f"Hidden sheets were left out: {', '.join(hidden)}.")
        refusals = []
        for sheet in sheets:
            formulas, merged = _survey(archive, _member_name(sheet))
            rows = _rows(
                sheet, typed[sheet.title] if formulas else None, merged, len(sheets) > 1, source
            )
            try:
                yield from read_table(rows, source)
            except NoHeaderError as error:
                refusals.append(error)
                source.note(
                    f"The sheet {sheet.title} has no header of languages, and was left out."
                )
        if refusals and not source.columns:
            raise refusals[0]


def _member_name(sheet: Any) -> str:
    """openpyxl has no public name for this, so its version is bounded."""
    return str(sheet._worksheet_path)


def _survey(archive: zipfile.ZipFile, name: str) -> tuple[bool, dict[tuple[str, int], int]]:
    """What a streamed sheet does not tell: whether it has formulas, and its merged columns."""
    formulas, merged, tail = False, {}, b""
    with archive.open(name) as member:
        while chunk := member.read(2**20):
            formulas |= bool(_FORMULA.search(tail + chunk))
            for column, top, bottom in _MERGED.findall(tail + chunk):
                merged[column.decode(), int(top)] = int(bottom)
            tail = chunk[-60:]
    return formulas, merged


def _rows(
    sheet: Any, typed: Any, merged: dict[tuple[str, int], int], named: bool, source: Source
) -> Iterator[Row]:
    for each in filter(None, (sheet, typed)):
        # Some programs declare the size of a sheet wrongly.
        each.reset_dimensions()
    formulas = typed.iter_rows(values_only=True) if typed else iter(())
    carried: dict[int, tuple[str, int]] = {}
    for number, row in enumerate(sheet.iter_rows(), 1):
        cells = [_text(cell) for cell in row]
        where = f"{sheet.title}, row {number}" if named else f"row {number}"
        formula_row = next(formulas, ())
        for place, cell in enumerate(row):
            formula = formula_row[place] if place < len(formula_row) else None
            uncomputed = isinstance(formula, str) and cell.value is None and cell.data_type != "str"
            if cell.data_type == "e" or uncomputed:
                # Excel takes -nahme for a formula, and shows an error in its place.
                meant = re.fullmatch(r"=([-+][^()]*)", formula if isinstance(formula, str) else "")
                cells[place] = meant[1] if meant else formula if uncomputed and formula else ""
                if not cells[place]:
                    source.skipped.append(Skipped(where, f"a cell that shows {cell.value}"))
        for place, text in enumerate(cells if merged else ()):
            if bottom := merged.get((get_column_letter(place + 1), number)):
                carried[place] = text, bottom
        for place, (text, bottom) in carried.items():
            if number <= bottom:
                cells += [""] * (place + 1 - len(cells))
                cells[place] = text
        yield Row(where, cells)


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        # The number 7 in a cell that shows 007 is 007 to the person who typed it.
        if shown := re.fullmatch(r"(0+)(\.0+)?", cell.number_format or ""):
            decimals = max(len(shown[2] or "") - 1, 0)
            if round(value, decimals) == value:
                return f"{value:0{len(shown[0])}.{decimals}f}"
        return str(int(value)) if value == int(value) else str(value)
    if isinstance(value, datetime):
        return value.date().isoformat() if value.time() == time() else value.isoformat(" ")
    return "" if value is None else unescaped(str(value))
