"""Which format a file is in, and the reader or writer for it. Each is imported when needed."""

import io
import os
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from importlib import import_module
from pathlib import Path
from typing import BinaryIO, NamedTuple

from lexicon import limits
from lexicon.errors import FichierError, explain
from lexicon.exchange.sniffing import sniff
from lexicon.exchange.source import Entry, Skipped, Source
from lexicon.exchange.tables.table import Interpreter, T
from lexicon.exchange.target import Target
from lexicon.fiche import Fiche
from lexicon.support.output import writing_or_explaining
from lexicon.support.progress import report


class Format(NamedTuple):
    """A kind of file, and how it is read and written.

    `reader` and `writer` name modules. `suits` tells whoever exports what the file is for.
    """

    title: str
    suffixes: tuple[str, ...]
    reader: str
    writer: str = ""
    suits: str = ""
    most_bytes: int = limits.FILE_BYTES

    @property
    def is_glossary(self) -> bool:
        """Whether it is written as a glossary for a client to read."""
        return self.writer.startswith("booklet.")

    @property
    def is_table(self) -> bool:
        """Whether it is read as rows of cells."""
        return self.reader.startswith("tables.")


#: Progress is reported once in so many items.
_REPORT_EVERY = 200

_FOR_THESAURI = "For thesaurus tools such as Skosmos and VocBench."
_FOR_PROGRAMS = "For a spreadsheet or a script. For a reviewer, the Excel workbook is safer."

FORMATS = {
    "tbx": Format(
        "TBX-Basic v3",
        (".tbx", ".xml"),
        "tbx.reader",
        "tbx.writer",
        "The current standard, for tools that ask for TBX v3. "
        "OmegaT and Translate Toolkit cannot read it: give them TBX 2008.",
    ),
    "tbx2008": Format(
        "TBX 2008",
        (".tbx",),
        "tbx.reader",
        "tbx.writer",
        "For OmegaT, Translate Toolkit and Weblate, and the one to try first with MultiTerm "
        "or memoQ. OmegaT offers its deprecated terms like any other.",
    ),
    "html": Format(
        "Web page",
        (".html", ".htm"),
        "",
        "booklet.page",
        "For a client: a web page with a search box. It is one file, and prints well.",
    ),
    "docx": Format(
        "Word document",
        (".docx",),
        "tables.word",
        "booklet.word",
        "For a client: a Word document to read, to print or to lay out further.",
    ),
    "xlsx": Format(
        "Excel workbook",
        (".xlsx",),
        "tables.xlsx",
        "tables.xlsx",
        "For a reviewer. Their corrections can be imported again.",
    ),
    "csv": Format("CSV", (".csv",), "tables.delimited", "tables.delimited", _FOR_PROGRAMS),
    "tsv": Format(
        "Tab-separated table", (".tsv",), "tables.delimited", "tables.delimited", _FOR_PROGRAMS
    ),
    "tmx": Format(
        "TMX", (".tmx",), "tmx", "tmx", "For a translation memory. It has no deprecated terms."
    ),
    "skos": Format("SKOS in Turtle", (".ttl",), "skos.reader", "skos.writer", _FOR_THESAURI),
    "skos-xml": Format("SKOS in RDF/XML", (".rdf",), "skos.reader", "skos.writer", _FOR_THESAURI),
    "omegat": Format(
        "OmegaT glossary",
        (".txt", ".utf8", ".tab"),
        "tables.delimited",
        "omegat",
        "For OmegaT's glossary folder, in two languages: from, to. It has no deprecated terms.",
    ),
    "jsonl": Format(
        "JSON Lines",
        (".jsonl", ".ndjson"),
        "jsonl",
        "jsonl",
        "For another lexicon or a script. It holds everything.",
    ),
    "multiterm": Format("MultiTerm XML", (), "tbx.multiterm"),
    "xls": Format("Excel 97 workbook", (), "tables.xls", most_bytes=limits.XLS_BYTES),
    "ods": Format("OpenDocument spreadsheet", (), "tables.ods"),
    "markdown": Format("Markdown", (), "tables.markdown", most_bytes=limits.MARKDOWN_BYTES),
    "po": Format("gettext PO", (), "po", most_bytes=limits.PO_BYTES),
    "xliff": Format("XLIFF", (), ""),
    "mqxlz": Format("memoQ's packed XLIFF", (), ""),
    "json-ld": Format("SKOS in JSON-LD", (), "skos.reader", most_bytes=limits.JSON_LD_BYTES),
}
WRITABLE = [name for name, known in FORMATS.items() if known.writer]


def read_fiches(
    path: str | os.PathLike[str], *, languages: Sequence[str] = (), only: Sequence[str] = ()
) -> Iterator[Fiche]:
    """The fiches of a file in any format. Their ids are the file's, and may be empty."""
    return (entry.fiche for entry in read_entries(Source(Path(path), languages, only)))


def read_entries(source: Source) -> Iterator[Entry]:
    """The valid entries. The others go to `source.skipped`, and a file with none is an error."""
    found = 0
    for entry in read_file(source, _entries):
        if _is_valid(entry, source):
            found += 1
            yield entry
    if not found:
        raise FichierError(f"Nothing was found in {source.path.name}: {_likely_cause(source)}.")


def read_file(source: Source, read: Callable[[BinaryIO, Source], Iterator[T]]) -> Iterator[T]:
    """What `read` makes of a file, once `source.format` is known and the size is within limits."""
    try:
        with source.path.open("rb") as opened:
            file: BinaryIO = opened if opened.seekable() else io.BytesIO(opened.read())
            size = file.seek(0, os.SEEK_END)
            source.format = sniff(file, source)
            _require_readable(FORMATS[source.format], size, source)
            file.seek(0)
            for number, item in enumerate(read(file, source)):
                if number % _REPORT_EVERY == 0 and not file.closed:
                    report(f"Reading {source.path.name}", file.tell() / size)
                yield item
    except OSError as error:
        raise FichierError(f"Cannot read {source.path}: {explain(error)}.") from None
    except RecursionError:
        raise FichierError(f"{source.path.name} is nested too deeply to be read.") from None


def read_tables_by(interpret: Interpreter[T], file: BinaryIO, source: Source) -> Iterator[T]:
    """What `interpret` makes of the tables in a file, whose format must be one of tables."""
    reader = import_module(f"lexicon.exchange.{FORMATS[source.format].reader}")
    items: Iterator[T] = reader.read(file, source, interpret)
    return items


def _entries(file: BinaryIO, source: Source) -> Iterator[Entry]:
    known = FORMATS[source.format]
    if known.is_table:
        from lexicon.exchange.tables.reader import read_tables

        return read_tables_by(read_tables, file, source)
    if not known.reader:
        raise FichierError(
            f"{source.path.name} is {known.title}: a translation, and no list of terms. "
            "`fichier verify` and the Texts screen check it against the lexicon."
        )
    entries: Iterator[Entry] = import_module(f"lexicon.exchange.{known.reader}").read(file, source)
    return entries


def write_fiches(
    fiches: Iterable[Fiche], path: str | os.PathLike[str], *, format: str = ""
) -> list[str]:
    """Write a file whole or not at all. Returns a line for each kind of thing left out."""
    target = Target(format or format_of(Path(path)))
    with writing_or_explaining(Path(path)) as file:
        return write_to(fiches, file, target)


def write_to(fiches: Iterable[Fiche], file: BinaryIO, target: Target) -> list[str]:
    """Write to an open file. Returns a line for each kind of thing left out."""
    if target.format not in WRITABLE:
        raise FichierError(f"There is no format {target.format!r}; use {', '.join(WRITABLE)}.")
    known = FORMATS[target.format]
    writer = import_module(f"lexicon.exchange.{known.writer}")
    streamed = target.format == "jsonl"
    left_out = writer.write(fiches if streamed else list(fiches), file, target) or Counter()
    return [
        f"Left out, as {known.title} cannot hold them: {count:,} {what}."
        for what, count in left_out.items()
    ]


def format_of(path: Path) -> str:
    """The first format that is written with this file's suffix."""
    for name in WRITABLE:
        if path.suffix.lower() in FORMATS[name].suffixes:
            return name
    raise FichierError(
        f"Cannot tell a format from the name {path.name}. Use --format: {', '.join(WRITABLE)}."
    )


def _require_readable(known: Format, size: int, source: Source) -> None:
    name = source.path.name
    if size > known.most_bytes:
        limit = limits.in_bytes(known.most_bytes)
        raise FichierError(f"{name} is larger than the limit of {limit} for {known.title}.")
    if source.replacing and not known.is_table:
        raise FichierError(
            f"{name} is {known.title}. Only a table can replace what is stored, since only its "
            "columns tell an emptied field from an absent one."
        )


def _is_valid(entry: Entry, source: Source) -> bool:
    """Whether an entry can be imported. Why it cannot goes to `source.skipped`."""
    try:
        if any(entry.fiche.all_terms()):
            entry.fiche.validate()
            return True
        # A correction need not hold a term.
        if entry.cells and entry.fiche.id:
            return True
        # With `only`, most of a large file is passed over on purpose.
        if not source.only:
            source.skipped.append(Skipped(entry.where, "it has no term"))
    except FichierError as error:
        source.skipped.append(Skipped(entry.where, str(error)))
    return False


def _likely_cause(source: Source) -> str:
    """Why a file gave no entry, as the end of a sentence."""
    if source.only and source.seen_languages.isdisjoint(source.only) and source.seen_languages:
        return (
            f"it has {', '.join(sorted(source.seen_languages))}, but not {', '.join(source.only)}"
        )
    if source.skipped:
        where, why = source.skipped[0]
        return f"every entry was skipped ({where}: {why.rstrip('.')})"
    if source.columns:
        return "it has a header but no terms"
    known = FORMATS[source.format]
    return "it is empty" if known.is_table else f"it is {known.title}, but has no entries"
