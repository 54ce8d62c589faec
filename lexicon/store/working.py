"""The lexicon as the product itself uses it: with rulings, settings and the log of changes.

`Lexicon` is what other programs may rely on. What is added here is free to change.
"""

from collections.abc import Iterable, Sequence
from typing import Any

from lexicon.errors import FichierError
from lexicon.fiche import Fiche, Json
from lexicon.heading import Heading
from lexicon.languages import DEFAULT_LANGUAGES
from lexicon.ruling import Ruling
from lexicon.store.lexicon import Lexicon
from lexicon.store.merge import merge_documents, resolve
from lexicon.store.record import RULINGS, SETTINGS, Change
from lexicon.store.table import JournalTable


class WorkingLexicon(Lexicon):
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

    def rulings(self, lang: str = "") -> list[Ruling]:
        with self._storage.guard:
            documents = self._tables[RULINGS].all()
        return [Ruling.from_json(doc) for doc in documents if lang in ("", doc["lang"])]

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

    def add_languages(self, langs: Iterable[str]) -> None:
        known = self.languages()
        if new := [lang for lang in dict.fromkeys(langs) if lang not in known]:
            self._tables[SETTINGS].put({"id": "languages", "value": known + new})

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
