"""What has been done to a lexicon, in this run and earlier ones, and taking it back."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal, NamedTuple

from lexicon.changes.difference import Difference, differences
from lexicon.errors import FichierError
from lexicon.fiche import Fiche
from lexicon.store.record import FICHES, Change, Record, content, fiche_in
from lexicon.store.revert import Reverted, revert
from lexicon.store.step import Step, StepKind, name_of
from lexicon.store.step_log import Summary as Summary
from lexicon.store.transaction import Transaction
from lexicon.support.collector import paused_collector
from lexicon.text import shortened
from sessions import edits
from sessions.workbench import View, Workbench

#: So many of a step's changes are listed. Of an import of a million rows, nobody reads more.
MOST_LISTED = 2000


class Version(NamedTuple):
    """A fiche as it once was, and when, by whom and by what step it became so."""

    fiche: Fiche
    time: str
    author: str
    label: str = ""
    step: str = ""


class Touched:
    """One record that a step changed. It is read only when it is looked at."""

    def __init__(self, change: Change, view: View) -> None:
        self._change = change
        self._view = view
        #: Empty if the record is no fiche.
        self.fiche_id = change.key if change.table == FICHES else ""

    @property
    def name(self) -> str:
        """The fiche's title, or a name for any other record."""
        fiche = self._fiche(self._change.after) or self._fiche(self._change.before)
        return fiche.title() if fiche else name_of(self._change)

    @property
    def author(self) -> str:
        """Who last changed the record, by the stamp that it has after the step."""
        return str((content(self._change.after) or {}).get("changed_by", ""))

    @property
    def event(self) -> Literal["new", "removed", ""]:
        """Whether the step made the record or removed it. Empty if it only changed it."""
        if content(self._change.after) is None:
            return "removed"
        return "new" if content(self._change.before) is None else ""

    def differences(self) -> list[Difference]:
        """What changed, field by field, if the record is a fiche."""
        before, after = self._fiche(self._change.before), self._fiche(self._change.after)
        return differences(before, after, self._view.get)

    def _fiche(self, record: Record | None) -> Fiche | None:
        return fiche_in(record) if self.fiche_id else None


class Foreseen(NamedTuple):
    """What taking a step back would do."""

    reverted: Reverted
    examples: list[Touched]


def touched_by(bench: Workbench, step_id: str) -> list[Touched]:
    """The records that a step changed: the fiches first, and at most `MOST_LISTED`."""
    changes = _kept_step(bench, step_id, MOST_LISTED).changes
    every = (Touched(change, bench.view) for change in changes)
    return sorted(every, key=lambda touched: not touched.fiche_id)


def foresee_taking_back(bench: Workbench, step_id: str) -> Foreseen:
    """Try `take_back` in a transaction that is never committed."""
    trial = Transaction(bench.view, "", StepKind.REVERT, "")
    with paused_collector():
        reverted = revert(trial, _kept_step(bench, step_id))
    examples = [Touched(change, bench.view) for change in trial.changes()[:MOST_LISTED]]
    return Foreseen(reverted, examples)


def take_back(bench: Workbench, step_id: str) -> Reverted:
    """Revert a step of any run, as a new step. Later work is spared."""
    with paused_collector():
        return bench.apply(edits.revert(_kept_step(bench, step_id))).result


def undo_last(bench: Workbench) -> Reverted:
    """Take back the latest step that still stands. Undos and colleagues' work are passed over."""
    for step, _, stands in bench.steps.summaries():
        if stands and step.kind not in (StepKind.REVERT, StepKind.ARRIVAL):
            return take_back(bench, step.id)
    raise FichierError(f"There is no change to {bench.path.name} left to undo.")


def versions_of(bench: Workbench, fiche_id: str) -> list[Version]:
    """A fiche's versions, from the present one back.

    Those that came while Fichier was closed have no label.
    """
    present = bench.view.get(fiche_id)
    known = list(_logged_versions(bench, fiche_id))
    if present:
        known.append(_unlabelled(present))
    versions: list[Version] = []
    for version in known:
        if not versions or versions[-1].fiche.unstamped() != version.fiche.unstamped():
            versions.append(version)
    if not versions:
        raise edits.no_such_fiche(fiche_id)
    if present:
        versions[-1] = versions[-1]._replace(fiche=present)
    return versions[::-1]


def restore_version(earlier: Fiche) -> edits.Edit[Fiche]:
    """Make an earlier version the present one. Conflicts that it had then are not brought back."""
    restoring = edits.add(replace(earlier, conflicts=()))
    return replace(restoring, label=f"restore an earlier version of {shortened(earlier.title())}")


def _logged_versions(bench: Workbench, fiche_id: str) -> Iterator[Version]:
    """The fiche before and after each step that changed it. Neighbours may be alike."""
    for step in bench.steps.changes_to(FICHES, fiche_id):
        (change,) = step.changes
        before = fiche_in(change.before)
        if before:
            yield _unlabelled(before)
        after = fiche_in(change.after)
        if after:
            yield _made_by(step, after)


def _made_by(step: Step, fiche: Fiche) -> Version:
    if step.kind is StepKind.ARRIVAL:
        return _unlabelled(fiche)._replace(label=step.label, step=step.id)
    # An undo gives a fiche its old stamps back, so the step knows better when this was.
    return Version(fiche, step.time, step.author, step.label, step.id)


def _unlabelled(fiche: Fiche) -> Version:
    return Version(fiche, fiche.changed, fiche.changed_by)


def _kept_step(bench: Workbench, step_id: str, most: int = -1) -> Step:
    """A step from the log, with at `most` so many of its changes, or by default all."""
    step = bench.steps.get(step_id, most)
    if step:
        return step
    raise FichierError("That change is too old, and is no longer kept.")
