"""Undo and redo, which reach back no further than the run that they belong to."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from lexicon.store.revert import Reverted, revert
from lexicon.store.step import Step, StepKind
from lexicon.store.store import Store
from lexicon.store.transaction import Transaction


class UndoStack:
    """The steps of this run that can be undone, and those that can be redone."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._done: list[Step] = []
        self._undone: list[Step] = []

    @property
    def last(self) -> Step | None:
        """What `undo` would take back."""
        return self._done[-1] if self._done else None

    @contextmanager
    def transaction(self, label: str, kind: StepKind = StepKind.EDIT) -> Iterator[Transaction]:
        """A transaction of the store, whose step can be undone."""
        with self._store.guard:
            with self._store.transaction(label, kind) as transaction:
                yield transaction
            self.push(transaction.step)

    def push(self, step: Step | None) -> None:
        """Make a step the next to be undone, and forget what could be redone. None is ignored."""
        if step:
            self._done.append(step)
            self._undone.clear()

    def undo(self) -> Reverted | None:
        """Take back the last step, if there is one."""
        return self._turn("undo", self._done, self._undone)

    def redo(self) -> Reverted | None:
        """Take back the last undo, if there is one."""
        return self._turn("redo", self._undone, self._done)

    def _turn(self, verb: str, source: list[Step], target: list[Step]) -> Reverted | None:
        """Revert the last step of `source`, and put the revert on `target` under its label."""
        with self._store.guard:
            if not source:
                return None
            step = source[-1]
            with self._store.transaction(f"{verb} {step.label}") as transaction:
                reverted = revert(transaction, step)
            source.pop()
            if transaction.step:
                target.append(replace(transaction.step, label=step.label))
            return reverted
