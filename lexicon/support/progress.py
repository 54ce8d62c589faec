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
#: Is told what is being done and, where that is known, what share of it is done.
Watcher = Callable[[str, float | None], None]

#: A wait for a lock can be cancelled so often.
_WAIT_SECONDS = 0.1

_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


class Cancelled(Exception):
    """Raised by a watcher to stop the work that it watches."""


@contextmanager
def watching(watcher: Watcher) -> Iterator[None]:
    """Send all that is reported inside the block to this watcher."""
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


def report(doing: str, share: float | None = None) -> None:
    """Tell the watcher, if any, what is being done and what share of it. It may raise to cancel."""
    watcher = _watcher.get()
    if watcher:
        watcher(doing, share)


def reported_as(doing: str) -> AbstractContextManager[None]:
    """Report all that happens in the block under one name, and without a share.

    This is for work whose own steps would not tell the user what they are waiting for.
    """
    watcher = _watcher.get()

    def renamed(_step: str, _share: float | None) -> None:
        if watcher:
            watcher(doing, None)

    return watching(renamed)


def tracked(items: Collection[T], doing: str, every: int = 500) -> Iterator[T]:
    """Go through the items, and report the share done once in `every` of them."""
    for done, item in enumerate(items):
        if done % every == every - 1:
            report(doing, done / len(items))
        yield item


@contextmanager
def holding(lock: "threading.RLock | threading.Semaphore", doing: str) -> Iterator[None]:
    """Take a lock that long work may hold, in such a way that the wait can be cancelled."""
    while not lock.acquire(timeout=_WAIT_SECONDS):
        report(doing)
    try:
        yield
    finally:
        lock.release()


def side_by_side(tasks: Sequence[Callable[[], T]], threads: int) -> list[T]:
    """Run tasks in so many threads, with one progress for all, and give their results in order.

    Threads gain where a task waits for a process.
    """
    watcher = _watcher.get()
    shares = [0.0] * len(tasks)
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
    """Call `run` with each number below `count`. The first error ends the wait.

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
