"""The readers that parse a file whole: each on a file near its limit, under a cap on memory.

The peer is the library that the reader stands on, only opening the same file.
"""

import io
import json
import os
import sys
import zipfile
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path
from xml.sax.saxutils import escape

from benchmarks.common import fresh, peak_megabytes, scratch, seconds
from lexicon import limits
from lexicon.exchange.source import Source
from sessions.tasks.importing import read_all

_CAP_BYTES, _CAP_SECONDS = 3 * 2**30, 300
_HEADER = ["en", "de", "definition:en"]
_XLS_ROWS = 65_535
_ODF = "urn:oasis:names:tc:opendocument:xmlns"


def rows() -> Iterator[list[str]]:
    for number in range(sys.maxsize):
        definition = f"a way over the water of the river, which is the one with the number {number}"
        yield [f"arch bridge {number}", f"Bogenbrücke {number}", definition]


def filled(line: Callable[[list[str]], str], size: int) -> list[str]:
    """Lines that make up nearly so many bytes."""
    lines, room = [], 0.98 * size
    for row in rows():
        lines.append(line(row))
        if (room := room - len(lines[-1].encode())) < 0:
            break
    return lines


def markdown(path: Path) -> None:
    def line(row: list[str]) -> str:
        return f"| {' | '.join(row)} |\n"

    lines = filled(line, limits.MARKDOWN_BYTES)
    path.write_text("".join([line(_HEADER), "|-|-|-|\n", *lines]), "utf-8")


def po(path: Path) -> None:
    lines = filled(
        lambda row: '#. {2}\nmsgid "{0}"\nmsgstr "{1}"\n\n'.format(*row), limits.PO_BYTES
    )
    path.write_text('msgid ""\nmsgstr "Language: de\\n"\n\n' + "".join(lines), "utf-8")


def json_ld(path: Path) -> None:
    def concept(row: list[str]) -> str:
        labels = {"en": row[0], "de": row[1]}
        return json.dumps({"@id": row[1][12:], "prefLabel": labels, "definition": {"en": row[2]}})

    context = {"@vocab": "http://www.w3.org/2004/02/skos/core#"}
    context |= {name: {"@container": "@language"} for name in ("prefLabel", "definition")}
    graph = ",".join(filled(concept, limits.JSON_LD_BYTES))
    path.write_text(f'{{"@context": {json.dumps(context)}, "@graph": [{graph}]}}', "utf-8")


def word(path: Path) -> None:
    import docx

    def line(row: list[str]) -> str:
        cells = (f"<w:tc><w:p><w:r><w:t>{escape(cell)}</w:t></w:r></w:p></w:tc>" for cell in row)
        return f"<w:tr>{''.join(cells)}</w:tr>"

    table = f"<w:tbl>{line(_HEADER)}{''.join(filled(line, limits.WORD_BYTES))}</w:tbl>"
    docx.Document().save(empty := io.BytesIO())
    with zipfile.ZipFile(empty) as model, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as made:
        for name in model.namelist():
            made.writestr(name, model.read(name).replace(b"<w:body>", b"<w:body>" + table.encode()))


def ods(path: Path) -> None:
    def line(row: list[str]) -> str:
        opening = '<table:table-cell office:value-type="string"><text:p>'
        cells = (f"{opening}{escape(cell)}</text:p></table:table-cell>" for cell in row)
        return f"<table:table-row>{''.join(cells)}</table:table-row>"

    spaces = " ".join(f'xmlns:{name}="{_ODF}:{name}:1.0"' for name in ("office", "table", "text"))
    table = line(_HEADER) + "".join(filled(line, limits.ODS_BYTES))
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as made:
        made.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        made.writestr("META-INF/manifest.xml", "<manifest/>")
        made.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="Terms">{table}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )


def xls(path: Path) -> None:
    import xlwt

    book, source = xlwt.Workbook(), rows()
    # A full sheet of these rows takes 12 MB.
    for number in range(limits.XLS_BYTES // (12 * 2**20)):
        sheet = book.add_sheet(str(number))
        for place, row in enumerate([_HEADER, *islice(source, _XLS_ROWS)]):
            for column, cell in enumerate(row):
                sheet.write(place, column, cell)
        sheet.flush_row_data()
    book.save(path)


def ours(path: str) -> list[float]:
    if os.name == "posix":
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (_CAP_BYTES, _CAP_BYTES))
        resource.setrlimit(resource.RLIMIT_CPU, (_CAP_SECONDS, _CAP_SECONDS))
    read = []
    taken = seconds(lambda: read.extend(read_all([Source(Path(path))])))
    return [len(read[0][1]), taken, peak_megabytes()]


def library(path: str) -> list[float]:
    import docx
    import polib
    import xlrd
    from markdown_it import MarkdownIt
    from python_calamine import CalamineWorkbook
    from rdflib import Graph

    openers: dict[str, Callable[[], object]] = {
        "markdown": lambda: MarkdownIt().enable("table").parse(Path(path).read_text("utf-8")),
        "po": lambda: polib.pofile(path),
        "json_ld": lambda: Graph().parse(path, format="json-ld"),
        "word": lambda: docx.Document(path),
        "ods": lambda: CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python(),
        "xls": lambda: xlrd.open_workbook(path),
    }
    return [seconds(openers[Path(path).suffix[1:]]), peak_megabytes()]


if __name__ == "__main__":
    with scratch() as folder:
        for write in (markdown, po, json_ld, word, ods, xls):
            write(path := folder / f"terms.{write.__name__}")
            figures = [*fresh("readers", "ours", path), *fresh("readers", "library", path)]
            result = "{:,} entries, {:.0f} s, {:.0f} MB; the library alone {:.0f} s, {:.0f} MB"
            print(f"{write.__name__}: {result.format(*figures)}", flush=True)
