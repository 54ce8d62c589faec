"""The glossary for a client."""

import json
import shutil
import subprocess
from dataclasses import replace
from datetime import date

import docx
import lxml.html
import pytest
from docx.oxml.ns import qn

from lexicon import Fiche, Property, Section, Term
from lexicon.exchange.booklet.contents import Booklet
from lexicon.exchange.booklet.wording import BookletLabels
from lexicon.exchange.formats import write_to
from lexicon.exchange.target import Target
from tests.support import fiche, linked

ODD = '</script><img src="x"> & _x0041_ \x07\uffff'
WASTE = Fiche(
    "waste",
    {
        "fr": Section(
            (Term("ordure", "deprecated"), Term("déchet", note="secret 1"), Term("rebut")),
            "Ce dont on se défait.",
            (Property("editorialNote", "secret 2"),),
        ),
        "en": Section((Term("waste"),)),
        "ar": Section((Term("نفايات"),), "ما يُرمى"),
    },
    note="secret 3",
)
FICHES = [
    linked(fiche("water", fr="Eaux usées", en="sewage"), "waste elsewhere"),
    WASTE,
    replace(fiche("odd", ODD, en=f"z{ODD}"), source=ODD),
    fiche("flow", fr="écoulement", en="run-off"),
]
BROWSERS = ["chromium", "chromium-browser", "google-chrome", "chrome", "msedge"]


@pytest.fixture
def export(tmp_path):
    def export(name, **options):
        with (tmp_path / f"out.{name}").open("wb") as file:
            assert write_to(FICHES, file, Target(name, ["fr", "en", "ar"], ODD, **options)) == []
        return tmp_path / f"out.{name}"

    return export


def paragraphs(path):
    return [paragraph.text for paragraph in docx.Document(path).paragraphs]


@pytest.mark.parametrize(
    ("lang", "expected"),
    [
        ("fr", "0–9: 3D / C: cote côté / E: eau écoulement Effet / N: -nahme"),
        ("de", "A: Abfall Ähre Ast / S: Straße Strauch"),
        ("sv", "A: arm / Z: zon / Å: ål / Ä: älg / Ö: öl"),
        ("es", "N: nube / Ñ: ñame / O: óxido"),
        ("cs", "C: cukr / Č: čaj / H: hora / Ch: chata / I: igelit"),
        ("tr", "I: Işık / İ: iğne İzmir"),
        ("ru", "E: email / Е: ёж ель / И: ион / Й: йод"),
    ],
)
def test_the_order_and_the_letters_are_the_first_languages(lang, expected):
    terms = [term for letter in expected.split(" / ") for term in letter.split()[1:]]
    fiches = [fiche(**{lang: term}) for term in reversed(terms)]
    letters = Booklet(fiches, Target("html")).letters(lang)
    listed = (
        f"{name}: " + " ".join(fiches[n].title() for n, _ in words) for name, words in letters
    )
    assert " / ".join(listed) == expected


def test_the_word_document_reads_like_a_dictionary(export):
    odd = '</script><img src="x"> & _x0041_ ␇�'
    title, about, _, *body = paragraphs(path := export("docx"))
    assert (title, about[:38]) == (odd, "4 entries · French, English, Arabic · ")
    assert about.endswith(str(date.today().year))
    assert body == [
        "D",
        "fr\tdéchet; rebut; ordure (do not use)",
        "Ce dont on se défait.",
        "en\twaste",
        "ar\tنفايات",
        "ما يُرمى",
        "Narrower Eaux usées",
        "E",
        "fr\tEaux usées",
        "en\tsewage",
        "Broader déchet",
        "fr\técoulement",
        "en\trun-off",
        "O",
        "ordure (do not use) → use déchet",
        "R",
        "rebut → see déchet",
        "No term in French",
        f"en\tz{odd}",
        f"Subject {odd}",
    ]
    document = docx.Document(path)
    anchors = {link.get(qn("w:anchor")) for link in document.element.iter(qn("w:hyperlink"))}
    assert anchors < {
        mark.get(qn("w:name")) for mark in document.element.iter(qn("w:bookmarkStart"))
    }
    used = {e.get(qn("w:val")) for e in document.element.iter(qn("w:pStyle"), qn("w:rStyle"))}
    assert used <= {style.style_id for style in document.styles}


@pytest.mark.parametrize(
    ("lang", "heading", "line"),
    [
        ("fr", "Sans terme en français", "ordure (à éviter) → employer déchet"),
        ("de", "Ohne Benennung auf Französisch", "rebut → siehe déchet"),
        ("it", "Senza termine in francese", "Sovraordinato déchet"),
        ("nl", "Zonder term in het Frans", "Enger Eaux usées"),
    ],
)
def test_its_own_words_can_be_in_the_clients_language(export, lang, heading, line):
    assert {heading, line} <= set(paragraphs(export("docx", wording=lang)))
    page = lxml.html.parse(export("html", wording=lang, notes=True)).getroot()
    assert (page.get("lang"), page.xpath("//main//h2/text()")[-1]) == (lang, heading)


def test_a_users_word_class_is_never_taken_for_one_of_the_glossarys_own_words():
    assert BookletLabels("fr").grammar(Term("le", pos="date", gender="n")) == "date, neutre"


def test_internal_notes_are_there_only_when_asked_for(export):
    for notes, count in ((False, 0), (True, 3)):
        assert export("html", notes=notes).read_text("utf-8").count("secret") == count
        assert " ".join(paragraphs(export("docx", notes=notes))).count("secret") == count


def test_the_page_is_whole_without_a_script_or_a_network(export):
    page = lxml.html.parse(export("html", notes=True)).getroot()
    assert page.xpath("//*[@src] | //link | //img") == [] and len(page.xpath("//script")) == 1
    assert {href[1:] for href in page.xpath("//@href")} <= set(page.xpath("//@id"))
    assert page.xpath("//main//h2/text()") == ["D", "E", "O", "R", "No term in French"]
    assert page.xpath('//*[@lang="ar"]/@dir') == ["rtl", "rtl"]
    assert page.xpath('//main//dfn[@class="deprecated"]/text()') == ["ordure", "ordure"]


READER = """<script>
const seen = {};
const inView = (what) => [...main.querySelectorAll(what)].filter((e) => !e.closest("[hidden]"));
function look(name) {
  seen[name] = inView("article").map((a) => a.querySelector("dfn").textContent.slice(0, 10));
}
function type(text) { search.value = text; search.dispatchEvent(new Event("input")); look(text); }
["ECOUL", "ordure", "defait", "nothing", "sewage"].forEach(type);
inView(".links a")[0].click();
look("followed");
language.value = "en";
language.dispatchEvent(new Event("change"));
look("English");
seen.links = inView(".links a").map((link) => link.textContent);
seen.letters = [...letters.children].map((link) => link.textContent);
document.body.textContent = JSON.stringify(seen);
</script>"""


def test_a_browser_searches_follows_links_and_switches_the_language(export, tmp_path):
    if not (browser := next(filter(None, map(shutil.which, BROWSERS)), None)):
        pytest.skip("there is no Chromium, Chrome or Edge")
    (page := tmp_path / "read.html").write_text(export("html").read_text("utf-8") + READER, "utf-8")
    options = ["--headless", "--no-sandbox", "--disable-background-networking", "--dump-dom"]
    profile = f"--user-data-dir={tmp_path / 'profile'}"
    shown = subprocess.run(
        [browser, *options, profile, page.as_uri()], capture_output=True, timeout=90
    )
    assert json.loads(lxml.html.fromstring(shown.stdout.decode()).body.text) == {
        "ECOUL": ["écoulement"],
        "ordure": ["déchet"],
        "defait": ["déchet"],
        "nothing": [],
        "sewage": ["Eaux usées"],
        "followed": ["déchet", "Eaux usées", "écoulement", "z</script>"],
        "English": ["run-off", "sewage", "waste", "z</script>"],
        "links": ["waste", "sewage"],
        "letters": ["R", "S", "W", "Z"],
    }
