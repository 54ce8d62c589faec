"""The journal: one checksummed line for each transaction that the lexicon file still lacks.

A line holds each record as it was and as it became. So the journal can be replayed on a file
that git or a sync client has replaced meanwhile, and replaying it twice does no harm.
"""

import zlib
from contextlib import suppress
from pathlib import Path

from lexicon.store.layout import DamagedError
from lexicon.store.record import Change, changes_from_json, changes_to_json
from lexicon.support.disk import copy_permissions, sync, sync_folder


class Journal:
    def __init__(self, lexicon: Path) -> None:
        self._lexicon = lexicon
        self.path = lexicon.with_name(lexicon.name + ".journal")
        #: The bytes known to be whole transactions. Anything after them was never reported.
        self.size = 0

    def lines(self) -> list[bytes]:
        try:
            return self.path.read_bytes().splitlines(keepends=True)
        except FileNotFoundError:
            return []

    def read(self) -> list[Change]:
        lines = self.lines()
        changes: list[Change] = []
        self.size = 0
        for number, line in enumerate(lines, 1):
            transaction = parse_line(line)
            if transaction is not None:
                changes += transaction
                self.size += len(line)
            elif number < len(lines):
                raise DamagedError(self.path, f"line {number}", "its checksum is wrong")
        return changes

    def append(self, changes: list[Change]) -> None:
        """Return only once the transaction is on disk."""
        body = changes_to_json(changes)
        line = b"%08x %b\n" % (zlib.crc32(body), body)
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

    def clear(self) -> None:
        self.path.unlink(missing_ok=True)
        self.size = 0
        sync_folder(self.path.parent)


def parse_line(line: bytes) -> list[Change] | None:
    body = line[9:-1]
    whole = line.endswith(b"\n") and line[:9] == b"%08x " % zlib.crc32(body)
    return changes_from_json(body) if whole else None
