"""Sizes past which the product refuses at once."""

from lexicon.errors import FichierError
from lexicon.text import nfc

WORD = 200
TERM = 2_000
FIELD = 100_000
QUERY = 10_000
SEGMENT = 100_000
FILE_BYTES = 4 * 2**30
WORKBOOK_BYTES = 2**30
TEXT_BYTES = 2**30
PACKED_XLIFF_BYTES = 2**30
PDF_BYTES = 2**30
PDF_PAGES = 10_000
#: With its pictures. Its text is held to WORD_BYTES.
PACKED_WORD_BYTES = 2**30
#: The formats below are parsed whole, which takes many times their size in memory.
XLS_BYTES = 100 * 2**20
ODS_BYTES = 200 * 2**20
WORD_BYTES = 100 * 2**20
MARKDOWN_BYTES = 10 * 2**20
HTML_BYTES = 50 * 2**20
PO_BYTES = 50 * 2**20
LIST_BYTES = 2**30
JSON_LD_BYTES = 20 * 2**20
SHEET_CELLS = 10_000_000
XML_DEPTH = 256


def in_bytes(limit: int) -> str:
    return f"{limit // 2**30} GB" if limit >= 2**30 else f"{limit // 2**20} MB"


def require_within(text: str, limit: int, what: str) -> None:
    if len(text) > limit:
        raise FichierError(f"{what} has {len(text):,} characters; the limit is {limit:,}.")


def checked_word(word: str) -> str:
    """A word to dissect or segment: composed, since cuts count letters, and within the limit."""
    word = nfc(word)
    require_within(word, WORD, "The word")
    return word
