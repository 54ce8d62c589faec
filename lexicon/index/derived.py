"""An index that is built on first use and then follows the lexicon, change by change."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Generic, NamedTuple, Protocol, TypeVar

from lexicon.heading import Heading
from lexicon.store.record import Record
from lexicon.store.store import Store
from lexicon.store.view import View
from lexicon.support.collector import paused_collector
from lexicon.support.progress import report

#: After more changes than this, as from an import, building anew is quicker than catching up.
_MOST_CHANGES = 2000
#: The same for an index of whole headings, which only notes a change and works when it is asked.
_MOST_WHOLE_CHANGES = 50_000


class Follower(Protocol):
    def add(self, heading: Heading) -> None: ...

    def remove(self, heading: Heading) -> None: ...


T = TypeVar("T", bound=Follower)


class _Built(NamedTuple, Generic[T]):
    made: T
    version: int
    basis: object


class Derived(Generic[T]):
    def __init__(self, store: Store, *, whole: bool = False) -> None:
        """The index reads the terms and contexts of live fiches, or with `whole` all of all."""
        self._store = store
        self._whole = whole
        self._lock = threading.RLock()
        self._built: _Built[T] | None = None

    @contextmanager
    def use(self, build: Callable[[View], T], basis: Callable[[View], object]) -> Iterator[T]:
        """The index, up to date, and this thread's alone until the block ends.

        `basis` gives whatever it depends on besides the fiches. When that changes, it is rebuilt.
        """
        while not self._lock.acquire(timeout=0.1):
            report("Waiting for an index")
        try:
            view = self._store.view
            yield self._current(view, build, basis(view))
        finally:
            self._lock.release()

    def _current(self, view: View, build: Callable[[View], T], basis: object) -> T:
        # Unset meanwhile, so that an index left half changed by an error is never used.
        built, self._built = self._built, None
        changes = self._changes(built.version, view.version) if built else []
        most = _MOST_WHOLE_CHANGES if self._whole else _MOST_CHANGES
        if built is None or built.basis != basis or len(changes) > most:
            del built
            with paused_collector():
                built, changes = _Built(build(view), view.version, basis), []
        index = built.made
        for before, after in changes:
            if before:
                index.remove(before)
            if after:
                index.add(after)
        self._built = _Built(index, view.version, basis)
        return index

    def _changes(self, earlier: int, later: int) -> list[tuple[Heading | None, Heading | None]]:
        """Each heading as it was and as it became, where that concerns the index."""
        changes = []
        for change in self._store.changes_between(earlier, later):
            before, after = self._indexed(change.before), self._indexed(change.after)
            if before and after and not self._whole and _same_words(before, after):
                continue
            if before or after:
                changes.append((before, after))
        return changes

    def _indexed(self, record: Record | None) -> Heading | None:
        heading = record.heading if record else None
        return heading if heading and (self._whole or not heading.retired) else None


def _same_words(before: Heading, after: Heading) -> bool:
    return before.terms == after.terms and before.contexts == after.contexts
