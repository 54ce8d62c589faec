"""Plain text, which may be wrapped at some width or have a paragraph on each line.

It is wrapped if most lines are about as long as the longest, and sentences run on from them.
"""

import os
import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import BinaryIO, NamedTuple

from lexicon.errors import FichierError
from lexicon.exchange.decoding import text_lines
from lexicon.exchange.source import Source
from lexicon.support.progress import report
from lexicon.texts.documents.block import Block, ends_sentence, is_broken, runs_on
from lexicon.texts.documents.lines import LineEnd, TextLine, joined
from lexicon.texts.documents.margins import PageRow, body_rows

#: An export may leave so many NULs in a line of text. A binary file has far more.
_STRAY_NULS = 3
#: In characters. A large file is judged and held in memory by parts of about this size.
_PART = 2_000_000
_LINES_A_REPORT = 2000
#: The widths at which text is wrapped. Narrower lines are a list.
_WIDTHS = range(25, 200)
#: The width is the length that this share of the lines keep to, as an address may stick out.
_KEEPING_WIDTH = 0.9
#: A line is full if the next word would take it to this share of the width. Text that came
#: from a proportional font has no exact width.
_FULL = 0.85
#: In wrapped text at least this share of the lines are full, and of those this share run on.
_LEAST_FULL = 0.4
_LEAST_RUNNING_ON = 0.35
_RULE = re.compile(r"[-=_*~#+|\s]{3,}")


class _Typed(NamedTuple):
    """A line that is not blank. `length` includes its indent."""

    text: str
    length: int
    before_blank: bool = False
    ends_page: bool = False


def read(file: BinaryIO, source: Source) -> Iterator[Block]:
    """The paragraphs of a text file, without the headers and footers of its pages."""
    return joined(line for pages in _parts(file, source) for line in _lines(pages))


def _parts(file: BinaryIO, source: Source) -> Iterator[list[list[_Typed]]]:
    """Each part of the file, as the pages that its form feeds make."""
    size = file.seek(0, os.SEEK_END)
    file.seek(0)
    pages: list[list[_Typed]] = [[]]
    held = 0
    # The note on a guessed encoding is dropped, as it names an option that only an import has.
    for number, line in enumerate(text_lines(file, Source(source.path))):
        if line.count("\0") > _STRAY_NULS:
            raise FichierError(f"{source.path.name} is not a text file.")
        if number % _LINES_A_REPORT == 0:
            report(f"Reading {source.path.name}", file.tell() / size)
        for feeds, piece in enumerate(line.split("\f")):
            if feeds:
                pages.append([])
            text = piece.strip()
            if text and not _RULE.fullmatch(text):
                if held > _PART:
                    yield pages
                    pages, held = [[]], 0
                pages[-1].append(_Typed(text, len(piece.rstrip())))
                held += len(text)
            elif pages[-1]:
                pages[-1][-1] = pages[-1][-1]._replace(before_blank=True)
    yield pages


def _lines(pages: list[list[_Typed]]) -> Iterator[TextLine]:
    typed = _without_margins([page for page in pages if page])
    width = _width(typed)
    for line, following in pairwise(typed):
        yield TextLine(line.text, _ending(line, following, width))
    if typed:
        yield TextLine(typed[-1].text, LineEnd.DOUBTFUL if width else LineEnd.CLOSED)


def _without_margins(pages: list[list[_Typed]]) -> list[_Typed]:
    if len(pages) == 1:
        return pages[0]
    typed: list[_Typed] = []
    bodies = body_rows([[PageRow([line.text]) for line in page] for page in pages])
    for page, body in zip(pages, bodies, strict=True):
        if body:
            typed += page[body.start : body.stop]
            typed[-1] = typed[-1]._replace(ends_page=True)
    return typed


def _width(typed: Sequence[_Typed]) -> int | None:
    """The width at which the text is wrapped, if it is."""
    pairs = [(line, following) for line, following in pairwise(typed) if not line.before_blank]
    # Some exports put a blank line after every line.
    pairs = pairs or list(pairwise(typed))
    if not pairs:
        return None
    width = sorted(line.length for line, _ in pairs)[int(len(pairs) * _KEEPING_WIDTH)]
    full = [(line, following) for line, following in pairs if _is_full(line, following, width)]
    running_on = sum(runs_on(line.text, following.text) for line, following in full)
    is_wrapped = (
        width in _WIDTHS
        and len(full) >= _LEAST_FULL * len(pairs)
        and running_on >= _LEAST_RUNNING_ON * len(full)
    )
    return width if is_wrapped else None


def _is_full(line: _Typed, following: _Typed, width: int) -> bool:
    """Whether the first word of the following line would have taken this one near the width."""
    return line.length + 1 + len(following.text.split(maxsplit=1)[0]) >= _FULL * width


def _ending(line: _Typed, following: _Typed, width: int | None) -> LineEnd:
    """How a line ends. `width` is None in a text that is not wrapped."""
    if width and _is_full(line, following, width):
        if line.ends_page:
            return LineEnd.DOUBTFUL if ends_sentence(line.text) else LineEnd.WRAPPED
        if line.before_blank:
            return LineEnd.DOUBTFUL
        return LineEnd.CLOSED if _opens_paragraph(following, line, width) else LineEnd.WRAPPED
    # A word alone with a hyphen is rather an entry in a list of prefixes.
    if line.ends_page or (is_broken(line.text) and " " in line.text and not line.before_blank):
        return LineEnd.DOUBTFUL
    return LineEnd.CLOSED


def _opens_paragraph(line: _Typed, previous: _Typed, width: int) -> bool:
    """Whether a line opens a paragraph after a full one.

    After a sentence, an indent tells it, and so does room for its first word.
    """
    is_indented = line.length - len(line.text) > previous.length - len(previous.text)
    had_room = previous.length + 1 + len(line.text.split(maxsplit=1)[0]) < _KEEPING_WIDTH * width
    return ends_sentence(previous.text) and (is_indented or had_room)
