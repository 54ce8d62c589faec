"""The findings of a check, for the translator: a web page, or a workbook to answer in."""

from collections.abc import Iterator, Sequence
from typing import Any, BinaryIO

from lexicon.analysis.markup import Span
from lexicon.errors import FichierError
from lexicon.exchange.pages import html_text, page_opening
from lexicon.languages import Tag
from lexicon.text import counted
from lexicon.texts.verification import Alarm, Breach

AlarmGroups = Sequence[Sequence[Alarm]]

_TITLE = "Terminology check"
_ABOUT = (
    "“Missing” means that the approved term was not found in the translation. "
    "A pronoun or a paraphrase may be right as it is."
)
_STYLE = """
h2 { font-size: 115%; margin: 1.6em 0 .3em; break-after: avoid; }
h2 .about { font-weight: normal; }
table { border-collapse: collapse; width: 100%; table-layout: fixed; }
td { border-top: 1px solid #ccc; padding: .3em .5em; vertical-align: top;
     white-space: pre-wrap; overflow-wrap: anywhere; }
td:first-child { width: 14%; }
tr { break-inside: avoid; }
mark { background: #fe9; font-weight: bold; }
"""
_TAB_WIDTH = 4
#: The colour of a marked term in the workbook, as ARGB.
_DARK_RED = "FFC00000"
#: The workbook's headings, each with the width of its column.
_COLUMNS = {
    "File": 18,
    "Segment": 12,
    "Finding": 12,
    "Term": 22,
    "Use": 26,
    "Source": 55,
    "Translation": 55,
    "Translator's answer": 30,
}


def advice(alarm: Alarm) -> str:
    """What a finding asks of the translator, after its term."""
    expected = " or ".join(alarm.expected)
    if alarm.kind is Breach.MISSING:
        return f"should be translated as {expected}"
    return f"is deprecated; use {expected}" if expected else "is deprecated"


def reservation(alarm: Alarm) -> str:
    """Why a finding is less sure than its like, or nothing if it is not."""
    return "" if alarm.source_spans else "The source has no term of this fiche: is it meant?"


def marked_pieces(text: str, spans: Sequence[Span]) -> Iterator[tuple[str, bool]]:
    """The whole text in pieces, each with whether it is marked."""
    done = 0
    for start, end in spans:
        yield text[done:start], False
        yield text[max(start, done) : end], True
        done = max(end, done)
    yield text[done:], False


def write_page(groups: AlarmGroups, summaries: Sequence[str], file: BinaryIO) -> None:
    """Write the findings as a web page, with a table for each term."""
    has_several_files = len({alarm.segment.file for group in groups for alarm in group}) > 1
    lines = [page_opening(_TITLE, _STYLE), f"<h1>{_TITLE}</h1>"]
    lines += (f"<p>{html_text(summary)}</p>" for summary in summaries)
    lines.append(f'<p class="about">{_ABOUT}</p>' if groups else "<p>Nothing was found.</p>")
    for group in groups:
        first = group[0]
        count = f'<span class="about">{first.kind} in {counted(len(group), "segment")}</span>'
        heading = f"“<bdi>{html_text(first.term)}</bdi>” {html_text(advice(first))}"
        lines += f"<h2>{heading} {count}</h2>", "<table>"
        for alarm in group:
            segment = alarm.segment
            place = [
                segment.file.name if has_several_files else "",
                segment.name,
                segment.where,
                reservation(alarm),
            ]
            cells = (
                f'<td class="about">{"<br>".join(map(html_text, filter(None, place)))}',
                _page_cell(segment.source, alarm.source_spans, segment.source_tag),
                _page_cell(segment.target, alarm.target_spans, segment.target_tag),
            )
            lines.append(f"<tr>{''.join(cells)}</tr>")
        lines.append("</table>")
    file.write("\n".join(lines).encode(errors="replace") + b"\n")


def _page_cell(text: str, spans: Sequence[Span], tag: Tag) -> str:
    def shown(piece: str, is_marked: bool) -> str:
        lines = "\n".join(map(html_text, piece.expandtabs(_TAB_WIDTH).split("\n")))
        return f"<mark>{lines}</mark>" if is_marked else lines

    pieces = (shown(*piece) for piece in marked_pieces(text, spans))
    return f'<td lang="{html_text(str(tag))}" dir="auto">{"".join(pieces)}'


def write_workbook(groups: AlarmGroups, summaries: Sequence[str], file: BinaryIO) -> None:
    """Write a workbook with a row for each finding, and a column for the translator's answer."""
    import openpyxl
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter

    from lexicon.exchange.tables.xlsx import ROW_LIMIT, text_cell

    alarms = [alarm for group in groups for alarm in group]
    if len(alarms) >= ROW_LIMIT:
        raise FichierError(f"A worksheet holds at most {ROW_LIMIT:,} rows. Write an .html report.")
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("Findings")
    about = book.create_sheet("About")
    sheet.freeze_panes = "A2"
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(_COLUMNS))}{len(alarms) + 1}"
    header = [text_cell(sheet, heading) for heading in _COLUMNS]
    for column, (cell, width) in enumerate(zip(header, _COLUMNS.values(), strict=True), 1):
        cell.font = Font(bold=True)
        sheet.column_dimensions[get_column_letter(column)].width = width
    sheet.append(header)
    wrapped = Alignment(wrap_text=True, vertical="top")
    for alarm in alarms:
        segment = alarm.segment
        place = f"{segment.name} ({segment.where})"
        texts = segment.file.name, place, alarm.kind, alarm.term, " | ".join(alarm.expected)
        cells = [text_cell(sheet, text) for text in (*texts, segment.source, segment.target)]
        *_, source_cell, target_cell = cells
        _mark(source_cell, segment.source, alarm.source_spans)
        _mark(target_cell, segment.target, alarm.target_spans)
        for cell in cells:
            cell.alignment = wrapped
        sheet.append(cells)
    for text in (*summaries, _ABOUT):
        about.append([text_cell(about, text)])
    book.save(file)


def _mark(cell: Any, text: str, spans: Sequence[Span]) -> None:
    """Set the spans of a cell's text in bold red, unless the text is too long for a cell."""
    from openpyxl.cell.rich_text import CellRichText, TextBlock
    from openpyxl.cell.text import InlineFont
    from openpyxl.styles.colors import Color

    from lexicon.exchange.markup import escaped
    from lexicon.exchange.tables.fingerprints import CELL_LIMIT

    if spans and len(escaped(text)) <= CELL_LIMIT:
        bold = InlineFont(b=True, color=Color(_DARK_RED))
        pieces = ((escaped(piece), marked) for piece, marked in marked_pieces(text, spans) if piece)
        cell.value = CellRichText(
            [TextBlock(bold, piece) if marked else piece for piece, marked in pieces]
        )


REPORT_WRITERS = {".html": write_page, ".htm": write_page, ".xlsx": write_workbook}
