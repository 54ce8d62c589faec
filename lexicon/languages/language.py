"""What the engine knows of a language. Every field may be left empty."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property


def _no_forms(*_: str) -> Iterable[str]:
    return ()


def _no_preposition(_noun: str) -> str:
    return ""


@dataclass(frozen=True)
class Gender:
    """The nouns before which an adjective takes one `ending`: chemisch-es Element."""

    ending: str
    #: What such nouns typically end in.
    nouns: tuple[str, ...] = ()
    #: The words that stand before no singular of another gender.
    determiners: frozenset[str] = frozenset()
    #: Whether an adjective has that ending before no singular of another gender.
    is_telling: bool = False


@dataclass(frozen=True)
class Language:
    """A language's small words, endings and habits. One without a file has the defaults."""

    code: str
    name: str
    family: str = ""
    #: Words of no interest in a technical dictionary.
    stop_words: frozenset[str] = frozenset()
    #: The other pronouns, prepositions, conjunctions and auxiliaries, which are still indexed.
    function_words: frozenset[str] = frozenset()
    #: The stop words that turn a term into its opposite.
    negations: frozenset[str] = frozenset()
    #: The words that do so to an adjective or a noun, stop words or not: the non of non suivi.
    negating_words: frozenset[str] = frozenset()
    #: The articles as they begin a term, with the space or the apostrophe.
    articles: tuple[str, ...] = ()
    #: The words after which a word is a noun.
    determiners: frozenset[str] = frozenset()
    #: The words after which a word is a verb.
    before_verbs: frozenset[str] = frozenset()
    #: The determiners that show a word to be a singular, whatever its ending: il file.
    singular_determiners: frozenset[str] = frozenset()
    #: The words that join the members of a list.
    conjunctions: frozenset[str] = frozenset()
    #: The words that may change inside a term and leave it the same: code du compte, de compte.
    weak_words: frozenset[str] = frozenset()
    #: The words that end in an apostrophe, without it.
    elided: frozenset[str] = frozenset()
    #: The prepositions that may stand inside a term: the of in rule of law.
    linking_words: frozenset[str] = frozenset()
    #: Words that texts of any field have and that are part of no term: various, however, March.
    vague_words: frozenset[str] = frozenset()
    #: Those that may be part of one, but are none by themselves: table, as in water table.
    generic_words: frozenset[str] = frozenset()
    #: The preposition in each word that is a preposition and an article.
    contractions: Mapping[str, str] = field(default_factory=dict)
    #: The ending of a singular and that of its plural, without accents.
    plurals: tuple[tuple[str, str], ...] = (("", "s"), ("", "es"))
    #: Endings that look like a plural's, and are not: press, acoustics, index.
    false_plurals: tuple[str, ...] = ()
    #: The endings of nouns that are the same in both numbers.
    invariable_endings: tuple[str, ...] = ()
    #: Whether a word and 's is a plural, as pony's is, and not a possessive.
    has_plurals_with_apostrophe: bool = False
    #: Like `plurals`, for two forms that differ by gender or case.
    inflections: tuple[tuple[str, str], ...] = ()
    #: The ending of an adjective and that of the adverb made from it.
    adverbs: tuple[tuple[str, str], ...] = ()
    #: What adjectives and participles typically end in, before any ending of gender or number.
    adjective_endings: tuple[str, ...] = ()
    participle_endings: tuple[str, ...] = ()
    #: Whether an adjective takes the number of its noun.
    adjectives_agree: bool = False
    #: How an adjective before a singular noun ends in a dictionary, where that goes by gender.
    #: The first is assumed where nothing tells.
    genders: tuple[Gender, ...] = ()
    #: In a language with `genders`, how an adjective ends before a plural.
    plural_adjectives: str = ""
    #: What a plural adds in another case than a dictionary's: the n of den Stoffen.
    plural_case_ending: str = ""
    #: Letters that may stand for each other in a word that is spelt right either way.
    variants: tuple[tuple[str, str], ...] = ()
    #: Its own spellings in learned words, each with what the other languages have there.
    learned_spellings: tuple[tuple[str, str], ...] = ()
    #: Whether every noun takes a capital.
    capitalises_nouns: bool = False
    #: Whether Wall's tags of case, number and gender are written for it, as in `de_tags.py`.
    has_grammar_tags: bool = False
    #: Whether a capital may go without its accent: Etat.
    has_bare_capitals: bool = False
    #: Whether a phrase begins with its noun, as eau potable does.
    head_first: bool = False
    #: Where the noun comes first, the preposition that joins a second noun to it, given that one.
    joins_nouns: Callable[[str], str] = _no_preposition
    #: Whether its nouns have a gender, as far as is known.
    has_gender: bool = True
    #: Whether a term in the plural is often another word than its singular: customs, goods.
    has_plural_senses: bool = False
    #: Whether compounds are freely written as one word.
    compounding: bool = False
    #: Linking elements: the s of Arbeitszimmer.
    links: tuple[str, ...] = ()
    #: The suffixes after which a first constituent takes the linking s.
    linked_by_s: tuple[str, ...] = ()
    #: What a first constituent may lose: the e of Schule in Schulhof.
    dropped: tuple[str, ...] = ()
    #: The other words that may stand behind a stem, given the link after it: Buch, for Büch-er.
    stems_before_link: Callable[[str, str], Iterable[str]] = _no_forms
    #: The infinitives that a first constituent may stand for, if there are such verbs.
    infinitives: Callable[[str], Iterable[str]] = _no_forms
    #: The infinitives that a word may be the past participle of, the likeliest first.
    verbs_of_participle: Callable[[str], Iterable[str]] = _no_forms
    #: An infinitive without its ending, where that begins compounds: the bohr of bohren.
    verb_stem: Callable[[str], str] | None = None
    #: A word with the vowel that its plural may have, where that changes: büch, for buch.
    plural_stem: Callable[[str], str] | None = None
    #: The endings of its infinitives.
    verb_endings: tuple[str, ...] = ()
    #: Where the word list does not tell verbs: an infinitive's ending, and another of that verb.
    verb_signs: tuple[tuple[str, str], ...] = ()
    #: An infinitive's ending, and that of a form which the word list may not file under it.
    conjugations: tuple[tuple[str, str], ...] = ()
    #: What may stand between a separable verb's particle and its stem: the zu of einzugeben.
    verb_infixes: tuple[str, ...] = ()
    #: The word that marks an infinitive: to.
    infinitive_sign: str = ""
    #: The words after which that sign is no preposition: able, need.
    before_infinitives: frozenset[str] = frozenset()
    #: The verbs that most often begin a compound with their object: tourner, in tournevis.
    compounding_verbs: frozenset[str] = frozenset()
    #: Whether its umlauts may be written ae, oe and ue.
    spells_out_umlauts: bool = False
    #: Letters that spell one sound, so that a seam seldom parts them.
    sounds: tuple[str, ...] = ()
    #: Letters of a root in `roots.py`, each with a way to write them, but for accents.
    #: A hyphen is the start of the root.
    root_spellings: tuple[tuple[str, str], ...] = ()
    #: What may follow the last root of a learned formation: the ie of Biologie.
    root_endings: tuple[str, ...] = ()
    #: The endings that close a word, by word class.
    final_endings: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    #: The endings that may stand inside a compound, by word class.
    inner_endings: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    #: The particles of separable verbs.
    particles: frozenset[str] = frozenset()
    #: The other beginnings that make a derivative, not a compound.
    prefixes: frozenset[str] = frozenset()
    #: Endings of derivatives that look like words: the schaft of Mannschaft.
    suffixes: frozenset[str] = frozenset()

    @cached_property
    def plural_endings(self) -> tuple[str, ...]:
        """The endings of plurals that are simply added to the singular."""
        return tuple(plural for singular, plural in self.plurals if not singular)

    @cached_property
    def all_negations(self) -> frozenset[str]:
        """The words that negate anything: a term, an adjective or a noun."""
        return self.negations | self.negating_words

    def bare_preposition(self, word: str) -> str:
        """A preposition without the article that it is contracted with. A weak word gives ""."""
        return "" if word in self.weak_words else self.contractions.get(word, word)

    def count_function_words(self, words: Iterable[str]) -> int:
        """How many of the words are its function words, which tell a text's language."""
        return sum(map(self.is_function_word, words))

    def is_article(self, word: str) -> bool:
        """Whether a word in lower case, without any apostrophe, is an article."""
        return f"{word} " in self.articles or f"{word}'" in self.articles

    def is_function_word(self, word: str) -> bool:
        """Whether a word, in any case, is a stop word or one of the other function words."""
        return word.lower() in self.stop_words or word.lower() in self.function_words


def listed(text: str) -> frozenset[str]:
    """The set of the words in a text."""
    return frozenset(text.split())


def ordered(text: str) -> tuple[str, ...]:
    """The words in a text, in their order."""
    return tuple(text.split())


def paired(text: str) -> tuple[tuple[str, str], ...]:
    """The pairs in a list such as `/s al/aux`. Either half may be empty."""
    pairs = (pair.partition("/") for pair in text.split())
    return tuple((first, second) for first, _, second in pairs)
