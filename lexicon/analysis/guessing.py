"""Seams that the splitter passes over: Zinn|erze, weg|dek, radio|communication.

The splitter must be right about any word. These are only asked whether a word holds a term that
is expected there, and then two words that are listed are evidence enough.
"""

from collections.abc import Iterator

from lexicon.analysis.inflection import Inflection
from lexicon.analysis.markup import Span
from lexicon.dissect.scored import LEXICALISED_ZIPF, may_be_compound

_SHORTEST_PART = 3
#: Every language joins learned words by this vowel.
_LEARNED_LINK = "o"
#: Neither of two words that are joined so is shorter.
_SHORTEST_LEARNED = 5


def guessed_parts(word: str, inflection: Inflection) -> Iterator[Span]:
    """The possible parts of a word in lower case that the splitter has left whole."""
    known = inflection.language
    entry = inflection.entry
    if not may_be_compound(word):
        return
    # Transport is not made of Tran and Sport.
    may_be_native = known.compounding and entry(word).zipf < LEXICALISED_ZIPF
    for at in range(_SHORTEST_PART, len(word) - _SHORTEST_PART + 1):
        left, right = word[:at], word[at:]
        is_learned = left.endswith(_LEARNED_LINK) and min(at, len(right)) >= _SHORTEST_LEARNED
        if not (is_learned or may_be_native) or not entry(right).lemma or left in known.prefixes:
            continue
        if any(len(suffix) >= len(right) and word.endswith(suffix) for suffix in known.suffixes):
            continue
        stems = (left.removesuffix(link) for link in ("", *known.links))
        if is_learned or any(len(stem) >= _SHORTEST_PART and entry(stem).lemma for stem in stems):
            yield 0, at
            if left not in known.particles:
                yield at, len(word)
