import pytest

from lexicon.analysis.headword import headword
from lexicon.analysis.lattice import LatticeReader
from lexicon.analysis.units import Analyser


@pytest.mark.parametrize(
    ("lang", "word", "expected"),
    [
        ("en", "notes", "note"),
        ("en", "uses", "use"),
        ("en", "mass", "mass"),
        ("en", "defence", "defence"),
        ("en", "AIDS", "AIDS"),
        ("de", "Prozesse", "prozess"),
        ("de", "Straßen", "straße"),
        ("de", "sauren", "sauer"),
        ("fr", "eaux", "eau"),
        ("it", "composto", "composto"),
        ("it", "chimica", "chimica"),
        ("nl", "minimale", "minimaal"),
        ("nl", "waarden", "waarde"),
        ("nl", "velden", "veld"),
    ],
)
def test_a_word_that_is_no_verb_is_given_as_a_dictionary_has_it(lang, word, expected):
    assert headword(word, LatticeReader(Analyser(lang)), verb=False) == expected


def test_a_verb_gets_its_infinitive_and_a_first_part_loses_its_link():
    reader = LatticeReader(Analyser("de"))
    assert headword("eingeblendet", reader, verb=True) == "einblenden"
    assert headword("Arbeits", reader, verb=False, is_first_part=True) == "arbeit"
