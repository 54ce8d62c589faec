"""Reasons to doubt that some letters are used as the term that they spell.

Each user of the spotter heeds those that suit it. A check must be sure of a source term before it
asks for the equivalent, and should give the translator the benefit of any doubt.
"""

from collections.abc import Iterator
from enum import IntEnum, auto

from lexicon.analysis.alignment import Alignment
from lexicon.analysis.lattice import Lattice, LatticeReader
from lexicon.analysis.patterns import TermPattern, keeps_case
from lexicon.analysis.tokens import Token
from lexicon.analysis.word_form import WordForm
from lexicon.dissect.scored import LEXICALISED_ZIPF


class Caveat(IntEnum):
    """One reason for doubt. Each sighting has a set of them, and sets of numbers are quicker."""

    #: It is the term only as a form of a verb: training, for train.
    CONJUGATED = auto()
    #: The words around it make it a verb, or a noun.
    USED_AS_VERB = auto()
    USED_AS_NOUN = auto()
    #: It opens the text, and may be a command: Show unused accounts.
    MAY_COMMAND = auto()
    #: It is another word by its case (waren for Waren, AIDS for aid) or its number (custom for
    #: customs), or it is a function word.
    OTHER_WORD = auto()
    #: It is part of a word that has a sense of its own: Handschuh, non-hazardous.
    BURIED = auto()
    #: It is part of a word in which the splitter sees no such seam.
    GUESSED = auto()


def caveats_of(
    pattern: TermPattern, alignment: Alignment, lattice: Lattice, reader: LatticeReader
) -> frozenset[Caveat]:
    """The reasons to doubt that the aligned words are used as the term."""
    return frozenset(_Surroundings(alignment, lattice, reader).caveats(pattern))


class _Surroundings:
    """An alignment among the tokens of its text."""

    def __init__(self, alignment: Alignment, lattice: Lattice, reader: LatticeReader) -> None:
        self._alignment = alignment
        self._reader = reader
        self._language = reader.language
        self._tokens = lattice.tokens
        self._first, self._last = alignment.forms[0], alignment.forms[-1]
        self._place = lattice.place_of(self._first.start)
        self._end_place = lattice.place_of(self._last.end - 1)

    def caveats(self, pattern: TermPattern) -> Iterator[Caveat]:
        if self._alignment.conjugated:
            yield Caveat.CONJUGATED
        if any(form.guessed for form in self._alignment.forms):
            yield Caveat.GUESSED
        if self._is_buried():
            yield Caveat.BURIED
        token = self._tokens[self._place]
        form = self._first
        if form.apart or (token.start, token.end) != (form.start, form.end):
            return
        is_noun = self._word_before() in self._language.determiners
        if is_noun:
            yield Caveat.USED_AS_NOUN
        elif form.bases.verbs and self._stands_as_verb(len(pattern.words)):
            yield Caveat.USED_AS_VERB
        elif form.bases.verbs and not self._place and self._is_followed():
            yield Caveat.MAY_COMMAND
        if len(pattern.words) == 1 and self._is_other_word(token, pattern.words[0].text, is_noun):
            yield Caveat.OTHER_WORD

    def _word_before(self) -> str:
        """The word before it in lower case, or nothing at the beginning of a clause."""
        is_first = not self._place or self._tokens[self._place].before.marks
        return "" if is_first else self._tokens[self._place - 1].text.lower()

    def _is_followed(self) -> bool:
        """Whether a word of its own clause follows it."""
        following = self._tokens[self._end_place + 1 : self._end_place + 2]
        return any(not any(token.before) for token in following)

    def _stands_as_verb(self, word_count: int) -> bool:
        known = self._language
        before = self._word_before()
        following = self._tokens[self._end_place + 1 : self._end_place + 2]
        if known.capitalises_nouns or any(token.before.joins for token in following):
            return False
        if before in known.before_verbs:
            return True
        governing = self._tokens[self._place - 2].text.lower() if self._place > 1 else ""
        if before == known.infinitive_sign and governing in known.before_infinitives:
            return True
        after = following[0].text.lower() if self._is_followed() else ""
        # An object follows. A determiner that holds a preposition (du, au) may follow a noun too.
        has_object = known.is_article(after) if known.head_first else after in known.determiners
        return word_count == 1 and has_object

    def _is_other_word(self, token: Token, term: str, is_noun: bool) -> bool:
        known = self._language
        text = token.text
        if keeps_case(term):
            # The A that opens a sentence is no vitamin, nor the ALL of READ ALL an acronym.
            is_opening = len(text) == 1 and not self._word_before()
            is_hidden = is_opening or (len(self._tokens) > 1 and self._is_shouted())
            return is_hidden and known.is_function_word(text)
        if text.isupper() and len(text) > 1:
            return not self._is_shouted()
        if known.capitalises_nouns and term[0].isupper():
            may_be_other = bool(self._reader.inflection.entry(text).other)
            is_opening = known.is_function_word(text) and not self._word_before()
            return (text.islower() and may_be_other) or (is_opening and len(self._tokens) > 1)
        if known.has_plural_senses and term.lower() not in self._first.bases.nouns:
            return not self._alignment.conjugated
        return known.is_function_word(text) and not is_noun and len(self._tokens) > 1

    def _is_shouted(self) -> bool:
        """Whether it stands among other capitals, or alone, as in a heading."""
        near = self._tokens[max(self._place - 1, 0) : self._place + 2]
        in_capitals = sum(token.text.isupper() and len(token.text) > 1 for token in near)
        return len(near) == 1 or in_capitals > 1

    def _is_buried(self) -> bool:
        token = self._tokens[self._place]
        if token.before.joins and self._word_before() in self._language.prefixes:
            return True
        ends = {self._place: self._first, self._end_place: self._last}
        return any(
            self._is_in_common_word(self._tokens[place], form) for place, form in ends.items()
        )

    def _is_in_common_word(self, token: Token, form: WordForm) -> bool:
        """Whether the form is only part of its token, and of a word there that is lexicalised."""
        if form.start <= token.start and token.end <= form.end:
            return False
        start, end = self._first.start - token.start, self._last.end - token.start
        return any(
            self._reader.inflection.entry(unit.label).zipf >= LEXICALISED_ZIPF
            for unit in self._reader.analyser.word(token.text.lower())
            if unit.start < end and start < unit.end and (unit.start < start or end < unit.end)
        )
