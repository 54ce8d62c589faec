"""The tables of a Word document, as they read with all tracked changes accepted."""

import zipfile
from collections.abc import Iterator
from typing import BinaryIO

import docx
from docx.oxml.ns import qn

from lexicon import limits
from lexicon.errors import FichierError
from lexicon.exchange.markup import Element
from lexicon.exchange.source import Skipped, Source
from lexicon.exchange.tables.sheets import require_unpacked_within
from lexicon.exchange.tables.table import Interpreter, Row, T, Table

_TEXT = qn("w:t")
_MOVED_AWAY = qn("w:moveFrom")
#: The elements that stand for a character.
_SIGNS = {
    qn("w:p"): "\n",
    qn("w:br"): "\n",
    qn("w:cr"): "\n",
    qn("w:noBreakHyphen"): "-",
    qn("w:tab"): " ",
}
#: Word allows a table no more columns.
_MOST_COLUMNS = 63


def read(file: BinaryIO, source: Source, interpret: Interpreter[T]) -> Iterator[T]:
    """What `interpret` makes of the document's tables. The text around them is not read."""
    try:
        with zipfile.ZipFile(file) as archive:
            require_unpacked_within(archive, limits.WORD_BYTES, source)
        tables = list(docx.Document(file).element.body.iter(qn("w:tbl")))
    except (FichierError, MemoryError):
        raise
    except Exception as error:  # python-docx passes on whatever zipfile or lxml raises.
        raise FichierError(f"{source.path.name} is a damaged Word document: {error}.") from None
    if not tables:
        raise FichierError(f"{source.path.name} is a Word document, but has no table.")
    names = (f"table {number}" for number in range(1, len(tables) + 1))
    named = zip(tables, names, strict=True)
    return interpret((Table(_rows(table, name, source), name) for table, name in named), source)


def _rows(table: Element, name: str, source: Source) -> Iterator[Row]:
    """A table's rows. A cell that is merged downwards gives its text to each row it covers."""
    above: list[str] = []
    for number, row in enumerate(table.tr_lst, 1):
        where = f"{name}, row {number}"
        cells = [""] * min(row.grid_before, _MOST_COLUMNS)
        for cell in row.tc_lst:
            goes_on = cell.vMerge == "continue" and len(cells) < len(above)
            cells.append(above[len(cells)] if goes_on else _text(cell))
            cells += [""] * (min(cell.grid_span, _MOST_COLUMNS) - 1)
        if len(row.tc_lst) == 1 < len(cells) and above and any(cells):
            source.skipped.append(Skipped(where, "a title across the whole table"))
        else:
            above = cells
            yield Row(where, cells)


def _text(cell: Element) -> str:
    """A cell's text. python-docx's own would leave out what a reviewer has inserted."""
    parts = (
        (element.text or "") if element.tag == _TEXT else _SIGNS[element.tag]
        for element in cell.iter(_TEXT, *_SIGNS)
        if next(element.iterancestors(_MOVED_AWAY), None) is None
    )
    return "".join(parts).strip()
