"""Fitting one language into a smaller memory: an editor's decisions on what it could do without."""

import threading
import zlib
from collections.abc import Sequence
from contextlib import suppress

import orjson

from lexicon.address.scheme import Scheme
from lexicon.changes.unite import united
from lexicon.errors import FichierError
from lexicon.links import CycleError
from lexicon.ruling import Ruling, RulingKind
from lexicon.schema import Json
from lexicon.store.step import StepKind
from lexicon.store.transaction import Transaction
from lexicon.support.collector import paused_collector
from sessions import edits
from sessions.pruning import applied
from sessions.pruning.ledger import Ledger, Saving, Totals
from sessions.pruning.proposals import Proposal, proposals
from sessions.pruning.queue import DROP, Queue, read_saved
from sessions.tasks.linking import final_holders, move_links
from sessions.workbench import Workbench


class Session(Queue[Proposal]):
    """The queue of one language's proposals, with the totals that its decisions lead to.

    It resumes the session that was left on disk. With `only_keeps`, the proposals that were taken
    there are open again. `budget` is in bits an address.
    """

    def __init__(
        self, bench: Workbench, lang: str, budget: int | None = None, *, only_keeps: bool = False
    ) -> None:
        self.lang = lang
        self.budget = budget
        self._only_keeps = only_keeps
        # Finding a saving disturbs the ledger for a moment, while another thread may be reading.
        self._reckoning = threading.Lock()
        with paused_collector():
            offer = proposals(bench, lang, budget)
            self.scheme = offer.scheme
            self._ledger = Ledger(bench, lang, self.scheme)
            adopted = bench.scheme(lang)
            ledger = self._ledger if adopted == self.scheme else Ledger(bench, lang, adopted)
        #: The totals of the lexicon as it is, under its adopted scheme.
        self.before = ledger.totals()
        #: The totals under the budget's scheme, before any proposal is taken.
        self.start = self._ledger.totals()
        #: The words that are not proposed, because they should be corrected.
        self.misspelt = offer.misspelt
        kept = applied.kept_keys(bench.view, lang)
        cases = {proposal.key: proposal for proposal in offer.proposals if proposal.key not in kept}
        super().__init__(bench, _name(lang), cases, {"budget": budget})
        self._resume(read_saved(bench, _name(lang)).get("steps", ()))

    def totals(self) -> Totals:
        """The totals after the decisions so far."""
        with self._reckoning:
            return self._ledger.totals()

    def saving(self, chosen: Sequence[Proposal]) -> Saving:
        """What taking just these would save, after the decisions so far."""
        with self._reckoning:
            return self._ledger.saving(chosen)

    def pending(self) -> list[Proposal]:
        with self._reckoning:
            return super().pending()

    def take_all(self) -> list[tuple[Proposal, Saving]]:
        """Take the open proposals in turn. Each comes with what it saved after those before it."""
        savings = []
        before = self.totals()
        for proposal in self.pending():
            self.decide([proposal], DROP)
            after = self.totals()
            savings.append((proposal, Saving.between(before, after)))
            before = after
        return savings

    def new_scheme(self) -> Scheme | None:
        """The scheme that the budget calls for, unless the lexicon has it already."""
        return None if self.scheme == self._bench.scheme(self.lang) else self.scheme

    def taken(self) -> list[Proposal]:
        """The proposals that are to be carried out."""
        return [decision.case for decision in self.decisions() if decision.verdict == DROP]

    def apply(self) -> Json:
        """Carry out the decisions in one step. Returns the record for reporting and reverting."""
        if not self.decisions() and self.new_scheme() is None:
            raise FichierError("There is nothing to apply: no proposal has been decided.")
        edit = edits.Edit("apply a pruning session", self._make, StepKind.PRUNING)
        record = self._bench.apply(edit).result
        self.discard()
        return record

    def _make(self, transaction: Transaction) -> Json:
        decisions = self.decisions()
        if any(decision.seen != self._seen(decision.case) for decision in decisions):
            raise FichierError("Some fiches have changed since they were decided. Look again.")
        carry_out(transaction, self.lang, self.taken(), self.new_scheme())
        details = {
            "budget": self.budget,
            "scheme": list(self.scheme),
            "before": self.before._asdict(),
            "after": self.totals()._asdict(),
            "decisions": [_recorded(proposal, verdict) for proposal, verdict, _ in decisions],
            "protected": sorted({key for proposal in self.taken() for key in proposal.relies_on}),
        }
        return applied.store(transaction, self.lang, details)

    def _is_moot(self, case: Proposal) -> bool:
        return self._ledger.is_moot(case)

    def _take(self, case: Proposal) -> None:
        self._ledger.take(case)

    def _give_back(self, case: Proposal) -> None:
        self._ledger.give_back(case)

    def _seen(self, case: Proposal) -> int:
        fiches = map(self._bench.view.get, case.ids + case.relies_on)
        documents = [fiche.unstamped().to_json() if fiche else None for fiche in fiches]
        return zlib.crc32(orjson.dumps(documents))

    def _still_holds(self, case: Proposal, verdict: str, seen: int) -> bool:
        """Keeping is safe whatever has changed. Dropping was decided on what was seen."""
        return verdict != DROP or (seen == self._seen(case) and not self._only_keeps)


def carry_out(
    transaction: Transaction, lang: str, taken: Sequence[Proposal], scheme: Scheme | None
) -> None:
    """Make the changes of these proposals, and adopt the scheme if there is one."""
    if scheme is not None:
        edits.adopt(lang, scheme).make(transaction)
    united_into: dict[str, str] = {}
    for proposal in taken:
        if proposal.word:
            edits.rule(Ruling(lang, proposal.word, RulingKind.DROPPED)).make(transaction)
            continue
        *kept, retiring = (transaction[key] for key in proposal.ids)
        for fiche in kept:
            transaction.save(united(fiche, retiring))
            united_into[retiring.id] = fiche.id
        edits.retire(retiring).make(transaction)
    # A session may run unattended, so a cycle does not stop it. Its links then stay as they are,
    # and are reported as dangling.
    with suppress(CycleError):
        move_links(transaction, final_holders(united_into))


def saved_budget(bench: Workbench, lang: str) -> int | None:
    """The budget of the session that was left, if there is one."""
    budget: int | None = read_saved(bench, _name(lang)).get("budget")
    return budget


def _name(lang: str) -> str:
    return f"pruning-{lang}"


def _recorded(proposal: Proposal, verdict: str) -> Json:
    described = {"kind": proposal.kind, "title": proposal.title, "why": proposal.why}
    return {"key": proposal.key, **described, "ids": list(proposal.ids), "verdict": verdict}
