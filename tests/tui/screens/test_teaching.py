"""A teacher's lesson: words that are called out, on Dissect, Segment, Addresses and Memory."""

import re
import threading

import pytest
from textual.widgets import Input

from sessions.teaching import lesson
from tests.support import contents
from tui.tour import STOPS


def row_with(user, text):
    return " ".join(next(row for row in user.sees.splitlines() if text in row).split())


@pytest.mark.parametrize("keys", ["f2", "f2 ctrl+k", "f3", "f4", "f5", "f6", "f8"])
async def test_letters_go_to_the_line_from_everywhere_and_leave_the_lexicon_alone(
    running, sample_path, keys
):
    async with running(sample_path) as user:
        before = user.app.bench.view.version
        await user.press(*keys.split())
        screen = user.app.screen
        elsewhere = [widget for widget in screen.focus_chain if not isinstance(widget, Input)]
        assert elsewhere
        for widget, word in zip([elsewhere[0], elsewhere[-1]], ["kcar", "wade"], strict=True):
            screen.set_focus(widget)
            await user.pilot.press(*word)
            await user.settle()
            assert screen.word_line.value == word and user.app.screen is screen
        assert user.app.bench.view.version == before


async def test_a_slip_is_mended_after_enter_and_a_phrase_replaces_the_word_that_came_along(
    running, sample_path
):
    async with running(sample_path) as user:
        await user.press("f5", *"Bahm", "enter", "backspace", "n")
        assert user.app.screen.word_line.value == "Bahn"
        await user.press("f3", *"in het huis")
        assert user.app.screen.word_line.value == "in het huis"
        await user.type(" van de")
        assert "This looks Dutch" in user.sees
        await user.press("ctrl+l")
        assert "Dutch ▾  to  English ▾" in user.sees
        await user.press("ctrl+u", "ctrl+l", "ctrl+l")
        assert "French ▾  to  English ▾" in user.sees


async def test_a_word_typed_on_a_queue_does_not_apply_its_session(running, sample_path):
    async with running(sample_path) as user:
        before = contents(user.app.bench.view)
        await user.press("f7", "m", *"aal", "enter")
        assert contents(user.app.bench.view) == before
        await user.press("a", "ctrl+s")
        assert contents(user.app.bench.view) != before


async def test_the_word_under_the_cursor_goes_along_and_is_ruled_on_from_a_menu(
    running, sample_path
):
    async with running(sample_path) as user:
        await user.type("trussed girder")
        await user.press("ctrl+g", "5")
        assert row_with(user, "F a c h") == "│ F a c h │ w e r k │ b a l k e n │ b r ü c k e │"
        assert all(text in user.sees for text in ("truss", "girder", "bridge", "scored method"))
        await user.press("ctrl+r", "enter")
        assert "It is kept whole by a ruling" in user.sees
        await user.press("ctrl+z", "ctrl+r", *"fachwer|", "enter")
        assert [ruling.at for ruling in user.app.bench.view.rulings("de")] == [7]
        assert "A ruling decides" in user.sees


async def test_wachtraum_grows_step_by_step_into_two_translated_readings(running, path):
    async with running(path) as user:
        await user.press("e", "f5", "ctrl+e", "enter")
        assert "Wachtraum … Wachtr: 4 look-ups fail" in user.sees and "guard" not in user.sees
        await user.press("right")
        assert "4 look-ups fail" in user.sees and "Wacht is in the memory" in user.sees
        assert "guard" in user.sees and "room" not in user.sees
        await user.press("end")
        assert row_with(user, "guard") == "│ guard room waking dream │"
        for explained in ("LT Wach, the left trunk", "X t, the X-factor", "RT raum, the right"):
            assert explained in " ".join(user.sees.split())
        await user.press("ctrl+t", "home", "right")
        assert "right to left" in user.sees and "traum is in the memory" in user.sees


async def test_any_word_is_walked_by_the_method_named_and_comes_back_with_one_key(
    running, sample_path
):
    async with running(sample_path) as user:
        await user.press("f5", *"Bahnstreik", "enter", "right", "right")
        assert "The scored method" in user.sees and "Streik is a" in user.sees
        await user.press("ctrl+t")
        assert "Reifler's method" in user.sees and "common words were added" in user.sees
        assert "step 1 of" in user.sees
        await user.press(*"treinstaking", "enter")
        assert "This looks Dutch" in user.sees
        await user.press("ctrl+l", "end")
        assert "trein/staking" in user.sees and "looks Dutch" not in user.sees
        await user.press("up")
        assert "Bahn/streik" in user.sees and "German" in user.sees
    async with running(sample_path) as user:
        await user.press("f5", "up")
        assert "t r e i n │ s t a k i n g" in user.sees


async def test_a_click_on_an_earlier_step_goes_back_to_it(running, sample_path):
    async with running(sample_path, (200, 60)) as user:
        await user.press("f5", "ctrl+e", "enter", "end")
        y = next(y for y, row in enumerate(user.sees.splitlines()) if "Wacht is in" in row)
        await user.pilot.click(offset=(20, y))
        assert "step 2 of" in user.sees


async def test_an_old_answer_does_not_stand_under_a_new_word(running, sample_path, monkeypatch):
    go_on = threading.Event()
    async with running(sample_path) as user:
        await user.press("f5", "enter", "end")
        monkeypatch.setattr(
            "tui.screens.dissect.prepare", lambda *given: go_on.wait(30) and lesson.prepare(*given)
        )
        await user.pilot.press("x")
        await user.until_seen("Taking x apart")
        # The tree goes at the next layout, which may be a frame after the text has changed.
        await user.pilot.pause(0.1)
        go_on.set()
        assert "girder" not in user.sees


async def test_a_walkthrough_is_saved_as_a_page(running, sample_path, tmp_path):
    async with running(sample_path) as user:
        await user.press("f5", "ctrl+e", "enter", "ctrl+s", "enter")
        assert "A double answer" in (tmp_path / "Wachtraum.html").read_text("utf-8")


async def test_segment_opens_on_the_papers_example_and_shows_the_words_behind_a_cut(
    running, sample_path
):
    async with running(sample_path) as user:
        await user.press("f6")
        assert "divers::ité has v = f/n" in user.sees and "counts sounds, not letters" in user.sees
        assert "divers::ement" in user.sees and "absurd::ité  absurde" in user.sees
        await user.press(*["up"] * 5)
        assert "diversité  wherever v > 50" not in user.sees
        await user.press("up")
        assert "diversité  wherever v > 75" in user.sees
        await user.press("enter", "right", "right")
        assert "striking out" in user.sees and "3 of 6" in user.sees
        await user.press("escape", "tab", "tab", "enter")
        assert "absurd::ité has v" in user.sees


async def test_every_language_is_reached_though_the_word_belongs_to_one(running, sample_path):
    async with running(sample_path) as user:
        await user.press("f5", *"portefeuille")
        reached = []
        for _ in range(5):
            await user.press("ctrl+l")
            reached.append(user.app.screen.lang)
        assert reached[0] == "fr" and len(set(reached)) == 5


async def test_segment_says_why_the_chosen_gap_is_cut_or_is_not(running, sample_path):
    async with running(sample_path) as user:
        await user.press("f6")
        assert "divers::ité is cut (" in user.sees
        await user.press("left")
        assert "diver::sité is not cut (" in user.sees


async def test_a_word_is_cut_against_a_list_that_the_user_picks(running, sample_path, tmp_path):
    forms = "abit abite abitã pɔʁt pɔʁte pɔʁtã ʃãt ʃãte".split()
    (tmp_path / "sounds.txt").write_text("\r\n".join(forms), "utf-16")
    (tmp_path / "table.txt").write_text("abite\t12\n", "utf-8")
    async with running(sample_path) as user:
        await user.press("f6", "ctrl+o", *"table", "enter")
        assert "table.txt has several columns" in user.warnings
        user.app.clear_notifications()
        await user.press("ctrl+o", *"sounds", "enter", *"abite", "enter")
        # pɔʁte and ʃãte alternate alike, with nothing or with ã.
        assert "abit::e has v = f/n = 2/2" in user.sees and "pɔʁt::e  pɔʁt, pɔʁtã" in user.sees


async def test_meiles_words_are_listed_with_addresses_that_follow_the_scheme(running, sample_path):
    async with running(sample_path) as user:
        before = user.app.bench.view.version
        await user.press("f4", "ctrl+e")
        assert row_with(user, "›") == "│ › engerbant e·g··bant 9 ner ✗ englobant │"
        await user.press("right", "right", "right", "space")
        assert row_with(user, "›") == "│ › engerbant e·ge·bant 9 nr │"
        await user.press("ctrl+s", "ctrl+e")
        assert "French words" in user.sees and user.app.bench.view.version == before


async def test_a_typed_word_is_coded_bit_by_bit_and_no_page_is_empty(running, sample_path):
    async with running(sample_path) as user:
        await user.press("f8", *"Quai")
        bits = re.findall(r"[quai] +([01]{5}) +[□■]{5}", user.sees)
        assert len(set(bits)) == 4 and "quai takes 20 bits" in user.sees
        await user.press("ctrl+u", *"да")
        assert "00101 00001" in user.sees and "his own table" in " ".join(user.sees.split())
        await user.press("f2", *"Stahl", "f8", *["down"] * 8)
        assert "druck|erzeugnis or drucker|zeugnis" in user.sees
        await user.press("ctrl+l")
        assert "these are Reifler's" in user.sees and "wach|traum" in user.sees


async def test_the_tour_goes_both_ways_ends_with_an_invitation_and_leaves_nothing_behind(running):
    shown = [
        "vakwerkliggerbrug",
        "englobant",
        "Meile's 42 words",
        "W a c h t r a u m",
        "divers::ité",
        "housing",
        "plural genitive",
        "Hochland",
        "30 bits",
        "rostfreier Stahl is deprecated",
        "Type any compound",
    ]
    assert len(shown) == len(STOPS)
    async with running(None) as user:
        for key, texts in (("f12", shown), ("shift+f12", shown[-2::-1])):
            for text in texts:
                await user.press(key)
                assert text in user.sees.partition("Tour ")[0]
        await user.press("f12", "ctrl+f12")
        assert user.app.editor is None and "Tour" not in user.sees
        await user.press("f12", "f12", "f12")
        y, row = next(pair for pair in enumerate(user.sees.splitlines()) if "restart" in pair[1])
        await user.pilot.click(offset=(row.index("restart"), y))
        await user.settle()
        assert "Tour 1/" in user.sees
        copy = user.app.bench.path
    assert not copy.parent.exists()
