"""The Fiches screen as a list: the query, the grid with its marks, and the card."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from rich.text import Text
from textual import on
from textual.app import ComposeResult

from lexicon.consult.hits import Hits
from lexicon.dissect.scored import may_be_compound
from lexicon.errors import FichierError
from lexicon.fiche import Fiche
from lexicon.languages import COMPOUNDING_LANGUAGES
from lexicon.query import Query, QueryError
from sessions.browsing import listing
from sessions.browsing.changing import Selection
from sessions.tasks.linking import LinkGroup, link_groups
from tui.screens import base
from tui.screens.base import WorkScreen
from tui.show.fiche import fiche_view, stamp_line
from tui.show.hits import advice, beyond
from tui.show.links import MOST_SHOWN
from tui.spot import Spot
from tui.widgets.choice import Opener
from tui.widgets.grid import FicheGrid
from tui.widgets.pane import Pane, set_title
from tui.widgets.rows import RowList
from tui.widgets.search_line import SearchLine, SearchOutcome
from tui.widgets.still import Across

_EMPTY = (
    "The lexicon is empty. ctrl+n starts a fiche: try pont in French and Brücke in German. "
    "ctrl+o imports a spreadsheet, a TBX file or a MultiTerm export. "
    "F9 finds the terms of your documents."
)
_NOTHING = "esc clears the search; ctrl+n starts a fiche."
#: Shorter words have too many other forms to be worth the slower index.
_LEAST_FOR_FORMS = 4
#: The search for other forms waits so long on a word such as subj, which may become a filter.
_HESITATION_SECONDS = 0.6
#: If other forms take longer than this to find, the count says that it is not final.
_FORMS_SECONDS = 0.3


class _Departure(NamedTuple):
    """Where a link was followed from: the query, and the fiche under the cursor."""

    query: str
    fiche: Fiche


class FicheListScreen(WorkScreen):
    """Searches the fiches, and lists and marks them.

    It changes nothing. `FichesScreen` adds the keys, and all that acts on the fiches.
    """

    def __init__(self) -> None:
        super().__init__()
        self._field = self.word_line = SearchLine()
        self._outcome = SearchOutcome(self._field)
        self._grid = FicheGrid()
        self._card = Pane("Fiche", id="card")
        self._query = Query()
        #: Whether the other forms of the query's words have yet to join the list.
        self._lacks_forms = False
        #: The fiche under the cursor.
        self._fiche: Fiche | None = None
        #: The language in which the query found it.
        self._found_in = ""
        #: All that the card was drawn from, so that it is not drawn again for the same.
        self._on_card: tuple[Fiche | None, str, list[str], list[LinkGroup]] | None = None
        #: The way back along the links that have been followed.
        self._trail: list[_Departure] = []
        #: The word that came along from another screen, and was put on the search line.
        self._brought = ""

    @property
    def lang(self) -> str:
        """The language that the fiche under the cursor is called by."""
        preferred = [self._found_in, self._grid.order.column, *self.bench.view.shown_languages()]
        fiche = self._fiche or Fiche()
        return next(filter(fiche.terms, [*preferred, *fiche.languages]), "")

    def body(self) -> ComposeResult:
        with Across(classes="controls"):
            yield self._field
            yield Opener("Filter", "filter")
            yield Opener("Subjects", "names")
            yield Opener("Columns", "columns")
            yield Opener("Tree", "tree")
        yield self._outcome
        yield self._grid
        yield self._card

    def reload(self) -> None:
        self._fiche = self.host.last_saved or self._fiche
        self.host.last_saved = None
        self._grid.unmark_removed()
        self._search(stay=True)
        self.work("vocabulary", partial(listing.vocabulary, self.bench), self._learnt, quiet=True)

    def picked_out(self) -> list[Selection]:
        marks, hits = self._grid.marks, self._grid.hits
        found = []
        if marks:
            found.append(Selection(f"the {len(marks):,} marked", list(marks)))
        if hits and not hits.near and self._query.parts:
            which = "found so far" if self._lacks_forms else "matching"
            by_chance = self._field.text == self._brought
            found.append(Selection(f"the {len(hits):,} {which}", hits.lazy_ids(), by_chance))
        return found

    def when_picked_out(self, then: Callable[[], object]) -> None:
        if self._grid.marks:
            then()
        else:
            self._when_whole(then)

    def spot(self, destination: str) -> Spot | None:
        """The fiche's title, or else what is typed.

        For Dissect, a language that is rich in compounds is preferred, unless the query names one.
        """
        if not self._fiche:
            return Spot("", self._field.word(), self._field.text)
        lang = self.lang
        named = any(words.lang for words in self._query.words)
        if destination == "dissect" and not named and lang not in COMPOUNDING_LANGUAGES:
            lang = next(filter(self._fiche.terms, COMPOUNDING_LANGUAGES), lang)
        spot = Spot.in_term(lang, self._fiche.title(lang))
        # The first fiche of an untouched list is nobody's choice, and a poor start to a lesson.
        poor = destination == "segment" or (
            destination == "dissect" and not may_be_compound(spot.word)
        )
        untouched = not self._field.value and self._grid.rows.cursor == 0
        return None if poor and untouched else spot

    def receive(self, spot: Spot) -> None:
        # Without a language it is no term, but a query that the user chose to follow.
        self._brought = spot.word if spot.lang else ""
        self._field.write(spot.word)
        self.focus_first_field()

    def go_back(self) -> None:
        """Go back along a followed link. Else clear the search or, if it is empty, the marks."""
        if self._trail:
            departure = self._trail.pop()
            self._turn_to(departure.query, departure.fiche)
            return
        if not self._field.value:
            self._unmark()
        self._field.clear()
        self._field.focus()

    # The list

    @on(SearchLine.Changed)
    def _typed(self, event: SearchLine.Changed) -> None:
        event.stop()
        self._trail.clear()
        self._grid.rank_again()
        self._search()

    @on(FicheGrid.Rearranged)
    def _rearranged(self) -> None:
        self._search()

    @on(FicheGrid.Marked)
    def _count(self) -> None:
        hits = self._grid.hits
        if hits is not None:
            self._outcome.show(hits, len(self._grid.marks))
        self.refresh_keys()

    def on_row_list_moved(self) -> None:
        self._follow_cursor()
        self._show_card()
        self.refresh_keys()

    def action_steer(self, action: str, by: int) -> None:
        self._grid.rows.steer(action, by)

    def action_filter(self, names_only: bool = False) -> None:
        from tui.dialogs.filters import offer_filters

        offer_filters(self.host, self._field, names_only=names_only)

    def action_names(self) -> None:
        self.action_filter(names_only=True)

    def action_columns(self) -> None:
        from tui.dialogs.columns import ColumnsDialog

        self._field.focus()
        self.app.push_screen(ColumnsDialog(self._grid))

    def _search(self, *, stay: bool = False) -> None:
        """List what the search line asks for. With `stay`, the cursor keeps to its fiche.

        Letters are matched first, which is instant. Other forms follow when their index is ready.
        """
        bench = self.bench
        text, order = self._field.text, self._grid.order
        try:
            query = bench.query(text)
        except FichierError as error:
            self._refuse(error)
            return

        def current() -> bool:
            return (text, order) == (self._field.text, self._grid.order)

        def find_forms() -> Hits | None:
            return bench.search(query, order, by_units=True, near=True) if current() else None

        def show_forms(hits: Hits | None) -> None:
            if hits is not None and current():
                self._show_forms(hits)

        def show(hits: Hits) -> None:
            if not current():
                return
            self._outcome.is_provisional = False
            self._show(query, hits, stay=stay)
            self._lacks_forms = any(len(words.text) >= _LEAST_FOR_FORMS for words in query.words)
            if self._lacks_forms:
                pause = _HESITATION_SECONDS if self._field.completions() else base.LULL_SECONDS
                self.work("forms", find_forms, show_forms, quiet=bool(hits), pause=pause)
                # A job with nothing to do serves as a timer that each newer search starts anew.
                late = pause + _FORMS_SECONDS
                self.work("late", lambda: None, self._say_if_provisional, quiet=True, pause=late)

        def find() -> Hits:
            return bench.search(query, order, near=True)

        self.work("search", find, show, failed=self._fail, awaited=True, pause=base.ECHO_SECONDS)

    def _show_forms(self, hits: Hits) -> None:
        """Show the hits with the other forms among them, if those have made a difference."""
        shown = self._grid.hits
        self._lacks_forms = self._outcome.is_provisional = False
        if shown is None:
            return
        if (len(hits), hits.near, hits.outside) != (len(shown), shown.near, shown.outside):
            self._show(self._query, hits, stay=self._grid.rows.cursor > 0)
        else:
            self._count()

    def _say_if_provisional(self, _: None) -> None:
        if self._lacks_forms:
            self._outcome.is_provisional = True
            self._count()

    def _when_whole(self, then: Callable[[], object]) -> None:
        """Go on once the other forms have joined the list.

        A command on all that match must not act on the part that was quick to find.
        """
        bench = self.bench
        query, order = self._query, self._grid.order

        def find() -> Hits:
            return bench.search(query, order, by_units=True, near=True)

        def found(hits: Hits) -> None:
            if query is self._query:
                self._show_forms(hits)
                then()

        if self._lacks_forms:
            self.work("whole", find, found, commanded=True)
        else:
            then()

    def _follow_cursor(self) -> None:
        self._fiche, self._found_in = self._grid.current()

    def _show_card(self) -> None:
        fiche, lang = self._fiche, self.lang
        languages = self.bench.view.shown_languages()
        hits = self._grid.hits
        links = link_groups(hits.facets, fiche, lang, most=MOST_SHOWN) if fiche and hits else []
        if fiche:
            keys = ["esc back"] if self._trail else []
            keys += ["^j follow", "^w tree"] if links else []
            set_title(self._card, fiche.title(lang), " · ".join([*keys, stamp_line(fiche)]))
        if (fiche, lang, languages, links) == self._on_card:
            return
        self._on_card = fiche, lang, languages, links
        if fiche:
            self._card.show(fiche_view(fiche, languages, card=True, links=links))
        else:
            set_title(self._card, "Fiche")
            self._card.say("The fiche that you choose in the list is shown here.")

    def _show_no_list(self, why: str) -> None:
        self._lacks_forms = False
        self._grid.show(Query(), None, 0, why)
        self._follow_cursor()

    def _fail(self, message: str) -> None:
        """Show that the search failed. The earlier list goes, as it would pass for the answer."""
        self._show_no_list(f"{message} enter searches again.")
        self._outcome.set_text(Text())

    def _refuse(self, error: FichierError) -> None:
        """Show that the query cannot be read, and where."""
        self._show_no_list(f"{error} F1 shows what a query can say.")
        self._outcome.show_fault(error if isinstance(error, QueryError) else QueryError("", 0))

    def _show(self, query: Query, hits: Hits, *, stay: bool) -> None:
        kept = hits.position(self._fiche.id) if stay and self._fiche else 0
        sentences = ["Nothing matches.", beyond(hits), advice(query), _NOTHING]
        nothing = " ".join(filter(None, sentences))
        if self._field.offered() and not query.words:
            nothing = "Nothing matches yet. tab completes the filter."
        cursor = self._grid.rows.cursor if kept is None else kept
        self._query = query
        # The card is drawn here, so that it comes in the same frame as the list.
        with self.prevent(RowList.Moved):
            self._grid.show(query, hits, cursor, nothing if query.parts or hits.retired else _EMPTY)
        self._follow_cursor()
        self._show_card()
        self._count()

    def _learnt(self, vocabulary: listing.FilterValues) -> None:
        if not self._field.vocabulary:
            self.host.work("read ahead", self.bench.indexes.read_ahead, quiet=True)
        self._field.vocabulary = vocabulary

    # Links

    def action_follow(self) -> None:
        from tui.dialogs.links import follow_link

        start = self._fiche
        if not start:
            return

        def followed(fiche_id: str) -> None:
            hits, text = self._grid.hits, self._field.text
            is_listed = hits is not None and hits.position(fiche_id) is not None
            self._trail.append(_Departure(text, start))
            self._turn_to(text if is_listed else "", self.bench.view[fiche_id])

        follow_link(self.host, start, self.lang, followed)

    def action_tree(self) -> None:
        from tui.screens.hierarchy import HierarchyScreen

        self._field.focus()
        self.app.push_screen(HierarchyScreen(self._fiche.id if self._fiche else "", self.lang))

    def _turn_to(self, query: str, fiche: Fiche) -> None:
        """Put the cursor on a fiche under that query. It searches only if it has to."""
        hits = self._grid.hits
        row = hits.position(fiche.id) if query == self._field.text and hits else None
        if row is not None:
            self._grid.rows.move_to(row)
        else:
            self._field.set_text(query)
            self._fiche = fiche
            self._search(stay=True)

    # Marks

    def action_mark(self) -> None:
        rows = self._grid.rows
        self._grid.mark_rows(rows.cursor, rows.cursor, switch=True)
        rows.action_move(1)
        if self._grid.marks:
            self.host.say("Marks stay while you search on. esc on an empty line clears them.")

    def action_extend(self, by: int) -> None:
        rows = self._grid.rows
        start = rows.cursor
        rows.action_move(by)
        self._grid.mark_rows(start, rows.cursor)

    def action_mark_to_here(self) -> None:
        self._grid.mark_to_cursor()

    def action_mark_all(self) -> None:
        self._when_whole(self._mark_all)

    def _mark_all(self) -> None:
        hits = self._grid.hits
        if hits and hits.near:
            self.host.say("These are only near spellings. Mark those that you mean with ctrl+t.")
        elif hits:
            self._grid.mark(hits.ids())

    def _unmark(self) -> None:
        """Clear the marks. Marking fiches that are all marked already unmarks them."""
        self._grid.mark(self._grid.marks)
