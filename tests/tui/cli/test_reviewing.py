from pathlib import Path

import pytest

from lexicon.store import Lexicon
from tests.support import fiche, written


def terms(path, fiche_id):
    return Lexicon(path)[fiche_id].texts("fr")


def test_check_gives_corrections_and_fixes_one_kind_as_one_step(run, untidy):
    pair, slip, *_ = run("-l", untidy, "check", "--json").records
    assert set(pair) == {"kind", "ids", "message", "confidence"} and 0 < pair["confidence"] < 1
    assert (slip["lang"], slip["wrong"], slip["right"]) == ("fr", "beton", "béton")
    fixed = run("-l", untidy, "check", "--fix", "typing-error", "--json")
    assert (fixed.code, len(fixed.records), terms(untidy, "c")) == (0, 2, ["mur en béton"])
    assert run("-l", untidy, "check", "--revert").code == 0
    assert terms(untidy, "c") == ["mur en beton"]


def test_prune_writes_a_copy_within_a_limit(run, sample_path):
    before = sample_path.read_bytes()
    (copy,) = run(
        "-l", sample_path, "prune", "--copy", "c.json", "--max-bits", 4000, "--json"
    ).records
    (memory,) = run("-l", "c.json", "memory", "--lang", "fr", "--json").records
    assert (copy["file"], copy["fiches"]) == ("c.json", len(Lexicon("c.json")))
    assert 3500 < copy["bits"] <= 4000 and copy["bits"] in memory["storage"].values()
    assert sample_path.read_bytes() == before


@pytest.mark.parametrize(
    ("arguments", "code", "cause"),
    [
        ("check --fix duplicate", 2, "need a person"),
        ("check --fix spelling", 2, "--fix takes article"),
        ("check --revert", 1, "No clean-up"),
        ("prune", 2, "--lang"),
        ("prune --lang fr --max-fiches 2", 2, "limits for --copy"),
        ("prune --lang fr --copy c.json --apply", 2, "changes nothing"),
        ("prune --lang fr --copy c.json --max-bits 1", 1, "No fiche would be left"),
        ("prune --lang fr --copy lexicon.json", 1, "the lexicon itself"),
    ],
)
def test_a_wrong_request_is_refused_with_its_cause(run, untidy, arguments, code, cause):
    before = untidy.read_bytes()
    result = run("-l", untidy, *arguments.split())
    assert (result.code, untidy.read_bytes()) == (code, before) and cause in result.err
    assert not Path("c.json").exists()


def test_check_prints_a_correction_that_is_a_part_of_the_term(run, path):
    plain = (fiche(nl=f"brug {number}") for number in range(20))
    written(path, *plain, fiche(nl="de fundering"))
    assert "→ fundering" in " ".join(run("-l", path, "check", "--style").out.split())
