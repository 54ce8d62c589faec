"""The storage and access report of one language's words."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass
from itertools import islice
from os.path import commonprefix

from lexicon.general.frequency import frequency_bands
from lexicon.general.stems import stemmer
from lexicon.memory.access import FREQUENT_WORDS, Access, behind, look_up
from lexicon.memory.census import Census, census
from lexicon.memory.code import Code, entropy_bits, spelt_out

#: Wall expects to store two equivalents, each about as long as the word.
_EQUIVALENTS = 2


@dataclass(frozen=True)
class Report:
    """What one language's words cost to store and to look up.

    Sizes are in bits, for the distinct words with a space after each.
    """

    lang: str
    words: Collection[str]
    symbols: Counter[str]
    code: Code
    storage: dict[str, int]
    access: dict[str, Access]
    frequent: list[str]
    frequent_share: float
    stems: dict[str, list[str]]
    census: Census
    dissected_bits: int

    def to_json(self) -> dict[str, object]:
        """The report's figures. Most lists of words are given only as counts."""

        def counts(groups: Mapping[str, Collection[str]]) -> dict[str, int]:
            return {name: len(words) for name, words in groups.items()}

        access = {
            name: {
                "stored": cost.stored,
                "rows": cost.rows,
                "bits_read": cost.bits_read,
                "seconds": cost.seconds,
            }
            for name, cost in self.access.items()
        }
        census = self.census
        return {
            "lang": self.lang,
            "words": len(self.words),
            "symbols": self.symbols.total(),
            "storage": self.storage,
            "code": self.code.table,
            "access": access,
            "frequent_share": self.frequent_share,
            "sections": {
                f"{length} {opening}": len(words)
                for (length, opening), words in census.sections.items()
            },
            "left": counts(census.left),
            "right": counts(census.right),
            "x_factors": counts(census.x_factors),
            "doubles": census.doubles,
            "dissected": {"forms": len(census.forms), "bits": self.dissected_bits},
        }


def report(
    words: Collection[str],
    lang: str,
    address_bits: int,
    parts_of: Callable[[str], list[str]],
) -> Report:
    """Measure a language's distinct words. `parts_of` gives a word's constituents.

    `address_bits` is what all the words take under Meile's method, for comparison.
    """
    text = spelt_out(words)
    symbols = Counter(text)
    code = Code.derived(text)

    def bits(forms: Collection[str]) -> int:
        return size(code, Counter(spelt_out(forms)))

    storage = {
        "UTF-8": 8 * len(text.encode()),
        "7-bit code": 7 * len(text),
        "Wall's 5-bit code": bits(words),
        "entropy": round(entropy_bits(symbols)),
        "Meile's addresses": address_bits,
    }
    stems = _stems(words, lang)
    endings = []
    for stem, group in stems.items():
        if len(group) > 1:
            endings += [word[len(stem) :] for word in group]
    equivalents = _EQUIVALENTS * bits(words)
    frequent, share = _frequent(lang)
    stored = equivalents + bits(words)
    stemmed = equivalents + bits(stems) + bits(endings)
    small = look_up((1 + _EQUIVALENTS) * bits(frequent), indexed=True)
    access = {
        "no index": look_up(stored, indexed=False),
        "two-letter index": look_up(stored, indexed=True),
        "+ stem, ending": look_up(stemmed, indexed=True),
        "+ frequent words": behind(small, share, look_up(stored, indexed=True)),
        "+ stem, frequent": behind(small, share, look_up(stemmed, indexed=True)),
    }
    counted = census(words, parts_of)
    dissected = bits(counted.forms)
    return Report(
        lang, words, symbols, code, storage, access, frequent, share, stems, counted, dissected
    )


def size(code: Code, symbols: Mapping[str, int]) -> int:
    """The bits that a code spends on symbols with these counts."""
    return sum(count * len(code.encode(symbol)) for symbol, count in symbols.items())


def _stems(words: Collection[str], lang: str) -> dict[str, list[str]]:
    """Words that share a stem, under the letters that they have in common."""
    groups: dict[str, list[str]] = {}
    stem = stemmer(lang)
    for word in sorted(words):
        groups.setdefault(stem(word), []).append(word)
    stems: dict[str, list[str]] = {}
    for group in groups.values():
        stems.setdefault(commonprefix(group), []).extend(group)  # noqa: RUF071
    return stems


def _frequent(lang: str) -> tuple[list[str], float]:
    """The language's commonest words, and their share of running text."""
    shares = dict(islice(_by_frequency(lang), FREQUENT_WORDS))
    return list(shares), sum(shares.values())


def _by_frequency(lang: str) -> Iterator[tuple[str, float]]:
    """The listed words that are all letters, commonest first, each with its share of text."""
    for centibels, band in enumerate(frequency_bands(lang)):
        for word in band:
            if word.isalpha():
                yield word, 10 ** (-centibels / 100)
