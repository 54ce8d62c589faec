"""The manual, held against the product."""

import doctest
import io
import json
import pkgutil
import re
import shlex
import shutil
from contextlib import redirect_stderr, redirect_stdout
from importlib import import_module
from pathlib import Path

import pytest

from tests.conftest import ROOT
from tests.project.source import PACKAGES
from tests.project.transcripts import Example, examples_in
from tui.app import FichierApp
from tui.cli import fichier, main, output

PAGES = {
    page: page.read_text("utf-8")
    for pattern in ("*.md", "docs/*.md", "examples/*.md")
    for page in sorted(ROOT.glob(pattern))
}
MANUAL = "\n".join(PAGES.values())


def text_of(name):
    return PAGES[ROOT / name]


def quoted(text):
    """What stands in backquotes, outside the blocks of code."""
    return re.findall(r"`([^`]+)`", re.sub(r"```.*?```", "", text, flags=re.DOTALL))


def section(page, heading):
    return text_of(page).partition(f"## {heading}\n")[2].partition("\n## ")[0]


@pytest.fixture
def terminal(monkeypatch, tmp_path):
    """Run a command in a copy of the examples, with both its streams on one screen."""
    monkeypatch.chdir(shutil.copytree(ROOT / "examples", tmp_path / "examples"))
    monkeypatch.setenv("COLUMNS", "80")
    output._console.cache_clear()

    def run(arguments):
        screen = io.StringIO()
        with redirect_stdout(screen), redirect_stderr(screen):
            return main(arguments), screen.getvalue()

    return run


@pytest.fixture
def on_the_sample(sample_path, monkeypatch):
    monkeypatch.setenv("FICHIER_LEXICON", str(sample_path))


def test_the_python_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    failed, tried = doctest.testfile(str(ROOT / "docs/python.md"), False, encoding="utf-8")
    assert (failed, tried) == (0, text_of("docs/python.md").count(">>> "))


def test_stock_tinydb_opens_a_lexicon_as_the_manual_shows(sample_path, monkeypatch):
    monkeypatch.chdir(sample_path.parent)
    sample_path.rename("terms.json")
    failed, tried = doctest.testfile(str(ROOT / "docs/formats.md"), False, encoding="utf-8")
    assert (failed, tried) == (0, 3)


@pytest.mark.parametrize(
    ("code", "printed"),
    [
        (0, "12 added to a.json."),
        (0, "2 added to a.json. 1 was skipped."),
        (0, "2 added to ."),
        (1, "2 added to a.json."),
    ],
)
def test_an_example_is_not_met_by_a_part_of_the_output_or_by_a_failure(code, printed):
    example = Example([], 0, "2 added\nto ….json.")
    example.check(0, "2  added to a.json.\n")
    with pytest.raises(AssertionError):
        example.check(code, printed)


def test_the_command_examples_print_what_the_manual_says(terminal, on_the_sample):
    for example in examples_in("commands.md"):
        example.check(*terminal(example.arguments))


def test_the_first_hour_goes_as_the_manual_says(terminal):
    for example in examples_in("first-hour.md"):
        example.check(*terminal(example.arguments))
    glossary = Path("client.html").read_text("utf-8")
    assert "Gleitlager" in glossary and "béton armé" in glossary and "beton armé" not in glossary


def test_every_other_command_line_is_one_that_fichier_takes():
    lines = re.findall(r"^fichier (.*)", MANUAL, re.MULTILINE)
    assert len(lines) > 10
    for line in lines:
        words = shlex.split(line, comments=True)
        words = words[2:] if words[0] == "-l" else words
        if words:
            # This parses and converts the arguments, and runs nothing.
            fichier.commands[words[0]].make_context(words[0], words[1:])


def test_every_command_is_named_and_every_option_that_is_named_exists():
    phrases = quoted(MANUAL) + re.findall(r"^(?:\$ )?(fichier .*)", MANUAL, re.MULTILINE)
    first_words = {re.sub(r"^fichier (-l \S+ )?", "", phrase).split(" ")[0] for phrase in phrases}
    assert {name for name, command in fichier.commands.items() if not command.hidden} <= first_words

    def options_of(commands):
        return {name for command in commands for param in command.params for name in param.opts}

    for phrase in phrases:
        first = re.sub(r"^fichier (-l \S+ )?", "", phrase).split(" ")[0]
        if first in fichier.commands or first.startswith("--"):
            meant = [fichier.commands[first]] if first[0] != "-" else fichier.commands.values()
            named = set(re.findall(r"(?<![\w-])--[a-z-]+", phrase))
            assert named - {"--help"} <= options_of(meant), phrase


#: For each row of the manual's table of JSON keys, command lines that print every one of them.
JSON_ROWS = {
    "`add`": ["add --term fr=engerbant"],
    "`import`": ["import old-glossary.csv", "import no-terms.csv"],
    "`export FILE`": ["export all.tmx"],
    "`edit`": ["edit --where subject:steel --set note=checked"],
    "`undo`": ["import old-glossary.csv", "undo"],
    "`address`": ["address --lang fr --budget 12"],
    "`dissect`": ["dissect --lang de Stahlbrücke --steps"],
    "`segment`": ["segment --lang fr habiter"],
    "`ask`": ["ask --from de --to fr Stahlblech"],
    "`gloss`": ["gloss --from de --to en 'wegen dieser Stahlschüler'"],
    "`check`": ["import old-glossary.csv", "check"],
    "`verify`": ["import old-glossary.csv", "verify translation.csv"],
    "`extract`": ["extract texts --lang en"],
    "`suggest`": ["suggest --from en --to de girder --texts texts/memory.csv"],
    "`prune`": ["prune --lang de"],
    "`prune --copy`": ["prune --copy pocket.json"],
    "`memory`": ["memory --lang de"],
}


def keys_in(value):
    if isinstance(value, dict):
        return set(value).union(*map(keys_in, value.values()))
    return set().union(*map(keys_in, value)) if isinstance(value, list) else set()


@pytest.mark.parametrize("row", JSON_ROWS)
def test_a_command_prints_the_json_keys_that_are_promised(terminal, on_the_sample, row):
    Path("no-terms.csv").write_text("fr,de,subject\narc,Bogen,arches\n,,steel\n", "utf-8")
    table_row = re.search(rf"^\| {row} \|[^|]*\|(.*)", text_of("docs/commands.md"), re.MULTILINE)
    promised = {word for word in quoted(table_row[1]) if re.fullmatch(r"[a-z_]+", word)}
    # These are values, and those need a colleague's later work.
    promised -= {"duplicate", "missing", "deprecated"} | ({"id", "why"} if "undo" in row else set())
    *preparing, last = (shlex.split(line) for line in JSON_ROWS[row])
    for arguments in preparing:
        terminal(arguments)
    _, printed = terminal([*last, "--json"])
    records = [json.loads(line) for line in printed.splitlines() if line.startswith("{")]
    assert promised <= keys_in(records)
    assert {key for record in records for key in record} <= promised


@pytest.mark.parametrize(
    ("page", "heading", "screen"),
    [
        ("usage", "Fiches (F2)", "fiches.FichesScreen"),
        ("usage", "The editor", "editor.EditorScreen"),
        ("usage", "Addresses (F4)", "addresses.AddressesScreen"),
        ("usage", "Dissect (F5)", "dissect.DissectScreen"),
        ("usage", "Prune (F7)", "prune.PruneScreen"),
        ("harvesting", "On the Texts screen", "harvest.HarvestScreen"),
        ("verifying", "On the Texts screen", "texts.TextsScreen"),
    ],
)
def test_a_screen_has_the_keys_that_its_table_gives(page, heading, screen):
    classes = [*pkgutil.resolve_name(f"tui.screens.{screen}").__mro__, FichierApp]
    ours = (cls for cls in classes if cls.__module__.startswith("tui"))
    bindings = [binding for cls in ours for binding in vars(cls).get("BINDINGS", ())]
    bound = {key for binding in bindings for key in binding.key.split(",")}
    first_cells = re.findall(r"^\|([^|]*)\|", section(f"docs/{page}.md", heading), re.MULTILINE)
    named = set(re.findall(r"ctrl\+[a-z]|(?<=`)[a-z](?=`)", " ".join(first_cells)))
    assert named and named <= bound


def test_all_that_python_is_offered_is_documented():
    code = re.findall(r"^>>> from (\S+) import (.*)", text_of("docs/python.md"), re.MULTILINE)
    shown = {f"{module}.{name}" for module, names in code for name in names.split(", ")}
    offered = set()
    for package in PACKAGES:
        for init in (ROOT / package).rglob("__init__.py"):
            module = ".".join(init.parent.relative_to(ROOT).parts)
            offered |= {f"{module}.{name}" for name in import_module(module).__all__}
    assert offered == shown | {"lexicon.FichierError"}


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_every_link_leads_to_a_file_and_to_a_heading_in_it():
    for page, text in PAGES.items():
        for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text):
            target = page.parent / path if path else page
            assert target.exists(), f"{page.name}: {path}"
            assert not anchor or anchor in anchors_of(target), f"{page.name}: {path}#{anchor}"


def test_every_source_file_and_script_that_is_named_exists():
    folders = (*PACKAGES, "tests", "benchmarks", "fitting", "docs")
    files = [path.as_posix() for folder in folders for path in (ROOT / folder).rglob("*")]
    files += [path.as_posix() for path in ROOT.iterdir()]
    named = [
        text for text in quoted(MANUAL) if re.fullmatch(r"[a-z_/]+\.(py|toml)|[a-z_/]+/", text)
    ]
    scripts = re.findall(r"python -m (\w+)\.(\w+)", MANUAL)
    named += [f"{folder}/{script}.py" for folder, script in scripts]
    assert len(named) > 50
    missing = [name for name in named if not any(f.endswith(f"/{name.rstrip('/')}") for f in files)]
    assert missing == []


def test_the_readmes_figures_are_those_of_the_measurements():
    def numbers(text):
        return set(re.findall(r"\d+(?:[.,]\d+)*", text))

    headlines = numbers(section("README.md", "Figures"))
    assert headlines and headlines <= numbers(text_of("docs/measurements.md"))


def test_every_shipped_weight_has_its_credit():
    weights = {
        path.relative_to(ROOT).as_posix()
        for pattern in ("weights/*.toml", "weights/*.npz", "weights.toml")
        for path in (ROOT / "lexicon").rglob(pattern)
    }
    credited = set()
    for part in text_of("docs/credits.md").split("\n### ")[1:]:
        folder, *names = quoted(part)
        credited |= {folder + name for name in names}
    assert weights and weights <= credited
