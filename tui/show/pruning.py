"""A pruning session's totals, and the evidence for a proposal."""

from collections import Counter
from collections.abc import Sequence

from rich.console import Group, RenderableType

from lexicon.fiche import Fiche
from lexicon.text import counted
from sessions.pruning.ledger import Totals
from sessions.pruning.proposals import Proposal
from tui.show.fiche import side_by_side
from tui.show.style import BAD, GOOD, grid, hint, line, percent


def totals_view(before: Totals, after: Totals) -> RenderableType:
    names = ("fiches", "words", "colliding", "bits", "memory, bits", "text lost")
    table = grid("", *names, right=tuple(range(1, 7)))

    def figure(name: str, value: float) -> str:
        return percent(value) if name == "lost" else f"{value:,}"

    fields = list(zip(Totals._fields, before, after, strict=True))
    table.add_row(hint("now"), *(figure(name, old) for name, old, _ in fields))
    changed = (
        (figure(name, new), "" if new == old else GOOD if new < old else BAD)
        for name, old, new in fields
    )
    table.add_row(hint("if applied"), *map(line, changed))
    return table


_EFFECTS = {
    "rare": "d leaves the word without an address. Its fiche stays, and is still found.",
    "duplicate": "d merges the right fiche into the left, keeping every synonym, source and note.",
    "inferable": "d retires the fiche, and protects those of its constituents.",
    "international": "d retires the fiche: the word would pass through as it is.",
}


def evidence_view(
    proposal: Proposal, fiches: Sequence[Fiche], languages: Sequence[str]
) -> RenderableType:
    shown = [side_by_side(fiches, languages)] if fiches else []
    why = [] if proposal.kind == "duplicate" else [line(proposal.why)]
    return Group(*why, hint(_EFFECTS[proposal.kind]), *shown)


def consequences(proposals: Sequence[Proposal]) -> str:
    kinds = Counter(proposal.kind for proposal in proposals)
    retired = kinds["inferable"] + kinds["international"]
    effects = {
        f"{counted(kinds['rare'], 'word')} left without an address": kinds["rare"],
        f"{counted(kinds['duplicate'], 'duplicate')} merged": kinds["duplicate"],
        f"{counted(retired, 'fiche')} retired": retired,
    }
    return ", ".join(effect for effect, count in effects.items() if count) or "no fiche changed"
