"""Equivalents from parallel text, and a term's concordance."""

import random
from functools import cache

import numpy as np
import pytest

from lexicon.analysis.words import WordReader
from lexicon.texts.concordance import Concordance
from lexicon.texts.equivalents.memory import AlignedMemory, TextPair
from lexicon.texts.equivalents.suggester import Suggester
from lexicon.texts.running import Sentence
from tests.bridges import MEMORY

reader = cache(WordReader)


def suggester(pairs, source, target):
    readers = reader(source), reader(target)
    arrays = AlignedMemory.arrays((TextPair(*pair, "m") for pair in pairs), *readers)
    return Suggester(AlignedMemory(arrays), *readers)


@cache
def of_bridges(source, target):
    columns = MEMORY[0].index(source), MEMORY[0].index(target)
    return suggester([[row[n] for n in columns] for row in MEMORY[1:]], source, target)


@pytest.mark.parametrize(
    ("source", "target", "term", "expected"),
    [
        ("en", "fr", "sliding bearing", "appui glissant"),
        ("en", "de", "sliding bearing", "Gleitlager"),
        ("en", "it", "girder", "trave"),
        ("en", "nl", "abutment", "landhoofd"),
        ("en", "fr", "abutments", "culées"),
        ("de", "fr", "Stahlbrücke", "pont en acier"),
        ("fr", "de", "entretien de pont", "Brückenwartung"),
    ],
)
def test_an_equivalent_comes_in_its_dictionary_form(source, target, term, expected):
    best = of_bridges(source, target).suggest(term)[0]
    assert (best.text, best.is_built) == (expected, False)


def test_the_segments_show_where_the_two_stand():
    best = of_bridges("en", "de").suggest("girder")[0]
    shown = {
        (s.pair.source[slice(*s.source_span)], s.pair.target[slice(*s.target_span)])
        for s in best.shown
    }
    assert (best.segments, shown) == (2, {("girder", "Träger"), ("girders", "Träger")})


def test_a_term_is_found_inside_a_compound_and_loses_its_linking_element():
    pairs = [("Work permit", "Arbeitserlaubnis"), ("Work time", "Arbeitszeit"), ("Time", "Zeit")]
    assert suggester(pairs, "en", "de").suggest("work")[0].text == "Arbeit"
    assert suggester([pair[::-1] for pair in pairs], "de", "en").suggest("Arbeit")[0].text == "work"


@pytest.mark.parametrize("term", ["tunnel", "steel tunnel", "", "of the", "…"])
def test_without_evidence_nothing_is_offered(term):
    assert of_bridges("en", "de").suggest(term) == []


def test_a_memory_without_a_word_offers_nothing():
    assert suggester([("…", "…"), ("the", "Brücke")], "en", "de").suggest("bridge") == []


@pytest.mark.parametrize(
    ("target", "term", "expected"),
    [
        ("de", "steel girder", "Stahlträger"),
        ("de", "bridge girder", "Brückenträger"),
        ("de", "maintenance bridge", "Wartungsbrücke"),
        ("fr", "steel girder", "poutre d'acier"),
        ("it", "girder maintenance", "manutenzione di trave"),
    ],
)
def test_a_compound_that_no_text_has_is_built_and_says_so(target, term, expected):
    (built,) = of_bridges("en", target).suggest(term)
    assert (built.text, built.is_built, built.segments) == (expected, True, 0)
    assert built.confidence < 0.5


def test_an_adjective_is_not_joined_as_a_noun_is():
    found = suggester([("agricultural", "agricole"), ("machine", "machine")], "en", "fr")
    assert found.suggest("agricultural")[0].text == "agricole"
    assert found.suggest("agricultural machine") == []


def test_a_translators_own_plural_stays_unless_the_memory_also_has_the_singular():
    entries = [("Equity", "Capitaux propres"), ("Period", "Périodes"), ("Close", "Fermer")]
    found = suggester([*entries, ("Close the period", "Fermer la période")], "en", "fr")
    assert [found.suggest(t)[0].text for t in ("equity", "period")] == [
        "capitaux propres",
        "période",
    ]


def test_a_negation_is_not_dropped():
    nouns = [("file", "fichier"), ("folder", "dossier"), ("link", "lien")]
    pairs = [*nouns, *((f"untracked {en}", f"{fr} non suivi") for en, fr in nouns)]
    offered = [found.text for found in suggester(pairs, "en", "fr").suggest("untracked")]
    assert offered[0] == "non suivi" and "suivi" not in offered


def test_one_long_free_translation_gives_little_confidence():
    pair = (
        "La comptabilité risque de perdre des données, des comptes, des rapports et des taux.",
        "Danger: you may lose data, accounts, reports and rates.",
    )
    known = ["perdre/lose", "données/data", "comptes/accounts", "rapports/reports", "taux/rates"]
    found = suggester([pair, *(word.split("/") for word in known)], "fr", "en")
    suggestions = found.suggest("comptabilité")
    assert suggestions and all(suggestion.confidence < 0.5 for suggestion in suggestions)


def test_a_made_up_dictionary_is_recovered_from_shuffled_segments():
    chance = random.Random(1993)
    words = ["".join(chance.choices("bdfgklmnpr", k=3)) + vowel for vowel in "ao" * 30]
    sources, targets = words[::2], words[1::2]
    pairs = []
    for _ in range(120):
        places = chance.sample(range(len(sources)), 4)
        shuffled = chance.sample(places, 4)
        pairs.append(
            [
                ", ".join(side[n] for n in order)
                for side, order in ((sources, places), (targets, shuffled))
            ]
        )
    found = suggester(pairs, "en", "fr")
    assert [found.suggest(word)[0].text for word in sources] == targets
    links = found.memory.model.links(np.arange(3), np.arange(4))
    assert (links.of_source.sum(1) <= 1).all() and (links.of_target.sum(0) <= 1).all()


def test_a_concordance_has_every_form_and_then_the_compounds():
    texts = ["Die Stahlbrücke rostet.", "Zwei Brücken führen über den Fluss.", "Der Brückner kam."]
    arrays = Concordance.arrays((Sentence(text, "a.txt") for text in texts * 2), reader("de"))
    lines = Concordance(arrays, reader("de")).lines("Brücke")
    assert [c.text[slice(*c.span)] for c in lines.contexts] == ["Brücken", "brücke"]
    assert lines.total == 2
