"""A lexicon as other programs use it: fiches, changed in transactions that can be undone."""

import logging
import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Self

from lexicon.fiche import Fiche
from lexicon.heading import in_order_of_entry
from lexicon.store.store import Store
from lexicon.store.transaction import Transaction
from lexicon.store.undo import UndoStack
from lexicon.text import shortened

_LOG = logging.getLogger("fichier")


class Lexicon:
    """Open the file at `path`, which the first save creates.

    With `write`, wait up to `wait` seconds for the one writer's lock. Close it, or use `with`.
    """

    def __init__(
        self, path: str | os.PathLike[str], *, write: bool = False, wait: float = 10
    ) -> None:
        self.path = Path(path)
        self._store = Store(self.path, write=write, wait=wait)
        self._steps = UndoStack(self._store)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Complete the file and give up the lock. What a user would be told is logged."""
        try:
            self._store.close()
        finally:
            for news in self._store.take_news():
                _LOG.warning("%s", news)

    def __iter__(self) -> Iterator[Fiche]:
        """The live fiches, in their order of entry. Each is as it stands when its turn comes."""
        entered = in_order_of_entry(self._store.view.headings())
        return (fiche for heading in entered if (fiche := self.get(heading.id)))

    def __len__(self) -> int:
        return len(self._store.view)

    def __getitem__(self, fiche_id: str) -> Fiche:
        return self._store.view[fiche_id]

    def get(self, fiche_id: str) -> Fiche | None:
        """The fiche with that id, live or retired."""
        return self._store.view.get(fiche_id)

    def save(self, fiche: Fiche) -> Fiche:
        """Add or replace a fiche, and return it as stored. It is on disk when this returns."""
        with self._steps.transaction("") as transaction:
            return _save(transaction, "save", fiche)

    def retire(self, fiche_id: str) -> None:
        """Take a fiche out of the live ones. It stays stored, and can be restored."""
        with self._steps.transaction("") as transaction:
            _save(transaction, "retire", replace(transaction[fiche_id], retired=True))

    def restore(self, fiche_id: str) -> None:
        """Make a retired fiche live again."""
        with self._steps.transaction("") as transaction:
            _save(transaction, "restore", replace(transaction[fiche_id], retired=False))

    @contextmanager
    def transaction(self, label: str) -> Iterator[None]:
        """Make the changes of a block one change: all of them reach the disk, or none.

        Each write builds on those before it. Reading shows the lexicon as it was before the block.
        """
        with self._steps.transaction(label):
            yield

    def undo(self) -> str | None:
        """Take back the last transaction of this run, and return its label."""
        reverted = self._steps.undo()
        return reverted.label if reverted else None

    def redo(self) -> str | None:
        """Make again the last transaction that was undone, and return its label."""
        reverted = self._steps.redo()
        return reverted.label if reverted else None


def _save(transaction: Transaction, verb: str, fiche: Fiche) -> Fiche:
    """Save a fiche, and label the transaction after it unless it has a label."""
    saved = transaction.save(fiche)
    transaction.label = transaction.label or f"{verb} {shortened(saved.title())}"
    return saved
