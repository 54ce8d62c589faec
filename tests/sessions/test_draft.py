import pytest

from lexicon import Term
from sessions import cost
from sessions.draft import Draft
from sessions.walkthrough import Walkthrough
from tests.support import fiche


def first_word(bench, draft):
    return cost.cost_of(bench, draft, "fr").words[0]


def test_a_draft_outlives_the_program_until_it_is_saved(lexicon):
    draft = Draft(lexicon)
    draft.set_line("fr", "pont | passerelle")
    draft.keep()
    assert Draft.recovered(lexicon).fiche.texts("fr") == ["pont", "passerelle"]
    draft.save()
    draft.keep()
    assert Draft.recovered(lexicon) is None


def test_retyping_a_line_keeps_each_terms_details(lexicon):
    draft = Draft(lexicon, lexicon.save(fiche(fr=Term("pnot", gender="m"))))
    for line in ("", "viaduc | pnot", "pont"):
        draft.set_line("fr", line)
    assert draft.fiche.terms("fr") == (Term("pont", gender="m"),)


def test_the_next_draft_keeps_subject_and_source_and_counts_as_empty(lexicon):
    draft = Draft(lexicon)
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
    bench.lexicon.save(fiche("a", fr="englobant"))
    assert first_word(bench, fiche("a", fr="engerbant")).state == "alone"


def test_a_letter_that_outgrows_an_alphabet_is_a_spurt(bench):
    bench.lexicon.save(fiche(fr="aaaaaaaa baaaaaaa"))
    assert first_word(bench, fiche(fr="caaaaaaa")).growth == 1


@pytest.mark.parametrize(
    ("remedy", "state"),
    [(cost.accept, "accepted"), (cost.widen, "alone"), (cost.drop_rarer, "dropped")],
)
def test_each_remedy_is_stored_and_can_be_undone(sample, remedy, state):
    draft = fiche(fr="engerbant")
    remedy(sample, first_word(sample, draft))
    assert first_word(sample, draft).state == state
    sample.lexicon.undo()
    assert first_word(sample, draft).state == "collides"


def test_a_homograph_is_told_by_its_tag_and_is_no_collision(bench):
    bench.lexicon.save(fiche(fr=Term("absorbant", pos="adjective")))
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


def test_another_word_does_not_inherit_the_details_of_the_one_it_replaces(lexicon):
    draft = Draft(lexicon, lexicon.save(fiche(de=Term("Schraubenzieher", "deprecated"))))
    draft.set_line("de", "Zange")
    assert draft.fiche.terms("de") == (Term("Zange"),)
