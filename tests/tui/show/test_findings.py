import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from rich.console import Console

from lexicon import Fiche
from lexicon.query import without_language
from sessions import edits
from sessions.browsing.listing import common_filters
from sessions.pruning.cleanup import CleanUp
from sessions.pruning.queue import MEND
from tests.support import fiche, fill
from tui.show import findings as show
from tui.show.differences import marked_letters


@pytest.mark.parametrize(
    ("before", "after", "marked"),
    [("beton", "béton", "e"), ("arc  plat", "arc plat", "␣"), ("a\u200brc", "arc", "<U+200B>")],
)
def test_the_very_difference_is_marked_even_if_it_is_invisible(before, after, marked):
    old, _ = marked_letters(before, after)
    assert [old.plain[span.start : span.end] for span in old.spans] == [marked]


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


@pytest.mark.parametrize("lang", ["it", "id", "is"])
def test_any_missing_language_has_a_filter_that_finds_its_fiches(bench, lang):
    bench.apply(edits.add(Fiche.of(fr="pont", **{lang: "x"})))
    fill(bench, fiche("lacking", fr="arc"))
    assert len(bench.search(bench.query(without_language(lang)))) == 1
    assert without_language(lang) in [offer.query for offer in common_filters(bench, "")]
