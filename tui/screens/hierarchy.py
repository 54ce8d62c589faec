"""The tree of broader and narrower concepts, with the card of the fiche under the cursor."""

from functools import partial

from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Container

from lexicon.fiche import Fiche
from lexicon.query import written
from lexicon.text import shortened
from sessions.browsing.outline import Branch, Outline, Way
from sessions.tasks.linking import link_groups
from tui.dialogs.links import follow_link
from tui.screens.base import WorkScreen
from tui.show.fiche import fiche_view, stamp_line
from tui.show.links import MOST_SHOWN
from tui.show.style import STRONG, hint, line
from tui.spot import Spot
from tui.widgets.choice import Choice, language_choice
from tui.widgets.labels import OneLine
from tui.widgets.pane import Pane, set_title
from tui.widgets.rows import RowList
from tui.widgets.still import Across

_EMPTY = (
    "No fiche has a broader one yet. To link two, open one in the editor and press ctrl+j. "
    "An imported thesaurus, or a table with a column called broader, brings its own links."
)
_INDENT = 2
#: What stands between the titles of the broader fiches, on the line above the tree.
_BETWEEN = " › "
#: No title is shortened to fewer letters.
_LEAST_TITLE = 10
#: The room for the sign before a term, and the count after it.
_BESIDE_TITLE = 8


class HierarchyScreen(WorkScreen):
    """Browses the links as a tree. It lies over the list of fiches."""

    ABOUT = """Each fiche stands under its broader ones. The number beside it counts those that are
        directly narrower. Links are made and removed in the editor, with ctrl+j."""
    AUTO_FOCUS = "#branches"
    BINDINGS = [
        Binding("right", "open", "Open", priority=True, tooltip="Show the narrower fiches"),
        Binding("left", "close", "Close", priority=True, tooltip="Hide them, or go to the broader"),
        Binding("enter", "edit", "Edit", tooltip="Edit the fiche"),
        Binding("ctrl+j", "follow", "Follow link", tooltip="Go to a fiche that it is linked to"),
        Binding("l", "list", "List all under", tooltip="List all narrower fiches, at any depth"),
        Binding("escape", "back", "Back", tooltip="Back to the fiches"),
    ]

    def __init__(self, start: str, lang: str) -> None:
        """`start` is the id of the fiche to open the tree at."""
        super().__init__()
        self._sought = start
        self._language = language_choice(self.bench.view, lang)
        self._trail = OneLine(id="trail")
        self._rows = RowList("Broader and narrower", id="branches", classes="box major")
        self._card = Pane("Fiche", id="branch-card", classes="minor")
        self._outline: Outline | None = None
        #: The ways to the branches that are open.
        self._opened: frozenset[Way] = frozenset()
        self._branches: list[Branch] = []

    def body(self) -> ComposeResult:
        yield Across(self._language, self._trail, classes="controls")
        yield Container(self._rows, self._card, classes="body")

    @on(Choice.Changed)
    def reload(self) -> None:
        bench, lang = self.bench, self.lang

        def make() -> Outline:
            return Outline(bench.finder().facets, lang)

        def made(outline: Outline) -> None:
            way = self._way()
            under_cursor = way[-1] if way else ""
            sought = self._sought or under_cursor
            self._sought = ""
            # An edit may have moved the fiche, so its way is only kept while it still leads there.
            self._reveal(outline, sought, way)

        self.work("outline", make, made, awaited=True)

    def spot(self, destination: str) -> Spot | None:
        return Spot.in_term(self.lang, self._branch().title) if self._branches else None

    def go_back(self) -> None:
        self.app.pop_screen()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action not in ("open", "close") or not self._language.has_focus

    def action_open(self) -> None:
        """Open the branch or, if it is open, go into it."""
        if self._branches and self._branch().is_open:
            self._rows.action_move(1)
        elif self._outline and self._branches:
            self._unfold(self._outline, self._opened | {self._way()}, self._way())

    def action_close(self) -> None:
        """Close the branch or, if it is closed, go to the broader one."""
        if self._outline and self._branches:
            way = self._way()
            stays = self._branch().is_open or len(way) == 1
            cursor = way if stays else way[:-1]
            self._unfold(self._outline, self._opened - {way}, cursor)

    @on(RowList.Chosen)
    async def action_edit(self) -> None:
        fiche = self._fiche()
        if fiche:
            await self.host.edit(fiche)

    def action_follow(self) -> None:
        fiche = self._fiche()
        if self._outline and fiche:
            follow_link(self.host, fiche, self.lang, partial(self._reveal, self._outline))

    async def action_list(self) -> None:
        if self._branches and self._branch().narrower:
            query = written("under", self._branch().fiche_id)
            self.app.pop_screen()
            await self.host.go("fiches", Spot("", f"{query} "))
        else:
            self.host.say("This fiche has no narrower ones.")

    def on_row_list_moved(self) -> None:
        fiche = self._fiche()
        if not (self._outline and fiche):
            self._card.say("The fiche that you choose in the tree is shown here.")
            return
        above = [self._outline.title(fiche_id) for fiche_id in self._way()[:-1]]
        room = max(self._trail.size.width // max(len(above), 1) - len(_BETWEEN), _LEAST_TITLE)
        self._trail.set_text(hint(_BETWEEN.join(shortened(title, room) for title in above)))
        links = link_groups(self._outline.facets, fiche, self.lang, most=MOST_SHOWN)
        set_title(self._card, fiche.title(self.lang), stamp_line(fiche))
        self._card.show(fiche_view(fiche, self.bench.view.shown_languages(), links=links))

    def _branch(self) -> Branch:
        return self._branches[self._rows.cursor]

    def _way(self) -> Way:
        """The ids from the top of the tree down to the fiche under the cursor."""
        return self._branch().way if self._branches else ()

    def _fiche(self) -> Fiche | None:
        return self.bench.view.get(self._branch().fiche_id) if self._branches else None

    def _reveal(self, outline: Outline, fiche_id: str, earlier: Way = ()) -> None:
        """Open the branches down to a fiche: along the `earlier` way, if that still holds."""
        way = earlier if outline.leads(earlier) else outline.way_to(fiche_id)
        self._unfold(outline, self._opened | {way[:depth] for depth in range(1, len(way))}, way)

    def _unfold(self, outline: Outline, opened: frozenset[Way], way: Way) -> None:
        """Show the tree with these branches open, and the cursor on `way`."""

        def show(branches: list[Branch]) -> None:
            def draw(row: int, width: int) -> Text:
                return _row(branches[row], width)

            self._outline = outline
            self._opened = opened
            self._branches = branches
            cursor = next((row for row, branch in enumerate(branches) if branch.way == way), 0)
            self._rows.show(len(branches), draw, cursor=cursor, empty=_EMPTY)
            # What has just been opened stands below the cursor, and must be in view.
            bottom = self._rows.top + self._rows.size.height
            if branches and cursor + branches[cursor].narrower >= bottom:
                self._rows.centre()

        self.work("branches", partial(outline.branches, opened, way), show, awaited=True)


def _row(branch: Branch, width: int) -> Text:
    # However deep it is, half of the line is left for the term.
    indent = " " * min(_INDENT * (len(branch.way) - 1), width // 2)
    title = shortened(branch.title, max(width - len(indent) - _BESIDE_TITLE, _LEAST_TITLE))
    if not branch.narrower:
        return line(indent, "  ", title)
    sign = "▾ " if branch.is_open else "▸ "
    return line(
        indent, sign, (title, STRONG if branch.is_open else ""), hint(f" {branch.narrower:,}")
    )
