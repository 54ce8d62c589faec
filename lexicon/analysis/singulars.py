"""The one singular of a word, and its one form without the endings of gender and case.

`inflection.py` gives every form that a word may have come from. Here the likeliest is chosen.
"""

from collections.abc import Iterable

from lexicon.analysis.inflection import Inflection

#: On the Zipf scale. A form that is so much rarer than its word is an accident of the list.
_FAR_RARER = 2.0
#: Likewise, what it counts for a singular that the list has it as a lemma, or as this word's.
_PER_MERIT = 0.6
_SHORTEST_PREFIX, _SHORTEST_ENDING = 2, 6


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

    def singular(self, word: str) -> str:
        """The word itself, unless the lists bear out another."""
        known, entry = self._language, self._entry(word)
        if known.capitalises_nouns and entry.noun:
            # The list has Spalte under Spalt, but Spalten under Spalte.
            is_noun_itself = self._entry(word + known.plural_case_ending).noun.lower() == word
            return word if is_noun_itself else with_sharp_s_of(word, entry.noun.lower())
        bases = self._inflection.spelt_nouns(word.casefold())
        forms = [form for form in bases.singulars if self._is_listed(form) and form != word]
        if not entry.lemma:
            forms = [form for form in forms if self._is_plural(word, form)]
            forms = [form for form in forms if self._is_lemma(form) or self._commoner(form, word)]
        elif known.adjectives_agree:
            # The lemma of a feminine plural is masculine, and some plurals are listed as lemmas.
            telling = [(new, old) for old, new in known.plurals if not old or len(new) > 2]
            stems = bases.nouns.intersection(with_endings(word, telling))
            forms = [form for form in forms if self._is_plural(word, form)] or forms or [*stems]
        if known.verb_endings and self._inflection.is_infinitive(word):
            forms = [form for form in forms if self._is_noun(form) and self._commoner(form, word)]

        def likelihood(form: str) -> tuple[float, str]:
            merits = self._is_lemma(form), form == entry.lemma.lower(), form == self.lemma(form)
            return self._entry(form).zipf + _PER_MERIT * sum(merits), form

        return (
            max(forms, key=likelihood, default=word)
            if forms or entry.lemma
            else self._by_ending(word)
        )

    def lemma(self, singular: str) -> str:
        """For what is not known to be a noun."""
        known, entry = self._language, self._entry(singular)
        is_filed = entry.other.casefold() in self._inflection.spelt_nouns(singular.casefold()).nouns
        # The German list has many declined adjectives as lemmas of their own.
        if is_filed and not (known.capitalises_nouns and entry.other == singular):
            return with_sharp_s_of(singular, entry.other.lower())
        # A participle is filed under its verb, and many adjectives are not listed at all.
        typical = (*known.adjective_endings, *known.participle_endings)
        bare = [form for form in self._undeclined(singular) if form.endswith(typical)]
        return min(
            bare, key=lambda form: (not self._is_listed(form), len(form), form), default=singular
        )

    def _undeclined(self, word: str) -> list[str]:
        known = self._language
        if known.verb_endings and self._inflection.is_infinitive(word):
            return []
        if known.capitalises_nouns:
            return with_endings(word, ((ending, "") for ending in known.final_endings["adjective"]))
        return with_endings(word, (pair[::-1] for pair in known.inflections))

    def has_plural(self, singular: str) -> bool:
        least = max(self._entry(singular).zipf - _FAR_RARER, 0)
        plurals = with_endings(singular, self._language.plurals)
        return any(self._entry(plural).zipf > least for plural in plurals)

    def _by_ending(self, word: str) -> str:
        """An unlisted word inflects as the longest listed word that it ends in: sub-accounts."""
        places = range(_SHORTEST_PREFIX, len(word) - _SHORTEST_ENDING + 1)
        at = next((at for at in places if self._entry(word[at:]).lemma), 0)
        singular = self.singular(word[at:]) if at else word
        return (
            word[:at] + singular
            if self._is_plural(word[at:], singular) or self._language.capitalises_nouns
            else word
        )

    def _is_listed(self, form: str) -> bool:
        return bool(self._entry(form).lemma or self._entry(form).zipf)

    def _is_lemma(self, form: str) -> bool:
        return self._entry(form).lemma.lower() == form

    def _is_noun(self, form: str) -> bool:
        return self._is_lemma(form) and not self._entry(form).verb

    def _commoner(self, form: str, word: str) -> bool:
        return self._entry(form).zipf > self._entry(word).zipf

    def _is_plural(self, word: str, singular: str) -> bool:
        return word in with_endings(singular, self._language.plurals)
