"""Many lists of numbers in one array, so that NumPy can work on any choice of them at once."""

from typing import NamedTuple

import numpy as np

from lexicon.general.affixes import Numbers
from lexicon.support.arrays import Places

#: A pair is sorted as one number, with its owner above so many bits of its member.
_MEMBER_BITS = 32


class Joined(NamedTuple):
    """Some lists end to end, and where each one ends."""

    members: Numbers
    ends: Places

    def count_in_each(self, places: Places) -> Places:
        """How many of these places, given in rising order, each list has."""
        counts = places.searchsorted(self.ends)
        counts[1:] -= counts[:-1].copy()
        return counts


class Lists:
    """For each owner below `size`, the members that are paired with it, in rising order."""

    def __init__(self, owners: Numbers, members: Numbers, size: int) -> None:
        pairs = owners.astype(np.int64)
        pairs <<= _MEMBER_BITS
        pairs |= members
        pairs.sort()
        self._members = pairs.astype(np.int32)
        pairs >>= _MEMBER_BITS
        self.lengths = np.bincount(pairs, minlength=size)
        self._ends = self.lengths.cumsum()

    def __getitem__(self, owner: int) -> Numbers:
        end = self._ends[owner]
        return self._members[end - self.lengths[owner] : end]

    def joined(self, owners: Numbers) -> Joined:
        """The lists of these owners, end to end."""
        lengths = self.lengths.take(owners)
        ends = lengths.cumsum()
        places = (self._ends.take(owners) - ends).repeat(lengths)
        places += np.arange(len(places))
        return Joined(self._members.take(places), ends)
