"""Snowball stems."""

from collections.abc import Callable

import Stemmer


def stemmer(lang: str) -> Callable[[str], str]:
    """A stemmer for one thread. In a language that has none, a word is its own stem."""
    try:
        # No cache: most words come once, and emptying a full one costs more than the stemming.
        stem: Callable[[str], str] = Stemmer.Stemmer(lang, 0).stemWord
    except KeyError:
        return str
    return stem
