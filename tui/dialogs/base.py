"""What every dialog has: a titled box, a line of buttons that name their keys, and escape."""

from collections.abc import Mapping
from typing import TypeVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical
from textual.content import Content
from textual.screen import ModalScreen
from textual.widget import Widget
from textual.widgets import Button

from tui.host import Hosted
from tui.widgets.pane import set_title

T = TypeVar("T")


class Dialog(Hosted, ModalScreen[T | None]):
    BINDINGS = [Binding("escape", "cancel")]

    def __init__(self, title: str, classes: str = "") -> None:
        super().__init__(classes=classes)
        self._heading = title

    def compose(self) -> ComposeResult:
        with Vertical(classes="box") as box:
            set_title(box, self._heading)
            yield from self.body()

    def body(self) -> ComposeResult:
        raise NotImplementedError

    def close(self, result: T | None = None) -> None:
        """Safe against a second key or click that was already on its way."""
        if self.app.screen is self:
            self.dismiss(result)

    def action_cancel(self) -> None:
        self.close()

    async def on_button_pressed(self, event: Button.Pressed) -> None:
        event.stop()
        await self.run_action(event.button.name or "cancel")


def buttons(labels: Mapping[str, str], *, stacked: bool = False) -> Widget:
    """`labels` maps an action to its label. The first is the one that is expected."""
    made = [
        Button(
            Content(f" {label} "),
            "default" if place or stacked else "primary",
            name=action,
            compact=True,
        )
        for place, (action, label) in enumerate(labels.items())
    ]
    return Horizontal(*made, classes="buttons" + " stacked" * stacked)
