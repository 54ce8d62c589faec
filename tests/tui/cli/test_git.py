"""Sharing through git, with real repositories."""

import shutil
import subprocess
from dataclasses import replace
from pathlib import Path

import pytest

from lexicon.store import Lexicon
from lexicon.store.lineage import MOST_EDITS
from sessions import edits
from sessions.workbench import Workbench
from tests.support import COMMAND, amend, contents, fiche, fill, stored, written

pytestmark = pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")


def git(folder, *arguments, succeeds=True):
    done = subprocess.run(["git", *arguments], cwd=folder, capture_output=True, encoding="utf-8")
    assert (done.returncode == 0) == succeeds, done.stdout + done.stderr
    return done.stdout


def identify(folder, name):
    git(folder, "config", "user.name", name)
    git(folder, "config", "user.email", "test@example.org")


def commit(path, edit):
    with Workbench(path, write=True) as bench:
        edit(bench)
    git(path.parent, "commit", "-am", "work")


@pytest.fixture
def clones(tmp_path):
    """The lexicon of the clone that has the driver, and of one that has not."""
    git(tmp_path, "init", "-b", "main", "first")
    identify(tmp_path / "first", "first")
    base = replace(fiche("a", fr="pont | poutr"), note="doubtful")
    first = written(tmp_path / "first/l.json", base, fiche("b", fr="arc"))
    subprocess.run([*COMMAND, "-l", first, "git-setup"], check=True)
    git(first.parent, "add", "-A")
    git(first.parent, "commit", "-m", "start")
    git(tmp_path, "clone", "first", "second")
    identify(tmp_path / "second", "second")
    return first, tmp_path / "second/l.json"


@pytest.fixture
def diverged(clones):
    """The first clone deletes a term and a note and adds a fiche. The second adds a source."""
    first, second = clones
    commit(first, lambda bench: fill(bench, fiche("a", fr="pont"), fiche("c", fr="pile")))
    commit(second, lambda bench: amend(bench, "a", source="mine"))
    return second


def pull(path, succeeds=False):
    git(path.parent, "pull", "--no-rebase", "--no-edit", succeeds=succeeds)
    return path


def is_merged(path):
    view = stored(path)
    seen = view["a"].texts("fr"), view["a"].note, view["a"].source, view["a"].conflicts, len(view)
    return seen == (["pont"], "", "mine", (), 3)


def test_a_merge_without_the_driver_is_noticed_and_finished_from_gits_stages(diverged, run):
    refused = run("-l", pull(diverged), "search", "pont")
    assert refused.code == 1 and "`fichier merge`" in refused.err
    assert "git commit" in run("-l", diverged, "merge").out
    assert is_merged(diverged)
    git(diverged.parent, "commit", "--no-edit")
    assert "merge %O %A %B" in git(diverged.parent, "config", "merge.fichier.driver")
    assert "no unfinished merge" in run("-l", diverged, "merge").err


@pytest.mark.parametrize("side", ["--ours", "--theirs"])
def test_one_side_alone_is_noticed_too_and_work_done_in_it_is_kept(diverged, run, side):
    git(pull(diverged).parent, "checkout", side, "l.json")
    added = run("-l", diverged, "add", "--term", "fr=culée", "--json")
    assert added.code == 0 and "`fichier merge`" in added.err
    run("-l", diverged, "merge")
    with Lexicon(diverged, write=True) as lexicon:
        lexicon.retire(added.records[0]["id"])
    assert is_merged(diverged)


async def test_the_application_offers_the_merge_on_opening(diverged, running):
    async with running(pull(diverged)) as user:
        assert "git could not merge l.json" in user.sees
        await user.press("o")
        assert "cannot be opened as it is" in user.sees
        await user.press("m")
        assert "3 fiches" in user.sees and "git commit" in user.warnings
    assert is_merged(diverged)


async def test_and_when_git_stops_while_it_is_open(diverged, running):
    async with running(diverged) as user:
        assert "fichier git-setup" in user.warnings
        pull(diverged)
        await user.wait_for_file()
        await user.press("ctrl+r", "escape")
        await user.wait_for_file()
        assert "3 fiches" in user.sees and not user.app.status.trouble
    assert is_merged(diverged)


@pytest.mark.parametrize("ancestor", ["in git", "between the markers"])
def test_recover_brings_no_deleted_text_back(diverged, run, ancestor):
    git(
        diverged.parent,
        "config",
        "merge.conflictStyle",
        "merge" if ancestor == "in git" else "diff3",
    )
    damaged = pull(diverged) if ancestor == "in git" else shutil.copy(pull(diverged), "copy.json")
    assert "Could not read" not in run("recover", damaged, "-o", "new.json").out
    assert is_merged(Path("new.json"))


def test_with_no_ancestor_recover_flags_what_only_one_side_has(diverged, run):
    git(diverged.parent, "config", "merge.conflictStyle", "merge")
    said = run("recover", shutil.copy(pull(diverged), "copy.json"), "-o", "new.json").out
    assert "1 record in conflict" in said and "Could not read" not in said
    view = stored(Path("new.json"))
    flagged = {conflict["path"][-1] for conflict in view["a"].conflicts}
    assert (flagged, len(view)) == ({"poutr", "note", "source"}, 3)


def test_a_damaged_old_version_does_not_end_the_log(clones):
    first, _ = clones
    sound = first.read_bytes()
    for data in (sound.replace(b'"arc"', b'"arc'), b"\xff no lexicon", sound):
        first.write_bytes(data)
        git(first.parent, "commit", "-am", "by hand")
    log = git(first.parent, "log", "-p")
    assert "+! this version is damaged at line 15" in log and "    start" in log


async def test_after_a_rebase_each_side_of_a_conflict_is_named_by_its_author(clones, running):
    first, second = clones
    subprocess.run([*COMMAND, "-l", second, "git-setup"], check=True)
    commit(first, lambda bench: amend(bench, "b", note="colleague's"))
    commit(second, lambda bench: amend(bench, "b", note="my own"))
    git(second.parent, "pull", "--rebase")
    async with running(second) as user:
        assert "< colleague's  first, 20" in user.sees and "> my own  second, 20" in user.sees


def test_git_revert_still_takes_a_commit_back(clones):
    first, _ = clones
    commit(first, lambda bench: fill(bench, fiche("a", fr="pont"), fiche("c", fr="pile")))
    commit(first, lambda bench: amend(bench, "a", source="later"))
    git(first.parent, "revert", "--no-edit", "HEAD~")
    view = stored(first)
    assert (view.get("c"), view["a"].note, view["a"].source) == (None, "doubtful", "later")


@pytest.mark.parametrize("carried", ["picked", "stashed"])
def test_an_edit_carried_to_another_branch_does_not_stand_for_those_before_it(clones, carried):
    path, folder = clones[0], clones[0].parent
    git(folder, "checkout", "-b", "side")
    commit(path, lambda bench: amend(bench, "b", source="ISO 123"))
    with Workbench(path, write=True) as bench:
        amend(bench, "b", note="checked")
    git(folder, *(["commit", "-am", "note"] if carried == "picked" else ["stash"]))
    git(folder, "checkout", "main")
    git(folder, *(["cherry-pick", "side"] if carried == "picked" else ["stash", "pop"]))
    git(folder, "commit", "--allow-empty", "-am", "carried")
    assert (stored(path)["b"].source, stored(path)["b"].note) == ("", "checked")
    git(folder, "merge", "--no-edit", "side")
    merged = stored(path)["b"]
    assert (merged.source, merged.note, merged.conflicts) == ("ISO 123", "checked", ())


def test_an_edit_outlives_more_edits_on_the_other_side_than_a_record_lists(clones):
    first, second = clones
    commit(second, lambda bench: amend(bench, "b", source="ISO 123"))
    commit(first, lambda bench: [amend(bench, "b", note=f"n{n}") for n in range(MOST_EDITS + 1)])
    git(first.parent, "pull", "--no-rebase", "--no-edit", second.parent, "main")
    assert (stored(first)["b"].source, stored(first)["b"].note) == ("ISO 123", f"n{MOST_EDITS}")


def test_a_merge_that_fichier_finishes_is_a_step(diverged, run):
    before = contents(stored(diverged))
    run("-l", pull(diverged), "merge")
    with Workbench(diverged, write=True) as bench:
        step = bench.steps.latest()
        assert (step.label, step.author) == ("git merge", "first, second")
        bench.apply(edits.revert(step))
        assert contents(bench.view) == before
