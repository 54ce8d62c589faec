import pytest
from hypothesis import given
from hypothesis import strategies as st

from lexicon import Fiche, FichierError, Property, text
from lexicon.languages import parse_language
from lexicon.support.cache import cached
from tests import support


def test_a_word_is_a_composed_lower_case_run_of_letters():
    assert text.words("L'E\u0301TE\u0301 m² CO2-Straße") == ["l", "été", "m", "co", "straße"]


def test_vowel_signs_stay_in_their_word():
    assert text.words("हिन्दी भाषा") == ["हिन्दी", "भाषा"]


def test_dictionary_order_puts_accents_beside_their_letter():
    ordered = ["eau", "école", "Écran", "effet", "-nahme", "œuf", "ogive", "zinc"]
    assert sorted(set(ordered), key=text.sort_key) == ordered


@given(st.lists(support.filled, min_size=1, max_size=4))
def test_values_survive_being_joined_on_a_line(values):
    assert text.split_values(text.join_values(values)) == values


def test_control_characters_are_shown_as_pictures_and_come_back_after_an_edit():
    assert text.visible("a\x1b[2J\x9b") == "a␛[2J�"
    assert text.undo_visible("a␋b!", "a\x0bb") == "a\x0bb!"


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("en-gb", ("en", "GB")), ("DE", ("de", "")), ("ger", ("de", "")), ("Russian", ("ru", ""))],
)
def test_a_language_is_named_by_tag_or_name(typed, meant):
    assert parse_language(typed) == meant


def test_an_unknown_language_is_refused_by_name():
    with pytest.raises(FichierError, match="'xx'"):
        parse_language("xx")


@given(support.fiches)
def test_a_fiche_survives_its_json(fiche):
    assert Fiche.from_json(fiche.to_json()) == fiche


def test_a_key_that_another_tool_added_is_kept_as_a_property():
    data = Fiche.of(fr="pont").to_json() | {"reviewer": "AB"}
    assert Fiche.from_json(data).extra == (Property("reviewer", "AB"),)


def test_a_damaged_cache_file_is_built_again(tmp_path, monkeypatch):
    monkeypatch.setenv("FICHIER_CACHE", str(tmp_path))
    assert cached("table", lambda: b"first") == cached("table", lambda: b"second") == b"first"
    stored = tmp_path / "words" / "table"
    stored.write_bytes(stored.read_bytes()[:-1])
    assert cached("table", lambda: b"third") == b"third"


@given(st.text("aBéÉßœİΣς\u0301 ﬁ№’\n"))
def test_folding_in_bulk_is_folding(letters):
    assert text.fold_to_bytes(letters) == text.fold(letters).encode()
