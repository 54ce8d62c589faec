"""F8: what the lexicon costs to store and to consult."""

from functools import partial

from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical
from textual.widgets import Static

from lexicon import limits
from lexicon.memory.code import Code
from lexicon.memory.report import Report
from lexicon.text import WORD, sort_key
from sessions.reports import code_for_any_word, memory_report
from tui.dialogs.menu import Menu
from tui.screens.base import WorkScreen
from tui.show.coded import coded_word
from tui.show.memory import PAGES, Page, page_or_example, row_line
from tui.show.style import line
from tui.spot import Spot
from tui.widgets.choice import Choice, language_choice
from tui.widgets.fields import Field
from tui.widgets.pane import Pane, set_title
from tui.widgets.rows import STEERING, RowList

_EMPTY = "No word in this language yet. ctrl+n starts a fiche; ctrl+l tries the next language."
_TITLES = ["A word, bit by bit", *PAGES]
_NO_WORD = "Type any word to see it in Wall's code. ↓ turns to what the whole lexicon costs."


class MemoryScreen(WorkScreen):
    """Shows a typed word in Wall's code, and the pages of one language's memory report."""

    ABOUT = """Wall (1956) stores a dictionary on a photographic plate: five bits for a frequent
        letter, ten for the others, read by a spot of light at 100,000 bits a second. Reifler
        (1955) asks how the words divide into sections, which constituents are productive, and
        how much dissection saves. Every figure here is worked out for this lexicon."""
    AUTO_FOCUS = "#pages"
    BINDINGS = [
        *STEERING,
        Binding("down", "steer('move', 1)", "Page", key_display="↑↓", tooltip="The next page"),
        Binding(
            "tab", "app.focus_next", "Rows", tooltip="Go to the rows; enter lists a row's words"
        ),
        Binding("ctrl+l", "next_language", "Next language"),
    ]

    def __init__(self) -> None:
        super().__init__()
        self._field = self.word_line = Field(placeholder="Type a word to see it coded")
        self._coded = Pane(_TITLES[0], id="coded")
        self._pages = RowList("Report", id="pages")
        self._about = Static()
        self._rows = RowList(id="rows", classes="stack")
        self._report: Report | None = None
        self._code: Code | None = None
        self._page = Page("", [])

    def body(self) -> ComposeResult:
        yield Horizontal(self._field, language_choice(self.bench.view, "de"), classes="controls")
        yield Horizontal(
            self._pages,
            self._coded,
            Vertical(self._about, self._rows, id="page", classes="box"),
            classes="beside",
        )

    def on_mount(self) -> None:
        self._pages.show(len(_TITLES), lambda row, _: line(_TITLES[row]))

    @on(Choice.Changed)
    def reload(self) -> None:
        bench, lang = self.bench, self.lang

        def made(report: Report) -> None:
            self._report = report
            self._show_page()

        def derived(code: Code) -> None:
            self._code = code
            self._show_word()

        self._report = self._code = None
        self._show_page()
        self.work("code", partial(code_for_any_word, bench, lang), derived, failed=self._coded.say)
        make_report = partial(memory_report, bench, lang)
        self.work("report", make_report, made, failed=self._rows.say, restart=True)

    def spot(self, destination: str) -> Spot | None:
        if self._rows.has_focus and self._page.rows:
            words = self._page.rows[self._rows.cursor].words
            return next((self._spot_of(word) for word in words), None)
        return Spot(self.lang, self._field.word())

    def receive(self, spot: Spot) -> None:
        self._field.set_text(spot.word)
        self._show_word()
        if spot.lang != self.lang:
            self.choice("language").set(spot.lang)
            self.reload()

    def go_back(self) -> None:
        self._pages.focus()

    def on_input_changed(self) -> None:
        self._pages.move_to(0)

    def on_input_submitted(self) -> None:
        """Leave the line, so that the next letter begins a new word."""
        self.set_focus(self._pages)

    def action_steer(self, action: str, by: int) -> None:
        self._pages.steer(action, by)

    @on(RowList.Chosen, "#pages")
    def _enter_rows(self) -> None:
        page = self._coded if self._pages.cursor == 0 else self._rows
        page.focus()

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
        title = _TITLES[self._pages.cursor]
        report = self._report
        self._coded.display = title not in PAGES
        self.query_one("#page").display = title in PAGES
        if title not in PAGES:
            self._show_word()
            return
        page = page_or_example(title, report) if report and report.words else Page("", [])
        self._page = page
        most = max((row.value for row in page.rows), default=0)

        def draw(row: int, width: int) -> Text:
            return row_line(page.rows[row], page, most, width)

        empty = _EMPTY if report else "Working it out…"
        set_title(self.query_one("#page"), title, "enter lists a row's words" if page.rows else "")
        self._about.update(line(page.about + "\n"))
        self._about.display = bool(page.about)
        self._rows.show(len(page.rows), draw, empty=empty, height=page.height)

    def _show_word(self) -> None:
        word = self._field.text.strip()[: limits.WORD]
        if word and self._code:
            self._coded.show(*coded_word(word, self._code))
        else:
            self._coded.say("Working it out…" if word else _NO_WORD)

    def _spot_of(self, listed: str) -> Spot:
        """The spot for a word as a row lists it, without any marks between its parts."""
        return Spot(self.lang, "".join(WORD.findall(listed)))
