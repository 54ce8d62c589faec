"""Looking up a word, a phrase or a constituent as an entry: a term that is just that."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import regex

from lexicon.consult.index import UnitIndex
from lexicon.dissect.result import Constituent, Tree, lemma_of, surface
from lexicon.fiche import Fiche, Term
from lexicon.general.vocabulary import vocabulary
from lexicon.languages import Tag
from lexicon.text import SYMBOLIC, spell_out_umlauts, words
from lexicon.varieties import usable_in

TOKEN = regex.compile(SYMBOLIC.pattern + r"|[\p{L}\p{N}][\p{L}\p{M}\p{N}]*", regex.VERBOSE)


class Sense(NamedTuple):
    """`exact` is false where the term was reached by its stem."""

    fiche: Fiche
    term: Term
    exact: bool


class Rendering(NamedTuple):
    """A constituent, or a run of them that has a fiche of its own, with its senses."""

    text: str
    lemma: str
    senses: list[Sense]


@dataclass(frozen=True)
class Dictionary:
    index: UnitIndex
    fiche: Callable[[str], Fiche | None]

    def senses(self, text: str, target: str = "", *, side: str = "") -> list[Sense]:
        """Exact ones if there are any. On a `side` of a compound, bound forms come first."""
        wanted = tokens(text)
        found = [
            (not bound, Sense(fiche, term, tokens(term.text) == wanted))
            for fiche, term in self._terms_under(text)
            if (bound := _bound_side(term.text)) in ("", side) or (side and bound == "both")
            if self._same_words(tokens(term.text), wanted)
            if not target or fiche.usable_texts(target)
        ]
        exact = any(sense.exact for _, sense in found)
        found.sort(key=lambda pair: pair[0])
        return [sense for free, sense in found if sense.exact or not exact or not free]

    def renderings(self, tree: Tree, target: str = "") -> list[Rendering]:
        """A compound's largest parts that have a fiche, in order, and the parts that have none."""
        if isinstance(tree, Constituent):
            return [Rendering(tree.text, tree.lemma, self.senses(tree.text, target))]
        return [*self._render(tree[0], target, "left"), *self._render(tree[1], target, "right")]

    def rendering(self, tree: Tree, side: str, target: str = "") -> Rendering:
        """Of a constituent, or of a run of them as one, on that side of a compound."""
        text, lemma = surface(tree), lemma_of(tree)
        senses = self.senses(text, target, side=side)
        if not any(sense.exact for sense in senses):
            senses = self.senses(lemma, target, side=side) or senses
        return Rendering(text, lemma, senses)

    def _render(self, tree: Tree, target: str, side: str) -> Iterator[Rendering]:
        rendering = self.rendering(tree, side, target)
        if rendering.senses or isinstance(tree, Constituent):
            yield rendering
        else:
            yield from self._render(tree[0], target, "left")
            yield from self._render(tree[1], target, side)

    def _terms_under(self, text: str) -> Iterator[tuple[Fiche, Term]]:
        # Capitals may make a name of a word, or only a headline.
        keys = map(self.index.analyser.term_key, dict.fromkeys((text, text.lower())))
        for fiche_id in next(filter(None, map(self.index.entries, keys)), ()):
            if fiche := self.fiche(fiche_id):
                yield from ((fiche, term) for term in fiche.terms(self.index.lang))

    def _same_words(self, one: list[str], other: list[str]) -> bool:
        return len(one) == len(other) and all(map(self._same_word, one, other))

    def _same_word(self, one: str, other: str) -> bool:
        if spell_out_umlauts(one) == spell_out_umlauts(other):
            return True
        units = [self.index.analyser.word(word) if word.isalpha() else () for word in (one, other)]
        if not all(units) or units[0][0].key != units[1][0].key:
            return False
        # One stem is not enough where the lemmas are known to differ: Lage is not Lager.
        listed = all(vocabulary(self.index.lang).entry(word).lemma for word in (one, other))
        return not listed or units[0][0].label.lower() == units[1][0].label.lower()


def tokens(text: str) -> list[str]:
    return [token.lower() for token in TOKEN.findall(text)]


def translations(senses: list[Sense], target: str, region: str = "") -> list[str]:
    """If any is of the variety asked for, those of other varieties are left out."""
    every = (term for sense in senses for term in sense.fiche.ranked_terms(target))
    return list(dict.fromkeys(term.text for term in usable_in(every, Tag(target, region))))


def _bound_side(text: str) -> str:
    if len(words(text)) != 1:
        return ""
    sides = {(False, True): "left", (True, False): "right", (True, True): "both"}
    return sides.get((text.startswith("-"), text.endswith("-")), "")
