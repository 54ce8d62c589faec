"""Joining the lines of a PDF or a plain text into paragraphs.

The reader tells, from the layout, how each line ends. Here the wording is added to that.
"""

import re
from collections.abc import Iterable, Iterator
from enum import Enum, auto
from typing import NamedTuple

from lexicon.texts.documents.block import Block, ends_sentence, is_broken, runs_on

_BULLET = re.compile(r"[•◦▪▫■□●○‣⁃·►▸➢✓\ue000-\uf8ff]\s*|[-–—*+]\s+")
_NUMBERING = re.compile(r"(?:\(?(?:\d{1,2}|[a-z]|[ivx]{1,4})\)|(?:\d{1,2}|[a-z])\.|\[\d+\])\s")
#: How an entry in a table of contents or an index ends.
_LEADER = re.compile(r"(?:\. ?){4} {0,9}(?:\d{1,4}|[ivxlc]{1,6})$")
_LONGEST_LEADER = 30


class LineEnd(Enum):
    """What the layout says of the end of a line."""

    #: The line is full, and the next stands right under it.
    WRAPPED = auto()
    #: The line may be full, so the wording decides.
    DOUBTFUL = auto()
    #: The paragraph ends here.
    CLOSED = auto()


class TextLine(NamedTuple):
    """A line that is not blank. A footnote's line is `aside`: it interrupts the running text."""

    text: str
    ending: LineEnd
    where: str = ""
    aside: bool = False


def is_marker(text: str) -> bool:
    """Whether it is only the bullet or the number of a list item."""
    return bool(_BULLET.fullmatch(f"{text} ") or _NUMBERING.fullmatch(f"{text} "))


def joined(lines: Iterable[TextLine]) -> Iterator[Block]:
    """The paragraphs that the lines make. Footnotes follow the one that they interrupt."""
    held: list[TextLine] = []
    asides: list[TextLine] = []
    for line in lines:
        if line.aside:
            asides.append(line._replace(aside=False))
            continue
        if held and not _goes_on(held[-1], line.text):
            yield from _block(held)
            held = []
            if asides:
                yield from joined(asides)
                asides = []
        held.append(line)
    if held:
        yield from _block(held)
    if asides:
        yield from joined(asides)


def _goes_on(line: TextLine, following: str) -> bool:
    """Whether a line's paragraph goes on in the following one."""
    if line.ending is LineEnd.CLOSED or _is_in_contents(line.text):
        return False
    if _BULLET.match(following):
        return False
    # In the middle of a sentence, "12. " is more often a date or the end of that sentence.
    if _NUMBERING.match(following) and (ends_sentence(line.text) or _NUMBERING.match(line.text)):
        return False
    if line.ending is LineEnd.WRAPPED or is_broken(line.text):
        return True
    return runs_on(line.text, following) and not _NUMBERING.match(following)


def _is_in_contents(text: str) -> bool:
    return bool(_LEADER.search(text[-_LONGEST_LEADER:]))


def _block(lines: list[TextLine]) -> Iterator[Block]:
    """The lines as one paragraph without its bullet. An entry in a table of contents gives none."""
    if not _is_in_contents(lines[-1].text):
        text = "\n".join(line.text for line in lines)
        bullet = _BULLET.match(text)
        yield Block(text[bullet.end() :] if bullet else text, lines[0].where)
