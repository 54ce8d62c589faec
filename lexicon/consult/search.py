"""Search as you type: by letters, by Meile's abridged form, and through filters."""

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from lexicon import limits
from lexicon.consult.haystack import RELATED, WHOLE_WORD, Haystack, Places
from lexicon.consult.rows import Mask, Rows
from lexicon.heading import Heading
from lexicon.text import contract_digraphs, fold, nfc, sort_key, sort_keys, words

_ABRIDGED = re.compile(r"([^\W\d_]*) ?(\d{1,3}) ?([^\W\d_]*)")
#: New rows are searched apart, until there are enough to make rebuilding the rest worth it.
_RECENT_ROWS = 1000


@dataclass(frozen=True)
class Query:
    """`lang` is the language searched, or empty for all. `order` is the one that sorts."""

    text: str = ""
    lang: str = ""
    order: str = ""
    subject: str = ""
    missing: str = ""
    conflicted: bool = False
    retired: bool = False


@dataclass(frozen=True)
class Hits:
    """Headings, best first, each with the language in which it was found."""

    _index: Rows
    _rows: Places
    _found_in: NDArray[np.int16]
    _languages: list[str]

    def __len__(self) -> int:
        return len(self._rows)

    def __getitem__(self, index: int) -> tuple[Heading, str]:
        return self._index.headings[self._rows[index]], self._languages[self._found_in[index]]

    def ids(self) -> Iterator[str]:
        return (self._index.headings[row].id for row in self._rows.tolist())

    def position(self, fiche_id: str) -> int | None:
        found = np.flatnonzero(self._rows == self._index.row_of.get(fiche_id, -1))
        return int(found[0]) if len(found) else None


class Finder:
    def __init__(self, headings: list[Heading]) -> None:
        self.rows = Rows(headings)
        self.languages = Counter(lang for heading in headings for lang in heading.terms)
        self.subjects = Counter(subject for heading in headings for subject in heading.subjects)
        self.sources = Counter(heading.source for heading in headings)
        self._haystacks: dict[str, tuple[int, Haystack]] = {}
        self._recent: dict[str, tuple[int, Haystack]] = {}
        self._orders: dict[str, tuple[list[str], Places]] = {}

    def add(self, heading: Heading) -> None:
        self.rows.add(heading)
        self.languages.update(iter(heading.terms))
        self.subjects.update(heading.subjects)
        self.sources[heading.source] += 1

    def remove(self, heading: Heading) -> None:
        self.rows.remove(heading)
        self.languages.subtract(iter(heading.terms))
        self.subjects.subtract(heading.subjects)
        self.sources[heading.source] -= 1

    def prepare(self) -> None:
        for lang in self.languages:
            self._blocks(lang)

    def search(self, query: Query, related: Mapping[str, Collection[str]] | None = None) -> Hits:
        """`related` gives, by language, the ids of fiches that share the query's lexical units."""
        limits.require_within(query.text, limits.QUERY, "The query")
        order = query.order or query.lang
        languages = [query.lang] if query.lang else list(dict.fromkeys([order, *self.languages]))
        rows = self._order(order)
        wanted = self._filter(query)
        found_in = np.zeros(len(self.rows), np.int16)
        if not (text := nfc(query.text).strip()):
            return Hits(self.rows, rows[wanted[rows]], found_in, languages)
        quality = np.zeros(len(self.rows), np.int8)
        for spelling in dict.fromkeys([text, contract_digraphs(text.lower())]):
            for place, lang in enumerate(languages):
                for its_rows, its in self._matches(spelling, lang, (related or {}).get(lang, ())):
                    better = its > quality[its_rows]
                    quality[its_rows[better]] = its[better]
                    found_in[its_rows[better]] = place
            if quality.any():
                break
        if text in self.rows.row_of:
            quality[self.rows.row_of[text]] = WHOLE_WORD
        rows = rows[(wanted & (quality > 0))[rows]]
        rows = rows[np.argsort(-quality[rows], kind="stable")]
        return Hits(self.rows, rows, found_in[rows], languages)

    def may_hold(self, query: Query) -> list[str]:
        """The languages in which some other form of the query's words could be found."""
        if query.lang:
            return [query.lang]
        beginnings = [fold(word)[:4] for word in words(query.text) if len(word) > 3]
        return [
            lang
            for lang in (self.languages if beginnings else ())
            if all(any(block.holds(b) for block in self._blocks(lang)) for b in beginnings)
        ]

    def _matches(
        self, text: str, lang: str, related: Collection[str]
    ) -> Iterator[tuple[Places, NDArray[np.int8]]]:
        def graded(rows: list[int], quality: int) -> tuple[Places, NDArray[np.int8]]:
            return np.array(rows, np.intp), np.full(len(rows), quality, np.int8)

        folded = fold(text)
        tokens = folded.replace("-", " ").split() or folded.split()
        if folded.startswith("-") or (folded.endswith("-") and " " not in folded):
            tokens = [folded.strip("-")] if folded.strip("-") and " " not in folded else tokens
        abridged = _ABRIDGED.fullmatch(text)
        for block in self._blocks(lang) if tokens else ():
            yield block.match(tokens)
            if abridged and (abridged[1] or abridged[3]):
                beginning, length, ending = fold(abridged[1]), int(abridged[2]), fold(abridged[3])
                found = [
                    row
                    for row, term in block.terms_with(beginning, ending)
                    for word in words(term)
                    if len(word) == length
                    and fold(word).startswith(beginning)
                    and fold(word).endswith(ending)
                ]
                yield graded(found, WHOLE_WORD)
        yield graded([self.rows.row_of[i] for i in related if i in self.rows.row_of], RELATED)

    def _filter(self, query: Query) -> Mask:
        wanted = self.rows.alive()
        if subject := fold(query.subject):
            names = frozenset(name for name in self.subjects if fold(name) == subject)
            wanted &= self.rows.where(names, lambda heading: not names.isdisjoint(heading.subjects))
        if query.missing:
            wanted &= ~self.rows.having(query.missing)
        if query.conflicted:
            wanted &= self.rows.where("conflicted", lambda heading: heading.conflicted)
        return wanted

    def _blocks(self, lang: str) -> list[Haystack]:
        headings, size = self.rows.headings, len(self.rows)
        if lang not in self._haystacks or size - self._haystacks[lang][0] > _RECENT_ROWS:
            self._haystacks[lang] = size, Haystack(headings, 0, lang)
        covered, main = self._haystacks[lang]
        if covered == size:
            return [main]
        if lang not in self._recent or self._recent[lang][0] != size:
            self._recent[lang] = size, Haystack(headings[covered:], covered, lang)
        return [main, self._recent[lang][1]]

    def _order(self, lang: str) -> Places:
        """All rows in the dictionary order of one language."""
        keys, rows = self._orders.get(lang, ([], np.zeros(0, np.intp)))
        if len(self.rows) - len(keys) > min(len(keys), _RECENT_ROWS):
            keys = sort_keys([heading.title(lang) for heading in self.rows.headings])
            order = sorted(range(len(keys)), key=keys.__getitem__)
            keys, rows = [keys[row] for row in order], np.array(order, np.intp)
        for row in range(len(keys), len(self.rows)):
            key = sort_key(self.rows.headings[row].title(lang))
            place = bisect_right(keys, key)
            keys.insert(place, key)
            rows = np.insert(rows, place, row)
        self._orders[lang] = keys, rows
        return rows
