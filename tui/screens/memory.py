"""F8: what the lexicon costs to store and to consult."""

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical
from textual.widgets import Static

from lexicon.memory.report import Report
from lexicon.text import WORD, sort_key
from sessions.reports import memory_report
from tui.dialogs.menu import Menu
from tui.screens.base import WorkScreen
from tui.show.memory import PAGES, Page, coded_word, row_line
from tui.show.style import line
from tui.spot import Spot
from tui.widgets.choice import Choice, language_choice
from tui.widgets.fields import Field
from tui.widgets.pane import set_title
from tui.widgets.rows import RowList

_EMPTY = "No word in this language yet. ctrl+n starts a fiche; ctrl+l tries the next language."


class MemoryScreen(WorkScreen):
    ABOUT = """Wall (1956) stores a dictionary on a photographic plate: five bits for a frequent
        letter, ten for the others, read by a spot of light at 100,000 bits a second. Reifler
        (1955) asks how the words divide into sections, which constituents are productive, and
        how much dissection saves. Every figure here is worked out for this lexicon."""
    AUTO_FOCUS = "#pages"
    BINDINGS = [
        Binding(
            "tab", "app.focus_next", "Rows", tooltip="Go to the rows; enter lists a row's words"
        ),
        Binding("ctrl+l", "next_language", "Next language"),
    ]

    def __init__(self) -> None:
        super().__init__()
        self._field = Field(placeholder="A word to write in Wall's code")
        self._coded = Static(classes="caption")
        self._pages = RowList("Report", id="pages")
        self._about = Static()
        self._rows = RowList(id="rows", classes="stack")
        self._report: Report | None = None
        self._page = Page("", [])

    def body(self) -> ComposeResult:
        yield Horizontal(self._field, language_choice(self.bench.view, "de"), classes="controls")
        yield self._coded
        yield Horizontal(
            self._pages,
            Vertical(self._about, self._rows, id="page", classes="box"),
            classes="beside",
        )

    def on_mount(self) -> None:
        titles = list(PAGES)
        self._pages.show(len(titles), lambda row, _: line(titles[row]))

    @on(Choice.Changed)
    def reload(self) -> None:
        bench, lang = self.bench, self.lang

        def made(report: Report) -> None:
            self._report = report
            self._show_page()
            self.on_input_changed()

        self._report = None
        self._show_page()
        self.work(
            "report", lambda: memory_report(bench, lang), made, failed=self._rows.say, restart=True
        )

    def spot(self, destination: str) -> Spot | None:
        if self._rows.has_focus and self._page.rows:
            return next(
                (self._spot_of(word) for word in self._page.rows[self._rows.cursor].words), None
            )
        return Spot(self.lang, self._field.word())

    def receive(self, spot: Spot) -> None:
        self._field.set_text(spot.word)
        self.on_input_changed()
        if spot.lang != self.lang:
            self.choice("language").set(spot.lang)
            self.reload()

    def go_back(self) -> None:
        self._pages.focus()

    def on_input_changed(self) -> None:
        self._coded.display = bool(self._report and self._field.text)
        if self._report:
            self._coded.update(coded_word(self._field.text[:24], self._report.code))

    @on(RowList.Chosen, "#pages")
    def _enter_rows(self) -> None:
        self._rows.focus()

    @on(RowList.Chosen, "#rows")
    def _list_words(self) -> None:
        if not self._page.rows:
            return
        row = self._page.rows[self._rows.cursor]
        words = sorted(row.words, key=sort_key)

        async def chosen(place: int | None) -> None:
            if place is not None:
                await self.host.go("fiches", self._spot_of(words[place]))

        self.app.push_screen(Menu(f"{row.label} · enter finds a word's fiches", words), chosen)

    @on(RowList.Moved, "#pages")
    def _show_page(self) -> None:
        title, make = list(PAGES.items())[self._pages.cursor]
        page = self._page = (
            make(self._report) if self._report and self._report.words else Page("", [])
        )
        most = max((row.value for row in page.rows), default=0)
        empty = "Working it out…" if not self._report else "None." if self._report.words else _EMPTY
        set_title(self.query_one("#page"), title, "enter lists a row's words" * bool(page.rows))
        self._about.update(line(page.about + "\n"))
        self._about.display = bool(page.about)
        self._rows.show(
            len(page.rows),
            lambda n, width: row_line(page.rows[n], page, most, width),
            empty=empty,
            height=page.height,
        )

    def _spot_of(self, listed: str) -> Spot:
        return Spot(self.lang, "".join(WORD.findall(listed)))
