"""The file is replaced while it is open."""

import logging
import shutil
from dataclasses import replace

import pytest

from lexicon import FichierError
from lexicon.ruling import Ruling, RulingKind
from lexicon.store import Lexicon
from lexicon.store.backups import backups_of
from lexicon.store.lineage import MOST_EDITS
from lexicon.store.readable import readable_lines
from lexicon.store.recover import recover
from lexicon.store.step import StepKind
from sessions import edits
from sessions.tasks.importing import undo_import
from sessions.workbench import Workbench
from tests.support import (
    amend,
    contents,
    fiche,
    fill,
    imported,
    kill,
    put_over,
    save,
    stored,
    written,
)


@pytest.fixture
def yesterday(bench, path):
    """The file before a day's work, which is then done and folded in."""
    fill(bench, fiche("a", fr="pont | poutr"), fiche("b", fr="arc"))
    bench.apply(edits.rule(lehr := Ruling("de", "lehr", RulingKind.LEFT)))
    bench.fold()
    data = path.read_bytes()
    fill(bench, replace(fiche("a", fr="pont"), note="today"), fiche("c", fr="pile"))
    for edit in (edits.retire(bench.view["b"]), edits.withdraw(lehr), edits.adopt("fr", (1,))):
        bench.apply(edit)
    bench.fold()
    return data


@pytest.fixture
def colleague(tmp_path, path):
    def colleague():
        return Workbench(shutil.copy(path, tmp_path / "theirs.json"), write=True)

    return colleague


def send(colleague, bench):
    colleague.fold()
    put_over(bench.path, colleague.path.read_bytes())
    bench.refresh()


@pytest.mark.parametrize("end", [Workbench.close, kill])
def test_a_stale_copy_takes_nothing_back_and_what_was_held_is_backed_up(
    bench, yesterday, path, end
):
    today = contents(bench.view)
    put_over(path, yesterday)
    bench.refresh()
    assert (contents(bench.view), len(bench.setback.changes)) == (today, 5)
    assert contents(stored(bench.setback.backup)) == today and bench.setback.backup in backups_of(
        path
    )
    assert not bench.fold() and path.read_bytes() == yesterday
    end(bench)
    assert contents(stored(path)) == today


def test_a_program_is_told_through_the_log_even_of_work_from_an_earlier_run(
    bench, yesterday, path, caplog
):
    today = contents(bench.view)
    bench.close()
    with caplog.at_level(logging.WARNING), Lexicon(path, write=True):
        put_over(path, yesterday)
    assert "older in 5 records" in caplog.text
    assert contents(stored(path)) == today


def test_the_older_file_can_be_taken_and_is_then_left_byte_for_byte(bench, yesterday, path):
    put_over(path, yesterday)
    bench.refresh()
    bench.take_file()
    assert bench.view["a"].texts("fr") == ["pont", "poutr"] and bench.view.get("c") is None
    bench.close()
    assert path.read_bytes() == yesterday


def test_a_save_that_met_the_older_file_stays_when_that_file_is_taken(bench, yesterday, path):
    put_over(path, yesterday)
    save(bench, fiche("d", fr="culée"))
    bench.take_file()
    kill(bench)
    assert [entry.id for entry in stored(path)] == ["a", "b", "d"]


def test_nothing_is_asked_if_the_newer_file_comes_back_or_only_the_journal_was_ahead(
    bench, yesterday, path
):
    today = path.read_bytes()
    for data in (yesterday, today):
        put_over(path, data)
        bench.refresh()
    assert bench.setback is None
    amend(bench, "a", note="later")
    put_over(path, today)
    bench.refresh()
    assert (bench.setback, bench.view["a"].note) == (None, "later")


def test_a_colleagues_undo_of_an_import_and_of_a_scheme_arrives(bench, colleague):
    bench.apply(edits.adopt("fr", (1,)))
    save(bench, fiche("a", fr="pont"))
    bench.fold()
    before = contents(bench.view)
    with colleague() as other:
        imported(other, "id,fr,ru\na,pont,мост\nb,arc,арка\n")
        other.apply(edits.adopt("fr", (2,)))
        send(other, bench)
        middle = other.path.read_bytes()
        assert (len(bench.view), bench.view.scheme("fr")) == (2, (2,))
        other.undo()
        undo_import(other)
        send(other, bench)
    assert (contents(bench.view), bench.setback) == (before, None)
    assert bench.steps.latest().kind == StepKind.ARRIVAL
    put_over(bench.path, middle)
    bench.close()
    assert contents(stored(bench.path)) == before


def test_a_scheme_that_we_adopted_can_be_set_back_by_a_colleague(bench, colleague):
    for scheme in ((1,), (2,)):
        bench.apply(edits.adopt("fr", scheme))
    bench.fold()
    with colleague() as other:
        other.apply(edits.adopt("fr", (1,)))
        send(other, bench)
    assert (bench.view.scheme("fr"), bench.view.disputed()) == ((1,), [])


def test_a_removal_never_beats_an_edit_in_silence_and_its_language_stays(bench, colleague):
    imported(bench, "id,fr,ru\na,pont,мост\n")
    bench.fold()
    with colleague() as other:
        amend(other, "a", note="theirs")
        undo_import(bench)
        send(other, bench)
    assert [conflict["path"] for conflict in bench.view["a"].conflicts] == [["retired"]]
    assert "ru" in bench.view.shown_languages()


def test_a_colleague_whose_clock_is_behind_is_still_newer(bench, colleague, monkeypatch):
    save(bench, fiche("a", fr="pont"))
    bench.fold()
    monkeypatch.setattr("lexicon.store.transaction.now", lambda: "2001-01-01T00:00:00.000000Z")
    with colleague() as other:
        amend(other, "a", note="theirs")
        send(other, bench)
    assert (bench.view["a"].note, bench.setback) == ("theirs", None)


def test_more_edits_than_a_record_lists_still_tell_newer_from_older(bench, colleague, path):
    save(bench, fiche("a", fr="pont"))
    bench.fold()
    first = path.read_bytes()
    with colleague() as other:
        for number in range(MOST_EDITS + 5):
            last = amend(other, "a", note=str(number))
        send(other, bench)
    assert (bench.view["a"], bench.setback) == (last, None)
    put_over(path, first)
    bench.refresh()
    assert bench.view["a"] == last


@pytest.mark.parametrize("saved_since", [False, True])
def test_an_edit_by_hand_is_taken_even_from_an_editor_that_had_an_older_file(
    bench, path, saved_since
):
    save(bench, fiche("a", fr="pnot"))
    bench.fold()
    corrected = path.read_bytes().replace(b"pnot", b"pont")
    if saved_since:
        amend(bench, "a", note="n")
        bench.fold()
    put_over(path, corrected)
    bench.close()
    result = stored(path)["a"]
    assert (result.title(), bool(result.note), result.conflicts) == ("pont", saved_since, ())


def test_two_concepts_under_one_id_come_apart_alike_for_both_colleagues(bench, colleague):
    save(bench, fiche("a", fr="pont"))
    bench.fold()
    with colleague() as other:
        save(bench, fiche("1", fr="arc"))
        save(other, fiche("1", fr="pile"))
        for sender, receiver in ((other, bench), (bench, other), (other, bench)):
            sender.keep_newer()
            send(sender, receiver)
        assert contents(bench.view) == contents(other.view)
    assert sorted(entry.title() for entry in bench.view) == ["arc", "pile", "pont"]


def test_what_was_held_is_backed_up_when_half_a_file_arrives(path):
    written(path, *(fiche(f"f{number}", fr=f"terme {number}") for number in range(6)))
    bench = Workbench(path, write=True)
    put_over(path, path.read_bytes()[:500])
    save(bench, fiche("new", fr="câble"))
    with pytest.raises(FichierError, match=r"(?s)end of the file is missing.*copy this over it"):
        bench.close()
    newest, at_first_sight = map(stored, backups_of(path)[:2])
    assert (len(newest), len(at_first_sight)) == (7, 6)
    assert recover(path, path.with_name("part.json")).cut_short


def test_a_lexicon_saved_as_utf_16_reads_like_a_clean_one(path):
    before = contents(stored(written(path, fiche(fr="œuvre"))))
    path.write_text(path.read_text("utf-8"), "utf-16")
    assert contents(stored(path)) == before


@pytest.mark.parametrize("cut", [0, 1])
def test_a_damaged_lexicon_in_utf_16_is_named_as_damaged_and_recovered(path, cut):
    text = written(path, fiche("a", fr="pont"), fiche("b", fr="œuvre")).read_text("utf-8")
    data = text.replace('"pont"', "pont").encode("utf-16")
    path.write_bytes(data[: len(data) - cut])
    with pytest.raises(FichierError, match="recover"):
        stored(path)
    assert "b  fr: œuvre" in list(readable_lines(path))
    found = recover(path, path.with_name("new.json"))
    assert (found.fiches, found.cut_short) == (1, False)


def test_half_a_character_in_utf_16_is_refused_and_not_replaced(path):
    text = written(path, fiche(fr="pont")).read_text("utf-8")
    path.write_bytes(text.replace("pont", "p\ud83dnt").encode("utf-16", "surrogatepass"))
    with pytest.raises(FichierError):
        stored(path)
