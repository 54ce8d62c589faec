"""Telling the user of the links that a change has broken, whatever kind of change it was."""

from collections.abc import Iterable
from functools import cache

from lexicon.links import cycle_text, cycle_through
from lexicon.store.filed import LINKS_KEY
from lexicon.store.record import FICHES, Change, Record
from lexicon.store.view import View
from lexicon.text import counted

_ADVICE = "`fichier check` and Prune (F7) list what is to be mended."


def broken_links(view: View, changes: Iterable[Change]) -> str:
    """A message about the dead links and the cycle that changes have made. Mostly it is empty.

    `view` is the lexicon after the changes.
    """
    touched = {change.key for change in changes if _may_break_links(change)}
    if not touched:
        return ""
    links = view.links()
    is_live = cache(view.is_live)
    holders = [
        holder
        for holder, held in links.items()
        for link in held
        if (holder in touched or link.to in touched) and not is_live(link.to)
    ]
    told = []
    if holders:
        leading = counted(len(holders), "link now leads", "links now lead")
        example = view[holders[0]].name()
        told.append(f"{leading} to a fiche that is retired or gone, as from {example}.")
    cycle = cycle_through(sorted(touched & links.keys()), lambda key: links.get(key, ()))
    if cycle:
        told.append(f"The links now make a cycle: {cycle_text(cycle, view.get)}.")
    return " ".join([*told, _ADVICE]) if told else ""


def _may_break_links(change: Change) -> bool:
    """Whether a fiche has gone, or has other links. Most changes are told by their bytes."""
    table, _, before, after = change
    if table != FICHES:
        return False
    was_live = before is not None and before.is_live
    if after is None or not after.is_live:
        return was_live
    return LINKS_KEY in after.raw and (not was_live or _links(before) != _links(after))


def _links(record: Record | None) -> object:
    return record.document().get("links") if record else None
