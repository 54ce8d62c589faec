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
from lexicon.languages.germanic import LINKING_S
from lexicon.review.terms.constituents import SHORTEST_PART, SOLID, Constituents
from lexicon.review.terms.typing_errors import cost, only_accents_differ
from lexicon.review.wording import wording
from lexicon.text import WORD, contract_digraphs, fold, words

#: By how much a correction must be likelier than the word as it stands.
_MARGIN = 1.85
#: In letters. Only words of these lengths are doubted.
_SHORTEST = 4
_LONGEST = 40
#: A word is beyond suspicion if it is commoner than this, or used more often here.
_COMMON = 3.4
_MOST_USES = 3
#: A word that is commoner still is hardly more often meant in a termbase.
_COMMON_ENOUGH = 3.8
#: A word stands so well if a dictionary has it with another ending.
_RELATIVE = 2.5
#: What a word gains by each further use in the lexicon.
_REPEATED = 0.6
#: What a correction gains if a dictionary has it, and the least that it then scores.
_IN_A_DICTIONARY = 0.5
_LEAST_IN_A_DICTIONARY = 1.2
#: What a correction gains if the lexicon has it.
_USED_HERE = 1.0
#: What a word gains by being listed at all.
_LISTED = 0.5
#: What it loses if it is listed only as the slip of a common word, as running text has those too.
_LISTED_SLIP = 1.2
#: Such a slip is at least so much rarer than its word: if it lacks an accent, and otherwise.
_RARER_WITHOUT_ACCENT = 1.0
_RARER_MISSPELT = 2.0
#: A shorter word that is listed may be a name.
_LONG = 9
#: A compound that can be read as it stands is so much rarer than its rarest constituent.
_COMPOUNDING = 2.0
_SHORTEST_SLIPPED_PART = 5
#: A word that stands so well is at most short of an accent.
_IN_USE = 2.9
#: What a correction loses if it is that of a constituent.
_IN_A_PART = 0.8
#: From this likeness, two words of different languages are taken for cognates.
_COGNATE = 70
#: What a correction gains if a cognate is more like it than like the word as typed.
_COGNATE_FOR = 0.6
#: What it loses if the cognate is less like it.
_COGNATE_AGAINST = 1.5
#: What it loses if the word has a capital inside its term, and so may be a name.
_NAME = 1.5
#: What a word gains as a loan, which it is if it is commoner in English by more than the lead.
_LOAN = 1.5
_LEAD_OF_LOAN = 1
_JOINED_BEFORE = re.compile(r"\S[-()\[\]]$")
_JOINED_AFTER = re.compile(r"[-(\[.]|[)\]]\w")


class Misspelling(NamedTuple):
    """A word and its correction, which is likelier by the `margin`.

    `uses` counts the right spelling in the lexicon.
    """

    wrong: str
    right: str
    margin: float
    uses: int


class _Guess(NamedTuple):
    margin: float
    meant: str


class Speller:
    """Finds the slips in one language. `counts` has the lexicon's words, in lower case."""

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
        """The misspelt words of a term. `translations` are its fiche's terms in other languages."""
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
    def _own_words(self) -> NearWords:
        """The lexicon's sound words, as far as the lists would not offer them."""
        rare = (word for word in self._counts if self._listing(word)[0] < SOLID)
        return NearWords(word for word in rare if not self._is_doubtful(word))

    def _is_doubtful(self, word: str) -> bool:
        if not _SHORTEST <= len(word) <= _LONGEST or self._counts.get(word, 0) > _MOST_USES:
            return False
        listed, has_lemma = self._listing(word)
        return not has_lemma and listed <= _COMMON

    def _guess(self, word: str) -> _Guess | None:
        """The best correction of a word, if that could reach the margin with a cognate's help."""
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
            if zipf(frequency(word, LINGUA_FRANCA)) > max(standing + _LEAD_OF_LOAN, SOLID):
                standing += _LOAN
        margin = best.margin - standing
        return _Guess(margin, best.meant) if margin + _COGNATE_FOR >= _MARGIN else None

    def _is_listed_slip(self, word: str, meant: str, accents_only: bool) -> bool:
        """Whether a word is listed only as a usual slip, at a small share of the right word."""
        listed, _ = self._listing(word)
        common, has_lemma = self._listing(meant)
        if not (listed and has_lemma):
            return False
        if accents_only:
            return common - listed >= _RARER_WITHOUT_ACCENT
        return common - listed >= _RARER_MISSPELT and len(word) >= _LONG

    def _candidates(self, word: str, standing: float, as_compound: float) -> set[str]:
        """The words that may have been meant.

        A word that is in use, or reads well as a compound, is worth only a short search.
        """
        listed = listed_words(self._lang)
        found = listed.alike(word)
        contracted = contract_digraphs(word) if self._language.compounding else word
        if contracted != word:
            found |= listed.alike(contracted) | self._own_words.alike(contracted)
        if (standing < _IN_USE or len(word) >= _LONG) and as_compound < _IN_USE:
            found |= listed.near(word) | self._own_words.near(word)
        return found

    def _standing(self, word: str) -> float:
        """How likely a doubtful word is as it stands."""
        listed, _ = self._listing(word)
        return listed + _LISTED if listed else 0.0

    def _by_relatives(self, word: str) -> float:
        """How well a word stands by its other forms: the lists may have only its singular."""
        best = 0.0
        for pair in (*self._language.plurals, *self._language.inflections):
            for ending, other in (pair, pair[::-1]):
                if word.endswith(ending):
                    relative = word.removesuffix(ending) + other
                    _, has_lemma = self._listing(relative)
                    best = max(best, _RELATIVE if has_lemma else self._standing(relative))
        return best

    def _weighed(self, word: str, candidates: set[str]) -> Iterator[_Guess]:
        """The candidates that would correct a word, each with its belief less the slip's cost."""
        for other in candidates:
            # The lists know no ß, so the word keeps its own.
            meant = other.replace("ss", "ß") if "ß" in word else other
            if meant.casefold() != word.casefold() and not self._both_are_right(word, meant):
                yield _Guess(self._belief(meant) - cost(word, meant), meant)

    def _both_are_right(self, word: str, other: str) -> bool:
        """Whether two words are forms or variants of one, or differ only by a linking element."""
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
        """How likely it is that a word was meant."""
        listed, has_lemma = self._listing(word)
        belief = min(listed, _COMMON_ENOUGH)
        if has_lemma:
            belief = max(belief + _IN_A_DICTIONARY, _LEAST_IN_A_DICTIONARY)
        uses = self._counts.get(word)
        if uses:
            if uses > _MOST_USES:
                belief = max(belief, _LEAST_IN_A_DICTIONARY)
            belief += _USED_HERE + log10(uses)
        return belief

    def _guesses_in_parts(self, word: str) -> Iterator[_Guess]:
        """Corrections by which one constituent is sound, and the rest a slip for a common word."""
        if self._parts.has_seam(word):
            return
        for at in range(_SHORTEST, len(word) - _SHORTEST + 1):
            first, last = word[:at], word[at:]
            if len(last) >= _SHORTEST_SLIPPED_PART and self._parts.as_first(first):
                yield from (_Guess(margin, first + meant) for margin, meant in self._of_part(last))
            if self._parts.strength(last):
                for link in ("", LINKING_S) if first.endswith(LINKING_S) else ("",):
                    part = first.removesuffix(link)
                    if len(part) >= _SHORTEST_SLIPPED_PART:
                        for margin, meant in self._of_part(part):
                            yield _Guess(margin, meant + link + last)

    def _of_part(self, part: str) -> Iterator[_Guess]:
        """The corrections of one constituent, unless that is sound."""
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
    """Whether a word is whole: no piece, as in tensio-actif or effect(en), and no abbreviation."""
    return not (_JOINED_BEFORE.search(text[:start]) or _JOINED_AFTER.match(text, end))


def _by_cognates(typed: str, meant: str, translations: Sequence[str]) -> float:
    """What a correction gains or loses by the cognates among the translations.

    A technical word has the same odd letters in the fiche's other languages. A slip has not.
    """
    others = words(fold(" ".join(translations)))
    as_typed, as_meant = (
        max((fuzz.ratio(fold(form), other) for other in others), default=0)
        for form in (typed, meant)
    )
    if max(as_typed, as_meant) < _COGNATE or as_typed == as_meant:
        return 0.0
    return _COGNATE_FOR if as_meant > as_typed else -_COGNATE_AGAINST
