"""Dicautom's analysis (Bachrach and Hirschberg 1967): all cuts, from left to right.

Each unit is a stem of the memory with an ending, intermediate or final. A cut is rejected if it
leaves letters over, or if it takes apart what another cut finds as one unit.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from lexicon.dissect.memory import Form, Memory, SectionKey, section_of
from lexicon.dissect.result import (
    Constituent,
    Dissection,
    DissectionStep,
    Reading,
    nested_left,
    unread,
    whole,
)
from lexicon.languages import language
from lexicon.text import lower_in_place

#: Hypotheses kept at each letter. Without a bound, a word of repeats has exponentially many.
_MOST_HYPOTHESES = 12

Units = tuple[Constituent, ...]


class _MatchedUnit(NamedTuple):
    """A unit that the memory has, with the sentence and the section for its step."""

    unit: Constituent
    sentence: str
    section: SectionKey


def dicautom(word: str, memory: Memory, lang: str) -> Dissection:
    """Dissect a word by Dicautom's method. The accepted readings share the confidence equally."""
    steps: list[DissectionStep] = []
    reached: dict[int, list[Units]] = defaultdict(list, {0: [()]})
    dead_ends: list[tuple[Reading, str]] = []
    for start in range(len(word)):
        hypotheses = sorted(reached[start], key=len)[:_MOST_HYPOTHESES]
        if not hypotheses:
            continue
        simplest = hypotheses[0]
        seams = _seams(simplest)
        matches = list(_matches_at(word, start, memory, lang))
        for unit, sentence, section in matches:
            end = start + len(unit.text)
            reached[end] += [(*before, unit) for before in hypotheses]
            forest = (*simplest, unit, unread(word[end:])) if word[end:] else (*simplest, unit)
            steps.append(
                DissectionStep("match", start, end, sentence, section, seams, forest=forest)
            )
        if start and not matches:
            rest = word[start:]
            reading = Reading(nested_left([*simplest, unread(rest)]), 0)
            dead_ends.append((reading, f"{rest} is left over"))
    covers = sorted(reached[len(word)], key=_simplest_first)
    accepted, rejected = _judge(covers[:_MOST_HYPOTHESES])
    rejected += dead_ends[:_MOST_HYPOTHESES]
    for reading, reason in rejected:
        sentence = f"{_written(reading)} is rejected: {reason}."
        steps.append(
            DissectionStep.showing("reject", (0, len(word)), sentence, reading.constituents)
        )
    if accepted:
        why = f"Accepted: {' and '.join(map(_written, accepted))}."
        readings = [Reading(reading.root, 1 / len(accepted)) for reading in accepted]
        found = readings[0].root
    else:
        why = f"No cut covers all of {word}: it is passed through."
        readings = [whole(word)]
        found = unread(word)
    steps.append(DissectionStep.showing("answer", (0, len(word)), why, [found]))
    return Dissection(word, tuple(readings), why, tuple(steps), tuple(rejected), not accepted)


def _matches_at(word: str, start: int, memory: Memory, lang: str) -> Iterator[_MatchedUnit]:
    """Each unit that begins here, longest stem first."""
    letters = lower_in_place(word)
    known = language(lang)
    ruled = memory.cuts.get(letters, 0)
    taken = set()
    for end in range(min(len(word), start + memory.longest), start, -1):
        stem = letters[start:end]
        form = memory.forms.get(stem) or _second_stems(memory, lang).get(stem)
        if not form:
            continue
        for last, table in ((False, known.inner_endings), (True, known.final_endings)):
            classes = [table[form.pos]] if form.pos in table else table.values()
            for ending in sorted({"", *(ending for endings in classes for ending in endings)}):
                stop = end + len(ending)
                if not last and letters.startswith("-", stop):
                    stop += 1
                if (
                    letters.startswith(ending, end)
                    and last == (stop == len(word))
                    and form.fits(last=last)
                    and stop not in taken
                    and not start < ruled < stop
                ):
                    taken.add(stop)
                    unit = Constituent(word[start:stop], form.lemma, "" if last else word[end:stop])
                    sentence = _found(word[start:end], form, ending, last)
                    yield _MatchedUnit(unit, sentence, section_of(lower_in_place(form.lemma)))


def _found(stem: str, form: Form, ending: str, last: bool) -> str:
    """The sentence that says which stem and which ending were found."""
    same = lower_in_place(stem) == lower_in_place(form.lemma)
    sentence = f"{stem} is in the memory" if same else f"{stem} is a stem of {form.lemma}"
    kind = "final" if last else "intermediate"
    return f"{sentence}, with the {kind} ending -{ending}." if ending else f"{sentence}."


@lru_cache(maxsize=4)
def _second_stems(memory: Memory, lang: str) -> dict[str, Form]:
    """The changed stems of the memory's forms. The paper enters them; here they are derived."""
    known = language(lang)
    stems = {}
    for key, form in memory.forms.items():
        if form.pos == "verb" and known.verb_stem:
            stems[known.verb_stem(key)] = form
        elif known.plural_stem:
            stems[known.plural_stem(key)] = form
    return stems


def _judge(covers: list[Units]) -> tuple[list[Reading], list[tuple[Reading, str]]]:
    """The readings that are accepted, and with a reason those that cut an earlier one further."""
    accepted: list[Reading] = []
    rejected = []
    for reading in (Reading(nested_left(units), 0) for units in covers if units):
        winner = next((other for other in accepted if {*other.seams} < {*reading.seams}), None)
        if winner:
            unit = next(part for part in winner.parts if part not in reading.parts)
            rejected.append((reading, f"{unit} is one unit, so {_written(winner)} wins"))
        else:
            accepted.append(reading)
    return accepted, rejected


def _seams(units: Units) -> tuple[int, ...]:
    """The offset after each of the units, the last too."""
    return Reading(nested_left([*units, unread("")])).seams


def _simplest_first(units: Units) -> tuple[int, int]:
    """A sort key: the fewest units, and then the fewest letters in intermediate endings."""
    return len(units), sum(len(unit.link) for unit in units)


def _written(reading: Reading) -> str:
    return "|".join(reading.parts)
