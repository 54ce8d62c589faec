import errno
from dataclasses import replace
from pathlib import Path

import pytest
from textual import events

from lexicon import Term
from lexicon.store import Lexicon
from tests.support import fiche


async def test_import_find_enter_save_quit_and_find_it_again(running, path):
    Path("terms.csv").write_text("id,fr,de\n1,englobant,umfassend\n2,pont,Brücke\n", "utf-8")
    async with running(path) as user:
        assert "Try the sample" in user.sees
        await user.press("i")
        await user.type("terms")
        await user.press("enter")
        assert "→ fr term" in user.sees and "umfassend" in user.sees
        await user.press("ctrl+s")
        assert "2 added" in user.sees
        await user.press("escape", *"bruecke")
        assert "1 fiche" in user.sees and "Brücke" in user.sees
        await user.press("ctrl+n", *"engerban")
        assert "collides" not in user.sees
        await user.press("t")
        assert "e·g··bant 9  collides with englobant" in user.sees and "rank 4" in user.sees
        await user.press("ctrl+s", "ctrl+q")
    async with running(path) as user:
        await user.type("en9bant")
        assert "2 fiches" in user.sees and "engerbant" in user.sees


async def test_save_and_next_keeps_a_completed_subject_and_details_are_one_key_away(
    running, sample_path
):
    async with running(sample_path) as user:
        await user.press("ctrl+n")
        await user.type("[fig.] | [/x]")
        await user.press("ctrl+t", "right", "tab", "n", "tab", "m", "escape")
        await user.press(*["tab"] * 5, *"bri", "enter")
        await user.type("[/b]")
        await user.press("ctrl+n")
        assert "bridges" in user.sees and "[/b]" in user.sees and "fr   [" not in user.sees
        await user.press("escape")
        await user.type("[/x]")
        assert "[/x] +1" in user.sees and "[fig.]" in user.sees
    saved = list(Lexicon(sample_path))[-1]
    assert (saved.terms("fr"), saved.subjects) == (
        (Term("[fig.]"), Term("[/x]", "preferred", "noun", "m")),
        ("bridges",),
    )


async def test_one_key_opens_the_fiche_that_is_already_there(running, sample_path):
    async with running(sample_path) as user:
        await user.press("ctrl+n", "tab")
        await user.type("Fachwerkbrücke")
        assert "same de Fachwerkbrücke" in user.sees and "Fach|werk|brücke" in user.sees
        await user.press("ctrl+o", "o")
        assert "Edit fiche" in user.sees and "truss bridge" in user.sees


async def test_unsaved_work_is_asked_about_and_outlives_a_killed_program(running, sample_path):
    async with running(sample_path) as user:
        await user.press("ctrl+n")
        user.app.post_message(events.Paste("pont\r\nlevis"))
        await user.press("f5", "ctrl+q")
        assert "Save what you have typed?" in user.sees
        await user.press("escape")
        user.app.editor = None
    async with running(sample_path) as user:
        assert "pont levis" in user.sees and "unsaved" in user.sees


async def test_a_full_disk_is_said_plainly_and_the_draft_stays(running, sample_path, monkeypatch):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr("lexicon.store.journal.sync", full)
    async with running(sample_path) as user:
        await user.press("ctrl+n", "x", "ctrl+s")
        assert "no space left" in user.warnings and "unsaved" in user.sees


async def test_an_unexpected_error_keeps_the_draft_and_names_the_log(
    running, sample_path, monkeypatch
):
    with pytest.raises(ZeroDivisionError):
        async with running(sample_path) as user:
            await user.press("ctrl+n")
            monkeypatch.setattr("tui.screens.editor.set_title", lambda *_: 1 / 0)
            await user.pilot.press("ž")
            await user.app._exception_event.wait()
    assert "draft is kept" in user.app.finish() and "fichier-errors.log" in user.app.finish()
    monkeypatch.undo()


async def test_retire_undo_and_restore(running, sample_path):
    async with running(sample_path) as user:
        await user.type("cohobant")
        await user.press("ctrl+r")
        assert "0 fiches" in user.sees
        await user.press("ctrl+z")
        assert "1 fiche" in user.sees
        await user.press("ctrl+y")
        assert "1 retired fiche matches: add is:retired" in user.sees
        await user.type(" is:retired")
        assert "Retired" in user.sees
        await user.press("ctrl+r")
    assert "cohobant" in [entry.title() for entry in Lexicon(sample_path)]


async def test_russian_can_be_added_from_the_editor(running, sample_path):
    async with running(sample_path) as user:
        await user.press("ctrl+n", "ctrl+l")
        await user.type("Russian")
        await user.press("enter", "escape", *["tab"] * 5)
        await user.type("мост")
        await user.press("ctrl+s")
    assert list(Lexicon(sample_path))[-1].texts("ru") == ["мост"]


async def test_a_second_instance_is_read_only_and_says_so(running, sample):
    async with running(sample.path) as user:
        assert "locked by" in user.warnings
        await user.press("ctrl+n")
        assert "New fiche" not in user.sees and "read-only" in user.app.status.caption


async def test_a_damaged_file_is_refused_on_screen(running, path):
    path.write_text('{"other": 1}')
    async with running(path) as user:
        assert "not a Fichier lexicon" in user.sees


async def test_one_key_picks_a_side_of_a_conflict(running, path):
    with Lexicon(path, write=True) as lexicon:
        conflict = {"path": ["note"], "ours": "mine", "theirs": "yours"}
        lexicon.save(replace(fiche("a", fr="pont"), note="mine", conflicts=(conflict,)))
    async with running(path) as user:
        assert "> yours  theirs" in user.sees
        await user.press(">")
    assert (Lexicon(path)["a"].note, Lexicon(path)["a"].conflicts) == ("yours", ())


async def test_a_column_is_corrected_before_import_and_the_view_is_exported(running, path):
    Path("list.txt").write_text("bridge\tpont\narch\tarc\n")
    async with running(path) as user:
        await user.press("i")
        await user.type("list.txt")
        await user.press("enter")
        await user.type("en, de")
        await user.press("tab", "tab", "down", "enter")
        await user.type("French term")
        await user.press("enter", "ctrl+s", "escape", *"pont", "ctrl+e", "ctrl+s")
    text = Path("lexicon.tbx").read_text("utf-8")
    assert 'xml:lang="fr"' in text and "pont" in text and "arch" not in text


async def test_keys_that_arrive_together_are_handled_in_order(running, path):
    keys = ["ctrl+n", *"chaise", "tab", *"Stuhl", "ctrl+n", *"table", "enter", *"Tisch", "ctrl+s"]
    async with running(path) as user:
        await user.press("e")
        for key in keys:
            user.app.post_message(events.Key(key, key if len(key) == 1 else None))
        await user.settle()
    assert [entry.texts("fr") + entry.texts("de") for entry in Lexicon(path)] == [
        ["chaise", "Stuhl"],
        ["table", "Tisch"],
    ]


async def test_undo_in_the_editor_takes_back_typing_and_never_the_last_fiche(running, path):
    async with running(path) as user:
        await user.press("e", "ctrl+n", "a", "ctrl+n", *"un", "space", *"os", "ctrl+z")
        assert user.app.editor.draft.line("fr") == "un"
        await user.press("ctrl+z", "ctrl+z")
    assert len(Lexicon(path)) == 1


async def test_the_same_fiche_is_not_entered_twice_without_a_question(running, sample_path):
    size = len(Lexicon(sample_path))
    async with running(sample_path) as user:
        await user.press("ctrl+n")
        await user.type("Englobant")
        await user.press("ctrl+s")
        assert "Save anyway" in user.sees and len(Lexicon(sample_path)) == size
        await user.press("s")
        assert "fr  Englobant" in user.sees and len(Lexicon(sample_path)) == size + 1


async def test_a_remedy_shows_at_once_and_is_undone_by_one_key(running, sample_path):
    async with running(sample_path) as user:
        await user.press("ctrl+n")
        await user.type("engerbant")
        await user.press("ctrl+d")
        assert "collides" not in user.sees
        await user.press("ctrl+z")
        assert "collides with englobant" in user.sees
