"""F7: decide on proposals, with the saving in view."""

from collections.abc import Callable
from typing import TypeVar

from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Container, Horizontal

from lexicon.errors import FichierError
from lexicon.languages import language_name
from lexicon.text import counted, fold, shortened
from sessions.exporting import write_text
from sessions.pruning import applied
from sessions.pruning.proposals import KINDS, Proposal
from sessions.pruning.session import DROP, KEEP, SKIP, Session, saved_budget
from tui.dialogs.budget import ask_budget
from tui.dialogs.exporting import unless_it_exists
from tui.dialogs.picker import typed_path
from tui.dialogs.questions import MarkdownNotice, Prompt, Question
from tui.dialogs.reverted import tell_reverted
from tui.screens.base import WorkScreen
from tui.show.pruning import consequences, evidence_view, totals_view
from tui.show.style import hint, line
from tui.spot import Spot
from tui.widgets.choice import Choice, language_choice
from tui.widgets.fields import Field
from tui.widgets.pane import Pane, set_title
from tui.widgets.rows import STEERING, RowList

T = TypeVar("T")

_PAST = {KEEP: "Kept", DROP: "To be dropped or merged", SKIP: "Skipped"}
_NOTHING_LEFT = (
    "Nothing is left to decide. a applies the decisions; b sets a budget, such as 24 bits; "
    "c checks the lexicon for faults."
)


class PruneScreen(WorkScreen):
    ABOUT = """A memory need not hold everything. Meile leaves a rare word without an address
        rather than lengthen all the others; Reifler drops a compound whose translation follows
        from its parts; Wall passes through words that are alike in every language. Nothing
        changes until you apply, you can stop and resume at any time, and an applied session can
        be reverted whole."""
    AUTO_FOCUS = "#proposals"
    BINDINGS = [
        *STEERING,
        Binding("k", f"decide('{KEEP}')", "Keep", tooltip="Keep it, and do not propose it again"),
        Binding("d", f"decide('{DROP}')", "Drop/merge", tooltip="Drop it, or merge the duplicates"),
        Binding("s", f"decide('{SKIP}')", "Skip", tooltip="Skip it for now"),
        Binding("u,ctrl+z", "undo", "Undo", tooltip="Undo the last decision"),
        Binding("g", "group", "Group", tooltip="Decide all the proposals in view at once"),
        Binding("b", "budget", "Budget", tooltip="Set a budget in bits"),
        Binding("a", "apply", "Apply", tooltip="Apply the decisions to the lexicon"),
        Binding("c", "app.check", "Check", tooltip="Check the lexicon for faults"),
        Binding("w", "report", "Write the report of the last applied session", show=False),
        Binding("r", "revert", "Revert the last applied session", show=False),
    ]

    def __init__(self) -> None:
        super().__init__()
        self._filter = Field(placeholder="Filter", id="filter")
        self._totals = Pane("Totals", id="totals", classes="fit", focusable=False)
        self._rows = RowList("Proposals", id="proposals")
        self._evidence = Pane("Evidence", id="evidence")
        self._session: Session | None = None
        self._listed: list[Proposal] = []
        self._wanted = ""

    def body(self) -> ComposeResult:
        kinds = Choice("Kind", {"": "all kinds"} | {kind: kind for kind in KINDS}, id="kind")
        yield Horizontal(self._filter, kinds, language_choice(self.bench.view), classes="controls")
        yield self._totals
        yield Container(self._rows, self._evidence, classes="body")

    @on(Choice.Changed, "#language")
    def reload(self) -> None:
        self._start(saved_budget(self.bench, self.lang))

    def spot(self, destination: str) -> Spot | None:
        return (
            Spot.in_term(self.lang, self._listed[self._rows.cursor].title) if self._listed else None
        )

    def receive(self, spot: Spot) -> None:
        self._wanted = fold(spot.word)
        if spot.lang == self.lang and self._session:
            self._list()
        elif not (self._session and self._session.decisions()):
            self.choice("language").set(spot.lang)
            self.reload()

    def go_back(self) -> None:
        self._rows.focus()

    def on_input_submitted(self) -> None:
        self._rows.focus()

    async def on_row_list_chosen(self) -> None:
        if self._listed and (ids := self._listed[self._rows.cursor].ids):
            await self.host.edit(self.bench.view.get(ids[-1]))
        else:
            await self.host.go("fiches", self.spot("fiches"))

    def on_row_list_moved(self) -> None:
        if not self._listed:
            self._evidence.say("The evidence for a proposal is shown here.")
            return
        proposal, view = self._listed[self._rows.cursor], self.bench.view
        fiches = list(filter(None, map(view.get, proposal.ids)))
        self._evidence.show(evidence_view(proposal, fiches, view.shown_languages()))

    def action_steer(self, action: str, by: int) -> None:
        self._rows.steer(action, by)

    def action_decide(self, verdict: str) -> None:
        self._decide(self._listed[self._rows.cursor :][:1], verdict)

    def action_group(self) -> None:
        listed, verdicts = self._listed, {"d": DROP, "k": KEEP}
        text = f"Dropping all that is in view means: {consequences(listed)}. u undoes it."
        question = Question("The whole group", text, {"d": "Drop or merge all", "k": "Keep all"})
        self.host.ask(question, lambda key: self._decide(listed, verdicts[key]))

    def action_undo(self) -> None:
        if self._session and (step := self._session.undo()):
            self._wanted = fold(step[0].proposal.title)
            self._after(f"Undone: {counted(len(step), 'decision')}.")
        else:
            self.host.say("No decision to undo. r reverts an applied session.")

    def action_budget(self) -> None:
        ask_budget(
            self.host,
            self._session.budget if self._session else None,
            lambda bits: self._start(bits, keep=True),
        )

    def action_apply(self) -> None:
        if (session := self._session) and self.host.may_write():
            decided = counted(len(session.decisions()), "decision")
            taken = [its.proposal for its in session.decisions() if its.verdict == DROP]
            text = f"Apply {decided}: {consequences(taken)}? It can be reverted whole."
            if session.budget and (left := sum(bool(p.word) for p in session.pending())):
                undecided = counted(left, "undecided word")
                text += f" The budget's scheme is adopted, and {undecided} will collide under it."
            done = "Applied. w writes its report; r reverts it."
            self._confirm("Apply", text, session.apply, lambda _: self.host.say(done))

    def action_revert(self) -> None:
        revert, name = applied.revert(self.lang), language_name(self.lang)
        self._confirm(
            "Revert",
            f"Take back the last session for {name}? What you kept stays kept.",
            lambda: self.bench.apply(revert).result,
            lambda reverted: tell_reverted(self.host, "Reverted.", reverted),
        )

    def action_report(self) -> None:
        try:
            report = applied.report(
                applied.last_session(self.bench.view, self.lang, standing=False)
            )
        except FichierError as error:
            self.host.warn(str(error))
            return

        def named(name: str) -> None:
            path = typed_path(name)

            def written(_: None) -> None:
                self.app.push_screen(MarkdownNotice(f"Written to {path}", report))
                self.host.say(f"Wrote {path.absolute()}.")

            def write() -> None:
                self.work("report", lambda: write_text(self.bench, path, report), written)

            if name:
                unless_it_exists(self.host, path, write)

        self.host.ask(
            Prompt("Report", "Write it as Markdown to:", f"pruning-{self.lang}.md"), named
        )

    def _confirm(
        self, verb: str, text: str, make: Callable[[], T], then: Callable[[T], object]
    ) -> None:
        question = Question(f"{verb} the session?", text, {verb[0].lower(): verb})
        self.host.ask(question, lambda _: self.host.change(make, then))

    def _start(self, budget: int | None, *, keep: bool = False) -> None:
        bench, lang = self.bench, self.lang
        self._session, self._listed = None, []
        self._rows.say("Looking for what the lexicon could do without…")
        self._totals.say("The totals will move with each decision.\n\n")

        def started(session: Session) -> None:
            self._session = session
            lapsed = (
                f"{counted(session.lapsed, 'decision')} lapsed: the lexicon or budget changed. "
                * bool(session.lapsed)
            )
            resumed = f"Resumed with {counted(len(session.decisions()), 'decision')}." * bool(
                session.decisions()
            )
            self._after(lapsed + resumed * (not keep), keep=keep)

        def stopped(message: str) -> None:
            self._rows.say(f"{message} Choose the language or the budget again to start anew.")

        self.work(
            "session", lambda: Session(bench, lang, budget), started, failed=stopped, restart=True
        )

    def _decide(self, proposals: list[Proposal], verdict: str) -> None:
        if self._session and proposals:
            count = self._session.decide(proposals, verdict)
            what = (
                shortened(proposals[0].title, 40)
                if len(proposals) == 1
                else counted(count, "proposal")
            )
            self._after(f"{_PAST[verdict]}: {what}.")

    def _after(self, message: str, *, keep: bool = True) -> None:
        assert self._session
        session = self._session
        if message:
            self.host.say(message)
        # A second, read-only window must not overwrite the session of the first.
        if keep and self.bench.writable:
            self.host.work("keep the session", session.keep_on_disk, hold=True)
        budget = f"best scheme within {session.budget} bits" if session.budget else "no budget"
        standing = "w report · r revert" * bool(
            applied.applied_sessions(self.bench.view, self.lang)
        )
        set_title(
            self._totals,
            f"Totals · {budget} · {counted(len(session.decisions()), 'decision')}",
            standing,
        )
        self._totals.show(totals_view(session.before, session.totals()))
        self._list()

    @on(Field.Changed)
    @on(Choice.Changed, "#kind")
    def _list(self) -> None:
        if not (session := self._session):
            return
        kind, typed = self.choice("kind").value, fold(self._filter.text.strip())
        listed = [
            p
            for p in session.pending()
            if kind in ("", p.kind) and (not typed or typed in fold(p.title + p.why))
        ]
        wanted = (n for n, p in enumerate(listed) if self._wanted in fold(p.title))
        cursor = next(wanted, self._rows.cursor) if self._wanted else self._rows.cursor

        def draw(row: int, width: int) -> Text:
            its = listed[row]
            title = line(
                shortened(its.title, 100), hint(" (skipped)" * (session.verdict(its) == SKIP))
            )
            title.truncate(max(width - 42, 16), overflow="ellipsis", pad=True)
            return line(hint(f"{its.kind:<14}"), title, hint(f" {its.saving}"))

        self._listed, self._wanted = listed, ""
        self._rows.show(
            len(listed),
            draw,
            cursor=cursor,
            empty="No proposal matches the filter." if kind or typed else _NOTHING_LEFT,
        )
        set_title(self._rows, counted(len(listed), "proposal"), "c checks the lexicon for faults")
