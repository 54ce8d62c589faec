"""What speaks for a candidate's being a term, and against it, as numbers that `weights/` weigh.

No sign depends on which word it is, but only on how the word behaves. Keyness is how much more
often the text has a word than the language at large does, in powers of ten.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from math import log10
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lexicon.analysis.words import TextWord, WordClass
from lexicon.general.frequency import zipf
from lexicon.general.stems import stemmer
from lexicon.texts.running import EDGE, RunningText
from lexicon.texts.terms.phrases import LONGEST, FoundPhrases

SignValues = NDArray[np.float64]

#: On the Zipf scale. Below this the list knows only some words, so all count as equally rare.
_RAREST = 1.5
#: A word with hyphens is taken to be so much rarer than its rarest piece.
_RARER_WITH_HYPHEN = 1.5
#: Words whose stems begin with the same letters are one family: corrupt, corruption.
_FAMILY_LETTERS = 7
#: A sentence with such a share of function words is prose, and no table or formula.
_PROSE = 0.3
#: Anything shorter is a symbol.
_SHORTEST_WORD = 3
#: What the commonest preposition counts, where any other counts 1.
_USUAL_LINK = 0.5
#: An acronym that comes less often is mostly a name or a reference.
_ACRONYM_IN_USE = 8
#: A short text is taken for the beginning of one of so many words, or all of it would be key.
_SHORTEST_TEXT = 10_000

# The usual shares, towards which those of a rare word or phrase are drawn.
_USUALLY_BEFORE_PUNCTUATION = 0.2
_USUALLY_BEFORE_PREPOSITION = 0.2
_USUALLY_CLOSING = 0.6
_USUALLY_AS_VERB = 0.1
#: So many occurrences of each word are imagined with the usual share.
_IMAGINED = 2


def signs_of(text: RunningText, phrases: FoundPhrases) -> Iterator[tuple[str, SignValues]]:
    """Each sign's name, and its value for each candidate."""
    words = _WordValues(text)
    over = _ByCandidate(text, phrases)
    first, last = phrases.first, phrases.last
    classes = text.classes
    # These are 1 or 0, and switch off a sign that only the other kind of candidate has.
    is_phrase = over.mean(last > first)
    is_word = 1 - is_phrase
    yield "phrase", is_phrase
    yield "preposition inside", over.mean(over.total(words.preposition()))
    is_article = (classes == WordClass.DETERMINER) | (classes == WordClass.FUNCTION)
    yield "article inside", over.mean(over.total(is_article))

    yield "least keyness", over.least(words.keyness())
    yield "keyness of the family", over.average(words.family_keyness())
    yield "keyness of a constituent", is_word * over.most(words.constituent_keyness())

    before, after = text.before(classes, EDGE), text.after(classes, EDGE)
    is_free = (before[first] >= WordClass.PARTICIPLE) & (after[last] >= WordClass.PARTICIPLE)
    opens_noun = words.after_determiner | (before == EDGE)
    opens_noun |= (before == WordClass.LINK) & ~words.after_subject
    is_noun_phrase = is_free & opens_noun[first] & ~words.before_determiner[last]
    yield "stands free", (over.count(is_free) > 0).astype(float)
    yield "times as a noun phrase", np.log1p(over.count(is_noun_phrase))
    yield "before punctuation", over.share(after[last] == EDGE, _USUALLY_BEFORE_PUNCTUATION)
    before_preposition = after[last] == WordClass.LINK
    yield "before a preposition", over.share(before_preposition, _USUALLY_BEFORE_PREPOSITION)
    yield "variety of neighbours", is_phrase * over.variety(words.singular)
    closes = words.share(after >= WordClass.VAGUE, _USUALLY_CLOSING)
    yield "first word closes phrases", is_phrase * over.mean(closes[first])

    as_verb = words.share(words.after_subject | words.before_determiner, _USUALLY_AS_VERB)
    yield "last word used as a verb", over.mean(as_verb[last])
    yield "any word used as a verb", is_phrase * over.most(as_verb)
    yield "form of a verb", over.most(classes >= WordClass.PARTICIPLE)

    yield "name", over.most(words.is_name())
    yield "unlisted", over.most(words.is_unlisted())
    yield "symbol", over.most(text.spread(map(_is_symbol, text.spellings)))
    yield "acronym in a phrase", is_phrase * over.most(words.is_acronym)
    yield "in prose", is_word * over.mean(words.prose()[first])


def _is_symbol(spelling: str) -> bool:
    return len(spelling) < _SHORTEST_WORD or any(map(str.isdigit, spelling))


class _WordValues:
    """Values for each word of the text. What is learnt of a word holds for its plural too."""

    def __init__(self, text: RunningText) -> None:
        self._text = text
        self._reader = text.reader
        known = text.reader.language
        self._counts: list[int] = np.bincount(text.spelling).tolist()
        self._size = max(len(text), _SHORTEST_TEXT)
        numbers: dict[str, int] = {}
        #: For each word, a number that stands for its singular.
        self.singular = text.spread(
            numbers.setdefault(word.singular, len(numbers)) for word in text.words
        )
        is_determiner = text.spread(word.lemma in known.determiners for word in text.words)
        subjects = {*known.before_verbs, known.infinitive_sign}
        is_subject = text.spread(word.lemma in subjects for word in text.words)
        self.after_determiner = text.before(is_determiner, False)
        self.before_determiner = text.after(is_determiner, False)
        self.after_subject = text.before(is_subject, False)
        self.is_acronym = self._always(text.spread(map(str.isupper, text.spellings)))

    def share(self, holds: NDArray[Any], usual: float) -> SignValues:
        """The share of each word's occurrences for which it holds, drawn towards the `usual`."""
        times = np.bincount(self.singular)
        shares = (np.bincount(self.singular, holds) + _IMAGINED * usual) / (times + _IMAGINED)
        return np.asarray(shares[self.singular])

    def keyness(self) -> SignValues:
        here = np.log10(np.bincount(self.singular)[self.singular] / self._size) + zipf(1)
        text = self._text
        return np.asarray(here - text.spread(map(self._general_zipf, text.spellings, text.words)))

    def family_keyness(self) -> SignValues:
        """The keyness of all the words of its family, counted together."""
        stem = stemmer(self._reader.lang)
        times: Counter[str] = Counter()
        members: defaultdict[str, set[str]] = defaultdict(set)
        families = {}
        for spelling, count in zip(self._text.spellings, self._counts, strict=True):
            families[spelling] = family = stem(spelling.lower())[:_FAMILY_LETTERS]
            times[family] += count
            members[family].add(spelling.lower())
        keyness = {
            family: self._zipf_here(times[family]) - log10(sum(10 ** self._zipf(w) for w in forms))
            for family, forms in members.items()
        }
        return self._text.spread(keyness[families[spelling]] for spelling in self._text.spellings)

    def constituent_keyness(self) -> SignValues:
        """The keyness of its most key constituent, counted alone and in all compounds."""
        times: Counter[str] = Counter()
        for word, count in zip(self._text.words, self._counts, strict=True):
            times.update(dict.fromkeys((word.lemma, *word.parts), count))
        keyness = {part: self._zipf_here(count) - self._zipf(part) for part, count in times.items()}
        constituents = (word.parts or [word.lemma] for word in self._text.words)
        return self._text.spread(max(keyness[part] for part in parts) for parts in constituents)

    def preposition(self) -> SignValues:
        """What each word counts as a preposition.

        Where the head comes first, the commonest one does what a compound does elsewhere.
        """
        known = self._reader.language
        usual = known.weak_words if known.head_first else frozenset()
        weight = self._text.spread(
            _USUAL_LINK if word.lemma in usual else 1.0 for word in self._text.words
        )
        return np.where(self._text.classes == WordClass.LINK, weight, 0)

    def is_name(self) -> NDArray[np.bool_]:
        """Whether it is a name. Where all nouns have capitals, it must also be unlisted."""
        names = {self._reader.word(name).singular for name in self._text.names}
        is_name = self._text.spread(word.singular in names for word in self._text.words)
        return is_name & self.is_unlisted() if self._reader.language.capitalises_nouns else is_name

    def is_unlisted(self) -> NDArray[np.bool_]:
        """Whether it is neither listed, nor made of listed words, nor an acronym in use."""
        entry = self._reader.inflection.entry
        listed = self._text.spread(
            bool(word.parts or entry(word.singular).lemma) for word in self._text.words
        )
        is_used = np.bincount(self.singular)[self.singular] >= _ACRONYM_IN_USE
        return np.asarray(np.where(self.is_acronym, ~is_used, ~listed))

    def prose(self) -> SignValues:
        """How nearly its sentence is prose, up to 1."""
        text = self._text
        is_function_word = (text.classes >= WordClass.LINK) & (text.classes != WordClass.SIGN)
        function_words = np.bincount(text.sentence_of, is_function_word) + _PROSE
        share = function_words / (np.bincount(text.sentence_of) + 1)
        return np.asarray(np.minimum(share / _PROSE, 1)[text.sentence_of])

    def _always(self, holds: NDArray[np.bool_]) -> NDArray[np.bool_]:
        """For each word, whether it holds for all of that word's occurrences."""
        return np.asarray(np.bincount(self.singular, ~holds)[self.singular] == 0)

    def _zipf_here(self, times: int) -> float:
        return zipf(times / self._size)

    def _zipf(self, word: str) -> float:
        if "-" in word:
            return max(min(map(self._zipf, word.split("-"))) - _RARER_WITH_HYPHEN, _RAREST)
        return max(self._reader.zipf(word), _RAREST)

    def _general_zipf(self, spelling: str, word: TextWord) -> float:
        return max(self._zipf(spelling), self._zipf(word.singular))


class _ByCandidate:
    """From values for the words or for the occurrences, to one value for each candidate."""

    def __init__(self, text: RunningText, phrases: FoundPhrases) -> None:
        self._text = text
        self._phrases = phrases
        self._times = np.bincount(phrases.candidate)
        self._has_content = text.classes <= WordClass.VAGUE

    def count(self, values: NDArray[Any]) -> SignValues:
        """The sum over each candidate's occurrences."""
        return np.bincount(self._phrases.candidate, values).astype(float)

    def mean(self, values: NDArray[Any]) -> SignValues:
        """The mean over each candidate's occurrences."""
        return self.count(values) / self._times

    def share(self, holds: NDArray[Any], usual: float) -> SignValues:
        """The share of its occurrences for which it holds, with one imagined at the `usual`."""
        return (self.count(holds) + usual) / (self._times + 1)

    def total(self, values: NDArray[Any]) -> SignValues:
        """For each occurrence, the sum over its words."""
        running = np.concatenate([[0], np.cumsum(values, dtype=float)])
        return np.asarray(running[self._phrases.last + 1] - running[self._phrases.first])

    def average(self, values: NDArray[Any]) -> SignValues:
        """The average of an occurrence's content words, as a mean over the occurrences."""
        content = self._has_content
        return self.mean(self.total(np.where(content, values, 0)) / self.total(content))

    def most(self, values: NDArray[Any]) -> SignValues:
        """The highest of an occurrence's content words, as a mean over the occurrences."""
        _, first, last = self._phrases
        of_content = np.where(self._has_content, values, -np.inf)
        found = of_content[first]
        for step in range(1, LONGEST):
            found = np.maximum(found, of_content[np.minimum(first + step, last)])
        return self.mean(found)

    def least(self, values: NDArray[Any]) -> SignValues:
        return -self.most(-values)

    def variety(self, words: NDArray[np.intp]) -> SignValues:
        """The logarithm of the number of its different neighbours, on the side that has fewer.

        A piece of a longer term always has the same one. Each punctuation mark counts as new.
        """
        candidate, first, last = self._phrases
        places = len(words) + np.arange(len(words))
        sides = self._text.before(words, places)[first], self._text.after(words, places)[last]
        size = 2 * len(words)
        kinds = [np.bincount(np.unique(candidate * size + side) // size) for side in sides]
        return np.log(np.minimum(*kinds))
