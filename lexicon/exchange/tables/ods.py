"""LibreOffice's spreadsheets.

calamine reads the values, each sheet into one block. A few bytes can repeat a cell a billion
times, and a block that is too large ends the process, so the sheets are measured first. That also
finds what calamine does not tell: merged cells and errors.
"""

import zipfile
import zlib
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import BinaryIO, cast

from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

from lexicon import limits
from lexicon.errors import FichierError
from lexicon.exchange.markup import Element, local, stream
from lexicon.exchange.source import Source
from lexicon.exchange.tables.sheets import (
    Sheet,
    filled_down,
    read_sheets,
    require_unpacked_within,
    shown,
)
from lexicon.exchange.tables.table import Interpreter, Row, T

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_SPACES = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}c"
_KIND = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_VALUE_KIND = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}value-type"


@dataclass
class _SheetExtent:
    """What measuring a sheet has found so far.

    `rows` counts them all, while `height` and `width` reach to the last filled cell. `errors` are
    by row.
    """

    rows: int = 0
    height: int = 0
    width: int = 0
    characters: int = 0
    merged: dict[tuple[int, int], int] = field(default_factory=dict)
    errors: dict[int, tuple[str, ...]] = field(default_factory=dict)


def read(file: BinaryIO, source: Source, interpret: Interpreter[T]) -> Iterator[T]:
    """What `interpret` makes of the visible sheets, once they are known to be within limits."""
    try:
        surveys = _surveys(file, source)
        file.seek(0)
        book = CalamineWorkbook.from_filelike(file)
    except (zipfile.BadZipFile, zlib.error, EOFError, KeyError, ValueError, CalamineError) as error:
        raise FichierError(f"{source.path.name} is a damaged spreadsheet: {error}.") from None
    sheets = [
        Sheet(
            sheet.name,
            sheet.visible == SheetVisibleEnum.Visible,
            _rows(book, sheet.name, surveys[sheet.name]),
        )
        for sheet in book.sheets_metadata
    ]
    return read_sheets(sheets, source, interpret)


def _rows(book: CalamineWorkbook, name: str, survey: _SheetExtent) -> Iterator[Row]:
    values = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
    rows = (
        Row("", list(map(shown, row)), survey.errors.get(number, ()))
        for number, row in enumerate(values)
    )
    yield from filled_down(rows, survey.merged)


def _surveys(file: BinaryIO, source: Source) -> dict[str, _SheetExtent]:
    """The extent of each sheet, by its name. A file that is too large or locked is refused."""
    surveys: dict[str, _SheetExtent] = defaultdict(_SheetExtent)
    with zipfile.ZipFile(file) as archive:
        require_unpacked_within(archive, limits.ODS_BYTES, source)
        if "content.xml" not in archive.namelist() or b"encryption-data" in archive.read(
            "META-INF/manifest.xml"
        ):
            raise FichierError(f"{source.path.name} has a password. Save it without one.")
        with archive.open("content.xml") as content:
            for row in stream(cast(BinaryIO, content), source, "table-row"):
                for table in row.iterancestors("{*}table"):
                    _measure(row, surveys[table.get(f"{_TABLE}name", "")])
    cells = sum(survey.height * survey.width for survey in surveys.values())
    characters = sum(survey.characters for survey in surveys.values())
    if cells > limits.SHEET_CELLS or characters > limits.ODS_BYTES:
        raise FichierError(
            f"{source.path.name} spreads over more than the limit of {limits.SHEET_CELLS:,} cells, "
            f"or of {limits.in_bytes(limits.ODS_BYTES)}. Save it as .xlsx or CSV."
        )
    return surveys


def _measure(row: Element, survey: _SheetExtent) -> None:
    """Add a row, as often as it is repeated, to its sheet's extent."""
    repeats = _count(row, f"{_TABLE}number-rows-repeated")
    place = 0
    for cell in row:
        copies = _count(cell, f"{_TABLE}number-columns-repeated")
        if len(cell) or cell.get(_VALUE_KIND) or cell.get(f"{_TABLE}formula"):
            text = "".join(cell.itertext())
            spaces = sum(_count(part, _SPACES) for part in cell.iter() if local(part) == "s")
            survey.characters += (len(text) + spaces) * copies * repeats
            survey.height = survey.rows + repeats
            survey.width = max(survey.width, place + copies)
            span = _count(cell, f"{_TABLE}number-rows-spanned")
            if span > 1:
                survey.merged[survey.rows, place] = survey.rows + span - 1
            if cell.get(_KIND) == "error":
                survey.errors[survey.rows] = (*survey.errors.get(survey.rows, ()), text.strip())
        place += copies
    survey.rows += repeats


def _count(element: Element, attribute: str) -> int:
    """The number in an attribute, which is at least 1."""
    return max(int(element.get(attribute, 1)), 1)
