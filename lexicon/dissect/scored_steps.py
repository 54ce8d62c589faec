"""The scored method told step by step: the candidates, each one's evidence, and the bracketing."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from lexicon.dissect.evidence import Candidate, Ranked
from lexicon.dissect.reasons import Reasons, lead, merit, named
from lexicon.dissect.result import (
    FOR,
    Constituent,
    Dissection,
    DissectionStep,
    DissectionStepKind,
    Reading,
    StepRemark,
    Tree,
    bracketed,
    lemma_of,
    surface,
    unread,
    with_link,
)
from lexicon.dissect.sides import Side
from lexicon.text import counted, lower_in_place

HYPHEN_RULE = "A hyphen or a space is always a seam."
LEXICALISED = "is lexicalised: in common use as one word, it may mean more than its parts."
_POINTS = StepRemark(
    "points", "the evidence, added up by weights that were learnt from labelled words"
)


@dataclass(frozen=True)
class Weighing:
    """How `text` was ranked. It is the piece at `place` of a word that may have hyphens.

    `pieces` are the trees of all the word's pieces, and `link` is the hyphen after this one.
    """

    text: str
    link: str
    ranked: Ranked
    pieces: Sequence[Tree]
    place: int
    reasons: Reasons

    def steps(self, result: Dissection, *, ruled: bool) -> tuple[DissectionStep, ...]:
        """The steps that lead to the result. With nothing to weigh, there is only the answer."""
        readings = [reading for reading in result.readings if not reading.of_roots]
        root = readings[0].root
        span = 0, len(result.word)
        if len(self.ranked) == 1 and (ruled or isinstance(root, Constituent)):
            return (DissectionStep.showing("answer", span, result.why, [root]),)
        steps = [*self._candidates(), *self._winner(), *self._inner_cuts()]
        if len(self.pieces) > 1:
            pieces = [unread(surface(piece)) for piece in self.pieces]
            steps.insert(0, DissectionStep.showing("note", span, HYPHEN_RULE, pieces))
        if len(readings[0].parts) > 2:
            sentence = f"The order of the cuts gives the bracketing: {bracketed(root)}."
            head = StepRemark("head", f"{readings[0].lemmas[-1]}, which all the rest describes")
            steps.append(DissectionStep.showing("note", span, sentence, [root], [head]))
        verdict = self._verdict(readings)
        if result.lexicalised:
            verdict += f" {result.word} {LEXICALISED}"
        roots = [reading for reading in result.readings if reading.of_roots]
        if roots:
            verdict += f" By its roots it is {bracketed(roots[0].root)}."
        return *steps, DissectionStep.showing("answer", span, verdict, [root])

    def _candidates(self) -> Iterator[DissectionStep]:
        """The possible cuts, the word left whole, and then each cut's score against that."""
        text = self.text
        (baseline, whole), *cuts = sorted(self.ranked, key=_place_of_cut)
        if not cuts:
            return
        edges = (0, *(cut.at for _, cut in cuts), len(text))
        runs = [text[start:end] for start, end in pairwise(edges)]
        sentence = (
            f"Of {counted(len(text) - 1, 'gap')}, {len(cuts)} may be the main seam, "
            f"since a word or several stand beside it: {'|'.join(runs)}."
        )
        yield self._step("note", sentence, list(map(unread, runs)))
        sentence = f"Left whole, {text} sets the score to beat: 0 points."
        remarks = [*self.reasons.remarks(text, whole), _POINTS]
        yield self._step("note", sentence, [unread(text)], remarks)
        for score, cut in cuts:
            sentence = f"{named(text, cut)} scores {score - baseline:+.1f} against the whole."
            kind: DissectionStepKind = "match" if score > baseline else "miss"
            step = self._step(kind, sentence, self._sides(cut), self.reasons.remarks(text, cut))
            yield replace(step, end=step.start + cut.at, points=score - baseline)

    def _winner(self) -> Iterator[DissectionStep]:
        if len(self.ranked) > 1:
            _, winner = self.ranked[0]
            yield self._step("note", f"{lead(self.text, self.ranked)}.", self._sides(winner))

    def _inner_cuts(self) -> Iterator[DissectionStep]:
        """The parts of the winner that are compounds in their turn, from left to right."""
        tree = self.pieces[self.place]
        parts = [] if isinstance(tree, Constituent) else list(tree)
        place = 0
        while place < len(parts):
            part = parts[place]
            if isinstance(part, Constituent):
                place += 1
                continue
            parts[place : place + 1] = part
            left, right = map(surface, part)
            sentence = f"{left + right} is weighed in the same way, and cut: {left}|{right}."
            remarks = self._evidence_for(left, right, last=place + 2 == len(parts))
            flat = [_as_one(part) for part in parts]
            start = self._start + sum(len(before.text) for before in flat[:place])
            span = start, start + len(left + right)
            yield DissectionStep.showing("match", span, sentence, self._among_pieces(flat), remarks)

    def _evidence_for(self, left: str, right: str, *, last: bool) -> list[StepRemark]:
        """Which of the two are words. One that is a compound gets a step of its own."""
        evidence = self.reasons.evidence.sides
        right = right.removesuffix(self.link)
        second = evidence.right if last else evidence.left
        sides = evidence.left(lower_in_place(left)), second(lower_in_place(right))
        return [StepRemark(FOR, merit(side)) for side in sides if side.solid]

    def _verdict(self, readings: Sequence[Reading]) -> str:
        best, *rivals = readings
        sentence = f"The winner, at {best.confidence:.0%}: {_written(best)}."
        if rivals:
            rival = rivals[0]
            return f"{sentence} The runner-up, at {rival.confidence:.0%}: {_written(rival)}."
        if len(self.ranked) > 1:
            _, runner_up = self.ranked[1]
            return f"{sentence} The runner-up, far behind: {named(self.text, runner_up)}."
        return sentence

    def _sides(self, candidate: Candidate) -> list[Tree]:
        text, at = self.text, candidate.at
        if not (candidate.left and candidate.right):
            return [unread(text)]
        return [_constituent(text[:at], candidate.left), _constituent(text[at:], candidate.right)]

    def _step(
        self,
        kind: DissectionStepKind,
        sentence: str,
        trees: list[Tree],
        remarks: Sequence[StepRemark] = (),
    ) -> DissectionStep:
        """A step on this piece, which shows it as these trees."""
        forest = self._among_pieces([*trees[:-1], with_link(trees[-1], self.link)])
        span = self._start, self._start + len(self.text)
        return DissectionStep.showing(kind, span, sentence, forest, remarks)

    def _among_pieces(self, trees: Sequence[Tree]) -> list[Tree]:
        """The forest of the whole word, with these trees in the place of this piece."""
        return [*self.pieces[: self.place], *trees, *self.pieces[self.place + 1 :]]

    @property
    def _start(self) -> int:
        return sum(len(surface(piece)) for piece in self.pieces[: self.place])


def _constituent(text: str, side: Side) -> Constituent:
    return Constituent(text, side.lemma, side.link) if side.solid else unread(text)


def _place_of_cut(scored: tuple[float, Candidate]) -> int:
    _, candidate = scored
    return candidate.at


def _as_one(tree: Tree) -> Constituent:
    """The tree as a single constituent."""
    if isinstance(tree, Constituent):
        return tree
    return Constituent(surface(tree), lemma_of(tree))


def _written(reading: Reading) -> str:
    return bracketed(reading.root) if reading.seams else f"{reading.parts[0]} left whole"
