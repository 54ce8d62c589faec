"""Answering a query: by letters, by Meile's abridged form, by pattern, and through filters."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache, cached_property, lru_cache, partial, reduce
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.consult.abridged import Abridged
from lexicon.consult.filters import passing
from lexicon.consult.haystack import (
    PROSE_PART,
    RELATED,
    WHOLE_WORD,
    Haystack,
    Qualities,
    terms_part,
)
from lexicon.consult.hits import NO_LANGUAGE, Hits
from lexicon.consult.order import Order, Orders
from lexicon.consult.spellings import spellings_part
from lexicon.index.facets import Facets
from lexicon.index.rows import Rows
from lexicon.query import Condition, InState, InText, Query, Spelt, Words
from lexicon.support.arrays import Mask, Places
from lexicon.text import contract_digraphs, fold, words

#: Each key typed into a filter makes a new one, so only those last used are kept.
_MOST_FILTERS = 64
#: The forms of a word are taken to share so many letters at their beginning.
_SHARED_BEGINNING = 4

#: For some plain words, and by language: the rows that hold other forms of them.
Related = Mapping[str, Mapping[str, Places]]
#: Some rows, and how well each matches.
_Graded = tuple[Places, Qualities]


class _Found(NamedTuple):
    """For each row: how well it matches, or 0, and the place of the language that it does in."""

    quality: Qualities
    language: NDArray[np.int16]


class Finder:
    """Searches the fiches of one moment, from any thread. It finds retired ones too, if asked."""

    def __init__(self, rows: Rows, preferred: Sequence[str]) -> None:
        """A term that matches as well in two languages is found in the first `preferred`."""
        self.rows = rows
        self.facets = Facets(rows)
        self.orders = Orders(rows, self.facets)
        self._preferred = preferred
        self._passing = lru_cache(_MOST_FILTERS)(partial(passing, facets=self.facets))

    @cached_property
    def languages(self) -> list[str]:
        """The languages in which any fiche has a term, the preferred ones first."""
        used = self.facets.counts("language", self.rows.alive)
        return [lang for lang in dict.fromkeys([*self._preferred, *sorted(used)]) if lang in used]

    def __len__(self) -> int:
        """The number of live fiches."""
        return int(np.count_nonzero(self.facets.live))

    def search(self, query: Query, order: Order, related: Related, *, near: bool) -> Hits:
        """The fiches that answer a query, in that order.

        With `near`, a query whose words are nowhere gives near spellings instead.
        """
        languages = sorted(self.languages, key=lambda lang: lang != order.column)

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
            hits = replace(hits, outside=int((anywhere & self.facets.live & ~listed).sum()))
        if near and sought.parts and not (hits or hits.outside or hits.retired):
            best_first = order._replace(best_first=True)
            close = self._listed(query, self._combined(query, nearly), best_first, languages)
            return replace(close, near=bool(close), retired=0)
        return hits

    def read_ahead(self) -> None:
        """Read from the cache what the first search will need."""
        for lang in self.languages:
            if self.rows.has_kept(terms_part(lang)):
                self._stacks(lang)

    def may_hold(self, sought: Words) -> list[str]:
        """The languages in which some other form of these words could be found."""
        if sought.lang:
            return [sought.lang]
        lettered = (word for word in words(sought.text) if len(word) >= _SHARED_BEGINNING)
        beginnings = [fold(word)[:_SHARED_BEGINNING] for word in lettered]

        def holds(lang: str, letters: str) -> bool:
            found = (first + stack.holding(letters) for first, stack in self._stacks(lang))
            return any(self.rows.alive[rows].any() for rows in found)

        languages = self.languages if beginnings else ()
        return [lang for lang in languages if all(holds(lang, text) for text in beginnings)]

    def _listed(self, query: Query, found: _Found, order: Order, languages: list[str]) -> Hits:
        """The hits among what was found, with a count of the retired fiches left out."""
        matching, wanted = found.quality > 0, self._wanted(query)
        rows = self.orders.of(order)
        rows = rows.compress((matching & wanted).take(rows))
        if order.best_first and query.words:
            rows = rows[np.argsort(-found.quality[rows], kind="stable")]
        says_live = any(InState("retired") in part.any_of for part in query.parts)
        retired = 0 if says_live else int(np.count_nonzero(matching & self.rows.alive & ~wanted))
        return Hits(self.facets, rows, found.language[rows], languages, len(self), retired=retired)

    def _wanted(self, query: Query) -> Mask:
        """The present version of each fiche that is live, or that the query lets be retired."""
        return self.rows.alive if query.wants_retired else self.facets.live

    def _combined(self, query: Query, answer: Callable[[Condition], _Found]) -> _Found:
        """The rows that meet every part of a query, given the `answer` to each condition.

        The first part that is found in a language gives a row its language and its quality.
        """
        whole = self._flagged(np.ones(len(self.rows), bool))
        for part in query.parts:
            found = reduce(_better, map(answer, part.any_of))
            if not part.negated:
                unplaced = (whole.quality > 0) & (whole.language == NO_LANGUAGE)
                whole = _chosen(unplaced & (found.language != NO_LANGUAGE), found, whole)
            meets_part = found.quality <= 0 if part.negated else found.quality > 0
            # A product, for the same reason as in `_chosen`.
            whole = whole._replace(quality=whole.quality * meets_part)
        return whole

    def _found(self, condition: Condition, languages: list[str], related: Related) -> _Found:
        if isinstance(condition, Words):
            return self._found_words(condition, languages, related.get(condition.text, {}))
        if isinstance(condition, Spelt):
            return self._in_terms(condition, languages, partial(self._spelt, condition))
        if isinstance(condition, InText):
            mask = np.zeros(len(self.rows), bool)
            for first, stack in self.rows.each(PROSE_PART):
                mask[first + stack.with_word(condition.pattern)] = True
            return self._flagged(mask)
        return self._flagged(self._passing(condition))

    def _found_words(
        self, sought: Words, languages: list[str], related: Mapping[str, Places]
    ) -> _Found:
        """The rows with these words in a term, or as their id.

        Digraphs are only contracted if no live fiche has the words as they were typed.
        """

        def either_spelling(lang: str) -> Iterator[_Graded]:
            for spelling in (sought.text, contracted):
                yield from self._matches(spelling, related, lang)

        found = self._in_terms(sought, languages, partial(self._matches, sought.text, related))
        contracted = contract_digraphs(sought.text.lower())
        if contracted != sought.text.lower() and not found.quality[self.facets.live].any():
            found = self._in_terms(sought, languages, either_spelling)
        row = self.rows.row_of(sought.text)
        if row is not None:
            found.quality[row] = WHOLE_WORD
        return found

    def _in_terms(
        self, sought: Words | Spelt, languages: list[str], find: Callable[[str], Iterator[_Graded]]
    ) -> _Found:
        """Each row's best match, of those that `find` gives for each language sought."""
        found = self._flagged(np.zeros(len(self.rows), bool))
        for place, lang in enumerate(languages):
            if sought.lang not in ("", lang):
                continue
            for rows, qualities in find(lang):
                better = qualities > found.quality[rows]
                rows = rows[better]
                found.quality[rows] = qualities[better]
                found.language[rows] = place
        return found

    def _matches(self, text: str, related: Mapping[str, Places], lang: str) -> Iterator[_Graded]:
        """The rows that match by letters, by the abridged form, or through a related form."""
        tokens = _tokens(text)
        if tokens:
            for first, stack in self._stacks(lang):
                rows, qualities = stack.match(tokens)
                yield first + rows, qualities
            abridged = Abridged.written(text)
            if abridged:
                yield _graded(abridged.rows(self.rows, lang), WHOLE_WORD)
        if lang in related:
            yield _graded(related[lang], RELATED)

    def _near_spellings(self, sought: Words, lang: str) -> Iterator[_Graded]:
        tokens = _tokens(sought.text.replace("'", " "))
        if tokens:
            for first, spellings in self.rows.each(spellings_part(lang)):
                rows, qualities = spellings.match(tokens)
                yield first + rows, qualities

    def _qualified(self, sought: Spelt, lang: str) -> Iterator[_Graded]:
        """The rows with the term and then a qualifier in brackets.

        Nearest to the whole term eau is the one that a thesaurus calls eau (substance).
        """
        for first, stack in self._stacks(lang):
            for bracket in (" (", " ["):
                rows = stack.with_line(sought.pattern.pieces[0], bracket)
                yield _graded(first + rows, WHOLE_WORD)

    def _spelt(self, sought: Spelt, lang: str) -> Iterator[_Graded]:
        pattern = sought.pattern
        for first, stack in self._stacks(lang):
            rows = stack.with_line(pattern.pieces[0]) if sought.whole else stack.with_word(pattern)
            yield _graded(first + rows, WHOLE_WORD)

    def _flagged(self, mask: Mask) -> _Found:
        """The rows of a mask as found: all equally well, and in no language."""
        return _Found(mask.astype(np.int8), np.full(len(mask), NO_LANGUAGE, np.int16))

    def _stacks(self, lang: str) -> list[tuple[int, Haystack]]:
        return self.rows.each(terms_part(lang))


def _better(first: _Found, second: _Found) -> _Found:
    """For each row, the better match. Of two that are equal, the first."""
    return _chosen(second.quality > first.quality, second, first)


def _chosen(where: Mask, found: _Found, otherwise: _Found) -> _Found:
    """What was `found` in the rows of the mask, and `otherwise` in the rest."""
    # Unlike `np.where`, arithmetic has no branch to guess wrong, and is ten times quicker.
    return _Found(
        otherwise.quality + where * (found.quality - otherwise.quality),
        otherwise.language + where * (found.language - otherwise.language),
    )


def _tokens(text: str) -> list[str]:
    """The folded words of plain text. A bound form such as -nahme keeps any hyphen inside it."""
    folded = fold(text)
    bound = folded.startswith("-") or folded.endswith("-")
    if bound and " " not in folded and folded.strip("-"):
        return [folded.strip("-")]
    return folded.replace("-", " ").split() or folded.split()


def _graded(rows: Places, quality: int) -> _Graded:
    return rows, np.full(len(rows), quality, np.int8)
