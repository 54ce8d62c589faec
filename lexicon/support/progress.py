"""How long work tells whoever waits for it, and how they stop it.

The watcher is held in a context variable, because the long step is often a table built on first
use, many calls below the function that was asked for.
"""

import threading
from collections import deque
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, suppress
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


def reported_as(doing: str) -> AbstractContextManager[None]:
    """For work whose own steps would not tell the user what they are waiting for."""
    watcher = _watcher.get()
    return watching(lambda *_: watcher(doing, None) if watcher else None)


def tracked(items: Collection[T], doing: str, every: int = 500) -> Iterator[T]:
    for done, item in enumerate(items):
        if done % every == every - 1:
            report(doing, done / len(items))
        yield item


@contextmanager
def holding(lock: "threading.RLock | threading.Semaphore", doing: str) -> Iterator[None]:
    """Take a lock that long work may hold, in such a way that the wait can be cancelled."""
    while not lock.acquire(timeout=0.1):
        report(doing)
    try:
        yield
    finally:
        lock.release()


def side_by_side(tasks: Sequence[Callable[[], T]], threads: int) -> list[T]:
    """Their results, with one progress for all. Threads gain where a task waits for a process."""
    watcher, shares = _watcher.get(), [0.0] * len(tasks)
    given_up = threading.Event()

    def run(place: int) -> T:
        def note(doing: str, share: float | None) -> None:
            if given_up.is_set():
                raise Cancelled
            shares[place] = share or shares[place]
            if watcher:
                watcher(doing, sum(shares) / len(shares))

        with watching(note):
            result = tasks[place]()
        shares[place] = 1
        return result

    if threads < 2:
        return [run(place) for place in range(len(tasks))]
    try:
        return _in_threads(run, len(tasks), threads)
    finally:
        given_up.set()


def _in_threads(run: Callable[[int], T], count: int, threads: int) -> list[T]:
    """`run` for each number below `count`. The first error ends the wait.

    An executor's threads would hold up the end of the program. Where processes are spawned, as on
    macOS, multiprocessing's pool needs a real standard error, which Textual has replaced.
    """
    from concurrent.futures import Future, as_completed

    futures: list[Future[T]] = [Future() for _ in range(count)]
    waiting = deque(enumerate(futures))

    def work() -> None:
        with suppress(IndexError):
            while True:
                place, future = waiting.popleft()
                try:
                    future.set_result(run(place))
                except BaseException as error:
                    future.set_exception(error)
                    waiting.clear()

    for _ in range(threads):
        threading.Thread(target=work, daemon=True).start()
    for future in as_completed(futures):
        future.result()
    return [future.result() for future in futures]
