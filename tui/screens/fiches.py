"""F2: what can be done with the fiches in the list, one at a time or many at once.

Dialogs are imported where they open, as this screen is the first and the launch waits for it.
"""

from functools import partial

from textual import on
from textual.binding import Binding

from lexicon.text import shortened
from sessions import edits
from sessions.browsing import listing
from sessions.browsing.changing import Selection
from sessions.entering.draft import Draft
from sessions.pruning.applied import protected_ids
from tui.dialogs.copying import Copier
from tui.dialogs.questions import QuestionDialog
from tui.screens.fiche_list import FicheListScreen
from tui.show.grid import found_text, sought_text
from tui.spot import Spot
from tui.status import LONGEST_QUOTE
from tui.widgets.fields import CellsField
from tui.widgets.rows import STEERING, RowList
from tui.widgets.search_line import SearchLine


def _key(keys: str, action: str, label: str, tooltip: str, *, show: bool = True) -> Binding:
    """A binding with priority, as the search line would take several of these for its editing."""
    return Binding(keys, action, label, show, priority=True, tooltip=tooltip)


class FichesScreen(FicheListScreen):
    """The list of fiches with its keys, and the actions on one fiche or on many."""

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
        "under:5194": "All that is narrower than the fiche with that id",
        "is:retired": "Retired fiches, to be restored; also is:conflict",
        "-subject:waste": "The opposite of a filter",
    }
    ACTIONS = {
        "Subjects and sources: count, rename, merge": "names",
        "Columns: choose and sort": "columns",
        "Mark from the last mark to here": "mark_to_here",
    }
    FICKLE = ("retire", "restore", "settle", "mark", "unite")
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
        _key("ctrl+j", "follow", "Follow link", "Go to a broader, narrower or related fiche"),
        _key("ctrl+w", "tree", "Tree", "Browse the links as a tree"),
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
        self._copier = Copier(self.host)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        fiche, marks = self._fiche, self._grid.marks
        if action in ("retire", "restore"):
            acted_on = self.bench.view.get(next(iter(marks))) if marks else fiche
            return acted_on is not None and acted_on.retired == (action == "restore")
        if action == "settle":
            return bool(fiche and fiche.conflicts)
        if action in ("mark", "change", "versions", "duplicate", "follow"):
            return bool(fiche or marks)
        if action == "unite":
            return len(marks) > 1
        return action != "next_language"

    # One fiche

    @on(SearchLine.Submitted)
    @on(RowList.Chosen)
    async def action_edit(self) -> None:
        """Edit the fiche, with the list as its worklist. After a failed search, search again."""
        if self._grid.hits is None:
            self._search()
        elif self._fiche and self._grid.hits:
            lacking = next(iter(self._query.missing_languages), "")
            worklist = listing.Worklist(self._grid.hits.lazy_ids(), self._grid.rows.cursor, lacking)
            await self.host.edit(self._fiche, worklist=worklist)

    async def action_new(self) -> None:
        await self.host.edit()

    async def action_duplicate(self) -> None:
        if self._fiche:
            await self.host.edit(draft=Draft.like(self.bench, self._fiche))
            self.host.say("This is a copy. The fiche that it comes from stays as it is.")

    @on(CellsField.Pasted)
    async def _pasted(self, pasted: CellsField.Pasted) -> None:
        from tui.dialogs.importing import paste_cells

        draft = Draft(self.bench)
        if paste_cells(self.host, pasted.rows, draft, ""):
            await self.host.edit(draft=draft)

    def action_index(self) -> None:
        from tui.screens.keywords import KeywordsScreen

        self.app.push_screen(KeywordsScreen(self.spot("keywords") or Spot("", "")))

    def action_versions(self) -> None:
        from tui.dialogs.versions import show_versions

        if self._fiche:
            show_versions(self.host, self._fiche.id)

    def action_settle(self, side: str) -> None:
        """Settle the fiche's conflicts by taking one `side`: ours or theirs."""
        if self._fiche:
            self.host.apply(edits.settle(self._fiche, side), "Settled. ctrl+z undoes it.")

    def copy(self) -> None:
        """Copy the marked fiches as a table, or else the term that the search found."""
        if self._grid.marks:
            self._copier.copy_table(list(self._grid.marks))
        elif self._fiche:
            texts = [term.text for term in self._fiche.ranked_terms(self.lang)]
            found = found_text(texts, sought_text(self._query))
            self._copier.copy_term_then_offer(self._fiche, found)

    # One or many

    def action_change(self, verb: str = "") -> None:
        self.when_picked_out(partial(self._offer_change, verb))

    def _offer_change(self, verb: str) -> None:
        from tui.dialogs.change import ChangeDialog

        selections = self.picked_out()
        hits = self._grid.hits
        if hits and not self._query.parts:
            selections.append(Selection(f"all {len(hits):,}", hits.lazy_ids()))
        if self._fiche:
            selections.append(Selection(f"only {self._fiche.title(self.lang)}", [self._fiche.id]))

        def changed(left_the_list: bool) -> None:
            if left_the_list:
                self._unmark()

        if self.host.may_write():
            self.host.ask(ChangeDialog(selections, verb), changed)

    def action_unite(self) -> None:
        from tui.dialogs.unite import start_uniting

        if self.host.may_write():
            start_uniting(self.host, list(self._grid.marks), self._unmark)

    def action_retire(self) -> None:
        """Retire the marked fiches or this one. Ask first if pruned compounds follow from it."""
        fiche = self._fiche
        if self._grid.marks or not fiche:
            self.action_change("retire")
            return
        title = shortened(fiche.title(self.lang), LONGEST_QUOTE)

        def retire(_: object = None) -> None:
            self.host.apply(edits.retire(fiche), f"Retired {title}. ctrl+z brings it back.")

        def checked(protected: set[str]) -> None:
            if fiche.id in protected:
                why = f"Compounds were pruned because they follow from {title}."
                self.host.ask(QuestionDialog("Retire a constituent?", why, {"r": "Retire"}), retire)
            else:
                retire()

        self.work("protected", lambda: protected_ids(self.bench.view), checked, hold=True)

    def action_restore(self) -> None:
        fiche = self._fiche
        if self._grid.marks or not fiche:
            self.action_change("restore")
        else:
            title = shortened(fiche.title(), LONGEST_QUOTE)
            self.host.apply(edits.restore(fiche), f"Restored {title}.")
