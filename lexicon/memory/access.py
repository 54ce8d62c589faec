"""Wall's optical store: a square of bits, scanned by a spot of light, row by row."""

from dataclasses import dataclass
from math import ceil, sqrt

#: How fast the spot reads.
BITS_A_SECOND = 100_000
#: The size of the small dictionary that is tried first.
FREQUENT_WORDS = 1_200
#: Without an index, the spot reads "three or four" bits of each row before it moves on.
_BITS_TO_REJECT_A_ROW = 3.5


@dataclass(frozen=True)
class Access:
    """The mean look-up in a store of `stored` bits."""

    stored: int
    rows: int
    bits_read: float

    @property
    def seconds(self) -> float:
        """How long the spot takes to read those bits."""
        return self.bits_read / BITS_A_SECOND


def look_up(stored: int, *, indexed: bool) -> Access:
    """The mean look-up among so many bits: pass half the rows, then read half a row.

    With the two-letter index, passing a row costs one bit.
    """
    rows = ceil(sqrt(stored))
    bits_to_pass = 1 if indexed else _BITS_TO_REJECT_A_ROW
    return Access(stored, rows, rows / 2 * bits_to_pass + rows / 2)


def behind(small: Access, share: float, large: Access) -> Access:
    """The mean look-up if a small dictionary is tried before the large one.

    The small one answers `share` of running text.
    """
    read = small.bits_read + (1 - share) * large.bits_read
    return Access(small.stored + large.stored, small.rows + large.rows, read)
