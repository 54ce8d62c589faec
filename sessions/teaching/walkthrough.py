"""Going through the steps of a method, forwards and back, or letting them play."""

from collections.abc import Sequence
from typing import Generic, TypeVar

T = TypeVar("T")


class Walkthrough(Generic[T]):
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
        self.playing = False
        self.position = min(max(self.position + by, 0), len(self.steps) - 1)

    def toggle_play(self) -> None:
        self.playing = not self.playing
        if self.playing and self.at_end:
            self.position = 0

    def tick(self) -> None:
        if self.playing:
            self.move(1)
            self.playing = not self.at_end
