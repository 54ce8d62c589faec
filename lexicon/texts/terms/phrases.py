"""Every word and phrase of a text that has the shape of a term, with its inflected forms gathered.

A phrase begins and ends with a content word. Between two of them there may be a preposition,
perhaps with an article. Nothing is judged here but the shape.
"""

from array import array
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from lexicon.analysis.dictionary_form import may_be_noun
from lexicon.analysis.words import TextWord, WordClass
from lexicon.support.arrays import Places
from lexicon.support.progress import tracked
from lexicon.texts.running import RunningText

_MOST_CONTENT_WORDS = 4
_MOST_LINKS = 2
#: The longest phrase, in words of any kind.
LONGEST = 7


class FoundPhrases(NamedTuple):
    """The phrases of a text, as arrays that have a cell for each occurrence.

    `candidate` numbers what it is an occurrence of. `first` and `last` are the places of its words.
    """

    candidate: Places
    first: Places
    last: Places


def find_phrases(text: RunningText) -> FoundPhrases:
    """Every occurrence of every word or phrase that has the shape of a term."""
    shapes = _Shapes(text)
    numbers: dict[tuple[str, ...], int] = {}
    candidates, firsts, lasts = array("i"), array("i"), array("i")
    for first in tracked(range(len(text)), "Gathering the phrases", every=20_000):
        for last, key in shapes.beginning_at(first):
            candidates.append(numbers.setdefault(key, len(numbers)))
            firsts.append(first)
            lasts.append(last)
    return FoundPhrases(*(np.asarray(column, np.intp) for column in (candidates, firsts, lasts)))


class _Shapes:
    """Finds the phrases that begin at each word of a text."""

    def __init__(self, text: RunningText) -> None:
        self._language = text.reader.language
        self._words = [text.words[number] for number in text.spelling.tolist()]
        self._is_joined: list[bool] = text.is_joined.tolist()
        self._last_classes = {WordClass.NOUN}
        if not self._language.capitalises_nouns:
            self._last_classes.add(WordClass.INFINITIVE)

    def beginning_at(self, first: int) -> Iterator[tuple[int, tuple[str, ...]]]:
        """The place of each phrase's last word, and what its inflected forms share."""
        known = self._language
        opening = self._words[first]
        if opening.word_class > WordClass.CONJUGATED:
            return
        after_determiner = (
            self._is_joined[first] and self._words[first - 1].lemma in known.determiners
        )
        is_noun = may_be_noun(opening, known, after_determiner=after_determiner)
        if known.generic_words.isdisjoint((opening.singular, opening.lemma)):
            yield first, (opening.singular if is_noun else opening.headword,)
        if not self._may_be_in_phrase(opening):
            return
        key = [opening.lemma]
        content_words = 1
        links = 0
        for last in range(first + 1, min(first + LONGEST, len(self._words))):
            word = self._words[last]
            previous = self._words[last - 1].word_class
            if not self._is_joined[last]:
                return
            if self._may_be_in_phrase(word) and self._may_follow(previous):
                content_words += 1
                key.append(word.lemma)
            elif (
                previous.has_content
                and word.word_class is WordClass.LINK
                and self._may_end(last - 1)
            ):
                links += 1
                key.append(known.bare_preposition(word.lemma))
            elif not (previous is WordClass.LINK and known.is_article(word.lemma)):
                return
            if content_words > _MOST_CONTENT_WORDS or links > _MOST_LINKS:
                return
            if word.word_class.has_content and self._may_end(last):
                yield last, tuple(key)

    def _may_be_in_phrase(self, word: TextWord) -> bool:
        """Whether it may be one of a phrase's content words.

        Where nouns have capitals, any other word must have an adjective's ending.
        """
        if self._language.capitalises_nouns and word.word_class is not WordClass.NOUN:
            return word.word_class <= WordClass.PARTICIPLE and word.singular != word.lemma
        return word.word_class < WordClass.CONJUGATED

    def _may_follow(self, previous: WordClass) -> bool:
        """Whether a content word may come next.

        Where nouns have capitals and form compounds, a noun ends its group of words.
        """
        return not (self._language.capitalises_nouns and previous is WordClass.NOUN)

    def _may_end(self, place: int) -> bool:
        """Whether a group of words may end there. Where the noun comes last, only at a noun."""
        return self._language.head_first or self._words[place].word_class in self._last_classes
