"""Tables into entries: find each one's layout in its first rows, then go through all of them."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice
from typing import NamedTuple

from lexicon.errors import FichierError
from lexicon.exchange import doubts
from lexicon.exchange.field_names import look_up
from lexicon.exchange.fields import EntryBuilder
from lexicon.exchange.source import Cell, Entry, NoHeaderError, Skipped, Source
from lexicon.exchange.tables.filling import Filler, RowError
from lexicon.exchange.tables.fingerprints import ExportedCells
from lexicon.exchange.tables.header import HEADER_SEARCH, repeats_header
from lexicon.exchange.tables.layout import SAMPLE_ROWS, Layout, given_layout, headed_layout
from lexicon.exchange.tables.synonyms import Cutter
from lexicon.exchange.tables.table import Row, Table
from lexicon.languages import LINGUA_FRANCA
from lexicon.languages.names import tag_of_name
from lexicon.picklists import is_yes, status_of
from lexicon.text import clean, counted, shortened

#: What a spreadsheet leaves in a cell whose formula has failed, as -nahme does.
_ERROR = re.compile(r"#(?:NAME\?|NOM\?|N/A|NV|REF!|VALUE!|WERT!|VALEUR!|DIV/0!|ERROR!)|Err:5\d\d")
#: UTF-8's byte-order mark and its other letters, read as Windows-1252.
_GARBLED_MARK = "ï»¿"
_GARBLED = re.compile(r"[Â-ô][\x80-\xbfŒœŠšŸŽžƒˆ˜–—‘-„†-•…‰‹›€™]{1,3}")
#: A remark names so many of the tables that were left out.
_MOST_NAMED = 3
#: Only a shorter cell is tried as a language's name.
_LONGEST_NAME = 30


class OpenedTable(NamedTuple):
    """A table being read. `sample` is its first rows, from which its layout is worked out."""

    table: Table
    sample: list[Row]
    rest: Iterator[Row]


def read_tables(tables: Iterable[Table], source: Source) -> Iterator[Entry]:
    """The entries of a file's tables, first of those that have a header.

    Beside a table with a header, one without is something else, unless it is as wide.
    """
    headless = []
    widths = set()
    for opened in filter(None, (open_table(table, source) for table in tables)):
        layout = headed_layout(opened.table, opened.sample, source)
        if layout:
            widths.add(len(layout.headings))
            yield from _TableReader(opened, layout, source).entries()
        else:
            headless.append(opened)
    left_out = []
    for opened in headless:
        filled = Counter(sum(map(bool, row.cells)) for row in opened.sample if any(row.cells))
        width = max(filled, key=filled.__getitem__)
        goes_on = not widths or (width in widths and not opened.table.headed)
        layout = given_layout(opened.table, opened.sample, source) if goes_on else None
        if layout:
            yield from _TableReader(opened, layout, source).entries()
        else:
            left_out.append(opened)
    if left_out and not source.columns:
        raise _refusal(left_out[0].sample, source)
    if left_out:
        names = ", ".join(opened.table.name for opened in left_out[:_MOST_NAMED])
        source.note(
            f"Left out {counted(len(left_out), 'table')} with no header of languages: {names}"
            + (", …" if len(left_out) > _MOST_NAMED else ".")
        )


def open_table(table: Table, source: Source) -> OpenedTable | None:
    """Take a table's sample, and repair a wrong encoding. None for one with nothing in it."""
    rows = iter(table.rows)
    sample = list(islice(rows, SAMPLE_ROWS))
    first = next((cell for row in sample for cell in row.cells if cell.strip()), None)
    if first is None:
        return None
    if first.startswith(_GARBLED_MARK):
        source.note("It was opened in the wrong encoding, as Ã© for é shows. That was repaired.")
        return OpenedTable(table, list(map(_ungarbled, sample)), map(_ungarbled, rows))
    return OpenedTable(table, sample, rows)


def overflow(cells: Sequence[str], table: Table, headings: Sequence[str]) -> str:
    """Why a row with text beyond its header cannot be trusted. Nothing for any other row."""
    if table.quoted and any(headings) and any(cells[len(headings) :]):
        return f"it has {len(cells)} cells, and the header {len(headings)}; a quote may be missing"
    return ""


def _ungarbled(row: Row) -> Row:
    """A row whose UTF-8 was read as Windows-1252, with its letters put right."""

    def letter(match: re.Match[str]) -> str:
        data = b"".join(
            sign.encode("latin-1" if ord(sign) < 256 else "cp1252") for sign in match[0]
        )
        for size in range(2, len(data) + 1):
            with suppress(UnicodeDecodeError):
                return data[:size].decode() + match[0][size:]
        return match[0]

    return row._replace(cells=[_GARBLED.sub(letter, cell).lstrip("\ufeff") for cell in row.cells])


def _refusal(sample: Sequence[Row], source: Source) -> NoHeaderError:
    """The error for a table without a header. It quotes the widest row, and suggests languages."""

    def width_unless_comment(cells: list[str]) -> int:
        return 0 if "".join(cells).startswith("# ") else len(cells)

    rows = (list(filter(str.strip, row.cells)) for row in sample[:HEADER_SEARCH])
    cells = max(rows, key=width_unless_comment)
    names = list(map(look_up, cells))
    roles = [name.role for name in names]
    is_monolingual = len(cells) == 1 or ("definition" in roles and roles.count("term") < 2)
    lang = next((name.lang for name in names if name.role == "term"), LINGUA_FRANCA)
    example = lang if is_monolingual else "en,fr"
    return NoHeaderError(
        f"{source.path.name} has no header that names its languages: "
        f"it begins “{shortened(' · '.join(cells))}”. "
        f"Name the language of each column of terms with --languages, "
        f"such as --languages {example}."
    )


class _TableReader:
    """Reads the rows of one table by its layout. The first table's columns go to `source`."""

    def __init__(self, opened: OpenedTable, layout: Layout, source: Source) -> None:
        if layout.by_row and source.replacing:
            raise FichierError(
                f"{source.path.name} names its languages row by row, so it can only add. "
                "To replace what is stored, a table needs a column for each language."
            )
        self._table = opened.table
        self._layout = layout
        self._source = source
        body = opened.sample[layout.start :]
        self._rows = chain(body, opened.rest)
        self._named = list(zip(layout.headings, layout.columns, strict=True))
        self._id_place = layout.id_place
        self._term_places = layout.term_places()
        terms = [
            [row.cells[place] for place in self._term_places if place < len(row.cells)]
            for row in body
        ]
        self._filler = Filler(layout, Cutter(source, terms, is_ours=layout.is_ours), source)
        found = self._table.fingerprints
        self._exported = ExportedCells(found, self._named) if found else None
        self._seen_ids: set[str] = set()
        #: By id, each entry of several rows: where it begins, its builder and its cells.
        self._joined: dict[str, tuple[str, EntryBuilder, list[Cell]]] = {}
        if not source.columns:
            source.columns = self._named
            source.is_ours = layout.is_ours
            source.has_fingerprints = found is not None

    def entries(self) -> Iterator[Entry]:
        """The entries in their rows' order, but those that are joined by an id come last."""
        for row in self._rows:
            try:
                for cells in self._parts(self._checked(row)):
                    entry = self._entry(row.where, cells)
                    if entry:
                        yield entry
            except RowError as error:
                self._source.skipped.append(Skipped(row.where, str(error)))
        for where, builder, kept in self._joined.values():
            yield Entry(where, builder.build(), kept)
        found = self._table.fingerprints
        self._filler.remark_on_extras(but=found.headings if found else ())

    def _checked(self, row: Row) -> list[str]:
        """The row's cells, at least one for each column, or none if it holds no entry."""
        cells = list(map(clean, row.cells))
        headings = self._layout.headings
        errors = list(row.errors)
        for place, cell in enumerate(cells):
            if cell[:1] in ("#", "E") and _ERROR.fullmatch(cell):
                errors.append(cell)
                cells[place] = ""
        # To take such a cell for empty would clear what is stored.
        if errors and self._source.replacing:
            raise RowError(f"a cell shows {errors[0]}, so the row changes nothing")
        self._source.skipped += (
            Skipped(row.where, f"a cell that shows {error}") for error in errors
        )
        if not any(cells) or cells == headings or self._is_header(cells):
            return []
        if self._layout.is_title(cells):
            self._source.doubt(doubts.TITLES, self._layout.drops_titles, "".join(cells))
            if self._layout.drops_titles:
                return []
        is_comment = len(cells) == 1 < len(headings) and cells[0].startswith("#")
        if is_comment and self._table.quoted and any(headings):
            raise RowError("a comment")
        why = overflow(cells, self._table, headings)
        if why:
            raise RowError(why)
        return cells + [""] * (len(headings) - len(cells))

    def _is_header(self, cells: list[str]) -> bool:
        """Whether a row repeats the header.

        Reading each cell as a heading is slow, so only a row that begins like one is tried.
        """
        layout = self._layout
        if layout.is_ours or not self._term_places or len(cells) <= self._term_places[0]:
            return False
        place = self._term_places[0]
        cell, lang = cells[place], layout.columns[place].lang
        is_name = len(cell) < _LONGEST_NAME and tag_of_name(cell) is not None
        begins_alike = is_name or cell.lower() in (layout.headings[place].lower(), lang)
        return begins_alike and repeats_header(cells, layout.headings)

    def _parts(self, cells: list[str]) -> Iterator[list[str]]:
        """The row or, where tables stand side by side, each one's cells in an empty row."""
        layout = self._layout
        if not cells:
            return
        if layout.repeats_headings:
            example = " · ".join(filter(None, cells))
            self._source.doubt(doubts.REPEATED_COLUMNS, layout.period > 0, example)
        if not layout.period:
            yield cells
            return
        first = next(place for place, heading in enumerate(layout.headings) if heading)
        for start in range(first, len(cells), layout.period):
            block = cells[start : start + layout.period]
            if any(block):
                yield [""] * start + block + [""] * (len(cells) - start - len(block))

    def _entry(self, where: str, cells: list[str]) -> Entry | None:
        """A row's entry. None if it is joined with others, which give theirs at the end."""
        layout = self._layout
        file_id = "" if self._id_place is None else cells[self._id_place]
        self._doubt(file_id, cells)
        joins = layout.joins_rows and file_id
        if joins and file_id in self._joined:
            _, builder, kept = self._joined[file_id]
        else:
            builder = EntryBuilder(file_id)
            kept = []
        self._filler.fill(builder, cells)
        if self._source.replacing:
            kept += self._cells(file_id, cells)
        if not joins:
            return Entry(where, builder.build(), kept or ())
        if builder.terms:
            self._joined.setdefault(file_id, (where, builder, kept))
        return None

    def _doubt(self, file_id: str, cells: list[str]) -> None:
        """Count the doubts that a row raises: a repeated id, or a refusal in no language."""
        layout = self._layout
        if file_id and not (layout.by_row and layout.joins_rows):
            if file_id in self._seen_ids:
                self._source.doubt(doubts.REPEATED_IDS, layout.joins_rows, file_id)
            self._seen_ids.add(file_id)
        if layout.status_place is not None:
            verdict = cells[layout.status_place]
            forbids = layout.columns[layout.status_place].role == "forbidden" and is_yes(verdict)
            if forbids or status_of(verdict) == "deprecated":
                example = " · ".join([*(cells[place] for place in self._term_places), verdict])
                self._source.doubt(doubts.ROW_STATUS, layout.status_of_translation, example)

    def _cells(self, file_id: str, cells: list[str]) -> list[Cell]:
        """The cells of a row that may replace what is stored, each with its fingerprint."""
        exported = self._exported.row(file_id) if self._exported else [None] * len(self._named)
        kept = []
        for place, fingerprint in enumerate(exported):
            heading, column = self._named[place]
            is_read = column.role != "ignore" and (
                not column.lang or self._source.wants(column.lang)
            )
            if is_read:
                kept.append(
                    Cell(heading or f"column {place + 1}", column, cells[place], fingerprint)
                )
        return kept
