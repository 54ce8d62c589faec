import io
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from rich.console import Console

from lexicon import Fiche
from lexicon.query import without_language
from lexicon.store import Lexicon
from sessions import edits
from sessions.browsing.listing import common_filters
from sessions.pruning.cleanup import CleanUp
from sessions.pruning.queue import MEND
from tests.support import fiche, fill, written
from tui.show import findings as show
from tui.show.differences import marked_letters


@pytest.fixture
def untidy(path):
    return written(
        path,
        fiche("a", fr="pont mobile", de="Klappbrücke", en="drawbridge"),
        fiche("b", fr="ponts mobiles", de="Klappbrücke", en="bascule bridge"),
        fiche("c", fr="mur en beton", de="Betonwand", en="concrete wall"),
        fiche("d", fr="[b]poutre[/b] en beton", de="Betonbalken"),
    )


def terms(path, fiche_id):
    return Lexicon(path)[fiche_id].texts("fr")


async def test_a_clean_up_is_stopped_resumed_applied_reported_and_reverted(running, untidy):
    async with running(untidy) as user:
        await user.press("f7")
        assert "beton → béton" in user.sees and "[b]poutre[/b]" in user.sees
        await user.press("slash", *"mobile", "enter")
        assert "= de ≈ fr ≠ en" in user.sees and "bascule bridge" in user.sees
        await user.press("k", "escape", "g", "k", "u", "m")
    assert terms(untidy, "c") == ["mur en beton"]
    async with running(untidy) as user:
        await user.press("f7")
        assert "2 decisions to apply" in user.sees
        await user.press("a", "ctrl+s")
        assert terms(untidy, "c") == ["mur en béton"] and "doublette" not in user.sees
        await user.press("w", "enter", "escape", "r", "ctrl+s")
        assert "doublette" in user.sees
    assert "id c, fr: mur en beton → mur en béton" in Path("clean-up.md").read_text("utf-8")
    assert terms(untidy, "c") == ["mur en beton"]


async def test_a_finding_opens_its_fiche_and_a_missing_language_its_filter(running, untidy):
    async with running(untidy) as user:
        await user.press("f7", "slash", *"mur", "enter", "enter", "ctrl+u")
        await user.type("mur en béton")
        await user.press("ctrl+s")
        assert "No finding matches" in user.sees
        await user.press("escape", "end", "enter")
        assert "missing:en" in user.sees and "Betonbalken" in user.sees


async def test_a_smaller_memory_is_written_to_a_copy_unless_it_is_applied(running, sample_path):
    size = len(Lexicon(sample_path))
    async with running(sample_path) as user:
        await user.press("f7", "j")
        assert "an economy, not a verdict" in user.sees and "Dehnfuge" in user.sees
        await user.press("d", "d", "u", "c", "enter", "escape")
    assert (len(Lexicon("sample-reduced.json")), len(Lexicon(sample_path))) == (size - 1, size)
    async with running(sample_path) as user:
        await user.press("f7", "j")
        assert "1 decision" in user.sees
        await user.press("a", "ctrl+s")
        assert len(Lexicon(sample_path)) == size - 1
        await user.press("w", "enter", "escape", "r", "ctrl+s", "escape")
        assert "doublette" in user.sees
    assert "## Merged (1)" in Path("pruning-fr.md").read_text("utf-8")
    assert len(Lexicon(sample_path)) == size


@pytest.mark.parametrize(
    ("before", "after", "marked"),
    [("beton", "béton", "e"), ("arc  plat", "arc plat", "␣"), ("a\u200brc", "arc", "<U+200B>")],
)
def test_the_very_difference_is_marked_even_if_it_is_invisible(before, after, marked):
    old, _ = marked_letters(before, after)
    assert [old.plain[span.start : span.end] for span in old.spans] == [marked]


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


_PIECES = [
    *"()[];,/-.' ",
    *"de het l' Brug brug bruggen ß İ 橋 42 о C++ [/b] beton \x07 \u200b".split(" "),
]


@settings(max_examples=25)
@given(
    st.lists(st.lists(st.sampled_from([*_PIECES, " ", " "]), min_size=1).map("".join), max_size=6)
)
def test_any_terms_can_be_checked_shown_and_mended(sample, texts):
    odd = [Fiche.of(fr=text, nl=[text, text.title()], de=text) for text in texts if text.strip()]
    fill(sample, *odd)
    session, console = CleanUp(sample), Console(file=io.StringIO(), width=80)
    ours = [f for f in session.pending() if not {made.id for made in odd}.isdisjoint(f.ids)]
    for finding in ours:
        assert show.row(finding, session.heading, 74, skipped=False).cell_len <= 74
        console.print(show.evidence(finding, sample.view, session.heading))
    assert "\x07" not in console.file.getvalue()
    if session.decide(ours, MEND):
        session.apply()
        assert all(any(sample.view[made.id].all_terms()) for made in odd)
        sample.undo()
    if odd:
        sample.undo()


def test_check_prints_a_correction_that_is_a_part_of_the_term(run, path):
    plain = (fiche(nl=f"brug {number}") for number in range(20))
    written(path, *plain, fiche(nl="de fundering"))
    assert "→ fundering" in " ".join(run("-l", path, "check", "--style").out.split())


@pytest.mark.parametrize("lang", ["it", "id", "is"])
def test_any_missing_language_has_a_filter_that_finds_its_fiches(bench, lang):
    bench.apply(edits.add(Fiche.of(fr="pont", **{lang: "x"})))
    fill(bench, fiche("lacking", fr="arc"))
    assert len(bench.search(bench.query(without_language(lang)))) == 1
    assert without_language(lang) in [offer.query for offer in common_filters(bench, "")]
