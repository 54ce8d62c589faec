"""Transactions, the steps that they give, and taking those back."""

import shutil
import threading
from dataclasses import replace
from pathlib import Path

import pytest

from lexicon import FichierError
from lexicon.store import Lexicon
from lexicon.store.backups import backups_of
from lexicon.store.step import StepKind
from lexicon.store.work_folder import named_after
from sessions import edits
from sessions.tasks.importing import undo_import
from sessions.workbench import Workbench
from tests.support import amend, contents, fiche, imported, kill, save, stored, written


def test_writes_in_a_transaction_build_on_each_other_and_reading_shows_the_state_before(lexicon):
    before = lexicon.save(fiche("a", fr="pont"))
    with lexicon.transaction("both"):
        lexicon.save(replace(before, note="kept"))
        lexicon.retire("a")
        assert lexicon["a"] == before
    assert (lexicon["a"].note, lexicon["a"].retired) == ("kept", True)
    assert (lexicon.undo(), lexicon["a"]) == ("both", before)


def test_retiring_and_restoring_in_one_transaction_changes_nothing(lexicon):
    before = lexicon.save(fiche("a", fr="pont"))
    with lexicon.transaction("there and back"):
        lexicon.retire("a")
        lexicon.restore("a")
    assert (lexicon["a"], lexicon.undo()) == (before, "save pont")


def test_a_fiche_can_be_retired_in_the_transaction_that_made_it(lexicon):
    with lexicon.transaction("both"):
        made = lexicon.save(fiche(fr="pont"))
        lexicon.retire(made.id)
    assert (lexicon[made.id].retired, lexicon[made.id].created) == (True, made.created)
    with pytest.raises(KeyError):
        lexicon.retire("unknown")


def test_an_inner_block_that_fails_leaves_nothing_and_the_outer_goes_on(lexicon):
    with lexicon.transaction("outer"):
        lexicon.save(fiche("a", fr="pont"))
        with pytest.raises(KeyError), lexicon.transaction("inner"):
            lexicon.retire("a")
            lexicon.save(fiche("b", fr="arc"))
            lexicon.retire("unknown")
    assert [entry.id for entry in lexicon] == ["a"]


def test_reading_never_waits_for_a_write(bench):
    save(bench, fiche("a", fr="pont"))
    seen = []

    def make(transaction):
        transaction.save(fiche("b", fr="arc"))
        reader = threading.Thread(
            target=lambda: seen.extend([len(bench.view), bench.view.rulings("fr")])
        )
        reader.start()
        reader.join(30)
        assert seen == [1, ()]

    bench.apply(edits.Edit("slow", make))


@pytest.mark.parametrize("end", [Workbench.close, kill])
def test_a_step_outlives_the_run_but_undo_does_not_reach_it(path, end):
    bench = Workbench(written(path, fiche("a", fr="pont")), write=True)
    before = bench.view["a"]
    after = amend(bench, "a", note="n")
    end(bench)
    with Workbench(path, write=True) as bench:
        step = bench.steps.latest()
        (change,) = step.changes
        assert (step.label, step.author) == ("save pont", after.changed_by)
        assert before.changed < step.time <= after.changed
        assert [change.before.document(), change.after.document()] == [
            before.to_json(),
            after.to_json(),
        ]
        assert bench.undo() is None
        bench.apply(edits.revert(step))
    assert stored(path)["a"] == before


def test_a_revert_spares_later_work_and_says_what(bench):
    save(bench, fiche("a", fr="pont"))
    imported(bench, "id,subject,note,fr\na,s,theirs,pont\nb,,,arc\nc,,,pile\n")
    amend(bench, "a", note="mine")
    amend(bench, "b", source="mine")
    reverted = undo_import(bench)
    assert list(map(str, reverted.spared)) == [
        "arc (b): changed since, so it stays",
        "pont (a): later changes stay (note)",
    ]
    assert [entry.id for entry in bench.view] == ["a", "b"]
    assert (bench.view["a"].subjects, bench.view["a"].note, bench.view["a"].conflicts) == (
        (),
        "mine",
        (),
    )


def test_a_revert_brings_back_nothing_that_was_retired_or_removed_since(bench):
    made = bench.apply(edits.save(fiche("a", fr="pont"))).step
    noted = bench.apply(edits.save(replace(bench.view["a"], note="n"))).step
    retired = bench.apply(edits.retire(bench.view["a"])).step
    bench.apply(edits.revert(noted))
    assert (bench.view["a"].retired, bench.view["a"].note) == (True, "")
    for step in (retired, made):
        bench.apply(edits.revert(step))
    (spared,) = bench.apply(edits.revert(noted)).result.spared
    assert (bench.view.get("a"), spared.why) == (None, "removed since, and not brought back")


def test_undo_import_keeps_a_language_that_other_fiches_have_come_to_use(bench):
    imported(bench, "fr,ru,pl\npont,мост,most\n")
    save(bench, fiche("mine", ru="арка"))
    assert [spared.name for spared in undo_import(bench).spared] == ["Russian"]
    assert bench.view.shown_languages() == ["fr", "de", "it", "nl", "en", "ru"]


def test_an_import_that_was_undone_and_redone_can_be_taken_back_again(bench):
    imported(bench, "fr\npont\n")
    bench.undo()
    with pytest.raises(FichierError, match="no import"):
        undo_import(bench)
    bench.redo()
    assert (undo_import(bench).changed, len(bench.view)) == (1, 0)


def test_old_steps_expire_but_never_the_last_import(bench, monkeypatch):
    monkeypatch.setattr("lexicon.store.step_log.KEPT_STEPS", 3)
    imported(bench, "id,fr\na,pont\n")
    for number in range(6):
        save(bench, fiche("b", fr=f"mot {number}"))
    kept = {version.heading.title("fr") for version in bench.steps.versions("fiches", "b")}
    assert kept == {"mot 2", "mot 3", "mot 4", "mot 5"}
    assert bench.steps.latest(StepKind.IMPORT).label == "import imported.csv"


def test_damaged_steps_are_set_aside_and_stop_no_save(path):
    with Workbench(written(path, fiche("a", fr="pont")), write=True) as bench:
        (bench.work_folder / "steps.sqlite").write_bytes(b"not a database" * 100)
        amend(bench, "a", note="n")
    assert "was damaged" in bench.news()[0]
    assert Workbench(path).steps.latest().label == "save pont"


@pytest.fixture
def worked_on(tmp_path):
    """A lexicon with a backup and an import, in a folder of its own."""
    (tmp_path / "first").mkdir()
    with Workbench(written(tmp_path / "first/l.json", fiche("a", fr="pont")), write=True) as bench:
        imported(bench, "fr\narc\n")
    return bench.path


@pytest.mark.parametrize("successor", [False, True])
def test_backups_and_steps_follow_a_lexicon_that_is_moved(worked_on, tmp_path, successor):
    names = [backup.name for backup in backups_of(worked_on)]
    moved = worked_on.parent.rename(tmp_path / "second") / "l.json"
    if successor:
        worked_on.parent.mkdir()
        written(worked_on, fiche("other", fr="zinc"))
    assert [backup.name for backup in backups_of(moved)] == names != []
    with Workbench(moved, write=True) as bench:
        undo_import(bench)
    assert [entry.id for entry in Lexicon(moved)] == ["a"]


def test_a_copy_has_its_own_steps_and_a_backup_takes_nobodys(worked_on, tmp_path):
    with Workbench(shutil.copy(worked_on, tmp_path / "copy.json"), write=True) as copy:
        assert copy.steps.latest() is None
        imported(copy, "fr\npile\n")
    aside = worked_on.rename(tmp_path / "aside")
    Lexicon(backups_of(worked_on)[0], write=True).close()
    with Workbench(aside.rename(worked_on), write=True) as bench:
        undo_import(bench)
    assert (len(stored(worked_on)), len(stored(copy.path))) == (1, 3)


def test_the_backups_of_a_deleted_lexicon_are_still_listed_when_a_new_one_takes_its_place(
    worked_on,
):
    earlier = [contents(stored(backup)) for backup in backups_of(worked_on)]
    worked_on.unlink()
    written(worked_on, fiche(fr="zinc"))
    assert [contents(stored(backup)) for backup in backups_of(worked_on)][
        -len(earlier) :
    ] == earlier


@pytest.mark.parametrize("copy_was_opened", [False, True])
def test_a_lexicon_and_its_copy_keep_their_own_steps_when_their_folder_is_renamed(
    worked_on, tmp_path, copy_was_opened
):
    copy = Path(shutil.copy(worked_on, worked_on.with_name("copy.json")))
    if copy_was_opened:
        written(copy, fiche(fr="pile"))
    moved = worked_on.parent.rename(tmp_path / "second")
    names = ["l.json", "copy.json"] if copy_was_opened else ["copy.json", "l.json"]
    latest = {}
    for name in names:
        with Workbench(moved / name, write=True) as bench:
            latest[name] = bench.steps.latest() and bench.steps.latest().label
    assert latest == {
        "l.json": "import imported.csv",
        "copy.json": "fill" if copy_was_opened else None,
    }


def test_reading_a_lexicon_is_enough_for_the_first_releases_folder_to_follow_it(
    worked_on, tmp_path
):
    (named_after(worked_on) / "owner.json").unlink()
    names = [backup.name for backup in backups_of(worked_on)]
    stored(worked_on)
    moved = worked_on.parent.rename(tmp_path / "second") / "l.json"
    assert [backup.name for backup in backups_of(moved)] == names != []


def test_a_revert_leaves_a_later_conflict_for_the_user_to_settle(bench):
    save(bench, fiche("a", fr="pont"))
    imported(bench, "id,subject,fr\na,bridges,pont\n")
    conflict = {"path": ["note"], "ours": "wooden", "theirs": "of steel"}
    amend(bench, "a", note="wooden", conflicts=(conflict,))
    undo_import(bench)
    assert (bench.view["a"].subjects, bench.view["a"].conflicts) == ((), (conflict,))
