"""Reifler's dissection (1955): longest match with feedback.

Ignore letters from the far end until what remains is in the memory, then feed back the ignored
letters as a new input. If they fail, the match ended in an X-factor that belongs to them, so try
its shorter trunk. If they succeed, try the trunk all the same: it may give a second answer.
"""

from collections.abc import Generator
from dataclasses import replace

from lexicon.dissect.memory import Form, Memory, SectionKey, section_of
from lexicon.dissect.result import (
    Constituent,
    Dissection,
    DissectionStep,
    DissectionStepKind,
    Reading,
    Span,
    StepRemark,
    Tree,
    nested_left,
    nested_right,
    unread,
    whole,
    x_factors_of,
)
from lexicon.text import counted, lower_in_place

_MOST_ANSWERS = 8
_TRUNK = StepRemark("trunk", "a constituent without the letters that may belong to its neighbour")
_ONE_SIDED = StepRemark("hyphen", "Lehr- is only ever a left constituent, and -nahme never is")

#: A reading, as the distances from the starting end at which its constituents stop.
Stops = tuple[int, ...]


def reifler(word: str, memory: Memory, *, backwards: bool = False) -> Dissection:
    """Dissect a word by Reifler's method, from its start or `backwards` from its end."""
    steps = []
    run = _Matcher(word, memory, backwards).run()
    while True:
        try:
            steps.append(next(run))
        except StopIteration as end:
            readings = end.value or (whole(word),)
            why = steps[-1].sentence
            return Dissection(word, readings, why, tuple(steps), passed_through=not end.value)


def _explained(word: str, x_factor: Span, start: int, stop: int) -> tuple[StepRemark, ...]:
    """The paper's names for the letters from `start` to `stop`, which lie around an X-factor."""
    low, high = x_factor
    return (
        StepRemark("LT", f"{word[start:low]}, the left trunk: surely of the left constituent"),
        StepRemark("X", f"{word[low:high]}, the X-factor: letters that either side may claim"),
        StepRemark("RT", f"{word[high:stop]}, the right trunk: surely of the right constituent"),
    )


class _Matcher:
    """One run of the method on one word.

    It works in distances from the end that it starts at, so both directions are one procedure.
    """

    def __init__(self, word: str, memory: Memory, backwards: bool) -> None:
        self._word = word
        self._letters = lower_in_place(word)
        self._memory = memory
        self._backwards = backwards
        self._size = len(word)
        self._matching = 1
        self._settled: dict[int, list[Stops]] = {}
        self._forests: dict[Stops, tuple[Tree, ...]] = {}

    def run(self) -> Generator[DissectionStep, None, tuple[Reading, ...]]:
        """Yield every step, and return the readings. There are none if it is passed through."""
        answers = yield from self._dissect(0, ())
        readings = tuple(self._reading(stops, 1 / len(answers)) for stops in answers)
        after = f"after {counted(self._matching, 'matching step')}"
        written = " or ".join("/".join(reading.parts) for reading in readings)
        if not answers:
            sentence = f"The memory cannot account for all of {self._word}: it is passed through."
        elif len(answers) > 1:
            kind = "A double answer" if len(answers) == 2 else f"{len(answers)} answers"
            sentence = f"{kind} {after}: {written}. Only the meaning can choose."
        elif len(answers[0]) == 1:
            sentence = f"{self._word} is memorised whole, so it is not dissected."
        else:
            sentence = f"One answer {after}: {written}."
        step = self._step("answer", 0, self._size, sentence, answers[0] if answers else ())
        yield self._with_answers(step, readings) if readings else step
        return readings

    def _with_answers(self, step: DissectionStep, readings: tuple[Reading, ...]) -> DissectionStep:
        x_factors = x_factors_of(readings)
        remarks = step.remarks
        if x_factors:
            low, high = x_factors[0]
            edges = (0, *readings[0].seams, self._size)
            start = max(at for at in edges if at < low)
            stop = min(at for at in edges if at > high)
            remarks = _explained(self._word, x_factors[0], start, stop)
        return replace(
            step, forest=(readings[0].root,), remarks=remarks, x_factors=tuple(x_factors)
        )

    def _dissect(self, start: int, path: Stops) -> Generator[DissectionStep, None, list[Stops]]:
        """Yield the steps for the letters from `start` on, and return the ways to read them.

        `path` is what has been matched before them.
        """
        if start in self._settled:
            outcome = "resolved" if self._settled[start] else "failed"
            sentence = f"{self._text(start, self._size)} was matched before, and {outcome}."
            yield self._step("note", start, self._size, sentence, path)
            return self._settled[start]
        answers: list[Stops] = []
        stop = first = yield from self._longest(start, self._size, path)
        if stop == self._size:
            answers = [(stop,)]
            stop = None
        while stop:
            yield self._feed_rest(start, stop, first or stop, (*path, stop))
            for tail in (yield from self._dissect(stop, (*path, stop))):
                # A trunk is a rival for one seam; it does not break a longer entry into pieces.
                if not answers or len(tail) < len(answers[0]):
                    answers.append((stop, *tail))
            if stop != first and not any(self._form(start, end) for end in range(start + 1, stop)):
                break
            feed = self._feed(start, stop, self._why_trunk(start, stop, bool(answers)), path)
            yield replace(feed, remarks=(_TRUNK,))
            stop = yield from self._longest(start, stop - 1, path)
        self._settled[start] = answers[:_MOST_ANSWERS]
        return self._settled[start]

    def _feed_rest(self, start: int, stop: int, longest: int, path: Stops) -> DissectionStep:
        """Feed back what follows a match. After a trunk, it has the rest of the `longest`."""
        rest = self._text(stop, self._size)
        if stop == longest:
            why = f"The ignored letters, {rest}, are fed back as a new input."
            return self._feed(stop, self._size, why, path)
        why = f"{self._text(stop, longest)} may be an X-factor: {rest} is fed back with it."
        x_factor = self._span(stop, longest)
        remarks = _explained(self._word, x_factor, *self._span(start, self._size))
        step = self._feed(stop, self._size, why, path)
        return replace(step, remarks=remarks, x_factors=(x_factor,))

    def _why_trunk(self, start: int, stop: int, resolved: bool) -> str:
        form, rest = self._text(start, stop), self._text(stop, self._size)
        if resolved:
            return f"That fits. {form} is fed back in turn, in case a shorter trunk fits as well."
        return f"{rest} is impossible, so {form} is fed back to find a shorter trunk."

    def _longest(
        self, start: int, stop: int, path: Stops
    ) -> Generator[DissectionStep, None, int | None]:
        """One matching step: shorten the input until it is in the memory."""
        reach = start + self._memory.longest
        if "-" in self._letters:
            # A form may be followed by a hyphen, which is matched with it.
            reach += 1
        if stop > reach:
            sentence = (
                f"No section holds forms of more than {self._memory.longest} letters, "
                f"so {counted(stop - reach, 'letter')} can be ignored at once."
            )
            yield self._step("miss", start, stop, sentence, path)
            stop = reach
        for end in range(stop, start, -1):
            text = self._text(start, end)
            key = self._key(start, end)
            section = section_of(key)
            if self._form(start, end):
                sentence = f"{text} is in the memory: the longest match."
                yield self._step("match", start, end, sentence, (*path, end), section)
                return end
            barred = self._memory.forms.get(key)
            if barred:
                sentence = f"The memory has {barred}, which may not stand in this position."
            elif end > start + 1:
                sentence = f"{text} is not in its section: one more letter is ignored."
            else:
                sentence = f"{text} is not there either, and no letter is left: no match."
            step = self._step("miss", start, end, sentence, path, section)
            one_sided = barred and barred.left != barred.right
            yield replace(step, remarks=(_ONE_SIDED,)) if one_sided else step
        return None

    def _form(self, start: int, stop: int) -> Form | None:
        """The memory's form for these letters, if it may stand here and spans no ruled cut."""
        form = self._memory.forms.get(self._key(start, stop))
        low, high = self._span(start, stop)
        ruled = self._memory.cuts.get(self._letters, 0)
        fits = form and form.fits(last=high == self._size) and not low < ruled < high
        return form if fits else None

    def _span(self, start: int, stop: int) -> tuple[int, int]:
        """The offsets in the word of two distances."""
        return (self._size - stop, self._size - start) if self._backwards else (start, stop)

    def _text(self, start: int, stop: int) -> str:
        return self._word[slice(*self._span(start, stop))]

    def _key(self, start: int, stop: int) -> str:
        return self._letters[slice(*self._span(start, stop))].removesuffix("-")

    def _feed(self, start: int, stop: int, sentence: str, path: Stops) -> DissectionStep:
        self._matching += 1
        return self._step("feed", start, stop, sentence, path)

    def _step(
        self,
        kind: DissectionStepKind,
        start: int,
        stop: int,
        sentence: str,
        path: Stops,
        section: SectionKey | None = None,
    ) -> DissectionStep:
        inner = [at for at in path if at < self._size]
        seams = sorted(self._size - at if self._backwards else at for at in inner)
        span = self._span(start, stop)
        forest = self._forest(path)
        return DissectionStep(kind, *span, sentence, section, tuple(seams), self._matching, forest)

    def _forest(self, path: Stops) -> tuple[Tree, ...]:
        """The constituents that have been matched, and the letters that are left."""
        if path not in self._forests:
            rest = self._text(path[-1] if path else 0, self._size)
            trees = self._matched(path)
            if rest or not path:
                trees.append(unread(rest))
            self._forests[path] = tuple(trees[::-1] if self._backwards else trees)
        return self._forests[path]

    def _matched(self, stops: Stops) -> list[Constituent]:
        found = []
        for start, stop in zip((0, *stops), stops, strict=False):
            text = self._text(start, stop)
            form = self._memory.forms[self._key(start, stop)]
            found.append(Constituent(text, form.lemma, "-" if text.endswith("-") else ""))
        return found

    def _reading(self, stops: Stops, confidence: float) -> Reading:
        found = self._matched(stops)
        # Section 11: every compound is its first match, and the rest.
        root = nested_left(found[::-1]) if self._backwards else nested_right(found)
        return Reading(root, confidence)
