"""Links on their way into and out of files."""

from dataclasses import replace

import openpyxl
import pytest

from lexicon import Property
from lexicon.exchange.source import Source
from lexicon.exchange.target import Target
from lexicon.links import Relation, Tie
from sessions import edits, reports
from sessions.tasks.exporting import export_file
from sessions.tasks.importing import bring_in, read_all
from sessions.tasks.linking import link
from sessions.workbench import Workbench
from tests.support import fiche, fill, imported, linked, links_in

FORMATS = ["tbx", "tbx2008", "xlsx", "csv", "skos", "skos-xml", "jsonl"]
BRIDGES = [
    linked(fiche("1", en="arch bridge"), "2"),
    linked(fiche("2", en="bridge"), "a", related="3"),
    fiche("3", en="pier"),
    fiche("a", en="structure"),
]


def by_terms(bench):
    view = bench.view
    return {(f.title(), link.type, view[link.to].title()) for f in view for link in f.links}


def load(bench, file, **options):
    (outcome,) = bring_in(bench, read_all([Source(file, **options)]))
    return outcome


@pytest.mark.parametrize("name", FORMATS)
def test_links_come_back_even_where_the_ids_are_taken(bench, tmp_path, name):
    fill(bench, *BRIDGES)
    file = tmp_path / "out"
    assert export_file(bench, file, Target(name), None).left_out == []
    with Workbench(tmp_path / "other.json", write=True) as other:
        fill(other, fiche("2", en="apple"))
        assert load(other, file).plan.new_links() == 3
        assert by_terms(other) == by_terms(bench)
        assert [made.extra for made in other.view] == [()] * 5
        again = load(other, file).plan
        assert (again.added, again.updated, again.unchanged) == ([], [], 4)


@pytest.mark.parametrize("name", ["tbx", "csv", "skos"])
def test_a_link_out_of_a_partial_export_waits_for_its_fiche(bench, tmp_path, name):
    fill(bench, *BRIDGES)
    export_file(bench, part := tmp_path / "part", Target(name), ["1"])
    export_file(bench, rest := tmp_path / "rest", Target(name), ["2"])
    with Workbench(tmp_path / "other.json", write=True) as other:
        assert "1 link named no fiche" in load(other, part).notes()[0]
        assert other.view["1"].extra == (Property("broader", "2"),)
        load(other, rest)
        load(other, part)
        assert (links_in(other.view), other.view["1"].extra) == ({"1 broader 2"}, ())


def test_a_link_to_a_retired_fiche_is_not_exported_in_silence(bench, tmp_path):
    fill(bench, *BRIDGES)
    bench.apply(edits.retire(bench.view["3"]))
    exported = export_file(bench, tmp_path / "out.ttl", Target("skos"), None)
    assert exported.left_out == ["Left out: 1 link to retired or missing fiches."]
    assert "related" not in (tmp_path / "out.ttl").read_text("utf-8")


def test_a_table_names_fiches_by_their_terms_under_peoples_headings(bench):
    fill(bench, fiche(en="structure"), fiche(en="pier"), fiche(en="pier"))
    (outcome,) = imported(
        bench,
        "English;Oberbegriff;Narrower terms;See also\n"
        "bridge;Structure;arch bridge, swing bridge;pier\n"
        "arch bridge;;;\nswing bridge;;bridge;\n",
    )
    assert by_terms(bench) == {
        ("bridge", "broader", "structure"),
        ("arch bridge", "broader", "bridge"),
        ("swing bridge", "broader", "bridge"),
    }
    kept = [item for made in bench.view for item in made.extra]
    assert kept == [Property("See also", "pier"), Property("Narrower terms", "bridge")]
    ambiguous, cycle = outcome.notes()
    assert "several fiches, such as “pier”" in ambiguous and "cycle, such as bridge (id" in cycle


def test_a_parents_id_may_have_been_written_as_a_decimal(bench):
    imported(bench, "id,en,parent_id\n1,bridge,\n2,arch bridge,1.0\n")
    assert links_in(bench.view) == {"2 broader 1"}


def test_another_files_id_is_not_taken_for_the_lexicons(bench):
    fill(bench, fiche("1", en="apple"), fiche("9", en="pear"))
    imported(bench, "id,en,parent\n1,bridge,9\n")
    assert links_in(bench.view) == set()


def test_a_reviewers_cell_replaces_links_and_spares_later_work(bench, tmp_path):
    outside = Property("broader", "urn:elsewhere")
    fill(bench, *BRIDGES[1:], replace(BRIDGES[0], extra=(outside,)))
    export_file(bench, file := tmp_path / "out.xlsx", Target("xlsx"), None)
    book = openpyxl.load_workbook(file)
    rows = {row[0].value: row for row in book.active.iter_rows()}
    place = {cell.value: number for number, cell in enumerate(rows["id"])}
    assert rows["1"][place["broader"]].value == "bridge (2) | urn:elsewhere"
    rows["1"][place["broader"]].value = "structure (2) | urn:elsewhere"
    rows["2"][place["related"]].value = None
    rows["3"][place["broader"]].value = "a"
    book.save(file)
    bench.apply(link("2", Tie(Relation.BROADER, "a"), remove=True))
    bench.apply(link("3", Tie(Relation.BROADER, "2")))
    plan = load(bench, file, replacing=True).plan
    assert links_in(bench.view) == {"1 broader a", "3 broader 2", "3 broader a"}
    assert (bench.view["1"].extra, plan.conflicted()) == ((outside,), [])


def test_a_slip_in_a_cell_takes_no_link_away_and_is_found_later(bench):
    fill(bench, *BRIDGES)
    imported(bench, "id,en,broader\n1,arch bridge,brigde | structure\n", replacing=True)
    assert {"1 broader 2", "1 broader a"} <= links_in(bench.view)
    (finding,) = (f for f in reports.check(bench, style=True) if f.kind == "unknown-link")
    assert finding.message.endswith("“brigde” names no fiche")


def test_an_export_tells_of_the_languages_and_fiches_that_it_lacks(bench, tmp_path):
    fill(bench, *BRIDGES, fiche(fr="pont"))
    assert export_file(bench, tmp_path / "out", Target("html", ["en", "es"]), None) == (
        4,
        [
            "None of these fiches has a term in Spanish.",
            "Left out: 1 fiche with no term in these languages.",
        ],
    )
