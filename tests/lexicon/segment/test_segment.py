import random
from math import log1p

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lexicon.ruling import Ruling, RulingKind
from lexicon.segment import Segmenter, endings, matrix, network, overlaps, series
from lexicon.segment.endings import EndingScore, EndingsOnDemand, ending_table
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
    found = {ending: scores.log_v for ending, scores in ending_table(Forms(vocabulary)).items()}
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
            expected = EndingScore(len(stems), v, log_v, max(scores)[1] + ending)
        assert scorer.get(ending) == expected


@pytest.mark.parametrize("passes", [0, 1, 100])
def test_overlaps_are_those_of_comparing_all_pairs(monkeypatch, passes):
    monkeypatch.setattr(overlaps, "_SPLITTING_PASSES", passes)
    chance, weights = random.Random(passes), [1 / rank for rank in range(1, 201)]
    drawn = [set(chance.choices(range(200), weights, k=chance.randint(1, 4))) for _ in range(500)]
    asking, offered = drawn[:200], drawn[150:]

    def packed(sets):
        members = [member for members in sets for member in members]
        return overlaps.Sets(np.array(members, np.intp), np.array(list(map(len, sets)), np.intp))

    expected = [sum(not asked.isdisjoint(other) for other in offered) for asked in asking]
    assert overlaps.overlaps(packed(asking), packed(offered), 200).tolist() == expected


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


@pytest.mark.parametrize(
    ("lang", "cut"),
    [
        ("fr", "rapide+ment"),
        ("fr", "re+chant+ons"),
        ("en", "walk+ing"),
        ("en", "un+happi+ness"),
        ("fr", "l'+école+s"),
        ("en", "king"),
        ("en", "corner"),
        ("it", "veloce+mente"),
        ("de", "ge+arbeit+et"),
        ("nl", "werk+ing"),
        ("en", "语言学家"),
    ],
)
def test_the_tuned_model_finds_affixes_and_leaves_look_alikes(lang, cut):
    assert Segmenter(lang).segment(cut.replace("+", "")).parts == cut.split("+")


@pytest.mark.parametrize("text", ["a", "chantons et parlons", "-", "语言"])
@pytest.mark.parametrize("vocabulary", [[], VERBS])
def test_one_letter_a_phrase_or_an_empty_vocabulary_gets_an_answer(text, vocabulary):
    result = Segmenter("fr", vocabulary).segment(text)
    assert "".join(result.parts) == text
    assert [cut.at for cut in result.cuts] == list(range(1, len(text)))


def test_a_ruling_outranks_the_score():
    segmenter = LexiconSegmenter(
        "fr", VERBS, [Ruling("fr", "chantons", RulingKind.WHOLE)], general=False
    )
    assert segmenter.segment("chantons", method="paper", threshold=0).parts == ["chantons"]


def test_every_gap_has_a_verdict_that_agrees_with_the_cuts_and_says_why():
    segmenter = LexiconSegmenter("en", [], [])
    verdicts = segmenter.verdicts("Walking unkindly")
    assert set(verdicts) == set(range(1, 16)) - {7}
    cut = {at for at, verdict in verdicts.items() if verdict.is_cut}
    assert cut == set(segmenter.segment("Walking unkindly").seams) == {4, 8, 10, 14}
    assert "walk- also begins walk, walked" in verdicts[4].why
    assert all(verdict.why for verdict in verdicts.values())


def test_a_ruling_holds_across_an_apostrophe():
    segmenter = LexiconSegmenter("fr", [], [Ruling("fr", "aujourd'hui", RulingKind.WHOLE)])
    assert segmenter.segment("aujourd'hui").parts == ["aujourd'hui"]


def test_a_verdict_names_the_ruling_that_decides():
    segmenter = LexiconSegmenter("en", [], [Ruling("en", "walking", RulingKind.WHOLE)])
    assert segmenter.verdicts("walking")[4] == (4, None, False, "a ruling decides")


def test_the_network_reads_a_word_as_a_plain_lstm_does():
    chance, size, places = np.random.default_rng(1), 3, 5
    shapes = {"before.weight": (4, size), "after.weight": (4, size), "runs.weight": (2, 1)}
    shapes |= {"from_runs.weight": (size, 5), "bias": size, "out.weight": (1, 2 * size)}
    shapes |= {"from_series.weight": (size, 1), "from_look_ups.weight": (size, 1), "out.bias": 1}
    for way in ("l0", "l0_reverse"):
        shapes |= {f"lstm.weight_{kind}_{way}": (4 * size, size) for kind in ("ih", "hh")}
        shapes |= {f"lstm.bias_{kind}_{way}": 4 * size for kind in ("ih", "hh")}
    a = {name: chance.normal(size=shape) for name, shape in shapes.items()}
    inputs = network.inputs_of("abba", "ab", 2, [[1], [2], [3]], [[n] for n in range(places)])

    def states(rows, way):
        state = cell = np.zeros(size)
        for row in rows:
            sums = a[f"lstm.weight_ih_{way}"] @ row + a[f"lstm.weight_hh_{way}"] @ state
            i, f, g, o = np.split(sums + a[f"lstm.bias_ih_{way}"] + a[f"lstm.bias_hh_{way}"], 4)
            cell = cell / (1 + np.exp(-f)) + np.tanh(g) / (1 + np.exp(-i))
            state = np.tanh(cell) / (1 + np.exp(-o))
            yield state

    rows = []
    for (before, after), runs, of_series, look_ups in zip(*inputs, strict=True):
        row = a["before.weight"][before] + a["after.weight"][after] + a["bias"]
        row += a["from_runs.weight"] @ a["runs.weight"][runs].ravel()
        row += a["from_series.weight"] @ of_series + a["from_look_ups.weight"] @ look_ups
        rows.append(np.maximum(row, 0))
    both = np.hstack([[*states(rows, "l0")], [*states(rows[::-1], "l0_reverse")][::-1]])
    expected = both[1:-1] @ a["out.weight"][0] + a["out.bias"]
    assert network.Network(a).log_odds(inputs)[0] == pytest.approx(expected, abs=1e-4)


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
