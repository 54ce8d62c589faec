"""Lines as plain runs of text, for what is drawn anew at every key.

A Rich `Text` costs tens of microseconds to cut, to join and to render, and a `Table` milliseconds.
A list of pairs costs next to nothing, and two of them can be compared.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rich.cells import cell_len, set_cell_size
from rich.console import Console, ConsoleOptions, Group, RenderableType
from rich.segment import Segment
from rich.style import Style
from rich.text import Text

#: Some text, already made visible, and its style.
Run = tuple[str, str | Style]
Runs = list[Run]

#: The blanks between a label and its text.
LABEL_GAP = 2
_ONE_CELL_EACH = re.compile("[ -~\xa0-\xac\xae-\u024f–…›●✓✗]*")


@dataclass(frozen=True)
class Hanging:
    """Texts that wrap under their own indent, each beside a label that may be empty."""

    rows: Sequence[tuple[Run, Text]]
    #: Blanks before the labels.
    inset: int = 0

    def lines(self, console: Console, width: int) -> Iterator[Runs]:
        """The rows, wrapped to this width."""
        indent = max((width_of([label]) for label, _ in self.rows), default=0) + LABEL_GAP
        before: Runs = [(" " * self.inset, "")] if self.inset else []
        indent += self.inset
        for label, text in self.rows:
            margin = [*before, label, (" " * (indent - self.inset - width_of([label])), "")]
            for runs in _wrapped(text, console, max(width - indent, 1)):
                yield margin + runs
                margin = [(" " * indent, "")]

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> Iterator[Segment]:
        for runs in self.lines(console, options.max_width):
            for text, style in runs:
                yield Segment(text, console.get_style(style))
            yield Segment.line()


def width_of(runs: Runs) -> int:
    """How many cells the runs take on a terminal."""
    return _cells("".join([text for text, _ in runs]))


def fit(runs: Runs, width: int) -> Runs:
    """The runs, padded to just this width, or cut to it with an ellipsis."""
    spare = width - width_of(runs)
    if spare >= 0:
        return [*runs, (" " * spare, "")] if spare else runs
    if width <= 0:
        return []
    kept: Runs = []
    for text, style in runs:
        cells = _cells(text)
        if cells >= width:
            return [*kept, (_cut(text, width - 1) + "…", style)]
        kept.append((text, style))
        width -= cells
    return kept


def runs_of(text: Text, console: Console) -> Runs:
    """The runs of a text that has only one line."""
    plain = text.plain
    end = 0
    runs: Runs = []
    for span in text.spans:
        if span.start < end or text.style:
            # Styles lie over one another, which is Rich's to work out.
            return [(part.text, part.style or "") for part in text.render(console)]
        if span.start > end:
            runs.append((plain[end : span.start], ""))
        runs.append((plain[span.start : span.end], span.style))
        end = span.end
    return [*runs, (plain[end:], text.style)] if end < len(plain) else runs


def lines_of(renderable: RenderableType, console: Console, width: int) -> Iterator[Runs]:
    """The lines of anything that Rich can draw, by a short cut where there is one."""
    if isinstance(renderable, Group):
        for member in renderable.renderables:
            yield from lines_of(member, console, width)
    elif isinstance(renderable, Hanging):
        yield from renderable.lines(console, width)
    elif isinstance(renderable, Text) and not renderable.justify:
        yield from _wrapped(renderable, console, width)
    else:
        options = console.options.update(width=width, highlight=False).reset_height()
        for segments in console.render_lines(renderable, options, pad=False):
            yield [(segment.text, segment.style or "") for segment in segments]


def _wrapped(text: Text, console: Console, width: int) -> list[Runs]:
    plain = text.plain
    if "\n" not in plain and "\t" not in plain and _cells(plain) <= width:
        return [runs_of(text, console)]
    return [runs_of(part, console) for part in text.wrap(console, width)]


def _cells(text: str) -> int:
    return len(text) if _is_narrow(text) else cell_len(text)


def _cut(text: str, width: int) -> str:
    return text[:width] if _is_narrow(text) else set_cell_size(text, width)


def _is_narrow(text: str) -> bool:
    """Whether each character is known to take one cell, which is quicker than measuring it."""
    return text.isascii() or _ONE_CELL_EACH.fullmatch(text) is not None
