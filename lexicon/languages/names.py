"""The codes and names of the world's languages, from Unicode's CLDR."""

from functools import cache, lru_cache

import orjson
from babel import Locale, localedata
from babel.core import get_global
from babel.languages import get_official_languages

from lexicon.languages import DEFAULT_LANGUAGES, split_tag
from lexicon.support.cache import cached
from lexicon.text import WORD, fold, term_key

#: Their speakers' names for other languages are known too.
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
    return tag_of_name(text)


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
    return code in _MAJOR or code in DEFAULT_LANGUAGES


def language_of_country(code: str) -> tuple[str, str] | None:
    """Code and region of the major language that most speak in the country with these letters."""
    if len(code) != 2:
        return None
    country = _OTHER_REGIONS.get(code.lower(), code.upper())
    spoken = get_official_languages(country, de_facto=True)
    lang = spoken[0].partition("_")[0] if spoken else ""
    return (lang, country) if is_major(lang) else None


def windows_code_page(code: str) -> str:
    """The one that Excel saves this language in. Empty if several of them have its letters."""
    return next((page for page, codes in _CODE_PAGES.items() if code in codes.split()), "")


def usual_script(lang: str, region: str = "") -> str:
    """Such as Latn, or Hant for Chinese in Taiwan. Empty if CLDR does not know."""
    likely = get_global("likely_subtags")
    subtags = region.split("-")
    tag = likely.get(f"{lang}_{subtags[-1]}") or likely.get(lang, "")
    scripts = (part for part in (*subtags, *tag.split("_")) if len(part) == 4)
    return next(scripts, "")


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


def _key(name: str) -> str:
    return " ".join(WORD.findall(fold(name)))


@cache
def _names() -> dict[str, str]:
    names: dict[str, str] = orjson.loads(cached("language-names-2", _gather_names))
    return names | {_key(name): code for name, code in _OTHER_NAMES.items()}


def _gather_names() -> bytes:
    """Where two languages share a name, the later here wins."""
    tags = sorted(_english_names(), key=len, reverse=True)
    written = [tag for tag in tags if len(tag.partition("_")[0]) == 2 and localedata.exists(tag)]
    pairs = [(speaker, tag) for speaker in _MAJOR for tag in written]
    pairs += [(speaker, tag) for tag in tags for speaker in DEFAULT_LANGUAGES]
    pairs += [(tag, tag) for tag in written]
    names = ((Locale.parse(speaker).languages.get(tag), tag) for speaker, tag in pairs)
    return orjson.dumps({_key(name): tag for name, tag in names if name})


@cache
def _regions() -> dict[str, str]:
    territories = (Locale(lang).territories for lang in ("es", "pt", *DEFAULT_LANGUAGES))
    named = {_key(name): str(code) for names in territories for code, name in names.items()}
    return named | _OTHER_REGIONS | _SCRIPTS
