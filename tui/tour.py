"""A short guided tour of the sample: each paper's own example, on the live screens."""

from typing import NamedTuple

from lexicon.fiche import Fiche
from sessions.entering.draft import Draft
from tui.host import Host
from tui.screens.editor import EditorScreen
from tui.spot import Spot


class Stop(NamedTuple):
    """A stop of the tour: the screen to go to, the word to hand it, and what to say."""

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
        "Meile's words in -bant. Go to rank 4 with →, and space sets engerbant apart.",
        "demonstrate(True)",
    ),
    Stop(
        "dissect",
        Spot("de", "Wachtraum"),
        "Reifler (1955): a guard room, or a daydream? Step with →, or play with space.",
        "example(0)",
    ),
    Stop(
        "segment",
        Spot("fr", "diversité"),
        "De Kock and Bossaert cut where v is high. ← → choose a cut; enter builds up its score.",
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
        "memory",
        Spot("de", "Brücke"),
        "Wall stores a letter in five bits. ↓ shows what all the words cost on his machine.",
    ),
    Stop(
        "texts",
        Spot("de", ""),
        "A translation, checked against the lexicon. ↓ goes on; a accepts the translator's word.",
        "sample",
    ),
    Stop(
        "dissect",
        Spot("de", ""),
        "Your turn: type any German or Dutch compound, and press enter to take it apart.",
        "afresh",
    ),
)
#: The tour's keys as its line offers them, each with its action.
_START = {"F12 starts a short tour": "tour(1)", "ctrl+F12 hides this": "end_tour"}
_GO_ON = {"F12 next": "tour(1)"}
_BACK = {"shift+F12 back": "tour(-1)"}
_LEAVE = {"ctrl+F12 leave": "end_tour"}
_RESTART = {"then F12 restarts": "start_tour"}
_RESTART_AT_END = {"F12 restart": "start_tour"}


class Tour:
    """Leads through the stops. It tells the `host` what to say, and cleans up after each.

    Its methods are given the editor that is open, if any, in case it is the tour's own.
    """

    def __init__(self, host: Host) -> None:
        self._host = host
        #: The place among the stops, or None before the tour and after it.
        self._position: int | None = None
        #: The fiche that the tour opened in the editor.
        self._drafted: Fiche | None = None
        self._say("This is a throw-away sample. F1 explains any screen.", _START)

    async def move(self, by: int, editor: EditorScreen | None) -> None:
        """Go so many stops on. From outside the tour, or past its end, this leads to the first."""
        position = 0 if self._position is None else max(self._position + by, 0)
        await self.go_to(position % len(STOPS), editor)

    async def go_to(self, position: int, editor: EditorScreen | None) -> None:
        """Show the stop at that place in `STOPS`."""
        editor = await self._clean_up(editor)
        self._position = position
        self._host.say("")
        place, spot, text, action = STOPS[position]
        if place == "editor":
            await self._host.go("fiches")
            self._drafted = Fiche.of(**{spot.lang: spot.word})
            await self._host.edit(draft=Draft(self._host.bench, start=self._drafted))
        else:
            screen = await self._host.go(place, spot)
            if action and screen is not editor:
                await screen.run_action(action)
        if position == len(STOPS) - 1:
            keys = _RESTART_AT_END | _BACK | _LEAVE
        elif position == 0:
            keys = _GO_ON | _LEAVE
        else:
            keys = _GO_ON | _BACK | _LEAVE | _RESTART
        self._say(f"Tour {position + 1}/{len(STOPS)} · {text}", keys)

    async def leave(self, editor: EditorScreen | None) -> None:
        """End the tour. It can be started again."""
        await self._clean_up(editor)
        self._position = None
        self._say("", {})
        self._host.say("F12 starts the tour whenever you like.")

    async def _clean_up(self, editor: EditorScreen | None) -> EditorScreen | None:
        """Close the editor if the tour opened it. Returns the one that is open then."""
        if editor and self._drafted and editor.draft.fiche.id == self._drafted.id:
            await self._host.go("fiches")
            self._host.close_editor()
            return None
        return editor

    def _say(self, text: str, keys: dict[str, str]) -> None:
        self._host.status.tour, self._host.status.tour_keys = text, keys
        self._host.status.announce()
