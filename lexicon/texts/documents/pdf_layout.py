"""Telling from the layout of a PDF where its paragraphs end.

Strips in the same type that stand right under each other make a stack. A line in it was wrapped
if the first word of the next would not have fitted. Between stacks, as at the foot of a column or
a page, a paragraph goes on only in the middle of a sentence.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from lexicon.texts.documents.block import ends_sentence, is_broken, runs_on
from lexicon.texts.documents.lines import LineEnd, TextLine
from lexicon.texts.documents.margins import PageRow, body_rows
from lexicon.texts.documents.pdf_strips import LETTER_WIDTH, Strip

#: Two sizes of type that differ by a smaller share are the same. Code is often a little smaller.
_SAME_SIZE = 0.11
#: More space than so many times the usual parts paragraphs.
_SPACED = 1.2
#: A column is at least this share of the width of the widest that starts where it does.
_WHOLE_WIDTH = 0.75
#: So many sentences that run on tell that a narrower stack is a column too.
_TELLING_LINES = 2
#: A narrow line with fewer words is rather an item or a label than part of a sentence.
_FEWEST_WORDS = 3
#: A stack is justified if so many of its full lines, and this share of them, end flush.
_FLUSH_LINES = 4
_FLUSH_SHARE = 0.8

# Lengths are in ems.
#: The distance between lines, where a document shows none of its own.
_USUAL_LEADING = 1.2
#: Two lines of one paragraph are further apart than the least, and nearer than the most.
_LEAST_LEADING = 0.8
_MOST_LEADING = 2.6
_INDENT = 0.8
_DEEPEST_INDENT = 3
#: Lines whose ends are nearer to each other than this end flush.
_FLUSH = 0.6
#: The width of a word is only estimated, so a line with this much more room is still full.
_SLACK = 1.5
_NARROWEST_COLUMN = 10
#: Left edges are compared in steps of so many points.
_EDGE_STEP = 40


class _Frame(NamedTuple):
    """What a stack is set in. One that is no column may be only as wide as its longest line."""

    right: float
    is_column: bool = False
    is_justified: bool = False

    def is_full(self, strip: Strip, following: Strip) -> bool:
        """Whether a line had no room left for the first word of the following one."""
        word, _, _ = following.text.partition(" ")
        needed = 0 if self.is_justified else LETTER_WIDTH * (len(word) + 1)
        return self.right - strip.right < (needed + _SLACK) * strip.size


def lines_of(pages: Sequence[Sequence[Strip]]) -> Iterator[TextLine]:
    """The lines of all pages, without headers and footers."""
    bodies = _without_margins(pages)
    size = _usual_size(bodies)
    leading = _usual_leading(bodies)
    starts = [_start_of_notes(body, size) for body in bodies]
    # The first strip that comes after each page, from the last page backwards.
    next_strips: list[Strip | None] = [None]
    for body in reversed(bodies[1:]):
        next_strips.append(body[0] if body else next_strips[-1])
    for number, (body, start) in enumerate(zip(bodies, starts, strict=True), 1):
        where = f"p. {number}"
        for strip, ending in _endings(body[:start], next_strips.pop(), leading):
            yield TextLine(strip.text, ending, where)
        for strip, ending in _endings(body[start:], None, leading):
            yield TextLine(strip.text, ending, where, aside=True)


def _without_margins(pages: Sequence[Sequence[Strip]]) -> list[list[Strip]]:
    rows = []
    for page in pages:
        texts: dict[int, list[str]] = {}
        for strip in page:
            texts.setdefault(round(strip.baseline), []).append(strip.text)
        rows.append([PageRow(texts[level], level) for level in sorted(texts, reverse=True)])
    bodies = []
    for page, page_rows, body in zip(pages, rows, body_rows(rows), strict=True):
        levels = {page_rows[number].level for number in body}
        bodies.append([strip for strip in page if round(strip.baseline) in levels])
    return bodies


def _usual_size(pages: Sequence[Sequence[Strip]]) -> float:
    """The size of type in which most letters are set."""
    letters: Counter[float] = Counter()
    for page in pages:
        for strip in page:
            letters[round(strip.size, 1)] += len(strip.text)
    return max(letters, key=letters.__getitem__, default=0.0)


def _usual_leading(pages: Sequence[Sequence[Strip]]) -> float:
    """The commonest distance between two lines of one sentence."""
    drops: Counter[float] = Counter()
    for page in pages:
        for strip, following in pairwise(page):
            drop = _drop(strip, following)
            if _LEAST_LEADING < drop < _MOST_LEADING and runs_on(strip.text, following.text):
                drops[round(drop, 1)] += 1
    return max(drops, key=drops.__getitem__, default=_USUAL_LEADING)


def _start_of_notes(page: Sequence[Strip], size: float) -> int:
    """Where the small print at the end of a page begins, if it follows running text."""
    for start in range(len(page), 0, -1):
        if page[start - 1].size >= size * (1 - _SAME_SIZE / 2):
            return start
    return len(page)


def _endings(
    strips: Sequence[Strip], overleaf: Strip | None, leading: float
) -> Iterator[tuple[Strip, LineEnd]]:
    """Each strip of a page, with how its line ends. `overleaf` is the next page's first."""
    widest: dict[int, float] = {}
    for strip in strips:
        step = round(strip.left / _EDGE_STEP)
        for near in (step - 1, step, step + 1):
            widest[near] = max(widest.get(near, strip.right), strip.right)
    stacks = _stacks(strips, leading)
    for number, stack in enumerate(stacks, 1):
        frame = _frame(stack, widest)
        for strip, following in pairwise(stack):
            yield strip, _inside_stack(strip, following, frame)
        after = stacks[number][0] if number < len(stacks) else overleaf
        is_foot = number == len(stacks) or _drop(stack[-1], stacks[number][0]) < -_SPACED * leading
        yield stack[-1], _after_stack(stack, after, frame, is_foot)


def _frame(stack: Sequence[Strip], widest: Mapping[int, float]) -> _Frame:
    """The frame that a stack is set in.

    `widest` has the furthest right edge on the page for each step of the left one.
    """
    left = min(strip.left for strip in stack)
    size = stack[0].size
    rights = sorted(strip.right for strip in stack)
    # One line may stick out, where an address could not be broken.
    others_agree = len(stack) > 2 and rights[-2] - rights[-3] < _FLUSH * size
    sticks_out = others_agree and rights[-2] - left > _WHOLE_WIDTH * (rights[-1] - left)
    ragged = _Frame(rights[-2] if sticks_out else rights[-1])
    full = [pair for pair in pairwise(stack) if ragged.is_full(*pair)]
    running_on = sum(runs_on(strip.text, following.text) for strip, following in full)
    flush = sum(abs(ragged.right - strip.right) < _FLUSH * size for strip, _ in full)
    width = ragged.right - left
    room = widest[round(left / _EDGE_STEP)] - left
    is_wide = width >= _WHOLE_WIDTH * room or running_on >= _TELLING_LINES
    return _Frame(
        ragged.right,
        is_column=is_wide and width >= _NARROWEST_COLUMN * size,
        is_justified=flush >= max(_FLUSH_LINES, _FLUSH_SHARE * len(full)),
    )


def _stacks(strips: Sequence[Strip], leading: float) -> list[list[Strip]]:
    stacks = [[strip] for strip in strips[:1]]
    for strip, following in pairwise(strips):
        is_under = _LEAST_LEADING < _drop(strip, following) <= _SPACED * leading
        if is_under and _overlap(strip, following) and _is_same_type(strip, following):
            stacks[-1].append(following)
        else:
            stacks.append([following])
    return stacks


def _inside_stack(strip: Strip, following: Strip, frame: _Frame) -> LineEnd:
    """How a line ends that has another of its stack under it."""
    if is_broken(strip.text):
        return LineEnd.WRAPPED
    if not frame.is_full(strip, following):
        # A line of one long word cannot be stretched.
        is_unstretched = frame.is_justified and _Frame(frame.right).is_full(strip, following)
        return LineEnd.DOUBTFUL if is_unstretched else LineEnd.CLOSED
    if not frame.is_column:
        return LineEnd.DOUBTFUL if len(strip.text.split()) >= _FEWEST_WORDS else LineEnd.CLOSED
    is_indented = following.left - strip.left > _INDENT * strip.size
    return LineEnd.CLOSED if is_indented and ends_sentence(strip.text) else LineEnd.WRAPPED


def _after_stack(
    stack: Sequence[Strip], following: Strip | None, frame: _Frame, is_foot: bool
) -> LineEnd:
    """How the last line of a stack ends. It `is_foot` at the foot of a column or a page."""
    strip = stack[-1]
    if following is None or not _is_same_type(strip, following):
        return LineEnd.CLOSED
    is_under = _drop(strip, following) > _LEAST_LEADING and _overlap(strip, following)
    if not (is_foot or is_under) or not frame.is_full(strip, following):
        return LineEnd.CLOSED
    if is_foot and frame.is_column and len(stack) > 1 and not ends_sentence(strip.text):
        return LineEnd.WRAPPED
    # One line alone does not tell how wide its column is.
    is_long = strip.right - strip.left >= _NARROWEST_COLUMN * strip.size
    is_open = frame.is_column or (is_foot and is_long) or is_broken(strip.text)
    return LineEnd.DOUBTFUL if is_open else LineEnd.CLOSED


def _overlap(strip: Strip, other: Strip) -> bool:
    """Whether one is above the other, as a short last line is even beside an indent."""
    apart = max(other.left - strip.right, strip.left - other.right)
    return apart < 0 or abs(other.left - strip.left) < _DEEPEST_INDENT * strip.size


def _drop(strip: Strip, following: Strip) -> float:
    """How far the following strip lies below this one, in ems."""
    return (strip.baseline - following.baseline) / max(strip.size, following.size)


def _is_same_type(strip: Strip, other: Strip) -> bool:
    return abs(strip.size - other.size) <= _SAME_SIZE * max(strip.size, other.size)
