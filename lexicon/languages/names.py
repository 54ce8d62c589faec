"""The codes and names of the world's languages, from Unicode's CLDR."""

from functools import cache, lru_cache

import orjson
from babel import Locale, localedata
from babel.core import get_global
from babel.languages import get_official_languages

from lexicon.languages import COUNTRY_LENGTH, DEFAULT_LANGUAGES, SCRIPT_LENGTH, split_tag
from lexicon.support.cache import cached
from lexicon.text import WORD, fold, term_key

#: The major languages, besides the default ones. What they call other languages is known too.
_MAJOR = (
    "ar bg ca cs da el es et fa fi he hi hr hu id ja ko lt lv nb pl pt ro ru sk sl sr sv th tr uk "
    "vi zh zh_Hant"
).split()
#: Names in common use that CLDR lacks.
_OTHER_NAMES = {
    "bokmal": "nb",
    "nynorsk": "nn",
    "farsi": "fa",
    "mandarin": "zh",
    "castellano": "es",
    "slovene": "sl",
    "bahasa indonesia": "id",
    "汉语": "zh",
    "한글": "ko",
    "영문": "en",
}
_OTHER_REGIONS = {"prc": "CN", "usa": "US", "uk": "GB", "brazilian": "BR", "hong kong": "HK"}
_CODE_PAGES = {
    "cp1250": "pl cs sk hu sl hr ro",
    "cp1252": "fr it es pt ca da no nb nn is",
    "cp1254": "tr",
    "cp1257": "lt lv et",
}
_SCRIPTS = {"simplified": "Hans", "traditional": "Hant", "latin": "Latn", "cyrillic": "Cyrl"}
#: A language's name is forgiven one slip from so many letters.
_ONE_SLIP_FROM = 6
_TWO_SLIPS_FROM = 9


def english_name(code: str) -> str:
    """A language's name in English, or its code if CLDR has none."""
    return _english_names().get(code, code)


def known_tag(text: str) -> tuple[str, str] | None:
    """Code and region of a real language's tag. `deu` and `ger` are both `de`."""
    tag = split_tag(text)
    if not tag:
        return None
    code, region = tag
    if len(code) == 3 or code not in _english_names():
        code = _code_of(get_global("language_aliases").get(code, code))
    return (code, region) if code in _english_names() else None


@lru_cache(maxsize=1024)
def tag_or_name(text: str) -> tuple[str, str] | None:
    """Code and region of the language that a file gives by its tag or by its name."""
    tag = split_tag(text)
    if tag:
        code, _ = tag
        if code in DEFAULT_LANGUAGES:
            return tag
    return known_tag(text) or tag_of_name(text)


def file_language(text: str) -> tuple[str, str] | None:
    """As `tag_or_name`, but a file may also tag a language too small for CLDR to name."""
    return tag_or_name(text) or split_tag(text)


def tag_of_name(name: str) -> tuple[str, str] | None:
    """Code and region of the language called so in itself, or in a major one."""
    tag = _names().get(_key(name))
    return split_tag(tag) if tag else None


def region_of_name(name: str) -> str:
    """The subtag for a country or a script, as in Chinese (Taiwan) or Chinese Simplified."""
    return _regions().get(_key(name), "")


def is_major(code: str) -> bool:
    """Whether it is a default language, or another whose names for languages are known."""
    return code in _MAJOR or code in DEFAULT_LANGUAGES


def language_of_country(code: str) -> tuple[str, str] | None:
    """Code and region of the major language that most speak in the country with these letters."""
    if len(code) != COUNTRY_LENGTH:
        return None
    country = _OTHER_REGIONS.get(code.lower(), code.upper())
    spoken = get_official_languages(country, de_facto=True)
    lang = _code_of(spoken[0]) if spoken else ""
    return (lang, country) if is_major(lang) else None


def windows_code_page(code: str) -> str:
    """The Windows code page that Excel saves this language in.

    It is empty if several code pages have the language's letters.
    """
    return next((page for page, codes in _CODE_PAGES.items() if code in codes.split()), "")


def usual_script(lang: str, region: str = "") -> str:
    """A language's script, such as Latn, or Hant for Chinese in Taiwan. Empty if CLDR has none."""
    likely = get_global("likely_subtags")
    subtags = region.split("-")
    tag = likely.get(f"{lang}_{subtags[-1]}") or likely.get(lang, "")
    scripts = (part for part in (*subtags, *tag.split("_")) if len(part) == SCRIPT_LENGTH)
    return next(scripts, "")


def code_of_misspelt_name(name: str) -> str | None:
    """The code of a widely used language whose name is a slip or two away.

    Rare names are left out, since they would match anything.
    """
    from rapidfuzz.distance import DamerauLevenshtein

    key = term_key(name)
    allowed = _slips_allowed(key)
    near = [
        (DamerauLevenshtein.distance(key, known, score_cutoff=allowed), code)
        for known, code in _names().items()
        if len(code) == 2 and known[:1] == key[:1]
    ]
    slips, code = min(near, default=(allowed + 1, ""))
    return code if slips <= allowed else None


def _slips_allowed(name: str) -> int:
    if len(name) >= _TWO_SLIPS_FROM:
        return 2
    return 1 if len(name) >= _ONE_SLIP_FROM else 0


def _code_of(locale: str) -> str:
    """The language in one of CLDR's tags: the zh of zh_Hant."""
    code, _, _ = locale.partition("_")
    return code


@cache
def _english_names() -> dict[str, str]:
    return {str(code): name for code, name in Locale("en").languages.items()}


def _key(name: str) -> str:
    return " ".join(WORD.findall(fold(name)))


@cache
def _names() -> dict[str, str]:
    """The tag for each name of a language, by the name's `_key`."""
    names: dict[str, str] = orjson.loads(cached("language-names-2", _gather_names))
    return names | {_key(name): code for name, code in _OTHER_NAMES.items()}


def _gather_names() -> bytes:
    """The JSON of all the names in CLDR. Where two languages share one, the later here wins."""
    tags = sorted(_english_names(), key=len, reverse=True)
    written = [tag for tag in tags if len(_code_of(tag)) == 2 and localedata.exists(tag)]
    pairs = [(speaker, tag) for speaker in _MAJOR for tag in written]
    pairs += [(speaker, tag) for tag in tags for speaker in DEFAULT_LANGUAGES]
    pairs += [(tag, tag) for tag in written]
    names = ((Locale.parse(speaker).languages.get(tag), tag) for speaker, tag in pairs)
    return orjson.dumps({_key(name): tag for name, tag in names if name})


@cache
def _regions() -> dict[str, str]:
    """The subtag for each name of a country or a script, by the name's `_key`."""
    territories = (Locale(lang).territories for lang in ("es", "pt", *DEFAULT_LANGUAGES))
    named = {_key(name): str(code) for names in territories for code, name in names.items()}
    return named | _OTHER_REGIONS | _SCRIPTS
