import pytest
from hypothesis import given
from hypothesis import strategies as st

from lexicon.dissect import dissect
from lexicon.dissect.memory import Memory, papers_memory
from lexicon.dissect.methods import by_paper
from lexicon.dissect.reifler import reifler
from lexicon.ruling import Ruling, RulingKind


def written(result):
    return ["/".join(reading.parts) for reading in result.readings]


#: Section 7. The pieces that the paper sets side by side, and what the word must come out as.
TYPES = {
    "1": ("Senn idyll", "Senn/idyll"),
    "2": ("Senn dustrie", ""),
    "3": ("Senn inschrift", "Sennin/schrift Senn/inschrift"),
    "4": ("Senn industrie", "Senn/industrie"),
    "5": ("Senn ingabe", "Sennin/gabe"),
    "6": ("Insul halt", ""),
    "7": ("Insul dustrie", ""),
    "8": ("Insul intoleranz", "Insulin/toleranz"),
    "9": ("Insul industrie", ""),
    "10": ("Insul ingabe", "Insulin/gabe"),
    "11a": ("Sennin schrift", "Sennin/schrift Senn/inschrift"),
    "11b": ("Sennin gabe", "Sennin/gabe"),
    "12": ("Sennin dustrie", "Senn/industrie"),
    "13": ("Sennin inschrift", "Sennin/inschrift"),
    "14": ("Sennin industrie", "Sennin/industrie"),
    "15": ("Sennin ingabe", ""),
    "16a": ("Insulin toleranz", "Insulin/toleranz"),
    "16b": ("Insulin gabe", "Insulin/gabe"),
    "17": ("Insulin dustrie", ""),
    "18": ("Insulin information", "Insulin/information"),
    "19": ("Insulin industrie", "Insulin/industrie"),
    "20": ("Insulin ingabe", ""),
    "21": ("Steinin schrift", "Stein/inschrift"),
    "22": ("Steinin sel", "Stein/insel"),
    "23": ("Steinin inschrift", ""),
    "24": ("Steinin insel", ""),
    "25": ("Steinin ingabe", ""),
}


@pytest.mark.parametrize("backwards", [False, True])
@pytest.mark.parametrize("number", TYPES)
def test_each_type_of_section_7(number, backwards):
    pieces, answers = TYPES[number]
    word = pieces.replace(" ", "")
    assert set(written(reifler(word, papers_memory(), backwards=backwards))) == set(
        answers.split() or [word]
    )


@pytest.mark.parametrize(
    "answers",
    [
        "Wacht/raum Wach/traum",
        "Literatur/welt",
        "rybo/lovu",
        "Griesel/bär/intelligenz/experiment",
        "Mars/uranium/monopol/skandal",
        "Arbeiter/invasion",
        "Hoch/land",
        "Land/nahme",
        "Hochzeit",
        "Mitgift",
        "Nahmeland",
        "Landlehr",
    ],
)
def test_the_papers_other_examples(answers):
    word = answers.split()[0].replace("/", "")
    assert written(dissect(word, "de", method="reifler")) == answers.split()


@pytest.mark.parametrize(
    ("word", "fed_back"),
    [
        ("Insulingabe", ["gabe", "Insulin"]),
        ("Literaturwelt", ["welt", "Literatur"]),
        ("rybolovu", ["lovu", "rybo"]),
        ("Senningabe", ["gabe", "Sennin", "ingabe"]),
        ("Senninindustrie", ["industrie", "Sennin", "inindustrie"]),
        ("Wachtraum", ["raum", "Wacht", "traum"]),
        # The paper stops counting at the step that fixes the seam: 1 for these two, 2 for the last.
        ("Nachgeschmack", ["geschmack", "Nach"]),
        ("Steininsel", ["insel", "Stein"]),
        ("Sennindustrie", ["dustrie", "Sennin", "industrie"]),
    ],
)
def test_the_matching_steps_of_section_10(word, fed_back):
    steps = reifler(word, papers_memory()).steps
    assert [word[step.start : step.end] for step in steps if step.kind == "feed"] == fed_back
    assert steps[-1].matching == 1 + len(fed_back)


def test_each_look_up_names_its_section_and_the_x_factor_is_found():
    result = reifler("Wachtraum", papers_memory())
    assert [(s.section, s.kind) for s in result.steps[3:5]] == [
        ((6, "wa"), "miss"),
        ((5, "wa"), "match"),
    ]
    assert result.x_factors == [(4, 5)]


@given(
    st.lists(st.from_regex(r"-?[ab]{1,4}-?", fullmatch=True), min_size=2, max_size=10), st.data()
)
def test_for_two_constituents_both_directions_give_every_cut_that_the_memory_allows(forms, data):
    word = "".join(data.draw(st.sampled_from(forms)).strip("-") for _ in range(2))
    lefts = {form.strip("-") for form in forms if form[0] != "-" or form[-1] == "-"}
    rights = {form.strip("-") for form in forms if form[-1] != "-" or form[0] == "-"}
    cuts = {(at,) for at in range(len(word)) if word[:at] in lefts and word[at:] in rights}
    for backwards in (False, True):
        readings = reifler(word, Memory(forms), backwards=backwards).readings
        assert {r.seams for r in readings if len(r.seams) == 1} == (
            set() if word in rights else cuts
        )


@pytest.mark.parametrize("method", ["reifler", "dicautom"])
def test_rulings_bind_the_papers_methods(method):
    forms = "Wach Wacht Raum Traum Hoch Zeit".split()
    memory = Memory(
        forms,
        [Ruling("de", "Wachtraum", RulingKind.CUT, 4), Ruling("de", "Hochzeit", RulingKind.WHOLE)],
    )
    assert written(by_paper("Wachtraum", "de", method, memory)) == ["Wach/traum"]
    assert written(by_paper("Hochzeit", "de", method, memory)) == ["Hochzeit"]


def test_dicautom_rejects_a_cut_that_takes_a_unit_apart():
    result = dissect("Baukastensystem", "de", method="dicautom")
    assert written(result) == ["Baukasten/system"]
    reasons = {"/".join(reading.parts): why for reading, why in result.rejected}
    assert "Baukasten is one unit" in reasons["Bau/kasten/system"]


@pytest.mark.parametrize(
    ("cut", "lemmas"),
    [
        ("Serien/bauten", "Serie Bauten"),
        ("Rost/stab/eisen", "Rost Stab Eisen"),
        ("Rost/stäbe", "Rost Stab"),
    ],
)
def test_dicautom_knows_endings_and_umlaut_stems(cut, lemmas):
    best = dissect(cut.replace("/", ""), "de", method="dicautom").best
    assert (best.parts, best.lemmas) == (cut.split("/"), lemmas.split())


@pytest.mark.parametrize("method", ["reifler", "dicautom"])
@pytest.mark.parametrize("word", ["a" * 200, "a" * 199 + "b"])
def test_a_long_word_of_repeats_takes_a_bounded_number_of_steps(method, word):
    result = dissect(word, "de", method=method, memory=["a", "aa", "aaa"])
    assert "".join(result.best.parts) == word
    assert len(result.steps) < 200 * 20
