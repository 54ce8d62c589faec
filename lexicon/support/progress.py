"""How long work tells whoever waits for it, and how they stop it.

The watcher is held in a context variable, because the long step is often a table built on first
use, many calls below the function that was asked for.
"""

import threading
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

T = TypeVar("T")
Watcher = Callable[[str, float | None], None]

_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


class Cancelled(Exception):
    """Raised by a watcher to stop the work that it watches."""


@contextmanager
def watching(watcher: Watcher) -> Iterator[None]:
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


def report(doing: str, share: float | None = None) -> None:
    if watcher := _watcher.get():
        watcher(doing, share)


def tracked(items: Collection[T], doing: str, every: int = 500) -> Iterator[T]:
    for done, item in enumerate(items):
        if done % every == every - 1:
            report(doing, done / len(items))
        yield item


@contextmanager
def holding(lock: "threading.RLock", doing: str) -> Iterator[None]:
    """Take a lock that long work may hold, in such a way that the wait can be cancelled."""
    while not lock.acquire(timeout=0.1):
        report(doing)
    try:
        yield
    finally:
        lock.release()


@contextmanager
def portion(start: float, size: float) -> Iterator[None]:
    """What is reported in the block is the share from `start` to `start + size` of the whole."""
    whole = _watcher.get()

    def scaled(doing: str, share: float | None) -> None:
        if whole:
            whole(doing, None if share is None else start + size * share)

    with watching(scaled):
        yield
