"""An index that is built on first use and then follows the lexicon, change by change."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Generic, Protocol, TypeVar

from lexicon.heading import Heading
from lexicon.store.record import FICHES
from lexicon.store.working import WorkingLexicon
from lexicon.support.collector import paused_collector
from lexicon.support.progress import report

#: After more changes than this, as from an import, building anew is quicker than catching up.
_MOST_CHANGES = 2000


class Follower(Protocol):
    def add(self, heading: Heading) -> None: ...

    def remove(self, heading: Heading) -> None: ...


T = TypeVar("T", bound=Follower)


class Derived(Generic[T]):
    """`basis` returns whatever else the index depends on. When that changes, it is rebuilt."""

    def __init__(
        self,
        lexicon: WorkingLexicon,
        build: Callable[[list[Heading]], T],
        basis: Callable[[], object] = tuple,
    ) -> None:
        self._lexicon = lexicon
        self._build = build
        self._basis = basis
        self._lock = threading.RLock()
        self._built: tuple[T, int, object] | None = None

    @contextmanager
    def use(self) -> Iterator[T]:
        """The index, up to date, and this thread's alone until the block ends."""
        while not self._lock.acquire(timeout=0.1):
            report("Waiting for an index")
        try:
            yield self._current()
        finally:
            self._lock.release()

    def _current(self) -> T:
        basis = self._basis()
        # Unset meanwhile, so that an index left half changed by an error is never used.
        built, self._built = self._built, None
        if built is None or built[2] != basis or self._lexicon.version - built[1] > _MOST_CHANGES:
            del built
            with paused_collector():
                headings, version = self._lexicon.snapshot()
                built = self._build(headings), version, basis
        index, version, _ = built
        changes = self._lexicon.changes_since(version)
        for table, _, before, after in changes:
            for record, apply in ((before, index.remove), (after, index.add)):
                if table == FICHES and record and record.heading and not record.heading.retired:
                    apply(record.heading)
        self._built = index, version + len(changes), basis
        return index
