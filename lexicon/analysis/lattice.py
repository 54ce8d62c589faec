"""A text, read in every way that could make a term of some of its letters.

A form is a word, a run of a compound's constituents, or a word that stands in two places: the
Einfuhr of Ein- und Ausfuhr, the eingeben of geben Sie ein. Forms overlap, and none is chosen here.
"""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import regex

from lexicon.analysis.guessing import guessed_parts
from lexicon.analysis.inflection import Bases, Inflection, Keys
from lexicon.analysis.markup import Plain, Span, plain
from lexicon.analysis.tokens import Token, tokens_of
from lexicon.analysis.units import Analyser
from lexicon.text import lower_in_place

#: In constituents. No term has more, and a longer word would take long.
_LONGEST_RUN = 6
#: What two words share has so many letters at least: the fuhr of Ein- und Ausfuhr.
_SHORTEST_SHARED = 3
#: So many words away may the partner of a shared head, or of a particle, still stand.
_SHARING_REACH, _PARTICLE_REACH = 8, 40
_SHORTEST_HALF = 3
_MOST_CACHED = 2**17
_BROKEN = regex.compile(r"(?<=\p{Ll})[-‐][ \t]*\r?\n\s*(?=\p{Ll})")
_SENTENCE_END = regex.compile(r"[.!?;]")


class WordForm(NamedTuple):
    """Letters that may be a term's word. `apart` is the rest of it, if that stands elsewhere.

    It is `guessed` if it ends at a seam that the splitter does not see.
    """

    start: int
    end: int
    bases: Bases
    apart: Span | None = None
    guessed: bool = False


class _Word(NamedTuple):
    """A word with any hyphens, and its forms by their keys. Offsets count from its beginning."""

    forms: Sequence[WordForm]
    under: Mapping[str, Sequence[WordForm]]

    @classmethod
    def of(cls, forms: Sequence[WordForm]) -> "_Word":
        under = defaultdict(list)
        for form in forms:
            for key in form.bases.loose | form.bases.verbs:
                under[key].append(form)
        return cls(forms, dict(under))


class Lattice:
    """All offsets are those of the `plain` text. `keys` are those of all its forms."""

    def __init__(self, plain: Plain, tokens: list[Token], words: list[tuple[int, _Word]]) -> None:
        """Each word comes after its offset. Its forms are only moved there when asked for."""
        self.plain, self.tokens, self._words = plain, tokens, words
        self._starts = [token.start for token in tokens]
        self._holders: dict[str, list[tuple[int, _Word]]] = {}
        for placed in words:
            for key in placed[1].under:
                self._holders.setdefault(key, []).append(placed)
        self.keys = self._holders.keys()

    def forms(self) -> Iterator[WordForm]:
        return (_moved(form, offset) for offset, word in self._words for form in word.forms)

    def forms_with(self, keys: Keys) -> set[WordForm]:
        return {
            _moved(form, offset)
            for key in keys
            for offset, word in self._holders.get(key, ())
            for form in word.under[key]
        }

    def place_of(self, offset: int) -> int:
        """That of the token which a character belongs to, or follows."""
        return bisect_right(self._starts, offset) - 1


class LatticeReader:
    """It remembers the words that it has met, and is for one thread at a time."""

    def __init__(self, analyser: Analyser) -> None:
        self.analyser = analyser
        self.inflection = Inflection(analyser.lang)
        self.language = self.inflection.language
        self._ruled = {self.inflection.key(ruling.form) for ruling in analyser.rulings}
        self._word = lru_cache(_MOST_CACHED)(self._read_word)

    def read(self, text: str) -> Lattice:
        stripped = plain(text)
        tokens = tokens_of(stripped.text)
        words = [
            (start, self._word(stripped.text[start:end]))
            for start, end in _hyphenated_words(tokens)
        ]
        if spread := list(self._spread_forms(stripped.text, tokens)):
            words.append((0, _Word.of(spread)))
        return Lattice(stripped, tokens, words)

    # Within a word

    def _read_word(self, text: str) -> _Word:
        tokens = tokens_of(text)
        pieces = [piece for token in tokens for piece in self._constituents(token)]
        whole = {t.end: WordForm(t.start, t.end, self.inflection.bases(t.text)) for t in tokens}
        forms = [form for form in whole.values() if form not in pieces]
        for place, first in enumerate(pieces):
            for last in pieces[place : place + _LONGEST_RUN]:
                token = whole.get(last.end)
                if token and token.start == first.start and last is not first:
                    continue
                tail = token if token and token.start > first.start else last
                beginning = self._joined_key(text[first.start : tail.start])
                forms.append(WordForm(first.start, last.end, tail.bases.after(beginning)))
        forms += (form for piece in pieces for form in self._guessed_parts(text, piece))
        return _Word.of(forms)

    def _constituents(self, token: Token) -> list[WordForm]:
        """The word itself, if it is no compound."""
        bases, start = self.inflection.bases, token.start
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
        word, bases = text[piece.start : piece.end], self.inflection.bases
        if self._ruled.intersection(bases(word).singulars):
            return
        for start, end in guessed_parts(lower_in_place(word), self.inflection):
            yield WordForm(
                piece.start + start, piece.start + end, bases(word[start:end]), None, True
            )

    def _joined_key(self, text: str) -> str:
        letters = "".join(token.text for token in tokens_of(text)) if not text.isalpha() else text
        return self.inflection.key(letters)

    # Across words

    def _spread_forms(self, text: str, tokens: Sequence[Token]) -> Iterator[WordForm]:
        for place, token in enumerate(tokens):
            before = token.before
            if before.suspends and place and _BROKEN.match(text, tokens[place - 1].end):
                yield from self._as_one(tokens[place - 1], token, if_listed=False)
            if before.suspends and place:
                yield from self._sharing_head(tokens, place - 1)
            if before.resumes:
                yield from self._sharing_beginning(tokens, place)
            if self.language.verb_infixes and token.text in self.language.particles:
                yield from self._separated_verbs(tokens, place)
        for first, second in pairwise(tokens):
            if not any(second.before) and min(len(first.text), len(second.text)) >= _SHORTEST_HALF:
                yield from self._as_one(first, second, if_listed=True)

    def _as_one(self, first: Token, second: Token, *, if_listed: bool) -> Iterator[WordForm]:
        """waste water for wastewater, or a word that is broken at the end of a line."""
        text, is_function_word = first.text + second.text, self.language.is_function_word
        if not if_listed:
            gap = second.start - first.end
            for start, end, bases, _, guessed in self._word(text).forms:
                start += first.start + (gap if start >= len(first.text) else 0)
                end += first.start + (gap if end > len(first.text) else 0)
                yield WordForm(start, end, bases, None, guessed)
        elif any(self.inflection.vocabulary.listing(text)) and not (
            is_function_word(first.text) or is_function_word(second.text)
        ):
            yield WordForm(first.start, second.end, self.inflection.bases(text))

    def _sharing_head(self, tokens: Sequence[Token], place: int) -> Iterator[WordForm]:
        """Ein- und Ausfuhr. The splitter leaves such a partner whole, so every cut is tried."""
        own = tokens[place]
        after = range(place + 1, min(place + _SHARING_REACH, len(tokens)))
        partner = next((tokens[n] for n in after if self._is_complete(tokens, n)), None)
        if partner is None:
            return
        for end in {form.end for form in self._word(partner.text).forms}:
            for cut in range(end - _SHORTEST_SHARED + 1):
                shared = self.inflection.bases(partner.text[cut:end])
                apart = partner.start + cut, partner.start + end
                for start in {form.start for form in self._word(own.text).forms}:
                    bases = shared.after(self.inflection.key(own.text[start:]))
                    yield WordForm(own.start + start, own.end, bases, apart)

    def _sharing_beginning(self, tokens: Sequence[Token], place: int) -> Iterator[WordForm]:
        """Kontoname und -nummer."""
        own = tokens[place]
        before = range(place - 1, max(place - _SHARING_REACH, -1), -1)
        partner = next((tokens[n] for n in before if self._is_complete(tokens, n)), None)
        if partner is None:
            return
        openings = [form for form in self._word(own.text).forms if not form.start]
        for start in {form.start for form in self._word(partner.text).forms}:
            for cut in range(start + _SHORTEST_SHARED, len(partner.text) + 1):
                shared = self.inflection.key(partner.text[start:cut])
                apart = partner.start + start, partner.start + cut
                for form in openings:
                    yield WordForm(own.start, own.start + form.end, form.bases.after(shared), apart)

    def _is_complete(self, tokens: Sequence[Token], place: int) -> bool:
        """Whether a word in a list has both its ends, and so may lend one."""
        token = tokens[place]
        following = tokens[place + 1].before if place + 1 < len(tokens) else None
        is_cut = token.before.resumes or bool(following and following.suspends)
        word = token.text.lower()
        is_minor = self.language.is_function_word(word) or word in self.language.conjunctions
        return not (is_cut or is_minor) and len(word) <= _SHARING_REACH**2

    def _separated_verbs(self, tokens: Sequence[Token], place: int) -> Iterator[WordForm]:
        particle = tokens[place]
        if particle.before.joins:
            return
        for verb in self._verbs_of(tokens, place):
            verbs = self.inflection.bases(verb.text).after(self.inflection.key(particle.text)).verbs
            yield WordForm(verb.start, verb.end, Bases(verbs=verbs), (particle.start, particle.end))

    def _verbs_of(self, tokens: Sequence[Token], place: int) -> Iterator[Token]:
        """Those that a particle may belong to."""
        known, following = self.language, tokens[place + 1 : place + 3]
        if following and not following[0].before.marks:
            word = following[0].text.lower()
            if word in known.before_verbs and len(following) > 1:
                # op te slaan, op kunt slaan
                yield following[1]
            if word in known.determiners or not known.is_function_word(word):
                # It is a preposition or an article, and opens a phrase.
                return
        found = False
        for token in reversed(tokens[max(place - _PARTICLE_REACH, 0) : place]):
            marks, is_capital = token.before.marks, token.text.istitle()
            opens = token is tokens[0] or (is_capital and bool(_SENTENCE_END.search(marks)))
            is_noun = known.capitalises_nouns and is_capital and not (opens or marks)
            if not is_noun and (verbs := self.inflection.bases(token.text).verbs):
                yield token
                whole = (tokens[place].text + verb for verb in verbs)
                found = found or any(map(self.inflection.is_infinitive, whole))
            if opens or (found and (marks or token.text in known.conjunctions)):
                return


def _moved(form: WordForm, offset: int) -> WordForm:
    return WordForm(form.start + offset, form.end + offset, *form[2:]) if offset else form


def _hyphenated_words(tokens: Sequence[Token]) -> Iterator[Span]:
    start = end = 0
    for token in tokens:
        if not (end and token.before.joins):
            if end:
                yield start, end
            start = token.start
        end = token.end
    if end:
        yield start, end
