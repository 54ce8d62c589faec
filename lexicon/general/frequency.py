"""A word's value: its share of running text, by wordfreq."""

from collections.abc import Sequence
from functools import cache
from math import log10

from lexicon.general.table import WordTable, cached_table
from lexicon.languages import language_name
from lexicon.support.cache import cached, versioned
from lexicon.support.progress import report
from lexicon.text import WORD


def frequency(word: str, lang: str) -> float:
    """The word's share of running text, or 0 where it is not listed."""
    table = _table(lang)
    number = table.number(word.casefold())
    return 0.0 if number is None else 10 ** (-table.columns[0][number] / 100)


def zipf(share: float) -> float:
    """The Zipf scale: 3 is once in a million words, 6 once in a thousand, 0 unlisted."""
    return log10(share) + 9 if share else 0.0


def zipfs(word: str, languages: Sequence[str]) -> list[float]:
    """The word's place on the Zipf scale in each of the languages."""
    key = word.casefold()
    return [zipf_in(_table(lang), key) for lang in languages]


def zipf_in(table: WordTable, key: str) -> float:
    """For a table that `banded_table` made."""
    number = table.number(key)
    return 0.0 if number is None else 9 - table.columns[0][number] / 100


def rarity(share: float) -> str:
    scale = zipf(share)
    return ("very rare", "rare", "uncommon", "common")[
        (scale >= 1.5) + (scale >= 2.5) + (scale >= 4)
    ]


def has_frequencies(lang: str) -> bool:
    return _table(lang).number("") is None


def frequency_bands(lang: str) -> list[list[str]]:
    """wordfreq's own list: band i holds the case-folded words of frequency 10 ** (-i / 100)."""
    import wordfreq

    path = wordfreq.available_languages().get(lang)
    # Read past wordfreq's cache, which would hold every language's list for good.
    bands: list[list[str]] = wordfreq.read_cBpack(path) if path else []
    return bands


@cache
def general_words(lang: str) -> list[str]:
    """The words among wordfreq's 50,000 commonest entries, in alphabetical order."""

    def build() -> bytes:
        import wordfreq

        listed = wordfreq.top_n_list(lang, 50_000) if lang in wordfreq.available_languages() else []
        return "\n".join(sorted(filter(WORD.fullmatch, listed))).encode() + b"\n"

    return cached(versioned(f"commonest-{lang}-1", ["wordfreq"]), build).decode().split()


def build_frequencies(lang: str) -> bytes:
    report(f"Preparing {language_name(lang)} frequencies, once")
    return banded_table(frequency_bands(lang))


def banded_table(bands: Sequence[Sequence[str]]) -> bytes:
    """Each key with its band. One that stands in several gets the most frequent."""
    # A language without a list gets the empty word alone, as a table cannot be empty.
    bands = bands or [[""]]
    table = WordTable((key for band in bands for key in band), columns=1)
    for centibels, band in reversed(list(enumerate(bands))):
        table.fill(0, band, [centibels] * len(band))
    return table.to_bytes()


@cache
def _table(lang: str) -> WordTable:
    return cached_table(f"frequency-{lang}-1", ["wordfreq"], build_frequencies, lang)
