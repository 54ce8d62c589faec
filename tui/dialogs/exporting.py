"""Exporting the lexicon, or the marked or matching fiches."""

import os
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import Static

from lexicon.exchange.formats import FORMATS, WRITABLE
from lexicon.exchange.target import Target
from lexicon.languages import DEFAULT_LANGUAGES, LINGUA_FRANCA, language_name, parse_languages
from lexicon.text import counted
from sessions.browsing.changing import Selection
from sessions.tasks.exporting import Exported, export_file
from tui.dialogs.base import Dialog, buttons
from tui.dialogs.picker import typed_path
from tui.dialogs.questions import Notice, Prompt, QuestionDialog
from tui.host import Host
from tui.show.style import hint, line
from tui.widgets.choice import Choice
from tui.widgets.chrome import ProgressLine
from tui.widgets.fields import Field, ProposedField
from tui.widgets.labels import labelled

_EVERYTHING = "the whole lexicon"
_NOTES = {"": "left out", "notes": "included"}


def unless_it_exists(host: Host, path: Path, write: Callable[[], object]) -> None:
    """Write a file, asking first if that would replace one."""
    if os.path.lexists(path):
        question = QuestionDialog(
            "Replace the file?", f"{path.name} exists already.", {"r": "Replace"}
        )
        host.ask(question, lambda _: write())
    else:
        write()


def _named(typed: str, suffix: str) -> Path:
    """The file that was typed, with that suffix if it has none. A folder or a device gets none."""
    path = typed_path(typed)
    is_special = os.path.exists(path) and not os.path.isfile(path)  # noqa: PTH110, PTH113
    return path if path.suffix or is_special or not path.name else path.with_suffix(suffix)


def ask_file_name(
    host: Host, title: str, text: str, name: str, write: Callable[[Path], object]
) -> None:
    """Ask where to write a file, with `name` as the proposal."""

    def named(typed: str) -> None:
        if typed:
            path = _named(typed, Path(name).suffix)
            unless_it_exists(host, path, partial(write, path))

    host.ask(Prompt(title, text, name, proposed=True), named)


class ExportDialog(Dialog[None]):
    """Asks for a file, a format and the fiches, and writes them.

    The file's suffix and the format follow one another.
    """

    BINDINGS = [Binding("ctrl+s", "export", priority=True)]

    def __init__(self, selections: Sequence[Selection]) -> None:
        super().__init__("Export")
        self._selections = {selection.label: selection.ids for selection in selections}
        scopes = {label: label for label in (*self._selections, _EVERYTHING)}
        meant = (selection.label for selection in selections if not selection.by_chance)
        self._path = ProposedField(f"{self.host.bench.path.stem}.tbx", id="path")
        self._format = Choice("Format", {name: _title(name) for name in WRITABLE}, id="format")
        self._suits = Static(id="suits")
        self._scope = Choice("Fiches", scopes, next(meant, _EVERYTHING), id="scope")
        self._languages = Field(id="languages")
        self._glossary_title = Field(placeholder="Glossary", id="title")
        self._notes = Choice("Notes and sources", _NOTES, id="notes")
        wordings = {lang: language_name(lang) for lang in DEFAULT_LANGUAGES}
        self._wording = Choice("The glossary's own words", wordings, LINGUA_FRANCA, id="wording")

    def body(self) -> ComposeResult:
        yield labelled("file", self._path)
        yield labelled("format", self._format)
        yield self._suits
        yield labelled("fiches", self._scope)
        yield labelled("languages", self._languages)
        yield labelled("title", self._glossary_title, classes="row glossary")
        yield labelled("notes", self._notes, classes="row glossary")
        yield labelled("labels in", self._wording, classes="row glossary")
        yield ProgressLine()
        yield buttons({"export": "enter Export", "cancel": "esc Cancel"})

    def on_mount(self) -> None:
        self._explain()

    @on(Choice.Changed, "#format")
    def _follow_format(self, event: Choice.Changed) -> None:
        stem = self._path.text.rpartition(".")[0] or self._path.text
        self._path.set_text(stem + FORMATS[event.choice.value].suffixes[0])
        self._explain()

    @on(Field.Changed, "#path")
    def _follow_name(self, event: Field.Changed) -> None:
        typed = event.value.strip().lower()
        fitting = [name for name in WRITABLE if typed.endswith(FORMATS[name].suffixes)]
        if fitting and self._format.value not in fitting:
            self._format.set(fitting[0])
            self._explain()

    def _explain(self) -> None:
        """Say what the format suits, and show a glossary's rows only for a glossary."""
        known = FORMATS[self._format.value]
        self._suits.update(hint(known.suits))
        for row in self.query(".glossary"):
            row.display = known.is_glossary
        first = ". The first has the headwords" if known.is_glossary else ""
        self._languages.placeholder = f"All, or some: fr, de{first}"

    def on_input_submitted(self) -> None:
        self.action_export()

    def action_cancel(self) -> None:
        if not self.host.jobs.cancel_named("export"):
            self.close()

    def action_export(self) -> None:
        host = self.host
        format_name = self._format.value
        path = _named(self._path.text, FORMATS[format_name].suffixes[0])
        ids = self._selections.get(self._scope.value)
        languages = self._languages.text
        title = self._glossary_title.text
        notes = bool(self._notes.value)
        wording = self._wording.value

        def run() -> Exported:
            target = Target(format_name, parse_languages(languages), title, notes, wording)
            return export_file(host.bench, path, target, ids)

        def done(exported: Exported) -> None:
            self.close()
            message = f"Wrote {counted(exported.fiches, 'fiche')} to {path.absolute()}."
            host.say(message)
            if exported.left_out:
                told = map(line, [message, "", *exported.left_out])
                self.app.push_screen(Notice("Exported", *told))

        unless_it_exists(host, path, partial(host.work, "export", run, done))


def _title(name: str) -> str:
    known = FORMATS[name]
    return f"Glossary ({name})" if known.is_glossary else known.title
