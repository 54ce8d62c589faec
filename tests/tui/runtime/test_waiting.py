"""What the user sees, and what keys do, while an index is being built."""

import asyncio
import threading

import pytest

from lexicon.support.progress import report
from sessions.entering import cost
from sessions.workbench import Workbench
from tests.support import fiche, written
from tui.runtime.jobs import Job, Jobs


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
