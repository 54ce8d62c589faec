"""Saving what can be read of a damaged lexicon, into a new file."""

import json
import re
from dataclasses import dataclass
from pathlib import Path

from lexicon.errors import FichierError, explain
from lexicon.store.history import History
from lexicon.store.journal import Journal, parse_line
from lexicon.store.layout import write_tables
from lexicon.store.merge import merge_records
from lexicon.store.record import (
    FICHES,
    PRUNINGS,
    RULINGS,
    SETTINGS,
    Tables,
    empty_tables,
    record_of,
)
from lexicon.support.disk import replacing

_RECORD = re.compile(r'"\d+"\s*:\s*(?=\{)|(?=\{\s*"id"\s*:)')
_STRUCTURE = re.compile(r'[\s{},]*("\w+"\s*:[\s{},]*)*')
#: A record's table is told from its keys, since the line that names the table may be the one lost.
_TELLTALES = {"languages": FICHES, "ruling": RULINGS, "value": SETTINGS, "decisions": PRUNINGS}


@dataclass(frozen=True)
class Recovery:
    fiches: int
    lost: list[str]


def recover(damaged: Path, new: Path) -> Recovery:
    if new.exists():
        raise FichierError(f"{new} exists already. Name a new file with -o.")
    try:
        tables, lost = _salvage(damaged.read_bytes().decode("utf-8-sig", "surrogateescape"))
        transactions = [parse_line(line) for line in Journal(damaged.resolve()).lines()]
        lost += [f"journal line {n}" for n, found in enumerate(transactions, 1) if found is None]
        History(change for found in transactions for change in found or ()).lay_over(tables)
        if not tables[FICHES]:
            raise FichierError(f"No fiche can be read in {damaged.name}. Try `fichier backups`.")
        with replacing(new) as file:
            write_tables(file, tables)
    except OSError as error:
        raise FichierError(f"Cannot recover {damaged}: {explain(error)}.") from None
    return Recovery(len(tables[FICHES]), lost)


def _salvage(text: str) -> tuple[Tables, list[str]]:
    tables, decoder = empty_tables(), json.JSONDecoder()
    lost: dict[int, None] = {}
    read_to = place = counted_to = 0
    line = 1

    def note_gap(end: int) -> None:
        nonlocal line, counted_to
        skipped = _STRUCTURE.match(text, read_to, end)
        if skipped and (start := skipped.end()) < end:
            line, counted_to = line + text.count("\n", counted_to, start), start
            lost.update(dict.fromkeys(range(line, line + text[start:end].strip().count("\n") + 1)))

    while found := _RECORD.search(text, place):
        place = found.end() + 1
        try:
            document, end = decoder.raw_decode(text, found.end())
            if table := next((t for key, t in _TELLTALES.items() if key in document), None):
                record, key = record_of(table, document), document["id"]
                # Two versions of a record, as between git's conflict markers, are merged.
                merged = merge_records(table, key, None, tables[table].get(key), record)
                tables[table] |= {its_key: its for its_key, its in merged.items() if its}
            elif "format" not in document:
                continue
        except (ValueError, RecursionError, FichierError):
            continue
        note_gap(found.start())
        read_to = place = end
    note_gap(len(text))
    return tables, [f"line {number}" for number in lost]
