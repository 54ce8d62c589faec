"""What an exported workbook remembers, to tell a reviewer's change from a cell that is just old.

A hidden sheet has a short hash of each cell. It has no text, since whoever deletes a column before
passing the workbook on expects it to be gone.
"""

import re
from collections.abc import Iterable, Iterator, Sequence

from xxhash import xxh32_hexdigest, xxh64_hexdigest

from lexicon.changes.references import RELATIONS, bare_targets
from lexicon.exchange.source import TERM_ROLES, Column
from lexicon.exchange.tables.headings import read_heading
from lexicon.exchange.tables.table import Fingerprints, Row
from lexicon.text import clean

SHEET = "Fichier fingerprints"
#: Excel cuts a cell off here.
CELL_LIMIT = 32_767
#: The first cell of the hidden sheet, by which it is known.
_MARK = "Fichier 1: these tell which cells have been changed since the export. Leave them."
#: The characters in one cell's fingerprint.
_SIZE = 8
#: Some formats lose these, which is no change by the reviewer.
_CONTROLS = re.compile("[\x00-\x09\x0b\x0c\x0e-\x1f]")


def fingerprint(cell: str) -> str:
    """A short hash of as much of a cell as a workbook would keep."""
    return xxh32_hexdigest(clean(_CONTROLS.sub("", cell[:CELL_LIMIT])).encode())


def first_row(headings: Sequence[str]) -> list[str]:
    """The hidden sheet's first row: its mark, and the exported headings."""
    return [_MARK, *headings]


def row_for(headings: Sequence[str], cells: Sequence[str]) -> list[str]:
    """The hidden sheet's row for some cells, which begin with the id.

    It has a hash of the id, and then all the fingerprints in one cell. A link counts by its id
    alone, since a linked fiche's term may change without the link changing.
    """
    named = zip(headings, cells, strict=True)
    compared = (bare_targets(cell) if heading in RELATIONS else cell for heading, cell in named)
    return [_key(cells[0]), "".join(map(fingerprint, compared))]


def read_fingerprints(rows: Iterable[Row]) -> Fingerprints | None:
    """What the hidden sheet holds, or None if it does not begin with the mark."""
    cells = (row.cells for row in rows if len(row.cells) > 1)
    mark, *headings = next(cells, [""])
    if mark != _MARK:
        return None
    return Fingerprints(list(filter(None, headings)), {row[0]: row[1] for row in cells})


class ExportedCells:
    """The fingerprints under a sheet's present columns, which may have been moved or renamed."""

    def __init__(self, found: Fingerprints, columns: Sequence[tuple[str, Column]]) -> None:
        self._rows = found.rows
        free = {heading: place for place, heading in enumerate(found.headings)}
        self._places = [free.pop(heading, None) for heading, _ in columns]
        by_field = {
            field_of(name, read_heading(name).column): place for name, place in free.items()
        }
        for number, column in enumerate(columns):
            if self._places[number] is None:
                self._places[number] = by_field.pop(field_of(*column), None)

    def row(self, file_id: str) -> Iterator[str | None]:
        """The fingerprint of what was exported in each of a row's cells.

        It is None for each cell if the row was not exported, and empty for a column that was not.
        """
        row = self._rows.get(_key(file_id))
        for place in self._places:
            if row is None:
                yield None
            else:
                yield "" if place is None else row[place * _SIZE :][:_SIZE]


def field_of(heading: str, column: Column) -> tuple[str, str]:
    """A key that is the same for all columns that fill one field, such as Note and Comment."""
    role = "term" if column.role in TERM_ROLES else column.role
    return role, heading if role == "extra" else column.lang


def _key(file_id: str) -> str:
    return xxh64_hexdigest(clean(file_id).encode())
