"""Looking after the file while the application runs: what others write, and our own journal."""

import time
from typing import Any

from textual.app import App

from lexicon.errors import FichierError
from sessions.tasks import sharing
from tui.dialogs.questions import Notice, QuestionDialog
from tui.host import Host
from tui.runtime.keyboard import Keyboard
from tui.show.changes import UNMERGED, setback_text
from tui.show.style import line

#: The file is rewritten when saves have paused for so long, and as long after a failure.
IDLE_SECONDS = 5
#: A question that nobody asked for waits for such a pause, so as not to swallow typing.
PAUSE_SECONDS = 1.5
_LONGEST_STATUS = 78
_KEEP, _TAKE, _MERGE = "ctrl+k", "ctrl+o", "ctrl+r"


class FileWatch:
    def __init__(self, app: App[Any], host: Host, keyboard: Keyboard) -> None:
        self._app, self._host, self._keyboard = app, host, keyboard
        self._version = host.bench.view.version
        self._busy_at = time.monotonic()
        self._failure = ""
        self._unmerged = False
        self._asking = False

    def tick(self) -> None:
        self._catch_up()
        if not self._host.jobs.is_running("file"):
            self._host.work("file", self._look, self._looked, failed=self._troubled, quiet=True)

    def _look(self) -> bool:
        """Returns whether the file is complete."""
        bench = self._host.bench
        bench.refresh()
        idle = time.monotonic() - self._busy_at >= IDLE_SECONDS
        if not idle or bench.view.version != self._version:
            return False
        try:
            return bench.fold()
        except FichierError:
            self._busy_at = time.monotonic()
            raise

    def _looked(self, complete: bool) -> None:
        if complete and self._failure:
            self._failure = self._host.status.trouble = ""
            self._host.say("The file is complete again.")
        self._catch_up()

    def _troubled(self, message: str) -> None:
        host = self._host
        host.status.trouble = (
            "The file cannot be brought up to date yet. Your saves are in its journal."
        )
        host.status.announce()

        def checked(unmerged: bool) -> None:
            self._unmerged = unmerged and host.bench.writable
            if not self._unmerged:
                host.warn(message)

        if message != self._failure:
            self._failure = message
            host.work("git", lambda: sharing.is_unmerged(host.bench.path), checked, quiet=True)

    def _catch_up(self) -> None:
        host = self._host
        if host.bench.view.version != self._version:
            self._version = host.bench.view.version
            self._busy_at = time.monotonic()
            host.changed()
        for news in host.bench.news():
            (host.say if len(news) <= _LONGEST_STATUS else host.tell)(news)
        if not self._asking and self._keyboard.seconds_idle >= PAUSE_SECONDS:
            if self._unmerged:
                self._offer_merge()
            elif host.bench.setback:
                self._ask_about_setback()

    def _ask_about_setback(self) -> None:
        host, bench = self._host, self._host.bench
        assert bench.setback

        def taken(_: None) -> None:
            host.say("The file is taken as it is. ctrl+z brings your newer work back.")

        def answered(key: str | None) -> None:
            if key == _TAKE:
                host.change(self._take_file, taken)
                return
            bench.keep_newer()
            self._asking, self._busy_at = False, -IDLE_SECONDS
            host.say("Your newer work is kept, and goes back into the file.")

        answers = {_KEEP: "Keep my newer work", _TAKE: "Take the file as it is"}
        text = setback_text(bench.path.name, bench.setback)
        self._asking = True
        self._app.clear_notifications()
        self._app.push_screen(
            QuestionDialog("The file went back", text, answers, cancel=False), answered
        )

    def _take_file(self) -> None:
        try:
            self._host.bench.take_file()
        finally:
            self._asking = False

    def _offer_merge(self) -> None:
        host = self._host

        def merged(outcome: str) -> None:
            self._busy_at = -IDLE_SECONDS
            self._app.push_screen(Notice("Merged", line(outcome)))

        def answered(key: str | None) -> None:
            self._asking = False
            if key:
                host.change(lambda: sharing.finish_merge(host.bench.path), merged)

        text = UNMERGED.format(name=host.bench.path.name)
        self._unmerged, self._asking = False, True
        self._app.push_screen(
            QuestionDialog("git stopped", text, {_MERGE: "Merge both sides"}), answered
        )
