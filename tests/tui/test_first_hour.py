"""docs/first-hour.md, by the keys that it gives. Its commands are run in tests/project."""

import shutil
from pathlib import Path

from tests.conftest import ROOT
from tests.support import in_short, stored


async def test_the_first_hour_leads_from_documents_to_a_glossary(running, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path, dirs_exist_ok=True)

    async def choose(name):
        await user.type(name)
        await user.press("enter")

    async with running(Path("lexicon.json")) as user:
        await user.press("d", "o")
        await choose("texts")
        await user.press("enter", "slash")
        await choose("sliding bearing")
        await user.press("a", "ctrl+s", "f2", "ctrl+o")
        await choose("old-glossary.csv")
        await user.press("ctrl+s", "escape", "f7", "m", "m", "a", "ctrl+s", "f9", "j", "o")
        await choose("translation.csv")
        assert "2 findings" in user.sees and "Eisenbeton" in user.sees
        await user.press("f2", "ctrl+e", *"c.html", "enter")
        assert "Wrote 6 fiches" in user.sees
    terms = in_short(stored("lexicon.json"))
    assert "de:Gleitlager" in terms and "fr:béton armé" in terms
