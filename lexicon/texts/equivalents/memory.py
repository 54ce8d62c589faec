"""Parallel text in two languages, made ready for questions."""

from collections.abc import Iterable
from typing import NamedTuple

from lexicon.analysis.words import WordReader
from lexicon.support.arrays import Arrays, Texts
from lexicon.texts.equivalents.model import TranslationModel
from lexicon.texts.pieces import PieceIndex


class TextPair(NamedTuple):
    """A text and its translation. `origin` names the file and the segment, or the fiche."""

    source: str
    target: str
    origin: str


class AlignedMemory:
    """Both sides of some parallel text, indexed, and the model that links their pieces.

    It uses its arrays where they lie, and so opens at once.
    """

    def __init__(self, arrays: Arrays) -> None:
        self.source, self.target = PieceIndex(arrays, "source"), PieceIndex(arrays, "target")
        self.origins = Texts(arrays, "origins")
        self.model = TranslationModel(arrays)

    @staticmethod
    def arrays(pairs: Iterable[TextPair], source: WordReader, target: WordReader) -> Arrays:
        """Index and align the pairs, and give the arrays. A pair that is repeated counts once."""
        origins: dict[tuple[str, str], str] = {}
        for pair in pairs:
            origins.setdefault((pair.source, pair.target), pair.origin)
        sides = {
            **PieceIndex.arrays("source", [text for text, _ in origins], source),
            **PieceIndex.arrays("target", [text for _, text in origins], target),
        }
        model = TranslationModel.arrays(PieceIndex(sides, "source"), PieceIndex(sides, "target"))
        return {**sides, **model, **Texts.arrays("origins", origins.values())}

    @staticmethod
    def is_in(arrays: Arrays) -> bool:
        """Whether the arrays hold a memory."""
        return "origins" in arrays

    def __len__(self) -> int:
        return len(self.origins)

    def pair(self, segment: int) -> TextPair:
        return TextPair(
            self.source.texts[segment], self.target.texts[segment], self.origins[segment]
        )
