"""The equivalents that a memory has for a term, the likeliest first.

The options (`options.py`) share one unit of confidence by their weighted signs, along with the
option that none of them is right. A term that no segment has may be built from its two halves.
"""

import tomllib
from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np

from lexicon.analysis.words import WordReader
from lexicon.texts.equivalents.building import halves, is_adjective, put_together
from lexicon.texts.equivalents.memory import AlignedMemory
from lexicon.texts.equivalents.options import options_for, trust_in
from lexicon.texts.equivalents.spelling_out import OptionWriter, ShownPair
from lexicon.texts.pieces import Piece, pieces_of
from lexicon.texts.running import written_words

_MOST_SUGGESTIONS = 5
_LEAST_CONFIDENCE = 0.05
_MOST_CONFIDENCE = 0.99
#: A half must be so sure to be built on.
_LEAST_FOR_HALF = 0.5
#: Right halves often make a term that nobody uses. This share is a guess, and was not fitted.
_BUILT_RIGHT = 0.4
#: In `weights.toml`: the score of the option that none is right.
NONE_RIGHT = "none of them"


class Suggestion(NamedTuple):
    """An equivalent that a memory offers for a term.

    `segments` counts those that have it with the term, and `shown` are the clearest of them. One
    that `is_built` was not found, and its `shown` are those of its halves.
    """

    text: str
    confidence: float
    segments: int
    shown: Sequence[ShownPair]
    is_built: bool = False

    def to_json(self) -> dict[str, Any]:
        return {
            "text": self.text,
            "confidence": round(self.confidence, 2),
            "built": self.is_built,
            "count": self.segments,
            "segments": [shown.pair._asdict() for shown in self.shown],
        }


class Suggester:
    """Finds terms' equivalents in a memory. It is for one thread at a time, as its readers are."""

    def __init__(self, memory: AlignedMemory, source: WordReader, target: WordReader) -> None:
        self.memory = memory
        self._source, self._target = source, target
        self._writer = OptionWriter(memory, source, target)

    def suggest(self, term: str) -> list[Suggestion]:
        """A term's equivalents, the likeliest first. There are none without evidence."""
        words = written_words(term, self._source)
        pieces = list(pieces_of(words, self._source))
        return self._found([word.text for word in words], pieces) or self._built(pieces)

    def options(self, term: str) -> list[tuple[str, dict[str, float]]]:
        """A term's options, spelt out, each with its unweighed signs. This is for fitting."""
        words = written_words(term, self._source)
        asked = [word.text for word in words]
        options = options_for(list(pieces_of(words, self._source)), self.memory)
        return [
            (self._writer.spell_out(asked, option.renderings), option.signs) for option in options
        ]

    def _found(self, asked: Sequence[str], pieces: Sequence[Piece]) -> list[Suggestion]:
        """The equivalents that the segments hold. `asked` are the words of the term."""
        options = options_for(pieces, self.memory)
        weights = _weights()
        scores = [
            sum(weights[name] * value for name, value in option.signs.items()) for option in options
        ]
        odds = np.exp([*scores, weights[NONE_RIGHT]])
        has_content = not _is_function_word(" ".join(asked), self._source)
        found: dict[str, Suggestion] = {}
        for place in np.argsort(scores)[::-1][:_MOST_SUGGESTIONS]:
            option = options[place]
            confidence = float(odds[place] / odds.sum())
            if confidence < _LEAST_CONFIDENCE:
                break
            text = self._writer.spell_out(asked, option.renderings)
            # The unter of Unterverzeichnis is a constituent, but no term.
            if has_content and _is_function_word(text, self._target):
                continue
            same = found.get(text)
            if same:
                found[text] = same._replace(confidence=same.confidence + confidence)
            else:
                shown = self._writer.shown(option)
                found[text] = Suggestion(text, confidence, option.together, shown)
        if not found:
            return []
        trust = _MOST_CONFIDENCE * trust_in(options[int(np.argmax(scores))], self.memory)
        ranked = sorted(found.values(), key=attrgetter("confidence"), reverse=True)
        return [
            suggestion._replace(confidence=suggestion.confidence * trust) for suggestion in ranked
        ]

    def _built(self, pieces: Sequence[Piece]) -> list[Suggestion]:
        """The best equivalent that can be put together from those of a term's halves, if any."""
        built = []
        for head_pieces, modifier_pieces in halves(pieces, self._source.language):
            head, modifier = self._sure_half(head_pieces), self._sure_half(modifier_pieces)
            if head is None or modifier is None:
                continue
            of_adjective = is_adjective(modifier_pieces, self._source.language)
            text = put_together(
                head.text,
                modifier.text,
                self._target,
                self.memory.target,
                of_adjective=of_adjective,
            )
            if text:
                confidence = _BUILT_RIGHT * head.confidence * modifier.confidence
                shown = [head.shown[0], modifier.shown[0]]
                built.append(Suggestion(text, confidence, 0, shown, is_built=True))
        return sorted(built, key=attrgetter("confidence"), reverse=True)[:1]

    def _sure_half(self, half: Sequence[Piece]) -> Suggestion | None:
        """The best equivalent of half a term, if it is sure enough to be built on."""
        found = self._found([half[-1].key], half)
        return found[0] if found and found[0].confidence >= _LEAST_FOR_HALF else None


def _is_function_word(text: str, reader: WordReader) -> bool:
    return reader.language.is_function_word(text) or text in reader.language.all_negations


@cache
def _weights() -> dict[str, float]:
    text = (files(__package__) / "weights.toml").read_text("utf-8")
    weights: dict[str, float] = tomllib.loads(text)["weights"]
    return weights
