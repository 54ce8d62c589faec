"""A term, as the words that a text must have to hold it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import regex

from lexicon.analysis.inflection import Inflection, Keys
from lexicon.analysis.markup import plain
from lexicon.analysis.tokens import Token, tokens_of
from lexicon.glosses import without_glosses
from lexicon.languages.language import Language

_OPTIONAL = regex.compile(r"\((\p{Ll}+-?)\)")
#: A possessive, or a Dutch plural.
_ELIDED_S = ("'s", "’s")


class Gap(NamedTuple):
    """What stands between two words. `firm` is its punctuation and its prepositions."""

    firm: tuple[str, ...] = ()
    has_words: bool = False


NO_GAP = Gap()


class Word(NamedTuple):
    """`joined` are the keys that it has when written as one with the next word."""

    text: str
    before: Gap
    key: str
    keys: Keys
    joined: Keys
    #: The keys of which a text must have one, however the word is written there.
    needs: Keys


class TermPattern(NamedTuple):
    """`text` is one of the term's spellings. A bound form has a hyphen at one end: -nahme."""

    text: str
    words: tuple[Word, ...]


def patterns_of(term: str, inflection: Inflection) -> Iterator[TermPattern]:
    for text in spellings(term):
        if spelt := spelt_words(text, inflection.language):
            words = (word_at(place, spelt, inflection) for place in range(len(spelt)))
            yield TermPattern(text, tuple(words))


def spellings(term: str) -> list[str]:
    """Its plain text without glosses. Letters in brackets are read with and without: colo(u)r."""
    text = plain(term).text
    if "(" not in text and "[" not in text:
        return [text]
    text = without_glosses(text)
    return list(dict.fromkeys([text, _OPTIONAL.sub(r"\1", text), _OPTIONAL.sub("", text).strip()]))


def spelt_words(text: str, known: Language) -> list[tuple[str, Gap]]:
    """Each word of a spelling, with the gap before it."""
    tokens = tokens_of(text)
    if len(tokens) > 1 and text.endswith(_ELIDED_S):
        tokens.pop()
    if len(tokens) > 1 and _is_preamble(tokens[0], tokens[1], known):
        tokens = tokens[1:]
    spelt, last = [], 0
    for place, token in enumerate(tokens):
        is_inner = 0 < place < len(tokens) - 1
        if not (is_inner and token.text in known.stop_words):
            spelt.append((token.text, gap_of(tokens[last + 1 : place + 1], known)))
            last = place
    return spelt


def word_at(place: int, spelt: Sequence[tuple[str, Gap]], inflection: Inflection) -> Word:
    def joined_from(first: int) -> Keys:
        if not 0 <= first < len(spelt) - 1 or spelt[first + 1][1] != NO_GAP:
            return frozenset()
        beginning, bases = inflection.key(spelt[first][0]), inflection.bases(spelt[first + 1][0])
        return frozenset(beginning + key for key in bases.singulars)

    text, gap = spelt[place]
    bases, joined = inflection.bases(text), joined_from(place)
    keys = bases.loose if len(spelt) > 1 else bases.singulars
    needs = keys | joined | joined_from(place - 1)
    return Word(text, gap, inflection.key(text), keys, joined, needs)


def gap_of(tokens: Sequence[Token], known: Language) -> Gap:
    """What stands before the last of the tokens."""
    if not tokens or (len(tokens) == 1 and not tokens[0].before.marks):
        return NO_GAP
    firm = []
    for token in tokens:
        firm.append(token.before.marks)
        word = token.text.lower()
        if token is not tokens[-1] and word not in known.weak_words:
            firm.append(known.contractions.get(word, word))
    return Gap(tuple(filter(None, firm)), len(tokens) > 1)


def keeps_case(word: str) -> bool:
    """An acronym or a word in capitals: SHIFT, pH, the A of vitamin A."""
    return word.isupper() or (word[0].islower() and not word.islower())


def _is_preamble(first: Token, second: Token, known: Language) -> bool:
    """An article, or the to of an infinitive, which only a dictionary puts before the term."""
    word = first.text.lower()
    is_sign = known.is_article(word) or word == known.infinitive_sign
    return is_sign and not (second.before.joins or keeps_case(first.text))
