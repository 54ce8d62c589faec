"""What a heading says by itself: a language, a field, or both."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import regex
from babel import Locale

from lexicon.exchange.field_names import role_named
from lexicon.exchange.source import Column
from lexicon.languages import DEFAULT_LANGUAGES
from lexicon.languages.names import code_of_misspelt_name, known_tag, region_of_name, tag_of_name
from lexicon.picklists import squeezed, status_of
from lexicon.text import WORD, fold

#: These stand in place of a language, until the other columns are known: the whole concept, and
#: the first and the second column of terms.
CONCEPT = "*"
FIRST_SIDE = "<"
SECOND_SIDE = ">"

UNKNOWN = Column("extra")
#: Fichier's own export begins with these.
OWN_HEADINGS = ["id", "subject", "source"]
LONGEST_HEADING = 200

#: A word before a field's name, and whose field that makes it.
_PREFIXES = {"concept": CONCEPT, "entry": CONCEPT, "term": ""}
_PREFIXES |= {"source": FIRST_SIDE, "src": FIRST_SIDE, "target": SECOND_SIDE, "tgt": SECOND_SIDE}
_CAMEL_JOINT = re.compile(r"(?<=[a-z]{2})(?=[A-Z])")
_TAG_AT_END = re.compile(
    r"(?<![^\W_])([A-Za-z]{2,3}(?:[-_](?:[A-Za-z]{2}|[A-Za-z]{4}|\d{3}))+)\W*$"
)
_TAG_AT_START = re.compile(r"([a-z]{2,3}[-_](?:[A-Z]{2}|[A-Z][a-z]{3}))(?![^\W_])")
_BRACKETED = re.compile(r"[(（](.*?)[)）]")
_UNSPACED = regex.compile(r"[\p{Han}\p{Hiragana}\p{Katakana}\p{Hangul}]")
#: As in "Term in English" and "Modern Greek".
_FILLERS = set("in en em auf na на the de del du modern standard".split())
#: Three letters are a word as often as a code, so only these count when they stand alone.
_COMMON = {*DEFAULT_LANGUAGES, "es", "pt", "ru", "pl", "cs", "sv", "da", "fi", "zh", "ja", "ar"}
#: Only so many words of a heading are read.
_MOST_WORDS = 8
#: A language's name has at most so many words.
_MOST_WORDS_IN_NAME = 3
#: A language's name in ASCII has at least so many letters.
_SHORTEST_NAME = 4


class Meaning(NamedTuple):
    """What a heading says of its column. `remark` tells of a slip that was forgiven."""

    column: Column
    remark: str = ""


@lru_cache(maxsize=4096)
def read_heading(heading: str) -> Meaning:
    """What a heading says by itself. Its column is `UNKNOWN` if nothing is understood."""
    if len(heading) > LONGEST_HEADING:
        return Meaning(UNKNOWN)
    words = WORD.findall(_CAMEL_JOINT.sub(" ", heading))[:_MOST_WORDS]
    # Run together, "Definition EN" would be the German plural.
    coded = _coded(heading, words)
    field = None if coded else _field(heading)
    column = field or _tagged(heading) or coded or _named(heading, words)
    if column:
        return Meaning(column)
    for word, rest in _end_words(words):
        role = role_named(rest) if rest else "term"
        lang = code_of_misspelt_name(word) if role else None
        if lang:
            return Meaning(Column(role, lang), f"The heading {heading} was read as {lang}.")
    # As in "Notes (optional)" and "Term / Begriff".
    first = re.split(r"[(（/]", heading, maxsplit=1)[0].strip()
    return Meaning(_field(first) or UNKNOWN)


def bare_tag(heading: str) -> tuple[str, str] | None:
    """Code and region, if the heading could be a language's tag and nothing more."""
    tag = known_tag(heading)
    if not tag:
        return None
    lang, region = tag
    subtags = region.split("-") if region else []
    real = all(len(part) < 4 or part in Locale("en").scripts for part in subtags)
    # In fr_def or de_note, the second part is a field.
    has_field = any(len(part) > 2 and role_named(part) for part in subtags)
    has_two_letters = len(re.split("[-_]", heading.strip())[0]) == 2
    plausible = real and len(subtags) < 3 and not has_field
    return tag if plausible and (has_two_letters or lang in _COMMON) else None


def term_heading(lang: str) -> str:
    """The plainest heading that reads back as this language: `id` would not, for Indonesian."""
    return lang if read_heading(lang).column == Column("term", lang) else f"term:{lang}"


def _field(heading: str) -> Column | None:
    """A field in no language: Note, Concept definition, Target term."""
    if heading in ("#", "№", "N°", "Nº"):
        return Column("id")
    role = role_named(heading)
    if role:
        return Column(role)
    key = squeezed(heading)
    for prefix, owner in _PREFIXES.items():
        role = role_named(key.removeprefix(prefix)) if key.startswith(prefix) else ""
        if role:
            owned = role not in ("term", "language", "subject", "source", "id")
            return Column(role, owner) if owned else Column(role)
    return None


def _tagged(heading: str) -> Column | None:
    """A whole tag, alone or beside a field: de-CH, Definition (pt-BR), zh_TW_note."""
    tag = bare_tag(heading)
    if tag:
        return Column("term", *tag)
    for found in filter(None, (_TAG_AT_END.search(heading), _TAG_AT_START.match(heading))):
        tag = known_tag(found[1])
        if not tag:
            continue
        lang, region = tag
        rest = heading[: found.start()] + heading[found.end() :]
        field = _field(rest)
        if field:
            return Column(field.role, lang, region)
        if _language_named(rest) == lang:
            return Column("term", lang, region)
    return None


def _named(heading: str, words: list[str]) -> Column | None:
    """A language's name among the words: German, French_descr, Traduction française, 英文缩写."""
    bracketed = set(WORD.findall(" ".join(_BRACKETED.findall(heading))))
    for name, rest in _possible_names(words):
        tag = tag_of_name(name) if len(name) >= _SHORTEST_NAME or not name.isascii() else None
        if not tag:
            continue
        lang, region = tag
        # Rare languages have names such as Even, Male and Mono.
        if len(lang) == 2 or role_named("".join(rest)) == "term":
            return _qualified(lang, region, rest, bracketed)
    for word, others in _end_words(words):
        field = _field(others)
        tag = _inflected_name(word) if field else None
        if field and tag:
            return Column(field.role, *tag)
    return None


def _language_named(name: str) -> str:
    """The code of the language that is called so, or nothing."""
    lang, _ = tag_of_name(name) or ("", "")
    return lang


def _possible_names(words: list[str]) -> Iterator[tuple[str, list[str]]]:
    """Each run of words that could be a name, the longest first, with the other words."""
    for size in range(_MOST_WORDS_IN_NAME, 0, -1):
        for start in range(len(words) - size + 1):
            yield " ".join(words[start : start + size]), words[:start] + words[start + size :]
    for place, word in enumerate(words):
        if _UNSPACED.match(word):
            for cut in range(len(word) - 1, 1, -1):
                yield word[:cut], [*words[:place], word[cut:], *words[place + 1 :]]


def _inflected_name(word: str) -> tuple[str, str] | None:
    """Code and region for a language's name with an adjective's ending: française, italiana."""
    stems = (word[:-1], word[:-2], word[:-1] + "o", word[:-2] + "ий")
    tags = (tag_of_name(stem) for stem in stems if len(stem) > _SHORTEST_NAME)
    return next(((lang, region) for lang, region in filter(None, tags) if len(lang) == 2), None)


def _qualified(lang: str, region: str, rest: list[str], bracketed: set[str]) -> Column:
    """What the words beside a language's name make of it."""
    rest = [word for word in rest if fold(word) not in _FILLERS or word.isupper()]
    if status_of(" ".join(word for word in rest if role_named(word) != "term")) == "deprecated":
        return Column("deprecated", lang, region)
    role_together = role_named("".join(rest))
    if role_together:
        roles = [role_together]
        others = []
    else:
        roles = [role_named(word) for word in rest if role_named(word)]
        others = [word for word in rest if not role_named(word)]
    role = next((role for role in roles if role not in ("term", "language")), "term")
    # "German (Deutsch)" and "German DE" say the same twice.
    others = [word for word in others if (_language_named(word) or word.lower()) != lang]
    subtag = region_of_name(" ".join(others))
    if subtag:
        return Column(role, lang, subtag)
    if len(others) == 1 and others[0] in Locale("en").territories:
        return Column(role, lang, others[0])
    if all(word in bracketed or region_of_name(word) for word in others):
        return Column(role, lang, region)
    return Column("extra", lang, region)


def _coded(heading: str, words: list[str]) -> Column | None:
    """A code beside a field: term_en, DE Status, Term [deu]."""
    for word, rest in _end_words(words):
        field = _field(rest)
        tag = known_tag(word)
        set_apart = word == words[-1] and re.search(r"[:\[(]", heading)
        if field and tag and (set_apart or (len(word) == 2 and not role_named(word))):
            return Column(field.role, *tag)
    return None


def _end_words(words: list[str]) -> Iterator[tuple[str, str]]:
    """The last word and then the first, each with the rest."""
    if not words:
        return
    for place in (len(words) - 1, 0):
        rest = words[:place] + words[place + 1 :]
        meaningful = [word for word in rest if fold(word) not in _FILLERS]
        yield words[place], "".join(meaningful or rest)
