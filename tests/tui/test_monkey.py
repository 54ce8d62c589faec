"""Awkward text in every field, and seeded random keys, clicks and resizes on every screen."""

import asyncio
import csv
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
from sessions.browsing.changing import Tally
from sessions.texts.remembered import remember_texts
from sessions.workbench import Workbench
from tests.bridges import write_texts
from tests.support import AWKWARD, contents, stored

STEPS = int(os.environ.get("FICHIER_MONKEY_STEPS", 150))
SEEDS = range(*map(int, os.environ.get("FICHIER_MONKEY_SEEDS", "0 1").split()))
KEYS = [
    *"f1 f2 f2 f3 f4 f5 f6 f7 f8 f9 f10 f11 tab shift+tab enter enter escape escape escape".split(),
    *"space up down shift+down left right home end pagedown backspace".split(),
    *(f"ctrl+{letter}" for letter in "abcdefgjklnorstuvwxyz"),
    *"abcdefghijkmnorstuvw15[|é",
]
TEXTS = [
    *filter(str.strip, AWKWARD),
    "[bold]",
    "\u202eabc",
    "e\u0301\u0302",
    "\x9b2J",
    "Haustür" * 40,
    "englobant",
    "a\tb",
    "a\tb\rc\td",
    "subject:* ",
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


def follow(app, monkeypatch):
    """The fiches by id as the user was told they are, kept in a plain dictionary.

    An edit may change only the fiches that it names, and undo and redo go back to earlier copies.
    """
    bench = app.bench
    fiches, done, undone = contents(bench.view)[0], [], []
    apply = bench.apply

    def applying(edit):
        applied = apply(edit)
        if applied.step:
            done.append(dict(fiches))
            undone.clear()
        if isinstance(applied.result, Tally):
            changed = (example.after.id for example in applied.result.examples)
            fiches.update({key: bench.view[key] for key in changed})
        elif edit.label.startswith(("import", "unite", "undo", "accept")) or any(
            session in edit.label for session in ("pruning", "clean-up")
        ):
            fiches.clear()
            fiches.update(contents(bench.view)[0])
        elif isinstance(applied.result, Fiche):
            fiches[applied.result.id] = applied.result
        return applied

    def turning(turn, source, target):
        def turned():
            assert app.screen is not app.editor, "the editor undoes only its own typing"
            if source:
                target.append(dict(fiches))
                fiches.clear()
                fiches.update(source.pop())
            return turn()

        return turned

    monkeypatch.setattr(bench, "apply", applying)
    monkeypatch.setattr(bench, "undo", turning(bench.undo, done, undone))
    monkeypatch.setattr(bench, "redo", turning(bench.redo, undone, done))
    return fiches


@pytest.mark.long
@pytest.mark.parametrize("seed", SEEDS)
async def test_nothing_crashes_and_nothing_is_lost(running, path, seed, monkeypatch):
    chance = random.Random(seed)
    with Lexicon(path, write=True) as lexicon, lexicon.transaction("fill"):
        before = [lexicon.save(awkward_fiche(number, chance.choice)) for number in range(12)]
    with path.with_name("a.csv").open("w", encoding="utf-8", newline="") as file:
        rows = ([made.title("en"), made.title("de")] for made in before)
        csv.writer(file).writerows([["en", "de"], *rows])
    async with running(path) as user:
        app = user.app
        await user.press("f9", "o", "a", "full_stop", "c", "enter")
        assert "findings on" in user.sees
        remember_texts(app.bench, [path.with_name("a.csv"), write_texts(path.with_name("texts"))])
        if seed % 2:
            await user.press("j")
            assert "candidates" in user.sees
        expected = follow(app, monkeypatch)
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
                while not (app.keyboard.idle or app._exception):
                    await asyncio.sleep(0.001)
                assert not {"\x1b", "\x9b", "\u202e"} & set(user.sees)
        await user.settle()
        held = contents(app.bench.view)
        # Before anything is undone: an undo would hide a change that nobody asked for.
        assert held[0].keys() >= {fiche.id for fiche in before}
        assert held[0] == expected
        assert contents(stored(path)) == held
        while Workbench.undo(app.bench):
            pass
    assert list(Lexicon(path)) == before
