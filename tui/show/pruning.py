"""A pruning session's totals, and the evidence for a proposal."""

from collections import Counter
from collections.abc import Sequence

from rich.console import Group, RenderableType
from rich.text import Text

from lexicon.fiche import Fiche
from lexicon.text import counted, shortened
from sessions.pruning.ledger import Saving, Totals
from sessions.pruning.proposals import Proposal
from tui.show.fiche import side_by_side
from tui.show.style import BAD, GOOD, fitted, grid, hint, line, percent

AN_ECONOMY = "an economy, not a verdict: these terms may be perfectly sound"
_SAVING_WIDTH = 30
_LEAST_TITLE_WIDTH = 12
_LONGEST_TITLE = 100


def totals_view(before: Totals, after: Totals, start: Totals | None = None) -> RenderableType:
    """The totals as they are and would be. `start` is the effect of a budget's scheme alone."""
    names = ("fiches", "words", "colliding", "bits", "memory, bits", "text lost")
    table = grid("", *names, right=tuple(range(1, len(names) + 1)))

    def cell(name: str, old: float, new: float) -> Text:
        figure = percent(new) if name == "lost" else f"{new:,}"
        if new == old:
            return line(figure)
        return line((figure, GOOD if new < old else BAD))

    def add_row(label: str, totals: Totals) -> None:
        figures = zip(Totals._fields, before, totals, strict=True)
        table.add_row(hint(label), *(cell(name, old, new) for name, old, new in figures))

    add_row("now", before)
    if start and start != before:
        add_row("new scheme", start)
    add_row("reduced", after)
    return table


def row(proposal: Proposal, saving: Saving, width: int, *, skipped: bool) -> Text:
    """A proposal's line in the queue: its kind, its title and what it would save."""
    kind, told = hint(f"{proposal.kind:<14}"), hint(f" {saving}")
    title = line(shortened(proposal.title, _LONGEST_TITLE), hint(" (skipped)" if skipped else ""))
    room = width - kind.cell_len - max(told.cell_len, _SAVING_WIDTH)
    return line(kind, fitted(title, max(room, _LEAST_TITLE_WIDTH)), told)


def saved(saving: Saving) -> str:
    """A saving in full, for a group: with how much shorter each address becomes."""
    narrower = f", as each address is {counted(saving.narrowing, 'bit')} shorter"
    return f"{saving}{narrower if saving.narrowing else ''}"


_EFFECTS = {
    "rare": "d leaves the word without an address. Its fiche stays, and is still found.",
    "duplicate": "d merges the right fiche into the left, keeping every synonym, source and note.",
    "inferable": "d leaves the fiche out, and protects those of its constituents.",
    "international": "d leaves the fiche out: the word would pass through as it is.",
}


def evidence_view(
    proposal: Proposal, fiches: Sequence[Fiche], languages: Sequence[str]
) -> RenderableType:
    """Why something is proposed, what taking it would do, and its fiches."""
    shown = [side_by_side(fiches, languages)] if fiches else []
    why = [] if proposal.kind == "duplicate" else [line(proposal.why)]
    return Group(*why, hint(_EFFECTS[proposal.kind]), *shown)


def consequences(proposals: Sequence[Proposal]) -> str:
    """What taking these proposals would do, counted by effect."""
    kinds = Counter(proposal.kind for proposal in proposals)
    retired = kinds["inferable"] + kinds["international"]
    effects = {
        f"{counted(kinds['rare'], 'word')} left without an address": kinds["rare"],
        f"{counted(kinds['duplicate'], 'duplicate')} merged": kinds["duplicate"],
        f"{counted(retired, 'fiche')} left out": retired,
    }
    return ", ".join(effect for effect, count in effects.items() if count) or "no fiche changed"
