"""What the three kinds of workbook share: xlsx, xls and ods."""

import re
import zipfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date, datetime, time
from typing import NamedTuple

from lexicon import limits
from lexicon.errors import FichierError
from lexicon.exchange.markup import unescaped
from lexicon.exchange.source import Source
from lexicon.exchange.tables import fingerprints
from lexicon.exchange.tables.delimited import unguarded
from lexicon.exchange.tables.table import Interpreter, Row, T, Table

#: For each cell that is merged downwards, by its row and column from 0: the last row it covers.
Merged = Mapping[tuple[int, int], int]

#: A number format of zeros only, such as 000 or 0.00.
_PADDED = re.compile(r"0+(?:\.(?P<decimals>0+))?")


class Sheet(NamedTuple):
    """One sheet of a workbook. Its rows are numbered later, so their `where` may be empty."""

    title: str
    visible: bool
    rows: Iterable[Row]


def read_sheets(sheets: Sequence[Sheet], source: Source, interpret: Interpreter[T]) -> Iterator[T]:
    """What `interpret` makes of the visible sheets, given the workbook's fingerprints if any."""
    ours = next((sheet for sheet in sheets if sheet.title == fingerprints.SHEET), None)
    found = ours and fingerprints.read_fingerprints(ours.rows)
    sheets = [sheet for sheet in sheets if sheet is not ours]
    hidden = [sheet.title for sheet in sheets if not sheet.visible]
    if hidden:
        source.note(f"Hidden sheets were left out: {', '.join(hidden)}.")

    def table(sheet: Sheet) -> Table:
        prefix = f"{sheet.title}, " if len(sheets) - len(hidden) > 1 else ""
        rows = (
            row._replace(where=f"{prefix}row {number}") for number, row in enumerate(sheet.rows, 1)
        )
        # A sheet made from one of our CSV files still has their apostrophes.
        return Table(rows if found else map(_unguarded, rows), sheet.title, fingerprints=found)

    return interpret((table(sheet) for sheet in sheets if sheet.visible), source)


def filled_down(rows: Iterable[Row], merged: Merged) -> Iterator[Row]:
    """Give a merged cell's text to each row that it covers."""
    carried: dict[int, tuple[str, int]] = {}
    for number, row in enumerate(rows):
        if merged:
            for place, text in enumerate(row.cells):
                last = merged.get((number, place))
                if last:
                    carried[place] = text, last
        for place, (text, last) in carried.items():
            if number <= last:
                row.cells.extend([""] * (place + 1 - len(row.cells)))
                row.cells[place] = text
        yield row


def shown(value: object, number_format: str = "") -> str:
    """A cell's value as text."""
    if isinstance(value, str):
        return unescaped(value)
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        if number_format.endswith("%"):
            return f"{value * 100:.10g}%"
        # The number 7 in a cell that shows 007 is 007 to the person who typed it.
        padded = _PADDED.fullmatch(number_format)
        if padded:
            decimals = len(padded["decimals"] or "")
            if round(value, decimals) == value:
                return f"{value:0{len(number_format)}.{decimals}f}"
        return str(int(value)) if float(value).is_integer() else str(value)
    if isinstance(value, datetime):
        return value.date().isoformat() if value.time() == time() else value.isoformat(" ")
    if isinstance(value, date):
        return value.isoformat()
    return "" if value is None else str(value)


def require_unpacked_within(
    archive: zipfile.ZipFile, limit: int, source: Source, suffix: str = ""
) -> None:
    """Refuse an archive whose members, or those with this suffix, are too large together."""
    members = (member for member in archive.infolist() if member.filename.endswith(suffix))
    if sum(member.file_size for member in members) > limit:
        size = limits.in_bytes(limit)
        raise FichierError(f"{source.path.name} unpacks to more than the limit of {size}.")


def _unguarded(row: Row) -> Row:
    return row._replace(cells=list(map(unguarded, row.cells)))
