"""Saving, asking and exporting inside the engine.

    python -m benchmarks.scale [cpv] [SIZE…]

The peers are stock TinyDB's insert, and SQLite FTS5 for a six-word query.
"""

import gc
import random
import shutil
import sqlite3
import sys
from functools import partial
from pathlib import Path
from statistics import median

from tinydb import TinyDB

from benchmarks.common import (
    cpv_lexicon,
    fresh,
    made_up_fiches,
    made_up_lexicon,
    p95,
    scratch,
    seconds,
)
from lexicon.consult.ask import ask
from lexicon.exchange.target import Target
from lexicon.fiche import Fiche
from lexicon.text import words
from sessions import edits
from sessions.tasks.exporting import export_file
from sessions.workbench import View, Workbench


def measure(path: str) -> dict[str, float]:
    bench = Workbench(Path(path), write=True)
    gc.freeze()
    ids = random.Random(1).sample(bench.search(bench.query("")).ids(), 200)
    saves = [seconds(partial(bench.apply, edits.save(new))) for new in made_up_fiches(50, seed=2)]
    figures = {"save, ms": 1000 * median(saves)}
    figures["undo, ms"] = 1000 * median(seconds(bench.undo) for _ in saves)
    figures["rewriting the file, s"] = seconds(bench.fold)
    text = words(" ".join(bench.view[key].title("fr") for key in ids))
    queries = [" ".join(text[start : start + 6]) for start in range(0, len(text) - 6, 6)]
    with bench.units("fr") as index:
        figures["first ask, with no index, s"] = seconds(lambda: ask(index, "pont", ["en"]))
        figures["ask p95, ms"] = p95(lambda query: ask(index, query, ["en"], 5), queries)
    figures["export, s"] = seconds(
        lambda: export_file(bench, Path(path + ".jsonl"), Target("jsonl"), None)
    )
    figures["FTS5 p95, ms"] = full_text_search(bench.view, queries)
    bench.close()
    return figures


def full_text_search(view: View, queries: list[str]) -> float:
    database = sqlite3.connect(":memory:")
    database.execute("create virtual table t using fts5(text)")
    database.executemany("insert into t values (?)", ((h.title("fr"),) for h in view.headings()))
    select = "select rowid from t where t match ? order by rank limit 5"
    matches = [" OR ".join(f'"{word}"' for word in query.split()) for query in queries]
    return p95(lambda match: database.execute(select, (match,)).fetchall(), matches)


def stock_insert(path: str) -> float:
    with TinyDB(shutil.copy(path, path + ".stock"), encoding="utf-8") as stock:
        table = stock.table("fiches")
        table.insert(Fiche.of(fr="pont").to_json())
        return 1000 * seconds(lambda: table.insert(Fiche.of(fr="arc").to_json()))


def main() -> None:
    for size in sys.argv[1:] or ["cpv", "10000", "100000"]:
        with scratch() as folder:
            path = cpv_lexicon(folder) if size == "cpv" else made_up_lexicon(folder, int(size))
            figures = fresh("scale", "measure", path)
            if size == "cpv" or int(size) <= 100_000:
                figures["stock TinyDB insert, ms"] = fresh("scale", "stock_insert", path)
        print(
            size, *(f"{name} {value:.4g}" for name, value in figures.items()), sep=" | ", flush=True
        )


if __name__ == "__main__":
    main()
