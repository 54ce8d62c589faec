"""What the keyword index keeps of each volume: its units, and its terms as wholes."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from operator import attrgetter
from typing import NamedTuple

import numpy as np
import orjson

from lexicon.analysis.units import Analyser, remembering, units_basis
from lexicon.heading import contexts_in, terms_in
from lexicon.index.volume import Documents, Part
from lexicon.languages import language, language_name
from lexicon.ruling import Ruling
from lexicon.support.arrays import Arrays, Inverted, Places, Texts, joined, narrowed
from lexicon.text import fold

#: Between a unit's key and its label. It sorts before any letter, so a key's labels stay together.
_APART = "\0"
#: No fiche counts as having more constituents than this.
_LARGEST_SIZE = 1000
_GRAM_LENGTH = 4
#: A separated verb's particle is only expected after so many words of a text.
_BEFORE_PARTICLE = 2
#: Dissecting is slow, so even a small volume is worth another process.
_APART_FROM = 300


class UnitPostings:
    """The rows under each unit. That is enough for a search, which need not read `Phrases`."""

    def __init__(self, arrays: Arrays) -> None:
        self._units = Inverted(arrays, "units")

    def keys(self) -> Iterator[str]:
        """The key of each unit, once for each of its labels."""
        return (unit.partition(_APART)[0] for unit in self._units.texts)

    def under(self, key: str) -> Iterator[tuple[str, Places]]:
        """Each label of a unit, with the rows that spell it so."""
        texts, beginning = self._units.texts, key + _APART
        for place in texts.beginning_with(beginning):
            yield texts[place].removeprefix(beginning), self._units.groups[place]


class Phrases:
    """The rows under each whole term's key, each row's size, and the units by their letters."""

    def __init__(self, arrays: Arrays) -> None:
        self.terms = Inverted(arrays, "terms")
        self.sizes = arrays["sizes"]
        self._spelt = Texts(arrays, "spelt")
        self._lengths = arrays["lengths"]
        self._grams = Inverted(arrays, "grams")

    def spelt_alike(self, grams: Collection[str], least: float) -> Iterator[tuple[float, str, str]]:
        """The units that share several of these `grams`, and have at `least` that likeness.

        Each is its likeness as a negative number, its key and its label, in ascending order.
        """
        numbers, shared = np.unique(joined(map(self._grams.get, grams)), return_counts=True)
        likeness = shared / np.sqrt(self._lengths[numbers].astype(float) * len(grams))
        alike = np.flatnonzero((shared > 1) & (likeness >= least))
        for place in alike[np.argsort(-likeness[alike], kind="stable")]:
            key, _, label = self._spelt[numbers[place]].partition(_APART)
            yield -float(likeness[place]), key, label


def parts_for(lang: str, rulings: Iterable[Ruling]) -> tuple[Part[UnitPostings], Part[Phrases]]:
    """The two parts of one language's keyword index, as built with these rulings."""
    rulings = sorted(rulings, key=attrgetter("key"))
    arguments = lang, orjson.dumps([ruling.to_json() for ruling in rulings]).decode()
    doing = f"Indexing {language_name(lang)} word forms"
    basis = units_basis(lang)
    return (
        Part(f"units {lang}", build_units, UnitPostings, arguments, doing, basis, _APART_FROM),
        Part(f"phrases {lang}", build_phrases, Phrases, arguments, doing, basis, _APART_FROM),
    )


def grams_of(word: str) -> set[str]:
    """Every run of four letters in a folded word, with a space at each end counting as one."""
    padded = f" {fold(word)} "
    starts = range(len(padded) - _GRAM_LENGTH + 1)
    return {padded[start : start + _GRAM_LENGTH] for start in starts}


def build_units(documents: Documents, lang: str, rulings: str) -> Arrays:
    """The arrays of `UnitPostings`. `rulings` is JSON, as another process may run this."""
    rows_of = defaultdict(list)
    for row, analysis in enumerate(_analyses(documents, lang, rulings)):
        for unit in analysis.labels.items():
            rows_of[unit].append(row)
    return Inverted.arrays("units", {_APART.join(unit): rows for unit, rows in rows_of.items()})


def build_phrases(documents: Documents, lang: str, rulings: str) -> Arrays:
    """The arrays of `Phrases`. `rulings` is JSON, as another process may run this."""
    terms = defaultdict(list)
    units: set[tuple[str, str]] = set()
    sizes = []
    for row, analysis in enumerate(_analyses(documents, lang, rulings)):
        for key in analysis.term_keys:
            terms[key].append(row)
        units.update(analysis.labels.items())
        sizes.append(min(analysis.size, _LARGEST_SIZE))
    spelt = sorted((key, label) for key, label in units if " " not in key)
    grams = defaultdict(list)
    for number, (_, label) in enumerate(spelt):
        for gram in grams_of(label):
            grams[gram].append(number)
    return {
        **Inverted.arrays("terms", terms),
        **Inverted.arrays("grams", grams),
        **Texts.arrays("spelt", map(_APART.join, spelt)),
        "lengths": narrowed([len(label) for _, label in spelt]),
        "sizes": narrowed(sizes),
    }


class _Analysis(NamedTuple):
    """One fiche's units with their labels, its terms' keys, and its size in constituents."""

    labels: dict[str, str]
    term_keys: set[str]
    size: int


def _analyses(documents: Documents, lang: str, rulings: str) -> Iterator[_Analysis]:
    analyser = Analyser(lang, map(Ruling.from_json, orjson.loads(rulings)))
    particles = language(lang).particles

    def collect(text: str, labels: dict[str, str]) -> tuple[str, int]:
        """Add a text's units to `labels`. Returns its key and its size."""
        heads = []
        size = 0
        tokens = analyser.spellings(text)
        for word in tokens:
            units = analyser.word(word)
            if units:
                heads.append(units[0].key)
                # The tree of a word of n constituents has 2n - 1 units.
                size += (len(units) + 1) // 2
                for unit in units:
                    labels[unit.key] = unit.label
        # The full analysis is slower, and only adds ruled locutions and separated verbs.
        if analyser.locutions or not particles.isdisjoint(tokens[_BEFORE_PARTICLE:]):
            labels.update((unit.key, unit.label) for unit in analyser.units(text))
        return " ".join(heads), size

    with remembering(lang, len(documents)):
        for document in documents:
            labels: dict[str, str] = {}
            terms = [collect(text, labels) for text in terms_in(document, lang)]
            contexts = [collect(text, labels) for text in contexts_in(document, lang)]
            halves = [size // 2 for _, size in contexts]
            size = max([0, *(size for _, size in terms), *halves])
            yield _Analysis(labels, {key for key, _ in terms}, size)
