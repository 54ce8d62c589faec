"""Snowball stems."""

from collections.abc import Callable

import Stemmer


def stemmer(lang: str) -> Callable[[str], str]:
    """A stemmer for one thread. In a language that has none, a word is its own stem."""
    try:
        stem: Callable[[str], str] = Stemmer.Stemmer(lang, 50_000).stemWord
    except KeyError:
        return str
    return stem
