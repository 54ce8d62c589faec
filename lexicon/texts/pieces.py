"""Sentences or segments in one language, as a run of pieces: its words' lemmas and constituents.

Function words are left out, so that Abfallanalyse, waste analysis and analyse des déchets are two
pieces each. What stood between two pieces is kept as their `Joint`.
"""

from array import array
from collections.abc import Iterator, Sequence
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from lexicon.analysis.many_words import read_words
from lexicon.analysis.words import TextWord, WordClass, WordReader
from lexicon.languages import language, language_name
from lexicon.support.arrays import Arrays, Groups, Mask, Places, Texts, joined, narrowed
from lexicon.support.progress import tracked
from lexicon.text import WORD, fold
from lexicon.texts.running import Written, written_words

#: The class of a piece that is a negation. Negations are the only function words that are kept.
NEGATION = WordClass.FUNCTION


class Joint(IntEnum):
    """What stands before a piece."""

    SEAM = 0
    SPACE = 1
    PREPOSITION = 2
    #: Any other function word, such as a conjunction.
    FUNCTION_WORD = 3
    PUNCTUATION = 4
    #: It is the first of its segment.
    START = 5


# Looking a member up in its class takes as long as all else that is done for a word.
_SEAM = Joint.SEAM
_SPACE = Joint.SPACE
_PUNCTUATION = Joint.PUNCTUATION
_START = Joint.START


class Piece(NamedTuple):
    """A word's lemma, or one of its constituents. Its `key` is folded.

    `place` is that of its word among the segment's, and `part` its own in that word.
    """

    key: str
    joint: Joint
    word: TextWord
    place: int
    part: int


def pieces_of(words: Sequence[Written], reader: WordReader) -> Iterator[Piece]:
    """The pieces of a segment's words, each with the widest joint since the one before."""
    joint = Joint.START
    for place, written in enumerate(words):
        word = reader.word(written.text)
        keys, parts_by = _role_of(word, reader.lang)
        joint = max(joint, parts_by if written.is_joined else _PUNCTUATION)
        for part, key in enumerate(keys):
            yield Piece(key, _SEAM if part else joint, word, place, part)
        if keys:
            joint = _SPACE


@lru_cache(maxsize=2**18)
def _role_of(word: TextWord, lang: str) -> tuple[Sequence[str], Joint]:
    """A word's keys, and the least joint that it makes. A function word has only a wider joint."""
    known = language(lang)
    word_class = word.word_class
    if WordClass.LINK <= word_class <= WordClass.FUNCTION and word.lemma not in known.all_negations:
        is_linking = word_class is WordClass.LINK or word.lemma in known.weak_words
        return (), Joint.PREPOSITION if is_linking else Joint.FUNCTION_WORD
    whole = word.headword if word_class is WordClass.CONJUGATED else word.lemma
    return tuple(map(fold, word.parts or [whole])), Joint.SPACE


class PieceIndex:
    """The segments of one language, indexed by their pieces.

    `pieces`, `joints` and `classes` have a cell for each piece of each segment. A piece is a place
    among the `keys`. Segment n has the cells from `starts[n]` on.
    """

    def __init__(self, arrays: Arrays, name: str) -> None:
        self.texts = Texts(arrays, f"{name} texts")
        self.keys = Texts(arrays, f"{name} keys")
        self.pieces = arrays[f"{name} pieces"]
        self.starts = arrays[f"{name} starts"]
        self.joints = arrays[f"{name} joints"]
        self.classes = arrays[f"{name} classes"]
        # A memoryview hands out single numbers several times quicker than an array does.
        self._joint_at = self.joints.data
        self._cells = Groups(arrays, f"{name} cells")

    @staticmethod
    def arrays(name: str, texts: Sequence[str], reader: WordReader) -> Arrays:
        """Build the arrays of an index of these texts. Their names all begin with `name`."""
        numbers: dict[str, int] = {}
        met = array("i")
        starts = [0]
        joints, classes = bytearray(), bytearray()
        if reader.language.compounding:
            read_words(list({word: None for text in texts for word in WORD.findall(text)}), reader)
        negations = set(map(fold, reader.language.all_negations))
        for text in tracked(texts, f"Reading the {language_name(reader.lang)} text, once"):
            for piece in pieces_of(written_words(text, reader), reader):
                met.append(numbers.setdefault(piece.key, len(numbers)))
                joints.append(piece.joint)
                classes.append(NEGATION if piece.key in negations else piece.word.word_class)
            starts.append(len(met))
        # One more, so that the last piece too has a joint after it.
        joints.append(Joint.START)
        keys = sorted(numbers)
        pieces = np.argsort([numbers[key] for key in keys])[np.asarray(met, np.intp)]
        return {
            **Texts.arrays(f"{name} texts", texts),
            **Texts.arrays(f"{name} keys", keys),
            **Groups.by_owner(f"{name} cells", pieces, np.arange(len(pieces)), len(keys)),
            f"{name} pieces": narrowed(pieces),
            f"{name} starts": np.array(starts, np.int64),
            f"{name} joints": np.frombuffer(joints, np.uint8),
            f"{name} classes": np.frombuffer(classes, np.uint8),
        }

    def cells_of(self, segment: int) -> slice:
        """The cells that a segment's pieces take up."""
        return slice(int(self.starts[segment]), int(self.starts[segment + 1]))

    def segments_at(self, cells: Places) -> Places:
        """The segment that each of the cells lies in."""
        return np.searchsorted(self.starts, cells, side="right") - 1

    def segment_at(self, cell: int) -> int:
        return int(np.searchsorted(self.starts, cell, side="right")) - 1

    def sizes_of(self, segments: Places) -> Places:
        """How many pieces each of the segments has."""
        return np.asarray(self.starts[segments + 1] - self.starts[segments])

    def once_a_segment(self, firsts: Places, length: int) -> Places:
        """Of some runs of that length, each segment's first, or its first that is whole words."""
        firsts = firsts[np.argsort(self.is_inside_word(firsts, length), kind="stable")]
        return firsts[np.unique(self.segments_at(firsts), return_index=True)[1]]

    def is_whole(self, cells: range) -> bool:
        """Whether the cells are whole words, and not only some constituents of one."""
        return _SEAM not in (self._joint_at[cells.start], self._joint_at[cells.stop])

    def is_inside_word(self, firsts: Places, length: int) -> Mask:
        """For each run of that length, by its first cell: whether it begins or ends at a seam."""
        before, after = self.joints[firsts], self.joints[firsts + length]
        return np.asarray((before == Joint.SEAM) | (after == Joint.SEAM))

    def is_negated(self, cells: range) -> bool:
        """Whether a negation stands right before the cells."""
        return (
            self._joint_at[cells.start] <= _SPACE and self.classes.item(cells.start - 1) == NEGATION
        )

    def is_alone(self, cells: range) -> bool:
        """Whether the cells are all of their segment."""
        return self._joint_at[cells.start] == self._joint_at[cells.stop] == _START

    def find_term(self, pieces: Sequence[Piece]) -> Places:
        """The first cell of each occurrence of a term.

        A preposition may come or go inside it, but no wider joint may come.
        """
        places = (self.keys.place_of(piece.key) for piece in pieces)
        numbers = [place for place in places if place is not None]
        if not pieces or len(numbers) < len(pieces):
            return joined([])
        return self.find(numbers, max([Joint.PREPOSITION, *(piece.joint for piece in pieces[1:])]))

    def find(self, pieces: Sequence[int], widest: Joint = Joint.PUNCTUATION) -> Places:
        """The first cell of each run of these pieces that has no wider joint inside."""
        bounds = self._cells.starts
        counts = [bounds[piece + 1] - bounds[piece] for piece in pieces]
        rarest = counts.index(min(counts))
        cells = self._cells[pieces[rarest]] - rarest
        cells = cells[(cells >= 0) & (cells + len(pieces) <= len(self.pieces))]
        for step, piece in enumerate(pieces):
            cells = cells[self.pieces[cells + step] == piece]
            if step:
                cells = cells[self.joints[cells + step] <= widest]
        return cells
