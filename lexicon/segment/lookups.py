"""What the word tables say at each place in a word: is the stem a word, and what else follows it?

A word of n letters has n + 1 places, since its two ends tell something too. That cornered and
cornering are words speaks against a seam in corner.
"""

from collections.abc import Sequence
from math import log1p

from rapidfuzz.distance import Prefix

from lexicon.general.vocabulary import ListedWord, vocabulary

#: It brings the Zipf scale, and the logarithms of counts, near the range from 0 to 1.
_ZIPF_SCALE = 4
#: It does the same for lengths.
_LENGTH_SCALE = 6
#: What a lemma adds to a form's frequency, in telling a word from debris.
_LEMMA_BONUS = 1.5
_SHORTEST_INNER_WORD = 3
#: In letters, of a word that is named as having the same stem or the same rest.
_SHORTEST_KIN = 3


class LookUps:
    """Looks up the two sides of each place of a word, in one language's vocabulary.

    Each stem is tried with the `endings`, and the rest of the word with the `prefixes`.
    """

    def __init__(self, lang: str, endings: Sequence[str], prefixes: Sequence[str]) -> None:
        self._vocabulary = vocabulary(lang)
        self.endings, self.prefixes = endings, prefixes

    def of(self, word: str) -> list[list[float]]:
        """A row of numbers for each place of the word, in the order that the network expects."""
        whole = self._vocabulary.entry(word)
        return [self._at(word, at, whole) for at in range(len(word) + 1)]

    def with_stem(self, stem: str, rest: str) -> list[str]:
        """The words that have this stem and another ending or none, the commonest first."""
        endings = [ending for ending in ("", *self.endings) if not rest or ending[:1] != rest[0]]
        return self._words([stem + ending for ending in endings], but=stem + rest)

    def with_rest(self, stem: str, rest: str) -> list[str]:
        """The words that end alike after another prefix or none, the commonest first."""
        return self._words([prefix + rest for prefix in ("", *self.prefixes)], but=stem + rest)

    def _words(self, forms: list[str], but: str) -> list[str]:
        """The forms that have both a frequency and a lemma, `but` for one, the commonest first."""
        listing = self._vocabulary.listing
        others = (form for form in forms if form != but and len(form) >= _SHORTEST_KIN)
        words = [form for form in others if all(listing(form))]
        return sorted(words, key=self._standing, reverse=True)

    def _at(self, word: str, at: int, whole: ListedWord) -> list[float]:
        stem, rest = word[:at], word[at:]
        first, last = self._vocabulary.entry(stem), self._vocabulary.entry(rest)
        kin = [stem + ending for ending in self.endings]
        kin += [prefix + rest for prefix in self.prefixes]
        return [
            *_described(word, whole),
            *_described(stem, first),
            *_described(rest, last),
            *_beside_lemma(word, at, whole, first, last),
            *self._longest([rest[:end] for end in range(len(rest), _SHORTEST_INNER_WORD - 1, -1)]),
            *self._longest([stem[start:] for start in range(1, at - _SHORTEST_INNER_WORD + 1)]),
            # A stem may have doubled its last letter, or changed it: stopp-ed, fanci-es.
            self._standing(stem[:-1]),
            self._standing(stem[:-1] + "y"),
            *(0 if form == word else self._standing(form) for form in kin),
        ]

    def _standing(self, form: str) -> float:
        """How surely a form is a word: its frequency with a bonus for a lemma, scaled."""
        zipf, has_lemma = self._vocabulary.listing(form)
        return (zipf + (_LEMMA_BONUS if has_lemma else 0)) / (_ZIPF_SCALE + 1)

    def _longest(self, forms: list[str]) -> tuple[float, float]:
        """The length and standing of the first of them that has a lemma."""
        for form in forms:
            _, has_lemma = self._vocabulary.listing(form)
            if has_lemma:
                return len(form) / _LENGTH_SCALE, self._standing(form)
        return 0, 0


def _described(form: str, entry: ListedWord) -> list[float]:
    return [
        entry.zipf / _ZIPF_SCALE,
        bool(entry.noun),
        bool(entry.other),
        entry.verb,
        bool(form) and form in (entry.noun.lower(), entry.other.lower()),
        log1p(entry.begins) / _ZIPF_SCALE,
        entry.begins_share,
        log1p(entry.ends) / _ZIPF_SCALE,
        entry.ends_share,
    ]


def _beside_lemma(
    word: str, at: int, whole: ListedWord, first: ListedWord, last: ListedWord
) -> list[float]:
    """Where the word parts from its lemma, and whether either side has that lemma too."""
    lemma, noun = (whole.other or whole.noun).lower(), whole.noun.lower()
    shared = Prefix.similarity(word, lemma)
    return [
        bool(lemma) and at == shared,
        bool(lemma) and at == len(lemma),
        at < shared,
        bool(noun) and at == Prefix.similarity(word, noun),
        bool(lemma) and first.lemma.lower() == lemma,
        bool(last.lemma) and lemma.endswith(last.lemma.lower()),
    ]
