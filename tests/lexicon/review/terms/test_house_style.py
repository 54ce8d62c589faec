from dataclasses import replace

import pytest

from lexicon import Section, Term
from lexicon.review.finding import STYLE
from lexicon.review.mending import corrected
from sessions.reports import check
from tests.support import fiche, fill

PLAIN = {
    "nl": "brug boog pijler balk kabel tunnel weg rivier kanaal sluis dijk toren muur dak vloer "
    "trap deur raam poort haven",
    "en": "bridge arch pier beam cable tunnel road river canal lock dike tower wall roof floor "
    "stair door window gate harbour",
    "de": "Brücke Bogen Pfeiler Balken Kabel Tunnel Weg Fluss Kanal Schleuse Deich Turm Mauer "
    "Dach Boden Treppe Tür Fenster Tor Hafen",
}


def departures(bench, lang, *odd, shape=str):
    plain = [fiche(subject="building", **{lang: shape(term)}) for term in PLAIN[lang].split()]
    fill(bench, *plain, *odd)
    assert not [finding for finding in check(bench) if finding.kind in STYLE]
    return [finding for finding in check(bench, style=True) if finding.kind in STYLE]


@pytest.mark.parametrize(
    ("lang", "term", "kind", "rule", "mended"),
    [
        ("nl", "de fundering", "article", "95% of Dutch terms have no article", "fundering"),
        ("nl", "Fundering", "capital", "95% of Dutch terms begin with a small letter", "fundering"),
        ("nl", "spijkers", "plural", "95% of Dutch terms are in the singular", "spijker"),
        ("en", "steel girders", "plural", "are in the singular", "steel girder"),
        ("en", "deck; platform", "several-terms", "stand alone in their cell", "deck | platform"),
        ("de", "fundament", "capital", "that are nouns have a capital", "Fundament"),
    ],
)
def test_a_departure_is_told_with_its_count_and_mended(bench, lang, term, kind, rule, mended):
    odd = fiche("odd", "building", **{lang: term})
    (found,) = departures(bench, lang, odd)
    assert (found.kind, found.ids) == (kind, ("odd",)) and found.message.endswith(rule)
    assert corrected(odd, [found]) == fiche("odd", "building", **{lang: mended})


def test_the_majority_is_the_lexicons_own(bench):
    odd = fiche("odd", "building", en="girders")
    (found,) = departures(bench, "en", odd, shape=lambda term: f"{term.title()}s")
    assert (found.kind, found.right) == ("capital", "Girders")


@pytest.mark.parametrize(
    ("lang", "terms"),
    [
        (
            "en",
            "London | English garden | Golden Gate | NATO | pH value | process | iron(III) oxide",
        ),
        ("de", "Fundament | Schutz der Brücke | Prozeß | Quelle"),
        ("nl", "De Bilt | aan-, af- en doorvoer"),
    ],
)
def test_names_acronyms_and_german_nouns_keep_their_form(bench, lang, terms):
    assert departures(bench, lang, fiche(subject="building", **{lang: terms})) == []


def test_all_faults_of_one_term_are_mended_together_and_its_gloss_is_kept(bench):
    odd = fiche("odd", "building", nl=Term("De fundering (bouw)", "preferred", note="oud"))
    (term,) = corrected(odd, departures(bench, "nl", odd)).terms("nl")
    assert term == Term("fundering", "preferred", note="oud\nbouw")


def test_subjects_that_differ_by_case_or_a_slip_but_not_those_that_are_other_words(bench):
    names = ["Building", "biulding", "mining", "dining", "annex 1", "annex 2", ""]
    odd = [fiche(f"f{n}", name, en=f"item {n}") for n, name in enumerate(names)]
    assert [(f.kind, f.ids, f.right) for f in departures(bench, "en", *odd)] == [
        ("subject-variant", ("f0",), "building"),
        ("subject-variant", ("f1",), "building"),
        ("no-subject", ("f6",), ""),
    ]


def test_a_definition_is_missed_where_nearly_all_have_one_and_must_say_more_than_the_term(bench):
    def defined(term, definition):
        return replace(fiche(term), languages={"en": Section((Term(term),), definition)})

    usual = (defined(term, "A structure.") for term in PLAIN["en"].split())
    fill(bench, *usual, defined("girder", "Girder."), defined("deck", ""))
    assert [(finding.kind, finding.ids) for finding in check(bench, style=True)] == [
        ("same-as-definition", ("girder",)),
        ("no-definition", ("deck",)),
    ]


@pytest.mark.parametrize(
    ("lang", "terms"),
    [
        ("en", "arch (anatomy)"),
        ("en", "freight (but not the carrying of waste)"),
        ("en", "public / private partnership"),
        ("nl", "etsen"),
    ],
)
def test_a_correction_that_could_change_the_meaning_is_not_offered(bench, lang, terms):
    (found,) = departures(bench, lang, fiche("odd", "other", **{lang: terms}))
    assert (found.ids, found.right) == (("odd",), "")


def test_a_name_is_told_by_its_translations_and_a_sentence_keeps_its_article(bench):
    sea = fiche(subject="building", nl="Waddenzee", fr="mer des Wadden")
    sentence = fiche(subject="building", nl="de brug rust op twee pijlers")
    assert departures(bench, "nl", sea, sentence) == []
