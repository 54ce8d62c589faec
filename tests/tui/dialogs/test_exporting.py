"""Naming a file to be written, and which fiches go into it."""

from pathlib import Path

from lexicon.exchange import read_fiches


async def test_a_typed_name_replaces_the_proposed_one_and_gets_a_suffix(running, untidy):
    async with running(untidy) as user:
        await user.press("ctrl+e", *"a.csv", "enter", "ctrl+e", "b", "enter")
        await user.press("ctrl+e", "home", "c", "enter")
        await user.press("f7", "m", "a", "ctrl+s", "w", "d", "enter")
    written = {path.name for path in Path().iterdir() if not path.name.startswith("lexicon.json")}
    assert written == {"a.csv", "b.tbx", "clexicon.tbx", "d.md"}


async def test_a_word_that_only_came_along_does_not_narrow_an_export(running, untidy):
    async with running(untidy) as user:
        await user.press("f7", "f2")
        assert " of 4" in user.sees
        await user.press("ctrl+e", "a", "enter", "escape", *"mur", "ctrl+e", "b", "enter")
    assert [len(list(read_fiches(name))) for name in ("a.tbx", "b.tbx")] == [4, 1]
