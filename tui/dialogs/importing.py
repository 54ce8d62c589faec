"""Importing: pick a file, see how it is read, correct that, and read the report."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from rich.console import RenderableType
from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal

from lexicon.errors import FichierError, explain
from lexicon.exchange.clipboard import PastedCells, as_table
from lexicon.exchange.doubts import QUESTIONS, Doubt, Question
from lexicon.exchange.formats import FORMATS, read_entries
from lexicon.exchange.source import Column, Source
from lexicon.languages import Tag, language_name, parse_languages, parse_tags
from lexicon.links import Relation
from lexicon.support.disk import write_work
from lexicon.support.progress import watching
from lexicon.text import shortened
from sessions.entering.draft import Draft
from sessions.tasks import importing
from sessions.tasks.importing import ImportOutcome, Read
from tui.dialogs.base import Dialog, buttons, open_dialog
from tui.dialogs.imported import Imported
from tui.dialogs.menu import Menu
from tui.dialogs.picker import FilePicker
from tui.host import Host
from tui.show.importing import (
    doubt_line,
    first_fiches,
    for_dialog,
    forecast,
    import_notice,
    import_preview,
)
from tui.show.style import BAD, fitted, hint, line
from tui.widgets.choice import Choice
from tui.widgets.chrome import ProgressLine
from tui.widgets.fields import Field
from tui.widgets.labels import labelled
from tui.widgets.pane import Pane, set_title
from tui.widgets.rows import RowList
from tui.widgets.still import Caption

#: The new fiches that the preview shows in full.
_PREVIEWED = 5
#: A message about a pasted row cuts its list of terms to this length.
_LONGEST_NAMED = 300
_LEAST_HEADING_WIDTH = 10
_MOST_DOUBTS_SHOWN = 3
_FICHE_ROLES = ("id", "subject", "source", "note", *map(str, Relation), "extra", "ignore")
#: What a column can hold in one language, besides its terms.
_OTHER_LANGUAGE_ROLES = (
    "deprecated",
    "definition",
    "status",
    "pos",
    "gender",
    "context",
    "source",
    "note",
)
_ROLE_NAMES = {
    "deprecated": "deprecated term",
    "extra": "extra property",
    "json": "extra property",
    "pos": "part of speech",
    "concept": "concept id",
    "term_id": "term id",
}
_UPDATES = {"add": "only add to them", "replace": "replace their cells"}
_BY_ID = {"": "id, or all terms"}


def start_import(host: Host) -> None:
    """Ask for a file, and open its preview."""
    host.ask(FilePicker("Import a file"), partial(_open_preview, host))


def _open_preview(host: Host, path: Path) -> None:
    open_dialog(host, ImportDialog(path))


def paste_cells(host: Host, rows: PastedCells, draft: Draft, lang: str) -> bool:
    """Take in cells that were pasted into the editor. Returns whether the draft was filled.

    One row fills it, from `lang` on. Several rows go to the preview of an import.
    """
    languages = host.bench.view.shown_languages()
    if len(rows) > 1:
        is_one_column = max(map(len, rows)) == 1 and lang in languages
        _import_cells(host, rows, [lang] if is_one_column else languages)
        return False
    before = draft.fiche
    left_over = draft.set_row(rows[0], lang)
    gone = [
        term.text for code, term in before.all_terms() if term.text not in draft.fiche.texts(code)
    ]
    if gone:
        named = shortened(" · ".join(gone), _LONGEST_NAMED)
        host.tell(f"The row has replaced {named}. ctrl+z takes it back.")
    if left_over:
        host.tell(f"No language was left for: {shortened(' · '.join(left_over), _LONGEST_NAMED)}")
    return True


def _import_cells(host: Host, rows: PastedCells, languages: Sequence[str]) -> None:
    """Preview pasted rows as if they were a file. Without headings, they are these languages."""
    path = host.bench.work_folder / "pasted rows"

    def write() -> None:
        try:
            write_work(path, as_table(rows, languages))
        except OSError as error:
            raise FichierError(
                f"Cannot keep the rows in {path.parent}: {explain(error)}."
            ) from None

    if host.may_write():
        host.work("cells", write, lambda _: _open_preview(host, path), hold=True)


def _meaning(column: Column, *, short: bool = False) -> str:
    """What a column holds, in words. With `short`, its language is given by its code."""
    role = _ROLE_NAMES.get(column.role, column.role)
    tag = str(Tag(column.lang, column.region))
    return f"{tag if short else language_name(tag)} {role}".strip()


@dataclass(frozen=True)
class _Settings:
    """All that the user has set, as it stood at one moment."""

    languages: str = ""
    only: str = ""
    replacing: bool = False
    match_on: str = ""
    corrections: dict[int, Column] = field(default_factory=dict)
    readings: dict[Question, str] = field(default_factory=dict)

    def source(self, path: Path) -> Source:
        """The file, to be read with these settings."""
        return Source(
            path,
            parse_tags(self.languages),
            parse_languages(self.only),
            corrections=self.corrections,
            readings=list(self.readings.values()),
            replacing=self.replacing,
            match_on=self.match_on,
        )


class _Previewed(NamedTuple):
    """The whole file, and the settings with which it was read."""

    settings: _Settings
    read: Read


class ImportDialog(Dialog[None]):
    """Shows how a file is read and what it would change, and imports it on ctrl+s."""

    BINDINGS = [Binding("ctrl+s", "import", priority=True)]
    AUTO_FOCUS = "Button"

    def __init__(self, path: Path) -> None:
        super().__init__(f"Import {path.name}", "full")
        self._path = path
        self._choices = _Settings()
        #: The whole file as it was previewed, which need not be read again.
        self._previewed: _Previewed | None = None
        self._columns: list[tuple[str, Column]] = []
        self._doubts: dict[Question, Doubt] = {}
        self._busy = False
        #: Until the user chooses, a sheet that came from this lexicon is set to replace its cells.
        self._may_propose = True
        self._column_list = RowList("Columns · enter corrects", id="columns")
        self._doubt_list = RowList("In doubt · enter reads it the other way", id="doubts")
        self._preview = Pane("Reading…", id="preview")
        self._update = Choice("Fiches that are already stored", _UPDATES, id="update")
        self._match = Choice("Find each row's fiche by", _BY_ID, id="match")

    def body(self) -> ComposeResult:
        given = Field(id="given", placeholder="Of the columns of terms, if need be: en, fr")
        yield labelled("languages", given)
        yield labelled("keep only", Field(id="only", placeholder="All languages, or some: fr, de"))
        yield Horizontal(self._column_list, self._preview, classes="beside")
        yield self._doubt_list
        yield labelled(
            "stored ones", self._update, Caption("found by", classes="label long"), self._match
        )
        yield ProgressLine()
        yield buttons({"import": "^s Import", "cancel": "esc Cancel"})

    def on_mount(self) -> None:
        self._column_list.display = self._doubt_list.display = False
        self._look()

    def on_input_changed(self) -> None:
        given, only = (self.query_one(name, Field).text for name in ("#given", "#only"))
        self._choose(replace(self._choices, languages=given, only=only))

    def on_input_submitted(self) -> None:
        self.focus_next()

    def on_choice_changed(self) -> None:
        self._may_propose = False
        replacing = self._update.value == "replace"
        self._choose(replace(self._choices, replacing=replacing, match_on=self._match.value))

    @on(RowList.Chosen, "#columns")
    def _correct(self) -> None:
        """Ask what the column under the cursor holds, and read the file again so."""
        place = self._column_list.cursor
        named = [column.lang for _, column in self._columns if column.lang]
        languages = dict.fromkeys([*self.host.bench.view.languages(), *named])
        options = [Column("term", lang) for lang in languages]
        options += map(Column, _FICHE_ROLES)
        options += (Column(role, lang) for role in _OTHER_LANGUAGE_ROLES for lang in languages)

        def chosen(option: int | None) -> None:
            if option is not None:
                corrections = self._choices.corrections | {place: options[option]}
                self._choose(replace(self._choices, corrections=corrections))

        self.app.push_screen(Menu("This column holds", list(map(_meaning, options))), chosen)

    @on(RowList.Chosen, "#doubts")
    def _read_the_other_way(self) -> None:
        doubt = list(self._doubts.values())[self._doubt_list.cursor]
        readings = self._choices.readings | {doubt.question: doubt.other.name}
        self._doubts[doubt.question] = replace(doubt, answer=not doubt.answer)
        self._show_doubts()
        self._choose(replace(self._choices, readings=readings))

    def action_import(self) -> None:
        if self._busy:
            return
        self._busy = True
        self.host.jobs.cancel_named("preview")
        bench, choices, previewed = self.host.bench, self._choices, self._previewed
        earlier = bench.last_step

        def run() -> tuple[ImportOutcome, list[RenderableType]]:
            before = bench.finder()
            if previewed and previewed.settings == choices:
                files = [previewed.read]
            else:
                files = importing.read_all([choices.source(self._path)])
            (outcome,) = importing.bring_in(bench, files)
            # The import is made. Cancelling now could only lose its report.
            with watching(lambda *_: None):
                collisions = importing.new_collisions(bench, before, [outcome], outcome)
                return outcome, list(import_notice(outcome, collisions))

        def done(result: tuple[ImportOutcome, list[RenderableType]]) -> None:
            self.host.changed()
            self.close()
            self.app.push_screen(Imported(*result))

        def failed(message: str) -> None:
            self._busy = False
            imported = bench.last_step is not earlier
            self._refuse(message if imported else f"{message}\nNothing was imported.")

        self.host.work("import", run, done, failed=failed)

    def action_cancel(self) -> None:
        if self._busy:
            self.host.jobs.cancel_named("import")
        else:
            self.host.jobs.cancel_named("preview")
            self.close()

    def _choose(self, choices: _Settings) -> None:
        if choices != self._choices:
            self._choices = choices
            self._look()

    def _look(self) -> None:
        """Preview the first fiches at once. What the whole file would change can take long."""
        choices = self._choices

        def glance() -> Read:
            source = choices.source(self._path)
            return source, list(islice(read_entries(source), _PREVIEWED))

        self.host.work("preview", glance, self._glanced, failed=self._refuse, restart=True)

    def _glanced(self, seen: Read) -> None:
        """Show the first fiches, and go on to rehearse the whole import."""
        source, entries = seen
        bench, choices = self.host.bench, self._choices
        if self._busy or not self.is_attached:
            return
        if self._may_propose and importing.is_returning(bench.view, source, entries):
            self._update.set("replace")
            self.on_choice_changed()
            return
        self._show_columns(source)
        set_title(self._preview, "The first fiches", "comparing…")
        self._preview.show(*first_fiches([entry.fiche for entry in entries]))

        def rehearse() -> tuple[Read, ImportOutcome, list[RenderableType]]:
            (read,) = importing.read_all([choices.source(self._path)])
            (outcome,) = importing.rehearse(bench.view, [read])
            return read, outcome, list(import_preview(outcome, outcome.plan.added[:_PREVIEWED]))

        def rehearsed(result: tuple[Read, ImportOutcome, list[RenderableType]]) -> None:
            read, outcome, preview = result
            if self.is_attached and choices == self._choices:
                self._previewed = _Previewed(choices, read)
                self._show_outcome(outcome, preview)

        self.host.work("preview", rehearse, rehearsed, failed=self._refuse, restart=True)

    def _refuse(self, message: str) -> None:
        if not self.is_attached:
            self.host.warn(message)
            return
        if "such as --languages" in message:
            self.query_one("#given").focus()
        set_title(self._preview, "It cannot be read so")
        self._preview.show(line((for_dialog(message), BAD)))

    def _show_columns(self, source: Source) -> None:
        columns = self._columns = source.columns
        names = [line(name or f"column {n}") for n, (name, _) in enumerate(columns, 1)]
        meanings = [line(hint(" → "), _meaning(column, short=True)) for _, column in columns]
        name_width = max((name.cell_len for name in names), default=0)
        meaning_width = max(map(len, meanings), default=0)

        def draw(row: int, width: int) -> Text:
            room = max(width - meaning_width, _LEAST_HEADING_WIDTH)
            return line(fitted(names[row], min(room, name_width)), meanings[row])

        self._column_list.display = bool(columns)
        self._column_list.show(len(columns), draw, cursor=self._column_list.cursor)
        languages = filter(None, [*sorted(source.seen_languages), self._match.value])
        self._match.offer(_BY_ID | {lang: f"{language_name(lang)} term" for lang in languages})

    def _show_outcome(self, outcome: ImportOutcome, preview: list[RenderableType]) -> None:
        source = outcome.source
        self._show_columns(source)
        set_title(self._preview, forecast(outcome.plan), FORMATS[source.format].title)
        self._preview.show(*preview)
        # One that the user has settled stays, so that it can be turned back.
        settled = {
            question: doubt
            for question, doubt in self._doubts.items()
            if question in self._choices.readings
        }
        found = settled | source.doubts
        self._doubts = {question: found[question] for question in QUESTIONS if question in found}
        self._show_doubts()

    def _show_doubts(self) -> None:
        doubts = list(self._doubts.values())
        rows = self._doubt_list
        rows.display = bool(doubts)
        rows.styles.height = min(len(doubts), _MOST_DOUBTS_SHOWN) + rows.styles.gutter.height
        rows.show(len(doubts), lambda row, _: doubt_line(doubts[row]), cursor=rows.cursor)
