"""Slips of the keyboard that can hardly be seen: stray spaces, and letters of another alphabet."""

import re
import unicodedata
from collections import Counter
from functools import cache

from lexicon.heading import Heading
from lexicon.review.finding import Fault, Finding, in_term
from lexicon.text import WORD

_INVISIBLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u200b\ufeff\u00ad]")
_STRAY = {
    re.compile(r"^\s|\s$"): "a space at its start or end",
    re.compile(r"\s\s"): "two spaces in a row",
    re.compile(r" [,)](?!\d)|\( "): "a space inside its punctuation",
    _INVISIBLE: "an invisible character",
}
#: Letters at the same place look alike. A dot stands where an alphabet has none.
_LOOK_ALIKES = {
    "LATIN": "aceijopsxyvABCEHIKMNOPTXYZ",
    "CYRILLIC": "асеіјорѕху.АВСЕНІКМ.ОРТХ..",
    "GREEK": ".....ο....νΑΒ.ΕΗΙΚΜΝΟΡΤΧΥΖ",
}
#: A term whose characters all come before this one has no Greek or Cyrillic.
_FIRST_GREEK = "\u0370"
#: At the start of a word these are symbols, as in α-globin and µm.
_SYMBOLS = "αβγδεμµ"


def stray_space(heading: Heading, lang: str, term: str) -> Finding | None:
    """A finding on the first kind of stray space or invisible character that a term has."""
    # Most terms are words with one space between them, which is quicker to see.
    if term.replace(" ", "").isalpha() and "  " not in term and term == term.strip():
        return None
    for pattern, name in _STRAY.items():
        if pattern.search(term):
            right = without_strays(term)
            return in_term(Fault.STRAY_SPACE, heading, lang, term, f"it has {name}", right=right)
    return None


def mixed_scripts(heading: Heading, lang: str, term: str) -> Finding | None:
    """A finding on the first word that mixes alphabets whose letters look alike."""
    if term.isascii() or max(term) < _FIRST_GREEK:
        return None
    for word in WORD.findall(term):
        of_letters = map(_script, word.lstrip(_SYMBOLS))
        scripts = Counter(filter(_LOOK_ALIKES.__contains__, of_letters))
        if len(scripts) > 1:
            why = f"{word} mixes {' and '.join(sorted(map(str.title, scripts)))} letters"
            unmixed = (_in_script(word, script) for script, _ in scripts.most_common())
            right = next(filter(None, unmixed), "")
            return in_term(Fault.MIXED_SCRIPTS, heading, lang, term, why, wrong=word, right=right)
    return None


def without_strays(term: str) -> str:
    """The term without stray spaces and invisible characters."""
    spaced = re.sub(r"\s{2,}|[\t\n\r]", " ", term)
    tidy = re.sub(r"\s{2,}", " ", _INVISIBLE.sub("", spaced))
    # A comma that had its space on the wrong side gets it on the right one.
    tidy = re.sub(r" ,(?=[^\d\s])", ", ", tidy)
    return re.sub(r" (?=[,)](?!\d))|(?<=\() ", "", tidy).strip()


def _in_script(word: str, script: str) -> str:
    """The word in one alphabet, or nothing if some letter has no look-alike there."""
    letters = []
    for letter in word:
        written_in = _script(letter)
        if written_in != script and written_in in _LOOK_ALIKES:
            place = _LOOK_ALIKES[written_in].find(letter)
            if place < 0 or _LOOK_ALIKES[script][place] == ".":
                return ""
            letter = _LOOK_ALIKES[script][place]
        letters.append(letter)
    return "".join(letters)


@cache
def _script(letter: str) -> str:
    """The first word of a letter's name in Unicode, such as LATIN."""
    return unicodedata.name(letter, "").partition(" ")[0]
