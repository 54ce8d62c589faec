"""A compound's readings, and the steps that led to them."""

from collections.abc import Sequence
from itertools import pairwise

from rich.console import Group, RenderableType
from rich.text import Text
from rich.tree import Tree as RichTree

from lexicon.consult.dictionary import Rendering, translations
from lexicon.dissect.memory import Form
from lexicon.dissect.result import (
    AGAINST,
    FOR,
    Constituent,
    Dissection,
    DissectionStep,
    DissectionStepKind,
    Reading,
    StepRemark,
    Tree,
    bracketed,
    surface,
)
from lexicon.text import counted, lower_in_place, visible
from tui.show.runs import LABEL_GAP, Hanging
from tui.show.style import GOOD, MARK, QUIET, STRONG, WARN, X_FACTOR, grid, hint, line

#: A rejected cut is the method at work, and no fault, so it is not red.
_SIGNS: dict[DissectionStepKind, tuple[str, str]] = {
    "miss": ("·", QUIET),
    "match": ("✓", GOOD),
    "feed": ("↺", MARK),
    "reject": ("✗", WARN),
    "note": ("•", MARK),
    "answer": ("=", STRONG),
}
_LABEL_STYLES = {FOR: GOOD, AGAINST: WARN}
_MOST_OTHER_TRANSLATIONS = 3


def cut_word(reading: Reading, x_factors: Sequence[tuple[int, int]] = ()) -> Text:
    """The word cut as Fach|werk|brücke, with linking elements quiet and X-factors marked."""
    word = Text(visible(surface(reading.root)))
    for span in x_factors:
        word.stylize(X_FACTOR, *span)
    leaf_end = 0
    for leaf in reading.constituents:
        leaf_end += len(leaf.text)
        word.stylize(f"{QUIET} italic", leaf_end - len(leaf.link), leaf_end)
    pieces = (word[start:end] for start, end in pairwise((0, *reading.seams, len(word))))
    return line(("|", MARK)).join(pieces)


def tree_view(dissection: Dissection, reading: Reading) -> RichTree:
    """A reading as an indented tree, for the command line."""

    def grow(parent: RichTree, tree: Tree) -> None:
        if isinstance(tree, Constituent):
            link = f" + link -{tree.link.strip('- ')}-" if tree.link.strip("- ") else ""
            lemma = f"  {tree.lemma}{link}" if tree.lemma != tree.text or link else ""
            parent.add(line((tree.text, STRONG), (lemma, QUIET)))
        else:
            branch = parent.add(line(surface(tree)))
            for side in tree:
                grow(branch, side)

    spans = dissection.x_factors
    factors = ", ".join(dissection.word[start:end] for start, end in spans)
    note = ""
    if factors:
        note = f"  X-factor: {factors}"
    elif not reading.seams:
        note = "  left whole"
    root = RichTree(line(cut_word(reading, spans), (note, QUIET)), guide_style=QUIET)
    if not isinstance(reading.root, Constituent):
        for side in reading.root:
            grow(root, side)
    return root


def readings_view(dissection: Dissection) -> RenderableType:
    """Why a word is read so, its readings if it has several, and those that were rejected."""
    table = grid(columns=2)
    if len(dissection.readings) > 1:
        for reading in dissection.readings:
            share = "roots" if reading.of_roots else f"{reading.confidence:4.0%}"
            table.add_row(hint(share), _bracketed(reading.root))
    for reading, reason in dissection.rejected:
        table.add_row(line(("✗", WARN)), line(cut_word(reading), hint(f"  {reason}")))
    return Group(line(dissection.why), table) if table.row_count else line(dissection.why)


def _bracketed(tree: Tree) -> Text:
    text = line(bracketed(tree))
    text.highlight_regex(r"\|", MARK)
    text.highlight_regex("[()]", QUIET)
    return text


def draft_view(parts: Sequence[Rendering], targets: Sequence[str]) -> RenderableType:
    """Each language's translations of the constituents, in order."""
    table = grid(columns=2)
    for lang in targets:
        pieces = []
        for part in parts:
            first, *others = translations(part.senses, lang) or [""]
            also = f" ({', '.join(others[:_MOST_OTHER_TRANSLATIONS])})" if others else ""
            pieces.append(line(first, hint(also)) if first else hint(f"{part.lemma}?"))
        table.add_row(hint(lang), hint(" + ").join(pieces))
    return table


def steps_view(steps: Sequence[DissectionStep]) -> RenderableType:
    """Every step with its section and its remarks, for the command line."""
    rows = []
    for number, step in enumerate(steps, 1):
        section = "  [{}, {}]".format(*step.section) if step.section else ""
        sentence = line(step.sentence, hint(section))
        rows.append(step_row(f"{number:>3}", step, sentence, step.remarks))
    return Group(*rows)


def step_row(
    number: str, step: DissectionStep, sentence: Text, remarks: Sequence[StepRemark]
) -> Group:
    """A step's number, sign and sentence, with remarks under the sentence."""
    sign, style = _SIGNS[step.kind]
    label = f"{number} {sign}"
    rows = [
        ((name.ljust(len(AGAINST)), _LABEL_STYLES.get(name, STRONG)), line(text))
        for name, text in remarks
    ]
    return Group(Hanging([((label, style), sentence)]), Hanging(rows, len(label) + LABEL_GAP))


def section_view(sought: str, step: DissectionStep, forms: Sequence[Form], most: int) -> Text:
    """The forms of the look-up's section that stand around the one that was sought."""
    assert step.section
    length, initials = step.section
    sought = lower_in_place(sought)
    keys = [lower_in_place(form.lemma) for form in forms]
    before = sum(key < sought[:length] for key in keys)
    start = max(min(before - most // 2, len(forms) - most), 0)
    listed = []
    for form, key in list(zip(forms, keys, strict=True))[start : start + most]:
        is_match = step.kind == "match" and sought.startswith(key)
        listed.append(line((str(form), f"bold underline {GOOD}" if is_match else "")))
    size = f"{counted(len(forms), 'form')} of {counted(length, 'letter')} in {initials}-"
    earlier = "… " if start else ""
    later = " …" if start + most < len(forms) else ""
    return line(hint(f"{size}: {earlier}" if forms else size), Text("  ").join(listed), hint(later))
