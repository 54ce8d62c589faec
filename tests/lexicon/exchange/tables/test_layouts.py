"""What a table's columns are taken for, and what is said where that is in doubt."""

import pytest

from lexicon import FichierError, Property
from tests.support import in_short, remarks

BRIDGE_AND_ROOF = "en:bridge de:Brücke / en:roof de:Dach"
DEEPL = f"{BRIDGE_AND_ROOF} / en:bridge fr:pont"


@pytest.mark.parametrize(
    ("name", "languages", "terms"),
    [
        ("indonesian-two.csv", "", "en:bridge id:jembatan / en:roof id:atap"),
        ("indonesian-two.csv", "en id", "en:bridge id:jembatan / en:roof id:atap"),
        ("no-norwegian.csv", "", "en:bridge no:bru sv:bro / en:roof no:tak sv:tak"),
        ("deepl.csv", "", DEEPL),
        ("deepl.csv", "en de", DEEPL),
        ("memoq-zh.csv", "", "en:bridge zh-CN:桥 pt-BR:ponte"),
        ("country-headings.csv", "en zh-TW zh-CN", "en:bridge zh-TW:橋樑 zh-CN:桥梁"),
        (
            "side-by-side.csv",
            "",
            "de:Brücke en:bridge / de:Dach en:roof / de:Tür en:door / de:Wand en:wall",
        ),
        ("memoq.csv", "", "en-US:elevator de:Aufzug de:Fahrstuhl✗"),
        (
            "bare-pipe-status.csv",
            "",
            "en:lift de:Aufzug✓ de:Lift✗ / en:roof de:Dach✓ de:Bedachung✓ / en:stair de:Stiege✗",
        ),
        ("status-per-synonym.csv", "", "en:lift de:Aufzug✓ de:Lift✗ / en:roof de:Dach✓"),
        ("status-hits-source.csv", "", "en:elevator de:Aufzug✓ / en:elevator de:Fahrstuhl✗"),
        ("phrase.csv", "", "en:elevator✓ de:Aufzug✓ de:Fahrstuhl✗ de:Lift○"),
        ("crowdin-new.csv", "", "en:elevator✓ de:Aufzug✓ de:Fahrstuhl✗"),
        ("term-definition.csv", "en", "en:bridge / en:roof"),
        ("magyar-angol.csv", "", "hu:híd en:bridge / hu:tető en:roof"),
        ("name-suffix.csv", "", "en:bridge de:Brücke"),
        ("backslash-quotes.csv", "", "en:bridge / en:roof / en:wall"),
        ("plural-headings.csv", "", "en:reinforced concrete fr:béton armé fr:BA"),
    ],
)
def test_a_layout_that_is_easy_to_misread(sample, name, languages, terms):
    assert in_short(sample(name, *languages.split())) == terms


@pytest.mark.parametrize(
    ("table", "languages", "terms"),
    [
        # ID, NO and IS
        ("ID,EN\njembatan,bridge\natap,roof", "", "id:jembatan en:bridge / id:atap en:roof"),
        ("id,de\nbridge,Brücke\nroof,Dach", "", "de:Brücke / de:Dach"),
        ("en,de,id\nArch bridge,Bogenbrücke,arch-bridge", "", "en:Arch bridge de:Bogenbrücke"),
        ("No,en,de\n1,bridge,Brücke", "", "en:bridge de:Brücke"),
        ("en,de,ID\nbridge,Brücke,T-17a", "", "en:bridge de:Brücke"),
        ("EN,IS\nbridge,brú", "", "en:bridge is:brú"),
        ("SN,English,German\n1,bridge,Brücke", "", "en:bridge de:Brücke"),
        # The user's word
        ("English,Spanish\nbridge,ponte", "en pt", "en:bridge pt:ponte"),
        ("en,de\nBrücke,bridge\nDach,roof", "de en", "de:Brücke en:bridge / de:Dach en:roof"),
        ("en,de\nbridge,Brücke\nroof,Dach", "de en", BRIDGE_AND_ROOF),
        ("English,Portuguese\ntrain,trem", "en pt-BR", "en:train pt-BR:trem"),
        ("1,bridge,Brücke\n2,roof,Dach", "en de", BRIDGE_AND_ROOF),
        ("bridge - Brücke\nroof – Dach", "en de", BRIDGE_AND_ROOF),
        ("location,source,target,id\na.c,bridge,Brücke,\n,roof,Dach,", "en de", BRIDGE_AND_ROOF),
        # Headings are no fiche.
        ("English,German\nen,de\nbridge,Brücke\nEnglisch,Deutsch\nroof,Dach", "", BRIDGE_AND_ROOF),
        ("English,,German,\nTerm,Note,Term,Note\nbridge,a,Brücke,b", "", "en:bridge de:Brücke"),
        ("Abbreviation,Meaning\nPVC,a common kind of plastic", "en", "en:PVC"),
        ("# Rules, in short, for all, of us\nen,de\nbridge,Brücke", "", "en:bridge de:Brücke"),
        ("Comment\tKommentar\nroof\tDach", "en de", "en:Comment de:Kommentar / en:roof de:Dach"),
        ("source\npont", "fr", "fr:source / fr:pont"),
        ("roof\ttoit\nword\tmot\tnote", "en fr", "en:roof fr:toit / en:word fr:mot"),
        # A column of terms that names no language
        ("Term,日本語\nbridge,橋", "", "en:bridge ja:橋"),
        ("Begriff;Englisch\nBrücke;bridge", "", "de:Brücke en:bridge"),
        ("English,术语\nbridge,桥", "", "en:bridge zh:桥"),
        # Statuses
        (
            "en,de,forbidden\nlift,Fahrstuhl,yes\nroof,Dach,no",
            "",
            "en:lift de:Fahrstuhl✗ / en:roof de:Dach",
        ),
        ("en,de,Verdict\nlift,Fahrstuhl,do not use", "", "en:lift de:Fahrstuhl✗"),
        (
            "en,de,status:de\nlift,Aufzug | Lift | Elevator,preferred | deprecated",
            "",
            "en:lift de:Aufzug✓ de:Lift✗ de:Elevator",
        ),
        (
            "en,de,Avoid\nlift,Aufzug,Lift; Fahrstuhl",
            "",
            "en:lift de:Aufzug de:Lift✗ de:Fahrstuhl✗",
        ),
        ("pt-BR,pt-PT,status:pt-BR\ntrem,comboio,preferred", "", "pt-BR:trem✓ pt-PT:comboio"),
        ("de,en,Verbotene Benennung DE\nAufzug,lift,Lift", "", "de:Aufzug de:Lift✗ en:lift"),
        (
            "en,fr,Deprecated\nallow list,liste,whitelist",
            "",
            "en:allow list en:whitelist✗ fr:liste",
        ),
        # Countries
        ("UK;US;SE\nlorry;truck;lastbil", "", "en-GB:lorry en-US:truck sv-SE:lastbil"),
        ("EN;UK\nbridge;міст", "", "en:bridge uk:міст"),
        # Cells
        ("de,en,Abkürzung\nLastkraftwagen,truck,Lkw", "", "de:Lastkraftwagen de:Lkw en:truck"),
        ("en,de\nWAYS\nbridge,Brücke\nHOUSES,\nroof,Dach", "", BRIDGE_AND_ROOF),
        ("en,de\nNATO,\nbridge,TBD", "", "en:NATO / en:bridge"),
        ('en\tde\n"big\tgroß\n3"\tZoll', "", 'en:"big de:groß / en:3" de:Zoll'),
        ("English;Polish\nyellow;żółty".encode("cp1250"), "", "en:yellow pl:żółty"),
        ("light;ışık".encode("cp1254"), "en tr", "en:light tr:ışık"),
        ("en,de\n||,oder\n|x|,Betrag", "", "en:|| de:oder / en:|x| de:Betrag"),
        ("en,de\nbridge,-", "", "en:bridge"),
        ("English,Russian,Abbr.\nsteel pipe,труба,SP", "", "en:steel pipe en:SP ru:труба"),
        ("ID,en,de\n1,lift,Aufzug\n1,,Lift", "", "en:lift de:Aufzug de:Lift"),
        ("Concept ID,en,de\n1,lift,Aufzug\n1,lift,Lift", "", "en:lift de:Aufzug de:Lift"),
        ("ï»¿en,de\nbridge,BrÃ¼cke\nfee,Gebühr", "", "en:bridge de:Brücke / en:fee de:Gebühr"),
    ],
)
def test_a_column_is_told_by_its_heading_its_cells_and_the_user(read, table, languages, terms):
    assert in_short(read(table, *languages.split())) == terms


def test_memoq_and_phrase_give_each_term_its_own_example(sample):
    for name in ("memoq.csv", "phrase.csv"):
        (fiche,) = sample(name)
        contexts = [term.context for _, term in fiche.all_terms()]
        assert contexts[:3] == ["Take the elevator.", "Nimm den Aufzug.", ""]
        assert fiche.subjects == ("building",) and "cabin" in fiche.section("en").definition
    assert Property("TID", "t3") in fiche.terms("de")[1].extra


def test_a_glossary_in_one_language_has_definitions(sample):
    with pytest.raises(FichierError, match=r"“Term · Definition · Source”.*--languages en\.$"):
        sample("term-definition.csv")
    bridge, _ = sample("term-definition.csv", "en")
    assert (bridge.section("en").definition, bridge.source) == ("a way over water", "handbook")


@pytest.mark.parametrize(
    ("table", "lang"),
    [
        ("en,de,Definition\nbridge,Brücke,a way over the water of a river", "en"),
        ("en,de,Definition\nbridge,Brücke,ein Weg über das Wasser", "de"),
        ("es,en,Definición\npuente,bridge,un camino sobre el agua del río", "es"),
        ("zh,en,Definition\n桥,bridge,跨越河流的道路", "zh"),
    ],
)
def test_a_lone_definition_goes_to_the_language_that_it_is_written_in(read, table, lang):
    (fiche,) = read(table)
    assert [code for code, section in fiche.languages.items() if section.definition] == [lang]


def test_a_lone_gender_is_not_the_english_terms(read):
    (fiche,) = read("German,English,Gender\nHund,dog,m")
    assert [term.gender for _, term in fiche.all_terms()] == ["m", ""]
    assert "Gender (“m”) was read as German" in remarks(read.source)


def test_the_definitions_of_two_varieties_are_told_apart(sample):
    (fiche,) = sample("variants-defs.csv")
    assert fiche.section("pt").definition == "(BR) veículo sobre trilhos\n(PT) veículo sobre carris"


def test_a_quote_behind_a_backslash_is_a_quote(sample):
    assert sample("backslash-quotes.csv")[2].section("en").definition == 'an "upright" part'


def test_plural_headings_name_their_fields(sample):
    (fiche,) = sample("plural-headings.csv")
    assert (fiche.note, fiche.terms("fr")[0].context) == ("à vérifier", "un mur en béton armé")


@pytest.mark.parametrize(
    ("table", "remark", "reading", "terms"),
    [
        (
            "en,de\na; b,c\nd,e; f",
            "2 cells with a semicolon, such as “a; b”",
            "split-semicolons",
            "en:a en:b de:c / en:d de:e de:f",
        ),
        (
            'en,de\nroof,"flaches\nDach"',
            "1 cell with several lines",
            "keep-lines",
            "en:roof de:flaches Dach",
        ),
        (
            "en,de\nlift,Aufzug / Lift",
            "1 cell with a slash",
            "split-slashes",
            "en:lift de:Aufzug de:Lift",
        ),
        ("en,de\nhyphen,-", "1 cell with a placeholder", "keep-placeholders", "en:hyphen de:-"),
        (
            "en,de,en,de\na,b,c,d",
            "1 row under headings that repeat",
            "synonym-columns",
            "en:a en:c de:b de:d",
        ),
        (
            "id,en,de\n1,a,b\n1,c,d",
            "1 row with the id of an earlier row",
            "join-rows",
            "en:a en:c de:b de:d",
        ),
        (
            "en,de,status\na,b,obsolete",
            "1 row with a status",
            "status-of-translation",
            "en:a de:b✗",
        ),
        ("Ours,Theirs\na,b", "such as “Ours · Theirs”: read as terms", "header", "en:a de:b"),
        ("term,Begriff\na,b", "read as headings", "no-header", "en:term de:Begriff / en:a de:b"),
    ],
)
def test_a_doubt_is_counted_with_an_example_and_can_be_read_the_other_way(
    read, table, remark, reading, terms
):
    assert in_short(read(table, "en", "de")) != terms
    assert remark in remarks(read.source)
    assert reading in [doubt.other.name for doubt in read.source.doubts.values()]
    assert in_short(read(table, "en", "de", readings=[reading])) == terms


def test_a_clean_table_gets_no_remark(read):
    read('en,de,note\nbridge,Brücke,a; b\n"iron, steel","Eisen, Stahl",\nkm/h,km/h,')
    assert remarks(read.source) == ""


def test_a_column_that_is_not_understood_is_named_with_a_count_and_an_example(sample, read):
    sample("country-headings.csv")
    assert "Taiwan (1 cell, such as “橋樑”)" in remarks(read.source)
