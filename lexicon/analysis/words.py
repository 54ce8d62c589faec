"""A word of a text: its dictionary form, its constituents, and what its letters tell of its class.

There is no tagger. The word lists give lemmas and frequencies, and the language's endings do the
rest: a word with a plural may be a noun, and one that has an adverb is an adjective.
"""

from collections.abc import Iterable
from enum import IntEnum, auto
from functools import lru_cache
from typing import NamedTuple

import regex

from lexicon.analysis.inflection import Inflection
from lexicon.analysis.singulars import Singulars, with_endings, with_sharp_s_of
from lexicon.analysis.units import Analyser, Unit
from lexicon.general.frequency import IN_USE
from lexicon.text import lower_in_place

#: On the Zipf scale. The language prefers a plural that is so much commoner than its singular.
_COMMONER_PLURAL = 0.45
#: On the Zipf scale. Of a rarer word, the list has too few occurrences to tell.
_WELL_KNOWN = 2.8
#: What looks like a plural is a verb's second person if it is so much rarer: tu annules.
_SECOND_PERSON = 1.2
#: No form of a verb is so much commoner than its infinitive.
_COMMONER_THAN_VERB = 0.8
_SHORTEST_ADJECTIVE = 3
_MOST_CACHED = 2**18
_WORDLIKE = regex.compile(r"\p{L}.|.\p{L}")
#: Every language that has a file is written in it.
_LATIN = regex.compile(r"\p{Latin}")
#: A reference, a formula's symbol, or half a word: g81e220, λopt, Ein-.
_CODE = regex.compile(r"\d{4}|-$|\p{Greek}\p{Latin}|\p{Latin}\p{Greek}")


class WordClass(IntEnum):
    """What a word's letters tell of its class. The order counts: words with content are first."""

    #: A noun, or what may be one.
    NOUN = auto()
    ADJECTIVE = auto()
    PARTICIPLE = auto()
    INFINITIVE = auto()
    CONJUGATED = auto()
    #: An adverb, one of the language's vague words, or a word that fits no class.
    VAGUE = auto()
    #: A preposition that may stand inside a term.
    LINK = auto()
    DETERMINER = auto()
    #: Any other function word.
    FUNCTION = auto()
    #: A number, a sign or a single letter.
    SIGN = auto()

    @property
    def has_content(self) -> bool:
        """Whether it is neither a function word nor a sign."""
        return self <= WordClass.VAGUE


_DESCRIBING = (WordClass.ADJECTIVE, WordClass.PARTICIPLE)


class TextWord(NamedTuple):
    """The one reading of a word, all in lower case.

    `lemma` is its `singular` without the endings of gender and case. `parts` are the lemmas of a
    compound's constituents, or of the pieces between its hyphens.
    """

    singular: str
    lemma: str
    word_class: WordClass
    is_plural: bool = False
    parts: tuple[str, ...] = ()
    #: Where each of the `parts` begins.
    seams: tuple[int, ...] = ()
    #: For the form of a verb.
    infinitive: str = ""

    @property
    def headword(self) -> str:
        """What a dictionary has it under."""
        if self.word_class is WordClass.NOUN:
            return self.singular
        return self.infinitive or self.lemma


class WordReader:
    """Reads one language's words. It remembers those that it has met, and is for one thread."""

    def __init__(self, lang: str) -> None:
        self.lang = lang
        self.inflection = Inflection(lang)
        self.language = self.inflection.language
        self._analyser = Analyser(lang)
        self._singulars = Singulars(self.inflection)
        self._entry = self.inflection.entry
        self._read = lru_cache(_MOST_CACHED)(self._read_word)
        self._known: dict[str, TextWord] = {}

    def word(self, spelling: str) -> TextWord:
        """The reading of a spelling. Its case counts only where that marks the nouns."""
        word = self._known.get(spelling)
        if word is None:
            is_capitalised = self.language.capitalises_nouns and not spelling.islower()
            word = self._known[spelling] = self._read(lower_in_place(spelling), is_capitalised)
        return word

    def learn(self, read: Iterable[tuple[str, TextWord]]) -> None:
        """Take over what another reader has made of some spellings."""
        self._known.update(read)

    def opens_as_noun(self, spelling: str, following: str) -> bool:
        """Where nouns have capitals, whether a word that may owe one to its place is a noun."""
        entry = self._entry(spelling)
        lemma = self._singulars.lemma(spelling.lower())
        is_declined = lemma != spelling.lower() and bool(self._entry(lemma).other or not entry.noun)
        # A command: Prüfen Sie.
        is_command = entry.verb and self.language.is_function_word(following)
        if (is_declined or is_command) and following.istitle():
            return False
        return bool(entry.noun or not entry.other)

    def zipf(self, word: str) -> float:
        """The word's frequency on the Zipf scale, or 0 if it is not listed."""
        return self._entry(word).zipf

    def is_in_use(self, word: str) -> bool:
        """Whether it is too frequent to be in the list as a typing error."""
        return self.zipf(word) > IN_USE

    def is_usually_plural(self, spelling: str) -> bool:
        """Whether the language prefers this plural, or its last part: Daten, données."""
        word = self.word(spelling)
        seam = word.seams[-1] if word.seams else 0
        return any(
            self.zipf(spelling[at:])
            > max(self.zipf(word.singular[at:]) + _COMMONER_PLURAL, _WELL_KNOWN)
            for at in (0, seam)
        )

    def _read_word(self, word: str, is_capitalised: bool) -> TextWord:
        known = self.language
        if known.is_function_word(word) or word in known.linking_words:
            return TextWord(word, word, self._function_class(word))
        is_foreign = bool(known.family) and not _LATIN.search(word)
        if is_foreign or not _WORDLIKE.search(word) or _CODE.search(word):
            return TextWord(word, word, WordClass.SIGN)
        if word.endswith("'s") and known.has_plurals_with_apostrophe:
            return self._read(word.removesuffix("'s"), is_capitalised)._replace(is_plural=True)
        if "'" in word:
            return TextWord(word, word, WordClass.FUNCTION)
        if "-" in word:
            return self._hyphenated(word, is_capitalised)
        may_be_noun = is_capitalised or not known.capitalises_nouns
        singular = self._singular(word) if may_be_noun else word
        lemma = singular if is_capitalised else self._singulars.lemma(singular)
        word_class = self._class(word, singular, lemma, is_capitalised)
        # All forms of a word must have the same constituents.
        constituents = self._constituents(lemma)
        parts = tuple(
            with_sharp_s_of(lemma[unit.start : unit.end], unit.label.lower())
            for unit in constituents
        )
        seams = tuple(unit.start for unit in constituents)
        is_verb_form = word_class in (WordClass.PARTICIPLE, WordClass.CONJUGATED)
        infinitive = self._entry(word).other if is_verb_form else ""
        return TextWord(singular, lemma, word_class, singular != word, parts, seams, infinitive)

    def _constituents(self, word: str) -> list[Unit]:
        units = self._analyser.word(word) if self.language.compounding else ()
        return [unit for unit in units if unit.kind == "part"]

    def _function_class(self, word: str) -> WordClass:
        if word in self.language.linking_words:
            return WordClass.LINK
        return WordClass.DETERMINER if word in self.language.determiners else WordClass.FUNCTION

    def _hyphenated(self, word: str, is_capitalised: bool) -> TextWord:
        """Read a word with hyphens.

        Its last piece inflects for it, and where the head comes first, the first piece too.
        """
        texts = word.split("-")
        pieces = [self._read(text, is_capitalised) for text in texts]
        parts: list[str] = []
        seams = []
        start = 0
        for text, piece in zip(texts, pieces, strict=True):
            parts += piece.parts or [piece.lemma]
            seams += [start + seam for seam in piece.seams or [0]]
            start += len(text) + 1
        first, last = pieces[0], pieces[-1]
        if self.language.head_first and first.is_plural:
            texts[0] = first.singular
        singular = "-".join([*texts[:-1], last.singular])
        lemma = "-".join([*texts[:-1], last.lemma])
        word_class = WordClass.ADJECTIVE if last.word_class in _DESCRIBING else WordClass.NOUN
        is_no_noun = self.language.capitalises_nouns and not is_capitalised
        is_all_vague = all(piece.word_class >= WordClass.VAGUE for piece in pieces)
        if is_all_vague or (is_no_noun and word_class is WordClass.NOUN):
            word_class = WordClass.VAGUE
        return TextWord(singular, lemma, word_class, singular != word, tuple(parts), tuple(seams))

    def _singular(self, word: str) -> str:
        """A word's singular. An unlisted compound inflects as its last constituent does."""
        constituents = () if self._entry(word).lemma else self._constituents(word)
        if constituents:
            seam, lemma = constituents[-1].start, constituents[-1].label.lower()
            ending = word[seam:]
            # By itself, it may be taken for a verb: the proeven of dressuurproeven.
            is_form = lemma in self.inflection.spelt_nouns(ending).singulars
            if is_form and self.inflection.is_infinitive(ending):
                return word[:seam] + lemma
            return word[:seam] + self._singulars.singular(ending)
        return self._singulars.singular(word)

    def _class(self, word: str, singular: str, lemma: str, is_capitalised: bool) -> WordClass:
        known = self.language
        listed_under = self._entry(word).other
        is_infinitive = self.inflection.is_infinitive
        forms = (word, singular) if is_capitalised else (word, singular, lemma, listed_under)
        if not known.vague_words.isdisjoint(forms) or self._is_adverb(word):
            return WordClass.VAGUE
        if is_capitalised:
            return WordClass.NOUN
        # Without endings, as in English, nearly any noun is an infinitive too.
        if known.verb_endings and singular == word and is_infinitive(word.casefold()):
            return WordClass.INFINITIVE
        # The list has nouns under verbs that are made from them: idrogeno, sneeuw.
        is_own_word = self.zipf(word) > self.zipf(listed_under) + _COMMONER_THAN_VERB
        if listed_under not in ("", singular, lemma) and is_infinitive(listed_under):
            if lemma.endswith(known.participle_endings):
                return WordClass.PARTICIPLE
            is_noun = is_own_word or self._singulars.has_plural(singular, _SECOND_PERSON)
            if known.verb_endings and not is_noun:
                return WordClass.CONJUGATED
        if known.capitalises_nouns and lemma == word and not self._is_declined(word):
            # It is no noun by its case, and nothing else by the list: a command, a foreign word.
            return WordClass.VAGUE
        return WordClass.ADJECTIVE if self._is_adjective(lemma, singular) else WordClass.NOUN

    def _is_declined(self, adjective: str) -> bool:
        return self._entry(adjective + self.language.plural_adjectives).other == adjective

    def _is_adverb(self, word: str) -> bool:
        """Whether it is an adjective with an adverb's ending. Règlement is not, by its plural."""
        forms = with_endings(word, ((new, old) for old, new in self.language.adverbs))
        lemmas = (self._entry(form).lemma for form in forms if len(form) >= _SHORTEST_ADJECTIVE)
        # What is made from a verb is a noun: appauvrissement.
        is_derived = any(
            lemma and not (self.language.verb_endings and self.inflection.is_infinitive(lemma))
            for lemma in lemmas
        )
        return is_derived and not self._singulars.has_plural(word)

    def _is_adjective(self, lemma: str, singular: str) -> bool:
        known = self.language
        if known.capitalises_nouns or (known.genders and lemma != singular):
            return True
        adverbs = with_endings(lemma, known.adverbs)
        has_adverb = any(self.zipf(adverb) and self._is_adverb(adverb) for adverb in adverbs)
        if known.adjectives_agree:
            return has_adverb or self._has_both_genders(lemma)
        looks_like_one = has_adverb or lemma.endswith(known.adjective_endings)
        return looks_like_one and not self._singulars.has_plural(singular)

    def _has_both_genders(self, lemma: str) -> bool:
        """Whether even its feminine plural is filed under it."""
        known = self.language
        feminines = with_endings(lemma, known.inflections)
        plurals = {form for word in feminines for form in with_endings(word, known.plurals)}
        plurals -= set(with_endings(lemma, known.plurals))
        return any(self._entry(form).other == lemma and self.zipf(form) for form in plurals)
