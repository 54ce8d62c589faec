"""Lists with one item a line, as `--file`, `--words`, `--memory` and `--vocabulary` take them."""

import re
from pathlib import Path

from lexicon import limits
from lexicon.errors import FichierError, explain
from lexicon.exchange.decoding import read_text

_QUOTED = re.compile(r'"((?:[^"]|"")*)"')
_INVISIBLE = re.compile("^[\\s\u200b\ufeff]+|[\\s\u200b\ufeff]+$")


def read_list_file(path: Path) -> tuple[list[str], str]:
    """As `read_list`, for a file, which must be within the limit for a list."""
    try:
        size = path.stat().st_size
        if size > limits.LIST_BYTES:
            limit = limits.in_bytes(limits.LIST_BYTES)
            raise FichierError(f"{path.name} has {size:,} bytes; the limit for a list is {limit}.")
        return read_list(path.read_bytes(), path.name)
    except OSError as error:
        raise FichierError(f"Cannot read {path}: {explain(error)}.") from None


def read_list(data: bytes, name: str) -> tuple[list[str], str]:
    """The items, and any remark on the encoding."""
    lines, remark = read_text(data, name)
    items = []
    for line in lines:
        line = _INVISIBLE.sub("", line)
        # A spreadsheet puts quotes around an item that has a comma or a quote in it.
        quoted = _QUOTED.fullmatch(line)
        if quoted:
            line = quoted[1].replace('""', '"').strip()
        if line:
            items.append(line)
    return items, remark
