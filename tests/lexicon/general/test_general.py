import random

import pytest

from lexicon.general import vocabulary
from lexicon.general.affixes import Affixes, LetterPlaces
from lexicon.general.table import WordTable
from lexicon.general.vocabulary import ListedWord, Vocabulary


def made_up_words(chance, letters, count):
    words = ("".join(chance.choices(letters, k=chance.randint(1, 5))) for _ in range(count))
    return list(dict.fromkeys(words))


@pytest.mark.parametrize("backwards", [False, True])
@pytest.mark.parametrize("letters", ["ab", "a \0é𝔘\ud800", [chr(0x4E00 + n) for n in range(400)]])
def test_equal_affixes_and_no_others_share_a_number(letters, backwards):
    words = made_up_words(random.Random(1), letters, 300)
    affixes = Affixes(LetterPlaces(words), backwards=backwards)
    texts = [w[at:] if backwards else w[:at] for w in words for at in range(len(w) + 1)]
    numbers = dict(zip(texts, affixes.at.tolist(), strict=True))
    assert [numbers[text] for text in texts] == affixes.at.tolist()
    assert sorted(numbers.values()) == list(range(len(affixes)))
    for text, number in numbers.items():
        assert affixes.counts[number] == texts.count(text)
        assert affixes.of("?" + text if backwards else text + "?")[len(text) :] == [number]


def by_the_definition(bands, pairs):
    zipfs = {word: (900 - place) / 100 for place, band in enumerate(bands) for word in band}
    nouns, others, lemmas = {}, {}, set()
    for form, lemma in pairs:
        forms = nouns if lemma[0].isupper() else others
        if form.casefold() not in forms or form == lemma:
            forms[form.casefold()] = lemma
            lemmas.add(lemma)
    words = {*zipfs, *map(str.casefold, lemmas)}
    solid = zipfs.keys() & {*nouns, *others}
    cuts = [(word[:at], word[at:]) for word in words for at in range(2, len(word))]
    cuts = [(left, right) for left, right in cuts if left in words and right in solid]
    entries = {}
    for word in {"-", *zipfs, *nouns, *others, *lemmas}:
        other = others.get(word, "")
        signs = map(others.get, (other + "d", other + "de", other[:-1] + "t", other[:-2] + "t"))
        begins = sum(left == word and len(right) > 3 for left, right in cuts)
        lefts = [left for left, right in cuts if right == word and len(left) > 3]
        ends = sum(left in solid or left[:-1] in solid for left in lefts)
        entries[word] = ListedWord(
            zipfs.get(word, 0),
            nouns.get(word, ""),
            other,
            other.endswith("n") and not {other, other + "d"}.isdisjoint(signs),
            begins,
            ends,
            begins / (sum(longer.startswith(word) for longer in words - {word}) + 2),
            ends / (sum(longer.endswith(word) for longer in words - {word}) + 2),
            len({right[:3] for left, right in cuts if left == word and len(right) > 3}),
        )
    return entries


@pytest.mark.parametrize(("seed", "count"), [(0, 0), (1, 3), (2, 90), (3, 90)])
def test_every_entry_is_what_the_two_word_lists_say(monkeypatch, seed, count):
    chance = random.Random(seed)
    simple = made_up_words(chance, "ndt", count)
    words = list(dict.fromkeys([*simple, *(a + chance.choice(simple) for a in simple * 3)]))
    listed = [word for word in words if chance.random() < 0.8]
    bands = [listed[start::3] for start in range(3)]
    pairs = []
    for word in chance.choices(words, k=2 * len(words)):
        lemma = chance.choice([word, word[:-1] + "n", chance.choice(words)])
        case = chance.choice([str.lower, str.title])
        pairs.append((case(word), case(lemma)))
    monkeypatch.setattr(vocabulary, "frequency_bands", lambda lang: bands)
    monkeypatch.setattr(vocabulary, "lemma_pairs", lambda lang: iter(pairs))
    built = Vocabulary(WordTable.from_bytes(vocabulary.build_vocabulary("nl")))
    entries = by_the_definition(bands, pairs)
    for word in words:
        assert built.entry(word) == entries.get(word, ListedWord())
        starts = (word[:at] for at in range(1, len(word) + 1))
        assert built.beginnings(word) == [start for start in starts if start in entries]


@pytest.mark.parametrize(
    ("form", "noun"),
    [("Pumpe", "Pumpe"), ("Straßen", "Straße"), ("Tonnen", "Tonne"), ("Gewürze", "Gewürz")],
)
def test_a_noun_that_heads_no_compounds_is_not_taken_for_a_common_forms_lemma(form, noun):
    assert vocabulary.vocabulary("de").entry(form).noun == noun


def test_a_table_is_read_in_place_from_read_only_bytes():
    table = WordTable(["haus", "haustür", "tür"], columns=2)
    table.fill(1, ["tür", "tor"], [7, 8])
    # As in a cache file, after its checksum.
    opened = WordTable.from_bytes(memoryview(b"1234" + table.to_bytes())[4:])
    assert opened.beginnings("haustüren") == ["haus", "haustür"]
    assert [column[opened.number("tür")] for column in opened.columns] == [0, 7]
    assert all(column.readonly for column in opened.columns)
