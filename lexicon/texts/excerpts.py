"""From a run of pieces back to the words that a segment has there."""

from collections.abc import Sequence
from typing import NamedTuple

from lexicon.analysis.markup import Span
from lexicon.analysis.words import WordClass, WordReader
from lexicon.texts.pieces import Joint, Piece, PieceIndex, pieces_of
from lexicon.texts.running import Written, written_words


class Excerpt(NamedTuple):
    """The words of the run, where it stands, and the words of its segment that come `before` it."""

    spellings: Sequence[str]
    span: Span
    before: Sequence[Written]
    #: Whether a word with content is joined to its end.
    goes_on: bool


def excerpt_of(index: PieceIndex, segment: int, run: range, reader: WordReader) -> Excerpt:
    """The words that a segment has at a run of cells, which may begin or end inside a compound."""
    words = written_words(index.texts[segment], reader)
    pieces = list(pieces_of(words, reader))
    offset = index.cells_of(segment).start
    first, last = pieces[run[0] - offset], pieces[run[-1] - offset]
    spellings = [word.text for word in words[first.place : last.place + 1]]
    start, _ = words[first.place].span
    last_start, end = words[last.place].span
    if last.part + 1 < len(last.word.parts):
        spellings[-1] = _ending_with(last, spellings[-1])
        end = min(end, last_start + last.word.seams[last.part + 1])
    if first.part:
        seam = first.word.seams[first.part]
        spellings[0] = spellings[0][seam:] or first.word.parts[first.part]
        start += seam
        if reader.language.capitalises_nouns and first.word.word_class is WordClass.NOUN:
            spellings[0] = spellings[0][0].upper() + spellings[0][1:]
    goes_on = bool(index.joints[run.stop] <= Joint.SPACE)
    return Excerpt(spellings, (min(start, end), end), words[: first.place], goes_on)


def as_constituent(index: PieceIndex, cell: int, reader: WordReader) -> str:
    """How a piece that does not end its word is written there, with its linking element."""
    segment = index.segment_at(cell)
    words = written_words(index.texts[segment], reader)
    piece = list(pieces_of(words, reader))[cell - index.cells_of(segment).start]
    return _written(piece, words[piece.place].text)


def _written(piece: Piece, spelling: str) -> str:
    start, stop = piece.word.seams[piece.part : piece.part + 2]
    return spelling[start:stop].rstrip("-")


def _ending_with(piece: Piece, spelling: str) -> str:
    """The word up to that constituent, which loses its linking element: Arbeit, of Arbeitszeit."""
    beginning = spelling[: piece.word.seams[piece.part]]
    written = _written(piece, spelling)
    lemma = piece.word.parts[piece.part]
    if written.lower().startswith(lemma):
        return beginning + written[: len(lemma)]
    return beginning + (lemma.capitalize() if written.istitle() else lemma)
