"""The one singular of a word, and its one form without the endings of gender and case.

`inflection.py` gives every form that a word may have come from. Here the likeliest is chosen.
"""

from collections.abc import Iterable
from functools import lru_cache

from lexicon.analysis.inflection import Inflection

#: On the Zipf scale. A form that is so much rarer than its word is an accident of the list.
_FAR_RARER = 2.0
#: On the Zipf scale. A form that is rarer than its word by less than this is in use.
_ABOUT_AS_COMMON = 1.0
#: On the Zipf scale, what each merit adds to a singular: that it is a lemma, for example.
_PER_MERIT = 0.6
#: In letters, what an unlisted word has before the listed word that it ends in.
_SHORTEST_PREFIX = 2
#: In letters. A shorter word may be found in another by accident.
_SHORTEST_ENDING = 5
#: A plural's ending that replaces the singular's is telling from so many letters on: -aux.
_SHORTEST_TELLING = 3
#: A shorter word that is not listed is rather an abbreviation than a plural.
_SHORTEST_GUESSED = 5
_MOST_CACHED = 2**16


def with_endings(word: str, pairs: Iterable[tuple[str, str]]) -> list[str]:
    """The word with the first ending of each pair replaced by the second, where it has that."""
    return [word.removesuffix(old) + new for old, new in pairs if word.endswith(old)]


def with_sharp_s_of(word: str, lemma: str) -> str:
    """The lemma, with ß only where the word has it.

    The list makes one of ß and ss, and has some words in an old spelling: Prozeß.
    """
    spelt_out = lemma.replace("ß", "ss")
    at = word.find("ß")
    return spelt_out[:at] + spelt_out[at:].replace("ss", "ß", 1) if at >= 0 else spelt_out


class Singulars:
    """Chooses singulars and lemmas in one language. Words come and go in lower case."""

    def __init__(self, inflection: Inflection) -> None:
        self._inflection = inflection
        self._entry = inflection.entry
        self._language = inflection.language
        self.lemma = lru_cache(_MOST_CACHED)(self._lemma)

    def singular(self, word: str) -> str:
        """A word's singular: the word itself, unless the lists bear out another."""
        known = self._language
        entry = self._entry(word)
        if known.capitalises_nouns and entry.noun:
            # The list has Spalte under Spalt, but Spalten under Spalte.
            is_noun_itself = self._entry(word + known.plural_case_ending).noun.lower() == word
            return word if is_noun_itself else with_sharp_s_of(word, entry.noun.lower())
        if word.endswith(known.false_plurals) or (known.capitalises_nouns and entry.lemma):
            return word
        if not entry.lemma:
            return self._of_unlisted(word) if len(word) >= _SHORTEST_GUESSED else word
        forms = self._of_listed(word)
        own_lemma = entry.lemma.lower()
        # Where a plural only adds an ending, the list is seldom wrong. It has conti under conte.
        if known.plural_endings and own_lemma in forms:
            return own_lemma
        return self._likeliest(forms, own_lemma) or word

    def has_plural(self, singular: str, rarer_by: float = _FAR_RARER) -> bool:
        """Whether a plural of it is listed, and is rarer by less than so much on the Zipf scale."""
        least = max(self._entry(singular).zipf - rarer_by, 0)
        plurals = with_endings(singular, self._language.plurals)
        # Where a plural changes the ending, another form of a verb looks just like one.
        return any(
            self._entry(plural).zipf > least
            and (bool(self._language.plural_endings) or self._entry(plural).other in ("", singular))
            for plural in plurals
        )

    def _possible(self, word: str) -> list[str]:
        """The listed words that this may be the plural of.

        The list also files other spellings and a verb's forms under a word: defence, weed.
        """
        known = self._language
        forms = self._inflection.spelt_nouns(word.casefold()).singulars - {word}
        # Where compounds are one word, a plural's stem may change as well: sluizen.
        may_change = known.compounding and word.endswith(known.plural_endings)
        return [
            form
            for form in forms
            if self._is_plural(word, form) or (may_change and self._fits_in(form, word))
            if self._is_listed(form) and not known.is_function_word(form)
        ]

    def _of_listed(self, word: str) -> list[str]:
        """The possible singulars of a listed word, less those that only a verb explains."""
        known = self._language
        forms = self._possible(word)
        under = self._entry(word).lemma.lower()
        if under == word and not (known.verb_endings or known.adjectives_agree):
            # Mass is a verb too, and no plural of mas for that.
            return []
        if under != word and known.verb_endings and self._inflection.is_infinitive(under):
            # One form of a verb is not the plural of another: sancisce, sancisca.
            forms = [form for form in forms if self._may_be_declined(form)]
        if known.adjectives_agree:
            # Some plurals are listed as lemmas.
            telling = [
                (plural, singular)
                for singular, plural in known.plurals
                if not singular or len(plural) >= _SHORTEST_TELLING
            ]
            stems = [stem for stem in with_endings(word, telling) if self._is_in_use(stem, word)]
            forms = forms or stems
        if known.verb_endings and self._inflection.is_infinitive(word):
            forms = [form for form in forms if self._is_noun(form) and self._commoner(form, word)]
        return forms

    def _of_unlisted(self, word: str) -> str:
        """An unlisted word's singular. Failing one, it inflects as its end does: sub-accounts."""
        known = self._language
        # Rare plurals are listed. A name would pass for one: Maria, Marion.
        regular = [
            (plural, singular)
            for singular, plural in known.plurals
            if known.adjectives_agree or not singular or len(plural) >= _SHORTEST_TELLING
        ]
        forms = [form for form in self._possible(word) if form in with_endings(word, regular)]
        forms = [form for form in forms if self._is_lemma(form) or self._is_in_use(form, word)]
        if forms:
            return self._likeliest(forms, "")
        places = range(_SHORTEST_PREFIX, len(word) - _SHORTEST_ENDING + 1)
        at = next((at for at in places if self._entry(word[at:]).lemma), 0)
        if at:
            singular = self.singular(word[at:])
            if self._language.capitalises_nouns or self._is_plural(word[at:], singular):
                return word[:at] + singular
        return word

    def _likeliest(self, forms: Iterable[str], own_lemma: str) -> str:
        def likelihood(form: str) -> tuple[float, str]:
            is_verb = self._language.adjectives_agree and self._inflection.is_infinitive(form)
            merits = self._is_lemma(form), form == own_lemma, form == self.lemma(form), not is_verb
            return self._entry(form).zipf + _PER_MERIT * sum(merits), form

        return max(forms, key=likelihood, default="")

    def _lemma(self, singular: str) -> str:
        """The form without endings of gender and case, for what is not known to be a noun."""
        known = self._language
        entry = self._entry(singular)
        if known.family and not known.inflections:
            return singular
        is_filed = entry.other.casefold() in self._inflection.spelt_nouns(singular.casefold()).nouns
        # The Dutch list has nouns under verbs that it does not know as such: stroom, stromen.
        is_filed = is_filed and not (known.genders and len(entry.other) > len(singular))
        # The German list has many declined adjectives as lemmas of their own.
        if is_filed and not (known.capitalises_nouns and entry.other == singular):
            return with_sharp_s_of(singular, entry.other.lower())
        # A participle is filed under its verb, and many adjectives are not listed at all.
        typical = (*known.adjective_endings, *known.participle_endings)
        forms = [
            form
            for form in self._undeclined(singular)
            if form.endswith(typical) or self._is_participle(form)
        ]
        forms.sort(key=lambda form: (not self._is_listed(form), len(form), form))
        return forms[0] if forms else singular

    def _undeclined(self, word: str) -> list[str]:
        known = self._language
        if known.verb_endings and self._inflection.is_infinitive(word):
            return []
        if known.capitalises_nouns:
            return with_endings(word, ((ending, "") for ending in known.final_endings["adjective"]))
        return with_endings(word, ((declined, bare) for bare, declined in known.inflections))

    def _is_listed(self, form: str) -> bool:
        return bool(self._entry(form).lemma or self._entry(form).zipf)

    def _is_lemma(self, form: str) -> bool:
        return self._entry(form).lemma.lower() == form

    def _is_participle(self, form: str) -> bool:
        entry = self._entry(form)
        return entry.verb and any(infix in form for infix in self._language.verb_infixes)

    def _may_be_declined(self, form: str) -> bool:
        """Whether a verb's form is also a noun, or is a participle."""
        known = self._language
        if known.adjectives_agree and self.lemma(form).endswith(known.participle_endings):
            return True
        return self._is_noun(form)

    def _is_noun(self, form: str) -> bool:
        return self._is_lemma(form) and not self._entry(form).verb

    def _is_in_use(self, form: str, word: str) -> bool:
        """Whether it is about as common as the word, and too long to be another by accident."""
        least = max(self._entry(word).zipf - _ABOUT_AS_COMMON, 0)
        return len(form) >= _SHORTEST_ENDING and self._entry(form).zipf > least

    def _commoner(self, form: str, word: str) -> bool:
        return self._entry(form).zipf > self._entry(word).zipf

    def _fits_in(self, singular: str, plural: str) -> bool:
        """Whether it is short enough. One as long may be a verb: vellen, for velden."""
        if len(singular) == len(plural):
            return not singular.endswith(self._language.verb_endings)
        return len(singular) < len(plural)

    def _is_plural(self, word: str, singular: str) -> bool:
        return word in with_endings(singular, self._language.plurals)
