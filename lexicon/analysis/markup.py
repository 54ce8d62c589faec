"""A text without its tags, placeholders and accelerators, and the way back to its own offsets."""

import html
from typing import NamedTuple

import regex

from lexicon.text import nfc

#: Stands for something that is no language, but parts the words on either side: %s, <br/>.
OBJECT = "\ufffc"

_MARKUP = regex.compile(
    r"""
    # Only a name and attributes make a tag: <5 mg in a child >2 years is text.
    (?(DEFINE)(?P<rest>(?:\s+[\w:.-]+\s*=\s*(?:"[^"<>]*"|'[^'<>]*'|[^\s<>/]+)){0,50}\s*))
    (?P<object>
        </?(?i:br|p|li|ul|ol|td|th|tr|div|hr|img|h[1-6]|para)(?&rest)>
      | <[\w:.-]{1,40}(?&rest)/>
      | \b(?:https?://|www\.)[^\s<>"]+ | (?<![\w.+-])[\w.+-]{1,64}@[\w-]{1,64}\.[\w.-]+
      | (?<!\d)%(?:\d+\$|\([\w.]+\))?[-+\#']?[\d*]*(?:\.[\d*]+)?(?:ll?|h|z|j)?[a-zA-Z@](?![a-zA-Z])
      | %\d+%? | %[A-Z_]{2,}%? | ~[adsADS]\b | \\[nrt]
      | \{\{[^{}]{0,200}\}\} | [$%]?\{[\w.:!%<>^-]{0,60}\} | \{\w+,\s*\w+[,}]
      | \$\(\w+\) | \$[A-Za-z_]\w*
      | (?<![\w-])--[a-z][\w-]* | \b[a-zA-Z0-9]+(?:_[a-zA-Z0-9]+){2,}\b
    )
    | (?P<entity> &(?:[a-zA-Z]{2,8}|\#\d{1,7}|\#[xX][0-9a-fA-F]{1,6}); )
    | (?P<accented> \p{L}[\u0300-\u036f]+ )
    | </?[\w:.-]{1,40}(?&rest)> | \{\d+> | <\d+\}   # tags that come in pairs
    | \([_&~]\w\)                                               # accelerators: (_F), F_ile, &File
    | _+ | (?:~|(?<!\b\p{Lu}{1,3})&|&(?!\p{Lu}{1,3}\b))(?=[\p{L}\p{N}])
    | (?<=\p{L})\(\p{Ll}{1,3}\)(?!\p{L})                         # event(s)
    | [\u00ad\u200b\u2060\ufeff]                                # soft hyphens and the like
    """,
    regex.VERBOSE,
)
#: Without any of these a text is plain already, and they are far quicker to look for.
_MAY_BE_MARKED = regex.compile(r"[<%{$@~&_(\\\u00ad\u200b\u2060\ufeff\u0300-\u036f]|--|://|www\.")

Span = tuple[int, int]


class Plain(NamedTuple):
    """A text without its markup.

    `origins` has the span in the original of each character. It is empty if the two are one.
    """

    text: str
    origins: tuple[Span, ...] = ()

    def original(self, start: int, end: int) -> Span:
        """Where some of its characters stand in the text that it was made from."""
        if not self.origins:
            return start, end
        original_start, _ = self.origins[start]
        _, original_end = self.origins[end - 1]
        return original_start, original_end


def plain(text: str) -> Plain:
    """The text without its markup.

    Formatting and accelerators vanish, even inside a word. Each placeholder is an `OBJECT`.
    """
    if not _MAY_BE_MARKED.search(text):
        return Plain(text)
    pieces: list[str] = []
    origins: list[Span] = []
    done = 0
    for match in _MARKUP.finditer(text):
        start, end = match.span()
        replacement = _standing_for(match)
        pieces += text[done:start], replacement
        origins += ((place, place + 1) for place in range(done, start))
        origins += [(start, end)] * len(replacement)
        done = end
    pieces.append(text[done:])
    origins += ((place, place + 1) for place in range(done, len(text)))
    return Plain("".join(pieces), tuple(origins))


def _standing_for(match: regex.Match[str]) -> str:
    if match["entity"]:
        letter = html.unescape(match[0]).replace("\u00ad", "")
        return letter if len(letter) < 2 else OBJECT
    if match["accented"]:
        return nfc(match[0])
    return OBJECT if match["object"] else ""
