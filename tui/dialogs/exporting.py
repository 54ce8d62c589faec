"""Exporting the lexicon, or the marked or matching fiches."""

import os
from collections.abc import Callable, Sequence
from pathlib import Path

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding

from lexicon.exchange.formats import FORMATS, WRITABLE
from lexicon.languages import parse_languages
from lexicon.text import counted
from sessions.changing import Selection
from sessions.exporting import export_file
from tui.dialogs.base import Dialog, buttons
from tui.dialogs.picker import typed_path
from tui.dialogs.questions import Notice, Prompt, Question
from tui.host import Host
from tui.show.style import line
from tui.widgets.choice import Choice
from tui.widgets.chrome import ProgressLine
from tui.widgets.fields import Field
from tui.widgets.labels import labelled


def unless_it_exists(host: Host, path: Path, write: Callable[[], object]) -> None:
    """Write a file, asking first if that would replace one."""
    if os.path.lexists(path):
        question = Question("Replace the file?", f"{path.name} exists already.", {"r": "Replace"})
        host.ask(question, lambda _: write())
    else:
        write()


def ask_file_name(
    host: Host, title: str, text: str, name: str, write: Callable[[Path], object]
) -> None:
    """Ask where to write a file, with `name` as the proposal."""

    def named(typed: str) -> None:
        if typed:
            path = typed_path(typed)
            unless_it_exists(host, path, lambda: write(path))

    host.ask(Prompt(title, text, name), named)


class ExportDialog(Dialog[None]):
    BINDINGS = [Binding("ctrl+s", "export", priority=True)]

    def __init__(self, selections: Sequence[Selection]) -> None:
        super().__init__("Export")
        self._selections = {selection.label: selection.ids for selection in selections}

    def body(self) -> ComposeResult:
        scopes = {label: label for label in (*self._selections, "the whole lexicon")}
        yield labelled("file", Field(f"{self.host.bench.path.stem}.tbx", id="path"))
        yield labelled(
            "format", Choice("Format", {n: FORMATS[n].title for n in WRITABLE}, id="format")
        )
        yield labelled("fiches", Choice("Fiches", scopes, id="scope"))
        yield labelled(
            "languages",
            Field(id="languages", placeholder="All, or some: fr, de (OmegaT: from, to)"),
        )
        yield ProgressLine()
        yield buttons({"export": "enter Export", "cancel": "esc Cancel"})

    @on(Choice.Changed, "#format")
    def _follow_format(self, event: Choice.Changed) -> None:
        field = self.query_one("#path", Field)
        field.set_text(
            (field.text.rpartition(".")[0] or field.text) + FORMATS[event.choice.value].suffixes[0]
        )

    @on(Field.Changed, "#path")
    def _follow_name(self, event: Field.Changed) -> None:
        choice, name = self.query_one("#format", Choice), event.value.strip().lower()
        fitting = [its for its in WRITABLE if name.endswith(FORMATS[its].suffixes)]
        if fitting and choice.value not in fitting:
            choice.set(fitting[0])

    def on_input_submitted(self) -> None:
        self.action_export()

    def action_cancel(self) -> None:
        if not self.host.jobs.cancel_named("export"):
            self.close()

    def action_export(self) -> None:
        host, path = self.host, typed_path(self.query_one("#path", Field).text)
        name, languages = (
            self.query_one("#format", Choice).value,
            self.query_one("#languages", Field).text,
        )
        ids = self._selections.get(self.query_one("#scope", Choice).value)

        def run() -> tuple[int, list[str]]:
            return export_file(host.bench, path, name, ids, parse_languages(languages))

        def done(outcome: tuple[int, list[str]]) -> None:
            self.close()
            host.say(message := f"Wrote {counted(outcome[0], 'fiche')} to {path.absolute()}.")
            if outcome[1]:
                self.app.push_screen(Notice("Exported", *map(line, [message, "", *outcome[1]])))

        unless_it_exists(host, path, lambda: host.work("export", run, done))
