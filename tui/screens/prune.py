"""F7: clean up, one finding at a time. The other job, fitting a memory, opens from here."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Container

from lexicon.query import without_language, written
from lexicon.review.finding import Fault, Finding, quoted
from lexicon.text import counted, shortened
from sessions.pruning.applied import CLEAN_UP
from sessions.pruning.cleanup import CleanUp, can_decide
from sessions.pruning.queue import KEEP, MEND, SKIP, Queue
from sessions.pruning.unused import Usage, forget_unused, survey_use
from tui.dialogs.menu import Menu
from tui.dialogs.picker import FilePicker
from tui.dialogs.questions import QuestionDialog
from tui.dialogs.unite import start_uniting
from tui.screens.fit import FitScreen
from tui.screens.queue import QueueScreen
from tui.show import findings as show
from tui.spot import Spot
from tui.status import LONGEST_QUOTE
from tui.widgets.pane import set_title

#: The most fiches of one finding that are offered to be opened or united.
_MOST_OFFERED = 50
#: The filter looks in the ids of so many of a finding's fiches.
_IDS_FILTERED = 2
#: How each verdict is reported.
_PAST = {MEND: "To be mended", KEEP: "Right as it is", SKIP: "Skipped"}
_NOTHING_LEFT = "Nothing is left to look at. j goes to the other job: fitting a smaller memory."


class PruneScreen(QueueScreen[Finding]):
    """The queue of findings on the whole lexicon, each to be mended, kept or skipped."""

    ABOUT = """Cleaning up: doublettes, misspellings, and terms that depart from the lexicon's own
        house style, the most certain and most harmful first. You can stop and resume at any time.
        Nothing changes until you apply, and that is one step, which can be reverted. What you say
        is right is then remembered in the lexicon, for colleagues too, until its text changes."""
    ACTIONS = {"Forget which fiches were unused": "forget_unused"}
    JOB = "clean"
    KINDS = {str(kind): name for kind, name in show.NAMES.items()}
    BINDINGS = [
        Binding("m", f"decide('{MEND}')", "Mend", tooltip="Make the correction that is shown"),
        Binding("k", f"decide('{KEEP}')", "It's right", tooltip="It is right: keep it as it is"),
        Binding("enter", "open", "Open", tooltip="Open the fiche"),
        Binding("g", "group", "Whole kind", tooltip="Decide all the findings of this kind at once"),
        Binding("u,ctrl+z", "undo", "Undo", tooltip="Undo the last decision"),
        Binding("a", "apply", "Apply", tooltip="Apply the decisions to the lexicon"),
        Binding("s", f"decide('{SKIP}')", "Skip", tooltip="Skip it for now"),
        Binding("t", "unused", "Find the fiches that are unused in your texts", show=False),
        Binding("j", "other_job", "Fit a smaller memory", show=False),
        Binding("ctrl+r", "anew", "Check the whole lexicon anew", show=False),
    ]

    def __init__(self) -> None:
        super().__init__()
        #: The latest session, also while the next is being prepared from it.
        self._session: CleanUp | None = None
        #: The word that the user came with from another screen.
        self._brought: Spot | None = None
        #: What the search for unused fiches came to, to be said once they are listed.
        self._surveyed = ""

    @property
    def record_lang(self) -> str:
        return CLEAN_UP

    def body(self) -> ComposeResult:
        yield self.controls()
        yield Container(self._rows, self._evidence, classes="body")

    def reload(self) -> None:
        doing = "Looking for doublettes, misspellings and breaks with the house style…"
        self.prepare(doing, partial(CleanUp, self.bench, self._session))

    def action_anew(self) -> None:
        self._session = None
        self.reload()

    def action_unused(self) -> None:
        def surveyed(usage: Usage) -> None:
            if usage.remarks:
                self.host.tell("\n".join(usage.remarks))
            self._surveyed = usage.summary
            self.choice("kind").set(Fault.UNUSED)
            self._filter.set_text("")
            self._rows.cursor = 0
            self.reload()

        def picked(path: Path) -> None:
            self.work("unused", partial(survey_use, self.bench, path), surveyed)

        self.host.ask(FilePicker("Your texts: a folder or a file", folders=True), picked)

    def action_forget_unused(self) -> None:
        self.work("unused", partial(forget_unused, self.bench), lambda _: self.reload())

    def prepared(self, queue: Queue[Finding]) -> str:
        assert isinstance(queue, CleanUp)
        earlier, self._session = self._session, queue
        surveyed, self._surveyed = self._surveyed, ""
        if earlier or surveyed:
            return surveyed
        unused = sum(finding.kind is Fault.UNUSED for finding in queue.pending())
        news = super().prepared(queue) or self._about_brought(queue)
        if unused and not news:
            return f"Unused in your texts: {counted(unused, 'fiche')}. Kind lists them alone."
        return news

    def text_of(self, case: Finding) -> str:
        return f"{case.message} {case.term} {' '.join(case.ids[:_IDS_FILTERED])}"

    def draw(self, case: Finding, width: int, *, skipped: bool) -> Text:
        assert self._session
        return show.row(case, self._session.heading, width, skipped=skipped)

    def show_state(self, *, filtered: bool) -> str:
        assert self._session
        decided = len(self._session.decisions())
        title = counted(len(self._listed), "finding")
        waiting = f" · {counted(decided, 'decision')} to apply" if decided else ""
        set_title(self._rows, title + waiting, "t: unused in your texts · j: fit a smaller memory")
        if filtered:
            return "No finding matches the filter. esc clears it."
        if not self._session.fiche_count:
            return "There is nothing to clean up in an empty lexicon. ctrl+n enters a fiche."
        return "Everything is decided. a applies it to the lexicon." if decided else _NOTHING_LEFT

    def spot(self, destination: str) -> Spot | None:
        finding = self.current
        if not (self._session and finding and finding.ids):
            return None
        lang = finding.lang or self.bench.view.shown_languages()[0]
        return Spot.in_term(lang, finding.term or self._session.heading(finding.ids[0]).title(lang))

    def receive(self, spot: Spot) -> None:
        """Say whether the word has findings.

        The cursor stays where the work is, as the word may only have been in the way.
        """
        self._brought = spot
        news = self._about_brought(self._queue) if self._queue else ""
        if news:
            self.host.say(news)

    def _about_brought(self, queue: Queue[Finding]) -> str:
        """A message on the findings of the term that the user came with, if it has any."""
        term = (self._brought.phrase or self._brought.word) if self._brought else ""
        if not term:
            return ""
        count = sum(quoted(term) in finding.message for finding in queue.pending())
        told = f"The term you came from, {quoted(term)}, has {counted(count, 'finding')}."
        return told if count else ""

    def on_row_list_moved(self) -> None:
        finding = self.current
        if not (self._session and finding):
            set_title(self._evidence, "")
            self._evidence.say("What is wrong, and its correction, are shown here.")
            return
        view = self.bench.view
        set_title(self._evidence, show.title(finding))
        self._evidence.show(show.evidence(finding, view, self._session.heading))

    async def on_row_list_chosen(self) -> None:
        await self.action_open()

    def action_decide(self, verdict: str) -> None:
        finding = self.current
        if not finding:
            return
        if can_decide(finding, verdict):
            self._decide([finding], verdict)
        elif verdict == MEND:
            self.host.say("This needs your own correction. enter goes there.")
        else:
            self.host.say("A conflict stays until one side is chosen. enter goes to it.")

    def action_group(self) -> None:
        """Decide all the listed findings of this kind. The sure ones can be mended alone."""
        finding = self.current
        if not finding:
            return
        group = [other for other in self._listed if other.kind is finding.kind]
        mendable = [other for other in group if can_decide(other, MEND)]
        sure = [other for other in mendable if other.is_sure]
        verb = "Retire" if finding.kind is Fault.UNUSED else "Mend"
        has_doubtful = len(sure) < len(mendable)
        answers = {}
        if sure:
            answers["m"] = f"{verb} {len(sure):,}" + (" sure" if has_doubtful else "")
        if has_doubtful:
            answers["e"] = f"{verb} all {len(mendable):,}"
        if can_decide(finding, KEEP):
            answers["k"] = "All are right"
        # There is room for three answers.
        if not (sure and has_doubtful):
            answers["s"] = "Skip all"

        def answered(key: str) -> None:
            verdicts = {"m": MEND, "e": MEND, "k": KEEP, "s": SKIP}
            findings = sure if key == "m" else group
            self._decide(findings, verdicts[key])

        title = f"The whole kind: {show.NAMES[finding.kind]}"
        question = QuestionDialog(title, show.group_text(group, mendable), answers)
        self.host.ask(question, answered)

    async def action_open(self) -> None:
        """Go to where the finding can be corrected: the list of fiches, or the editor."""
        finding = self.current
        if not finding:
            return
        query = _query_for(finding)
        if query:
            await self.host.go("fiches", Spot("", query))
        elif not finding.ids:
            self.host.say("Set it again, under Rulings or Addresses, to settle the conflict.")
        elif len(finding.ids) == 1:
            await self.host.edit(self.bench.view.get(finding.ids[0]))
        else:
            self._offer_fiches(finding)

    def action_apply(self) -> None:
        session = self._session
        if not (session and self._queue and self.host.may_write()):
            return
        decisions = session.decisions()
        if decisions:
            text = f"{show.consequences(decisions)}. It is one step, and can be reverted whole."
            self.confirm("Apply", text, session.apply, self.say_applied)
        else:
            self.host.say("Nothing is decided yet. m mends a finding; k says that it is right.")

    def action_other_job(self) -> None:
        if not self._queue:
            self.cancel_work("queue")
            self.reload_when_shown()
        self.app.push_screen(FitScreen(self._brought))

    def action_fit(self) -> None:
        """Turn to fitting a memory. It is for the tour, which may find either job in view."""
        self.action_other_job()

    def catch_up(self) -> None:
        """Reload if need be, but not while the other job lies over this one."""
        if not any(isinstance(screen, FitScreen) for screen in self.app.screen_stack):
            super().catch_up()

    def _decide(self, findings: Sequence[Finding], verdict: str) -> None:
        def told(count: int) -> str:
            what = show.name(findings[0]) if len(findings) == 1 else counted(count, "finding")
            past = _PAST[verdict]
            if verdict == MEND and findings[0].kind is Fault.UNUSED:
                past = "To be retired"
            return f"{past}: {shortened(what, LONGEST_QUOTE)}. u undoes it."

        self.decide(findings, verdict, told)

    def _offer_fiches(self, finding: Finding) -> None:
        ids = finding.ids[:_MOST_OFFERED]
        fiches = list(filter(None, map(self.bench.view.get, ids)))
        labels = [
            f"{fiche.id}  {' · '.join(map(fiche.title, fiche.languages))}" for fiche in fiches
        ]

        async def chosen(place: int) -> None:
            if place < len(fiches):
                await self.host.edit(fiches[place])
            else:
                start_uniting(self.host, ids, lambda: None)

        self.host.ask(Menu("Open", [*labels, "Unite them now, choosing what is kept…"]), chosen)


def _query_for(finding: Finding) -> str:
    """The query for a finding that is best seen in the list of fiches. For any other, ""."""
    if finding.kind is Fault.MISSING_LANGUAGE:
        return without_language(finding.lang)
    if finding.kind is Fault.NO_SUBJECT:
        return "missing:subject"
    if finding.kind is Fault.NO_DEFINITION:
        return f"missing:definition:{finding.lang}"
    if finding.kind is Fault.SUBJECT_VARIANT:
        return written("subject", finding.wrong)
    if finding.kind is Fault.CONFLICT and finding.ids:
        return written("id", finding.ids[0])
    return ""
