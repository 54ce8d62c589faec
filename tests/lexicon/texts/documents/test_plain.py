"""Plain text: wrapped lines, broken words and running headers."""

import textwrap

import pytest

from lexicon.texts.documents.hyphens import Mender

PROSE = [
    "The rotor turns a shaft that drives the generator through a gearbox, and the current is "
    "led down the tower to a transformer at its foot. It is checked twice a year.",
    "Die Pumpe fördert das Wasser aus dem Brunnen in einen Behälter auf dem Dach, von dem aus "
    "die Leitungen zu den Wohnungen führen.",
]


@pytest.mark.parametrize("width", [35, 50, 72])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_wrapping_is_undone(texts_of, width, line_end):
    first, second = (textwrap.fill(text, width) for text in PROSE)
    page = f"Rotors\n======\n{first}\n\n{second}\n- a valve\n- a seal\n".replace("\n", line_end)
    assert texts_of("a.txt", page) == ["Rotors", *PROSE, "a valve", "a seal"]


@pytest.mark.parametrize(
    "lines",
    [
        ["Rotors", PROSE[0], "Pumpen", PROSE[1]],
        ["The rotor turns a shaft in the nacelle.", "The shaft drives a generator behind it."] * 2,
        ["cheval de trait", "selle anglaise", "anti-", "étrier"],
    ],
)
def test_lines_that_stand_alone_are_not_joined(texts_of, lines):
    assert texts_of("a.txt", "\n".join(lines)) == lines


def test_headers_and_page_numbers_do_not_part_a_sentence(texts_of):
    bodies = ["The blades are made of", "glass fibre.\nThe hub is cast.", "The tower is steel."]
    pages = (f"Report 2024\n\n{body}\n\n- {page} -\n" for page, body in enumerate(bodies, 9))
    assert texts_of("a.txt", "\f".join(pages)) == [
        "The blades are made of glass fibre.",
        "The hub is cast.",
        "The tower is steel.",
    ]


def test_a_heading_that_opens_a_few_distant_pages_is_no_header(texts_of):
    lines = ["Article 1", "Aims", "Scope", "Article 2", "Terms", "Fees", "Article 3", "Ending"]
    assert texts_of("a.txt", "\f".join(lines)) == lines


def test_characters_are_made_regular(texts_of):
    page = "Un \ufb01ltre a\u0300 con\u00addensation\0effi\u200bcace\nPréface . . . . . . . 12"
    assert texts_of("a.txt", page) == ["Un filtre à condensation efficace"]


@pytest.mark.parametrize(
    ("lang", "broken", "mended"),
    [
        ("en", "conver-\nsion", "conversion"),
        ("en", "with-\nout", "without"),
        ("en", "anti-\ncorruption", "anti-corruption"),
        ("en", "3-\nphase", "3-phase"),
        ("en", "a gover-\nnor appoints", "a governor appoints"),
        ("en", "short-\nand long-term", "short- and long-term"),
        ("en", "wind\u00ad\nfarm", "windfarm"),
        ("en", "and/\nor", "and/or"),
        ("en", "a dash -\nso", "a dash - so"),
        ("en", "data-\nbase or data-base", "data-base or data-base"),
        ("fr", "anti-\ncorruption, loi anticorruption", "anticorruption, loi anticorruption"),
        ("fr", "ÉLEC-\nTRIQUE", "ÉLECTRIQUE"),
        ("it", "smalti-\nmento", "smaltimento"),
        ("de", "Kraft-\nWärme", "Kraft-Wärme"),
        ("de", "Ein-\nund Ausgang", "Ein- und Ausgang"),
        ("de", "Rotorblatt-\nverstellung", "Rotorblattverstellung"),
        ("de", "EU-\nweit", "EU-weit"),
        ("de", "Eltern-\nOrdner, Elternordner", "Eltern-Ordner, Elternordner"),
        ("nl", "land-\nen tuinbouw", "land- en tuinbouw"),
        ("nl", "de koei-\nen in de wei", "de koeien in de wei"),
    ],
)
def test_a_hyphen_at_the_end_of_a_line_stays_only_if_it_is_real(lang, broken, mended):
    assert Mender([broken], [lang]).mended(broken) == mended
