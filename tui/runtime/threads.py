"""Threads that stay for the next task, since starting one costs as much as a small search."""

import threading
from collections.abc import Callable
from queue import Empty, SimpleQueue

_LINGER_SECONDS = 10


class Threads:
    """No task ever waits for another. They are daemons, so that quitting waits for none either."""

    def __init__(self) -> None:
        self._tasks: SimpleQueue[Callable[[], None]] = SimpleQueue()
        self._free = threading.Semaphore(0)

    def run(self, task: Callable[[], None]) -> None:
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
