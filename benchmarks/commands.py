"""Whole commands, from starting Python to its exit, beside the same command on ten fiches.

    python -m benchmarks.commands [SIZE…]

The peer for `search` is a script that asks an SQLite FTS5 table of trigrams, which also finds
letters inside a word. The peer for `import` is a script that fills that table from the same CSV.
"""

import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from statistics import median

from benchmarks.common import FICHIER, made_up_fiches, scratch, seconds
from lexicon.exchange import write_fiches

RUNS = 7
WORD = "installation"
SEARCH = ["search", WORD, "--limit", "5"]
ADD = "add --term fr=canalisation de=Abwasserleitung it=condotta nl=leiding en=pipeline".split()
PEER_IMPORT = """
import csv, sqlite3, sys
with sqlite3.connect(sys.argv[1]) as database, open(sys.argv[2], encoding="utf-8-sig") as table:
    database.execute("create virtual table t using fts5(fr, de, it, nl, en, tokenize=trigram)")
    database.executemany("insert into t values (:fr, :de, :it, :nl, :en)", csv.DictReader(table))
"""
PEER_SEARCH = """
import sqlite3, sys
select = "select * from t where t match ? order by rank limit 5"
print(sqlite3.connect(sys.argv[1]).execute(select, sys.argv[2:]).fetchall())
"""


def timed(*command: object) -> float:
    arguments = list(map(str, command))
    return seconds(lambda: subprocess.run(arguments, check=True, capture_output=True))


def in_turn(*commands: Sequence[object]) -> list[float]:
    """The median of each. They take turns, so that a busy machine slows them alike."""
    rounds = [[timed(*command) for command in commands] for _ in range(RUNS)]
    return list(map(median, zip(*rounds, strict=True)))


def imported(folder: Path, size: int) -> tuple[list[object], Path]:
    """The command for a new lexicon of that size, and the peer's database."""
    table, database = folder / f"{size}.csv", folder / f"{size}.sqlite"
    write_fiches(made_up_fiches(size), table)
    fichier: list[object] = [*FICHIER, "-l", folder / f"{size}.json"]
    ours = timed(*fichier, "import", table)
    peer = timed(sys.executable, "-c", PEER_IMPORT, database, table)
    print(f"{size:,}: import {ours:.1f} s; FTS5 {peer:.1f} s", flush=True)
    return fichier, database


def main() -> None:
    with scratch() as folder:
        ten, _ = imported(folder, 10)
        for size in map(int, sys.argv[1:] or ["100000"]):
            many, database = imported(folder, size)
            print(f"{size:,}: first search, with no index, {timed(*many, *SEARCH):.1f} s")
            peer_search = [sys.executable, "-c", PEER_SEARCH, database, WORD]
            small, large, peer = in_turn([*ten, *SEARCH], [*many, *SEARCH], peer_search)
            print(f"{size:,}: search {against_ten(large, small)}; FTS5 {peer:.2f} s")
            print(f"{size:,}: first add, with no index, {timed(*many, *ADD):.1f} s")
            few = [*FICHIER, "-l", shutil.copy(folder / "10.json", folder / "few.json")]
            small, large = in_turn([*few, *ADD], [*many, *ADD])
            print(f"{size:,}: add {against_ten(large, small)}", flush=True)


def against_ten(large: float, small: float) -> str:
    return f"{large:.2f} s, on ten {small:.2f} s ({large / small:.1f}×)"


if __name__ == "__main__":
    main()
