"""Which jobs are stopped, and whose answers and failures arrive. No screen is needed for that."""

import asyncio
import threading
from functools import partial

import pytest

from lexicon.support.progress import report
from tui.runtime.jobs import Job, Jobs


class Errands:
    """Jobs that wait until they are let go, and what has become of each."""

    def __init__(self):
        self.jobs = Jobs(asyncio.get_running_loop().call_soon_threadsafe, lambda: None)
        self.finished, self.answers, self.failures = [], [], []
        self._let_go = threading.Event()

    def start(self, word, *, name="search", restart=False, **options):
        def work():
            self._let_go.wait(30)
            report("Searching")
            self.finished.append(word)
            return word

        def failed(error):
            self.failures.append((word, type(error).__name__))

        self.jobs.start(name, Job(work, self.answers.append, failed, **options), restart=restart)

    async def end(self):
        self._let_go.set()
        async with asyncio.timeout(30):
            while not self.jobs.idle:
                await self.jobs.one_ended()


@pytest.fixture
async def errands(monkeypatch):
    """Every job counts as slow from its start."""
    monkeypatch.setattr("tui.runtime.jobs._PATIENCE", -1)
    return Errands()


async def test_only_the_newest_request_is_answered_and_those_between_never_run(errands):
    for word in ("p", "po", "pont"):
        errands.start(word)
    await errands.end()
    assert errands.finished == ["p", "pont"]
    assert errands.answers == ["pont"] and not errands.failures


async def test_a_restart_stops_the_older_job_and_that_is_no_failure(errands):
    errands.start("po")
    errands.start("pont", restart=True)
    await errands.end()
    assert errands.finished == errands.answers == ["pont"] and not errands.failures


async def test_cancelling_stops_what_the_user_waits_for_and_spares_quiet_work(errands):
    errands.start("pont")
    errands.start("draft", name="keep", quiet=True)
    assert errands.jobs.cancel()
    await errands.end()
    assert errands.failures == [("pont", "Cancelled")] and errands.answers == ["draft"]


async def test_quitting_stops_quiet_work_too(errands):
    errands.start("index", quiet=True)
    errands.jobs.cancel(everything=True)
    await errands.end()
    assert errands.failures == [("index", "Cancelled")] and not errands.finished


async def test_cancelling_by_name_stops_no_other_job(errands):
    errands.start("pont")
    errands.start("glossary", name="export")
    assert errands.jobs.cancel_named("export") and not errands.jobs.cancel_named("import")
    await errands.end()
    assert errands.failures == [("glossary", "Cancelled")] and errands.answers == ["pont"]


async def test_work_too_young_to_show_its_progress_does_not_take_esc(errands, monkeypatch):
    monkeypatch.setattr("tui.runtime.jobs._PATIENCE", 600)
    errands.start("pont")
    assert errands.jobs.progress() is None and not errands.jobs.cancel()
    await errands.end()
    assert errands.answers == ["pont"]


async def test_an_answer_to_an_older_question_does_not_outlive_a_cancel(monkeypatch):
    monkeypatch.setattr("tui.runtime.jobs._PATIENCE", -1)
    jobs = Jobs(asyncio.get_running_loop().call_soon_threadsafe, lambda: None)
    outcomes, over = [], threading.Event()
    for _ in range(2):
        jobs.start("search", Job(over.wait, outcomes.append, outcomes.append))
    jobs.cancel()
    over.set()
    await jobs.one_ended()
    assert [type(outcome).__name__ for outcome in outcomes] == ["Cancelled"]


async def test_a_job_that_pauses_gives_way_to_a_newer_one():
    begun, done = [], []
    jobs = Jobs(asyncio.get_running_loop().call_soon_threadsafe, lambda: None)
    for word, pause in (("po", 60), ("pont", 0.001)):
        work = partial(begun.append, word)
        jobs.start("forms", Job(work, done.append, pytest.fail, pause=pause))
    await jobs.one_ended()
    assert begun == ["pont"] and len(done) == 1 and jobs.idle
