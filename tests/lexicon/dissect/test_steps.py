import pytest

from lexicon.dissect import dissect
from lexicon.dissect.common_words import common_memory
from lexicon.dissect.folding import folded
from lexicon.dissect.memory import papers_memory
from lexicon.dissect.methods import by_paper
from lexicon.dissect.result import AGAINST, FOR, StepRemark


def test_failed_look_ups_fold_into_one_step_and_none_is_lost():
    result = dissect("Literaturwelt", "de", method="reifler")
    steps = folded(result.word, result.steps)
    assert [inner for step, run in steps for inner in run or [step]] == list(result.steps)
    assert steps[0].step.sentence.startswith("Literaturwelt … Literaturw: 4 look-ups fail")
    # The form that may not stand first is the point of this example.
    assert any("-Literat, which may not stand" in step.sentence for step, _ in steps)


@pytest.mark.parametrize("backwards", [False, True])
def test_the_trunks_and_the_x_factor_are_named_as_in_section_6(backwards):
    steps = by_paper("Senninschrift", "de", "reifler", papers_memory(), backwards=backwards).steps
    named = [[(r.label, r.text.split(",")[0]) for r in s.remarks] for s in steps if s.x_factors]
    assert named == [[("LT", "Senn"), ("X", "in"), ("RT", "schrift")]] * 2


def test_the_scored_method_tells_candidates_evidence_bracketing_and_runner_up():
    steps = dissect("Klimaschutzgesetz", "de").steps
    told = " ".join(step.sentence for step in steps)
    order = ["may be the main seam", "Klima|schutzgesetz scores", "Klimaschutz|gesetz leads"]
    order += ["cut: Klima|schutz", "bracketing: (Klima|schutz)|gesetz", "winner", "runner-up"]
    assert sorted(order, key=told.index) == order
    scoring = [step for step in steps if step.points is not None]
    assert scoring and all(step.remarks for step in scoring)


def test_evidence_is_given_on_both_sides():
    step = next(s for s in dissect("Mannschaft", "de").steps if s.sentence.startswith("Mann|"))
    assert {
        StepRemark(FOR, "Mann is a common word"),
        StepRemark(AGAINST, "-schaft is a suffix"),
    } <= {*step.remarks}


@pytest.mark.parametrize("method", ["reifler", "dicautom"])
@pytest.mark.parametrize(
    ("lang", "cut"),
    [
        ("de", "Kinder/geld"),
        ("de", "Straßen/sperre"),
        ("de", "Verneinungs/wort"),
        ("de", "Schul/bücher"),
        ("de", "Mannschaft"),
        ("nl", "verkiezings/uitslag"),
        ("nl", "vriendschap"),
    ],
)
def test_the_common_words_hold_constituents_and_no_compounds(method, lang, cut):
    memory = common_memory(lang, stems_only=method == "dicautom")
    assert by_paper(cut.replace("/", ""), lang, method, memory).best.parts == cut.split("/")
