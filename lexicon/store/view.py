"""The one way to read a lexicon. A view never changes, so any thread may keep and use one."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

from tinydb import where

from lexicon.fiche import Fiche, Link
from lexicon.heading import Heading, heading_of, in_order_of_entry
from lexicon.languages import DEFAULT_LANGUAGES
from lexicon.ruling import Ruling, RulingKind
from lexicon.schema import Json
from lexicon.store.filed import Fiches
from lexicon.store.queries import search
from lexicon.store.record import (
    FICHES,
    HIDDEN,
    LANGUAGES,
    RULINGS,
    SCHEME,
    SETTINGS,
    THESAURUS,
    content,
    fiche_in,
)
from lexicon.store.snapshot import RecordTable, Snapshot


@dataclass(frozen=True)
class Overlay:
    """Work that is not saved: a fiche, and the rulings and schemes that go with it."""

    fiche: Fiche
    rulings: tuple[Ruling, ...] = ()
    schemes: Mapping[str, tuple[int, ...]] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class View:
    """The lexicon at one moment. `version` grows with every change to it.

    With a `draft`, it reads as if that were saved.
    """

    snapshot: Snapshot
    version: int = 0
    draft: Overlay | None = None
    #: How often the file has been read anew. That can change a record's bytes without a change.
    rereadings: int = 0

    def with_draft(self, draft: Overlay | None) -> "View":
        """The same view with this draft laid over it, in place of any other."""
        return replace(self, draft=draft)

    def __iter__(self) -> Iterator[Fiche]:
        """The live fiches, in their order of entry."""
        return (self[heading.id] for heading in in_order_of_entry(self.headings()))

    def __len__(self) -> int:
        return len(self.headings())

    def __contains__(self, fiche_id: str) -> bool:
        """Whether a fiche with that id is stored, live or retired."""
        record = self.snapshot.get(FICHES, fiche_id)
        return record is not None and not record.removed

    def __getitem__(self, fiche_id: str) -> Fiche:
        fiche = self.get(fiche_id)
        if fiche is None:
            raise KeyError(fiche_id)
        return fiche

    def get(self, fiche_id: str) -> Fiche | None:
        """The fiche with that id, live or retired."""
        if self.draft and self.draft.fiche.id == fiche_id:
            return self.draft.fiche
        return fiche_in(self.snapshot.get(FICHES, fiche_id))

    def is_live(self, fiche_id: str) -> bool:
        """Whether a fiche with that id is stored, and not retired."""
        record = self.snapshot.get(FICHES, fiche_id)
        return record is not None and record.is_live

    def links(self) -> dict[str, tuple[Link, ...]]:
        """By id, the links that live fiches store. The first call reads all that have any."""
        return self.fiches().links()

    def fiches(self) -> Fiches:
        """The stored records, marks included."""
        return Fiches.of(self.snapshot.table(FICHES).records())

    def headings(self, *, retired: bool = False) -> list[Heading]:
        """The headings of all live fiches, or all retired. The first call reads every fiche."""
        every = self.fiches().headings()
        if self.draft:
            drafted = heading_of(self.draft.fiche.to_json())
            every = [heading for heading in every if heading.id != drafted.id] + [drafted]
        return [heading for heading in every if heading.retired == retired]

    def tagged(self, headings: Iterable[Heading]) -> list[Fiche]:
        """The fiches of those headings in which some term has a status or a part of speech."""
        return [
            self[heading.id]
            for heading in headings
            if any(trait.name in ("status", "pos") for trait in heading.traits)
        ]

    def definition(self, fiche_id: str, lang: str) -> str:
        """The definition of a stored fiche that has one. This is quicker than making the fiche."""
        document = self.document(FICHES, fiche_id) or {}
        return str(document["languages"][lang]["definition"])

    def rulings(self, lang: str, *kinds: RulingKind) -> tuple[Ruling, ...]:
        """One language's rulings of these kinds, or of all."""
        stored = _rulings(self.snapshot.table(RULINGS), lang, kinds)
        if not (self.draft and self.draft.rulings):
            return stored
        every = {ruling.key: ruling for ruling in stored + self.draft.rulings}.values()
        return tuple(
            ruling
            for ruling in every
            if ruling.lang == lang and (ruling.kind in kinds or not kinds)
        )

    def scheme(self, lang: str) -> tuple[int, ...] | None:
        """The scheme adopted for a language, if any."""
        if self.draft and lang in self.draft.schemes:
            return self.draft.schemes[lang]
        ranks = self.setting(f"{SCHEME}{lang}")
        return None if ranks is None else tuple(ranks)

    def languages(self) -> list[str]:
        """The lexicon's languages, hidden ones included."""
        return self.setting(LANGUAGES) or list(DEFAULT_LANGUAGES)

    def shown_languages(self) -> list[str]:
        """The languages that are not hidden, or all of them if every one is."""
        hidden = self.setting(HIDDEN) or []
        return [lang for lang in self.languages() if lang not in hidden] or self.languages()

    def thesauri(self) -> dict[str, list[str]]:
        """By its address, what an imported thesaurus said of each concept scheme."""
        return {
            setting["id"].removeprefix(THESAURUS): setting["value"]
            for setting in self.documents(SETTINGS)
            if setting["id"].startswith(THESAURUS)
        }

    def disputed(self) -> list[tuple[str, Json]]:
        """The rulings and settings that a merge left in conflict, each with its table."""
        return [
            (table, document)
            for table in (RULINGS, SETTINGS)
            for document in search(self.snapshot.table(table), where("conflicts").exists())
        ]

    def setting(self, key: str) -> list[Any] | None:
        """The value of a setting, or None if it is not set."""
        document = self.document(SETTINGS, key)
        return None if document is None else list(document["value"])

    def document(self, table: str, key: str) -> Json | None:
        """What a stored record says, or None if it is absent or removed."""
        return content(self.snapshot.get(table, key))

    def documents(self, table: str) -> list[Json]:
        """Every stored document of a table, without the marks."""
        return search(self.snapshot.table(table), where("id").exists())


# Each keystroke asks, and a table that has not changed is the same object in the next view.
@lru_cache(maxsize=128)
def _rulings(table: RecordTable, lang: str, kinds: tuple[RulingKind, ...]) -> tuple[Ruling, ...]:
    if kinds:
        return tuple(ruling for ruling in _rulings(table, lang, ()) if ruling.kind in kinds)
    return tuple(map(Ruling.from_json, search(table, where("lang") == lang)))
