"""A screen on one word, with a walkthrough: Enter begins it, Left and Right step, Space plays."""

from typing import Any

from textual.binding import Binding

from sessions.teaching.walkthrough import Walkthrough
from tui.screens.base import WorkScreen
from tui.spot import Spot
from tui.widgets.fields import Field
from tui.widgets.pane import StagePane

_SECONDS_A_STEP = 1.6


class TeachingScreen(WorkScreen):
    """The base of Dissect and Segment: a line for the word, and a `stage` to show it on.

    The arrow keys act on the word while the stage has the focus.
    """

    #: What enter tries on an empty line.
    EXAMPLE: Spot
    BINDINGS = [
        Binding("enter", "enter", "Walk", tooltip="Walk through the word from the first step"),
        Binding("right", "sideways(1)", "Step", key_display="←→", tooltip="The next step, or cut"),
        Binding("left", "sideways(-1)", show=False),
        Binding("space", "play", "Play", tooltip="Play or pause the walkthrough"),
        Binding("home", "jump(-1)", "The first step", show=False),
        Binding("end", "jump(1)", "The last step", show=False),
    ]

    def __init__(self, placeholder: str, stage: StagePane) -> None:
        super().__init__()
        self.field = self.word_line = Field(placeholder=placeholder, id="word")
        self.stage = stage
        self.walkthrough: Walkthrough[Any] | None = None

    def draw(self) -> None:
        """Show the word, at the walkthrough's present step."""
        raise NotImplementedError

    def action_enter(self) -> None:
        """Take up the word on the line or, if that is empty, the `EXAMPLE`."""
        raise NotImplementedError

    @property
    def word(self) -> str:
        """What is on the word's line."""
        return self.field.text.strip()

    def on_mount(self) -> None:
        self.set_interval(_SECONDS_A_STEP, self._tick)

    def spot(self, destination: str) -> Spot | None:
        return Spot(self.lang, self.field.word(), self.word)

    def receive(self, spot: Spot) -> None:
        self.turn_to(spot)
        self.reload()

    def turn_to(self, spot: Spot) -> None:
        """Put a word and its language in the controls, without working anything out."""
        self.choice("language").set(spot.lang)
        self.field.set_text(spot.word)
        self.set_focus(self.stage if spot.word else self.field)

    def on_input_changed(self) -> None:
        self.reload()

    def on_input_submitted(self) -> None:
        self.action_enter()

    def action_sideways(self, by: int) -> None:
        if self.walkthrough:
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
        """Where the walkthrough is, for a subtitle: step 2 of 5."""
        assert self.walkthrough
        state = " · playing" if self.walkthrough.playing else ""
        return f"step {self.walkthrough.position + 1} of {len(self.walkthrough.steps)}{state}"

    def _tick(self) -> None:
        if self.walkthrough and self.walkthrough.playing and self.is_current:
            self.walkthrough.tick()
            self.draw()
