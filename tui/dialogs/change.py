"""Changing many fiches in one step, with what would happen shown as the user types."""

from collections.abc import Sequence
from functools import partial

from textual import events, on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal
from textual.widgets import Static

from lexicon.changes.amend import Verb, amendment
from lexicon.errors import FichierError
from lexicon.fiche import STATUSES
from lexicon.fields import FICHE_LEVEL, LANGUAGE_LEVEL, parse_field
from lexicon.languages import language_name
from lexicon.text import clean, counted
from sessions.browsing import changing
from sessions.browsing.changing import BulkChange, Selection, Tally
from sessions.browsing.listing import FilterOffer
from tui.dialogs.base import Dialog, buttons
from tui.show.differences import examples, tally_line
from tui.show.style import BAD, WARN, hint, line
from tui.widgets.choice import Choice
from tui.widgets.chrome import ProgressLine
from tui.widgets.fields import Completer, Field, ProposedField
from tui.widgets.labels import labelled
from tui.widgets.pane import Pane

_VERBS = {
    "replace": "replace some text",
    "set": "set the whole field",
    "add": "add a value",
    "remove": "remove a value",
    "retire": "retire the fiches",
    "restore": "restore the fiches",
}
#: The verbs that need no field, each with whether it leaves the fiches retired.
_STATES = {"retire": True, "restore": False}
_NAMES = {"pos": "part of speech"}
_MOST_EXAMPLES = 50
#: So many fiches are tried first, to have examples at once.
_INSTANT = 500


class _StillTyping(FichierError):
    """Nothing is wrong: the user has yet to say something."""


class _PreviewDialog(Dialog[bool]):
    """A form for a bulk change, over a preview of it.

    It closes with an answer once the change is made: whether fiches were retired or restored.
    """

    BINDINGS = [
        Binding("ctrl+s", "apply", priority=True),
        Binding("up", "app.focus_previous"),
        Binding("down", "app.focus_next"),
    ]

    def __init__(self, title: str, button: str) -> None:
        super().__init__(title, "tall")
        self._button = button
        #: Counts the requests for a preview, so that only the last is answered.
        self._asked = 0
        self._preview = Pane("What will change", id="preview", classes="spaced")

    def form(self) -> ComposeResult:
        """The widgets above the preview."""
        raise NotImplementedError

    def wanted(self) -> tuple[Sequence[str], BulkChange]:
        """The ids and the change that the form describes. A `FichierError` says what is amiss."""
        raise NotImplementedError

    def caution(self) -> str:
        """A warning to follow the count in the preview, if there is any."""
        return ""

    def body(self) -> ComposeResult:
        yield from self.form()
        yield self._preview
        yield ProgressLine()
        yield buttons({"apply": f"^s {self._button}", "cancel": "esc Cancel"})

    def rehearse(self) -> None:
        """Preview the change: on the first fiches at once, and then on all of them."""
        view = self.host.bench.view
        self._asked += 1
        asked = self._asked
        try:
            ids, change = self.wanted()
        except FichierError as error:
            self._refuse(str(error), wrong=not isinstance(error, _StillTyping))
            return

        def show(tally: Tally) -> None:
            if not self.is_attached or asked != self._asked:
                return
            lang = view.shown_languages()[0]
            if tally.matched == len(ids):
                count = line(tally_line(tally, "will change"), (self.caution(), WARN))
                self._preview.show(count, examples(tally, lang, _MOST_EXAMPLES))
            else:
                counting = hint(f"Trying it on all {len(ids):,} fiches… The first:")
                self._preview.show(counting, examples(tally, lang, _MOST_EXAMPLES))
                try_on(ids)

        def failed(message: str) -> None:
            if asked == self._asked:
                self._refuse(message)

        def try_on(tried: Sequence[str]) -> None:
            rehearse = partial(changing.rehearse, view, tried, change)
            self.host.work("rehearsal", rehearse, show, failed=failed, restart=True)

        try_on(ids[:_INSTANT])

    def action_apply(self) -> None:
        host = self.host
        try:
            ids, change = self.wanted()
        except FichierError as error:
            self._refuse(str(error))
            return

        def done(tally: Tally) -> None:
            if not tally.changed:
                self._refuse("That changes none of these fiches. Case and accents count.")
                return
            self.close(change.retired is not None)
            count = counted(tally.changed, "fiche")
            verb = {None: "Changed", True: "Retired", False: "Restored"}[change.retired]
            host.say(f"{verb} {count}. ctrl+z takes it back, and so does History (F10).")

        self._stop_rehearsing()
        edit = changing.edit(ids, change)
        host.change(lambda: host.bench.apply(edit).result, done, failed=self._refuse)

    def action_cancel(self) -> None:
        self._stop_rehearsing()
        self.close()

    def _stop_rehearsing(self) -> None:
        self._asked += 1
        self.host.jobs.cancel_named("rehearsal")

    def _refuse(self, message: str, *, wrong: bool = True) -> None:
        """Show a message in place of the preview: as an error if `wrong`, or else as a hint."""
        if self.is_attached:
            self._preview.show(line((message, BAD)) if wrong else hint(message))


class ChangeDialog(_PreviewDialog):
    """Edits one field of many fiches, or retires or restores them."""

    def __init__(self, selections: Sequence[Selection], verb: str = "") -> None:
        super().__init__("Change fiches", "Change")
        self._selections = selections
        self._subjects_in_use: list[str] = []
        self._sources_in_use: list[str] = []
        scopes = {str(place): selection.label for place, selection in enumerate(selections)}
        self._scope = Choice("Which fiches", scopes, id="scope")
        self._verb = Choice("What to do", _VERBS, verb or None, id="verb")
        self._field = Choice("In which field", self._fields(), id="field")
        self._property = Field(placeholder="its name", id="property")
        self._label = Static(classes="label")
        self._value = Field(id="value", suggester=Completer(self._known_values))
        self._new = Field(id="new", suggester=Completer(self._known_values))

    def form(self) -> ComposeResult:
        yield labelled("fiches", self._scope)
        yield labelled("do", self._verb)
        yield labelled("in", self._field, self._property)
        yield Horizontal(self._label, self._value, classes="row")
        yield labelled("with", self._new)

    def on_mount(self) -> None:
        def note(in_use: tuple[list[str], list[str]]) -> None:
            self._subjects_in_use, self._sources_in_use = in_use

        self.host.work("in use", self.host.bench.subjects_and_sources, note, quiet=True)
        self.set_focus(self.query_one("Button") if self._verb.value in _STATES else self._verb)
        self._arrange()

    def wanted(self) -> tuple[Sequence[str], BulkChange]:
        ids = self._selections[int(self._scope.value)].ids
        if self._verb.value in _STATES:
            return ids, BulkChange(retired=_STATES[self._verb.value])
        verb, name = Verb(self._verb.value), self._field.value
        if name == "extra:" and not self._property.text.strip():
            raise _StillTyping("Type the name of the extra property.")
        if verb is not Verb.SET and not self._value.text:
            raise _StillTyping(f"Choose with enter or ← →, move with tab, and type what to {verb}.")
        field = parse_field(name + self._property.text if name == "extra:" else name)
        return ids, BulkChange((amendment(verb, field, self._value.text, self._new.text),))

    @on(Choice.Changed)
    def _arrange(self) -> None:
        """Show only the rows that the verb needs, and preview again."""
        verb = self._verb.value
        needs_field = verb not in _STATES
        shown = {self._field: needs_field, self._value: needs_field, self._new: verb == "replace"}
        for widget, is_shown in shown.items():
            assert widget.parent
            widget.parent.display = is_shown
        self._property.display = self._field.value == "extra:"
        self._label.update("to" if verb == "set" else verb)
        self.rehearse()

    def on_key(self, event: events.Key) -> None:
        """A letter typed on one of the choices goes to the line for the value."""
        letter = (event.character or "").strip() if event.is_printable else ""
        if letter and isinstance(self.focused, Choice) and self._verb.value not in _STATES:
            self.set_focus(self._value)
            self._value.insert_text_at_cursor(letter)

    def on_input_changed(self) -> None:
        self.rehearse()

    def on_input_submitted(self, event: Field.Submitted) -> None:
        last = self._new if self._verb.value == "replace" else self._value
        if event.input is last:
            self.action_apply()
        else:
            self.focus_next()

    def _fields(self) -> dict[str, str]:
        languages = {lang: language_name(lang) for lang in self.host.bench.view.shown_languages()}
        fields = {name: name for name in FICHE_LEVEL}
        for name in LANGUAGE_LEVEL:
            title = _NAMES.get(name, name)
            fields |= {f"{name}:{lang}": f"{known} {title}" for lang, known in languages.items()}
            fields[f"{name}:*"] = f"{title}, any language"
        return fields | {"extra:": "an extra property"}

    def _known_values(self) -> Sequence[str]:
        known = {
            "subject": self._subjects_in_use,
            "source": self._sources_in_use,
            "status": list(STATUSES),
        }
        return known.get(self._field.value.partition(":")[0], ())


class RenameDialog(_PreviewDialog):
    """Renames a subject or a source on the fiches with these ids."""

    def __init__(
        self, offer: FilterOffer, ids: Sequence[str], others: Sequence[FilterOffer]
    ) -> None:
        """`others` are the names of the same kind. Taking one of those merges the two."""
        super().__init__(f"Rename the {offer.prefix} {offer.name}", "Rename")
        self._offer, self._ids = offer, ids
        self._others = {other.name: other.total for other in others if other != offer}
        self._name_field = ProposedField(offer.name, suggester=Completer(lambda: self._others))

    @property
    def new_name(self) -> str:
        return clean(self._name_field.text)

    def form(self) -> ComposeResult:
        yield labelled("new name", self._name_field)

    def on_mount(self) -> None:
        self.rehearse()

    def wanted(self) -> tuple[Sequence[str], BulkChange]:
        offer = self._offer
        if self.new_name in ("", offer.name):
            raise _StillTyping(
                f"{offer.name} is on {counted(offer.total, 'fiche')}. Type its new name, or that "
                f"of another {offer.prefix} to merge the two."
            )
        return self._ids, changing.renaming(offer.prefix, offer.name, self.new_name)

    def caution(self) -> str:
        retired = " Retired ones are included." if len(self._ids) > self._offer.total else ""
        if self.new_name not in self._others:
            return retired
        return f" This merges it with {self.new_name} ({self._others[self.new_name]:,}).{retired}"

    def on_input_changed(self) -> None:
        self.rehearse()

    def on_input_submitted(self) -> None:
        self.action_apply()
