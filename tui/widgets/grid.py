"""The list of fiches, in columns, with the marks that the user has set."""

from collections.abc import Iterable

from textual import events
from textual.app import ComposeResult
from textual.geometry import Size
from textual.message import Message

from lexicon.consult.hits import Hits
from lexicon.consult.order import OTHER_COLUMNS, Order
from lexicon.fiche import Fiche
from lexicon.query import Query
from lexicon.text import visible
from tui import preferences
from tui.host import Hosted
from tui.show.grid import (
    GAP,
    GridColumn,
    ListedFiche,
    cells,
    column_title,
    columns_for,
    default_columns,
    deprecated_in,
    has_deprecated,
    sought_text,
)
from tui.show.runs import Run, Runs, fit
from tui.show.style import MARK, STRONG, WARN
from tui.widgets.lines import Line, Lines
from tui.widgets.rows import RowList
from tui.widgets.still import Down

#: The cursor and the mark, each with a space. The scroll bar takes one more.
_GUTTER = 4


class FicheGrid(Hosted, Down):
    """A search's hits under their column titles.

    The columns and the order are remembered for each lexicon. Marks outlast a search.
    """

    class Rearranged(Message):
        """The order or the columns have been changed."""

    class Marked(Message):
        """Fiches have been marked or unmarked."""

    def __init__(self) -> None:
        super().__init__(id="grid")
        self.rows = RowList(id="hits", classes="", inset=True)
        self.hits: Hits | None = None
        #: The ids of the marked fiches, in the order in which they were marked.
        self.marks: dict[str, None] = {}
        folder = self.host.bench.work_folder
        self._chosen = list(map(str, preferences.recall(folder, "columns", list[str]())))
        self._order = Order(
            preferences.recall(folder, "sorted_by", ""),
            preferences.recall(folder, "descending", False),
        )
        self._query = Query()
        self._sought = ""
        #: The languages in which the lexicon has terms.
        self._in_use: list[str] = []
        self._columns_by_width: dict[int, list[GridColumn]] = {}
        self._titles = _Titles(self)

    def compose(self) -> ComposeResult:
        yield self._titles
        yield self.rows

    # Columns and order

    @property
    def available(self) -> list[str]:
        """The columns that the user can choose from."""
        return [*self.host.bench.view.shown_languages(), *OTHER_COLUMNS]

    @property
    def chosen(self) -> list[str]:
        """The columns that stand when no query asks for others."""
        return self._own_choice() or default_columns(
            self._languages(), self._width, [self.order.column]
        )

    @property
    def order(self) -> Order:
        """The order that the user chose, or by the first language if its column is not on offer."""
        if self._order.column in self.available:
            return self._order
        return Order(self._languages()[0], best_first=self._order.best_first)

    @property
    def is_ranked(self) -> bool:
        """Whether the best matches come first, whatever the order."""
        return bool(self._query.words) and self.order.best_first

    def columns(self) -> list[GridColumn]:
        """The columns as they are drawn. Every row asks, so they are kept for each width."""
        width = self._width
        if width not in self._columns_by_width:
            self._columns_by_width[width] = columns_for(
                self._own_choice(), self._languages(), self._query, self.order.column, width
            )
        return self._columns_by_width[width]

    def switch_column(self, name: str) -> None:
        """Show a hidden column, or hide a shown one unless it is the last."""
        chosen = set(self.chosen) ^ {name}
        if chosen:
            self._chosen = [column for column in self.available if column in chosen]
            if self.order.column not in chosen:
                self._order = Order(self._chosen[0])
            self._rearranged()

    def reset_columns(self) -> None:
        """Go back to the default columns and the default order."""
        self._chosen, self._order = [], Order()
        self._rearranged()

    def sort_by(self, name: str) -> None:
        """Sort by a column. Asked again, it turns the order round. Dates begin with the latest."""
        again = name == self.order.column and not self.is_ranked
        descending = not self.order.descending if again else name in ("changed", "created")
        self._order = Order(name, descending, best_first=False)
        if self._own_choice() and name not in self._chosen:
            self._chosen = [column for column in self.available if column in (*self._chosen, name)]
        self._rearranged()

    def rank_again(self) -> None:
        """Let the best matches come first again, after `sort_by` has ended that."""
        self._order = self._order._replace(best_first=True)

    # Rows

    def show(self, query: Query, hits: Hits | None, cursor: int, empty: str) -> None:
        """List the hits of a query. `empty` is what the list says when it has none."""
        order_before = self.order
        self._query, self.hits = query, hits
        if hits is not None:
            self._in_use = hits.languages
        self._sought = sought_text(query)
        self._columns_by_width = {}
        if self.order != order_before:
            self.post_message(self.Rearranged())
        self.rows.show(len(hits or ()), self._draw, cursor=cursor, empty=empty)
        self._titles.redraw()

    def current(self) -> tuple[Fiche | None, str]:
        """The fiche under the cursor, and the language in which it was found, if any."""
        if not self.hits:
            return None, ""
        heading, lang = self.hits[self.rows.cursor]
        return self.host.bench.view.get(heading.id), lang

    # Marks

    def mark(self, ids: Iterable[str], *, switch: bool = True) -> None:
        """Mark these fiches. With `switch`, they are unmarked if all are marked already."""
        named = dict.fromkeys(ids)
        if switch and named.keys() <= self.marks.keys():
            self.marks = {key: None for key in self.marks if key not in named}
        else:
            self.marks |= named
        self.rows.draw_again()
        self.post_message(self.Marked())

    def unmark_removed(self) -> None:
        """Drop the marks of fiches that an undo or a merge has taken out of the lexicon."""
        view = self.host.bench.view
        self.marks = {key: None for key in self.marks if key in view}

    def mark_rows(self, first: int, last: int, *, switch: bool = False) -> None:
        """Mark two rows and all between them. Either may be the upper."""
        hits = self.hits
        if hits:
            listed = (hits[row] for row in range(min(first, last), max(first, last) + 1))
            self.mark((heading.id for heading, _ in listed), switch=switch)

    def mark_to_cursor(self) -> None:
        """Mark up to the cursor, from the fiche that was marked last if that is in the list."""
        last = self.hits.position(next(reversed(self.marks))) if self.hits and self.marks else None
        self.mark_rows(self.rows.cursor if last is None else last, self.rows.cursor)

    def on_click(self, event: events.Click) -> None:
        # The list has moved its cursor by now.
        if event.widget is self.rows and self.rows.row_at(event) is not None:
            if event.shift:
                self.mark_to_cursor()
            elif event.ctrl or event.screen_x - self.region.x < _GUTTER:
                self.mark_rows(self.rows.cursor, self.rows.cursor, switch=True)

    @property
    def _width(self) -> int:
        return self.app.size.width - _GUTTER - 1

    def _languages(self) -> list[str]:
        """The languages that earn a column by default: any that is shown and has terms."""
        shown = self.host.bench.view.shown_languages()
        return [lang for lang in shown if lang in self._in_use] or shown

    def _own_choice(self) -> list[str]:
        """The columns that the user chose and that are still on offer."""
        return [name for name in self._chosen if name in self.available]

    def _rearranged(self) -> None:
        self._columns_by_width = {}
        column, descending, _ = self._order
        preferences.remember(
            self.host.bench.work_folder,
            columns=self._chosen,
            sorted_by=column,
            descending=descending,
        )
        self.post_message(self.Rearranged())

    def _draw(self, row: int, _: int) -> Runs:
        assert self.hits
        heading, found_in = self.hits[row]
        fiche = self.host.bench.view.get(heading.id) if has_deprecated(heading) else None
        listed = ListedFiche(heading, deprecated_in(fiche) if fiche else (), found_in, self._sought)
        sign: Run = ("! ", WARN) if heading.conflicted else ("  ", "")
        if heading.id in self.marks:
            sign = ("● ", MARK)
        return [sign, *cells(listed, self.columns())]


class _Titles(Lines):
    """The line of column titles. A click on one sorts by it."""

    def __init__(self, grid: FicheGrid) -> None:
        super().__init__(id="titles")
        self._grid = grid

    def line_count(self, size: Size) -> int:
        return 1

    def lines(self, numbers: range, width: int) -> list[Line]:
        order, ranked = self._grid.order, self._grid.is_ranked
        runs: Runs = [(" " * (_GUTTER - GAP), "")]
        for name, room in self._grid.columns():
            title: Runs = [(visible(column_title(name)), STRONG)]
            if name == order.column and not ranked:
                title.append((" ▼" if order.descending else " ▲", MARK))
            runs += [(" " * GAP, ""), *fit(title, room)]
        return [Line(runs)]

    def on_click(self, event: events.Click) -> None:
        end = _GUTTER
        for name, width in self._grid.columns():
            end += width + GAP
            if event.x < end:
                if name in self._grid.available:
                    self._grid.sort_by(name)
                return
