"""Importing: pick a file, see how it is read, correct that, and read the report."""

from collections.abc import Callable, Sequence
from itertools import islice
from pathlib import Path

from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal

from lexicon.errors import FichierError, explain
from lexicon.exchange.clipboard import Cells, as_table
from lexicon.exchange.formats import FORMATS, read_entries
from lexicon.exchange.source import Column, Entry, Source
from lexicon.languages import language_name, parse_languages
from lexicon.support.disk import write_work
from lexicon.support.progress import watching
from lexicon.text import shortened
from sessions.draft import Draft
from sessions.importing import bring_in, new_collisions, read_all
from tui.dialogs.base import Dialog, buttons
from tui.dialogs.menu import Menu
from tui.dialogs.picker import FilePicker
from tui.dialogs.questions import Notice
from tui.host import Host
from tui.show.fiche import fiche_view
from tui.show.importing import import_report
from tui.show.style import BAD, WARN, hint, line
from tui.widgets.chrome import ProgressLine
from tui.widgets.fields import Field
from tui.widgets.labels import labelled
from tui.widgets.pane import Pane, set_title
from tui.widgets.rows import RowList

_PREVIEWED = 5
_FICHE_ROLES = ("id", "subject", "source", "note", "extra", "ignore")
_TERM_ROLES = (
    "term",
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
}


def start_import(host: Host) -> None:
    host.ask(FilePicker("Import a file"), lambda path: host.ask(ImportDialog(path), lambda _: None))


def paste_cells(host: Host, rows: Cells, draft: Draft, lang: str) -> bool:
    """One row fills the draft from `lang` on, which returns True. Several go to the preview."""
    languages = host.bench.view.shown_languages()
    if len(rows) > 1:
        column = max(map(len, rows)) == 1 and lang in languages
        _import_cells(host, rows, [lang] if column else languages)
        return False
    before = draft.fiche
    left_over = draft.set_row(rows[0], lang)
    gone = [
        term.text for code, term in before.all_terms() if term.text not in draft.fiche.texts(code)
    ]
    if gone:
        host.tell(f"The row has replaced {shortened(' · '.join(gone), 300)}. ctrl+z takes it back.")
    if left_over:
        host.tell(f"No language was left for: {shortened(' · '.join(left_over), 300)}")
    return True


def _import_cells(host: Host, rows: Cells, languages: Sequence[str]) -> None:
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
        host.work("cells", write, lambda _: host.ask(ImportDialog(path), lambda _: None), hold=True)


def _meaning(column: Column, *, short: bool = False) -> str:
    role = _ROLE_NAMES.get(column.role, column.role)
    return f"{column.lang if short else language_name(column.lang)} {role}".strip()


class ImportDialog(Dialog[None]):
    BINDINGS = [Binding("ctrl+s", "import", priority=True)]
    AUTO_FOCUS = "Button"

    def __init__(self, path: Path) -> None:
        super().__init__(f"Import {path.name}", "tall")
        self._path = path
        self._corrections: dict[int, Column] = {}
        self._columns: list[tuple[str, Column]] = []
        self._busy = False
        self._rows = RowList("Columns · enter corrects", id="columns")
        self._preview = Pane("The first fiches", id="preview")

    def body(self) -> ComposeResult:
        yield labelled(
            "languages",
            Field(id="given", placeholder="Only if the file has no header to name them"),
        )
        yield labelled("keep only", Field(id="only", placeholder="All languages, or some: fr, de"))
        yield Horizontal(self._rows, self._preview, classes="beside")
        yield ProgressLine()
        yield buttons({"import": "^s Import", "cancel": "esc Cancel"})

    def on_mount(self) -> None:
        self._rows.display = False
        self._look()

    def on_input_changed(self) -> None:
        self._look()

    def on_input_submitted(self) -> None:
        self.focus_next()

    @on(RowList.Chosen)
    def _correct(self) -> None:
        place = self._rows.cursor
        named = [column.lang for _, column in self._columns if column.lang]
        languages = dict.fromkeys([*self.host.bench.view.languages(), *named])
        options = [Column(role, lang) for role in _TERM_ROLES for lang in languages]
        options[len(languages) : len(languages)] = map(Column, _FICHE_ROLES)

        def chosen(option: int | None) -> None:
            if option is not None:
                self._corrections[place] = options[option]
                self._look()

        self.app.push_screen(Menu("This column holds", list(map(_meaning, options))), chosen)

    def action_import(self) -> None:
        if self._busy:
            return
        self._busy = True
        bench, source_of = self.host.bench, self._source_maker()
        earlier = bench.last_step

        def run() -> list[Text]:
            before = bench.finder()
            (outcome,) = bring_in(bench, read_all([source_of()]))
            # The import is made. Cancelling now could only lose its report.
            with watching(lambda *_: None):
                return list(
                    import_report(outcome, new_collisions(bench, before, [outcome], outcome))
                )

        def done(report: list[Text]) -> None:
            self.host.changed()
            self.close()
            self.app.push_screen(
                Notice("Imported", *report, "", hint("ctrl+z takes the whole import back."))
            )

        def failed(message: str) -> None:
            self._busy = False
            imported = bench.last_step is not earlier
            self._refuse(message if imported else f"{message}\nNothing was imported.")

        self.host.work("import", run, done, failed=failed)

    def action_cancel(self) -> None:
        if self._busy:
            self.host.jobs.cancel_named("import")
        else:
            self.close()

    def _source_maker(self) -> Callable[[], Source]:
        given, only = (self.query_one(name, Field).text for name in ("#given", "#only"))
        corrections = dict(self._corrections)
        return lambda: Source(
            self._path, parse_languages(given), parse_languages(only), "", corrections
        )

    def _look(self) -> None:
        source_of = self._source_maker()

        def look() -> tuple[Source, list[Entry]]:
            source = source_of()
            return source, list(islice(read_entries(source), _PREVIEWED))

        self.host.work("preview", look, self._show, failed=self._refuse, restart=True)

    def _refuse(self, message: str) -> None:
        if not self.is_attached:
            self.host.warn(message)
            return
        advice = message.partition(" Name its columns with")
        if advice[1]:
            message = f"{advice[0]} Type the columns' languages above, in order, such as: en, fr"
            self.query_one("#given").focus()
        self._preview.show(line((message, BAD)))

    def _show(self, seen: tuple[Source, list[Entry]]) -> None:
        source, entries = seen
        columns = self._columns = source.columns

        def draw(row: int, _: int) -> Text:
            name, column = columns[row]
            return line(
                f"{shortened(name or f'column {row + 1}', 14):<14}",
                hint(" → "),
                _meaning(column, short=True),
            )

        self._rows.display = bool(columns)
        self._rows.show(len(columns), draw, cursor=self._rows.cursor)
        set_title(
            self._preview, "The first fiches", "" if columns else FORMATS[source.format].title
        )
        views = (fiche_view(fiche, list(fiche.languages)) for _, fiche in entries)
        notes = (line(("! ", WARN), note) for note in source.notes)
        self._preview.show(*notes, *(part for view in views for part in (view, "")))
