"""F2: search as you type, read a fiche, and act on one or on many."""

import time
from functools import partial

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal

from lexicon.consult.search import Hits
from lexicon.errors import FichierError
from lexicon.fiche import Fiche
from lexicon.query import Query, QueryError
from lexicon.text import shortened
from sessions import edits, listing
from sessions.changing import Selection
from sessions.draft import Draft
from sessions.pruning.applied import protected_ids
from tui.dialogs.change import ChangeDialog
from tui.dialogs.columns import ColumnsDialog
from tui.dialogs.copying import Copier
from tui.dialogs.filters import offer_filters
from tui.dialogs.importing import paste_cells
from tui.dialogs.questions import Question
from tui.dialogs.unite import start_uniting
from tui.dialogs.versions import show_versions
from tui.screens.base import WorkScreen
from tui.show.fiche import fiche_view, stamp_line
from tui.show.grid import found_term, sought_text
from tui.show.hits import advice, beyond
from tui.spot import Spot
from tui.widgets.choice import Opener
from tui.widgets.fields import CellsField
from tui.widgets.grid import FicheGrid
from tui.widgets.pane import Pane, set_title
from tui.widgets.rows import STEERING, RowList
from tui.widgets.search_line import Outcome, SearchLine

_EMPTY = (
    "The lexicon is empty. ctrl+n starts a fiche: try pont in French and Brücke in German. "
    "ctrl+o imports a spreadsheet, a TBX file or a MultiTerm export."
)
_NOTHING = "esc clears the search; ctrl+n starts a fiche."
#: Shorter words have too many other forms to be worth the slower index.
_LEAST_FOR_FORMS = 4
#: Nor is a word such as subj, if it turns into a filter within this time.
_HESITATION_SECONDS = 0.6


def _key(keys: str, action: str, label: str, tooltip: str, *, show: bool = True) -> Binding:
    """With priority, as the search line would take several of these for its own editing."""
    return Binding(keys, action, label, show, priority=True, tooltip=tooltip)


class FichesScreen(WorkScreen):
    ABOUT = """A fiche is one concept with its terms in several languages, as in Dicautom (1967).
        Search ignores case, accents and endings, and looks inside compounds. It also takes
        Meile's abridged forms: ména10 is a word of ten letters that begins with ména.
        Changes and exports start from the marked fiches, or else from all that match."""
    EXAMPLES = {
        '"eau"': "That whole term",
        "*ification": "A word that ends so; hydro* begins so",
        "fr:eau": "In one language",
        "text:felling": "A word of a definition, context, note or extra property",
        "subject:waste": 'Also source: status: pos: by: id:, with "two words", * and a|b',
        "missing:it": "Also missing:definition, has:context",
        "changed:today": "Or 2026-12, or >2026-11-30; also created:",
        "is:retired": "Retired fiches, to be restored; also is:conflict",
        "-subject:waste": "The opposite of a filter",
    }
    ACTIONS = {
        "Subjects and sources: count, rename, merge": "names",
        "Columns: choose and sort": "columns",
        "Mark from the last mark to here": "mark_to_here",
    }
    AUTO_FOCUS = "SearchLine"
    BINDINGS = [
        *STEERING,
        _key("<", "settle('ours')", "First", "Conflict: take the first version"),
        _key(">", "settle('theirs')", "Second", "Conflict: take the second version"),
        _key("ctrl+u", "unite", "Unite", "Unite (merge) the marked fiches"),
        _key("ctrl+r", "restore", "Restore", "Restore the fiche, or the marked ones"),
        Binding("enter", "edit", "Edit", tooltip="Edit the fiche, and go on through the list"),
        _key("ctrl+n", "new", "New", "New fiche"),
        _key("ctrl+l", "filter", "Filter", "Filter by subject, language or date; rename a subject"),
        _key("ctrl+t,insert", "mark", "Mark", "Mark or unmark the fiche; also space in the list"),
        _key("ctrl+x", "change", "Change", "Change many fiches: set, add, remove, replace"),
        Binding("f10", "app.go('history')", "History", tooltip="History: what changed, and undo"),
        _key("ctrl+r", "retire", "Retire", "Retire (delete) the fiche, or the marked ones"),
        Binding("ctrl+c", "copy", "Copy", tooltip="Copy the term; again for the whole fiche"),
        _key("ctrl+b", "versions", "Versions", "Earlier versions of the fiche: compare, restore"),
        _key("ctrl+d", "duplicate", "Duplicate", "Duplicate the fiche as the start of another"),
        _key("ctrl+o", "app.import_file", "Import", "Import a file"),
        _key("ctrl+e", "app.export", "Export", "Export the marked or matching fiches, or all"),
        _key("ctrl+k", "index", "Index", "Keyword index"),
        _key("ctrl+a", "mark_all", "Mark all", "Mark or unmark all that match"),
        _key("shift+down", "extend(1)", "Range", "Mark a range, moving down", show=False),
        _key("shift+up", "extend(-1)", "", "", show=False),
        Binding("space", "mark()", show=False),
    ]

    def __init__(self) -> None:
        super().__init__()
        self._field = SearchLine()
        self._outcome = Outcome(self._field)
        self._grid = FicheGrid()
        self._card = Pane("Fiche", id="card")
        self._copier = Copier(self.host)
        self._query = Query()
        self._fiche: Fiche | None = None
        self._found_in = ""
        self._warm = False

    @property
    def lang(self) -> str:
        """The language that the fiche under the cursor is called by."""
        preferred = [self._found_in, self._grid.order.column, *self.bench.view.shown_languages()]
        fiche = self._fiche or Fiche()
        return next(filter(fiche.terms, [*preferred, *fiche.languages]), "")

    def body(self) -> ComposeResult:
        with Horizontal(classes="controls"):
            yield self._field
            yield Opener("Filter", "filter")
            yield Opener("Subjects", "names")
            yield Opener("Columns", "columns")
        yield self._outcome
        yield self._grid
        yield self._card

    def reload(self) -> None:
        self._fiche, self.host.last_saved = self.host.last_saved or self._fiche, None
        self._grid.unmark_removed()
        self._search(stay=True)
        self.work("vocabulary", lambda: listing.vocabulary(self.bench), self._learnt, quiet=True)

    def picked_out(self) -> list[Selection]:
        marks, hits, found = self._grid.marks, self._grid.hits, []
        if marks:
            found.append(Selection(f"the {len(marks):,} marked", list(marks)))
        if hits and not hits.near and self._query.parts:
            found.append(Selection(f"the {len(hits):,} matching", hits.ids()))
        return found

    def spot(self, destination: str) -> Spot | None:
        if not self._fiche:
            return Spot("", self._field.word(), self._field.text)
        lang = self.lang
        named = any(words.lang for words in self._query.words)
        if destination == "dissect" and not named and lang not in ("de", "nl"):
            lang = next(filter(self._fiche.terms, ("de", "nl")), lang)
        return Spot.in_term(lang, self._fiche.title(lang))

    def receive(self, spot: Spot) -> None:
        self._field.write(spot.word)
        self.focus_first_field()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        fiche, marks = self._fiche, self._grid.marks
        if action in ("retire", "restore"):
            acted_on = self.bench.view.get(next(iter(marks))) if marks else fiche
            return acted_on is not None and acted_on.retired == (action == "restore")
        if action == "settle":
            return bool(fiche and fiche.conflicts)
        if action in ("mark", "change", "versions", "duplicate"):
            return bool(fiche or marks)
        return action != "next_language" and (action != "unite" or len(marks) > 1)

    def go_back(self) -> None:
        if not self._field.value:
            self._unmark()
        self._field.clear()
        self._field.focus()

    # The list

    @on(SearchLine.Changed)
    def _typed(self) -> None:
        self._grid.rank_again()
        self._search()

    @on(FicheGrid.Rearranged)
    def _rearranged(self) -> None:
        self._search()

    @on(FicheGrid.Marked)
    def _count(self) -> None:
        if (hits := self._grid.hits) is not None:
            self._outcome.show(hits, len(self._grid.marks))
        self.refresh_bindings()

    def on_row_list_moved(self) -> None:
        self._fiche, self._found_in = self._grid.current()
        if fiche := self._fiche:
            set_title(self._card, fiche.title(self.lang), stamp_line(fiche))
            self._card.show(fiche_view(fiche, self.bench.view.shown_languages(), card=True))
        else:
            set_title(self._card, "Fiche")
            self._card.say("The fiche that you choose in the list is shown here.")
        self.refresh_bindings()

    def action_steer(self, action: str, by: int) -> None:
        self._grid.rows.steer(action, by)

    def action_filter(self) -> None:
        offer_filters(self.host, self._field, names_only=False)

    def action_names(self) -> None:
        offer_filters(self.host, self._field, names_only=True)

    def action_columns(self) -> None:
        self._field.focus()
        self.app.push_screen(ColumnsDialog(self._grid))

    def action_index(self) -> None:
        from tui.screens.keywords import KeywordsScreen

        self.app.push_screen(KeywordsScreen(self.spot("keywords") or Spot("", "")))

    def _search(self, *, stay: bool = False) -> None:
        """Letters first, which is instant. Other forms follow when their index is ready."""
        bench, text, order = self.bench, self._field.text, self._grid.order
        try:
            query = bench.query(text)
        except FichierError as error:
            self._refuse(error)
            return

        def current() -> bool:
            return (text, order) == (self._field.text, self._grid.order)

        def find_forms(hesitate: bool) -> Hits | None:
            time.sleep(_HESITATION_SECONDS if hesitate else 0)
            return bench.search(query, order, by_units=True, near=True) if current() else None

        def show_more(hits: Hits | None) -> None:
            shown = self._grid.hits
            if hits is None or shown is None or not current():
                return
            if (len(hits), hits.near, hits.outside) != (len(shown), shown.near, shown.outside):
                self._show(query, hits, stay=self._grid.rows.cursor > 0)

        def show(hits: Hits) -> None:
            if not current():
                return
            self._show(query, hits, stay=stay)
            if any(len(words.text) >= _LEAST_FOR_FORMS for words in query.words):
                find = partial(find_forms, hesitate=bool(self._field.completions()))
                self.work("forms", find, show_more, quiet=bool(hits))

        self.work("search", lambda: bench.search(query, order, near=True), show, awaited=True)

    def _refuse(self, error: FichierError) -> None:
        self._grid.show(Query(), None, 0, f"{error} F1 shows what a query can say.")
        self.on_row_list_moved()
        self._outcome.show_fault(error if isinstance(error, QueryError) else QueryError("", 0))

    def _show(self, query: Query, hits: Hits, *, stay: bool) -> None:
        kept = hits.position(self._fiche.id) if stay and self._fiche else 0
        nothing = " ".join(
            filter(None, ["Nothing matches.", beyond(hits), advice(query), _NOTHING])
        )
        if self._field.offered() and not query.words:
            nothing = "Nothing matches yet. tab completes the filter."
        cursor = self._grid.rows.cursor if kept is None else kept
        self._query = query
        self._grid.show(query, hits, cursor, nothing if query.parts or hits.retired else _EMPTY)
        self.on_row_list_moved()
        self._count()

    def _learnt(self, vocabulary: listing.Vocabulary) -> None:
        def prepare() -> None:
            self.bench.prepare_for_searching()
            if self.bench.writable:
                self.bench.prepare_for_typing()

        self._field.vocabulary = vocabulary
        if not self._warm:
            self._warm = True
            self.work("warm", prepare, lambda _: None, quiet=True)

    # Marks

    def action_mark(self) -> None:
        rows = self._grid.rows
        self._grid.mark_rows(rows.cursor, rows.cursor, switch=True)
        rows.action_move(1)
        if self._grid.marks:
            self.host.say("Marks stay while you search on. esc on an empty line clears them.")

    def action_extend(self, by: int) -> None:
        rows, start = self._grid.rows, self._grid.rows.cursor
        rows.action_move(by)
        self._grid.mark_rows(start, rows.cursor)

    def action_mark_to_here(self) -> None:
        self._grid.mark_to_cursor()

    def action_mark_all(self) -> None:
        hits = self._grid.hits
        if hits and hits.near:
            self.host.say("These are only near spellings. Mark those that you mean with ctrl+t.")
        elif hits:
            self._grid.mark(hits.ids())

    def _unmark(self) -> None:
        self._grid.mark(self._grid.marks)

    # One fiche

    @on(SearchLine.Submitted)
    @on(RowList.Chosen)
    async def action_edit(self) -> None:
        if self._fiche and self._grid.hits:
            lacking = next(iter(self._query.missing_languages), "")
            worklist = listing.Worklist(self._grid.hits.ids(), self._grid.rows.cursor, lacking)
            await self.host.edit(self._fiche, worklist=worklist)

    async def action_new(self) -> None:
        await self.host.edit()

    async def action_duplicate(self) -> None:
        if self._fiche:
            await self.host.edit(draft=Draft.like(self.bench, self._fiche))
            self.host.say("This is a copy. The fiche that it comes from stays as it is.")

    @on(CellsField.Pasted)
    async def _pasted(self, pasted: CellsField.Pasted) -> None:
        draft = Draft(self.bench)
        if paste_cells(self.host, pasted.rows, draft, ""):
            await self.host.edit(draft=draft)

    def action_versions(self) -> None:
        if self._fiche:
            show_versions(self.host, self._fiche.id)

    def action_settle(self, side: str) -> None:
        if fiche := self._fiche:
            self.host.apply(edits.settle(fiche, side), "Settled. ctrl+z undoes it.")

    def copy(self) -> None:
        if self._grid.marks:
            self._copier.copy_table(list(self._grid.marks))
        elif self._fiche:
            term = found_term(self._fiche, self.lang, sought_text(self._query))
            self._copier.copy_term_then_offer(self._fiche, term.text if term else "")

    # One or many

    def action_change(self, verb: str = "") -> None:
        selections = self.picked_out()
        if self._grid.hits and not self._query.parts:
            selections.append(Selection(f"all {len(self._grid.hits):,}", self._grid.hits.ids()))
        if self._fiche:
            selections.append(Selection(f"only {self._fiche.title(self.lang)}", [self._fiche.id]))

        def changed(left_the_list: bool) -> None:
            if left_the_list:
                self._unmark()

        if self.host.may_write():
            self.host.ask(ChangeDialog(selections, verb), changed)

    def action_unite(self) -> None:
        if self.host.may_write():
            start_uniting(self.host, list(self._grid.marks), self._unmark)

    def action_retire(self) -> None:
        if self._grid.marks or not (fiche := self._fiche):
            self.action_change("retire")
            return
        title = shortened(fiche.title(self.lang), 40)

        def retire(_: object = None) -> None:
            self.host.apply(edits.retire(fiche), f"Retired {title}. ctrl+z brings it back.")

        def checked(protected: set[str]) -> None:
            if fiche.id in protected:
                why = f"Compounds were pruned because they follow from {title}."
                self.host.ask(Question("Retire a constituent?", why, {"r": "Retire"}), retire)
            else:
                retire()

        self.work("protected", lambda: protected_ids(self.bench.view), checked, hold=True)

    def action_restore(self) -> None:
        if self._grid.marks or not (fiche := self._fiche):
            self.action_change("restore")
        else:
            self.host.apply(edits.restore(fiche), f"Restored {shortened(fiche.title(), 40)}.")
