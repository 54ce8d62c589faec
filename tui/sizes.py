"""The classes by which the style sheet tells a small terminal from a large one."""

from textual.geometry import Size

#: Each class, after the number of cells from which it holds.
WIDTHS = [(0, "-narrow"), (120, "-wide")]
HEIGHTS = [(0, "-short"), (40, "-tall")]


def size_classes(size: Size) -> list[str]:
    """The classes for a terminal of this size.

    A new screen needs them, as Textual sets them only after it has drawn the screen once without.
    """
    return [_reached(WIDTHS, size.width), _reached(HEIGHTS, size.height)]


def _reached(steps: list[tuple[int, str]], cells: int) -> str:
    return next(name for least, name in reversed(steps) if cells >= least)
