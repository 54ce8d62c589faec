"""Redraw the manual's pictures from the sample lexicon: `python -m docs.screenshots`."""

import asyncio
import os
import re
import tempfile
from contextlib import chdir
from pathlib import Path

from textual.pilot import Pilot

from sessions.sample import TRANSLATION, write_sample
from tests.bridges import write_texts
from tui.app import FichierApp

#: Each picture, and the keys that lead to it from the start.
PICTURES = {
    "editor": ["ctrl+n", "tab", *"Fachwerkbrücken", "shift+tab", *"acier engerbant"],
    "fiches": [*"subject:steel acier", "down", "shift+down"],
    "addresses": ["f4", "backspace", "ctrl+u", "enter", "ctrl+e"],
    "dissect": ["f5", "ctrl+e", "enter", "end"],
    "tree": [*'"truss bridge"', "ctrl+w", "right"],
    "prune": ["f7"],
    "texts": ["f9", "o", *str(TRANSLATION), "enter", "down"],
    "harvest": ["d", "o", *"texts/", "enter", "down"],
}


async def settle(app: FichierApp, pilot: Pilot[None]) -> None:
    await pilot.pause(0.1)
    while not (app.jobs.idle and app.keyboard.idle):
        await pilot.pause(0.1)


async def draw(name: str, keys: list[str]) -> None:
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        # The pictures must not show the name of whoever draws them.
        os.environ.update(FICHIER_HOME=folder, GIT_CONFIG_COUNT="1")
        os.environ.update(GIT_CONFIG_KEY_0="user.name", GIT_CONFIG_VALUE_0="Fichier")
        path = write_sample(Path(folder))
        if name == "harvest":
            # The sample has every term that its own texts have.
            write_texts(path.with_name("texts"))
            path = path.with_name("bridges.json")
        app = FichierApp(path)
        async with app.run_test(size=(80, 24)) as pilot:
            for key in keys:
                await settle(app, pilot)
                await pilot.press(key)
            for _ in range(3):
                await settle(app, pilot)
            # Without the web fonts, so that viewing a picture fetches nothing.
            picture = re.sub(r"@font-face \{.*?\}", "", app.export_screenshot(), flags=re.DOTALL)
            picture = re.sub(r"<!--.*?-->", "", picture).replace(
                "<svg ", '<svg xml:space="preserve" ', 1
            )
        app.finish()
    Path(__file__).with_name("images").joinpath(f"{name}.svg").write_text(picture, "utf-8")


if __name__ == "__main__":
    for name, keys in PICTURES.items():
        asyncio.run(draw(name, keys))
