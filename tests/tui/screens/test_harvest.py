"""From documents to fiches: the Texts screen, and the editor's offers."""

from lexicon import Fiche
from sessions import edits
from sessions.texts.remembered import remember_texts
from sessions.workbench import Workbench
from tests.support import stored


async def test_from_an_empty_lexicon_to_fiches_with_nothing_typed(running, path, texts):
    async def turn_to(term):
        await user.press("escape", "slash")
        await user.type(term)
        await user.press("enter")

    async with running(path) as user:
        await user.press("d", "o")
        await user.type("texts/")
        await user.press("enter")
        await turn_to("girder")
        assert "poutre" in user.sees and "Träger" in user.sees
        await user.press("1", "a")
        assert "Träger" in user.sees and "→ takes it (2 texts)" not in user.sees
        await user.press("ctrl+s")
        (girder,) = user.app.bench.view
        assert list(girder.languages) == ["en", "de", "it", "nl"] and "1 accepted" in user.sees

        await user.press("escape", "space", "space", "a")
        assert "Save 2 fiches" in user.sees and user.app.bench.count() == 1
        await user.type("bridges")
        await user.press("enter")
        assert [fiche.subjects for fiche in user.app.bench.view].count(("bridges",)) == 2
        await user.press("u")
        assert user.app.bench.count() == 1 and "2 marked" in user.sees

        await user.press("r")
        assert "2 rejected" in user.sees
        first = user.app.screen.current
        await user.press("s")
        assert user.app.screen.current != first
        await user.press("r", "u", "u")
        assert user.app.screen.current == first and "2 rejected" in user.sees
        await user.press("down", "down")
        left_at = user.app.screen.current
    async with running(path) as user:
        await user.press("f9")
        assert "1 accepted · 2 rejected" in user.sees and user.app.screen.current == left_at
        await user.press("h", "r", "h", "j")
        assert "o opens it" in user.sees
        await user.press("f1")
        assert "Checking a translation" in user.sees
    assert len(stored(path).documents("_settled")) == 1


async def test_the_editor_offers_but_only_the_arrow_takes(running, path, texts):
    with Workbench(path, write=True) as bench:
        bench.apply(edits.add(Fiche.of(fr="tunnel", en="tunnel")))
        remember_texts(bench, [texts])
    async with running(path) as user:
        await user.press("ctrl+n")
        await user.type("appui glissant")
        await user.press("tab")
        assert "Gleitlager" in user.sees and "→ takes it (2 texts)" in user.sees
        draft = user.app.editor.draft
        await user.press("enter")
        assert list(draft.fiche.languages) == ["fr"] and "Gleitlager" not in user.sees
        await user.press("right")
        assert draft.fiche.title("it") == "appoggio scorrevole" and "takes it" not in user.sees
        await user.press("ctrl+z")
        assert list(draft.fiche.languages) == ["fr"]

        await user.press("up", "up", "shift+f9")
        assert "2 sentences" in user.sees
        await user.press("enter")
        assert draft.fiche.terms("fr")[0].context == "Inspectez l'appui glissant."
