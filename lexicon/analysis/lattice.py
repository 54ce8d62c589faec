"""A text, read in every way that could make a term of some of its letters.

A form is a word, a run of a compound's constituents, or a word that stands in two places: the
Einfuhr of Ein- und Ausfuhr, the eingeben of geben Sie ein. Forms overlap, and none is chosen here.
"""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

from lexicon.analysis.guessing import guessed_parts
from lexicon.analysis.inflection import Inflection, Keys
from lexicon.analysis.markup import Plain, Span, plain
from lexicon.analysis.spread import SpreadWords
from lexicon.analysis.tokens import Token, tokens_of
from lexicon.analysis.units import Analyser
from lexicon.analysis.word_form import WordForm
from lexicon.analysis.words import WordReader
from lexicon.text import lower_in_place

#: The most constituents in a form. No term has more, and a longer word would take long.
_LONGEST_RUN = 6
_MOST_CACHED = 2**17


class _HyphenatedWord(NamedTuple):
    """A word with any hyphens, and its forms by their keys. Offsets count from its beginning."""

    forms: Sequence[WordForm]
    under: Mapping[str, Sequence[WordForm]]

    @classmethod
    def of(cls, forms: Sequence[WordForm]) -> "_HyphenatedWord":
        under = defaultdict(list)
        for form in forms:
            for key in form.bases.loose | form.bases.verbs:
                under[key].append(form)
        return cls(forms, dict(under))


class Lattice:
    """The overlapping forms of one text.

    All offsets are those of the `plain` text. `keys` are those of all its forms.
    """

    def __init__(
        self, plain: Plain, tokens: list[Token], words: list[tuple[int, _HyphenatedWord]]
    ) -> None:
        """Each word comes after its offset. Its forms are only moved there when asked for."""
        self.plain = plain
        self.tokens = tokens
        self._words = words
        self._starts = [token.start for token in tokens]
        self._holders: dict[str, list[tuple[int, _HyphenatedWord]]] = {}
        for placed in words:
            _, word = placed
            for key in word.under:
                self._holders.setdefault(key, []).append(placed)
        self.keys = self._holders.keys()

    def forms(self) -> Iterator[WordForm]:
        """Every form, at its place in the text."""
        return (form.moved(offset) for offset, word in self._words for form in word.forms)

    def forms_with(self, keys: Keys) -> set[WordForm]:
        """The forms that have one of these keys, at their places in the text."""
        return {
            form.moved(offset)
            for key in keys
            for offset, word in self._holders.get(key, ())
            for form in word.under[key]
        }

    def place_of(self, offset: int) -> int:
        """The place of the token which a character belongs to, or follows."""
        return bisect_right(self._starts, offset) - 1


class LatticeReader:
    """Reads texts as lattices. It remembers the words that it has met, and is for one thread."""

    def __init__(self, analyser: Analyser) -> None:
        self.analyser = analyser
        self.inflection = Inflection(analyser.lang)
        self.language = self.inflection.language
        self._ruled = {self.inflection.key(ruling.form) for ruling in analyser.rulings}
        self._word = lru_cache(_MOST_CACHED)(self._read_word)

    @cached_property
    def word_reader(self) -> WordReader:
        """For the one likeliest reading of a word, where a lattice has every possible one."""
        return WordReader(self.analyser.lang)

    def read(self, text: str) -> Lattice:
        """The lattice of a text, whose markup is taken out first."""
        stripped = plain(text)
        tokens = tokens_of(stripped.text)
        words = [
            (start, self._word(stripped.text[start:end]))
            for start, end in _hyphenated_words(tokens)
        ]
        spread = SpreadWords(stripped.text, tokens, self.inflection, self._forms_of)
        forms = list(spread.forms())
        if forms:
            words.append((0, _HyphenatedWord.of(forms)))
        return Lattice(stripped, tokens, words)

    def _forms_of(self, word: str) -> Sequence[WordForm]:
        return self._word(word).forms

    def _read_word(self, text: str) -> _HyphenatedWord:
        tokens = tokens_of(text)
        pieces = [piece for token in tokens for piece in self._constituents(token)]
        whole = {
            token.end: WordForm(token.start, token.end, self.inflection.bases(token.text))
            for token in tokens
        }
        forms = list(whole.values())
        for place, first in enumerate(pieces):
            for last in pieces[place : place + _LONGEST_RUN]:
                token = whole.get(last.end)
                if token and token.start == first.start:
                    continue
                # A run that ends in a whole word is inflected as that is.
                tail = token if token and token.start > first.start else last
                beginning = self._joined_key(text[first.start : tail.start])
                forms.append(WordForm(first.start, last.end, tail.bases.after(beginning)))
        forms += (form for piece in pieces for form in self._guessed_parts(text, piece))
        return _HyphenatedWord.of(forms)

    def _constituents(self, token: Token) -> list[WordForm]:
        """The forms of a word's constituents, or of the word itself if it is no compound."""
        bases = self.inflection.bases
        start = token.start
        units = self.analyser.word(lower_in_place(token.text)) if self.language.compounding else ()
        parts = [unit for unit in units if unit.kind == "part"]
        if not parts:
            return [WordForm(start, token.end, bases(token.text))]
        forms = []
        for part in parts:
            of_part = bases(token.text[part.start : part.end])
            if part is not parts[-1]:
                # Only the splitter knows its linking element: Arbeits-, Schul-.
                of_part = of_part.along_with(bases(part.label))
            forms.append(WordForm(start + part.start, start + part.end, of_part))
        return forms

    def _guessed_parts(self, text: str, piece: WordForm) -> Iterator[WordForm]:
        """The parts that the splitter passes over. None is guessed in a word with a ruling."""
        word = text[piece.start : piece.end]
        bases = self.inflection.bases
        if self._ruled.intersection(bases(word).singulars):
            return
        for start, end in guessed_parts(lower_in_place(word), self.inflection):
            yield WordForm(start, end, bases(word[start:end]), guessed=True).moved(piece.start)

    def _joined_key(self, text: str) -> str:
        letters = text if text.isalpha() else "".join(token.text for token in tokens_of(text))
        return self.inflection.key(letters)


def _hyphenated_words(tokens: Sequence[Token]) -> Iterator[Span]:
    """The spans of the words, where tokens that a hyphen joins count as one."""
    start = end = 0
    for token in tokens:
        if not (end and token.before.joins):
            if end:
                yield start, end
            start = token.start
        end = token.end
    if end:
        yield start, end
