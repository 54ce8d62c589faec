import doctest
import re
import shlex
from importlib import import_module

from tests.conftest import ROOT
from tui.cli import fichier, main

PAGES = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]


def test_the_python_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    failed, tried = doctest.testfile(str(ROOT / "docs/python.md"), False, encoding="utf-8")
    assert (failed, tried > 20) == (0, True)


def test_stock_tinydb_opens_a_lexicon_as_the_manual_shows(sample_path, monkeypatch):
    monkeypatch.chdir(sample_path.parent)
    sample_path.rename("terms.json")
    failed, tried = doctest.testfile(str(ROOT / "docs/formats.md"), False, encoding="utf-8")
    assert (failed, tried) == (0, 3)


def test_the_command_examples_print_what_the_manual_says(sample_path, monkeypatch, capsys):
    monkeypatch.chdir(sample_path.parent)
    monkeypatch.setenv("FICHIER_LEXICON", str(sample_path))
    examples = re.findall(
        r"^\$ fichier (.*)\n(.*)", (ROOT / "docs/commands.md").read_text("utf-8"), re.M
    )
    assert examples
    for command, printed in examples:
        assert main(shlex.split(command)) == 0, command
        assert printed in " ".join("".join(capsys.readouterr()).split())


def test_all_that_is_offered_is_documented():
    manual = (ROOT / "docs/python.md").read_text("utf-8")
    for init in (
        path
        for package in ("lexicon", "sessions", "tui")
        for path in (ROOT / package).rglob("__init__.py")
    ):
        for name in import_module(".".join(init.parent.relative_to(ROOT).parts)).__all__:
            assert re.search(rf"\b{name}\b", manual), name
    pages = " ".join(page.read_text("utf-8") for page in PAGES)
    assert [
        name for name, its in fichier.commands.items() if name not in pages and not its.hidden
    ] == []


def test_every_link_leads_to_a_file():
    for page in PAGES:
        for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8")):
            assert (page.parent / target).exists(), target
