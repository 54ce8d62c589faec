"""Exports, read against their standards and by other tools."""

from dataclasses import replace

import pytest
from lxml import etree
from rdflib import SKOS, Graph, Literal
from translate.storage.tbx import tbxfile
from translate.storage.tmx import tmxfile

from lexicon import Fiche, Property, Section, Term
from lexicon.exchange import read_fiches, write_fiches
from lexicon.exchange.markup import XML_LANG
from lexicon.exchange.source import Source
from lexicon.exchange.target import Target
from sessions.tasks.exporting import export_file
from sessions.tasks.importing import bring_in, read_all
from tests.support import fiche, in_short, linked

#: Those of TBX-Basic v3, whose RELAX NG schema does not check them.
PICKLISTS = {
    "partOfSpeech": "noun verb adjective adverb other",
    "grammaticalGender": "masculine feminine neuter other",
    "termType": "fullForm acronym abbreviation shortForm variant phrase",
    "transactionType": "origination modification",
    "administrativeStatus": "preferredTerm-admn-sts admittedTerm-admn-sts "
    "deprecatedTerm-admn-sts supersededTerm-admn-sts",
}
LIFT = Fiche(
    "1",
    {
        "en": Section(
            (
                Term(
                    "lift",
                    region="GB",
                    context="Take it.",
                    extra=(Property("context source", "B"),),
                ),
                Term("elevator", region="US", extra=(Property("termType", "variant"),)),
                Term("Otis", pos="proper noun", region="GB"),
            ),
            "It goes up.",
            (Property("definition source", "A"), Property("source", "C")),
        ),
        "de": Section((Term("Lift", region="CH"),)),
    },
    extra=(
        Property("origination", "AB 2020-01-31T10:00:00"),
        Property("modification", "2021-02-03 CD"),
        Property("externalCrossReference", "a page (https://example.org/a?b=1&c=2)"),
    ),
)
THESAURUS = """
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix dct: <http://purl.org/dc/terms/> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
@prefix : <urn:example:> .
:scheme a skos:ConceptScheme; dct:title "Lifts"@en; dct:license <https://example.org/licence>;
    skos:hasTopConcept :a .
:a a skos:Concept; skos:topConceptOf :scheme; skos:inScheme :scheme; skos:notation "01"^^:code;
    skos:prefLabel "lift"@en-GB, "elevator"@en-US; skos:altLabel "Lift"@de-CH;
    skos:hiddenLabel "elevater"@en-US; skos:example "Take the elevator."@en-US;
    skos:definition "It goes up."@en-GB, "It goes down."@en-US, "Er fährt."@de-CH;
    skos:scopeNote "scope"@en-GB; skos:historyNote "history"@en; skos:editorialNote "editorial";
    skos:changeNote "change"@en; skos:note "note"@de; dct:modified "2020-01-31"^^xsd:date;
    skos:narrower :b; skos:related <https://example.org/c?id=1>;
    skos:exactMatch <https://example.org/other> .
:b a skos:Concept; skos:prefLabel "hoist"@en; skos:broader :a, :outside; skos:inScheme :scheme .
<https://example.org/c?id=1> a skos:Concept; skos:prefLabel "shaft"@en; skos:related :a .
"""


@pytest.fixture
def schema(data):
    return etree.RelaxNG(file=str(data / "schemas/TBXcoreStructV03_TBX-Basic_integrated.rng"))


def assert_basic(tree):
    for element in tree.iter("{*}termNote", "{*}transac"):
        if values := PICKLISTS.get(element.get("type")):
            assert element.text in values.split()
    for entry in tree.iter("{*}conceptEntry"):
        languages = [part.get(XML_LANG).split("-")[0] for part in entry.iter("{*}langSec")]
        assert len(set(languages)) == len(languages)
    ids = {entry.get("id") for entry in tree.iter("{*}conceptEntry")}
    assert {reference.get("target") for reference in tree.iter("{*}ref")} <= ids


def test_tbx_has_its_own_elements_and_all_comes_back(tmp_path):
    write_fiches([LIFT], out := tmp_path / "out.tbx")
    assert_basic(tree := etree.parse(out))
    assert [label.text for label in tree.iter("{*}hi")] == ["pos"]
    assert [part.get(XML_LANG) for part in tree.iter("{*}langSec")] == ["en", "de-CH"]
    assert [date.text for date in tree.iter("{*}date")] == ["2020-01-31", "2021-02-03"]
    assert [source.text for source in tree.iterfind(".//{*}descripGrp/{*}admin")] == ["A", "B"]
    assert list(read_fiches(out)) == [LIFT]


def test_tbx_is_valid_with_links_and_with_values_that_suit_no_element(schema, tmp_path):
    odd = [("origination", "2020-13-45"), ("xGraphic", "a.jpg"), ("crossReference", "far (c9)")]
    hoist = replace(fiche("2", en="hoist"), extra=tuple(Property(*pair) for pair in odd))
    write_fiches([LIFT, linked(hoist, "1 outside")], out := tmp_path / "out.tbx")
    schema.assertValid(tree := etree.parse(out))
    assert_basic(tree)
    assert [ref.text for ref in tree.iter("{*}ref")] == ["narrower: hoist", "broader: lift"]


@pytest.mark.parametrize(
    "name", ["tbx3-basic-dca.tbx", "tbx2008-basic-tig.tbx", "termweb-suse.xml", "multiterm-cls.xml"]
)
def test_a_real_termbase_goes_out_as_valid_tbx_basic(data, schema, bench, tmp_path, name):
    bring_in(bench, read_all([Source(data / "formats" / name)]))
    export_file(bench, out := tmp_path / "out.tbx", Target("tbx"), None)
    schema.assertValid(tree := etree.parse(out))
    assert_basic(tree)
    as_notes = {label.text for label in tree.iter("{*}hi")}
    assert as_notes.isdisjoint(["origination", "definition source", "context source"])


def test_any_script_stands_in_the_languages_tag(tmp_path):
    made = fiche("1", pa=Term("ਪੁਲ", region="Guru"))
    write_fiches([made], out := tmp_path / "out.tbx")
    assert [part.get(XML_LANG) for part in etree.parse(out).iter("{*}langSec")] == ["pa-Guru"]
    assert list(read_fiches(out)) == [made]


def test_an_id_is_readable_in_tbx_and_comes_back(tmp_path):
    ids = ["1", "007", "c1", "fichier-1", "fichier-x", "a b"]
    write_fiches([fiche(key, en="lift") for key in ids], out := tmp_path / "out.tbx")
    text = out.read_text("utf-8")
    assert '<conceptEntry id="fichier-1">' in text
    assert [made.id for made in read_fiches(out)] == ids
    out.write_text(text.replace('"fichier-1"', '"_x0031_"'), "utf-8")
    assert next(read_fiches(out)).id == "1"


def test_translate_toolkit_reads_tbx_2008_across_regions(tmp_path):
    write_fiches([LIFT], out := tmp_path / "out.tbx", format="tbx2008")
    assert [(u.source, u.target) for u in tbxfile.parsefile(str(out)).units] == [("lift", "Lift")]


def test_tmx_never_gives_a_synonym_for_the_translation(tmp_path):
    fiches = [
        fiche("1", fr="pont | passerelle", en="bridge | span"),
        fiche("2", en="pier", fr="pile"),
    ]
    write_fiches(fiches, out := tmp_path / "out.tmx")
    assert [(unit.source, unit.target) for unit in tmxfile.parsefile(str(out)).units] == [
        ("pont", "bridge"),
        ("passerelle", "bridge"),
        ("pont", "span"),
        ("pile", "pier"),
    ]
    assert in_short(read_fiches(out)) == "fr:pont fr:passerelle en:bridge en:span / fr:pile en:pier"


@pytest.mark.parametrize(("name", "syntax"), [("skos", "turtle"), ("skos-xml", "xml")])
def test_a_thesaurus_keeps_its_statements(bench, tmp_path, name, syntax):
    (tmp_path / "in.ttl").write_text(THESAURUS, "utf-8")
    bring_in(bench, read_all([Source(tmp_path / "in.ttl")]))
    out = tmp_path / "out"
    assert export_file(bench, out, Target(name), None).left_out == []
    assert set(Graph().parse(out, format=syntax)) == set(Graph().parse(data=THESAURUS))


def test_no_label_is_of_two_kinds_and_an_admitted_one_is_not_promoted(tmp_path):
    english = Term("weld", pos="noun"), Term("weld", pos="verb"), Term("weld", "deprecated")
    made = Fiche("1", {"en": Section(english), "de": Section((Term("Naht", "admitted"),))})
    write_fiches([made], out := tmp_path / "out.ttl")
    assert {(p, o) for _, p, o in Graph().parse(out) if isinstance(o, Literal)} == {
        (SKOS.prefLabel, Literal("weld", "en")),
        (SKOS.altLabel, Literal("Naht", "de")),
    }
