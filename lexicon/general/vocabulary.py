"""The listed words of a language (wordfreq and simplemma), with what each tells a splitter."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator
from functools import cache
from itertools import chain, repeat
from typing import NamedTuple

from lexicon.general.frequency import frequency_bands
from lexicon.general.table import WordTable, cached_table
from lexicon.languages import language_name
from lexicon.support.collector import paused_collector
from lexicon.support.progress import report, tracked

_FREQUENCY, _NOUN, _OTHER, _VERB, _BEGINS, _ENDS, _ALL_BEGUN, _ALL_ENDED = range(8)


class Entry(NamedTuple):
    """`noun` is the lemma where the form is capitalised, `other` where it is not.

    `begins` and `ends` count the listed words made of this one and one more. The shares set
    them against all the words that merely begin or end with these letters.
    """

    zipf: float = 0.0
    noun: str = ""
    other: str = ""
    verb: bool = False
    begins: int = 0
    ends: int = 0
    begins_share: float = 0.0
    ends_share: float = 0.0

    @property
    def lemma(self) -> str:
        return self.noun or self.other


UNLISTED = Entry()


class Vocabulary:
    def __init__(self, table: WordTable) -> None:
        self._table = table
        self.beginnings = table.beginnings

    def entry(self, word: str) -> Entry:
        number = self._table.number(word.casefold())
        if number is None:
            return UNLISTED
        zipf, noun, other, verb, begins, ends, begun, ended = [
            column[number] for column in self._table.columns
        ]
        return Entry(
            zipf / 100,
            self._table.word(noun - 1) if noun else "",
            self._table.word(other - 1) if other else "",
            bool(verb),
            begins,
            ends,
            begins / (begun + 2),
            ends / (ended + 2),
        )


@cache
def vocabulary(lang: str) -> Vocabulary:
    packages = ["wordfreq", "simplemma"]
    return Vocabulary(cached_table(f"vocabulary-{lang}-1", packages, lambda: _build(lang)))


def lemma_pairs(lang: str) -> Iterator[tuple[str, str]]:
    from simplemma.strategies.dictionaries import DefaultDictionaryFactory

    try:
        dictionary = DefaultDictionaryFactory().get_dictionary(lang)
    except ValueError:
        return
    for form, lemma in tracked(dictionary.items(), _doing(lang, 1), 20_000):
        if form.isalpha():
            yield form, lemma


def _doing(lang: str, stage: int) -> str:
    return f"Preparing {language_name(lang)} words, once ({stage}/3)"


def _build(lang: str) -> WordTable:
    report(_doing(lang, 1), 0)
    with paused_collector():
        bands = [list(filter(str.isalpha, band)) for band in frequency_bands(lang)]
        lemmas: dict[str, str] = {}
        nouns: dict[str, str] = {}
        others: dict[str, str] = {}
        for form, lemma in lemma_pairs(lang):
            forms = nouns if lemma[0].isupper() else others
            key = form.casefold()
            if key not in forms or form == lemma:
                forms[key] = lemmas.setdefault(lemma, lemma)
        report(_doing(lang, 2), 0)
        table = WordTable(chain(["-"], *bands, nouns, others, lemmas), columns=8)
        for centibels, band in enumerate(bands):
            table.fill(_FREQUENCY, band, repeat(900 - centibels, len(band)))
        numbers = {lemma: (table.number(lemma) or 0) + 1 for lemma in lemmas}
        for column, forms in ((_NOUN, nouns), (_OTHER, others)):
            report(_doing(lang, 2), column / 3)
            table.fill(column, forms, map(numbers.__getitem__, forms.values()))
        verbs = {lemma for lemma in lemmas if _is_verb(lemma, others)}
        verb_forms = [form for form, lemma in others.items() if lemma in verbs]
        table.fill(_VERB, verb_forms, repeat(1, len(verb_forms)))
        solid = {word for word in chain(*bands) if word in nouns or word in others}
        del nouns, others, forms, verb_forms, numbers
        # Lists that are nearly sorted already sort far faster than a set would.
        words = list(dict.fromkeys(sorted(chain(*bands, map(str.casefold, lemmas)))))
        _count_constituents(table, words, solid, lang)
    return table


def _is_verb(lemma: str, forms: dict[str, str]) -> bool:
    """German and Dutch infinitives end in n, and have a present participle or a form in -t."""
    key = lemma.casefold()
    others = (key + "d", key + "de", key[:-1] + "t", key[:-2] + "t")
    return key.endswith("n") and any(forms.get(form) in (lemma, lemma + "d") for form in others)


def _count_constituents(table: WordTable, words: list[str], solid: set[str], lang: str) -> None:
    begins: Counter[str] = Counter()
    ends: Counter[str] = Counter()
    # In sorted order, the listed beginnings of a word are among those of the word before it.
    lefts: list[str] = []
    for word in tracked(words, _doing(lang, 3), 20_000):
        while lefts and not word.startswith(lefts[-1]):
            lefts.pop()
        for left in lefts:
            if (right := word[len(left) :]) in solid:
                if len(right) > 3:
                    begins[left] += 1
                if len(left) > 3 and (left in solid or left[:-1] in solid):
                    ends[right] += 1
        if len(word) > 1:
            lefts.append(word)
    table.fill(_BEGINS, begins, begins.values())
    table.fill(_ENDS, ends, ends.values())
    table.fill(_ALL_BEGUN, begins, (_beginning_with(left, words) for left in begins))
    backwards = sorted(word[::-1] for word in words)
    table.fill(_ALL_ENDED, ends, (_beginning_with(right[::-1], backwards) for right in ends))


def _beginning_with(letters: str, words: list[str]) -> int:
    return bisect_left(words, letters + "\U0010ffff") - bisect_right(words, letters)
