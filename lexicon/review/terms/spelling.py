"""Misspelt words, each with its correction.

A technical lexicon is full of sound words that no list has, so being unlisted proves nothing. A
word is reported only if another, one slip away, is far likelier: by the word lists, by the
lexicon's own spellings, and by the fiche's other languages. All scores are on the Zipf scale.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from math import log10
from typing import NamedTuple

from rapidfuzz import fuzz

from lexicon.general.frequency import frequency, zipf
from lexicon.general.near_words import NearWords, listed_words
from lexicon.general.vocabulary import vocabulary
from lexicon.languages import LINGUA_FRANCA, language
from lexicon.review.terms.constituents import SHORTEST_PART, SOLID, Constituents
from lexicon.review.terms.typing_errors import cost, only_accents_differ
from lexicon.review.wording import wording
from lexicon.text import WORD, contract_digraphs, fold, words

#: By how much a correction must be likelier than the word as it stands.
_MARGIN = 1.85
_SHORTEST, _LONGEST = 4, 40
#: A word is beyond suspicion if it is commoner than this, or used more often here.
_COMMON = 3.4
_MOST_USES = 3
#: A word that is commoner still is hardly more often meant in a termbase.
_COMMON_ENOUGH = 3.8
_RELATIVE = 2.5
_REPEATED = 0.6
_IN_A_DICTIONARY = 0.5
_LEAST_IN_A_DICTIONARY = 1.2
_USED_HERE = 1.0
#: Lists of running text hold the slips of common words, but so rarely only.
_LISTED = 0.5
_LISTED_SLIP = 1.2
_RARER_WITHOUT_ACCENT, _RARER_MISSPELT = 1.0, 2.0
#: A shorter word that is listed may be a name.
_LONG = 9
#: A compound that can be read as it stands is so much rarer than its rarest constituent.
_COMPOUNDING = 2.0
_SHORTEST_SLIPPED_PART = 5
#: A word that stands so well is at most short of an accent.
_IN_USE = 2.9
_IN_A_PART = 0.8
#: From this likeness, two words of different languages are taken for cognates.
_COGNATE = 70
_COGNATE_FOR, _COGNATE_AGAINST = 0.6, 1.5
_NAME = 1.5
_LOAN = 1.5
_JOINED_BEFORE = re.compile(r"\S[-()\[\]]$")
_JOINED_AFTER = re.compile(r"[-(\[.]|[)\]]\w")


class Misspelling(NamedTuple):
    """`uses` counts the right spelling in the lexicon."""

    wrong: str
    right: str
    margin: float
    uses: int


class _Guess(NamedTuple):
    margin: float
    meant: str


class Speller:
    """For one language. `counts` has the words of the lexicon's terms, in lower case."""

    def __init__(self, lang: str, counts: Mapping[str, int]) -> None:
        self._lang = lang
        self._language = language(lang)
        self._counts = counts
        self._listing = vocabulary(lang).listing
        self._parts = Constituents(lang, counts)
        self._guesses: dict[str, _Guess | None] = {}

    def suspects(self, word: str) -> bool:
        """Whether a word in lower case is worth weighing in its term."""
        if word not in self._guesses:
            self._guesses[word] = self._guess(word) if self._is_doubtful(word) else None
        return self._guesses[word] is not None

    def misspellings(self, text: str, translations: Sequence[str]) -> Iterator[Misspelling]:
        """In a term, given those of the fiche's other languages."""
        for match in WORD.finditer(text):
            typed = match.group()
            guess = self._guesses[typed.lower()] if self.suspects(typed.lower()) else None
            if not guess or not _stands_alone(text, *match.span()) or not typed[1:].islower():
                continue
            margin = guess.margin
            if not only_accents_differ(typed.lower(), guess.meant):
                margin += _by_cognates(typed.lower(), guess.meant, translations)
                if typed[0].isupper() and match.start() and not self._language.capitalises_nouns:
                    margin -= _NAME
            if margin >= _MARGIN:
                right = guess.meant.capitalize() if typed[0].isupper() else guess.meant
                yield Misspelling(typed, right, margin, self._counts.get(guess.meant, 0))

    @cached_property
    def _own(self) -> NearWords:
        """The lexicon's sound words, as far as the lists would not offer them."""
        rare = (word for word in self._counts if self._listing(word)[0] < SOLID)
        return NearWords(word for word in rare if not self._is_doubtful(word))

    def _is_doubtful(self, word: str) -> bool:
        if not _SHORTEST <= len(word) <= _LONGEST or self._counts.get(word, 0) > _MOST_USES:
            return False
        listed, has_lemma = self._listing(word)
        return not has_lemma and listed <= _COMMON

    def _guess(self, word: str) -> _Guess | None:
        standing = self._standing(word)
        as_compound = 0.0 if standing >= _IN_USE else self._parts.as_compound(word)
        guesses = list(self._weighed(word, self._candidates(word, standing, as_compound)))
        if self._language.compounding and max(as_compound, standing) < _IN_USE:
            guesses += self._guesses_in_parts(word)
        if not guesses:
            return None
        best = max(guesses)
        accents_only = only_accents_differ(word, best.meant)
        if self._is_listed_slip(word, best.meant, accents_only):
            standing -= _LISTED_SLIP
        if not accents_only:
            standing = max(standing, as_compound - _COMPOUNDING, self._by_relatives(word))
            standing += _REPEATED * (self._counts.get(word, 1) - 1)
            if zipf(frequency(word, LINGUA_FRANCA)) > max(standing + 1, SOLID):
                standing += _LOAN
        margin = best.margin - standing
        return _Guess(margin, best.meant) if margin + _COGNATE_FOR >= _MARGIN else None

    def _is_listed_slip(self, word: str, meant: str, accents_only: bool) -> bool:
        """The usual slips of a common word are listed too, at a small share of its frequency."""
        (listed, _), (common, has_lemma) = self._listing(word), self._listing(meant)
        if not (listed and has_lemma):
            return False
        if accents_only:
            return common - listed >= _RARER_WITHOUT_ACCENT
        return common - listed >= _RARER_MISSPELT and len(word) >= _LONG

    def _candidates(self, word: str, standing: float, as_compound: float) -> set[str]:
        """A word that is in use, or reads well as a compound, is worth only a short search."""
        listed = listed_words(self._lang)
        found = listed.alike(word)
        if self._language.compounding and (contracted := contract_digraphs(word)) != word:
            found |= listed.alike(contracted) | self._own.alike(contracted)
        if (standing < _IN_USE or len(word) >= _LONG) and as_compound < _IN_USE:
            found |= listed.near(word) | self._own.near(word)
        return found

    def _standing(self, word: str) -> float:
        """How likely a doubtful word is as it stands."""
        listed, _ = self._listing(word)
        return listed + _LISTED if listed else 0.0

    def _by_relatives(self, word: str) -> float:
        """The lists may lack a plural, and have its singular."""
        best = 0.0
        for pair in (*self._language.plurals, *self._language.inflections):
            for ending, other in (pair, pair[::-1]):
                if word.endswith(ending):
                    relative = word.removesuffix(ending) + other
                    known = self._listing(relative)[1]
                    best = max(best, _RELATIVE if known else self._standing(relative))
        return best

    def _weighed(self, word: str, candidates: set[str]) -> Iterator[_Guess]:
        for other in candidates:
            # The lists know no ß, so the word keeps its own.
            meant = other.replace("ss", "ß") if "ß" in word else other
            if meant.casefold() != word.casefold() and not self._both_are_right(word, meant):
                yield _Guess(self._belief(meant) - cost(word, meant), meant)

    def _both_are_right(self, word: str, other: str) -> bool:
        if fold(word) == fold(other):
            # A last accent makes a participle.
            return word[:-2] == other[:-2] and other[-2:].isascii()
        if wording(self._lang).same_word(fold(word), fold(other)):
            return True
        shorter, longer = sorted([word, other], key=len)
        return self._language.compounding and any(
            longer[:at] + longer[at + 1 :] == shorter
            and longer[at] in self._language.links
            and self._parts.strength(longer[at + 1 :])
            and self._parts.as_first(longer[:at])
            for at in range(SHORTEST_PART, len(longer) - SHORTEST_PART)
        )

    def _belief(self, word: str) -> float:
        listed, has_lemma = self._listing(word)
        belief = min(listed, _COMMON_ENOUGH)
        if has_lemma:
            belief = max(belief + _IN_A_DICTIONARY, _LEAST_IN_A_DICTIONARY)
        if uses := self._counts.get(word):
            if uses > _MOST_USES:
                belief = max(belief, _LEAST_IN_A_DICTIONARY)
            belief += _USED_HERE + log10(uses)
        return belief

    def _guesses_in_parts(self, word: str) -> Iterator[_Guess]:
        """One constituent is sound, and the rest is one slip from a common word."""
        if self._parts.has_seam(word):
            return
        for at in range(_SHORTEST, len(word) - _SHORTEST + 1):
            first, last = word[:at], word[at:]
            if len(last) >= _SHORTEST_SLIPPED_PART and self._parts.as_first(first):
                yield from (_Guess(margin, first + meant) for margin, meant in self._of_part(last))
            if self._parts.strength(last):
                for link in ("", "s") if first.endswith("s") else ("",):
                    part = first.removesuffix(link)
                    if len(part) >= _SHORTEST_SLIPPED_PART:
                        for margin, meant in self._of_part(part):
                            yield _Guess(margin, meant + link + last)

    def _of_part(self, part: str) -> Iterator[_Guess]:
        listed, has_lemma = self._listing(part)
        if has_lemma or listed >= SOLID:
            return
        for margin, meant in self._weighed(part, self._candidates(part, 0, 0)):
            # A letter more at a seam may be a link, and a letter less belong to the neighbour.
            is_at_seam = meant in part or meant.endswith(part)
            if (
                self._parts.strength(meant)
                and len(meant) > _SHORTEST_SLIPPED_PART
                and not is_at_seam
            ):
                yield _Guess(margin - self._standing(part) - _IN_A_PART, meant)


def _stands_alone(text: str, start: int, end: int) -> bool:
    """Not a piece of a word, as in tensio-actif or effect(en), and not cut short by a full stop."""
    return not (_JOINED_BEFORE.search(text[:start]) or _JOINED_AFTER.match(text, end))


def _by_cognates(typed: str, meant: str, translations: Sequence[str]) -> float:
    """A technical word has the same odd letters in the fiche's other languages. A slip has not."""
    others = words(fold(" ".join(translations)))
    as_typed, as_meant = (
        max((fuzz.ratio(fold(form), other) for other in others), default=0)
        for form in (typed, meant)
    )
    if max(as_typed, as_meant) < _COGNATE or as_typed == as_meant:
        return 0.0
    return _COGNATE_FOR if as_meant > as_typed else -_COGNATE_AGAINST
