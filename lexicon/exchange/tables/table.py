"""A table as its format gives it, before anything is made of its cells."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from lexicon.exchange.source import Source

T = TypeVar("T")


class Row(NamedTuple):
    """A row's cells as text, and where it is in the file, for a message.

    `errors` are what cells showed in place of a value, such as #N/A. Those cells are empty.
    """

    where: str
    cells: list[str]
    errors: tuple[str, ...] = ()


class Fingerprints(NamedTuple):
    """What an exported sheet held: by the fingerprint of each id, those of its row's cells."""

    headings: list[str]
    rows: Mapping[str, str]


@dataclass(frozen=True)
class Table:
    """The rows of one table, and what its format tells about them. They may be read once only."""

    rows: Iterable[Row]
    #: Such as "The sheet Terms", for a file with several tables.
    name: str = ""
    #: Whether the format itself says that the first row is the header.
    headed: bool = False
    #: Whether a quote left out could spill a cell into the next, as in CSV.
    quoted: bool = False
    fingerprints: Fingerprints | None = None


#: What makes something of a file's tables: fiches, or the segments of a translation.
Interpreter = Callable[[Iterable[Table], Source], Iterator[T]]
