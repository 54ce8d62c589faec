"""How a word's spelling changes when it becomes the first part of a compound, undone."""

import re
from collections.abc import Iterator

from lexicon.languages.language import Language

_UMLAUTS = str.maketrans("aou", "äöü")
_PLAIN = str.maketrans("äöü", "aou")
_LAST_BACK_VOWEL = re.compile(r"(au|[aou])(?=[^aeiouäöü]*(e[lnr]?)?$)")
_DOUBLE_CONSONANT = re.compile(r"([^aeiou])\1$")
_SHORT_SYLLABLE = re.compile(r"(?<![aeiou])[aeiou][^aeiouwxj]$")
_LONG_VOWEL = re.compile(r"([aeou])\1(?=[^aeiou]$)")


def with_umlaut(stem: str) -> str:
    """buch → büch, haus → häus, vogel → vögel."""
    return _LAST_BACK_VOWEL.sub(lambda m: m[0][0].translate(_UMLAUTS) + m[0][1:], stem, count=1)


def bases(form: str, known: Language) -> Iterator[tuple[str, str, str]]:
    """Words that `form` might stand for, each with its linking element and the kind of change."""
    yield form, "", "plain"
    for link in known.links:
        if form.endswith(link) and len(stem := form[: -len(link)]) > 1:
            yield stem, link, "s" if link == "s" else "link"
            if link == "s" and known.code == "de":
                yield stem + "e", link, "dropped"
            elif link != "s":
                yield from ((base, link, "link") for base in _before_vowel(stem, known.code))
    for ending in known.dropped:
        yield form + ending, "", "dropped" if ending == "e" else "verb"
    if known.code == "nl":
        yield from ((infinitive, "", "verb") for infinitive in _dutch_infinitives(form))


def _before_vowel(stem: str, lang: str) -> Iterator[str]:
    if lang == "de" and (plain := stem.translate(_PLAIN)) != stem:
        yield plain
    elif lang == "nl":
        voiceless = stem[:-1] + {"z": "s", "v": "f"}.get(stem[-1], stem[-1])
        if _DOUBLE_CONSONANT.search(stem):
            yield stem[:-1]
        elif _SHORT_SYLLABLE.search(stem):
            yield voiceless[:-1] + voiceless[-2:]
        if voiceless != stem:
            yield voiceless


def _dutch_infinitives(stem: str) -> Iterator[str]:
    """slaap → slapen, zwem → zwemmen, schrijf → schrijven."""
    if _SHORT_SYLLABLE.search(stem):
        yield stem + stem[-1] + "en"
    opened = _LONG_VOWEL.sub(r"\1", stem)
    if opened != stem:
        yield opened + "en"
    if stem[-1] in "sf":
        yield opened[:-1] + ("z" if stem[-1] == "s" else "v") + "en"
