"""The program among others: signals, pipes, and the shell that Windows does not have."""

import os
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import click
import pytest
from tinydb import TinyDB

from lexicon import FichierError
from lexicon.exchange import write_fiches
from sessions.entering.draft import Draft
from sessions.workbench import Workbench
from tests.support import COMMAND, fiche, written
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
    ours, its = os.openpty()
    command = [sys.executable, "-c", APPLICATION, path]
    process = subprocess.Popen(command, stdin=its, stdout=its, stderr=its, start_new_session=True)
    os.close(its)
    try:
        with os.fdopen(ours, "r+b", buffering=0) as terminal:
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


def test_on_windows_file_names_are_expanded_and_search_terms_are_not(run, monkeypatch):
    asked, real = [], click.Group.main
    monkeypatch.setattr(click.Group, "main", lambda *a, **o: asked.append(o) or real(*a, **o))
    monkeypatch.setattr("tui.cli.options.WINDOWS", True)
    monkeypatch.setenv("NAME", "terms")
    for name in "ab":
        Path(f"{name}.csv").write_text(f"fr\n{name} %NAME%\n")
    assert len(run("-l", "%NAME%.json", "import", "*.csv", "--json").records) == 2
    assert len(run("-l", "terms.json", "search", "%NAME%", "--json").records) == 2
    assert asked[0]["windows_expand_args"] is False


@pytest.mark.parametrize(
    "command", ["export {} --format jsonl", "glossary --from fr --to de -o {}"]
)
def test_no_command_writes_over_another_lexicon(run, sample_path, command):
    other = written(Path("other.txt"), fiche(fr="pont"))
    before = other.read_bytes()
    result = run("-l", sample_path, *command.format(other).split())
    assert (result.code, other.read_bytes()) == (1, before) and "holds a lexicon" in result.err


def test_nor_over_one_that_was_laid_out_anew_or_its_journal(path):
    with TinyDB(written(path, fiche(fr="pont")), encoding="utf-8", sort_keys=True) as stock:
        stock.insert({"mine": 1})
    for target in (path, f"{path}.journal"):
        with pytest.raises(FichierError, match="holds a lexicon"):
            write_fiches([fiche(fr="arc")], target, format="jsonl")
    for _ in range(2):
        write_fiches([fiche(fr="fichier")], path.with_name("plain.jsonl"))


@posix
@pytest.mark.parametrize(("name", "start"), [("csv", b"id,"), ("xlsx", b"PK")])
def test_an_export_to_a_pipe_goes_through_it(run, sample_path, name, start):
    os.mkfifo(pipe := Path("pipe"))
    received = []
    reader = threading.Thread(target=lambda: received.append(pipe.read_bytes()), daemon=True)
    reader.start()
    assert run("-l", sample_path, "export", pipe, "--format", name).code == 0
    reader.join(30)
    assert pipe.is_fifo() and start in received[0][:8]


@posix
def test_an_export_to_standard_output_by_its_name_appends_where_the_shell_does(path, tmp_path):
    command = [
        *COMMAND,
        "-l",
        written(path, fiche(fr="pont")),
        "export",
        "/dev/stdout",
        "--format",
        "jsonl",
    ]
    (log := tmp_path / "log").write_bytes(b"earlier\n")
    with log.open("ab") as output:
        subprocess.run(command, stdout=output, check=True)
    assert log.read_bytes() == b"earlier\n" + subprocess.check_output(command)


def test_nor_over_one_in_utf_16(path):
    path.write_text(written(path, fiche(fr="pont")).read_text("utf-8"), "utf-16")
    with pytest.raises(FichierError, match="holds a lexicon"):
        write_fiches([fiche(fr="arc")], path, format="csv")


def test_a_language_key_that_rdf_cannot_hold_is_named(tmp_path):
    with pytest.raises(FichierError, match=r"fiche a .* 'fr CH'"):
        write_fiches([fiche("a", **{"fr CH": "arc"})], tmp_path / "out.ttl")
