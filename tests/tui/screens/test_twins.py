"""A new fiche that turns out to be in the lexicon already."""

import pytest

from tests.support import fiche, in_short, stored, written


@pytest.mark.parametrize(
    ("keys", "left"),
    [
        (["ctrl+s", "a", "ctrl+s"], "fr:pont de:Brücke it:ponte"),
        (["ctrl+o", "a", "ctrl+s"], "fr:pont de:Brücke it:ponte"),
        (["ctrl+s", "o", "ctrl+s"], "fr:pont de:Brücke"),
    ],
)
async def test_what_was_typed_joins_the_stored_fiche_unless_it_is_dropped(
    running, path, keys, left
):
    async with running(written(path, fiche(fr="pont", de="Brücke"))) as user:
        await user.press("ctrl+n")
        for term in ("pont", "Brücke", "ponte"):
            await user.type(term)
            await user.press("tab")
        await user.press(*keys)
    assert in_short(stored(path)) == left
