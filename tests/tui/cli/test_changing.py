import pytest

from tests.support import contents, fiche, stored, written


@pytest.fixture(autouse=True)
def terms(path):
    return written(
        path,
        fiche("1", "waste", fr="boue", en="sludge"),
        fiche("2", "waste | water", fr="eau usée"),
        fiche("3", "biology", fr="vie", en="biodiversity"),
    )


def test_an_edit_is_rehearsed_made_listed_and_undone(run, terms):
    before = contents(stored(terms))
    edit = ["edit", "--where", "subject:waste", "--json", "--remove", "subject=water"]
    assert run(*edit, "--dry-run").records == [{"matched": 2, "changed": 1}]
    assert contents(stored(terms)) == before
    assert run(*edit).records == [{"matched": 2, "changed": 1}]
    assert "fr eau usée → eau-usée" in run("edit", "--where", "*", "--replace", "fr", " ", "-").out
    versions = run("history", "2", "--json").records
    assert [(v["languages"]["fr"]["terms"][0]["text"], v["subjects"]) for v in versions] == [
        ("eau-usée", ["waste"]),
        ("eau usée", ["waste"]),
        ("eau usée", ["waste", "water"]),
    ]
    undone = [run("undo", "--json").records[0]["undone"] for _ in range(2)]
    assert undone == ["replace “ ” with “-” in fr: 1 fiche", "remove “water” from subject: 1 fiche"]
    assert contents(stored(terms)) == before


def test_united_fiches_are_retired_and_can_be_restored(run, terms):
    (united,) = run("unite", "2", "1", "--json").records
    assert (united["id"], list(united["languages"])) == ("2", ["fr", "en"])
    missed = run("edit", "--where", "id:1", "--restore", "--json")
    assert missed.records == [{"matched": 0, "changed": 0}] and "add is:retired" in missed.err
    assert run("edit", "--where", "id:1 is:retired", "--restore").code == 0
    assert len(stored(terms)) == 3


def test_search_marks_near_spellings_and_where_leaves_them_alone(run):
    assert [(r["id"], r["near"]) for r in run("search", "biodiversty", "--json").records] == [
        ("3", True)
    ]
    assert "near" not in run("search", "biodiversity", "--json").records[0]
    retiring = run("edit", "--where", "biodiversty", "--retire", "--json")
    assert (retiring.code, retiring.records) == (0, [{"matched": 0, "changed": 0}])
    assert run("export", "-", "--where", "biodiversty").records == []


def test_export_and_search_take_the_same_queries(run):
    for command in (["search", "--json"], ["export", "-", "--where"]):
        assert [r["id"] for r in run(*command, "-subject:water has:en").records] == ["1", "3"]
    assert "1 outside the filter" in run("search", "vie", "--subject", "waste").err


@pytest.mark.parametrize(
    ("arguments", "code", "said"),
    [
        (["search", 'eau fr:"usée'], 2, '  eau fr:"usée\n         ^'),
        (["edit", "--where", " ", "--retire"], 2, "--where is empty"),
        (["edit", "--where", "*"], 2, "Give --set"),
        (["edit", "--where", "*", "--set", "note"], 2, "FIELD=VALUE"),
        (["edit", "--where", "*", "--retire", "--restore"], 2, "not both"),
        (["edit", "--where", "*", "--set", "fr="], 1, "eau usée (id 2) with no term"),
        (["edit", "--where", "*", "--set", "fr=" + "x" * 2001], 1, "the limit is 2,000"),
        (["unite", "1"], 2, "two fiches"),
        (["unite", "1", "1"], 1, "named once"),
        (["unite", "1", "2", "9"], 1, "the id 9"),
        (["history", "\udcff"], 1, "the id ?"),
        (["history", "9"], 1, "the id 9"),
    ],
)
def test_bad_input_names_its_cause_and_changes_nothing(run, terms, arguments, code, said):
    before = terms.read_bytes()
    done = run(*arguments)
    assert (done.code, said in done.err, terms.read_bytes()) == (code, True, before), done.err


@pytest.mark.parametrize("name", ["out.csv", "out.jsonl"])
def test_an_export_that_matches_nothing_fails_and_leaves_the_earlier_file(run, tmp_path, name):
    (tmp_path / name).write_text("last week's")
    done = run("export", name, "--where", "subject:wsate")
    assert done.code == 1 and "No fiche matches" in done.err
    assert (tmp_path / name).read_text() == "last week's"
