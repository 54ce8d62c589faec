"""The v of each cut of a word, and the series behind it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from math import log1p
from operator import attrgetter

from rich.console import Console, ConsoleOptions, Group, RenderableType, RenderResult
from rich.text import Text

from lexicon.segment.endings import EndingScore
from lexicon.segment.reasons import Verdict
from lexicon.segment.segmenter import Segmentation
from lexicon.segment.series import CutEvidence
from lexicon.text import counted, shortened, visible
from sessions.tasks.segmenting import Scored
from tui.show.charts import BAR, bar, column_cell
from tui.show.runs import Hanging
from tui.show.style import GOOD, MARK, QUIET, STRONG, WARN, grid, hint, line

_MOST_ELEMENTS = 80
_MOST_NAMED = 20
_LONGEST_ENDING = 11
_ENDING_BAR_WIDTH = 20

#: To the left of the bars, for the threshold's label.
_MARGIN = 6
#: The margin, and two blanks on the right.
_BOTH_MARGINS = _MARGIN + 2
#: A cell is a letter with the gap after it.
_NARROWEST_CELL = 2
_WIDEST_CELL = 6
#: From this width, a cell has room for a blank after its letter, and for its v.
_ROOMY_CELL = 4
#: The scale reaches at least so many times the threshold.
_HEADROOM = 1.5
#: From here, v with a decimal would round to 10.0, and take four columns.
_WITHOUT_DECIMAL = 9.95


def parts_line(segmentation: Segmentation) -> Text:
    """A word's parts, with :: at each seam."""
    return line(("::", MARK)).join(line((part, STRONG)) for part in segmentation.parts)


def methods_view(scored: Scored, threshold: float, *, tuned: bool, roomy: bool) -> RenderableType:
    """A word as the paper cuts it and, if `tuned`, as the fitted weights do.

    Those are made for spelling. Under their cuts stands the reason for the chosen gap and, where it
    is `roomy`, for every cut.
    """
    paper = line(parts_line(scored.paper), hint(f"  wherever v > {threshold:g}"))
    if len(scored.paper.seams) > 1:
        highest = max(scored.paper.cuts, key=attrgetter("v"))
        best = replace(scored.paper, seams=(highest.at,))
        paper = line(paper, hint("; the highest is "), parts_line(best))
    rows = [(("paper", QUIET), paper)]
    if tuned:
        learnt = hint("  learnt from labelled words")
        rows.append((("tuned", QUIET), line(parts_line(scored.tuned), learnt)))
        for at, verdict in scored.verdicts.items():
            if at == scored.at or (roomy and verdict.is_cut):
                mark = "    ▲" if at == scored.at else " " * 5
                rows.append(((mark, MARK), verdict_line(scored.tuned.word, verdict)))
    return Hanging(rows)


def verdict_line(word: str, verdict: Verdict) -> Text:
    """Whether a word is cut at one gap, and why."""
    gap = line(word[: verdict.at], ("::", MARK), word[verdict.at :])
    outcome = (" is cut", GOOD) if verdict.is_cut else (" is not cut", WARN)
    odds = "" if verdict.chance is None else f" ({verdict.chance:.0%} for a seam)"
    return line(gap, outcome, hint(f"{odds}: "), verdict.why)


def score_title(evidence: CutEvidence | None) -> str:
    """The title over the bars, which works out v for the chosen gap."""
    if not evidence:
        return "v at each gap"
    cut = evidence.cut
    return f"{evidence.stem}::{evidence.ending} has v = f/n = {cut.f:,}/{cut.n:,} = {cut.v:.1f}"


@dataclass(frozen=True)
class Bars:
    """A bar at each gap between letters, on a log scale, with the threshold as a line."""

    segmentation: Segmentation
    threshold: float
    selected: int
    rows: int = 4

    def layout(self, width: int) -> tuple[int, int]:
        """The width of a letter with its gap, and the first letter that is in view."""
        size = len(self.segmentation.word)
        room = width - _BOTH_MARGINS
        cell = min(max(room // max(size, 1), _NARROWEST_CELL), _WIDEST_CELL)
        return cell, max(self.selected - room // cell + 2, 0)

    def gap_at(self, x: int, width: int) -> int:
        """The cut that is drawn in this column."""
        cell, first = self.layout(width)
        return first + (x - _MARGIN) // cell + 1

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        cell, first = self.layout(options.max_width)
        room = (options.max_width - _BOTH_MARGINS) // cell
        word, cuts = self.segmentation.word[first:][:room], self.segmentation.cuts[first:][:room]
        is_roomy = cell >= _ROOMY_CELL
        # A cell is its letter, the blanks before the gap, the gap, and the blanks after it.
        before = 1 if is_roomy else 0
        after = cell - 2 - before
        highest = max([self.threshold * _HEADROOM, 1, *(cut.v for cut in self.segmentation.cuts)])
        top = log1p(highest)
        line_row = min(int(log1p(self.threshold) / top * self.rows), self.rows - 1)
        for row in reversed(range(self.rows)):
            blank = "╌" if row == line_row else " "
            text = Text(f"{self.threshold:>5g} " if row == line_row else " " * _MARGIN, WARN)
            for cut in cuts:
                block = column_cell(log1p(cut.v) / top, row, self.rows)
                text.append(blank * (1 + before), WARN)
                if block == " ":
                    text.append(blank, WARN)
                else:
                    text.append(block, GOOD if cut.v > self.threshold else BAR)
                text.append(blank * after, WARN)
            yield text
        letters = Text(" " * _MARGIN)
        for at, letter in enumerate(visible(word), first + 1):
            letters.append(letter + " " * before, STRONG)
            letters.append("▲" if at == self.selected else " ", MARK)
            letters.append(" " * after)
        yield letters
        values = Text("    v  ", QUIET)
        if is_roomy:
            for cut in cuts:
                label = f"{cut.v:.0f}" if cut.v >= _WITHOUT_DECIMAL or not cut.v else f"{cut.v:.1f}"
                values.append(label.center(3).ljust(cell), MARK if cut.at == self.selected else "")
        yield values


def element(text: str) -> str:
    """An element of a series as it is written: -ing, or ∅ for no ending."""
    return f"-{text}" if text else "∅"


def _listed(texts: Sequence[Text]) -> Text:
    if not texts:
        return hint("(none)")
    rest = len(texts) - _MOST_ELEMENTS
    more = hint(f"  and {rest:,} more" if rest > 0 else "")
    return Text("  ").join(texts[:_MOST_ELEMENTS]) + more


def _commonest_first(counts: Mapping[str, int]) -> list[str]:
    return sorted(counts, key=lambda text: (-counts[text], text))


def condensed_series(evidence: CutEvidence) -> Text:
    """The series, with its condensed elements first, each with how many other stems take it."""
    counts = evidence.condensed
    kept = [line((element(text), MARK), f"×{counts[text]:,}") for text in _commonest_first(counts)]
    return _listed(kept + [hint(element(text)) for text in evidence.series if text not in counts])


def stage_view(evidence: CutEvidence, stage: str) -> Text:
    """What the walkthrough has on the table at one stage."""
    series = [line(element(text)) for text in evidence.series]
    if stage == "stem":
        return line((evidence.stem, MARK), "::", evidence.ending)
    if stage == "series":
        return _listed([line(element(text)) for text in sorted(evidence.series + evidence.struck)])
    if stage == "striking out":
        struck = [line((element(text), f"{QUIET} strike")) for text in evidence.struck]
        return line(_listed(series), hint("\nstruck out: "), _listed(struck))
    if stage == "other forms":
        size = len(evidence.ending)
        return _listed(
            [line(form[:-size], hint(f"::{evidence.ending}")) for form in evidence.alike]
        )
    return condensed_series(evidence)


def words_behind_n(evidence: CutEvidence, *, roomy: bool) -> RenderableType:
    """The word's own stem with each ending that counts, and some other words that have it."""
    counts = evidence.condensed
    if not counts:
        return hint(
            f"No other word in -{evidence.ending} takes the endings that {evidence.stem}- takes."
        )
    others: dict[str, list[str]] = {ending: [] for ending in counts}
    for form, endings in evidence.alike.items():
        for ending in endings:
            others[ending].append(form.removesuffix(evidence.ending) + ending)
    table = grid(columns=3, right=(1,))
    table.columns[0].no_wrap = table.columns[1].no_wrap = True
    for ending in _commonest_first(counts)[:_MOST_ELEMENTS]:
        named = others[ending][:_MOST_NAMED]
        like = hint(f"like {', '.join(named)}{' …' if counts[ending] > len(named) else ''}")
        like.no_wrap, like.overflow = not roomy, "ellipsis"
        table.add_row(
            line(evidence.stem, (f"::{ending or '∅'}", MARK)), f"{counts[ending]:,}", like
        )
    legend = "The number counts the f words that have this ending too."
    return Group(table, hint(f"∅ is no ending. {legend}" if "" in counts else legend))


def alike_row(evidence: CutEvidence, form: str) -> Text:
    """Another form with the same ending, and the words with which it alternates."""
    stem = form.removesuffix(evidence.ending)
    others = ", ".join(stem + ending for ending in evidence.alike[form][:_MOST_NAMED])
    return line(stem, (f"::{evidence.ending}", MARK), hint(f"  {others}"))


def ending_row(text: str, ending: EndingScore, best: EndingScore) -> Text:
    """An ending with its mean v, as a bar beside the `best`, its forms and an example."""
    mean = ending.v / ending.forms
    facts = f" {mean:7.1f}  {counted(ending.forms, 'form'):>12}  {shortened(ending.example)}"
    label = f"-{shortened(text, _LONGEST_ENDING):<{_LONGEST_ENDING}} "
    return line(label, bar(mean, best.v / best.forms, _ENDING_BAR_WIDTH), facts)
