"""What a key may cost, counted and never timed, and the widgets that draw for themselves."""

from dataclasses import replace

import pytest
from rich.console import Console
from rich.text import Text
from textual import events
from textual.geometry import Region

from tests.support import fiche, written
from tui.show.runs import fit, lines_of


def post_keys(app, *keys):
    """All at once, as from a fast typist."""
    for key in keys:
        app.post_message(events.Key(key, key if len(key) == 1 else None))


def layouts_of(screen):
    layouts = []
    screen.screen_layout_refresh_signal.subscribe(screen, layouts.append, immediate=True)
    return layouts


async def test_letters_cause_no_layout_and_all_that_they_find_is_shown(running, path):
    many = [fiche(fr=f"arc {number}") for number in range(40)]
    async with running(written(path, *many, fiche(fr="pont", de="Brücke"))) as user:
        layouts = layouts_of(user.app.screen)
        post_keys(user.app, *"pont")
        await user.settle()
        assert "1 fiche of 41" in user.sees and "de  Brücke" in user.sees and not layouts

        post_keys(user.app, "ctrl+n", *"qu")
        await user.settle()
        layouts = layouts_of(user.app.screen)
        post_keys(user.app, "a")
        await user.settle()
        assert "✓ qua " in user.sees and not layouts

        post_keys(user.app, "i", "tab", *"Kai")
        await user.settle()
        assert [user.app.editor.draft.line(lang) for lang in ("fr", "de")] == ["quai", "Kai"]


async def test_the_list_scrolls_by_its_bar_and_a_long_card_by_its_keys(running, path):
    long = replace(fiche(fr="arc 00"), note="word " * 300 + "finis")
    many = [fiche(fr=f"arc {number:02}") for number in range(1, 60)]
    async with running(written(path, long, *many)) as user:
        assert "finis" not in user.sees
        user.app.screen.query_one("#card").focus()
        await user.press("end")
        assert "finis" in user.sees

        height = user.app.screen.query_one("#hits").size.height
        await user.pilot.mouse_down("#hits", (79, 0))
        await user.pilot.hover("#hits", (79, height - 1))
        await user.pilot.mouse_up("#hits", (79, height - 1))
        assert "arc 59" in user.sees and "╭─ arc 00" in user.sees and not user.app.mouse_captured


@pytest.mark.parametrize("text", ["pont", "Straßenbrücke", "橋梁の工事", "e\u0301te\u0301 chaud"])
def test_runs_are_cut_and_wrapped_as_rich_does_it(text):
    console = Console()
    for width in range(2, 15):
        cut = Text(text)
        cut.truncate(width, overflow="ellipsis", pad=True)
        assert "".join(part for part, _ in fit([(text, "")], width)) == cut.plain
        lines = ["".join(part for part, _ in runs) for runs in lines_of(Text(text), console, width)]
        assert lines == [part.plain for part in Text(text).wrap(console, width)]


async def test_the_editor_gets_its_splitters_ready_before_a_compound_is_typed(
    running, path, monkeypatch
):
    made = []
    monkeypatch.setattr("sessions.workbench.Splitter", lambda lang, *_: made.append(lang))
    async with running(written(path, fiche(fr="pont"))) as user:
        await user.press("ctrl+n")
    assert made == ["de", "nl"]


async def test_a_long_term_opens_with_its_cursor_in_view(running, path):
    long = "usine de potabilisation " * 3
    async with running(written(path, fiche(fr=long + "finale", de=long + "Ende"))) as user:
        await user.press("enter")
        assert "finale" in user.sees.splitlines()[2]
        await user.press("tab")
        assert "Ende" in user.sees.splitlines()[3] and "fr   usine" in user.sees


async def test_a_box_gives_the_lines_that_an_older_layout_still_asks_for(running, untidy):
    async with running(untidy) as user:
        card = user.app.screen.query_one("#card")
        width, height = card.region.size
        strips = card.render_lines(Region(0, 0, width, height + 2))
        assert [strip.cell_length for strip in strips] == [width] * (height + 2)
