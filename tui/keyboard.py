"""Keys handled strictly in the order in which they were typed.

Textual hands a key to the focused widget at once, but acts on Tab or ctrl+n only after that key
has bubbled back up. Letters from a fast typist, or over a slow link, overtake it and land in the
field that was being left. So each key waits here until the one before it has had its effect,
which for ctrl+s means until the save is on disk.
"""

import asyncio
import time
from collections import deque
from collections.abc import Awaitable, Callable
from contextlib import suppress
from typing import Any

from textual.app import App
from textual.events import Event
from textual.message_pump import MessagePump

from tui.jobs import Jobs

#: A widget that is closing never answers, and must not hold up the keyboard.
_LONGEST_WAIT = 0.5


class Keyboard:
    def __init__(
        self, app: App[Any], jobs: Jobs, handle: Callable[[Event], Awaitable[None]]
    ) -> None:
        self._app = app
        self._jobs = jobs
        self._handle = handle
        self._last_taken = 0.0
        self._waiting: deque[Event] = deque()
        self._feeder: asyncio.Task[None] | None = None

    @property
    def idle(self) -> bool:
        return self._feeder is None or self._feeder.done()

    @property
    def seconds_idle(self) -> float:
        return time.monotonic() - self._last_taken if self.idle else 0

    def take(self, event: Event) -> None:
        self._last_taken = time.monotonic()
        self._waiting.append(event)
        if self.idle:
            self._feeder = asyncio.create_task(self._feed())

    async def _feed(self) -> None:
        await self._wait_for_held_work()
        while self._waiting and self._app.call_later(self._handle, self._waiting.popleft()):
            await self._wait_for_messages()
            await self._wait_for_held_work()

    async def _wait_for_held_work(self) -> None:
        while self._jobs.holding:
            await self._jobs.released()
            await self._wait_for_messages()

    async def _wait_for_messages(self) -> None:
        app = self._app
        await _drained(app)
        # Once for the key, and once for what it set off, such as a new screen taking focus.
        for _ in range(2):
            for node in (app.focused or app.screen).ancestors_with_self if app.screen_stack else ():
                await _drained(node)


async def _drained(pump: MessagePump) -> None:
    reached = asyncio.Event()
    if pump.call_later(reached.set):
        with suppress(TimeoutError):
            async with asyncio.timeout(_LONGEST_WAIT):
                await reached.wait()
