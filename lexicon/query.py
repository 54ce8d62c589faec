"""The query language of the search line, `search` and `--where`.

A query is a row of parts, all of which must hold. A part is one or more conditions with `|`
between them, and a minus turns it round. Whatever is no such part is plain text: those words are
sought together, in one term. This module reads and writes the language; `consult/` answers it.
"""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from typing import NamedTuple

from lexicon import limits
from lexicon.errors import FichierError
from lexicon.fiche import STATUSES
from lexicon.fields import LANGUAGE_LEVEL, FicheField, parse_field
from lexicon.languages import DEFAULT_LANGUAGES
from lexicon.picklists import pos_of, status_of
from lexicon.support.period import Period, period_of
from lexicon.text import fold, nfc, shortened, term_key, valid_unicode

VALUED = ("subject", "source", "status", "pos", "by", "id")
DATED = ("changed", "created")
STATES = ("retired", "conflict")
FILTERS = (*VALUED, "text", "missing", "has", *DATED, "is", "under")

_WORD = re.compile(r"\S+")
_PREFIX = re.compile(r"(?P<minus>-?)(?:(?P<name>[A-Za-z]+):)?")
_QUOTED = re.compile(r'"((?:[^"\\]|\\.)*)"', re.DOTALL)
_BARE = re.compile(r"[^\s|]*")
#: In quotes, a backslash takes the meaning from the sign that follows it.
_ESCAPED = re.compile(r'\\(["*\\])')
_ESCAPE_OR_STAR = re.compile(r'(\\["*\\]|\*)')
_SPACES = re.compile(r"\s+")
#: At the end of a query: a prefix with the beginning of its value, and a word without a prefix.
_BEGUN_VALUE = re.compile(
    r'(?<!\S)-?(?P<prefix>[A-Za-z]+):(?:"(?P<quoted>[^"]*)|(?P<bare>[^\s"|]*))\Z'
)
_BEGUN_WORD = re.compile(r"(?<!\S)-?(?P<word>[A-Za-z]+)\Z")


class QueryError(FichierError):
    """A query that cannot be read. `place` counts the characters before the fault."""

    def __init__(self, why: str, place: int) -> None:
        super().__init__(f"At character {place + 1} of the query: {why.rstrip('.')}.")
        self.why = why.rstrip(".")
        self.place = place


@dataclass(frozen=True)
class Pattern:
    """A text with stars, as the folded pieces between them. `hydro*` is ("hydro", "")."""

    pieces: tuple[str, ...]

    @classmethod
    def literal(cls, text: str) -> "Pattern":
        """The pattern for just this text, in which a star is an ordinary character."""
        return cls((term_key(text),))

    def is_whole_of(self, text: str) -> bool:
        """Whether the whole text fits the pattern, whatever its case and accents."""
        if len(self.pieces) == 1:
            return term_key(text) == self.pieces[0]
        return bool(self._whole.fullmatch(term_key(text)))

    @cached_property
    def _whole(self) -> re.Pattern[str]:
        first, *middle, last = map(re.escape, self.pieces)
        # Atomic groups, or many stars would take exponential time.
        return re.compile(first + "".join(f"(?>.*?{piece})" for piece in middle) + f".*{last}")


@dataclass(frozen=True)
class Words:
    """Plain text, found loosely: inside compounds, in other forms, or abridged."""

    text: str
    lang: str = ""


@dataclass(frozen=True)
class Spelt:
    """A word of a term or, with `whole`, the entire term."""

    pattern: Pattern
    lang: str = ""
    whole: bool = False


@dataclass(frozen=True)
class InText:
    """A word of a definition, context, note or extra property."""

    pattern: Pattern


@dataclass(frozen=True)
class Valued:
    """A filter on a value, such as `subject:hydro*`. `name` is one of `VALUED`."""

    name: str
    pattern: Pattern


@dataclass(frozen=True)
class Filled:
    """A field that holds something (`has:`) or, if it is not `wanted`, nothing (`missing:`)."""

    field: FicheField
    wanted: bool


@dataclass(frozen=True)
class Dated:
    """A filter on when a fiche was changed or created. `stamp` is one of `DATED`."""

    stamp: str
    period: Period


@dataclass(frozen=True)
class InState:
    """The filter `is:`. `state` is one of `STATES`."""

    state: str


@dataclass(frozen=True)
class Under:
    """Narrower, at any depth, than a fiche with such an id."""

    pattern: Pattern


Condition = Words | Spelt | InText | Valued | Filled | Dated | InState | Under


class Clause(NamedTuple):
    """One part of a query. It holds if any of its conditions does or, if `negated`, none."""

    any_of: tuple[Condition, ...]
    negated: bool = False

    @property
    def seeks_words(self) -> bool:
        """Whether this is what the user looks for. Any other part is a filter."""
        return not self.negated and isinstance(self.any_of[0], Words | Spelt | InText)


@dataclass(frozen=True)
class Query:
    """A query that has been read. A fiche must meet all its parts."""

    parts: tuple[Clause, ...] = ()

    def conditions(self) -> Iterator[Condition]:
        """The conditions of the parts that are not turned round."""
        return (condition for part in self.parts if not part.negated for condition in part.any_of)

    @property
    def words(self) -> list[Words]:
        """The plain text that is sought."""
        return [condition for condition in self.conditions() if isinstance(condition, Words)]

    @property
    def wants_retired(self) -> bool:
        """Whether the query asks for retired fiches, by `is:retired`."""
        return InState("retired") in self.conditions()

    @property
    def missing_languages(self) -> list[str]:
        """The languages of the fields that its `missing:` filters name."""
        return [
            condition.field.lang
            for condition in self.conditions()
            if isinstance(condition, Filled) and condition.field.lang and not condition.wanted
        ]

    def within(self, lang: str) -> "Query":
        """The query with this language for the words and terms that name none."""

        def narrowed(condition: Condition) -> Condition:
            if isinstance(condition, Words | Spelt) and not condition.lang:
                return replace(condition, lang=lang)
            return condition

        return Query(
            tuple(Clause(tuple(map(narrowed, part.any_of)), part.negated) for part in self.parts)
        )

    def about(self, subject: str) -> "Query":
        """The query narrowed to a subject, unless that is empty."""
        if not subject:
            return self
        return Query((*self.parts, Clause((Valued("subject", Pattern.literal(subject)),))))

    def unfiltered(self) -> "Query":
        """The query without its filters: only what is sought, and in any language."""

        def widened(condition: Condition) -> Condition:
            if isinstance(condition, Words | Spelt):
                return replace(condition, lang="")
            return condition

        sought = (part for part in self.parts if part.seeks_words)
        return Query(tuple(Clause(tuple(map(widened, part.any_of))) for part in sought))


def parse(text: str, languages: Collection[str] = DEFAULT_LANGUAGES) -> Query:
    """Read a query, or raise `QueryError`. All its plain text becomes one part, the first.

    `languages` are the codes that count as a prefix, unless a filter has the same name.
    """
    limits.require_within(text, limits.QUERY, "The query")
    text = nfc(valid_unicode(text))
    parts, plain = [], []
    for token in _tokens(text, languages):
        if token.values:
            conditions = tuple(_condition(token.prefix, value, languages) for value in token.values)
            parts.append(Clause(conditions, token.negated))
        elif text[token.start : token.end].strip("*"):
            plain.append(text[token.start : token.end])
    if plain:
        is_all_plain = not parts and "*" not in text
        sought = text.strip() if is_all_plain else " ".join(plain)
        parts.insert(0, Clause((Words(sought),)))
    return Query(tuple(parts))


def written(prefix: str, value: str) -> str:
    """The filter that finds just this value."""
    if re.fullmatch(r'[^\s"|*\\]+', value):
        return f"{prefix}:{value}"
    escaped = re.sub(r'["*\\]', r"\\\g<0>", _SPACES.sub(" ", value))
    return f'{prefix}:"{escaped}"'


def without_language(lang: str) -> str:
    """The filter for fiches that have no term in it. A code alone may be the name of a filter."""
    return f"missing:term:{lang}" if lang in FILTERS else f"missing:{lang}"


def without_filter(text: str, prefix: str, languages: Collection[str]) -> str:
    """The query less its filters with this prefix. Those that are turned round stay."""
    kept = (token for token in _tokens(text, languages) if token.negated or token.prefix != prefix)
    return " ".join(text[token.start : token.end] for token in kept)


def with_filter(text: str, new: str, languages: Collection[str]) -> str:
    """The query with one more filter, which takes the place of any with the same prefix."""
    prefix, _, _ = new.partition(":")
    return f"{without_filter(text, prefix, languages)} {new}".lstrip()


def in_language(text: str, lang: str, languages: Collection[str]) -> str:
    """The query with all its words and terms sought in one language."""
    parts = []
    for token in _tokens(text, languages):
        typed = text[token.start : token.end]
        if token.prefix in FILTERS or token.negated:
            parts.append(typed)
        elif token.prefix:
            _, _, values = typed.partition(":")
            parts.append(f"{lang}:{values}")
        else:
            parts.append(f"{lang}:{typed}")
    if not any(part.startswith(f"{lang}:") for part in parts):
        parts.append(f"{lang}:")
    return " ".join(parts)


class Unfinished(NamedTuple):
    """The end of a query that is being typed: `begun` follows `prefix`, which is at `start`."""

    start: int
    prefix: str
    begun: str


def unfinished(text: str) -> Unfinished | None:
    """What could be completed. Without a prefix, it is a word that might become one."""
    found = _BEGUN_VALUE.search(text)
    if found and found["prefix"].lower() in FILTERS:
        begun = found["quoted"] or found["bare"] or ""
        return Unfinished(found.start("prefix"), found["prefix"].lower(), begun)
    found = _BEGUN_WORD.search(text)
    return Unfinished(found.start("word"), "", found["word"]) if found else None


class _Value(NamedTuple):
    """One alternative as it was typed, without its quotes. `start` is its place in the query."""

    start: int
    text: str
    quoted: bool


class _QueryToken(NamedTuple):
    """A part of the query, or a word of plain text, which has no `values`."""

    start: int
    end: int
    prefix: str = ""
    negated: bool = False
    values: tuple[_Value, ...] = ()


def _tokens(text: str, languages: Collection[str]) -> Iterator[_QueryToken]:
    end = 0
    while word := _WORD.search(text, end):
        opening = _PREFIX.match(text, word.start())
        assert opening
        prefix = (opening["name"] or "").lower()
        rest = text[opening.end() : word.end()]
        starred = "*" in rest and rest.strip("*")
        known = prefix in FILTERS or prefix in languages
        if known or (not prefix and (rest.startswith('"') or starred)):
            values, end = _values(text, opening.end(), prefix, languages)
            yield _QueryToken(word.start(), end, prefix, bool(opening["minus"]), values)
        else:
            end = word.end()
            yield _QueryToken(word.start(), end)


def _values(
    text: str, start: int, prefix: str, languages: Collection[str]
) -> tuple[tuple[_Value, ...], int]:
    """The alternatives that stand from `start`, and where they end."""
    values: list[_Value] = []
    while True:
        quoted = text.startswith('"', start)
        found = (_QUOTED if quoted else _BARE).match(text, start)
        if not found:
            raise QueryError("this quote is not closed", start)
        value = _Value(start, found[1] if quoted else found[0], quoted)
        if not term_key(value.text):
            after = "|" if values else f"{prefix}:"
            why = "these quotes are empty" if quoted else f"a value must follow {after}"
            raise QueryError(why, start)
        values.append(value)
        following = text[found.end() : found.end() + 1]
        if following != "|":
            if following.strip():
                raise QueryError("a space must follow the closing quote", found.end())
            return tuple(values), found.end()
        start = _past_repeated_prefix(text, found.end() + 1, prefix, languages)


def _past_repeated_prefix(text: str, start: int, prefix: str, languages: Collection[str]) -> int:
    """Where the value after a `|` begins, given that `subject:a|subject:b` is `subject:a|b`.

    Another filter there is refused, since it must not pass for a value.
    """
    opening = _PREFIX.match(text, start)
    assert opening
    named = (opening["name"] or "").lower()
    if named and named == prefix and not opening["minus"]:
        return opening.end()
    names_a_field = prefix in ("has", "missing") and named in LANGUAGE_LEVEL
    if (named in FILTERS or named in languages) and not names_a_field:
        raise QueryError("| stands between the values of one filter, not between two", start)
    return start


def _condition(prefix: str, value: _Value, languages: Collection[str]) -> Condition:
    text = _ESCAPED.sub(r"\1", value.text) if value.quoted else value.text
    try:
        if prefix in VALUED:
            return Valued(prefix, _listed_pattern(prefix, _pattern(value), text))
        if prefix in DATED:
            return Dated(prefix, period_of(text, date.today()))
        if prefix in ("has", "missing"):
            return Filled(parse_field(text, languages), prefix == "has")
    except FichierError as error:
        raise QueryError(str(error), value.start) from None
    if prefix == "is":
        if fold(text) not in STATES:
            raise QueryError(f"is: takes {' or '.join(STATES)}", value.start)
        return InState(fold(text))
    if prefix == "under":
        return Under(_pattern(value))
    if prefix == "text":
        return InText(_pattern(value))
    if value.quoted:
        # C* is a term. Whoever puts it in quotes does not mean all that begin with c.
        return Spelt(Pattern.literal(text), prefix, whole=True)
    return Spelt(_pattern(value), prefix) if "*" in text else Words(text, prefix)


def _pattern(value: _Value) -> Pattern:
    """A value cut at its stars. In quotes, a star after a backslash is an ordinary character."""
    if value.quoted:
        pieces = [""]
        for bit in _ESCAPE_OR_STAR.split(value.text.strip()):
            if bit == "*":
                pieces.append("")
            else:
                pieces[-1] += _ESCAPED.sub(r"\1", bit)
    else:
        pieces = value.text.split("*")
    return Pattern(tuple(_SPACES.sub(" ", fold(piece)) for piece in pieces))


def _listed_pattern(prefix: str, pattern: Pattern, text: str) -> Pattern:
    """The pattern, with a status or a part of speech under its usual name.

    Either may be written in any of the ways that an import reads.
    """
    if prefix == "pos" and len(pattern.pieces) == 1:
        return Pattern.literal(pos_of(text))
    if prefix == "status" and len(pattern.pieces) == 1:
        if not status_of(text):
            raise FichierError(f"{shortened(text, 20)!r} is no status; use {', '.join(STATUSES)}")
        return Pattern.literal(status_of(text))
    return pattern
