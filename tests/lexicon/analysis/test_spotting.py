"""Spotting terms in running text. In each text, «» marks what is to be found."""

import random
import re
from dataclasses import replace

import pytest

from lexicon.analysis.caveats import Caveat
from lexicon.analysis.markup import OBJECT, plain
from lexicon.analysis.spotting import longest
from lexicon.ruling import Ruling, RulingKind
from sessions import edits
from sessions.tasks.asking import word_for_word
from tests.support import fiche, fill, save

FOUND = {
    "de": [
        ("rostfreier Stahl", "aus «rostfreiem Stahl»"),
        ("saurer Regen", "gegen den «sauren Regen»"),
        ("Flughafen", "auf «Flughäfen»"),
        ("Schlachthof", "Bau von «Schlachthöfen»"),
        ("Abfälle", "kein «Abfall»"),
        ("Dosis", "zwei «Dosen»"),
        ("Kind", "bei <5 kg darf das «Kind» >2 nicht"),
        ("Arzt", "<Fragen Sie Ihren «Arzt»>"),
        ("unerwünschtes Ereignis", "«Unerwünschte(s) Ereignis»(se)"),
        ("Angestellter", "für den «Angestellten»"),
        ("Abfall", "die «Abfall»behandlung"),
        ("Arbeit", "das «Arbeits»zimmer"),
        ("Schule", "der «Schul»hof"),
        ("Abfallbehandlung", "die «Abfall-Behandlung»"),
        ("Abfallbehandlung", "die «Abfallbe-\nhandlung»"),
        ("Kfz-Steuer", "der «Kfz-Steuer»satz"),
        ("Erz", "Handel mit Zinn«erzen»"),
        ("Einfuhr", "«Ein»- und Aus«fuhr»"),
        ("Einfuhr", "die «Ein»-, Durch- und Aus«fuhr»zölle"),
        ("Kontonummer", "«Konto»name und -«nummer»"),
        ("eingeben", "«Geben» Sie den Namen, die Straße und den Ort «ein»."),
        ("eingeben", "um ihn «einzugeben»"),
        ("auswählen", "die «ausgewählten» Zeilen"),
        ("Brücke", "die «Bruecken»"),
        ("Straße", "die «Strasse»"),
        ("Brücke", "die «Bru\u0308cke»"),
        ("Regierung (Institution)", "der «Regierung»"),
        ("Schutz der Böden", "zum «Schutz von Böden»"),
        ("Datei", "«D_atei» öffnen"),
        ("Abfall", "der <b>«Ab</b>fall»"),
        ("-werk", "das Zement«werk»"),
    ],
    "fr": [
        ("eau usée", "traitement des «eaux usées»"),
        ("eau", "un verre d’«eau»"),
        ("l'état", "«Etats» membres"),
        ("code du compte", "autre «code de compte»"),
        ("nom du compte", "le «nom» complet du «compte»"),
        ("énergie nucléaire", "«énergie» solaire et «nucléaire»"),
        ("événement", "LES «EVENEMENTS»"),
        ("sous-total", "les «sous-totaux»"),
        ("contenir", "il est «contenu» ici"),
        ("saisir", "«Saisissez» le nom"),
        ("communication", "les radio«communications»"),
    ],
    "it": [
        ("conto", "i «conti» aperti"),
        ("numero conto", "il «numero del conto»"),
        ("collegamento al documento", "i «collegamenti ai documenti»"),
        ("salvare", "«Salvarlo» altrove?"),
        ("scrivere", "è stato «scritto»"),
        ("acqua", "dell'«acqua»"),
    ],
    "nl": [
        ("rekening", "de «rekening»naam"),
        ("kanaalsluis", "twee «kanaalsluizen»"),
        ("rekening naam", "de «rekeningnaam»"),
        ("opslaan", "om het «op» te «slaan»"),
        ("toevoegen", "«Voeg» de regel «toe» aan de lijst"),
        ("(pijp)leiding", "twee «pijpleidingen»"),
        ("risico's", "een «risico»"),
    ],
    "en": [
        ("green hydrogen", "«green <b>hydrogen»</b>"),
        ("green hydrogen", "«green %1$s hydrogen»"),
        ("green hydrogen", "«green&nbsp;{0} hydrogen»"),
        ("file", "&«File»"),
        ("waste water treatment", "«wastewater treatment»"),
        ("wastewater", "«waste water»"),
        ("e-mail", "two «emails»"),
        ("solar energy", "«solar» and nuclear «energy»"),
        ("to ship", "«shipping» soon"),
        ("PCB", "traces of «PCBs»"),
        ("CO2", "less «CO₂»"),
        ("C#", "in «C#», not C"),
        ("R&D", "our «R&amp;D»"),
        ("vitamin A", "«vitamin A» deficiency"),
    ],
    "ja": [("ファイル", "この«ファイル»(_F)を開く"), ("C#", "«C#»言語")],
}
LOOK_ALIKES = {
    "de": [
        ("Rechnung", "die Berechnung"),
        ("Zahlung", "die Zählung"),
        ("Reis", "die Reise"),
        ("Lage", "das Lager"),
        ("Sport", "der Transport"),
        ("Bank", "das Bankett"),
        ("eingeben", "Geben Sie den Kurs an."),
        ("eingeben", "Geben Sie ein Beispiel."),
        ("Ur-", "der Ur"),
    ],
    "fr": [
        ("devise", "un devis"),
        ("compte", "un acompte"),
        ("cour", "le cours"),
        ("tâche", "une tache"),
    ],
    "it": [("banca", "il banco"), ("casa", "due casi"), ("conto", "uno sconto")],
    "nl": [("rekening", "de berekening"), ("waarde", "de waardering"), ("opslaan", "overslaan")],
    "en": [
        ("SHIFT", "the night shift"),
        ("C#", "written in C"),
        ("C", "written in C++"),
        (".NET", "the end.Net gain"),
        ("water plant", "water the plant"),
        ("green hydrogen", "green, hydrogen"),
        ("file", "see --file or https://example.org/file or {file}"),
        ("training", "two trains"),
    ],
}


def spotted(bench, lang, text):
    with bench.indexes.spotter(lang) as spotter:
        return spotter.spot(text)


def marked(text, spans):
    for start, end in reversed(spans):
        text = f"{text[:start]}«{text[start:end]}»{text[end:]}"
    return text


def with_terms(bench, lang, terms):
    fill(bench, *(fiche(f"f{n}", **{lang: term}) for n, term in enumerate(dict.fromkeys(terms))))


@pytest.mark.parametrize("lang", FOUND)
def test_a_term_is_found_in_any_of_its_forms_with_its_offsets(bench, lang):
    with_terms(bench, lang, (term for term, _ in FOUND[lang]))

    def found(term, wanted):
        text = re.sub("[«»]", "", wanted)
        sightings = longest(seen for seen in spotted(bench, lang, text) if seen.term == term)
        return term, marked(text, sightings[0].spans if sightings else ())

    assert [found(*case) for case in FOUND[lang]] == FOUND[lang]


@pytest.mark.parametrize("lang", LOOK_ALIKES)
def test_a_look_alike_is_not_the_term(bench, lang):
    with_terms(bench, lang, (term for term, _ in LOOK_ALIKES[lang]))
    cases = LOOK_ALIKES[lang]
    assert [t for t, text in cases if t in (seen.term for seen in spotted(bench, lang, text))] == []


def test_the_longest_term_wins_and_then_the_nearest_spelling(bench):
    with_terms(bench, "en", ["hydrogen", "green hydrogen", "email", "e-mail", "shift", "SHIFT"])
    text = "Green hydrogen, hydrogen, e-mails, an email, SHIFT, shift"
    winners = [seen.term for seen in longest(spotted(bench, "en", text))]
    assert winners == ["green hydrogen", "hydrogen", "e-mail", "email", "SHIFT", "shift"]


@pytest.mark.parametrize(
    ("lang", "term", "text", "caveat"),
    [
        ("en", "train", "more training", Caveat.CONJUGATED),
        ("en", "file", "You must file it.", Caveat.USED_AS_VERB),
        ("en", "display", "the display", Caveat.USED_AS_NOUN),
        ("en", "aid", "people with AIDS", Caveat.OTHER_WORD),
        ("en", "ALL", "READ ALL NOW", Caveat.OTHER_WORD),
        ("en", "customs", "two custom titles", Caveat.OTHER_WORD),
        ("en", "hazardous waste", "non-hazardous waste", Caveat.BURIED),
        ("de", "Ware", "sie waren da", Caveat.OTHER_WORD),
        ("de", "Hand", "der Handschuh", Caveat.BURIED),
    ],
)
def test_a_doubtful_sighting_says_why(bench, lang, term, text, caveat):
    with_terms(bench, lang, [term])
    assert [seen.caveats for seen in spotted(bench, lang, text)] == [{caveat}]


def test_it_follows_the_lexicon_and_its_rulings(bench):
    first = save(bench, fiche("a", de="Abfall"))
    save(bench, fiche("b", de="Abfall"))
    assert [seen.ids for seen in spotted(bench, "de", "Abfallkalender")] == [("a", "b")]
    save(bench, replace(first, retired=True))
    assert [seen.ids for seen in spotted(bench, "de", "Abfallkalender")] == [("b",)]
    bench.apply(edits.rule(Ruling("de", "Abfallkalender", RulingKind.WHOLE)))
    assert spotted(bench, "de", "Abfallkalender") == []


def test_the_index_hides_no_term_that_stands_in_a_text_as_it_is(bench):
    chance, words = random.Random(7), "steel bridge river stone north tower cable harbour".split()
    terms = {" ".join(chance.choices(words, k=chance.randint(1, 3))) for _ in range(120)}
    with_terms(bench, "en", sorted(terms))
    for _ in range(40):
        text = " ".join(chance.choices(words, k=8))
        found = {seen.term for seen in spotted(bench, "en", text)}
        assert found == {term for term in terms if f" {term} " in f" {text} "}


def test_a_term_as_long_as_the_limit_is_found(bench):
    term = " and ".join(["steel"] * 30)
    characters = "".join(map(chr, range(0x4E00, 0x4E00 + 1500)))
    with_terms(bench, "en", [term, characters])
    assert [seen.distance for seen in longest(spotted(bench, "en", f"{term}, {characters}"))] == [
        0,
        0,
    ]


def test_markup_goes_and_text_that_only_looks_like_it_stays():
    assert plain("<b>%d</b> F_iles<br/>&amp; ~a").text == f"{OBJECT} Files{OBJECT}& {OBJECT}"
    for text in ("20% of AT&T", "a < b and c > d", "oil & gas", "5%ige Lösung"):
        assert plain(text).text == text


def test_the_gloss_sees_what_the_spotter_sees(bench):
    terms = {"rostfreier Stahl": "stainless steel", "saurer Regen": "acid rain"}
    terms |= {"Regierung (Institution)": "government", "herstellen": "make", "Einfuhr": "import"}
    fill(bench, *(fiche(de=german, en=english) for german, english in terms.items()))
    text = "Die Regierung stellt aus rostfreiem Stahl sauren Regen her. Ein- und Ausfuhr"
    glossed = [(item.source, *item.targets) for item in word_for_word(bench, text, "de", "en")]
    assert [pair for pair in glossed if pair[0] != pair[1]] == [
        ("Regierung", "government"),
        ("stellt … her", "make"),
        ("rostfreiem Stahl", "stainless steel"),
        ("sauren Regen", "acid rain"),
        ("Ein", "import"),
    ]
