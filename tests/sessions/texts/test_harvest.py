"""A harvest and the texts that a lexicon remembers, without a screen."""

from dataclasses import replace

import pytest

from lexicon import Fiche
from sessions import edits
from sessions.texts import candidates, preparing, proposing
from sessions.texts.harvest import Harvest, Scope
from sessions.texts.own_texts import OwnTexts, suggester_from_files
from sessions.texts.proposing import crop_of, fiche_for, offer_for
from sessions.texts.remembered import remember_texts, remembered_texts
from sessions.workbench import Workbench
from tests.bridges import MEMORY, write_memory, write_texts


@pytest.fixture
def texts(bench, tmp_path):
    remember_texts(bench, [write_texts(tmp_path / "texts")])
    return OwnTexts(bench)


def named(harvest, term):
    return next(candidate for candidate in harvest.found if candidate.term == term)


def pending(harvest):
    return [candidate.term for candidate in harvest.pending()]


def test_a_candidate_becomes_a_fiche_in_five_languages_with_its_contexts(bench, texts):
    harvest = Harvest.opened(bench)
    assert (harvest.lang, harvest.scope) == ("en", Scope.DOCUMENTS)
    fiche = fiche_for(harvest, texts, named(harvest, "girder"))
    titles = [fiche.title(lang) for lang in MEMORY[0]]
    assert titles == ["girder", "poutre", "Träger", "trave", "ligger"]
    assert "girder" in fiche.terms("en")[0].context and fiche.terms("en")[0].source == "manual.txt"
    german = fiche.terms("de")[0]
    assert (german.context, german.source) == (
        "Die Träger sind aus Stahl.",
        "memory.csv, segment 4",
    )


def test_what_the_lexicon_has_in_any_form_is_left_out_until_it_goes(bench, texts):
    harvest = Harvest.opened(bench)
    bench.apply(edits.add(Fiche.of(en=["Sliding Bearings", "joint"])))
    now = pending(harvest.following(bench))
    assert {"sliding bearing", "joint"}.isdisjoint(now) and "expansion joint" in now
    bench.undo()
    assert pending(harvest.following(bench)) == pending(harvest)


def test_a_rejection_holds_for_the_other_number_and_can_be_taken_back(bench, texts, tmp_path):
    harvest = Harvest.opened(bench)
    bench.apply(candidates.reject([named(harvest, "girder")], "en"))
    (tmp_path / "texts/manual.txt").write_text("Girders and abutments are made of steel.")
    again = Harvest.opened(bench)
    assert "girder" not in pending(again) and [c.term for c in again.rejected()] == ["girder"]
    bench.apply(candidates.take_back(again.rejected(), "en"))
    assert "girder" in pending(again.following(bench))


def test_marks_skips_and_choices_are_resumed(bench, texts):
    harvest = Harvest.opened(bench)
    first, girder = harvest.pending()[0], named(harvest, "girder")
    harvest.skip([first])
    harvest.notes.marked.add("abutment")
    harvest.choose(girder, "fr", "")
    harvest.keep_on_disk(bench)
    resumed = Harvest.opened(bench)
    assert (pending(resumed)[-1], resumed.notes.marked) == (first.term, {"abutment"})
    assert "fr" not in fiche_for(resumed, texts, girder).languages


def test_a_language_that_only_the_memory_has_is_read_there(bench, texts):
    harvest = Harvest.opened(bench, "de")
    assert harvest.scope is Scope.ALL and "Gleitlager" in pending(harvest)
    harvest.keep_on_disk(bench)
    assert Harvest.opened(bench, "en").scope is Scope.DOCUMENTS


def test_many_are_one_step_and_a_doublette_is_held_back(bench, texts):
    bench.apply(edits.add(Fiche.of(en="beam", fr="poutre", de="Träger", it="trave", nl="ligger")))
    harvest = Harvest.opened(bench)
    chosen = [named(harvest, term) for term in ("sliding bearing", "girder", "abutment")]
    crop = crop_of(harvest, texts, chosen)
    assert (list(crop.fiches), crop.held_back) == (["sliding bearing", "abutment"], ["girder"])
    bench.apply(crop.under(["bridges"]).saving())
    assert sorted(fiche.subjects for fiche in bench.view) == [(), ("bridges",), ("bridges",)]
    bench.undo()
    assert bench.count() == 1


def test_without_a_memory_the_fiches_serve_but_no_deprecated_term(bench):
    def offered():
        offer = offer_for(OwnTexts(bench), Fiche.of(en="railing"), "de")
        return [suggestion.text for suggestion in offer.suggestions] if offer else []

    fiche = Fiche.of(en="railings", de=["Brüstung", "Geländer"])
    old, new = fiche.terms("de")
    section = replace(fiche.section("de"), terms=(replace(old, status="deprecated"), new))
    assert offered() == []
    bench.apply(edits.add(fiche.with_section("de", section)))
    assert offered() == ["Geländer"]


def test_a_harvest_does_not_wait_for_a_large_lexicon_to_be_aligned(bench, monkeypatch):
    bench.apply(edits.add(Fiche.of(en="steel railings", de="Stahlgeländer")))
    assert proposing.equivalents_of(OwnTexts(bench), "steel railing", "en")["de"]
    monkeypatch.setattr(proposing, "_MOST_FICHES_AWAITED", 0)
    assert not proposing.equivalents_of(OwnTexts(bench), "steel railing", "en")["de"]


def test_a_memory_is_prepared_once_and_again_when_it_changes(tmp_path, monkeypatch):
    monkeypatch.setattr(preparing, "_LEAST_APART", 0)
    aligned, builds = preparing._aligned, []
    monkeypatch.setattr(preparing, "_aligned", lambda *args: builds.append(1) or aligned(*args))
    path = write_memory(tmp_path / "memory.csv")

    def steel():
        return suggester_from_files([path], "en", "de")[0].suggest("steel")[0].text

    assert (steel(), steel(), len(builds)) == ("Stahl", "Stahl", 1)
    write_memory(path, [MEMORY[0], ("Steel", "", "Eisen", "", "")])
    assert (steel(), len(builds)) == ("Eisen", 2)


def test_the_texts_follow_a_project_folder_that_is_moved(tmp_path):
    (tmp_path / "a").mkdir()
    with Workbench(tmp_path / "a/terms.json", write=True) as bench:
        bench.apply(edits.add(Fiche.of(en="girder")))
        remember_texts(bench, [write_texts(tmp_path / "a/texts"), tmp_path])
    (tmp_path / "a").rename(tmp_path / "b")
    with Workbench(tmp_path / "b/terms.json", write=True) as bench:
        assert remembered_texts(bench) == [tmp_path / "b/texts", tmp_path]
    assert str(tmp_path) not in (tmp_path / "b/terms.json").read_text("utf-8")
