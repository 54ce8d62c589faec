"""What the engine knows of a language. Every field may be left empty."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Language:
    code: str
    name: str
    family: str = ""
    #: Words of no interest in a technical dictionary.
    stop_words: frozenset[str] = frozenset()
    #: The other pronouns, prepositions, conjunctions and auxiliaries, which are still indexed.
    function_words: frozenset[str] = frozenset()
    #: The stop words that turn a term into its opposite.
    negations: frozenset[str] = frozenset()
    #: As they begin a term, with the space or the apostrophe.
    articles: tuple[str, ...] = ()
    #: The ending of a singular and that of its plural, without accents.
    plurals: tuple[tuple[str, str], ...] = (("", "s"), ("", "es"))
    #: Likewise for two forms that differ by gender or case.
    inflections: tuple[tuple[str, str], ...] = ()
    #: Letters that may stand for each other in a word that is spelt right either way.
    variants: tuple[tuple[str, str], ...] = ()
    #: Its own spellings in learned words, each with what the other languages have there.
    learned_spellings: tuple[tuple[str, str], ...] = ()
    #: Whether every noun takes a capital.
    capitalises_nouns: bool = False
    #: Whether a phrase begins with its noun, as eau potable does.
    head_first: bool = False
    #: Whether its nouns have a gender, as far as is known.
    has_gender: bool = True
    #: Whether compounds are freely written as one word.
    compounding: bool = False
    #: Linking elements: the s of Arbeitszimmer.
    links: tuple[str, ...] = ()
    #: The suffixes after which a first constituent takes the linking s.
    linked_by_s: tuple[str, ...] = ()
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

    def is_function_word(self, word: str) -> bool:
        return word.lower() in self.stop_words or word.lower() in self.function_words


def listed(text: str) -> frozenset[str]:
    return frozenset(text.split())


def ordered(text: str) -> tuple[str, ...]:
    return tuple(text.split())


def paired(text: str) -> tuple[tuple[str, str], ...]:
    """From a list such as `/s al/aux`."""
    pairs = (pair.partition("/") for pair in text.split())
    return tuple((first, second) for first, _, second in pairs)
