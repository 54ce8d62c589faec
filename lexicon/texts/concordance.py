"""The sentences that have a term, in any of its forms and inside compounds."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from lexicon.analysis.words import WordReader
from lexicon.support.arrays import Arrays, Texts
from lexicon.texts.contexts import Context, best_first
from lexicon.texts.excerpts import excerpt_of
from lexicon.texts.pieces import PieceIndex, pieces_of
from lexicon.texts.running import Sentence, written_words

_MOST_LINES = 500


class ConcordanceLines(NamedTuple):
    """The first `contexts` of the `total` sentences that have a term."""

    contexts: list[Context]
    total: int


class Concordance:
    """The indexed sentences of one language. It is for one thread at a time, as its reader is."""

    def __init__(self, arrays: Arrays, reader: WordReader) -> None:
        self._index = PieceIndex(arrays, "sentence")
        self._sources = Texts(arrays, "sources")
        self._reader = reader

    @staticmethod
    def arrays(sentences: Iterable[Sentence], reader: WordReader) -> Arrays:
        """Build the arrays of a concordance. A sentence that is repeated stands once."""
        sources: dict[str, str] = {}
        for text, source in sentences:
            sources.setdefault(text, source)
        index = PieceIndex.arrays("sentence", list(sources), reader)
        return {**index, **Texts.arrays("sources", sources.values())}

    def __len__(self) -> int:
        return len(self._sources)

    def lines(self, term: str) -> ConcordanceLines:
        """The sentences that have a term.

        Those that have it as words of its own come first, and among them the best examples.
        """
        index, reader = self._index, self._reader
        pieces = list(pieces_of(written_words(term, reader), reader))
        cells = index.once_a_segment(index.find_term(pieces), len(pieces))
        cells = cells[np.argsort(index.is_inside_word(cells, len(pieces)), kind="stable")]
        whole: list[Context] = []
        inside: list[Context] = []
        for cell in cells[:_MOST_LINES].tolist():
            segment = index.segment_at(cell)
            run = range(cell, cell + len(pieces))
            span = excerpt_of(index, segment, run, reader).span
            context = Context(index.texts[segment], self._sources[segment], span)
            if index.is_whole(run):
                whole.append(context)
            else:
                inside.append(context)
        return ConcordanceLines([*best_first(whole), *best_first(inside)], len(cells))
