import random
from math import log1p

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lexicon.ruling import Kind, Ruling
from lexicon.segment import Segmenter, endings, matrix, overlaps, series
from lexicon.segment.endings import Ending, EndingsOnDemand, ending_table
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
def test_the_endings_sum_up_as_the_definition_says(vocabulary):
    sums = {}
    for word in vocabulary:
        for at in range(3, len(word)):
            f, n = by_the_definition(vocabulary, word[:at], word[at:])
            if n:
                sums[word[at:]] = sums.get(word[at:], 0) + log1p(f / n)
    found = {ending: its.log_v for ending, its in ending_table(Forms(vocabulary)).items()}
    assert found == pytest.approx(sums, abs=0.001)


@pytest.fixture(params=range(6))
def as_if_large(request, monkeypatch):
    """A small vocabulary that takes the paths of a large one, with a few of its stems wide."""
    monkeypatch.setattr(series, "_WORTH_ARRAYS", 0)
    monkeypatch.setattr(endings, "_FEW_STEMS", 2)
    monkeypatch.setattr(matrix, "_WIDE_STEMS", 1 + 2 * request.param)
    chance = random.Random(request.param)
    count = (0, 4, 30, 70, 100, 120)[request.param]
    return {"".join(chance.choices("aabc", k=chance.randint(1, 6))) for _ in range(count)}


def test_the_matrix_scores_every_cut_as_the_definition_says(as_if_large):
    index = Forms(as_if_large)
    for word in [*as_if_large, "abcabcab", "abxab", "ca"]:
        for cut in index.cuts(word):
            stem, ending = word[: cut.at], word[cut.at :]
            assert (cut.f, cut.n) == by_the_definition(as_if_large, stem, ending)
            stems = {form[: -len(ending)] for form in as_if_large if form[1:].endswith(ending)}
            assert index.count_stems(ending) == (len(stems), len(stems & as_if_large))


def test_an_ending_scored_on_demand_sums_up_as_the_definition_says(as_if_large):
    scorer = EndingsOnDemand(Forms(as_if_large))
    for ending in {"x", *(word[at:] for word in as_if_large for at in range(len(word)))}:
        stems = [form[: -len(ending)] for form in as_if_large if form[1:].endswith(ending)]
        cuts = {stem: by_the_definition(as_if_large, stem, ending) for stem in stems}
        scores = [(f / n, stem) for stem, (f, n) in cuts.items() if n and len(stem) > 2]
        expected = None
        if scores:
            v = pytest.approx(sum(v for v, _ in scores), abs=0.001)
            log_v = pytest.approx(sum(log1p(v) for v, _ in scores), abs=0.001)
            expected = Ending(len(stems), v, log_v, max(scores)[1] + ending)
        assert scorer.get(ending) == expected


@pytest.mark.parametrize("passes", [0, 1, 100])
def test_overlaps_are_those_of_comparing_all_pairs(monkeypatch, passes):
    monkeypatch.setattr(overlaps, "_SPLITTING_PASSES", passes)
    chance, weights = random.Random(passes), [1 / rank for rank in range(1, 201)]
    drawn = [set(chance.choices(range(200), weights, k=chance.randint(1, 4))) for _ in range(500)]
    ours, theirs = drawn[:200], drawn[150:]

    def packed(sets):
        members = [member for members in sets for member in members]
        return overlaps.Sets(np.array(members, np.intp), np.array(list(map(len, sets)), np.intp))

    expected = [sum(not one.isdisjoint(other) for other in theirs) for one in ours]
    assert overlaps.overlaps(packed(ours), packed(theirs), 200).tolist() == expected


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
