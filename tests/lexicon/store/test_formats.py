"""Files as each release stored them, and as people and other programs change them."""

import json
import shutil
from dataclasses import replace
from pathlib import Path

import pytest
from tinydb import Query, TinyDB

from lexicon import Fiche, FichierError, Property, Term
from lexicon.exchange import read_fiches, write_fiches
from lexicon.fiche import Link
from lexicon.ruling import Ruling, RulingKind
from lexicon.store import Lexicon
from lexicon.store.backups import KEPT, backups_of
from lexicon.store.git import merge_files
from lexicon.store.lineage import MOST_EDITS
from lexicon.store.record import SETTLED
from lexicon.store.recover import recover
from lexicon.store.work_folder import named_after
from sessions.entering.draft import Draft
from sessions.pruning import applied
from sessions.pruning.session import Session
from sessions.tasks.importing import undo_import
from sessions.workbench import Workbench
from tests.support import amend, contents, edited_copy, fiche, put_over, save, stored, written

FORMATS = Path(__file__).parents[2] / "formats"


def sample_of(version, folder):
    for file in FORMATS.glob(f"format-{version}.json*"):
        shutil.copy(file, folder)
    return folder / f"format-{version}.json"


@pytest.fixture
def old(tmp_path):
    """Format 1, with no journal."""
    return Path(shutil.copy(FORMATS / "format-1.json", tmp_path))


def by_hand(path, old, new):
    assert old in path.read_text("utf-8")
    path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")
    return path


@pytest.mark.parametrize("version", [1, 2])
def test_a_lexicon_of_each_format_opens_whole_and_stays_whole(tmp_path, version):
    path = sample_of(version, tmp_path)
    with Workbench(path, write=True) as bench:
        views = [bench.view]
    pont = Term(
        "pont", "preferred", "noun", "m", "un pont", "p. 1", "note", "CH", (Property("a", "b"),)
    )
    for view in (*views, stored(path)):
        assert view["bridge"].terms("fr") == (pont,)
        assert [entry.id for entry in view][:3] == ["bridge", "highland", "journalled"]
        assert view["high-land"].retired
        assert view.rulings("de") == (Ruling("de", "wachtraum", RulingKind.CUT, 5),)
        assert (view.scheme("fr"), view.shown_languages()) == ((1, 4, -1), ["fr", "de", "ru"])
        assert [record["lang"] for record in view.documents("prunings")] == ["de"]


def test_format_2_holds_links_marks_settled_findings_and_other_programs_keys(tmp_path):
    view = stored(sample_of(2, tmp_path))
    assert (view["span"].links, view["span"].note) == ((Link("broader", "bridge"),), "journalled")
    assert view["span"].to_json()["tags"] == ["x", 1]
    assert view.get("gone") is None and view.snapshot.get("fiches", "gone").removed
    assert [finding["about"] for finding in view.documents(SETTLED)] == [["bridge", "span"]]


def test_format_1_is_left_alone_until_a_change_and_then_backed_up_for_good(old, monkeypatch):
    monkeypatch.setattr("lexicon.store.backups.PAUSE_SECONDS", -1)
    original = old.read_bytes()
    Lexicon(old, write=True).close()
    assert (old.read_bytes(), backups_of(old)) == (original, [])
    for number in range(KEPT + 2):
        written(old, fiche(fr=f"mot {number}"))
    assert json.loads(old.read_bytes())["fichier"]["1"]["format"] == 2
    assert backups_of(old)[-1].read_bytes() == original


def test_with_no_home_to_write_in_the_old_format_is_backed_up_beside_the_file(old, monkeypatch):
    original = old.read_bytes()
    monkeypatch.setenv("FICHIER_HOME", str(old / "no folder"))
    with Workbench(old, write=True) as bench:
        save(bench, fiche("new", fr="arc"))
    assert old.with_name("format-1-format-1.json").read_bytes() == original
    assert "cannot be taken back after this run" in bench.news()[0]
    assert stored(old)["new"].title() == "arc"


def test_two_clones_leave_format_1_with_one_identity(old, tmp_path):
    clones = [edited_copy(old, tmp_path / name, lambda b: save(b, fiche(fr="x"))) for name in "ab"]
    first, second = (json.loads(clone.read_bytes())["fichier"] for clone in clones)
    assert first == second


@pytest.mark.parametrize("older", ["ours", "theirs"])
def test_format_1_merges_with_format_2(old, tmp_path, older):
    first = by_hand(Path(shutil.copy(old, tmp_path / "1.json")), '"ouvrage"', '"ouvrage d’art"')
    second = edited_copy(old, tmp_path / "2.json", lambda bench: amend(bench, "bridge", source="s"))
    ours, theirs = (first, second) if older == "ours" else (second, first)
    merge_files(old, ours, theirs)
    bridge = stored(ours)["bridge"]
    assert (bridge.section("fr").definition, bridge.source) == ("ouvrage d’art", "s")
    assert bridge.conflicts == stored(old)["bridge"].conflicts


def test_a_stale_copy_in_format_1_takes_nothing_back(old):
    yesterday = old.read_bytes()
    with Workbench(old, write=True) as bench:
        amend(bench, "highland", note="today")
        bench.apply(applied.revert("de"))
        bench.fold()
        held = contents(bench.view)
        put_over(old, yesterday)
    assert contents(stored(old)) == held


def test_a_follow_up_from_the_first_release_is_taken_as_it_is(old):
    later = old.read_bytes().replace(
        b'[{"text":"Hochland"},{"text":"Hoch-Land"}]}},"created":"2026-12-21T07:11:28.705519Z",'
        b'"changed":"2026-12-21T07:11:28.737611Z","changed_by":"test"}\n',
        b'[{"text":"Hochland"}]}},"created":"2026-12-21T07:11:28.705519Z",'
        b'"changed":"2026-12-21T08:00:00.000000Z","changed_by":"test"}\n',
    )
    with Workbench(old, write=True) as bench:
        put_over(old, later)
        bench.refresh()
        assert (bench.view["highland"].texts("de"), bench.setback) == (["Hochland"], None)
    assert old.read_bytes() == later


def test_a_pruning_applied_by_the_first_release_can_be_reverted(old):
    with Workbench(old, write=True) as bench:
        assert bench.apply(applied.revert("de")).result.spared == []
        assert not bench.view["high-land"].retired
        assert bench.view["highland"].texts("de") == ["Hochland"]


def test_what_the_first_release_left_pending_is_honoured(tmp_path, path):
    shutil.copytree(FORMATS / "release-1", tmp_path, dirs_exist_ok=True)
    shutil.move(tmp_path / "work", named_after(path))
    with Workbench(path, write=True) as bench:
        assert (bench.view["c"].note, bench.view.get("f"), bench.view.rulings("de")) == (
            "first",
            None,
            (),
        )
        assert Draft.recovered(bench).line("fr") == "tablier"
        assert [decision.case.ids for decision in Session(bench, "fr").decisions()] == [("a", "b")]
    with Workbench(path, write=True) as bench:
        undo_import(bench)
        assert [entry.id for entry in bench.view] == ["a", "b", "c"]
        assert "ru" not in bench.view.languages()


def test_many_versions_do_not_swell_the_file(bench, path):
    save(bench, fiche("a", fr="pont"))
    sizes = []
    for number in range(3 * MOST_EDITS):
        amend(bench, "a", note=f"{number:03}")
        if number % MOST_EDITS == MOST_EDITS - 1:
            bench.fold()
            sizes.append(path.stat().st_size)
    assert len(set(sizes)) == 1


@pytest.mark.parametrize(
    ("typed", "field", "value"),
    [
        ('"note":2024', "note", "2024"),
        ('"note":null', "note", ""),
        ('"subjects":"waste"', "subjects", ("waste",)),
        ('"subjects":[12]', "subjects", ("12",)),
        ('"retired":0', "retired", False),
    ],
)
def test_a_value_of_the_wrong_type_is_read_where_it_is_plain(path, typed, field, value):
    by_hand(written(path, fiche("a", fr="pont")), '"subjects":[]', typed)
    assert getattr(Lexicon(path)["a"], field) == value


@pytest.mark.parametrize("typed", ["1.10", '["a", "b"]', "true", '{"a": 1}'])
def test_any_other_is_refused_with_its_line_and_recovered_as_text(path, tmp_path, typed):
    by_hand(written(path, fiche("a", fr="pont")), '"subjects":[]', f'"note":{typed}')
    with pytest.raises(FichierError, match="line 14: note must be text in quotes"):
        Lexicon(path)
    assert recover(path, tmp_path / "new.json").lost == []
    assert json.loads(Lexicon(tmp_path / "new.json")["a"].note) == json.loads(typed)


@pytest.mark.parametrize(
    "typed",
    ['"conflicts":[1]', '"extra":"x"', '"retired":"no"', '"extra":[{"name":"a","value":[]}]'],
)
def test_a_shape_that_would_crash_later_is_refused_on_opening(path, typed):
    by_hand(written(path, fiche("a", fr="pont")), '"subjects":[]', typed)
    with pytest.raises(FichierError, match="line 14"):
        Lexicon(path)


def test_the_python_api_meets_the_same_schema(lexicon):
    assert lexicon.save(replace(fiche("a", fr=Term(1961)), note=2024)) == lexicon["a"]
    assert (lexicon["a"].note, lexicon["a"].texts("fr")) == ("2024", ["1961"])
    with pytest.raises(FichierError, match="note must be text"):
        lexicon.save(replace(fiche(fr="pont"), note=["x"]))


FOREIGN = {"tags": ["x"], "links": ["https://example.org"], "n": None, "by": "x", "terms": {"a": 1}}


def test_another_programs_keys_stay_the_json_that_they_are(path, tmp_path):
    languages = {"fr": {"rank": 1.5, "terms": [{"text": "pont", "seen": [True]}]}}
    with TinyDB(written(path, fiche("a", fr="pont")), encoding="utf-8") as stock:
        stock.table("fiches").update(FOREIGN | {"languages": languages}, Query().id == "a")
    their_file = edited_copy(path, tmp_path / "t.json", lambda bench: amend(bench, "a", note="n"))
    ours = edited_copy(path, tmp_path / "o.json", lambda bench: amend(bench, "a", source="s"))
    merge_files(path, ours, their_file)
    (document,) = json.loads(ours.read_bytes())["fiches"].values()
    assert document.items() >= (FOREIGN | {"languages": languages, "note": "n"}).items()
    assert "extra" not in document
    write_fiches(Lexicon(ours), tmp_path / "out.jsonl")
    assert next(read_fiches(tmp_path / "out.jsonl")).to_json()["tags"] == ["x"]
    assert Property("tags", '["x"]') in Fiche.from_json(document).extra


def test_a_record_that_stock_tinydb_inserts_with_no_id_is_given_one(path):
    written(path, fiche("a", fr="pont"))
    for _ in range(2):
        with TinyDB(path, encoding="utf-8") as stock:
            stock.table("fiches").insert({"languages": {"fr": {"terms": [{"text": "arc"}]}}})
        seen = {entry.id: entry.title() for entry in Lexicon(path)}
        Lexicon(path, write=True).close()
        assert {d["id"] for d in json.loads(path.read_bytes())["fiches"].values()} == seen.keys()
    assert sorted(seen.values()) == ["arc", "arc", "pont"]


def test_links_merge_one_by_one(path, tmp_path):
    first, second = Link("broader", "b"), Link("related", "c")
    written(path, fiche("a", fr="pont"))
    ours = edited_copy(path, tmp_path / "o.json", lambda bench: amend(bench, "a", links=(first,)))
    their_file = edited_copy(
        path, tmp_path / "t.json", lambda bench: amend(bench, "a", links=(second,))
    )
    assert (merge_files(path, ours, their_file), stored(ours)["a"].links) == (0, (first, second))


def with_clients(path):
    with TinyDB(path, encoding="utf-8") as stock:
        stock.table("clients").insert({"name": "Port of Ghent", "languages": ["nl"]})
    return path


def clients_in(path):
    with TinyDB(path, encoding="utf-8") as stock:
        return stock.table("clients").all()


def test_another_programs_table_is_backed_up_when_a_file_without_it_arrives(path):
    earlier = written(path, fiche(fr="pont")).read_bytes()
    with Workbench(with_clients(path), write=True) as bench:
        clients = clients_in(path)
        put_over(path, earlier)
        bench.refresh()
        assert "lacks 1 record of another program" in " ".join(bench.news())
    assert clients_in(backups_of(path)[0]) == clients != []


def test_recover_keeps_another_programs_table(path, tmp_path):
    clients = clients_in(with_clients(written(path, fiche("a", fr="pont"), fiche("b", fr="arc"))))
    path.write_text(path.read_text("utf-8").replace('"pont"', "pont"), "utf-8")
    assert recover(path, tmp_path / "new.json").fiches == 1
    assert clients_in(tmp_path / "new.json") == clients != []


def test_a_pruning_whose_changes_are_no_changes_is_refused_on_opening(path):
    session = {"id": "p", "lang": "fr", "applied": "", "decisions": [], "protected": []}
    with TinyDB(written(path, fiche(fr="pont")), encoding="utf-8") as stock:
        stock.table("prunings").insert(session | {"changes": [1]})
    with pytest.raises(FichierError, match="changes must"):
        stored(path)
