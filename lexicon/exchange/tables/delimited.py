"""CSV, TSV, OmegaT glossaries and plain word lists, as people save them."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice
from typing import BinaryIO

from lexicon.errors import FichierError
from lexicon.exchange.decoding import text_lines
from lexicon.exchange.source import Source
from lexicon.exchange.tables.header import HEADER_SEARCH, find_fields, find_header
from lexicon.exchange.tables.headings import read_heading
from lexicon.exchange.tables.table import Interpreter, Row, T, Table
from lexicon.exchange.tables.writer import table_rows
from lexicon.exchange.target import Target
from lexicon.fiche import Fiche
from lexicon.languages import Tag

_DELIMITERS = "\t;,|"
#: Stands for "one cell a line", since no text holds it.
_NO_DELIMITER = "\x1f"
#: Excel's way to name the delimiter, in a first line.
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*\s*', re.IGNORECASE)
#: A spreadsheet runs a cell that begins so, unless an apostrophe comes first.
_FORMULA = re.compile(r"'*[=+\-@\t]")
#: A line that is added after the last. A quote that is never closed swallows it, and so shows.
_END = "\ue000end\ue000"
#: The most that the csv module takes on every system.
_LONGEST_CELL = 2**31 - 1
#: With no header, more than this share of the lines must have the same number of cells.
_LEAST_EVENNESS = 0.4
#: The delimiter is worked out from so many lines.
_LINES_TRIED = 4 * HEADER_SEARCH
#: Before the encoding is known, a header is sought in so many bytes.
_PEEKED = 2048
_DASH = re.compile(r" +(?:[-–—→]|->|=>) +")
#: In a list with dashes, more than this share of the lines have one after a plain term.
_DASHED_SHARE = 0.8
_BACKSLASHED_QUOTE = re.compile(r'\\"(?!")')


def read(file: BinaryIO, source: Source, interpret: Interpreter[T]) -> Iterator[T]:
    """What `interpret` makes of the file's one table. Its delimiter is worked out here."""
    # An over-long cell is to be skipped and reported, which needs it to be read first.
    csv.field_size_limit(_LONGEST_CELL)
    decoded = text_lines(file, source, _named_languages(file, source))
    lines = (line.rstrip("\x1a") for line in decoded)
    first = list(islice(lines, _LINES_TRIED))
    all_lines: Iterable[str] = chain(first, lines)
    declared = _DECLARED.fullmatch(first[0]) if first else None
    if declared:
        delimiter = declared[1]
        first[0] = "\n"
    elif _is_dashed(first):
        source.note("The first dash or arrow of each line was read as the end of its term.")
        delimiter = "\t"
        all_lines = (_DASH.sub("\t", line, count=1) for line in all_lines)
    else:
        delimiter = _delimiter(first, source)
    if source.languages and delimiter in ("\t", _NO_DELIMITER):
        all_lines = ("\n" if _is_comment(line, delimiter) else line for line in all_lines)
    yield from interpret([Table(_rows(all_lines, delimiter, source), quoted=True)], source)


def write(fiches: Sequence[Fiche], file: BinaryIO, target: Target) -> None:
    """Write a header and a row for each fiche, as CSV or TSV."""
    # Excel takes a file for UTF-8 only if it begins with a byte-order mark.
    text = io.TextIOWrapper(file, "utf-8-sig", newline="")
    rows = (map(guarded, row) for row in table_rows(fiches))
    csv.writer(text, delimiter="\t" if target.format == "tsv" else ",").writerows(rows)
    text.detach()


def guarded(cell: str) -> str:
    """A cell with an apostrophe before it, if a spreadsheet would run it as a formula."""
    return f"'{cell}" if _FORMULA.match(cell) else cell


def unguarded(cell: str) -> str:
    """The inverse of `guarded`."""
    return cell[1:] if cell[:1] == "'" and _FORMULA.match(cell) else cell


def _named_languages(file: BinaryIO, source: Source) -> Iterator[str]:
    """The languages that the user names, and then those of a header.

    The header is read as far as it can be with its encoding unknown.
    """
    yield from (Tag.of(tag).lang for tag in source.languages)
    file.seek(0)
    for line in file.read(_PEEKED).decode("latin-1").splitlines()[:2]:
        cells = re.split(f"[{_DELIMITERS}]", line)
        yield from (read_heading(cell.strip(' "')).column.lang for cell in cells)


def _is_comment(line: str, delimiter: str) -> bool:
    return line.startswith("#" if delimiter == "\t" else ("# ", "#\n", "#\r"))


def _is_dashed(lines: list[str]) -> bool:
    """Whether it is a list as people type one: bridge - Brücke."""
    filled = [line for line in lines if line.strip() and not line.startswith("#")]
    split_lines = (_DASH.split(line, maxsplit=1) for line in filled)
    terms = [term for term, *rest in split_lines if rest]
    if len(terms) < 2 or any("\t" in line for line in filled):
        return False
    # In a table, a delimiter comes before any dash.
    plain = sum(not set(term).intersection(_DELIMITERS + '"') for term in terms)
    return plain > _DASHED_SHARE * len(filled) and bool(_DASH.search(filled[0]))


def _delimiter(lines: list[str], source: Source) -> str:
    """The delimiter under which a header appears, else the one that cuts most evenly."""

    def merit(delimiter: str) -> tuple[int, float]:
        """The score of the header that it shows, and the share of rows that it cuts alike."""
        rows: list[Row] = []
        with suppress(FichierError):
            rows.extend(islice(_rows(lines, delimiter, source), HEADER_SEARCH))
        header = find_header(rows) or find_fields(rows, source.languages)
        widths = [len(row.cells) for row in rows if any(row.cells) and row.cells[0][:1] != "#"]
        wide = [width for width in widths if width >= max(len(source.languages), 2)]
        # OmegaT's comment column is optional, so tabs need not be even.
        even = len(wide) if delimiter == "\t" else max(Counter(wide).values(), default=0)
        score = header.score if header and len(header.headings) > 1 else 0
        return score, even / max(len(widths), 1)

    merits = {delimiter: merit(delimiter) for delimiter in _DELIMITERS}
    best = max(merits, key=merits.__getitem__)
    headed, evenness = merits[best]
    if headed or (best == "\t" and evenness):
        return best
    if len(source.languages) > 1:
        if evenness > _LEAST_EVENNESS or not any(map(str.strip, lines)):
            return best
        raise FichierError(
            f"{source.path.name} is plain text, not a table with {len(source.languages)} columns. "
            "Put tabs, commas or semicolons between the terms, or name one language for a list."
        )
    # In a list of one language, a comma belongs to the term.
    if source.languages:
        is_table = evenness == 1 and source.path.suffix.lower() == ".csv"
    else:
        is_list = find_header([Row("", [line.strip()]) for line in lines]) is not None
        is_table = evenness > _LEAST_EVENNESS and not is_list
    return best if is_table else _NO_DELIMITER


def _rows(lines: Iterable[str], delimiter: str, source: Source) -> Iterator[Row]:
    """The rows of some lines. A stray quote is taken for text, or else is an error."""
    # The lines of the row that is being read, as they were written.
    raw: list[str] = []

    def recorded() -> Iterator[str]:
        for line in chain(lines, [_END]):
            if not raw and '\\"' in line:
                line = _with_doubled_quotes(line, delimiter)
            raw.append(line)
            yield line if line.endswith(("\n", "\r")) else line + "\n"

    number = 1
    widths: Counter[int] = Counter()
    try:
        for cells in csv.reader(recorded(), delimiter=delimiter, skipinitialspace=True):
            if raw == [_END]:
                return
            where = f"line {number}"
            written = "".join(raw)
            swallows = delimiter == "\t" and _are_whole_rows(raw, widths)
            if swallows or ('"' in written and not _well_quoted(raw, delimiter)):
                if swallows or (len(raw) > 1 and delimiter == "\t" and source.languages):
                    # OmegaT knows no quoting, so there a quote is just a character.
                    for line in (line for line in raw if line != _END):
                        yield Row(f"line {number}", line.rstrip("\r\n").split(delimiter))
                        number += 1
                    raw.clear()
                    continue
                if len(raw) > 1:
                    raise source.malformed(where, "a quote opens here and is never closed")
                cells = raw[0].rstrip("\r\n").split(delimiter)
            if not (written.endswith(("\n", "\r")) or source.languages):
                regular = len(widths) == 1 and widths.total() > 2
                if regular and 0 < len(cells) < min(widths):
                    raise source.malformed(where, "the file ends in the middle of this row")
            if len(cells) > 1:
                widths[len(cells)] += 1
            yield Row(where, list(map(unguarded, cells)) if "'" in written else cells)
            number += len(raw)
            raw.clear()
    except csv.Error as error:
        raise source.malformed(f"line {number}", f"{error}; a quote may be missing") from None


def _are_whole_rows(raw: list[str], widths: Counter[int]) -> bool:
    """Whether what two stray quotes have made one row is several, each with all its tabs."""
    return len(raw) > 1 and len(widths) == 1 and all(line.count("\t") + 1 in widths for line in raw)


def _with_doubled_quotes(line: str, delimiter: str) -> str:
    """A line with its backslashed quotes doubled, if only that makes it well quoted.

    Some programs write a quote inside a cell with a backslash before it.
    """
    if _BACKSLASHED_QUOTE.search(line) and not _well_quoted([line], delimiter):
        doubled = line.replace('\\"', '""')
        return doubled if _well_quoted([doubled], delimiter) else line
    return line


def _well_quoted(raw: list[str], delimiter: str) -> bool:
    """Whether every quoted cell ends at its closing quote, but for padding."""
    sign = re.escape(delimiter)
    cell = rf'(?: *+"(?:[^"]++|"")*+"[ \xa0]*+|(?! *")[^{sign}\r\n]*+)'
    return raw[-1] != _END and bool(re.fullmatch(rf"{cell}(?:{sign}{cell})*+[\r\n]*", "".join(raw)))
