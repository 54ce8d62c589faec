import pytest

from tests.support import amend, fiche, fill


def found(bench, text, by_units=False):
    hits = bench.search(bench.query(text), by_units=by_units)
    return [hits[place][0].title(hits[place][1] or "fr") for place in range(len(hits))]


@pytest.mark.parametrize("stored", ["Brücke", "Bruecke", "BRUCKE"])
@pytest.mark.parametrize("typed", ["brucke", "bruecke", "Bru\u0308cke"])
def test_three_spellings_of_an_umlaut_meet(bench, stored, typed):
    fill(bench, fiche(de=stored), fiche(de="Steuer"))
    assert found(bench, typed) == [stored]


def test_ue_is_not_dropped_where_it_is_no_umlaut(bench):
    fill(bench, fiche(de="Sturm"), fiche(de="Steuer"), fiche(de="Bauelement"))
    assert (found(bench, "steuer"), found(bench, "element")) == (["Steuer"], ["Bauelement"])


def test_the_whole_term_comes_first_and_the_inside_of_a_word_last(bench):
    ranked = ["pont", "pont levant", "grand pont", "ponton", "entrepont"]
    fill(bench, *(fiche(fr=text) for text in sorted(ranked)))
    assert found(bench, "PONT") == ranked


@pytest.mark.parametrize(
    ("typed", "terms"),
    [
        ("ména10", ["ménagement"]),
        ("en9bant", ["englobant", "enjambant"]),
        ("mena8", ["ménagère", "ménageur"]),
    ],
)
def test_meiles_abridged_forms(sample, typed, terms):
    assert found(sample, typed) == terms


def test_filters_by_language_subject_and_missing_language(sample):
    assert found(sample, "missing:nl") == ["poutre en caisson"]
    assert found(sample, "de:lager subject:Building") == [
        "Lager",
        "die Waren bleiben im Lager",
        "Anlagerung",
    ]
    assert found(sample, "fr:lager") == []


def test_the_list_stays_in_dictionary_order_through_saves_and_retirements(bench):
    fill(bench, fiche("z", fr="zinc"), fiche(fr="eau"), fiche(fr="effet"))
    assert found(bench, "") == ["eau", "effet", "zinc"]
    fill(bench, fiche(fr="école"), fiche("z", fr="acier"))
    assert (found(bench, ""), found(bench, "zinc")) == (["acier", "eau", "école", "effet"], [])
    amend(bench, "z", retired=True)
    assert (found(bench, "acier"), found(bench, "acier is:retired")) == ([], ["acier"])


def test_units_find_other_forms_and_constituents(sample):
    assert "Fachwerkbalkenbrücke" in found(sample, "Brücken", by_units=True)
    assert "travail" in found(sample, "travaux", by_units=True)


@pytest.mark.parametrize("text", ["[fig.]", "[/x]", "-nahme", "C++", "(", "a\nb"])
def test_punctuation_is_searched_as_typed(bench, text):
    fill(bench, fiche(fr=text), fiche(fr="pont"))
    assert found(bench, text) == [text]
