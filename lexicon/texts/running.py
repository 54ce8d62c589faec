"""Texts as one run of words, each with its place in a sentence."""

from array import array
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import regex
from numpy.typing import NDArray

from lexicon.analysis.many_words import read_words
from lexicon.analysis.markup import Span, plain
from lexicon.analysis.words import WordClass, WordReader
from lexicon.languages.language import Language
from lexicon.limits import WORD

_LETTER = r"[\p{L}\p{M}\p{N}]"
_HYPHENATED = rf"{_LETTER}+(?:[-‐‑]{_LETTER}+)*"
#: A path or a file's name has no words: /usr/share, notes.txt. It is matched to be passed over.
_PATH = (
    r"(?P<path>(?<![^\s\"'(“„«])[~.]{0,2}/[\w.-][\w./-]*|(?<![\w.-])[\w-]{1,60}(?:\.[a-z]{2,5})+\b)"
)
#: An apostrophe parts two words, but for the t of don't, and the s where that makes a plural.
_WORD = regex.compile(rf"{_PATH}|{_HYPHENATED}(?:['’]t(?!{_LETTER}))?")
_WORD_WITH_S = regex.compile(rf"{_PATH}|{_HYPHENATED}(?:['’]s(?!{_LETTER}))?")
_PLAIN_SIGNS = str.maketrans("‐‑’", "--'")
#: A full stop after a short word is taken for that of an abbreviation: Fig., Art., z. B.
_SENTENCE_END = regex.compile(
    r"""(?<= (?: \p{L}{3}\p{Ll} | [\p{Lu}\p{N}]{2} | \s\p{Ll}{3} | [)\]"”»%] ) [.!?]["”»)]? )
        \s+ (?= ["“„«(]?\s?\p{Lu} )""",
    regex.VERBOSE,
)
#: A word is a noun if more than this share of its occurrences show it to be one.
_AS_NOUN = 0.35
#: In place of a word class, where punctuation or the sentence's edge stands beside a word.
EDGE = WordClass.SIGN


class Sentence(NamedTuple):
    """A sentence, heading or cell. `source` names its file, and any page or segment."""

    text: str
    source: str


class Written(NamedTuple):
    """A word as it stands. It `is_joined` if no punctuation parts it from the word before.

    One that `is_cut` shares its ending with a later word: the Ein of Ein- und Ausfuhr.
    """

    text: str
    span: Span
    is_joined: bool
    is_cut: bool


def sentences_of(paragraph: str) -> list[str]:
    """A paragraph's sentences. A full stop that may be an abbreviation's ends none."""
    return _SENTENCE_END.split(paragraph)


def written_words(text: str, reader: WordReader) -> list[Written]:
    """A text's words, without tags and placeholders. The spans are those of the text as it is.

    Where capitals mark the nouns, a word that owes its capital to its place is in lower case.
    """
    words = list(_written(text, reader.language))
    if reader.language.capitalises_nouns:
        for place, word in enumerate(words):
            if not word.is_joined and word.text.istitle():
                following = "".join(w.text for w in words[place + 1 : place + 2] if w.is_joined)
                if not reader.opens_as_noun(word.text, following):
                    words[place] = word._replace(text=word.text.lower())
    return words


def _written(text: str, known: Language) -> Iterator[Written]:
    stripped = plain(text)
    done = 0
    previous = ""
    letters = stripped.text if stripped.text.isascii() else stripped.text.translate(_PLAIN_SIGNS)
    pattern = _WORD_WITH_S if known.has_plurals_with_apostrophe else _WORD
    for match in pattern.finditer(letters):
        start, end = match.span()
        if end - start > WORD or match.lastgroup:
            continue
        gap = letters[done:start].strip()
        is_elision = gap == "'" and previous.lower() in known.elided
        is_joined = bool(previous) and (not gap or is_elision)
        previous = letters[start:end]
        done = end
        if gap and known.capitalises_nouns and letters[start - 1] == "-" and previous.islower():
            # The rest of a compound: Zierpflanzen und -gräser.
            previous = previous.capitalize()
        is_cut = letters.startswith("-", end)
        yield Written(previous, stripped.original(start, end), is_joined, is_cut)


class RunningText:
    """Some sentences as arrays that have a cell for each word.

    `spelling` is a place in `spellings` and in `words`. A sentence that is repeated, as a
    letterhead is, stands once. `times` tells how often it came.
    """

    def __init__(self, sentences: Iterable[Sentence], reader: WordReader) -> None:
        self.reader = reader
        self.sentences: list[Sentence] = []
        self.times: Counter[str] = Counter()
        numbers: dict[str, int] = {}
        spelling, sentence_of, starts, ends, is_joined = (array("i") for _ in range(5))
        for sentence in sentences:
            self.times[sentence.text] += 1
            if self.times[sentence.text] > 1:
                continue
            for word in written_words(sentence.text, reader):
                # With its hyphen, half a word is read as a sign, and so is no candidate.
                spelt = word.text + "-" if word.is_cut else word.text
                spelling.append(numbers.setdefault(spelt, len(numbers)))
                sentence_of.append(len(self.sentences))
                start, end = word.span
                starts.append(start)
                ends.append(end)
                is_joined.append(word.is_joined)
            self.sentences.append(sentence)
        self.spellings = list(numbers)
        self.words = read_words(self.spellings, reader)
        self.spelling = np.asarray(spelling)
        self.sentence_of = np.asarray(sentence_of)
        self.starts, self.ends = np.asarray(starts), np.asarray(ends)
        self.is_joined = np.asarray(is_joined, bool)
        self.classes = self._word_classes()
        for number in self._used_as_nouns():
            noun = self.words[number]
            self.words[number] = noun._replace(word_class=WordClass.NOUN, lemma=noun.singular)
        self.classes = self._word_classes()

    def __len__(self) -> int:
        return len(self.spelling)

    def spread(self, values: Iterable[object]) -> NDArray[Any]:
        """A value for each word of the text, from one for each of the `spellings` or `words`."""
        return np.array(list(values)).take(self.spelling)

    def before(self, values: NDArray[Any], at_edge: object) -> NDArray[Any]:
        """For each word, the value of the one that is joined to its left, or else `at_edge`."""
        return np.where(self.is_joined, np.roll(values, 1), np.asarray(at_edge))

    def after(self, values: NDArray[Any], at_edge: object) -> NDArray[Any]:
        """For each word, the value of the one that is joined to its right, or else `at_edge`."""
        return np.where(np.roll(self.is_joined, -1), np.roll(values, -1), np.asarray(at_edge))

    @cached_property
    def names(self) -> set[str]:
        """The spellings that have a capital within a sentence, and never stand without one."""
        is_within = np.roll(self.sentence_of, 1) == self.sentence_of
        within = (self.spellings[number] for number in np.unique(self.spelling[is_within]))
        pairs = zip(self.spellings, self.words, strict=True)
        in_lower_case = {word.singular for spelling, word in pairs if spelling[0].islower()}
        capitalised = (spelling for spelling in within if spelling.istitle())
        return {
            name for name in capitalised if self.reader.word(name).singular not in in_lower_case
        }

    def spelt(self, first: int, last: int) -> list[str]:
        """The spellings of the words from the `first` to the `last`, both included."""
        return [self.spellings[number] for number in self.spelling[first : last + 1]]

    def stands_free(self, first: int, last: int) -> bool:
        """Whether no noun is joined to those words, which would make them part of a longer term."""
        before = self.is_joined[first] and self.classes[first - 1] == WordClass.NOUN
        is_followed = last + 1 < len(self) and self.is_joined[last + 1]
        return not (before or (is_followed and self.classes[last + 1] == WordClass.NOUN))

    def sentence_at(self, place: int) -> Sentence:
        """The sentence that the word at this place stands in."""
        return self.sentences[int(self.sentence_of[place])]

    def span(self, first: int, last: int) -> Span:
        """Where those words stand in their sentence."""
        return int(self.starts[first]), int(self.ends[last])

    def _word_classes(self) -> NDArray[np.int8]:
        return self.spread(word.word_class for word in self.words).astype(np.int8)

    def _used_as_nouns(self) -> list[int]:
        """The spellings that only look like a verb or a declined adjective: mest, centrale."""
        known = self.reader.language
        if known.capitalises_nouns or not len(self):
            return []
        opens_noun = self.spread(
            known.is_article(word.lemma) or word.word_class is WordClass.LINK for word in self.words
        ).astype(bool)
        shows_noun = (self.classes == WordClass.CONJUGATED) & self.before(opens_noun, False)
        if known.genders:
            is_declined = self.spread(word.singular != word.lemma for word in self.words)
            ends_phrase = self.after(self.classes, EDGE) >= WordClass.CONJUGATED
            shows_noun |= (
                (self.classes == WordClass.ADJECTIVE)
                & is_declined
                & ends_phrase
                & self.before(opens_noun, False)
            )
        shares = np.bincount(self.spelling, shows_noun) / np.bincount(self.spelling)
        numbers: list[int] = np.flatnonzero(shares > _AS_NOUN).tolist()
        return numbers
