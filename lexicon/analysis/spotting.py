"""Spotting a lexicon's terms in running text.

The text is read as a `Lattice` of overlapping forms. Their keys fetch the few terms that could be
there from the index (`anchors.py`), and each of those is laid over the lattice (`alignment.py`).
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from lexicon.analysis.alignment import Aligner, Alignment
from lexicon.analysis.anchors import anchors_part
from lexicon.analysis.caveats import Caveat, caveats_of
from lexicon.analysis.lattice import Lattice, LatticeReader
from lexicon.analysis.markup import Span
from lexicon.analysis.patterns import TermPattern, patterns_of
from lexicon.index.rows import Rows

_MOST_CACHED = 2**18


class Sighting(NamedTuple):
    """A fiche's term in a text. `spans` are the offsets of its words there, in order.

    `distance` counts the letters by which those differ from the term.
    """

    fiche_id: str
    term: str
    spans: tuple[Span, ...]
    distance: int
    caveats: frozenset[Caveat]

    @property
    def start(self) -> int:
        return self.spans[0][0]

    @property
    def end(self) -> int:
        return self.spans[-1][1]


class _Candidate(NamedTuple):
    fiche_id: str
    term: str
    pattern: TermPattern


class Spotter:
    """For the live fiches of one moment, in one language. It is for one thread at a time."""

    def __init__(self, rows: Rows, reader: LatticeReader) -> None:
        self.rows, self.reader = rows, reader
        self._anchors = rows.each(anchors_part(reader.analyser.lang))
        self._under = lru_cache(_MOST_CACHED)(self._candidates)
        self._patterns = lru_cache(_MOST_CACHED)(self._read_patterns)

    def spot(self, text: str) -> list[Sighting]:
        """Every term in a text, in order, those inside others too. `longest` chooses among them."""
        return self.spot_in(self.reader.read(text))

    def spot_in(self, lattice: Lattice) -> list[Sighting]:
        """As `spot`, for a text that has been read already."""
        keys = lattice.keys
        present = {
            (candidate.fiche_id, candidate.term, candidate.pattern.text): candidate
            for key in keys
            for candidate in self._under(key)
            if not any(word.needs.isdisjoint(keys) for word in candidate.pattern.words)
        }
        aligner = Aligner(lattice, self.reader.language)
        sightings = {
            self._sighting(candidate, alignment, lattice)
            for candidate in present.values()
            for alignment in aligner.alignments(candidate.pattern)
            if _respects_hyphens(candidate.pattern, alignment, lattice)
        }
        return sorted(sightings, key=lambda s: (s.spans, s.fiche_id, s.term, len(s.caveats)))

    def _candidates(self, key: str) -> tuple[_Candidate, ...]:
        return tuple(
            _Candidate(self.rows.id(first + row), term, pattern)
            for first, anchors in self._anchors
            for row, term in anchors.under(key)
            if self.rows.alive[first + row]
            for pattern in self._patterns(term)
        )

    def _read_patterns(self, term: str) -> tuple[TermPattern, ...]:
        return tuple(patterns_of(term, self.reader.inflection))

    def _sighting(self, candidate: _Candidate, alignment: Alignment, lattice: Lattice) -> Sighting:
        text, pattern = lattice.plain.text, candidate.pattern
        spans = list(_spans(alignment))
        found = " ".join(text[start:end] for start, end in spans)
        return Sighting(
            candidate.fiche_id,
            candidate.term,
            tuple(lattice.plain.original(*span) for span in spans),
            Levenshtein.distance(found.lower(), pattern.text.lower()),
            caveats_of(pattern, alignment, lattice, self.reader),
        )


def longest(sightings: Iterable[Sighting]) -> list[Sighting]:
    """Those that no longer one overlaps, in order.

    Of different terms for the same letters, the nearest spelling wins. Homonyms all stay.
    """
    owners: dict[int, Sighting] = {}
    kept = []
    for sighting in sorted(sightings, key=lambda s: (-len(_offsets(s.spans)), s.distance, s.spans)):
        offsets = _offsets(sighting.spans)
        rivals = {owners[offset] for offset in offsets if offset in owners}
        if not any(_displaces(rival, sighting) for rival in rivals):
            kept.append(sighting)
            for offset in offsets:
                owners.setdefault(offset, sighting)
    return sorted(kept, key=lambda sighting: sighting.spans)


def _displaces(winner: Sighting, other: Sighting) -> bool:
    if winner.spans == other.spans:
        return winner.distance < other.distance
    # Two terms of a list may share a word: Ein- und Ausfuhr, solar and nuclear energy.
    is_list = len(winner.spans) > 1 or len(other.spans) > 1
    return not is_list or set(_offsets(other.spans)) <= set(_offsets(winner.spans))


def _offsets(spans: Sequence[Span]) -> list[int]:
    return [offset for span in spans for offset in range(*span)]


def _spans(alignment: Alignment) -> Iterator[Span]:
    forms = alignment.forms
    own = [(form.start, form.end) for form in forms]
    whole = own if alignment.interrupted else [(forms[0].start, forms[-1].end)]
    return iter(sorted([*whole, *(form.apart for form in forms if form.apart)]))


def _respects_hyphens(pattern: TermPattern, alignment: Alignment, lattice: Lattice) -> bool:
    """A bound form, such as -nahme or Ur-, is no word by itself."""
    text, start, end = lattice.plain.text, alignment.forms[0].start, alignment.forms[-1].end
    if pattern.text.startswith("-") and not text[max(start - 1, 0) : start].strip():
        return False
    return not pattern.text.endswith("-") or bool(text[end : end + 1].strip(" ,.;:!?"))
