"""What the keyword index keeps of each volume: its units, and its terms as wholes."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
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
_LARGEST_SIZE = 1000
#: Dissecting is slow, so even a small volume is worth another process.
_APART_FROM = 300


class UnitPostings:
    """Enough for a search, which need not read the larger `Phrases`."""

    def __init__(self, arrays: Arrays) -> None:
        self._units = Inverted(arrays, "units")

    def keys(self) -> Iterator[str]:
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
        self._spelt, self._lengths = Texts(arrays, "spelt"), arrays["lengths"]
        self._grams = Inverted(arrays, "grams")

    def spelt_alike(self, grams: Collection[str], least: float) -> Iterator[tuple[float, str, str]]:
        """In ascending order: each unit's likeness as a negative number, its key and its label."""
        numbers, shared = np.unique(joined(map(self._grams.get, grams)), return_counts=True)
        likeness = shared / np.sqrt(self._lengths[numbers].astype(float) * len(grams))
        alike = np.flatnonzero((shared > 1) & (likeness >= least))
        for place in alike[np.argsort(-likeness[alike], kind="stable")]:
            key, _, label = self._spelt[numbers[place]].partition(_APART)
            yield -float(likeness[place]), key, label


def parts_for(lang: str, rulings: Iterable[Ruling]) -> tuple[Part[UnitPostings], Part[Phrases]]:
    rulings = sorted(rulings, key=lambda ruling: ruling.key)
    arguments = lang, orjson.dumps([ruling.to_json() for ruling in rulings]).decode()
    doing, basis = f"Indexing {language_name(lang)} word forms", units_basis(lang)
    return (
        Part(f"units {lang}", build_units, UnitPostings, arguments, doing, basis, _APART_FROM),
        Part(f"phrases {lang}", build_phrases, Phrases, arguments, doing, basis, _APART_FROM),
    )


def grams_of(word: str) -> set[str]:
    """Its letters in fours."""
    padded = f" {fold(word)} "
    return {padded[start : start + 4] for start in range(len(padded) - 3)}


def build_units(documents: Documents, lang: str, rulings: str) -> Arrays:
    rows_of = defaultdict(list)
    for row, analysis in enumerate(_analyses(documents, lang, rulings)):
        for unit in analysis.labels.items():
            rows_of[unit].append(row)
    return Inverted.arrays("units", {_APART.join(unit): rows for unit, rows in rows_of.items()})


def build_phrases(documents: Documents, lang: str, rulings: str) -> Arrays:
    terms, units, sizes = defaultdict(list), set[tuple[str, str]](), []
    for row, analysis in enumerate(_analyses(documents, lang, rulings)):
        for key in analysis.term_keys:
            terms[key].append(row)
        units.update(analysis.labels.items())
        sizes.append(min(analysis.size, _LARGEST_SIZE))
    spelt = sorted(unit for unit in units if " " not in unit[0])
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
        heads, size = [], 0
        tokens = analyser.spellings(text)
        for word in tokens:
            if units := analyser.word(word):
                heads.append(units[0].key)
                size += (len(units) + 1) // 2
                for unit in units:
                    labels[unit.key] = unit.label
        # The full analysis is slower, and only adds ruled locutions and separated verbs.
        if analyser.locutions or not particles.isdisjoint(tokens[2:]):
            labels.update((unit.key, unit.label) for unit in analyser.units(text))
        return " ".join(heads), size

    with remembering(lang, len(documents)):
        for document in documents:
            labels: dict[str, str] = {}
            terms = [collect(text, labels) for text in terms_in(document, lang)]
            halves = [collect(text, labels)[1] // 2 for text in contexts_in(document, lang)]
            size = max([0, *(size for _, size in terms), *halves])
            yield _Analysis(labels, {key for key, _ in terms}, size)
