"""Terms that are not plain words, and varieties of a language."""

import pytest

from lexicon.consult.glossary import whole_index
from sessions.tasks.asking import best_examples, varieties, word_for_word
from tests.support import imported

NAMES = ["C++", "C#", ".NET", "SHIFT", "R&D", "CO2", "€", "R"]


@pytest.fixture
def names(bench):
    imported(bench, "en,de\n" + "".join(f"{name},{name} de\n" for name in [*NAMES, "DNA", "train"]))
    return bench


def answers(bench, text):
    found = best_examples(bench, text, "en", ["de"]).found
    return [example.fiche.title("en") for example in found if not example.answer.near]


def glossed(bench, text, target="de"):
    return [" / ".join(item.targets) for item in word_for_word(bench, text, "en", target)]


def test_a_term_with_symbols_is_itself(names):
    assert [answers(names, name) for name in NAMES] == [[name] for name in NAMES]
    assert set(answers(names, "Port it (c#), with .NET.")) == {"C#", ".NET"}
    assert [answers(names, text) for text in ("C", "net", "shift", "CO", "the end.Net")] == [[]] * 5
    assert glossed(names, "C, C#, net, .NET") == ["C", "C# de", "net", ".NET de"]
    assert [len(names.search(names.query(name), by_units=True)) for name in NAMES[:3]] == [1, 1, 1]
    with names.units("en") as index:
        assert {keyword.label for keyword in whole_index(index, ["de"]).keywords} > set(NAMES)


def test_capitals_only_count_where_they_make_another_word(names):
    assert glossed(names, "shift SHIFT dna TRAINS") == ["shift", "SHIFT de", "DNA de", "train de"]
    assert (answers(names, "dna"), answers(names, "TRAIN")) == (["DNA"], ["train"])


def test_the_variety_asked_for_comes_first_or_alone(bench):
    imported(
        bench,
        "en,pt-BR,pt-PT,zh-Hans,zh-Hant\ntrain,trem,comboio,火车,火車\nbus,ônibus,,,\nbus,,autocarro,,\n",
    )
    targets = ["pt", "pt-PT", "pt-AO", "zh-Hant", "zh-TW"]
    wanted = ["trem / comboio", "comboio", "trem / comboio", "火車", "火車"]
    assert [glossed(bench, "train", target)[0] for target in targets] == wanted
    for target, term in (("pt-BR", "ônibus"), ("pt-PT", "autocarro")):
        assert best_examples(bench, "bus", "en", [target]).found[0].fiche.title("pt") == term
    assert varieties(bench) == ["pt-BR", "pt-PT", "zh-Hans", "zh-Hant"]
