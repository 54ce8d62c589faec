from collections import Counter
from copy import deepcopy
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lexicon import Term
from lexicon.address.table import LiveTable
from sessions.entering import cost
from sessions.entering.draft import Draft
from sessions.entering.remedy import Cure
from sessions.teaching.walkthrough import Walkthrough
from tests.support import contents, fiche, save


def first_word(bench, draft):
    return cost.cost_of(bench, cost.drafted(bench, draft), "fr").words[0]


def test_a_draft_outlives_the_program_until_it_is_saved(bench):
    draft = Draft(bench)
    draft.set_line("fr", "pont | passerelle")
    draft.keep()
    assert Draft.recovered(bench).fiche.texts("fr") == ["pont", "passerelle"]
    draft.save()
    draft.keep()
    assert Draft.recovered(bench) is None


def test_retyping_a_line_keeps_each_terms_details(bench):
    draft = Draft(bench, save(bench, fiche(fr=Term("pnot", gender="m"))))
    for line in ("", "viaduc | pnot", "pont"):
        draft.set_line("fr", line)
    assert draft.fiche.terms("fr") == (Term("pont", gender="m"),)


def test_a_replaced_terms_details_go_with_notice_even_after_other_details_are_typed(bench):
    old = Term("Müllanalyse", "deprecated")
    draft = Draft(bench, save(bench, fiche(de=old)))
    draft.set_line("de", "Abfallanalyse")
    draft.set_details(replace(draft.fiche, note="typed"))
    assert draft.fiche.terms("de") == (Term("Abfallanalyse"),)
    draft.hand_over()
    assert (draft.fiche.terms("de")[0].status, draft.replaced()) == ("deprecated", [])
    draft.undo()
    assert (draft.fiche.note, draft.replaced()) == ("typed", [("de", old, "Abfallanalyse")])


def test_a_pasted_row_starts_at_the_cursor_if_it_fits_and_is_undone_at_once(bench):
    draft = Draft(bench)
    draft.set_row(["ponte", "brug"], "it")
    assert list(draft.fiche.languages) == ["it", "nl"]
    draft.set_row(["pont", "Brücke", "", "vlonder"], "it")
    assert list(map(draft.line, ["fr", "it", "nl"])) == ["pont", "ponte", "vlonder"]
    draft.undo()
    assert list(map(draft.line, ["fr", "nl"])) == ["", "brug"]


def test_the_next_draft_keeps_subject_and_source_and_counts_as_empty(bench):
    draft = Draft(bench)
    draft.set_subjects("steel | bridges")
    draft.set_source("p. 12")
    following = draft.next()
    assert (following.fiche.subjects, following.fiche.source, following.unsaved) == (
        ("steel", "bridges"),
        "p. 12",
        False,
    )


def test_a_new_word_is_priced_without_being_saved(sample):
    size = len(sample.word_counts("fr"))
    word = first_word(sample, fiche(fr="acier engerbant"))
    assert (word.word, word.partners, word.widening.ranks, word.spurt) == (
        "engerbant",
        ("englobant",),
        (4,),
        True,
    )
    assert word.verdict.startswith("engerbant is very rare, englobant is not")
    assert len(sample.word_counts("fr")) == size


def test_a_word_meets_its_own_fiches_words_but_not_the_one_it_replaces(bench):
    assert first_word(bench, fiche(fr="englobant engerbant")).partners == ("engerbant",)
    save(bench, fiche("a", fr="englobant"))
    assert first_word(bench, fiche("a", fr="engerbant")).state == "alone"


def test_a_letter_that_outgrows_an_alphabet_is_a_spurt(bench):
    save(bench, fiche(fr="aaaaaaaa baaaaaaa"))
    assert first_word(bench, fiche(fr="caaaaaaa")).growth == 1


def remedied(bench, line, cure):
    draft = Draft(bench)
    draft.set_line("fr", line)
    draft.add_remedy(cost.remedy_for(bench, draft.view, ["fr"], cure))
    return draft


def state_of(bench, draft):
    return cost.cost_of(bench, draft.view, "fr").words[0].state


@pytest.mark.parametrize(
    ("cure", "state"), [(Cure.ACCEPT, "accepted"), (Cure.WIDEN, "alone"), (Cure.DROP, "dropped")]
)
def test_a_remedy_is_stored_only_with_its_fiche_and_in_the_same_step(sample, cure, state):
    before = contents(sample.view)
    draft = remedied(sample, "engerbant", cure)
    assert (state_of(sample, draft), contents(sample.view)) == (state, before)
    draft.keep()
    saved = Draft.recovered(sample).save()
    assert first_word(sample, saved).state == state
    sample.undo()
    assert contents(sample.view) == before


def test_a_remedy_is_undone_with_the_typing_and_lapses_with_its_word(sample):
    draft = remedied(sample, "engerbant", Cure.DROP)
    draft.undo()
    assert (draft.line("fr"), state_of(sample, draft)) == ("engerbant", "collides")
    draft = remedied(sample, "engerbant", Cure.DROP)
    draft.set_line("fr", "tablette")
    draft.save()
    assert sample.view.rulings("fr") == ()


def test_a_view_reads_a_draft_as_saved_and_never_changes(bench):
    save(bench, fiche("a", fr="pont"))
    earlier = bench.view
    drafted = cost.drafted(bench, fiche("a", fr="arc"))
    save(bench, fiche("b", fr="pile"))
    assert [[entry.title() for entry in view] for view in (earlier, drafted, bench.view)] == [
        ["pont"],
        ["arc"],
        ["pont", "pile"],
    ]


def test_pricing_a_draft_shows_nothing_to_whoever_holds_the_table(sample, monkeypatch):
    values, seen = sample.values("fr"), []
    monkeypatch.setattr(
        "sessions.entering.cost.frequency", lambda *_: seen.append(values.count("engerbant")) or 0.0
    )
    first_word(sample, fiche(fr="engerbant"))
    assert set(seen) == {0}


WORDS = st.lists(st.text("abc", min_size=7, max_size=9), max_size=6)


@given(WORDS, WORDS, st.data())
def test_a_foreseen_table_agrees_with_one_built_anew(present, entering, data):
    few_words = st.lists(st.sampled_from([*present, "aaaaaaaa"]), max_size=2, unique=True)
    leaving, dropping = data.draw(few_words), data.draw(few_words)
    table = LiveTable(present, (1, -1))
    untouched = deepcopy(vars(table))
    foreseen = table.foreseen(leaving, entering, dropping)
    after = [*(Counter(present) - Counter(leaving)).elements(), *entering]
    anew = LiveTable(after, (1, -1), dropped=dropping)
    assert (len(foreseen), foreseen.bits()) == (len(anew), anew.bits())
    assert list(map(foreseen.colliding, entering)) == list(map(anew.colliding, entering))
    assert vars(table) == untouched


def test_a_homograph_is_told_by_its_tag_and_is_no_collision(bench):
    save(bench, fiche(fr=Term("absorbant", pos="adjective")))
    kinds = [
        cost.near_terms(bench, fiche(fr=term), "fr")[0].kind
        for term in (Term("absorbant", pos="noun"), Term("Absorbant"), Term("obsorbant"))
    ]
    assert kinds == ["homograph", "identical", "near"]
    assert first_word(bench, fiche(fr=Term("absorbant", pos="noun"))).state == "alone"


def test_a_walkthrough_plays_to_its_end_and_then_from_its_start():
    walkthrough = Walkthrough("abc")
    walkthrough.toggle_play()
    assert [walkthrough.tick() or walkthrough.step for _ in range(3)] == ["b", "c", "c"]
    walkthrough.toggle_play()
    assert (walkthrough.step, walkthrough.playing) == ("a", True)


def test_another_word_does_not_inherit_the_details_of_the_one_it_replaces(bench):
    draft = Draft(bench, save(bench, fiche(de=Term("Schraubenzieher", "deprecated"))))
    draft.set_line("de", "Zange")
    assert draft.fiche.terms("de") == (Term("Zange"),)


def test_a_note_typed_before_any_term_is_unsaved_work(bench):
    draft = Draft(bench)
    draft.set_details(replace(draft.fiche, note="ask the client"))
    draft.keep()
    assert draft.unsaved and Draft.recovered(bench).fiche.note == "ask the client"


def test_a_discarded_draft_is_not_brought_back_by_a_late_keep(bench):
    draft = Draft(bench)
    draft.set_line("fr", "pont")
    draft.discard()
    draft.keep()
    assert Draft.recovered(bench) is None


def test_a_draft_is_not_offered_again_if_the_program_died_just_after_saving_it(bench):
    draft = Draft(bench)
    draft.set_line("fr", "pont")
    draft.keep()
    save(bench, draft.fiche)
    assert Draft.recovered(bench) is None
