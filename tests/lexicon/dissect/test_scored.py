import pytest
from hypothesis import given
from hypothesis import strategies as st

from lexicon import FichierError
from lexicon.dissect import dissect
from lexicon.dissect.result import Reading
from lexicon.dissect.scored import Splitter
from lexicon.ruling import Kind, Ruling
from lexicon.text import nfc

GERMAN = """Häkel+nadel Wand+halterung Kinder+zahn+heil+kunde Präsident romantischen Plantage
    Zeit+spanne Fach+werk+balken+brücke FACH+WERK+BALKEN+BRUECKE Strassen+bahn Straßen+bahnen
    Stahl-+Rohr Rohr+leitungs+stützen beschichteten Strom+führende Fischerei- Ausstellung"""
DUTCH = "zonne+bloem+olie slaap+kamer gas+detectie+apparatuur ontwikkelings+plan gevaarlijke"


@pytest.mark.parametrize(
    ("lang", "cut"),
    [
        *(("de", c) for c in GERMAN.split()),
        *(("nl", c) for c in DUTCH.split()),
        ("en", "water+proof"),
        ("en", "carpet"),
        ("fr", "porte-+avions"),
    ],
)
def test_each_kind_of_word_is_cut_right(lang, cut):
    assert dissect(cut.replace("+", ""), lang).best.parts == cut.split("+")


@pytest.mark.parametrize(
    ("lang", "word", "lemmas"),
    [
        ("de", "Arbeitszimmer", "Arbeit Zimmer"),
        ("de", "Bücherregale", "Buch Regal"),
        ("de", "Schulhof", "Schule Hof"),
        ("de", "Häkelnadel", "häkeln Nadel"),
        ("nl", "zonnebloem", "zon bloem"),
    ],
)
def test_links_umlauts_and_dropped_letters_are_undone(lang, word, lemmas):
    assert dissect(word, lang).best.lemmas == lemmas.split()


def test_the_tree_nests_and_a_whole_word_is_its_own_tree():
    assert dissect("Fachwerkbrücke", "de").best.tree == [["Fach", "werk"], "brücke"]
    assert dissect("Brücke", "de").best.tree == "Brücke"


def test_close_rivals_are_kept_and_the_choice_is_explained():
    result = dissect("Staubecken", "de")
    assert {"Stau becken", "Staub ecken"} <= {
        " ".join(reading.parts) for reading in result.readings
    }
    assert "leads" in result.why


def test_rulings_outrank_the_score_also_inside_and_inflected():
    splitter = Splitter(
        "de", (), [Ruling("de", "Bahnhof", Kind.WHOLE), Ruling("de", "Plantage", Kind.CUT, 4)]
    )
    found = [
        Reading(splitter.best(word)).parts for word in ("Bahnhöfe", "Hauptbahnhof", "Plantagen")
    ]
    assert found == [["Bahnhöfe"], ["Haupt", "bahnhof"], ["Plan", "tagen"]]


def test_the_lexicons_own_words_count_as_evidence():
    assert Splitter("de").dissect("Zirkuloxprimatrol").best.parts == ["Zirkuloxprimatrol"]
    own = Splitter("de", {"zirkulox", "primatrol"})
    assert own.dissect("Zirkuloxprimatrol").best.parts == ["Zirkulox", "primatrol"]


@given(
    st.lists(
        st.sampled_from([*"Haus tür s - İ ß ue 7 \u0308 / Arbeit e".split(), " "])
        | st.text(max_size=2),
        min_size=1,
    )
)
def test_parts_always_concatenate_to_the_word(pieces):
    word = nfc("".join(pieces))[:200]
    for reading in dissect(word, "de").readings:
        assert "".join(reading.parts) == word


def test_two_hundred_letters_are_answered_and_one_more_is_refused():
    assert "".join(dissect("Haustür" * 28 + "haus", "de").best.parts).endswith("türhaus")
    with pytest.raises(FichierError, match="limit is 200"):
        dissect("a" * 201, "de")


@pytest.mark.parametrize(("lang", "least"), [("de", 0.975), ("nl", 0.97)])
def test_the_shipped_weights_fit_the_gold_files(data, lang, least):
    splitter, right = Splitter(lang), []
    for line in (data / f"compounds/{lang}.tsv").read_text("utf-8").splitlines():
        word, gold = line.split("\t")
        tree = splitter.best(word)
        main = "".join(Reading(tree[0]).parts) if isinstance(tree, tuple) else word
        parts = gold.split("+")
        right.append(main in ["".join(parts[:n]) for n in range(1, max(len(parts), 2))])
    assert sum(right) / len(right) >= least
