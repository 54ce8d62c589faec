from tests.support import fiche, stored, written


async def test_the_text_to_replace_can_be_typed_at_once_and_the_preview_fits(running, path):
    async with running(written(path, fiche("a", "wood", fr="poutre"))) as user:
        await user.press("ctrl+a", "ctrl+x", *"wood", "enter", *"oak")
        (top,) = (row for row in user.sees.splitlines() if "What will change" in row)
        assert "╮" in top
        await user.press("enter")
    assert stored(path)["a"].subjects == ("oak",)
