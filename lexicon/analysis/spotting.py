"""Spotting a lexicon's terms in running text.

The text is read as a `Lattice` of overlapping forms. Their keys fetch the few terms that could be
there from the index (`anchors.py`), and each of those is laid over the lattice (`alignment.py`).
"""

from collections import defaultdict
from collections.abc import Container, Iterable, Iterator
from functools import lru_cache
from operator import attrgetter
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from lexicon.analysis.alignment import Aligner, Alignment
from lexicon.analysis.anchors import Anchored, anchors_part
from lexicon.analysis.caveats import Caveat, caveats_of
from lexicon.analysis.lattice import Lattice, LatticeReader
from lexicon.analysis.markup import Span
from lexicon.analysis.patterns import TermPattern, patterns_of
from lexicon.index.rows import Rows

_MOST_CACHED = 2**17
_by_place = attrgetter("spans")


class Sighting(NamedTuple):
    """A term in a text. `spans` are the offsets of its words there, and `ids` its fiches.

    `distance` counts the letters by which the words differ from the term.
    """

    spans: tuple[Span, ...]
    distance: int
    term: str
    ids: tuple[str, ...]
    caveats: frozenset[Caveat]

    @property
    def start(self) -> int:
        """The offset of its first word."""
        return self.spans[0][0]

    @property
    def end(self) -> int:
        """The offset after its last word."""
        return self.spans[-1][1]


class Spotter:
    """Finds the terms of one moment's live fiches, in one language and one thread at a time."""

    def __init__(self, rows: Rows, reader: LatticeReader) -> None:
        self.rows = rows
        self.reader = reader
        self._anchors = rows.each(anchors_part(reader.analyser.lang))
        self._under = lru_cache(_MOST_CACHED)(self._look_up)
        self._ids = lru_cache(_MOST_CACHED)(self._live_ids)
        self._patterns = lru_cache(_MOST_CACHED)(self._read_patterns)

    def spot(self, text: str) -> list[Sighting]:
        """Every term in a text, in order, those inside others too. `longest` chooses among them."""
        return self.spot_in(self.reader.read(text))

    def spot_in(self, lattice: Lattice, only: Container[str] | None = None) -> list[Sighting]:
        """As `spot`, for a text that has been read.

        With `only`, it seeks just those terms and the deprecated ones.
        """
        keys = lattice.keys
        present: defaultdict[str, set[Anchored]] = defaultdict(set)
        for key in keys:
            for entry in self._under(key):
                is_sought = only is None or entry.is_deprecated or entry.term in only
                if is_sought and not keys.isdisjoint(entry.beside):
                    present[entry.term].add(entry)
        if not present:
            return []
        aligner = Aligner(lattice, self.reader.language)
        sightings = set()
        for term, entries in present.items():
            ids = self._ids(frozenset(entries))
            if not ids:
                continue
            for pattern in self._patterns(term):
                for alignment in aligner.alignments(pattern):
                    sightings.add(self._sighting(term, ids, pattern, alignment, lattice))
        return sorted(sightings, key=lambda seen: (seen.spans, seen.term, len(seen.caveats)))

    def _look_up(self, key: str) -> tuple[Anchored, ...]:
        return tuple(
            entry for first, anchors in self._anchors for entry in anchors.under(key, first)
        )

    def _live_ids(self, entries: frozenset[Anchored]) -> tuple[str, ...]:
        rows = {row for entry in entries for row in entry.rows}
        return tuple(sorted(self.rows.id(row) for row in rows if self.rows.alive[row]))

    def _read_patterns(self, term: str) -> tuple[TermPattern, ...]:
        return tuple(patterns_of(term, self.reader.inflection))

    def _sighting(
        self,
        term: str,
        ids: tuple[str, ...],
        pattern: TermPattern,
        alignment: Alignment,
        lattice: Lattice,
    ) -> Sighting:
        spans = alignment.spans()
        plain = lattice.plain
        found = " ".join([plain.text[start:end] for start, end in spans])
        return Sighting(
            tuple([plain.original(*span) for span in spans]),
            _distance(found, pattern.text),
            term,
            ids,
            caveats_of(pattern, alignment, lattice, self.reader),
        )


def _distance(found: str, term: str) -> int:
    """The letters by which the two differ. Case only counts where one of them is in capitals."""
    letters = Levenshtein.distance(found.lower(), term.lower())
    return letters if found.isupper() == term.isupper() else letters + 1


def longest(sightings: Iterable[Sighting]) -> list[Sighting]:
    """The sightings that are not overlapped by a longer one, in order.

    Of different terms for the same letters, the nearest spelling wins.
    """
    kept: list[Sighting] = []
    for cluster in _overlapping(sightings):
        winners: list[Sighting] = []
        if len(cluster) > 1:
            cluster.sort(key=_strongest_first)
        for seen in cluster:
            if not any(_displaces(winner, seen) for winner in winners):
                winners.append(seen)
        kept += sorted(winners, key=_by_place)
    return kept


def _overlapping(sightings: Iterable[Sighting]) -> Iterator[list[Sighting]]:
    """The sightings in groups, of which none reaches into another."""
    cluster: list[Sighting] = []
    end = 0
    for seen in sorted(sightings, key=_by_place):
        if cluster and seen.start >= end:
            yield cluster
            cluster = []
        cluster.append(seen)
        end = max(end, seen.end)
    yield cluster


def _strongest_first(seen: Sighting) -> tuple[int, int]:
    """A sort key: the most letters, and then the nearest spelling."""
    return sum(start - end for start, end in seen.spans), seen.distance


def _displaces(winner: Sighting, other: Sighting) -> bool:
    if winner.spans == other.spans:
        return winner.distance < other.distance
    if len(winner.spans) == len(other.spans) == 1:
        return winner.start < other.end and other.start < winner.end
    # Two terms of a list may share a word: Ein- und Ausfuhr, solar and nuclear energy.
    return all(
        any(first <= start and end <= last for first, last in winner.spans)
        for start, end in other.spans
    )
