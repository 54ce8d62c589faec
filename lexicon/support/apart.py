"""Building tables in another process, since a busy thread slows typing and a process does not.

The other process is this module, started by the same interpreter. Requests and answers go through
its pipes as JSON and plain bytes. It ends when its pipes close, so it cannot outlive the
application, even one that is killed.
"""

import os
import pkgutil
import queue
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import IO

import orjson

from lexicon.support.engine import engine_digest
from lexicon.support.progress import holding, report, watching

#: A process that has had nothing to do for so long is ended, to give its memory back.
_IDLE_SECONDS = 10
#: The most processes for one job. Each may take 300 MB.
_MOST_BUILDERS = min(os.cpu_count() or 1, 4)
_PROGRESS_SECONDS = 0.1
#: Each message follows its length, in so many bytes.
_LENGTH_SIZE = 8
#: The other process gives way to the application.
_NICENESS = 10

#: With fewer slow tasks at once than this, they are done in place. None allows no process.
_least_tasks: int | None = None
#: The processes that wait for work, each with the timer that will end it.
_idle: dict["_BuildingProcess", threading.Timer] = {}
#: Limits the processes of all jobs together, with room beside a long job for the editor's needs.
_vacancies = threading.Semaphore(_MOST_BUILDERS + 2)


@contextmanager
def building_apart(*, while_typing: bool) -> Iterator[None]:
    """Allow other processes. A command only gains by them where several can work at once.

    A program that merely uses the engine gets none, since it may be frozen or embedded.
    """
    global _least_tasks
    earlier = _least_tasks
    _least_tasks = 1 if while_typing else 2
    try:
        yield
    finally:
        _least_tasks = earlier
        for builder in list(_idle):
            _dismiss(builder)


def builders_for(slow_tasks: int) -> int:
    """How many processes should share so many tasks, if any."""
    builders = min(slow_tasks, _MOST_BUILDERS)
    return builders if _least_tasks and builders >= _least_tasks else 0


def built_apart(build: Callable[..., bytes], *arguments: str, data: bytes | None = None) -> bytes:
    """`build(*arguments)`, with `data` as its last argument if there is any.

    `build` must stand at the top of its module. If the other process fails, it is run here.
    """
    if _least_tasks:
        with (
            holding(_vacancies, "Waiting for an index"),
            suppress(OSError, EOFError, ValueError),
            _builder() as builder,
        ):
            return builder.run(name_of(build), arguments, data)
    return build(*arguments) if data is None else build(*arguments, data)


def name_of(function: Callable[..., object]) -> str:
    """A function's full name, as `pkgutil.resolve_name` takes it."""
    return f"{function.__module__}:{function.__name__}"


class _BuildingProcess:
    """Another process, which runs one function at a time for this one."""

    def __init__(self) -> None:
        # With -P, nothing in the user's folder can pass for one of our modules.
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
        )
        self._has_greeted = False

    def run(self, name: str, arguments: tuple[str, ...], data: bytes | None) -> bytes:
        """Have it call the function of that name, and pass its progress on until it answers."""
        requests, answers = self._process.stdin, self._process.stdout
        assert requests and answers
        if not self._has_greeted and answers.read(len(_greeting())) != _greeting():
            raise ValueError("Not this engine")
        self._has_greeted = True
        _send(requests, orjson.dumps([name, arguments, data is not None]), data or b"")
        while progress := _receive(answers):
            report(*orjson.loads(progress))
        return _receive(answers)

    def end(self) -> None:
        # On Windows this may only be a launcher. Closing the pipes ends what it has launched.
        self._process.kill()
        with suppress(OSError), self._process:
            pass


@contextmanager
def _builder() -> Iterator[_BuildingProcess]:
    """Lend an idle process, or a new one. It is ended if the block fails, and else falls idle."""
    try:
        builder, timer = _idle.popitem()
        timer.cancel()
    except KeyError:
        builder = _BuildingProcess()
    try:
        yield builder
    except BaseException:
        builder.end()
        raise
    timer = _idle[builder] = threading.Timer(_IDLE_SECONDS, _dismiss, [builder])
    timer.daemon = True
    timer.start()


def _dismiss(builder: _BuildingProcess) -> None:
    """End a process, unless it has been taken for work meanwhile."""
    timer = _idle.pop(builder, None)
    if timer:
        timer.cancel()
        builder.end()


def _greeting() -> bytes:
    """What the other process writes first, to show that it runs the same engine.

    It differs if Fichier was upgraded meanwhile, or if something prints as Python starts.
    """
    return engine_digest().encode()


def _send(pipe: IO[bytes], *messages: bytes) -> None:
    for message in messages:
        pipe.writelines([len(message).to_bytes(_LENGTH_SIZE), message])
    pipe.flush()


def _receive(pipe: IO[bytes]) -> bytes:
    def exactly(size: int) -> bytes:
        data = pipe.read(size)
        if len(data) < size:
            raise EOFError
        return data

    return exactly(int.from_bytes(exactly(_LENGTH_SIZE)))


# The other process


def _serve() -> None:
    """Answer requests until the pipes close."""
    requests, answers = sys.stdin.buffer, os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    # Whatever a library prints must not get among the answers.
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    if hasattr(os, "nice"):
        os.nice(_NICENESS)
    try:
        answers.write(_greeting())
        answers.flush()
        while True:
            name, arguments, has_data = orjson.loads(_receive(requests))
            data = _receive(requests)
            _answer(answers, name, [*arguments, data] if has_data else arguments)
    finally:
        os._exit(0)


def _answer(pipe: IO[bytes], name: str, arguments: list[object]) -> None:
    """Call the function of that name, and send its progress, an empty message and its result.

    Progress is sent at a steady beat. That lets the user cancel, and shows if nobody listens.
    """
    latest: list[object] = ["Preparing", None]
    results: queue.SimpleQueue[bytes] = queue.SimpleQueue()

    def note(doing: str, share: float | None) -> None:
        latest[:] = doing, share

    def build() -> None:
        try:
            with watching(note):
                results.put(pkgutil.resolve_name(name)(*arguments))
        except BaseException:
            os._exit(1)

    threading.Thread(target=build, daemon=True).start()
    while True:
        try:
            _send(pipe, b"", results.get(timeout=_PROGRESS_SECONDS))
            return
        except queue.Empty:
            _send(pipe, orjson.dumps(latest))


if __name__ == "__main__":
    _serve()
