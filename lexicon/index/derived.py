"""An index that is built on first use and then follows the lexicon, change by change."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Generic, NamedTuple, Protocol, TypeVar

from lexicon.heading import Heading
from lexicon.store.store import Store
from lexicon.store.view import View
from lexicon.support.collector import paused_collector
from lexicon.support.progress import report

#: After more changes than this, as from an import, building anew is quicker than catching up.
_MOST_CHANGES = 2000


class Follower(Protocol):
    def add(self, heading: Heading) -> None: ...

    def remove(self, heading: Heading) -> None: ...


T = TypeVar("T", bound=Follower)


class _Built(NamedTuple, Generic[T]):
    made: T
    version: int
    basis: object


class Derived(Generic[T]):
    def __init__(self, store: Store) -> None:
        self._store = store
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
        if built is None or built.basis != basis or view.version - built.version > _MOST_CHANGES:
            del built
            with paused_collector():
                built = _Built(build(view), view.version, basis)
        index = built.made
        for change in self._store.changes_between(built.version, view.version):
            for record, apply in ((change.before, index.remove), (change.after, index.add)):
                if record and record.heading and not record.heading.retired:
                    apply(record.heading)
        self._built = _Built(index, view.version, basis)
        return index
