"""A term, as the words that a text must have to hold it."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import regex

from lexicon.analysis.inflection import Inflection, Keys
from lexicon.analysis.markup import plain
from lexicon.analysis.tokens import Token, tokens_of
from lexicon.glosses import without_glosses
from lexicon.languages.language import Language

_BARE_WORDS = re.compile("[a-zA-ZÀ-ÖØ-öø-ž ]+")
_OPTIONAL = regex.compile(r"\((\p{Ll}+-?)\)")
#: A possessive, or a Dutch plural.
_ELIDED_S = ("'s", "’s")


class Gap(NamedTuple):
    """What stands between two words. `firm` is its punctuation and its prepositions."""

    firm: tuple[str, ...] = ()
    #: It tells a gap of weak words alone from no gap, when two are compared.
    has_words: bool = False


NO_GAP = Gap()
#: A term's words, each with the gap before it.
WordsWithGaps = list[tuple[str, Gap]]


class PatternWord(NamedTuple):
    """One word of a term, with the gap `before` it and the keys by which it is found."""

    text: str
    before: Gap
    #: The key of the word as it is written.
    key: str
    #: The keys of its dictionary forms.
    keys: Keys
    #: The keys that it has when written as one with the next word.
    joined: Keys
    #: A text must have one of these keys, however the word is written there.
    needs: Keys


class TermPattern(NamedTuple):
    """One of a term's spellings, and its words. A bound form has a hyphen at one end: -nahme."""

    text: str
    words: tuple[PatternWord, ...]


def patterns_of(term: str, inflection: Inflection) -> Iterator[TermPattern]:
    """A pattern for each of the term's spellings that has any words."""
    for text in spellings(term):
        spelt = spelt_words(text, inflection.language)
        if spelt:
            words = (_word_at(place, spelt, inflection) for place in range(len(spelt)))
            yield TermPattern(text, tuple(words))


def spellings(term: str) -> list[str]:
    """A term's plain text without glosses. Letters in brackets are optional: colo(u)r."""
    text = plain(term).text
    if "(" not in text and "[" not in text:
        return [text]
    text = without_glosses(text)
    return list(dict.fromkeys([text, _OPTIONAL.sub(r"\1", text), _OPTIONAL.sub("", text).strip()]))


def spelt_words(text: str, known: Language) -> WordsWithGaps:
    """The words of one spelling. An inner function word is no word, but part of a gap."""
    if _BARE_WORDS.fullmatch(text) and known.stop_words.isdisjoint(text.lower().split()):
        # Most terms are no more than that, and an index goes through all of them.
        return [(word, NO_GAP) for word in text.split()]
    tokens = tokens_of(text)
    if len(tokens) > 1 and text.endswith(_ELIDED_S):
        tokens.pop()
    if len(tokens) > 1 and _is_preamble(tokens[0], tokens[1], known):
        tokens = tokens[1:]
    spelt = []
    last = 0
    for place, token in enumerate(tokens):
        is_inner = 0 < place < len(tokens) - 1
        if not (is_inner and token.text in known.stop_words):
            spelt.append((token.text, gap_of(tokens[last + 1 : place + 1], known)))
            last = place
    return spelt


def needs_of(place: int, spelt: WordsWithGaps, inflection: Inflection) -> list[str]:
    """The keys of which a text must have one, however the word at a place is written there."""
    joined = _joined_keys(place - 1, spelt, inflection) + _joined_keys(place, spelt, inflection)
    return [*_own_keys(place, spelt, inflection), *joined]


def _word_at(place: int, spelt: WordsWithGaps, inflection: Inflection) -> PatternWord:
    text, gap = spelt[place]
    joined = frozenset(_joined_keys(place, spelt, inflection))
    keys = _own_keys(place, spelt, inflection)
    needs = needs_of(place, spelt, inflection)
    return PatternWord(text, gap, inflection.key(text), keys, joined, frozenset(needs))


def _own_keys(place: int, spelt: WordsWithGaps, inflection: Inflection) -> Keys:
    word, _ = spelt[place]
    bases = inflection.noun_bases(word)
    return inflection.in_bare_capitals(bases.loose if len(spelt) > 1 else bases.singulars)


def _joined_keys(first: int, spelt: WordsWithGaps, inflection: Inflection) -> list[str]:
    """The keys of the word at `first` and the next written as one, unless a gap parts them."""
    if not 0 <= first < len(spelt) - 1:
        return []
    word, _ = spelt[first]
    next_word, gap = spelt[first + 1]
    if gap != NO_GAP:
        return []
    beginning = inflection.key(word)
    return [beginning + key for key in inflection.noun_bases(next_word).singulars]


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
    """Whether it is an acronym or a word in capitals: SHIFT, pH, the A of vitamin A."""
    return word.isupper() or (word[0].islower() and not word.islower())


def _is_preamble(first: Token, second: Token, known: Language) -> bool:
    """Whether the first is an article or an infinitive's to, which only a dictionary puts there."""
    word = first.text.lower()
    is_sign = known.is_article(word) or word == known.infinitive_sign
    return is_sign and not (second.before.joins or keeps_case(first.text))
