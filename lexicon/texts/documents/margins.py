"""Finding running headers, footers and page numbers.

Rows are peeled off the top and the bottom of each page, for as long as they come again at the
same place on a page nearby. Their numbers may differ.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

#: A header or a footer has no more rows than this.
_DEEPEST = 4
#: Left and right pages may differ, so a header may come again only on the next page but one.
_NEARBY = (-2, -1, 1, 2)
#: So many pages must have it, in a document that is long enough for both sides to have as many.
_LEAST_PAGES = 3
#: A level at which this share of the rows repeat is a margin, whatever the other rows there say.
_MOSTLY = 0.6
#: In characters. In a text without wrapping, a longer row is a paragraph.
_LONGEST = 250
_NUMBER = re.compile(r"\d+|^[ivxl]{1,7}\b|\b[ivxl]{1,7}$")


class PageRow(NamedTuple):
    """What stands side by side on a page. `level` is its height there, if that is known."""

    texts: Sequence[str]
    level: int | None = None


def body_rows(pages: Sequence[Sequence[PageRow]]) -> list[range]:
    """For each page, the numbers of the rows that lie between its header and its footer."""
    headers = _running([page[:_DEEPEST] for page in pages])
    rests = [page[header:] for page, header in zip(pages, headers, strict=True)]
    footers = _running([rest[::-1][:_DEEPEST] for rest in rests])
    bodies = [
        range(header, len(page) - footer)
        for page, header, footer in zip(pages, headers, footers, strict=True)
    ]
    # Pages that are all alike, as copies of a form are, have no margin to be told from a body.
    return bodies if any(bodies) else [range(len(page)) for page in pages]


def _running(edges: Sequence[Sequence[PageRow]]) -> list[int]:
    """How many rows of each page repeat, counted from the edge."""
    pages_with: defaultdict[tuple[str, int | None], set[int]] = defaultdict(set)
    for number, edge in enumerate(edges):
        for row in edge:
            for text in row.texts:
                pages_with[_pattern(text), row.level].add(number)
    least = _LEAST_PAGES if len(edges) >= 2 * _LEAST_PAGES else 2

    def repeats(row: PageRow, number: int) -> bool:
        found = (
            pages_with[_pattern(text), row.level] for text in row.texts if len(text) < _LONGEST
        )
        return any(
            len(pages) >= least and any(number + step in pages for step in _NEARBY)
            for pages in found
        )

    rows = [(row, number) for number, edge in enumerate(edges) for row in edge]
    at_level = Counter(row.level for row, _ in rows)
    repeated = Counter(row.level for row, number in rows if repeats(row, number))
    # A header that names the current section may be on one page only.
    margins = {
        level
        for level, count in repeated.items()
        if level is not None and count >= _MOSTLY * at_level[level]
    }
    depths = []
    for number, edge in enumerate(edges):
        kept = [not (row.level in margins or repeats(row, number)) for row in edge]
        depths.append(kept.index(True) if any(kept) else len(edge))
    return depths


def _pattern(text: str) -> str:
    """A text with its numbers masked, so that a header is the same on every page."""
    return _NUMBER.sub("#", " ".join(text[:_LONGEST].lower().split()))
