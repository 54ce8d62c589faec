import pytest
from hypothesis import given
from hypothesis import strategies as st

from lexicon import FichierError
from lexicon.dissect import dissect
from lexicon.dissect.result import Reading
from lexicon.dissect.scored import Splitter
from lexicon.ruling import Ruling, RulingKind
from lexicon.text import nfc

GERMAN = """Häkel+nadel Wand+halterung Kinder+zahn+heil+kunde Präsident romantischen Plantage
    Zeit+spanne Fach+werk+balken+brücke FACH+WERK+BALKEN+BRUECKE Strassen+bahn Straßen+bahnen
    Stahl-+Rohr Rohr+leitungs+stützen beschichteten Strom+führende Fischerei- Ausstellung"""
DUTCH = """zonne+bloem+olie slaap+kamer gas+detectie+apparatuur ontwikkelings+plan gevaarlijke
    aard+gas hek+werk besturings-"""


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
        ("de", "Wasserpumpe", "Wasser Pumpe"),
        ("de", "Staatsschulden", "Staat Schuld"),
        ("de", "Landtagswahl", "Land Tag Wahl"),
        ("nl", "zonnebloem", "zon bloem"),
        ("nl", "vliegtuig", "vliegen tuig"),
        ("fr", "tournevis", "tourner vis"),
        ("fr", "portefeuille", "porter feuille"),
        ("fr", "essuieglace", "essuyer glace"),
        ("fr", "lève-vitre", "lever vitre"),
        ("fr", "timbre-poste", "timbre poste"),
        ("it", "asciugamano", "asciugare mano"),
        ("it", "lavastoviglie", "lavare stoviglie"),
        ("it", "passaporto", "passare porto"),
        ("it", "apribarattoli", "aprire barattolo"),
        ("it", "cassaforte", "cassa forte"),
    ],
)
def test_links_umlauts_and_dropped_letters_are_undone(lang, word, lemmas):
    assert dissect(word, lang).best.lemmas == lemmas.split()


@pytest.mark.parametrize(
    ("lang", "word"),
    [
        ("de", "Lokomotiv"),
        ("de", "Lokomotive"),
        ("de", "Pantomime"),
        ("nl", "locomotief"),
        ("en", "therapist"),
        ("fr", "portique"),
        ("fr", "passerions"),
        ("it", "portale"),
        ("it", "portavano"),
    ],
)
def test_loans_derivatives_and_verb_forms_are_left_whole(lang, word):
    assert dissect(word, lang).best.parts == [word]


@pytest.mark.parametrize(
    ("lang", "cut"), [("de", "Fahr+rad"), ("de", "Wochen+ende"), ("nl", "vlieg+tuig")]
)
def test_a_frequent_compound_is_split_and_called_lexicalised(lang, cut):
    result = dissect(cut.replace("+", ""), lang)
    assert (result.best.parts, result.lexicalised) == (cut.split("+"), True)
    assert "lexicalised" in result.why
    assert "lexicalised" in result.steps[-1].sentence


@pytest.mark.parametrize("word", ["Fachwerkbrücke", "Brücke"])
def test_neither_a_rare_compound_nor_a_simple_word_is_called_lexicalised(word):
    assert not dissect(word, "de").lexicalised


@pytest.mark.parametrize(
    "cut",
    [
        "Griesel+bär+intelligenz+experiment",
        "Mars+uranium+monopol+skandal",
        "Wasser+quorxel+pumpe",
        "Quorxel+wasser+pumpen+gehäuse",
        "Rind+fleisch+etikettierungs+überwachungs+gesetz",
    ],
)
def test_a_rare_or_unknown_piece_does_not_sink_a_coinage(cut):
    assert dissect(cut.replace("+", ""), "de").best.parts == cut.split("+")


@pytest.mark.parametrize(
    ("lang", "roots"),
    [
        ("de", "Bio+logie"),
        ("de", "Photo+synthese"),
        ("de", "Neur+algie"),
        ("nl", "micro+bio+loog"),
        ("en", "thermo+meter"),
        ("en", "glacio+logy"),
        ("fr", "photo+synthèse"),
        ("fr", "hydro+électrique"),
        ("it", "idro+grafia"),
    ],
)
def test_a_learned_formation_is_whole_and_its_roots_are_a_further_reading(lang, roots):
    word = roots.replace("+", "")
    first, *further = dissect(word, lang).readings
    assert first.parts == [word]
    assert roots.split("+") in [reading.parts for reading in further]


def test_the_roots_are_told_with_their_senses():
    result = dissect("Biologie", "de")
    assert "bio (life) + logie (study)" in result.why
    assert [(r.lemmas, r.of_roots) for r in result.readings[1:]] == [(["bio-", "-logie"], True)]


@pytest.mark.parametrize("cut", ["Entwicklungs+biologie", "Wahl+programm", "Auto+typ"])
def test_a_compound_that_merely_ends_in_a_root_is_cut(cut):
    assert dissect(cut.replace("+", ""), "de").best.parts == cut.split("+")


@pytest.mark.parametrize(
    ("lang", "word"), [("nl", "diermeel"), ("de", "Fahrrad"), ("nl", "kniptor")]
)
def test_storing_a_word_does_not_change_how_it_is_read(lang, word):
    assert Splitter(lang, {word.lower()}).dissect(word) == Splitter(lang).dissect(word)


def test_a_first_part_that_the_lexicon_has_on_its_own_is_still_a_form_of_its_word():
    best = Splitter("nl", {"verwarmings"}).dissect("verwarmingsketel").best
    assert best.lemmas == ["verwarming", "ketel"]


def test_a_language_without_a_file_has_the_general_weights():
    splitter = Splitter("eu", {"zirkulox", "primatrol"})
    assert splitter.dissect("zirkuloxprimatrol").best.parts == ["zirkulox", "primatrol"]


def test_a_link_is_shown_though_the_linked_form_is_a_word_too():
    assert dissect("Sonnenblume", "de").best.constituents[0].label == "Sonne +n"


def test_a_hyphen_is_the_whole_reason_where_no_piece_is_in_doubt():
    assert dissect("essuie-glace", "fr").why == "A hyphen or a space is always a seam."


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
        "de",
        (),
        [Ruling("de", "Bahnhof", RulingKind.WHOLE), Ruling("de", "Plantage", RulingKind.CUT, 4)],
    )
    found = [
        Reading(splitter.best(word)).parts for word in ("Bahnhöfe", "Hauptbahnhof", "Plantagen")
    ]
    assert found == [["Bahnhöfe"], ["Haupt", "bahnhof"], ["Plan", "tagen"]]


def test_the_lexicons_own_words_count_as_evidence():
    assert Splitter("de").dissect("Zirkuloxprimatrol").best.parts == ["Zirkuloxprimatrol"]
    with_terms = Splitter("de", {"zirkulox", "primatrol"})
    assert with_terms.dissect("Zirkuloxprimatrol").best.parts == ["Zirkulox", "primatrol"]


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


@pytest.mark.parametrize(("lang", "least"), [("de", 0.985), ("nl", 0.98), ("en", 0.95)])
def test_the_shipped_weights_fit_the_gold_files(data, lang, least):
    splitter, right = Splitter(lang), []
    for line in (data / f"compounds/{lang}.tsv").read_text("utf-8").splitlines():
        word, gold = line.split("\t")
        tree = splitter.best(word)
        main = "".join(Reading(tree[0]).parts) if isinstance(tree, tuple) else word
        parts = gold.split("+")
        right.append(main in ["".join(parts[:n]) for n in range(1, max(len(parts), 2))])
    assert sum(right) / len(right) >= least


def test_nested_compounds_get_their_whole_tree(data):
    def written(tree):
        return tree if isinstance(tree, str) else f"({'+'.join(map(written, tree))})"

    lines = (data / "compounds/nested.tsv").read_text("utf-8").splitlines()
    rows = [line.split("\t") for line in lines]
    assert sum(written(dissect(word, lang).best.tree) == tree for lang, word, tree in rows) >= 37
