"""A short guided tour of the sample: each paper's own example, on the live screens."""

from typing import Any, NamedTuple

from textual.app import App

from lexicon.fiche import Fiche
from sessions.draft import Draft
from tui.host import Host
from tui.screens.editor import EditorScreen
from tui.spot import Spot


class Stop(NamedTuple):
    place: str
    spot: Spot
    text: str
    #: What is then done on that screen, as an action.
    action: str = ""


STOPS = (
    Stop(
        "fiches",
        Spot("de", "Fachwerkbalkenbrücke"),
        "Dicautom's fiche (1967): one concept in five languages. Type to search; enter edits.",
    ),
    Stop(
        "editor",
        Spot("fr", "acier engerbant"),
        "Meile (1961) keeps six letters of a word. Edit engerbant and watch its collision change.",
    ),
    Stop(
        "addresses",
        Spot("fr", "engerbant"),
        "Meile's -bant words. Go to rank 4 with → and press space: engerbant is set apart.",
        "study_ending('-bant')",
    ),
    Stop(
        "dissect",
        Spot("de", "Wachtraum"),
        "Reifler (1955): a guard room, or a daydream? Step with →, or play with space.",
        "example(0)",
    ),
    Stop(
        "segment",
        Spot("fr", "habiter"),
        "De Kock and Bossaert cut where v is high. ← → choose a cut; w builds up its score.",
    ),
    Stop(
        "ask",
        Spot("de", "Stahlblechgehäuse", "ein verzinktes _Stahlblechgehäuse_"),
        "Dicautom answers a translator with examples. The _underscores_ mark what matters.",
    ),
    Stop(
        "ask",
        Spot("de", "Schüler", "wegen dieser Schüler"),
        "Wall (1956) intersects the tags of the three words: only plural genitive is left.",
    ),
    Stop(
        "prune",
        Spot("de", "Hochland"),
        "Hochland follows from its parts and may go; Hochzeit must stay. d leaves it out.",
        "fit",
    ),
    Stop(
        "memory", Spot("de", ""), "What these words cost on Wall's machine. That is all: explore!"
    ),
)


class Tour:
    def __init__(self) -> None:
        self._position = -1
        self._shown: Fiche | None = None

    @property
    def text(self) -> str:
        if self._position < 0:
            return "This is a throw-away sample. F9 starts a short tour; F1 explains any screen."
        more = "F9 goes on." if self._position + 1 < len(STOPS) else "F9 ends the tour."
        return f"Tour {self._position + 1}/{len(STOPS)} · {STOPS[self._position].text} {more}"

    async def advance(self, app: App[Any], host: Host, editor: EditorScreen | None) -> bool:
        """Returns whether there was another stop."""
        if editor and self._shown and editor.draft.fiche.id == self._shown.id:
            await host.go("fiches")
            host.close_editor()
        if self._position >= 0 and app.current_mode == STOPS[self._position].place == "addresses":
            await app.screen.run_action("study_ending('')")
        self._position += 1
        if self._position == len(STOPS):
            return False
        place, spot, _, action = STOPS[self._position]
        if place == "editor":
            await host.go("fiches")
            self._shown = Fiche.of(**{spot.lang: spot.word})
            await host.edit(draft=Draft(host.bench, start=self._shown))
        else:
            screen = await host.go(place, spot)
            if action and screen is not editor:
                await screen.run_action(action)
        return True
