"""In the application: nothing is lost, nothing fails in silence, and the screen never waits."""

import errno
import threading

import pytest
from textual import events

from lexicon import FichierError
from lexicon.store import Lexicon
from lexicon.store.journal import Journal
from lexicon.store.store import Store
from lexicon.support.folders import home_folder
from sessions.entering import cost
from sessions.entering.draft import Draft
from tests.support import amend, edited_copy, fiche, put_over, save, stored, written
from tui.screens.editor import EditorScreen


@pytest.fixture
def colliding(path):
    return written(path, fiche(fr="englobant"), fiche(fr="engerbant"))


async def test_undo_after_a_repeated_remedy_never_unsaves_the_last_fiche(running, colliding):
    async with running(colliding) as user:
        await user.press("ctrl+n")
        await user.type("tablier")
        await user.press("ctrl+n")
        await user.type("engorbant")
        await user.press("ctrl+k")
        assert "collides" not in user.sees and "on saving, engorbant shares" in user.sees
        await user.press("ctrl+k", "ctrl+z")
        assert "collides" in user.sees
        await user.press("ctrl+z")
    assert "tablier" in [entry.title() for entry in Lexicon(colliding)]


@pytest.mark.parametrize("key", ["ctrl+k", "ctrl+r", "ctrl+d"])
async def test_a_discarded_fiche_leaves_no_ruling_or_scheme_behind(running, colliding, key):
    before = colliding.read_bytes()
    async with running(colliding) as user:
        await user.press("ctrl+n")
        await user.type("engorbant")
        await user.press(key)
        assert "on saving" in user.sees
        await user.press("escape", "d")
    assert colliding.read_bytes() == before


async def go_back(user, path):
    yesterday = path.read_bytes()
    save(user.app.bench, fiche("today", fr="tablier"))
    user.app.bench.fold()
    put_over(path, yesterday)
    await user.wait_for_file()
    return yesterday


@pytest.mark.parametrize("key", ["enter", "escape", "ctrl+k", "ctrl+q"])
async def test_a_file_that_went_back_is_asked_about_and_newer_work_kept(running, colliding, key):
    async with running(colliding) as user:
        await go_back(user, colliding)
        assert "The file went back" in user.sees and "tablier" in user.sees
        await user.press(*"kot")
        assert "The file went back" in user.sees
        await user.pilot.press(key)
    assert "tablier" in colliding.read_text("utf-8")


async def test_the_older_file_can_be_taken_and_that_can_be_undone(running, colliding):
    async with running(colliding) as user:
        yesterday = await go_back(user, colliding)
        await user.press("ctrl+o")
        await user.wait_for_file()
        assert "2 fiches" in user.sees and colliding.read_bytes() == yesterday
        await user.press("ctrl+z")
        assert "3 fiches" in user.sees


async def test_undo_says_what_it_spared_of_a_colleagues_work(running, colliding, tmp_path):
    async with running(colliding) as user:
        save(user.app.bench, fiche("new", fr="tablier"))
        user.app.bench.fold()
        their_file = edited_copy(
            colliding, tmp_path / "t.json", lambda b: amend(b, "new", note="n")
        )
        their_file.replace(colliding)
        await user.press("ctrl+z")
        assert "tablier (new): changed since, so it stays" in user.sees


async def test_a_failed_fold_is_shown_and_tried_again(running, colliding, monkeypatch):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    async with running(colliding) as user:
        save(user.app.bench, fiche(fr="tablier"))
        with monkeypatch.context() as patch:
            patch.setattr("lexicon.store.file.write_lexicon", full)
            await user.wait_for_file()
            await user.wait_for_file()
        assert user.warnings.count("no space left") == 1
        assert "cannot be brought up to date" in user.app.status.trouble
        await user.wait_for_file()
        assert "tablier" in colliding.read_text("utf-8") and not user.app.status.trouble


@pytest.mark.parametrize("error", [FichierError("The disk is gone."), ZeroDivisionError()])
async def test_a_failed_job_is_shown_and_logged_even_if_a_newer_one_waits(
    running, colliding, error
):
    superseded, answers = threading.Event(), []

    def failing():
        superseded.wait(30)
        raise error

    async with running(colliding) as user:
        user.app.work("job", failing, quiet=True)
        user.app.work("job", lambda: "newer", answers.append)
        superseded.set()
        await user.settle()
        assert (str(error) or "ZeroDivisionError") in user.warnings and answers == ["newer"]
        user.crashes.clear()
    assert type(error).__name__ in (home_folder() / "fichier-errors.log").read_text("utf-8")


async def test_saving_reloading_and_the_search_for_twins_leave_the_screens_thread(
    running, colliding, monkeypatch
):
    threads = {}
    for owner, name in ((Journal, "append"), (Store, "refresh"), (cost, "twin_of")):

        def noted(*arguments, real=getattr(owner, name), name=name):  # noqa: B008
            threads.setdefault(name, []).append(threading.current_thread())
            return real(*arguments)

        monkeypatch.setattr(owner, name, noted)
    async with running(colliding) as user:
        await user.press("ctrl+n", "x", "ctrl+s", "ctrl+r", "ctrl+z", "f4", "ctrl+o", "ctrl+s")
        await user.wait_for_file()
        assert not any(threading.main_thread() in used for used in threads.values())
    assert len(threads["refresh"]) > len(threads["append"]) == 4 and threads["twin_of"]


async def test_keys_typed_during_a_slow_save_go_to_the_next_fiche(running, colliding, monkeypatch):
    started, typed, append = threading.Event(), threading.Event(), Journal.append

    def slow(journal, step):
        started.set()
        typed.wait(30)
        append(journal, step)

    monkeypatch.setattr(Journal, "append", slow)
    async with running(colliding) as user:
        await user.press("ctrl+n", *"un")
        user.app.post_message(events.Key("ctrl+n", None))
        while not started.is_set():
            await user.pilot.pause()
        for key in [*"os", "ctrl+s"]:
            user.app.post_message(events.Key(key, key if len(key) == 1 else None))
        await user.pilot.pause()
        assert user.app.editor.draft.line("fr") == "un"
        typed.set()
        await user.settle()
    assert [entry.title() for entry in stored(colliding)][2:] == ["un", "os"]


async def test_redo_does_not_reach_behind_the_editor(running, path):
    async with running(written(path, fiche("a", fr="pont"))) as user:
        await user.press("ctrl+r", "ctrl+z", "ctrl+n", "ctrl+y")
        assert not user.app.bench.view["a"].retired


async def test_a_change_may_arrive_while_the_editor_is_still_being_built(running, colliding):
    async with running(colliding) as user:
        editor = EditorScreen(Draft(user.app.bench))
        pushed = user.app.push_screen(editor)
        user.app.changed()
        await pushed
        await user.settle()
        assert "New fiche" in user.sees and "Cost of this entry · fr" in user.sees


async def test_a_new_fiche_from_another_screen_leads_back_to_the_unsaved_one(running, colliding):
    async with running(colliding) as user:
        await user.press("ctrl+n")
        await user.type("tablier")
        await user.press("f5", "ctrl+n")
        assert "Save or close this fiche first." in user.sees and "tablier" in user.sees
