"""The editor's form: a line for each language, then the subjects, the source and the links."""

from collections.abc import Sequence
from dataclasses import dataclass

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.message import Message

from lexicon.text import join_values, split_places, visible
from sessions.entering.draft import Draft
from sessions.tasks.linking import LinkGroup
from tui.host import Hosted
from tui.show.fiche import marks_of, replaced_line
from tui.show.links import links_in_short
from tui.show.style import hint
from tui.widgets.fields import CellsField, Completer, Field
from tui.widgets.labels import OneLine
from tui.widgets.still import Across, Caption, Still


class _TermsField(CellsField):
    """A language's line. It posts its changes straight to the screen."""

    def post_message(self, message: Message) -> bool:
        # Bubbling up takes longer than drawing, and a letter that is seen must be in the draft.
        if isinstance(message, self.Changed) and self.is_mounted and self.is_attached:
            return self.screen.post_message(message)
        return super().post_message(message)


class FicheForm(Hosted, VerticalScroll, Still, can_focus=False, inherit_bindings=False):
    """The lines on which a draft is typed. `lang` is the language that had the cursor last."""

    @dataclass
    class Turned(Message):
        """The cursor has gone to another term, perhaps of another language."""

        other_language: bool

    def __init__(self) -> None:
        super().__init__(id="form", classes="box fit")
        self.lang = self.host.bench.view.shown_languages()[0]
        #: The subjects and the sources, for completing.
        self.in_use: tuple[list[str], list[str]] = [], []
        self.sources = Completer(self._sources_in_use)
        self._lines: dict[str, Field] = {}
        self._marks: dict[str, OneLine] = {}
        self._subjects = Field(id="subjects", suggester=Completer(self._subjects_in_use))
        self._source = Field(id="source", suggester=self.sources)
        self._links = OneLine(id="links")
        self._replaced = Caption(id="replaced")
        self._replaced.display = False
        self._place = 0
        #: The language whose line has a suggestion on offer.
        self._offered = ""

    def compose(self) -> ComposeResult:
        # Hidden languages get a line too, so that showing one needs no new widget.
        yield from map(self._language_row, self.host.bench.view.languages())
        subject = Caption("subject", classes="label long")
        source = Caption("source", classes="label long")
        yield Across(subject, self._subjects, source, self._source, classes="row", id="filing")
        yield self._links
        yield self._replaced

    @property
    def line(self) -> Field:
        """The line that had the cursor last."""
        return self._lines[self.lang]

    @property
    def place(self) -> int:
        """Which of the line's terms the cursor is in."""
        *before, _ = split_places(self.line.value[: self.line.cursor_position])
        return sum(1 for text in before if text)

    def offer_languages(self, draft: Draft) -> None:
        """Give each shown language a line, and hide the lines of the others."""
        shown = self.host.bench.view.shown_languages()
        for lang in shown:
            if lang not in self._lines:
                self.mount(self._language_row(lang, draft.line(lang)), before="#filing")
        for row in self.query(".language"):
            row.display = row.name in shown

    def load(self, draft: Draft) -> None:
        """Fill the fields from the draft, without announcing that as typed."""
        for lang, field in self._lines.items():
            if field.text != draft.line(lang):
                field.set_text(draft.line(lang))
        self._subjects.set_text(join_values(draft.fiche.subjects))
        self._source.set_text(draft.fiche.source)

    def go_to(self, lang: str) -> None:
        """Put the cursor on a language's line."""
        self.lang = lang
        self.screen.set_focus(self._lines[lang])

    def read_into(self, draft: Draft) -> None:
        """Copy what stands in the fields into the draft."""
        for lang, field in self._lines.items():
            draft.set_line(lang, field.text)
        draft.set_subjects(self._subjects.text)
        draft.set_source(self._source.text)

    def show_details_of(self, draft: Draft) -> None:
        """Show each line's grammar and status, and warn of details that would go with a term."""
        for lang, marks in self._marks.items():
            terms = draft.fiche.terms(lang)
            if terms:
                marks.set_text(marks_of(terms))
            elif lang != self._offered:
                marks.set_text(Text())
        replaced = draft.replaced()
        self._replaced.display = bool(replaced)
        if replaced:
            self._replaced.update(Text("\n").join(map(replaced_line, replaced)))

    def show_offer(self, lang: str = "", text: str = "", keys: Text | None = None) -> None:
        """Show a suggestion faintly on an empty line, with its keys. Any earlier offer goes."""
        for code in filter(None, dict.fromkeys([self._offered, lang])):
            field = self._lines[code]
            is_offered = code == lang
            field.placeholder = visible(text) if is_offered else ""
            field.query_ancestor(".language").set_class(is_offered, "offering")
            if not field.value.strip():
                self._marks[code].set_text(keys if keys and is_offered else Text())
        self._offered = lang

    def show_links(self, groups: Sequence[LinkGroup]) -> None:
        self._links.set_class(bool(groups), "filled")
        self._links.set_text(
            links_in_short(groups) or hint("no links · ^j links it to another fiche")
        )

    def on_descendant_focus(self, event: events.DescendantFocus) -> None:
        for lang, field in self._lines.items():
            if field is event.widget and field.has_focus:
                other_language = lang != self.lang
                self.lang = lang
                self.post_message(self.Turned(other_language))

    def _subjects_in_use(self) -> list[str]:
        subjects, _ = self.in_use
        return subjects

    def _sources_in_use(self) -> list[str]:
        _, sources = self.in_use
        return sources

    def _language_row(self, lang: str, text: str = "") -> Across:
        field = self._lines[lang] = _TermsField(text, id=f"line-{lang}")
        self._marks[lang] = OneLine()
        self.watch(field, "selection", self._cursor_moved, init=False)
        label = Caption(lang, classes="label", markup=False)
        row = Across(label, field, self._marks[lang], name=lang, classes="row language")
        row.display = lang in self.host.bench.view.shown_languages()
        return row

    def _cursor_moved(self) -> None:
        if self.line.has_focus and self.place != self._place:
            self._place = self.place
            self.post_message(self.Turned(other_language=False))
