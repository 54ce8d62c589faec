"""Filters, sorts and a change of 10,000 fiches, in a lexicon that is open.

    python -m benchmarks.changes [SIZE]

Each figure is the first use in a run, with the indexes that an earlier run has left. The peer is
SQLite in memory, scanning a table of the same fiches' JSON with no index.
"""

import gc
import sqlite3
import sys
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

import orjson

from benchmarks.common import fresh, made_up_fiches, scratch, seconds, written
from lexicon.changes.amend import Verb, amendment
from lexicon.consult.order import OTHER_COLUMNS, Order
from lexicon.fiche import Fiche, Section
from lexicon.fields import parse_field
from sessions import history
from sessions.browsing import changing
from sessions.workbench import Workbench

CHANGED = 10_000
QUERIES = [
    "*",
    "subject:subject*7",
    'subject:"subject 7" missing:it',
    "-source:made*",
    "status:deprecated",
    "missing:definition",
    "changed:today",
    "by:nobody",
    "id:b1961-7*",
    "is:retired",
    '"pont"',
    "*ification",
    "h*o*e",
    "fr:eau -subject:subject*7",
    "text:water",
    "text:*tion",
    "biodiversty",
]
PEER_QUERIES = {
    "subject": "select 1 from t, json_each(fiche, '$.subjects') where value = 'subject 7'",
    "missing": "select 1 from t where json_extract(fiche, '$.languages.it') is null",
    "text": "select 1 from t where json_extract(fiche, '$.languages.en.definition') like '%water%'",
    "sort": "select 1 from t order by json_extract(fiche, '$.languages.de.terms[0].text')",
}
PEER_CHANGE = f"""update t set fiche = json_insert(fiche, '$.subjects[#]', 'checked')
    where rowid <= {CHANGED}"""


def detailed_fiches(count: int) -> Iterator[Fiche]:
    """As in GEMET, most have a definition of some thirty words. One in five lacks Italian."""
    titles: list[str] = []
    for number, fiche in enumerate(made_up_fiches(count)):
        titles = [*titles[-11:], fiche.title("en")]
        if number % 10:
            fiche = fiche.with_section(
                "en", replace(fiche.section("en"), definition=" ".join(titles))
            )
        yield fiche if number % 5 else fiche.with_section("it", Section())


def ask_everything(bench: Workbench) -> dict[str, float]:
    figures = {"first list": seconds(lambda: bench.search(bench.query("")))}
    for text in QUERIES:
        figures[text] = seconds(partial(bench.search, bench.query(text), near=True))
    for column in ("de", *OTHER_COLUMNS):
        sort = partial(bench.search, bench.query(""), Order(column, descending=True))
        figures[f"sort by {column}"] = seconds(sort)
    return figures


def measure(path: str) -> dict[str, float]:
    with Workbench(Path(path), write=True) as bench:
        gc.freeze()
        figures = ask_everything(bench)
        ids = bench.search(bench.query("")).ids()[:CHANGED]
        change = changing.BulkChange((amendment(Verb.ADD, parse_field("subject"), "checked"),))
        figures["preview"] = seconds(lambda: changing.rehearse(bench.view, ids, change))
        figures["change"] = seconds(lambda: bench.apply(changing.edit(ids, change)))
        figures["the list after it"] = seconds(lambda: bench.search(bench.query("subject:checked")))
        figures["its undo"] = seconds(lambda: history.undo_last(bench))
        return figures | peer(bench)


def peer(bench: Workbench) -> dict[str, float]:
    database = sqlite3.connect(":memory:")
    database.execute("create table t (fiche text)")
    rows = ((orjson.dumps(fiche.to_json()).decode(),) for fiche in bench.view)
    database.executemany("insert into t values (?)", rows)
    statements = PEER_QUERIES | {"change": PEER_CHANGE}
    return {
        f"SQLite, {name}": seconds(lambda sql=sql: database.execute(sql).fetchall())
        for name, sql in statements.items()
    }


def main() -> None:
    size = int(sys.argv[1]) if len(sys.argv) > 1 else 100_000
    with scratch() as folder:
        path = written(folder / "detailed.json", detailed_fiches(size))
        unindexed = ask_everything(Workbench(path))
        for name, taken in fresh("changes", "measure", path).items():
            first = f"  ({unindexed[name]:.1f} s with no index)" if name in unindexed else ""
            print(f"{1000 * taken:8.0f} ms  {name}{first}")


if __name__ == "__main__":
    main()
