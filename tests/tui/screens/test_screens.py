import pytest

from tui.actions import PLACES


async def test_switching_a_rank_moves_collisions_and_the_cheapest_can_be_adopted(
    running, sample_path
):
    async with running(sample_path) as user:
        await user.type("xyz")
        await user.press("f4", "ctrl+t")
        assert "percutant" in user.sees
        await user.press("right", "right", "right", "space")
        assert "percutant" not in user.sees and "on trial" in user.sees
        await user.press("ctrl+o", "ctrl+s")
        assert "no collision" in user.sees and "adopted" in user.sees
        for view in (
            "Meile's tariff",
            "letters",
            "words in the glossary",
            "Each jump",
            "heuristic",
        ):
            await user.press("ctrl+t")
            assert view in user.sees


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
        await user.press("f8", *["down"] * 6, "enter", "enter")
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
            assert any(
                key in body
                for key in ("ctrl+n", "Press enter", "b sets", "ctrl+o", "Type any", "o adds")
            ), place
            await user.press("f1")
            ideas = (
                "Meile",
                "Reifler",
                "Dicautom",
                "De Kock",
                "is one step",
                "Finding terms",
            )
            assert any(idea in user.sees for idea in ideas)
            await user.press("escape")


async def test_the_palette_lists_the_screens_actions_and_runs_them(running, sample_path):
    async with running(sample_path) as user:
        await user.press("f4", "ctrl+p", *"cheapest")
        await user.pilot.pause(0.5)
        await user.press("enter")
        assert "proven cheapest" in user.sees
