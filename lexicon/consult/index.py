"""The keyword index of one language: each fiche under each of its lexical units."""

import heapq
from collections.abc import Iterator, Sequence
from functools import cache, cached_property, reduce
from itertools import islice
from math import log

import numpy as np

from lexicon.analysis.inflection import Inflection
from lexicon.analysis.singulars import Singulars
from lexicon.analysis.units import LONGEST_LOCUTION, Analyser
from lexicon.consult.order import ID_COLUMN, Order
from lexicon.consult.postings import Phrases, UnitPostings, grams_of, parts_for
from lexicon.consult.search import Finder
from lexicon.heading import Heading
from lexicon.support.arrays import Mask, Places, joined
from lexicon.text import sort_key

#: The numbers of some live fiches, which are numbered here in the order of their ids. So whatever
#: breaks a tie by number gives the same answer, in whichever volumes the fiches stand.
Postings = Places
_UNNUMBERED = -1
#: A shorter one is too often another word: pa is not the singular of the Dutch pan.
_SHORTEST_SINGULAR = 4


class UnitIndex:
    """The live fiches by their units in one language.

    It never changes, but its analyser is for one thread at a time.
    """

    def __init__(self, finder: Finder, analyser: Analyser) -> None:
        self.finder = finder
        self.analyser = analyser
        self.lang = analyser.lang
        self._units_part, self._phrases_part = parts_for(self.lang, analyser.rulings)
        self.heading = cache(self._heading)
        self.having = cache(self._having)
        self.postings = cache(self._postings)
        self.label = cache(self._label)

    def __len__(self) -> int:
        return len(self._rows)

    def __contains__(self, key: str) -> bool:
        return len(self.postings(key)) > 0

    def keys(self) -> list[str]:
        """The words, constituents and ruled locutions, some of which no live fiche may have."""
        return sorted({key for _, units in self._units for key in units.keys()})  # noqa: SIM118

    @cached_property
    def sizes(self) -> Places:
        """Each fiche's number of constituents."""
        sizes: Places = joined(phrases.sizes for _, phrases in self._phrases)[self._rows]
        return sizes

    def weight(self, fiches: int) -> float:
        """The weight of a unit that so many fiches hold. The rarer it is, the more it tells."""
        return log(1 + len(self) / max(fiches, 1))

    def entries(self, key: str) -> tuple[str, ...]:
        """The ids of the fiches with a term that is this unit, and nothing more."""
        rows = self._rows[self._numbered(self._entry_rows(key))]
        return tuple(map(self.finder.rows.id, rows.tolist()))

    def headings_under(self, key: str) -> list[Heading]:
        """The fiches that hold a unit, in the order of their titles."""
        found = map(self.heading, self.postings(key).tolist())
        return sorted(found, key=lambda heading: sort_key(heading.title(self.lang)))

    def sharing_all(self, text: str) -> Places:
        """The finder's rows of the fiches that hold every word of a text, in any form."""
        words = [word for word in self.analyser.spellings(text.lower()) if self.analyser.word(word)]
        if not words:
            return joined([])
        rows = reduce(np.intersect1d, map(self._rows_with_a_form_of, words))
        live: Places = rows[self.finder.facets.live[rows]]
        return live

    def _rows_with_a_form_of(self, word: str) -> Places:
        """The rows with its unit, or with that of its singular.

        The lists may file the two apart: usées under user, and usée under usé.
        """
        singular = self._singulars.singular(word)
        forms = [word, singular] if len(singular) >= _SHORTEST_SINGULAR else [word]
        keys = {units[0].key for units in map(self.analyser.word, forms) if units}
        rows: Places = reduce(np.union1d, map(self._unit_rows, keys))
        return rows

    @cached_property
    def _singulars(self) -> Singulars:
        return Singulars(Inflection(self.lang))

    def spelt_alike(self, label: str, least: float, most: int) -> list[tuple[str, float]]:
        """Units that share letters with a word, the most alike first, each with its likeness."""
        grams = grams_of(label)

        def alike() -> Iterator[tuple[str, float]]:
            seen = set()
            by_volume = (phrases.spelt_alike(grams, least) for _, phrases in self._phrases)
            for unlikeness, key, spelling in heapq.merge(*by_volume):
                if key not in seen and self.label(key) == spelling:
                    seen.add(key)
                    yield key, -unlikeness

        return list(islice(alike(), most))

    def _heading(self, number: int) -> Heading:
        return self.finder.rows.heading(self._rows.item(number))

    def _having(self, lang: str) -> Mask:
        """For each number, whether its fiche has a term in that language."""
        return self.finder.facets.having("language", lang)[self._rows]

    def _postings(self, key: str) -> Postings:
        """The fiches that hold a unit. A short term of several words is a locution too."""
        is_phrase = 0 < key.count(" ") < LONGEST_LOCUTION
        rows = [self._unit_rows(key)]
        if is_phrase:
            rows.append(self._entry_rows(key))
        return self._numbered(joined(rows))

    def _label(self, key: str) -> str:
        """How the first fiche that holds a unit spells it, or nothing if none does."""
        spellings = [
            (number, label)
            for first, units in self._units
            for label, rows in units.under(key)
            for number in self._numbered(first + rows)[:1]
        ]
        _, earliest = min(spellings, default=(_UNNUMBERED, ""))
        return earliest

    def _unit_rows(self, key: str) -> Places:
        return joined(first + rows for first, units in self._units for _, rows in units.under(key))

    def _entry_rows(self, key: str) -> Places:
        return joined(first + phrases.terms.get(key) for first, phrases in self._phrases)

    def _numbered(self, rows: Places) -> Postings:
        """The numbers of the live fiches among the finder's `rows`, ascending and each once."""
        numbers = self._numbers[rows]
        return np.unique(numbers[numbers != _UNNUMBERED])

    @property
    def _units(self) -> Sequence[tuple[int, UnitPostings]]:
        return self.finder.rows.each(self._units_part)

    @property
    def _phrases(self) -> Sequence[tuple[int, Phrases]]:
        return self.finder.rows.each(self._phrases_part)

    @cached_property
    def _rows(self) -> Places:
        """The finder's row for each number."""
        rows = self.finder.orders.of(Order(ID_COLUMN))
        live: Places = rows[self.finder.facets.live[rows]]
        return live

    @cached_property
    def _numbers(self) -> Places:
        """The number for each of the finder's rows."""
        numbers = np.full(len(self.finder.rows), _UNNUMBERED, np.intp)
        numbers[self._rows] = np.arange(len(self._rows))
        return numbers
