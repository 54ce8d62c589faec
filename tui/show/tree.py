"""A compound's tree, drawn under its letters.

    W a c h t │ r a u m
    └ Wacht ┘   └ Raum ┘
      guard       room
        └─────┬─────┘

It is drawn as generously as the width allows. Lemmas and meanings that do not fit into their
columns are listed under it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from operator import attrgetter
from typing import NamedTuple

from rich.cells import cell_len
from rich.console import Console, ConsoleOptions, RenderResult
from rich.text import Text

from lexicon.dissect.result import Constituent, DissectionStep, Reading, Tree, leaves, nested_left
from lexicon.text import visible
from sessions.teaching.lesson import Lesson, Method
from tui.show.dissection import cut_word
from tui.show.style import GOOD, MARK, QUIET, STRONG, X_FACTOR, fitted, hint, line

_MEANING = "italic"
_BETWEEN_READINGS = 6


class _Spacing(NamedTuple):
    """How generously a tree is drawn."""

    between_letters: str
    seam: str
    #: With none, the lemmas are left out too.
    most_meanings: int


#: The most generous first.
_SPACINGS = (_Spacing(" ", " │ ", 2), _Spacing("", " │ ", 2), _Spacing("", "│", 1))
_BARE = _Spacing("", "│", 0)


class _Stem(NamedTuple):
    """Where a line to the next bracket would begin: a column, and the first free row."""

    x: int
    y: int


class _PlacedText(NamedTuple):
    """A text, and the column at which it begins."""

    x: int
    text: Text


@dataclass(frozen=True)
class TreeView:
    """The word as a step has it. At the answer, the readings stand side by side."""

    lesson: Lesson
    step: DissectionStep

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        lesson, step, width = self.lesson, self.step, options.max_width
        shown = [(step.forest, "")]
        if step.kind == "answer" and len(lesson.dissection.readings) > 1:
            shown = [((reading.root,), caption) for reading, caption in lesson.captioned_readings]
        # The papers' answers are of equal rank, so none may stand alone. A runner-up may give way.
        ranked = lesson.request.method is Method.SCORED
        for count in range(len(shown), 1, -1):
            rows = self._beside(shown[:count], width, _SPACINGS[:1] if ranked else _SPACINGS)
            if rows:
                yield from rows
                return
        for forest, caption in shown[: 1 if ranked else 2]:
            rows = self._beside([(forest, caption)], width, _SPACINGS)
            if rows:
                yield from rows
            else:
                bare = self._beside([(forest, caption)], width, [_BARE])
                yield from bare or [cut_word(Reading(nested_left(forest)))]
                yield self._listed(forest)

    def _beside(
        self, shown: Sequence[tuple[Sequence[Tree], str]], width: int, spacings: Sequence[_Spacing]
    ) -> list[Text]:
        """Captioned forests side by side, in the first spacing that fits. Nothing, if none does."""
        for spacing in spacings:
            drawings = [_Drawing(self, forest, spacing, caption) for forest, caption in shown]
            gaps = _BETWEEN_READINGS * (len(drawings) - 1)
            if sum(drawing.width for drawing in drawings) + gaps <= width:
                return _side_by_side(drawings)
        return []

    def _listed(self, forest: Sequence[Tree]) -> Text:
        """The lemmas and their meanings on a line, for when they do not fit into the tree."""
        parts = (part for part in leaves(nested_left(forest)) if part.lemma)
        entries = [
            line(part.label, (f" {self.lesson.meaning(part)}".rstrip(), _MEANING)) for part in parts
        ]
        return hint(" · ").join(entries)

    def letters(self, part: Constituent, start: int, between: str) -> Text:
        """A constituent's letters, from `start` in the word. The step's own are underlined."""
        step = self.step
        linked_from = start + len(part.text) - len(part.link)
        partial = step.end - step.start < len(self.lesson.dissection.word) or step.matching
        letters = []
        for place, letter in enumerate(visible(part.text), start):
            style = STRONG if part.lemma and place < linked_from else ""
            if step.is_x_factor(place):
                style = X_FACTOR
            elif partial and step.kind != "answer" and step.start <= place < step.end:
                style = f"bold underline {GOOD if step.kind == 'match' else MARK}"
            letters.append(Text(letter, style))
        return Text(between).join(letters)


class _Drawing:
    """Pieces of text, each placed at a column of a row."""

    def __init__(
        self, view: TreeView, forest: Sequence[Tree], spacing: _Spacing, caption: str
    ) -> None:
        self._view, self._spacing = view, spacing
        self._placed: dict[int, list[_PlacedText]] = {}
        self._letters_done = 0
        self._columns_end = 0
        stems = [self._draw(tree) for tree in forest]
        if caption:
            self._centre(_Stem(stems[0].x, max(self._placed) + 1), hint(caption))
        self.width = max(row.cell_len for row in self.rows())

    def rows(self) -> Iterator[Text]:
        for y in sorted(self._placed):
            row = Text(no_wrap=True)
            for x, text in sorted(self._placed[y], key=attrgetter("x")):
                row.append(" " * max(x - row.cell_len, 0)).append_text(text)
            yield row

    def _draw(self, tree: Tree) -> _Stem:
        meaning = line((self._view.lesson.meaning(tree, self._spacing.most_meanings), _MEANING))
        if isinstance(tree, Constituent):
            stem = self._draw_column(tree, meaning.cell_len)
        else:
            stem = self._join(*map(self._draw, tree))
        return self._centre(stem, meaning) if meaning else stem

    def _draw_column(self, part: Constituent, least_width: int) -> _Stem:
        """Draw a constituent to the right of the others: its letters over its bracketed lemma."""
        x = self._columns_end
        label = visible(part.label) if self._spacing.most_meanings else ""
        if x:
            self._place(x, 0, line((self._spacing.seam, MARK)))
            x += len(self._spacing.seam)
        letters = self._view.letters(part, self._letters_done, self._spacing.between_letters)
        padded = f" {label} " if self._spacing.seam != "│" else label
        width = max(letters.cell_len, cell_len(padded) + 2 if label else 0, least_width)
        self._place(x + (width - letters.cell_len) // 2, 0, letters)
        spare = width - 2 - cell_len(padded)
        left, right = "└" + "─" * (spare // 2), "─" * (spare - spare // 2) + "┘"
        self._place(
            x, 1, line(hint(left), padded, hint(right)) if part.lemma and spare >= 0 else Text()
        )
        self._letters_done += len(part.text)
        self._columns_end = x + width
        return _Stem(x + (width - 1) // 2, 2)

    def _join(self, left: _Stem, right: _Stem) -> _Stem:
        """Draw the bracket that joins two subtrees, under the deeper of them."""
        y, middle = max(left.y, right.y), (left.x + right.x) // 2
        for stem in (left, right):
            for above in range(stem.y, y):
                self._place(stem.x, above, line(("│", QUIET)))
        bracket = f"└{'─' * (middle - left.x - 1)}┬{'─' * (right.x - middle - 1)}┘"
        self._place(left.x, y, hint(bracket))
        return _Stem(middle, y + 1)

    def _centre(self, stem: _Stem, text: Text) -> _Stem:
        """Put a text under a stem, which then goes on from the next row."""
        self._place(max(stem.x - (text.cell_len - 1) // 2, 0), stem.y, text)
        return _Stem(stem.x, stem.y + 1)

    def _place(self, x: int, y: int, text: Text) -> None:
        self._placed.setdefault(y, []).append(_PlacedText(x, text))


def _side_by_side(drawings: Sequence[_Drawing]) -> list[Text]:
    """The rows of several drawings, joined. A shorter drawing is filled up with blanks."""
    columns = [[fitted(row, drawing.width) for row in drawing.rows()] for drawing in drawings]
    joined = []
    for rows in zip_longest(*columns):
        cells = (
            row or Text(" " * drawing.width) for row, drawing in zip(rows, drawings, strict=True)
        )
        joined.append(Text(" " * _BETWEEN_READINGS).join(cells))
    return joined
