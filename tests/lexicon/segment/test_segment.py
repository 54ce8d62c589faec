from math import log1p

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lexicon.ruling import Kind, Ruling
from lexicon.segment import Segmenter
from lexicon.segment.endings import ending_table
from lexicon.segment.segmenter import LexiconSegmenter
from lexicon.segment.series import Forms
from lexicon.segment.steps import stages

forms = st.text("abc", min_size=1, max_size=6)
VERBS = [
    stem + ending for stem in ("chant", "dans", "parl", "aim") for ending in ("e", "ons", "ait")
]


def by_the_definition(vocabulary, stem, ending):
    series = {w[len(stem) :] for w in vocabulary if w.startswith(stem)}
    series = {rest for rest in series if not rest.startswith(ending[0])}
    others = {w[: -len(ending)] for w in vocabulary if w.endswith(ending)} - {"", stem}
    f = sum(any(other + rest in vocabulary for rest in series) for other in others)
    return f, sum(any(other + rest in vocabulary for other in others) for rest in series)


@given(st.sets(forms, max_size=80), forms)
def test_every_cut_scores_as_the_definition_says(vocabulary, word):
    index = Forms(vocabulary)
    for cut in index.cuts(word):
        assert (cut.f, cut.n) == by_the_definition(vocabulary, word[: cut.at], word[cut.at :])
        assert index.evidence(word, cut.at).cut == cut


@given(st.sets(st.text("ab", min_size=1, max_size=6), min_size=20, max_size=70))
def test_the_bit_masks_sum_up_as_the_definition_says(vocabulary):
    sums = {}
    for word in vocabulary:
        for at in range(3, len(word)):
            f, n = by_the_definition(vocabulary, word[:at], word[at:])
            if n:
                sums[word[at:]] = sums.get(word[at:], 0) + log1p(f / n)
    found = {ending: its.log_v for ending, its in ending_table(Forms(vocabulary)).items()}
    assert found == pytest.approx(sums, abs=0.001)


def test_abite_on_a_list_of_the_papers_size(data):
    vocabulary = (data / "segments/fr-phonetic.txt").read_text("utf-8").split()
    result = Segmenter("fr", vocabulary).segment("abite", method="paper", threshold=30)
    assert [(cut.f, cut.n) for cut in result.cuts] == [(0, 0), (25, 12), (93, 4), (585, 10)]
    assert result.parts == ["abit", "e"]


def test_the_paper_cuts_only_where_v_passes_the_threshold():
    segmenter = Segmenter("fr", VERBS)
    assert segmenter.segment("Chantons", method="paper", threshold=1).parts == ["Chant", "ons"]
    assert segmenter.segment("chantons", method="paper", threshold=1.5).parts == ["chantons"]


def test_capitals_are_symbols_of_their_own_where_the_vocabulary_has_them():
    assert Segmenter("fr", ["paRa", "paRe", "tiRa", "tiRe"]).segment("paRe").cuts[2].f == 1


@pytest.mark.parametrize(("lang", "cut"), [("fr", "rapide+ment"), ("en", "walk+ing")])
def test_the_tuned_model_finds_plain_suffixes(lang, cut):
    assert Segmenter(lang).segment(cut.replace("+", "")).parts == cut.split("+")


@pytest.mark.parametrize("text", ["a", "chantons et parlons", "-", "语言"])
@pytest.mark.parametrize("vocabulary", [[], VERBS])
def test_one_letter_a_phrase_or_an_empty_vocabulary_gets_an_answer(text, vocabulary):
    result = Segmenter("fr", vocabulary).segment(text)
    assert "".join(result.parts) == text
    assert [cut.at for cut in result.cuts] == list(range(1, len(text)))


def test_a_ruling_outranks_the_score():
    segmenter = LexiconSegmenter("fr", VERBS, [Ruling("fr", "chantons", Kind.WHOLE)], general=False)
    assert segmenter.segment("chantons", method="paper", threshold=0).parts == ["chantons"]


def test_the_walkthrough_follows_the_papers_order():
    steps = stages(Forms([*VERBS, "chantonner", "chantier"]).evidence("chantons", 5))
    assert [step.name for step in steps] == [
        "stem",
        "series",
        "striking out",
        "other forms",
        "condensing",
        "f/n",
    ]
    assert "1 struck out" in steps[2].sentence
    assert "3/2 = 1.5" in steps[-1].sentence
