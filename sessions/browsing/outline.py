"""The hierarchy as an outline, whose branches are opened and closed."""

from collections.abc import Iterator, Sequence
from functools import cache, partial
from itertools import pairwise
from typing import NamedTuple

from lexicon.heading import Heading
from lexicon.index.facets import Facets
from lexicon.index.hierarchy import linking_to, tops
from lexicon.links import Relation, broader_ids
from lexicon.text import sort_key

#: The ids from a top down to a fiche. One with two broader fiches stands at two places.
Way = tuple[str, ...]


class Branch(NamedTuple):
    """A line of the outline: a fiche at one place, and how many `narrower` fiches it has."""

    way: Way
    title: str
    narrower: int
    is_open: bool

    @property
    def fiche_id(self) -> str:
        return self.way[-1]


class Outline:
    """The hierarchy of the lexicon at one moment, with its titles in one language."""

    def __init__(self, facets: Facets, lang: str) -> None:
        self.facets = facets
        self._lang = lang
        self._tops = tops(facets)
        self._narrower = cache(partial(linking_to, facets, Relation.BROADER))
        self.title = cache(self._title)

    def way_to(self, fiche_id: str) -> Way:
        """The way down to a fiche, found by climbing to the first live broader one each time.

        It is empty if the fiche is not live.
        """
        way: list[str] = []
        candidates = [fiche_id]
        while broader := [key for key in candidates if key not in way and self._is_live(key)]:
            way.append(broader[0])
            candidates = broader_ids(self._heading(broader[0]).links)
        return tuple(reversed(way))

    def leads(self, way: Way) -> bool:
        """Whether a way from an earlier moment is still there."""
        if not way or way[0] not in self._tops:
            return False
        return all(narrower in self._narrower(broader) for broader, narrower in pairwise(way))

    def branches(self, opened: frozenset[Way], shown: Way = ()) -> list[Branch]:
        """The lines in view. The start of `shown` is among the tops, even if it is on a cycle.

        A fiche with neither broader nor narrower ones is only shown beside some tree.
        """
        start = shown[:1] if self._tops or len(shown) > 1 else ()
        # A stack, with the ways that are still to be listed at each depth.
        waiting = [self._ways((), list(dict.fromkeys([*self._tops, *start])))]
        branches = []
        while waiting:
            way = next(waiting[-1], None)
            if way is None:
                waiting.pop()
                continue
            narrower = self._narrower(way[-1])
            is_open = bool(narrower) and way in opened
            branches.append(Branch(way, self.title(way[-1]), len(narrower), is_open))
            if is_open:
                waiting.append(self._ways(way, narrower))
        return branches

    def _ways(self, above: Way, ids: Sequence[str]) -> Iterator[Way]:
        """The ways that go on from `above` to each of these fiches, in dictionary order."""
        in_order = sorted(ids, key=lambda fiche_id: (sort_key(self.title(fiche_id)), fiche_id))
        return ((*above, fiche_id) for fiche_id in in_order)

    def _title(self, fiche_id: str) -> str:
        return self._heading(fiche_id).title(self._lang)

    def _is_live(self, fiche_id: str) -> bool:
        return self.facets.live_row(fiche_id) is not None

    def _heading(self, fiche_id: str) -> Heading:
        row = self.facets.rows.row_of(fiche_id)
        assert row is not None
        return self.facets.rows.heading(row)
