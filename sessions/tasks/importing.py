"""Bringing files into the lexicon: read them all, work out the changes, then make them at once."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from lexicon.address.table import collisions
from lexicon.consult.search import Finder
from lexicon.errors import FichierError
from lexicon.exchange.formats import read_entries
from lexicon.exchange.importing.matching import terms_of
from lexicon.exchange.importing.plan import Plan, plan
from lexicon.exchange.source import Entry, Source
from lexicon.fiche import Fiche
from lexicon.heading import heading_of
from lexicon.review.doublettes import Doublette, newcomers_doublettes
from lexicon.store.revert import Reverted
from lexicon.store.step import StepKind
from lexicon.store.transaction import Transaction
from lexicon.store.view import View
from lexicon.support.collector import paused_collector
from lexicon.support.progress import tracked
from lexicon.text import words
from sessions import edits
from sessions.workbench import Workbench

#: A file, and the entries that were read from it.
Read = tuple[Source, list[Entry]]


@dataclass(frozen=True)
class ImportOutcome:
    """What importing one file does. In each of the `doublettes`, the second is the newcomer."""

    source: Source
    plan: Plan
    doublettes: Sequence[Doublette]

    def notes(self) -> list[str]:
        """What to tell the user, with a hint if most of a table's rows seem stored already."""
        notes = [*self.source.notes, *self.plan.notes]
        is_table = bool(self.source.columns) and not self.source.match_on
        if is_table and len(self.doublettes) > max(len(self.plan.added) / 2, 1):
            notes.append("To add its columns to the fiches that are stored, use --match-on.")
        return notes


def read_all(sources: Sequence[Source]) -> list[Read]:
    """Read every file to its end. Nothing is stored yet."""
    with paused_collector():
        return [(source, list(read_entries(source))) for source in sources]


def rehearse(view: View, files: Sequence[Read]) -> list[ImportOutcome]:
    """What importing would do. Each file sees the fiches that those before it bring."""
    headings = {heading.id: heading for heading in (*view.headings(), *view.headings(retired=True))}
    planned: dict[str, Fiche] = {}
    outcomes = []

    def fiche_of(key: str) -> Fiche:
        return planned.get(key) or view[key]

    for source, entries in files:
        headings |= {key: heading_of(fiche.to_json()) for key, fiche in planned.items()}
        changes = plan(source, entries, headings.values(), fiche_of)
        planned |= {fiche.id: fiche for fiche in changes.added + changes.updated}
        live = [heading for heading in headings.values() if not heading.retired]
        added = (fiche for fiche in changes.added if live and not fiche.retired)
        newcomers = [heading_of(fiche.to_json()) for fiche in added]
        outcomes.append(ImportOutcome(source, changes, newcomers_doublettes(newcomers, live)))
    return outcomes


def is_returning(view: View, source: Source, entries: Sequence[Entry]) -> bool:
    """Whether these first entries are of a sheet that was exported from this lexicon."""

    def is_stored(fiche: Fiche) -> bool:
        """Whether the id is here with one of its terms. Another lexicon may have the same ids."""
        stored = view.get(fiche.id)
        return stored is not None and not terms_of(stored).isdisjoint(terms_of(fiche))

    return source.is_ours and any(is_stored(entry.fiche) for entry in entries)


def bring_in(bench: Workbench, files: Sequence[Read]) -> list[ImportOutcome]:
    """Import the files in one step, however many they are."""

    def make(transaction: Transaction) -> list[ImportOutcome]:
        outcomes = rehearse(transaction.view, files)
        fiches = (entry.fiche for _, entries in files for entry in entries)
        used = Counter(lang for fiche in fiches for lang in fiche.languages)
        hidden = edits.add_languages(lang for lang, _ in used.most_common()).make(transaction)
        if hidden:
            outcomes[-1].source.note(
                f"Stored, but hidden to keep the editor short: {', '.join(hidden)}."
            )
        for outcome in outcomes:
            edits.describe_thesauri(outcome.source.schemes).make(transaction)
            for fiche in tracked(outcome.plan.added + outcome.plan.updated, "Storing", every=2000):
                transaction.save_changed(fiche)
        return outcomes

    names = ", ".join(source.path.name for source, _ in files)
    with paused_collector():
        return bench.apply(edits.Edit(f"import {names}", make, StepKind.IMPORT)).result


def undo_import(bench: Workbench) -> Reverted:
    """Take back the last import, of this run or an earlier one."""
    with paused_collector():
        step = bench.steps.latest(StepKind.IMPORT)
        if not (step and bench.steps.stands(step.id)):
            raise FichierError(f"There is no import into {bench.path.name} to undo.")
        return bench.apply(edits.revert(step)).result


def new_collisions(
    bench: Workbench, before: Finder, outcomes: Sequence[ImportOutcome], outcome: ImportOutcome
) -> dict[str, list[list[str]]]:
    """By language, the groups that hold a word which only one outcome's added fiches have.

    Counting from the lexicon as it was `before` spares indexing the new fiches just for this.
    """
    others = [fiche for other in outcomes for fiche in other.plan.updated]
    others += (fiche for other in outcomes if other is not outcome for fiche in other.plan.added)
    found = {}
    with paused_collector():
        for lang in bench.view.shown_languages():
            brought = _words_of(outcome.plan.added, lang)
            if brought:
                known = _words_of(others, lang).union(before.facets.word_counts(lang))
                groups = collisions((brought | known) - bench.dropped(lang), bench.scheme(lang))
                found[lang] = [group for group in groups if not known.issuperset(group)]
    return {lang: groups for lang, groups in found.items() if groups}


def _words_of(fiches: Sequence[Fiche], lang: str) -> set[str]:
    terms = (term.text for fiche in fiches if not fiche.retired for term in fiche.terms(lang))
    # Most words come many times, and splitting at spaces first is far quicker than finding them.
    distinct = set(" ".join(terms).split())
    return set(words(" ".join(distinct)))
