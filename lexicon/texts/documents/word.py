"""The running text of a Word document, as it reads with all tracked changes accepted.

Headers, footers and comments are in other members of the archive, which are not opened. The XML
is read directly, as python-docx gives no text boxes, footnotes or insertions.
"""

import re
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from typing import BinaryIO, cast

from lexicon import limits
from lexicon.errors import FichierError
from lexicon.exchange.markup import Element, local, stream
from lexicon.exchange.source import Source
from lexicon.exchange.tables.sheets import require_unpacked_within
from lexicon.support.progress import tracked
from lexicon.texts.documents.block import FORCED_BREAK, Block, parted_at_breaks

#: Word on the web numbers the main member.
_BODY = re.compile(r"word/document\d*\.xml")
_NOTES = ("word/footnotes.xml", "word/endnotes.xml")
_SIGNS = {"br": FORCED_BREAK, "cr": FORCED_BREAK, "tab": " ", "ptab": " ", "noBreakHyphen": "-"}
#: A Fallback repeats a text box for older programs. The properties hold tab stops.
_LEFT_OUT = frozenset({"del", "moveFrom", "Fallback", "pPr", "rPr", "oMath", "rt"})
_LISTING_FIELD = re.compile(r"\s*(?:TOC|INDEX)\b")
_CONTENTS = "Table of Contents"
_OFF = ("0", "false", "off")


def read(file: BinaryIO, source: Source) -> Iterator[Block]:
    """The paragraphs of the body, and then those of the footnotes and endnotes."""
    name = source.path.name
    try:
        with zipfile.ZipFile(file) as archive:
            members = archive.namelist()
            bodies = list(filter(_BODY.fullmatch, members))
            if not bodies:
                raise FichierError(f"{name} is not a Word document. Save it as .docx.")
            # Its pictures are never unpacked, and may be of any size.
            require_unpacked_within(archive, limits.WORD_BYTES, source, suffix=".xml")
            for member in (bodies[0], *(notes for notes in _NOTES if notes in members)):
                with archive.open(member) as xml:
                    yield from _blocks(cast(BinaryIO, xml), source)
    except (zipfile.BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError):
        raise FichierError(f"{name} is a damaged Word document, perhaps cut short.") from None
    except RuntimeError:
        # This is how zipfile asks for a password.
        raise FichierError(f"{name} is protected by a password. Save it without one.") from None


def _blocks(xml: BinaryIO, source: Source) -> Iterator[Block]:
    for root in stream(xml, source, "body", "footnotes", "endnotes"):
        walk = _Walk()
        for element in tracked(list(root), f"Reading {source.path.name}"):
            yield from walk.blocks(element)
        yield from walk.finished()


@dataclass
class _OpenField:
    """A field that has begun and not ended, which may span many paragraphs.

    It has its code first, and then its result.
    """

    code: str = ""
    is_shown: bool = False


class _Walk:
    """Goes through the elements in their order, and gathers the text of each paragraph."""

    def __init__(self) -> None:
        self._pieces: list[str] = []
        self._fields: list[_OpenField] = []

    def blocks(self, element: Element) -> Iterator[Block]:
        """The paragraphs that end within an element. Any other text is held for the next."""
        name = local(element)
        if name in _LEFT_OUT or _is_unseen(name, element):
            return
        if name == "t" or name in _SIGNS:
            if not self._fields or self._fields[-1].is_shown:
                self._pieces.append(_SIGNS.get(name) or element.text or "")
        elif name == "fldChar":
            self._mark_field(element)
        elif name == "instrText" and self._fields and not self._fields[-1].code.strip():
            self._fields[-1].code = element.text or ""
        else:
            # A text box stands in the middle of a paragraph that it is no part of.
            walk = _Walk() if name == "txbxContent" else self
            for child in element:
                yield from walk.blocks(child)
            # A paragraph whose mark is deleted goes on in the next.
            is_whole = name == "p" and element.find("{*}pPr/{*}rPr/{*}del") is None
            if is_whole or name in ("tc", "txbxContent"):
                yield from walk.finished()

    def finished(self) -> Iterator[Block]:
        """The text gathered so far, as paragraphs. The walk then starts afresh."""
        text = "".join(self._pieces)
        self._pieces.clear()
        return parted_at_breaks(text)

    def _mark_field(self, mark: Element) -> None:
        """Follow a field's marks: its beginning, the start of its result, and its end."""
        kind = _attribute(mark, "fldCharType")
        if kind == "begin":
            self._fields.append(_OpenField())
        elif kind == "end":
            del self._fields[-1:]
        elif self._fields:
            in_shown = len(self._fields) == 1 or self._fields[-2].is_shown
            self._fields[-1].is_shown = in_shown and not _LISTING_FIELD.match(self._fields[-1].code)


def _is_unseen(name: str, element: Element) -> bool:
    """Whether it is hidden text or a table of contents."""
    if name == "r":
        hidden = element.find("{*}rPr/{*}vanish")
        # The code of a field may be hidden while its end is not.
        is_mark = hidden is not None and element.find("{*}fldChar") is not None
        return hidden is not None and not is_mark and _attribute(hidden, "val") not in _OFF
    if name == "sdt":
        gallery = element.find("{*}sdtPr/{*}docPartObj/{*}docPartGallery")
        return gallery is not None and _attribute(gallery, "val") == _CONTENTS
    return name == "fldSimple" and bool(_LISTING_FIELD.match(_attribute(element, "instr")))


def _attribute(element: Element, name: str) -> str:
    """An attribute in the element's own namespace, which differs in strict documents."""
    return str(element.get(element.tag.removesuffix(local(element)) + name, ""))
