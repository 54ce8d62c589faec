"""Links, followed from the end that does not store them."""

from collections.abc import Iterable

import numpy as np

from lexicon.fiche import Link
from lexicon.index.facets import LINK, Facets, link_value
from lexicon.links import Relation, Tie, own_ties
from lexicon.support.arrays import Mask


def linking_to(facets: Facets, relation: Relation, fiche_id: str) -> list[str]:
    """The live fiches that store such a link to this one, in the order of their ids."""
    rows = facets.rows_with(LINK, link_value(Link(relation.value, fiche_id)))
    return sorted(facets.rows.id(row) for row in rows if facets.live[row])


def ties_of(facets: Facets, fiche_id: str, links: Iterable[Link]) -> list[Tie]:
    """All of a fiche's ties: the `links` that it stores, and those that others store to it."""
    ties = own_ties(links)
    for relation in (Relation.BROADER, Relation.RELATED):
        ties += (Tie(relation.inverse, other) for other in linking_to(facets, relation, fiche_id))
    return list(dict.fromkeys(ties))


def under(facets: Facets, tops: Iterable[str]) -> Mask:
    """The rows that are narrower than one of these fiches, at any depth.

    A retired fiche is among them, but the way does not go on through it.
    """
    found = np.zeros(len(facets.rows), bool)
    waiting = list(tops)
    while waiting:
        link = Link(Relation.BROADER.value, waiting.pop())
        for row in facets.rows_with(LINK, link_value(link)):
            if facets.live[row] and not found[row]:
                waiting.append(facets.rows.id(row))
            found[row] = True
    return found


def tops(facets: Facets) -> list[str]:
    """The live fiches that have narrower ones, and no live broader one."""
    prefix = link_value(Link(Relation.BROADER.value, ""))
    with_narrower = {}
    for value in facets.counts(LINK):
        if value.startswith(prefix):
            row = facets.live_row(value.removeprefix(prefix))
            if row is not None:
                with_narrower[value] = row
    has_broader = facets.where(LINK, with_narrower.__contains__)
    return [facets.rows.id(row) for row in with_narrower.values() if not has_broader[row]]
