"""Looking up a word, a phrase or a constituent as an entry: a term that is just that."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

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
    """A term that a text was found to be. `exact` is false where it was reached by its stem."""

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
    """Looks up terms in the language of its `index`. `fiche` gives a fiche from its id."""

    index: UnitIndex
    fiche: Callable[[str], Fiche | None]

    def senses(self, text: str, target: str = "", *, side: str = "") -> list[Sense]:
        """The terms that a text is, in fiches that have a `target` term if one is named.

        If any is exact, free forms that are not are left out. On a `side` of a compound, left or
        right, the bound forms for that side count too, and come first.
        """
        wanted = tokens(text)
        bound: list[Sense] = []
        free: list[Sense] = []
        for fiche, term in self._terms_under(text):
            bound_side = _bound_side(term.text)
            fits_side = bound_side in ("", side) or (side and bound_side == "both")
            if not fits_side or not self._same_words(tokens(term.text), wanted):
                continue
            if target and not fiche.usable_texts(target):
                continue
            sense = Sense(fiche, term, tokens(term.text) == wanted)
            if bound_side:
                bound.append(sense)
            else:
                free.append(sense)
        if any(sense.exact for sense in bound + free):
            free = [sense for sense in free if sense.exact]
        return bound + free

    def renderings(self, tree: Tree, target: str = "") -> list[Rendering]:
        """A compound's largest parts that have a fiche, in order, and the parts that have none."""
        if isinstance(tree, Constituent):
            return [Rendering(tree.text, tree.lemma, self.senses(tree.text, target))]
        left, right = tree
        return [*self._render(left, target, "left"), *self._render(right, target, "right")]

    def rendering(self, tree: Tree, side: str, target: str = "") -> Rendering:
        """Look up a constituent, or a run of them as one, on that side of a compound."""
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
            left, right = tree
            yield from self._render(left, target, "left")
            yield from self._render(right, target, side)

    def _terms_under(self, text: str) -> Iterator[tuple[Fiche, Term]]:
        # Capitals may make a name of a word, or only a headline.
        entries = self.index.entries(self.index.analyser.term_key(text))
        if not entries and text != text.lower():
            entries = self.index.entries(self.index.analyser.term_key(text.lower()))
        for fiche_id in entries:
            fiche = self.fiche(fiche_id)
            if fiche:
                yield from ((fiche, term) for term in fiche.terms(self.index.lang))

    def _same_words(self, first: list[str], second: list[str]) -> bool:
        return len(first) == len(second) and all(map(self._same_word, first, second))

    def _same_word(self, first: str, second: str) -> bool:
        """Whether two tokens are forms of one word."""
        if spell_out_umlauts(first) == spell_out_umlauts(second):
            return True
        units = [
            self.index.analyser.word(word) if word.isalpha() else () for word in (first, second)
        ]
        if not all(units):
            return False
        first_head, second_head = (word_units[0] for word_units in units)
        if first_head.key != second_head.key:
            return False
        # One stem is not enough where the lemmas are known to differ: Lage is not Lager.
        listed = all(vocabulary(self.index.lang).entry(word).lemma for word in (first, second))
        return not listed or first_head.label.lower() == second_head.label.lower()


def tokens(text: str) -> list[str]:
    """The words, numbers and symbolic names of a text, in lower case."""
    return [token.lower() for token in TOKEN.findall(text)]


def translations(senses: list[Sense], target: str, region: str = "") -> list[str]:
    """The `target` terms of these senses, each once.

    If any is of the variety asked for, those of other varieties are left out.
    """
    every = (term for sense in senses for term in sense.fiche.ranked_terms(target))
    return list(dict.fromkeys(term.text for term in usable_in(every, Tag(target, region))))


def _bound_side(text: str) -> Literal["left", "right", "both", ""]:
    """The side of a compound on which a bound form stands, by its hyphens. A free form has none."""
    if len(words(text)) != 1:
        return ""
    if text.startswith("-"):
        return "both" if text.endswith("-") else "right"
    return "left" if text.endswith("-") else ""
