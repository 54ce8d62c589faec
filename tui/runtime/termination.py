"""A last chance to complete the file when the window is closed or the system asks us to end."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial

#: Windows' CTRL_CLOSE_EVENT, CTRL_LOGOFF_EVENT and CTRL_SHUTDOWN_EVENT.
_CLOSING_EVENTS = (2, 5, 6)
#: By the shells' convention, a process that a signal ends exits with this plus its number.
_SIGNALLED = 128


@contextmanager
def on_termination(stop: Callable[[int], object]) -> Iterator[None]:
    """Within the block, call `stop` once, on the main thread, with the status to exit with."""
    stopped = False
    over = threading.Event()

    def handle(number: int, _: object) -> None:
        nonlocal stopped
        # A shell passes on the hang-up that the terminal has sent already.
        if not stopped:
            stopped = True
            stop(_SIGNALLED + number)

    with ExitStack() as installed:
        if threading.current_thread() is threading.main_thread():
            for name in ("SIGHUP", "SIGTERM"):
                number = getattr(signal, name, None)
                # Under nohup, or in a program that has its own handler, it is not ours to take.
                if number and signal.getsignal(number) == signal.SIG_DFL:
                    signal.signal(number, handle)
                    installed.callback(signal.signal, number, signal.SIG_DFL)
            _watch_console(over, installed)
        try:
            yield
        finally:
            over.set()


def on_console_event(event: int, over: threading.Event) -> bool:
    """Turn the closing of a Windows console into SIGTERM, and wait until the block is `over`.

    Windows calls this on a thread of its own, and ends the process as soon as it returns.
    """
    if event not in _CLOSING_EVENTS:
        return False
    signal.raise_signal(signal.SIGTERM)
    over.wait()
    return True


def _watch_console(over: threading.Event, installed: ExitStack) -> None:
    if sys.platform == "win32":
        import ctypes
        from ctypes import wintypes

        prototype = ctypes.WINFUNCTYPE(wintypes.BOOL, wintypes.DWORD)
        handler = prototype(partial(on_console_event, over=over))
        set_handler = ctypes.windll.kernel32.SetConsoleCtrlHandler
        set_handler(handler, True)
        installed.callback(set_handler, handler, False)
