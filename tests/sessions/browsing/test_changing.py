import random
from contextlib import suppress
from dataclasses import replace

import pytest

from lexicon import Fiche, FichierError, Property, Section, Term
from lexicon.changes.amend import Verb, amended, amendment
from lexicon.changes.difference import Difference, differences
from lexicon.fiche import ForeignJson
from lexicon.fields import FicheField, filled_fields, parse_field
from lexicon.text import split_values
from sessions import history
from sessions.browsing import changing
from sessions.browsing.changing import BulkChange
from sessions.tasks import uniting
from sessions.workbench import Workbench
from tests.random_fiches import random_fiche
from tests.support import (
    AWKWARD,
    contents,
    fiche,
    fill,
    stored,
    written,
)

GERMAN = (Term("Müllanalyse", "deprecated", gender="f", source="A"), Term("Abfallprobe"))
WASTE = Fiche(
    "w",
    {"de": Section(GERMAN, "Eine Probe.\nZweiter Satz."), "fr": Section((Term("analyse"),))},
    ("waste", "waste water"),
    "A; B",
    extra=(Property("client", "x"),),
)


def change(verb, field, *values):
    return amendment(Verb(verb), parse_field(field), *values)


@pytest.mark.parametrize(
    ("asked", "label", "after"),
    [
        (("set", "subject", "a | b | a"), "subject", "a | b"),
        (("add", "subject", "air | waste"), "subject", "waste | waste water | air"),
        (("remove", "subject", "waste"), "subject", "waste water"),
        (("replace", "subject", "waste", "rain"), "subject", "rain | rain water"),
        (("replace", "subject", " water", ""), "subject", "waste"),
        (("rename", "subject", "waste", "waste water"), "subject", "waste water"),
        (("add", "source", "C"), "source", "A; B; C"),
        (("remove", "source", "A"), "source", "B"),
        (("set", "source", ""), "source", ""),
        (("set", "note", " e\u0301 "), "note", "é"),
        (("add", "it", "analisi"), "it", "analisi"),
        (("remove", "German", "Abfallprobe"), "de", "Müllanalyse"),
        (("set", "de", "Mullanalyse | Probe"), "de", "Mullanalyse | Probe"),
        (("replace", "term", "probe", "test"), "de", "Müllanalyse | Abfalltest"),
        (("replace", "de", "Abfallprobe", "Müllanalyse"), "de", "Müllanalyse"),
        (("add", "status:de", "Approved"), "status of Abfallprobe", "preferred"),
        (("set", "pos:fr", "n"), "pos of analyse", "noun"),
        (("set", "status", ""), "status of Müllanalyse", ""),
        (("remove", "definition:de", "Zweiter Satz."), "definition:de", "Eine Probe."),
        (("add", "extra:client", "y"), "client", "x | y"),
        (("set", "extra:client", ""), "client", ""),
    ],
)
def test_an_amendment_changes_its_field_and_no_other(asked, label, after):
    found = differences(WASTE, amended(WASTE, change(*asked)))
    assert [(difference.label, difference.after) for difference in found] == [(label, after)]


@pytest.mark.parametrize(
    "asked",
    [("remove", "subject", "Waste"), ("set", "status:it", "preferred"), ("add", "source", "B")],
)
def test_an_amendment_that_does_not_apply_leaves_the_fiche_as_it_is(asked):
    assert amended(WASTE, change(*asked)) == WASTE


@pytest.mark.parametrize(
    "asked", [("replace", "en", "colour", "color"), ("set", "en", "cut | cut | color")]
)
def test_homographs_stay_apart_when_another_term_changes(asked):
    homographs = (Term("cut", pos="noun"), Term("cut", "deprecated", "verb"))
    made = Fiche("c", {"en": Section((*homographs, Term("colour")))})
    assert amended(made, change(*asked)).terms("en") == (*homographs, Term("color"))


def test_another_programs_key_stays_its_key_when_its_value_is_set():
    made = replace(WASTE, extra=(ForeignJson("votes", "[1]"),))
    assert amended(made, change("set", "extra:votes", "[2]")).to_json()["votes"] == [2]


def test_a_term_set_in_place_of_another_does_not_inherit_its_status():
    assert amended(WASTE, change("set", "de", "Abfallanalyse")).terms("de") == (
        Term("Abfallanalyse"),
    )


@pytest.mark.parametrize(
    ("asked", "why"),
    [
        (("set", "subjet", "x"), "no field 'subjet'"),
        (("set", "id", "7"), "no field 'id'"),
        (("set", "status:fr", "good"), "no status"),
        (("set", "definition", "x"), "Name the language"),
        (("replace", "fr", "", "x"), "what to replace"),
        (("set", "src", "GEMET"), "no field 'src'"),
        (("set", "region:fr", "banana split"), "no region"),
        (("add", "fr-CH", "x"), "no region"),
    ],
)
def test_a_senseless_amendment_is_refused(asked, why):
    with pytest.raises(FichierError, match=why):
        change(*asked)


def test_a_change_that_would_leave_a_fiche_no_term_is_refused_whole(bench):
    fill(bench, WASTE, fiche("only", fr="pont"))
    before, clearing = contents(bench.view), BulkChange((change("set", "fr", ""),))
    with pytest.raises(FichierError, match=r"pont \(id only\) with no term"):
        changing.rehearse(bench.view, ["w", "only"], clearing)
    with pytest.raises(FichierError, match=r"pont \(id only\) with no term"):
        bench.apply(changing.edit(["w", "only"], clearing))
    assert contents(bench.view) == before


def test_a_source_is_renamed_on_fiches_and_on_terms(bench):
    fill(bench, WASTE)
    bench.apply(changing.edit(["w"], changing.renaming("source", "A", "B")))
    assert (bench.view["w"].source, bench.view["w"].terms("de")[0].source) == ("B", "B")


FIELDS = "subject source note fr de it ru term status:fr pos definition:de context:fr extra:client"
VALUES = ["", "eau", "waste", "admitted", "noun", "e", " ", "a | b", "x\ny", *AWKWARD[:4]]


def as_stored(made):
    return Fiche.from_json(made.to_json()).unstamped()


def random_change(chance):
    amendments = []
    for _ in range(chance.randint(1, 3)):
        verb, field = chance.choice(list(Verb)), chance.choice(FIELDS.split())
        with suppress(FichierError):
            amendments.append(change(verb, field, chance.choice(VALUES), chance.choice(VALUES)))
    return BulkChange(tuple(amendments), chance.choice([None, None, None, True, False]))


@pytest.mark.parametrize("seed", range(3))
def test_any_edits_are_as_rehearsed_and_a_later_run_undoes_them_one_by_one(path, seed):
    chance, ids, states = random.Random(seed), list("abcdefgh"), []
    written(path, *(random_fiche(chance, key) for key in ids))
    with Workbench(path, write=True) as bench:
        for _ in range(60):
            chosen, bulk, view = chance.sample(ids, 3), random_change(chance), bench.view
            try:
                rehearsed = changing.rehearse(view, chosen, bulk)
            except FichierError:
                continue
            assert bench.apply(changing.edit(chosen, bulk)).result == rehearsed
            changed = {
                key: bench.view[key].unstamped() for key in ids if bench.view[key] != view[key]
            }
            assert changed == {new.id: as_stored(new) for _, new in rehearsed.examples}
            states += [contents(view)] if changed else []
    assert len(states) > 20
    with Workbench(path, write=True) as bench:
        for state in reversed(states):
            assert not history.undo_last(bench).spared and contents(bench.view) == state
    assert contents(stored(path)) == states[0]


def test_uniting_loses_no_text_whatever_is_chosen():
    chance = random.Random(1961)
    for _ in range(300):
        pair = [random_fiche(chance, key) for key in "ab"]
        fields = [contest.field for contest in uniting.contests(pair) if chance.random() < 0.6]
        choices = {field: chance.choice("ab") for field in fields}
        union = filled_fields(uniting.union(pair, choices))
        for field, text in (item for made in pair for item in filled_fields(made).items()):
            held = "\n".join(value for other, value in union.items() if other.lang == field.lang)
            assert all(piece in held for piece in split_values(text)), field


def test_a_choice_keeps_one_value_and_sets_the_other_aside(bench):
    other = Fiche("o", {"de": Section((Term("Müllanalyse", "preferred"),), "Anders.")}, ("air",))
    fill(bench, WASTE, other)
    status = FicheField("status", "de", "Müllanalyse")
    choices = {status: "o", FicheField("definition", "de"): "w", FicheField("subject"): "o"}
    union = bench.apply(uniting.unite(["w", "o"], choices)).result
    assert (union.terms("de")[0].status, union.subjects) == ("preferred", ("air",))
    assert {*union.section("de").extra, *union.extra} == {
        ("other status of Müllanalyse", "deprecated"),
        ("other definition", "Anders."),
        ("other subject", "waste | waste water"),
        ("client", "x"),
    }
    assert bench.view["o"].unstamped() == replace(other, retired=True)


def test_a_corrected_terms_details_are_no_difference():
    before, after = fiche(de=GERMAN[0]), fiche(de=replace(GERMAN[0], text="Mullanalyse"))
    assert differences(before, after) == [Difference("de", "Müllanalyse", "Mullanalyse")]
