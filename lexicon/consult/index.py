"""The keyword index of one language: each fiche under each of its lexical units."""

from array import array
from collections import defaultdict
from collections.abc import Iterable
from functools import partial
from math import log

import numpy as np
from numpy.typing import NDArray

from lexicon.consult.rows import Rows
from lexicon.consult.units import LONGEST_LOCUTION, Analyser
from lexicon.heading import Heading
from lexicon.languages import language, language_name
from lexicon.ruling import Ruling
from lexicon.support.collector import paused_collector
from lexicon.support.progress import tracked
from lexicon.text import fold, sort_key, words

Postings = NDArray[np.intp]


class UnitIndex:
    def __init__(self, headings: list[Heading], lang: str, rulings: Iterable[Ruling] = ()) -> None:
        self.lang = lang
        self.analyser = Analyser(lang, rulings)
        self.rows = Rows([])
        self.labels: dict[str, str] = {}
        #: Each row's number of units, and the letters of each unit in fours, for near matches.
        self._sizes = array("H")
        self._postings: dict[str, array[int]] = defaultdict(partial(array, "I"))
        self._grams: dict[str, array[int]] = defaultdict(partial(array, "I"))
        self._spelt: list[str] = []
        self._terms: dict[str, tuple[str, ...]] = {}
        self._particles = language(lang).particles
        try:
            with paused_collector():
                for heading in tracked(headings, f"Indexing {language_name(lang)} units", 100):
                    self.add(heading)
        finally:
            self.analyser.save()

    def add(self, heading: Heading) -> None:
        row = self.rows.add(heading)
        found: dict[str, str] = {}
        size = 0
        for text in heading.terms.get(self.lang, ()):
            heads, its_size = self._collect(text, found)
            size = max(size, its_size)
            key = " ".join(heads)
            if 1 < len(heads) <= LONGEST_LOCUTION:
                found[key] = text
            if heading.id not in (ids := self._terms.get(key, ())):
                self._terms[key] = (*ids, heading.id)
        for text in heading.contexts.get(self.lang, ()):
            size = max(size, self._collect(text, found)[1] // 2)
        self._sizes.append(min(size, 1000))
        for key, label in found.items():
            if key not in self.labels:
                self._learn(key, label)
            self._postings[key].append(row)

    def remove(self, heading: Heading) -> None:
        self.rows.remove(heading)
        for key in {self.analyser.term_key(text) for text in heading.terms.get(self.lang, ())}:
            self._terms[key] = tuple(i for i in self._terms[key] if i != heading.id)

    def __contains__(self, key: str) -> bool:
        return key in self.labels

    def postings(self, key: str) -> Postings:
        """The rows, dead ones included, that hold a unit."""
        return np.array(self._postings.get(key, ()), np.intp)

    def sizes(self) -> NDArray[np.uint16]:
        return np.array(self._sizes, np.uint16)

    def weight(self, rows: int) -> float:
        """The rarer a unit, the more it tells."""
        return log(1 + len(self.rows.row_of) / max(rows, 1))

    def entries(self, key: str) -> tuple[str, ...]:
        """The fiches with a term that is this unit, and nothing more."""
        return self._terms.get(key, ())

    def headings_under(self, key: str) -> list[Heading]:
        rows = self.rows
        found = [
            heading
            for row in self._postings.get(key, ())
            if rows.row_of.get((heading := rows.headings[row]).id) == row
        ]
        return sorted(found, key=lambda heading: sort_key(heading.title(self.lang)))

    def sharing_all(self, text: str) -> list[str]:
        """The ids of the fiches that hold every word of a text, in any form."""
        heads = self.analyser.heads(text)
        wanted = self.rows.alive()
        for unit in heads:
            held = np.zeros(len(wanted), bool)
            held[self.postings(unit.key)] = True
            wanted &= held
        return [self.rows.headings[row].id for row in np.flatnonzero(wanted).tolist() if heads]

    def spelt_alike(self, label: str, most: int) -> list[tuple[str, float]]:
        """Units that share letters with a word, with the share of its 4-grams that each has."""
        grams = _grams(label)
        lists = [np.array(self._grams[gram], np.intp) for gram in grams if gram in self._grams]
        if not lists:
            return []
        numbers, shared = np.unique(np.concatenate(lists), return_counts=True)
        best = np.argsort(-shared, kind="stable")[: 4 * most]
        alike = []
        for number, count in zip(numbers[best].tolist(), shared[best].tolist(), strict=True):
            key = self._spelt[number]
            if count > 1:
                alike.append((key, count / (len(grams) * len(self.labels[key])) ** 0.5))
        return sorted(alike, key=lambda pair: -pair[1])[:most]

    def _collect(self, text: str, found: dict[str, str]) -> tuple[list[str], int]:
        """Add a text's units to `found`. Returns its words' keys, and its size in constituents."""
        heads, size = [], 0
        tokens = words(text)
        for word in tokens:
            if units := self.analyser.word(word):
                heads.append(units[0].key)
                size += (len(units) + 1) // 2
                for unit in units:
                    found[unit.key] = unit.label
        # The full analysis is slower, and only adds ruled locutions and separated verbs.
        if self.analyser.locutions or not self._particles.isdisjoint(tokens[2:]):
            found.update((unit.key, unit.label) for unit in self.analyser.units(text))
        return heads, size

    def _learn(self, key: str, label: str) -> None:
        self.labels[key] = label
        if " " not in key:
            for gram in _grams(label):
                self._grams[gram].append(len(self._spelt))
            self._spelt.append(key)


def _grams(word: str) -> set[str]:
    padded = f" {fold(word)} "
    return {padded[start : start + 4] for start in range(len(padded) - 3)}
