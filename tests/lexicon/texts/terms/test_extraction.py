"""The candidates of a text: their forms, counts, order and contexts."""

import tomllib
from functools import cache
from importlib.resources import files

from lexicon.analysis.words import WordReader
from lexicon.texts.running import RunningText, Sentence, sentences_of
from lexicon.texts.terms.extraction import term_candidates
from lexicon.texts.terms.phrases import find_phrases
from lexicon.texts.terms.signs import signs_of
from tests.bridges import MANUAL

reader = cache(WordReader)


def running(text, lang):
    lines = (sentence for line in text.splitlines() for sentence in sentences_of(line))
    return RunningText((Sentence(line, "a.txt") for line in lines), reader(lang))


def candidates(text, lang):
    return {found.term: found for found in term_candidates(running(text, lang))}


def test_the_terms_of_a_field_come_before_its_ordinary_words():
    terms = list(candidates(MANUAL, "en"))
    assert {"sliding bearing", "expansion joint", "abutment", "girder"} <= set(terms[:6])
    assert not {"however", "the girder", "bearing is", "every year"} & set(terms)


def test_forms_are_gathered_as_they_stand_and_a_repeated_sentence_counts_each_time():
    text = "Les Énergies renouvelables.\nUne énergie renouvelable.\n" * 2 + "L’angle d’attaque."
    found = candidates(text, "fr")
    assert set(found["énergie renouvelable"].forms) == {
        "Énergies renouvelables",
        "énergie renouvelable",
    }
    assert (found["énergie renouvelable"].times, len(found["énergie"].contexts)) == (4, 2)
    assert found["angle d'attaque"].forms == ("angle d’attaque",)


def test_a_phrase_never_crosses_punctuation_and_a_german_one_ends_in_its_noun():
    text = (
        "Gewalzter Stahl, Beton und Holz. Die Ein- und Ausfuhr verzinkter Bauwerke regelt dpkg.\n"
        "Der Kran hebt Träger nach 立傅措菱, /usr/share und notes.txt."
    )
    found = candidates(text, "de")
    assert {term for term in found if " " in term} == {"gewalzter Stahl", "verzinktes Bauwerk"}
    assert {"Ein", "立傅措菱", "dpkg", "usr", "notes", "txt"}.isdisjoint(found)


def test_a_generic_word_is_no_term_alone_and_a_noun_is_not_lost_for_looking_like_a_verb():
    found = candidates("The water table is in the table. The due date comes.", "en")
    assert {"water table", "due date"} <= set(found) and "table" not in found
    assert {"sloot", "centrale"} <= set(candidates("De sloot ligt achter de centrale.", "nl"))


def test_a_plural_with_a_sense_of_its_own_stays_one():
    assert "Binärdaten" in candidates("Die Binärdaten werden gelesen.", "de")
    rights = [f"Court {n} upholds human rights. It is right {n} times." for n in range(12)]
    assert "human rights" in candidates("\n".join(rights), "en")
    assert "human right" in candidates(rights[0], "en")


def test_the_context_is_a_whole_sentence_without_placeholders():
    sentences = [
        "Abutment",
        "The abutment of %s has moved by %d mm since the last survey.",
        "See the abutment (3.2), table 4; 5 = 6.",
        "An abutment is the wall on which the end of a bridge rests.",
    ]
    context = candidates("\n".join(sentences), "en")["abutment"].contexts[0]
    assert (context.text, context.span) == (sentences[-1], (3, 11))


def test_an_endless_sentence_is_cut_down_around_the_term():
    text = "stone, " * 300 + "the abutment, " + "stone, " * 300
    context = candidates(text, "en")["abutment"].contexts[0]
    assert len(context.text) < 600 and context.text[slice(*context.span)] == "abutment"


def test_an_abbreviation_ends_no_sentence():
    text = "See Fig. A for the deck. It is z. B. Stahl. Done!"
    assert sentences_of(text) == ["See Fig. A for the deck.", "It is z. B. Stahl.", "Done!"]


def test_the_weights_are_those_of_the_signs_and_no_more_than_the_licence_allows():
    text = running(MANUAL, "en")
    names = [name for name, _ in signs_of(text, find_phrases(text))]
    for file in ("any.toml", "it.toml"):
        weights = tomllib.loads((files("lexicon.texts.terms.weights") / file).read_text("utf-8"))
        assert list(weights["weights"]) == names
    assert len(names) <= 20
