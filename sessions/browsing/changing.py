"""Changing many fiches at once: what would happen, and the edit that makes it happen."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from lexicon.changes.amend import Amendment, Verb, amended, amendment
from lexicon.errors import FichierError
from lexicon.fiche import Fiche
from lexicon.fields import EVERY_LANGUAGE, FicheField
from lexicon.links import FicheOf
from lexicon.store.transaction import Transaction
from lexicon.store.view import View
from lexicon.support.collector import paused_collector
from lexicon.support.progress import tracked
from lexicon.text import counted
from sessions import edits
from sessions.pruning.applied import protected_ids

_MOST_EXAMPLES = 50


class Selection(NamedTuple):
    """Some fiches, and what the user would call them: "the 2 marked"."""

    label: str
    ids: Sequence[str]
    #: Whether they only match a word that came along from another screen, which nobody asked for.
    by_chance: bool = False


@dataclass(frozen=True)
class BulkChange:
    """One change for many fiches. Unless `retired` is None, it also retires or restores each."""

    amendments: tuple[Amendment, ...] = ()
    retired: bool | None = None
    #: What the change is called, where a list of its amendments would not tell it well.
    name: str = ""

    def __str__(self) -> str:
        if self.name:
            return self.name
        parts = [str(change) for change in self.amendments]
        if self.retired is not None:
            parts.append("retire" if self.retired else "restore")
        return ", ".join(parts)

    def of(self, fiche: Fiche) -> Fiche:
        """The fiche as this change would leave it."""
        for change in self.amendments:
            fiche = amended(fiche, change)
        return fiche if self.retired is None else replace(fiche, retired=self.retired)


class SampleChange(NamedTuple):
    """One fiche, before and after a bulk change."""

    before: Fiche
    after: Fiche


class Tally(NamedTuple):
    """How many fiches a bulk change was tried on, and how many it changed.

    `examples` are the first that change. `relied_on` counts those whose retiring is doubtful, as a
    compound was pruned because they exist.
    """

    matched: int
    changed: int
    examples: list[SampleChange]
    relied_on: int


def renaming(name: str, old: str, new: str) -> BulkChange:
    """Give a subject or a source another name, wherever it stands. A name in use merges the two."""
    of_fiche = amendment(Verb.RENAME, FicheField(name), old, new)
    amendments = [of_fiche]
    if name == "source":
        # Terms have sources too.
        amendments.append(replace(of_fiche, field=FicheField(name, EVERY_LANGUAGE)))
    return BulkChange(tuple(amendments), name=str(of_fiche))


def rehearse(view: View, ids: Sequence[str], change: BulkChange) -> Tally:
    """What the change would do. It is refused here as it would be in earnest."""
    with paused_collector():
        return _tally(view, ids, _changed(view.get, ids, change, "Trying the change"))


def edit(ids: Sequence[str], change: BulkChange) -> edits.Edit[Tally]:
    """Change all these fiches in one step. If any fiche cannot take the change, none does."""

    def make(transaction: Transaction) -> Tally:
        start = transaction.view
        new_languages: set[str] = set()

        def saved() -> Iterator[SampleChange]:
            for example in _changed(transaction.get, ids, change, "Changing"):
                before, after = example
                transaction.save_changed(after)
                new_languages.update(after.languages.keys() - before.languages.keys())
                yield example

        with paused_collector():
            tally = _tally(start, ids, saved())
        edits.add_languages(sorted(new_languages)).make(transaction)
        transaction.label = f"{change}: {counted(tally.changed, 'fiche')}"
        return tally

    return edits.Edit(str(change), make)


def _changed(
    fiche_of: FicheOf, ids: Sequence[str], change: BulkChange, doing: str
) -> Iterator[SampleChange]:
    """Each fiche that the change alters. It is an error if one would be left invalid."""
    for fiche_id in tracked(ids, doing, every=200):
        before = fiche_of(fiche_id)
        if before is None:
            continue
        after = change.of(before)
        if after == before:
            continue
        if not any(after.all_terms()):
            raise FichierError(f"That would leave the fiche {before.name()} with no term.")
        try:
            after.validate()
        except FichierError as error:
            raise FichierError(f"In the fiche {before.name()}: {error}") from None
        yield SampleChange(before, after)


def _tally(view: View, ids: Sequence[str], changes: Iterator[SampleChange]) -> Tally:
    protected = protected_ids(view)
    changed = relied_on = 0
    examples: list[SampleChange] = []
    for example in changes:
        changed += 1
        if example.after.retired and not example.before.retired and example.after.id in protected:
            relied_on += 1
        if len(examples) < _MOST_EXAMPLES:
            examples.append(example)
    return Tally(len(ids), changed, examples, relied_on)
