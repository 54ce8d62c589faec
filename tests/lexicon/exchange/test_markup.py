import csv
import shlex
from dataclasses import replace

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree
from translate.storage.tbx import tbxfile

from lexicon import FichierError, Property, Section, Term
from lexicon.exchange import markup, read_fiches, write_fiches
from tests import support
from tests.support import fiche

RICH = replace(
    fiche("01.1", "bridges", en="bridge").with_section(
        "fr",
        Section(
            (
                Term("pont", "preferred", "proper noun", "m", "un\x0bpont", "p. 1", "note"),
                Term("=SUM(A1)", "deprecated"),
            ),
            "ouvrage",
        ),
    ),
    extra=(Property("Owner", "AB"),),
)


def tbx(entry, doctype=""):
    return f'{doctype}<martif xml:lang="en"><text><body>\n{entry}\n</body></text></martif>'


def entry(inside="", lang="fr", term="pont"):
    tig = f"<tig><term>{term}</term>{inside}</tig>"
    return f'<termEntry><langSet xml:lang="{lang}">{tig}</langSet></termEntry>'


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8", **options):
        (tmp_path / "file.dat").write_bytes(text.encode(encoding))
        return list(read_fiches(tmp_path / "file.dat", **options))

    return read


@pytest.mark.parametrize("name", ["tbx", "tbx2008", "xlsx", "csv", "tsv", "jsonl"])
@pytest.mark.long
@support.few_fiches
@given(fiches=st.lists(support.fiches, min_size=1, max_size=2, unique_by=lambda made: made.id))
def test_any_fiche_survives(tmp_path, name, fiches):
    assert write_fiches(fiches, tmp_path / "out", format=name) == []
    assert list(read_fiches(tmp_path / "out")) == fiches


@pytest.mark.long
@support.few_fiches
@given(fiches=st.lists(support.fiches, min_size=1, max_size=2, unique_by=lambda made: made.id))
def test_any_export_is_valid_tbx_basic(data, tmp_path, fiches):
    schema = etree.RelaxNG(file=str(data / "schemas/TBXcoreStructV03_TBX-Basic_integrated.rng"))
    write_fiches(fiches, tmp_path / "out.tbx")
    schema.assertValid(etree.parse(tmp_path / "out.tbx"))


def test_tbx_uses_the_standards_picklists_and_another_tool_reads_2008(tmp_path):
    write_fiches([RICH], tmp_path / "out.tbx", format="tbx2008")
    notes = [note.text for note in etree.parse(tmp_path / "out.tbx").iter("termNote")]
    assert notes == ["preferredTerm-admn-sts", "properNoun", "masculine", "deprecatedTerm-admn-sts"]
    (unit,) = tbxfile.parsefile(str(tmp_path / "out.tbx")).units
    assert (unit.source, unit.target) == ("bridge", "pont")


@pytest.mark.parametrize("name", ["tmx", "skos", "skos-xml", "omegat"])
def test_a_narrower_format_says_what_it_left_out_and_offers_no_forbidden_term(tmp_path, name):
    assert "1 deprecated terms" in " ".join(write_fiches([RICH], tmp_path / "out", format=name))
    (back,) = read_fiches(tmp_path / "out", languages=["en", "fr"])
    assert (back.texts("en"), back.texts("fr")) == (["bridge"], ["pont"])
    assert "ouvrage" in (back.section("fr").definition, back.note)


def test_a_formula_stays_text_in_a_spreadsheet(tmp_path):
    for name in ("out.xlsx", "out.csv"):
        write_fiches([fiche("1", de="=SUM(A1)"), fiche("2", de="-nahme")], tmp_path / name)
    cells = openpyxl.load_workbook(tmp_path / "out.xlsx").active["D"][1:]
    assert [(cell.value, cell.data_type) for cell in cells] == [("=SUM(A1)", "s"), ("-nahme", "s")]
    assert (tmp_path / "out.csv").read_text("utf-8").splitlines() == [
        "\ufeffid,subject,source,de",
        "1,,,'=SUM(A1)",
        "2,,,'-nahme",
    ]


@pytest.mark.parametrize("name", ["out.tbx", "out.html"])
def test_a_failed_export_leaves_the_old_file(tmp_path, name):
    (tmp_path / name).write_text("old")
    with pytest.raises(FichierError, match="no fiche"):
        write_fiches([], tmp_path / name)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize(
    "value", ["notRecommended", "OBSOLETE", "deprecatedTerm-admn-sts", "supersededTerm-admn-sts"]
)
@pytest.mark.parametrize(
    "category", ["administrativeStatus", "normativeAuthorization", "Term status"]
)
def test_a_forbidden_term_never_looks_approved(read, value, category):
    (found,) = read(tbx(entry(f'<termNote type="{category}">{value}</termNote>')))
    assert found.terms("fr")[0].status == "deprecated"


def test_language_comes_from_the_tag_and_an_entry_in_one_language_is_kept(read):
    fiches = read(
        tbx(
            entry(lang="DE-ch", term="Brücke")
            + entry('<descrip type="reliabilityCode">3</descrip>')
        )
    )
    assert fiches[0].terms("de") == (Term("Brücke", region="CH"),)
    assert fiches[1].terms("fr") == (Term("pont", extra=(Property("reliabilityCode", "3"),)),)


def test_only_keeps_just_those_languages_and_says_when_there_are_none(read):
    text = tbx(entry(lang="de") + entry())
    assert [list(found.languages) for found in read(text, only=["fr"])] == [["fr"]]
    with pytest.raises(FichierError, match="it has de, fr, but not it"):
        read(text, only=["it"])


def test_multiterm_xml_in_utf_16(read):
    (found,) = read(
        '<mtf><conceptGrp><concept>007</concept><languageGrp><language type="Deutsch"/><termGrp>'
        '<term>Brücke</term><descripGrp><descrip type="Definition">ein <xref>Bauwerk</xref>'
        "</descrip></descripGrp></termGrp></languageGrp></conceptGrp></mtf>",
        "utf-16",
    )
    assert (found.id, found.section("de")) == ("007", Section((Term("Brücke"),), "ein Bauwerk"))


def test_inline_codes_of_tmx_are_not_text(read):
    segment = '<bpt i="1">&lt;b></bpt>steel<ept i="1">&lt;/b></ept> <hi>bridge</hi>'
    (found,) = read(
        f'<tmx><body><tu><tuv lang="EN-US"><seg>{segment}</seg></tuv></tu></body></tmx>'
    )
    assert found.texts("en") == ["steel bridge"]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (tbx(entry())[:-20], "line 3: the XML is malformed or cut short"),
        (tbx(""), "has no entries"),
        (tbx("<a>" * 300 + "</a>" * 300), "256 levels"),
        ('<?xml version="1.0"?><html/>', "<html> is not TBX"),
        ('{"id": "a", "languages": {"fr": {"terms": [{"text": "a"}]}}}\n{"id": ', "line 2"),
        ("@prefix s: <http://www.w3.org/2004/02/skos/core#> .\n<a> s:prefLabel ] .", "line 2"),
    ],
)
def test_a_bad_file_is_refused_with_its_line_or_cause(read, text, reason):
    with pytest.raises(FichierError, match=reason):
        read(text)


def test_an_external_entity_is_never_loaded(read, tmp_path):
    (private := tmp_path / "own.txt").write_text("private")
    with pytest.raises(FichierError, match="never loaded"):
        read(tbx(entry(term="&e;"), f'<!DOCTYPE martif [<!ENTITY e SYSTEM "{private.as_uri()}">]>'))


def entries_and_terms(path, options):
    languages = shlex.split(options)[1].split(",") if options else ()
    try:
        fiches = list(read_fiches(path, languages=languages))
    except FichierError:
        return None
    terms = {(n, lang, t.text) for n, fiche in enumerate(fiches) for lang, t in fiche.all_terms()}
    return len(fiches), len(terms)


def test_every_real_file_gives_its_entries_and_terms(data):
    with (data / "formats/expected.tsv").open(encoding="utf-8") as file:
        cases = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    wrong = {
        case["file"]
        for case in cases
        if entries_and_terms(data / "formats" / case["file"], case["options"])
        != (int(case["entries"]), int(case["terms"]))
    }
    assert not wrong


def test_a_quote_does_not_end_an_attribute():
    name = 'the "old" code'
    element = etree.fromstring(markup.tagged("descrip", "7", name))
    assert element.attrib == {"type": name}


def test_an_omegat_entry_is_one_line_of_three_cells_and_never_a_comment(tmp_path):
    sign = replace(fiche(en="# sign", fr="croisillon"), note="not\tdièse,\nwhich is music's")
    write_fiches([sign], tmp_path / "out.txt", format="omegat")
    lines = (tmp_path / "out.txt").read_text("utf-8").splitlines()
    entries = [line.strip().split("\t") for line in lines if not line.startswith("#")]
    assert entries == [["# sign", "croisillon", "not dièse, which is music's"]]
