"""Words and phrases as a dictionary of their language has them."""

import csv
from functools import cache

import pytest

from lexicon.analysis import many_words
from lexicon.analysis.dictionary_form import Clues, dictionary_form
from lexicon.analysis.words import WordClass, WordReader

reader = cache(WordReader)

FORMS = [
    ("en", "Wind Turbines", "wind turbine"),
    ("en", "conflicts of interest", "conflict of interest"),
    ("en", "credit notes", "credit note"),
    ("en", "body mass", "body mass"),
    ("en", "hydraulic press", "hydraulic press"),
    ("en", "subaccounts", "subaccount"),
    ("en", "PDF files", "PDF file"),
    ("en", "FinTS", "FinTS"),
    ("fr", "énergies renouvelables", "énergie renouvelable"),
    ("fr", "angles d attaque", "angle d'attaque"),
    ("fr", "travaux publics", "travail public"),
    ("fr", "processus industriels", "processus industriel"),
    ("fr", "machines-outils", "machine-outil"),
    ("fr", "fongicides", "fongicide"),
    ("fr", "non suivis", "non suivi"),
    ("it", "sostanze pericolose", "sostanza pericolosa"),
    ("it", "reti elettriche", "rete elettrica"),
    ("it", "conti correnti", "conto corrente"),
    ("it", "raccolta rifiuti", "raccolta rifiuti"),
    ("it", "gnucash-cli", "gnucash-cli"),
    ("de", "erneuerbaren Energien", "erneuerbare Energie"),
    ("de", "chemischen Elemente", "chemisches Element"),
    ("de", "ländlichen Raums", "ländlicher Raum"),
    ("de", "gewalzten Stahls", "gewalzter Stahl"),
    ("de", "Prozesse", "Prozess"),
    ("de", "Straßen", "Straße"),
    ("de", "Unterkonten", "Unterkonto"),
    ("nl", "elektrische apparaten", "elektrisch apparaat"),
    ("nl", "strafbare gedragingen", "strafbare gedraging"),
    ("nl", "dressuurproeven", "dressuurproef"),
    ("nl", "elektrische stroom", "elektrische stroom"),
    ("en", "defence", "defence"),
    ("en", "water statistics", "water statistics"),
    ("fr", "index glycémique", "index glycémique"),
    ("it", "composto organico", "composto organico"),
    ("it", "risorse non rinnovabili", "risorsa non rinnovabile"),
    ("it", "idrogeno", "idrogeno"),
    ("de", "Lagerung fester Abfälle", "Lagerung fester Abfälle"),
    ("nl", "pony's", "pony"),
]


def test_a_phrase_comes_in_the_singular_and_its_adjectives_agree():
    found = [(lang, text, dictionary_form(text.split(), reader(lang))) for lang, text, _ in FORMS]
    assert found == FORMS


@pytest.mark.parametrize(
    ("lang", "text", "clues", "expected"),
    [
        ("de", "lokalen Depots", Clues(determiners=["das"]), "lokales Depot"),
        ("de", "ungültiger Name", Clues(is_opening=True), "ungültiger Name"),
        ("de", "ungültigen Betrag", Clues(is_opening=True), "ungültiger Betrag"),
        ("nl", "gekoppelde bestanden", Clues(determiners=["het"]), "gekoppeld bestand"),
        ("it", "file", Clues(determiners=["il", "i"]), "file"),
        ("it", "file", Clues(determiners=["le"]), "fila"),
        ("en", "Zorbex turbines", Clues(names={"Zorbex"}), "Zorbex turbine"),
    ],
)
def test_the_text_settles_what_the_letters_leave_open(lang, text, clues, expected):
    assert dictionary_form(text.split(), reader(lang), clues) == expected


def test_a_plural_that_stays_loses_the_ending_of_its_case():
    def plural(text):
        return dictionary_form(text.split(), reader("de"), singular=False)

    assert plural("gefährlichen Stoffen") == "gefährliche Stoffe"
    assert plural("Eigenschaften") == "Eigenschaften"


def test_endings_tell_a_words_class():
    classes = [
        ("fr", "rapidement", WordClass.VAGUE),
        ("fr", "règlement", WordClass.NOUN),
        ("fr", "annule", WordClass.CONJUGATED),
        ("en", "supply", WordClass.NOUN),
        ("it", "sancisce", WordClass.CONJUGATED),
        ("it", "elettriche", WordClass.ADJECTIVE),
        ("de", "unversionierte", WordClass.ADJECTIVE),
        ("de", "dpkg", WordClass.VAGUE),
        ("nl", "van", WordClass.LINK),
    ]
    assert [(lang, w, reader(lang).word(w).word_class) for lang, w, _ in classes] == classes


def test_a_real_termbases_french_singulars_stay_as_they_are(data):
    with (data / "termbases/gemet.csv").open(encoding="utf-8", newline="") as file:
        terms = [row["fr"].split() for row in csv.DictReader(file)]
    phrases = [words for words in terms if len(words) > 1 and "".join(words).isalpha()]
    singulars = [words for words in phrases if not words[0].endswith(("s", "x"))]
    changed = [
        w for w in singulars if dictionary_form(w, reader("fr")).lower() != " ".join(w).lower()
    ]
    assert (len(singulars) > 2000, changed) == (True, [])


def test_words_that_are_shared_out_are_read_as_they_would_be_here(monkeypatch):
    monkeypatch.setattr(many_words, "builders_for", lambda _: 3)
    spellings = "Stahlbrücken die gewalzte läuft Ein-Weg-Flaschen".split()
    shared = many_words.read_words(spellings, WordReader("de"))
    assert shared == list(map(reader("de").word, spellings))
    assert shared[1].word_class is WordClass.DETERMINER and shared[4].is_plural
