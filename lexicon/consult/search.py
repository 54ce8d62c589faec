"""Answering a query: by letters, by Meile's abridged form, by pattern, and through filters."""

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.consult.filters import heading_test
from lexicon.consult.haystack import (
    RELATED,
    SETTLED_ROWS,
    WHOLE_WORD,
    Haystack,
    Haystacks,
    Places,
    Qualities,
)
from lexicon.consult.order import Order, Orders
from lexicon.consult.rows import Mask, Rows
from lexicon.heading import PROSE, Heading
from lexicon.query import Condition, InState, InText, Query, Spelt, Words
from lexicon.support.progress import tracked
from lexicon.text import contract_digraphs, fold, words

_ABRIDGED = re.compile(r"([^\W\d_]*) ?(\d{1,3}) ?([^\W\d_]*)")
_NO_LANGUAGE = -1

#: For some plain words, and by language: the ids of the fiches that hold other forms of them.
Related = Mapping[str, Mapping[str, Collection[str]]]
_Graded = tuple[Places, Qualities]


@dataclass(frozen=True)
class Hits:
    """Headings in their order, each with the language in which it was found, if in any.

    With `near`, nothing matched, and these are spelt nearly so. `outside` counts the live fiches
    that have the query's words but not its filters, and `retired` the retired ones that match.
    """

    _index: Rows
    _rows: Places
    _found_in: NDArray[np.int16]
    #: All in which the lexicon has terms.
    languages: list[str]
    #: How many live fiches the lexicon has.
    live: int
    near: bool = False
    outside: int = 0
    retired: int = 0

    def __len__(self) -> int:
        return len(self._rows)

    def __getitem__(self, index: int) -> tuple[Heading, str]:
        place = self._found_in[index]
        lang = "" if place == _NO_LANGUAGE else self.languages[place]
        return self._index.headings[self._rows[index]], lang

    def headings(self) -> list[Heading]:
        return [self._index.headings[row] for row in self._rows.tolist()]

    def ids(self) -> list[str]:
        return [heading.id for heading in self.headings()]

    def position(self, fiche_id: str) -> int | None:
        found = np.flatnonzero(self._rows == self._index.row_of.get(fiche_id, -1))
        return int(found[0]) if len(found) else None


class _Found(NamedTuple):
    """For each row: how well it matches, or 0, and the place of the language that it does in."""

    quality: Qualities
    language: NDArray[np.int16]


class Finder:
    """It holds the retired fiches too, but counts only the live ones."""

    def __init__(self, headings: list[Heading], prose: Callable[[str], Sequence[str]]) -> None:
        """`prose` gives the definitions, contexts and notes of the fiche with an id."""
        self.rows = Rows(headings)
        live = [heading for heading in headings if not heading.retired]
        self.subjects = Counter(name for heading in live for name in heading.subjects)
        self.sources = Counter(name for heading in live for name in heading.each_source())
        #: Those in which any fiche has, or once had, a term.
        self.languages = dict.fromkeys(lang for heading in headings for lang in heading.terms)
        self._orders = Orders(self.rows)
        self._terms: dict[str, Haystacks] = {}
        self._prose = Haystacks(partial(self._prose_of, prose))

    def add(self, heading: Heading) -> None:
        self.rows.add(heading)
        self.languages |= dict.fromkeys(heading.terms)
        if not heading.retired:
            self.subjects.update(heading.subjects)
            self.sources.update(heading.each_source())

    def remove(self, heading: Heading) -> None:
        self.rows.remove(heading)
        if not heading.retired:
            self.subjects.subtract(heading.subjects)
            self.sources.subtract(heading.each_source())

    def preparations(self, columns: Sequence[str]) -> Iterator[Callable[[], object]]:
        """What the first search or sort of each kind would wait for, the likeliest first."""
        for lang in list(self.languages):
            yield partial(self._stacks, lang)
        for column in columns:
            yield partial(self._orders.of, Order(column))
        for lang in list(self.languages):
            yield partial(self._vocabularies, lang)
        # A piece at a time, so that no search waits long for its turn.
        for size in range(0, len(self.rows), SETTLED_ROWS):
            yield partial(self._prose.covering, min(size + SETTLED_ROWS, len(self.rows)))

    def search(self, query: Query, order: Order, related: Related, *, near: bool) -> Hits:
        """With `near`, a query whose words are nowhere gives near spellings instead."""
        languages = [*dict.fromkeys([*self.languages.keys() & {order.column}, *self.languages])]

        @cache
        def exactly(condition: Condition) -> _Found:
            return self._found(condition, languages, related)

        def nearly(condition: Condition) -> _Found:
            if condition in query.conditions():
                if isinstance(condition, Words):
                    find = partial(self._near_spellings, condition)
                    return self._in_terms(condition, languages, find)
                if isinstance(condition, Spelt) and condition.whole:
                    return self._in_terms(condition, languages, partial(self._qualified, condition))
            return exactly(condition)

        found = self._combined(query, exactly)
        hits = self._listed(query, found, order, languages)
        sought = query.unfiltered()
        if sought.parts and sought != query:
            anywhere = self._combined(sought, exactly).quality > 0
            listed = (found.quality > 0) & self._wanted(query)
            hits = replace(hits, outside=int((anywhere & self._live() & ~listed).sum()))
        if near and sought.parts and not (hits or hits.outside or hits.retired):
            best_first = order._replace(best_first=True)
            close = self._listed(query, self._combined(query, nearly), best_first, languages)
            return replace(close, near=bool(close), retired=0)
        return hits

    def may_hold(self, sought: Words) -> list[str]:
        """The languages in which some other form of these words could be found."""
        if sought.lang:
            return [sought.lang]
        beginnings = [fold(word)[:4] for word in words(sought.text) if len(word) > 3]
        return [
            lang
            for lang in (self.languages if beginnings else ())
            if all(any(stack.holds(b) for stack in self._stacks(lang)) for b in beginnings)
        ]

    def _listed(self, query: Query, found: _Found, order: Order, languages: list[str]) -> Hits:
        matching, wanted = found.quality > 0, self._wanted(query)
        rows = self._orders.of(order)
        rows = rows[(matching & wanted)[rows]]
        if order.best_first and query.words:
            rows = rows[np.argsort(-found.quality[rows], kind="stable")]
        says_live = any(InState("retired") in part.any_of for part in query.parts)
        retired = 0 if says_live else int((matching & self.rows.alive() & ~wanted).sum())
        live = int(self._live().sum())
        return Hits(self.rows, rows, found.language[rows], languages, live, retired=retired)

    def _wanted(self, query: Query) -> Mask:
        """The present version of each fiche that is live, or that the query lets be retired."""
        return self.rows.alive() if query.wants_retired else self._live()

    def _live(self) -> Mask:
        return self.rows.alive() & ~self.rows.where("retired", lambda heading: heading.retired)

    def _combined(self, query: Query, answer: Callable[[Condition], _Found]) -> _Found:
        """The first part that is found in a language gives a row its language and its quality."""
        whole = self._flagged(np.ones(len(self.rows), bool))
        for part in query.parts:
            found = self._flagged(np.zeros(len(self.rows), bool))
            for condition in part.any_of:
                alternative = answer(condition)
                better = alternative.quality > found.quality
                found.quality[better] = alternative.quality[better]
                found.language[better] = alternative.language[better]
            if not part.negated:
                first = (whole.quality > 0) & (whole.language == _NO_LANGUAGE)
                first &= found.language != _NO_LANGUAGE
                whole.quality[first] = found.quality[first]
                whole.language[first] = found.language[first]
            whole.quality[(found.quality > 0) == part.negated] = 0
        return whole

    def _found(self, condition: Condition, languages: list[str], related: Related) -> _Found:
        if isinstance(condition, Words):
            return self._found_words(condition, languages, related.get(condition.text, {}))
        if isinstance(condition, Spelt):
            return self._in_terms(condition, languages, partial(self._spelt, condition))
        if isinstance(condition, InText):
            mask = np.zeros(len(self.rows), bool)
            for stack in self._prose.covering(len(self.rows)):
                mask[stack.with_word(condition.pattern)] = True
            return self._flagged(mask)
        return self._flagged(self.rows.where(condition, heading_test(condition)))

    def _found_words(
        self, sought: Words, languages: list[str], related: Mapping[str, Collection[str]]
    ) -> _Found:
        def either_spelling(lang: str) -> Iterator[_Graded]:
            for spelling in (sought.text, contracted):
                yield from self._matches(spelling, related, lang)

        found = self._in_terms(sought, languages, partial(self._matches, sought.text, related))
        contracted = contract_digraphs(sought.text.lower())
        if contracted != sought.text.lower() and not found.quality[self._live()].any():
            found = self._in_terms(sought, languages, either_spelling)
        if sought.text in self.rows.row_of:
            found.quality[self.rows.row_of[sought.text]] = WHOLE_WORD
        return found

    def _in_terms(
        self, sought: Words | Spelt, languages: list[str], find: Callable[[str], Iterator[_Graded]]
    ) -> _Found:
        found = self._flagged(np.zeros(len(self.rows), bool))
        for place, lang in enumerate(languages):
            for rows, qualities in find(lang) if sought.lang in ("", lang) else ():
                better = qualities > found.quality[rows]
                found.quality[rows[better]] = qualities[better]
                found.language[rows[better]] = place
        return found

    def _matches(
        self, text: str, related: Mapping[str, Collection[str]], lang: str
    ) -> Iterator[_Graded]:
        tokens, abridged = _tokens(text), _ABRIDGED.fullmatch(text)
        for stack in self._stacks(lang) if tokens else ():
            yield stack.match(tokens)
            if abridged and (abridged[1] or abridged[3]):
                yield _graded(_abridged_so(stack, *abridged.groups()), WHOLE_WORD)
        row_of = self.rows.row_of
        yield _graded([row_of[key] for key in related.get(lang, ()) if key in row_of], RELATED)

    def _near_spellings(self, sought: Words, lang: str) -> Iterator[_Graded]:
        if tokens := _tokens(sought.text.replace("'", " ")):
            yield from (stack.match_nearly(tokens) for stack in self._stacks(lang))

    def _qualified(self, sought: Spelt, lang: str) -> Iterator[_Graded]:
        """Nearest to the whole term eau is the one that a thesaurus calls eau (substance)."""
        for stack in self._stacks(lang):
            for bracket in (" (", " ["):
                yield _graded(stack.with_line(sought.pattern.pieces[0], bracket), WHOLE_WORD)

    def _spelt(self, sought: Spelt, lang: str) -> Iterator[_Graded]:
        pattern = sought.pattern
        for stack in self._stacks(lang):
            rows = stack.with_line(pattern.pieces[0]) if sought.whole else stack.with_word(pattern)
            yield _graded(rows, WHOLE_WORD)

    def _flagged(self, mask: Mask) -> _Found:
        return _Found(mask.astype(np.int8), np.full(len(mask), _NO_LANGUAGE, np.int16))

    def _stacks(self, lang: str) -> list[Haystack]:
        def terms(rows: range) -> list[Sequence[str]]:
            return [
                heading.terms.get(lang, ())
                for heading in self.rows.headings[rows.start : rows.stop]
            ]

        return self._terms.setdefault(lang, Haystacks(terms, lang)).covering(len(self.rows))

    def _vocabularies(self, lang: str) -> list[list[str]]:
        return [stack.vocabulary for stack in self._stacks(lang)]

    def _prose_of(self, prose: Callable[[str], Sequence[str]], rows: range) -> list[Sequence[str]]:
        has_prose = cache(lambda traits: any(trait.name in PROSE for trait in traits))
        headings = tracked(
            self.rows.headings[rows.start : rows.stop], "Reading the definitions", 2000
        )
        return [prose(heading.id) if has_prose(heading.traits) else () for heading in headings]


def _tokens(text: str) -> list[str]:
    """The folded words of plain text. A bound form such as -nahme keeps any hyphen inside it."""
    folded = fold(text)
    bound = folded.startswith("-") or folded.endswith("-")
    if bound and " " not in folded and folded.strip("-"):
        return [folded.strip("-")]
    return folded.replace("-", " ").split() or folded.split()


def _abridged_so(stack: Haystack, beginning: str, length: str, ending: str) -> list[int]:
    beginning, ending = fold(beginning), fold(ending)
    return [
        row
        for row, term in stack.terms_with(beginning, ending)
        for word in words(term)
        if len(word) == int(length)
        and fold(word).startswith(beginning)
        and fold(word).endswith(ending)
    ]


def _graded(rows: Sequence[int] | Places, quality: int) -> _Graded:
    return np.asarray(rows, np.intp), np.full(len(rows), quality, np.int8)
