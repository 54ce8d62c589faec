"""What every method of dissection returns."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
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


#: A constituent, or a compound as its left and its right side.
Tree = Constituent | tuple["Tree", "Tree"]


@dataclass(frozen=True, slots=True)
class Reading:
    """One way to take a word apart.

    A reading by roots has the `senses` of its parts, and no share in the confidence.
    """

    root: Tree
    confidence: float = 1.0
    senses: tuple[str, ...] = ()

    @property
    def of_roots(self) -> bool:
        """Whether its parts are Greek and Latin roots."""
        return bool(self.senses)

    @property
    def constituents(self) -> list[Constituent]:
        """Its constituents from left to right, without their bracketing."""
        return list(leaves(self.root))

    @property
    def parts(self) -> list[str]:
        """The slices of the word as typed, each with its linking element."""
        return [leaf.text for leaf in leaves(self.root)]

    @property
    def lemmas(self) -> list[str]:
        """The dictionary form of each part."""
        return [leaf.lemma for leaf in leaves(self.root)]

    @property
    def tree(self) -> Any:
        """The parts in nested pairs, or the word if it is left whole."""
        return _nested_texts(self.root)

    @property
    def seams(self) -> tuple[int, ...]:
        """The offset at which each part but the first begins."""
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
        """Whether it speaks for or against something, and does not explain a term."""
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
        """Whether the letter at this place belongs to an X-factor."""
        return any(start <= place < end for start, end in self.x_factors)

    def to_json(self) -> dict[str, object]:
        """The step as JSON has it, without its forest, its X-factors and its points."""
        names = ("kind", "start", "end", "sentence", "section", "seams", "matching")
        remarks = [remark._asdict() for remark in self.remarks]
        return {name: getattr(self, name) for name in names} | {"remarks": remarks}


@dataclass(frozen=True, slots=True)
class Dissection:
    """What a method made of a word. `readings` is best first, and never empty.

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
        """The spans of the letters on which its readings disagree."""
        return x_factors_of(self.readings)


def x_factors_of(readings: Sequence[Reading]) -> list[Span]:
    """The spans of letters that the first reading gives to one side and a rival to the other."""
    best, *rivals = readings
    spans = set()
    for rival in rivals:
        if len(rival.seams) != len(best.seams) or rival.of_roots:
            continue
        for seam, rival_seam in zip(best.seams, rival.seams, strict=True):
            if seam != rival_seam:
                spans.add((min(seam, rival_seam), max(seam, rival_seam)))
    return sorted(spans)


def leaves(tree: Tree) -> Iterator[Constituent]:
    """A tree's constituents, from left to right."""
    if isinstance(tree, Constituent):
        yield tree
    else:
        left, right = tree
        yield from leaves(left)
        yield from leaves(right)


def surface(tree: Tree) -> str:
    """The letters that a tree covers, as typed."""
    return "".join(leaf.text for leaf in leaves(tree))


def height(tree: Tree) -> int:
    """The levels of brackets, which is 0 for a single constituent."""
    return 0 if isinstance(tree, Constituent) else 1 + max(map(height, tree))


def nested_left(trees: Sequence[Tree]) -> Tree:
    """((a b) c): the last part is the head of all that comes before."""
    tree, *later = trees
    for right in later:
        tree = tree, right
    return tree


def nested_right(trees: Sequence[Tree]) -> Tree:
    """(a (b c)): the first part describes all that comes after."""
    *earlier, tree = trees
    for left in reversed(earlier):
        tree = left, tree
    return tree


def with_link(tree: Tree, link: str) -> Tree:
    """The tree with a hyphen or space after its last constituent."""
    if not link:
        return tree
    if isinstance(tree, Constituent):
        return replace(tree, text=tree.text + link, link=tree.link + link)
    left, right = tree
    return left, with_link(right, link)


def lemma_of(tree: Tree) -> str:
    """The lemma of a run of constituents, in which only the last is inflected."""
    *before, head = leaves(tree)
    if not before:
        return head.lemma
    return "".join(leaf.text for leaf in before) + head.lemma.lower()


def bracketed(tree: Tree) -> str:
    """The tree written out: (Fach|werk)|brücke. Two readings may differ only in this."""
    if isinstance(tree, Constituent):
        return tree.text
    sides = (
        side.text if isinstance(side, Constituent) else f"({bracketed(side)})" for side in tree
    )
    return "|".join(sides)


def unread(text: str) -> Constituent:
    """A constituent for letters that are not yet accounted for."""
    return Constituent(text, "")


def whole(word: str) -> Reading:
    """The reading that leaves a word whole."""
    return Reading(Constituent(word, word))


def _nested_texts(tree: Tree) -> Any:
    return tree.text if isinstance(tree, Constituent) else [_nested_texts(side) for side in tree]
