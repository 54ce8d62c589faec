from collections import Counter, defaultdict
from itertools import combinations
from math import ceil, log2

import pytest
import wordfreq
from hypothesis import given
from hypothesis import strategies as st

from lexicon import FichierError
from lexicon.address import MEILE, AddressTable, address, cheapest
from lexicon.address.budget import TradeOff
from lexicon.address.demonstration import BANT
from lexicon.address.glossary import Glossary
from lexicon.address.scheme import parse_scheme
from lexicon.address.spurts import spurts
from lexicon.address.table import LiveTable
from lexicon.address.tariff import MEILE_TARIFF, ONE_MORE_LETTER, REDUCED_ALPHABETS, tariff
from lexicon.address.value import Values

LAST_FOUR = (-4, -3, -2, -1)
RANKS = [-4, -3, -2, -1, 1, 2, 3, 4]
short_words = st.lists(st.text("abcde", min_size=2, max_size=4), max_size=14, unique=True)
long_words = st.text("abé", min_size=7, max_size=9) | st.text("ab", min_size=22, max_size=25)
schemes = st.lists(st.sampled_from([1, 2, 9, 24, -1, -8, -9]), unique=True).map(tuple)


def symbol(word, rank):
    return "" if abs(rank) > len(word) else word[rank - 1] if rank > 0 else word[rank]


def slow_groups(words, scheme, floor=8):
    groups = defaultdict(list)
    for word in sorted({word for word in words if len(word) >= floor}):
        groups[min(len(word), 23), *(symbol(word, rank) for rank in scheme)].append(word)
    return sorted(group for group in groups.values() if len(group) > 1)


def slow_bits(words, scheme, floor=8):
    words = [word for word in words if len(word) >= floor]
    return 4 + sum(ceil(log2(len({symbol(w, rank) for w in words}) or 1)) for rank in scheme)


def exhaustive(words):
    every = (scheme for size in range(9) for scheme in combinations(RANKS, size))
    return min(slow_bits(words, scheme, 1) for scheme in every if not slow_groups(words, scheme, 1))


def test_engerbant_collides_with_englobant_until_rank_4_is_added():
    table = LiveTable(["englobant", "absorbant"])
    assert address("engerbant") == "e·g··bant 9"
    assert table.colliding("engerbant") == ["englobant"]
    # Rank 4 has e, l and o here, for 2 bits. Rank 5 has r and o, for 1.
    assert table.widening("engerbant", ["englobant"]) == ((5,), 1)
    table.add("surplombant")
    assert table.widening("engerbant", ["englobant"]) == ((4,), 2)
    assert AddressTable(["englobant", "engerbant"], (*MEILE, 4)).collisions() == []


def test_the_mena_classes_of_section_2_1():
    words = "ménade ménage ménagement ménager ménagère ménagerie ménageur".split()
    table = AddressTable(words, (1, 2, 3, 4), floor=1)
    assert table.collisions() == [["ménade", "ménage"], ["ménageur", "ménagère"]]


@pytest.mark.parametrize(
    ("pair", "rank"),
    [
        ("combattre commettre", 4),
        ("percutant permutant", 4),
        ("soutenant souvenant", 4),
        ("finissait finassait", 4),
    ],
)
def test_the_papers_pairs_need_a_fourth_letter(pair, rank):
    assert AddressTable(pair.split(), (1, 2, 3, *LAST_FOUR)).collisions() == [sorted(pair.split())]
    assert not AddressTable(pair.split(), (*MEILE, rank)).collisions()


def test_the_bant_groups_of_appendix_1():
    words = BANT
    assert Counter(map(len, set(words))) == {6: 3, 7: 6, 8: 13, 9: 12, 10: 6, 11: 1, 13: 1}
    assert [" ".join(group) for group in AddressTable(words, (1, 2, *LAST_FOUR)).collisions()] == [
        "cohobant courbant",
        "débourbant déplombant désherbant",
        "engerbant englobant enherbant enjambant",
        "regimbant retombant",
    ]
    assert AddressTable(words).collisions() == [["engerbant", "englobant"]]
    assert AddressTable(words, (1, 3, 4, *LAST_FOUR)).collisions() == []
    assert cheapest(words).bits == 15


@given(st.lists(st.tuples(st.booleans(), long_words), max_size=30), schemes)
def test_the_incremental_table_always_equals_one_rebuilt_from_scratch(steps, scheme):
    table, held = AddressTable((), scheme), Counter()
    for adding, word in steps:
        word = word if adding or not held else sorted(held)[len(word) % len(held)]
        (table.add if adding else table.remove)(word)
        held = held + Counter([word]) if adding else held - Counter([word])
        rebuilt, glossary = AddressTable(held, scheme), Glossary(sorted(held))
        assert (
            table.collisions()
            == rebuilt.collisions()
            == glossary.collisions(scheme)
            == slow_groups(held, scheme)
        )
        assert table.bits() == rebuilt.bits() == glossary.bits(scheme) == slow_bits(held, scheme)


@given(short_words)
def test_the_cheapest_scheme_is_as_cheap_as_exhaustive_search_finds(words):
    found = cheapest(words, floor=1)
    assert found.optimal and not slow_groups(words, found.scheme, 1)
    assert found.bits == slow_bits(words, found.scheme, 1) == exhaustive(words)


@given(st.lists(long_words, max_size=12))
def test_words_past_the_length_cap_are_told_apart_too(words):
    assert not slow_groups(words, cheapest(words).scheme)


@pytest.mark.parametrize(
    ("lang", "size", "bits"),
    [("fr", 5000, 49), ("de", 5000, 49), ("fr", 50000, 78), ("de", 50000, 74)],
)
def test_the_known_optima(lang, size, bits):
    assert cheapest(filter(str.isalpha, wordfreq.top_n_list(lang, size))).bits == bits


def test_a_search_cut_short_still_separates_but_claims_nothing():
    words = wordfreq.top_n_list("fr", 3000)
    found = cheapest(words, seconds=0)
    assert not found.optimal and not slow_groups(words, found.scheme)


@given(short_words.map(lambda words: words[:8]))
def test_spurts_are_exactly_the_rises_of_the_optimum(words):
    needed = [exhaustive(words[:size]) for size in range(len(words) + 1)]
    rises = [(words[n - 1], needed[n]) for n in range(1, len(needed)) if needed[n] > needed[n - 1]]
    assert [(spurt.word, spurt.bits) for spurt in spurts(Glossary(words, 1))] == rises


def test_a_budget_is_kept_and_loses_no_more_than_meiles_scheme_does():
    words = [word for word in wordfreq.top_n_list("fr", 4000) if word.isalpha()]
    share = wordfreq.get_frequency_dict("fr").__getitem__

    def loss(scheme):
        return sum(
            sum(map(share, group)) - max(map(share, group)) for group in slow_groups(words, scheme)
        )

    trade_off = TradeOff(words, share)
    found = trade_off.within(slow_bits(words, MEILE))
    assert not found.optimal and slow_bits(words, found.scheme) <= slow_bits(words, MEILE)
    assert loss(found.scheme) < loss(MEILE)
    assert [p.share for p in trade_off.curve()] == pytest.approx(
        [loss(p.scheme) for p in trade_off.curve()]
    )
    assert trade_off.within(200).optimal


def test_meiles_tariff_and_the_trigram_as_one_symbol():
    assert (sum(MEILE_TARIFF), REDUCED_ALPHABETS, ONE_MORE_LETTER) == (30, 28, 33)
    priced = tariff(Glossary(["courbant", "dérobant", "finissez"]))
    assert (priced.with_trigram, priced.spelt_out) == (4 + 2 + 2 + 1 + 1, 48)


def test_value_goes_by_frequency_then_count_then_constituents():
    lemmas = {"stahlzzz": ["stahl"], "aaaq": ["cohobant"]}
    values = Values("de", Counter({"zzzq": 2}).__getitem__, lemmas.__getitem__)
    assert values.best_first(["aaaq", "stahlzzz", "zzzq", "haus"]) == [
        "haus",
        "zzzq",
        "stahlzzz",
        "aaaq",
    ]
    assert values.likely_slip("regierumg", "regierung")
    assert not values.likely_slip("gefordert", "gefördert")


@pytest.mark.parametrize(
    ("text", "reason"),
    [("1,0", "no rank 0"), ("1,3,1", "repeated"), ("1,x", "'x' is not a rank"), ("", "not a rank")],
)
def test_a_bad_scheme_is_refused_with_its_cause(text, reason):
    with pytest.raises(FichierError, match=reason):
        parse_scheme(text)


def test_lengths_from_23_count_as_one():
    shorter, at_the_cap, longer = (address(f"ant{'i' * (size - 7)}ment") for size in (22, 23, 24))
    assert shorter != at_the_cap == longer
