"""Changing many fiches at once: what would happen, and the edit that makes it happen."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from lexicon.changes.amend import Amendment, Verb, amended, amendment
from lexicon.errors import FichierError
from lexicon.fiche import Fiche
from lexicon.fields import EVERY_LANGUAGE, FicheField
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


@dataclass(frozen=True)
class BulkChange:
    """`retired`, unless it is None, is what each fiche's state becomes."""

    amendments: tuple[Amendment, ...] = ()
    retired: bool | None = None
    #: Where the amendments would not tell it well.
    name: str = ""

    def __str__(self) -> str:
        state = {True: ["retire"], False: ["restore"], None: []}[self.retired]
        return self.name or ", ".join([*map(str, self.amendments), *state])

    def of(self, fiche: Fiche) -> Fiche:
        for change in self.amendments:
            fiche = amended(fiche, change)
        return fiche if self.retired is None else replace(fiche, retired=self.retired)


class SampleChange(NamedTuple):
    before: Fiche
    after: Fiche


class Tally(NamedTuple):
    """`examples` are the first that change. `relied_on` counts those whose retiring is doubtful."""

    matched: int
    changed: int
    examples: list[SampleChange]
    relied_on: int


def renaming(name: str, old: str, new: str) -> BulkChange:
    """Give a subject or a source another name, wherever it stands. A name in use merges the two."""
    own = amendment(Verb.RENAME, FicheField(name), old, new)
    of_terms = [replace(own, field=FicheField(name, EVERY_LANGUAGE))] if name == "source" else []
    return BulkChange((own, *of_terms), name=str(own))


def rehearse(view: View, ids: Sequence[str], change: BulkChange) -> Tally:
    """What the change would do. It is refused here as it would be in earnest."""
    with paused_collector():
        return _tally(view, ids, _changed(view.get, ids, change, "Trying the change"))


def edit(ids: Sequence[str], change: BulkChange) -> edits.Edit[Tally]:
    """One step. If any fiche cannot take the change, none does."""

    def make(transaction: Transaction) -> Tally:
        start, brought = transaction.view, list[str]()

        def saved() -> Iterator[SampleChange]:
            for example in _changed(transaction.get, ids, change, "Changing"):
                transaction.save_changed(example.after)
                brought.extend(example.after.languages.keys() - example.before.languages.keys())
                yield example

        with paused_collector():
            tally = _tally(start, ids, saved())
        edits.add_languages(sorted(set(brought))).make(transaction)
        transaction.label = f"{change}: {counted(tally.changed, 'fiche')}"
        return tally

    return edits.Edit(str(change), make)


def _changed(
    get: Callable[[str], Fiche | None], ids: Sequence[str], change: BulkChange, doing: str
) -> Iterator[SampleChange]:
    for fiche_id in tracked(ids, doing, 200):
        before = get(fiche_id)
        if before is None or (after := change.of(before)) == before:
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
    changed, relied_on, examples = 0, 0, list[SampleChange]()
    for example in changes:
        changed += 1
        if example.after.retired and not example.before.retired and example.after.id in protected:
            relied_on += 1
        if len(examples) < _MOST_EXAMPLES:
            examples.append(example)
    return Tally(len(ids), changed, examples, relied_on)
