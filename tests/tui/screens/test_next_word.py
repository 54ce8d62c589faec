"""Going on to the next word, or the next language, in front of a class."""

from tests.support import fiche, written


async def test_a_word_shown_by_another_method_gives_way_to_the_next_and_is_remembered(
    running, path
):
    async with running(written(path, fiche(de="Stahl"))) as user:
        await user.press("f5", "ctrl+u")
        await user.type("Wachtraum")
        await user.press("ctrl+t", "B")
        assert user.app.screen.word == "B"
        await user.press("up")
        assert user.app.screen.word == "Wachtraum"


async def test_a_cut_chosen_in_one_language_does_not_outlast_it(running, path):
    async with running(written(path, fiche(fr="pont"))) as user:
        await user.press("f6")
        best = user.sees
        await user.press("left", "left", "left")
        assert user.sees != best
        await user.press(*["ctrl+l"] * 5)
        assert user.sees == best


async def test_a_stored_word_is_not_said_to_be_added_and_its_rival_is_named_whole(running, path):
    words = ("englobant", "engerbant", "anticonstitutionnellement")
    async with running(written(path, *(fiche(fr=word) for word in words))) as user:
        await user.press("f4", "backspace", "ctrl+u")
        await user.type("englobant enjambant")
        assert "already there: englobant" in user.sees and "if added: enjambant" in user.sees
        assert "✗ englobant " in user.sees
