"""Picking the records that can still be read out of a damaged file's text."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from lexicon.errors import FichierError
from lexicon.schema import Json, checked_fiche
from lexicon.store.layout import HEADER, MARKS, Contents, Gatherer
from lexicon.store.merge import merge_tables
from lexicon.store.record import (
    FICHES,
    PRUNINGS,
    REMOVED_FROM,
    RULINGS,
    SETTINGS,
    SETTLED,
    TABLES,
    Tables,
)

#: Where a record may begin: after its number or, if that is lost, at its id.
_RECORD = re.compile(r'"(\d+)"\s*:\s*(?=\{)|(?=\{\s*"id"\s*:)')
#: The name of a table, just before its first record.
_OPENING = re.compile(r'"([^\W\d]\w*)"\s*:\s*\{\s*\Z')
#: That name is sought so many characters back.
_OPENING_REACH = 200
#: Braces, commas and keys, in which nothing of a record is lost.
_STRUCTURE = re.compile(r'[\s{},]*("\w+"\s*:[\s{},]*)*')
#: A conflict marker of git's, and the sign of the one that opens each side's part.
_MARKER = re.compile(r"([<|=>])\1{6}(?: |\r?$)")
_OURS, _BASE, _THEIRS = "<", "|", "="
_MARKER_LENGTH = 7
#: A record's table is told from its keys, since the line that names the table may be the one lost.
_TELLTALES = {
    REMOVED_FROM: MARKS,
    "languages": FICHES,
    "ruling": RULINGS,
    "value": SETTINGS,
    "decisions": PRUNINGS,
    "about": SETTLED,
}


class Salvaged(NamedTuple):
    """What could be read of a file, and the numbers of the lines that could not."""

    contents: Contents
    lost_lines: list[int]


def salvage(data: bytes) -> Salvaged:
    """Read what can be read. Where git left conflict markers, the two sides are merged."""
    sides = _sides(data.decode("utf-8-sig", "surrogateescape"))
    found = {marker: _salvage_text(text) for marker, text in sides.items()}
    ours = found[_OURS]
    if _THEIRS not in found:
        return ours
    theirs = found[_THEIRS]
    base: Tables = found[_BASE].contents.tables if _BASE in found else {}
    tables = merge_tables(base, ours.contents.tables, theirs.contents.tables)
    lost = sorted({*ours.lost_lines, *theirs.lost_lines})
    return Salvaged(Contents(tables, ours.contents.identity), lost)


def _sides(text: str) -> dict[str, str]:
    """The whole text as each side had it, by the marker that opens that side's part.

    The other sides' lines are left blank, so that every line keeps its number.
    """
    lines = text.split("\n")
    # A line outside any conflict has no owner, and belongs to every side.
    owner = ""
    owners = []
    for line in lines:
        marker = _MARKER.match(line)
        if marker:
            owner = marker[1].replace(">", "")
        owners.append("marker" if marker else owner)
    return {
        side: "\n".join(
            line if owner in ("", side) else "" for line, owner in zip(lines, owners, strict=True)
        )
        for side in (_OURS, _BASE, _THEIRS)
        if side == _OURS or f"\n{side * _MARKER_LENGTH}" in text
    }


def _salvage_text(text: str) -> Salvaged:
    gatherer, again = Gatherer(), Gatherer()
    read: list[tuple[int, int]] = []
    decoder = json.JSONDecoder()
    place = 0
    table = FICHES
    while found := _RECORD.search(text, place):
        opening = _OPENING.search(text, max(place, found.start() - _OPENING_REACH), found.start())
        if opening:
            table = opening[1]
        place = found.end() + 1
        number = found[1] or ""
        with suppress(ValueError, RecursionError, FichierError):
            document, end = decoder.raw_decode(text, found.end())
            if not _gather_ours(document, number, gatherer, again):
                if table in (*TABLES, MARKS, HEADER) or not number:
                    continue
                gatherer.add(table, number, document)
            read.append((found.start(), end))
            place = end
    contents = gatherer.finish()
    tables = merge_tables({}, contents.tables, again.finish().tables)
    return Salvaged(Contents(tables, contents.identity), list(dict.fromkeys(_gaps(text, read))))


def _gather_ours(document: Json, number: str, gatherer: Gatherer, again: Gatherer) -> bool:
    """Gather a document if it is a sound record of Fichier's, or the header, and say if it was.

    A second version of a record goes to `again`, to be merged.
    """
    table = next((name for key, name in _TELLTALES.items() if key in document), None)
    if table is None:
        is_header = "format" in document and document.keys() <= {"format", "id"}
        if is_header:
            gatherer.identity = gatherer.identity or str(document.get("id") or "")
        return is_header
    try:
        if table == FICHES:
            document = checked_fiche(document, forgiving=True)
        home = str(document.get(REMOVED_FROM, table))
        known = str(document.get("id")) in gatherer.tables.get(home, ())
        receiver = again if known else gatherer
        receiver.add(table, number, document)
    except FichierError:
        return False
    return True


def _gaps(text: str, read: list[tuple[int, int]]) -> Iterator[int]:
    """The numbers of the lines that hold something other than what was `read`."""
    line, counted_to, read_to = 1, 0, 0
    for start, end in [*read, (len(text), len(text))]:
        structure = _STRUCTURE.match(text, read_to, start)
        if structure and structure.end() < start:
            gap = structure.end()
            line += text.count("\n", counted_to, gap)
            counted_to = gap
            for offset, lost in enumerate(text[gap:start].split("\n")):
                if not _STRUCTURE.fullmatch(lost):
                    yield line + offset
        read_to = end
