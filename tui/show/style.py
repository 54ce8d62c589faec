"""One colour for each meaning, and the one way in which users' text reaches a terminal.

The colours are the terminal's own, so they suit light and dark. None carries a meaning alone:
a sign or a word always goes with it.
"""

from rich.table import Table
from rich.text import Text

from lexicon.text import visible

GOOD = "green"
BAD = "red"
WARN = "yellow"
#: The letters or words that a view is about.
MARK = "bold cyan"
X_FACTOR = "bold reverse"
QUIET = "dim"
STRONG = "bold"

TextPart = str | tuple[str, str] | Text


def line(*parts: TextPart) -> Text:
    """Join parts as text, never as markup, with control characters made harmless.

    A part that is a pair is a text and its style.
    """
    text = Text()
    for part in parts:
        if isinstance(part, Text):
            text.append_text(part)
        else:
            content, style = (part, "") if isinstance(part, str) else part
            text.append(visible(content, lines=True), style or None)
    return text


def hint(text: str) -> Text:
    """Dim text, for whatever is said beside the main thing."""
    return line((text, QUIET))


def heading(text: str) -> Text:
    """Bold text, to stand over a part of a view."""
    return line((text, STRONG))


def fitted(text: Text, width: int) -> Text:
    """The text, cut or padded to just this width. It is changed in place."""
    text.truncate(width, overflow="ellipsis", pad=True)
    return text


def grid(*headings: str, right: tuple[int, ...] = (), columns: int = 0) -> Table:
    """A table without rules, with these headings or else with so many `columns`.

    `right` lists the columns that hold numbers.
    """
    table = Table(
        box=None, show_header=bool(headings), header_style=QUIET, pad_edge=False, padding=(0, 1)
    )
    for place, name in enumerate(headings or [""] * columns):
        table.add_column(name, justify="right" if place in right else "left", overflow="fold")
    return table


def percent(share: float) -> str:
    """A share as a percentage, with enough digits to tell a small one from none."""
    return f"{share:.1%}" if share >= 0.01 or not share else f"{share:.4%}"


def size(bits: float) -> str:
    """A number of bits, in Mbit from a million on."""
    return f"{bits / 1e6:,.2f} Mbit" if bits >= 1e6 else f"{bits:,.0f} bits"
