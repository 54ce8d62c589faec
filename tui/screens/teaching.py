"""A screen on one word, with a walkthrough: Left and Right step, and Space plays."""

from typing import Any

from textual.binding import Binding

from sessions.walkthrough import Walkthrough
from tui.screens.base import WorkScreen
from tui.spot import Spot
from tui.widgets.fields import Field
from tui.widgets.pane import Stage

_SECONDS_A_STEP = 1.1


class TeachingScreen(WorkScreen):
    #: What enter tries on an empty line.
    EXAMPLE: Spot
    BINDINGS = [
        Binding(
            "enter",
            "enter",
            "Explore",
            tooltip="Leave the typing line, so that keys act on the word",
        ),
        Binding("w", "walk", "Walk", tooltip="Start or leave the walkthrough"),
        Binding(
            "right", "sideways(1)", "Step", key_display="←→", tooltip="Step, or move along the word"
        ),
        Binding("left", "sideways(-1)", show=False),
        Binding("space", "play", "Play", tooltip="Play or pause the walkthrough"),
        Binding("escape", "back", "Type", tooltip="Type another word"),
        Binding("home", "jump(-1)", show=False),
        Binding("end", "jump(1)", show=False),
    ]

    def __init__(self, placeholder: str) -> None:
        super().__init__()
        self.field = Field(placeholder=placeholder, id="word")
        self.stage = Stage("", id="stage")
        self.walking = False
        self.walkthrough: Walkthrough[Any] | None = None

    def draw(self) -> None:
        raise NotImplementedError

    def move_along(self, by: int) -> None:
        """What Left and Right do outside the walkthrough."""
        raise NotImplementedError

    @property
    def word(self) -> str:
        return self.field.text.strip()

    def on_mount(self) -> None:
        self.set_interval(_SECONDS_A_STEP, self._tick)

    def spot(self, destination: str) -> Spot | None:
        return Spot(self.lang, self.field.word(), self.word)

    def receive(self, spot: Spot) -> None:
        self.choice("language").set(spot.lang)
        self.field.set_text(spot.word)
        self.stage.focus()
        self.reload()

    def on_input_changed(self) -> None:
        self.reload()

    def on_input_submitted(self) -> None:
        self.action_enter()

    def action_enter(self) -> None:
        self.receive(Spot(self.lang, self.word) if self.word else self.EXAMPLE)

    def on_choice_changed(self) -> None:
        self.reload()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "enter":
            return self.field.has_focus
        return self.walking or action not in ("play", "jump")

    def action_walk(self) -> None:
        self.walking = not self.walking
        self.stage.focus()
        self.reload()

    def action_sideways(self, by: int) -> None:
        if not self.walking:
            self.move_along(by)
        elif self.walkthrough:
            self.walkthrough.move(by)
        self.draw()

    def action_jump(self, direction: int) -> None:
        if self.walkthrough:
            self.action_sideways(direction * len(self.walkthrough.steps))

    def action_play(self) -> None:
        if self.walkthrough:
            self.walkthrough.toggle_play()
            self.draw()

    def step_counter(self) -> str:
        assert self.walkthrough
        state = " · playing" * self.walkthrough.playing
        return f"{self.walkthrough.position + 1} of {len(self.walkthrough.steps)}{state}"

    def _tick(self) -> None:
        if self.walking and self.walkthrough and self.walkthrough.playing and self.is_current:
            self.walkthrough.tick()
            self.draw()
