import pytest

from tui.actions import PLACES
from tui.tour import STOPS


async def test_switching_a_rank_moves_collisions_and_the_cheapest_can_be_adopted(
    running, sample_path
):
    async with running(sample_path) as user:
        await user.type("xyz")
        await user.press("f4")
        assert "percutant" in user.sees
        await user.press("right", "right", "right", "space")
        assert "percutant" not in user.sees and "on trial" in user.sees
        await user.press("c", "a")
        assert "no collision" in user.sees and "adopted" in user.sees
        for view in (
            "Meile's tariff",
            "letters",
            "words in the glossary",
            "Each jump",
            "heuristic",
        ):
            await user.press("v")
            assert view in user.sees


async def test_the_word_under_the_cursor_goes_along_and_one_key_rules_on_it(running, sample_path):
    async with running(sample_path) as user:
        await user.type("trussed girder")
        await user.press("ctrl+g", "5")
        assert "Fach|werk|balken|brücke" in user.sees and "truss + girder" in user.sees
        await user.press("k")
        assert "left whole" in user.sees
        await user.press("ctrl+z", "left", "c")
        assert "A ruling decides" in user.sees and "Fachwer" in user.sees


async def test_wachtraum_is_taught_forwards_backwards_and_from_either_end(running, sample_path):
    async with running(sample_path) as user:
        await user.press("f5", "ctrl+e", "enter", "down")
        assert "Wacht is in the memory" in user.sees and "5 letters, beginning with wa" in user.sees
        await user.press("left")
        assert "Wachtr is not in its section" in user.sees
        await user.press("end")
        assert "double answer" in user.sees and "X-factor: t" in user.sees
        await user.press("d", "down")
        assert "traum is in the memory" in user.sees


async def test_a_cut_shows_its_evidence_and_a_form_can_be_opened(running, sample_path):
    async with running(sample_path) as user:
        await user.press("f6", "escape", "backspace")
        await user.type("habiter")
        await user.press("enter", "left")
        assert "habit::er" in user.sees and "v = f/n" in user.sees
        assert "v > 10       habit::e::r" in user.sees
        await user.press(*["up"] * 6)
        assert "v > 75       habite::r" in user.sees
        await user.press("w", "right", "right")
        assert "striking out" in user.sees and "3 of 6" in user.sees
        await user.press("w", "f", "enter")
        assert "abaiss::er" in user.sees


async def test_an_unanswered_unit_becomes_a_new_fiche(running, sample_path):
    async with running(sample_path) as user:
        await user.type("xyz")
        await user.press("escape", *"Brücke", "f3", "ctrl+u")
        await user.type("die Giraffe auf der Brücke")
        assert "No example for: Giraffe" in user.sees and "bridge" in user.sees
        await user.press("ctrl+n")
        assert user.app.editor.draft.fiche.texts("de") == ["Giraffe"]


async def test_the_keyword_index_shows_each_fiche_in_all_its_languages(running, sample_path):
    async with running(sample_path, (120, 60)) as user:
        await user.type("pont")
        await user.press("ctrl+k")
        assert "Klappbrücke" in user.sees and "ponte levatoio" in user.sees


async def test_a_row_of_the_memory_report_leads_to_its_words_and_their_fiches(running, sample_path):
    async with running(sample_path) as user:
        await user.type("Stahl")
        await user.press("f8", *["down"] * 5, "enter", "enter")
        await user.type("bogen")
        await user.press("enter")
        assert "arch bridge" in user.sees


@pytest.mark.parametrize("size", [(80, 24), (200, 60)])
async def test_every_screen_of_an_empty_lexicon_names_a_key_and_has_help(running, path, size):
    async with running(path, size) as user:
        await user.press("e")
        for place in PLACES:
            await user.press(f"f{place.number}")
            body = "\n".join(user.sees.splitlines()[2:-1])
            assert any(key in body for key in ("ctrl+n", "Press enter", "b sets")), place
            await user.press("f1")
            ideas = ("Meile", "Reifler", "Dicautom", "De Kock", "is one step")
            assert any(idea in user.sees for idea in ideas)
            await user.press("escape")


async def test_the_palette_lists_the_screens_actions_and_runs_them(running, sample_path):
    async with running(sample_path) as user:
        await user.press("f4", "ctrl+p", *"cheapest")
        await user.pilot.pause(0.5)
        await user.press("enter")
        assert "proven cheapest" in user.sees


async def test_the_tour_shows_each_papers_example_and_leaves_nothing_behind(running):
    shown = [
        "vakwerkliggerbrug",
        "englobant",
        "-bant",
        "W a c h t r a u m",
        "habit::er",
        "housing",
        "plural genitive",
        "Hochland",
        "5-bit",
    ]
    async with running(None) as user:
        for _, text in zip(STOPS, shown, strict=True):
            await user.press("f9")
            assert text in user.sees.partition("Tour ")[0]
        await user.press("f9")
        copy = user.app.bench.path
    assert user.app.tour is None and not copy.parent.exists()
