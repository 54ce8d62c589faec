"""The indexes of one open lexicon, brought up to date from its steps whenever one is asked for."""

import threading
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import cache, partial
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from lexicon.address.scheme import MEILE, Scheme
from lexicon.address.table import LiveTable
from lexicon.analysis.units import Analyser, remembering
from lexicon.consult.index import UnitIndex
from lexicon.consult.postings import parts_for
from lexicon.consult.search import Finder
from lexicon.index.rows import Rows
from lexicon.index.shelf import Arrivals, Shelf
from lexicon.index.stock import Stock
from lexicon.ruling import RulingKind
from lexicon.store.filed import Fiches, digest_of
from lexicon.store.record import FICHES, Change, Record
from lexicon.store.store import Store
from lexicon.store.view import View
from lexicon.support.collector import paused_collector
from lexicon.support.index_folder import IndexFolder
from lexicon.support.progress import holding
from lexicon.text import words

# Every launch imports this module, and few spot any term.
if TYPE_CHECKING:
    from lexicon.analysis.spotting import Spotter

#: The rulings that bear on where a word is cut.
SEAM_RULINGS = (RulingKind.WHOLE, RulingKind.CUT, RulingKind.LEFT, RulingKind.RIGHT)
_UNIT_RULINGS = (*SEAM_RULINGS, RulingKind.NO_INTEREST, RulingKind.LOCUTION)
#: After more changes than this, counting the words anew is quicker than catching up.
_MOST_FOLLOWED = 2000
_WAITING = "Waiting for an index"


def scheme_in(view: View, lang: str) -> Scheme:
    """The scheme that a language has adopted, or else Meile's."""
    adopted = view.scheme(lang)
    return MEILE if adopted is None else adopted


def dropped_in(view: View, lang: str) -> set[str]:
    """The words that a ruling leaves without an address."""
    return {ruling.form for ruling in view.rulings(lang, RulingKind.DROPPED)}


class Current(NamedTuple):
    """A view, and the finder of just its fiches."""

    view: View
    finder: Finder


@dataclass(frozen=True)
class _AddressIndex:
    """An address table, with the version of the view and the dropped words that it stands for."""

    table: LiveTable
    version: int
    dropped: set[str]


class Indexes:
    """A lexicon's finder, and each language's index of units, spotter and address table.

    A finder is for any thread. The others are lent to one thread at a time, for a `with` block.
    """

    def __init__(self, store: Store) -> None:
        self._store = store
        self._shelf = Shelf(IndexFolder(store.path))
        self._current: Current | None = None
        self._units: dict[str, UnitIndex] = {}
        self._spotters: dict[str, Spotter] = {}
        #: By language, and by whether the scheme is the adopted one.
        self._tables: dict[tuple[str, bool], _AddressIndex] = {}
        self._locks: defaultdict[object, threading.RLock] = defaultdict(threading.RLock)

    def current(self) -> Current:
        """The lexicon's present view, with its finder."""
        with holding(self._locks["rows"], _WAITING):
            view = self._store.view
            if self._current is None or self._current.view is not view:
                self._current = Current(view, self._finder_of(view))
            return self._current

    @contextmanager
    def units(self, lang: str, current: Current | None = None) -> Iterator[UnitIndex]:
        """Lend a language's index of units: that of `current`, or else of the present view."""
        with holding(self._locks["units", lang], _WAITING):
            view, finder = current or self.current()
            rulings = view.rulings(lang, *_UNIT_RULINGS)
            index = self._units.get(lang)
            if index is None or index.analyser.rulings != rulings:
                index = UnitIndex(finder, Analyser(lang, rulings))
            elif index.finder is not finder:
                index = UnitIndex(finder, index.analyser)
            self._units[lang] = index
            yield index

    @contextmanager
    def spotter(self, lang: str, current: Current | None = None) -> Iterator["Spotter"]:
        """Lend a language's spotter: that of `current`, or else of the present view."""
        from lexicon.analysis.lattice import LatticeReader
        from lexicon.analysis.spotting import Spotter

        with holding(self._locks["spotter", lang], _WAITING):
            view, finder = current or self.current()
            rulings = view.rulings(lang, *SEAM_RULINGS)
            spotter = self._spotters.get(lang)
            if spotter is None or spotter.reader.analyser.rulings != rulings:
                spotter = Spotter(finder.rows, LatticeReader(Analyser(lang, rulings)))
            elif spotter.rows is not finder.rows:
                spotter = Spotter(finder.rows, spotter.reader)
            self._spotters[lang] = spotter
            yield spotter

    @contextmanager
    def spotters(self, current: Current) -> Iterator[Callable[[str], "Spotter"]]:
        """Lend a function that gives any language's spotter, for reading long texts.

        Each spotter is borrowed when it is first needed, and held until the block ends.
        """
        with ExitStack() as borrowed:

            @cache
            def spotter_of(lang: str) -> "Spotter":
                borrowed.enter_context(remembering(lang, len(current.finder)))
                return borrowed.enter_context(self.spotter(lang, current))

            yield spotter_of

    def read_ahead(self) -> None:
        """Read from the cache what searching will need. Nothing slow is built."""
        view, finder = current = self.current()
        finder.read_ahead()
        for lang in finder.languages:
            part, _ = parts_for(lang, view.rulings(lang, *_UNIT_RULINGS))
            if finder.rows.has_kept(part):
                with self.units(lang, current):
                    finder.rows.each(part)

    @contextmanager
    def table(self, lang: str, trial: Scheme | None = None) -> Iterator[LiveTable]:
        """Lend a language's address table, under the adopted scheme.

        A `trial` scheme gets a table of its own, so that trying one leaves the usual table alone.
        """
        name = lang, trial is None
        with holding(self._locks[name], _WAITING):
            view, finder = self.current()
            scheme = scheme_in(view, lang) if trial is None else trial
            dropped = dropped_in(view, lang)
            # Taken out meanwhile, so that a table left half changed by an error is never used.
            known = self._tables.pop(name, None)
            if (
                known
                and (known.table.scheme, known.dropped) == (scheme, dropped)
                and view.version - known.version <= _MOST_FOLLOWED
            ):
                table = known.table
                _follow(table, lang, self._store.changes_between(known.version, view.version))
            else:
                with paused_collector():
                    table = LiveTable(finder.facets.word_counts(lang), scheme, dropped=dropped)
            self._tables[name] = _AddressIndex(table, view.version, dropped)
            yield table

    @contextmanager
    def drafted_table(self, view: View, lang: str) -> Iterator[LiveTable]:
        """The address table as it would be with a view's draft, for that draft's own words."""
        assert view.draft
        stored = view.with_draft(None).get(view.draft.fiche.id)
        leaving = words("\n".join(stored.texts(lang))) if stored and not stored.retired else []
        entering = words("\n".join(view.draft.fiche.texts(lang)))
        dropping = [
            ruling.form
            for ruling in view.draft.rulings
            if ruling.lang == lang and ruling.kind == RulingKind.DROPPED
        ]
        with self.table(lang, view.draft.schemes.get(lang)) as shared:
            yield shared.foreseen(leaving, entering, dropping)

    def _finder_of(self, view: View) -> Finder:
        """A view's finder. It follows the steps since the last, unless the file was read anew."""
        fiches = view.fiches()
        earlier = self._current
        digest: Callable[[str], int | None] = partial(_digest_in, fiches)
        if earlier and earlier.view.rereadings == view.rereadings:
            changes = self._store.changes_between(earlier.view.version, view.version)
            of_fiches = [change for change in changes if change.table == FICHES]
            before = {change.key: change.before for change in reversed(of_fiches)}
            after = {change.key: change.after for change in of_fiches}
            rows = earlier.finder.rows
            if after:
                leaving = [digest_of(key, record) for key, record in _fiches_among(before)]
                shelved = self._shelf.changed(rows.shelved, leaving, _stocked(rows.stock, after))
                rows = Rows(rows.stock, shelved, digest)
        else:
            stock = Stock(fiches.filed)
            arrivals = Arrivals.gathered([_still_filed(fiches), _stocked(stock, fiches.others)])
            emptied = self._shelf.emptied(earlier.finder.rows.shelved if earlier else None)
            rows = Rows(stock, self._shelf.changed(emptied, (), arrivals), digest)
        return Finder(rows, view.languages())


def _fiches_among(records: Mapping[str, Record | None]) -> list[tuple[str, Record]]:
    return [(key, record) for key, record in records.items() if record and record.is_fiche]


def _stocked(stock: Stock, records: Mapping[str, Record | None]) -> Arrivals:
    """Put the fiches among these records into the stock, and give them as arrivals."""
    fiches = _fiches_among(records)
    digests = [digest_of(key, record) for key, record in fiches]
    return Arrivals.of(digests, [stock.add(key, record.raw) for key, record in fiches])


def _still_filed(fiches: Fiches) -> Arrivals:
    """The file's lines, less those that a later record hides."""
    filed = fiches.filed
    shown = np.ones(len(filed), bool)
    hidden = [place for place in map(filed.place_of, fiches.others) if place is not None]
    shown[hidden] = False
    shown = shown[filed.by_digest]
    return Arrivals(filed.digests[shown], filed.by_digest[shown])


def _digest_in(fiches: Fiches, key: str) -> int | None:
    record = fiches.get(key)
    return digest_of(key, record) if record else None


def _follow(table: LiveTable, lang: str, changes: Iterable[Change]) -> None:
    """Bring an address table up to date with some changes."""

    def live_words(record: Record | None) -> list[str]:
        heading = record.heading if record else None
        return heading.words(lang) if heading and not heading.retired else []

    for change in changes:
        for word in live_words(change.before):
            table.remove(word)
        for word in live_words(change.after):
            table.add(word)
