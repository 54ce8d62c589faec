"""A reduced copy of a lexicon, for a smaller memory. The lexicon itself is left alone."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from lexicon.errors import FichierError
from lexicon.fiche import new_id
from lexicon.general.frequency import frequency
from lexicon.heading import Heading, in_order_of_entry, languages_of
from lexicon.languages import language
from lexicon.store.layout import write_lexicon
from lexicon.store.record import FICHES, RULINGS, SETTINGS, SETTLED, Record, empty_tables
from lexicon.store.step import StepKind
from lexicon.store.transaction import Transaction
from lexicon.store.view import View
from lexicon.support.collector import paused_collector
from lexicon.support.output import writing_or_explaining
from lexicon.support.progress import tracked
from lexicon.text import counted
from sessions.pruning.ledger import Ledger, Totals
from sessions.pruning.proposals import Proposal
from sessions.pruning.session import Session, carry_out
from sessions.tasks.exporting import require_other_file
from sessions.workbench import Workbench


class Limit(NamedTuple):
    """The most that a copy may hold. `bits` are those of the language's memory."""

    fiches: int | None = None
    bits: int | None = None

    def is_met(self, totals: Totals) -> bool:
        """Whether a lexicon with these totals is small enough."""
        few_enough = self.fiches is None or totals.fiches <= self.fiches
        return few_enough and (self.bits is None or totals.memory <= self.bits)


class Reduced(NamedTuple):
    """What a reduced copy holds, and how it came to be so small.

    `seldom` fiches had to go, beyond the `proposals` taken, to meet the limit.
    """

    totals: Totals
    proposals: int
    seldom: int


def write_reduced(
    bench: Workbench, session: Session, taken: Sequence[Proposal], limit: Limit, path: Path
) -> Reduced:
    """Write a copy without what is `taken`, leaving out no more than the limit then demands.

    The session's open proposals go first, and after them the fiches with the rarest words.
    """
    require_other_file(bench, path)
    view = bench.view
    lang = session.lang
    with paused_collector():
        ledger = Ledger(bench, lang, session.scheme)
        chosen = list(_taking(ledger, taken))
        # Leaving a word without an address makes no fiche fewer.
        helpful = (case for case in session.pending() if case.ids or limit.bits is not None)
        chosen += _taking(ledger, list(helpful), until=limit)
        seldom = _least_used(ledger, view, lang, limit)
        if not limit.is_met(ledger.totals()) or not ledger.totals().fiches:
            raise FichierError("No fiche would be left within that limit, so nothing was written.")
        # It is never committed: it only works out what the copy holds.
        transaction = Transaction(view, "reduce", StepKind.PRUNING, "")
        carry_out(transaction, lang, chosen, session.new_scheme())
        tables = _tables_without(transaction, seldom)
    with writing_or_explaining(path) as file:
        write_lexicon(file, tables, new_id())
    return Reduced(ledger.totals(), len(chosen), len(seldom))


def main_language(view: View) -> str:
    """The first language in view that some fiche has."""
    used = languages_of(view.headings())
    return next((lang for lang in view.shown_languages() if lang in used), view.languages()[0])


def summary(reduced: Reduced, before: Totals) -> str:
    """What the copy kept and how, as the end of a sentence."""
    after = reduced.totals
    told = (
        f"{after.fiches:,} of {counted(before.fiches, 'fiche')} and {after.memory:,} of "
        f"{counted(before.memory, 'bit')}, by {counted(reduced.proposals, 'proposal')}"
    )
    if reduced.seldom:
        told += f" and without the {counted(reduced.seldom, 'fiche')} whose words are rarest"
    return told


def _taking(
    ledger: Ledger, proposals: Sequence[Proposal], until: Limit | None = None
) -> Iterator[Proposal]:
    """Take and yield each proposal that is not moot, `until` a limit is met."""
    for proposal in tracked(proposals, "Reducing"):
        if until and until.is_met(ledger.totals()):
            return
        if not ledger.is_moot(proposal):
            ledger.take(proposal)
            yield proposal


def _least_used(ledger: Ledger, view: View, lang: str, limit: Limit) -> set[str]:
    """Retire the least used fiches in the ledger until the limit is met, and return their ids.

    Meile values a word by its frequency. A term is met no more often than its rarest word.
    """
    stop_words = language(lang).stop_words

    def value(heading: Heading) -> tuple[bool, float]:
        content = (word for word in heading.words(lang) if word not in stop_words)
        rarest = min((frequency(word, lang) for word in content), default=-1)
        return ledger.is_protected(heading.id), rarest

    gone: set[str] = set()
    if limit.is_met(ledger.totals()):
        return gone
    # A fiche without this language takes none of its bits.
    helpful = (
        heading for heading in view.headings() if limit.fiches is not None or lang in heading.terms
    )
    left = (heading for heading in helpful if not ledger.is_retired(heading.id))
    newest_first = in_order_of_entry(left)[::-1]
    for heading in tracked(sorted(newest_first, key=value), "Reducing"):
        if limit.is_met(ledger.totals()):
            break
        ledger.take(Proposal("seldom", heading.title(lang), "", ids=(heading.id,)))
        gone.add(heading.id)
    return gone


def _tables_without(transaction: Transaction, gone: set[str]) -> dict[str, dict[str, Record]]:
    """The tables of the copy, without the fiches that are `gone`.

    Retired fiches and earlier sessions stay behind, and so do links to what is not there.
    """
    live = {heading.id for heading in transaction.view.headings()} - gone
    for fiche_id, links in transaction.view.links().items():
        kept = tuple(link for link in links if link.to in live)
        if kept != links:
            transaction.save(replace(transaction[fiche_id], links=kept))
    snapshot = transaction.view.snapshot
    tables = empty_tables()
    for name in (SETTINGS, RULINGS, SETTLED, FICHES):
        tables[name] = {
            key: record
            for key, record in snapshot.table(name).records().items()
            if not record.removed and (name != FICHES or key in live)
        }
    return tables
