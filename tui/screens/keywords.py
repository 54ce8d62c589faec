"""The keyword index: every fiche under one of its units, as in Dicautom's Illustration IV."""

from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal

from lexicon.heading import Heading
from lexicon.text import counted, shortened, visible
from tui.screens.base import WorkScreen
from tui.show.style import STRONG, hint, line
from tui.spot import Spot
from tui.widgets.choice import Choice, language_choice
from tui.widgets.fields import Field
from tui.widgets.pane import set_title
from tui.widgets.rows import STEERING, RowList

Keywords = list[tuple[str, list[Heading]]]


class KeywordsScreen(WorkScreen):
    ABOUT = """Dicautom files each fiche, whole, under every lexical unit that it holds: its
        stems, the constituents of its compounds and its locutions. So a word leads to all the
        contexts in which it has been translated."""
    BINDINGS = [*STEERING, Binding("escape", "back", "Back", tooltip="Back to the fiches")]

    def __init__(self, start: Spot) -> None:
        super().__init__()
        self._start = start
        self._field = self.word_line = Field(start.phrase or start.word, "A word or a phrase")
        self._units = RowList("Keywords", id="units")
        self._entries = RowList(id="entries")
        self._keywords: Keywords = []

    def body(self) -> ComposeResult:
        yield Horizontal(
            self._field, language_choice(self.bench.view, self._start.lang), classes="controls"
        )
        yield Horizontal(self._units, self._entries, classes="beside")

    @on(Field.Changed)
    @on(Choice.Changed)
    def reload(self) -> None:
        bench, lang, text = self.bench, self.lang, self._field.text[:2000]

        def gather() -> Keywords:
            with bench.units(lang) as index:
                units = {unit.key: unit for unit in index.analyser.units(text, index.__contains__)}
                return [(unit.label, index.headings_under(key)) for key, unit in units.items()]

        self.work("keywords", gather, self._show, meanwhile=self._show_waiting)

    def spot(self, destination: str) -> Spot | None:
        return Spot(self.lang, self._keywords[self._units.cursor][0]) if self._keywords else None

    def receive(self, spot: Spot) -> None:
        self.choice("language").set(spot.lang)
        self._field.value = visible(spot.word)

    def go_back(self) -> None:
        self.app.pop_screen()

    def action_steer(self, action: str, by: int) -> None:
        self._units.steer(action, by)

    @on(Field.Submitted)
    @on(RowList.Chosen, "#units")
    def _enter_entries(self) -> None:
        self._entries.focus()

    @on(RowList.Chosen, "#entries")
    async def _open(self) -> None:
        heading = self._keywords[self._units.cursor][1][self._entries.cursor]
        await self.host.edit(self.bench.view.get(heading.id))

    @on(RowList.Moved, "#units")
    def _show_entries(self) -> None:
        label, headings = self._keywords[self._units.cursor] if self._keywords else ("", [])
        languages = list(dict.fromkeys([self.lang, *self.bench.view.shown_languages()]))

        def draw(row: int, _: int) -> Text:
            terms = headings[row].terms
            return Text("\n").join(
                line(
                    hint(f"{lang} "),
                    (visible(" | ".join(terms.get(lang, ()))[:300]), "" if n else STRONG),
                )
                for n, lang in enumerate(languages)
            )

        set_title(self._entries, f"{label or 'Index'} · {counted(len(headings), 'fiche')}")
        self._entries.show(
            len(headings), draw, height=len(languages) + 1, empty="No fiche holds this keyword."
        )

    def _show_waiting(self) -> None:
        self._keywords = []
        self._units.say("Looking…")

    def _show(self, keywords: Keywords) -> None:
        def draw(row: int, _: int) -> Text:
            return line(hint(f"{len(keywords[row][1]):>4} "), shortened(keywords[row][0]))

        self._keywords = keywords
        fullest = max(range(len(keywords)), key=lambda row: len(keywords[row][1]), default=0)
        self._units.show(
            len(keywords), draw, cursor=fullest, empty="Type a word above, such as pont."
        )
        self._show_entries()
