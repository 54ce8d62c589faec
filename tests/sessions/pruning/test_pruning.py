from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lexicon import FichierError, Section, Term
from lexicon.fiche import Link
from sessions.pruning import applied
from sessions.pruning.queue import DROP, KEEP, SKIP
from sessions.pruning.reduced import Limit, write_reduced
from sessions.pruning.report import report as report_of
from sessions.pruning.session import Session, saved_budget
from sessions.workbench import Workbench
from tests.support import contents, fiche, fill, save


def proposed(session, kind):
    return [proposal for proposal in session.pending() if proposal.kind == kind]


def titles(session, kind):
    return {proposal.title for proposal in proposed(session, kind)}


def test_hochland_may_go_but_hochzeit_and_mitgift_must_stay(sample):
    found = titles(Session(sample, "de"), "inferable")
    assert "Hochland" in found and not {"Hochzeit", "Mitgift"} & found


@pytest.mark.parametrize(
    "english",
    [
        Section((Term("highland"),), "a definition"),
        Section((Term("highland", context="in the highland"),)),
        Section((Term("highland"), Term("upland"))),
    ],
)
def test_a_fiche_that_holds_more_than_its_parts_stays(bench, english):
    compound = fiche("c", de="Hochland", en="highland")
    fill(bench, fiche(de="hoch", en="high"), fiche(de="Land", en="land"), compound)
    assert titles(Session(bench, "de"), "inferable") == {"Hochland"}
    save(bench, compound.with_section("en", english))
    assert titles(Session(bench, "de"), "inferable") == set()


def test_a_constituent_that_a_dropped_compound_relies_on_is_protected(bench):
    fill(
        bench,
        fiche(de="hoch", en="high"),
        fiche(de="Land", en="land"),
        fiche(de="Hochland", en="highland"),
    )
    session = Session(bench, "de")
    assert titles(session, "international") == {"Land"}
    session.decide(proposed(session, "inferable"), DROP)
    assert session.pending() == []
    session.apply()
    assert Session(bench, "de").pending() == []


def test_a_dropped_word_loses_its_address_but_its_fiche_is_still_found(bench):
    fill(bench, fiche(fr="engerbant"), fiche(fr="englobant"))
    session = Session(bench, "fr")
    assert titles(session, "rare") == {"engerbant"}
    session.decide(session.pending(), DROP)
    assert (session.before[:3], session.totals()[:3]) == ((2, 2, 2), (2, 1, 0))
    session.apply()
    assert (bench.dropped("fr"), len(bench.search(bench.query("engerbant")))) == ({"engerbant"}, 1)


def test_a_budget_is_met_with_no_collision_left(sample):
    session = Session(sample, "fr", 16)
    session.decide(proposed(session, "rare"), DROP)
    foretold = session.totals()
    session.apply()
    with sample.table("fr") as table:
        assert (table.collisions(), table.bits(), len(table)) == ([], foretold.bits, foretold.words)
    assert foretold.bits <= 16 and foretold.lost > 0


def test_three_duplicates_merge_into_one_that_holds_everything(bench):
    fill(bench, *(replace(fiche(name, fr=f"joint | {name}"), source=name) for name in "abc"))
    session = Session(bench, "fr")
    assert session.decide(session.pending(), DROP) == 2
    session.apply()
    (merged,) = bench.view
    assert (merged.texts("fr"), merged.source) == (["joint", "a", "b", "c"], "a; b; c")


def test_a_session_resumes_except_where_a_fiche_has_changed(sample):
    session = Session(sample, "fr", 20)
    first, second = proposed(session, "international")[:2]
    session.decide([first, second], DROP)
    session.keep_on_disk()
    save(sample, replace(sample.view[first.ids[0]], source="changed"))
    with pytest.raises(FichierError, match="have changed"):
        session.apply()
    resumed = Session(sample, "fr", saved_budget(sample, "fr"))
    assert ([d.case for d in resumed.decisions()], resumed.lapsed, resumed.budget) == (
        [second],
        1,
        20,
    )


def test_keep_is_remembered_skip_goes_last_and_the_report_tells_all(sample):
    session = Session(sample, "de")
    kept, skipped, dropped, *_ = session.pending()
    for proposal, verdict in ((kept, KEEP), (skipped, SKIP), (dropped, DROP)):
        session.decide([proposal], verdict)
    assert session.pending()[-1] == skipped
    report = report_of(session.apply())
    assert f"## Kept (1)\n\n- **{kept.title}**" in report and dropped.title in report
    assert kept.key not in [proposal.key for proposal in Session(sample, "de").pending()]


@settings(max_examples=20)
@given(
    st.sampled_from(["de", "fr"]),
    st.sampled_from([None, 14]),
    st.lists(
        st.tuples(st.integers(0, 99), st.sampled_from([DROP, DROP, KEEP, SKIP, "undo"])),
        max_size=25,
    ),
)
def test_any_decisions_applied_and_reverted_give_back_the_same_lexicon(sample, lang, budget, moves):
    before, session = contents(sample.view), Session(sample, lang, budget)
    for place, verdict in moves:
        if verdict == "undo":
            session.undo()
        elif pending := session.pending():
            session.decide([pending[place % len(pending)]], verdict)
    assert contents(sample.view) == before
    if session.decisions():
        session.apply()
        assert len(sample.view) == session.totals().fiches
        sample.apply(applied.revert(lang))
    assert contents(sample.view) == before


def test_homonyms_in_one_language_are_not_merged(bench):
    defined = (fiche().with_section("de", Section((Term("Schloss"),), text)) for text in "ab")
    fill(bench, fiche("", "finance", de="Bank"), fiche("", "furniture", de="Bank"), *defined)
    assert Session(bench, "de").pending() == []


def test_a_kept_pair_is_kept_in_every_language(sample):
    session = Session(sample, "fr")
    session.decide(proposed(session, "duplicate"), KEEP)
    session.apply()
    assert proposed(Session(sample, "de"), "duplicate") == []


def real_totals(bench, lang):
    with bench.table(lang) as table:
        sizes = len(table), table.colliding_count(), table.bits(), table.memory_bits()
    return (len(bench.view), *sizes)


@settings(max_examples=15)
@given(
    st.sampled_from(["de", "fr", "en"]),
    st.sampled_from([None, 14]),
    st.lists(st.integers(0, 99), min_size=1, max_size=30),
)
def test_the_totals_after_apply_equal_the_promise(sample, lang, budget, places):
    session = Session(sample, lang, budget)
    assert session.before[:5] == real_totals(sample, lang)
    pending = session.pending()
    group = [pending[place % len(pending)] for place in places]
    promised, start = session.saving(group), session.totals()
    session.decide(group, DROP)
    session.apply()
    fiches, _, colliding, bits, memory = real_totals(sample, lang)
    sample.apply(applied.revert(lang))
    assert promised == (
        start.fiches - fiches,
        start.collisions - colliding,
        start.memory - memory,
        start.bits - bits,
    )


def test_the_savings_of_all_proposals_add_up_when_duplicates_share_a_synonym(bench):
    fill(
        bench,
        *(fiche(fr=terms) for terms in ("joint", "joint | raccordement", "raccordement | joint")),
    )
    session = Session(bench, "fr")
    saved = sum(saving.memory for _, saving in session.take_all())
    session.apply()
    assert real_totals(bench, "fr") == session.totals()[:5]
    assert saved == session.before.memory - session.totals().memory


def test_a_misspelt_word_is_to_be_corrected_and_keeps_its_address(bench):
    fill(bench, fiche(fr="construction"), fiche(fr="consrtuction", en="building"))
    session = Session(bench, "fr")
    assert (titles(session, "rare"), session.misspelt) == (set(), ["consrtuction"])


@pytest.mark.parametrize("limit", [Limit(), Limit(fiches=150), Limit(fiches=40), Limit(bits=3000)])
def test_a_reduced_copy_is_what_was_promised_and_the_lexicon_is_left_alone(sample, tmp_path, limit):
    version, session = sample.view.version, Session(sample, "de")
    taken = session.pending() if limit == Limit() else []
    totals = write_reduced(sample, session, taken, limit, tmp_path / "copy.json").totals
    with Workbench(tmp_path / "copy.json") as copy:
        assert real_totals(copy, "de") == totals[:5] and not copy.view.headings(retired=True)
    assert totals.fiches == (limit.fiches or totals.fiches) < len(sample.view)
    assert totals.memory <= (limit.bits or totals.memory) and sample.view.version == version


def test_the_rarest_fiches_go_first_and_no_link_leads_to_one(bench, tmp_path):
    linked = replace(fiche("a", fr="maison"), links=(Link("related", "b"), Link("related", "c")))
    fill(bench, linked, fiche("b", fr="encorbellement"), fiche("c", fr="porte"))
    write_reduced(bench, Session(bench, "fr"), [], Limit(fiches=2), tmp_path / "copy.json")
    with Workbench(tmp_path / "copy.json") as copy:
        assert [(made.id, made.links) for made in copy.view] == [("a", linked.links[1:]), ("c", ())]
