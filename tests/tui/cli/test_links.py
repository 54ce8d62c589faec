"""Links and the glossary, on the command line."""

import pytest

from lexicon.exchange.formats import WRITABLE

pytestmark = pytest.mark.usefixtures("linked_bridges")


def test_link_prints_the_fiche_and_under_finds_it(run):
    assert run("link", "4", "broader", "2", "--json").records[0]["links"] == [
        {"type": "broader", "to": "2"}
    ]
    assert {found["id"] for found in run("search", "under:1", "--json").records} == {"2", "3", "4"}
    refused = run("link", "1", "broader", "4")
    assert refused.code == 1 and "(id 1) → pile (id 4) → pont (id 2) →" in refused.err
    assert "narrower: pont en arc" in run("link", "2", "narrower", "4", "--remove").out
    assert "broader pont (id 2)" in run("history", "4").out
    assert "has no related link" in run("link", "2", "related", "4", "--remove").err
    assert "1 link now leads" in run("edit", "--where", "id:1", "--retire").err


def test_export_names_each_formats_use_and_writes_a_glossary(run, tmp_path):
    described = run("export", "--help").out.partition("Example:")[0]
    assert [name for name in WRITABLE if name not in described] == []
    assert "--format tbx2008" in run("export", "out.tbx").err
    assert run("export", "out.tbx", "--notes").code == 2
    run("export", "out.html", "--languages", "en,fr", "--where", "under:1", "--title", "Spans")
    page = (tmp_path / "out.html").read_text("utf-8")
    assert "<title>Spans</title>" in page and "2 entries · English, French" in page
