"""A terminologist's day on the screens: finding, changing by the hundred, and going back."""

import asyncio
import threading
from dataclasses import replace
from pathlib import Path

import pytest
from textual import events

from lexicon import Fiche, Property, Section, Term
from lexicon.fiche import ForeignJson
from lexicon.store.store import Store
from tests.support import amend, contents, fiche, stored, written
from tui.app import FichierApp

LARGE = (160, 45)
GERMAN = (Term("Müllanalyse", "deprecated", "noun", "f"), Term("Abfallprobe", "admitted"))


@pytest.fixture
def terms(path):
    forestry = Section((Term("cutting"),), "The felling of trees.")
    return written(
        path,
        fiche("1", "waste", fr="analyse").with_section("de", Section(GERMAN)),
        fiche("2", "waste | water", fr="boue", de="Schlamm", it="fango"),
        fiche("3", "waste", fr="compost", en="compost"),
        fiche("4", "waste management", fr="décharge"),
        fiche("5", "water", fr="eau", en="water"),
        fiche("6", "water", fr="eau douce", en="acidification"),
        fiche("7", "biology", fr="vie", en="biodiversity"),
        fiche("8", "forestry", fr="taille").with_section("en", forestry),
    )


async def paste(user, text):
    user.app.post_message(events.Paste(text))
    await user.settle()


async def test_a_subject_is_renamed_after_a_preview_and_taken_back_in_the_next_run(running, terms):
    before = contents(stored(terms))
    async with running(terms) as user:
        await user.press("ctrl+l")
        await user.type("waste")
        assert "3  waste " in user.sees
        await user.press("ctrl+r")
        await paste(user, "water")
        assert "3 fiches will change. This merges it with water (3)" in user.sees
        await user.type("s")
        assert "subject waste → waters" in user.sees and contents(stored(terms)) == before
        await user.press("enter")
    assert [stored(terms)[key].subjects for key in "24"] == [
        ("waters", "water"),
        ("waste management",),
    ]
    async with running(terms) as user:
        await user.press("f10", "ctrl+r")
        assert "3 fiches will change" in user.sees and "waters → waste" in user.sees
        await user.press("enter")
        assert "(since undone) rename" in user.sees
    assert contents(stored(terms)) == before


async def test_what_lacks_italian_is_filled_in_fiche_after_fiche(running, terms):
    async with running(terms) as user:
        await user.type("subject:waste mis")
        await user.press("tab", "i", "tab", "enter")
        assert "1 of 2" in user.sees
        await user.type("analisi")
        await user.press("pagedown")
        assert "2 of 2" in user.sees
        await user.type("composta")
        await user.press("pagedown")
        assert "0 fiches" in user.sees and "last of the list" in user.app.status.message
    assert [stored(terms)[key].texts("it") for key in "13"] == [["analisi"], ["composta"]]


async def test_two_fiches_marked_in_two_searches_are_united_field_by_field(running, terms):
    async with running(terms) as user:
        for query in ('"eau"', "douce"):
            await user.press("escape")
            await user.type(query)
            await user.press("ctrl+t")
        await user.press("ctrl+u", "down", "down", "left")
        assert "other term: acidification" in user.sees
        await user.press("ctrl+s")
        assert "marked" not in user.sees
    view = stored(terms)
    assert (view["5"].texts("fr"), view["5"].texts("en")) == (["eau", "eau douce"], ["water"])
    assert view["6"].retired


async def test_todays_changes_show_their_author_and_a_version_is_restored(
    running, terms, monkeypatch
):
    async with running(terms) as user:
        monkeypatch.setattr("lexicon.store.store.author", lambda _: "editor")
        amend(user.app.bench, "2", note="a slip")
        await user.press("f10")
        assert "editor       save boue" in user.sees and "a slip" in user.sees
        await user.press("enter")
        assert "this version, today" in user.sees and "(empty)" in user.sees
        await user.press("ctrl+r", "t")
        assert "changed:today" in user.sees and " editor " in user.sees
    assert stored(terms)["2"].note == ""


async def test_each_kind_of_search_and_what_is_said_of_it(running, terms):
    expected = {
        "biodiversty": ("near spellings", "en biodiversity"),
        "*ification": ("1 fiche ", "en acidification"),
        '"eau"': ("1 fiche ", "water"),
        "text:felling": ("1 fiche ", "The felling of trees."),
        "eau subject:forestry": ("0 fiches", "2 outside the filter"),
        "müll": ("de ✗ Müllanalyse", "Abfallprobe ○ admitted", "noun, f ✗ deprecated"),
        "eau changed:2026-13": ("↑ '2026-13' is no date",),
        "felling": ("text:felling looks in definitions",),
        "subjet:waste": ("subjet: is no filter",),
        "changed:today": ("8 fiches", " by ", "today "),
    }
    async with running(terms) as user:
        for query, shown in expected.items():
            user.app.focused.write(query)
            await user.settle()
            assert all(text in user.sees for text in shown), user.sees


async def test_a_term_and_a_fiche_are_copied_and_rows_are_pasted(running, terms, clipboard):
    async with running(terms) as user:
        await user.press("down", "ctrl+c", "ctrl+c", "down", "enter")
        assert (
            clipboard
            == ["boue", "boue\tSchlamm\tfango\t\t\n"]
            == [*clipboard[:1], user.app.clipboard]
        )
        await user.press("ctrl+n")
        await paste(user, 'pont\tBrücke | Steg\t\t"brug\n(oud)"\tbridge\tspare\r')
        assert "No language was left for: spare" in user.warnings
        await user.press("ctrl+n")
        await paste(user, "arc\tBogen\rpile\tPfeiler\r")
        assert "Import pasted rows" in user.sees and "Pfeiler" in user.sees
        await user.press("ctrl+s")
    pasted, *rows = list(stored(terms))[8:]
    assert [pasted.texts(lang) for lang in ("de", "it", "nl")] == [
        ["Brücke", "Steg"],
        [],
        ["brug (oud)"],
    ]
    assert [row.texts("de") for row in rows] == [["Bogen"], ["Pfeiler"]]


async def test_ctrl_v_pastes_where_the_terminal_passes_it_on(running, terms, clipboard):
    clipboard.append("pont\tBrücke\r\n")
    async with running(terms) as user:
        await user.press("ctrl+v")
        assert "New fiche" in user.sees and "de   Brücke" in user.sees


async def test_a_marked_range_is_changed_exported_and_retired(running, terms):
    async with running(terms) as user:
        await user.press("down", "shift+down", "shift+down", "ctrl+x", "right", "tab", "enter")
        await user.type("French term")
        await user.press("enter", "tab", "enter")
        assert "décharge (id 4) with no term" in user.sees
        await user.press("up", "up", "right", "down", "down", "x", "enter", "ctrl+e")
        assert "the 3 marked" in user.sees
        await user.press("enter", "ctrl+r")
        assert "3 fiches will change" in user.sees
        await user.press("enter")
    assert Path("lexicon.tbx").read_text("utf-8").count("<term>x</term>") == 3
    assert [made.id for made in stored(terms)] == list("15678")


async def test_the_mouse_marks_one_and_a_range(running, terms):
    async with running(terms) as user:
        await user.pilot.click("#hits", offset=(2, 1))
        await user.pilot.click("#hits", offset=(10, 3), shift=True)
        await user.pilot.click("#hits", offset=(10, 5))
        await user.settle()
        assert [row[2] for row in user.sees.splitlines()[4:10]] == list(" ●●●  ")


async def test_the_lists_count_within_the_present_query(running, terms):
    async with running(terms) as user:
        await user.type("missing:it subject:")
        await user.press("ctrl+l")
        await user.type("waste")
        assert "2  waste " in user.sees and "3 in all" in user.sees
        await user.press("enter")
        assert "missing:it subject:waste " in user.sees and "2 fiches" in user.sees


async def test_the_grid_starts_with_the_languages_that_have_terms(running, path):
    async with running(written(path, fiche(en="star"), fiche(en="moon"))) as user:
        assert user.sees.splitlines()[3].split() == ["English", "▲", "subject"]


async def test_near_spellings_are_never_taken_for_all_that_match(running, terms):
    async with running(terms) as user:
        await user.type("biodiversty")
        await user.press("ctrl+a", "ctrl+x")
        assert "only biodiversity" in user.sees and "matching" not in user.sees


async def test_columns_and_their_order_are_remembered(running, terms):
    async with running(terms) as user:
        assert "Abfallprobe +1" in user.sees
        await user.pilot.click("#titles", offset=(6, 0))
        await user.press("tab", "tab", "tab", "enter", "down", "space", "end", "space", "escape")
    async with running(terms) as user:
        titles, first = user.sees.splitlines()[3:5]
        assert titles.split() == ["French", "▼", "Italian", "subject", "id"]
        assert first.split() == ["›", "vie", "–", "biology", "7"]


async def test_details_and_properties_are_edited_in_place_on_a_large_screen(running, path):
    term = Term("Brücke", pos="Nomen", gender="n", region="XX")
    languages = {"de": Section((term,)), "en": Section((Term("bridge"),), "It spans.")}
    written(path, Fiche("a", languages, extra=(ForeignJson("votes", "[1]"),)))
    async with running(path, LARGE) as user:
        assert "Nomen, neuter" in user.sees and "XX" not in user.sees
        await user.press("enter")
        assert "German · details" in user.sees and "(en) It spans." in user.sees
        assert "unsaved" not in user.sees
        await user.press("ctrl+t", "right")
        user.app.screen.query_one("#definition").focus()
        await user.press("x", "tab", "tab", "enter", "backspace", *",2]")
        await user.press("shift+tab", "shift+tab", "down", "enter", "k", "tab", "v", "ctrl+s")
    saved = stored(path)["a"]
    assert saved.section("de") == Section((replace(term, status="preferred"),), "x")
    assert (saved.to_json()["votes"], saved.extra[0]) == ([1, 2], Property("k", "v"))


async def test_replacing_a_term_says_what_goes_and_one_key_hands_it_over(running, terms):
    async with running(terms) as user:
        await user.press("ctrl+d", "tab", "ctrl+u")
        await user.type("Abfallanalyse | Abfalprobe")
        assert "Müllanalyse goes, and with it: deprecated, noun, f." in user.sees
        await user.press("ctrl+e")
        assert "goes" not in user.sees
        await user.press("ctrl+s", "s")
    assert stored(terms)["1"].terms("de") == GERMAN
    assert list(stored(terms))[-1].terms("de") == (
        replace(GERMAN[0], text="Abfallanalyse"),
        Term("Abfalprobe", "admitted"),
    )


async def test_after_an_undo_in_the_details_typing_goes_where_it_went_before(running, path):
    written(path, replace(fiche("a", fr="boue | vase"), extra=(Property("job", "X"),)))
    async with running(path) as user:
        await user.press("enter", "ctrl+t", *["tab"] * 4, "left", *["shift+tab"] * 3)
        await user.press("v", "ctrl+z", "n")
        assert [term.pos for term in user.app.editor.draft.fiche.terms("fr")] == ["noun", ""]
        user.app.screen.query_one("#properties RowList").focus()
        await user.press("down", "enter", "k", "tab", "v", "ctrl+z", "c", "ctrl+s")
    assert stored(path)["a"].extra == (("job", "X"), ("property", "c"))


async def test_a_removed_fiche_loses_its_mark_and_a_retired_one_is_renamed_too(running, terms):
    async with running(terms) as user:
        await user.press("ctrl+n", "a", "ctrl+s", "ctrl+t", "ctrl+t", "ctrl+z")
        assert "1 marked" in user.sees
        await user.press("ctrl+r", "enter", "ctrl+l")
        await user.type("waste")
        await user.press("ctrl+r", "x", "enter")
    assert (stored(terms)["1"].retired, stored(terms)["1"].subjects) == (True, ("x",))


async def test_a_collision_is_explained_once(running, path):
    written(path, fiche(fr="englobant"))
    for word, explained in (("engerbant", True), ("engorbant", False)):
        async with running(path) as user:
            await user.press("ctrl+n")
            await user.type(word)
            assert "collides" in user.sees
            assert ("not a mistake" in user.sees) == ("your term." in user.sees) == explained
            await user.press("ctrl+s")


async def test_the_file_picker_completes_and_remembers_its_folder(running, terms):
    Path("clients").mkdir()
    for name in ("steel-2025.csv", "steel-2026.csv"):
        Path("clients", name).write_text("fr,de\nacier,Stahl\n")
    async with running(terms) as user:
        await user.press("ctrl+o", "c", "l", "tab", "s", "tab")
        assert "clients/steel-202 " in user.sees
        await user.press("6", "enter")
        assert "Import steel-2026.csv" in user.sees
    async with running(terms) as user:
        await user.press("ctrl+o")
        assert "steel-2025.csv" in user.sees


async def test_keys_typed_while_the_lexicon_opens_are_kept(terms, monkeypatch):
    typed, real_open = threading.Event(), Store._open
    monkeypatch.setattr(Store, "_open", lambda store: typed.wait(30) and real_open(store))
    app = FichierApp(terms)
    async with app.run_test() as pilot:
        for key in [*"eau", "down", "enter", "s", "ctrl+s"]:
            app.post_message(events.Key(key, key if len(key) == 1 else None))
        await pilot.pause()
        typed.set()
        async with asyncio.timeout(30):
            while not (app.opened and app.bench.last_step):
                await pilot.pause(0.02)
    app.finish()
    assert stored(terms)["6"].title() == "eau douces"
