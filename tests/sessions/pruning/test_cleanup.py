import shutil
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lexicon import FichierError
from lexicon.review.finding import Fault
from sessions import edits
from sessions.entering import cost
from sessions.pruning import applied
from sessions.pruning.cleanup import CleanUp
from sessions.pruning.queue import KEEP, MEND, SKIP
from sessions.pruning.report import report
from sessions.pruning.session import Session
from sessions.reports import check
from sessions.workbench import Workbench
from tests.support import amend, contents, fiche, fill, imported, save


@pytest.fixture
def untidy(bench):
    fill(
        bench,
        fiche("a", fr="pont en beton", de="Betonbrücke", en="concrete bridge"),
        fiche("b", fr="ponts en béton", de="Betonbrücke", en="concrete bridges"),
        fiche("c", fr="arc  brisé", de="Spitzbogen", en="pointed arch"),
        fiche("d", fr="culée", de="Widerlager"),
        fiche("e", fr="pile", de="Pfeiler"),
    )
    return bench


def of_kind(session, kind):
    return [finding for finding in session.pending() if finding.kind == kind]


def test_the_queue_has_the_most_harmful_first_and_one_line_for_a_missing_language(untidy):
    assert [(finding.kind, finding.ids) for finding in CleanUp(untidy).pending()] == [
        ("duplicate", ("a", "b")),
        ("typing-error", ("a",)),
        ("stray-space", ("c",)),
        ("missing-language", ("d", "e")),
    ]


def test_a_session_is_one_step_with_a_report_and_can_be_reverted(untidy):
    before, session = contents(untidy.view), CleanUp(untidy)
    assert session.decide(session.pending(), MEND) == 3
    assert contents(untidy.view) == before
    told = report(session.apply())
    assert untidy.view["a"].texts("fr") == ["pont en béton", "ponts en béton"]
    assert untidy.view["b"].retired and untidy.view["c"].texts("fr") == ["arc brisé"]
    assert "- id a, fr: pont en beton → pont en béton" in told and "ids a b" in told
    untidy.apply(applied.revert(applied.CLEAN_UP))
    assert contents(untidy.view) == before


def test_what_is_right_stays_so_for_a_colleague_until_its_text_changes(untidy, tmp_path):
    session = CleanUp(untidy)
    session.decide(session.pending(), KEEP)
    session.apply()
    untidy.fold()
    with Workbench(shutil.copy(untidy.path, tmp_path / "theirs.json"), write=True) as colleague:
        amend(colleague, "a", note="no term has changed")
        assert check(colleague) == []
        save(colleague, fiche("a", fr="ponts en beton", de="Betonbrücke", en="concrete bridge"))
        assert [finding.kind for finding in check(colleague)] == ["duplicate", "typing-error"]


def test_a_pair_stays_distinct_though_the_same_session_corrects_one_of_them(untidy):
    session = CleanUp(untidy)
    session.decide(of_kind(session, "duplicate"), KEEP)
    session.decide(of_kind(session, "typing-error"), MEND)
    session.apply()
    assert of_kind(CleanUp(untidy), "duplicate") == []
    assert "duplicate" not in {proposal.kind for proposal in Session(untidy, "fr").pending()}


def test_a_session_resumes_except_where_the_text_has_changed(untidy):
    session = CleanUp(untidy)
    session.decide(session.pending()[1:3], MEND)
    session.keep_on_disk()
    save(untidy, fiche("c", fr="arc  outrepassé"))
    with pytest.raises(FichierError, match="has changed"):
        session.apply()
    resumed = CleanUp(untidy)
    assert ([decision.case.wrong for decision in resumed.decisions()], resumed.lapsed) == (
        ["beton"],
        1,
    )


def test_fixing_one_kind_spares_what_an_open_session_says_is_right(untidy):
    save(untidy, fiche("f", fr="mur en beton"))
    session = CleanUp(untidy)
    session.decide(of_kind(session, "typing-error")[:1], KEEP)
    session.keep_on_disk()
    assert [finding.ids for finding in CleanUp(untidy).fix(Fault.TYPING_ERROR)] == [("f",)]
    assert len(CleanUp(untidy).decisions()) == 1


def test_checking_again_after_an_edit_finds_what_checking_anew_would(sample):
    session = CleanUp(sample)
    first, second = list(sample.view)[:2]
    changes = [
        edits.save(replace(first, id="twin")),
        edits.save(fiche(second.id, fr="pont en  beton")),
        edits.retire(first),
    ]
    for change in changes:
        before = set(session.pending())
        sample.apply(change)
        session = CleanUp(sample, session)
        assert before != set(session.pending())
        assert {f.key for f in session.pending()} == {f.key for f in CleanUp(sample).pending()}


@settings(max_examples=10)
@given(st.lists(st.tuples(st.integers(0, 9), st.sampled_from([MEND, KEEP, SKIP, "undo"]))))
def test_any_decisions_applied_and_reverted_give_back_the_same_findings(untidy, moves):
    before, session = contents(untidy.view), CleanUp(untidy)
    found = session.pending()
    for place, verdict in moves:
        if verdict == "undo":
            session.undo()
        else:
            session.decide([found[place % len(found)]], verdict)
    if session.decisions():
        session.apply()
        untidy.apply(applied.revert(applied.CLEAN_UP))
    assert (contents(untidy.view), CleanUp(untidy).pending()) == (before, found)


def test_the_editor_the_import_and_the_check_have_one_judge(bench):
    save(bench, fiche("a", en="inspection of bridges", de="Prüfung der Brücken"))
    assert cost.twin_of(bench, fiche(en="bridge inspection", de="Brückenprüfung")).id == "a"
    assert cost.twin_of(bench, fiche(en="bridge inspector", de="Brückenprüfer")) is None
    table = "id,en,de\nb,bridge inspection,Brückenprüfung\nc,bridge inspector,Brückenprüfer\n"
    (outcome,) = imported(bench, table)
    assert [(pair.first.id, pair.second.id) for pair in outcome.doublettes] == [("a", "b")]
    assert [finding.ids for finding in check(bench)] == [("a", "b")]


def test_the_report_gives_what_all_corrections_make_of_a_term(bench):
    save(bench, fiche("a", fr="mur  en beton"))
    session = CleanUp(bench)
    session.decide(session.pending(), MEND)
    assert report(session.apply()).count("- id a, fr: mur ␣en beton → mur en béton") == 2
