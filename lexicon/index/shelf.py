"""Which version of which fiche stands in which volume.

A row is known by the digest of its record. So the list of volumes in the cache is only a hint,
and cannot be stale: a row whose record the lexicon lacks is dead, and a record that no volume
holds gets a new row.
"""

from collections.abc import Iterable, Sequence
from math import ceil
from typing import NamedTuple

import numpy as np

from lexicon.index.rows import DEAD, Shelved
from lexicon.index.volume import Volume
from lexicon.support import index_folder
from lexicon.support.arrays import Digests, Places, joined, places_in
from lexicon.support.index_folder import IndexFolder

#: A volume's parts are built at one go, and this bounds the memory that it takes.
MOST_ROWS = 50_000
#: A new volume takes in those before it that are less than so many times its size, so that there
#: are few.
_GROWTH = 4
#: Taking in stops at this size, whose parts take a few seconds to build anew.
_MOST_JOINED = 8_000
#: The file that lists the volumes.
_LIST = "volumes"


class Arrivals(NamedTuple):
    """Records by their digests, in ascending order, and their places in the stock."""

    digests: Digests
    places: Places

    @classmethod
    def of(cls, digests: Sequence[int], places: Sequence[int]) -> "Arrivals":
        """Arrivals from digests in any order, each with its place."""
        return cls.gathered([cls(np.array(digests, np.uint64), np.array(places, np.intp))])

    @classmethod
    def gathered(cls, groups: Sequence["Arrivals"]) -> "Arrivals":
        """Several groups as one, sorted by digest."""
        digests = np.concatenate([group.digests for group in groups])
        order = np.argsort(digests, kind="stable")
        return cls(digests[order], joined(group.places for group in groups)[order])


class Shelf:
    """Gives records their rows in volumes, and keeps the list of volumes in the cache."""

    def __init__(self, folder: IndexFolder) -> None:
        self._folder = folder

    def emptied(self, shelved: Sequence[Shelved] | None) -> list[Shelved]:
        """Those volumes, or with None the ones in the cache, with every row dead."""
        if shelved is None:
            listed = self._folder.read(_LIST) or {}
            volumes = [Volume(digests, self._folder, name) for name, digests in listed.items()]
        else:
            volumes = [volume for volume, _ in shelved]
        return [Shelved(volume, np.full(len(volume), DEAD, np.intp)) for volume in volumes]

    def changed(
        self, shelved: Sequence[Shelved], leaving: Iterable[int], arrivals: Arrivals
    ) -> list[Shelved]:
        """The volumes after the `leaving` digests have gone, and the `arrivals` have come.

        A volume that is not in the cache, or is more than half dead, is dissolved. If a volume of
        the cache is made or dissolved, the cache gets the new list and is swept.
        """
        gone = np.array(sorted(leaving), np.uint64)
        is_new = np.ones(len(arrivals.digests), bool)
        kept, loose = [], []
        for volume, earlier in shelved:
            places = earlier.copy()
            dying, _ = _common(volume.digests, gone)
            places[dying] = DEAD
            rows, found = _common(volume.digests, arrivals.digests)
            rows, found = rows[is_new[found]], found[is_new[found]]
            places[rows] = arrivals.places[found]
            is_new[found] = False
            if volume.folder and 2 * np.count_nonzero(places != DEAD) >= len(volume):
                kept.append(Shelved(volume, places))
            else:
                loose.append(_living(Shelved(volume, places)))
        new = Arrivals(arrivals.digests[is_new], arrivals.places[is_new])
        outcome = self._with_loose(kept, Arrivals.gathered([*loose, new]))
        if _bound(outcome).keys() != _bound(shelved).keys():
            self._folder.write(_LIST, _bound(outcome))
            self._folder.sweep(_bound(outcome))
        return outcome

    def _with_loose(self, kept: list[Shelved], loose: Arrivals) -> list[Shelved]:
        """The `kept` volumes, and new ones for the records that have no row."""
        if not len(loose.digests):
            return kept
        if len(loose.digests) < index_folder.LEAST_KEPT:
            return [*kept, Shelved(Volume(loose.digests, None), loose.places)]
        while kept and _is_joined(len(kept[-1].volume), len(loose.digests)):
            loose = Arrivals.gathered([_living(kept.pop()), loose])
        count = ceil(len(loose.digests) / MOST_ROWS)
        pieces = zip(
            np.array_split(loose.digests, count), np.array_split(loose.places, count), strict=True
        )
        return kept + [Shelved(Volume(digests, self._folder), places) for digests, places in pieces]


def _is_joined(earlier: int, new: int) -> bool:
    """Whether a new volume takes in the one before it, given their sizes."""
    return earlier < _GROWTH * new and earlier + new <= min(_MOST_JOINED, MOST_ROWS)


def _living(shelved: Shelved) -> Arrivals:
    """The records of a volume's rows that are alive."""
    alive = shelved.places != DEAD
    return Arrivals(shelved.volume.digests[alive], shelved.places[alive])


def _bound(shelved: Sequence[Shelved]) -> dict[str, Digests]:
    """The digests of the volumes that are kept in the cache, by name."""
    return {volume.name: volume.digests for volume, _ in shelved if volume.folder}


def _common(first: Digests, second: Digests) -> tuple[Places, Places]:
    """Where the digests that both have stand in each."""
    if len(second) > len(first):
        in_second, in_first = _common(second, first)
        return in_first, in_second
    places = places_in(first, second)
    return places[places >= 0], np.flatnonzero(places >= 0)
