"""Links in a large hierarchy beside SQLite, and the glossary beside python-docx's own way."""

import sqlite3
import subprocess
from dataclasses import replace
from pathlib import Path

import docx

from benchmarks.common import FICHIER, made_up_fiches, p95, scratch, seconds, written
from fitting.common import data_file
from lexicon.exchange import read_fiches
from lexicon.fiche import Fiche, Link
from lexicon.links import Relation, Tie
from sessions import edits
from sessions.browsing.outline import Outline
from sessions.tasks import linking, uniting
from sessions.workbench import Workbench

COUNT, BRANCHING = 100_000, 8
UNDER = """with recursive under(id) as (select id from link where broader = ?
    union select link.id from link join under on link.broader = under.id) select * from under"""


def hierarchy() -> list[Fiche]:
    top, *others = fiches = list(made_up_fiches(COUNT))
    links = (Link("broader", fiches[place // BRANCHING].id) for place in range(len(others)))
    return [top, *(replace(f, links=(link,)) for f, link in zip(others, links, strict=True))]


def following(path: Path, fiches: list[Fiche]) -> None:
    database = sqlite3.connect(":memory:")
    database.execute("create table link (id, broader)")
    database.executemany(
        "insert into link values (?, ?)", ((f.id, f.links[0].to) for f in fiches[1:])
    )
    database.execute("create index narrower on link (broader)")
    ids = [fiche.id for fiche in fiches]
    with Workbench(path) as bench:
        bench.matching(bench.query("id:x"))
    with Workbench(path, write=True) as bench:
        facets = bench.finder().facets
        for top in (ids[100], ids[0]):
            query = bench.query(f"under:{top}")
            ours = seconds(lambda query=query: bench.matching(query))
            peer = seconds(lambda top=top: database.execute(UNDER, [top]).fetchall())
            print(
                f"under:, {len(bench.matching(query)):,} fiches: {ours:.3f} s; SQLite {peer:.3f} s"
            )
        card = p95(lambda fiche: linking.link_groups(facets, fiche, "fr", most=16), fiches[:500])
        print(f"a card's links, p95: {card:.1f} ms")
        print(f"the tree: {seconds(lambda: Outline(facets, 'fr').branches(frozenset())):.2f} s")
        for name, edit in {
            "the first link of a run": linking.link(ids[-1], Tie(Relation.BROADER, ids[5])),
            "the next": linking.link(ids[-2], Tie(Relation.BROADER, ids[5])),
            "uniting": uniting.unite([ids[200], ids[201]]),
            "retiring": edits.retire(fiches[300]),
        }.items():
            print(f"{name}: {seconds(lambda edit=edit: bench.apply(edit)):.2f} s")


def run_by_run(fiches: list[Fiche], path: Path) -> None:
    document = docx.Document()
    for fiche in fiches:
        for lang, section in fiche.languages.items():
            paragraph = document.add_paragraph(style="List")
            paragraph.add_run(lang, "Emphasis")
            paragraph.add_run("; ".join(fiche.texts(lang)))
            if section.definition:
                document.add_paragraph(section.definition, "Body Text")
    document.save(str(path))


def glossary(folder: Path) -> None:
    fiches = list(read_fiches(data_file("termbases/gemet.csv")))
    export = [*FICHIER, "-l", written(folder / "gemet.json", fiches), "export"]
    for out in (folder / "gemet.html", folder / "gemet.docx"):
        taken = seconds(
            lambda out=out: subprocess.run([*export, out], check=True, capture_output=True)
        )
        print(f"GEMET as {out.suffix}: {taken:.1f} s, {out.stat().st_size / 2**20:.1f} MB")
    print(f"python-docx's way: {seconds(lambda: run_by_run(fiches, folder / 'peer.docx')):.0f} s")


if __name__ == "__main__":
    with scratch() as folder:
        fiches = hierarchy()
        following(written(folder / "links.json", fiches), fiches)
        glossary(folder)
