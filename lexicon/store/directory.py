"""Opening a lexicon without parsing its fiches, by a directory of their lines in the cache.

The directory names the file by a digest of all its bytes, never by its size or time. If the file
has changed, by git, by hand or by a save, each line is looked up by its own digest, and only new
lines are parsed and checked. A file with anything unusual in it is left to the plain reader.
"""

import io
import re
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np
import orjson
from numpy.typing import NDArray
from xxhash import xxh3_64_intdigest, xxh3_128_digest

from lexicon.errors import FichierError
from lexicon.store.filed import REPORT_EVERY, Fiches, FiledLines, directory_of, line_of
from lexicon.store.glance import GlancedLines
from lexicon.store.layout import (
    Contents,
    OtherLayout,
    identity_from,
    read_bytes,
    read_head,
    read_lines,
)
from lexicon.store.record import FICHES, record_of
from lexicon.support import index_folder
from lexicon.support.arrays import Arrays, Digests, Places, Texts, joined, places_in
from lexicon.support.collector import paused_collector
from lexicon.support.index_folder import IndexFolder
from lexicon.support.progress import report, tracked

_NAME = "directory"
_OPENING = re.compile(rb'\n"fiches": \{\r?\n')
_SCANNED_AT_ONCE = 1 << 22
_DOING = "Opening the lexicon"


class _Unusual(Exception):
    """The file has something that a directory cannot describe."""


def open_lexicon(path: Path, *, glance: bool = False) -> Contents:
    """Read a lexicon file by its directory, with the result and the errors of `read_lexicon`.

    At a `glance` the fiches may be left on disk, and the contents cannot be written.
    """
    folder = IndexFolder(path)
    known = folder.read(_NAME)
    with paused_collector():
        if glance and known:
            glanced = GlancedLines(path, known)
            if glanced.is_as_listed():
                return _contents(path, glanced, known)
        data = path.read_bytes()
        if known and known["file"].tobytes() == xxh3_128_digest(data):
            return _contents(path, FiledLines(data, known), known)
        try:
            contents, directory = _listed_anew(path, data, known)
        except (_Unusual, OtherLayout, FichierError):
            return read_bytes(path, data)
    if len(directory["digests"]) >= index_folder.LEAST_KEPT:
        folder.write(_NAME, directory)
    return contents


def _listed_anew(path: Path, data: bytes, known: Arrays | None) -> tuple[Contents, Arrays]:
    """The contents and the directory of a file that the `known` directory does not fit."""
    # This raises for a file in another layout, before it is scanned.
    read_head(io.BytesIO(data))
    directory = {**_scanned(data, known), **Texts.arrays("identity", [""])}
    contents = _contents(path, FiledLines(data, directory), directory)
    identity = contents.identity or identity_from(contents.tables[FICHES])
    directory |= Texts.arrays("identity", [identity])
    directory["file"] = np.frombuffer(xxh3_128_digest(data), np.uint8)
    return replace(contents, identity=identity), directory


def _contents(path: Path, filed: FiledLines, directory: Arrays) -> Contents:
    """The `filed` lines together with all the rest, which is read as a file of its own."""
    rest = read_lines(path, directory["rest"].tobytes())
    others = rest.tables[FICHES]
    if rest.has_nameless:
        raise _Unusual
    for key in [key for key in others if filed.place_of(key) is not None]:
        # Another program may insert a record again, knowing nothing of its mark.
        if not others.pop(key).removed:
            raise _Unusual
    identity = rest.identity or Texts(directory, "identity")[0]
    return Contents({**rest.tables, FICHES: Fiches(filed, others)}, identity, rest.format)


def _scanned(data: bytes, known: Arrays | None) -> Arrays:
    """The directory of the tidy lines, with all other bytes of the file as its rest."""
    starts, ends, nexts = _lines_of_fiches(data)
    spans = zip(starts.data, ends.data, strict=True)
    digests = np.fromiter(
        (xxh3_64_intdigest(data[start:end]) for start, end in spans), np.uint64, len(starts)
    )
    keys = _keys_known(digests, known)
    for line in tracked(np.flatnonzero(keys == "").tolist(), _DOING, REPORT_EVERY):
        keys[line] = _key_if_tidy(data[starts[line] : ends[line]])
    tidy = np.flatnonzero(keys != "")
    ordered = tidy[np.argsort(keys[tidy], kind="stable")]
    if any(key == following for key, following in pairwise(keys[ordered])):
        raise _Unusual
    directory = directory_of(keys[ordered], starts[ordered], ends[ordered], digests[ordered])
    rest = _without(data, starts[tidy], nexts[tidy])
    return {**directory, "rest": np.frombuffer(rest, np.uint8)}


def _keys_known(digests: Digests, known: Arrays | None) -> NDArray[np.object_]:
    """Each line's key as an earlier directory has it, or else nothing."""
    keys = np.full(len(digests), "", object)
    if known:
        by_digest = np.argsort(digests)
        places = places_in(known["digests"], digests[by_digest])
        known_keys = np.array(list(Texts(known, "keys")), object)
        is_known = places >= 0
        keys[by_digest[is_known]] = known_keys[known["by digest"][places[is_known]]]
    return keys


def _without(data: bytes, starts: Places, stops: Places) -> bytes:
    """The bytes that are left once each stretch from a start to its stop is cut out."""
    gaps = np.stack([np.insert(stops, 0, 0), np.append(starts, len(data))], axis=1)
    return b"".join(data[start:end] for start, end in gaps[gaps[:, 0] < gaps[:, 1]].tolist())


def _lines_of_fiches(data: bytes) -> tuple[Places, Places, Places]:
    """For each line of the fiches: where it starts, where its record ends, and the next starts."""
    opening = _OPENING.search(data)
    if not opening:
        raise _Unusual
    letters = np.frombuffer(data, np.uint8)
    pieces = []
    for start in range(opening.end() - 1, len(data), _SCANNED_AT_ONCE):
        report(_DOING)
        piece = letters[start : min(start + _SCANNED_AT_ONCE, len(data) - 1)]
        pieces.append(np.flatnonzero(piece == ord("\n")) + start + 1)
    starts = joined(pieces)
    closing = np.flatnonzero(letters[starts] == ord("}"))
    if not len(closing):
        raise _Unusual
    count = closing[0]
    starts, nexts = starts[:count], starts[1 : count + 1]
    ends = nexts - 1
    for trailing in b"\r,":
        last = ends - 1
        ends = np.where(letters[last] == trailing, last, ends)
    return starts, ends, nexts


def _key_if_tidy(line: bytes) -> str:
    """The id of a sound fiche whose line is just as it would be written, or else nothing."""
    _, _, raw = line.partition(b" ")
    try:
        document = orjson.loads(raw)
        record = record_of(FICHES, document, raw)
    except (orjson.JSONDecodeError, FichierError):
        return ""
    tidy = record.is_fiche and raw.endswith(b"}") and line == line_of(document["id"], record.raw)
    return str(document["id"]) if tidy else ""
