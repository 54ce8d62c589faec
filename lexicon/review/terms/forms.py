"""The form of a term: its capital, its article, its number, its gloss, and what parts it."""

import re
from functools import cache

import regex

from lexicon.general.vocabulary import vocabulary
from lexicon.languages import language
from lexicon.review.wording import inflects
from lexicon.text import WORD, fold

#: A semicolon, or a slash between spaces. Like the comma, it parts nothing inside brackets.
_STRONG_SEPARATOR = re.compile(r"\s*;\s*(?![^(]*\))|\s+/\s+(?![^(]*\))")
_COMMA = re.compile(r",\s+(?![^(]*\))")
#: On the Zipf scale. The lists give some plurals a singular that nobody uses.
_IN_USE = 2.0
#: An article is looked for in so many first characters of a term.
_LONGEST_ARTICLE = 5


def parted(term: str) -> list[str]:
    """The terms in a cell that may hold several."""
    separator = _STRONG_SEPARATOR if _STRONG_SEPARATOR.search(term) else _COMMA
    return [part.strip() for part in separator.split(term) if part.strip()]


def is_parted_by_commas(term: str) -> bool:
    """Whether `parted` has only commas to go by: no semicolon and no slash."""
    return not _STRONG_SEPARATOR.search(term)


def with_capital(term: str, capital: bool) -> str:
    """The term with its first letter in upper case, or else in lower case."""
    return (term[:1].upper() if capital else term[:1].lower()) + term[1:]


class Grammar:
    """What can be told of the terms of one language, from the word lists."""

    def __init__(self, lang: str) -> None:
        self._language = language(lang)
        self._vocabulary = vocabulary(lang)
        self._plural_endings = tuple(plural for _, plural in self._language.plurals)
        self._singulars: dict[str, str] = {}

    def article(self, term: str) -> str:
        """The article that a term begins with, as it is written there."""
        start = term[:_LONGEST_ARTICLE].lower().replace("’", "'")
        if start.startswith(self._language.articles):
            length = next(len(a) for a in self._language.articles if start.startswith(a))
            return term[:length] if term[length : length + 1].isalpha() else ""
        return ""

    def without_article(self, term: str) -> str:
        """The term after its article. If the article had a capital, the rest takes it over."""
        rest = term.removeprefix(self.article(term))
        return with_capital(rest, True) if term[0].isupper() else rest

    def head(self, tokens: list[str]) -> str:
        """Of a term's words, the noun that the others qualify."""
        stop_words = self._language.stop_words
        head = ""
        for word in tokens:
            if word not in stop_words:
                head = word
            if head and (self._language.head_first or word in stop_words):
                break
        return head

    def singular(self, word: str) -> str:
        """The singular of a plural in lower case, or nothing for any other word."""
        if not word.endswith(self._plural_endings):
            return ""
        if word not in self._singulars:
            entry = self._vocabulary.entry(word)
            lemma = (entry.noun if self._language.capitalises_nouns else entry.other).lower()
            is_noun = not entry.verb or self._language.capitalises_nouns
            is_plural = (
                is_noun
                and lemma.casefold() != word.casefold()
                and inflects(fold(lemma), fold(word), self._language.plurals)
                and self._vocabulary.entry(lemma).zipf >= _IN_USE
            )
            self._singulars[word] = lemma if is_plural else ""
        return self._singulars[word]

    def lead_of_plural(self, word: str) -> float:
        """How much commoner a plural is than its singular, on the Zipf scale."""
        return self._vocabulary.entry(word).zipf - self._vocabulary.entry(self.singular(word)).zipf

    def may_be_verb(self, word: str) -> bool:
        """Whether a German or Dutch plural looks like an infinitive, with a participle in -d."""
        forms = (self._vocabulary.entry(form) for form in (word, word + "d"))
        return self._language.compounding and any(entry.verb for entry in forms)

    def is_noun(self, word: str) -> bool:
        """Whether the lists know the word only with a capital: a name, or any German noun."""
        entry = self._vocabulary.entry(word)
        return bool(entry.noun and not entry.other)

    def is_common_word(self, word: str) -> bool:
        """Whether a word is no name. Where both have a capital, only a noun has a plural."""
        if not self._language.capitalises_nouns or self.is_plain(word):
            return self.is_plain(word)
        lemma = self._vocabulary.entry(word).noun
        plurals = (lemma + plural for ending, plural in self._language.plurals if not ending)
        # A name takes an s too, in the genitive.
        return any(
            not form.endswith("s") and self._vocabulary.entry(form).noun == lemma
            for form in plurals
        )

    def may_be_name(self, word: str) -> bool:
        """Whether the lists know the word with a capital, or not at all."""
        entry = self._vocabulary.entry(word)
        return bool(entry.noun or not entry.other)

    def is_plain(self, word: str) -> bool:
        """Whether the lists know the word without a capital."""
        return bool(self._vocabulary.entry(word).other)


@cache
def grammar(lang: str) -> Grammar:
    """A language's `Grammar`, which all callers share."""
    return Grammar(lang)


def with_word(term: str, wrong: str, right: str) -> str:
    """The term with a word replaced wherever it stands. The word keeps its capital, or lacks it."""

    def replaced(match: regex.Match[str]) -> str:
        word = match.group()
        return with_capital(right, word[0].isupper()) if word.lower() == wrong.lower() else word

    return WORD.sub(replaced, term)
