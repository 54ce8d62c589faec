"""Going through the steps of a method, forwards and back, or letting them play."""

from collections.abc import Sequence
from typing import Generic, TypeVar

T = TypeVar("T")


class Walkthrough(Generic[T]):
    """A position among some steps, which moves by itself while it is `playing`."""

    def __init__(self, steps: Sequence[T], position: int = 0) -> None:
        self.steps = steps
        self.position = position
        self.playing = False

    @property
    def step(self) -> T:
        return self.steps[self.position]

    @property
    def at_end(self) -> bool:
        return self.position == len(self.steps) - 1

    def move(self, by: int) -> None:
        """Go forwards or back, no further than the ends. This stops the playing."""
        self.playing = False
        self.position = min(max(self.position + by, 0), len(self.steps) - 1)

    def toggle_play(self) -> None:
        """Start or stop playing. At the last step, it starts again from the first."""
        self.playing = not self.playing
        if self.playing and self.at_end:
            self.position = 0

    def tick(self) -> None:
        """Go on by one step if it is playing, and stop at the last."""
        if self.playing:
            self.move(1)
            self.playing = not self.at_end
