from dataclasses import replace

import pytest

from lexicon import FichierError
from lexicon.exchange.source import Source
from sessions.tasks.importing import bring_in, new_collisions, read_all, rehearse, undo_import
from tests.support import contents, fiche, fill, save


@pytest.fixture
def files(tmp_path):
    def files(*texts):
        for number, text in enumerate(texts):
            (tmp_path / f"{number}.csv").write_text(text, "utf-8")
        return read_all([Source(tmp_path / f"{number}.csv") for number in range(len(texts))])

    return files


def counts(outcomes):
    return [
        (len(outcome.plan.added), len(outcome.plan.updated), outcome.plan.unchanged)
        for outcome in outcomes
    ]


@pytest.mark.parametrize(
    "text",
    [
        "id,de,fr\n1,Lager,appui\n2,Lager,entrepôt\n",
        "id,de,fr\n1,Lager,appui\n1,Lager,entrepôt\n",
        "de,fr\nLager,appui\nLager,appui\n",
        "de,definition\nLager,a bearing\nLager,a warehouse\n",
        "id,de\ntaken,Lager\n,Lager\n",
    ],
)
def test_entries_of_one_file_stay_apart_and_importing_twice_changes_nothing(bench, files, text):
    save(bench, fiche("taken", fr="unrelated"))
    assert counts(bring_in(bench, files(text))) == [(2, 0, 0)]
    before = contents(bench.view)
    assert counts(bring_in(bench, files(text))) == [(0, 0, 2)]
    assert contents(bench.view) == before
    assert bench.view["taken"].languages.keys() == {"fr"}


def test_an_id_with_a_shared_term_updates_and_erases_nothing(bench, files):
    save(bench, replace(fiche("007", "s", fr="pont | passerelle"), note="mine"))
    assert counts(bring_in(bench, files("id,fr,de,note\n007,pont,Brücke,theirs\n"))) == [(0, 1, 0)]
    after = bench.view["007"]
    assert (after.texts("fr"), after.texts("de"), after.note) == (
        ["pont", "passerelle"],
        ["Brücke"],
        "mine\ntheirs",
    )


def test_an_entry_is_known_again_after_its_fiche_is_edited_or_retired(bench, files):
    bring_in(bench, files("fr\npont\narc\n"))
    pont, arc = bench.view
    fill(
        bench,
        replace(pont, languages=fiche(fr="pont | viaduc").languages),
        replace(arc, retired=True),
    )
    assert counts(bring_in(bench, files("fr\npont\narc\n"))) == [(0, 0, 2)]


def test_a_dry_run_foretells_several_files_and_changes_nothing(bench, files):
    read = files("id,fr\n1,pont\n", "id,fr,de\n1,pont,Brücke\n")
    assert (counts(rehearse(bench.view, read)), len(bench.view)) == ([(1, 0, 0), (0, 1, 0)], 0)
    assert counts(bring_in(bench, read)) == [(1, 0, 0), (0, 1, 0)]


def test_an_import_is_undone_whole(bench, files):
    save(bench, fiche("1", fr="pont"))
    before = contents(bench.view)
    bring_in(bench, files("id,fr,ru\n1,pont,мост\n2,arc,арка\n"))
    assert "ru" in bench.view.shown_languages()
    undo_import(bench)
    assert contents(bench.view) == before
    with pytest.raises(FichierError, match="no import"):
        undo_import(bench)


def test_the_report_has_only_the_new_collisions(bench, files):
    fill(bench, fiche(fr="englobant soutenant souvenant"))
    before = bench.finder()
    (outcome,) = bring_in(bench, files("fr\nengerbant soutenant\n"))
    assert new_collisions(bench, before, [outcome], outcome) == {"fr": [["engerbant", "englobant"]]}
