"""A word's value: its share of running text, by wordfreq."""

from collections.abc import Sequence
from functools import cache
from math import log10

from lexicon.general.table import WordTable, cached_table
from lexicon.languages import language_name
from lexicon.support.cache import cached, versioned
from lexicon.support.progress import report
from lexicon.text import WORD

#: A Zipf value is the logarithm of a word's uses in 10 ** 9 words.
ZIPF_OFFSET = 9
#: wordfreq's bands are centibels, so a step on the Zipf scale spans a hundred.
BANDS_PER_ZIPF = 100
#: wordfreq's bands down to a word that is used once in 30 million.
COMMON_BANDS = 750
#: On the Zipf scale, about once in three million words. Below it a word is rare, and one that is
#: listed may be no more than a typing error.
IN_USE = 2.5
#: What a word is called from each value on the Zipf scale upwards. Below them it is very rare.
_RARITIES = ((4, "common"), (IN_USE, "uncommon"), (1.5, "rare"))
_GENERAL_WORDS = 50_000


def frequency(word: str, lang: str) -> float:
    """The word's share of running text, or 0 where it is not listed."""
    table = _table(lang)
    number = table.number(word.casefold())
    return 0.0 if number is None else 10 ** (-table.columns[0][number] / BANDS_PER_ZIPF)


def zipf(share: float) -> float:
    """The Zipf scale: 3 is once in a million words, 6 once in a thousand, 0 unlisted."""
    return log10(share) + ZIPF_OFFSET if share else 0.0


def zipfs(word: str, languages: Sequence[str]) -> list[float]:
    """The word's place on the Zipf scale in each of the languages."""
    key = word.casefold()
    return [zipf_in(_table(lang), key) for lang in languages]


def zipf_in(table: WordTable, key: str) -> float:
    """A key's place on the Zipf scale in a table that `banded_table` made, or 0."""
    number = table.number(key)
    return 0.0 if number is None else ZIPF_OFFSET - table.columns[0][number] / BANDS_PER_ZIPF


def rarity(share: float) -> str:
    """A share of running text in words, from very rare to common."""
    scale = zipf(share)
    for least, name in _RARITIES:
        if scale >= least:
            return name
    return "very rare"


def has_frequencies(lang: str) -> bool:
    """Whether wordfreq has the language. If not, its table holds only the empty word."""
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

        has_list = lang in wordfreq.available_languages()
        listed = wordfreq.top_n_list(lang, _GENERAL_WORDS) if has_list else []
        return "\n".join(sorted(filter(WORD.fullmatch, listed))).encode() + b"\n"

    return cached(versioned(f"commonest-{lang}-1", ["wordfreq"]), build).decode().split()


def build_frequencies(lang: str) -> bytes:
    """The bytes of a language's table of frequencies."""
    report(f"Preparing {language_name(lang)} frequencies, once")
    return banded_table(frequency_bands(lang))


def banded_table(bands: Sequence[Sequence[str]]) -> bytes:
    """The bytes of a table of each key's band. A key in several gets the most frequent."""
    # A language without a list gets the empty word alone, as a table cannot be empty.
    bands = bands or [[""]]
    table = WordTable((key for band in bands for key in band), columns=1)
    for centibels, band in reversed(list(enumerate(bands))):
        table.fill(0, band, [centibels] * len(band))
    return table.to_bytes()


@cache
def _table(lang: str) -> WordTable:
    return cached_table(f"frequency-{lang}-1", ["wordfreq"], build_frequencies, lang)
