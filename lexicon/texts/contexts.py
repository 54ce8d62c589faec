"""The sentences that show a term best.

A good one is whole, of moderate length and free of figures. It has the term early,
where a definition would.
"""

import re
from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

from lexicon.analysis.markup import OBJECT, Span, plain
from lexicon.texts.running import RunningText

#: In words: a sentence of moderate length lies between these.
_SHORTEST = 8
_LONGEST = 28
#: In characters. A longer context is cut down to about so many around its term.
_MOST_KEPT = 500
#: No more of a frequent term's occurrences are compared.
_MOST_COMPARED = 200
#: A context that can be quoted has so many words besides its term.
_LEAST_AROUND = 2
_ENDED = re.compile(r"[.!?][\"”»)]?$")
_CLUTTER = re.compile(r"[\d()\[\]{}<>=%/\\|_*:;]")

# What each merit adds.
_WHOLE = 2.0
_EARLY = 1.0
_STANDS_FREE = 0.8

# What each fault takes away.
_PER_WORD_TOO_FEW = 0.4
_PER_WORD_TOO_MANY = 0.06
_PER_CLUTTER = 0.15
_PLACEHOLDER = 3.0


class Context(NamedTuple):
    """A sentence, where it is from, and where the term stands in it."""

    text: str
    source: str
    span: Span


def best_contexts(text: RunningText, places: Iterable[Span], most: int) -> list[Context]:
    """The `most` best contexts of a term, no two of which have the same sentence.

    `places` has the first and the last word of each occurrence.
    """
    merits: dict[Context, float] = {}
    for first, last in islice(places, _MOST_COMPARED):
        context = _cut_down(Context(*text.sentence_at(first), text.span(first, last)))
        merits[context] = merit(context) + (_STANDS_FREE if text.stands_free(first, last) else 0)
    found: dict[str, Context] = {}
    for context in sorted(merits, key=merits.__getitem__, reverse=True):
        found.setdefault(context.text, context)
    return list(found.values())[:most]


def best_first(contexts: Iterable[Context]) -> list[Context]:
    """The contexts by merit. A very long one is cut down to what stands around the term."""
    return sorted(map(_cut_down, contexts), key=merit, reverse=True)


def merit(context: Context) -> float:
    """How well a context shows its term. The higher, the better."""
    sentence = context.text
    words = len(sentence.split())
    start, _ = context.span
    is_whole = sentence[0].isupper() and _ENDED.search(sentence) and not sentence.isupper()
    return (
        (_WHOLE if is_whole else 0)
        + _EARLY * (1 - start / len(sentence))
        - _PER_WORD_TOO_FEW * max(_SHORTEST - words, 0)
        - _PER_WORD_TOO_MANY * max(words - _LONGEST, 0)
        - _PLACEHOLDER * plain(sentence).text.count(OBJECT)
        - _PER_CLUTTER * len(_CLUTTER.findall(sentence))
    )


def is_quotable(context: Context) -> bool:
    """Whether it says more than its term, and has no placeholder such as %s."""
    text, _, (start, end) = context
    around = len(text.split()) - len(text[start:end].split())
    return around >= _LEAST_AROUND and OBJECT not in plain(text).text


def _cut_down(context: Context) -> Context:
    text, source, (start, end) = context
    if len(text) <= _MOST_KEPT:
        return context
    left = text.rfind(" ", 0, max(start - _MOST_KEPT // 2, 0)) + 1
    right = text.find(" ", end + _MOST_KEPT // 2)
    before = "… " if left else ""
    kept = before + (text[left:] if right < 0 else text[left:right] + " …")
    moved = len(before) - left
    return Context(kept, source, (start + moved, end + moved))
