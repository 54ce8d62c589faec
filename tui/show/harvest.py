"""Term candidates, their sentences and their equivalents: for a command, and for the screens."""

from collections.abc import Iterable, Sequence

from rich.cells import cell_len
from rich.console import Group, RenderableType
from rich.padding import Padding
from rich.text import Text

from lexicon.analysis.markup import Span
from lexicon.text import counted, shortened
from lexicon.texts.contexts import Context
from lexicon.texts.equivalents.suggester import Suggestion
from lexicon.texts.terms.extraction import TermCandidate
from sessions.texts.harvest import HarvestNotes
from sessions.texts.proposing import Crop, Equivalents, LineOffer, is_sure
from tui.show.style import GOOD, MARK, STRONG, WARN, fitted, grid, hint, line

#: Underlined, so that the mark shows without colour too.
_FOUND = f"{MARK} underline"
_TICK = line(("✓", GOOD))
_WIDEST_TERM = 36
_COUNT_WIDTH = 7
_MOST_RIVALS = 2


def marked(text: str, span: Span) -> Text:
    start, end = span
    return line(text[:start], (text[start:end], _FOUND), text[end:])


def keyword_line(context: Context, width: int) -> Text:
    """One line of that width, on which the term begins a little left of the middle."""
    before = width * 2 // 5
    text, _, (start, end) = context
    left = line(text[max(start - before, 0) : start]).plain
    while cell_len(left) > before:
        left = left[1:]
    rest = marked(text[start:], (0, end - start))
    return fitted(line(" " * (before - cell_len(left)), left, rest), width)


def candidates_table(candidates: Iterable[TermCandidate]) -> RenderableType:
    table = grid("term", "count", "context", right=(1,))
    for candidate in candidates:
        term = line((candidate.term, STRONG))
        table.add_row(term, f"{candidate.times:,}", _cited(candidate.contexts[0]))
    return table


def row(candidate: TermCandidate, notes: HarvestNotes, width: int) -> Text:
    """Its best sentence fills what room is left."""
    is_marked, is_skipped = candidate.term in notes.marked, candidate.term in notes.skipped
    room = min(width * 2 // 5, _WIDEST_TERM)
    name = hint(f"{candidate.term} (skipped)") if is_skipped else line(candidate.term)
    count = hint(f"{candidate.times:,}  ".rjust(_COUNT_WIDTH))
    start = line(("● ", MARK) if is_marked else "  ", fitted(name, room), count)
    sentence = keyword_line(candidate.contexts[0], max(width - start.cell_len, 0))
    return line(start, hint(sentence.plain))


def title(candidate: TermCandidate) -> str:
    forms = {candidate.term.lower(): candidate.term}
    for form in candidate.forms:
        forms.setdefault(form.lower(), form)
    return f"{shortened(', '.join(forms.values()))} · {counted(candidate.times, 'time')}"


def evidence(
    candidate: TermCandidate, chosen: int, lang: str, equivalents: Equivalents | str, lines: int
) -> RenderableType:
    """`chosen` is the sentence that the fiche would get. A tick marks all that it would.

    In place of the `equivalents` there may be a reason. It takes as many `lines` as they would,
    so that the sentences stay where they are.
    """
    first, *others = *candidate.contexts[chosen:], *candidate.contexts[:chosen]
    table = grid(columns=3)
    table.add_row(hint(lang), _TICK, _cited(first))
    found = {} if isinstance(equivalents, str) else equivalents
    if isinstance(equivalents, str):
        table.add_row("", "", hint(equivalents + "\n" * (lines - 1)))
    for code, suggestions in found.items():
        table.add_row(hint(code), *_in_short(suggestions))
    for context in others:
        table.add_row("", hint("·"), _cited(context))
    parts: list[RenderableType] = [table]
    for code, suggestions in found.items():
        if suggestions:
            parts += "", segments_of(suggestions[0], lang, code, _MOST_RIVALS)
    return Group(*parts)


def saved(crop: Crop, languages: Sequence[str]) -> str:
    gaps = sum(not all(map(fiche.terms, languages)) for fiche in crop.fiches.values())
    lacking = f", {gaps:,} with a language to fill in" if gaps else ""
    return f"Saved {counted(len(crop.fiches), 'fiche')}{lacking}. u undoes it."


def held_back(crop: Crop) -> str:
    terms = shortened(", ".join(crop.held_back), 200)
    return (
        f"Not saved, as another fiche has the same equivalents: {terms}. "
        "Accept each by itself, to compare the two."
    )


def offer_keys(offer: LineOffer) -> Text:
    best = offer.suggestions[0]
    basis = "built" if best.is_built else counted(best.segments, "text")
    return line(("→", MARK), hint(f" takes it ({basis})"))


def offer_told(offer: LineOffer) -> str:
    """For the status line."""
    best, count = offer.suggestions[0], len(offer.suggestions) - 1
    others = f" ← shows {counted(count, 'other')}." if count else ""
    return f"Suggested: {shortened(best.text, 30)}, {best.confidence:.0%}, {_basis(best)}.{others}"


def suggestions_for(
    term: str, found: Sequence[Suggestion], source: str, target: str
) -> RenderableType:
    parts: list[RenderableType] = [line((term, STRONG), hint("" if found else "  no evidence"))]
    for place, suggestion in enumerate(found):
        told = segments_of(suggestion, source, target, 1 if place else _MOST_RIVALS)
        parts.append(Padding.indent(told, 2))
    return Group(*parts)


def segments_of(suggestion: Suggestion, source: str, target: str, most: int) -> RenderableType:
    table = grid(columns=2)
    for shown in suggestion.shown[:most]:
        table.add_row(hint(source), marked(shown.pair.source, shown.source_span))
        table.add_row(hint(target), _cited(shown.context()))
    return Group(line(_named(suggestion), hint(f" {_basis(suggestion)}")), table)


def _cited(context: Context) -> Text:
    return line(marked(context.text, context.span), hint(f"  {context.source}"))


def _in_short(found: Sequence[Suggestion]) -> tuple[Text, Text]:
    if not found:
        return Text(), hint("no evidence")
    best, rivals = found[0], found[1 : 1 + _MOST_RIVALS]
    others = "".join(f" · {rival.text} {rival.confidence:.0%}" for rival in rivals)
    told = line(_named(best), hint((" built, not found" if best.is_built else "") + others))
    return _TICK if is_sure(best) else line(("?", WARN)), told


def _named(suggestion: Suggestion) -> Text:
    return line((suggestion.text, STRONG), f" {suggestion.confidence:.0%}")


def _basis(suggestion: Suggestion) -> str:
    if suggestion.is_built:
        return "built from its parts, not found"
    return f"in {counted(suggestion.segments, 'segment')}"
