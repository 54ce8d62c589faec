"""A finding in a translation: as a command prints it, as a row, and with its two segments."""

from collections.abc import Sequence

from rich.console import Group, RenderableType
from rich.text import Text

from lexicon.analysis.markup import Span
from lexicon.texts.report import advice, marked_pieces
from lexicon.texts.verification import Alarm, Breach
from tui.show.style import BAD, MARK, STRONG, WARN, grid, hint, line

_COLOURS = {Breach.MISSING: WARN, Breach.DEPRECATED: BAD}
#: Underlined, so that the marks show without colour too.
_IN_SOURCE, _IN_TARGET = f"{MARK} underline", f"bold {BAD} underline"


def told(alarm: Alarm) -> RenderableType:
    segment = alarm.segment
    place = f"{segment.file}, segment {segment.name} ({segment.where})"
    kind = (alarm.kind, _COLOURS[alarm.kind])
    return Group(
        line(kind, "  ", (alarm.term, STRONG), f" {advice(alarm)}  ", hint(place)), segments(alarm)
    )


def segments(alarm: Alarm, chosen: Sequence[Span] = ()) -> RenderableType:
    """`chosen` marks the words that the translator has in place of a missing term."""
    segment, table = alarm.segment, grid(columns=2)
    in_target = (alarm.target_spans, _IN_TARGET) if alarm.target_spans else (chosen, "reverse")
    table.add_row(
        hint(f"  {segment.source_tag}"), _marked(segment.source, alarm.source_spans, _IN_SOURCE)
    )
    table.add_row(hint(f"  {segment.target_tag}"), _marked(segment.target, *in_target))
    return table


def _marked(text: str, spans: Sequence[Span], style: str) -> Text:
    pieces = marked_pieces(text.replace("\t", " ").replace("\r", " "), spans)
    return line(*((piece, style if is_marked else "") for piece, is_marked in pieces))
