"""The index of terms for spotting: each term under the keys of its rarest word.

A text is so compared only with the few terms whose rarest word it has, however many there are.
The next rarest word rules out most of those, before anything is worked out for them.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from lexicon.analysis.inflection import Inflection
from lexicon.analysis.patterns import needs_of, spellings, spelt_words
from lexicon.analysis.units import units_basis
from lexicon.index.volume import Documents, Part
from lexicon.languages import language_name
from lexicon.support.arrays import Arrays, Groups, Inverted, Texts
from lexicon.support.progress import tracked

#: So many terms are indexed between two reports of progress.
_BATCH = 2000


class Anchored(NamedTuple):
    """A term, and the rows of its fiches. A text that holds it has one of the keys `beside`."""

    term: str
    rows: tuple[int, ...]
    beside: tuple[str, ...]
    #: Whether any of those fiches deprecates it.
    is_deprecated: bool


class Anchors:
    """The terms of one volume, by their keys."""

    def __init__(self, arrays: Arrays) -> None:
        keys = Inverted(arrays, "keys")
        # A text asks for far more keys than it finds, and a dict says no the quickest.
        self._places = {key: place for place, key in enumerate(keys.texts)}
        self._numbers = keys.groups
        self._terms = Texts(arrays, "terms")
        self._beside = Texts(arrays, "beside")
        self._rows = Groups(arrays, "rows")
        self._deprecated = arrays["deprecated"].data

    def under(self, key: str, first_row: int) -> Iterator[Anchored]:
        """The terms that are filed under a key. The volume's rows count from `first_row`."""
        place = self._places.get(key)
        if place is not None:
            for number in self._numbers.listed(place):
                rows = tuple(first_row + row for row in self._rows.listed(number))
                beside = tuple(self._beside[number].split())
                yield Anchored(self._terms[number], rows, beside, bool(self._deprecated[number]))


def anchors_part(lang: str) -> Part[Anchors]:
    """How a volume's `Anchors` for one language are named, built and read."""
    doing = _doing(lang)
    return Part(f"anchors {lang}", build_anchors, Anchors, (lang,), doing, units_basis(lang))


def build_anchors(documents: Documents, lang: str) -> Arrays:
    """The arrays of a volume's `Anchors`. Retired fiches are left out."""
    rows_of = defaultdict(list)
    deprecated = set()
    for row, document in enumerate(documents):
        section = {} if document.get("retired") else document["languages"].get(lang, {})
        for term in section.get("terms", ()):
            rows_of[term["text"]].append(row)
            if term.get("status") == "deprecated":
                deprecated.add(term["text"])
    inflection = Inflection(lang)
    entries = []
    for term in tracked(rows_of, _doing(lang), _BATCH):
        for text in spellings(term):
            spelt = spelt_words(text, inflection.language)
            if spelt:
                entries.append((term, spelt))
    counts = Counter(word.lower() for _, spelt in entries for word, _ in spelt)
    under = defaultdict(list)
    beside = []
    for number, (_, spelt) in enumerate(tracked(entries, _doing(lang), _BATCH)):
        uses = [counts[word.lower()] for word, _ in spelt]
        rarest = sorted(range(len(spelt)), key=uses.__getitem__)[:2]
        needs = [needs_of(place, spelt, inflection) for place in rarest]
        of_rarest, of_next_rarest = needs[0], needs[-1]
        for key in set(of_rarest):
            under[key].append(number)
        beside.append(" ".join(of_next_rarest))
    return {
        **Inverted.arrays("keys", under),
        **Texts.arrays("terms", (term for term, _ in entries)),
        **Texts.arrays("beside", beside),
        **Groups.arrays("rows", [rows_of[term] for term, _ in entries]),
        "deprecated": np.array([term in deprecated for term, _ in entries], np.uint8),
    }


def _doing(lang: str) -> str:
    return f"Indexing {language_name(lang)} terms"
