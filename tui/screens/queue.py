"""What the two jobs under Prune share: a list of cases, decided by key and applied as one step."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from functools import partial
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
from sessions.workbench import Reverted
from tui.dialogs.exporting import ask_file_name
from tui.dialogs.questions import MarkdownNotice, WaryQuestionDialog
from tui.dialogs.reverted import tell_reverted
from tui.screens.filtered import FilteredScreen
from tui.widgets.choice import Choice
from tui.widgets.fields import Field
from tui.widgets.pane import Pane, set_title

T = TypeVar("T")

#: The two jobs of Prune.
JOBS = {"clean": "Clean up", "fit": "Fit a smaller memory"}


class QueueScreen(FilteredScreen, Generic[Case]):
    """Lists the open cases of a `Queue`, and takes verdicts on them."""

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
        #: Picks the case that the cursor goes to when the cases are next listed.
        self._wanted: Callable[[Case], bool] | None = None

    # For each job to say

    @property
    def record_lang(self) -> str:
        """The language that this job's applied sessions are filed under."""
        raise NotImplementedError

    def text_of(self, case: Case) -> str:
        """The text of a case that the filter looks in."""
        raise NotImplementedError

    def draw(self, case: Case, width: int, *, skipped: bool) -> Text:
        """A case as a row of the list."""
        raise NotImplementedError

    def show_state(self, *, filtered: bool) -> str:
        """Bring the titles up to date. Returns what an empty list says."""
        raise NotImplementedError

    # The list

    @property
    def current(self) -> Case | None:
        """The case under the cursor."""
        return self._listed[self._rows.cursor] if self._rows.cursor < len(self._listed) else None

    def controls(self, *more: Widget) -> Widget:
        """The line of controls, with `more` between the choices of job and of kind."""
        kinds = Choice("Kind", {"": "all kinds"}, id="kind")
        job = Choice("Job", JOBS, self.JOB, id="job")
        return Horizontal(job, *more, kinds, self._filter, classes="controls")

    @on(Choice.Changed, "#kind")
    @on(Field.Changed)
    def _narrow(self) -> None:
        self._rows.cursor = 0
        self.list_cases()

    def go_back(self) -> None:
        """Clear the filter or, if it is empty, show all kinds."""
        if not self._filter.value and self.choice("kind").value:
            self.choice("kind").choose("")
        super().go_back()

    def list_cases(self) -> None:
        """List the open cases that are of the chosen kind, and pass the filter."""
        queue = self._queue
        if not queue:
            return
        listed = queue.pending()
        counts = Counter(case.kind for case in listed)
        kind = self.choice("kind").value
        if kind:
            # It stays chosen when it runs out, or the next key would decide a case of another.
            counts.setdefault(kind, 0)
        kinds = {name: f"{self.KINDS[name]} {count:,}" for name, count in counts.items()}
        self.choice("kind").offer({"": "all kinds"} | kinds)
        typed = fold(self._filter.text.strip())
        if kind:
            listed = [case for case in listed if case.kind == kind]
        if typed:
            listed = [case for case in listed if typed in fold(self.text_of(case))]
        cursor = self._rows.cursor
        is_wanted = self._wanted
        if is_wanted:
            cursor = next((row for row, case in enumerate(listed) if is_wanted(case)), cursor)
        self._listed = listed
        self._wanted = None
        empty = self.show_state(filtered=bool(typed))
        if kind and not counts[kind]:
            empty = "Nothing of this kind is left. esc shows all kinds."

        def draw(row: int, width: int) -> Text:
            return self.draw(listed[row], width, skipped=queue.verdict(listed[row]) == SKIP)

        self._rows.show(len(listed), draw, cursor=cursor, empty=empty)

    def prepare(self, doing: str, make: Callable[[], Queue[Case]], *, keep: bool = False) -> None:
        """Make the queue off the screen's thread. With `keep`, it is then saved at once."""
        cursor = self._rows.cursor
        self._queue = None
        self._listed = []
        self._rows.say(doing)
        set_title(self._rows, JOBS[self.JOB])

        def ready(queue: Queue[Case]) -> None:
            self._queue = queue
            self._rows.cursor = cursor
            news = self.prepared(queue)
            if queue.lapsed:
                news = f"{counted(queue.lapsed, 'decision')} lapsed: the text has changed. {news}"
            self.follow_up(news, keep=keep)

        def stopped(message: str) -> None:
            self._rows.say(f"{message} ctrl+r starts anew.")

        self.work("queue", make, ready, failed=stopped, restart=True)

    def prepared(self, queue: Queue[Case]) -> str:
        """Take up a queue that is ready. Returns what to say about it."""
        decided = len(queue.decisions())
        return f"{counted(decided, 'decision')} from before, not yet applied." if decided else ""

    # Deciding

    def decide(self, cases: Sequence[Case], verdict: str, told: Callable[[int], str]) -> None:
        """Give one verdict on the cases. `told` makes the message from how many were open."""
        if self._queue and cases:
            self.follow_up(told(self._queue.decide(cases, verdict)))

    def action_undo(self) -> None:
        step = self._queue.undo() if self._queue else []
        if step:
            self._wanted = lambda case: case is step[0].case
            self.follow_up(f"Undone: {counted(len(step), 'decision')}.")
        else:
            self.host.say("No decision to undo. r reverts an applied session.")

    def follow_up(self, message: str, *, keep: bool = True) -> None:
        """After a change of the queue: say so, `keep` it on disk, and list its cases again."""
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
        """Ask whether to apply or revert the session, as `verb` says, and then make the change."""
        question = WaryQuestionDialog(f"{verb} the session?", text, {"ctrl+s": verb})
        self.host.ask(question, lambda _: self.host.change(make, then))

    def say_applied(self, _: object) -> None:
        """Say that the session is applied, and what can be done next."""
        self.host.say("Applied, as one step. w writes its report; r reverts it.")

    def action_revert(self) -> None:
        try:
            record = applied.last_session(self.bench.view, self.record_lang, standing=True)
        except FichierError as error:
            self.host.warn(str(error))
            return
        edit = applied.revert(self.record_lang)

        def revert() -> Reverted:
            return self.bench.apply(edit).result

        text = f"Take back {applied.described(record)}?"
        self.confirm("Revert", text, revert, partial(tell_reverted, self.host, "Reverted."))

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

            self.work("report", partial(write_text, self.bench, path, text), written)

        name = f"pruning-{self.record_lang}.md" if self.record_lang else "clean-up.md"
        ask_file_name(self.host, "Report", "Write it as Markdown to:", name, write)
