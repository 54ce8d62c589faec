"""The lexicon file: TinyDB's JSON, with a format version, one record a line, sorted by id.

A file in this layout is read line by line. One that another tool has laid out anew is still
JSON, and is read whole.
"""

import codecs
import hashlib
import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any, BinaryIO

import orjson

from lexicon.errors import FichierError
from lexicon.schema import Json
from lexicon.store.record import TABLES, Tables, empty_tables, record_of
from lexicon.support.collector import paused_collector
from lexicon.support.progress import report

FORMAT = 1
_MARK = "fichier"
_HEAD = [b"{", b'"fichier": {', b'"1": {"format":%d}' % FORMAT]


class DamagedError(FichierError):
    def __init__(self, path: Path, where: str, why: str) -> None:
        super().__init__(
            f"{path.name} is damaged at {where}: {why}.\n"
            "It was left as it is. `fichier recover` copies what can be read to a new file."
        )


class _OtherLayout(Exception):
    def __init__(self, line: int) -> None:
        self.line = line


def read_tables(path: Path) -> Tables:
    with path.open("rb") as file, paused_collector():
        try:
            return _read_lines(path, file)
        except _OtherLayout as stop:
            file.seek(0)
            return _read_whole(path, file.read().removeprefix(codecs.BOM_UTF8), stop.line)


def write_tables(file: BinaryIO, tables: Tables) -> None:
    file.write(b"\n".join(_HEAD))
    for name, records in tables.items():
        file.write(b"\n},\n%b: {" % orjson.dumps(name))
        separator = b"\n"
        for key in sorted(records):
            number = _document_number(key) if name in TABLES else orjson.dumps(key)
            file.write(b"%b%b: %b" % (separator, number, records[key].raw))
            separator = b",\n"
    file.write(b"\n}\n}\n")


def _document_number(key: str) -> bytes:
    """TinyDB wants integers. A hash of the id is the same on every clone, and for no other id."""
    digest = hashlib.blake2b(key.encode(), digest_size=8).digest()
    return b'"%d"' % (int.from_bytes(digest, "big") >> 1)


def _read_lines(path: Path, file: BinaryIO) -> Tables:
    if [file.readline(100).strip() for _ in _HEAD] != _HEAD:
        raise _OtherLayout(0)
    tables = empty_tables()
    for line, table, number, raw in _record_lines(file):
        try:
            _add(tables, table, number, orjson.loads(raw), raw)
        except orjson.JSONDecodeError:
            raise _OtherLayout(line) from None
        except FichierError as error:
            raise DamagedError(path, f"line {line}", str(error)) from None
    return tables


def _record_lines(file: BinaryIO) -> Iterator[tuple[int, str, str, bytes]]:
    size = os.fstat(file.fileno()).st_size
    table: str | None = _MARK
    ended = False
    line = len(_HEAD)
    for line, text in enumerate(file, len(_HEAD) + 1):
        text = text.rstrip(b",\r\n")
        name, colon, raw = text.partition(b'": ')
        if table and table != _MARK and name[1:].isdigit():
            yield line, table, name[1:].decode(), raw
            if not line % 4096:
                report("Opening the lexicon", file.tell() / size)
        elif text == b"}" and not ended:
            table, ended = None, table is None
        elif colon and raw == b"{" and not table and not ended and name[1:].isalnum():
            table = name[1:].decode()
        elif text:
            raise _OtherLayout(line)
    if not ended:
        raise _OtherLayout(line)


def _read_whole(path: Path, data: bytes, suspect: int) -> Tables:
    tables = empty_tables()
    if not data.strip():
        return tables
    try:
        whole = orjson.loads(data)
    except orjson.JSONDecodeError as error:
        if b'"fichier"' not in data and b'"fiches"' not in data:
            raise FichierError(_not_ours(path, "it is not a lexicon's JSON")) from None
        why = "git left conflict markers in it" if b"\n<<<<<<< " in data else error.msg
        raise DamagedError(path, f"line {suspect or error.lineno}", why) from None
    _check_format(path, whole)
    for table, documents in whole.items():
        if not isinstance(documents, dict):
            raise DamagedError(path, f"the table {table}", "this is not a table")
        for number, document in documents.items() if table != _MARK else ():
            try:
                _add(tables, table, number, document)
            except FichierError as error:
                line = data.count(b"\n", 0, max(data.find(orjson.dumps(number)), 0)) + 1
                raise DamagedError(path, f"line {line}, record {number}", str(error)) from None
    return tables


def _check_format(path: Path, whole: Any) -> None:
    try:
        version = int(whole[_MARK]["1"]["format"])
    except (KeyError, TypeError, ValueError):
        raise FichierError(_not_ours(path, "it holds another program's JSON")) from None
    if version > FORMAT:
        raise FichierError(
            f"{path.name} has format version {version}, from a newer Fichier; this one reads "
            f"up to {FORMAT}. Upgrade Fichier to open it."
        )


def _not_ours(path: Path, why: str) -> str:
    return (
        f"{path.name} is not a Fichier lexicon: {why}.\n"
        "It was left as it is. To read terms from another kind of file, use `fichier import`."
    )


def _add(tables: Tables, table: str, number: str, document: Json, raw: bytes = b"") -> None:
    record = record_of(table, document, raw)
    # A table that another TinyDB program added is carried along under its own numbers.
    key = document["id"] if table in TABLES else number
    if tables.setdefault(table, {}).setdefault(key, record).raw != record.raw:
        raise FichierError(f"the id {key} is used twice")
