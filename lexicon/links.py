"""Links between concepts: making and removing them, and finding cycles.

A link is stored once. Broader stands on the narrower fiche, and related on either of the two.
"""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from enum import StrEnum
from typing import NamedTuple

from lexicon.errors import FichierError
from lexicon.fiche import Fiche, Link

#: Of a longer cycle, only so many fiches at each end are named.
_MOST_NAMED = 6

#: Gives the fiche with an id, live or retired, if there is one.
FicheOf = Callable[[str], Fiche | None]
#: Gives the links that a fiche stores. One that is not live has none.
LinksOf = Callable[[str], Sequence[Link]]


class Relation(StrEnum):
    """What the other fiche is to this one."""

    BROADER = "broader"
    NARROWER = "narrower"
    RELATED = "related"

    @property
    def inverse(self) -> "Relation":
        """What this fiche is to the other."""
        if self is Relation.RELATED:
            return self
        return Relation.NARROWER if self is Relation.BROADER else Relation.BROADER


class Tie(NamedTuple):
    """A link as one of its two fiches sees it, whichever of them stores it."""

    relation: Relation
    other: str


class CycleError(FichierError):
    """A change would make a fiche narrower than itself.

    `cause` names the change, and `path` is the cycle in words.
    """

    def __init__(self, cause: str, path: str) -> None:
        super().__init__(f"{cause} would make a cycle: {path}. Remove one of its links first.")
        self.path = path


class Relinker:
    """Gathers changes to links. `changed` has the fiches to be saved, by id."""

    def __init__(self, fiche_of: FicheOf) -> None:
        self._fiche_of = fiche_of
        self._read: dict[str, Fiche | None] = {}
        self.changed: dict[str, Fiche] = {}

    def get(self, fiche_id: str) -> Fiche | None:
        """The fiche with that id, if there is one, with the changes so far."""
        if fiche_id in self.changed:
            return self.changed[fiche_id]
        if fiche_id not in self._read:
            self._read[fiche_id] = self._fiche_of(fiche_id)
        return self._read[fiche_id]

    def links_of(self, fiche_id: str) -> tuple[Link, ...]:
        """The links that a fiche stores. One that is retired or missing has none."""
        fiche = self.get(fiche_id)
        return fiche.links if fiche and not fiche.retired else ()

    def has(self, fiche_id: str, tie: Tie) -> bool:
        """Whether the link exists, whichever of its two fiches stores it."""
        return any(link in self.links_of(holder) for holder, link in _stored_as(fiche_id, tie))

    def add(self, fiche_id: str, tie: Tie) -> None:
        """Link two fiches, which must both be there, or raise `CycleError`.

        A link that exists is left as it is.
        """
        if self.has(fiche_id, tie):
            return
        holder, link = _stored_as(fiche_id, tie)[0]
        if link.type == Relation.BROADER:
            way_back = _path_up(link.to, holder, self.links_of)
            if way_back:
                raise CycleError("That link", cycle_text([holder, *way_back], self.get))
        self.put(holder, (*self.links_of(holder), link))

    def remove(self, fiche_id: str, tie: Tie) -> None:
        """Take a link off whichever fiche stores it, if either does."""
        for holder, link in _stored_as(fiche_id, tie):
            if link in self.links_of(holder):
                self.put(holder, (kept for kept in self.links_of(holder) if kept != link))

    def put(self, fiche_id: str, links: Iterable[Link]) -> None:
        """Replace all the links that a fiche stores, without looking for cycles."""
        fiche = self.get(fiche_id)
        assert fiche
        self.changed[fiche_id] = replace(fiche, links=tuple(links))


def own_ties(links: Iterable[Link]) -> list[Tie]:
    """Stored links, as the fiche that stores them sees them."""
    return [Tie(Relation(link.type), link.to) for link in links]


def broader_ids(links: Iterable[Link]) -> list[str]:
    """The ids of the broader fiches that these links lead to."""
    return [link.to for link in links if link.type == Relation.BROADER]


def ties_among(fiches: Sequence[Fiche]) -> dict[str, list[Tie]]:
    """By id, each fiche's ties: all that it stores, and those that the others here store."""
    ties = {fiche.id: dict.fromkeys(own_ties(fiche.links)) for fiche in fiches}
    for fiche in fiches:
        for relation, other in own_ties(fiche.links):
            if other in ties:
                ties[other][Tie(relation.inverse, fiche.id)] = None
    return {fiche_id: list(found) for fiche_id, found in ties.items()}


def cycles(starts: Iterable[str], links_of: LinksOf) -> Iterator[list[str]]:
    """The cycles that are met on the way up from these fiches. Each ends where it begins."""
    finished: set[str] = set()
    for start in starts:
        if start in finished:
            continue
        # The way from the start, and for each fiche on it the broader ones yet to be tried.
        way = {start: iter(broader_ids(links_of(start)))}
        while way:
            last = next(reversed(way))
            broader = next(way[last], None)
            if broader is None:
                way.popitem()
                finished.add(last)
            elif broader in way:
                passed = list(way)
                yield [*passed[passed.index(broader) :], broader]
            elif broader not in finished:
                way[broader] = iter(broader_ids(links_of(broader)))


def cycle_through(ids: Sequence[str], links_of: LinksOf) -> list[str]:
    """The first of the `cycles` that has one of these fiches on it, or nothing."""
    wanted = set(ids)
    return next((cycle for cycle in cycles(ids, links_of) if not wanted.isdisjoint(cycle)), [])


def cycle_text(path: Sequence[str], fiche_of: FicheOf) -> str:
    """A cycle in words, for a message. The middle of a long one is only counted."""

    def named(ids: Sequence[str]) -> list[str]:
        return [fiche.name() for fiche in map(fiche_of, ids) if fiche]

    if len(path) > 2 * _MOST_NAMED + 1:
        between = f"{len(path) - 2 * _MOST_NAMED:,} more"
        names = [*named(path[:_MOST_NAMED]), between, *named(path[-_MOST_NAMED:])]
    else:
        names = named(path)
    return f"{' → '.join(names)}, each narrower than the next"


def _stored_as(fiche_id: str, tie: Tie) -> list[tuple[str, Link]]:
    """The fiches that may store a tie, each with its link. A new one goes to the first."""
    ends = [(fiche_id, tie.relation, tie.other), (tie.other, tie.relation.inverse, fiche_id)]
    return [
        (holder, Link(relation.value, other))
        for holder, relation, other in ends
        if relation is not Relation.NARROWER
    ]


def _path_up(start: str, goal: str, links_of: LinksOf) -> list[str]:
    """The shortest way by broader links, with both its ends. Empty if there is none."""
    reached_from: dict[str, str | None] = {start: None}
    waiting = deque([start])
    while waiting and goal not in reached_from:
        narrower = waiting.popleft()
        for broader in broader_ids(links_of(narrower)):
            if broader not in reached_from:
                reached_from[broader] = narrower
                waiting.append(broader)
    path: list[str] = []
    step = goal if goal in reached_from else None
    while step is not None:
        path.append(step)
        step = reached_from[step]
    return path[::-1]
