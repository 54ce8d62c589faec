"""What the user sees, and what keys do, while slow work goes on and when it fails."""

import errno
import threading
import time
from functools import partial
from pathlib import Path

import pytest

from lexicon.store.transaction import Transaction
from lexicon.support.progress import report
from sessions.entering import cost
from sessions.entering.draft import Draft
from sessions.tasks import exporting
from sessions.workbench import Workbench
from tests.support import contents, fiche, stored, written


@pytest.fixture
def works(path, monkeypatch):
    monkeypatch.setattr("tui.runtime.jobs._PATIENCE", 0)
    terms = {"a": "travaux publics", "b": "travail de nuit", "c": "pont"}
    return written(path, *(fiche(key, fr=term) for key, term in terms.items()))


def slowed(monkeypatch, owner, name, when=lambda *_, **__: True):
    """The function now reports that it is indexing, until the event is set."""
    built, function = threading.Event(), getattr(owner, name)

    def slow(*arguments, **options):
        while when(*arguments, **options) and not built.wait(0.01):
            report("Indexing")
        return function(*arguments, **options)

    monkeypatch.setattr(owner, name, slow)
    return built


def slow_forms(monkeypatch):
    return slowed(monkeypatch, Workbench, "search", lambda *_, by_units=False, **__: by_units)


async def test_a_cancelled_search_leaves_no_list_to_act_on(running, works, monkeypatch):
    async with running(works) as user:
        built = slowed(monkeypatch, Workbench, "search")
        await user.pilot.press(*"pont")
        await user.until_seen("Indexing")
        await user.press("escape", "ctrl+a")
        assert "Cancelled. enter searches again." in user.sees
        assert "travaux" not in user.sees and "marked" not in user.sees
        built.set()
        await user.press("enter")
        assert "1 fiche of 3" in user.sees


@pytest.mark.parametrize(
    ("key", "outcome"),
    [("ctrl+a", "2 marked"), ("ctrl+x", "the 2 matching"), ("ctrl+e", "the 2 matching")],
)
async def test_a_part_of_the_matches_says_so_and_a_command_waits_for_the_rest(
    running, works, monkeypatch, key, outcome
):
    async with running(works) as user:
        built = slow_forms(monkeypatch)
        await user.pilot.press(*"travaux")
        await user.until_seen("1 fiche of 3 · so far")
        await user.pilot.press(key)
        await user.until_seen("esc cancels")
        built.set()
        await user.settle()
        assert outcome in user.sees and "so far" not in user.sees


async def test_letters_wait_behind_such_a_command_and_esc_calls_it_off(running, works, monkeypatch):
    async with running(works) as user:
        built = slow_forms(monkeypatch)
        await user.pilot.press(*"travaux")
        await user.until_seen("so far")
        await user.pilot.press("ctrl+a")
        await user.until_seen("esc cancels")
        await user.pilot.press("escape")
        await user.until_seen("Cancelled.")
        await user.pilot.press("ctrl+a", "z")
        built.set()
        await user.settle()
        assert "travauxz" in user.sees and "2 marked" in user.sees


async def test_a_save_that_waits_for_an_index_says_that_it_is_saving(running, works, monkeypatch):
    async with running(works) as user:
        await user.press("ctrl+n")
        built = slowed(monkeypatch, cost, "near_terms")
        await user.pilot.press(*"arche")
        await user.until_seen("Indexing")
        await user.pilot.press("ctrl+s")
        await user.until_seen("Saving, after a check for doublettes")
        built.set()
        await user.settle()
        assert "Saved arche." in user.sees


async def test_long_quiet_work_shows_its_progress_but_leaves_esc_and_messages_alone(
    running, path, monkeypatch
):
    monkeypatch.setattr("tui.runtime.jobs._PATIENCE", 0)
    monkeypatch.setattr("tui.runtime.jobs._QUIET_PATIENCE", 0)
    over = threading.Event()

    def build(*progress):
        report(*progress)
        over.wait(60)

    async with running(written(path, fiche(fr="pont"))) as user:
        user.app.work("waiting", partial(build, "Waiting"), quiet=True)
        user.app.work("building", partial(build, "Preparing", 0.4), quiet=True)
        await user.until_seen("Preparing… 40%")
        assert "esc cancels" not in user.sees and not user.app.jobs.cancel()
        user.app.say("Saved.")
        await user.until_seen("Saved.")
        over.set()


async def test_esc_stops_slow_work_and_the_status_line_says_so(running, works):
    answers = []

    def count():
        for _ in range(3000):
            report("Counting", 0.5)
            time.sleep(0.01)

    async with running(works) as user:
        user.app.work("counting", count, answers.append)
        await user.until_seen("Counting… 50%  esc cancels")
        await user.press("escape")
        assert "Cancelled." in user.sees and "Counting" not in user.sees
        assert not answers and not user.warnings


async def test_an_import_cancelled_halfway_stores_nothing_and_can_be_made_again(
    running, works, monkeypatch
):
    Path("new.csv").write_text("fr,ru\narche,арка\npile,бык\n", "utf-8")
    before = contents(stored(works))
    async with running(works) as user:
        await user.press("ctrl+o")
        await user.type("new.csv")
        await user.press("enter")
        second = slowed(
            monkeypatch, Transaction, "save_changed", lambda _, new: new.texts("fr") == ["pile"]
        )
        await user.pilot.press("ctrl+s")
        await user.until_seen("Indexing")
        await user.press("escape")
        assert "Cancelled." in user.sees and "Nothing was imported." in user.sees
        assert contents(user.app.bench.view) == contents(stored(works)) == before
        second.set()
        await user.press("ctrl+s")
    assert [entry.title("fr") for entry in stored(works)][3:] == ["arche", "pile"]


async def test_an_export_asks_before_it_replaces_a_file_and_leaves_it_if_cancelled(
    running, works, monkeypatch
):
    earlier = Path("lexicon.tbx")
    earlier.write_text("last week's", "utf-8")
    slowed(monkeypatch, exporting, "write_to")
    async with running(works) as user:
        await user.press("ctrl+e")
        await user.pilot.press("enter")
        await user.until_seen("lexicon.tbx exists already")
        await user.pilot.press("r")
        await user.until_seen("Indexing")
        await user.press("escape")
    assert earlier.read_text("utf-8") == "last week's"
    assert list(Path().glob("lexicon.tbx*")) == [earlier]


async def test_a_failed_save_keeps_the_draft_and_lets_the_keys_behind_it_through(
    running, works, monkeypatch
):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    async with running(works) as user:
        await user.press("ctrl+n")
        await user.type("arche")
        with monkeypatch.context() as patch:
            patch.setattr("lexicon.store.journal.sync", full)
            await user.pilot.press("ctrl+s", "s")
            await user.settle()
        assert "no space left" in user.warnings and len(stored(works)) == 3
        assert Draft.recovered(user.app.bench).line("fr") == "arches"
        await user.press("ctrl+s")
        assert "Saved arches." in user.sees and len(stored(works)) == 4
