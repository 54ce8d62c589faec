"""Spotting a lexicon's terms in running text.

The text is read as a `Lattice` of overlapping forms. Their keys fetch the few terms that could be
there from the index (`anchors.py`), and each of those is laid over the lattice (`alignment.py`).
"""

from collections import defaultdict
from collections.abc import Container, Iterable, Iterator
from functools import lru_cache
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
        return self.spans[0][0]

    @property
    def end(self) -> int:
        return self.spans[-1][1]


class Spotter:
    """For the live fiches of one moment, in one language. It is for one thread at a time."""

    def __init__(self, rows: Rows, reader: LatticeReader) -> None:
        self.rows, self.reader = rows, reader
        self._anchors = rows.each(anchors_part(reader.analyser.lang))
        self._under = lru_cache(_MOST_CACHED)(self._look_up)
        self._ids = lru_cache(_MOST_CACHED)(self._live_ids)
        self._patterns = lru_cache(_MOST_CACHED)(self._read_patterns)

    def spot(self, text: str) -> list[Sighting]:
        """Every term in a text, in order, those inside others too. `longest` chooses among them."""
        return self.spot_in(self.reader.read(text))

    def spot_in(self, lattice: Lattice, only: Container[str] | None = None) -> list[Sighting]:
        """As `spot`, for a text that has been read. With `only`, just those and deprecated ones."""
        keys, present = lattice.keys, defaultdict[str, set[Anchored]](set)
        for key in keys:
            for entry in self._under(key):
                is_sought = only is None or entry.is_deprecated or entry.term in only
                if is_sought and not keys.isdisjoint(entry.beside):
                    present[entry.term].add(entry)
        if not present:
            return []
        aligner = Aligner(lattice, self.reader.language)
        sightings = {
            self._sighting(term, ids, pattern, alignment, lattice)
            for term, entries in present.items()
            if (ids := self._ids(frozenset(entries)))
            for pattern in self._patterns(term)
            for alignment in aligner.alignments(pattern)
        }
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
        spans, plain = alignment.spans(), lattice.plain
        found = " ".join([plain.text[start:end] for start, end in spans])
        return Sighting(
            tuple([plain.original(*span) for span in spans]),
            _distance(found, pattern.text),
            term,
            ids,
            caveats_of(pattern, alignment, lattice, self.reader),
        )


def _distance(found: str, term: str) -> int:
    """Case only counts where one of the two is in capitals."""
    letters = Levenshtein.distance(found.lower(), term.lower())
    return letters if found.isupper() == term.isupper() else letters + 1


def longest(sightings: Iterable[Sighting]) -> list[Sighting]:
    """Those that no longer one overlaps, in order.

    Of different terms for the same letters, the nearest spelling wins.
    """
    kept: list[Sighting] = []
    for cluster in _overlapping(sightings):
        winners: list[Sighting] = []
        for seen in sorted(cluster, key=_strength) if len(cluster) > 1 else cluster:
            if not any(_displaces(winner, seen) for winner in winners):
                winners.append(seen)
        kept += sorted(winners, key=lambda seen: seen.spans)
    return kept


def _overlapping(sightings: Iterable[Sighting]) -> Iterator[list[Sighting]]:
    """In groups, of which none reaches into another."""
    cluster: list[Sighting] = []
    end = 0
    for seen in sorted(sightings, key=lambda seen: seen.spans):
        if cluster and seen.start >= end:
            yield cluster
            cluster = []
        cluster.append(seen)
        end = max(end, seen.end)
    yield cluster


def _strength(seen: Sighting) -> tuple[int, int]:
    """The least for the strongest."""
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
