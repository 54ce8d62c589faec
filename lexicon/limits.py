"""Sizes past which the product refuses at once."""

from lexicon.errors import FichierError

WORD = 200
TERM = 2_000
FIELD = 100_000
QUERY = 10_000
FILE_BYTES = 4 * 2**30
WORKBOOK_BYTES = 2**30
XML_DEPTH = 256


def require_within(text: str, limit: int, what: str) -> None:
    if len(text) > limit:
        raise FichierError(f"{what} has {len(text):,} characters; the limit is {limit:,}.")
