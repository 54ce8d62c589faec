"""What the two jobs under Prune share: a list of cases, decided by key and applied as one step."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Generic, TypeVar

from rich.text import Text
from textual import on
from textual.binding import Binding
from textual.containers import Horizontal
from textual.widget import Widget

from lexicon.errors import FichierError
from lexicon.text import counted, fold
from sessions.pruning import applied
from sessions.pruning.queue import SKIP, Case, Queue
from sessions.pruning.report import report
from sessions.tasks.exporting import write_text
from tui.dialogs.exporting import ask_file_name
from tui.dialogs.questions import MarkdownNotice, WaryQuestionDialog
from tui.dialogs.reverted import tell_reverted
from tui.screens.filtered import FilteredScreen
from tui.widgets.choice import Choice
from tui.widgets.fields import Field
from tui.widgets.pane import Pane, set_title

T = TypeVar("T")

JOBS = {"clean": "Clean up", "fit": "Fit a smaller memory"}


class QueueScreen(FilteredScreen, Generic[Case]):
    #: The kinds of case, each with its name on the screen.
    KINDS: Mapping[str, str] = {}
    BINDINGS = [
        Binding("w", "report", "Write the report of the last applied session", show=False),
        Binding("r", "revert", "Revert the last applied session", show=False),
    ]

    def __init__(self) -> None:
        super().__init__()
        self._evidence = Pane("", id="evidence", classes="major")
        #: None while it is being prepared.
        self._queue: Queue[Case] | None = None
        self._listed: list[Case] = []
        self._wanted: Callable[[Case], bool] | None = None

    # For each job to say

    @property
    def record_lang(self) -> str:
        """What its applied sessions are filed under."""
        raise NotImplementedError

    def text_of(self, case: Case) -> str:
        """What the filter looks in."""
        raise NotImplementedError

    def draw(self, case: Case, width: int, *, skipped: bool) -> Text:
        raise NotImplementedError

    def show_state(self, *, filtered: bool) -> str:
        """Bring the titles up to date. Returns what an empty list says."""
        raise NotImplementedError

    # The list

    @property
    def current(self) -> Case | None:
        return self._listed[self._rows.cursor] if self._rows.cursor < len(self._listed) else None

    def controls(self, *more: Widget) -> Widget:
        kinds = Choice("Kind", {"": "all kinds"}, id="kind")
        job = Choice("Job", JOBS, self.JOB, id="job")
        return Horizontal(job, *more, kinds, self._filter, classes="controls")

    @on(Choice.Changed, "#kind")
    @on(Field.Changed)
    def _narrow(self) -> None:
        self._rows.cursor = 0
        self.list_cases()

    def list_cases(self) -> None:
        if not (queue := self._queue):
            return
        listed = queue.pending()
        counts = Counter(case.kind for case in listed)
        kinds = {kind: f"{self.KINDS[kind]} {count:,}" for kind, count in counts.items()}
        self.choice("kind").offer({"": "all kinds"} | kinds)
        kind, typed = self.choice("kind").value, fold(self._filter.text.strip())
        if kind:
            listed = [case for case in listed if case.kind == kind]
        if typed:
            listed = [case for case in listed if typed in fold(self.text_of(case))]
        cursor = self._rows.cursor
        if is_wanted := self._wanted:
            cursor = next((row for row, case in enumerate(listed) if is_wanted(case)), cursor)
        self._listed, self._wanted = listed, None
        empty = self.show_state(filtered=bool(typed))

        def draw(row: int, width: int) -> Text:
            return self.draw(listed[row], width, skipped=queue.verdict(listed[row]) == SKIP)

        self._rows.show(len(listed), draw, cursor=cursor, empty=empty)

    def prepare(self, doing: str, make: Callable[[], Queue[Case]], *, keep: bool = False) -> None:
        """Make the queue off the screen's thread. With `keep`, it is then saved at once."""
        cursor, self._queue, self._listed = self._rows.cursor, None, []
        self._rows.say(doing)
        set_title(self._rows, JOBS[self.JOB])

        def ready(queue: Queue[Case]) -> None:
            self._queue, self._rows.cursor = queue, cursor
            news = self.prepared(queue)
            if queue.lapsed:
                news = f"{counted(queue.lapsed, 'decision')} lapsed: the text has changed. {news}"
            self.after(news, keep=keep)

        def stopped(message: str) -> None:
            self._rows.say(f"{message} ctrl+r starts anew.")

        self.work("queue", make, ready, failed=stopped, restart=True)

    def prepared(self, queue: Queue[Case]) -> str:
        """What to say when a queue is ready."""
        decided = len(queue.decisions())
        return f"{counted(decided, 'decision')} from before, not yet applied." if decided else ""

    # Deciding

    def decide(self, cases: Sequence[Case], verdict: str, told: Callable[[int], str]) -> None:
        if self._queue and cases:
            self.after(told(self._queue.decide(cases, verdict)))

    def action_undo(self) -> None:
        if self._queue and (step := self._queue.undo()):
            self._wanted = lambda case: case is step[0].case
            self.after(f"Undone: {counted(len(step), 'decision')}.")
        else:
            self.host.say("No decision to undo. r reverts an applied session.")

    def after(self, message: str, *, keep: bool = True) -> None:
        assert self._queue
        if message:
            self.host.say(message)
        # A second, read-only window must not overwrite the session of the first.
        if keep and self.bench.writable:
            self.host.work("keep the session", self._queue.keep_on_disk, hold=True)
        self.list_cases()

    # Applied sessions

    def confirm(
        self, verb: str, text: str, make: Callable[[], T], then: Callable[[T], object]
    ) -> None:
        question = WaryQuestionDialog(f"{verb} the session?", text, {"ctrl+s": verb})
        self.host.ask(question, lambda _: self.host.change(make, then))

    def say_applied(self, _: object) -> None:
        self.host.say("Applied, as one step. w writes its report; r reverts it.")

    def action_revert(self) -> None:
        try:
            record = applied.last_session(self.bench.view, self.record_lang, standing=True)
        except FichierError as error:
            self.host.warn(str(error))
            return
        revert = applied.revert(self.record_lang)
        self.confirm(
            "Revert",
            f"Take back {applied.described(record)}?",
            lambda: self.bench.apply(revert).result,
            lambda reverted: tell_reverted(self.host, "Reverted.", reverted),
        )

    def action_report(self) -> None:
        try:
            text = report(applied.last_session(self.bench.view, self.record_lang, standing=False))
        except FichierError as error:
            self.host.warn(str(error))
            return

        def write(path: Path) -> None:
            def written(_: None) -> None:
                self.app.push_screen(MarkdownNotice(f"Written to {path}", text))
                self.host.say(f"Wrote {path.absolute()}.")

            self.work("report", lambda: write_text(self.bench, path, text), written)

        name = f"pruning-{self.record_lang}.md" if self.record_lang else "clean-up.md"
        ask_file_name(self.host, "Report", "Write it as Markdown to:", name, write)
