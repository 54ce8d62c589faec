"""Learned formations: words that are built from Greek and Latin roots, and not from words.

Biologie is no compound of German, so it is left whole. Its roots are offered as a further reading.
"""

from collections.abc import Mapping
from functools import cache
from itertools import accumulate, pairwise
from typing import NamedTuple

from lexicon.dissect.result import Constituent, Tree, nested_right
from lexicon.dissect.sides import Sides
from lexicon.general.vocabulary import ListedWord
from lexicon.languages import language
from lexicon.languages.roots import FIRST_ROOTS, LAST_ROOTS, UNMISTAKABLE_ROOTS
from lexicon.text import fold

_VOWELS = tuple("aeiouy")
_SHORTEST_ROOT = 3
#: In letters. It bounds the search, as a run may be read in several ways.
_LONGEST_RUN_OF_ROOTS = 32
#: A root that is not listed is known by its length and by the o that links it: glacio-logie.
_SHORTEST_UNLISTED = 5
#: A word after a root must be so long, or it may be there by chance.
_SHORTEST_WORD = 5
#: Above this on the Zipf scale, a root has become a word that everybody uses.
_EVERYDAY_ZIPF = 4.6


class Root(NamedTuple):
    """A part of a learned formation. An unlisted root, or an ordinary word, has no `sense`."""

    text: str
    sense: str


class LearnedWords:
    """Finds the Greek and Latin roots of words, as one language spells them."""

    def __init__(self, lang: str, sides: Sides) -> None:
        self._sides = sides
        self._prefixes = language(lang).prefixes
        self._spelt = _spellings(lang)

    def roots(self, word: str) -> list[Root]:
        """The roots of a word that is made of nothing else, or none."""
        plain = _without_accents(word)
        for at in range(_SHORTEST_ROOT, len(word) - _SHORTEST_ROOT + 1):
            if plain[at:] in self._spelt.lasts and not self._are_everyday(word[:at], word[at:]):
                firsts = self._listed_roots(word, at) or self._unlisted_root(word, at)
                if firsts:
                    return [*firsts, Root(word[at:], self._spelt.lasts[plain[at:]])]
        return []

    def roots_and_word(self, word: str) -> list[Root]:
        """The parts of a word that is roots and then a word of the language: bio and diversité."""
        whole = self._sides.entry(word)
        for at in range(len(word) - _SHORTEST_WORD, _SHORTEST_ROOT - 1, -1):
            first, rest = word[:at], word[at:]
            if first in self._prefixes or rest in self._sides.inflected_suffixes:
                continue
            firsts = self._listed_roots(first, at)
            if firsts and _heads(self._sides.entry(rest), whole):
                return [*firsts, Root(rest, "")]
        return []

    def tree(self, text: str, roots: list[Root]) -> Tree:
        """The roots as slices of the word as typed. A bound root's lemma has a hyphen."""
        *firsts, last = roots
        lemmas = [f"{root.text}-" for root in firsts]
        lemmas.append(f"-{last.text}" if last.sense else self._sides.right(last.text).lemma)
        spans = pairwise([0, *accumulate(len(root.text) for root in roots)])
        leaves = zip(spans, lemmas, strict=True)
        return nested_right([Constituent(text[start:end], lemma) for (start, end), lemma in leaves])

    def _are_everyday(self, first: str, last: str) -> bool:
        """Whether both are everyday words, whatever they once were: Autotyp, videocard."""
        return min(self._sides.entry(first).zipf, self._sides.entry(last).zipf) > _EVERYDAY_ZIPF

    def _listed_roots(self, word: str, end: int) -> list[Root]:
        """The first roots that spell the word up to `end`, or none."""
        if end > _LONGEST_RUN_OF_ROOTS:
            return []
        firsts = self._spelt.firsts
        plain = _without_accents(word)
        for start in (0, *range(end - _SHORTEST_ROOT, _SHORTEST_ROOT - 1, -1)):
            sense = firsts.get(plain[start:end])
            if not sense and plain.startswith(_VOWELS, end):
                sense = firsts.get(plain[start:end] + "o")
            before = self._listed_roots(word, start) if sense and start else []
            if sense and (before or not start):
                return [*before, Root(word[start:end], sense)]
        return []

    def _unlisted_root(self, word: str, end: int) -> list[Root]:
        """The word up to `end` as one root, if the last root after it is unmistakable, or none."""
        first = word[:end]
        entry = self._sides.entry
        if _without_accents(word[end:]) not in self._spelt.unmistakable or end < _SHORTEST_UNLISTED:
            return []
        if not first.endswith("o") or self._sides.left(first).solid:
            return []
        # Entwicklungsbiologie is a compound, and only its last part is learned.
        heads = (word[at:] for at in range(_SHORTEST_ROOT, end - _SHORTEST_ROOT + 1))
        if any(entry(head).lemma and entry(head).zipf for head in heads):
            return []
        return [Root(first, "")]


def _without_accents(word: str) -> str:
    """The word folded, if that leaves every letter in its place. So œ and ß stay."""
    plain = fold(word)
    return plain if len(plain) == len(word) else word


def _heads(head: ListedWord, whole: ListedWord) -> bool:
    """Whether `head` may be the head of `whole`.

    A word is seldom built on a rarer one, and never on one of another class or paradigm.
    """
    if not head.lemma or head.zipf < whole.zipf:
        return False
    pairs = (whole.noun, head.noun), (whole.other, head.other)
    return not whole.lemma or any(end and lemma.endswith(end.lower()) for lemma, end in pairs)


def told(roots: list[Root]) -> str:
    """The roots with their senses, in a sentence."""
    named = (f"{root.text} ({root.sense})" if root.sense else root.text for root in roots)
    return f"Its roots are {' + '.join(named)}."


class _SpeltRoots(NamedTuple):
    """The roots as a language writes them, with their senses. The last have every ending."""

    firsts: dict[str, str]
    lasts: dict[str, str]
    unmistakable: dict[str, str]


@cache
def _spellings(lang: str) -> _SpeltRoots:
    endings = "", *language(lang).root_endings

    def with_endings(roots: Mapping[str, str]) -> dict[str, str]:
        stems = _respelt(roots, lang).items()
        return {stem + end: sense for stem, sense in stems for end in endings}

    unmistakable = {root: LAST_ROOTS[root] for root in UNMISTAKABLE_ROOTS}
    return _SpeltRoots(
        _respelt(FIRST_ROOTS, lang), with_endings(LAST_ROOTS), with_endings(unmistakable)
    )


def _respelt(roots: Mapping[str, str], lang: str) -> dict[str, str]:
    """Every spelling that the language may give the roots. Most never occur, which does no harm."""
    spellings = dict(roots)
    for latin, native in language(lang).root_spellings:
        changed = {
            f"-{root}".replace(latin, native)[1:]: sense for root, sense in spellings.items()
        }
        spellings = changed | spellings
    return spellings
