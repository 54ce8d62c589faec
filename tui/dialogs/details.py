"""The details of one language's terms: status, grammar, context, source, note, definition."""

from dataclasses import replace

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import Static

from lexicon.fiche import STATUSES, Fiche, Term
from lexicon.languages import language_name
from lexicon.picklists import gender_of, pos_of
from lexicon.text import clean, clean_term
from sessions.draft import Draft
from tui.dialogs.base import Dialog, buttons, labelled
from tui.widgets.choice import Choice
from tui.widgets.fields import Completer, Field, Notes

_PARTS_OF_SPEECH = ("noun", "verb", "adjective", "adverb", "proper noun")


class DetailsDialog(Dialog[Fiche]):
    """Whatever is typed here goes to the draft at once, so no way of leaving loses it."""

    BINDINGS = [
        Binding("ctrl+t,ctrl+s", "cancel", priority=True),
        Binding("ctrl+n", "add", priority=True),
    ]

    def __init__(self, draft: Draft, lang: str, place: int, sources: Completer) -> None:
        super().__init__(f"{language_name(lang)}: details", "tall")
        self._draft, self._lang, self._sources = draft, lang, sources
        self._terms = list(draft.fiche.terms(lang)) or [Term("")]
        self._place = min(place, len(self._terms) - 1)

    def body(self) -> ComposeResult:
        statuses = {"": "no status"} | {status: status for status in STATUSES}
        yield labelled(
            "term",
            Field(id="text", placeholder="Empty it to remove the term"),
            Choice("Synonyms", {}, id="which"),
        )
        yield labelled(
            "status",
            Choice("Status", statuses, id="status"),
            Static("part of speech", classes="label long"),
            Field(id="pos", suggester=Completer(lambda: _PARTS_OF_SPEECH)),
            Static("gender", classes="label long"),
            Field(id="gender", placeholder="m f n"),
        )
        yield labelled("source", Field(id="source", suggester=self._sources))
        for name in ("context", "note", "definition"):
            yield labelled(name, Notes(name), classes="notes spaced")
        yield labelled("fiche note", Notes("fiche-note"), classes="notes spaced")
        yield buttons({"cancel": "esc Done", "add": "^n Add a synonym"})

    def on_mount(self) -> None:
        fiche = self._draft.fiche
        self.query_one("#definition", Notes).set_text(fiche.section(self._lang).definition)
        self.query_one("#fiche-note", Notes).set_text(fiche.note)
        self._load()

    @on(Choice.Changed, "#which")
    def _other_term(self, event: Choice.Changed) -> None:
        self._store()
        self._place = int(event.choice.value)
        self._load()

    @on(Field.Changed)
    @on(Notes.Changed)
    @on(Choice.Changed, "#status")
    def _typed(self) -> None:
        self._store()

    def on_input_submitted(self) -> None:
        self.focus_next()

    def action_add(self) -> None:
        self._store()
        self._terms.append(Term(""))
        self._place = len(self._terms) - 1
        self._load()
        self.query_one("#text").focus()

    def action_cancel(self) -> None:
        self._store()
        self.close(self._draft.fiche)

    def _load(self) -> None:
        term, which = self._terms[self._place], self.query_one("#which", Choice)
        for name in ("text", "pos", "gender", "source"):
            self.query_one(f"#{name}", Field).set_text(getattr(term, name))
        for name in ("context", "note"):
            self.query_one(f"#{name}", Notes).set_text(getattr(term, name))
        self.query_one("#status", Choice).set(term.status)
        count = len(self._terms)
        which.offer({str(n): f"{n + 1} of {count} {its.text}" for n, its in enumerate(self._terms)})
        which.set(str(self._place))
        which.display = count > 1

    def _store(self) -> None:
        typed = {field.id: clean(field.text) for field in self.query(Field)}
        typed |= {notes.id: clean(notes.value) for notes in self.query(Notes)}
        self._terms[self._place] = replace(
            self._terms[self._place],
            text=clean_term(typed["text"]),
            status=self.query_one("#status", Choice).value,
            pos=pos_of(typed["pos"]),
            gender=gender_of(typed["gender"]),
            source=typed["source"],
            context=typed["context"],
            note=typed["note"],
        )
        fiche, terms = self._draft.fiche, tuple(term for term in self._terms if term.text)
        section = replace(fiche.section(self._lang), terms=terms, definition=typed["definition"])
        self._draft.set_details(
            replace(fiche.with_section(self._lang, section), note=typed["fiche-note"])
        )
        self.host.work("draft", self._draft.keep, quiet=True)
