"""Slips in a term: typing errors, the wrong language's column, stray spaces, mixed scripts."""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cache

from rapidfuzz import fuzz

from lexicon.general.frequency import frequency, has_frequencies, zipf
from lexicon.general.vocabulary import vocabulary
from lexicon.heading import Heading
from lexicon.languages import language
from lexicon.text import WORD, fold, words

_SHORTEST = 7
_LONGEST = 40
_LEAD = 1.3
_CLEAR_LEAD = 2.3
_STRAY = {
    re.compile(r"^\s|\s$"): "a space at its start or end",
    re.compile(r"\s\s"): "two spaces in a row",
    re.compile(r" [,)](?!\d)|\( "): "a space inside its punctuation",
    re.compile(r"[\x00-\x1f\x7f-\x9f\u200b\ufeff\u00ad]"): "an invisible character",
}
_CONFUSABLE_SCRIPTS = {"LATIN", "CYRILLIC", "GREEK"}


def stray_space(text: str) -> str:
    return next((name for pattern, name in _STRAY.items() if pattern.search(text)), "")


def mixed_scripts(text: str) -> str:
    """A word that mixes alphabets whose letters look alike. A leading α or µ is a symbol."""
    for word in () if text.isascii() else WORD.findall(text):
        scripts = set(map(_script, word.lstrip("αβγδεμµ"))) & _CONFUSABLE_SCRIPTS
        if len(scripts) > 1:
            return f"{word} mixes {' and '.join(sorted(map(str.title, scripts)))} letters"
    return ""


@cache
def _script(letter: str) -> str:
    return unicodedata.name(letter, "").partition(" ")[0]


class Speller:
    """Finds unlisted words that are one slip from a word which is frequent, or used here."""

    def __init__(self, lang: str, counts: Mapping[str, int]) -> None:
        self._lang = lang
        self._counts = counts
        letters = Counter(letter for word in counts for letter in word)
        self._letters = [letter for letter, _ in letters.most_common(32)]
        self._letters += sorted(set("abcdefghijklmnopqrstuvwxyz") - set(self._letters))
        self._meant = cache(self._find_meant)

    def meant(self, word: str, translations: Sequence[str]) -> str:
        """The word that was probably meant, or nothing."""
        if not (_SHORTEST <= len(word) <= _LONGEST and (partner := self._meant(word))):
            return ""
        # A technical word has the same odd letters in the fiche's other languages.
        ours, theirs = (
            max(
                (fuzz.ratio(fold(form), other) for other in words(fold(" ".join(translations)))),
                default=0,
            )
            for form in (word, partner)
        )
        return partner if ours <= theirs or ours < 60 else ""

    def _find_meant(self, word: str) -> str:
        lang = self._lang
        if self._counts[word] > 2 or frequency(word, lang) or not has_frequencies(lang):
            return ""
        if vocabulary(lang).entry(word).lemma or self._is_compound(word):
            return ""
        likely = [
            (scale, form)
            for form in self._slips(word)
            if (scale := zipf(frequency(form, lang))) >= 2
            if form in self._counts or (scale >= 2.8 and not _substitutes(word, form))
        ]
        return max(likely, default=(0, ""))[1]

    def _slips(self, word: str) -> set[str]:
        """Not in the first two letters or the last two, where prefixes and endings differ."""
        found = set()
        for at in range(2, len(word) - 1):
            start, rest = word[:at], word[at:]
            found.add(start + rest[1] + rest[0] + rest[2:])
            found.update(start + letter + rest for letter in self._letters)
            if len(rest) > 2:
                found.add(start + rest[1:])
                found.update(start + letter + rest[1:] for letter in self._letters)
        return found

    def _is_compound(self, word: str) -> bool:
        def listed(form: str) -> bool:
            entry = vocabulary(self._lang).entry(form)
            return bool(entry.lemma) and entry.zipf > (2 if len(form) > 4 else 3.5)

        return language(self._lang).compounding and any(
            listed(word[at:]) and (listed(word[:at]) or listed(word[:at] + "en"))
            for at in range(3, len(word) - 2)
        )


def _substitutes(word: str, other: str) -> bool:
    """One letter for another is how real words differ too, so it needs more to go on."""
    return len(word) == len(other) and sorted(fold(word)) != sorted(fold(other))


class LanguageGuesser:
    def __init__(self, languages: Sequence[str]) -> None:
        self._languages = [lang for lang in languages if has_frequencies(lang)]
        self._zipf = cache(lambda word, lang: zipf(frequency(word, lang)))

    def other_language(self, heading: Heading, text: str, lang: str) -> str:
        """The language that a term seems to be in, if not its own."""
        other, lead = self._leader(text, lang)
        if lead < _LEAD:
            return ""
        # Loans and false friends are legion, so a short term needs a second sign.
        tokens = words(text)
        theirs = heading.terms.get(other)
        swapped = not theirs or self._leader(theirs[0], other)[0] == lang
        foreign = lead > _CLEAR_LEAD and not any(vocabulary(lang).entry(w).lemma for w in tokens)
        return (
            other if len(tokens) > 2 or foreign or (swapped and text not in (theirs or ())) else ""
        )

    def _leader(self, text: str, lang: str) -> tuple[str, float]:
        """The language in which every word is more frequent, and by how much on the Zipf scale."""
        tokens = [word for word in words(text) if len(word) > 1]
        best, lead = "", 0.0
        if tokens and lang in self._languages and not text.isupper():
            here = [max(self._zipf(word, lang), 1) for word in tokens]
            for other in self._languages if min(here) < 3.8 else ():
                gains = [
                    self._zipf(word, other) - own for word, own in zip(tokens, here, strict=True)
                ]
                if min(gains) > 0.5 and sum(gains) / len(gains) > lead:
                    best, lead = other, sum(gains) / len(gains)
        return best, lead
