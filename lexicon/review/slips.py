"""Slips in a term: typing errors, the wrong language's column, stray spaces, mixed scripts."""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cache

from rapidfuzz import fuzz

from lexicon.general.frequency import frequency, has_frequencies, zipf
from lexicon.general.vocabulary import vocabulary
from lexicon.languages import language
from lexicon.text import WORD, fold, words

_SHORTEST = 7
_LONGEST = 40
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
        scored = ((zipf(frequency(form, lang)), form) for form in self._slips(word))
        likely = [(z, form) for z, form in scored if z >= (2 if form in self._counts else 2.8)]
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


class LanguageGuesser:
    def __init__(self, languages: Sequence[str]) -> None:
        self._languages = [lang for lang in languages if has_frequencies(lang)]
        self._zipf = cache(lambda word, lang: zipf(frequency(word, lang)))

    def other_language(self, text: str, lang: str) -> str:
        """The language in which every word of a term is far more at home, if there is one."""
        if lang not in self._languages:
            return ""
        tokens = [word for word in words(text) if len(word) > 1]
        here = [self._zipf(word, lang) for word in tokens]
        if not tokens or min(here) > 3.2 or text.isupper():
            return ""
        best, lead = "", 0.0
        for other in self._languages:
            there = [self._zipf(word, other) for word in tokens]
            gains = [theirs - max(ours, 1) for theirs, ours in zip(there, here, strict=True)]
            if min(gains) > 0.5 and sum(gains) / len(gains) > lead:
                best, lead = other, sum(gains) / len(gains)
        # Every language borrows from English, so English must lead by more.
        needed = (1.9 if len(tokens) == 1 else 1.5) + 0.3 * (best == "en")
        return best if lead >= needed else ""
