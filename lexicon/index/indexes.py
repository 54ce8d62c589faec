"""Every index of one open lexicon. Each is built when it is first needed."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any

from lexicon.address.scheme import MEILE, Scheme
from lexicon.address.table import LiveTable
from lexicon.consult.index import UnitIndex
from lexicon.consult.neighbours import Neighbours
from lexicon.consult.search import Finder
from lexicon.heading import prose_of
from lexicon.index.derived import Derived
from lexicon.index.words import Words
from lexicon.ruling import Kind
from lexicon.store.record import FICHES
from lexicon.store.store import Store
from lexicon.store.view import View
from lexicon.text import words

SEAM_RULINGS = (Kind.WHOLE, Kind.CUT, Kind.LEFT, Kind.RIGHT)
_UNIT_RULINGS = (*SEAM_RULINGS, Kind.NO_INTEREST, Kind.LOCUTION)


def scheme_in(view: View, lang: str) -> Scheme:
    adopted = view.scheme(lang)
    return MEILE if adopted is None else adopted


def dropped_in(view: View, lang: str) -> set[str]:
    return {ruling.form for ruling in view.rulings(lang, Kind.DROPPED)}


class Indexes:
    """An index is lent for the length of a block, up to date and to one thread at a time."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._finder: Derived[Finder] = Derived(store, whole=True)
        self._derived: dict[tuple[str, str], Derived[Any]] = {}

    def finder(self) -> AbstractContextManager[Finder]:
        def prose(fiche_id: str) -> list[str]:
            # Should this be newer than the finder's row, that row is about to be replaced.
            document = self._store.view.document(FICHES, fiche_id)
            return prose_of(document) if document else []

        def build(view: View) -> Finder:
            return Finder(view.headings() + view.headings(retired=True), prose)

        return self._finder.use(build, lambda _: None)

    def neighbours(self, lang: str) -> AbstractContextManager[Neighbours]:
        return self._use("neighbours", lang, lambda view: Neighbours(view.headings(), lang))

    def units(self, lang: str) -> AbstractContextManager[UnitIndex]:
        def rulings(view: View) -> tuple[Any, ...]:
            return view.rulings(lang, *_UNIT_RULINGS)

        def build(view: View) -> UnitIndex:
            return UnitIndex(view.headings(), lang, rulings(view))

        return self._use("units", lang, build, rulings)

    def words(self, lang: str, trial: Scheme | None = None) -> AbstractContextManager[Words]:
        """Under the adopted scheme or, in a table of its own, under one that is being tried."""

        def scheme(view: View) -> Scheme:
            return scheme_in(view, lang) if trial is None else trial

        return self._use(
            "words" if trial is None else "trial words",
            lang,
            lambda view: Words(view.headings(), lang, scheme(view), dropped_in(view, lang)),
            lambda view: (scheme(view), view.rulings(lang, Kind.DROPPED)),
        )

    @contextmanager
    def drafted_table(self, view: View, lang: str) -> Iterator[LiveTable]:
        """The address table as it would be with a view's draft, for that draft's own words."""
        assert view.draft
        stored = view.with_draft(None).get(view.draft.fiche.id)
        leaving = words("\n".join(stored.texts(lang))) if stored and not stored.retired else []
        entering = words("\n".join(view.draft.fiche.texts(lang)))
        dropping = [r.form for r in view.draft.rulings if (r.lang, r.kind) == (lang, Kind.DROPPED)]
        with self.words(lang, view.draft.schemes.get(lang)) as shared:
            yield shared.table.foreseen(leaving, entering, dropping)

    def _use(
        self,
        name: str,
        lang: str,
        build: Callable[[View], Any],
        basis: Callable[[View], object] = lambda _: None,
    ) -> AbstractContextManager[Any]:
        return self._derived.setdefault((name, lang), Derived(self._store)).use(build, basis)
