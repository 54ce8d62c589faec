"""A compound's tree, its rivals, and the steps that led to it."""

from collections.abc import Sequence
from itertools import pairwise

from rich.console import Group, RenderableType
from rich.text import Text
from rich.tree import Tree as RichTree

from lexicon.consult.dictionary import Rendering, translations
from lexicon.dissect.memory import Memory
from lexicon.dissect.result import Constituent, Dissection, Reading, Step, Tree, surface
from lexicon.text import counted, lower_in_place, visible
from tui.show.style import BAD, GOOD, MARK, QUIET, STRONG, X_FACTOR, grid, hint, line

_SIGNS = {"match": ("✓", GOOD), "miss": ("·", QUIET), "reject": ("✗", BAD), "feed": ("↺", MARK)}


def cut_word(reading: Reading, x_factors: Sequence[tuple[int, int]] = ()) -> Text:
    """Fach|werk|brücke, with linking elements quiet and X-factors marked."""
    word, start = Text(visible(surface(reading.root))), 0
    for span in x_factors:
        word.stylize(X_FACTOR, *span)
    for leaf in reading.constituents:
        start += len(leaf.text)
        word.stylize(f"{QUIET} italic", start - len(leaf.link), start)
    return line(("|", MARK)).join(word[a:b] for a, b in pairwise((0, *reading.seams, len(word))))


def tree_view(dissection: Dissection, reading: Reading) -> RichTree:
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
    note = f"  X-factor: {factors}" if factors else "" if reading.seams else "  left whole"
    root = RichTree(line(cut_word(reading, spans), (note, QUIET)), guide_style=QUIET)
    for side in () if isinstance(reading.root, Constituent) else reading.root:
        grow(root, side)
    return root


def readings_view(dissection: Dissection) -> RenderableType:
    table = grid(columns=2)
    for reading in dissection.readings if len(dissection.readings) > 1 else ():
        table.add_row(hint(f"{reading.confidence:4.0%}"), _bracketed(reading.root, outer=True))
    for reading, reason in dissection.rejected:
        table.add_row(line(("✗", BAD)), line(cut_word(reading), hint(f"  {reason}")))
    return Group(line(dissection.why), table) if table.row_count else line(dissection.why)


def _bracketed(tree: Tree, *, outer: bool = False) -> Text:
    """Two readings may have the same parts, and differ only in how they nest."""
    if isinstance(tree, Constituent):
        return line(tree.text)
    pair = line(_bracketed(tree[0]), ("|", MARK), _bracketed(tree[1]))
    return pair if outer else line(hint("("), pair, hint(")"))


def draft_view(parts: Sequence[Rendering], targets: Sequence[str]) -> RenderableType:
    """Each language's translations of the constituents, in order."""
    table = grid(columns=2)
    for lang in targets:
        pieces = []
        for part in parts:
            first, *others = translations(part.senses, lang) or [""]
            also = f" ({', '.join(others[:3])})" * bool(others)
            pieces.append(line(first, hint(also)) if first else hint(f"{part.lemma}?"))
        table.add_row(hint(lang), hint(" + ").join(pieces))
    return table


def step_line(step: Step) -> Text:
    sign, style = _SIGNS.get(step.kind, ("=", STRONG))
    return line((f"{sign} ", style), step.sentence)


def letters_row(word: str, step: Step, width: int) -> Text:
    """The word, spaced out if there is room, with the part under test marked above a rule."""
    gap = " " * (2 * len(word) <= width)
    letters, rule = Text(), Text()
    style = _SIGNS.get(step.kind, ("", STRONG))[1] if step.kind != "miss" else MARK
    for place, letter in enumerate(visible(word)):
        tested = step.start <= place < step.end
        after = "|" if place + 1 in step.seams else gap
        letters.append(letter, f"bold {style}" if tested else QUIET).append(after, MARK)
        joined = tested and place + 1 < step.end
        rule.append(("▔" if tested else " ") + ("▔" if joined else " ") * len(after), style)
    return letters + "\n" + rule


def section_view(word: str, step: Step, memory: Memory) -> Text:
    if not step.section:
        return hint("No look-up in this step.")
    length, initials = step.section
    forms = memory.section(step.section)
    sought = lower_in_place(word[step.start : step.end])
    found = [
        form for form in forms if step.kind == "match" and sought.startswith(form.lemma.lower())
    ]
    shown = [*found, *(form for form in forms if form not in found)][:12]
    listed = Text("  ").join(line((str(f), f"bold {GOOD}" if f in found else "")) for f in shown)
    more = f"  and {len(forms) - len(shown):,} more" * (len(forms) > len(shown))
    title = f"{counted(length, 'letter')}, beginning with {initials}:\n"
    return line(hint(title), listed if forms else "(empty)", hint(more))


def growing_tree(word: str, step: Step, backwards: bool) -> RichTree:
    """The constituents assumed so far, each with what is still to be matched."""
    parts = [word[a:b] for a, b in pairwise((0, *step.seams, len(word)))]
    root = branch = RichTree(line(word), guide_style=QUIET)
    while len(parts) > 1:
        settled = line((parts.pop(-1 if backwards else 0), STRONG))
        rest = line(
            ("".join(parts), STRONG if step.kind == "answer" and len(parts) == 1 else QUIET)
        )
        nodes = [branch.add(label) for label in ((rest, settled) if backwards else (settled, rest))]
        branch = nodes[not backwards]
    return root
