"""A lesson's steps on the screen, and what stands behind the current one."""

from collections.abc import Iterator, Sequence

from rich.console import RenderableType
from rich.text import Text

from lexicon.dissect.result import DissectionStep, StepRemark
from sessions.teaching.lesson import Lesson, MemoryChoice, Method
from tui.show import dissection
from tui.show.charts import bar
from tui.show.reply import other_language
from tui.show.runs import Hanging
from tui.show.style import MARK, STRONG, WARN, grid, heading, hint, line

#: Where a step's sentence begins, after the cursor, the number and the sign.
_INSET = 9
#: The forms of a section that are shown under a step.
_FEW_FORMS = 7
#: The forms of a section that are shown in a pane of their own.
_MANY_FORMS = 200
_BAR_WIDTH = 16


def steps_so_far(lesson: Lesson, position: int, *, roomy: bool) -> list[RenderableType]:
    """A row for each step up to the one at `position`, which has its remarks under it.

    Where it is `roomy`, the earlier steps keep theirs.
    """
    rows: list[RenderableType] = []
    for place, (step, _) in enumerate(lesson.steps[: position + 1]):
        current = place == position
        number = f"{'›' if current else ' '} {place + 1:>3}"
        sentence = line((step.sentence, STRONG if current else ""))
        remarks: Sequence[StepRemark] = ()
        if current:
            remarks = step.remarks
        elif roomy:
            remarks = lesson.new_remarks(place)
        rows.append(dissection.step_row(number, step, sentence, remarks))
    return rows


def brief_details(lesson: Lesson, position: int) -> Iterator[RenderableType]:
    """The least of `details`, to stand under the step where there is no room beside it."""
    if lesson.steps[position].step.section:
        yield Hanging([(("memory", STRONG), _section(lesson, position, _FEW_FORMS))], _INSET)
    if position == 0 and len(lesson.steps) > 1:
        yield hint(f"\n{lesson.request.method.idea}")


def details(lesson: Lesson, position: int) -> Iterator[RenderableType]:
    """For a pane of its own: the method's idea, and its look-ups or its scores."""
    step, look_ups = lesson.steps[position]
    yield hint(f"{lesson.request.method.idea}\n")
    if step.section or look_ups:
        yield hint("The memory has a section for each length and two initial letters.\n")
    if step.section:
        yield _section(lesson, position, _MANY_FORMS)
    table = grid(columns=2)
    for look_up in look_ups:
        letters = line(lesson.dissection.word[look_up.start : look_up.end])
        where = "not in section {}, {}".format(*look_up.section) if look_up.section else "too long"
        table.add_row(letters, hint(where))
    yield table
    yield _scores(lesson.dissection.word, [step for step, _ in lesson.steps[: position + 1]])


def _scores(word: str, steps: Sequence[DissectionStep]) -> RenderableType:
    """The cuts that have been weighed, the best first."""
    cuts = [(step.points, step.end) for step in steps if step.points is not None]
    cuts.sort(reverse=True)
    best = max((points for points, _ in cuts), default=0)
    table = grid(columns=3, right=(1,))
    for points, at in cuts:
        cut = line(word[:at], ("|", MARK), word[at:])
        table.add_row(cut, f"{points:+.1f}", bar(max(points, 0), max(best, 0), _BAR_WIDTH))
    return table


def outcome(lesson: Lesson, targets: Sequence[str]) -> Iterator[RenderableType]:
    """What follows the answer: the draft translations."""
    if lesson.dissection.passed_through:
        return
    translated = [draft for draft in lesson.drafts if any(part.senses for part in draft)]
    for draft in translated:
        yield heading(" + ".join(part.lemma for part in draft))
        yield dissection.draft_view(draft, targets)
    if not any(lesson.meanings.values()):
        yield hint("No part has a fiche yet, so the lexicon gives no translation.")


def advice(lesson: Lesson, *, at_end: bool) -> Iterator[RenderableType]:
    """What the teacher should know about this lesson, and the key that changes it."""
    if lesson.likelier_lang:
        yield other_language(lesson.likelier_lang)
    if lesson.fell_back:
        yield line((lesson.fallback_note, WARN))
    if not at_end or lesson.request.method is Method.SCORED or lesson.dissection.best.seams:
        return
    if lesson.dissection.passed_through:
        yield hint("A part is in no memory. ctrl+t tries the next method.")
    elif lesson.memory is MemoryChoice.LEXICON:
        yield line(("The lexicon holds this word whole. ctrl+b tries common words alone.", WARN))
    else:
        yield hint("The memory holds this word whole. ctrl+t tries the next method.")


def _section(lesson: Lesson, position: int, most: int) -> Text:
    step = lesson.steps[position].step
    assert step.section
    sought = lesson.dissection.word[step.start : step.end]
    return dissection.section_view(sought, step, lesson.sections[step.section], most)
