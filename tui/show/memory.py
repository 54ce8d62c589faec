"""The memory report, as pages of rows. Each row can lead to the words behind it."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from operator import attrgetter
from typing import NamedTuple

from rich.text import Text

from lexicon.memory.access import BITS_A_SECOND, FREQUENT_WORDS
from lexicon.memory.report import Report
from lexicon.text import counted, shortened, sort_key
from sessions.reports import reiflers_census
from tui.show.charts import bar
from tui.show.style import hint, line, size

#: The columns are as wide as the first so many rows need.
_MEASURED_ROWS = 50
_WIDEST_LABEL = 30
_NARROWEST_BAR = 4
_WIDEST_BAR = 40
#: For a bar on a line of its own.
_WIDEST_LONE_BAR = 60
_MOST_SIGNS = 150


class ReportRow(NamedTuple):
    """One bar of a page. `value` gives its length, and `figure` is the text beside it."""

    label: str
    value: float
    figure: str
    words: Collection[str] = ()


class Page(NamedTuple):
    """One page of the report: a few sentences `about` it, and its rows."""

    about: str
    rows: list[ReportRow]
    #: 2 where labels and figures are too long to share a line with the bar.
    height: int = 1
    #: Whether a row's second line is its figure, where there is nothing to compare.
    plain: bool = False


def row_line(row: ReportRow, page: Page, most: float, width: int) -> Text:
    """A row as its page lays it out. A value of `most` fills the bar."""
    if page.plain:
        return line(row.label, hint(f"\n  {row.figure}"))
    if page.height > 1:
        room = min(width, _WIDEST_LONE_BAR)
        return line(row.label, hint(f"  {row.figure}\n"), bar(row.value, most, room))
    measured = page.rows[:_MEASURED_ROWS]
    label_width = min(max(len(other.label) for other in measured), _WIDEST_LABEL)
    figure_width = max(len(other.figure) for other in measured)
    room = min(max(width - label_width - figure_width - 4, _NARROWEST_BAR), _WIDEST_BAR)
    label = f"{shortened(row.label, _WIDEST_LABEL):<{label_width}} "
    return line(label, bar(row.value, most, room), hint(f" {row.figure:>{figure_width}}"))


def _storage(report: Report) -> Page:
    symbols = max(report.symbols.total(), 1)
    rows = [
        ReportRow(name, bits, f"{size(bits)}, {bits / symbols:.2f} a sign", report.words)
        for name, bits in report.storage.items()
    ]
    about = f"{counted(len(report.words), 'distinct word')}, each followed by a space."
    return Page(
        f"{about} Entropy is the least that a code of single signs can reach.", rows, height=2
    )


def _code(report: Report) -> Page:
    rows = [
        ReportRow(
            f"{symbol.strip() or 'space':<5} {report.code.table.get(symbol, 'escaped')}",
            count,
            f"{count:,}",
            [word for word in report.words if symbol in word],
        )
        for symbol, count in report.symbols.most_common(_MOST_SIGNS)
    ]
    return Page(
        "Wall's code, derived from these words: 5 bits for 30 signs, 10 for the next.", rows
    )


def _access(report: Report) -> Page:
    shared = [word for group in report.stems.values() if len(group) > 1 for word in group]

    def words_behind(name: str) -> Collection[str]:
        if "frequent" in name:
            return report.frequent
        return shared if "stem" in name else report.words

    rows = [
        ReportRow(
            name,
            way.bits_read,
            f"{way.rows:,} rows, {way.bits_read:,.0f} bits, {1000 * way.seconds:.1f} ms",
            words_behind(name),
        )
        for name, way in report.access.items()
    ]
    return Page(
        f"A spot of light reads the plate row by row, {BITS_A_SECOND:,} bits a second. Wall "
        "shortens a mean look-up by an index, by storing stems apart from endings, and by first "
        f"trying the {FREQUENT_WORDS:,} most frequent words ({report.frequent_share:.0%} of text), "
        "which pays only in a large dictionary.",
        rows,
        height=2,
    )


def _counted_rows(groups: Sequence[tuple[str, Collection[str]]]) -> list[ReportRow]:
    return [ReportRow(label, len(words), f"{len(words):,}", words) for label, words in groups]


def _lengths(report: Report) -> Page:
    groups = [(counted(n, "letter"), words) for n, words in report.census.by_length.items()]
    return Page(
        "Reifler's first division of the memory: a section for each length.", _counted_rows(groups)
    )


def _sections(report: Report) -> Page:
    sections = report.census.sections
    mean = sum(len(words) ** 2 for words in sections.values()) / max(len(report.words), 1)
    about = f"{counted(len(sections), 'section')} by length and two initials."
    groups = [(f"{n:>2} letters, {initials}", words) for (n, initials), words in sections.items()]
    rows = sorted(_counted_rows(groups), key=attrgetter("value"), reverse=True)
    return Page(f"{about} A word shares its section with {mean - 1:.1f} others.", rows)


def _constituents(report: Report) -> Page:
    left, right = report.census.left, report.census.right
    rows = []
    for form in left | right:
        before, after = left.get(form, []), right.get(form, [])
        label = ("-" if after else "") + form + ("-" if before else "")
        figure = f"{len(before):>3} left {len(after):>3} right"
        rows.append(ReportRow(label, len(before) + len(after), figure, before + after))
    rows.sort(key=lambda row: (-row.value, sort_key(row.label)))
    productive = sum(row.value > 1 for row in rows)
    about = f"{counted(len(rows), 'constituent')}; {productive:,} are in two compounds or more."
    return Page(about, rows)


def _x_factors(report: Report) -> Page:
    about = "Letters that can end one form or begin another, with the forms that allow it."
    rows = [
        ReportRow(f"-{letters}-", len(forms), _some_of_each(forms), forms)
        for letters, forms in report.census.x_factors.items()
    ]
    return Page(about, rows, height=2, plain=True)


def _some_of_each(forms: Sequence[str]) -> str:
    """The first two forms and the last two.

    Those that end with the letters are listed first, and those that begin with them last.
    """
    shown = dict.fromkeys([*forms[:2], *forms[-2:]])
    more = f"  and {len(forms) - len(shown):,} more" if len(forms) > len(shown) else ""
    return "  ".join(shown) + more


def _doubles(report: Report) -> Page:
    rows = [
        ReportRow(word, len(cuts), " or ".join(cuts), cuts)
        for word, cuts in report.census.doubles.items()
    ]
    return Page(
        "Compounds that the memory's own forms dissect in more than one way.",
        rows,
        height=2,
        plain=True,
    )


def _saving(report: Report) -> Page:
    whole, forms = report.storage["Wall's 5-bit code"], report.census.forms
    rows = [
        ReportRow("every word", whole, f"{len(report.words):,} forms, {size(whole)}", report.words),
        ReportRow(
            "dissected",
            report.dissected_bits,
            f"{len(forms):,} forms, {size(report.dissected_bits)}",
            forms,
        ),
    ]
    change = 1 - report.dissected_bits / whole if whole else 0
    how = f"{abs(change):.0%} {'smaller' if change >= 0 else 'larger'}"
    return Page(
        f"Dissecting {counted(report.census.compounds, 'compound')} makes the memory {how}.", rows
    )


def page_or_example(title: str, report: Report) -> Page:
    """The page with this title. Where the lexicon has nothing of the kind, it shows Reifler's."""
    page = PAGES[title](report)
    if page.rows:
        return page
    example = PAGES[title](replace(report, census=reiflers_census()))
    return example._replace(about=f"Your words have none, so these are Reifler's. {example.about}")


PAGES: dict[str, Callable[[Report], Page]] = {
    "Storage": _storage,
    "Five-bit code": _code,
    "Access time": _access,
    "Lengths": _lengths,
    "Sections": _sections,
    "Constituents": _constituents,
    "X-factors": _x_factors,
    "Double dissections": _doubles,
    "Saving by dissection": _saving,
}
