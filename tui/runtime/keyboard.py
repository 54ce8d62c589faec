"""Keys handled strictly in the order in which they were typed.

Textual hands a key to the focused widget at once, but acts on Tab or ctrl+n only after that key
has bubbled back up. Letters from a fast typist, or over a slow link, overtake it and land in the
field that was being left. So each key waits here until the one before it has had its effect,
which for ctrl+s means until the save is on disk. A key that acts on a list waits for that list.

Only a letter need not wait for a letter in the same field, whose own queue keeps them in order.
"""

import asyncio
import time
from collections import deque
from collections.abc import Awaitable, Callable
from contextlib import suppress
from typing import Any

from textual.app import App
from textual.events import Event, Key
from textual.message_pump import MessagePump
from textual.widgets import Input

from tui.runtime.jobs import Jobs

#: A widget that is closing never answers, and must not hold up the keyboard.
_LONGEST_WAIT = 0.5
_EDITING_KEYS = ("backspace", "delete", "left", "right")


class Keyboard:
    """The queue of keys, which hands each to `handle` once the one before has had its effect."""

    def __init__(
        self, app: App[Any], jobs: Jobs, handle: Callable[[Event], Awaitable[None]]
    ) -> None:
        self._app = app
        self._jobs = jobs
        self._handle = handle
        self._last_taken = 0.0
        self._waiting: deque[Event] = deque()
        #: The keys that are kept while the lexicon opens. None while keys are handled.
        self._early: list[Event] | None = None
        #: Whether letters were let through, and may not have had all their effect yet.
        self._letters_ahead = False
        self._feeder: asyncio.Task[None] | None = None

    @property
    def idle(self) -> bool:
        """Whether every key in the queue has had its effect."""
        return self._feeder is None or self._feeder.done()

    @property
    def seconds_idle(self) -> float:
        """The time since the last key, or 0 while one is being handled."""
        return time.monotonic() - self._last_taken if self.idle else 0

    def pass_letter(self, event: Event) -> bool:
        """Hand a letter straight to its field, if nothing can come of it but that it is typed.

        Returns whether it did. If not, the event is for `take`.
        """
        app = self._app
        if self._early is not None or not self.idle or self._jobs.holding or self._jobs.commanded:
            return False
        if not (isinstance(event, Key) and event.is_printable and app.screen_stack):
            return False
        # On its usual way, a key also wakes the application and takes a tooltip down.
        if not app.app_focus or (app.mouse_over and app.mouse_over.tooltip):
            return False
        field = app.focused
        if not (isinstance(field, Input) and field.check_consume_key(event.key, event.character)):
            return False
        self._last_taken, self._letters_ahead = time.monotonic(), True
        return field.post_message(event)

    def take(self, event: Event) -> None:
        """Put a key, a paste or a click in the queue."""
        if self._early is not None and not _is_way_out(event):
            self._early.append(event)
            return
        self._last_taken = time.monotonic()
        self._waiting.append(event)
        if self.idle:
            self._feeder = asyncio.create_task(self._feed())

    def keep_keys(self) -> None:
        """Set keys aside while the lexicon opens, and there is nowhere yet for them to go."""
        self._early = [*(self._early or []), *self._waiting]
        self._waiting.clear()

    def release_keys(self) -> list[Event]:
        """Return the keys that were set aside, and handle keys as they come again."""
        early, self._early = self._early or [], None
        return early

    async def _feed(self) -> None:
        if self._letters_ahead:
            self._letters_ahead = False
            await self._wait_for_messages()
        await self._wait_for_work()
        while self._waiting and self._app.call_later(self._handle, self._waiting.popleft()):
            await self._wait_for_messages()
            await self._wait_for_work()

    def _has_to_wait(self) -> bool:
        jobs = self._jobs
        if not self._waiting or _is_way_out(self._waiting[0]):
            return jobs.holding
        return jobs.holding or jobs.commanded or (jobs.awaited and _is_command(self._waiting[0]))

    async def _wait_for_work(self) -> None:
        while self._has_to_wait():
            await self._jobs.one_ended()
            await self._wait_for_messages()

    async def _wait_for_messages(self) -> None:
        """Wait until the focused widget, and all around it, have handled what they were sent."""
        app = self._app
        await _drained(app)
        # Once for the key, and once for what it set off, such as a new screen taking focus.
        for _ in range(2):
            if app.screen_stack:
                for node in (app.focused or app.screen).ancestors_with_self:
                    await _drained(node)


def _is_command(event: Event) -> bool:
    return isinstance(event, Key) and not (event.is_printable or event.key in _EDITING_KEYS)


def _is_way_out(event: Event) -> bool:
    return isinstance(event, Key) and event.key in ("escape", "ctrl+q")


async def _drained(pump: MessagePump) -> None:
    """Wait until the messages that are now in a pump's queue have been handled."""
    reached = asyncio.Event()
    if pump.call_later(reached.set):
        with suppress(TimeoutError):
            async with asyncio.timeout(_LONGEST_WAIT):
                await reached.wait()
