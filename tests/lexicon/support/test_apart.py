"""Building in another process."""

import os
import subprocess
import sys
import threading
import time

import pytest

from lexicon.consult import postings
from lexicon.support.apart import building_apart, built_apart
from lexicon.support.progress import Cancelled, side_by_side, watching
from sessions.workbench import Workbench
from tests import builders
from tests.conftest import ROOT
from tests.support import fiche, written

APPLICATION = """
import sys
from lexicon.support.apart import building_apart, built_apart
from tests.builders import endless
with building_apart(while_typing=True):
    built_apart(endless, sys.argv[1])
"""


def comes_to_rest(beat):
    for _ in range(100):
        size = beat.stat().st_size
        time.sleep(0.2)
        if beat.stat().st_size == size:
            return True
    return False


def test_only_an_application_gets_another_process_and_bytes_pass_unchanged():
    data = bytes(range(256)) * 1000
    with building_apart(while_typing=True):
        first, second = (built_apart(builders.signed, "é", data=data) for _ in range(2))
    pid, _, rest = first.partition(b" ")
    assert (first, rest) == (second, "é ".encode() + data) and int(pid) != os.getpid()
    assert built_apart(builders.signed, "é", data=b"") == builders.signed("é", b"")


def test_its_progress_arrives_and_cancelling_ends_it(tmp_path):
    def cancel(doing, share):
        if (doing, share) == ("Counting", 0.5):
            raise Cancelled

    with building_apart(while_typing=True), watching(cancel):
        with pytest.raises(Cancelled):
            built_apart(builders.endless, str(tmp_path / "beat"))
        assert comes_to_rest(tmp_path / "beat")


def test_it_ends_with_an_application_that_is_killed(tmp_path):
    beat = tmp_path / "beat"
    with subprocess.Popen([sys.executable, "-c", APPLICATION, beat], cwd=ROOT) as application:
        while not beat.exists() and application.poll() is None:
            time.sleep(0.02)
        application.kill()
    assert comes_to_rest(beat)


@pytest.mark.parametrize("python", [sys.executable, "no such program"])
def test_if_it_fails_or_cannot_start_the_work_is_done_in_place(monkeypatch, python):
    monkeypatch.setattr(sys, "executable", python)
    with building_apart(while_typing=True):
        assert built_apart(builders.only_in, str(os.getpid())) == b"built here"


def test_what_python_prints_as_it_starts_is_not_taken_for_an_answer(monkeypatch, tmp_path):
    (tmp_path / "sitecustomize.py").write_text("print('Welcome to the network', flush=True)")
    monkeypatch.syspath_prepend(tmp_path)
    with building_apart(while_typing=True):
        assert built_apart(builders.signed, "", data=b"") == builders.signed("", b"")


def test_what_a_library_prints_is_not_taken_for_an_answer():
    with building_apart(while_typing=True):
        assert int(built_apart(builders.noisy)) != os.getpid()


def test_an_engine_that_was_upgraded_meanwhile_builds_nothing(monkeypatch):
    monkeypatch.setattr("lexicon.support.apart.engine_digest", lambda: "an older one")
    with building_apart(while_typing=True):
        assert built_apart(builders.signed, "", data=b"") == builders.signed("", b"")


def test_many_jobs_at_once_share_a_few_processes(monkeypatch):
    monkeypatch.setattr("lexicon.support.apart._vacancies", threading.Semaphore(1))
    tasks = [lambda: built_apart(builders.signed, "", data=b"")] * 3
    with building_apart(while_typing=True):
        assert len(set(side_by_side(tasks, 3))) == 1


def test_tasks_side_by_side_keep_their_order_and_need_no_multiprocessing(monkeypatch):
    monkeypatch.setitem(sys.modules, "multiprocessing.pool", None)
    tasks = [lambda n=n: time.sleep(0.01 * (5 - n)) or n for n in range(5)]
    assert side_by_side(tasks, 2) == [0, 1, 2, 3, 4]


def test_an_error_in_one_task_stops_the_others(tmp_path):
    def fail():
        while not (tmp_path / "beat").exists():
            time.sleep(0.01)
        raise IndexError("its own")

    with pytest.raises(IndexError, match="its own"):
        side_by_side([lambda: builders.endless(tmp_path / "beat"), fail, fail], 2)
    assert comes_to_rest(tmp_path / "beat")


def test_an_index_that_is_built_apart_finds_other_forms(path, monkeypatch):
    bench = Workbench(written(path, fiche("a", en="green bridges"), fiche("b", en="tunnel")))
    monkeypatch.setattr(postings, "_APART_FROM", 1)
    monkeypatch.setattr(postings, "_analyses", None)
    with building_apart(while_typing=True):
        assert bench.search(bench.query("bridging"), by_units=True).ids() == ["a"]
