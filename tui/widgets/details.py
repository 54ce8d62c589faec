"""The details of the term under the cursor, of its language and of the fiche, edited in place."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from textual import on
from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.content import Content
from textual.message import Message
from textual.widget import Widget

from lexicon.fiche import STATUSES, Fiche, Term
from lexicon.languages import language_name
from lexicon.picklists import gender_of, pos_of
from lexicon.text import clean, flowed, shortened, visible
from tui.widgets.choice import Choice
from tui.widgets.fields import Completer, Field, Notes
from tui.widgets.labels import labelled
from tui.widgets.pane import set_title
from tui.widgets.properties import Levels, Properties
from tui.widgets.still import Caption, Still

_PARTS_OF_SPEECH = ("noun", "verb", "adjective", "adverb", "proper noun")
_USUAL_FORM: dict[str, Callable[[str], str]] = {"pos": pos_of, "gender": gender_of}
#: Another language's definition is cut to this length, to stand in an empty field.
_LONGEST_BORROWED = 600
_DISABLED_OPACITY = 0.7


class Details(VerticalScroll, Still, can_focus=False, inherit_bindings=False):
    """The fields beyond the form's lines. It changes no fiche itself, but posts `Changed`."""

    @dataclass
    class Changed(Message):
        """The user has edited a detail. `change` makes that edit to the fiche as it is by then."""

        change: Callable[[Fiche], Fiche]

    def __init__(self, sources: Completer) -> None:
        super().__init__(id="details", classes="box")
        self._fiche = Fiche()
        self._lang = ""
        #: Which of the language's terms is shown.
        self.place = 0
        statuses = {"": "no status"} | {status: status for status in STATUSES}
        self._status = Choice("Status", statuses, id="status")
        self._which = Choice("Synonyms", {}, id="which")
        self._of_term: dict[str, Field | Notes] = {
            "pos": Field(id="pos", suggester=Completer(lambda: _PARTS_OF_SPEECH)),
            "gender": Field(id="gender", placeholder="m f n"),
            "source": Field(id="term-source", suggester=sources),
            "context": Notes("context"),
            "note": Notes("note"),
        }
        self._definition = Notes("definition")
        self._fiche_note = Notes("fiche-note")
        self._properties = Properties()

    def compose(self) -> ComposeResult:
        def inline(label: str) -> Widget:
            return Caption(label, classes="label long")

        fields = self._of_term
        yield labelled(
            "status",
            self._status,
            inline("part of speech"),
            fields["pos"],
            inline("gender"),
            fields["gender"],
        )
        yield labelled("source", fields["source"], self._which)
        yield labelled("context", fields["context"], classes="prose")
        yield labelled("note", fields["note"], classes="prose")
        yield labelled("definition", self._definition, classes="prose")
        yield labelled("fiche note", self._fiche_note, classes="prose")
        yield labelled("properties", self._properties, classes="prose")

    def enter(self) -> None:
        """Take the focus: on the term's status, or on the definition if there is no term."""
        self.screen.set_focus(self._status if self._term() else self._definition)

    def follow(self, fiche: Fiche) -> None:
        """Take note of what was typed here, without touching the fields."""
        self._fiche = fiche

    def show(self, fiche: Fiche, lang: str, place: int) -> None:
        """Fill the fields for the term at `place` in `lang`, or for the nearest that there is."""
        terms, section = fiche.terms(lang), fiche.section(lang)
        self._fiche, self._lang = fiche, lang
        self.place = max(min(place, len(terms) - 1), 0)
        term = self._term() or Term("")
        texts = {field: getattr(term, name) for name, field in self._of_term.items()}
        texts |= {self._definition: section.definition, self._fiche_note: fiche.note}
        for field, text in texts.items():
            if _typed_in(field) != text:
                field.set_text(text)
        for widget in (self._status, *self._of_term.values()):
            _enable(widget, bool(terms))
        if self._status.value != term.status:
            self._status.set(term.status)
        self._offer_synonyms(terms)
        borrowed = _borrowed_definition(fiche)
        if str(self._definition.placeholder) != borrowed:
            self._definition.placeholder = Content(borrowed)
        self._properties.show(Levels(term.extra if terms else None, section.extra, fiche.extra))
        which = f"term {self.place + 1} of {len(terms)}" if len(terms) > 1 else "details"
        set_title(self, f"{language_name(lang)} · {which if terms else 'no term yet'}")

    @on(Choice.Changed, "#which")
    def _other_term(self, event: Choice.Changed) -> None:
        self.show(self._fiche, self._lang, int(event.choice.value))

    @on(Choice.Changed, "#status")
    def _status_chosen(self, event: Choice.Changed) -> None:
        self._change_term(lambda term: replace(term, status=event.choice.value))

    @on(Field.Changed)
    @on(Notes.Changed)
    def _typed(self, event: Field.Changed | Notes.Changed) -> None:
        event.stop()
        field, lang = event.control, self._lang
        # A text that is only loaded announces itself too, and must not be tidied up unasked.
        if not (field.has_focus and isinstance(field, Field | Notes)):
            return
        text = clean(_typed_in(field))
        name = next((name for name, known in self._of_term.items() if known is field), "")
        if name:
            value = _USUAL_FORM.get(name, str)(text)
            self._change_term(lambda term: replace(term, **{name: value}))  # type: ignore[arg-type]
        elif field is self._fiche_note:
            self.post_message(self.Changed(partial(replace, note=text)))
        elif field is self._definition:

            def defined(fiche: Fiche) -> Fiche:
                return fiche.with_section(lang, replace(fiche.section(lang), definition=text))

            self.post_message(self.Changed(defined))

    @on(Properties.Changed)
    def _properties_changed(self, event: Properties.Changed) -> None:
        levels, lang = event.levels, self._lang

        def changed(fiche: Fiche) -> Fiche:
            section = replace(fiche.section(lang), extra=levels.language)
            return replace(fiche.with_section(lang, section), extra=levels.fiche)

        self._change_term(partial(replace, extra=levels.term or ()))
        self.post_message(self.Changed(changed))

    def _change_term(self, change: Callable[[Term], Term]) -> None:
        lang, place = self._lang, self.place

        def changed(fiche: Fiche) -> Fiche:
            section = fiche.section(lang)
            terms = (change(term) if n == place else term for n, term in enumerate(section.terms))
            return fiche.with_section(lang, replace(section, terms=tuple(terms)))

        self.post_message(self.Changed(changed))

    def _term(self) -> Term | None:
        terms = self._fiche.terms(self._lang)
        return terms[self.place] if self.place < len(terms) else None

    def _offer_synonyms(self, terms: tuple[Term, ...]) -> None:
        self._which.display = len(terms) > 1
        if len(terms) > 1:
            labels = (f"{n} of {len(terms)} {term.text}" for n, term in enumerate(terms, 1))
            self._which.offer({str(place): label for place, label in enumerate(labels)})
            self._which.set(str(self.place))


def _enable(widget: Widget, enabled: bool) -> None:
    """Enable or disable a widget cheaply.

    Setting `disabled` would go through the whole style sheet, at the first letter of each line.
    """
    if widget.disabled == enabled:
        if widget.has_focus:
            widget.blur()
        widget.set_reactive(Widget.disabled, not enabled)
        widget.styles.opacity = 1 if enabled else _DISABLED_OPACITY
        widget.notify_style_update()


def _typed_in(field: Field | Notes) -> str:
    return field.text if isinstance(field, Field) else field.value


def _borrowed_definition(fiche: Fiche) -> str:
    """The first definition in any language, which tells what a missing term must mean."""
    for lang, section in fiche.languages.items():
        if section.definition:
            definition = flowed(shortened(section.definition, _LONGEST_BORROWED))
            return visible(f"({lang}) {definition}", lines=True)
    return ""
