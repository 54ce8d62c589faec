"""Where the fiche has the singular and the user the plural, or the other way round."""

import pytest

from lexicon.consult.agreement import named
from sessions.tasks.asking import word_for_word
from tests.support import fiche, fill


@pytest.mark.parametrize(
    ("lang", "stored", "typed"),
    [("fr", "eau usée", "eaux usées"), ("it", "contratto", "contratti"), ("nl", "duif", "duiven")],
)
def test_a_plural_finds_the_singular_that_the_lists_file_apart(bench, lang, stored, typed):
    fill(bench, fiche("sought", **{lang: stored}), fiche("other", fr="eau douce", it="conto"))
    assert bench.matching(bench.query(typed).within(lang)).ids() == ["sought"]


def test_a_singular_agrees_although_its_fiche_has_the_plural(bench):
    fill(bench, fiche(de="Gefahren", en="hazards"))
    noun = word_for_word(bench, "eine Gefahr", "de", "en")[-1]
    assert noun.targets == ("hazards",)
    assert named(noun.agreement.shared) == [
        "singular feminine nominative",
        "singular feminine accusative",
    ]
