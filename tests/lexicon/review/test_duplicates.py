"""The strict judge, whose pairs `prune` merges with nobody looking."""

import pytest

from lexicon.heading import heading_of
from lexicon.review.duplicates import duplicates
from tests.support import fiche


def are_duplicates(*terms):
    return bool(duplicates([heading_of(fiche(en=term).to_json()) for term in terms]))


def test_a_slip_makes_a_duplicate_but_another_real_word_does_not():
    assert are_duplicates("gas absorption", "gas absorpiton")
    assert not are_duplicates("soil fraction", "soil friction")


@pytest.mark.parametrize("terms", [("C", "C++"), ("C#", "C++"), ("pH < 7", "pH > 7")])
def test_a_sign_that_has_a_meaning_keeps_two_terms_apart(terms):
    assert not are_duplicates(*terms)
