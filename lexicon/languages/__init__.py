"""One file a language. A language without a file still stores, searches and segments."""

import re
from functools import cache
from typing import NamedTuple

from lexicon.errors import FichierError
from lexicon.languages.de import GERMAN
from lexicon.languages.en import ENGLISH
from lexicon.languages.fr import FRENCH
from lexicon.languages.it import ITALIAN
from lexicon.languages.language import Language
from lexicon.languages.nl import DUTCH

__all__: list[str] = []

_KNOWN = {known.code: known for known in (FRENCH, GERMAN, ITALIAN, DUTCH, ENGLISH)}
DEFAULT_LANGUAGES = ("fr", "de", "it", "nl", "en")
#: Those that freely write a compound as one word.
COMPOUNDING_LANGUAGES = tuple(code for code, known in _KNOWN.items() if known.compounding)
#: What a column of terms or a gettext msgid is most often in, where the file does not say.
LINGUA_FRANCA = ENGLISH.code

#: The languages in which a word is sought to tell whether it has travelled, with their families.
WITNESSES = {known.code: known.family for known in (FRENCH, GERMAN, ITALIAN)} | {
    "pl": "Slavic",
    "tr": "Turkic",
    "id": "Austronesian",
}

#: For the compounds of a family, a language that has its loans and few of its native words.
LOAN_WITNESSES = {GERMAN.family: ITALIAN.code}

#: What some tools write for a missing region, as in fr_XX.
NO_REGION = ("XX", "ZZ")

#: A subtag of this length is a country, such as BR.
COUNTRY_LENGTH = 2
#: A subtag of this length is a script, such as Hant.
SCRIPT_LENGTH = 4

_TAG = re.compile(r"([A-Za-z]{2,3})(?:[-_]([A-Za-z0-9]{1,8}(?:[-_][A-Za-z0-9]{1,8})*))?")


class Tag(NamedTuple):
    """A language, and perhaps one variety of it."""

    lang: str
    region: str = ""

    @classmethod
    def of(cls, text: str) -> "Tag":
        """Cut a tag that is in its usual spelling, such as pt-BR. Nothing is checked."""
        lang, _, region = text.partition("-")
        return cls(lang, region)

    def __str__(self) -> str:
        return "-".join(filter(None, self))


@cache
def language(code: str) -> Language:
    """What the engine knows of a language. One without a file gets the defaults."""
    return _KNOWN.get(code) or Language(code, code)


def split_tag(tag: str) -> tuple[str, str] | None:
    """`en-gb` as `("en", "GB")`, or None for what is not shaped like a language tag."""
    match = _TAG.fullmatch(tag.strip())
    if not match:
        return None
    code, rest = match.groups("")
    subtags = map(_in_usual_case, re.split("[-_]", rest))
    return code.lower(), "-".join(subtag for subtag in subtags if subtag not in NO_REGION)


def _in_usual_case(subtag: str) -> str:
    if len(subtag) == COUNTRY_LENGTH:
        return subtag.upper()
    return subtag.title() if len(subtag) == SCRIPT_LENGTH else subtag.lower()


def parse_language(typed: str) -> tuple[str, str]:
    """The code and region of a language that a user named by its tag or its name."""
    tag = split_tag(typed)
    if tag:
        code, _ = tag
        if code in _KNOWN:
            return tag
    from lexicon.languages.names import tag_or_name

    found = tag_or_name(typed)
    if found:
        return found
    raise FichierError(
        f"Unknown language code {typed!r}. Use a code such as {', '.join(_KNOWN)} or ru."
    )


def parse_tag(typed: str) -> str:
    """The tag of a language that a user named, in its usual spelling: pt-BR."""
    return str(Tag(*parse_language(typed.strip())))


def parse_tags(typed: str) -> list[str]:
    """The tags in a list such as `en, pt-br`."""
    names = typed.split(",") if "," in typed else typed.split()
    return [parse_tag(name) for name in names if name.strip()]


def parse_languages(typed: str) -> list[str]:
    """The codes in a list such as `en, pt-br`, without their regions."""
    return [Tag.of(tag).lang for tag in parse_tags(typed)]


def language_name(tag: str) -> str:
    """A language's English name, with any region after it: `Portuguese (BR)`."""
    code, region = Tag.of(tag)
    if region:
        return f"{language_name(code)} ({region})"
    if code in _KNOWN:
        return _KNOWN[code].name
    from lexicon.languages.names import english_name

    return english_name(code)
