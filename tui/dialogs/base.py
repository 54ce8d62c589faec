"""What every dialog has: a titled box, a line of buttons that name their keys, and escape."""

from collections.abc import Mapping
from typing import Any, TypeVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical
from textual.content import Content
from textual.screen import ModalScreen
from textual.widget import Widget
from textual.widgets import Button

from tui.host import Host, Hosted
from tui.widgets.pane import set_title

T = TypeVar("T")


class Dialog(Hosted, ModalScreen[T | None]):
    """A box over the screen. It closes with a result, or with None if it is cancelled."""

    BINDINGS = [Binding("escape", "cancel")]

    def __init__(self, title: str, classes: str = "") -> None:
        super().__init__(classes=classes)
        self._heading = title

    def compose(self) -> ComposeResult:
        with Vertical(classes="box") as box:
            set_title(box, self._heading)
            yield from self.body()

    def body(self) -> ComposeResult:
        """The widgets inside the box."""
        raise NotImplementedError

    def close(self, result: T | None = None) -> None:
        """Close with this result. It is safe against a second key or click already on its way."""
        if self.app.screen is self:
            self.dismiss(result)

    def action_cancel(self) -> None:
        self.close()

    async def on_button_pressed(self, event: Button.Pressed) -> None:
        """Run the action that the button is named after."""
        event.stop()
        await self.run_action(event.button.name or "cancel")


def open_dialog(host: Host, dialog: Dialog[Any]) -> None:
    """Open a dialog whose result is of no interest."""
    host.ask(dialog, lambda _: None)


def buttons(labels: Mapping[str, str], *, stacked: bool = False) -> Widget:
    """A line of buttons. `labels` maps an action to its label.

    The first stands out as the one that is expected, unless they are `stacked`.
    """
    made = [
        Button(
            Content(f" {label} "),
            "primary" if place == 0 and not stacked else "default",
            name=action,
            compact=True,
        )
        for place, (action, label) in enumerate(labels.items())
    ]
    return Horizontal(*made, classes="buttons stacked" if stacked else "buttons")
