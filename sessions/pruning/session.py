"""An editor's decisions on proposals. They are kept on disk until Apply changes the lexicon."""

import zlib
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import orjson

from lexicon.errors import FichierError, explain
from lexicon.fiche import new_id
from lexicon.ruling import Kind, Ruling
from lexicon.schema import Json
from lexicon.store.record import PRUNINGS, content
from lexicon.store.step import StepKind
from lexicon.store.transaction import Transaction
from lexicon.support.collector import paused_collector
from lexicon.support.disk import write_work
from lexicon.unite import united
from sessions import edits
from sessions.pruning.applied import kept_keys
from sessions.pruning.ledger import Ledger, Totals
from sessions.pruning.proposals import Proposal, proposals
from sessions.workbench import Workbench

KEEP, DROP, SKIP = "keep", "drop", "skip"


class Decision(NamedTuple):
    """`seen` is a checksum of the fiches as they were when it was made."""

    proposal: Proposal
    verdict: str
    seen: int


class Session:
    """Resumes the language's session, or `only_keeps` of it. `budget` is in bits an address."""

    def __init__(
        self, bench: Workbench, lang: str, budget: int | None = None, *, only_keeps: bool = False
    ) -> None:
        self._bench = bench
        self.lang = lang
        self.budget = budget
        self.version = bench.view.version
        with paused_collector():
            self.scheme, found = proposals(bench, lang, budget)
            self._ledger = Ledger(bench, lang, self.scheme)
            adopted = bench.scheme(lang)
            ledger = self._ledger if adopted == self.scheme else Ledger(bench, lang, adopted)
        self.before = ledger.totals()
        kept = kept_keys(bench.view, lang)
        self._proposals = {proposal.key: proposal for proposal in found if proposal.key not in kept}
        self._steps: list[list[Decision]] = []
        self._verdicts: dict[str, str] = {}
        self._saved_steps: list[bytes] = []
        #: Earlier decisions that no longer hold, because their fiches have changed.
        self.lapsed = 0
        self._resume(only_keeps)

    def totals(self) -> Totals:
        return self._ledger.totals()

    def verdict(self, proposal: Proposal) -> str:
        return self._verdicts.get(proposal.key, "")

    def decisions(self) -> list[Decision]:
        return [d for step in self._steps for d in step if d.verdict != SKIP]

    def pending(self) -> list[Proposal]:
        """What is still open, with skipped proposals last."""
        waiting = [p for key, p in self._proposals.items() if key not in self._verdicts]
        waiting += [self._proposals[key] for key, said in self._verdicts.items() if said == SKIP]
        return [proposal for proposal in waiting if not self._ledger.is_moot(proposal)]

    def decide(self, chosen: Iterable[Proposal], verdict: str) -> int:
        """One step, however many proposals. Returns how many were still open."""
        step = [Decision(p, verdict, self._seen(p)) for p in chosen if self._enter(p, verdict)]
        self._push(step)
        return len(step)

    def undo(self) -> list[Decision]:
        if not self._steps:
            return []
        step = self._steps.pop()
        self._saved_steps.pop()
        for proposal, verdict, _ in reversed(step):
            if verdict == DROP:
                self._ledger.give_back(proposal)
        self._verdicts = {d.proposal.key: d.verdict for earlier in self._steps for d in earlier}
        return step

    def keep_on_disk(self) -> None:
        steps = [orjson.Fragment(step) for step in self._saved_steps]
        try:
            write_work(
                _path(self._bench, self.lang), orjson.dumps({"budget": self.budget, "steps": steps})
            )
        except OSError as error:
            raise FichierError(
                f"The session could not be kept for later: {explain(error)}."
            ) from None

    def apply(self) -> Json:
        """One step. Returns the record from which it can be reported and reverted."""
        if not self.decisions() and self.scheme == self._bench.scheme(self.lang):
            raise FichierError("There is nothing to apply: no proposal has been decided.")
        edit = edits.Edit("apply a pruning session", self._make, StepKind.PRUNING)
        record = self._bench.apply(edit).result
        with suppress(OSError):
            _path(self._bench, self.lang).unlink()
        return record

    def _make(self, transaction: Transaction) -> Json:
        decisions = self.decisions()
        if any(decision.seen != self._seen(decision.proposal) for decision in decisions):
            raise FichierError("Some fiches have changed since they were decided. Look again.")
        taken = [decision.proposal for decision in decisions if decision.verdict == DROP]
        self._carry_out(transaction, taken)
        record = {
            "id": new_id(),
            "step": transaction.id,
            "lang": self.lang,
            "applied": transaction.time,
            "budget": self.budget,
            "scheme": list(self.scheme),
            "before": self.before._asdict(),
            "after": self.totals()._asdict(),
            "decisions": [
                {"key": p.key, "kind": p.kind, "title": p.title, "why": p.why, "verdict": said}
                for p, said, _ in decisions
            ],
            "protected": sorted({key for proposal in taken for key in proposal.relies_on}),
            "changes": [
                [table, key, content(before), content(after)]
                for table, key, before, after in transaction.changes()
            ],
        }
        transaction.put(PRUNINGS, record)
        return record

    def _carry_out(self, transaction: Transaction, taken: list[Proposal]) -> None:
        if self.scheme != self._bench.scheme(self.lang):
            edits.adopt(self.lang, self.scheme).make(transaction)
        for proposal in taken:
            if proposal.word:
                edits.rule(Ruling(self.lang, proposal.word, Kind.DROPPED)).make(transaction)
                continue
            *kept, retiring = (transaction[key] for key in proposal.ids)
            for fiche in kept:
                transaction.save(united(fiche, retiring))
            edits.retire(retiring).make(transaction)

    def _enter(self, proposal: Proposal, verdict: str) -> bool:
        if self.verdict(proposal) in (KEEP, DROP) or self._ledger.is_moot(proposal):
            return False
        if verdict == DROP:
            self._ledger.take(proposal)
        self._verdicts.pop(proposal.key, None)
        self._verdicts[proposal.key] = verdict
        return True

    def _push(self, step: list[Decision]) -> None:
        if step:
            self._steps.append(step)
            self._saved_steps.append(orjson.dumps([[p.key, said, seen] for p, said, seen in step]))

    def _seen(self, proposal: Proposal) -> int:
        fiches = map(self._bench.view.get, proposal.ids + proposal.relies_on)
        return zlib.crc32(orjson.dumps([f and f.unstamped().to_json() for f in fiches]))

    def _resume(self, only_keeps: bool) -> None:
        for saved in _saved(self._bench, self.lang).get("steps", ()):
            step = []
            for key, verdict, seen in saved:
                proposal = self._proposals.get(key)
                # Keeping is safe whatever has changed. Dropping was decided on what was seen.
                valid = proposal and (
                    verdict != DROP or (seen == self._seen(proposal) and not only_keeps)
                )
                if proposal and valid and self._enter(proposal, verdict):
                    step.append(Decision(proposal, verdict, self._seen(proposal)))
                else:
                    self.lapsed += verdict != SKIP
            self._push(step)


def saved_budget(bench: Workbench, lang: str) -> int | None:
    """The budget of the session that was left, if there is one."""
    budget: int | None = _saved(bench, lang).get("budget")
    return budget


def _saved(bench: Workbench, lang: str) -> Json:
    try:
        saved: Json = orjson.loads(_path(bench, lang).read_bytes())
    except (OSError, ValueError):
        return {}
    return saved


def _path(bench: Workbench, lang: str) -> Path:
    return bench.work_folder / f"pruning-{lang}.json"
