"""The keyword index: every fiche under one of its units, as in Dicautom's Illustration IV."""

from typing import NamedTuple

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

#: The most letters of the line that are searched for units.
_LONGEST_PHRASE = 2000
#: The most letters of a fiche's terms that are shown for one language.
_LONGEST_TERMS = 300


class _FiledUnit(NamedTuple):
    """A unit of the phrase, and the fiches that are filed under it."""

    label: str
    headings: list[Heading]


class KeywordsScreen(WorkScreen):
    """Lists the units of a word or a phrase, and the fiches under each."""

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
        self._keywords: list[_FiledUnit] = []

    def body(self) -> ComposeResult:
        yield Horizontal(
            self._field, language_choice(self.bench.view, self._start.lang), classes="controls"
        )
        yield Horizontal(self._units, self._entries, classes="beside")

    @on(Field.Changed)
    @on(Choice.Changed)
    def reload(self) -> None:
        bench, lang = self.bench, self.lang
        text = self._field.text[:_LONGEST_PHRASE]

        def gather() -> list[_FiledUnit]:
            with bench.units(lang) as index:
                units = {unit.key: unit for unit in index.analyser.units(text, index.__contains__)}
                return [
                    _FiledUnit(unit.label, index.headings_under(key)) for key, unit in units.items()
                ]

        self.work("keywords", gather, self._show, meanwhile=self._show_waiting)

    def spot(self, destination: str) -> Spot | None:
        return Spot(self.lang, self._keywords[self._units.cursor].label) if self._keywords else None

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
        heading = self._keywords[self._units.cursor].headings[self._entries.cursor]
        await self.host.edit(self.bench.view.get(heading.id))

    @on(RowList.Moved, "#units")
    def _show_entries(self) -> None:
        label, headings = self._keywords[self._units.cursor] if self._keywords else ("", [])
        languages = list(dict.fromkeys([self.lang, *self.bench.view.shown_languages()]))

        def terms_line(heading: Heading, lang: str) -> Text:
            terms = " | ".join(heading.terms.get(lang, ()))[:_LONGEST_TERMS]
            return line(hint(f"{lang} "), (visible(terms), STRONG if lang == languages[0] else ""))

        def draw(row: int, _width: int) -> Text:
            return Text("\n").join(terms_line(headings[row], lang) for lang in languages)

        set_title(self._entries, f"{label or 'Index'} · {counted(len(headings), 'fiche')}")
        self._entries.show(
            len(headings), draw, height=len(languages) + 1, empty="No fiche holds this keyword."
        )

    def _show_waiting(self) -> None:
        self._keywords = []
        self._units.say("Looking…")

    def _show(self, keywords: list[_FiledUnit]) -> None:
        counts = [len(keyword.headings) for keyword in keywords]

        def draw(row: int, _width: int) -> Text:
            return line(hint(f"{counts[row]:>4} "), shortened(keywords[row].label))

        self._keywords = keywords
        fullest = counts.index(max(counts)) if counts else 0
        self._units.show(
            len(keywords), draw, cursor=fullest, empty="Type a word above, such as pont."
        )
        self._show_entries()
