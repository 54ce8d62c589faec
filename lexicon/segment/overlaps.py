"""For each of many sets, how many of some other sets it shares a member with.

No method is known that does this in linear time for any sets: it would solve the orthogonal
vectors problem. But in a vocabulary a few elements are taken by most stems. All pairs that have
the commonest member are counted by one product, and only the rest are compared, 64 at a time.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from lexicon.general.affixes import Flags
from lexicon.support.arrays import Places

#: The bits of a mask, and so the sets that are compared at a time.
_MASK_BITS = 64
_BITS = np.array([1 << place for place in range(_MASK_BITS)], np.uint64)
#: Splitting costs about as much as so many passes over all the members.
_SPLITTING_PASSES = 12
#: Splitting on a member that settles a smaller share of the pairs costs more than it saves.
_WORTH_SPLITTING = 0.02


@dataclass(frozen=True)
class Sets:
    """Non-empty sets end to end, with the size of each."""

    members: Places
    sizes: Places

    @cached_property
    def starts(self) -> Places:
        """Where each set begins among the members."""
        starts: Places = self.sizes.cumsum() - self.sizes
        return starts

    def bits_in_union(self, masks: NDArray[np.uint64]) -> NDArray[np.uint8]:
        """For each set, how many bits are set in the mask of any of its members."""
        return np.bitwise_count(np.bitwise_or.reduceat(masks.take(self.members), self.starts))

    def having(self, member: int) -> Flags:
        """Which of the sets have this member."""
        flags: Flags = np.logical_or.reduceat(self.members == member, self.starts)
        return flags

    def chosen(self, flags: Flags) -> "Sets":
        """Only the sets whose flag is set."""
        return Sets(self.members[flags.repeat(self.sizes)], self.sizes[flags])

    def within(self, members: Flags) -> tuple["Sets", Flags]:
        """The sets with only these members, less any that are then empty, and which are left."""
        kept = members.take(self.members)
        sizes = np.add.reduceat(kept, self.starts, dtype=np.intp)
        return Sets(self.members[kept], sizes[sizes > 0]), sizes > 0


def overlaps(ours: Sets, theirs: Sets, size: int) -> Places:
    """How many of `theirs` each of `ours` meets. All members are below `size`."""
    comparing = len(ours.members) * len(theirs.sizes) // _MASK_BITS
    if comparing <= _SPLITTING_PASSES * (len(ours.members) + len(theirs.members)):
        return _by_bit_masks(ours, theirs, size)
    pairs = np.bincount(ours.members, minlength=size) * np.bincount(theirs.members, minlength=size)
    counts = np.zeros(len(ours.sizes), np.intp)
    ours, left = ours.within(pairs > 0)
    theirs, _ = theirs.within(pairs > 0)
    commonest = int(pairs.argmax())
    if pairs[commonest] <= _WORTH_SPLITTING * len(ours.sizes) * len(theirs.sizes):
        counts[left] = _by_bit_masks(ours, theirs, size)
        return counts
    we_have, they_have = ours.having(commonest), theirs.having(commonest)
    places = left.nonzero()[0]
    beyond = overlaps(ours.chosen(we_have), theirs.chosen(~they_have), size)
    counts[places[we_have]] = np.count_nonzero(they_have) + beyond
    counts[places[~we_have]] = overlaps(ours.chosen(~we_have), theirs, size)
    return counts


def _by_bit_masks(ours: Sets, theirs: Sets, size: int) -> Places:
    """Count overlaps by giving each member a mask of its sets, and ORing a set's masks."""
    counts = np.zeros(len(ours.sizes), np.intp)
    if not len(counts):
        return counts
    start = 0
    for first in range(0, len(theirs.sizes), _MASK_BITS):
        sizes = theirs.sizes[first : first + _MASK_BITS]
        bits = _BITS[: len(sizes)].repeat(sizes)
        masks = np.zeros(size, np.uint64)
        # No bit comes twice to a member, so adding is ORing, for which NumPy has no fast way.
        np.add.at(masks, theirs.members[start : start + len(bits)], bits)
        counts += ours.bits_in_union(masks)
        start += len(bits)
    return counts
