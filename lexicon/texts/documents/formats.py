"""Choosing the reader for a document, and refusing what none can read."""

import os
from collections.abc import Iterator
from importlib import import_module
from typing import BinaryIO, NamedTuple

from lexicon import limits
from lexicon.errors import FichierError, explain
from lexicon.exchange.sniffing import OLD_OFFICE_OPENING, PDF_OPENING, RTF_OPENING, ZIP_OPENING
from lexicon.exchange.source import Source
from lexicon.texts.documents.block import Block


class _DocumentKind(NamedTuple):
    """A kind of document. `reader` names its module, which is imported only when needed."""

    title: str
    reader: str
    most_bytes: int


_PLAIN = _DocumentKind("a text", "plain", limits.TEXT_BYTES)
_MARKDOWN = _DocumentKind("Markdown", "markdown", limits.MARKDOWN_BYTES)
_HTML = _DocumentKind("HTML", "html", limits.HTML_BYTES)
_WORD = _DocumentKind("a Word document", "word", limits.PACKED_WORD_BYTES)
_PDF = _DocumentKind("a PDF", "pdf", limits.PDF_BYTES)
_KINDS = {
    **dict.fromkeys(("", ".txt", ".text"), _PLAIN),
    **dict.fromkeys((".md", ".markdown"), _MARKDOWN),
    **dict.fromkeys((".html", ".htm", ".xhtml"), _HTML),
    ".docx": _WORD,
    ".pdf": _PDF,
}
#: These are opened too, so that the user is told what to do with them.
_TO_CONVERT = {".doc": "an old Word document", ".rtf": "RTF", ".odt": "an OpenDocument text"}
SUFFIXES = (*_KINDS, *_TO_CONVERT)

#: In bytes. A PDF may have so many before its opening.
_HEAD = 1024
#: Word wraps a .docx with a password in its old format, as a stream of this name.
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")


def blocks_in(source: Source) -> Iterator[Block]:
    """The paragraphs of a document. What the user should know of it is noted in `source`."""
    try:
        with source.path.open("rb") as file:
            kind = _kind_of(file, source)
            if os.fstat(file.fileno()).st_size > kind.most_bytes:
                limit = limits.in_bytes(kind.most_bytes)
                raise FichierError(
                    f"{source.path.name} is larger than the limit of {limit} for {kind.title}."
                )
            file.seek(0)
            yield from import_module(f"{__package__}.{kind.reader}").read(file, source)
    except OSError as error:
        raise FichierError(f"Cannot read {source.path}: {explain(error)}.") from None


def _kind_of(file: BinaryIO, source: Source) -> _DocumentKind:
    """The kind of a document, or an error that says what to do with it.

    The content outranks the suffix, which a download or a mail may have got wrong.
    """
    name, suffix = source.path.name, source.path.suffix.lower()
    head = file.read(_HEAD)
    if head.startswith(PDF_OPENING) or (suffix == ".pdf" and PDF_OPENING in head):
        return _PDF
    if head.startswith(ZIP_OPENING) and suffix != ".odt":
        return _WORD
    other = _TO_CONVERT.get(suffix)
    if head.startswith(RTF_OPENING):
        other = _TO_CONVERT[".rtf"]
    elif head.startswith(OLD_OFFICE_OPENING):
        if _ENCRYPTED in head + file.read(limits.WORD_BYTES):
            raise FichierError(f"{name} is protected by a password. Save it without one.")
        other = _TO_CONVERT[".doc"]
    if other:
        raise FichierError(f"{name} is {other}. Save it as .docx.")
    kind = _KINDS.get(suffix)
    if kind is None:
        raise FichierError(f"{name} is of a kind that is not read. Save it as .docx or .txt.")
    if kind in (_WORD, _PDF):
        why = f"is not {kind.title}, or is damaged" if head else "is empty"
        raise FichierError(f"{name} {why}.")
    return kind
