"""The tables of a Markdown page, as text without its markup."""

import re
from collections.abc import Iterator
from typing import BinaryIO

from markdown_it import MarkdownIt

from lexicon.errors import FichierError
from lexicon.exchange.decoding import whole_text
from lexicon.exchange.source import Source
from lexicon.exchange.tables.table import Interpreter, Row, T, Table

_MARKED = re.compile(r"[*_`\[<\\&~]")
_BREAK = re.compile(r"<br\b", re.IGNORECASE)
#: Anything else in angle brackets is taken for text, as in Vec<T>.
_HTML_TAG = re.compile(r"<!--|</?(?:a|b|i|u|s|p|em|strong|span|code|kbd|su[bp]|img|small|mark)\b")
#: A longer cell is past the limit of a field, and slow to parse.
_LONGEST_PARSED = 200_000


def read(file: BinaryIO, source: Source, interpret: Interpreter[T]) -> Iterator[T]:
    """What `interpret` makes of the page's tables. The text around them is not read."""
    return interpret(_tables(whole_text(file, source), source), source)


def _tables(text: str, source: Source) -> list[Table]:
    # Few cells have markup, so only those are parsed for it.
    blocks = MarkdownIt().enable("table").disable("inline")
    inline = MarkdownIt().enable("strikethrough")
    tables: list[list[Row]] = []
    in_cell = False
    for token in blocks.parse(text):
        if token.type == "table_open":
            tables.append([])
        elif token.type == "tr_open" and token.map:
            tables[-1].append(Row(f"line {token.map[0] + 1}", []))
        elif token.type == "inline" and in_cell:
            tables[-1][-1].cells.append(_plain(token.content, inline))
        in_cell = token.type in ("th_open", "td_open")
    if not tables:
        raise FichierError(f"{source.path.name} is Markdown, but has no table.")
    return [Table(rows, f"the one at {rows[0].where}", headed=True) for rows in tables]


def _plain(cell: str, parser: MarkdownIt) -> str:
    """A cell's text without its markup, its images and what is struck through."""
    if len(cell) > _LONGEST_PARSED or not _MARKED.search(cell):
        return cell
    parts = []
    struck = False
    for token in parser.parseInline(cell)[0].children or ():
        if token.type in ("s_open", "s_close"):
            struck = token.type == "s_open"
        elif token.type == "html_inline" and _BREAK.match(token.content):
            parts.append("\n")
        elif not struck and token.type != "image" and not _is_tag(token.type, token.content):
            parts.append(token.content)
    return "".join(parts)


def _is_tag(kind: str, content: str) -> bool:
    return kind == "html_inline" and bool(_HTML_TAG.match(content))
