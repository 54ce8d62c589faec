"""Checking a translation, by the command and on the Texts screen."""

import openpyxl
import pytest

from sessions.sample import TRANSLATION
from tests.support import stored

FAULTS = [
    ("deprecated", "1", "rostfreier Stahl", ["nichtrostender Stahl"]),
    ("missing", "3", "railing", ["Geländer"]),
    ("missing", "4", "railing", ["Geländer"]),
    ("missing", "6", "bolt", ["Schraube"]),
]


@pytest.fixture
def translation(tmp_path):
    path = tmp_path / "manual.csv"
    path.write_bytes(TRANSLATION.read_bytes())
    return path


def test_verify_prints_a_line_a_finding_and_its_exit_suits_a_script(run, sample_path, translation):
    result = run("-l", sample_path, "verify", "manual.csv", "--json")
    assert [(r["kind"], r["segment"], r["term"], r["expected"]) for r in result.records] == FAULTS
    assert {record["file"] for record in result.records} == {"manual.csv"}
    assert stored(sample_path)[result.records[-1]["id"]].title("en") == "bolt"
    assert result.code == 1 and "7 segments, en → de; left out: 1 untranslated" in result.err
    assert "fichier:" not in result.err
    translation.write_text("en,de\nA bolt.,Eine Schraube.\n")
    assert run("-l", sample_path, "verify", translation).code == 0


def test_a_file_that_cannot_be_read_is_named_and_does_not_stop_the_rest(
    run, sample_path, translation
):
    result = run("-l", sample_path, "verify", "gone.xlf", translation, "--json", "-o", "r.html")
    assert (result.code, len(result.records)) == (1, 4)
    assert "fichier: Cannot read gone.xlf" in result.err
    assert "gone.xlf" in translation.with_name("r.html").read_text("utf-8")


def test_a_report_marks_the_words_and_keeps_text_as_text(run, sample_path, translation):
    translation.write_text('en,de\n=1 <script> bolt,"=SUM(A1) \x1b[31m"\n', "utf-8")
    printed = run("-l", sample_path, "verify", translation, "-o", "r.html").out
    page = translation.with_name("r.html").read_text("utf-8")
    assert "&lt;script&gt; <mark>bolt</mark>" in page and "\x1b" not in page + printed
    run("-l", sample_path, "verify", translation, "-o", "r.xlsx")
    row = openpyxl.load_workbook(translation.with_name("r.xlsx")).active[2]
    assert [cell.value for cell in row[2:6]] == ["missing", "bolt", "Schraube", "=1 <script> bolt"]
    assert {cell.data_type for cell in row[:7]} == {"s"}


@pytest.mark.parametrize(
    ("name", "cause"), [("a.xlsx", "translation itself"), ("a.pdf", "neither")]
)
def test_a_report_is_refused_before_the_work(run, sample_path, tmp_path, name, cause):
    (tmp_path / "a.xlsx").write_bytes(b"mine")
    result = run("-l", sample_path, "verify", "a.xlsx", "-o", tmp_path / name)
    assert (result.code, (tmp_path / "a.xlsx").read_bytes()) == (1, b"mine") and cause in result.err


def test_check_lists_unused_fiches_only_when_asked(run, sample_path, translation):
    def unused(*options):
        records = run("-l", sample_path, "check", "--json", *options).records
        return {
            stored(sample_path)[r["ids"][0]].title("en") for r in records if r["kind"] == "unused"
        }

    titles = unused("--unused", translation)
    assert "rivet" in titles and titles.isdisjoint({"bolt", "arch bridge", "steel"})
    assert not unused()


async def test_findings_are_settled_by_one_key_each_and_the_list_follows(
    running, sample_path, translation
):
    before = translation.read_bytes()
    async with running(sample_path) as user:
        await user.press("f9", "o")
        await user.type("manual")
        await user.press("enter")
        assert "4 findings on 3 terms" in user.sees and "use nichtrostender Stahl" in user.sees
        await user.press("i")
        assert "3 findings on 2 terms · 1 ignored" in user.sees
        await user.press("h")
        assert "Ignored: 1 finding" in user.sees
        await user.press("i", "h")
        assert "4 findings" in user.sees
        await user.press("i")
        assert "a accepts Brüstung" in user.sees
        await user.press("a")
        assert "1 finding on 1 term" in user.sees
        await user.press("u")
        assert "3 findings" in user.sees and "railing should be translated as Geländer" in user.sees
        await user.press("n", "right")
        assert "a accepts Fahrbahnplatte" in user.sees
        await user.press("enter")
        assert user.app.editor.draft.fiche.title("en") == "bolt"
        await user.press("escape", "e", "ctrl+u")
        await user.type("Bolzen")
        await user.press("enter", "w", "enter")
        page = translation.with_name("manual-report.html").read_text("utf-8")
        assert "2 findings, and 1 ignored" in page and "bolt" not in page
    assert translation.read_bytes() == before


async def test_the_languages_are_asked_for_where_the_file_does_not_tell(running, sample_path):
    sample_path.with_name("three.csv").write_text("en,de,fr\nbolt,Bolzen,boulon\n")
    async with running(sample_path) as user:
        await user.press("f9", "o")
        await user.type("three")
        await user.press("enter")
        assert "English into German" in user.sees
        await user.press("enter")
        assert "bolt should be translated as Schraube" in user.sees
        await user.press("f7", "t", "enter")
        assert "In none of your texts" in user.sees


async def test_the_cursor_stays_with_a_term_whose_other_cases_are_left(running, sample_path):
    rows = "railing,Brüstung\nrailing,Handlauf\nbolt,Bolzen\n"
    sample_path.with_name("rails.csv").write_text(f"en,de\n{rows}", "utf-8")
    async with running(sample_path) as user:
        await user.press("f9", "o")
        await user.type("rails")
        await user.press("enter", "a")
        assert "2 findings on 2 terms" in user.sees and "a accepts Handlauf" in user.sees
