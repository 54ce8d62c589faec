"""One cut's score, built up in the order in which the paper explains it."""

from typing import NamedTuple

from lexicon.segment.series import CutEvidence
from lexicon.text import counted


class Stage(NamedTuple):
    """One step of the reckoning: its short name, and what it finds."""

    name: str
    sentence: str


def stages(evidence: CutEvidence) -> list[Stage]:
    """The steps that lead from a cut's stem to its v."""
    stem, ending = evidence.stem, evidence.ending
    cut = evidence.cut
    others = len(evidence.series) + len(evidence.struck)
    score = f"v = f/n = {cut.f}/{cut.n} = {cut.v:.1f}. A general and simple series scores high."
    return [
        Stage("stem", f"Hold {stem} fixed, and ask what can take the place of {ending}."),
        Stage("series", f"In the vocabulary, {stem} has {counted(others, 'other continuation')}."),
        Stage(
            "striking out",
            f"Those that begin with {ending[0]} share a longer stem: {len(evidence.struck):,} "
            f"struck out. The series has {counted(len(evidence.series), 'element')}.",
        ),
        Stage(
            "other forms",
            f"Of {counted(evidence.same_ending, 'other form')} in -{ending}, f = {cut.f:,} "
            "have a stem that takes an element of the series.",
        ),
        Stage(
            "condensing",
            f"Elements that none of those stems takes are dropped. That leaves n = {cut.n:,}.",
        ),
        Stage("f/n", score if cut.n else "No other form alternates alike, so v is 0."),
    ]
