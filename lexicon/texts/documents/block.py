"""What every reader gives, and how its characters are made regular."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from lexicon import limits
from lexicon.text import nfc

SOFT_HYPHEN = "\u00ad"
#: A break that the author made inside a paragraph, as <br> does.
FORCED_BREAK = "\u2028"

_LIGATURE = re.compile("[\ufb00-\ufb06\u0132\u0133]")
_OTHER_HYPHEN = re.compile("[\u2010\u2011]")
#: Direction marks are among them. Joiners are not, as some scripts spell with them.
_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")
#: The private range holds the bullets of symbol fonts.
_NO_TEXT = re.compile("[\x00-\x1f\x7f-\x9f\ue000-\uf8ff\ufffe\uffff]")
#: Text saved from a terminal has them.
_COLOUR_CODE = re.compile(r"\x1b\[[\d;]*m")
_BROKEN = re.compile(r"""[\w\u0300-\u036f)"”“»][-\u2010\u00ad]""")
_CLOSING_MARKS = "\"'’”»«“)] \u00a0\u202f"


class Block(NamedTuple):
    """A paragraph, heading, list item or cell. Its text still has its line ends."""

    text: str
    where: str = ""


def tidy(text: str) -> str:
    """Text on one line, composed, with single spaces and no ligatures or unseen characters."""
    if not text.isascii():
        text = _LIGATURE.sub(_spelt_out, _OTHER_HYPHEN.sub("-", _INVISIBLE.sub("", text)))
    return nfc(" ".join(_NO_TEXT.sub(" ", _COLOUR_CODE.sub("", text)).split()))


def ends_sentence(line: str) -> bool:
    """Whether a line ends as a sentence does, or at a colon or semicolon."""
    return line.rstrip(_CLOSING_MARKS).endswith((".", "!", "?", "…", ":", ";"))


def runs_on(line: str, following: str) -> bool:
    """Whether the wording alone tells that a sentence goes on in the following line."""
    return not ends_sentence(line) and following.lstrip("(\"'‘“«„")[:1].islower()


def is_broken(line: str) -> bool:
    """Whether a line ends in the middle of a word, or at a word's hyphen."""
    return bool(_BROKEN.fullmatch(line[-2:]))


def parted_at_breaks(text: str) -> Iterator[Block]:
    """A marked-up paragraph, cut at each forced break that is not in the middle of a sentence."""
    lines: list[str] = []
    for line in map(str.strip, text.split(FORCED_BREAK)):
        if lines and not _goes_on(lines[-1], line):
            yield Block("\n".join(lines))
            lines = []
        if line:
            lines.append(line)
    if lines:
        yield Block("\n".join(lines))


def within_limit(text: str) -> Iterator[str]:
    """Text in pieces no longer than a segment, cut between words. A whole book may be one line."""
    start = 0
    while start < len(text):
        end = start + limits.SEGMENT
        if end < len(text):
            space = text.rfind(" ", start + 1, end)
            if space > 0:
                end = space
        piece = text[start:end].strip()
        if piece:
            yield piece
        start = end


def _goes_on(line: str, following: str) -> bool:
    # Single words under each other are a list, even in lower case.
    return is_broken(line) or (" " in line and runs_on(line, following))


def _spelt_out(ligature: re.Match[str]) -> str:
    return unicodedata.normalize("NFKC", ligature[0])
