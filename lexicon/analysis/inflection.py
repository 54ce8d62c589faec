"""The dictionary forms that a word may be a form of.

The word lists give one lemma a form, and often the wrong one: conti is listed under conte, not
conto. So the language's endings are tried too, but never against the lists: devise is a word of
its own, and no form of devis. A stemmer would make one word of Buche and Buchung.
"""

import unicodedata
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from lexicon.general.stems import stemmer
from lexicon.general.vocabulary import Entry, vocabulary
from lexicon.languages import language
from lexicon.text import fold, spell_out_umlauts

_SHORTEST_STEM = 2
#: Of an unlisted word's listed ending, which inflects for it: the höfe of Schlachthöfe.
_SHORTEST_HEAD = 4
#: On the Zipf scale. A noun's plural is taken to be its only one, unless it is so much rarer.
_FAR_RARER = 1.0
#: A shorter word is often another with an ending by chance: cour and cours, Reis and Reise.
_NO_ACCIDENT = 5
_MOST_CACHED = 2**18

Keys = frozenset[str]
Endings = Iterable[tuple[str, str]]


class Bases(NamedTuple):
    """A word's dictionary forms, as keys. Each of the first three holds those before it.

    `singulars` are the word and its singular. `nouns` adds other genders and degrees. `loose` has
    the word without any ending, which is safe only where other words of a phrase bear it out.
    """

    singulars: Keys = frozenset()
    nouns: Keys = frozenset()
    loose: Keys = frozenset()
    verbs: Keys = frozenset()

    def after(self, beginning: str) -> "Bases":
        """Those of a longer word that ends in this one."""
        return Bases(*(frozenset(beginning + key for key in keys) for keys in self))

    def along_with(self, other: "Bases") -> "Bases":
        return Bases(*map(frozenset.union, self, other))


class Inflection:
    """That of one language. It is for one thread at a time."""

    def __init__(self, lang: str) -> None:
        self.language = language(lang)
        self.vocabulary = vocabulary(lang)
        self._entry = self.vocabulary.entry
        self._stem = stemmer(lang)
        known = self.language
        self._endings = (*known.plurals, *known.inflections)
        signs = (*known.verb_signs, *known.conjugations)
        self._verb_signs = [(sign, ending) for ending, sign in signs]
        self.key = lru_cache(_MOST_CACHED)(self._key)
        self.is_infinitive = lru_cache(_MOST_CACHED)(self._is_infinitive)
        self.bases = lru_cache(_MOST_CACHED)(self._bases)

    def _key(self, word: str) -> str:
        """What the spellings of one word share. Accents count: Zahlung is not Zählung."""
        key = word.casefold()
        if key.isascii():
            return key
        key = unicodedata.normalize("NFKC", key).replace("œ", "oe")
        if self.language.has_bare_capitals:
            return fold(key[0]) + key[1:]
        return spell_out_umlauts(key) if self.language.spells_out_umlauts else key

    def _is_infinitive(self, word: str) -> bool:
        """The lists have no word classes, but file a verb's other forms under it."""
        entry = self._entry(word)
        if self.language.compounding and entry.verb and entry.other.casefold() == word:
            return True
        return any(self._entry(form).other == word for form in _replaced(word, self._verb_signs))

    def _bases(self, word: str) -> Bases:
        spelt = self.spelt_bases(word.casefold())
        return Bases(*(frozenset(map(self._key, forms)) for forms in spelt))

    def spelt_bases(self, word: str) -> Bases:
        """Those of a case-folded word, as the lists spell them and not yet as keys."""
        itself = frozenset([word])
        if len(word) <= _SHORTEST_STEM:
            return Bases(itself, itself, itself)
        entry = self._entry(word)
        bare = itself.union(_replaced(word, self._endings), self._changed_stems(word))
        if entry.lemma:
            singulars = itself.union(self._singulars(word, entry))
            nouns = singulars.union(self._less_sure_nouns(word, entry))
            return Bases(singulars, nouns, nouns | bare, frozenset(self._verbs(word, entry)))
        verbs = frozenset(_replaced(word, self.language.conjugations)).union(self._infixed(word))
        if not self.language.family:
            # A language without a file has no endings of its own here.
            bare |= {self._stem(word)}
        guessed = Bases(bare, bare, bare, verbs)
        for at in self.vocabulary.endings(word, range(1, len(word) - _SHORTEST_HEAD + 1)):
            if self._entry(word[at:]).lemma:
                return guessed.along_with(self.spelt_bases(word[at:]).after(word[:at]))
        return guessed

    def _singulars(self, word: str, entry: Entry) -> Iterator[str]:
        known = self.language
        lemma = (entry.lemma if known.capitalises_nouns else entry.other or entry.noun).casefold()
        is_noun = known.capitalises_nouns and bool(entry.noun)
        is_verb = bool(entry.other) and self.is_infinitive(entry.other.casefold())
        by_ending = set(_replaced(word, known.plurals))
        other_genders = set(_replaced(word, known.inflections))
        if is_noun or lemma in by_ending or not (is_verb or lemma in other_genders):
            yield lemma
        if is_noun and entry.other and not is_verb:
            # A noun that is declined like its adjective: Angestellter, Angestellte.
            yield from (form for form in other_genders if self._entry(form).other == entry.other)
        if lemma == word and not is_verb:
            return
        by_ending.update(self._changed_stems(word))
        yield from (form for form in by_ending if self._may_have_plural(form, word, entry))

    def _less_sure_nouns(self, word: str, entry: Entry) -> Iterator[str]:
        """An adjective's other gender, or the singular of a plural that is listed by itself."""
        if entry.other and not self.is_infinitive(entry.other.casefold()):
            yield entry.other.casefold()
        for form in _replaced(word, self.language.plurals):
            if len(form) >= _NO_ACCIDENT and self._may_have_plural(form, word, entry):
                yield form

    def _changed_stems(self, word: str) -> Iterator[str]:
        """The singulars whose stem is not that of this plural: Hof, sluis, kanaal."""
        for ending in filter(word.endswith, self.language.plural_endings):
            if len(stem := word.removesuffix(ending)) >= _SHORTEST_STEM:
                yield from self.language.stems_before_link(stem, ending)

    def _may_have_plural(self, singular: str, plural: str, entry: Entry) -> bool:
        """casi is not the plural of casa, which has case."""
        if not self._entry(singular).lemma:
            return False
        turned = ((ending, stem) for stem, ending in self.language.plurals)
        rivals = (self._entry(form) for form in _replaced(singular, turned) if form != plural)
        return self.language.capitalises_nouns or not any(
            rival.other == singular and rival.zipf > entry.zipf - _FAR_RARER for rival in rivals
        )

    def _verbs(self, word: str, entry: Entry) -> Iterator[str]:
        """The lists often have a participle as an adjective of its own, and only as that."""
        forms = {word, entry.lemma.casefold(), entry.other.casefold()} - {""}
        for form in list(forms):
            forms.update(_replaced(form, self.language.conjugations), self._infixed(form))
        return filter(self.is_infinitive, forms)

    def _infixed(self, word: str) -> Iterator[str]:
        """The verbs that have such a form: ein-ge-geben, aus-zu-wählen, ge-prüft."""
        for infix in self.language.verb_infixes:
            particle, found, rest = word.partition(infix)
            if found and (not particle or particle in self.language.particles):
                stems = [rest, *_replaced(rest, self.language.conjugations)]
                lemmas = (self._entry(stem).other or stem for stem in stems)
                yield from (particle + lemma for lemma in lemmas)


def _replaced(word: str, endings: Endings) -> Iterator[str]:
    """The word with the second of each pair of endings turned into the first."""
    for new, old in endings:
        if word.endswith(old) and len(word) - len(old) + len(new) >= _SHORTEST_STEM:
            yield word[: len(word) - len(old)] + new
