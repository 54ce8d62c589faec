"""Indexes that are kept between runs, beside ones that are built afresh in a single piece."""

import json
import os
import random
import shutil
import subprocess
from dataclasses import replace

import pytest

from lexicon import Fiche
from lexicon.consult.ask import ask
from lexicon.consult.glossary import whole_index
from lexicon.consult.order import Order
from lexicon.index.volume import Part
from lexicon.ruling import Ruling, RulingKind
from lexicon.store import directory
from lexicon.support import engine, index_folder
from lexicon.support.cache import remove_abandoned
from lexicon.support.index_folder import IndexFolder
from sessions import edits
from sessions.browsing.listing import vocabulary
from sessions.entering.cost import near_terms
from sessions.workbench import Workbench
from tests.random_fiches import random_fiche
from tests.support import COMMAND, amend, fiche, fill, put_over, save, written
from tui.cli import consulting, main

ROUNDS = int(os.environ.get("FICHIER_HISTORIES", 12)) // 10 + 1
QUERIES = [
    *("", "eau", "châteaux", "ea", "nitr13", "nitrificaton", '"eau"', "*tion", "f7", "id:f1*"),
    *("text:hydro*", "subject:waste missing:de", "source:water", "is:retired", "status:preferred"),
]


@pytest.fixture
def small_volumes(monkeypatch):
    monkeypatch.setattr(index_folder, "LEAST_KEPT", 3)
    monkeypatch.setattr("lexicon.index.shelf.MOST_ROWS", 12)
    monkeypatch.setattr("lexicon.consult.order._INSERTING_COST", 3)


@pytest.fixture
def filled(path, small_volumes):
    chance = random.Random(1)
    written(path, *(valid_fiche(chance, f"f{number}") for number in range(30)))
    return path


def valid_fiche(chance, key):
    return replace(random_fiche(chance, key), conflicts=())


def answers(bench):
    found = {}
    for text in QUERIES:
        hits = bench.search(bench.query(text), by_units=True, near=True)
        found[text] = [(heading.id, lang) for heading, lang in hits], hits.near, hits.retired
    for column in ("de", "subject", "changed"):
        found[column] = bench.search(bench.query(""), Order(column, descending=True)).ids()
    with bench.units("fr") as index:
        found["ask"] = ask(index, "eaux du château hydrogéné", ["en", "de"])
        found["keywords"] = whole_index(index, ["en"])
        found["entries"] = index.entries(index.analyser.term_key("eau"))
    with bench.table("fr") as table:
        found["table"] = table.counts(), table.collisions(), table.bits()
    near = near_terms(bench, Fiche.of(fr="eau château"), "fr")
    return found | {"near": near, "count": bench.count(), "offered": vocabulary(bench)}


def answers_of(path):
    return answers(Workbench(path))


def fresh_answers(path):
    copy = path.with_name("fresh.json")
    shutil.copy(path, copy)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(index_folder, "LEAST_KEPT", 10**9)
        return answers_of(copy)


def change_by_hand(path, old, new):
    """In a fiche, as a ruling's word is also its id. The file keeps its size and its time."""
    before = path.stat()
    with path.open("r+b") as file:
        head, opening, fiches = file.read().partition(b'"fiches": {')
        file.seek(0)
        file.write(head + opening + fiches.replace(old, new, 1))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


def change_inside(bench, chance):
    ids = bench.search(bench.query("")).ids()
    match chance.choice(["one", "several", "retire", "undo", "rule"]):
        case "one":
            save(bench, valid_fiche(chance, f"f{chance.randrange(40)}"))
        case "several":
            keys = chance.sample(range(40), chance.randint(2, 15))
            fill(bench, *(valid_fiche(chance, f"f{key}") for key in keys))
        case "retire":
            amend(bench, chance.choice(ids), retired=True)
        case "undo":
            bench.undo()
        case "rule":
            ruling = Ruling("fr", chance.choice(["eau", "château"]), RulingKind.NO_INTEREST)
            bench.apply(chance.choice([edits.rule, edits.withdraw])(ruling))


def change_outside(path, chance, history):
    kept = sorted(IndexFolder(path).path.iterdir())
    match chance.choice(["git", "hand", "damage", "nothing"]):
        case "git":
            put_over(path, chance.choice(history))
        case "hand":
            change_by_hand(path, *chance.sample(["château".encode(), b"chapeaux"], 2))
        case "damage":
            for file in chance.sample(kept, len(kept) // 3):
                data = file.read_bytes()
                file.write_bytes(chance.choice([b"", data[:-9], data[:-9] + b"\1" * 9]))


@pytest.mark.long
def test_after_random_changes_the_answers_are_those_of_a_fresh_build(filled):
    chance, history = random.Random(2), [filled.read_bytes()]
    for _ in range(ROUNDS):
        with Workbench(filled, write=True) as bench:
            for _ in range(2):
                change_inside(bench, chance)
                bench.search(bench.query("eau"))
                with bench.table("fr"):
                    pass
            bench.fold()
            assert answers(bench) == fresh_answers(filled)
        history.append(filled.read_bytes())
        change_outside(filled, chance, history)
        assert answers_of(filled) == fresh_answers(filled)


def test_a_second_run_neither_checks_a_fiche_nor_builds_a_part(filled, monkeypatch):
    first = answers_of(filled)
    monkeypatch.setattr(Part, "built", None)
    monkeypatch.setattr(directory, "record_of", None)
    assert answers_of(filled) == first and first["eau"][0] and first["ask"].answers


def test_after_a_save_only_the_new_fiche_is_indexed(filled, monkeypatch):
    answers_of(filled)
    sizes, built = set(), Part.built
    monkeypatch.setattr(Part, "built", lambda *a, **o: sizes.add(len(a[1])) or built(*a, **o))
    written(filled, fiche("new", fr="eau lourde"))
    assert ("new", "fr") in answers_of(filled)["eau"][0] and sizes == {1}


def test_a_change_by_hand_to_the_same_size_and_time_is_seen(filled):
    written(filled, *(fiche(f"p{n}", fr="pont") for n in range(3)))
    answers_of(filled)
    change_by_hand(filled, b'"pont"', b'"pile"')
    bench = Workbench(filled)
    found = [bench.search(bench.query(text)).ids() for text in ("pont", "pile")]
    assert found == [["p1", "p2"], ["p0"]]


def test_a_fiche_that_git_brings_back_is_found_by_a_part_built_without_it(filled):
    written(filled, *(fiche(f"p{n}", fr="pont") for n in range(3)))
    earlier = filled.read_bytes()
    with Workbench(filled, write=True) as bench:
        bench.count()
        save(bench, fiche("p0", fr="pile"))
        assert bench.search(bench.query("pont")).ids() == ["p1", "p2"]
    put_over(filled, earlier)
    bench = Workbench(filled)
    assert bench.search(bench.query("pont")).ids() == ["p0", "p1", "p2"]


def test_a_file_that_is_replaced_while_it_is_open_is_followed(filled):
    other = written(shutil.copy(filled, filled.with_name("other.json")), fiche("f3", fr="eau vive"))
    with Workbench(filled, write=True) as bench:
        answers(bench)
        put_over(filled, other.read_bytes())
        bench.refresh()
        assert answers(bench) == fresh_answers(other)


@pytest.mark.parametrize("write", [True, False])
def test_a_file_that_is_only_reformatted_leaves_no_row_behind(filled, write):
    written(filled, fiche("p", fr="pont", de="Brücke"))
    document = json.loads(filled.read_bytes())
    put_over(filled, json.dumps(document, indent=1).encode())
    with Workbench(filled, write=write) as bench:
        assert bench.search(bench.query("pont")).ids() == ["p"]
        put_over(filled, json.dumps(document, indent=1, sort_keys=True).encode())
        bench.refresh()
        bench.count()
        changed = json.dumps(document, indent=1).replace('"pont"', '"pile"')
        put_over(filled, changed.encode())
        bench.refresh()
        assert [bench.search(bench.query(text)).ids() for text in ("pont", "pile")] == [[], ["p"]]


def test_an_engine_without_its_source_trusts_nothing_that_was_kept(monkeypatch):
    digest = engine.engine_digest.__wrapped__
    assert digest() == digest()
    monkeypatch.setattr(engine, "__file__", "fichier.zip/lexicon/support/engine.py")
    assert digest() != digest()


def test_what_another_version_kept_is_not_read(filled, monkeypatch):
    with monkeypatch.context() as other:
        other.setattr(index_folder, "engine_digest", lambda: "another")
        other.setattr("lexicon.consult.haystack.terms_in", lambda *_: ["wrong"])
        assert answers_of(filled)['"eau"'][0] == []
    assert answers_of(filled) == fresh_answers(filled)


def test_a_cache_that_cannot_be_written_changes_no_answer(filled, monkeypatch, tmp_path):
    (tmp_path / "a file").touch()
    monkeypatch.setattr(index_folder, "cache_folder", lambda: tmp_path / "a file")
    assert answers_of(filled) == fresh_answers(filled)


def test_nothing_is_kept_of_dissolved_volumes_or_of_a_deleted_lexicon(filled, tmp_path):
    answers_of(filled)
    folder = IndexFolder(filled).path
    parts = set(folder.glob("*-*"))
    written(filled, *(fiche(f"f{n}", fr="pont") for n in range(30)))
    Workbench(filled).count()
    assert parts and not any(part.exists() for part in parts)
    filled.rename(tmp_path / "moved.json")
    Workbench(tmp_path / "moved.json").count()
    assert not folder.exists()


def test_a_lexicon_in_use_clears_what_others_left_in_the_cache(filled):
    answers_of(filled)
    deleted = shutil.copy(filled, filled.with_name("deleted.json"))
    answers_of(deleted)
    deleted.unlink()
    abandoned, begun = (IndexFolder(filled).path / name for name in ("old.tmp", "new.tmp"))
    abandoned.touch()
    begun.touch()
    os.utime(abandoned, (0, 0))
    written(filled, *(fiche(f"n{n}", fr="pont") for n in range(5)))
    Workbench(filled).count()
    assert [path.exists() for path in (IndexFolder(deleted).path, abandoned)] == [False, False]
    assert begun.exists()


def test_a_leftover_that_cannot_be_removed_spares_no_other(tmp_path):
    for number in range(20):
        leftover = tmp_path / f"{number}.tmp"
        (leftover.mkdir if number % 2 else leftover.touch)()
        os.utime(leftover, (0, 0))
    remove_abandoned(tmp_path)
    assert [path.is_dir() for path in tmp_path.glob("*.tmp")] == [True] * 10


def test_a_search_closes_the_file_before_it_prints(filled, monkeypatch):
    answers_of(filled)
    opened, closed_at_printing = [], []

    class Watched(directory.GlancedLines):
        def is_as_listed(self):
            opened.append(self._file)
            return super().is_as_listed()

    monkeypatch.setattr(directory, "GlancedLines", Watched)
    monkeypatch.setattr(consulting, "emit", lambda _: closed_at_printing.append(opened[0].closed))
    main(["-l", str(filled), "search", "eau", "--limit", "2", "--json"])
    assert closed_at_printing == [True, True]


def test_two_processes_that_build_at_once_agree(path):
    written(path, *(fiche(f"f{n:03}", fr=f"pont {n % 7}") for n in range(150)))
    command = [*COMMAND, "-l", path, "search", '"pont 3"', "--json"]
    runs = [subprocess.Popen(command, stdout=subprocess.PIPE) for _ in range(2)]
    first, second = (run.communicate()[0] for run in runs)
    bench = Workbench(path)
    expected = [f"f{n:03}" for n in range(3, 150, 7)]
    assert first == second and len(first.splitlines()) == len(expected)
    assert bench.search(bench.query('"pont 3"')).ids() == expected
