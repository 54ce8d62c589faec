"""The lexicon file: TinyDB's JSON, with a format version, one record a line, sorted by id.

A file in this layout is read line by line. One that another tool has laid out anew is still
JSON, and is read whole. Format 1 needs no conversion: it only lacks what format 2 adds.
"""

import codecs
import hashlib
import io
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, BinaryIO

import orjson

from lexicon.errors import FichierError
from lexicon.ruling import Ruling
from lexicon.schema import Json
from lexicon.store.filed import BETWEEN, REPORT_EVERY, Fiches, line_of
from lexicon.store.record import (
    FICHES,
    REMOVED_FROM,
    RULINGS,
    TABLES,
    Record,
    Tables,
    empty_tables,
    record_of,
)
from lexicon.support.collector import paused_collector
from lexicon.support.progress import report
from lexicon.support.unicode_marks import as_utf8

FORMAT = 2
HEADER = "fichier"
#: In the file, marks have a table of their own, so that other programs see only what is there.
MARKS = "_removed"
_HEAD = re.compile(
    rb'\{\s*"fichier": \{\s*"1": \{"format":(?P<format>[12])(?:,"id":"(?P<id>\w+)")?\}\s*'
)
_HEAD_LINES = 3
#: In another layout, the whole file may be one line.
_LONGEST_HEAD_LINE = 100
_TABLE_NAME = re.compile(rb'"(\w+)')


class DamagedError(FichierError):
    """A lexicon or its journal cannot be read. The message says where, and what to do."""

    def __init__(self, path: Path, where: str, why: str) -> None:
        super().__init__(
            f"{path.name} is damaged at {where}: {why}.\n"
            "It was left as it is. `fichier recover` copies what can be read to a new file."
        )


class OtherLayout(Exception):
    """The file cannot be read line by line. `line` is where that showed, or 0 for the head."""

    def __init__(self, line: int) -> None:
        self.line = line


@dataclass(frozen=True)
class Contents:
    """What a lexicon file holds. `identity` is the same in all its copies."""

    tables: Tables = field(default_factory=empty_tables)
    identity: str = ""
    format: int = FORMAT
    #: Whether some fiche had no id, and has one only here until the file is rewritten.
    named: bool = False


class Gatherer:
    """Makes `Contents` of documents as they are read."""

    def __init__(self, identity: str = "", format: int = FORMAT) -> None:
        self.identity = identity
        self.tables = empty_tables()
        self.format = format
        self._nameless: list[tuple[str, Json]] = []

    @property
    def has_nameless(self) -> bool:
        """Whether some fiche has no id, and waits for `finish` to give it one."""
        return bool(self._nameless)

    def add(self, table: str, number: str, document: Any, raw: bytes = b"") -> None:
        """Check a document and keep it. `number` is TinyDB's, and `raw` its JSON if at hand."""
        if isinstance(document, dict) and table in (FICHES, RULINGS) and _lacks_id(document):
            self._add_without_id(table, number, document)
            return
        if table == MARKS:
            table = str(document.get(REMOVED_FROM)) if isinstance(document, dict) else ""
            if table not in TABLES:
                raise FichierError("this mark does not say what was removed")
        record = record_of(table, document, raw)
        # A table that another TinyDB program added is carried along under its own numbers.
        key = str(document["id"]) if table in TABLES else number
        records = self.tables.setdefault(table, {})
        known = records.setdefault(key, record)
        # Another program may insert a record again, knowing nothing of its mark.
        if known.removed:
            records[key] = record
        elif known.raw != record.raw and not record.removed:
            raise FichierError(f"the id {key} is used twice")

    def finish(self) -> Contents:
        """Give ids to what has none. They follow from the file, so that every reader agrees."""
        fiches = self.tables[FICHES]
        for number, document in self._nameless:
            key = _digest(number.encode() + orjson.dumps(document))
            while key in fiches:
                key = _digest(key.encode())
            fiches[key] = record_of(FICHES, document | {"id": key})
        identity = self.identity or identity_from(fiches)
        return Contents(self.tables, identity, self.format, self.has_nameless)

    def _add_without_id(self, table: str, number: str, document: Json) -> None:
        if table == RULINGS:
            self.add(table, number, document | {"id": Ruling.from_json(document).key})
        else:
            # Checked now, while its line is known.
            record_of(table, document | {"id": number})
            self._nameless.append((number, document))


def read_lexicon(path: Path) -> Contents:
    """Read a lexicon file, parsing and checking every record."""
    return read_bytes(path, path.read_bytes())


def read_bytes(path: Path, data: bytes) -> Contents:
    """As `read_lexicon`, from the file's bytes. `path` only names it in messages."""
    with paused_collector():
        try:
            return read_lines(path, data).finish()
        except OtherLayout as stop:
            return _read_whole(path, data.removeprefix(codecs.BOM_UTF8), stop.line).finish()


def identity_from(fiches: Mapping[str, Record]) -> str:
    """An identity that follows from the earliest fiche, or nothing if none is dated.

    Two clones that each leave format 1 behind must arrive at the same identity.
    """
    documents = (record.document() for record in fiches.values() if record.is_fiche)
    entered = ((fiche["created"], fiche["id"]) for fiche in documents if fiche.get("created"))
    first = min(entered, default=None)
    return _digest(orjson.dumps(first)) if first else ""


def identity_of(path: Path) -> str:
    """The identity of the lexicon at `path`, or nothing if none can be read there."""
    with suppress(OSError, FichierError):
        with suppress(OtherLayout), path.open("rb") as file:
            identity = read_head(file).identity
            if identity:
                return identity
        return read_lexicon(path).identity
    return ""


def write_lexicon(file: BinaryIO, tables: Tables, identity: str) -> None:
    """Write the whole file: the header, each table, and last the marks."""
    header = orjson.dumps({"format": FORMAT, "id": identity})
    file.write(b'{\n"%b": {\n"1": %b' % (HEADER.encode(), header))
    marks = []
    for name, records in tables.items():
        if name in TABLES:
            table = Fiches.of(records)
            _write_table(file, name, table.lines())
            removed = sorted(
                (key, record.raw)
                for key, record in table.others.items()
                if record and record.removed
            )
            marks += [line_of(f"{name} {key}", raw) for key, raw in removed]
        else:
            lines = (b"%b: %b" % (orjson.dumps(key), records[key].raw) for key in sorted(records))
            _write_table(file, name, lines)
    _write_table(file, MARKS, marks)
    file.write(b"\n}\n}\n")


def _write_table(file: BinaryIO, name: str, lines: Iterable[bytes | memoryview]) -> None:
    file.write(b"\n},\n%b: {" % orjson.dumps(name))
    separator = b"\n"
    for line in lines:
        file.write(separator)
        file.write(line)
        separator = BETWEEN


def _digest(data: bytes) -> str:
    """An id that follows from `data`. A letter first suits XML."""
    return "t" + hashlib.blake2b(data, digest_size=6).hexdigest()


def _lacks_id(document: Json) -> bool:
    return document.get("id") in (None, "")


def read_head(file: BinaryIO) -> Gatherer:
    """A gatherer with the identity and format in the first lines. May raise `OtherLayout`."""
    head = _HEAD.fullmatch(b"".join(file.readline(_LONGEST_HEAD_LINE) for _ in range(_HEAD_LINES)))
    if not head:
        raise OtherLayout(0)
    return Gatherer(identity=(head["id"] or b"").decode(), format=int(head["format"]))


def read_lines(path: Path, data: bytes) -> Gatherer:
    """Gather the records of a file that has one a line, or else raise `OtherLayout`."""
    file = io.BytesIO(data)
    gatherer = read_head(file)
    for line, table, number, raw in _record_lines(file, len(data)):
        try:
            gatherer.add(table, number, orjson.loads(raw), raw)
        except orjson.JSONDecodeError:
            raise OtherLayout(line) from None
        except FichierError as error:
            raise DamagedError(path, f"line {line}", str(error)) from None
    return gatherer


def _record_lines(file: BinaryIO, size: int) -> Iterator[tuple[int, str, str, bytes]]:
    """For each record after the head: its line, its table, its TinyDB number and its JSON."""
    table: str | None = HEADER
    ended = False
    line = _HEAD_LINES
    for line, text in enumerate(file, _HEAD_LINES + 1):
        text = text.rstrip(b",\r\n")
        name, _, raw = text.partition(b'": ')
        if table and table != HEADER and name[1:].isdigit():
            yield line, table, name[1:].decode(), raw
            if not line % REPORT_EVERY:
                report("Opening the lexicon", file.tell() / size)
        elif text == b"}" and not ended:
            # A brace closes the open table or, if there is none, the file.
            ended = table is None
            table = None
        elif raw == b"{" and not table and not ended and (opening := _TABLE_NAME.fullmatch(name)):
            table = opening[1].decode()
        elif text:
            raise OtherLayout(line)
    if not ended:
        raise OtherLayout(line)


def _why_unreadable(data: bytes, error: orjson.JSONDecodeError) -> str:
    if b"<<<<<<< " in data:
        return "git left conflict markers in it"
    if not data.rstrip().endswith(b"}"):
        return "the end of the file is missing"
    return "it was not saved as UTF-8" if "UTF-8" in error.msg else error.msg


def _read_whole(path: Path, data: bytes, suspect: int) -> Gatherer:
    """Read JSON in any layout. `suspect` is the line at which reading by lines stopped."""
    if not data.strip():
        return Gatherer()
    data = as_utf8(data)
    try:
        whole = orjson.loads(data)
    except orjson.JSONDecodeError as error:
        if b'"fichier"' not in data and b'"fiches"' not in data:
            raise FichierError(_not_ours(path, "it is not a lexicon's JSON")) from None
        why = _why_unreadable(data, error)
        raise DamagedError(path, f"line {suspect or error.lineno}", why) from None
    gatherer = _from_header(path, whole)
    for table, documents in whole.items():
        if not isinstance(documents, dict):
            raise DamagedError(path, f"the table {table}", "this is not a table")
        if table == HEADER:
            continue
        for number, document in documents.items():
            try:
                gatherer.add(table, number, document)
            except FichierError as error:
                table_start = max(data.find(orjson.dumps(table)), 0)
                record_start = max(data.find(orjson.dumps(number), table_start), 0)
                line = data.count(b"\n", 0, record_start) + 1
                raise DamagedError(path, f"line {line}, record {number}", str(error)) from None
    return gatherer


def _from_header(path: Path, whole: Any) -> Gatherer:
    try:
        header = whole[HEADER]["1"]
        version = int(header["format"])
    except (KeyError, TypeError, ValueError):
        raise FichierError(_not_ours(path, "it holds another program's JSON")) from None
    if version > FORMAT:
        raise FichierError(
            f"{path.name} has format version {version}, from a newer Fichier; this one reads "
            f"up to {FORMAT}. Upgrade Fichier to open it."
        )
    return Gatherer(identity=str(header.get("id") or ""), format=version)


def _not_ours(path: Path, why: str) -> str:
    return (
        f"{path.name} is not a Fichier lexicon: {why}.\n"
        "It was left as it is. To read terms from another kind of file, use `fichier import`."
    )
