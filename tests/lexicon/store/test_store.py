import json
import os
from dataclasses import replace

import pytest
from tinydb import Query, TinyDB

from lexicon import FichierError
from lexicon.ruling import Ruling, RulingKind
from lexicon.store import Lexicon
from lexicon.store.backups import KEPT, backups_of
from lexicon.store.layout import write_lexicon
from lexicon.store.recover import recover
from sessions import edits
from tests.support import contents, fiche, fill, save, written


def test_a_save_is_seen_by_a_reader_before_the_writer_closes(lexicon, path):
    lexicon.save(fiche("a", fr="pont"))
    assert Lexicon(path)["a"].texts("fr") == ["pont"]


def test_after_closing_the_file_is_complete_and_stock_tinydb_opens_it(path):
    written(path, fiche("a", fr="pont"), fiche("b", de="Brücke"))
    assert not path.with_name("lexicon.json.journal").exists()
    with TinyDB(path, encoding="utf-8") as stock:
        assert stock.table("fiches").get(Query().id == "b")["languages"]["de"]["terms"] == [
            {"text": "Brücke"}
        ]


def test_a_file_that_stock_tinydb_rewrote_still_opens_with_its_own_table(path):
    with TinyDB(written(path, fiche("a", fr="pont")), encoding="utf-8") as stock:
        stock.table("fiches").insert(fiche("b", fr="arc").to_json())
        stock.insert({"mine": 1})
    assert len(Lexicon(written(path, fiche("c", fr="pile")))) == 3
    assert json.loads(path.read_bytes())["_default"] == {"1": {"mine": 1}}


def test_changing_one_fiche_changes_one_line(path):
    before = written(path, *(fiche(f"f{n}", fr=f"mot {n}") for n in range(20))).read_bytes()
    after = written(path, fiche("f7", fr="autre")).read_bytes()
    assert sum(a != b for a, b in zip(before.split(b"\n"), after.split(b"\n"), strict=True)) == 1


def test_windows_line_ends_and_a_byte_order_mark_do_no_harm(path):
    data = written(path, fiche("a", fr="pont")).read_bytes()
    for changed in (data.replace(b"\n", b"\r\n"), b"\xef\xbb\xbf" + data):
        path.write_bytes(changed)
        assert Lexicon(path)["a"].title() == "pont"


@pytest.mark.parametrize(
    ("damage", "reason"),
    [
        (lambda data: data[:-30], "damaged at line"),
        (lambda data: data.replace(b'"arc"', b'"arc'), "damaged at line 15"),
        (lambda data: data.replace(b'"arc"', b'"\xff"'), "damaged at line 15"),
        (lambda data: data.replace(b'"arc"', b"7.5"), "damaged at line 15"),
        (lambda data: data.replace(b'"id":"b"', b'"id":"a"'), "used twice"),
        (lambda data: data.replace(b'"format":2', b'"format":3'), "newer Fichier"),
        (lambda _: b'{"name": "a package"}', "another program"),
        (lambda _: b"[1, 2]", "another program"),
        (lambda _: b"fr,de\npont,Bruecke", "not a Fichier lexicon"),
    ],
)
def test_a_file_that_cannot_be_trusted_is_refused_and_left_alone(path, damage, reason):
    bad = damage(written(path, fiche("a", fr="pont"), fiche("b", fr="arc")).read_bytes())
    path.write_bytes(bad)
    with pytest.raises(FichierError, match=reason):
        Lexicon(path, write=True)
    assert path.read_bytes() == bad


def test_recovery_keeps_every_readable_record_and_names_the_lost_line(path, tmp_path):
    written(path, *(fiche(name, fr=f"mot {name}") for name in "abc"))
    path.write_bytes(bad := path.read_bytes().replace(b'"mot b"}', b"\0\0\xff"))
    found = recover(path, tmp_path / "new.json")
    assert found.lost == ["line 15"]
    assert [entry.id for entry in Lexicon(tmp_path / "new.json")] == ["a", "c"]
    assert path.read_bytes() == bad


def test_a_second_writer_is_told_who_holds_the_lock(lexicon, path):
    with pytest.raises(FichierError, match=f"process {os.getpid()}"):
        Lexicon(path, write=True, wait=0.05)


def test_a_reader_cannot_save(path):
    with pytest.raises(FichierError, match="read-only"):
        Lexicon(path).save(fiche(fr="pont"))


def test_a_failed_transaction_leaves_nothing(lexicon):
    with pytest.raises(FichierError, match="2,000"):
        fill(lexicon, fiche(fr="pont"), fiche(fr="x" * 2001))
    assert len(lexicon) == 0


def test_undo_and_redo_go_through_everything_since_opening(bench):
    states = [contents(bench.view)]
    for edit in (
        lambda: edits.save(fiche("a", fr="pont")),
        lambda: edits.save(replace(bench.view["a"], note="n")),
        lambda: edits.rule(Ruling("de", "Hochzeit", RulingKind.WHOLE)),
        lambda: edits.adopt("fr", (1, 2)),
        lambda: edits.retire(bench.view["a"]),
    ):
        bench.apply(edit())
        states.append(contents(bench.view))
    assert [bench.undo() and contents(bench.view) for _ in states] == [*states[-2::-1], None]
    assert [bench.redo() and contents(bench.view) for _ in states] == [*states[1:], None]


@pytest.mark.skipif(os.name == "nt", reason="links and modes are POSIX")
def test_a_link_and_the_permissions_survive_a_save(path, tmp_path):
    written(path, fiche(fr="pont")).chmod(0o640)
    (link := tmp_path / "link.json").symlink_to(path)
    written(link, fiche(fr="arc"))
    assert link.is_symlink()
    assert (len(Lexicon(path)), path.stat().st_mode & 0o777) == (2, 0o640)


def test_backups_rotate_outside_the_folder_and_open_as_lexicons(path, monkeypatch):
    monkeypatch.setattr("lexicon.store.backups.PAUSE_SECONDS", -1)
    for number in range(KEPT + 3):
        written(path, fiche(fr=f"mot {number}"))
    assert [len(Lexicon(backup)) for backup in backups_of(path)] == list(range(KEPT + 2, 2, -1))
    assert path.parent not in backups_of(path)[0].parents


def test_small_changes_in_a_row_share_a_backup_but_a_large_one_gets_its_own(path):
    for text in ("pont", "arc", "pile"):
        written(path, fiche(fr=text))
    assert len(backups_of(path)) == 1
    written(path, *(fiche(fr=f"mot {number}") for number in range(100)))
    assert [len(Lexicon(backup)) for backup in backups_of(path)] == [3, 0]


@pytest.mark.skipif(os.name == "nt", reason="modes are POSIX")
def test_the_journal_of_a_private_lexicon_is_private_too(path):
    written(path, fiche(fr="pont")).chmod(0o600)
    with Lexicon(path, write=True) as lexicon:
        lexicon.save(fiche(fr="arc"))
        assert path.with_name("lexicon.json.journal").stat().st_mode & 0o777 == 0o600


def test_a_read_only_file_is_not_opened_for_writing(path, monkeypatch):
    """Its folder would allow the rename. The mode is played, since none binds an administrator."""
    written(path, fiche(fr="pont"))
    monkeypatch.setattr(os, "access", lambda name, mode: (name, mode) != (path, os.W_OK))
    with pytest.raises(FichierError, match="read-only file"):
        Lexicon(path, write=True)


def test_a_file_that_was_refused_is_not_left_locked(path):
    sound = written(path, fiche(fr="pont")).read_bytes()
    path.write_bytes(sound[:-30])
    # The error is held, as by a screen that shows it, so no collector frees the lock.
    with pytest.raises(FichierError) as refusal:
        Lexicon(path, write=True)
    path.write_bytes(sound)
    with Lexicon(path, write=True, wait=0) as mended:
        assert len(mended) == 1 and "damaged" in str(refusal.value)


def test_a_save_made_while_the_file_is_being_rewritten_is_not_lost(bench, path, monkeypatch):
    def write_during_a_save(*arguments):
        write_lexicon(*arguments)
        save(bench, fiche("b", fr="arc"))

    save(bench, fiche("a", fr="pont"))
    with monkeypatch.context() as patch:
        patch.setattr("lexicon.store.file.write_lexicon", write_during_a_save)
        bench.fold()
    assert [entry.id for entry in Lexicon(path)] == ["a", "b"]


def test_a_new_change_leaves_nothing_to_redo(bench):
    save(bench, fiche("a", fr="pont"))
    bench.undo()
    save(bench, fiche("b", fr="arc"))
    assert bench.redo() is None and [entry.id for entry in bench.view] == ["b"]
