"""Wall's internationals: learned or borrowed words that a reader knows from their own language.

A like in the target language is not enough, as German Mutter and English mutter show. A word that
has travelled is also in use, about as often, in a language that is no kin of its own. A short word
has its like somewhere by chance, so it must be spelt just the same in several.
"""

import re
from functools import cache

from lexicon.general.frequency import COMMON_BANDS, banded_table, frequency_bands, zipf_in, zipfs
from lexicon.general.table import WordTable, cached_table
from lexicon.languages import LINGUA_FRANCA, WITNESSES, language, language_name
from lexicon.support.progress import report
from lexicon.text import fold

#: Letters that the languages write differently, each with what a skeleton has for them.
_SPELLINGS = (
    ("ph", "f"),
    ("th", "t"),
    ("qu", "c"),
    ("ch", "c"),
    ("k", "c"),
    ("z", "c"),
    ("y", "i"),
)
_ENDING = re.compile(r"(?:[ct]ion[ei]?|tie|isc|ic)?(?:en|es|[aeios])?$")
_DOUBLED = re.compile(r"(.)\1")
_SOFT_C = re.compile("c(?=[eiy])|z")
#: The -tion of each language, once its c and z are s: nazione, natie, nacja, istasyon.
_TION = re.compile(r"(?:[st]ion|sj|syon)(?:[aeis]|en)?$|(?<=[ac])ties?$")
#: What is left of an ending once `skeleton` has taken the last of it.
_REST_OF_ENDING = re.compile(r"[aeiou]+$")
#: A full syllable's vowels. The e of a native ending is mute, so Lager has one.
_SYLLABLE = re.compile(r"(?!e[lnr]?[ns]?$)[aeiou]+|y(?=.)")
#: Shorter outlines meet by chance.
_SHORTEST = 4
#: A word of no more letters keeps its ending in its skeleton.
_LONGEST_KEPT_WHOLE = 4
#: In so many other families must a word of one syllable be at home.
_FAMILIES_FOR_SHORT = 3
#: How much rarer than at home a word may be abroad, on the Zipf scale.
_MOST_RARER = 1.0
#: On the Zipf scale, a word that everybody knows.
_EVERYDAY_ZIPF = 3.0
#: On the Zipf scale, what is surely a word of its language.
_REAL_ZIPF = 2.6


def skeleton(word: str) -> str:
    """A word without its language's spelling and endings: Katalyse, catalyse, catalisi."""
    letters = fold(word)
    for spelling, plain in _SPELLINGS:
        letters = letters.replace(spelling, plain)
    letters = _DOUBLED.sub(r"\1", letters)
    return _ENDING.sub("", letters, count=1) if len(letters) > _LONGEST_KEPT_WHOLE else letters


def is_international(word: str, source: str, target: str) -> bool:
    """Whether it is a number, or a word that has travelled and has its like in `target`."""
    if any(symbol.isdigit() for symbol in word):
        return True
    outline = _outline(word, source)
    home = language(source).family
    if not _zipf(outline, target):
        return False
    witnesses = WITNESSES | {target: language(target).family}
    abroad = {lang: family for lang, family in witnesses.items() if family != home}
    # Every language's texts quote English, which must not pass for borrowing.
    least = max(*zipfs(word, [source, LINGUA_FRANCA]), _MOST_RARER) - _MOST_RARER
    if len(_SYLLABLE.findall(fold(word))) > 1 and len(outline) >= _SHORTEST:
        return any(_zipf(outline, lang) > least for lang in abroad)
    spelt_so = zip(abroad.values(), zipfs(word, list(abroad)), strict=True)
    return len({family for family, zipf in spelt_so if zipf > least}) >= _FAMILIES_FOR_SHORT


def is_false_friend(word: str, source: str, target: str) -> bool:
    """Whether a word that is not international is an everyday one, spelt like one of `target`."""
    at_home, abroad = zipfs(word, [source, target])
    return at_home >= _EVERYDAY_ZIPF and abroad >= _REAL_ZIPF


def zipf_of_like(word: str, source: str, other: str) -> float:
    """How frequent the word is in the `other` language, in whatever way that spells it."""
    return _zipf(_outline(word, source), other)


def build_outlines(lang: str) -> bytes:
    """The bytes of a table of the outlines of a language's common words, with their bands."""
    report(f"Preparing {language_name(lang)} spellings, once")
    bands = frequency_bands(lang)[:COMMON_BANDS]
    return banded_table(
        [[_outline(word, lang) for word in band if word.isalpha()] for band in bands]
    )


def _outline(word: str, lang: str) -> str:
    """A skeleton that keeps the c of trance apart from the k of Trank."""
    letters = word.lower()
    for spelling, plain in language(lang).learned_spellings:
        letters = letters.replace(spelling, plain)
    stem, has_tion = _TION.subn("", _SOFT_C.sub("s", fold(letters)))
    return _REST_OF_ENDING.sub("", skeleton(stem + "tn" if has_tion else stem))


def _zipf(outline: str, lang: str) -> float:
    """The Zipf value of the language's commonest word with this outline, or 0."""
    return zipf_in(_outlines(lang), outline)


@cache
def _outlines(lang: str) -> WordTable:
    return cached_table(f"outlines-{lang}-2", ["wordfreq"], build_outlines, lang)
