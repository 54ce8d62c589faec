"""What the engine knows of a language. Every field may be left empty."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Language:
    code: str
    name: str
    #: Words of no interest in a technical dictionary.
    stop_words: frozenset[str] = frozenset()
    #: Whether its nouns have a gender, as far as is known.
    has_gender: bool = True
    #: Whether compounds are freely written as one word.
    compounding: bool = False
    #: Linking elements: the s of Arbeitszimmer.
    links: tuple[str, ...] = ()
    #: What a first constituent may lose: the e of Schule in Schulhof.
    dropped: tuple[str, ...] = ()
    #: Endings that close a word, and those that may stand inside a compound, by word class.
    final_endings: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    inner_endings: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    #: Separable verb particles, and other beginnings that make a derivative, not a compound.
    particles: frozenset[str] = frozenset()
    prefixes: frozenset[str] = frozenset()
    #: Endings of derivatives that look like words: the schaft of Mannschaft.
    suffixes: frozenset[str] = frozenset()


def listed(text: str) -> frozenset[str]:
    return frozenset(text.split())


def ordered(text: str) -> tuple[str, ...]:
    return tuple(text.split())
