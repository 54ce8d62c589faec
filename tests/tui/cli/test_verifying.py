"""Checking a translation by the command."""

import openpyxl
import pytest

from tests.support import stored

FAULTS = [
    ("deprecated", "1", "rostfreier Stahl", ["nichtrostender Stahl"]),
    ("missing", "3", "railing", ["Geländer"]),
    ("missing", "4", "railing", ["Geländer"]),
    ("missing", "6", "bolt", ["Schraube"]),
]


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
