"""The fiches of a file as they lie in its bytes. A record is only made when it is asked for."""

import hashlib
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property

import numpy as np
import orjson
from xxhash import xxh3_64_intdigest

from lexicon.fiche import Link, links_of
from lexicon.heading import Heading, heading_of
from lexicon.store.record import Record
from lexicon.support.arrays import Arrays, Digests, Places, Texts, narrowed, places_in
from lexicon.support.collector import paused_collector
from lexicon.support.progress import tracked

#: What stands between two records of a table.
BETWEEN = b",\n"
#: A record without these bytes has no links.
LINKS_KEY = b'"links"'
#: Work on all the lines of a file reports its progress after so many.
REPORT_EVERY = 4096


def line_of(key: str, raw: bytes) -> bytes:
    """A record's line in the file: a number, and its JSON.

    TinyDB wants integers. A hash of the id is the same on every clone, and for no other id.
    """
    digest = hashlib.blake2b(key.encode(), digest_size=8).digest()
    return b'"%d": %b' % (int.from_bytes(digest, "big") >> 1, raw)


def digest_of(key: str, record: Record) -> int:
    """The name of one version of a fiche, wherever it is met."""
    return xxh3_64_intdigest(line_of(key, record.raw))


def directory_of(keys: Iterable[str], starts: Places, ends: Places, digests: Digests) -> Arrays:
    """Where each fiche's line is, in the order of their keys."""
    by_digest = np.argsort(digests)
    return {
        **Texts.arrays("keys", keys),
        "starts": narrowed(starts),
        "ends": narrowed(ends),
        "by digest": narrowed(by_digest),
        "digests": digests[by_digest],
    }


class FiledLines:
    """The lines of a file's fiches, which have passed the schema and are as they would be written.

    A line's place is its number in the order of the keys.
    """

    def __init__(self, data: bytes, directory: Arrays) -> None:
        self._data = data
        self.keys = Texts(directory, "keys")
        self._starts, self._ends = directory["starts"], directory["ends"]
        #: The digests of the lines, in ascending order.
        self.digests: Digests = directory["digests"]
        #: For each of those digests, the place of its line.
        self.by_digest: Places = directory["by digest"]
        self._last_sought: tuple[str, int | None] = "", None

    def __len__(self) -> int:
        return len(self.keys)

    def place_of(self, key: str) -> int | None:
        """The place of the fiche with that id, if it is filed."""
        # A transaction asks for the same fiche several times running.
        sought, place = self._last_sought
        if sought != key:
            place = self.keys.place_of(key)
            self._last_sought = key, place
        return place

    def raw(self, place: int) -> bytes:
        """The JSON of the fiche at a place."""
        start = self._data.index(b" ", self._starts.item(place)) + 1
        return self._data[start : self._ends.item(place)]

    def let_go(self) -> None:
        """Close the file, if these lines were left in it."""

    @cached_property
    def headings(self) -> list[Heading]:
        """The heading of every line. The first use parses them all."""
        places = tracked(range(len(self)), "Reading the fiches", REPORT_EVERY)
        with paused_collector():
            return [heading_of(orjson.loads(self.raw(place))) for place in places]

    @cached_property
    def links(self) -> dict[str, tuple[Link, ...]]:
        """By id, the links of the live fiches that store any."""
        places = range(len(self)) if LINKS_KEY in self._data else ()
        with paused_collector():
            return _links_in(map(self.raw, places))

    def runs(self, first: int, stop: int) -> Iterator[memoryview]:
        """The lines from `first` up to `stop`, in as few pieces of the file's bytes as can be."""
        inner = self._breaks[bisect_left(self._breaks, first + 1) : bisect_left(self._breaks, stop)]
        if first >= stop:
            return
        for start, end in zip([first, *inner], [*inner, stop], strict=True):
            yield memoryview(self._data)[self._starts.item(start) : self._ends.item(end - 1)]

    def keys_not_in(self, other: "FiledLines") -> list[str]:
        """The keys of the lines that the other lacks, or has in another version."""
        lacking = self.by_digest[places_in(other.digests, self.digests) < 0]
        return [self.keys[place] for place in sorted(lacking.tolist())]

    @cached_property
    def _breaks(self) -> list[int]:
        """The lines that do not follow the one before them as the writer would put them."""
        ends = self._ends[:-1].astype(np.intp)
        follows = self._starts[1:] == ends + len(BETWEEN)
        follows &= np.frombuffer(self._data, np.uint8)[ends] == BETWEEN[0]
        return [int(place) + 1 for place in np.flatnonzero(~follows)]


_NOWHERE = np.zeros(0, np.intp)
NO_LINES = FiledLines(b"", directory_of((), _NOWHERE, _NOWHERE, np.zeros(0, np.uint64)))


class Fiches(Mapping[str, Record]):
    """The table of fiches: the `filed` lines, and over them the `others`, where None hides one."""

    def __init__(self, filed: FiledLines, others: Mapping[str, Record | None]) -> None:
        self.filed = filed
        self.others = others

    @classmethod
    def of(cls, records: Mapping[str, Record]) -> "Fiches":
        """Any table of records as `Fiches`, without copying it."""
        return records if isinstance(records, Fiches) else cls(NO_LINES, records)

    def __getitem__(self, key: str) -> Record:
        if key in self.others:
            record = self.others[key]
            if record:
                return record
        else:
            place = self.filed.place_of(key)
            if place is not None:
                return Record(self.filed.raw(place), is_fiche=True)
        raise KeyError(key)

    def __iter__(self) -> Iterator[str]:
        yield from (key for key in self.filed.keys if key not in self.others)
        yield from (key for key, record in self.others.items() if record)

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def headings(self) -> list[Heading]:
        """The heading of every fiche, live or retired."""
        filed = [heading for heading in self.filed.headings if heading.id not in self.others]
        with paused_collector():
            return filed + [
                record.heading for record in self.others.values() if record and record.heading
            ]

    def links(self) -> dict[str, tuple[Link, ...]]:
        """By id, the links of the live fiches that store any."""
        filed = {key: links for key, links in self.filed.links.items() if key not in self.others}
        return filed | _links_in(record.raw for record in self.others.values() if record)

    def lines(self) -> Iterator[bytes | memoryview]:
        """The lines to write, in the order of their keys and without the marks.

        A piece may hold several lines. `BETWEEN` goes between any two pieces.
        """
        keys = self.filed.keys
        done = 0
        for key in sorted(self.others):
            place = bisect_left(keys, key, done)
            yield from self.filed.runs(done, place)
            done = place + 1 if place < len(keys) and keys[place] == key else place
            record = self.others[key]
            if record and not record.removed:
                yield line_of(key, record.raw)
        yield from self.filed.runs(done, len(keys))


def _links_in(raws: Iterable[bytes]) -> dict[str, tuple[Link, ...]]:
    documents = (orjson.loads(raw) for raw in raws if LINKS_KEY in raw)
    return {data["id"]: links_of(data) for data in documents if not data.get("retired")}


def keys_to_compare(first: Mapping[str, Record], second: Mapping[str, Record]) -> Iterable[str]:
    """The keys of either table, less most of those under which they have the same."""
    left, right = Fiches.of(first), Fiches.of(second)
    filed = [*left.filed.keys_not_in(right.filed), *right.filed.keys_not_in(left.filed)]
    return dict.fromkeys([*filed, *left.others, *right.others])
