"""Sizes past which the product refuses at once."""

from lexicon.errors import FichierError
from lexicon.text import nfc

_MB = 2**20
_GB = 2**30

# In characters.
WORD = 200
TERM = 2_000
FIELD = 100_000
QUERY = 10_000
SEGMENT = 100_000

FILE_BYTES = 4 * _GB
WORKBOOK_BYTES = 1 * _GB
TEXT_BYTES = 1 * _GB
PACKED_XLIFF_BYTES = 1 * _GB
PDF_BYTES = 1 * _GB
PDF_PAGES = 10_000
#: A Word document with its pictures. Its text is held to WORD_BYTES.
PACKED_WORD_BYTES = 1 * _GB

# These formats are parsed whole, which takes many times their size in memory.
XLS_BYTES = 100 * _MB
ODS_BYTES = 200 * _MB
WORD_BYTES = 100 * _MB
MARKDOWN_BYTES = 10 * _MB
HTML_BYTES = 50 * _MB
PO_BYTES = 50 * _MB
LIST_BYTES = 1 * _GB
JSON_LD_BYTES = 20 * _MB

SHEET_CELLS = 10_000_000
XML_DEPTH = 256


def in_bytes(limit: int) -> str:
    """A limit as a message gives it: `4 GB`, `50 MB`."""
    return f"{limit // _GB} GB" if limit >= _GB else f"{limit // _MB} MB"


def require_within(text: str, limit: int, what: str) -> None:
    """Refuse a text of more than `limit` characters. The message begins with `what`."""
    if len(text) > limit:
        raise FichierError(f"{what} has {len(text):,} characters; the limit is {limit:,}.")


def checked_word(word: str) -> str:
    """A word to dissect or segment: composed, since cuts count letters, and within the limit."""
    word = nfc(word)
    require_within(word, WORD, "The word")
    return word
