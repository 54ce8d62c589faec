import pytest

from lexicon import FichierError, Term
from lexicon.consult.agreement import named
from lexicon.consult.glossary import for_text, whole_index
from lexicon.ruling import Ruling, RulingKind
from sessions import edits
from sessions.tasks.asking import best_examples, word_for_word
from tests.support import fiche, fill, save


def answers(bench, text, limit=None, source="de"):
    return [
        example.fiche.title("en")
        for example in best_examples(bench, text, source, ["en"], limit).found
    ]


def test_each_unit_gets_the_example_that_shares_most(sample):
    first = answers(sample, "ein verzinktes Stahlblechgehäuse")[:2]
    assert set(first) == {"the fan sits in a sheet steel housing", "roof of galvanised steel sheet"}


def test_shared_units_are_located_for_highlighting(sample):
    example = best_examples(sample, "Gehäuse Lüfter", "de", ["en"]).found[0]
    text = example.fiche.title("de")
    assert [text[a:b] for a, b in example.spans[text]] == ["Lüfter", "gehäuse"]


def test_homonyms_that_tie_all_answer(sample):
    assert set(answers(sample, "Raum")[:2]) == {"space", "room"}
    assert set(answers(sample, "Lager")[:2]) == {"bearing", "warehouse"}


def test_context_chooses_among_examples_but_brings_none_of_its_own(sample):
    found = answers(sample, "die Brücke ruht auf dem _Lager_", 20)
    assert found[0] == "the bridge rests on steel bearings"
    assert "bridge" not in found


def test_a_locution_comes_before_its_words(sample):
    assert answers(sample, "des plaques de façade", source="fr")[0] == "facade panel"


def test_only_fiches_with_the_target_language_answer(sample):
    found = best_examples(sample, "Hohlkastenträger", "de", ["nl"], 20).found
    assert found and all(example.fiche.terms("nl") for example in found)


def test_units_without_an_answer_are_listed_and_nonsense_gets_none(sample):
    assert best_examples(sample, "Stahlgiraffe im Urlaub", "de", ["en"]).unanswered == (
        "Giraffe",
        "Urlaub",
    )
    assert answers(sample, "xqzvw blorptz") == []


def test_an_answer_by_letters_alone_is_a_near_match(sample):
    reply = best_examples(sample, "échafaudge", "fr", ["en"])
    assert (reply.found[0].fiche.title("en"), reply.found[0].answer.near) == ("scaffolding", True)
    assert reply.unanswered == ("échafaudge",)


def test_the_limit_is_filled_and_kept(sample):
    assert [len(answers(sample, "Stahl Brücke", limit)) for limit in (1, 9)] == [1, 9]


def test_a_separable_verb_is_certain_only_with_its_particle_attached(sample):
    with sample.units("de") as index:
        kinds = [
            {u.label: u.kind for u in index.analyser.units(text)}
            for text in ("er stellt Stahl her", "hergestellt")
        ]
    assert [found["herstellen"] for found in kinds] == ["verb", "word"]
    assert "the works makes seamless tubes" in answers(sample, "herstellen")


def test_the_index_follows_saves_and_rulings(bench):
    fill(bench, fiche("a", de=Term("Kran", context="Der Kran hebt Lasten."), en="crane"))
    assert answers(bench, "Last") == ["crane"]
    with bench.units("de") as before:
        save(bench, fiche("a", de="Winde", en="winch"))
    assert (answers(bench, "Kran"), answers(bench, "Winde")) == ([], ["winch"])
    with bench.units("de") as after:
        assert after.analyser is before.analyser
    bench.apply(edits.rule(Ruling("de", "Winde", RulingKind.NO_INTEREST)))
    assert answers(bench, "Winde") == []


@pytest.mark.parametrize(("text", "reason"), [(" ", "empty"), ("a" * 10_001, "10,000")])
def test_an_empty_or_over_long_query_is_refused(sample, text, reason):
    with pytest.raises(FichierError, match=reason):
        answers(sample, text)


def test_a_glossary_follows_its_text_and_the_whole_index_the_alphabet(sample):
    with sample.units("fr") as index:
        glossary, whole = (
            for_text(index, "Le tablier des ponts, une girafe.", ["en"]),
            whole_index(index, ["en"]),
        )
    assert ([k.label for k in glossary.keywords], glossary.unknown) == (
        ["tablier", "pont"],
        ["girafe"],
    )
    under_pont = next(keyword for keyword in whole.keywords if keyword.label == "pont")
    assert "garde-corps pour routes et ponts" in [
        heading.title("fr") for heading in under_pont.headings
    ]


def test_the_gloss_tries_each_rule_in_walls_order(sample):
    items = word_for_word(
        sample, "Nichtrostender Stahl, Holz, Dächer, Holzbrücke, Mikroskop, blorp", "de", "en"
    )
    assert [(item.by, " ".join(item.targets)) for item in items] == [
        ("idiom", "stainless steel"),
        ("entry", "wood timber"),
        ("stem", "roof"),
        ("constituents", "wood bridge"),
        ("international", "Mikroskop"),
        ("unknown", "blorp"),
    ]


@pytest.mark.parametrize(
    ("lang", "by", "words"),
    [
        ("de", "international", "Telefon Molekül Universität Ökologie Bakterien"),
        ("de", "false friend", "Mutter Lager Brief Kind Gift"),
        ("de", "unknown", "Tränke Kante Kröte Abbau"),
        ("de", "function word", "Die weil hatten zwischen"),
        ("nl", "international", "familie planeet"),
        ("nl", "false friend", "worst room"),
        ("fr", "international", "observation radiation"),
        ("fr", "false friend", "chair pain"),
        ("fr", "function word", "nous dans"),
    ],
)
def test_a_word_without_an_entry_is_passed_through_for_the_right_reason(bench, lang, by, words):
    items = word_for_word(bench, words, lang, "en")
    assert {item.source: item.by for item in items} == dict.fromkeys(words.split(), by)


def test_a_function_word_is_not_among_the_unanswered(sample):
    examples = best_examples(sample, "obwohl kein Giraffenhals", "de", ["en"])
    assert not {"obwohl", "kein"} & set(examples.unanswered) and examples.unanswered


def test_a_word_that_was_ruled_of_no_interest_is_not_international(bench):
    bench.apply(edits.rule(Ruling("de", "Telefon", RulingKind.NO_INTEREST)))
    assert [item.by for item in word_for_word(bench, "im Telefon", "de", "en")] == [
        "function word"
    ] * 2


def test_a_noun_is_no_function_word(bench):
    items = word_for_word(bench, "Waren die Waren da?", "de", "en")
    assert [item.by == "function word" for item in items] == [True, True, False, True]


def test_a_bound_form_comes_first_in_a_compound_and_not_at_all_alone(sample):
    assert word_for_word(sample, "Ureinwohner", "de", "en")[0].targets == ("original", "inhabitant")
    assert word_for_word(sample, "Ur", "de", "en")[0].targets == ("aurochs",)


def test_one_stem_does_not_make_two_words_the_same(sample):
    assert word_for_word(sample, "Lage", "de", "en")[0].by == "unknown"


@pytest.mark.parametrize(
    ("phrase", "tags", "targets"),
    [
        ("wegen dieser Schüler", ["plural genitive"], ("pupil",)),
        ("mit den Schülern", ["plural dative"], ("pupil",)),
        ("trotz des alten Daches", ["singular neuter genitive"], ("roof",)),
        ("der See", ["singular masculine nominative"], ("lake",)),
        ("die See", ["singular feminine nominative", "singular feminine accusative"], ("sea",)),
        ("auf der See", ["singular feminine dative"], ("sea",)),
        ("im See", ["singular masculine dative"], ("lake",)),
        ("mit die Brücke", [], ("bridge",)),
    ],
)
def test_tags_intersect_and_choose_between_homonyms(sample, phrase, tags, targets):
    noun = word_for_word(sample, phrase, "de", "en")[-1]
    assert (named(noun.agreement.shared), noun.targets) == (tags, targets)
