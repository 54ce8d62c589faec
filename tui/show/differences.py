"""What differs between two versions of a fiche, with the differing words marked."""

import re
from collections.abc import Sequence
from difflib import SequenceMatcher

from rapidfuzz.distance import Levenshtein
from rich.console import RenderableType
from rich.text import Text

from lexicon.changes.difference import Difference, differences
from lexicon.text import counted, flowed, shortened, split_values
from sessions.browsing.changing import Tally
from tui.show.style import MARK, QUIET, STRONG, WARN, grid, hint, line

_WORD_OR_SIGN = re.compile(r"\w+|\W")
_CHANGED = f"{MARK} underline"
#: Past this, a text is compared only around the place where it first differs.
_LONGEST_COMPARED = 1500
#: In one line, so many characters of what is the same stay on either side of what is not.
_AROUND = 24
_MOST_IN_ONE_LINE = 8
_LONGEST_LABEL = 40
_LONGEST_VALUE = 120
_LABEL_COLUMN_WIDTH = 22
_TITLE_COLUMN_WIDTH = 26


def marked_pair(before: str, after: str, around: int = _LONGEST_COMPARED) -> tuple[Text, Text]:
    """Both texts, with what the other lacks underlined. Long stretches that agree are cut."""
    if flowed(before) != flowed(after):
        before, after = flowed(before), flowed(after)
    start = max(_first_difference(before, after) - around, 0)
    old, new = (
        _WORD_OR_SIGN.findall(shortened(text[start:], _LONGEST_COMPARED))
        for text in (before, after)
    )
    old_side, new_side = hint("…" if start else ""), hint("…" if start else "")
    steps = SequenceMatcher(None, old, new, autojunk=False).get_opcodes()
    for tag, old_start, old_end, new_start, new_end in steps:
        stretches = "".join(old[old_start:old_end]), "".join(new[new_start:new_end])
        for side, stretch in zip((old_side, new_side), stretches, strict=True):
            if tag != "equal":
                side.append_text(line((stretch, _CHANGED)))
            elif old_end == len(old) and new_end == len(new):
                side.append_text(line(shortened(stretch, around)))
            elif len(stretch) > 2 * around + 1:
                side.append_text(line(stretch[:around], hint("…"), stretch[-around:]))
            else:
                side.append_text(line(stretch))
    return old_side or hint("(empty)"), new_side or hint("(empty)")


def _first_difference(before: str, after: str) -> int:
    """How many characters the two texts share at their start."""
    for place, (old, new) in enumerate(zip(before, after, strict=False)):
        if old != new:
            return place
    return min(len(before), len(after))


def marked_letters(before: str, after: str, around: int = _LONGEST_COMPARED) -> tuple[Text, Text]:
    """Both texts, with the very letters that differ underlined. A space among them is shown."""
    before, after = (shortened(text, _LONGEST_COMPARED) for text in (before, after))
    sides = Text(), Text()
    steps = Levenshtein.opcodes(before, after)
    for number, step in enumerate(steps):
        stretches = before[step.src_start : step.src_end], after[step.dest_start : step.dest_end]
        for side, stretch in zip(sides, stretches, strict=True):
            if step.tag != "equal":
                side.append_text(line((_shown(stretch), _CHANGED)))
            elif len(stretch) <= 2 * around:
                side.append_text(line(stretch))
            else:
                start = stretch[:around] if number else ""
                end = stretch[-around:] if number < len(steps) - 1 else ""
                side.append_text(line(start, hint("…"), end))
    return sides


def _shown(stretch: str) -> str:
    """A stretch with its blanks and unprintable signs spelt out, as they would not be seen."""
    if stretch.isspace():
        return "␣" * len(stretch)
    return "".join(sign if sign.isprintable() else f"<U+{ord(sign):04X}>" for sign in stretch)


def in_one_line(found: Sequence[Difference]) -> Text:
    """The first few differences, such as `subject waste → refuse · fr + déchet`."""
    return hint(" · ").join(map(_briefly, found[:_MOST_IN_ONE_LINE]))


def compared(found: Sequence[Difference], before: str, after: str) -> RenderableType:
    """A table of the differences, with their two sides under the headings `before` and `after`."""
    table = grid("", before, after)
    table.expand = True
    table.columns[0].max_width = _LABEL_COLUMN_WIDTH
    for column in table.columns[1:]:
        column.ratio = 1
    for difference in found:
        table.add_row(hint(difference.label), *marked_pair(difference.before, difference.after))
    return table


def tally_line(tally: Tally, verb: str) -> Text:
    """How many fiches a bulk change affects. `verb` is such as "changed" or "will change"."""
    rest = tally.matched - tally.changed
    text = line(
        (f"{counted(tally.changed, 'fiche')} {verb}", STRONG),
        f", and {rest:,} of the {tally.matched:,} stay as they are." if rest else ".",
    )
    if tally.relied_on:
        why = f" Compounds were pruned because they follow from {tally.relied_on:,} of them."
        text.append(why, WARN)
    return text


def examples(tally: Tally, lang: str, most: int) -> RenderableType:
    """At most `most` of the fiches that a bulk change affects, each with what changes in it."""
    table = grid(columns=2)
    table.columns[0].max_width = _TITLE_COLUMN_WIDTH
    for before, after in tally.examples[:most]:
        changes = Text("\n").join(map(_briefly, differences(before, after)))
        table.add_row(line(shortened(before.title(lang))), changes)
    if tally.changed > table.row_count:
        table.add_row(hint(f"and {tally.changed - table.row_count:,} more"))
    return table


def _briefly(difference: Difference) -> Text:
    """One difference on one line: what was added, what was removed, or both sides."""
    label = line((f"{shortened(difference.label, _LONGEST_LABEL)} ", QUIET))
    before, after = difference.before.replace("\n", " "), difference.after.replace("\n", " ")
    old_values, new_values = split_values(before), split_values(after)
    if set(old_values) != set(new_values):
        # Of several subjects or synonyms, only those that differ.
        before = " | ".join(value for value in old_values if value not in new_values)
        after = " | ".join(value for value in new_values if value not in old_values)
    if not before:
        return line(label, "+ ", (shortened(after, _LONGEST_VALUE), _CHANGED))
    if not after:
        return line(label, "− ", (shortened(before, _LONGEST_VALUE), _CHANGED))
    old, new = marked_pair(before, after, _AROUND)
    return line(label, old, hint(" → "), new)
