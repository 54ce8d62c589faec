"""F2: search as you type, and read a fiche."""

from dataclasses import replace

from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Container, Horizontal

from lexicon.consult.search import Hits, Query
from lexicon.fiche import Fiche
from lexicon.text import counted, shortened, sort_key, visible
from sessions import edits
from sessions.pruning.applied import protected_ids
from tui.dialogs.questions import Question
from tui.screens.base import WorkScreen
from tui.show.fiche import fiche_view
from tui.show.style import WARN, hint, line
from tui.spot import Spot
from tui.widgets.choice import Choice, language_options
from tui.widgets.fields import Field
from tui.widgets.pane import Pane, set_title
from tui.widgets.rows import STEERING, RowList

_EMPTY = (
    "The lexicon is empty. ctrl+n starts a fiche: try pont in French and Brücke in German. "
    "ctrl+o imports a spreadsheet, a TBX file or a MultiTerm export."
)


class FichesScreen(WorkScreen):
    ABOUT = """A fiche is one concept with its terms in several languages, as in Dicautom (1967).
        Search ignores case, accents and endings, and looks inside compounds. It also takes
        Meile's abridged forms: ména10 is a word of ten letters that begins with ména.
        Retired fiches are kept: the last list on the top line shows them, to be restored."""
    BINDINGS = [
        *STEERING,
        Binding(
            "less_than_sign",
            "settle('ours')",
            "First",
            key_display="<",
            priority=True,
            tooltip="Conflict: take the first version",
        ),
        Binding(
            "greater_than_sign",
            "settle('theirs')",
            "Second",
            key_display=">",
            priority=True,
            tooltip="Conflict: take the second version",
        ),
        Binding("enter", "edit", "Edit", tooltip="Edit the fiche"),
        Binding("ctrl+n", "new", "New", tooltip="New fiche"),
        Binding("ctrl+r", "retire", "Retire", tooltip="Retire (delete) the fiche"),
        Binding("ctrl+r", "restore", "Restore", tooltip="Restore the fiche"),
        Binding("ctrl+k", "index", "Index", tooltip="Keyword index", priority=True),
        Binding("ctrl+o", "app.import_file", "Import"),
        Binding("ctrl+e", "app.export", "Export", priority=True),
    ]

    def __init__(self) -> None:
        super().__init__()
        self._field = Field(placeholder="Search", id="search")
        self._rows = RowList(id="hits")
        self._pane = Pane("Fiche", id="fiche")
        self._hits: Hits | None = None
        self._fiche: Fiche | None = None
        self._found_in = ""
        self._warm = False
        self._edit_when_found = False

    def body(self) -> ComposeResult:
        with Horizontal(classes="controls"):
            yield self._field
            yield Choice("Search in", {"": "all languages"}, id="language")
            yield Choice("Subject", {"": "any subject"}, id="subject")
            yield Choice("Show", {"": "live"}, id="state")
        yield Container(self._rows, self._pane, classes="body")

    @property
    def filter(self) -> Query | None:
        """What narrows the list, if anything does."""
        query = self._query()
        return None if replace(query, order="", lang="") == Query() else query

    def offer_languages(self) -> None:
        languages = language_options(self.bench.view)
        self.choice("language").offer({"": "all languages"} | languages)
        missing = {lang: f"without {name}" for lang, name in languages.items()}
        self.choice("state").offer(
            {"": "live fiches", "retired": "retired fiches", **missing, "conflicted": "in conflict"}
        )

    def reload(self) -> None:
        self._fiche, self.host.last_saved = self.host.last_saved or self._fiche, None
        self._search(stay=True)

        def subjects() -> list[str]:
            with self.bench.finder() as finder:
                finder.prepare()
                return sorted(+finder.subjects, key=sort_key)

        self.work("subjects", subjects, self._offer_subjects, quiet=True)

    def spot(self, destination: str) -> Spot | None:
        if not self._fiche:
            return Spot(self.lang, self._field.word(), self._field.text)
        lang = self._found_in
        if destination == "dissect" and not self.lang and lang not in ("de", "nl"):
            lang = next(filter(self._fiche.terms, ("de", "nl")), lang)
        return Spot.in_term(lang, self._fiche.title(lang))

    def receive(self, spot: Spot) -> None:
        self._field.set_text(spot.word)
        for name in ("language", "subject", "state"):
            self.choice(name).set("")
        self.focus_first_field()
        self._search()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action in ("retire", "restore"):
            return bool(self._fiche) and self._fiche.retired == (action == "restore")  # type: ignore[union-attr]
        return action != "settle" or bool(self._fiche and self._fiche.conflicts)

    def go_back(self) -> None:
        self._field.clear()
        self._field.focus()

    @on(Field.Changed)
    @on(Choice.Changed)
    def _changed(self) -> None:
        self._search()

    @on(Field.Submitted)
    @on(RowList.Chosen)
    async def action_edit(self) -> None:
        # Enter may overtake the search for what was typed just before it.
        self._edit_when_found = self.host.jobs.is_running((id(self), "search"))
        if self._fiche and not self._edit_when_found:
            await self.host.edit(self._fiche)

    async def action_new(self) -> None:
        await self.host.edit()

    def action_steer(self, action: str, by: int) -> None:
        self._rows.steer(action, by)

    def action_retire(self) -> None:
        if not (fiche := self._fiche):
            return
        title = shortened(fiche.title(self._found_in), 40)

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
        if fiche := self._fiche:
            self.host.apply(edits.restore(fiche), f"Restored {shortened(fiche.title(), 40)}.")

    def action_settle(self, side: str) -> None:
        if fiche := self._fiche:
            self.host.apply(edits.settle(fiche, side), "Settled. ctrl+z undoes it.")

    def action_index(self) -> None:
        from tui.screens.keywords import KeywordsScreen

        self.app.push_screen(KeywordsScreen(self.spot("keywords") or Spot("", "")))

    def on_row_list_moved(self) -> None:
        self._fiche = None
        if self._hits:
            heading, self._found_in = self._hits[self._rows.cursor]
            self._fiche = self.bench.view.get(heading.id)
            if self._found_in not in heading.terms:
                self._found_in = next(iter(heading.terms), self._found_in)
        if self._fiche:
            self._pane.show(fiche_view(self._fiche, self.bench.view.shown_languages()))
        else:
            self._pane.say("The fiche that you choose in the list is shown here.")
        self.refresh_bindings()

    def _query(self) -> Query:
        state = self.choice("state").value
        return Query(
            self._field.text,
            self.lang,
            self.lang or self.bench.view.shown_languages()[0],
            self.choice("subject").value,
            missing="" if state in ("conflicted", "retired") else state,
            conflicted=state == "conflicted",
            retired=state == "retired",
        )

    def _search(self, *, stay: bool = False) -> None:
        """Letters first, which is instant. Other forms follow when their index is ready."""
        query, bench = self._query(), self.bench

        def show_more(hits: Hits) -> None:
            if query == self._query() and self._hits is not None and len(hits) > len(self._hits):
                self._show(hits, stay=self._rows.cursor > 0)

        def show(hits: Hits) -> None:
            self._show(hits, stay=stay)
            if self._edit_when_found:
                self.call_later(self.action_edit)
            if len(query.text.strip()) > 3:
                self.work(
                    "forms", lambda: bench.search(query, by_units=True), show_more, quiet=bool(hits)
                )

        self.work("search", lambda: bench.search(query), show)

    def _show(self, hits: Hits, *, stay: bool) -> None:
        shown = self.bench.view.shown_languages()

        def draw(row: int, width: int) -> Text:
            heading, lang = hits[row]
            lang = lang if lang in heading.terms else next(iter(heading.terms), lang)
            other = next((code for code in shown if code != lang and code in heading.terms), "")
            term = line(
                ("! " * heading.conflicted, WARN),
                hint(f"{lang} "),
                visible(" | ".join(heading.terms.get(lang, ()))[:300]),
            )
            term.truncate(width * 3 // 5, overflow="ellipsis", pad=True)
            return line(term, hint(f" {visible(heading.title(other)[:200])}" * bool(other)))

        cursor = hits.position(self._fiche.id) if stay and self._fiche else 0
        nothing = (
            "Nothing matches. esc clears the search; ctrl+n starts a fiche."
            if self.filter
            else _EMPTY
        )
        self._hits = hits
        self._rows.show(
            len(hits), draw, cursor=self._rows.cursor if cursor is None else cursor, empty=nothing
        )
        set_title(self._rows, counted(len(hits), "fiche"))
        self.on_row_list_moved()

    def _offer_subjects(self, subjects: list[str]) -> None:
        choice = self.choice("subject")
        before = choice.value
        choice.offer({"": "any subject"} | {subject: subject for subject in subjects})
        if choice.value != before:
            self._search()
        if not self._warm and self.bench.writable:
            self._warm = True
            self.work("warm", self.bench.prepare_for_typing, lambda _: None, quiet=True)
