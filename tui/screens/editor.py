"""The editor: every language of a fiche on one screen, with what the entry would cost."""

from collections.abc import Callable, Iterator
from typing import Any

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Container, Horizontal, Vertical, VerticalScroll
from textual.widgets import Static

from lexicon.address.scheme import describe
from lexicon.dissect.result import Reading
from lexicon.fiche import Fiche
from lexicon.languages import language
from lexicon.text import join_values, shortened, split_places
from sessions import cost
from sessions.dissecting import compounds_in
from sessions.draft import Draft
from sessions.remedy import Cure, Remedy
from tui.dialogs.details import DetailsDialog
from tui.dialogs.questions import Question
from tui.screens.base import WorkScreen
from tui.show.address import cost_lines
from tui.show.dissection import cut_word
from tui.show.fiche import near_line
from tui.show.style import hint, line
from tui.spot import Spot
from tui.widgets.fields import Completer, Field
from tui.widgets.pane import Pane, set_title
from tui.widgets.rows import RowList


class EditorScreen(WorkScreen):
    ABOUT = """Type each term on its language's line, with " | " between synonyms. Meile (1961)
        files a long word under a few of its letters and its length, so two words can collide,
        and one new word can make every address longer: a spurt. A collision only warns; it
        never stops a save."""
    AUTO_FOCUS = "Field"
    BINDINGS = [
        Binding("ctrl+s", "save", "Save"),
        Binding("ctrl+n", "save_and_next", "Save and next"),
        Binding(
            "ctrl+t", "details", "Details", tooltip="Status, grammar, context, definition, notes"
        ),
        Binding(
            "ctrl+o", "open_near", "Open match", tooltip="Open the fiche that is already there"
        ),
        Binding(
            "ctrl+k",
            "remedy('accept')",
            "Keep both words at one address",
            show=False,
            priority=True,
        ),
        Binding("ctrl+r", "remedy('widen')", "Add the rank that separates the words", show=False),
        Binding(
            "ctrl+d",
            "remedy('drop')",
            "Leave the rarer word without an address",
            show=False,
            priority=True,
        ),
        Binding("ctrl+z", "undo", "Undo the last typing or remedy", show=False),
        Binding("ctrl+l", "app.languages", "Add or hide languages", show=False),
        Binding("escape", "back", "Close"),
        Binding("up", "app.focus_previous", show=False),
        Binding("down", "app.focus_next", show=False),
    ]

    def __init__(self, draft: Draft) -> None:
        super().__init__()
        self.draft = draft
        self._form = VerticalScroll(id="form", classes="box fit", can_focus=False)
        self._cost = Pane("Cost of this entry", id="cost", focusable=False)
        self._matches = RowList("Already in the lexicon", id="near")
        self._lines: dict[str, Field] = {}
        self._current = ""
        self._in_use: tuple[list[str], list[str]] = [], []
        self._costs: list[cost.Cost] = []
        self._near: list[cost.Near] = []
        self._readings: list[Reading] = []
        self._subjects = Field(id="subjects", suggester=Completer(lambda: self._in_use[0]))
        self._sources = Completer(lambda: self._in_use[1])
        self._source = Field(id="source", suggester=self._sources)

    @property
    def lang(self) -> str:
        return self._current

    def body(self) -> ComposeResult:
        self._matches.can_focus = False
        with Container(classes="body"):
            with self._form:
                # Hidden languages get a line too, so that showing one needs no new widget.
                yield from map(self._language_row, self.bench.view.languages())
                labels = (Static(name, classes="label long") for name in ("subject", "source"))
                yield Horizontal(
                    next(labels), self._subjects, next(labels), self._source, classes="row"
                )
            yield Vertical(self._cost, self._matches, id="consequences", classes="stack")

    def on_mount(self) -> None:
        self._load(self.draft)

    def reload(self) -> None:
        shown = self.bench.view.shown_languages()
        for lang in shown:
            if lang not in self._lines:
                self._form.mount(self._language_row(lang), before=-1)
        for row in self._form.query(".language"):
            row.display = row.name in shown
        self._weigh()
        self.work("in use", self.bench.subjects_and_sources, self._note_in_use, quiet=True)

    def spot(self, destination: str) -> Spot | None:
        field = self._lines[self._current]
        return Spot(self._current, field.word(), field.text)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "open_near":
            return bool(self._near)
        return action != "next_language" and (action != "remedy" or bool(self._collision()))

    def on_input_changed(self) -> None:
        self._read_form()
        self._weigh()
        self.host.work("draft", self.draft.keep, quiet=True)

    def on_input_submitted(self, event: Field.Submitted) -> None:
        if event.input.cursor_at_end:
            event.input.action_cursor_right()
        self.focus_next()

    def on_descendant_focus(self, event: events.DescendantFocus) -> None:
        for lang, field in self._lines.items():
            if field is event.widget and lang != self._current:
                self._current, self._readings = lang, []
                self._weigh()

    def on_row_list_chosen(self) -> None:
        self.action_open_near()

    def action_save(self) -> None:
        self._save_unless_twin(self.host.close_editor)

    def action_save_and_next(self) -> None:
        self._save_unless_twin(lambda: self._load(self.draft.next()))

    def action_undo(self) -> None:
        """Undo the last typing or remedy on this fiche. Earlier saves are left alone."""
        self._read_form()
        if self.draft.undo():
            self.host.say("")
            for lang, field in self._lines.items():
                field.set_text(self.draft.line(lang))
            self.on_input_changed()
        else:
            self.host.say("Nothing to undo on this fiche. To undo a save, close the editor first.")

    def action_details(self) -> None:
        self._read_form()
        lang, field = self._current, self._lines[self._current]
        place = len(split_places(field.value[: field.cursor_position])) - 1

        def closed(_: Any) -> None:
            field.set_text(self.draft.line(lang))
            self._weigh()

        self.app.push_screen(DetailsDialog(self.draft, lang, place, self._sources), closed)

    def action_open_near(self) -> None:
        if self._near:
            other = self._near[self._matches.cursor].fiche.id
            self._settle_draft(lambda: self._load(Draft(self.bench, self.bench.view.get(other))))

    def action_remedy(self, cure: str) -> None:
        self._read_form()
        bench, view, languages = self.bench, self.draft.view, self._weighed_languages()

        def found(remedy: Remedy | None) -> None:
            if remedy:
                self.draft.add_remedy(remedy)
                self._costs = []
                self.on_input_changed()
                self.host.say("This will be saved with the fiche. ctrl+z takes it back.")

        self.work(
            "remedy", lambda: cost.remedy_for(bench, view, languages, Cure(cure)), found, hold=True
        )

    def go_back(self) -> None:
        self.leave(then=lambda: None)

    def leave(self, then: Callable[[], object]) -> None:
        def close() -> None:
            self.host.close_editor()
            then()

        self._settle_draft(close)

    def _settle_draft(self, then: Callable[[], object]) -> None:
        """Go on once unsaved work has been saved or knowingly dropped."""

        def answered(answer: str) -> None:
            if answer == "s":
                self._save(then)
            else:
                self.draft.discard()
                then()

        self._read_form()
        if not self.draft.unsaved:
            then()
        elif not isinstance(self.app.screen, Question):
            question = Question(
                "Unsaved fiche", "Save what you have typed?", {"s": "Save", "d": "Discard"}
            )
            self.host.ask(question, answered)

    def _save_unless_twin(self, then: Callable[[], object]) -> None:
        self._read_form()
        bench, fiche = self.bench, self.draft.fiche

        def answered(answer: str, twin: Fiche) -> None:
            if answer == "o":
                self.draft.discard()
                self._load(Draft(bench, twin))
            else:
                self._save(then)

        def searched(twin: Fiche | None) -> None:
            if twin is None:
                self._save(then)
                return
            terms = shortened(" · ".join(map(twin.title, twin.languages)), 200)
            answers = {"o": "Open that one", "s": "Save anyway"}
            question = Question("Already in the lexicon", terms, answers)
            self.host.ask(question, lambda answer: answered(answer, twin))

        if self.draft.opened:
            self._save(then)
        else:
            self.work("twin", lambda: cost.twin_of(bench, fiche), searched, hold=True)

    def _save(self, then: Callable[[], object]) -> None:
        def saved(fiche: Fiche) -> None:
            self.host.last_saved = fiche
            self.host.say(f"Saved {shortened(fiche.title(), 40)}.")
            then()

        self._read_form()
        self.host.change(self.draft.save, saved)

    def _language_row(self, lang: str) -> Horizontal:
        self._lines[lang] = Field(self.draft.line(lang), id=f"line-{lang}")
        label = Static(lang, classes="label", markup=False)
        row = Horizontal(label, self._lines[lang], name=lang, classes="row language")
        row.display = lang in self.bench.view.shown_languages()
        return row

    def _load(self, draft: Draft) -> None:
        self.draft, self._readings = draft, []
        for lang, field in self._lines.items():
            field.set_text(draft.line(lang))
        self._subjects.set_text(join_values(draft.fiche.subjects))
        self._source.set_text(draft.fiche.source)
        shown = self.bench.view.shown_languages()
        started = [lang for lang in shown if draft.line(lang) and not draft.opened]
        self._current = (started or shown)[0]
        self.set_focus(self._lines[self._current])
        self._weigh()

    def _read_form(self) -> None:
        for lang, field in self._lines.items():
            self.draft.set_line(lang, field.text)
        self.draft.set_subjects(self._subjects.text)
        self.draft.set_source(self._source.text)

    def _note_in_use(self, in_use: tuple[list[str], list[str]]) -> None:
        self._in_use = in_use

    def _weighed_languages(self) -> list[str]:
        typed = filter(self.draft.fiche.terms, self.bench.view.shown_languages())
        return list(dict.fromkeys([self._current, *typed]))

    def _weigh(self) -> None:
        bench, fiche, current = self.bench, self.draft.fiche, self._current
        view, languages = self.draft.view, self._weighed_languages()
        title = "Edit fiche" if self.draft.opened else "New fiche"
        set_title(self._form, title, "unsaved" if self.draft.unsaved else "")
        self.work("cost", lambda: cost.weigh(bench, view, languages), self._show)
        if language(current).compounding:
            self.work(
                "parts", lambda: compounds_in(bench, fiche, current), self._show_parts, quiet=True
            )

    def _show_parts(self, readings: list[Reading]) -> None:
        self._readings = readings if language(self._current).compounding else []
        self._show_cost()

    def _show(self, weighed: tuple[list[cost.Cost], list[cost.Near]]) -> None:
        self._costs, near = weighed
        self._near = near
        empty = "Identical and near terms will appear here as you type."
        self._matches.show(len(near), lambda row, _: near_line(near[row]), empty=empty)
        set_title(self._matches, "Already in the lexicon", "^o opens it" * bool(near))
        self._show_cost()
        self.refresh_bindings()

    def _show_cost(self) -> None:
        if not self._costs:
            return
        own = self._costs[0]
        remedies = "^k keep both · ^r add the rank · ^d drop the rarer" * bool(self._collision())
        set_title(
            self._cost,
            f"Cost of this entry · {own.lang} · {describe(own.scheme)} · {own.bits} bits",
            remedies,
        )
        lines = list(self._cost_lines())
        self._cost.show(
            *lines or [hint("Each word's address appears here as you type. Tab moves on.")]
        )

    def _cost_lines(self) -> Iterator[Text]:
        own, *others = self._costs
        yield from cost_lines(own, only_trouble=False)
        yield from (line(hint("  parts  "), cut_word(reading)) for reading in self._readings)
        yield from (hint(f"  on saving, {remedy}") for remedy in self.draft.remedies)
        for other in others:
            yield from cost_lines(other, only_trouble=True, prefix=f"{other.lang} ")

    def _collision(self) -> cost.WordCost | None:
        """The first one shown, which is the one that the keys act on."""
        return cost.first_collision(self._costs)
