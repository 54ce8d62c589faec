import re
from html import unescape

import pytest
from hypothesis import given
from hypothesis import strategies as st
from rich.console import Console

from lexicon import FichierError
from lexicon.dissect.result import surface
from lexicon.ruling import Ruling, RulingKind
from sessions import edits
from sessions.teaching.handout import write_handout
from sessions.teaching.lesson import MemoryChoice, Method, Request, prepare
from tests.support import fiche, fill, save
from tui.show.tree import TreeView

GRIESEL = Request("Grieselbärintelligenzexperiment", "de", Method.REIFLER, MemoryChoice.PAPERS)


def drawn(lesson, width):
    console = Console(width=width)
    with console.capture() as captured:
        console.print(TreeView(lesson, lesson.steps[-1].step))
    return [row.rstrip() for row in captured.get().splitlines()]


@pytest.mark.parametrize("method", [Method.REIFLER, Method.REIFLER_BACKWARDS, Method.DICAUTOM])
def test_common_words_are_taken_only_when_the_lexicon_fails(sample, method):
    known, unknown = (
        prepare(sample, Request(word, "de", method)) for word in ("Holzbrücke", "Bahnstreik")
    )
    assert (known.memory, known.fallback_note) == (MemoryChoice.LEXICON, "")
    assert unknown.dissection.best.parts == ["Bahn", "streik"]
    assert unknown.memory is MemoryChoice.BOTH and "common words" in unknown.fallback_note


def test_a_term_is_memorised_whole_unless_the_common_words_stand_alone(sample):
    whole, cut = (
        prepare(sample, Request("Stahlrohr", "de", Method.REIFLER, memory)).dissection.best.parts
        for memory in (MemoryChoice.LEXICON, MemoryChoice.COMMON)
    )
    assert (whole, cut) == (["Stahlrohr"], ["Stahl", "rohr"])


def test_being_in_the_lexicon_does_not_speak_for_the_whole_word(sample):
    whole = prepare(sample, Request("Fachwerkbalkenbrücke", "de")).steps[1].step
    assert whole.remarks[0] == ("against", "no word list has it")


def test_a_ruling_outranks_the_common_words(bench):
    bench.apply(edits.rule(Ruling("de", "Bahnstreik", RulingKind.WHOLE)))
    bench.apply(edits.rule(Ruling("de", "Kultur", RulingKind.CUT, 4)))
    for word, parts in (("Bahnstreik", ["Bahnstreik"]), ("Kultur", ["Kult", "ur"])):
        request = Request(word, "de", Method.REIFLER, MemoryChoice.COMMON)
        assert prepare(bench, request).dissection.best.parts == parts


def test_a_constituent_without_an_english_term_is_given_in_a_language_that_is_named(bench):
    save(bench, fiche("a", de="Bahn", en="railway", fr="voie"))
    save(bench, fiche("b", de="Streik", fr="grève"))
    lesson = prepare(bench, Request("Bahnstreik", "de"))
    parts = lesson.dissection.best.constituents
    assert [lesson.meaning(part) for part in parts] == ["railway", "grève (fr)"]


def test_the_tree_is_drawn_under_the_word_and_gives_way_as_the_room_shrinks(sample):
    lesson = prepare(sample, GRIESEL)
    assert drawn(lesson, 76)[:3] == [
        "G r i e s e l │  b ä r  │ i n t e l l i g e n z │ e x p e r i m e n t",
        "└─ Griesel ─┘   └ Bär ┘   └─── Intelligenz ───┘   └── Experiment ───┘",
        "   grizzly        bear         intelligence            experiment",
    ]
    for width in (60, 45, 40, 34, 20):
        rows = "".join(drawn(lesson, width))
        assert all(text in rows for text in ("intelligenz", "Intelligenz", "grizzly"))
        assert ("┬" in rows) == (width >= len(GRIESEL.word) + 3)


@given(
    st.lists(st.sampled_from(["Haus", "tür", "s", "-", " ", "Arbeit", "ß", "İ", "x"]), max_size=6)
)
def test_every_step_of_every_method_shows_the_whole_word(sample, pieces):
    word = "".join(pieces).strip() or "-"
    for method in Method:
        lesson = prepare(sample, Request(word, "de", method))
        assert lesson.steps[-1].step.kind == "answer"
        assert {"".join(map(surface, step.forest)) for step, _ in lesson.steps} == {word}


def test_a_handout_has_every_step_needs_nothing_else_and_keeps_text_as_text(bench, tmp_path):
    save(bench, fiche("a", de="Raum", en="<img src=x>"))
    lesson = prepare(bench, Request("Wachtraum", "de", Method.REIFLER, MemoryChoice.PAPERS))
    write_handout(bench, tmp_path / "a.html", lesson)
    page = (tmp_path / "a.html").read_text("utf-8")
    assert re.findall("<li>(.*)", unescape(page)) == [step.sentence for step, _ in lesson.steps]
    assert "&lt;img src=x&gt;" in page and not re.search(r"<(img|script|link)|url\(|http", page)
    with pytest.raises(FichierError, match=r"ends in \.html"):
        write_handout(bench, tmp_path / "a.docx", lesson)


def test_a_root_is_glossed_by_its_sense_and_not_by_a_fiche_that_is_spelt_like_it(bench):
    fill(bench, fiche(de="Photo", en="photograph"))
    lesson = prepare(bench, Request("Photosynthese", "de"))
    roots, caption = lesson.captioned_readings[-1]
    assert ([*map(lesson.meaning, roots.constituents)], caption) == (
        ["light", "joining"],
        "its roots",
    )


@pytest.mark.parametrize(
    ("word", "lang"), [("tournevis", "fr"), ("asciugamano", "it"), ("Fahrrad", "")]
)
def test_any_of_the_five_languages_may_be_the_likelier(sample, word, lang):
    assert prepare(sample, Request(word, "de")).likelier_lang == lang
