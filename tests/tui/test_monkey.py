"""Awkward text in every field, and seeded random keys, clicks and resizes on every screen."""

import asyncio
import os
import random
from contextlib import suppress

import pytest
from textual import events
from textual.errors import NoWidget
from textual.pilot import OutOfBounds

from lexicon import Fiche, Property, Section, Term
from lexicon.languages import DEFAULT_LANGUAGES
from lexicon.store import Lexicon
from tests.support import AWKWARD

STEPS = int(os.environ.get("FICHIER_MONKEY_STEPS", 250))
SEEDS = range(*map(int, os.environ.get("FICHIER_MONKEY_SEEDS", "0 1").split()))
KEYS = [
    *"f1 f2 f2 f3 f4 f5 f6 f7 f8 tab shift+tab enter enter escape escape escape space".split(),
    *"up down left right home end pagedown backspace".split(),
    *(f"ctrl+{letter}" for letter in "defgklnorstyz"),
    *"abcdefgkmrstuvw5[|é",
]
TEXTS = [
    *filter(str.strip, AWKWARD),
    "[bold]",
    "\u202eabc",
    "e\u0301\u0302",
    "\x9b2J",
    "Haustür" * 40,
    "englobant",
]


def awkward_fiche(number, pick):
    def text():
        return f"{pick(TEXTS)} {pick(TEXTS)}"

    def extra():
        return (Property(text(), text()),)

    def section():
        term = Term(text(), "deprecated", text(), text(), text() * 50, text(), text(), "", extra())
        return Section((term,), text(), extra())

    languages = {lang: section() for lang in DEFAULT_LANGUAGES}
    return Fiche(f"{text()}{number}", languages, (text(),), text(), text(), extra())


@pytest.mark.long
@pytest.mark.parametrize("seed", SEEDS)
async def test_nothing_crashes_and_nothing_is_lost(running, path, seed):
    chance = random.Random(seed)
    with Lexicon(path, write=True) as lexicon, lexicon.transaction("fill"):
        before = [lexicon.save(awkward_fiche(number, chance.choice)) for number in range(12)]
    async with running(path) as user:
        app = user.app
        for step in range(STEPS):
            roll = chance.random()
            if roll < 0.02:
                await user.pilot.resize_terminal(chance.randint(30, 160), chance.randint(10, 50))
            elif roll < 0.06:
                spot = chance.randrange(app.size.width), chance.randrange(app.size.height)
                # The pilot itself refuses to click on a screen that is not laid out yet.
                with suppress(NoWidget, OutOfBounds):
                    await user.pilot.click(offset=spot)
            elif roll < 0.12 and app.focused:
                app.post_message(events.Paste(chance.choice(TEXTS)))
            else:
                key = chance.choice(KEYS)
                # Posted without waiting, so that keys also overtake the work that they start.
                app.post_message(events.Key(key, key if len(key) == 1 else None))
            if not step % 5:
                while not app.keyboard.idle:
                    await asyncio.sleep(0.001)
                assert not {"\x1b", "\x9b", "\u202e"} & set(user.sees)
        await user.settle()
        while app.bench.lexicon.undo():
            pass
    assert list(Lexicon(path)) == before
