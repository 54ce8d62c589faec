"""All that a screen, a dialog or a widget knows of the application."""

from collections.abc import Callable, Hashable, Sequence
from typing import TYPE_CHECKING, Any, Protocol, TypeVar, cast

from textual.dom import DOMNode
from textual.screen import Screen
from textual.widget import Widget

from tui.runtime.jobs import Jobs
from tui.runtime.keyboard import Keyboard
from tui.spot import Spot
from tui.status import Status

# The engine is not imported until the first frame is on the screen.
if TYPE_CHECKING:
    from lexicon.fiche import Fiche
    from sessions.browsing.listing import Worklist
    from sessions.edits import Edit
    from sessions.entering.draft import Draft
    from sessions.texts.own_texts import OwnTexts
    from sessions.workbench import Workbench

T = TypeVar("T")


class Host(Protocol):
    bench: "Workbench"
    jobs: Jobs
    keyboard: Keyboard
    status: Status
    #: The fiche that the list is to turn to when it is next shown.
    last_saved: "Fiche | None"

    @property
    def texts(self) -> "OwnTexts":
        """The documents and memories that the lexicon remembers."""

    def work(
        self,
        name: Hashable,
        work: Callable[[], T],
        done: Callable[[T], object] | None = None,
        *,
        failed: Callable[[str], object] | None = None,
        restart: bool = False,
        quiet: bool = False,
        hold: bool = False,
        awaited: bool = False,
        commanded: bool = False,
        pause: float = 0,
    ) -> None:
        """Run `work` off the screen's thread. A failure goes to `failed`, or else to a warning."""

    def change(
        self,
        make: Callable[[], T],
        then: Callable[[T], object],
        failed: Callable[[str], object] | None = None,
    ) -> None:
        """Change the lexicon, off the screen's thread. Keys wait until that is done and shown."""

    def apply(self, edit: "Edit[Any]", message: str = "") -> None:
        """`change`, for one edit and a line about it."""

    def changed(self) -> None:
        """Bring the screen up to date with the lexicon."""

    def may_write(self) -> bool:
        """If not, this says why."""

    def say(self, message: str) -> None:
        """On the status line."""

    def tell(self, news: str) -> None:
        """In a box, for what the user did not ask for."""

    def warn(self, message: str) -> None:
        """In a box, for what went wrong."""

    def ask(self, dialog: Screen[T | None], then: Callable[[T], Any]) -> None:
        """Open a dialog, and go on with its answer unless it is cancelled."""

    def choose(
        self, title: str, labels: Sequence[str], then: Callable[[int], Any], cursor: int = 0
    ) -> None:
        """`ask`, with a menu."""

    async def go(self, name: str, spot: Spot | None = None) -> Screen[None]: ...

    async def edit(
        self,
        fiche: "Fiche | None" = None,
        *,
        draft: "Draft | None" = None,
        worklist: "Worklist | None" = None,
    ) -> None:
        """Open the editor on a fiche, on a draft, or on nothing. There is only ever one."""

    def copy(self, text: str, what: str, more: str = "") -> None:
        """Put text on the clipboard, and say that `what` is copied."""

    def paste(self, into: Widget) -> None:
        """For a terminal that passes ctrl+v on, and does not paste by itself."""

    def close_editor(self) -> None:
        """This drops the draft, so whoever calls it has asked first."""


class Hosted:
    """For a screen or a widget."""

    @property
    def host(self) -> Host:
        return cast(Host, cast(DOMNode, self).app)
