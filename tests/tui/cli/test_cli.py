import io
import re
import subprocess
import sys
from pathlib import Path

import pytest

from tui.cli import fichier


@pytest.fixture
def on_sample(run, sample_path):
    return lambda *arguments: run("-l", sample_path, *arguments)


def test_add_reports_a_collision_and_saves_all_the_same(run):
    run("add", "--term", "fr=englobant")
    (added,) = run(
        "add", "--term", "fr=acier engerbant", "--term", "ru=сталь", "--subject", "s", "--json"
    ).records
    assert added["collisions"] == [
        {"lang": "fr", "word": "engerbant", "address": "e·g··bant 9", "with": ["englobant"]}
    ]
    assert [found["id"] for found in run("search", "СТА", "--json").records] == [added["id"]]


def test_the_lexicon_may_be_named_in_the_environment(run, sample_path, monkeypatch):
    monkeypatch.setenv("FICHIER_LEXICON", str(sample_path))
    assert run("search", "-nahme", "--json").records[0]["languages"]["de"]["terms"] == [
        {"text": "-nahme"}
    ]


def test_an_export_comes_back_unchanged_and_a_bad_second_file_stops_the_first(on_sample, run):
    assert on_sample("export", "all.xlsx").code == 0
    Path("bad.csv").write_text('fr,de\n"pont')
    assert (run("import", "all.xlsx", "bad.csv").code, Path("lexicon.json").exists()) == (1, False)
    (first,), (again,) = (run("import", "all.xlsx", "--json").records for _ in range(2))
    assert (first["added"], again["added"], again["skipped"]) == (again["unchanged"], 0, [])
    imported, original = (
        command("export", "-", "--format", "jsonl").records for command in (run, on_sample)
    )
    assert [record["languages"] for record in imported] == [
        record["languages"] for record in original
    ]


def test_address_needs_no_lexicon_and_an_empty_list_is_no_error(run, monkeypatch):
    for text, words in (("englobant\nEngerbant\npont\n", 2), ("", 0)):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(text.encode("utf-16"))))
        (found,) = run("address", "--lang", "fr", "--words", "-", "--cheapest", "--json").records
        assert (found["words"], found["collisions"], found["optimal"]) == (words, [], True)
    assert not list(Path().iterdir())


def test_an_adopted_scheme_is_the_one_used_afterwards(on_sample):
    on_sample("address", "--lang", "fr", "--scheme", "-1,1", "--adopt")
    assert on_sample("address", "--lang", "fr", "--json").records[0]["scheme"] == [1, -1]


def test_common_words_let_the_papers_methods_take_any_word_and_every_method_has_steps(run):
    def first(*options):
        return run("dissect", "--lang", "nl", "treinstaking", "--json", *options).records[0]

    for method in ("reifler", "dicautom"):
        assert first("--method", method)["readings"][0]["parts"] == ["treinstaking"]
        found = first("--method", method, "--common-words")
        assert found["readings"][0]["parts"] == ["trein", "staking"]
    step = next(
        step for step in first("--steps")["steps"] if step["seams"] == [5] and step["remarks"]
    )
    released = {"kind", "start", "end", "sentence", "section", "seams", "matching"}
    assert released <= step.keys() and step["remarks"][0]["label"] == "for"


def test_dissect_and_segment_answer_a_line_for_each_word(run):
    Path("memory.txt").write_text("Lehr-\nZeit\n-nahme\n")
    found = run(
        "dissect",
        "--lang",
        "de",
        "Lehrzeit",
        "Zeitlehr",
        "--method",
        "reifler",
        "--memory",
        "memory.txt",
        "--json",
    )
    assert [record["readings"][0]["tree"] for record in found.records] == [
        ["Lehr", "zeit"],
        "Zeitlehr",
    ]
    Path("forms.txt").write_text("chante\nchantons\ndanse\ndansons\n")
    (found,) = run(
        "segment", "--lang", "fr", "dansons", "--vocabulary", "forms.txt", "--json"
    ).records
    assert found["cuts"][3] == {"at": 4, "f": 1, "n": 1, "v": 1.0}


def test_only_check_fails_for_what_it_finds(on_sample):
    assert on_sample("ask", "--from", "de", "--to", "fr", "xqzvw", "--json").records == [
        {"query": "xqzvw", "answers": [], "unanswered": ["xqzvw"]}
    ]
    checked = on_sample("check", "--json")
    assert (checked.code, checked.records[0]["kind"]) == (1, "duplicate")
    assert on_sample("prune", "--lang", "de").code == 0


def test_prune_applies_reports_and_reverts(on_sample):
    def titles():
        return on_sample("export", "-").out

    before = titles()
    assert on_sample("prune", "--lang", "de", "--apply", "--report", "report.md").code == 0
    assert "Hochland" in Path("report.md").read_text("utf-8") and "Hochland" not in titles()
    on_sample("prune", "--lang", "de", "--revert")
    assert titles() == before


def test_users_text_stays_text_in_the_terminal_and_in_a_glossary(run):
    run("add", "--term", "fr=pont [fig.] [/x] \x1b[2J", "--term", "en=<script>*bridge*")
    assert "pont [fig.] [/x] ␛[2J" in run("search", "pont").out
    for name, safe in (("g.html", "&lt;script&gt;*bridge*"), ("g.md", r"\<script\>\*bridge\*")):
        assert run("glossary", "--from", "fr", "--to", "de", "en", "-o", name).code == 0
        assert safe in Path(name).read_text("utf-8")


@pytest.mark.parametrize(
    ("line", "code", "cause"),
    [
        ("address --lang fr --scheme 1,0", 2, "no rank 0"),
        ("address --lang fr --cheapest --budget 9", 2, "Choose one"),
        ("ask --from xx --to fr pont", 2, "'xx'"),
        ("ask --from es --to fr pont", 1, "no Spanish"),
        ("ask --from de --to fr", 2, "Give a text"),
        ("add --term pont", 2, "LANG=TEXT"),
        ("dissect --lang de " + "a" * 201, 1, "limit is 200"),
        ("import missing.csv", 1, "no such file"),
        ("export sample.json --format csv", 1, "lexicon itself"),
        ("export out.doc", 1, "--format"),
        ("prune --lang fr --revert", 1, "No pruning session"),
    ],
)
def test_an_error_is_a_line_or_two_that_names_the_cause(on_sample, line, code, cause):
    result = on_sample(*line.split())
    assert (result.code, result.out) == (code, "")
    assert cause in result.err and result.err.count("\n") <= 2


def test_an_unexpected_error_names_its_log(on_sample, monkeypatch):
    monkeypatch.setattr("sessions.reports.check", lambda *_, **__: 1 / 0)
    result = on_sample("check")
    assert "ZeroDivisionError" in Path(result.err.split(" are in ")[1].rstrip(".\n")).read_text()


@pytest.mark.parametrize("name", fichier.commands)
def test_each_commands_help_has_an_example(run, name):
    assert name in run(name, "--help").out.partition("Example:")[2]


def test_help_imports_nothing_heavy():
    code = "import sys, tui.cli; print({'numpy', 'textual', 'rich', 'lxml'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_help_lists_every_command_once_under_a_job_and_cuts_no_summary(run, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    _, _, _, _, *jobs = run("--help").out.strip().split("\n\n")
    rows = [row for job in jobs for row in job.splitlines()[1:]]
    shown = [name for name, command in fichier.commands.items() if not command.hidden]
    assert sorted(row.split()[0] for row in rows) == sorted(shown)
    assert not [row for row in rows if row.endswith("...")]
    assert jobs[0].startswith("Find terms and enter them:\n  extract ")


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("un", ["undo", "undo-import", "unite"]),
        ("git", ["git-setup"]),
        ("dissect --me", ["--method", "--memory"]),
        ("dissect --method r", ["reifler"]),
        ("dissect --lang d", ["de"]),
        ("export --languages en,f", ["en,fr"]),
        ("check --fix ty", ["typing-error"]),
    ],
)
def test_the_shell_is_told_how_a_command_line_can_go_on(run, monkeypatch, capsys, typed, offered):
    variable = re.search(r"(\w+)=bash_complete", run("completion", "bash").out)[1]
    monkeypatch.setenv(variable, "bash_complete")
    monkeypatch.setenv("COMP_WORDS", f"fichier {typed}")
    monkeypatch.setenv("COMP_CWORD", str(len(typed.split())))
    with pytest.raises(SystemExit):
        run()
    assert capsys.readouterr().out.split() == [f"plain,{word}" for word in offered]


@pytest.mark.parametrize("shell", ["zsh", "fish", "powershell"])
def test_each_shell_gets_a_script_of_its_own(run, shell):
    assert f"{shell}_complete" in run("completion", shell).out
