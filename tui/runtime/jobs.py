"""Work that runs off the screen's thread, with progress, and can be cancelled.

A job has a name. While it runs, a newer request under that name waits and replaces any that was
waiting. The older answer is then dropped, so a slow one never overwrites a newer one. A failure is
never dropped. A job may ask for a pause before it begins, which each newer request starts anew.
"""

import asyncio
import time
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from lexicon.support.progress import Cancelled, watching
from tui.runtime.threads import Threads

#: Work that ends sooner than this never shows its progress.
_PATIENCE = 0.3
#: Quiet work that goes on for longer than this says what the machine is busy with.
_QUIET_PATIENCE = 1
#: How often progress is shown anew.
_PROGRESS_SECONDS = 0.1

#: What is being done, and the share of it that is done, if that is known.
Progress = tuple[str, float | None]


@dataclass
class Job:
    """A piece of work, what becomes of its result or its failure, and how keys wait for it.

    `work` runs on a thread of its own, and `done` and `failed` on the screen's.
    """

    work: Callable[[], Any]
    done: Callable[[Any], object]
    failed: Callable[[Exception], object]
    #: Work that the user neither waits for nor cancels.
    quiet: bool = False
    #: What the next key may depend on, such as a save. Keys wait for it, so none can cancel it.
    hold: bool = False
    #: What the next command acts on, such as a list. Typing goes on, but other keys wait for it.
    awaited: bool = False
    #: What a command needs before it can act. Every key waits for it, except those that cancel.
    commanded: bool = False
    #: Seconds for which it waits to begin, and gives way to a newer request.
    pause: float = 0
    cancelled: bool = False
    progress: Progress | None = None
    #: When it began, or will begin after its pause.
    started: float = field(default_factory=time.monotonic)


class Jobs:
    """The jobs that are running, one to a name, and the request that waits behind each."""

    def __init__(
        self, deliver: Callable[[Callable[[], None]], object], show_progress: Callable[[], object]
    ) -> None:
        """`deliver` runs a function on the screen's thread.

        `show_progress` is called now and then while there is some, and once when that is over.
        """
        self._deliver = deliver
        self._show_progress = show_progress
        self._threads = Threads()
        self._running: dict[Hashable, Job] = {}
        self._waiting: dict[Hashable, Job] = {}
        #: Those among the running that have not begun.
        self._pausing: dict[Hashable, asyncio.TimerHandle] = {}
        self._progress_timer: asyncio.TimerHandle | None = None
        self._ended = asyncio.Event()

    def start(self, name: Hashable, job: Job, *, restart: bool = False) -> None:
        """Start a job, or let it wait behind the one that is running under that name.

        With `restart`, the job under way is stopped. Without, it may finish its index.
        """
        if name in self._pausing:
            self._pausing.pop(name).cancel()
        elif name in self._running:
            if restart:
                self._running[name].cancelled = True
            self._waiting[name] = job
            return
        self._running[name] = job
        job.started = time.monotonic() + job.pause
        if job.pause:
            loop = asyncio.get_running_loop()
            self._pausing[name] = loop.call_later(job.pause, self._begin, name)
        else:
            self._begin(name)

    def is_pausing(self, name: Hashable) -> bool:
        """Whether the job of that name is still in its pause, and has not begun."""
        return name in self._pausing

    def cancel(self, *, everything: bool = False) -> bool:
        """Stop what the user is waiting for. Returns whether there was anything."""
        slow = dict(self._running) if everything else self._slow()
        for name, job in slow.items():
            job.cancelled = True
            if self._waiting.pop(name, None):
                # It may end before it notices, and its answer is to an older question.
                job.done = partial(_fail_as_cancelled, job)
        return bool(slow)

    def cancel_named(self, name: Hashable) -> bool:
        """Ask the job of that name to stop. Returns whether there is one."""
        if name in self._running:
            self._running[name].cancelled = True
        return name in self._running

    def is_running(self, name: Hashable) -> bool:
        """Whether there is a job of that name. One that is in its pause counts."""
        return name in self._running

    def progress(self) -> Progress | None:
        """The progress of what the user is waiting for, and first of what holds up the keys."""
        slow = sorted(self._slow().values(), key=lambda job: not job.hold)
        return next((job.progress or ("Working", None) for job in slow), None)

    def quiet_progress(self) -> Progress | None:
        """The progress of quiet work that is taking long.

        A report with a share comes first: a job that is building knows its share, unlike one that
        only waits for the builder.
        """
        due = time.monotonic() - _QUIET_PATIENCE
        slow = [job for job in self._running.values() if job.quiet and job.started < due]
        reports = [job.progress for job in slow if job.progress]
        return min(reports, key=_lacks_share, default=None)

    @property
    def idle(self) -> bool:
        return not self._running

    @property
    def holding(self) -> bool:
        """Whether a job is running that holds every key."""
        return any(job.hold for job in self._running.values())

    @property
    def awaited(self) -> bool:
        """Whether a job is running that all keys but typing wait for."""
        return any(job.awaited for job in self._running.values())

    @property
    def commanded(self) -> bool:
        """Whether a job is running that a command needs before it can act."""
        return any(job.commanded for job in self._running.values())

    async def one_ended(self) -> None:
        """Wait until the next job ends."""
        self._ended.clear()
        await self._ended.wait()

    def _slow(self) -> dict[Hashable, Job]:
        """The jobs that the user has been waiting for long enough to see their progress."""
        due = time.monotonic() - _PATIENCE
        running = self._running.items()
        return {name: job for name, job in running if job.started < due and not job.quiet}

    def _watch_progress(self) -> None:
        self._progress_timer = None
        self._show_progress()
        if len(self._running) > len(self._pausing):
            loop = asyncio.get_running_loop()
            self._progress_timer = loop.call_later(_PROGRESS_SECONDS, self._watch_progress)

    def _begin(self, name: Hashable) -> None:
        self._pausing.pop(name, None)
        self._threads.run(partial(self._run, name, self._running[name]))
        if not self._progress_timer:
            loop = asyncio.get_running_loop()
            self._progress_timer = loop.call_later(_PATIENCE, self._watch_progress)

    def _run(self, name: Hashable, job: Job) -> None:
        """Do the work, on a thread of its own. It notices a cancellation when it reports."""

        def watcher(doing: str, share: float | None) -> None:
            job.progress = doing, share
            if job.cancelled:
                raise Cancelled

        try:
            with watching(watcher):
                result = job.work()
        except Exception as error:
            self._deliver(partial(self._finish, name, None, error))
        else:
            self._deliver(partial(self._finish, name, result, None))

    def _finish(self, name: Hashable, result: Any, error: Exception | None) -> None:
        """Start the request that was waiting, and hand on the outcome unless it is outdated."""
        job = self._running.pop(name)
        newer = self._waiting.pop(name, None)
        self._ended.set()
        if newer:
            self.start(name, newer)
        if error is None and not newer:
            job.done(result)
        elif error is not None and not (newer and isinstance(error, Cancelled)):
            job.failed(error)


def _lacks_share(progress: Progress) -> bool:
    _, share = progress
    return share is None


def _fail_as_cancelled(job: Job, _answer: object) -> None:
    job.failed(Cancelled())
