"""What every method of dissection returns."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from itertools import accumulate
from typing import Any, Literal, NamedTuple


@dataclass(frozen=True, slots=True)
class Constituent:
    """A slice of the word as typed. `link` is the linking element or hyphen that ends it.

    Within a step, letters that are not yet accounted for have no `lemma`.
    """

    text: str
    lemma: str
    link: str = ""

    @property
    def label(self) -> str:
        """The lemma with its linking element: Arbeit +s."""
        link = self.link.strip("-‐‑/ ")
        return f"{self.lemma} +{link}" if link and self.lemma else self.lemma


Tree = Constituent | tuple["Tree", "Tree"]


@dataclass(frozen=True, slots=True)
class Reading:
    """A reading by roots has the `senses` of its parts, and no share in the confidence."""

    root: Tree
    confidence: float = 1.0
    senses: tuple[str, ...] = ()

    @property
    def of_roots(self) -> bool:
        return bool(self.senses)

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


DissectionStepKind = Literal["miss", "match", "feed", "reject", "note", "answer"]
Span = tuple[int, int]

FOR, AGAINST = "for", "against"


class StepRemark(NamedTuple):
    """A line under a step. `label` is FOR or AGAINST for evidence, or else a paper's term."""

    label: str
    text: str

    @property
    def is_evidence(self) -> bool:
        return self.label in (FOR, AGAINST)


@dataclass(frozen=True, slots=True)
class DissectionStep:
    """One thing that a method did, on the letters from `start` to `end`.

    A look-up has a `section`. `seams` are those assumed so far, and `matching` counts Reifler's
    matching steps. `forest` is the whole word as it is now understood, from left to right.
    """

    kind: DissectionStepKind
    start: int
    end: int
    sentence: str
    section: tuple[int, str] | None = None
    seams: tuple[int, ...] = ()
    matching: int = 0
    forest: tuple[Tree, ...] = ()
    remarks: tuple[StepRemark, ...] = ()
    x_factors: tuple[Span, ...] = ()
    #: What the scored method gives a cut, above the word left whole.
    points: float | None = None

    @classmethod
    def showing(
        cls,
        kind: DissectionStepKind,
        span: Span,
        sentence: str,
        forest: Sequence[Tree],
        remarks: Sequence[StepRemark] = (),
    ) -> "DissectionStep":
        """A step whose seams are those of its forest."""
        seams = Reading(nested_left(forest)).seams
        return cls(kind, *span, sentence, None, seams, 0, tuple(forest), tuple(remarks))

    def is_x_factor(self, place: int) -> bool:
        return any(start <= place < end for start, end in self.x_factors)

    def to_json(self) -> dict[str, object]:
        names = ("kind", "start", "end", "sentence", "section", "seams", "matching")
        remarks = [remark._asdict() for remark in self.remarks]
        return {name: getattr(self, name) for name in names} | {"remarks": remarks}


@dataclass(frozen=True, slots=True)
class Dissection:
    """`readings` is best first, and never empty.

    A word is `passed_through` if the memory cannot account for it. It is then left whole. A
    compound is `lexicalised` if it is in common use as one word.
    """

    word: str
    readings: tuple[Reading, ...]
    why: str = ""
    steps: tuple[DissectionStep, ...] = ()
    rejected: tuple[tuple[Reading, str], ...] = ()
    passed_through: bool = False
    lexicalised: bool = False

    @property
    def best(self) -> Reading:
        return self.readings[0]

    @property
    def x_factors(self) -> list[Span]:
        return x_factors_of(self.readings)


def x_factors_of(readings: Sequence[Reading]) -> list[Span]:
    """The spans of letters that the first reading gives to one side and a rival to the other."""
    best, *rivals = readings
    spans = {
        (min(ours, theirs), max(ours, theirs))
        for rival in rivals
        if len(rival.seams) == len(best.seams) and not rival.of_roots
        for ours, theirs in zip(best.seams, rival.seams, strict=True)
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


def height(tree: Tree) -> int:
    """The levels of brackets, which is 0 for a single constituent."""
    return 0 if isinstance(tree, Constituent) else 1 + max(map(height, tree))


def nested_left(trees: Sequence[Tree]) -> Tree:
    """((a b) c): the last part is the head of all that comes before."""
    return reduce(lambda left, right: (left, right), trees)


def nested_right(trees: Sequence[Tree]) -> Tree:
    return reduce(lambda right, left: (left, right), reversed(trees))


def with_link(tree: Tree, link: str) -> Tree:
    """The tree with a hyphen or space after its last constituent."""
    if not link:
        return tree
    if isinstance(tree, Constituent):
        return replace(tree, text=tree.text + link, link=tree.link + link)
    return tree[0], with_link(tree[1], link)


def lemma_of(tree: Tree) -> str:
    """The lemma of a run of constituents, in which only the last is inflected."""
    *before, head = leaves(tree)
    return "".join(leaf.text for leaf in before) + head.lemma.lower() if before else head.lemma


def bracketed(tree: Tree) -> str:
    """(Fach|werk)|brücke. Two readings may have the same parts, and differ only in this."""
    if isinstance(tree, Constituent):
        return tree.text
    sides = (s.text if isinstance(s, Constituent) else f"({bracketed(s)})" for s in tree)
    return "|".join(sides)


def unread(text: str) -> Constituent:
    return Constituent(text, "")


def whole(word: str) -> Reading:
    return Reading(Constituent(word, word))


def _nested_texts(tree: Tree) -> Any:
    return tree.text if isinstance(tree, Constituent) else [_nested_texts(side) for side in tree]
