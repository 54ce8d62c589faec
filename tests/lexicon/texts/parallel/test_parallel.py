"""Reading translations, as the tools that make them write them. All files are model-written."""

import zipfile

import openpyxl
import pytest

from lexicon import FichierError, limits
from lexicon.exchange import read_fiches
from lexicon.languages import Tag
from lexicon.texts.parallel.reading import Direction, ParallelFile

XLIFF_1 = """<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2" xmlns:mq="MQXliff">
<file source-language="en-US" target-language="de-DE"><body>
<trans-unit id="a"><source>One <g id="1">bold</g><x id="2"/>word</source>
  <target>Ein <bpt id="1">&lt;b&gt;</bpt>fettes<ept id="1">&lt;/b&gt;</ept><ph>{0}</ph>Wort</target>
  <alt-trans><source>Old</source><target>Alt</target></alt-trans></trans-unit>
<trans-unit id="b"><source>No target</source></trans-unit>
<trans-unit id="c"><source>Copied</source><target state="new">Copied</target></trans-unit>
<trans-unit id="d" mq:status="NotStarted"><source>Copy</source><target>Copy</target></trans-unit>
<group translate="no">
<trans-unit id="e"><source>Code</source><target>Code</target></trans-unit></group>
<trans-unit id="f"><source>First. Second.</source>
  <seg-source><mrk mtype="seg" mid="1">First.</mrk>
  <mrk mtype="seg" mid="2">Second.</mrk></seg-source>
  <target><mrk mtype="seg" mid="1"><mrk mtype="x-sdl-deleted">Alt</mrk>Erstens.</mrk>
  <mrk mtype="seg" mid="2"/></target></trans-unit>
<trans-unit id="h"><source>Kidney</source><seg-source><mrk mtype="seg" mid="3">Kidney</mrk>
  </seg-source><target><mrk mtype="seg" mid="3">Kidney</mrk></target>
  <seg-defs xmlns="urn:sdl"><seg id="3" origin="source"/></seg-defs></trans-unit>
<trans-unit id="g"><source/></trans-unit>
<trans-unit><source>Budget</source><target>Budget</target></trans-unit>
</body></file></xliff>"""
XLIFF_2 = """<xliff version="2.0" xmlns="urn:oasis:names:tc:xliff:document:2.0" srcLang="en"
trgLang="fr"><file id="f"><unit id="u1"><originalData><data id="d">&lt;br/&gt;</data></originalData>
<segment><source>A <pc id="1">cat</pc></source><target>Un<ph id="2"/>chat</target></segment>
<ignorable><source> </source></ignorable><segment><source>Later</source></segment>
</unit></file></xliff>"""
TMX = """<tmx version="1.4"><header srclang="en-GB"/><body>
<tu tuid="t"><tuv xml:lang="de"><seg>Katze</seg></tuv><tuv xml:lang="EN-GB"><seg>cat</seg></tuv>
<tuv xml:lang="fr"><seg>chat</seg></tuv></tu>
<tu><tuv xml:lang="en"><seg>dog</seg></tuv><tuv xml:lang="de"><seg>Hund</seg></tuv></tu>
</body></tmx>"""
PO = r"""msgid ""
msgstr "Language: pt_BR\n"

msgid "%d file"
msgid_plural "%d files"
msgstr[0] "%d arquivo"
msgstr[1] "%d arquivos"

#, fuzzy
msgid "Guess"
msgstr "Palpite"

msgid "Empty"
msgstr ""

msgctxt "menu"
msgid "Open"
msgstr "Abrir"

#~ msgid "Old"
#~ msgstr "Velho"
"""


@pytest.fixture
def read(tmp_path):
    def read(name, text=None, source=None, target=None):
        if text is not None:
            (tmp_path / name).write_text(text, "utf-8")
        asked = Direction(*(tag and Tag.of(tag) for tag in (source, target)))
        file = ParallelFile(tmp_path / name, asked)
        pairs = [
            f"{s.name} {s.source_tag}:{s.source} {s.target_tag}:{s.target}" for s in file.segments()
        ]
        return pairs, file.untranslated

    return read


def test_xliff_gives_what_was_translated_without_codes_deletions_or_suggestions(read, tmp_path):
    wanted = [
        "a en-US:One bold<x/>word de-DE:Ein fettes<x/>Wort",
        "f en-US:First. de-DE:Erstens.",
        "9 en-US:Budget de-DE:Budget",
    ]
    assert read("a.sdlxliff", XLIFF_1) == read("a.xlf", XLIFF_1, "en", "de") == (wanted, 5)
    assert [segment.where for segment in ParallelFile(tmp_path / "a.xlf").segments()][:2] == [
        "line 3",
        "no. 1",
    ]
    with zipfile.ZipFile(tmp_path / "a.mqxlz", "w") as archive:
        archive.writestr("document.mqxliff", XLIFF_1.encode("utf-16"))
    assert read("a.mqxlz") == (wanted, 5)
    assert read("b.xlf", XLIFF_2) == (["u1 en:A cat fr:Un<x/>chat"], 1)


def test_a_memory_is_read_from_its_source_language_into_each_other(read):
    every = ["t en-GB:cat de:Katze", "t en-GB:cat fr:chat", "2 en:dog de:Hund"]
    assert read("a.tmx", TMX) == (every, 0)
    assert read("a.tmx", TMX, target="fr")[0] == every[1:2]
    assert read("a.tmx", TMX, "de", "en")[0] == ["t de:Katze en-GB:cat", "2 de:Hund en:dog"]


def test_each_plural_of_a_catalogue_is_a_segment_and_a_fuzzy_one_is_untranslated(read):
    assert read("a.po", PO) == (
        [
            "1 en:%d file pt-BR:%d arquivo",
            "1 en:%d files pt-BR:%d arquivos",
            "4 en:Open pt-BR:Abrir",
        ],
        2,
    )
    assert read("a.po", PO, source="fr")[0][-1] == "4 fr:Open pt-BR:Abrir"


def test_a_cell_is_one_text_whatever_signs_it_holds(read, tmp_path):
    rows = [
        ["English", "German"],
        ["Yes | No; maybe", "Ja | Nein"],
        ["TITLE", ""],
        ["x" * 3000, "y"],
    ]
    wanted = (["1 en:Yes | No; maybe de:Ja | Nein", f"3 en:{'x' * 3000} de:y"], 1)
    assert read("a.tsv", "\n".join(map("\t".join, rows))) == wanted
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(tmp_path / "a.xlsx")
    assert read("a.xlsx") == wanted


@pytest.mark.parametrize("header", ["", "Source,Target\n"])
def test_a_table_that_names_no_languages_takes_those_that_are_given(read, header):
    table = f"{header}Open the door.,Öffne die Tür.\n"
    assert read("a.csv", table, "en", "de")[0] == ["1 en:Open the door. de:Öffne die Tür."]


@pytest.mark.parametrize(
    ("text", "target", "cause"),
    [
        (XLIFF_1[:400], None, "line 5: the XML is malformed or cut short"),
        (XLIFF_2, "de", "has en and fr, and no translation in de"),
        (XLIFF_2.replace('trgLang="fr"', ""), None, "Name it with --to"),
        ("en,de,fr\ncat,Katze,chat\n", None, "does not say which is the source"),
        ("1,2\n3,4\n", None, "with --from and --to"),
        ("", None, "No segment was found"),
        ("<martif><text/></martif>", None, "is not XLIFF, TMX, PO or a table"),
        (
            XLIFF_2.replace("cat", "x" * limits.SEGMENT).replace("Later", ""),
            None,
            "longer than the limit of 100,000",
        ),
    ],
    ids=range(8),
)
def test_a_file_that_cannot_be_checked_is_refused_by_its_cause(read, text, target, cause):
    with pytest.raises(FichierError, match=cause):
        read("a.txt", text, target=target)


def test_importing_xliff_points_to_the_check(tmp_path):
    (tmp_path / "a.xlf").write_text(XLIFF_2)
    with pytest.raises(FichierError, match="fichier verify"):
        list(read_fiches(tmp_path / "a.xlf"))
