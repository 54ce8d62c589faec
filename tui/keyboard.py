"""Keys handled strictly in the order in which they were typed.

Textual hands a key to the focused widget at once, but acts on Tab or ctrl+n only after that key
has bubbled back up. Letters from a fast typist, or over a slow link, overtake it and land in the
field that was being left. So each key waits here until the one before it has had its effect.
"""

import asyncio
from collections import deque
from collections.abc import Awaitable, Callable
from contextlib import suppress
from typing import Any

from textual.app import App
from textual.events import Event
from textual.message_pump import MessagePump

#: A widget that is closing never answers, and must not hold up the keyboard.
_LONGEST_WAIT = 0.5


class Keyboard:
    def __init__(self, app: App[Any], handle: Callable[[Event], Awaitable[None]]) -> None:
        self._app = app
        self._handle = handle
        self._waiting: deque[Event] = deque()
        self._feeder: asyncio.Task[None] | None = None

    @property
    def idle(self) -> bool:
        return self._feeder is None or self._feeder.done()

    def take(self, event: Event) -> None:
        self._waiting.append(event)
        if self.idle:
            self._feeder = asyncio.create_task(self._feed())

    async def _feed(self) -> None:
        app = self._app
        while self._waiting and app.call_later(self._handle, self._waiting.popleft()):
            await _drained(app)
            # Once for the key, and once for what it set off, such as a new screen taking focus.
            for _ in range(2):
                for node in (
                    (app.focused or app.screen).ancestors_with_self if app.screen_stack else ()
                ):
                    await _drained(node)


async def _drained(pump: MessagePump) -> None:
    reached = asyncio.Event()
    if pump.call_later(reached.set):
        with suppress(TimeoutError):
            async with asyncio.timeout(_LONGEST_WAIT):
                await reached.wait()
