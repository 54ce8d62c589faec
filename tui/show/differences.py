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


def marked_pair(before: str, after: str, around: int = _LONGEST_COMPARED) -> tuple[Text, Text]:
    """Both texts, with what the other lacks underlined. Long stretches that agree are cut."""
    if flowed(before) != flowed(after):
        before, after = flowed(before), flowed(after)
    pairs = enumerate(zip(before, after, strict=False))
    agreeing = next((n for n, (old, new) in pairs if old != new), min(len(before), len(after)))
    start = max(agreeing - around, 0)
    old, new = (
        _WORD_OR_SIGN.findall(shortened(text[start:], _LONGEST_COMPARED))
        for text in (before, after)
    )
    sides = [hint("…" if start else "") for _ in (old, new)]
    for tag, *places in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        stretches = "".join(old[places[0] : places[1]]), "".join(new[places[2] : places[3]])
        for side, stretch in zip(sides, stretches, strict=True):
            if tag != "equal":
                side.append_text(line((stretch, _CHANGED)))
            elif places[1] == len(old) and places[3] == len(new):
                side.append_text(line(shortened(stretch, around)))
            elif len(stretch) > 2 * around + 1:
                side.append_text(line(stretch[:around], hint("…"), stretch[-around:]))
            else:
                side.append_text(line(stretch))
    return sides[0] or hint("(empty)"), sides[1] or hint("(empty)")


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
    """What differs may well be invisible."""
    if stretch.isspace():
        return "␣" * len(stretch)
    return "".join(sign if sign.isprintable() else f"<U+{ord(sign):04X}>" for sign in stretch)


def in_one_line(found: Sequence[Difference]) -> Text:
    """`subject waste → refuse · fr + déchet`"""
    return hint(" · ").join(map(_briefly, found[:8]))


def compared(found: Sequence[Difference], before: str, after: str) -> RenderableType:
    """A table, with the two sides under these headings."""
    table = grid("", before, after)
    table.expand = True
    table.columns[0].max_width = 22
    for column in table.columns[1:]:
        column.ratio = 1
    for difference in found:
        table.add_row(hint(difference.label), *marked_pair(difference.before, difference.after))
    return table


def tally_line(tally: Tally, verb: str) -> Text:
    """`verb` is "changed", or "will change"."""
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
    table = grid(columns=2)
    table.columns[0].max_width = 26
    for before, after in tally.examples[:most]:
        changes = Text("\n").join(map(_briefly, differences(before, after)))
        table.add_row(line(shortened(before.title(lang), 60)), changes)
    if tally.changed > table.row_count:
        table.add_row(hint(f"and {tally.changed - table.row_count:,} more"))
    return table


def _briefly(difference: Difference) -> Text:
    label = line((f"{shortened(difference.label, 40)} ", QUIET))
    before, after = (text.replace("\n", " ") for text in difference[1:])
    old_values, new_values = split_values(before), split_values(after)
    if set(old_values) != set(new_values):
        # Of several subjects or synonyms, only those that differ.
        before = " | ".join(value for value in old_values if value not in new_values)
        after = " | ".join(value for value in new_values if value not in old_values)
    if not before:
        return line(label, "+ ", (shortened(after, 120), _CHANGED))
    if not after:
        return line(label, "− ", (shortened(before, 120), _CHANGED))
    old, new = marked_pair(before, after, _AROUND)
    return line(label, old, hint(" → "), new)
