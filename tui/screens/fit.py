"""Under Prune: what a smaller memory could do without, with the saving in view."""

from collections.abc import Sequence
from functools import partial

from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Container

from lexicon.text import counted, fold, shortened
from sessions.pruning.proposals import KINDS, Proposal
from sessions.pruning.queue import DROP, KEEP, SKIP
from sessions.pruning.session import Session, saved_budget
from tui.dialogs.budget import ask_budget
from tui.dialogs.questions import QuestionDialog
from tui.dialogs.reduced import ReducedCopyDialog
from tui.screens.queue import QueueScreen
from tui.show import pruning as show
from tui.spot import Spot
from tui.status import LONGEST_QUOTE
from tui.widgets.choice import Choice, language_choice
from tui.widgets.pane import Pane, set_title

#: How each verdict is reported.
_PAST = {KEEP: "Kept", DROP: "To be left out", SKIP: "Skipped"}
_NOTHING_LEFT = "Nothing is left to decide. c writes the copy; b sets a budget, such as 24 bits."


class FitScreen(QueueScreen[Proposal]):
    """The queue of proposals for one language. It lies over `PruneScreen`."""

    ABOUT = """A memory need not hold everything. Meile leaves a rare word without an address
        rather than lengthen all the others; Reifler drops a compound whose translation follows
        from its parts; Wall passes through words that are alike in every language. This is an
        economy, and no verdict on a term. So it is written to a reduced copy, and the lexicon
        changes only if you ask for that."""
    JOB = "fit"
    KINDS = {kind: kind for kind in KINDS}
    BINDINGS = [
        Binding("d", f"decide('{DROP}')", "Leave out", tooltip="Leave it out of the memory"),
        Binding("k", f"decide('{KEEP}')", "Keep", tooltip="Keep it in the memory"),
        Binding("g", "group", "Group", tooltip="Decide all the proposals in view at once"),
        Binding("u,ctrl+z", "undo", "Undo", tooltip="Undo the last decision"),
        Binding("b", "budget", "Budget", tooltip="Set a budget in bits an address"),
        Binding("c", "copy_reduced", "Write a copy", tooltip="Write a reduced copy"),
        Binding("s", f"decide('{SKIP}')", "Skip", tooltip="Skip it for now"),
        Binding("a", "apply", "Apply to the lexicon itself"),
        Binding("j", "other_job", "Clean up", show=False),
        Binding("ctrl+r", "anew", "Look for proposals anew", show=False),
    ]

    def __init__(self, spot: Spot | None = None) -> None:
        """Open on the language and the word of `spot`."""
        super().__init__()
        self._totals = Pane("Totals", id="totals", classes="fit", focusable=False)
        self._opening_lang = spot.lang if spot else ""
        if spot:
            self._want(spot)

    @property
    def record_lang(self) -> str:
        return self.lang

    @property
    def _session(self) -> Session | None:
        return self._queue if isinstance(self._queue, Session) else None

    def body(self) -> ComposeResult:
        yield self.controls(language_choice(self.bench.view, self._opening_lang))
        yield self._totals
        yield Container(self._rows, self._evidence, classes="body")

    @on(Choice.Changed, "#language")
    def reload(self) -> None:
        self._start(saved_budget(self.bench, self.lang))

    def action_anew(self) -> None:
        self.reload()

    def text_of(self, case: Proposal) -> str:
        return f"{case.title} {case.why}"

    def draw(self, case: Proposal, width: int, *, skipped: bool) -> Text:
        assert self._session
        return show.row(case, self._session.saving([case]), width, skipped=skipped)

    def show_state(self, *, filtered: bool) -> str:
        session = self._session
        assert session
        budget = f"best scheme within {session.budget} bits" if session.budget else "no budget"
        decided = counted(len(session.decisions()), "decision")
        set_title(self._totals, f"Totals · {budget} · {decided}", show.AN_ECONOMY)
        self._totals.show(show.totals_view(session.before, session.totals(), session.start))
        left = f" · {len(session.misspelt)} misspelt, to correct" if session.misspelt else ""
        title = f"{counted(len(self._listed), 'proposal')} and what each alone saves"
        set_title(self._rows, title, f"j: clean up{left}")
        return "No proposal matches the filter. esc clears it." if filtered else _NOTHING_LEFT

    def spot(self, destination: str) -> Spot | None:
        return Spot.in_term(self.lang, self.current.title) if self.current else None

    def receive(self, spot: Spot) -> None:
        """Turn to the word. Its language is taken only while nothing has been decided."""
        self._want(spot)
        if spot.lang == self.lang:
            self.list_cases()
        elif not (self._session and self._session.decisions()):
            self.choice("language").set(spot.lang)
            self.reload()

    def go_back(self) -> None:
        if self._rows.has_focus and not self._filter.text:
            self.action_other_job()
        else:
            super().go_back()

    def action_other_job(self) -> None:
        self.cancel_work("queue")
        self.app.pop_screen()

    async def on_row_list_chosen(self) -> None:
        if self.current and self.current.ids:
            await self.host.edit(self.bench.view.get(self.current.ids[-1]))
        else:
            await self.host.go("fiches", self.spot("fiches"))

    def on_row_list_moved(self) -> None:
        set_title(self._evidence, "Why a memory can do without it")
        proposal = self.current
        if not proposal:
            self._evidence.say("The evidence for a proposal is shown here.")
            return
        view = self.bench.view
        fiches = list(filter(None, map(view.get, proposal.ids)))
        self._evidence.show(show.evidence_view(proposal, fiches, view.shown_languages()))

    def action_decide(self, verdict: str) -> None:
        self._decide([self.current] if self.current else [], verdict)

    def action_group(self) -> None:
        if not (self._session and self._listed):
            return
        listed = self._listed

        def answered(key: str) -> None:
            self._decide(listed, DROP if key == "d" else KEEP)

        text = (
            f"Leaving out all that is in view means {show.consequences(listed)}. "
            f"Together they save {show.saved(self._session.saving(listed))}."
        )
        question = QuestionDialog("The whole group", text, {"d": "Leave all out", "k": "Keep all"})
        self.host.ask(question, answered)

    def action_budget(self) -> None:
        current = self._session.budget if self._session else None
        ask_budget(self.host, current, partial(self._start, keep=True))

    def action_copy_reduced(self) -> None:
        if self._session:
            self.app.push_screen(ReducedCopyDialog(self._session))

    def action_apply(self) -> None:
        session = self._session
        if not (session and self.host.may_write()):
            return
        if not session.decisions() and session.new_scheme() is None:
            self.host.say("Nothing is decided yet. d leaves a proposal out; k keeps it.")
            return
        text = (
            f"This changes the lexicon itself: {show.consequences(session.taken())}. It can be "
            "reverted whole. To leave the lexicon alone, cancel, and write a copy with c."
        )
        left = sum(1 for case in session.pending() if case.word) if session.budget else 0
        if left:
            undecided = counted(left, "undecided word")
            text += f" The budget's scheme is adopted, and {undecided} will collide under it."
        self.confirm("Apply", text, session.apply, self.say_applied)

    def _want(self, spot: Spot) -> None:
        """Have the cursor go to the first proposal with that word, when they are next listed."""
        word = fold(spot.word)
        if word:
            self._wanted = lambda proposal: word in fold(proposal.title)

    def _start(self, budget: int | None, *, keep: bool = False) -> None:
        self._totals.say("The totals will move with each decision.\n\n")
        doing = "Looking for what a smaller memory could do without…"
        self.prepare(doing, partial(Session, self.bench, self.lang, budget), keep=keep)

    def _decide(self, proposals: Sequence[Proposal], verdict: str) -> None:
        def told(count: int) -> str:
            if len(proposals) == 1:
                what = shortened(proposals[0].title, LONGEST_QUOTE)
            else:
                what = counted(count, "proposal")
            return f"{_PAST[verdict]}: {what}."

        self.decide(proposals, verdict, told)
