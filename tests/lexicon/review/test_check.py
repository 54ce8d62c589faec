from dataclasses import replace

import pytest

from lexicon import Property, Section, Term
from lexicon.changes.unite import united
from sessions.reports import check
from tests.support import fiche, fill


def kinds(bench, *fiches):
    fill(bench, *fiches)
    return [finding.kind for finding in check(bench)]


@pytest.mark.parametrize(
    ("kind", "fiches"),
    [
        ("duplicate", [fiche(fr="sous-sol", de="Keller"), fiche(fr="Sous sols", de="Keller")]),
        ("missing-language", [fiche(fr="pont", de="Brücke"), fiche(fr="arc")]),
        (
            "two-translations",
            [fiche("", "s", de="Lager", fr="appui"), fiche("", "s", de="Lager", fr="entrepôt")],
        ),
        (
            "preferred-and-deprecated",
            [
                fiche().with_section(
                    "fr", Section((Term("pont", "preferred"), Term("pont", "deprecated")))
                )
            ],
        ),
        ("typing-error", [fiche(fr="gouvernnement")]),
        ("wrong-language", [fiche(fr="Brücke", de="Brücke")]),
        ("stray-space", [fiche(fr="pont  levant")]),
        ("mixed-scripts", [fiche(fr="p\u043ent")]),
    ],
)
def test_each_kind_of_fault_is_found(bench, kind, fiches):
    assert kinds(bench, *fiches) == [kind]


@pytest.mark.parametrize(
    "fiches",
    [
        [
            fiche("", "bridges", de="Lager", fr="appui"),
            fiche("", "stores", de="Lager", fr="entrepôt"),
        ],
        [
            fiche(fr=Term("ménager", pos="verb"), en="spare"),
            fiche(fr=Term("ménager", pos="adjective"), en="domestic"),
        ],
        [fiche(fr="absorption"), fiche(fr="adsorption")],
        [fiche(fr="éléments du groupe V"), fiche(fr="éléments du groupe VI")],
        [fiche(de="acyclische Kohlenwasserstoffe"), fiche(de="cyclische Kohlenwasserstoffe")],
        [fiche(fr="foie gras", it="foie gras", de="Software", en="α-globin")],
    ],
)
def test_homonyms_near_words_and_loans_are_no_faults(bench, fiches):
    assert kinds(bench, *fiches) == []


def test_uniting_loses_nothing_and_never_approves_a_forbidden_term():
    first = replace(fiche("a", "s", fr=Term("pont", "preferred", source="p. 12")), note="one")
    second = replace(
        fiche("b", "t", fr=Term("pont", "deprecated", source="p. 1"), de="Brücke"), note="two"
    )
    result = united(first, second)
    assert result.terms("fr") == (
        Term(
            "pont",
            "deprecated",
            source="p. 12; p. 1",
            extra=(Property("other status", "preferred"),),
        ),
    )
    assert (result.subjects, result.note, result.texts("de")) == (
        ("s", "t"),
        "one\ntwo",
        ["Brücke"],
    )
    assert united(result, second) == result
