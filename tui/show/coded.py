"""One word in Wall's code, bit by bit."""

from collections.abc import Iterator

from rich.columns import Columns
from rich.console import RenderableType
from rich.text import Text

from lexicon.memory.code import GROUP, RUSSIAN, Code
from lexicon.text import counted
from tui.show.style import MARK, QUIET, STRONG, grid, hint, line

_SPOTS = str.maketrans("01", "□■")
_IDEA = (
    "Wall gives the 30 commonest signs five bits each. The two groups that are left, 11110 and "
    "11111, say that five more bits follow. On his plate a bit is a dark or a clear spot."
)


def coded_word(word: str, code: Code) -> Iterator[RenderableType]:
    """A word sign by sign, with its bits and the table that they come from.

    It is written in the lexicon's `code`, which has no capitals. A Russian word gets Wall's own
    table.
    """
    russian = all(letter in RUSSIAN.table for letter in word) and any(map(str.isalpha, word))
    if russian:
        code = RUSSIAN
    else:
        word = word.lower()
    table = grid("sign", "bits", "on the plate", "so far", right=(3,))
    total = 0
    for sign in word:
        bits = code.encode(sign)
        total += len(bits)
        shown = line((_named(sign), MARK))
        table.add_row(shown, _grouped(bits), _grouped(bits.translate(_SPOTS)), str(total))
    rivals = f", against {7 * len(word)} in a 7-bit code and {8 * len(word.encode())} in UTF-8"
    yield line(f"{word} takes ", (counted(total, "bit"), STRONG), rivals, ".")
    yield table
    if any(sign not in code.table for sign in word):
        yield hint("A sign that has no code is written as a long escape and its Unicode number.")
    yield ""
    yield line(hint("As it is stored: "), " ".join(map(code.encode, word)))
    whose = "This is his own table." if russian else "This code is derived from your words."
    yield hint(f"{_IDEA} {whose}\n")
    entries = (
        line((f"{_named(sign):>5} {bits}", MARK if sign in word else QUIET))
        for sign, bits in code.table.items()
        if len(bits) == GROUP or sign in word
    )
    yield Columns(entries, equal=True, column_first=True)


def _named(sign: str) -> str:
    return sign.strip() or "space"


def _grouped(bits: str) -> Text:
    return line(" ".join(bits[at : at + GROUP] for at in range(0, len(bits), GROUP)))
