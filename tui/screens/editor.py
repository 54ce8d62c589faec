"""The editor: every language of a fiche on one screen, with its details and what it would cost."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from textual import events, on
from textual.app import ComposeResult
from textual.binding import Binding

from lexicon.dissect.result import Reading
from lexicon.fiche import Fiche
from lexicon.languages import language
from lexicon.text import shortened
from sessions.browsing.listing import Worklist
from sessions.entering import cost
from sessions.entering.draft import Draft
from sessions.entering.remedy import Cure, Remedy
from sessions.tasks.dissecting import compounds_in, prepare_splitters
from sessions.tasks.linking import LinkGroup, link_groups
from tui.dialogs.questions import QuestionDialog
from tui.screens import base
from tui.screens.base import WorkScreen
from tui.screens.suggesting import Suggesting
from tui.show.address import COLLISIONS_EXPLAINED
from tui.show.links import MOST_SHOWN
from tui.spot import Spot
from tui.status import LONGEST_QUOTE
from tui.widgets.consequences import Consequences
from tui.widgets.details import Details
from tui.widgets.fields import CellsField, Field
from tui.widgets.form import FicheForm
from tui.widgets.pane import set_title
from tui.widgets.still import Area, Down

if TYPE_CHECKING:
    from lexicon.texts.contexts import Context

#: The draft is written to disk so long after a change, which is what a killed terminal can lose.
#: Writing at every key would wait for the disk at every key.
KEEP_SECONDS = 0.8
#: The most letters of a term that a long message quotes.
_SHORT_QUOTE = 30
#: The most letters of a saved fiche's title, in a message that names replaced terms too.
_SHORTEST_QUOTE = 24
#: The most letters of the terms that are shown of a fiche which is already there.
_LONGEST_TWIN = 200


def _remedy(key: str, cure: Cure, meaning: str) -> Binding:
    return Binding(key, f"remedy('{cure}')", meaning, show=False, priority=True)


class EditorScreen(WorkScreen):
    """Edits a `Draft`. With a `Worklist`, it can go on to the next fiche or the one before."""

    ABOUT = f"""Type each term on its language's line, with " | " between synonyms, or paste a row
        from a spreadsheet. On an empty line, → takes what your texts suggest. Meile (1961) files a
        long word under an address: a few of its letters, and its length. Two words with one address
        collide. {COLLISIONS_EXPLAINED}"""
    FICKLE = ("open_near", "remedy", "go_on", "hand_over")
    AUTO_FOCUS = None
    BINDINGS = [
        Binding("ctrl+s", "save", "Save"),
        Binding(
            "ctrl+e",
            "hand_over",
            "Keep details",
            priority=True,
            tooltip="Give the replaced term's details to the new one",
        ),
        Binding(
            "pagedown",
            "go_on(1)",
            "Save, next",
            priority=True,
            tooltip="Save, and open the next fiche in the list",
        ),
        Binding("ctrl+n", "save_and_new", "Save, new", tooltip="Save, and start a blank fiche"),
        Binding(
            "ctrl+t",
            "details",
            "Details",
            tooltip="Go to status, context, definition and the other details, and back",
        ),
        Binding("escape", "back", "Close"),
        Binding(
            "ctrl+j", "links", "Link", tooltip="Link it to a broader, narrower or related fiche"
        ),
        Binding(
            "ctrl+o", "open_near", "Open match", tooltip="Open the fiche that is already there"
        ),
        Binding("pageup", "go_on(-1)", "Save, and open the one before", show=False, priority=True),
        _remedy("ctrl+k", Cure.ACCEPT, "Keep both words at one address"),
        _remedy("ctrl+r", Cure.WIDEN, "Add the rank that separates the words"),
        _remedy("ctrl+d", Cure.DROP, "Leave the rarer word without an address"),
        Binding("right", "take_offer", "Take the suggestion", show=False, priority=True),
        Binding("left", "next_offer", "Show another suggestion", show=False, priority=True),
        Binding("ctrl+z", "undo", "Undo the last typing or remedy", show=False),
        Binding("ctrl+l", "app.languages", "Add or hide languages", show=False),
        Binding("up", "app.focus_previous", show=False),
        Binding("down", "app.focus_next", show=False),
    ]

    def __init__(self, draft: Draft, worklist: Worklist | None = None) -> None:
        super().__init__()
        self.draft = draft
        self._worklist = worklist
        self._form = FicheForm()
        self._details = Details(self._form.sources)
        self._consequences = Consequences()
        self._suggesting = Suggesting(self, self._form)

    @property
    def lang(self) -> str:
        return self._form.lang

    def body(self) -> ComposeResult:
        sheet = Down(self._form, self._details, id="sheet")
        yield Area(sheet, self._consequences, classes="body")

    def on_mount(self) -> None:
        self._load(self.draft, self._worklist.lang if self._worklist else "")
        self.host.work("prepare", partial(cost.prepare, self.bench), quiet=True)
        self.host.work("splitters", partial(prepare_splitters, self.bench), quiet=True)

    def reload(self) -> None:
        def note(in_use: tuple[list[str], list[str]]) -> None:
            self._form.in_use = in_use

        self._form.offer_languages(self.draft)
        self._weigh()
        self.work("in use", self.bench.subjects_and_sources, note, quiet=True)

    def spot(self, destination: str) -> Spot | None:
        offered = self._suggesting.term() if destination == "concordance" else None
        if offered:
            return Spot.in_term(self.lang, offered.text)
        return Spot(self.lang, self._form.line.word(), self._form.line.text)

    def copy(self) -> None:
        texts = self.draft.fiche.texts(self.lang)
        if texts and self._form.line.has_focus:
            term = texts[min(self._form.place, len(texts) - 1)]
            self.host.copy(term, shortened(term, LONGEST_QUOTE))
        else:
            self.host.say("Select the text to copy, with shift and the arrow keys.")

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        possible = {
            "open_near": self._consequences.match is not None,
            "remedy": self._consequences.collides,
            "go_on": self._worklist is not None,
            "next_language": False,
            "take_offer": self._suggesting.is_offering,
            "next_offer": self._suggesting.is_offering,
        }
        if action == "hand_over":
            return any(replaced.successor for replaced in self.draft.replaced())
        return possible.get(action, True)

    # Typing

    def on_input_changed(self, event: Field.Changed) -> None:
        event.stop()
        self._form.read_into(self.draft)
        self._changed()

    def on_input_submitted(self, event: Field.Submitted) -> None:
        """Take the completion that the field offers, if any, and go to the next field."""
        if event.input.cursor_at_end:
            event.input.action_cursor_right()
        self.focus_next()

    def on_descendant_focus(self, event: events.DescendantFocus) -> None:
        if event.widget.has_focus:
            around = event.widget.ancestors
            self.set_class(self._details in around, "detailing")
            for box in (self._form, self._details):
                box.set_class(box in around, "entered")

    @on(FicheForm.Turned)
    def _turned(self, event: FicheForm.Turned) -> None:
        self._show_details()
        if event.other_language:
            self._suggesting.follow(self.draft.fiche)
            self._consequences.show_parts(())
            self._weigh()

    @on(Details.Changed)
    def _detailed(self, event: Details.Changed) -> None:
        self.draft.set_details(event.change(self.draft.fiche))
        self._details.follow(self.draft.fiche)
        self._changed()

    @on(CellsField.Pasted)
    def _pasted(self, event: CellsField.Pasted) -> None:
        from tui.dialogs.importing import paste_cells

        self._form.read_into(self.draft)
        if paste_cells(self.host, event.rows, self.draft, self.lang):
            self._form.load(self.draft)
            self._changed()

    def action_details(self) -> None:
        """Go from the form to the details, or back."""
        if self._details.has_focus_within:
            self._form.go_to(self.lang)
        else:
            self._form.read_into(self.draft)
            self._show_details()
            self.add_class("detailing")
            self._details.enter()

    def action_links(self) -> None:
        from tui.dialogs.links import LinksDialog

        def closed(_: None) -> None:
            self._show_links()
            self._changed()

        self._form.read_into(self.draft)
        self.app.push_screen(LinksDialog(self.draft, self.lang), closed)

    def action_take_offer(self) -> None:
        term = self._suggesting.term()
        if term:
            self.draft.take(self.lang, term)
            self._form.load(self.draft)
            self._changed()

    def action_next_offer(self) -> None:
        self._suggesting.turn()

    def show_concordance(self) -> None:
        """Show the term in the user's texts. The sentence that is chosen becomes its context."""
        from tui.dialogs.concordance import ConcordanceDialog

        self._form.read_into(self.draft)
        lang = self.lang
        texts = self.draft.fiche.texts(lang)
        if not texts:
            super().show_concordance()
            return
        place = min(self._form.place, len(texts) - 1)

        def chosen(context: "Context") -> None:
            self.draft.set_context(lang, place, context.text, context.source)
            self._show_details()
            self._changed()
            self.host.say(f"That is now the context of {shortened(texts[place], _SHORT_QUOTE)}.")

        spot = Spot.in_term(lang, texts[place])
        self.host.ask(ConcordanceDialog(spot, "Use as its context"), chosen)

    def action_hand_over(self) -> None:
        self.draft.hand_over()
        self._changed()

    def action_undo(self) -> None:
        """Undo the last typing or remedy on this fiche. Earlier saves are left alone."""
        self._form.read_into(self.draft)
        if self.draft.undo():
            self.host.say("")
            self._form.load(self.draft)
            self._show_details()
            self._show_links()
            self._changed()
        else:
            self.host.say("Nothing to undo on this fiche. To undo a save, close the editor first.")

    def action_remedy(self, cure: str) -> None:
        """Add a remedy for the collision to the draft. `cure` is the value of a `Cure`."""
        self._form.read_into(self.draft)
        view = self.draft.view
        languages = self._weighed_languages()

        def found(remedy: Remedy | None) -> None:
            if remedy:
                self.draft.add_remedy(remedy)
                self._consequences.note_as_read()
                self._consequences.forget()
                self._changed()
                self.host.say("This will be saved with the fiche. ctrl+z takes it back.")

        find = partial(cost.remedy_for, self.bench, view, languages, Cure(cure))
        self.work("remedy", find, found, hold=True)

    # Saving and leaving

    def action_save(self) -> None:
        self._save_unless_twin(self.host.close_editor)

    def action_save_and_new(self) -> None:
        def start_next() -> None:
            self._load(self.draft.next())

        self._save_unless_twin(start_next)

    def action_go_on(self, by: int) -> None:
        """Save, and open the worklist's next fiche or the one before. Past its end, close."""

        def go_on() -> None:
            assert self._worklist
            moved = self._worklist.moved(self.bench.view, by)
            if moved:
                self._worklist, fiche = moved
                self.draft.discard()
                self._load(Draft(self.bench, fiche), self._worklist.lang or self.lang)
                self.host.last_saved = fiche
            else:
                said = self.host.status.message
                end = "last" if by > 0 else "first"
                self.host.say(f"{said} That was the {end} of the list.".strip())
                self.host.close_editor()

        self._form.read_into(self.draft)
        if self.draft.unsaved:
            self._save_unless_twin(go_on)
        else:
            self.host.say("")
            go_on()

    def on_row_list_chosen(self) -> None:
        self.action_open_near()

    def action_open_near(self) -> None:
        match = self._consequences.match
        if not match:
            return

        def open_match() -> None:
            self._load(Draft(self.bench, self.bench.view.get(match.id)))

        self._form.read_into(self.draft)
        stored = self.bench.view.get(match.id)
        if stored and self.draft.unsaved and not self.draft.opened:
            self._offer_twin(stored, "Save mine apart, and open it", open_match)
        else:
            self._settle_draft(open_match)

    def go_back(self) -> None:
        if self._details.has_focus_within:
            self._form.go_to(self.lang)
        else:
            self._settle_draft(self.host.close_editor)

    def leave(self, then: Callable[[], object]) -> None:
        """Close the editor and go on, once unsaved work has been saved or knowingly dropped."""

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

        self._form.read_into(self.draft)
        if not self.draft.unsaved:
            then()
        elif not isinstance(self.app.screen, QuestionDialog):
            question = QuestionDialog(
                "Unsaved fiche", "Save what you have typed?", {"s": "Save", "d": "Discard"}
            )
            self.host.ask(question, answered)

    def _save_unless_twin(self, then: Callable[[], object]) -> None:
        """Save and go on. If a new fiche is already in the lexicon, first offer that one."""
        self._form.read_into(self.draft)

        def searched(twin: Fiche | None) -> None:
            if twin is None:
                self._save(then)
            else:
                self._offer_twin(twin, "Save anyway", then)

        if self.draft.opened:
            self._save(then)
        else:
            find = partial(cost.twin_of, self.bench, self.draft.fiche)
            self.work("twin", find, searched, hold=True)

    def _offer_twin(self, twin: Fiche, saving: str, then: Callable[[], object]) -> None:
        """Ask what becomes of a new fiche, given a stored one. If it is saved, go on."""

        def answered(answer: str) -> None:
            if answer == "s":
                self._save(then)
                return
            successor = self.draft.added_to(twin) if answer == "a" else Draft(self.bench, twin)
            self.draft.discard()
            self._load(successor)

        terms = shortened(" · ".join(map(twin.title, twin.languages)), _LONGEST_TWIN)
        answers = {
            "a": "Open it, and add what I typed",
            "o": "Open it, and drop what I typed",
            "s": saving,
        }
        question = QuestionDialog("Already in the lexicon", terms, answers, stacked=True)
        self.host.ask(question, answered)

    def _save(self, then: Callable[[], object]) -> None:
        def saved(fiche: Fiche) -> None:
            self.host.last_saved = fiche
            gone = ", ".join(replaced.term.text for replaced in self.draft.replaced())
            went = f" The details of {shortened(gone, _SHORT_QUOTE)} went with it." if gone else ""
            title = shortened(fiche.title(), _SHORTEST_QUOTE if gone else LONGEST_QUOTE)
            self.host.say(f"Saved {title}.{went}")
            self._consequences.note_as_read()
            then()

        self._form.read_into(self.draft)
        self.host.change(self.draft.save, saved)

    # Showing

    def _load(self, draft: Draft, lang: str = "") -> None:
        """Show a draft, with the cursor on `lang` or else on the first language with a term."""
        self.draft = draft
        shown = self.bench.view.shown_languages()
        started = [lang for lang in shown if draft.line(lang)]
        self._consequences.forget()
        self._form.load(draft)
        self._form.go_to(lang if lang in shown else (started or shown)[0])
        self._show_links()
        self._changed()

    def _changed(self) -> None:
        """Bring all that depends on the draft up to date, and see that it is kept on disk."""
        if not self._details.has_focus_within:
            self._show_details()
        self._suggesting.follow(self.draft.fiche)
        self._form.show_details_of(self.draft)
        self._weigh()
        # A job that is in its pause will write what there is by then, and must not be put off.
        if not self.host.jobs.is_pausing(self.draft):
            self.host.work(self.draft, self.draft.keep, quiet=True, pause=KEEP_SECONDS)

    def _show_details(self) -> None:
        details = self._details
        place = details.place if details.has_focus_within else self._form.place
        details.show(self.draft.fiche, self.lang, place)

    def _show_links(self) -> None:
        bench, lang = self.bench, self.lang
        fiche, relinks = self.draft.fiche, self.draft.relinks

        def find() -> list[LinkGroup]:
            return link_groups(bench.finder().facets, fiche, lang, relinks, MOST_SHOWN)

        self.work("links", find, self._form.show_links, quiet=True)

    def _title(self) -> str:
        worklist = self._worklist
        if worklist and worklist.ids[worklist.place] == self.draft.fiche.id:
            return f"Edit fiche · {worklist.place + 1:,} of {len(worklist.ids):,}"
        return "Edit fiche" if self.draft.opened else "New fiche"

    def _weighed_languages(self) -> list[str]:
        """The language under the cursor, and then the others in which the draft has a term."""
        typed = filter(self.draft.fiche.terms, self.bench.view.shown_languages())
        return list(dict.fromkeys([self.lang, *typed]))

    def _weigh(self) -> None:
        """Work out in the background what the draft costs, what is near it, and its parts."""
        bench, lang = self.bench, self.lang
        fiche, view = self.draft.fiche, self.draft.view
        languages = self._weighed_languages()

        def weighed(found: tuple[list[cost.Cost], list[cost.Near]]) -> None:
            costs, near = found
            self._consequences.show(costs, near, self.draft.remedies)
            self.refresh_keys()

        def dissected(readings: list[Reading]) -> None:
            self._consequences.show_parts(readings if lang == self.lang else ())

        set_title(self._form, self._title(), "unsaved" if self.draft.unsaved else "")
        weigh = partial(cost.weigh, bench, view, languages)
        self.work("cost", weigh, weighed, pause=base.ECHO_SECONDS)
        if language(lang).compounding:
            dissect = partial(compounds_in, bench, fiche, lang)
            self.work("parts", dissect, dissected, quiet=True, pause=base.LULL_SECONDS)
