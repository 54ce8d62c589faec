"""The journal: one checksummed line for each step that the lexicon file still lacks.

A line holds each record as it was and as it became. So the journal can be replayed on a file
that git or a sync client has replaced meanwhile, and replaying it twice does no harm.
"""

import zlib
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import orjson

from lexicon.errors import FichierError
from lexicon.store.layout import DamagedError
from lexicon.store.lineage import succeeding
from lexicon.store.record import Change, Record, changes_from_json, changes_to_json, content
from lexicon.store.step import Step
from lexicon.support.disk import copy_permissions, remove, replacing, sync, sync_folder

_CHECKSUM_WIDTH = len(b"00000000 ")


class Pending(NamedTuple):
    """What a journal holds. `unreadable` has the number of each bad line, and the reason."""

    changes: list[Change]
    steps: list[Step]
    unreadable: dict[int, str]


class Journal:
    """The journal that lies beside a lexicon file."""

    def __init__(self, lexicon: Path) -> None:
        self._lexicon = lexicon
        self.path = lexicon.with_name(lexicon.name + ".journal")
        #: The bytes known to be whole lines. Anything after them was never reported as saved.
        self.size = 0

    def read(self) -> Pending:
        """All that is pending. A torn last line is ignored, and any other bad one is damage."""
        lines = self._lines()
        if lines and not _is_whole(lines[-1]):
            lines.pop()
        pending = _parse(lines)
        if pending.unreadable:
            first = min(pending.unreadable)
            raise DamagedError(self.path, f"line {first}", pending.unreadable[first])
        self.size = sum(map(len, lines))
        return pending

    def salvage(self) -> Pending:
        """Every line that can be read, whatever the others hold."""
        return _parse(self._lines())

    def append(self, step: Step) -> None:
        """Add a step, and return only once it is on disk."""
        line = _line(step.changes, step)
        try:
            with self.path.open("ab") as file:
                if not self.size:
                    copy_permissions(self._lexicon, self.path)
                    sync_folder(self.path.parent)
                # Shorter than was written means that someone has removed the journal.
                self.size = min(self.size, file.tell())
                file.truncate(self.size)
                file.write(line)
                sync(file)
        except OSError:
            with suppress(OSError), self.path.open("r+b") as file:
                file.truncate(self.size)
            raise
        self.size += len(line)

    def restart(self, changes: Sequence[Change] = ()) -> None:
        """Hold only these changes from now on: all that the present file lacks."""
        line = _line(changes, None) if changes else b""
        if line:
            with replacing(self.path) as file:
                copy_permissions(self._lexicon, Path(file.name))
                file.write(line)
        else:
            remove(self.path)
        self.size = len(line)

    def _lines(self) -> list[bytes]:
        try:
            with self.path.open("rb") as file:
                return file.readlines()
        except FileNotFoundError:
            return []


def _line(changes: Sequence[Change], step: Step | None) -> bytes:
    description = step.description() if step else None
    body = orjson.dumps({"step": description, "changes": changes_to_json(changes)})
    return b"%08x %b\n" % (zlib.crc32(body), body)


def _is_whole(line: bytes) -> bool:
    checksum, body = line[:_CHECKSUM_WIDTH], line[_CHECKSUM_WIDTH:-1]
    return line.endswith(b"\n") and checksum == b"%08x " % zlib.crc32(body)


def _parse(lines: Sequence[bytes]) -> Pending:
    pending = Pending([], [], {})
    latest: dict[tuple[str, str], Record] = {}
    for number, line in enumerate(lines, 1):
        if not _is_whole(line):
            pending.unreadable[number] = "its checksum is wrong"
            continue
        try:
            body = orjson.loads(line[_CHECKSUM_WIDTH:])
            if isinstance(body, list):
                pending.changes.extend(_from_format_1(changes_from_json(body), line, latest))
                continue
            changes = changes_from_json(body["changes"])
            if body["step"]:
                pending.steps.append(Step.described(body["step"], changes))
            pending.changes.extend(changes)
        except FichierError as error:
            pending.unreadable[number] = str(error)
        except (ValueError, KeyError, TypeError):
            pending.unreadable[number] = "it is no list of changes"
    return pending


def _from_format_1(
    changes: list[Change], line: bytes, latest: dict[tuple[str, str], Record]
) -> Iterator[Change]:
    """The changes of a line of format 1, with the edits and marks that they lack.

    There a line was a bare list, and no record listed its edits or left a mark. `latest` carries
    each record's last version from line to line.
    """
    # Such a line has no time, so its checksum names the edit.
    edit = f"0-{line[:_CHECKSUM_WIDTH].decode().strip()}"
    for table, key, before, after in changes:
        earlier = latest.get((table, key), before)
        latest[table, key] = succeeding(table, key, content(after), [earlier], edit)
        yield Change(table, key, earlier, latest[table, key])
