"""What every method of dissection returns."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from itertools import accumulate
from typing import Any


@dataclass(frozen=True, slots=True)
class Constituent:
    """A slice of the word as typed. `link` is the linking element or hyphen that ends it."""

    text: str
    lemma: str
    link: str = ""


Tree = Constituent | tuple["Tree", "Tree"]


@dataclass(frozen=True, slots=True)
class Reading:
    root: Tree
    confidence: float = 1.0

    @property
    def constituents(self) -> list[Constituent]:
        return list(leaves(self.root))

    @property
    def parts(self) -> list[str]:
        return [leaf.text for leaf in leaves(self.root)]

    @property
    def lemmas(self) -> list[str]:
        return [leaf.lemma for leaf in leaves(self.root)]

    @property
    def tree(self) -> Any:
        """The parts in nested pairs, or the word if it is left whole."""
        return _nested_texts(self.root)

    @property
    def seams(self) -> tuple[int, ...]:
        return tuple(accumulate(map(len, self.parts[:-1])))


@dataclass(frozen=True, slots=True)
class Step:
    """One thing that a method did, on the letters from `start` to `end`.

    `kind` is miss or match for a look-up, which has a `section`; else feed, answer, reject or
    note. `seams` are those assumed so far, and `matching` counts Reifler's matching steps.
    """

    kind: str
    start: int
    end: int
    sentence: str
    section: tuple[int, str] | None = None
    seams: tuple[int, ...] = ()
    matching: int = 0


@dataclass(frozen=True, slots=True)
class Dissection:
    """`readings` is best first, and never empty."""

    word: str
    readings: tuple[Reading, ...]
    why: str = ""
    steps: tuple[Step, ...] = ()
    rejected: tuple[tuple[Reading, str], ...] = ()

    @property
    def best(self) -> Reading:
        return self.readings[0]

    @property
    def x_factors(self) -> list[tuple[int, int]]:
        """The spans of letters that one reading gives to the left and another to the right."""
        spans = {
            (min(ours, theirs), max(ours, theirs))
            for rival in self.readings[1:]
            if len(rival.seams) == len(self.best.seams)
            for ours, theirs in zip(self.best.seams, rival.seams, strict=True)
            if ours != theirs
        }
        return sorted(spans)


def leaves(tree: Tree) -> Iterator[Constituent]:
    if isinstance(tree, Constituent):
        yield tree
    else:
        yield from leaves(tree[0])
        yield from leaves(tree[1])


def surface(tree: Tree) -> str:
    return "".join(leaf.text for leaf in leaves(tree))


def nested_left(trees: Sequence[Tree]) -> Tree:
    """((a b) c): the last part is the head of all that comes before."""
    return reduce(lambda left, right: (left, right), trees)


def nested_right(trees: Sequence[Tree]) -> Tree:
    return reduce(lambda right, left: (left, right), reversed(trees))


def with_link(tree: Tree, link: str) -> Tree:
    """The tree with a hyphen or space after its last constituent."""
    if isinstance(tree, Constituent):
        return replace(tree, text=tree.text + link, link=tree.link + link)
    return tree[0], with_link(tree[1], link)


def whole(word: str) -> Reading:
    return Reading(Constituent(word, word))


def _nested_texts(tree: Tree) -> Any:
    return tree.text if isinstance(tree, Constituent) else [_nested_texts(side) for side in tree]
