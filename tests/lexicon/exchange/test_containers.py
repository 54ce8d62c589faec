"""The formats around tables and terms: which are read, and how the others are refused."""

import io
import json
import zipfile

import docx
import openpyxl
import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from rdflib import Graph

from lexicon import FichierError, Property, limits
from lexicon.exchange import formats, write_fiches
from tests.lexicon.exchange.conftest import MISREAD
from tests.support import fiche, in_short, remarks

BRIDGE_AND_ROOF = "en:bridge de:Brücke / en:roof de:Dach"
SKOS = "http://www.w3.org/2004/02/skos/core#"


def zipped(**members):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


def saved(document):
    document.save(data := io.BytesIO())
    return data.getvalue()


def ods(rows):
    """The sample spreadsheet, with more rows at its end."""
    with zipfile.ZipFile(MISREAD / "calc.ods") as archive:
        members = {name: archive.read(name).decode() for name in archive.namelist()}
    members["content.xml"] = members["content.xml"].replace(
        "</table:table>", f"{rows}</table:table>"
    )
    return zipped(**members)


def ods_cell(text, attributes=""):
    kind = 'office:value-type="string"'
    return f"<table:table-cell {kind} {attributes}><text:p>{text}</text:p></table:table-cell>"


@pytest.mark.parametrize(
    ("name", "terms"),
    [
        *((name, BRIDGE_AND_ROOF) for name in ("table.md", "calc.ods", "old.xls", "word.docx")),
        ("glossary.po", "en:bridge de:Brücke / en:roof, flat de:Flachdach"),
        ("weblate-flags.tbx", "en:elevator de:Fahrstuhl✗ / en:LiftPro"),
        ("skos-xl.ttl", "de:Brücke✓ en:bridge✓"),
        ("skos-xl-mixed.ttl", "en:bridge✓ / en:roof✓ en:roofing○"),
        ("skos.jsonld", "en:bridge✓"),
    ],
)
def test_a_format_is_read_whatever_the_file_is_called(read, name, terms):
    assert in_short(read((MISREAD / name).read_bytes(), name="file.dat")) == terms


@pytest.mark.parametrize("name", ["calc.ods", "old.xls", "word.docx"])
def test_a_file_that_is_cut_short_is_refused(read, name):
    with pytest.raises(FichierError, match="damaged"):
        read((MISREAD / name).read_bytes()[:1200])


@pytest.mark.parametrize(
    ("content", "named"),
    [
        ((MISREAD / "glossary.yml").read_bytes(), "YAML"),
        ((MISREAD / "array.json").read_bytes(), "JSON"),
        ('{"bridge": "Brücke", "roof": "Dach"}', "JSON"),
        ("[terms]\nbridge = Brücke\nroof = Dach", "INI"),
        ('"bridge" = "Brücke";\n"roof" = "Dach";', "Apple strings"),
        ("\\newglossaryentry{a}{\n  name={bridge},\n}", "LaTeX"),
        ("<table><tr><td>bridge, Brücke</td></tr></table>", "HTML"),
        ('<xliff version="1.2"><file/></xliff>', "XLIFF"),
        ("<terms>\n<term>bridge, Brücke</term></terms>", "XML"),
        ("{\\rtf1 bridge, Brücke}", "RTF"),
        ("- bridge, Brücke\n- roof, Dach", "Markdown or YAML list"),
        ("'en' 'de'\n'bridge' 'Brücke'", "single quotes"),
        (b"\x89PNG\r\n", "picture"),
        (zipped(**{"a.csv": "en,de"}), "zip archive"),
        (zipped(mimetype="application/vnd.oasis.opendocument.text"), "OpenDocument text"),
    ],
)
@pytest.mark.parametrize("languages", [(), ("en",), ("en", "de")])
def test_other_content_is_refused_by_name_whatever_the_options(read, content, named, languages):
    with pytest.raises(FichierError, match=named):
        read(content, *languages, name="file.txt")


def test_prose_is_no_table(read):
    with pytest.raises(FichierError, match="plain text, not a table"):
        read("Dear all,\nhere are the terms.\nUse them.\nYours\n", "en", "de")


def test_a_page_gives_its_glossaries_and_names_its_other_tables(read):
    page = "English | German\n--|--\n[lift](http://x.invalid) | Aufzug<br>Lift ~~Elevator~~\n"
    page += "`a \\| b` | Vec<T> &amp; *mehr*\n\n| Name | Role |\n|-|-|\n| A | B |\n"
    assert in_short(read(page)) == "en:lift de:Aufzug de:Lift / en:a en:b de:Vec<T> & mehr"
    assert "Left out 1 table with no header of languages: the one at line 6" in remarks(read.source)


def test_a_word_table_is_read_with_its_merges_and_tracked_changes(read):
    document = docx.Document()
    table = document.add_table(4, 3)
    rows = [
        ("Subject", "English", "German"),
        ("Buildings", "", ""),
        ("roofs", "roof", ""),
        ("", "tile", "Ziegel"),
    ]
    for row, texts in zip(table.rows, rows, strict=True):
        for cell, text in zip(row.cells, texts, strict=True):
            cell.text = text
    changes = (
        "<w:del {}><w:r><w:delText>Dch</w:delText></w:r></w:del>",
        "<w:ins {}><w:r><w:t>Dach</w:t></w:r></w:ins>",
    )
    for change in changes:
        table.cell(2, 2).paragraphs[0]._p.append(parse_xml(change.format(nsdecls("w"))))
    table.cell(1, 0).merge(table.cell(1, 2))
    table.cell(2, 0).merge(table.cell(3, 0))
    fiches = read(saved(document))
    assert in_short(fiches) == "en:roof de:Dach / en:tile de:Ziegel"
    assert [fiche.subjects for fiche in fiches] == [("roofs",), ("roofs",)]
    assert read.source.skipped == [("table 1, row 2", "a title across the whole table")]


def test_a_merged_cell_of_a_spreadsheet_holds_for_each_of_its_rows(read):
    first = ods_cell("lift", 'table:number-rows-spanned="2"') + ods_cell("Aufzug")
    second = "<table:covered-table-cell/>" + ods_cell("Lift")
    rows = "".join(f"<table:table-row>{cells}</table:table-row>" for cells in (first, second))
    assert in_short(read(ods(rows))[2:]) == "en:lift de:Aufzug / en:lift de:Lift"


def test_a_spreadsheet_that_repeats_a_cell_without_end_is_refused_at_once(read):
    cell = ods_cell("x", 'table:number-columns-repeated="1000"')
    with pytest.raises(FichierError, match="limit of 10,000,000 cells"):
        read(ods(f'<table:table-row table:number-rows-repeated="20000">{cell}</table:table-row>'))


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("table.md", "markdown"),
        ("glossary.po", "po"),
        ("old.xls", "xls"),
        ("skos.jsonld", "json-ld"),
    ],
)
def test_a_format_that_is_parsed_whole_has_a_limit(sample, monkeypatch, name, kind):
    assert formats.FORMATS[kind].most_bytes < limits.FILE_BYTES
    monkeypatch.setitem(formats.FORMATS, kind, formats.FORMATS[kind]._replace(most_bytes=50))
    with pytest.raises(FichierError, match="larger than the limit"):
        sample(name)


def test_a_word_document_has_a_limit(sample, monkeypatch):
    monkeypatch.setattr(limits, "WORD_BYTES", 50)
    with pytest.raises(FichierError, match="unpacks to more than the limit"):
        sample("word.docx")


@pytest.mark.parametrize(
    ("layout", "size"),
    [
        ("en,note\nbridge,\nwall,{}\nroof,\n", 21_000_000),
        ("| en | note |\n|-|-|\n| bridge |\n| wall | {} |\n| roof |\n", 300_000),
        (
            'msgid "bridge"\nmsgstr ""\n#. {}\nmsgid "wall"\nmsgstr ""\nmsgid "roof"\nmsgstr ""',
            300_000,
        ),
        (
            '<tmx><body><tu><tuv lang="en"><seg>bridge</seg></tuv></tu><tu><note>{}</note><tuv '
            'lang="en"><seg>wall</seg></tuv></tu>'
            '<tu><tuv lang="en"><seg>roof</seg></tuv></tu></body></tmx>',
            11_000_000,
        ),
    ],
    ids=["csv", "markdown", "po", "xml"],
)
def test_an_oversized_cell_skips_its_entry_and_not_the_file(read, layout, size):
    assert in_short(read(layout.format("x" * size))) == "en:bridge / en:roof"
    assert ["the limit is 100,000" in why for _, why in read.source.skipped] == [True]


def test_a_sheet_that_is_no_glossary_stays_out_even_with_languages_given(read):
    book = openpyxl.Workbook()
    book.active.append(["To do", "ask the client", "by Friday"])
    sheet = book.create_sheet()
    sheet.append(["en", "de"])
    sheet.append(["bridge", "Brücke"])
    assert in_short(read(saved(book), "en", "de")) == "en:bridge de:Brücke"


def test_a_sheet_may_name_the_language_of_its_translations(read):
    book = openpyxl.Workbook()
    for title, text in (("FR", "pont"), ("German", "Brücke")):
        sheet = book.create_sheet(title)
        sheet.append(["English", "Translation"])
        sheet.append(["bridge", text])
    assert in_short(read(saved(book))) == "en:bridge fr:pont / en:bridge de:Brücke"


PO = """msgid ""
msgstr "Language: de\\nContent-Type: text/plain; charset=ISO-8859-15\\n"

#, forbidden
msgid "lift"
msgstr "Fahrstuhl"

#, fuzzy
msgid "roof"
msgstr "Huf"

#. a way through a wall
msgid "door"
msgid_plural "doors"
msgstr[0] "Tür €"
msgstr[1] "Türen"

#~ msgid "old"
#~ msgstr "alt"
"""


def test_a_po_file_is_read_with_its_flags_plurals_and_code_page(read):
    fiches = read(PO.encode("iso-8859-15"))
    assert in_short(fiches) == "en:lift de:Fahrstuhl✗ / en:roof / en:door de:Tür €"
    assert fiches[1].section("de").extra == (Property("fuzzy translation", "Huf"),)
    assert fiches[2].section("en").definition == "a way through a wall"
    assert "1 translation marked as fuzzy" in remarks(read.source)
    assert in_short(read(PO, "nl", "fr", readings=["take-fuzzy"])[1:2]) == "nl:roof fr:Huf"


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ('msgid "bridge"\nmsgstr "Brücke"\n', "--languages"),
        (PO[: PO.index('en"\n\n#~')], "line 16: a quote"),
        (PO + "nonsense\n", "line 20: this is not valid"),
    ],
)
def test_a_bad_po_file_is_refused_with_its_cause(read, text, reason):
    with pytest.raises(FichierError, match=reason):
        read(text)


def test_weblate_and_pontoon_keep_their_definitions_and_contexts(sample):
    product = sample("weblate-flags.tbx")[1]
    assert product.section("en").definition == "a product name"
    assert product.extra == (Property("weblate-flags", "read-only"),)
    (weld,) = sample("pontoon-group.tbx")
    assert weld.terms("en")[0].context == "Weld the two plates"


def test_a_definition_that_is_a_node_gives_its_text_and_no_made_up_name(sample):
    fiches = sample("skos-reified.ttl")
    definitions = [fiche.section("en").definition for fiche in fiches]
    assert definitions == ["a way over water", "the top of a house"]
    assert [fiche.extra for fiche in fiches] == [(Property("definition source", "handbook"),), ()]


def test_a_thesaurus_without_tags_asks_for_its_language(sample):
    with pytest.raises(FichierError, match="--languages"):
        sample("skos-untagged.ttl")
    assert sample("skos-untagged.ttl", "en")[0].section("en").definition == "a way over water"


def test_the_same_statements_come_back_from_skos(sample, tmp_path):
    assert write_fiches(sample("skos-broader.ttl"), tmp_path / "out.ttl") == []
    assert set(Graph().parse(tmp_path / "out.ttl")) == set(
        Graph().parse(MISREAD / "skos-broader.ttl")
    )


@pytest.mark.parametrize("place", ["alone", "listed", "imported", "scoped"])
def test_a_context_outside_the_file_is_never_loaded(read, tmp_path, place):
    (other := tmp_path / "context.json").write_text(
        json.dumps({"@context": {"also": f"{SKOS}altLabel"}})
    )
    address = other.as_uri()
    context = {
        "alone": address,
        "listed": [{"@language": "en"}, address],
        "imported": {"@version": 1.1, "@import": address},
        "scoped": {"@version": 1.1, "Concept": {"@id": f"{SKOS}Concept", "@context": address}},
    }[place]
    concept = {
        "@context": context,
        "@id": "a",
        "@type": "Concept",
        f"{SKOS}prefLabel": "bridge",
        "also": "span",
    }
    assert in_short(read(json.dumps(concept), "en")) == "en:bridge✓"
    assert "nothing is fetched" in remarks(read.source)


def test_a_workbook_has_a_limit(read, tmp_path, monkeypatch):
    write_fiches([fiche(fr="pont")], tmp_path / "out.xlsx")
    monkeypatch.setattr(limits, "WORKBOOK_BYTES", 50)
    with pytest.raises(FichierError, match="unpacks to more than the limit"):
        read((tmp_path / "out.xlsx").read_bytes(), name="t.xlsx")
