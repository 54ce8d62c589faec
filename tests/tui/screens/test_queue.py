"""Working through one kind of finding."""

from lexicon.review.finding import Fault, Finding
from tests.support import fiche, stored, written
from tui.show.findings import group_text

CHOOSE_MISSPELT = ["f7", "shift+tab", "shift+tab", "enter", "m", "i", "s", "s", "p", "enter"]


async def test_enter_opens_the_fiche_once_a_kind_is_chosen(running, untidy):
    async with running(untidy) as user:
        await user.press(*CHOOSE_MISSPELT, "enter")
        assert "Edit fiche" in user.sees


async def test_a_kind_that_runs_out_does_not_give_its_keys_to_another(running, untidy):
    async with running(untidy) as user:
        await user.press(*CHOOSE_MISSPELT, "m", "m", "m")
        assert "Nothing of this kind is left" in user.sees and "2 decisions" in user.sees
        await user.press("escape")
        assert "doublette" in user.sees


async def test_the_unused_fiches_come_into_view_and_their_folder_is_remembered(
    running, untidy, tmp_path
):
    (tmp_path / "texts").mkdir()
    (tmp_path / "texts/a.txt").write_text(
        "Le mur en beton est près de la route et du pont.", "utf-8"
    )
    async with running(untidy) as user:
        await user.press(*CHOOSE_MISSPELT, "t")
        await user.type("texts")
        await user.press("enter", "enter")
        assert "1 fiche used, 3 not." in user.sees and "3 findings" in user.sees
        await user.press("g")
        assert "Retire 3" in user.sees
        await user.press("escape", "t", "enter")
        assert "a.txt" in user.sees and "all the texts in this folder" in user.sees


async def test_m_never_mends_a_whole_kind_that_is_less_than_sure(running, path):
    words = "beam arch pier deck girder cable truss span rivet bolt weld customs".split()
    async with running(written(path, *(fiche(word, en=word) for word in words))) as user:
        await user.press("f7", "g")
        assert "customs → custom" in user.sees and "e Mend all 1" in user.sees
        await user.press("m", "escape", "a")
        assert "Nothing is decided yet" in user.sees
    assert stored(path)["customs"].texts("en") == ["customs"]


def test_the_question_on_a_whole_kind_shows_both_the_sure_and_the_doubtful():
    def slip(wrong, right, confidence):
        return Finding(
            Fault.TYPING_ERROR, ("a",), "", wrong=wrong, right=right, confidence=confidence
        )

    group = [slip("beton", "béton", 1), slip("pille", "pile", 0.1)]
    _, sure, doubtful = group_text(group, group).lower().split("sure")
    assert "beton → béton" in sure and "pille → pile" in doubtful
