import shutil
import subprocess
from dataclasses import replace

import pytest

from lexicon import Fiche, FichierError, Section, Term
from lexicon.ruling import Ruling, RulingKind
from lexicon.store import Lexicon
from lexicon.store.field_merge import merge_documents, resolve
from lexicon.store.git import merge_files
from lexicon.store.view import Overlay
from sessions import edits
from sessions.workbench import Workbench
from tests.support import (
    COMMAND,
    amend,
    contents,
    edited_copy,
    fiche,
    fill,
    save,
    stored,
    written,
)

BASE = fiche("a", "bridges", fr="pont", de="Brücke")


def merged(ours, theirs):
    return Fiche.from_json(merge_documents(BASE.to_json(), ours.to_json(), theirs.to_json()))


def french(*terms):
    return BASE.with_section("fr", Section(terms))


def chosen(result, side):
    return Fiche.from_json(resolve(result.to_json(), side))


def test_changes_to_different_fields_both_land():
    ours = replace(french(Term("pont", gender="m"), Term("viaduc")), subjects=("bridges", "steel"))
    theirs = replace(french(Term("Pont"), Term("passerelle")), note="n", subjects=("roads",))
    result = merged(ours, theirs)
    assert result.terms("fr") == (Term("Pont", gender="m"), Term("viaduc"), Term("passerelle"))
    assert (result.note, result.subjects, result.conflicts) == ("n", ("steel", "roads"), ())


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (replace(BASE, note="one"), replace(BASE, note="two")),
        (french(Term("ponts")), french(Term("pontage"))),
        (french(Term("pont", gender="m")), french(Term("pont", gender="f"))),
    ],
)
def test_a_true_conflict_keeps_both_values_until_one_is_chosen(ours, theirs):
    result = merged(ours, theirs)
    assert len(result.conflicts) == 1
    assert (chosen(result, "ours"), chosen(result, "theirs")) == (ours, theirs)


def test_retiring_never_beats_an_edit_in_silence():
    retired, edited = replace(BASE, retired=True), replace(BASE, note="n")
    for result in (merged(retired, edited), merged(edited, retired)):
        assert (result.retired, result.note, len(result.conflicts)) == (False, "n", 1)
    assert chosen(merged(retired, edited), "ours").retired
    assert merged(retired, BASE).retired


def test_removing_a_term_does_not_beat_an_edit_of_it():
    result = merged(french(), french(Term("pont", note="n")))
    assert (result.texts("fr"), chosen(result, "ours").texts("fr")) == (["pont"], [])


@pytest.fixture
def base(tmp_path):
    return written(tmp_path / "base.json", BASE)


def test_rulings_and_schemes_merge_and_an_id_taken_twice_keeps_both_fiches(base, tmp_path):
    def side(scheme, ruling, term):
        made = edits.adopt("fr", scheme), edits.rule(ruling), edits.save(fiche("1", fr=term))
        return lambda bench: list(map(bench.apply, made))

    ours = edited_copy(
        base, tmp_path / "o.json", side((1,), Ruling("de", "mitgift", RulingKind.WHOLE), "arc")
    )
    their_file = edited_copy(
        base, tmp_path / "t.json", side((2,), Ruling("de", "lehr", RulingKind.LEFT), "pile")
    )
    assert merge_files(base, ours, their_file) == 1
    result = stored(ours)
    assert sorted(entry.title() for entry in result) == ["arc", "pile", "pont"]
    assert {ruling.form for ruling in result.rulings("de")} == {"mitgift", "lehr"}
    (conflict,) = result.disputed()[0][1]["conflicts"]
    assert (conflict["path"], conflict["ours"], conflict["theirs"]) == (["value"], [1], [2])


@pytest.mark.parametrize("moment", ["open", "folded", "crashed"])
def test_a_file_replaced_by_others_is_merged_and_neither_side_is_lost(base, path, tmp_path, moment):
    their_file = edited_copy(
        base,
        tmp_path / "t.json",
        lambda other: fill(other, replace(BASE, note="n"), fiche("t", fr="arc")),
    )
    bench = Workbench(shutil.copy(base, path), write=True)
    fill(bench, replace(BASE, source="s"), fiche("o", fr="pile"))
    if moment == "crashed":
        shutil.copy(f"{path}.journal", f"{their_file}.journal")
        path = their_file
    else:
        assert moment == "open" or bench.fold()
        their_file.replace(path)
    bench.close()
    result = stored(path)
    assert {entry.id for entry in result} == {"a", "o", "t"}
    assert (result["a"].note, result["a"].source, result["a"].conflicts) == ("n", "s", ())


def test_a_file_damaged_while_open_is_not_overwritten_and_saves_go_on(base):
    lexicon, sound = Lexicon(base, write=True), base.read_bytes()
    base.write_bytes(sound[:-20])
    lexicon.save(fiche("b", fr="arc"))
    with pytest.raises(FichierError, match="damaged"):
        lexicon.close()
    assert base.read_bytes() == sound[:-20]
    base.write_bytes(sound)
    assert len(Lexicon(base)) == 2


def test_an_edit_keeps_what_happened_to_the_fiche_meanwhile(bench):
    opened = save(bench, BASE)
    amend(bench, "a", note="meanwhile")
    saved = bench.apply(edits.save_draft(opened, Overlay(replace(opened, source="mine")))).result
    assert (saved.note, saved.source) == ("meanwhile", "mine")


@pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")
def test_two_clones_add_and_edit_a_hundred_fiches_each_and_end_the_same(tmp_path):
    def git(folder, *arguments):
        identity = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
        done = subprocess.run(
            ["git", *identity, *arguments], cwd=folder, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    def commit(folder, edit):
        with Lexicon(folder / "our terms.json", write=True) as lexicon:
            fill(lexicon, *edit(lexicon))
        subprocess.run([*COMMAND, "-l", "our terms.json", "git-setup"], cwd=folder, check=True)
        git(folder, "add", "-A")
        git(folder, "commit", "-m", "work")

    first, second = tmp_path / "one", tmp_path / "two"
    git(tmp_path, "init", "-b", "main", "one")
    commit(first, lambda _: [fiche(f"f{n}", fr=f"mot {n}") for n in range(100)])
    git(tmp_path, "clone", "one", "two")
    for clone, field in ((first, "note"), (second, "source")):
        added = [fiche(fr=f"{field} {n}") for n in range(100)]
        commit(
            clone,
            lambda fiches, f=field, new=added: [replace(entry, **{f: f}) for entry in fiches] + new,
        )
    assert "+f7  note: note" in git(first, "show")
    git(second, "pull", "--no-rebase", "--no-edit")
    git(first, "pull", "--ff-only", "../two", "main")
    ours, theirs = (stored(clone / "our terms.json") for clone in (first, second))
    assert contents(ours) == contents(theirs)
    assert (len(ours), ours["f7"].note, ours["f7"].source) == (300, "note", "source")
    assert git(first, "ls-files").splitlines() == [".gitattributes", ".gitignore", "our terms.json"]


def test_a_colleagues_follow_up_is_taken_as_it_is(bench, path, tmp_path):
    fill(bench, fiche("a", fr="poutr | solive"))
    amend(bench, "a", note="ours")
    bench.fold()
    corrected = replace(fiche("a", fr="poutre"), note="theirs")
    edited_copy(path, tmp_path / "t.json", lambda other: save(other, corrected)).replace(path)
    bench.refresh()
    assert ([entry.unstamped() for entry in bench.view], bench.setback) == ([corrected], None)


def test_an_older_copy_cannot_take_away_a_fiche_of_an_earlier_run(base, path, tmp_path):
    edited_copy(base, path, lambda other: save(other, fiche("mine", fr="arc")))
    with Lexicon(path, write=True):
        theirs = fiche("t", fr="pile")
        edited_copy(base, tmp_path / "t.json", lambda other: save(other, theirs)).replace(path)
    assert {entry.id for entry in Lexicon(path)} == {"a", "mine", "t"}


def test_an_emptied_file_is_never_taken_for_an_empty_lexicon(base, path):
    with Lexicon(base, write=True):
        base.write_bytes(b"")
    assert len(Lexicon(base)) == 1
    path.touch()
    with pytest.raises(FichierError, match="empty file"):
        merge_files(base, base, path)
    base.write_bytes(b"")
    with pytest.raises(FichierError, match="emptied"):
        Lexicon(base)


def test_regional_twins_both_survive_a_merge():
    twins = Term("vélo", region="CH"), Term("vélo", region="BE")
    assert (
        merged(french(Term("pont"), *twins), french(Term("pont", note="n"))).terms("fr")[1:]
        == twins
    )


def test_a_merge_never_leaves_a_fiche_without_a_term():
    ours, theirs = french(), BASE.with_section("de", Section())
    result = merged(ours, theirs)
    assert (chosen(result, "ours"), chosen(result, "theirs")) == (ours, theirs)


def test_two_conflicts_on_one_term_are_both_settled():
    theirs = french(Term("pontage", note="two"))
    assert (
        chosen(chosen(merged(french(Term("ponts", note="one")), theirs), "theirs"), "theirs")
        == theirs
    )


def test_a_verdict_does_not_pass_in_silence_to_another_word():
    result = merged(french(Term("viaduc")), french(Term("pont", "deprecated")))
    assert chosen(result, "ours").terms("fr") == (Term("viaduc"),)
