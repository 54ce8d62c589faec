"""A program in a pseudo-terminal, watched from outside. It needs Linux or macOS."""

import os
import pty
import select
import subprocess
import termios
import time
from collections.abc import Sequence
from statistics import median
from typing import NamedTuple, Self

import psutil

ROWS, COLUMNS = 40, 120
#: A brisk typist's pace.
KEY_SECONDS = 0.2
#: Shorter text could be anywhere on the screen, and prove nothing.
_LEAST_AWAITED = 4
_QUIET_SHARE = 0.05


class Typing(NamedTuple):
    """Milliseconds a key: until its letter shows, and of processor time, background work too."""

    shown: float
    processor: float


class Terminal:
    def __init__(self, command: Sequence[object], **environment: str) -> None:
        self._pty, inner = pty.openpty()
        termios.tcsetwinsize(inner, (ROWS, COLUMNS))
        self.launched = time.perf_counter()
        self._process = psutil.Popen(
            list(map(str, command)),
            stdin=inner,
            stdout=inner,
            stderr=subprocess.STDOUT,
            env=os.environ | {"TERM": "xterm-256color"} | environment,
            start_new_session=True,
        )
        os.close(inner)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._process.kill()
        self._process.wait()
        os.close(self._pty)

    def send(self, keys: str) -> None:
        os.write(self._pty, keys.encode())

    def until(self, text: str, seconds: float = 3600) -> None:
        drawn, end = b"", time.perf_counter() + seconds
        while text.encode() not in drawn:
            if time.perf_counter() > end:
                raise TimeoutError(f"{text!r} was never drawn")
            drawn = drawn[-200:] + self._output(1)

    def pause(self, seconds: float) -> None:
        end = time.perf_counter() + seconds
        while (left := end - time.perf_counter()) > 0:
            self._output(left)

    def processor_seconds(self) -> float:
        times = self._process.cpu_times()
        return times.user + times.system

    def megabytes(self) -> float:
        return self._process.memory_info().rss / 2**20

    def busy_share(self, seconds: float) -> float:
        before = self.processor_seconds()
        self.pause(seconds)
        return (self.processor_seconds() - before) / seconds

    def settle(self) -> None:
        """Until it is quiet, and has no other process at work."""
        while self.busy_share(1) > _QUIET_SHARE or self._process.children():
            pass

    def typed(self, lines: Sequence[str], between: str = "") -> Typing:
        delays, before = [], self.processor_seconds()
        for line in lines:
            for count, letter in enumerate(line, 1):
                pressed = time.perf_counter()
                self.send(letter)
                if count >= _LEAST_AWAITED and letter != " ":
                    self.until(line[:count], 30)
                    delays.append(time.perf_counter() - pressed)
                self.pause(pressed + KEY_SECONDS - time.perf_counter())
            self.send(between)
            self.pause(KEY_SECONDS)
        spent = self.processor_seconds() - before
        return Typing(1000 * median(delays), 1000 * spent / sum(map(len, lines)))

    def _output(self, seconds: float) -> bytes:
        ready, _, _ = select.select([self._pty], [], [], seconds)
        return os.read(self._pty, 1 << 16) if ready else b""
