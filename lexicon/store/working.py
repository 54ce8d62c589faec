"""The lexicon as the product itself uses it: with rulings, settings and the log of changes.

`Lexicon` is what other programs may rely on. What is added here is free to change.
"""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from tinydb import where

from lexicon.errors import FichierError
from lexicon.fiche import Fiche
from lexicon.heading import Heading
from lexicon.languages import DEFAULT_LANGUAGES
from lexicon.ruling import Kind, Ruling
from lexicon.schema import Json
from lexicon.store.lexicon import Lexicon, Step
from lexicon.store.merge import merge_documents, resolve
from lexicon.store.record import FICHES, RULINGS, SETTINGS, Change
from lexicon.store.table import JournalTable

#: The editor has a line for each language in view.
_MOST_SHOWN = 7


class WorkingLexicon(Lexicon):
    def __init__(self, path: Path, *, write: bool = False, wait: float = 10) -> None:
        super().__init__(path, write=write, wait=wait)
        self._rulings: dict[tuple[str, tuple[Kind, ...]], tuple[Ruling, ...]] = {}
        self._rulings_seen = 0

    @property
    def writable(self) -> bool:
        return self._storage.writable

    @property
    def version(self) -> int:
        """Grows with every change."""
        return len(self._storage.log)

    def table(self, name: str) -> JournalTable:
        return self._tables[name]

    def headings(self, *, retired: bool = False) -> list[Heading]:
        return self._headings(retired=retired)

    def snapshot(self) -> tuple[list[Heading], int]:
        """The live headings, and the version that they belong to."""
        with self._storage.guard:
            return self._headings(), self.version

    def changes_since(self, version: int) -> list[Change]:
        return self._storage.log[version:]

    def last_step(self) -> Step | None:
        """What `undo` would take back."""
        return self._done[-1] if self._done else None

    def refresh(self) -> int:
        return self._storage.refresh()

    def fold(self) -> bool:
        return self._storage.fold()

    def staged(self) -> list[Change]:
        """What the transaction under way has changed so far."""
        return self._storage.staged()

    def reverse(self, changes: Iterable[Change]) -> None:
        """Within a transaction, take back changes of any age."""
        self._reverse(changes)

    def save_all(self, fiches: Iterable[Fiche]) -> None:
        """Store fiches that are known to be valid and changed, without looking at each again."""
        stamped = (self._stamped(fiche, self.get(fiche.id)).to_json() for fiche in fiches)
        self._tables[FICHES].put_all(stamped)

    def tagged(self) -> list[Fiche]:
        """The live fiches in which some term has a status or a part of speech."""
        with self._storage.guard:
            records = list(self._storage.tables[FICHES].values())
        records = [r for r in records if b'"status"' in r.raw or b'"pos"' in r.raw]
        fiches = (Fiche.from_json(record.document()) for record in records)
        return [fiche for fiche in fiches if not fiche.retired]

    def save_edit(self, opened: Fiche | None, edited: Fiche) -> Fiche:
        """Save an edit of `opened`, keeping what has happened to the fiche in the meantime."""
        current = self.get(edited.id)
        if opened and current and current != opened:
            merged = merge_documents(opened.to_json(), edited.to_json(), current.to_json())
            edited = Fiche.from_json(merged)
        return self.save(edited)

    def settle(self, fiche_id: str, side: str) -> None:
        """Settle a fiche's first merge conflict for `ours` or `theirs`."""
        if (fiche := self[fiche_id]).conflicts:
            self.save(Fiche.from_json(resolve(fiche.to_json(), side)))

    def rulings(self, lang: str, *kinds: Kind) -> tuple[Ruling, ...]:
        """One language's rulings of these kinds, or of all. Kept, as each keystroke asks."""
        with self._storage.guard:
            if any(change.table == RULINGS for change in self.changes_since(self._rulings_seen)):
                self._rulings.clear()
            self._rulings_seen = self.version
            if (lang, kinds) not in self._rulings:
                every = map(Ruling.from_json, self._tables[RULINGS].search(where("lang") == lang))
                self._rulings[lang, kinds] = tuple(r for r in every if r.kind in kinds or not kinds)
            return self._rulings[lang, kinds]

    def rule(self, ruling: Ruling) -> None:
        with self.transaction(f"the ruling on {ruling.form}"):
            self._tables[RULINGS].put(ruling.to_json())

    def unrule(self, ruling: Ruling) -> None:
        with self.transaction(f"withdraw the ruling on {ruling.form}"):
            self._tables[RULINGS].discard(ruling.key)

    def scheme(self, lang: str) -> tuple[int, ...] | None:
        """The scheme adopted for a language, if any."""
        ranks = self._setting(f"scheme:{lang}")
        return None if ranks is None else tuple(ranks)

    def adopt(self, lang: str, scheme: Sequence[int]) -> None:
        with self.transaction(f"adopt a scheme for {lang}"):
            self._tables[SETTINGS].put({"id": f"scheme:{lang}", "value": list(scheme)})

    def languages(self) -> list[str]:
        """The lexicon's languages, hidden ones included."""
        return self._setting("languages") or list(DEFAULT_LANGUAGES)

    def shown_languages(self) -> list[str]:
        hidden = self._setting("hidden") or []
        return [lang for lang in self.languages() if lang not in hidden] or self.languages()

    def show_languages(self, shown: Sequence[str]) -> None:
        """Show these languages, adding new ones, and hide the rest. No term is touched."""
        if not shown:
            raise FichierError("At least one language must stay in view.")
        every = list(dict.fromkeys([*self.languages(), *shown]))
        with self.transaction("the choice of languages"):
            self._tables[SETTINGS].put({"id": "languages", "value": every})
            hidden = [lang for lang in every if lang not in shown]
            self._tables[SETTINGS].put({"id": "hidden", "value": hidden})

    def add_languages(self, langs: Iterable[str]) -> list[str]:
        """Take in new languages. Returns those left hidden, because too many are in view."""
        known, shown = self.languages(), self.shown_languages()
        new = [lang for lang in dict.fromkeys(langs) if lang not in known]
        hidden = new[max(_MOST_SHOWN - len(shown), 0) :]
        if new:
            self._tables[SETTINGS].put({"id": "languages", "value": known + new})
        if hidden:
            self._tables[SETTINGS].put(
                {"id": "hidden", "value": (self._setting("hidden") or []) + hidden}
            )
        return hidden

    def disputed(self) -> list[tuple[str, Json]]:
        """The rulings and settings that a merge left in conflict, each with its table."""
        with self._storage.guard:
            return [
                (table, dict(document))
                for table in (RULINGS, SETTINGS)
                for document in self._tables[table]
                if document.get("conflicts")
            ]

    def _setting(self, key: str) -> list[Any] | None:
        document = self._tables[SETTINGS].find(key)
        return None if document is None else list(document["value"])
