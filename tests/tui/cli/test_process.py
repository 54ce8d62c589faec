"""A command among other programs: their files, pipes, and the shell that Windows does not have."""

import os
import subprocess
import threading
from pathlib import Path

import click
import pytest
from tinydb import TinyDB

from lexicon import FichierError
from lexicon.exchange import write_fiches
from tests.support import COMMAND, fiche, written

posix = pytest.mark.skipif(os.name == "nt", reason="terminals, pipes and signals are POSIX's")


def test_on_windows_file_names_are_expanded_and_search_terms_are_not(run, monkeypatch):
    asked, real = [], click.Group.main
    monkeypatch.setattr(click.Group, "main", lambda *a, **o: asked.append(o) or real(*a, **o))
    monkeypatch.setattr("tui.cli.options.WINDOWS", True)
    monkeypatch.setenv("NAME", "terms")
    for name in "ab":
        Path(f"{name}.csv").write_text(f"fr\n{name} %NAME%\n")
    assert len(run("-l", "%NAME%.json", "import", "*.csv", "--json").records) == 2
    assert len(run("-l", "terms.json", "search", "%NAME%", "--json").records) == 2
    assert asked[0]["windows_expand_args"] is False


@pytest.mark.parametrize(
    "command", ["export {} --format jsonl", "glossary --from fr --to de -o {}"]
)
def test_no_command_writes_over_another_lexicon(run, sample_path, command):
    other = written(Path("other.txt"), fiche(fr="pont"))
    before = other.read_bytes()
    result = run("-l", sample_path, *command.format(other).split())
    assert (result.code, other.read_bytes()) == (1, before) and "holds a lexicon" in result.err


def test_nor_over_one_that_was_laid_out_anew_or_its_journal(path):
    with TinyDB(written(path, fiche(fr="pont")), encoding="utf-8", sort_keys=True) as stock:
        stock.insert({"mine": 1})
    for target in (path, f"{path}.journal"):
        with pytest.raises(FichierError, match="holds a lexicon"):
            write_fiches([fiche(fr="arc")], target, format="jsonl")
    for _ in range(2):
        write_fiches([fiche(fr="fichier")], path.with_name("plain.jsonl"))


@posix
@pytest.mark.parametrize(("name", "start"), [("csv", b"id,"), ("xlsx", b"PK")])
def test_an_export_to_a_pipe_goes_through_it(run, sample_path, name, start):
    os.mkfifo(pipe := Path("pipe"))
    received = []
    reader = threading.Thread(target=lambda: received.append(pipe.read_bytes()), daemon=True)
    reader.start()
    assert run("-l", sample_path, "export", pipe, "--format", name).code == 0
    reader.join(30)
    assert pipe.is_fifo() and start in received[0][:8]


@posix
def test_an_export_to_standard_output_by_its_name_appends_where_the_shell_does(path, tmp_path):
    command = [
        *COMMAND,
        "-l",
        written(path, fiche(fr="pont")),
        "export",
        "/dev/stdout",
        "--format",
        "jsonl",
    ]
    (log := tmp_path / "log").write_bytes(b"earlier\n")
    with log.open("ab") as output:
        subprocess.run(command, stdout=output, check=True)
    assert log.read_bytes() == b"earlier\n" + subprocess.check_output(command)


def test_nor_over_one_in_utf_16(path):
    path.write_text(written(path, fiche(fr="pont")).read_text("utf-8"), "utf-16")
    with pytest.raises(FichierError, match="holds a lexicon"):
        write_fiches([fiche(fr="arc")], path, format="csv")


def test_a_language_key_that_rdf_cannot_hold_is_named(tmp_path):
    with pytest.raises(FichierError, match=r"fiche a .* 'fr CH'"):
        write_fiches([fiche("a", **{"fr CH": "arc"})], tmp_path / "out.ttl")
