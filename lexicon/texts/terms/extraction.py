"""The term candidates of a text, the likeliest first.

Every phrase of the right shape (`phrases.py`) gets the weighted sum of its signs (`signs.py`).
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence, Set
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from lexicon.analysis.dictionary_form import Clues, dictionary_form, head_of
from lexicon.analysis.markup import Span
from lexicon.analysis.words import WordClass
from lexicon.support.arrays import Groups
from lexicon.support.progress import report
from lexicon.texts.contexts import Context, best_contexts
from lexicon.texts.running import RunningText
from lexicon.texts.terms.phrases import find_phrases
from lexicon.texts.terms.signs import signs_of
from lexicon.texts.terms.weights import term_weights

#: A candidate keeps so many contexts.
_CONTEXTS = 6
#: A phrase stays in the plural if chance would leave it without a singular less often than this.
_NO_CHANCE = 0.001
#: It must also come so many times.
_LEAST_PLURALS = 10
#: Where the language prefers the plural, a term may have this share of singulars and stay one.
_FEW_SINGULARS = 0.2
#: A spelling that has only this share of the commonest one's occurrences may be a slip.
_MAY_BE_SLIP = 0.1

PhraseWords = tuple[str, ...]


class TermCandidate(NamedTuple):
    """A word or phrase that may be a term, in its dictionary form.

    `forms` are as they stand in the text, the commonest first. The best context comes first.
    """

    term: str
    #: The same as `term`, unless the term stays in the plural.
    singular: str
    forms: tuple[str, ...]
    times: int
    contexts: tuple[Context, ...]

    def to_json(self) -> dict[str, Any]:
        """The candidate for a program to read, with only its best context."""
        context, source, _ = self.contexts[0]
        counted = {"term": self.term, "forms": list(self.forms), "count": self.times}
        return counted | {"context": context, "source": source}


def term_candidates(text: RunningText) -> Iterator[TermCandidate]:
    """A text's candidates, the likeliest first, and each term once.

    All are weighed at once, but each is only written out when it is asked for.
    """
    phrases = find_phrases(text)
    if not len(phrases.candidate):
        return
    report("Weighing the phrases")
    weights = term_weights(text.reader.lang)
    scores = np.sum([weights[name] * values for name, values in signs_of(text, phrases)], axis=0)
    numbers = np.arange(len(phrases.candidate))
    occurrences = Groups(Groups.by_owner("", phrases.candidate, numbers, len(scores)), "")
    describer = _Describer(text)
    given = set()
    for number in np.argsort(-scores, kind="stable"):
        members = occurrences[number]
        places = zip(phrases.first[members].tolist(), phrases.last[members].tolist(), strict=True)
        candidate = describer.describe(list(places))
        if candidate.term.casefold() not in given:
            given.add(candidate.term.casefold())
            yield candidate


class _Describer:
    """Writes a candidate out from its occurrences: its term, its forms and its contexts."""

    def __init__(self, text: RunningText) -> None:
        self._text = text
        self._reader = text.reader
        pairs = zip(text.spellings, text.words, strict=True)
        self._nouns = {spelling for spelling, word in pairs if word.word_class is WordClass.NOUN}

    def describe(self, places: Sequence[Span]) -> TermCandidate:
        """The candidate at these places, each of which is a first and a last word."""
        text = self._text
        forms: Counter[str] = Counter()
        spelt: Counter[PhraseWords] = Counter()
        opening: set[PhraseWords] = set()
        for first, last in places:
            sentence = text.sentence_at(first).text
            start, end = text.span(first, last)
            forms[sentence[start:end]] += text.times[sentence]
            words = tuple(text.spelt(first, last))
            spelt[words] += 1
            if start == 0:
                opening.add(words)
        term = singular = self._term(spelt, opening, is_plural=False)
        if self._is_plural_term(spelt):
            term = self._term(spelt, opening, is_plural=True)
        commonest = tuple(form for form, _ in forms.most_common())
        contexts = tuple(best_contexts(text, places, _CONTEXTS))
        return TermCandidate(term, singular, commonest, forms.total(), contexts)

    def _term(
        self, spelt: Counter[PhraseWords], opening: Set[PhraseWords], *, is_plural: bool
    ) -> str:
        """The dictionary form, made from the spelling that needs the least change.

        `opening` has the spellings that were seen to open a sentence.
        """
        reader = self._reader

        def nearness(words: PhraseWords) -> tuple[bool, bool, bool, int]:
            is_heading = any(word.istitle() or word.isupper() for word in words)
            in_number = reader.word(self._head(words)).is_plural == is_plural
            return in_number, not is_heading, words in opening, spelt[words]

        least = _MAY_BE_SLIP * max(spelt.values())
        model = max((words for words in spelt if spelt[words] > least), key=nearness)
        head = self._head(model)
        # Where determiners tell a gender, it is only before the singular.
        shown_by = reader.word(head).singular if reader.language.genders else head.lower()
        clues = Clues(
            self._determiners.get(shown_by, ()),
            self._text.names,
            model in opening,
            head in self._nouns,
        )
        return dictionary_form(model, reader, clues, singular=not is_plural)

    def _head(self, words: PhraseWords) -> str:
        return words[head_of(words, self._reader)]

    def _is_plural_term(self, spelt: Counter[PhraseWords]) -> bool:
        """Whether a term stays in the plural.

        Daten does so in the language, and human rights in a text that often has right.
        """
        plurals = [words for words in spelt if self._reader.word(self._head(words)).is_plural]
        times = sum(spelt[words] for words in plurals)
        if times < (1 - _FEW_SINGULARS) * spelt.total():
            return False
        commonest = max(plurals, key=spelt.__getitem__)
        if self._reader.is_usually_plural(self._head(commonest)):
            return True
        singular = self._reader.word(self._head(commonest)).singular
        as_plural, as_singular = self._times[singular, True], self._times[singular, False]
        chance = (as_plural / (as_plural + as_singular)) ** times
        is_always_plural = times == spelt.total() and times >= _LEAST_PLURALS
        return len(commonest) > 1 and is_always_plural and chance < _NO_CHANCE

    @cached_property
    def _times(self) -> Counter[tuple[str, bool]]:
        """How often the text has each singular, in the plural and not."""
        times: Counter[tuple[str, bool]] = Counter()
        counts = np.bincount(self._text.spelling).tolist()
        for word, count in zip(self._text.words, counts, strict=True):
            times[word.singular, word.is_plural] += count
        return times

    @cached_property
    def _determiners(self) -> dict[str, list[str]]:
        """For each word in lower case, the determiners that stand right before it."""
        text = self._text
        found = defaultdict(list)
        known = self._reader.language
        is_determiner = text.spread(word.lemma in known.determiners for word in text.words)
        for place in np.flatnonzero(text.before(is_determiner, False)).tolist():
            determiner, noun = map(str.lower, text.spelt(place - 1, place))
            found[noun].append(determiner)
        return found
