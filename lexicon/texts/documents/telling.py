"""Telling the languages of a document, and of each paragraph, by their function words."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import cache

from lexicon.languages import language
from lexicon.text import words

#: So many of a language's function words tell that a text is in it.
_TELLING_WORDS = 3
#: A second language has at least this share of the first one's function words.
_LEAST_SHARE = 0.2
#: A paragraph is clearly in a language that has so many times the function words of any other.
#: Languages share some, so the others seldom have none.
_CLEAR_LEAD = 1.5

#: By language, how many of its function words a paragraph has.
WordCounts = Mapping[str, int]


def tally(text: str, languages: Iterable[str]) -> WordCounts:
    """How many function words of each language a paragraph has."""
    written = words(text)
    return {lang: sum(map(_function_words(lang).__contains__, written)) for lang in languages}


def document_languages(tallies: Iterable[WordCounts], languages: Sequence[str]) -> list[str]:
    """Those of `languages` that a document is in. Each paragraph votes, as it may be bilingual."""
    points: Counter[str] = Counter()
    for counts in tallies:
        most = max((counts[lang] for lang in languages), default=0)
        points.update({lang: most for lang in languages if counts[lang] == most})
    most = max(points.values(), default=0)
    found = [lang for lang in languages if points[lang] >= most * _LEAST_SHARE]
    return found if most >= _TELLING_WORDS else []


def paragraph_languages(
    counts: WordCounts, found: Sequence[str], asked: Sequence[str]
) -> Sequence[str]:
    """The one language that a paragraph is clearly in, or else those `found` in its document."""
    for candidates, lead in ((asked, _TELLING_WORDS), (found, _TELLING_WORDS - 1)):
        if len(candidates) > 1:
            best, second, *_ = sorted(candidates, key=counts.__getitem__, reverse=True)
            if counts[best] >= max(counts[second] + lead, counts[second] * _CLEAR_LEAD):
                return [best]
    return found


@cache
def _function_words(lang: str) -> frozenset[str]:
    """A language's function words, without single letters: formulas and lists are full of them."""
    listed = language(lang).stop_words | language(lang).function_words
    return frozenset(word for word in listed if len(word) > 1 or not word.isascii())
