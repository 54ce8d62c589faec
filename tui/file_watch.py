"""Looking after the file while the application runs: what others write, and our own journal."""

import time
from functools import partial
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
#: Longer news goes into a box, not on the status line.
_LONGEST_STATUS = 78
_KEEP_KEY = "ctrl+k"
_TAKE_KEY = "ctrl+o"
_MERGE_KEY = "ctrl+r"


class FileWatch:
    """Follows what others write to the file, and folds the journal into it when saves pause.

    It asks the user what to do if the file has gone back to an older state, or git has stopped at
    it.
    """

    def __init__(self, app: App[Any], host: Host, keyboard: Keyboard) -> None:
        self._app = app
        self._host = host
        self._keyboard = keyboard
        self._version = host.bench.view.version
        #: When the lexicon last changed, or the file last failed to be rewritten.
        self._busy_at = time.monotonic()
        self._failure = ""
        #: Whether git has stopped at the file, and a merge has yet to be offered.
        self._unmerged = False
        self._asking = False

    def tick(self) -> None:
        """Show what has happened since the last tick, and look at the file in the background."""
        self._catch_up()
        if not self._host.jobs.is_running("file"):
            self._host.work("file", self._look, self._looked, failed=self._troubled, quiet=True)

    def _look(self) -> bool:
        """Read what others wrote and, if idle, fold. Returns whether the file is complete."""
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
        """Show that the file could not be brought up to date, and find out if git is why."""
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
            host.work("git", partial(sharing.is_unmerged, host.bench.path), checked, quiet=True)

    def _catch_up(self) -> None:
        """Show changes and news, and ask any question that is due."""
        host = self._host
        if host.bench.view.version != self._version:
            self._version = host.bench.view.version
            self._busy_at = time.monotonic()
            host.changed()
        for news in host.bench.news():
            if len(news) <= _LONGEST_STATUS:
                host.say(news)
            else:
                host.tell(news)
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
            if key == _TAKE_KEY:
                host.change(self._take_file, taken)
                return
            bench.keep_newer()
            self._asking = False
            self._fold_at_next_tick()
            host.say("Your newer work is kept, and goes back into the file.")

        answers = {_KEEP_KEY: "Keep my newer work", _TAKE_KEY: "Take the file as it is"}
        text = setback_text(bench.path.name, bench.setback)
        self._asking = True
        self._app.clear_notifications()
        self._app.push_screen(
            QuestionDialog("The file went back", text, answers, cancel=False), answered
        )

    def _fold_at_next_tick(self) -> None:
        self._busy_at = -IDLE_SECONDS

    def _take_file(self) -> None:
        try:
            self._host.bench.take_file()
        finally:
            self._asking = False

    def _offer_merge(self) -> None:
        host = self._host

        def merged(outcome: str) -> None:
            self._fold_at_next_tick()
            self._app.push_screen(Notice("Merged", line(outcome)))

        def answered(key: str | None) -> None:
            self._asking = False
            if key:
                host.change(partial(sharing.finish_merge, host.bench.path), merged)

        text = UNMERGED.format(name=host.bench.path.name)
        self._unmerged = False
        self._asking = True
        self._app.push_screen(
            QuestionDialog("git stopped", text, {_MERGE_KEY: "Merge both sides"}), answered
        )
