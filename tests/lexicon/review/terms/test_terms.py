import csv
import random

import pytest
from rapidfuzz.distance import OSA

from lexicon.exchange import read_fiches
from lexicon.general.near_words import NearWords
from lexicon.heading import heading_of
from lexicon.review.mending import corrected
from lexicon.review.terms.checker import TermChecker, findings_apart, packed
from lexicon.support.apart import building_apart
from lexicon.text import fold
from tests.support import fiche


def findings(lang, *fiches, style=False):
    headings = [heading_of(made.to_json()) for made in fiches]
    return list(TermChecker(lang, headings).findings(headings, style=style))


@pytest.mark.parametrize(
    ("lang", "term", "wrong", "right"),
    [
        ("fr", "pont en beton", "beton", "béton"),
        ("fr", "Constrution d'un pont", "Constrution", "Construction"),
        ("it", "costruzzione", "costruzzione", "costruzione"),
        ("en", "bridge maintenence", "maintenence", "maintenance"),
        ("de", "Eisenbahnbruecke", "Eisenbahnbruecke", "Eisenbahnbrücke"),
        ("de", "Pfeilerkonstuktion", "Pfeilerkonstuktion", "Pfeilerkonstruktion"),
        ("nl", "ondehoudsbrug", "ondehoudsbrug", "onderhoudsbrug"),
    ],
)
def test_a_misspelling_comes_with_its_correction(lang, term, wrong, right):
    (found,) = findings(lang, fiche(**{lang: term}))
    assert (found.kind, found.wrong, found.right) == ("typing-error", wrong, right)


@pytest.mark.parametrize(
    ("lang", "terms"),
    [
        ("de", {"de": "Straßenbaumaterial | Flußmarsch | Punktquelle | Audiogeräten"}),
        ("nl", {"nl": "Afmeerdiensten | plannings- en bouwfase | doorwerking(seffect)"}),
        ("fr", {"fr": "tensio-actif | tôlés"}),
        ("it", {"it": "etologia", "fr": "éthologie", "en": "ethology"}),
        ("it", {"it": "Overijssel | Thüringen", "nl": "Overijssel", "de": "Thüringen"}),
        ("fr", {"fr": "West Midlands", "en": "West Midlands"}),
    ],
)
def test_compounds_pieces_technical_words_and_places_are_no_faults(lang, terms):
    assert findings(lang, fiche(**terms)) == []


def test_the_lexicons_own_spelling_corrects_a_word_that_no_list_has():
    usual = [fiche(en=f"zorbulator {part}") for part in ("arm", "bolt", "case", "door", "end")]
    slip = fiche(en="zorbualtor wheel")
    assert findings("en", slip) == []
    assert [(found.wrong, found.right) for found in findings("en", *usual, slip)] == [
        ("zorbualtor", "zorbulator")
    ]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ({"fr": "pont  levant ,fixe"}, {"fr": "pont levant, fixe"}),
        ({"fr": "pass\u00aderelle\u200b"}, {"fr": "passerelle"}),
        ({"fr": "p\u043ent"}, {"fr": "pont"}),
        ({"ru": "м\u006fст"}, {"ru": "мост"}),
        ({"fr": "beton  armé | béton armé"}, {"fr": "béton armé"}),
        ({"fr": "Brücke", "de": "chemin de fer"}, {"fr": "chemin de fer", "de": "Brücke"}),
    ],
)
def test_corrections_of_one_fiche_add_up(before, after):
    made = fiche("a", **before)
    found = [
        finding
        for lang in before
        for finding in findings(lang, made)
        if finding.right or finding.belongs_in
    ]
    assert corrected(made, found) == fiche("a", **after)


def test_near_words_are_those_that_comparing_all_would_find():
    chance = random.Random(1961)
    listed = {"".join(chance.choices("aébc", k=chance.randint(4, 7))) for _ in range(600)}
    near = NearWords.from_bytes(NearWords(listed).to_bytes())
    for _ in range(200):
        word = "".join(chance.choices("aebc", k=chance.randint(4, 7)))
        assert near.near(word) == {other for other in listed if OSA.distance(word, fold(other)) < 2}
        assert near.alike(word) == {other for other in listed if fold(other) == word}


def test_another_process_finds_the_same():
    fiches = [fiche(fr="pont en  beton"), fiche(fr="Brücke", de="chemin de fer")]
    with building_apart(while_typing=True):
        found = findings_apart("fr", packed([heading_of(f.to_json()) for f in fiches]), style=True)
    assert found == findings("fr", *fiches, style=True) and len(found) == 3


def test_half_of_gemets_known_slips_are_corrected(data):
    fiches = list(read_fiches(data / "termbases" / "gemet.csv"))
    with (data / "doublettes" / "slips.tsv").open(encoding="utf-8") as file:
        gold = {tuple(row.values()) for row in csv.DictReader(file, delimiter="\t")}
    found = [
        (*finding.ids, lang, finding.wrong, finding.right)
        for lang in ("fr", "de", "it", "nl", "en")
        for finding in findings(lang, *fiches)
        if finding.kind == "typing-error"
    ]
    assert 2 * len(gold.intersection(found)) >= len(gold) >= len(found) / 2


def test_a_rare_word_is_no_slip_for_one_that_is_translated_otherwise():
    colours = fiche(fr="couleurs", en="colours")
    assert findings("fr", colours, fiche(fr="chouleurs", en="loaders")) == []
    (found,) = findings("fr", colours, fiche(fr="chouleurs vives", en="bright colours"))
    assert found.right == "couleurs"
