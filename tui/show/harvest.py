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
from sessions.texts.harvest import Harvest
from sessions.texts.proposing import Crop, Equivalents, LineOffer, taken
from tui.show.style import GOOD, MARK, STRONG, WARN, fitted, grid, hint, line

#: Underlined, so that the mark shows without colour too.
_FOUND = f"{MARK} underline"
_TICK = line(("✓", GOOD))
_WIDEST_TERM = 36
_COUNT_WIDTH = 7
_MOST_RIVALS = 2
#: The segments that are quoted for the best or the chosen suggestion.
_MOST_SEGMENTS = 2
_LONGEST_SUGGESTED = 30
_LONGEST_HELD_BACK = 200


def marked(text: str, span: Span) -> Text:
    """A sentence with the term at `span` marked."""
    start, end = span
    return line(text[:start], (text[start:end], _FOUND), text[end:])


def keyword_line(context: Context, width: int) -> Text:
    """A sentence cut to one line, on which the term begins a little left of the middle."""
    before = width * 2 // 5
    text, _, (start, end) = context
    left = line(text[max(start - before, 0) : start]).plain
    while cell_len(left) > before:
        left = left[1:]
    rest = marked(text[start:], (0, end - start))
    return fitted(line(" " * (before - cell_len(left)), left, rest), width)


def candidates_table(candidates: Iterable[TermCandidate]) -> RenderableType:
    """The candidates as a command prints them, each with its count and one sentence."""
    table = grid("term", "count", "context", right=(1,))
    for candidate in candidates:
        term = line((candidate.term, STRONG))
        table.add_row(term, f"{candidate.times:,}", _cited(candidate.contexts[0]))
    return table


def row(harvest: Harvest, candidate: TermCandidate, width: int) -> Text:
    """A candidate's line in the list. Its sentence fills what room is left."""
    notes, term = harvest.notes, harvest.term_for(candidate)
    name = hint(f"{term} (skipped)") if candidate.term in notes.skipped else line(term)
    count = hint(f"{candidate.times:,}  ".rjust(_COUNT_WIDTH))
    mark = ("● ", MARK) if candidate.term in notes.marked else "  "
    start = line(mark, fitted(name, min(width * 2 // 5, _WIDEST_TERM)), count)
    return fitted(line(start, hint(harvest.contexts_for(candidate)[0].text)), width)


def title(term: str, candidate: TermCandidate) -> str:
    """A candidate's forms, with `term` first, and how often it occurs."""
    forms = {term.lower(): term}
    for form in candidate.forms:
        forms.setdefault(form.lower(), form)
    return f"{shortened(', '.join(forms.values()))} · {counted(candidate.times, 'time')}"


def choosing_keys(candidate: TermCandidate, equivalents: Equivalents) -> str:
    """The keys that choose another sentence, equivalent or form, where there is another."""
    keys = {
        "← → sentence": len(candidate.contexts) > 1,
        f"1–{len(equivalents)} equivalent": any(equivalents.values()),
        "f form": len({candidate.term, *candidate.forms}) > 1,
    }
    useful = [key for key, is_useful in keys.items() if is_useful]
    return f"choose another: {' · '.join(useful)}" if useful else ""


def evidence(
    harvest: Harvest, candidate: TermCandidate, equivalents: Equivalents | str
) -> RenderableType:
    """A candidate's sentences and equivalents. Ticks mark what its fiche would get.

    In place of `equivalents` there may be the reason why there are none.
    """
    first, *others = harvest.contexts_for(candidate)
    table = grid(columns=3)
    table.add_row(hint(f"  {harvest.lang}"), _TICK, _cited(first))
    parts: list[RenderableType] = [table]
    if isinstance(equivalents, str):
        # As many lines as they would take, so that the sentences stay where they are.
        targets = len(harvest.view.shown_languages()) - 1
        table.add_row("", "", hint(equivalents + "\n" * (targets - 1)))
    else:
        for key, (lang, found) in enumerate(equivalents.items(), 1):
            chosen = taken(harvest, candidate, lang, found)
            table.add_row(line((f"{key} ", MARK), hint(lang)), *_in_short(found, chosen))
            if found:
                parts += "", segments_of(chosen or found[0], harvest.lang, lang, _MOST_SEGMENTS)
    for context in others:
        table.add_row("", hint("·"), _cited(context))
    return Group(*parts)


def crop_table(crop: Crop, languages: Sequence[str]) -> RenderableType:
    """The fiches that would be saved, a row each, under a word on what is left out or lacking."""
    harvested, *_ = next(iter(crop.fiches.values())).languages
    every = list(dict.fromkeys([harvested, *languages]))
    table = grid(*every)
    for fiche in crop.fiches.values():
        table.add_row(
            *(line(fiche.title(code)) if fiche.terms(code) else hint("–") for code in every)
        )
    gaps = sum(not all(map(fiche.terms, every)) for fiche in crop.fiches.values())
    told = [line((held_back(crop), WARN))] if crop.held_back else []
    if gaps:
        advice = "To take a less sure equivalent, go back and press its digit."
        told.append(hint(f"{gaps:,} will lack a language. {advice}"))
    return Group(*told, table)


def held_back(crop: Crop) -> str:
    """Why some candidates are left out of a crop, and what to do about them."""
    terms = shortened(", ".join(crop.held_back), _LONGEST_HELD_BACK)
    return (
        f"Left out, as another fiche has the same equivalents: {terms}. "
        "Accept each by itself, to compare the two."
    )


def offer_keys(offer: LineOffer) -> Text:
    """The key that takes a suggestion in the editor, and what the suggestion rests on."""
    best = offer.suggestions[0]
    basis = "built" if best.is_built else counted(best.segments, "text")
    return line(("→", MARK), hint(f" takes it ({basis})"))


def offer_told(offer: LineOffer) -> str:
    """The best suggestion and what it rests on, for the status line."""
    best, *rest = offer.suggestions
    text = shortened(best.text, _LONGEST_SUGGESTED)
    others = f" ← shows {counted(len(rest), 'other')}." if rest else ""
    return f"Suggested: {text}, {best.confidence:.0%}, {_basis(best)}.{others}"


def suggestions_for(
    term: str, found: Sequence[Suggestion], source: str, target: str
) -> RenderableType:
    """A term's suggested equivalents with their segments, as a command prints them."""
    parts: list[RenderableType] = [line((term, STRONG), hint("" if found else "  no evidence"))]
    for place, suggestion in enumerate(found):
        told = segments_of(suggestion, source, target, 1 if place else _MOST_SEGMENTS)
        parts.append(Padding.indent(told, 2))
    return Group(*parts)


def segments_of(suggestion: Suggestion, source: str, target: str, most: int) -> RenderableType:
    """A suggestion, over at most `most` of the segment pairs that show it."""
    table = grid(columns=2)
    for shown in suggestion.shown[:most]:
        table.add_row(hint(source), marked(shown.pair.source, shown.source_span))
        table.add_row(hint(target), _cited(shown.context()))
    return Group(line(_named(suggestion), hint(f" {_basis(suggestion)}")), table)


def _cited(context: Context) -> Text:
    return line(marked(context.text, context.span), hint(f"  {context.source}"))


def _in_short(found: Sequence[Suggestion], chosen: Suggestion | None) -> tuple[Text, Text]:
    """A sign, and the suggestions. The one that is chosen comes first."""
    if not found:
        return Text(), hint("no evidence")
    others = [hint(_plainly(other)) for other in found if other is not chosen][: _MOST_RIVALS + 1]
    if chosen is None:
        return line(("?", WARN)), hint(" · ").join(others)
    first = line((chosen.text, STRONG), _plainly(chosen).removeprefix(chosen.text))
    return _TICK, hint(" · ").join([first, *others[:_MOST_RIVALS]])


def _plainly(suggestion: Suggestion) -> str:
    built = " built, not found" if suggestion.is_built else ""
    return f"{suggestion.text} {suggestion.confidence:.0%}{built}"


def _named(suggestion: Suggestion) -> Text:
    return line((suggestion.text, STRONG), f" {suggestion.confidence:.0%}")


def _basis(suggestion: Suggestion) -> str:
    if suggestion.is_built:
        return "built from its parts, not found"
    return f"in {counted(suggestion.segments, 'segment')}"
