"""What a table's headings mean."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cache

from babel import Locale

from lexicon.exchange.fields import field_named
from lexicon.exchange.source import Column
from lexicon.languages import DEFAULT_LANGUAGES
from lexicon.languages.names import code_of_misspelt_name, code_of_name, known_tag
from lexicon.picklists import spellings, squeezed, status_of
from lexicon.text import fold

_ROLES = spellings(
    {
        "id": "id eid no nr num number code key identifier entryid conceptid cid entry concept "
        "numero nummer",
        "term": "term terms tterm word words text string translation terme mot "
        "begriff benennung wort termine parola woord label target",
        "language": "lang language lcode locale languagecode langcode langue sprache lingua taal",
        "synonym": "synonym synonyms synonyme synonymes sinonimo sinonimi synoniem synoniemen",
        "region": "region",
        "json": "extra",
    }
)
_SIDE = re.compile(r"(source|target|src|tgt)(.+)")
_TOKENS = re.compile(r"[^\W\d_]+")
_CAMEL_JOINT = re.compile(r"(?<=[a-z]{2})(?=[A-Z])")
_TAG_INSIDE = re.compile(
    r"(?<![^\W_])([A-Za-z]{2,3}(?:[-_](?:[A-Za-z]{2}|[A-Za-z]{4}|\d{3}))+)\W*$"
)
_QUALIFIERS = {"simplified", "traditional", "modern", "latin", "cyrillic", "brazilian", "us", "uk"}
#: Three letters are a word as often as a code, so only these count when they stand alone.
_COMMON = {*DEFAULT_LANGUAGES, "es", "pt", "ru", "pl", "cs", "sv", "da", "fi", "zh", "ja", "ar"}
#: Fields that a table gives once for the whole row, unless it repeats them after each language.
_ROW_WIDE = {"source", "note", "status", "forbidden", "pos"}
_TERM_ROLES = {"term", "deprecated"}
_NO_LANGUAGE = {"id", "subject", "language", "term", "extra", "json"}


def read_heading(heading: str) -> tuple[Column, str]:
    """A heading's meaning, and a remark if a slip in it was forgiven."""
    if role := _role(heading):
        return Column(role), ""
    if (side := _SIDE.fullmatch(squeezed(heading))) and _role(side[2]) in ("term", "language"):
        return Column(_role(side[2])), ""
    if (tag := known_tag(heading)) and _plausible(heading, *tag):
        return Column("term", *tag), ""
    inside = _TAG_INSIDE.search(heading)
    if inside and (role := _role(heading[: inside.start()])) and (tag := known_tag(inside[1])):
        return Column(role, *tag), ""
    tokens = _TOKENS.findall(_CAMEL_JOINT.sub(" ", heading))[:8]
    bracketed = set(_TOKENS.findall(" ".join(re.findall(r"\((.*?)\)", heading))))
    for size in (3, 2, 1):
        for start in range(len(tokens) - size + 1):
            name, rest = (
                " ".join(tokens[start : start + size]),
                tokens[:start] + tokens[start + size :],
            )
            if (lang := len(name) > 3 and code_of_name(name)) and _not_by_chance(lang, rest):
                return _qualified(lang, rest, bracketed), ""
    for start in (len(tokens) - 1, 0) if tokens else ():
        role = _role("".join(tokens[:start] + tokens[start + 1 :]))
        tag = known_tag(tokens[start])
        coded = start > 0 and re.search(r"[:\[(]", heading)
        if role and tag and (coded or (len(tokens[start]) == 2 and not _role(tokens[start]))):
            return Column(role, *tag), ""
        if (role or len(tokens) == 1) and (lang := code_of_misspelt_name(tokens[start])):
            return Column(role or "term", lang), f"The heading {heading} was read as {lang}."
    return Column("extra"), ""


def assign_languages(columns: Sequence[Column]) -> list[Column]:
    """A description that names no language belongs to the one before it."""
    # "Source (English), Target (French)" are the terms themselves, not where they come from.
    termed = {column.lang for column in columns if column.role == "term"}
    columns = [
        c._replace(role="term") if c.role == "source" and c.lang and c.lang not in termed else c
        for c in columns
    ]
    terms = [place for place, column in enumerate(columns) if column.role == "term"]
    if Column("language") in columns and not termed - {""}:
        if len(terms) < columns.count(Column("language")):
            columns = [Column("term") if c == Column("source") else c for c in columns]
    else:
        columns = [Column("extra") if c.role == "language" else c for c in columns]
    unowned = Counter(column.role for column in columns if not column.lang)
    assigned: list[Column] = []
    last = ""
    for place, column in enumerate(columns):
        if column.role == "synonym":
            column = Column("term", column.lang or last) if column.lang or last else Column("extra")
        if column.role in _TERM_ROLES:
            last = column.lang
        between = column.role not in ("source", "note") and last and place < max(terms, default=0)
        row_wide = column.role in _ROW_WIDE and unowned[column.role] == 1 and not between
        if not column.lang and column.role not in _NO_LANGUAGE and not row_wide:
            column = column._replace(lang=last)
        if column.role == "id" and (column.lang or Column("id") in assigned):
            column = Column("extra", column.lang)
        assigned.append(column)
    return assigned


def term_heading(lang: str) -> str:
    """The plainest heading that reads back as this language: `id` would not, for Indonesian."""
    return lang if read_heading(lang)[0] == Column("term", lang) else f"term:{lang}"


def _role(text: str) -> str:
    return _ROLES.get(squeezed(text)) or field_named(text)


def _plausible(tag: str, lang: str, region: str) -> bool:
    subtags = region.split("-") if region else []
    real = all(len(s) < 4 or s in Locale("en").scripts for s in subtags) and len(subtags) < 3
    # In fr_def or de_note, the second part is a field.
    real = real and not any(len(subtag) > 2 and _role(subtag) for subtag in subtags)
    return real and (len(re.split("[-_]", tag.strip())[0]) == 2 or lang in _COMMON)


def _not_by_chance(lang: str, rest: list[str]) -> bool:
    """Rare languages have names such as Even, Male and Mono."""
    return len(lang) == 2 or _role("".join(rest)) == "term"


def _qualified(lang: str, rest: list[str], bracketed: set[str]) -> Column:
    if status_of(" ".join(token for token in rest if _role(token) != "term")) == "deprecated":
        return Column("deprecated", lang)
    if (role := _role("".join(rest))) and role != "language":
        return Column(role, lang)
    roles = [role for token in rest if (role := _role(token))]
    others = [token for token in rest if not _role(token)]
    region = _territories().get(fold(" ".join(others)), "")
    codes = {token for token in others if len(token) == 2 and token.isupper()}
    if region or all(t in bracketed or t in codes or fold(t) in _QUALIFIERS for t in others):
        role = next((role for role in roles if role != "term"), "term")
        return Column("term" if role == "language" else role, lang, region)
    return Column("extra", lang)


@cache
def _territories() -> dict[str, str]:
    locales = map(Locale, DEFAULT_LANGUAGES)
    return {fold(name): str(code) for each in locales for code, name in each.territories.items()}
