"""The one singular of a word, and its one form without the endings of gender and case.

`inflection.py` gives every form that a word may have come from. Here the likeliest is chosen.
"""

from collections.abc import Iterable
from functools import lru_cache

from lexicon.analysis.inflection import Inflection

#: On the Zipf scale. A form that is so much rarer than its word is an accident of the list.
_FAR_RARER, _ABOUT_AS_COMMON = 2.0, 1.0
#: Likewise, what it counts for a singular that the list has it as a lemma, or as this word's.
_PER_MERIT = 0.6
_SHORTEST_PREFIX, _SHORTEST_ENDING = 2, 5
#: A shorter word that is not listed is rather an abbreviation than a plural.
_SHORTEST_GUESSED = 5
_MOST_CACHED = 2**16


def with_endings(word: str, pairs: Iterable[tuple[str, str]]) -> list[str]:
    """The word with the first ending of each pair replaced by the second, where it has that."""
    return [word.removesuffix(old) + new for old, new in pairs if word.endswith(old)]


def with_sharp_s_of(word: str, lemma: str) -> str:
    """The list makes one of ß and ss, and has some words in an old spelling: Prozeß."""
    spelt_out = lemma.replace("ß", "ss")
    at = word.find("ß")
    return spelt_out[:at] + spelt_out[at:].replace("ss", "ß", 1) if at >= 0 else spelt_out


class Singulars:
    """Words are in lower case, here and in what is returned."""

    def __init__(self, inflection: Inflection) -> None:
        self._inflection, self._entry = inflection, inflection.entry
        self._language = inflection.language
        self.lemma = lru_cache(_MOST_CACHED)(self._lemma)

    def singular(self, word: str) -> str:
        """The word itself, unless the lists bear out another."""
        known, entry = self._language, self._entry(word)
        if known.capitalises_nouns and entry.noun:
            # The list has Spalte under Spalt, but Spalten under Spalte.
            is_noun_itself = self._entry(word + known.plural_case_ending).noun.lower() == word
            return word if is_noun_itself else with_sharp_s_of(word, entry.noun.lower())
        if word.endswith(known.false_plurals) or (known.capitalises_nouns and entry.lemma):
            return word
        if not entry.lemma:
            return self._of_unlisted(word) if len(word) >= _SHORTEST_GUESSED else word
        forms, own = self._of_listed(word), entry.lemma.lower()
        # Where a plural only adds an ending, the list is seldom wrong. It has conti under conte.
        if known.plural_endings and own in forms:
            return own
        return self._likeliest(forms, own) or word

    def has_plural(self, singular: str, rarer_by: float = _FAR_RARER) -> bool:
        least = max(self._entry(singular).zipf - rarer_by, 0)
        plurals = with_endings(singular, self._language.plurals)
        # Where a plural changes the ending, another form of a verb looks just like one.
        return any(
            self._entry(plural).zipf > least
            and (bool(self._language.plural_endings) or self._entry(plural).other in ("", singular))
            for plural in plurals
        )

    def _possible(self, word: str) -> list[str]:
        """The list also files other spellings and a verb's forms under a word: defence, weed."""
        known = self._language
        forms = self._inflection.spelt_nouns(word.casefold()).singulars - {word}
        # Where compounds are one word, a plural's stem may change as well: sluizen.
        may_change = known.compounding and word.endswith(known.plural_endings)
        return [
            form
            for form in forms
            if self._is_plural(word, form) or (may_change and len(form) <= len(word))
            if self._is_listed(form) and not known.is_function_word(form)
        ]

    def _of_listed(self, word: str) -> list[str]:
        known, forms, under = self._language, self._possible(word), self._entry(word).lemma.lower()
        if under == word and not (known.verb_endings or known.adjectives_agree):
            # Mass is a verb too, and no plural of mas for that.
            return []
        if under != word and known.verb_endings and self._inflection.is_infinitive(under):
            # One form of a verb is not the plural of another: sancisce, sancisca.
            forms = [form for form in forms if self._may_be_declined(form)]
        if known.adjectives_agree:
            # Some plurals are listed as lemmas.
            telling = [(new, old) for old, new in known.plurals if not old or len(new) > 2]
            stems = [stem for stem in with_endings(word, telling) if self._is_in_use(stem, word)]
            forms = forms or stems
        if known.verb_endings and self._inflection.is_infinitive(word):
            forms = [form for form in forms if self._is_noun(form) and self._commoner(form, word)]
        return forms

    def _of_unlisted(self, word: str) -> str:
        """Failing a singular of its own, it inflects as the word that it ends in: sub-accounts."""
        known = self._language
        # Rare plurals are listed. A name would pass for one: Maria, Marion.
        regular = [
            (new, old)
            for old, new in known.plurals
            if known.adjectives_agree or not old or len(new) > 2
        ]
        forms = [form for form in self._possible(word) if form in with_endings(word, regular)]
        forms = [form for form in forms if self._is_lemma(form) or self._is_in_use(form, word)]
        if forms:
            return self._likeliest(forms, "")
        places = range(_SHORTEST_PREFIX, len(word) - _SHORTEST_ENDING + 1)
        if at := next((at for at in places if self._entry(word[at:]).lemma), 0):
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
        """For what is not known to be a noun."""
        known, entry = self._language, self._entry(singular)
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
            f for f in self._undeclined(singular) if f.endswith(typical) or self._is_participle(f)
        ]
        forms.sort(key=lambda form: (not self._is_listed(form), len(form), form))
        return forms[0] if forms else singular

    def _undeclined(self, word: str) -> list[str]:
        known = self._language
        if known.verb_endings and self._inflection.is_infinitive(word):
            return []
        if known.capitalises_nouns:
            return with_endings(word, ((ending, "") for ending in known.final_endings["adjective"]))
        return with_endings(word, (pair[::-1] for pair in known.inflections))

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
        is_participle = known.adjectives_agree and self.lemma(form).endswith(
            known.participle_endings
        )
        return is_participle or self._is_noun(form)

    def _is_noun(self, form: str) -> bool:
        return self._is_lemma(form) and not self._entry(form).verb

    def _is_in_use(self, form: str, word: str) -> bool:
        """Whether it is about as common as the word, and too long to be another by accident."""
        least = max(self._entry(word).zipf - _ABOUT_AS_COMMON, 0)
        return len(form) >= _SHORTEST_ENDING and self._entry(form).zipf > least

    def _commoner(self, form: str, word: str) -> bool:
        return self._entry(form).zipf > self._entry(word).zipf

    def _is_plural(self, word: str, singular: str) -> bool:
        return word in with_endings(singular, self._language.plurals)
