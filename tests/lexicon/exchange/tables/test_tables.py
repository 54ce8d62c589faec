import unicodedata

import openpyxl
import pytest

from lexicon import FichierError, Property
from lexicon.exchange import read_fiches
from lexicon.exchange.lists import read_list
from lexicon.exchange.source import Column
from lexicon.exchange.tables.headings import read_heading

CLEAN = "fr,de\nbéton,Beton\nfenêtre,Tür\nculée,Widerlager\n"
TERMS = [["béton", "Beton"], ["fenêtre", "Tür"], ["culée", "Widerlager"]]


def texts(fiches):
    return [[term.text for _, term in fiche.all_terms()] for fiche in fiches]


@pytest.mark.parametrize(
    "data",
    [
        *(CLEAN.replace(",", delimiter) for delimiter in ",;\t|"),
        *(
            CLEAN.encode(name)
            for name in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252", "mac_roman")
        ),
        *(CLEAN.replace("\n", end) for end in ("\r\n", "\r", "\n\n", "\n,\n", ",\n")),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "Glossary, French and German\n\n" + CLEAN,
        "Deutsch,\n" + CLEAN,
        CLEAN.replace(",", " ,\u00a0"),
        CLEAN.replace("Tür", ' "Tür\n" '),
        CLEAN.replace("fr,de", "FRANÇAIS,allemand"),
        CLEAN.rstrip(),
        unicodedata.normalize("NFD", CLEAN),
    ],
)
def test_a_table_as_people_save_it_reads_like_a_clean_one(read, data):
    assert texts(read(data)) == TERMS


@pytest.mark.parametrize(
    ("heading", "meaning"),
    [
        *(
            (name, ("term", "de", ""))
            for name in ("DE", "Deutsch", "German", "tedesco", "Duits", "deu", "Germann")
        ),
        *(
            (name, ("term", "en", ""))
            for name in ("Term:English", "Term [en]", "English_word", "en_term")
        ),
        ("English_United_States", ("term", "en", "US")),
        ("de-CH", ("term", "de", "CH")),
        ("Русский", ("term", "ru", "")),
        ("French_descr", ("definition", "fr", "")),
        ("Definition (de-CH)", ("definition", "de", "CH")),
        ("Definition EN", ("definition", "en", "")),
        ("Traduction française", ("term", "fr", "")),
        ("Término en inglés", ("term", "en", "")),
        ("Angielski", ("term", "en", "")),
        ("英文缩写", ("abbreviation", "en", "")),
        ("繁體中文", ("term", "zh", "Hant")),
        ("한국어", ("term", "ko", "")),
        ("Bahasa Indonesia", ("term", "id", "")),
        ("Portuguese (Brazil)", ("term", "pt", "BR")),
        ("English_United_States_Def", ("definition", "en", "US")),
        ("Entry_Domain", ("subject", "", "")),
        ("Примечания", ("note", "", "")),
        ("ID", ("id", "", "")),
        ("No.", ("id", "", "")),
        ("Date de création", ("extra", "", "")),
        ("Art", ("extra", "", "")),
    ],
)
def test_what_a_heading_means(heading, meaning):
    assert read_heading(heading)[0] == Column(*meaning)


def test_a_description_belongs_to_its_named_language_or_the_one_before(read):
    (fiche,) = read(
        "Deutsch;Beschreibung;Frensh;English;French_descr;Owner\nHaus;d;maison;house;f;AB\n"
    )
    assert [fiche.section(lang).definition for lang in ("de", "fr", "en")] == ["d", "f", ""]
    assert fiche.extra == (Property("Owner", "AB"),)
    assert "Frensh" in read.source.notes[0] and "Owner" in read.source.notes[1]


def test_languages_by_row_are_grouped_by_id(read):
    rows = "E_ID|E_DOMAINS|L_CODE|T_TERM|T_TYPE|T_RELIABILITY\n"
    rows += "1|steel;bridges|fr|pont|Term|3\n2|x|fr|arc|Term|3\n1|steel;bridges|de|Brücke|Term|3\n"
    fiches = read(rows)
    assert (texts(fiches), fiches[0].subjects) == (
        [["pont", "Brücke"], ["arc"]],
        ("steel", "bridges"),
    )
    assert Property("T_RELIABILITY", "3") in fiches[0].terms("de")[0].extra


def test_a_pair_of_languages_on_each_row(read):
    (fiche,) = read("id,sourceLang,targetLang,sourceString,targetString\n1,en,fr_XX,flu,grippe\n")
    assert (fiche.texts("en"), fiche.texts("fr")) == (["flu"], ["grippe"])


def test_a_status_for_the_row_forbids_all_its_terms(read):
    (fiche,) = read("fr,de,Status\npont,Brücke,OBSOLETE\n")
    assert [term.status for _, term in fiche.all_terms()] == ["deprecated"] * 2


def test_without_a_header_no_row_is_taken_for_one(read):
    data = '# a comment\nbridge\tpont\t"as" on a river\nGerman\tallemand\n"in" use\ten service\n'
    with pytest.raises(FichierError, match="--languages"):
        read(data)
    fiches = read(data, "en", "fr")
    assert texts(fiches) == [["bridge", "pont"], ["German", "allemand"], ['"in" use', "en service"]]
    assert fiches[0].note == '"as" on a river'


def test_in_a_word_list_a_comma_belongs_to_the_term(read):
    assert texts(read("fer, acier\npont, arc\n", "fr", name="list.txt")) == [
        ["fer, acier"],
        ["pont, arc"],
    ]


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        (CLEAN + '"pile,Pfeiler\n', "line 5: a quote"),
        (CLEAN.replace("béton", '"béton').replace("culée", '"culée"'), "line 2: a quote"),
        (CLEAN + "pile", "line 5: the file ends"),
        (CLEAN.encode() + b"b\xe9ton,x\n", "line 5: some bytes"),
        (CLEAN.encode().replace(b"b", b"\xe9", 1), "line 2: some bytes"),
        ("fr,de\n", "header but no terms"),
        ("", "empty"),
        (b"\xd0\xcf\x11\xe0", "Save it as plain .xlsx"),
        (b"PK\x03\x04 cut short", "damaged"),
    ],
)
def test_a_bad_table_is_refused_with_its_cause(read, data, reason):
    with pytest.raises(FichierError, match=reason):
        read(data)


def test_a_row_past_a_limit_or_out_of_shape_is_skipped_and_reported(read):
    assert texts(read(CLEAN + "x" * 2001 + ",y\nfer, acier,Stahl\n")) == TERMS
    assert [where for where, _ in read.source.skipped] == ["line 5", "line 6"]


def test_a_workbook_gives_what_its_cells_show(read, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Read me first"])
    sheet = book.create_sheet()
    for row in (["id", "subject", "de"], [7, "steel", "=-nahme"], [1.1, None, 316]):
        sheet.append(row)
    sheet["A2"].number_format, sheet["A3"].number_format = "000", "00.0"
    sheet.merge_cells("B2:B3")
    book.save(tmp_path / "made.xlsx")
    found = [(f.id, *f.subjects, f.title()) for f in read((tmp_path / "made.xlsx").read_bytes())]
    assert found == [("007", "steel", "-nahme"), ("01.1", "steel", "316")]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_list_reads_the_same_however_it_was_saved(encoding):
    assert read_list(' fenêtre \r\n\r\n"fer, acier"\r\n'.encode(encoding), "list")[0] == [
        "fenêtre",
        "fer, acier",
    ]


@pytest.mark.parametrize(
    ("table", "languages", "terms"),
    [
        ("Begriff;Englisch\nBrücke;bridge", "de en", "de:Brücke en:bridge"),
        (
            "English;Synonym;French;Synonym\nbridge;span;pont;arche",
            "",
            "en:bridge en:span fr:pont fr:arche",
        ),
        ("English;French;Locale\nemail;courriel;fr-CA", "", "en:email fr:courriel"),
        (
            "Source language,Target language,Source,Target\nen,fr,bridge,pont",
            "",
            "en:bridge fr:pont",
        ),
        ("Deutsch;Englisch\nBrücke;bridge", "de fr", "de:Brücke fr:bridge"),
        ("en;de;no\nbridge;Brücke;bro", "", "en:bridge de:Brücke no:bro"),
        ("German;German (do not use)\nDreher;Zieher", "", "de:Dreher de:Zieherdeprecated"),
        ("de;Status;en\nZieher;nicht empfohlen;driver", "", "de:Zieherdeprecated en:driver"),
        ('"open\touvert\nshut\tfermé', "en fr", 'en:"open fr:ouvert en:shut fr:fermé'),
        (b"en;fr\r\ncoffee;caf\xe9", "", "en:coffee fr:café"),
    ],
)
def test_each_term_gets_its_own_language_and_status(read, table, languages, terms):
    found = (pair for fiche in read(table, *languages.split()) for pair in fiche.all_terms())
    assert [f"{lang}:{term.text}{term.status}" for lang, term in found] == terms.split()


def test_a_cell_that_shows_an_error_is_no_term(read, tmp_path):
    book = openpyxl.Workbook()
    for row in (["en", "fr"], ["bridge", "#N/A"]):
        book.active.append(row)
    book.save(tmp_path / "made.xlsx")
    assert texts(read((tmp_path / "made.xlsx").read_bytes())) == [["bridge"]]
    assert read.source.skipped == [("row 2", "a cell that shows #N/A")]


def test_xx_stands_for_no_region(tmp_path):
    (path := tmp_path / "terms.csv").write_text("en_GB,fr_XX\nflu,grippe\n")
    (made,) = read_fiches(path)
    assert [term.region for _, term in made.all_terms()] == ["GB", ""]
