"""Going back through the steps, and through the versions of a fiche."""

import pytest

from lexicon import FichierError
from sessions import history
from sessions.tasks.importing import undo_import
from sessions.workbench import Workbench
from tests.support import (
    amend,
    edited_copy,
    fiche,
    fill,
    imported,
    save,
    written,
)


def test_undo_goes_further_back_each_time_and_passes_over_a_colleagues_work(bench, tmp_path):
    fill(bench, fiche("a", fr="pont"))
    imported(bench, "id,fr\nb,arc\n")
    amend(bench, "a", note="mine")
    undo_import(bench)
    bench.fold()
    their_file = edited_copy(
        bench.path, tmp_path / "t.json", lambda b: amend(b, "a", source="theirs")
    )
    their_file.replace(bench.path)
    bench.refresh()
    assert history.undo_last(bench).label == "save pont"
    assert (bench.view["a"].note, bench.view["a"].source) == ("", "theirs")
    assert [str(spared) for spared in history.undo_last(bench).spared] == [
        "pont (a): changed since, so it stays"
    ]
    with pytest.raises(FichierError, match="left to undo"):
        history.undo_last(bench)


def test_a_step_stands_again_once_its_undo_is_undone(bench):
    save(bench, fiche(fr="pont"))
    for turn in (bench.undo, bench.redo, bench.undo, bench.redo):
        turn()
        summaries = bench.steps.summaries()
        assert summaries[-1].stands == bool(len(bench.view))
        assert all(stands == bench.steps.stands(step.id) for step, _, stands in summaries)


def test_versions_include_those_that_came_while_the_lexicon_was_closed(path, tmp_path):
    written(path, fiche("a", fr="pont"))
    edited_copy(path, tmp_path / "t.json", lambda b: amend(b, "a", note="pulled")).replace(path)
    with Workbench(path, write=True) as bench:
        amend(bench, "a", note="mine")
        bench.undo()
        versions = history.versions_of(bench, "a")
        assert [(version.fiche.note, version.label) for version in versions] == [
            ("pulled", "undo save pont"),
            ("mine", "save pont"),
            ("pulled", ""),
            ("", "fill"),
        ]
        bench.apply(history.restore_version(versions[1].fiche))
        assert bench.view["a"].note == "mine"


def test_a_reader_knows_the_steps_that_are_still_in_the_journal(bench):
    fill(bench, fiche("a", fr="pont"))
    amend(bench, "a", note="new")
    reader = Workbench(bench.path)
    assert [version.label for version in history.versions_of(reader, "a")] == ["save pont", "fill"]
    latest = reader.steps.summaries()[0].step
    assert history.touched_by(reader, latest.id)[0].differences() == [("note", "", "new")]
