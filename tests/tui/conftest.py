import asyncio
import json
from contextlib import asynccontextmanager
from types import SimpleNamespace

import pytest

from sessions.sample import TRANSLATION
from tests.bridges import write_texts
from tests.support import fiche, linked, written
from tui.app import FichierApp
from tui.cli import main
from tui.runtime.crash import log_crash


class User:
    """The pilot, waiting after each step for the work that it set off."""

    def __init__(self, app, pilot, crashes):
        self.app, self.pilot = app, pilot
        #: Unexpected errors in the background. A test that expects one takes it out.
        self.crashes = crashes

    async def wait_for_file(self):
        """Let the application look after its file, twice: to notice, and to act."""
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr("tui.file_watch.IDLE_SECONDS", 0)
            patch.setattr("tui.file_watch.PAUSE_SECONDS", 0)
            for _ in range(2):
                self.app.file_watch.tick()
                await self.settle()

    async def settle(self):
        calm = 0
        while calm < 2:
            assert not self.app._exception, "the application has crashed"
            await self.pilot.pause()
            calm = calm + 1 if self.app.jobs.idle and self.app.keyboard.idle else 0
            await asyncio.sleep(0 if calm else 0.01)

    async def until_seen(self, text):
        """For what is shown while work goes on, which `settle` would wait out."""
        async with asyncio.timeout(30):
            while text not in self.sees:
                await self.pilot.pause(0.02)

    async def press(self, *keys):
        for key in keys:
            await self.pilot.press(key)
            await self.settle()

    async def type(self, text):
        self.app.focused.insert_text_at_cursor(text)
        await self.settle()

    @property
    def sees(self):
        strips = self.app.screen._compositor.render_strips()
        return "\n".join(strip.text for strip in strips)

    @property
    def warnings(self):
        return " ".join(note.message for note in self.app._notifications)


@pytest.fixture(autouse=True)
def clipboard(monkeypatch):
    """In place of the system's: every text that was copied."""
    copied = []
    monkeypatch.setattr("pyperclip.copy", copied.append)
    monkeypatch.setattr("pyperclip.paste", lambda: copied[-1] if copied else "")
    return copied


@pytest.fixture
def running(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    # No test should sit through the pauses that wait for more typing.
    monkeypatch.setattr("tui.screens.base.LULL_SECONDS", 0)
    monkeypatch.setattr("tui.screens.fiche_list._HESITATION_SECONDS", 0)
    monkeypatch.setattr("tui.screens.fiche_list._FORMS_SECONDS", 0)
    monkeypatch.setattr("tui.screens.editor.KEEP_SECONDS", 0)
    monkeypatch.setattr("tui.screens.suggesting._PAUSE_SECONDS", 0)
    crashes = []
    monkeypatch.setattr(
        "tui.runtime.failures.log_crash", lambda e: crashes.append(e) or log_crash(e)
    )

    @asynccontextmanager
    async def running(path, size=(80, 24)):
        app = FichierApp(path)
        try:
            async with app.run_test(size=size) as pilot:
                user = User(app, pilot, crashes)
                await user.settle()
                yield user
        finally:
            app.finish()
        if crashes:
            raise crashes[0]

    return running


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """Run a command in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        code = main([str(argument) for argument in arguments])
        out, err = capsys.readouterr()
        records = [json.loads(line) for line in out.splitlines() if line.startswith("{")]
        return SimpleNamespace(code=code, out=out, err=err, records=records)

    return run


@pytest.fixture
def texts(tmp_path):
    return write_texts(tmp_path / "texts")


@pytest.fixture
def untidy(path):
    return written(
        path,
        fiche("a", fr="pont mobile", de="Klappbrücke", en="drawbridge"),
        fiche("b", fr="ponts mobiles", de="Klappbrücke", en="bascule bridge"),
        fiche("c", fr="mur en beton", de="Betonwand", en="concrete wall"),
        fiche("d", fr="[b]poutre[/b] en beton", de="Betonbalken"),
    )


@pytest.fixture
def translation(tmp_path):
    path = tmp_path / "manual.csv"
    path.write_bytes(TRANSLATION.read_bytes())
    return path


@pytest.fixture
def linked_bridges(path):
    return written(
        path,
        fiche("1", fr="ouvrage [b]"),
        linked(fiche("2", fr="pont", en="bridge"), "1"),
        linked(fiche("3", fr="pont en arc"), "2"),
        fiche("4", fr="pile", en="pier"),
    )
