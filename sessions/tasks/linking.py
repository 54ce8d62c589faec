"""A fiche's links: reading them with the other fiches' names, and changing them."""

from collections.abc import Iterable, Mapping, Sequence
from operator import itemgetter
from typing import Literal, NamedTuple

from lexicon.errors import FichierError
from lexicon.fiche import Fiche, Link
from lexicon.index.facets import Facets
from lexicon.index.hierarchy import ties_of
from lexicon.links import CycleError, FicheOf, Relation, Relinker, Tie, cycle_text, cycle_through
from lexicon.store.transaction import Transaction
from lexicon.text import shortened, sort_key
from sessions import edits

#: For each tie, whether it is to be there.
Relinks = Mapping[Tie, bool]


class Linked(NamedTuple):
    """The fiche at the other end of a link. If it is retired or gone, `fault` says which."""

    tie: Tie
    title: str
    fault: Literal["retired", "gone", ""] = ""


class LinkGroup(NamedTuple):
    """A fiche's links of one kind. `first` may have fewer than the `total`."""

    relation: Relation
    first: list[Linked]
    total: int


def _linked(facets: Facets, tie: Tie, lang: str) -> Linked:
    row = facets.rows.row_of(tie.other)
    if row is None:
        return Linked(tie, f"id {tie.other}", "gone")
    heading = facets.rows.heading(row)
    return Linked(tie, heading.title(lang), "retired" if heading.retired else "")


def link_groups(
    facets: Facets, fiche: Fiche, lang: str, relinks: Relinks | None = None, most: int | None = None
) -> list[LinkGroup]:
    """A fiche's links by kind, in dictionary order, as they would be after `relinks`.

    Only the first `most` of each kind are read.
    """
    wanted = dict.fromkeys(ties_of(facets, fiche.id, fiche.links), True)
    wanted.update(relinks or {})
    groups = []
    for relation in Relation:
        ties = [tie for tie, is_wanted in wanted.items() if is_wanted and tie.relation is relation]
        if ties:
            first = [_linked(facets, tie, lang) for tie in ties[:most]]
            first.sort(key=lambda other: sort_key(other.title))
            groups.append(LinkGroup(relation, first, len(ties)))
    return groups


def link(fiche_id: str, tie: Tie, *, remove: bool = False) -> edits.Edit[Fiche]:
    """Make or `remove` one link of a live fiche. The edit gives that fiche as it is afterwards."""

    def make(transaction: Transaction) -> Fiche:
        fiche = edits.live_fiche(transaction.get, fiche_id)
        if remove and not Relinker(transaction.get).has(fiche_id, tie):
            other_id = shortened(tie.other, edits.ID_WIDTH)
            raise FichierError(f"{fiche.name()} has no {tie.relation} link to {other_id}.")
        other = transaction.get(tie.other)
        titles = fiche.title(), other.title() if other else tie.other
        both = " and ".join(shortened(title, edits.TITLE_WIDTH) for title in titles)
        transaction.label = f"unlink {both}" if remove else f"link {both}"
        _save_relinks(transaction, fiche_id, {tie: not remove})
        return transaction[fiche_id]

    return edits.Edit("link", make)


def with_relinks(saving: edits.Edit[Fiche], relinks: Relinks) -> edits.Edit[Fiche]:
    """Save a fiche and change its links, which others may store, in one step."""

    def make(transaction: Transaction) -> Fiche:
        fiche_id = saving.make(transaction).id
        _save_relinks(transaction, fiche_id, relinks)
        return transaction[fiche_id]

    return edits.Edit(saving.label, make)


def relinked(fiche_of: FicheOf, fiche_id: str, relinks: Relinks) -> list[Fiche]:
    """The fiches that `relinks` would change, as they would become. Nothing is stored.

    A cycle is refused, and so is a new link to no live fiche.
    """
    relinker = Relinker(fiche_of)
    # Removals first, so that a link can be turned round.
    for tie, is_wanted in sorted(relinks.items(), key=itemgetter(1)):
        if not is_wanted:
            relinker.remove(fiche_id, tie)
        elif tie.other == fiche_id:
            name = edits.live_fiche(fiche_of, fiche_id).name()
            raise FichierError(f"{name} cannot be linked to itself, which would be a cycle.")
        else:
            for end in (fiche_id, tie.other):
                edits.live_fiche(fiche_of, end)
            relinker.add(fiche_id, tie)
    return list(relinker.changed.values())


def _save_relinks(transaction: Transaction, fiche_id: str, relinks: Relinks) -> None:
    for fiche in relinked(transaction.get, fiche_id, relinks):
        transaction.save(fiche)


def holder_of(fiche_id: str, united_into: Mapping[str, str]) -> str:
    """The fiche that this one is now part of, after any number of unions."""
    while fiche_id in united_into:
        fiche_id = united_into[fiche_id]
    return fiche_id


def final_holders(united_into: Mapping[str, str]) -> dict[str, str]:
    """For each fiche that was united with another, its `holder_of`."""
    return {retired: holder_of(retired, united_into) for retired in united_into}


def move_links(transaction: Transaction, united_into: Mapping[str, str]) -> None:
    """Lead every link to a fiche that has been united on to the one that it is now part of."""
    if not united_into:
        return
    relinker = Relinker(transaction.get)
    for holder, links in transaction.view.links().items():
        if any(link.to in united_into for link in links):
            relinker.put(holder, _redirected(holder, links, united_into))
    cycle = cycle_through(list(united_into.values()), relinker.links_of)
    if cycle:
        raise CycleError("Uniting", cycle_text(cycle, relinker.get))
    for fiche in relinker.changed.values():
        transaction.save(fiche)


def _redirected(
    holder: str, links: Sequence[Link], united_into: Mapping[str, str]
) -> Iterable[Link]:
    """A fiche's links after uniting, less any that would be double or lead to itself."""
    moved = (link._replace(to=united_into.get(link.to, link.to)) for link in links)
    return (link for link in dict.fromkeys(moved) if link.to != holder)
