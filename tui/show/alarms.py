"""A finding in a translation: as a command prints it, as a row, and with its two segments."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from rich.console import Group, RenderableType
from rich.text import Text

from lexicon.analysis.markup import Span
from lexicon.fiche import Fiche
from lexicon.review.finding import quoted
from lexicon.text import fold, shortened
from lexicon.texts.report import advice, marked_pieces, reservation
from lexicon.texts.verification import Alarm, Breach
from sessions.texts.proofing import ProposedSynonym
from sessions.workbench import View
from tui.show.fiche import fiche_view
from tui.show.style import BAD, GOOD, MARK, STRONG, WARN, fitted, grid, hint, line

_WIDEST_LABEL = 44
_MOST_FICHES = 5
_MOST_SUBJECTS = 2
_LONGEST_SEGMENT_NAME = 20
_COLOURS = {Breach.MISSING: WARN, Breach.DEPRECATED: BAD}
#: Underlined, so that the marks show without colour too.
_IN_SOURCE = f"{MARK} underline"
_IN_TARGET = f"bold {BAD} underline"


class ListedAlarm(NamedTuple):
    """A row of the list: the alarm with this `number` among those `of` its term."""

    alarm: Alarm
    number: int
    of: int


def cases(groups: Iterable[Sequence[Alarm]], typed: str) -> list[ListedAlarm]:
    """The rows for the alarms that hold `typed`, which must be folded. A group is one term's."""

    def matches(alarm: Alarm) -> bool:
        segment = alarm.segment
        texts = (
            alarm.kind,
            alarm.term,
            *alarm.expected,
            segment.name,
            segment.source,
            segment.target,
        )
        return typed in fold("\n".join(texts))

    listed = []
    for group in groups:
        kept = list(filter(matches, group)) if typed else group
        listed += [ListedAlarm(alarm, number, len(kept)) for number, alarm in enumerate(kept, 1)]
    return listed


def row(case: ListedAlarm, width: int) -> Text:
    """An alarm's term, and as much of the translation as fits around its first mark.

    A term's first row stands out, and the others repeat it quietly for whoever has scrolled.
    """
    alarm = case.alarm
    is_first = case.number == 1
    expected = f" → {' | '.join(alarm.expected)}" if alarm.expected else ""
    sign = ("✗ ", BAD) if alarm.kind is Breach.DEPRECATED else "  "
    label = line(sign, (alarm.term, STRONG), expected) if is_first else hint(f"    {alarm.term}")
    count = f" ×{case.of:,} " if is_first and case.of > 1 else " "
    room = min(width * 9 // 20, _WIDEST_LABEL)
    label.truncate(room - len(count), overflow="ellipsis")
    label = fitted(line(label, hint(count)), room)
    start, _ = alarm.target_spans[0] if alarm.target_spans else (0, 0)
    text = _marked(alarm.segment.target.replace("\n", " "), alarm.target_spans, _IN_TARGET)
    if start > (width - room) // 2:
        text = line("…", text[start - (width - room) // 3 :])
    return line(label, fitted(text, width - room))


def title(alarm: Alarm) -> str:
    """The kind of an alarm, and where its segment is."""
    segment = alarm.segment
    name = shortened(segment.name, _LONGEST_SEGMENT_NAME)
    return f"{alarm.kind.capitalize()} · segment {name}, {segment.where}"


def evidence(
    alarm: Alarm, proposal: ProposedSynonym | None, view: View, following: Sequence[Alarm]
) -> RenderableType:
    """An alarm in full: the advice, both segments, the keys, its fiches and the `following`."""
    chosen = [proposal.marked.span] if proposal and proposal.marked.is_chosen else []
    parts = [
        line((alarm.term, STRONG), f" {advice(alarm)}"),
        segments(alarm, chosen),
        _keys(alarm, proposal),
    ]
    tags = alarm.segment.source_tag, alarm.segment.target_tag
    for fiche in filter(None, map(view.get, alarm.ids[:_MOST_FICHES])):
        parts += "", fiche_view(fiche, list(dict.fromkeys(tag.lang for tag in tags)))
    for other in following:
        parts += "", hint(f"Also in segment {other.segment.name}"), segments(other)
    return Group(*parts)


def fiche_label(fiche: Fiche, alarm: Alarm) -> str:
    """A line that is enough to tell the fiches of one term apart."""
    segment = alarm.segment
    titles = (fiche.title(tag.lang) for tag in (segment.source_tag, segment.target_tag))
    return " · ".join([*titles, *fiche.subjects[:_MOST_SUBJECTS], f"id {fiche.id}"])


def _keys(alarm: Alarm, proposal: ProposedSynonym | None) -> Text:
    if alarm.kind is Breach.DEPRECATED:
        return hint(f"a admits {quoted(alarm.term)} after all · i ignores this case")
    if not proposal:
        return Text()
    if not proposal.synonym:
        return hint("← → mark the translator's word, to accept it · i ignores this case")
    others = hint(" · ← → another word, with shift more · e edits")
    return line(hint("a accepts "), (shortened(proposal.synonym), GOOD), others)


def told(alarm: Alarm) -> RenderableType:
    """An alarm as a command prints it."""
    segment = alarm.segment
    place = f"{segment.file}, segment {segment.name} ({segment.where})"
    kind = (alarm.kind, _COLOURS[alarm.kind])
    return Group(
        line(kind, "  ", (alarm.term, STRONG), f" {advice(alarm)}  ", hint(place)), segments(alarm)
    )


def segments(alarm: Alarm, chosen: Sequence[Span] = ()) -> RenderableType:
    """The source over its translation, with the terms marked.

    `chosen` marks the words that the translator has in place of a missing term.
    """
    segment = alarm.segment
    table = grid(columns=2)
    in_target = (alarm.target_spans, _IN_TARGET) if alarm.target_spans else (chosen, "reverse")
    table.add_row(
        hint(f"  {segment.source_tag}"), _marked(segment.source, alarm.source_spans, _IN_SOURCE)
    )
    table.add_row(hint(f"  {segment.target_tag}"), _marked(segment.target, *in_target))
    doubt = reservation(alarm)
    if doubt:
        table.add_row("", hint(doubt))
    return table


def _marked(text: str, spans: Sequence[Span], style: str) -> Text:
    pieces = marked_pieces(text.replace("\t", " ").replace("\r", " "), spans)
    return line(*((piece, style if is_marked else "") for piece, is_marked in pieces))
