"""The words of a plain text, and what stands between them."""

from functools import lru_cache
from typing import NamedTuple

import regex

from lexicon.analysis.markup import OBJECT

_MOST_CACHED = 4096
#: Scripts that are written without spaces, or, like Korean, with particles attached to the word.
_UNSPACED = r"[\p{Han}\p{Hiragana}\p{Katakana}ー\p{Hangul}\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}]"
_LETTER = rf"[[\p{{L}}\p{{M}}\p{{N}}]--{_UNSPACED}--ʼ]"
_TOKEN = regex.compile(
    rf"""
      (?:(?<!{_LETTER}|[.)\]])\.(?=\p{{L}}))?                 # .NET
      (?:\p{{Lu}}{{1,3}}&(?=\p{{Lu}}))? {_LETTER}++           # R&D
      (?:\+\+|[+\#](?!{_LETTER}|{OBJECT}))?                   # C++, C#
    | {_UNSPACED}\p{{M}}*
    | [[\p{{S}}%‰§&]--[{OBJECT}`´]]
    """,
    regex.VERBOSE | regex.V1,
)
_HYPHENS = "-‐‑"
_JOINT = regex.compile(rf"[{_HYPHENS}{OBJECT}]+")
#: What does not part two words of a term any more than a space does.
_NEUTRAL = regex.compile(rf"[\s{OBJECT}'’ʼ‘‚`´\"“”„«»*]+")


class Between(NamedTuple):
    """What stands between two tokens. `marks` is its punctuation.

    A hyphen `joins` them, or else `suspends` the first (Ein- und) or `resumes` with the second
    (und -nummer).
    """

    marks: str = ""
    joins: bool = False
    suspends: bool = False
    resumes: bool = False


class Token(NamedTuple):
    """A word, a sign, or one character of a script without spaces."""

    text: str
    start: int
    end: int
    before: Between


def tokens_of(text: str) -> list[Token]:
    """The tokens of a plain text, in order. What follows the last is not kept."""
    found = []
    done = 0
    for match in _TOKEN.finditer(text):
        start, end = match.span()
        found.append(Token(match[0], start, end, _between(text[done:start])))
        done = end
    return found


@lru_cache(_MOST_CACHED)
def _between(text: str) -> Between:
    if _JOINT.fullmatch(text):
        return Between(joins=True)
    suspends, resumes = text.startswith(tuple(_HYPHENS)), text.endswith(tuple(_HYPHENS))
    marks = _NEUTRAL.sub("", text.strip(_HYPHENS))
    return Between(marks, suspends=suspends, resumes=resumes)
