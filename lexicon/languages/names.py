"""The codes and names of the world's languages, from Unicode's CLDR."""

from functools import cache, lru_cache

import orjson
from babel import Locale, localedata
from babel.core import get_global

from lexicon.languages import DEFAULT_LANGUAGES, split_tag
from lexicon.support.cache import cached
from lexicon.text import term_key


def english_name(code: str) -> str:
    return _english_names().get(code, code)


def known_tag(text: str) -> tuple[str, str] | None:
    """Code and region of a real language's tag. `deu` and `ger` are both `de`."""
    if not (tag := split_tag(text)):
        return None
    code, region = tag
    if len(code) == 3 or code not in _english_names():
        code = get_global("language_aliases").get(code, code).partition("_")[0]
    return (code, region) if code in _english_names() else None


@lru_cache(maxsize=1024)
def tag_or_name(text: str) -> tuple[str, str] | None:
    """Code and region of the language that a file's tag names."""
    if (tag := split_tag(text)) and tag[0] in DEFAULT_LANGUAGES:
        return tag
    if found := known_tag(text):
        return found
    if code := text and code_of_name(text):
        return code, ""
    return None


def file_language(text: str) -> tuple[str, str] | None:
    """As `tag_or_name`, but a file may also tag a language too small for CLDR to name."""
    return tag_or_name(text) or split_tag(text)


def code_of_name(name: str) -> str | None:
    """The language called so in itself, or in one of the five."""
    return _names().get(term_key(name))


def code_of_misspelt_name(name: str) -> str | None:
    """A widely used language whose name is a slip or two away. Rare names would match anything."""
    from rapidfuzz.distance import DamerauLevenshtein

    key = term_key(name)
    allowed = 2 if len(key) >= 9 else 1 if len(key) >= 6 else 0
    near = [
        (DamerauLevenshtein.distance(key, known, score_cutoff=allowed), code)
        for known, code in _names().items()
        if len(code) == 2 and known[:1] == key[:1]
    ]
    slips, code = min(near, default=(allowed + 1, ""))
    return code if slips <= allowed else None


@cache
def _english_names() -> dict[str, str]:
    return {str(code): name for code, name in Locale("en").languages.items()}


@cache
def _names() -> dict[str, str]:
    names: dict[str, str] = orjson.loads(cached("language-names-1", _gather_names))
    return names


def _gather_names() -> bytes:
    codes = [code for code in _english_names() if "_" not in code]
    names = {}
    # Widely used languages come last, so that they win a name that two languages share.
    for code in sorted(codes, key=len, reverse=True):
        speakers = list(DEFAULT_LANGUAGES)
        if len(code) == 2 and localedata.exists(code):
            speakers.append(code)
        for speaker in speakers:
            if name := Locale(speaker).languages.get(code):
                names[term_key(name)] = code
    return orjson.dumps(names)
