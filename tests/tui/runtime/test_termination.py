"""The program is ended from outside: by a signal, or with its window."""

import os
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest

from sessions.entering.draft import Draft
from sessions.workbench import Workbench
from tests.support import fiche, written
from tui.cli import main
from tui.runtime.termination import on_console_event, on_termination

posix = pytest.mark.skipif(os.name == "nt", reason="terminals, pipes and signals are POSIX's")

#: The real application, but for the idle fold, which would hide a missing last one.
APPLICATION = """
import fcntl, sys, termios, tui.cli, tui.file_watch
fcntl.ioctl(0, termios.TIOCSCTTY, 0)
tui.file_watch.IDLE_SECONDS = 3600
sys.exit(tui.cli.main(["-l", sys.argv[1]]))
"""


def read_until(terminal, text):
    import select

    seen, deadline = b"", time.monotonic() + 60
    while text not in seen:
        assert time.monotonic() < deadline, seen
        if select.select([terminal], [], [], 0.1)[0]:
            seen += terminal.read(65536)


@posix
@pytest.mark.parametrize("end", ["window closed", "SIGTERM"])
def test_the_file_is_complete_and_the_draft_kept_however_the_application_is_ended(path, end):
    written(path, fiche(fr="pont"))
    parent_end, child_end = os.openpty()
    command = [sys.executable, "-c", APPLICATION, path]
    process = subprocess.Popen(
        command, stdin=child_end, stdout=child_end, stderr=child_end, start_new_session=True
    )
    os.close(child_end)
    try:
        with os.fdopen(parent_end, "r+b", buffering=0) as terminal:
            read_until(terminal, b"1 fiche")
            terminal.write(b"\x0etablier\x0ezinc")
            read_until(terminal, b"zinc")
            assert "tablier" not in path.read_text("utf-8")
            if end == "SIGTERM":
                process.terminate()
                read_until(terminal, b"\x1b[?1049l")
        process.wait(60)
    finally:
        process.kill()
    assert "tablier" in path.read_text("utf-8") and not Path(f"{path}.journal").exists()
    assert Draft.recovered(Workbench(path)).line("fr") == "zinc"


@posix
@pytest.mark.parametrize("name", ["SIGHUP", "SIGTERM"])
def test_a_command_completes_the_file_when_it_is_ended(path, monkeypatch, name):
    number = getattr(signal, name)
    monkeypatch.setattr("tui.cli.editing.say", lambda _: signal.raise_signal(number))
    earlier = signal.signal(number, signal.SIG_DFL)
    with pytest.raises(SystemExit, match=str(128 + number)):
        main(["-l", str(path), "add", "--term", "fr=pont"])
    assert signal.signal(number, earlier) == signal.SIG_DFL
    assert "pont" in path.read_text("utf-8")


def test_windows_close_event_waits_until_the_work_is_over():
    stopped, over = [], threading.Event()
    console = threading.Thread(target=on_console_event, args=(2, over))
    with on_termination(stopped.append):
        assert not on_console_event(0, over)
        console.start()
        while not stopped:
            time.sleep(0.01)
        assert console.is_alive()
    over.set()
    console.join()
