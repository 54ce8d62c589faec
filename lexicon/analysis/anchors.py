"""The index of terms for spotting: each term under the keys of its rarest word.

A text is so compared only with the few terms whose rarest word it has, however many there are.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator

from lexicon.analysis.inflection import Inflection
from lexicon.analysis.patterns import spellings, spelt_words, word_at
from lexicon.analysis.units import units_basis
from lexicon.heading import terms_in
from lexicon.index.volume import Documents, Part
from lexicon.languages import language_name
from lexicon.support.arrays import Arrays, Inverted, Texts, narrowed
from lexicon.support.progress import tracked


class Anchors:
    """Those of one volume."""

    def __init__(self, arrays: Arrays) -> None:
        keys = Inverted(arrays, "keys")
        # A text asks for far more keys than it finds, and a dict says no the quickest.
        self._places = {key: place for place, key in enumerate(keys.texts)}
        self._groups = keys.groups
        self._terms, self._rows = Texts(arrays, "terms"), arrays["rows"]

    def under(self, key: str) -> Iterator[tuple[int, str]]:
        """Each term, after its fiche's row."""
        if (place := self._places.get(key)) is not None:
            for number in self._groups[place].tolist():
                yield self._rows.item(number), self._terms[number]


def anchors_part(lang: str) -> Part[Anchors]:
    doing = _doing(lang)
    return Part(f"anchors {lang}", build_anchors, Anchors, (lang,), doing, units_basis(lang))


def build_anchors(documents: Documents, lang: str) -> Arrays:
    inflection = Inflection(lang)
    terms = [
        (row, term, spelt_words(text, inflection.language))
        for row, document in enumerate(documents)
        if not document.get("retired")
        for term in terms_in(document, lang)
        for text in spellings(term)
    ]
    counts = Counter(word.lower() for *_, spelt in terms for word, _ in spelt)
    under = defaultdict(list)
    for number, (*_, spelt) in enumerate(tracked(terms, _doing(lang), 2000)):
        uses = [(counts[word.lower()], -len(word)) for word, _ in spelt]
        for key in word_at(uses.index(min(uses)), spelt, inflection).needs if spelt else ():
            under[key].append(number)
    return {
        **Inverted.arrays("keys", under),
        **Texts.arrays("terms", (term for _, term, _ in terms)),
        "rows": narrowed([row for row, *_ in terms]),
    }


def _doing(lang: str) -> str:
    return f"Indexing {language_name(lang)} terms"
