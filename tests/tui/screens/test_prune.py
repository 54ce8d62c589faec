from pathlib import Path

from lexicon.store import Lexicon


def terms(path, fiche_id):
    return Lexicon(path)[fiche_id].texts("fr")


async def test_a_clean_up_is_stopped_resumed_applied_reported_and_reverted(running, untidy):
    async with running(untidy) as user:
        await user.press("f7")
        assert "beton → béton" in user.sees and "[b]poutre[/b]" in user.sees
        await user.press("slash", *"mobile", "enter")
        assert "= de ≈ fr ≠ en" in user.sees and "bascule bridge" in user.sees
        await user.press("k", "escape", "g", "k", "u", "m")
    assert terms(untidy, "c") == ["mur en beton"]
    async with running(untidy) as user:
        await user.press("f7")
        assert "2 decisions to apply" in user.sees
        await user.press("a", "ctrl+s")
        assert terms(untidy, "c") == ["mur en béton"] and "doublette" not in user.sees
        await user.press("w", "enter", "escape", "r", "ctrl+s")
        assert "doublette" in user.sees
    assert "id c, fr: mur en beton → mur en béton" in Path("clean-up.md").read_text("utf-8")
    assert terms(untidy, "c") == ["mur en beton"]


async def test_a_finding_opens_its_fiche_and_a_missing_language_its_filter(running, untidy):
    async with running(untidy) as user:
        await user.press("f7", "slash", *"mur", "enter", "enter", "ctrl+u")
        await user.type("mur en béton")
        await user.press("ctrl+s")
        assert "No finding matches" in user.sees
        await user.press("escape", "end", "enter")
        assert "missing:en" in user.sees and "Betonbalken" in user.sees


async def test_a_smaller_memory_is_written_to_a_copy_unless_it_is_applied(running, sample_path):
    size = len(Lexicon(sample_path))
    async with running(sample_path) as user:
        await user.press("f7", "j")
        assert "an economy, not a verdict" in user.sees and "Dehnfuge" in user.sees
        await user.press("d", "d", "u", "c", "enter", "escape")
    assert (len(Lexicon("sample-reduced.json")), len(Lexicon(sample_path))) == (size - 1, size)
    async with running(sample_path) as user:
        await user.press("f7", "j")
        assert "1 decision" in user.sees
        await user.press("a", "ctrl+s")
        assert len(Lexicon(sample_path)) == size - 1
        await user.press("w", "enter", "escape", "r", "ctrl+s", "escape")
        assert "doublette" in user.sees
    assert "## Merged (1)" in Path("pruning-fr.md").read_text("utf-8")
    assert len(Lexicon(sample_path)) == size
