"""Links and the glossary, on the screens."""

import pytest

from tests.support import links_in, stored

pytestmark = pytest.mark.usefixtures("linked_bridges")


async def test_a_link_is_made_in_the_editor_followed_and_left(running, path):
    async with running(path) as user:
        await user.type("pile")
        await user.press("enter", "ctrl+j", "ctrl+t", "ctrl+t")
        await user.type("bridge")
        assert "enter: pont is related to pile" in user.sees
        await user.press("enter", "escape")
        assert "related: pont" in user.sees and "unsaved" in user.sees
        await user.press("ctrl+s", "ctrl+j")
        assert "broader: ouvrage [b]   narrower: pont en arc   related: pile" in user.sees
        await user.press("escape")
        assert (user.app.focused.value, "related: pont" in user.sees) == ("pile", True)
    assert "4 related 2" in links_in(stored(path))


async def test_the_tree_opens_at_the_fiche_and_lists_what_is_under_one(running, path):
    async with running(path) as user:
        await user.type("arc")
        await user.press("ctrl+w")
        assert "▾ ouvrage [b] 1" in user.sees and "›       pont en arc" in user.sees
        await user.press("left", "left")
        assert "›   ▸ pont 1" in user.sees
        await user.press("enter", "ctrl+j")
        await user.type("arc")
        await user.press("enter")
        assert "would make a cycle" in user.sees
        await user.press("ctrl+u", "ctrl+r", "escape", "ctrl+s")
        assert "› ▸ pont 1" in user.sees and "ouvrage" not in user.sees
        await user.press("l")
        assert "under:2" in user.sees and "1 fiche of 4" in user.sees


async def test_the_export_dialog_says_what_a_format_suits(running, path, tmp_path):
    async with running(path) as user:
        await user.press("ctrl+e")
        assert "give them TBX 2008" in user.sees and "title" not in user.sees
        await user.press("tab", "right", "right", "tab", "tab", "tab")
        await user.type("Spans")
        await user.press("enter")
    assert "<title>Spans</title>" in (tmp_path / "lexicon.html").read_text("utf-8")
