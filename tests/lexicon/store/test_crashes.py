"""Faults injected at every call that touches the disk, as SQLite tests itself."""

import errno
import itertools
import os
import random
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest

from lexicon import FichierError
from lexicon.exchange.source import Source
from lexicon.store import Lexicon
from sessions.pruning.queue import DROP
from sessions.pruning.session import Session
from sessions.tasks.importing import bring_in, read_all
from sessions.workbench import Workbench
from tests.support import COMMAND, fiche, fill, save

KILLS = int(os.environ.get("FICHIER_KILLS", 8))


class Saboteur:
    """Fails the nth write, sync, rename or removal, and copies the folder as a stop leaves it."""

    def __init__(self, monkeypatch, folder, nth):
        self.folder, self.left, self.stopped = folder, nth, None
        saboteur, real_open = self, Path.open

        class File:
            def __init__(self, file):
                self.file = file

            def write(self, data):
                self.file.write(data[: len(data) // 2])
                self.file.flush()
                saboteur.strike()
                return self.file.write(data[len(data) // 2 :])

            def __getattr__(self, name):
                return getattr(self.file, name)

            def __enter__(self):
                return self

            def __exit__(self, *_):
                self.file.close()

        def opened(path, mode="r", *args, **options):
            file = real_open(path, mode, *args, **options)
            return File(file) if mode in ("ab", "xb") and path.parent == folder else file

        monkeypatch.setattr(Path, "open", opened)
        for owner, name in ((os, "fsync"), (Path, "replace"), (Path, "unlink")):
            monkeypatch.setattr(owner, name, self.around(getattr(owner, name)))

    def around(self, real):
        def call(*args, **options):
            self.strike()
            return real(*args, **options)

        return call

    def strike(self):
        self.left -= 1
        if self.left == -1:
            self.stopped = self.folder.with_name(self.folder.name + "-stopped")
            shutil.copytree(self.folder, self.stopped, ignore=shutil.ignore_patterns("*.lock"))
            raise OSError(errno.ENOSPC, "No space left on device")


def titles(path):
    return sorted(" ".join(entry.texts("fr")) for entry in Lexicon(path))


def save_one(bench):
    save(bench, fiche(fr="pile"))


def import_two(bench):
    table = bench.path.parent.parent / "two.csv"
    table.write_text("fr\nculée\npile\n", "utf-8")
    bring_in(bench, read_all([Source(table)]))


def prune(bench):
    session = Session(bench, "fr")
    session.decide(session.pending(), DROP)
    session.apply()


BEFORE = ["arc", "arc", "pont", "pont"]


@pytest.mark.parametrize(
    ("change", "after"),
    [
        (save_one, sorted([*BEFORE, "pile"])),
        (import_two, sorted([*BEFORE, "culée", "pile"])),
        (prune, ["arc", "pont"]),
    ],
)
def test_a_fault_at_any_point_leaves_a_change_whole_or_absent(tmp_path, change, after):
    for nth in itertools.count():
        (folder := tmp_path / str(nth)).mkdir()
        bench = Workbench(folder / "l.json", write=True)
        fill(bench, *(fiche(fr=text) for text in BEFORE))
        with pytest.MonkeyPatch.context() as patch:
            saboteur, reported, reported_at_stop = Saboteur(patch, folder, nth), False, False
            try:
                change(bench)
                reported, reported_at_stop = True, not saboteur.stopped
                bench.fold()
            except FichierError as error:
                assert "no space left on device" in str(error)
        if not saboteur.stopped:
            assert nth > 8
            return
        allowed = [after] if reported_at_stop else [after, BEFORE]
        assert titles(saboteur.stopped / "l.json") in allowed
        assert titles(folder / "l.json") == (after if reported else BEFORE)
        save(bench, fiche(fr="zinc"))
        bench.close()
        assert titles(folder / "l.json") == [*(after if reported else BEFORE), "zinc"]


def test_a_journal_cut_at_any_byte_of_its_last_record_loses_only_that_record(
    lexicon, path, tmp_path
):
    journal = path.with_name("lexicon.json.journal")
    lexicon.save(fiche(fr="arc"))
    first = journal.stat().st_size
    fill(lexicon, fiche(fr="pont"), fiche(fr="pile"))
    whole, copy = journal.read_bytes(), tmp_path / "copy.json"
    for size in range(first, len(whole)):
        shutil.copy(path, copy)
        copy.with_name("copy.json.journal").write_bytes(whole[:size])
        assert titles(copy) == ["arc"]
    survivor = Lexicon(copy, write=True)
    survivor.save(fiche(fr="zinc"))
    assert titles(copy) == ["arc", "zinc"]
    survivor.close()


def test_damage_in_the_middle_of_the_journal_is_reported(lexicon, path):
    for text in ("arc", "pont"):
        lexicon.save(fiche(fr=text))
    journal = path.with_name("lexicon.json.journal")
    journal.write_bytes(journal.read_bytes().replace(b"arc", b"ark"))
    with pytest.raises(FichierError, match="journal is damaged at line 1"):
        Lexicon(path)


WRITER = """
import itertools, pathlib, sys
from lexicon import Fiche
from lexicon.store.store import Store
store = Store(pathlib.Path(sys.argv[1]), write=True, wait=5)
for number in itertools.count():
    name = f"{sys.argv[2]}.{number}"
    with store.transaction("pair") as transaction:
        transaction.save(Fiche.of(fr=name)), transaction.save(Fiche.of(fr=name))
    print(name, flush=True)
    if number % 3 == 2:
        store.fold()
"""


@pytest.mark.long
def test_a_killed_writer_loses_no_reported_save_and_locks_nobody_out(path):
    moments, reported = random.Random(1961), set()
    for run in range(KILLS):
        with subprocess.Popen(
            [sys.executable, "-c", WRITER, path, str(run)], stdout=subprocess.PIPE, text=True
        ) as writer:
            reported.add(writer.stdout.readline().strip())
            time.sleep(moments.uniform(0, 0.02))
            writer.kill()
            reported.update(line.strip() for line in writer.stdout if line.endswith("\n"))
        found = titles(path)
        assert reported <= set(found)
        assert found[::2] == found[1::2]


def test_several_adds_at_once_all_land(path):
    command = [*COMMAND, "-l", path, "add", "--json", "--term"]
    writers = [
        subprocess.Popen([*command, f"fr=mot {n}"], stdout=subprocess.DEVNULL) for n in range(5)
    ]
    assert [writer.wait() for writer in writers] == [0] * 5
    assert titles(path) == [f"mot {n}" for n in range(5)]
