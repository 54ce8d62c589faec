"""House style: what nearly all the terms of a language do, and the few that do otherwise.

Nothing is laid down here. A lexicon of plurals with capitals has a style too, and it is kept to.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from enum import StrEnum
from functools import cached_property
from itertools import chain

from lexicon.glosses import glosses, without_glosses
from lexicon.heading import Heading
from lexicon.languages import language, language_name
from lexicon.review.finding import Fault, Finding, in_term
from lexicon.review.terms import forms
from lexicon.text import WORD, join_values, words

#: So large a share makes a rule, of so many cases at least.
MAJORITY = 0.85
FEWEST_CASES = 10
#: A term is a name if so large a share of its translations have a capital.
_NAME_ELSEWHERE = 0.5
#: A word is a name if so many terms that have a capital begin with it.
_NAME_OPENINGS = 4
#: Parts of so few words are synonyms, even if every language of the fiche has several.
_SHORT_PART = 2
#: A gloss of more words than this is likely to be part of the meaning.
_SHORT_GLOSS = 3
#: A fiche is an example sentence if it has so many words in every language.
_SENTENCE = 5
#: On the Zipf scale. A form that is so much commoner than its singular is no mere plural.
_A_WORD_OF_ITS_OWN = 0.7
#: The most confidence that a plural gets. None is certain: goods are no good.
_LIKELY = 0.8
#: The confidence of a departure that may well be meant.
_DOUBTFUL = 0.6


class _Habit(StrEnum):
    """What a language's terms may do. Each finishes the sentence "97% of Dutch terms …"."""

    SMALL = "begin with a small letter"
    CAPITAL = "begin with a capital"
    NOUN_CAPITAL = "that are nouns have a capital"
    NO_ARTICLE = "have no article"
    SINGULAR = "are in the singular"
    NO_GLOSS = "have no gloss in brackets"
    ALONE = "stand alone in their cell"


def majority(keeping: int, cases: int) -> str:
    """The share of the cases that keep to a habit, such as "97%", and never rounded up.

    It is empty if so many do not make a rule.
    """
    if cases < FEWEST_CASES or keeping < MAJORITY * cases:
        return ""
    return f"{100 * keeping // cases}%"


def _names_in(terms: Sequence[str]) -> set[str]:
    """The words that have a capital in the middle of a term, or at the start of several."""
    names: set[str] = set()
    openings: Counter[str] = Counter()
    for term in terms:
        if not term.islower():
            first, *others = term.split() or [""]
            names.update(filter(str.istitle, others))
            openings[first] += 1
    return names | {word for word, count in openings.items() if count >= _NAME_OPENINGS}


class HouseStyle:
    """The rules that one language's `terms` keep to. `tokens` has the words of each term."""

    def __init__(self, lang: str, terms: Sequence[str], tokens: Sequence[list[str]]) -> None:
        self._lang = lang
        self._grammar = forms.grammar(lang)
        self._capitalises_nouns = language(lang).capitalises_nouns
        self._stop_words = language(lang).stop_words
        self._names = set() if self._capitalises_nouns else _names_in(terms)
        self._terms = terms
        broken = list(map(self._habits_broken, terms, tokens))
        counts = Counter(chain.from_iterable(broken))
        cases = dict.fromkeys(_Habit, len(terms))
        # Each term that could begin either way breaks one of the two habits.
        cases[_Habit.SMALL] = cases[_Habit.CAPITAL] = counts[_Habit.SMALL] + counts[_Habit.CAPITAL]
        if self._capitalises_nouns:
            nouns = sum(term.isalpha() and self._grammar.is_noun(term) for term in terms)
            cases[_Habit.NOUN_CAPITAL] = nouns
        #: The habits that are rules here, each with the sentence that states it.
        self._rules: dict[_Habit, str] = {}
        for habit, count in cases.items():
            share = majority(count - counts[habit], count)
            if share:
                self._rules[habit] = f"{share} of {self._whose(habit)} {habit}"
        self._conforming = {
            term
            for term, habits in zip(terms, broken, strict=True)
            if self._rules.keys().isdisjoint(habits)
        }

    def departures(self, heading: Heading, term: str) -> Iterator[Finding]:
        """A finding for each rule that a term breaks without a good reason."""
        if term in self._conforming:
            return
        for habit in self._habits_broken(term, words(term)):
            if habit in self._rules:
                finding = self._departure(habit, heading, term)
                if finding:
                    yield finding

    @cached_property
    def _bare_terms(self) -> Counter[str]:
        """How many terms would read alike if none had a gloss."""
        bare = (
            without_glosses(term) if "(" in term or "[" in term else term for term in self._terms
        )
        return Counter(map(str.lower, bare))

    @cached_property
    def _small_words(self) -> set[str]:
        return {word for term in self._terms for word in term.split() if word.islower()}

    def _whose(self, habit: _Habit) -> str:
        """The terms that a habit is counted among, for a message."""
        whose = f"{language_name(self._lang)} terms"
        if self._capitalises_nouns and habit in (_Habit.SMALL, _Habit.CAPITAL):
            return f"{whose} that open with an adjective or the like"
        return whose

    def _habits_broken(self, term: str, tokens: list[str]) -> list[_Habit]:
        broken = []
        habit = self._first_letter_habit(term, tokens)
        if habit:
            broken.append(habit)
        if len(tokens) > 1:
            if self._grammar.article(term):
                broken.append(_Habit.NO_ARTICLE)
            if ("(" in term or "[" in term) and glosses(term):
                broken.append(_Habit.NO_GLOSS)
                tokens = words(without_glosses(term))
            if ("," in term or ";" in term or "/" in term) and len(forms.parted(term)) > 1:
                broken.append(_Habit.ALONE)
        if self._grammar.singular(self._grammar.head(tokens)):
            broken.append(_Habit.SINGULAR)
        return broken

    def _first_letter_habit(self, term: str, tokens: list[str]) -> _Habit | None:
        """The habit that its first letter breaks. Acronyms, and words such as pH, break none."""
        first = term[: len(tokens[0])] if tokens else ""
        if not (term[0].isalpha() and first[1:].islower()):
            return None
        if self._capitalises_nouns:
            if term.isalpha() and self._grammar.is_noun(term):
                return None if term[0].isupper() else _Habit.NOUN_CAPITAL
            if not self._opens_with_no_noun(term, first):
                return None
        return _Habit.SMALL if term[0].isupper() else _Habit.CAPITAL

    def _opens_with_no_noun(self, term: str, first: str) -> bool:
        """Whether an adjective opens it, before its noun, where nouns keep their capital."""
        following = term[len(first) :]
        is_followed = following[:1] == " " and following[1:2].isupper()
        return is_followed and self._grammar.is_plain(first) and not self._grammar.is_noun(first)

    def _departure(self, habit: _Habit, heading: Heading, term: str) -> Finding | None:
        """The finding on a term that breaks a habit, unless it has a reason to."""

        def found(kind: Fault, right: str, confidence: float = 1, remark: str = "") -> Finding:
            why = self._rules[habit] + remark
            return in_term(kind, heading, self._lang, term, why, right=right, confidence=confidence)

        match habit:
            case _Habit.CAPITAL | _Habit.NOUN_CAPITAL:
                return found(Fault.CAPITAL, forms.with_capital(term, True))
            case _Habit.SMALL if not self._is_name(heading, term):
                confidence = _DOUBTFUL if self._grammar.may_be_name(words(term)[0]) else 1
                return found(Fault.CAPITAL, forms.with_capital(term, False), confidence)
            case _Habit.NO_ARTICLE if not self._needs_its_article(heading, term):
                return found(Fault.ARTICLE, self._grammar.without_article(term))
            case _Habit.NO_GLOSS:
                bare = without_glosses(term)
                if self._bare_terms[bare.lower()] > 1:
                    return found(Fault.GLOSS, "", _DOUBTFUL, "; this one tells two terms apart")
                is_short = all(len(words(gloss)) <= _SHORT_GLOSS for gloss in glosses(term))
                return found(Fault.GLOSS, bare if is_short else "")
            case _Habit.ALONE if not self._is_one_phrase(heading, term):
                parts = forms.parted(term)
                # In "public / private partnership", the slash parts two words and not two terms.
                is_uneven = "/" in term and len({len(words(part)) for part in parts}) > 1
                is_sure = not (is_uneven or forms.is_parted_by_commas(term))
                right = "" if is_uneven else join_values(parts)
                return found(Fault.SEVERAL_TERMS, right, 1 if is_sure else _DOUBTFUL)
            case _Habit.SINGULAR:
                return self._plural(heading, term)
        return None

    def _is_name(self, heading: Heading, term: str) -> bool:
        """Whether a term that begins with a capital has it because it is a name."""
        first, *others = WORD.findall(term)
        if self._grammar.is_noun(first) or first in self._names:
            return True
        # As in the Red Sea, and the Ames test.
        is_telling = any(word.istitle() for word in others) or (
            self._grammar.may_be_name(first) and first.lower() not in self._small_words
        )
        if others and is_telling and not self._capitalises_nouns:
            return True
        # A name has its capital in the other languages too.
        elsewhere = [
            texts[0]
            for lang, texts in heading.terms.items()
            if lang != self._lang and not language(lang).capitalises_nouns
        ]
        if not elsewhere:
            return self._grammar.may_be_name(first)
        return sum(not text.islower() for text in elsewhere) >= _NAME_ELSEWHERE * len(elsewhere)

    def _needs_its_article(self, heading: Heading, term: str) -> bool:
        """Whether the term is an example sentence, or a name such as La Haye."""
        if all(len(words(texts[0])) >= _SENTENCE for texts in heading.terms.values()):
            return True
        rest = term.removeprefix(self._grammar.article(term))
        if self._capitalises_nouns:
            return False
        return rest[0].isupper() and not self._grammar.is_plain(words(rest)[0])

    def _is_one_phrase(self, heading: Heading, term: str) -> bool:
        """Whether its commas or semicolons only part a list, or a noun from what qualifies it."""
        parts = forms.parted(term)
        elsewhere = [texts[0] for lang, texts in heading.terms.items() if lang != self._lang]
        longest = max(len(words(part)) for part in parts)
        is_list_elsewhere = any("," in text or ";" in text for text in elsewhere)
        if not forms.is_parted_by_commas(term):
            return is_list_elsewhere and (longest > _SHORT_PART or len(parts) > 2)
        return (
            is_list_elsewhere
            or parts[0].endswith("-")
            or not self._stop_words.isdisjoint(words(parts[-1]))
            or parts[0][0].isupper() != parts[-1][0].isupper()
            or any(len(words(text)) > len(parts) * longest + 1 for text in elsewhere)
        )

    def _plural(self, heading: Heading, term: str) -> Finding | None:
        """The finding on a term in the plural, unless that seems to be meant."""
        tokens = words(without_glosses(term))
        head = self._grammar.head(tokens)
        lead = self._grammar.lead_of_plural(head)
        if lead > _A_WORD_OF_ITS_OWN:
            return None
        # What is plural in most languages is meant to be, as human rights are.
        plural_elsewhere = [
            bool(forms.grammar(lang).singular(forms.grammar(lang).head(words(texts[0]))))
            for lang, texts in heading.terms.items()
            if lang != self._lang
        ]
        if plural_elsewhere and 2 * sum(plural_elsewhere) >= len(plural_elsewhere):
            return None
        written = next((word for word in WORD.findall(term) if word.lower() == head), head)
        starts_small = _Habit.SMALL in self._rules and not self._capitalises_nouns
        if written.isupper() or (starts_small and term[0].isupper()):
            # An acronym, or a name such as the Faroe Islands.
            return None
        right = forms.with_capital(self._grammar.singular(head), written[0].isupper())
        # An adjective would have to follow its noun into the singular.
        is_free = len(tokens) == 1 or (
            not language(self._lang).inflections and self._stop_words.isdisjoint(tokens)
        )
        can_mend = is_free and not any(plural_elsewhere) and not self._grammar.may_be_verb(head)
        return in_term(
            Fault.PLURAL,
            heading,
            self._lang,
            term,
            self._rules[_Habit.SINGULAR],
            wrong=written,
            right=right if can_mend else "",
            confidence=_LIKELY if can_mend and lead <= 0 else _DOUBTFUL,
        )
