"""A lexicon's fiches at one moment, numbered for arrays: the rows of its volumes, end to end."""

from collections.abc import Callable, Sequence
from functools import cached_property, partial
from itertools import accumulate
from typing import Any, NamedTuple, TypeVar

import numpy as np
import orjson

from lexicon.heading import Heading, heading_of
from lexicon.index.stock import Stock
from lexicon.index.volume import BLANK, Part, Volume
from lexicon.support.apart import builders_for
from lexicon.support.arrays import Arrays, Mask, Places, joined, places_in
from lexicon.support.progress import side_by_side

T = TypeVar("T")

#: In place of a record's place: the row's version of its fiche is no longer the present one.
DEAD = -1


class Shelved(NamedTuple):
    """A volume, and for each of its rows the place of its record in the stock."""

    volume: Volume
    places: Places


class Rows:
    """The rows of all volumes, and the way from a row to its fiche and to the indexes.

    It never changes, so any thread may use it. Retired fiches have rows that are alive.
    """

    def __init__(
        self, stock: Stock, shelved: Sequence[Shelved], digest_of: Callable[[str], int | None]
    ) -> None:
        """`digest_of` gives the digest of the fiche with an id, if there is one."""
        self.stock = stock
        self.shelved = shelved
        self._digest_of = digest_of
        #: The first row of each volume, and then the number of rows.
        self.firsts = [0, *accumulate(len(volume) for volume, _ in shelved)]
        self._places = joined(places for _, places in shelved)
        self._parts: dict[Part[Any], list[tuple[int, Any]]] = {}

    def __len__(self) -> int:
        return self.firsts[-1]

    @cached_property
    def alive(self) -> Mask:
        """The rows that hold the present version of their fiche."""
        alive: Mask = self._places != DEAD
        return alive

    def heading(self, row: int) -> Heading:
        """The heading of a row that is alive. It is parsed anew each time."""
        return heading_of(orjson.loads(self.stock.raw(self._places.item(row))))

    def id(self, row: int) -> str:
        """The id of the fiche in a row that is alive."""
        return self.stock.key(self._places.item(row))

    def row_of(self, fiche_id: str) -> int | None:
        """The row of a fiche's present version, retired or not, or None if there is none."""
        digest = self._digest_of(fiche_id)
        if digest is None:
            return None
        for first, (volume, places) in zip(self.firsts, self.shelved, strict=False):
            (row,) = places_in(volume.digests, np.array([digest], np.uint64)).tolist()
            if row >= 0 and places[row] != DEAD:
                return first + int(row)
        return None

    def each(self, part: Part[T]) -> list[tuple[int, T]]:
        """That part of each volume, with the volume's first row. What is missing is built."""
        if part not in self._parts:
            builders = builders_for(sum(part.is_slow_for(volume) for volume, _ in self.shelved))
            places = range(len(self.shelved))
            tasks = [partial(self._derived, part, place, builders > 0) for place in places]
            values = side_by_side(tasks, builders)
            self._parts[part] = list(zip(self.firsts, values, strict=False))
        return self._parts[part]

    def has_kept(self, part: Part[Any]) -> bool:
        """Whether the cache has that part of the lexicon's volumes, so that `each` is quick."""
        kept = [volume for volume, _ in self.shelved if volume.folder]
        return bool(kept) and all(volume.has(part.name, part.whole_basis) for volume in kept)

    def joint(self, name: str, count: int, build: Callable[[], Arrays]) -> Arrays:
        """Arrays that are derived from the first `count` volumes together."""
        volumes = [volume for volume, _ in self.shelved[:count]]
        basis = " ".join(volume.name for volume in volumes)
        return volumes[-1].derived(name, basis, self.alive[: self.firsts[count]], build, dict)

    def _derived(self, part: Part[T], place: int, may_go_apart: bool) -> T:
        """That part of the volume at `place`."""
        volume, places = self.shelved[place]

        def build() -> Arrays:
            raws = [BLANK if at == DEAD else self.stock.raw(at) for at in places.tolist()]
            return part.built(raws, may_go_apart=may_go_apart)

        alive = self.alive[self.firsts[place] : self.firsts[place + 1]]
        return volume.derived(part.name, part.whole_basis, alive, build, part.read)
