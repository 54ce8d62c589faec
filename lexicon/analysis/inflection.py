"""The dictionary forms that a word may be a form of.

The word lists give one lemma a form, and often the wrong one: conti is listed under conte, not
conto. So the language's endings are tried too, but never against the lists: devise is a word of
its own, and no form of devis. A stemmer would make one word of Buche and Buchung.
"""

import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from lexicon.general.stems import stemmer
from lexicon.general.vocabulary import ListedWord, vocabulary
from lexicon.languages import language
from lexicon.text import fold, spell_out_umlauts

_SHORTEST_STEM = 2
#: The least length of a listed ending that inflects for an unlisted word: Schlacht-höfe.
_SHORTEST_HEAD = 4
#: On the Zipf scale. A noun's plural is taken to be its only one, unless it is so much rarer.
_FAR_RARER = 1.0
#: A shorter word is often another with an ending by chance: cour and cours, Reis and Reise.
_NO_ACCIDENT = 5
_MOST_CACHED = 2**18

Keys = frozenset[str]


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
        """The bases of the longer word that is `beginning` and then this one."""
        return self.changed(beginning.__add__) if beginning else self

    def changed(self, change: Callable[[str], str]) -> "Bases":
        """The bases with every key changed. Its sets are often equal, and then share memory."""
        made = {keys: frozenset(map(change, keys)) for keys in set(self)}
        return Bases(*map(made.__getitem__, self))

    def along_with(self, other: "Bases") -> "Bases":
        """The bases of both, set by set."""
        return Bases(*map(frozenset.union, self, other))


class _EndingPairs:
    """Pairs of endings, of which the second turns into the first."""

    def __init__(self, pairs: Iterable[tuple[str, str]]) -> None:
        self._new_for: dict[str, list[str]] = defaultdict(list)
        for new, old in pairs:
            self._new_for[old].append(new)
        self._lengths = sorted(set(map(len, self._new_for)))

    def replaced(self, word: str) -> list[str]:
        """The word with each ending that it has replaced. At least a letter must stay."""
        found = []
        for length in self._lengths:
            at = len(word) - length
            if at > 0 and word[at:] in self._new_for:
                found += [word[:at] + new for new in self._new_for[word[at:]]]
        return found


class Inflection:
    """One language's inflection, with its answers cached. It is for one thread at a time."""

    def __init__(self, lang: str) -> None:
        self.language = known = language(lang)
        self.vocabulary = vocabulary(lang)
        self._stem = stemmer(lang)
        self._to_singular = _EndingPairs(known.plurals)
        self._to_plural = _EndingPairs((plural, singular) for singular, plural in known.plurals)
        self._to_other_gender = _EndingPairs(known.inflections)
        self._to_infinitive = _EndingPairs(known.conjugations)
        self._to_conjugated = _EndingPairs(
            (form, infinitive) for infinitive, form in (*known.verb_signs, *known.conjugations)
        )
        cached = lru_cache(_MOST_CACHED)
        self.entry = cached(self.vocabulary.entry)
        self.key = cached(self._key)
        self.bases = cached(self._bases)
        self.noun_bases = cached(self._noun_bases)
        self.is_infinitive = cached(self._is_infinitive)

    def spelt_nouns(self, word: str) -> Bases:
        """A case-folded word's bases but for verbs, as the lists spell them and not as keys."""
        itself = frozenset([word])
        if len(word) <= _SHORTEST_STEM:
            return Bases(itself, itself, itself)
        entry = self.entry(word)
        by_number = {*self._to_singular.replaced(word), *self._changed_stems(word)}
        by_gender = self._to_other_gender.replaced(word)
        bare = itself.union(by_number, by_gender)
        if not self.language.family:
            # A language without a file has no endings of its own here.
            bare |= {self._stem(word)}
        if entry.lemma:
            possible = [form for form in by_number if self._may_have_plural(form, word, entry)]
            singulars = itself.union(self._singulars(word, entry, possible, by_gender))
            # The lists have some plurals as words of their own.
            nouns = singulars.union(form for form in possible if len(form) >= _NO_ACCIDENT)
            if entry.other and not self._is_verb_form(entry):
                nouns |= {entry.other.casefold()}
            return Bases(singulars, nouns, nouns | bare)
        guessed = Bases(bare, bare, bare)
        at = self._head_of(word)
        return guessed.along_with(self.spelt_nouns(word[at:]).after(word[:at])) if at else guessed

    def spelt_verbs(self, word: str) -> Keys:
        """A case-folded word's infinitives, as the lists spell them and not as keys.

        Endings are tried too, as the lists often have a participle only as an adjective.
        """
        if len(word) <= _SHORTEST_STEM:
            return frozenset()
        entry = self.entry(word)
        if not entry.lemma:
            at = self._head_of(word)
            of_head = [word[:at] + verb for verb in self.spelt_verbs(word[at:])] if at else []
            return frozenset([*self._to_infinitive.replaced(word), *self._infixed(word), *of_head])
        forms = {word, entry.lemma.casefold(), entry.other.casefold() or word}
        for form in list(forms):
            forms.update(self._to_infinitive.replaced(form), self._infixed(form))
        return frozenset(filter(self.is_infinitive, forms))

    def in_bare_capitals(self, keys: Keys) -> Keys:
        """A term's keys, and those that only a word in capitals without its accents has."""
        accented = [key for key in keys if not key.isascii()]
        if not (accented and self.language.has_bare_capitals):
            return keys
        return keys.union(fold(key).upper() for key in accented)

    def _key(self, word: str) -> str:
        """What the spellings of one word share. Accents count: Zahlung is not Zählung."""
        key = word.casefold()
        if key.isascii():
            return key
        key = unicodedata.normalize("NFKC", key).replace("œ", "oe").replace("ё", "е")
        if self.language.has_bare_capitals:
            return fold(key[0]) + key[1:]
        return spell_out_umlauts(key) if self.language.spells_out_umlauts else key

    def _noun_bases(self, word: str) -> Bases:
        """A word's bases but for verbs. A term needs no more, since it is not conjugated."""
        return self.spelt_nouns(word.casefold()).changed(self._key)

    def _bases(self, word: str) -> Bases:
        nouns, verbs = self.noun_bases(word), self.spelt_verbs(word.casefold())
        if self.language.has_bare_capitals and word.isupper():
            nouns = nouns.along_with(nouns.changed(str.upper))
        return nouns._replace(verbs=frozenset(map(self._key, verbs))) if verbs else nouns

    def _is_infinitive(self, word: str) -> bool:
        """Whether other forms of a verb are filed under it. The lists have no word classes."""
        entry = self.entry(word)
        if not entry.lemma:
            return False
        if self.language.compounding and entry.verb and entry.other.casefold() == word:
            return True
        lookup = self.vocabulary.entry
        return any(lookup(form).other == word for form in self._to_conjugated.replaced(word))

    def _is_verb_form(self, entry: ListedWord) -> bool:
        return bool(entry.other) and self.is_infinitive(entry.other.casefold())

    def _head_of(self, word: str) -> int:
        """Where the longest listed ending of an unlisted word begins, or 0."""
        places = self.vocabulary.endings(word, range(1, len(word) - _SHORTEST_HEAD + 1))
        return next((at for at in places if self.entry(word[at:]).lemma), 0)

    def _singulars(
        self, word: str, entry: ListedWord, by_number: list[str], by_gender: list[str]
    ) -> Iterator[str]:
        """The singulars of a listed word, given what its endings of number and gender lead to."""
        known = self.language
        lemma = (entry.lemma if known.capitalises_nouns else entry.other or entry.noun).casefold()
        is_noun = known.capitalises_nouns and entry.noun
        is_verb = self._is_verb_form(entry)
        if is_noun or lemma in by_number or not (is_verb or lemma in by_gender):
            yield lemma
        if is_noun and entry.other and not is_verb:
            # A noun that is declined like its adjective: Angestellter, Angestellte.
            yield from (form for form in by_gender if self.entry(form).other == entry.other)
        # A word of its own is no plural, unless it is listed for being an infinitive: sluizen.
        if lemma != word or self.is_infinitive(word):
            yield from by_number

    def _changed_stems(self, word: str) -> Iterator[str]:
        """The singulars whose stem is not that of this plural: Hof, sluis, kanaal."""
        for ending in filter(word.endswith, self.language.plural_endings):
            stem = word.removesuffix(ending)
            if len(stem) >= _SHORTEST_STEM:
                yield from self.language.stems_before_link(stem, ending)

    def _may_have_plural(self, singular: str, plural: str, entry: ListedWord) -> bool:
        """Whether the singular has no other plural that is about as common.

        casi is not the plural of casa, which has case. A German noun has too many forms to tell.
        """
        if singular == entry.other:
            return True
        if len(singular) < _SHORTEST_STEM or not self.entry(singular).lemma:
            return False
        rivals = (self.entry(form) for form in self._to_plural.replaced(singular) if form != plural)
        return self.language.capitalises_nouns or not any(
            rival.other == singular and rival.zipf > entry.zipf - _FAR_RARER for rival in rivals
        )

    def _infixed(self, word: str) -> Iterator[str]:
        """The verbs that have such a form: ein-ge-geben, aus-zu-wählen, ge-prüft."""
        for infix in self.language.verb_infixes:
            particle, found, rest = word.partition(infix)
            if found and (not particle or particle in self.language.particles):
                stems = [rest, *self._to_infinitive.replaced(rest)]
                yield from (particle + (self.entry(stem).other or stem) for stem in stems)
