import pytest
from hypothesis import given
from hypothesis import strategies as st

from lexicon import FichierError
from lexicon.memory import RUSSIAN, Code
from lexicon.memory.access import behind, look_up
from lexicon.memory.census import census
from lexicon.memory.code import entropy_bits
from sessions.reports import memory_report


def test_walls_half_page_takes_4135_bits_against_5502():
    text = "а" * 745 + "Б" * 20 + "," * 21
    assert (len(RUSSIAN.encode(text)), 7 * len(text)) == (4135, 5502)


@pytest.mark.parametrize(
    ("symbols", "bits"),
    [
        ("оф", "0111010100"),
        ("к", "01010"),
        ("э", "11011"),
        ("Я", "1111111101"),
        ("ь", "1111000011"),
        ("9", "1111001100"),
    ],
)
def test_the_codes_of_table_1(symbols, bits):
    assert RUSSIAN.encode(symbols) == bits


@given(st.text(max_size=120), st.text())
def test_any_text_survives_any_code_in_whole_groups(sample, text):
    for code in (RUSSIAN, Code.derived(sample)):
        bits = code.encode(text + sample)
        assert (code.decode(bits), len(bits) % 5) == (text + sample, 0)


def test_bits_that_are_cut_short_are_refused():
    with pytest.raises(FichierError, match="at bit 5"):
        RUSSIAN.decode("00001111")


def test_entropy():
    assert entropy_bits({"a": 2, "b": 1, "c": 1}) == 6


def test_a_plate_of_6500_rows_is_read_in_65_milliseconds():
    large = look_up(6500**2, indexed=True)
    assert (large.rows, large.bits_read, large.seconds) == (6500, 6500, 0.065)
    assert look_up(6500**2, indexed=False).bits_read == 3250 * 3.5 + 3250
    assert behind(look_up(100**2, indexed=True), 0.4, large).bits_read == 100 + 0.6 * 6500


def test_the_census_finds_sides_x_factors_and_double_dissections():
    parts = {
        "wachtraum": "wacht raum",
        "wachhund": "wach hund",
        "tagtraum": "tag traum",
        "raum": "raum",
    }
    counted = census(parts, lambda word: parts[word].split())
    assert (counted.left["wach"], counted.right["raum"]) == (["wachhund"], ["wachtraum"])
    assert counted.x_factors == {"t": ["wach·t", "t·raum"]}
    assert counted.doubles == {"wachtraum": ["wach|traum", "wacht|raum"]}
    assert counted.sections[8, "wa"] == ["wachhund"]


def test_the_report_orders_the_codes_as_theory_does(sample):
    report = memory_report(sample, "de")
    sizes = [
        report.storage[name] for name in ("entropy", "Wall's 5-bit code", "7-bit code", "UTF-8")
    ]
    assert sizes == sorted(set(sizes))
    assert sizes[1] == len(report.code.encode("".join(word + " " for word in report.words)))
    assert 0.5 < report.frequent_share < 0.9
