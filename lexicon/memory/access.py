"""Wall's optical store: a square of bits, scanned by a spot of light, row by row."""

from dataclasses import dataclass
from math import ceil, sqrt

BITS_A_SECOND = 100_000
FREQUENT_WORDS = 1_200
#: Without an index, the spot reads "three or four" bits of each row before it moves on.
_BITS_TO_REJECT_A_ROW = 3.5


@dataclass(frozen=True)
class Access:
    """The mean look-up."""

    stored: int
    rows: int
    bits_read: float

    @property
    def seconds(self) -> float:
        return self.bits_read / BITS_A_SECOND


def look_up(stored: int, *, indexed: bool) -> Access:
    """Pass half the rows, then read half a row. The two-letter index costs one bit a row."""
    rows = ceil(sqrt(stored))
    return Access(stored, rows, rows / 2 * (1 if indexed else _BITS_TO_REJECT_A_ROW) + rows / 2)


def behind(small: Access, share: float, large: Access) -> Access:
    """Try a small dictionary that answers `share` of running text, and then the large one."""
    read = small.bits_read + (1 - share) * large.bits_read
    return Access(small.stored + large.stored, small.rows + large.rows, read)
