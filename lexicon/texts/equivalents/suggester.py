"""The equivalents that a memory has for a term, the likeliest first.

The options (`options.py`) share one unit of confidence by their weighted signs, along with the
option that none of them is right. A term that no segment has may be built from its two halves.
"""

import tomllib
from collections.abc import Sequence
from functools import cache
from importlib.resources import files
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
_LEAST_CONFIDENCE, _MOST_CONFIDENCE = 0.05, 0.99
#: A half must be so sure to be built on.
_LEAST_FOR_HALF = 0.5
#: Right halves often make a term that nobody uses. This share is a guess, and was not fitted.
_BUILT_RIGHT = 0.4
#: In `weights.toml`: the score of the option that none is right.
NONE_RIGHT = "none of them"


class Suggestion(NamedTuple):
    """`segments` counts those that have it with the term, and `shown` are the clearest of them.

    One that `is_built` was not found, and its `shown` are those of its halves.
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
    """It is for one thread at a time, as its readers are."""

    def __init__(self, memory: AlignedMemory, source: WordReader, target: WordReader) -> None:
        self.memory, self._source, self._target = memory, source, target
        self._speller = OptionWriter(memory, source, target)

    def suggest(self, term: str) -> list[Suggestion]:
        """Nothing, where there is no evidence."""
        words = written_words(term, self._source)
        pieces = list(pieces_of(words, self._source))
        return self._found([word.text for word in words], pieces) or self._built(pieces)

    def options(self, term: str) -> list[tuple[str, dict[str, float]]]:
        """Each with its signs, before they are weighed. This is for fitting."""
        words = written_words(term, self._source)
        asked = [word.text for word in words]
        options = options_for(list(pieces_of(words, self._source)), self.memory)
        return [(self._speller.spell_out(asked, o.renderings), o.signs) for o in options]

    def _found(self, asked: Sequence[str], pieces: Sequence[Piece]) -> list[Suggestion]:
        options, weights = options_for(pieces, self.memory), _weights()
        scores = [sum(weights[name] * value for name, value in o.signs.items()) for o in options]
        odds = np.exp([*scores, weights[NONE_RIGHT]])
        has_content = not _is_function_word(" ".join(asked), self._source)
        found: dict[str, Suggestion] = {}
        for place in np.argsort(scores)[::-1][:_MOST_SUGGESTIONS]:
            option, confidence = options[place], float(odds[place] / odds.sum())
            if confidence < _LEAST_CONFIDENCE:
                break
            text = self._speller.spell_out(asked, option.renderings)
            # The unter of Unterverzeichnis is a constituent, but no term.
            if has_content and _is_function_word(text, self._target):
                continue
            if same := found.get(text):
                found[text] = same._replace(confidence=same.confidence + confidence)
            else:
                found[text] = Suggestion(
                    text, confidence, option.together, self._speller.shown(option)
                )
        if not found:
            return []
        trust = _MOST_CONFIDENCE * trust_in(options[int(np.argmax(scores))], self.memory)
        ranked = sorted(found.values(), key=lambda suggestion: -suggestion.confidence)
        return [s._replace(confidence=s.confidence * trust) for s in ranked]

    def _built(self, pieces: Sequence[Piece]) -> list[Suggestion]:
        built = []
        for both in halves(pieces, self._source.language):
            found = [self._found([half[-1].key], half)[:1] for half in both]
            sure = [s for best in found for s in best if s.confidence >= _LEAST_FOR_HALF]
            if len(sure) < len(both):
                continue
            head, modifier = sure
            of_adjective = is_adjective(both[1], self._source.language)
            if text := put_together(
                head.text,
                modifier.text,
                self._target,
                self.memory.target,
                of_adjective=of_adjective,
            ):
                confidence = _BUILT_RIGHT * head.confidence * modifier.confidence
                shown = [head.shown[0], modifier.shown[0]]
                built.append(Suggestion(text, confidence, 0, shown, is_built=True))
        return sorted(built, key=lambda suggestion: -suggestion.confidence)[:1]


def _is_function_word(text: str, reader: WordReader) -> bool:
    return reader.language.is_function_word(text) or text in reader.language.all_negations


@cache
def _weights() -> dict[str, float]:
    text = (files(__package__) / "weights.toml").read_text("utf-8")
    weights: dict[str, float] = tomllib.loads(text)["weights"]
    return weights
