import csv
import random
from dataclasses import replace
from itertools import combinations

import pytest

from lexicon import Term
from lexicon.exchange import read_fiches
from lexicon.heading import heading_of
from lexicon.review.doublettes import doublettes, judge, newcomers_doublettes
from lexicon.review.wording import Match, wording
from tests.support import fiche


def entry(id, source="", subject="", **terms):
    return heading_of(replace(fiche(id, subject, **terms), source=source).to_json())


def pairs(*headings):
    return [(pair.first.id, pair.second.id) for pair in doublettes(headings)]


AGREEING = [
    ("fr", "Pont", "pont", Match.SAME),
    ("fr", "canal latéral", "canaux latéraux", Match.FORM),
    ("fr", "culée de pont", "culée du pont", Match.FORM),
    ("it", "arco ribassato", "archi ribassati", Match.FORM),
    ("nl", "boog", "bogen", Match.FORM),
    ("en", "inspection of bridges", "bridge inspection", Match.FORM),
    ("en", "draw bridge", "drawbridge", Match.FORM),
    ("en", "galvanised steel", "galvanized steel", Match.FORM),
    ("de", "Prüfung der Brücken", "Brückenprüfung", Match.FORM),
    ("en", "climate chamber", "climatic chamber", Match.CLOSE),
    ("en", "pier (bridges)", "pier", Match.GLOSSED),
]


@pytest.mark.parametrize(("lang", "first", "second", "match"), AGREEING)
def test_forms_of_one_term_agree_and_share_a_key(lang, first, second, match):
    terms = wording(lang)
    assert terms.likeness(first, second).match is terms.likeness(second, first).match is match
    assert set(terms.keys(first)) & set(terms.keys(second))


@pytest.mark.parametrize(
    ("lang", "first", "second"),
    [
        ("en", "ethology", "theology"),
        ("en", "pump", "pumping"),
        ("en", "ram", "RAM"),
        ("en", "vitamin A", "vitamin"),
        ("en", "class II", "class I"),
        ("en", "C", "C++"),
        ("en", "arch (anatomy)", "arch (building)"),
        ("en", "steel to concrete", "concrete to steel"),
        ("fr", "pont de pierre", "pierre de pont"),
        ("fr", "béton avec armature", "béton sans armature"),
        ("de", "Fisch", "Fischer"),
        ("de", "Zins", "Zinn"),
    ],
)
def test_look_alikes_do_not_agree(lang, first, second):
    assert not wording(lang).likeness(first, second).agrees


def test_two_sources_need_less_agreement_than_one():
    ours = entry("a", "ours", fr="pont mobile", en="movable bridge")
    other = {"fr": "pont mobile", "en": "drawbridge"}
    assert pairs(ours, entry("b", "theirs", **other)) == [("a", "b")]
    assert pairs(ours, entry("b", "ours", **other)) == []


def test_other_subjects_show_a_homonym_only_within_a_source():
    bench = entry("a", "ours", "furniture", de="Bank")
    assert pairs(bench, entry("b", "ours", "finance", de="Bank")) == []
    assert pairs(bench, entry("b", "theirs", "seating", de="Bank")) == [("a", "b")]


def test_a_newcomer_is_paired_with_its_best_partner_only():
    stored = [
        entry("a", "ours", fr="pont mobile", en="drawbridge"),
        entry("b", "ours", fr="pont mobile", en="movable bridge"),
    ]
    newcomer = entry("n", "theirs", fr="pont mobile", en="movable bridges")
    assert pairs(*stored, newcomer) == [("b", "n")]
    assert [pair.first.id for pair in newcomers_doublettes([newcomer], stored)] == ["b"]


def test_a_gloss_in_every_language_narrows_and_another_word_class_is_another_term():
    assert (
        pairs(entry("a", fr="acier", en="steel"), entry("b", fr="acier (S2)", en="steel (S2)"))
        == []
    )
    noun, verb = (entry(pos, en=Term("span", pos=pos)) for pos in ("noun", "verb"))
    assert pairs(noun, verb) == []


def test_a_slip_is_seen_through_in_a_list_of_one_language():
    assert pairs(entry("a", fr="construction"), entry("b", fr="consrtuction")) == [("a", "b")]


def test_the_keys_lose_no_pair_that_comparing_all_would_find():
    chance = random.Random(1967)
    for _ in range(100):
        cases = chance.sample(AGREEING, 4)
        headings = [
            entry(f"{place}{side}", f"source {side}", **{lang: terms[side]})
            for place, (lang, *terms, _) in enumerate(cases)
            for side in (0, 1)
        ]
        slowly = {(a.id, b.id) for a, b in combinations(headings, 2) if judge(a, b)}
        assert set(pairs(*headings)) == slowly and len(slowly) == 4


def test_gemet_against_eurovoc(data):
    files = [data / "doublettes" / name for name in ("base.csv", "newcomer.csv")]
    headings = [heading_of(made.to_json()) for file in files for made in read_fiches(file)]
    with (data / "doublettes" / "pairs.tsv").open(encoding="utf-8") as file:
        gold = {(row["base"], row["newcomer"]) for row in csv.DictReader(file, delimiter="\t")}
    found = {(first, second) for first, second in pairs(*headings) if first[0] != second[0]}
    hits = len(found & gold)
    assert hits / len(found) >= 0.88 and 2 * hits / (len(found) + len(gold)) >= 0.72
