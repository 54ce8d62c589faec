"""Opening by the directory of lines, beside the reader that parses every record."""

import io
import random
import re

import pytest

from lexicon.errors import FichierError
from lexicon.store.directory import open_lexicon
from lexicon.store.layout import read_lexicon, write_lexicon
from lexicon.store.record import FICHES, Change, record_of
from lexicon.store.snapshot import Snapshot
from sessions.workbench import Workbench
from tests.support import fiche, fill, written

LINE = re.compile(rb'"\d+": \{"id":"b".*\n')
MARK = re.compile(rb'"\d+": \{"id":"gone".*')


def with_line(data, change):
    return LINE.sub(lambda line: change(line[0]), data, count=1)


VARIANTS = {
    "as written": lambda data: data,
    "Windows line ends": lambda data: data.replace(b"\n", b"\r\n"),
    "a byte-order mark": lambda data: b"\xef\xbb\xbf" + data,
    "format 1": lambda data: re.sub(rb'"format":2,"id":"\w+"', b'"format":1', data),
    "a line moved": lambda data: with_line(data, lambda _: b"").replace(
        b'"fiches": {\n', b'"fiches": {\n' + LINE.search(data)[0]
    ),
    "a blank line": lambda data: with_line(data, lambda line: b"\n" + line),
    "no comma": lambda data: with_line(data, lambda line: line[:-2] + b"\r\n"),
    "another number": lambda data: with_line(data, lambda line: b'"7' + line[19:]),
    "a value to mend": lambda data: data.replace(b'"id":"b",', b'"id":"b","note":5,'),
    "no id": lambda data: data.replace(b'"id":"b",', b""),
    "a line twice": lambda data: with_line(data, lambda line: line * 2),
    "an id twice": lambda data: data.replace(b'"id":"b"', b'"id":"c"'),
    "a fiche and its mark": lambda data: data.replace(b'"id":"gone"', b'"id":"b"'),
    "a bad value": lambda data: data.replace(b'"id":"b",', b'"id":"b","note":[],'),
    "broken JSON": lambda data: with_line(data, lambda line: line[:-9] + b"\n"),
    "cut short": lambda data: data[: LINE.search(data).end()],
    "conflict markers": lambda data: with_line(data, lambda line: b"<<<<<<< HEAD\n" + line),
    "a fiche in another table": lambda data: MARK.sub(LINE.search(data)[0][:-2], data),
}


def outcome(read, path):
    """What was read, and the file that it gives after a few changes."""
    try:
        contents = read(path)
    except FichierError as error:
        return str(error)
    new = {key: record_of(FICHES, fiche(key, fr="new").to_json()) for key in ("0", "c", "z")}
    changes = [Change(FICHES, key, None, record) for key, record in (new | {"e": None}).items()]
    file = io.BytesIO()
    write_lexicon(file, Snapshot.of(contents.tables).changed(changes).tables(), contents.identity)
    tables = {name: dict(records) for name, records in contents.tables.items()}
    return tables, contents.format, contents.named, file.getvalue()


@pytest.fixture
def saved(path, monkeypatch):
    monkeypatch.setattr("lexicon.support.index_folder.LEAST_KEPT", 1)
    with Workbench(path, write=True) as bench:
        fill(
            bench, *(fiche(key, fr=f"pont {key}") for key in ("a", "b", "c", "d", "e", "é\n", "😀"))
        )
        fill(bench, fiche("gone", fr="arc"))
        bench.undo()
    open_lexicon(path)
    return path


@pytest.mark.parametrize("variant", VARIANTS)
def test_a_changed_file_reads_and_is_rewritten_as_the_plain_reader_has_it(saved, variant):
    data = saved.read_bytes()
    saved.write_bytes(VARIANTS[variant](data))
    assert (saved.read_bytes() == data) == (variant == "as written")
    expected = outcome(read_lexicon, saved)
    # Once by looking up each line, and once by the directory that this leaves.
    assert [outcome(open_lexicon, saved) for _ in range(2)] == [expected] * 2


def test_so_does_a_file_with_any_one_byte_changed(saved):
    chance, data = random.Random(1), saved.read_bytes()
    for _ in range(300):
        place = chance.randrange(len(data))
        wrong = chance.choice([b"", b"\n", b",", b"}", b" ", b"7", b"\r", b"\xff"])
        saved.write_bytes(data[:place] + wrong + data[place + chance.randrange(2) :])
        assert outcome(open_lexicon, saved) == outcome(read_lexicon, saved), (place, wrong)


def test_only_a_new_line_is_checked(saved, monkeypatch):
    written(saved, fiche("new", fr="pile"))
    checked = []
    monkeypatch.setattr(
        "lexicon.store.directory.record_of", lambda *a: checked.append(a[1]["id"]) or record_of(*a)
    )
    assert len(open_lexicon(saved).tables[FICHES]) == 9 and checked == ["new"]


@pytest.mark.parametrize("singly", [0, 3, 100])
def test_a_glance_reads_the_same_and_refuses_what_is_overwritten(saved, monkeypatch, singly):
    monkeypatch.setattr("lexicon.store.glance._MOST_SINGLY", singly)
    expected = dict(read_lexicon(saved).tables[FICHES])
    assert dict(open_lexicon(saved, glance=True).tables[FICHES]) == expected
    glanced = open_lexicon(saved, glance=True).tables[FICHES]
    saved.write_bytes(saved.read_bytes().replace(b"pont b", b"pile b"))
    with pytest.raises(FichierError, match="overwritten while it was read"):
        glanced["b"]
    assert b"pile b" in open_lexicon(saved, glance=True).tables[FICHES]["b"].raw
