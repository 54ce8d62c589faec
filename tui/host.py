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
    """The services of the application: the lexicon, background work, messages and screens."""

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
        """Run `work` off the screen's thread, and hand its result to `done`.

        A failure goes to `failed`, or else to a warning. `Jobs.start` explains `name` and
        `restart`, and `Job` the other options.
        """

    def change(
        self,
        make: Callable[[], T],
        then: Callable[[T], object],
        failed: Callable[[str], object] | None = None,
    ) -> None:
        """Change the lexicon, off the screen's thread. Keys wait until that is done and shown."""

    def apply(self, edit: "Edit[Any]", message: str = "") -> None:
        """Apply one edit as a `change`, and then say `message`."""

    def changed(self) -> None:
        """Bring the screen up to date with the lexicon."""

    def may_write(self) -> bool:
        """Whether the lexicon may be changed. If not, the user is told why."""

    def say(self, message: str) -> None:
        """Show a message on the status line."""

    def tell(self, news: str) -> None:
        """Show news in a box. It is for what the user did not ask for."""

    def warn(self, message: str) -> None:
        """Show in a box what went wrong."""

    def ask(self, dialog: Screen[T | None], then: Callable[[T], Any]) -> None:
        """Open a dialog, and go on with its answer unless it is cancelled."""

    def choose(
        self, title: str, labels: Sequence[str], then: Callable[[int], Any], cursor: int = 0
    ) -> None:
        """Open a menu, and go on with the place of the chosen label unless it is cancelled."""

    async def go(self, name: str, spot: Spot | None = None) -> Screen[None]:
        """Turn to the screen of that name, and hand it a word. Returns the screen in view."""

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
        """Paste the clipboard, for a terminal that passes ctrl+v on and does not paste itself."""

    def close_editor(self) -> None:
        """Close the editor. This drops the draft, so whoever calls it has asked first."""


class Hosted:
    """A mixin that gives a screen or a widget its `host`."""

    @property
    def host(self) -> Host:
        return cast(Host, cast(DOMNode, self).app)
