"""Steps as a reader wants them: a run of failed look-ups is one step, which keeps them all."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from lexicon.dissect.result import DissectionStep


class Folded(NamedTuple):
    """A step as it is shown. `look_ups` are those that it stands for, if it stands for several."""

    step: DissectionStep
    look_ups: tuple[DissectionStep, ...] = ()


def folded(word: str, steps: Sequence[DissectionStep]) -> list[Folded]:
    """The steps, with each run of failed look-ups summed up in one."""
    found: list[Folded] = []
    for fails, group in groupby(steps, _is_plain_failure):
        run = tuple(group)
        if fails and len(run) > 1:
            found.append(Folded(replace(run[0], sentence=_summary(word, run), section=None), run))
        else:
            found += map(Folded, run)
    return found


def _is_plain_failure(step: DissectionStep) -> bool:
    """Whether it is a miss in Reifler's matching. One with a remark teaches, and stays apart."""
    return step.kind == "miss" and step.matching > 0 and not step.remarks


def _summary(word: str, run: Sequence[DissectionStep]) -> str:
    first, last = (word[step.start : step.end] for step in (run[0], run[-1]))
    count = sum(step.section is not None for step in run)
    failures = f"{count} look-ups fail" if count > 1 else "the look-up fails"
    outcome = "and no letter is left" if len(last) == 1 else "one letter shorter each time"
    return f"{first} … {last}: {failures}, {outcome}."
