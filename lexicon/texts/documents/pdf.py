"""The running text of a PDF, and what to tell of one that has none."""

import threading
from collections.abc import Iterator, Sequence
from contextlib import closing
from typing import Any, BinaryIO

import pypdfium2 as pdfium

from lexicon import limits
from lexicon.errors import FichierError
from lexicon.exchange.source import Source
from lexicon.support.progress import holding, report
from lexicon.text import counted
from lexicon.texts.documents.block import Block
from lexicon.texts.documents.lines import joined
from lexicon.texts.documents.pdf_layout import lines_of
from lexicon.texts.documents.pdf_strips import Strip, strips_on

#: pdfium is not thread-safe, even with a document for each thread.
_PDFIUM = threading.RLock()
#: A scanner or an archive may stamp so many characters on a page that is a picture.
_STAMP = 150
#: The share of such a page that its pictures cover.
_COVERED = 0.5
#: In a text of which a smaller share is letters and digits, the fonts name no characters.
_LEGIBLE = 0.3
#: A message names so many pages.
_PAGES_NAMED = 5


def read(file: BinaryIO, source: Source) -> Iterator[Block]:
    """The paragraphs of a PDF. Scanned or damaged pages are noted, and an error if all are so."""
    name = source.path.name
    with holding(_PDFIUM, f"Reading {name}"), closing(_opened(file, name)) as document:
        pages, scanned, damaged = _pages(document, name)
    with_text = {number for number, strips in enumerate(pages, 1) if strips}
    if with_text.issubset(scanned):
        if scanned:
            raise FichierError(f"{name} is scanned: it has pictures and no text. It needs OCR.")
        if damaged:
            raise FichierError(f"{name} is a damaged PDF: its pages cannot be read.")
        raise FichierError(f"{name} has no text. If its letters are drawn, it needs OCR.")
    if not _is_legible(pages):
        raise FichierError(f"{name} has fonts that do not tell their letters. It needs OCR.")
    if scanned:
        source.note(f"{name} is partly scanned: {_listed(scanned)} would need OCR to be read.")
    if damaged:
        source.note(f"{name} is partly damaged: {_listed(damaged)} could not be read.")
    return joined(lines_of(pages))


def _opened(file: BinaryIO, name: str) -> Any:
    try:
        return pdfium.PdfDocument(file)
    except pdfium.PdfiumError as error:
        if error.err_code == pdfium.raw.FPDF_ERR_PASSWORD:
            why = "is protected by a password. Save it without one"
        elif error.err_code == pdfium.raw.FPDF_ERR_SECURITY:
            why = "is encrypted. Save it without protection"
        else:
            why = "is a damaged PDF, perhaps cut short"
        raise FichierError(f"{name} {why}.") from None


def _pages(document: Any, name: str) -> tuple[list[list[Strip]], list[int], list[int]]:
    """The text of each page, the numbers of the scanned ones, and those of the damaged ones."""
    count = len(document)
    if count > limits.PDF_PAGES:
        raise FichierError(f"{name} has {count:,} pages; the limit is {limits.PDF_PAGES:,}.")
    pages, scanned, damaged = [], [], []
    for number in range(1, count + 1):
        report(f"Reading {name}", (number - 1) / count)
        strips = []
        try:
            with closing(document[number - 1]) as page, closing(page.get_textpage()) as text:
                strips = strips_on(text)
                if _is_scanned(page, strips):
                    scanned.append(number)
        except pdfium.PdfiumError:
            damaged.append(number)
        pages.append(strips)
    return pages, scanned, damaged


def _is_scanned(page: Any, strips: Sequence[Strip]) -> bool:
    """Whether a page is a picture, with no more text on it than a stamp."""
    if sum(len(strip.text) for strip in strips) > _STAMP:
        return False
    pictures = page.get_objects(filter=[pdfium.raw.FPDF_PAGEOBJ_IMAGE])
    bounds = [picture.get_bounds() for picture in pictures]
    if not strips:
        return bool(bounds)
    area = sum((right - left) * (top - bottom) for left, bottom, right, top in bounds)
    return bool(area >= _COVERED * page.get_width() * page.get_height())


def _is_legible(pages: Sequence[Sequence[Strip]]) -> bool:
    texts = [strip.text for page in pages for strip in page]
    return sum(sum(map(str.isalnum, text)) for text in texts) >= _LEGIBLE * sum(map(len, texts))


def _listed(pages: Sequence[int]) -> str:
    numbers = ", ".join(map(str, pages[:_PAGES_NAMED]))
    more = ", …" if len(pages) > _PAGES_NAMED else ""
    return f"{counted(len(pages), 'page')} (p. {numbers}{more})"
