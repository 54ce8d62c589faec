"""Threads that stay for the next task, since starting one costs as much as a small search."""

import threading
from collections.abc import Callable
from queue import Empty, SimpleQueue

#: A thread ends when it has had no task for so long.
_LINGER_SECONDS = 10


class Threads:
    """A pool that grows as needed, so that no task ever waits for another.

    Its threads are daemons, so that quitting waits for none either.
    """

    def __init__(self) -> None:
        self._tasks: SimpleQueue[Callable[[], None]] = SimpleQueue()
        #: Counts the threads that are waiting for a task.
        self._free = threading.Semaphore(0)

    def run(self, task: Callable[[], None]) -> None:
        """Run a task on a free thread, or on a new one."""
        self._tasks.put(task)
        if not self._free.acquire(blocking=False):
            threading.Thread(target=self._serve, daemon=True).start()

    def _serve(self) -> None:
        while True:
            try:
                task = self._tasks.get(timeout=_LINGER_SECONDS)
            except Empty:
                # If this fails, a task that counts on this thread is on its way.
                if self._free.acquire(blocking=False):
                    return
            else:
                task()
                del task
                self._free.release()
