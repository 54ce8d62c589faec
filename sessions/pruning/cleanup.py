"""Cleaning up: one queue of findings, each to be mended or said to be right."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from operator import attrgetter

import orjson

from lexicon.errors import FichierError
from lexicon.heading import Heading
from lexicon.review.finding import OF_LINKS, Fault, Finding
from lexicon.review.links import mended_links
from lexicon.review.mending import ByTerm, by_term, corrected, corrected_texts, has_correction
from lexicon.schema import Json
from lexicon.store.step import StepKind
from lexicon.store.transaction import Transaction
from lexicon.support.progress import tracked
from lexicon.text import counted, join_values
from sessions import edits
from sessions.pruning import applied
from sessions.pruning.queue import KEEP, MEND, Decision, Queue, read_saved
from sessions.pruning.settled import Settled, checksum, settle
from sessions.pruning.survey import Survey
from sessions.pruning.unused import kept_unused
from sessions.tasks.linking import final_holders, holder_of, move_links
from sessions.tasks.uniting import save_union
from sessions.workbench import Workbench

_NAME = "clean-up"


def can_decide(finding: Finding, verdict: str) -> bool:
    """Whether a finding can take this verdict.

    Some findings can only be mended in the fiche, and a conflict is never right.
    """
    if verdict == MEND:
        return has_correction(finding) or finding.kind is Fault.DUPLICATE
    return verdict != KEEP or finding.kind is not Fault.CONFLICT


class CleanUp(Queue[Finding]):
    """The queue of a lexicon's findings that are not settled, the most urgent first.

    It goes on from an `earlier` session of this run, or else from the one that was left on disk.
    """

    def __init__(
        self, bench: Workbench, earlier: "CleanUp | None" = None, *, style: bool = True
    ) -> None:
        before = earlier._survey if earlier else None
        self._survey: Survey = Survey(bench.view, style=style, earlier=before)
        settled = Settled(self._survey.view)
        found = [*self._survey.findings, *kept_unused(bench, self._survey.headings)]
        findings = sorted(found, key=attrgetter("urgency"), reverse=True)
        cases = {finding.key: finding for finding in findings if finding not in settled}
        super().__init__(bench, _NAME, cases, {})
        if earlier:
            self._resume(map(orjson.loads, earlier._saved_steps))
        else:
            self._resume(read_saved(bench, _NAME).get("steps", ()))

    @property
    def fiche_count(self) -> int:
        """The number of fiches that were checked."""
        return len(self._survey.headings)

    def heading(self, fiche_id: str) -> Heading:
        """A fiche's heading, as it was when it was checked."""
        return self._survey.headings[fiche_id]

    def decide(self, chosen: Iterable[Finding], verdict: str) -> int:
        """As in any queue, but the findings that cannot take the verdict are passed over."""
        return super().decide((case for case in chosen if can_decide(case, verdict)), verdict)

    def apply(self) -> Json:
        """Carry out the decisions in one step. Returns the record for reporting and reverting."""
        decisions = self.decisions()
        if not decisions:
            raise FichierError("There is nothing to apply: no finding has been decided.")
        label = f"apply a clean-up of {counted(len(decisions), 'decision')}"
        record = self._apply_decisions(decisions, label)
        self.discard()
        return record

    def fix(self, kind: Fault) -> list[Finding]:
        """Make the corrections of one kind at once, but for those that were said to be right."""
        findings = [
            finding
            for finding in self._cases.values()
            if finding.kind is kind and has_correction(finding) and self.verdict(finding) != KEEP
        ]
        if findings:
            decisions = [Decision(finding, MEND, seen=0) for finding in findings]
            self._apply_decisions(decisions, f"fix {kind}")
        return findings

    def _seen(self, case: Finding) -> int:
        return checksum(self._survey.view, case)

    def _apply_decisions(self, decisions: Sequence[Decision[Finding]], label: str) -> Json:
        def make(transaction: Transaction) -> Json:
            if transaction.view.version != self._survey.view.version:
                raise FichierError("The lexicon has changed since it was checked. Look again.")
            mended = [finding for finding, verdict, _ in decisions if verdict == MEND]
            of_links = [finding for finding in mended if finding.kind in OF_LINKS]
            for fiche in mended_links(of_links, self._survey.headings, transaction.get):
                transaction.save(fiche)
            # Terms first: uniting carries the corrected ones over.
            apart = (Fault.DUPLICATE, Fault.UNUSED, *OF_LINKS)
            _correct(transaction, [finding for finding in mended if finding.kind not in apart])
            pairs = [finding for finding in mended if finding.kind is Fault.DUPLICATE]
            united_into = _unite(transaction, pairs)
            unused = {finding.ids[0] for finding in mended if finding.kind is Fault.UNUSED}
            _retire(transaction, unused, united_into)
            view = transaction.view
            for finding, verdict, _ in decisions:
                if verdict == KEEP:
                    # As it is now, or a correction in this very session would bring it back.
                    settle(transaction, finding, checksum(view, finding))
            of_terms = by_term(mended)
            recorded = [self._recorded(finding, said, of_terms) for finding, said, _ in decisions]
            return applied.store(transaction, applied.CLEAN_UP, {"decisions": recorded})

        return self._bench.apply(edits.Edit(label, make, StepKind.PRUNING)).result

    def _recorded(self, finding: Finding, verdict: str, of_terms: ByTerm) -> Json:
        record = {"key": finding.key, "kind": str(finding.kind), "verdict": verdict}
        details: Json = {"ids": list(finding.ids), "lang": finding.lang, "why": finding.message}
        if verdict == MEND:
            details["old"], details["new"] = self._old_and_new(finding, of_terms)
        return record | details

    def _old_and_new(self, finding: Finding, of_terms: ByTerm) -> tuple[str, str]:
        """What a report shows before and after a mending.

        A term's new text is what all its corrections make of it.
        """
        match finding.kind:
            case Fault.DUPLICATE:
                kept, retired = finding.ids
                titles = (self.heading(key).title(finding.lang) for key in finding.ids)
                return " + ".join(titles), f"one fiche, {kept}; {retired} is retired"
            case Fault.SUBJECT_VARIANT:
                return finding.wrong, finding.right
            case Fault.SAME_AS_DEFINITION:
                return f"{finding.term}, defined as itself", "no definition"
            case Fault.DANGLING_LINK:
                return finding.message, "no such link"
            case Fault.LINK_AS_PROPERTY:
                return finding.message, "links"
            case Fault.UNUSED:
                return finding.message, "retired"
            case Fault.WRONG_LANGUAGE:
                return finding.term, f"moved to {finding.belongs_in}"
        return finding.term, join_values(corrected_texts(of_terms[finding.place]))


def _correct(transaction: Transaction, findings: Sequence[Finding]) -> None:
    """Make the findings' corrections, saving each fiche once."""
    by_fiche = defaultdict(list)
    for finding in findings:
        for fiche_id in finding.ids:
            by_fiche[fiche_id].append(finding)
    moved_to = (finding.belongs_in for finding in findings if finding.belongs_in)
    edits.add_languages(moved_to).make(transaction)
    for fiche_id in tracked(list(by_fiche), "Correcting"):
        transaction.save(corrected(transaction[fiche_id], by_fiche[fiche_id]))


def _retire(transaction: Transaction, unused: set[str], united_into: Mapping[str, str]) -> None:
    """Retire the unused fiches, but not one that has just taken in a fiche that is in use."""
    needed = {holder for retired, holder in united_into.items() if retired not in unused}
    for fiche_id in tracked(sorted(unused - needed - united_into.keys()), "Retiring"):
        transaction.save(replace(transaction[fiche_id], retired=True))


def _unite(transaction: Transaction, pairs: Sequence[Finding]) -> dict[str, str]:
    """Unite each pair. Returns, for each fiche that is retired, the one that has its terms."""
    united_into: dict[str, str] = {}
    for pair in pairs:
        kept, retiring = (transaction[holder_of(fiche_id, united_into)] for fiche_id in pair.ids)
        if kept.id != retiring.id:
            save_union(transaction, [kept, retiring], {})
            united_into[retiring.id] = kept.id
    holders = final_holders(united_into)
    move_links(transaction, holders)
    return holders
