"""A sheet goes out to a reviewer, and comes back."""

import zipfile
from dataclasses import replace

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lexicon import FichierError, Property, Section, Term
from lexicon.exchange import write_fiches
from lexicon.exchange.importing.plan import plan
from lexicon.exchange.importing.retyping import may_become
from lexicon.exchange.source import Column, Source
from lexicon.heading import heading_of
from sessions import edits
from sessions.tasks.importing import bring_in, read_all
from tests import support
from tests.support import amend, fiche, fill, imported, in_short, save

GERMAN = Section(
    (Term("Aufzg", "preferred", gender="m", context="im Aufzug"), Term("Lift", "deprecated")),
    "eine Kabine",
)
LIFT = replace(fiche("1", "building", en="lift").with_section("de", GERMAN), note="secret")


@pytest.fixture
def bench(bench):
    fill(bench, LIFT, fiche("007", en="roof", de="-nahme"))
    return bench


@pytest.fixture
def reviewed(bench, tmp_path):
    """Export now. The function then changes cells of the first row, and imports the sheet."""
    write_fiches(bench.view, path := tmp_path / "out.xlsx")

    def reviewed(cells, replacing=True):
        book = openpyxl.load_workbook(path)
        headings = [cell.value for cell in book.active[1]]
        for heading, text in cells.items():
            if heading not in headings:
                headings.append(heading)
                book.active.cell(1, len(headings), heading)
            book.active.cell(2, headings.index(heading) + 1).value = text
        book.save(tmp_path / "back.xlsx")
        return bring_in(bench, read_all([Source(tmp_path / "back.xlsx", replacing=replacing)]))[0]

    return reviewed


def replaced(bench, text, **options):
    return imported(bench, text, replacing=True, **options)[0]


def counts(outcome):
    return len(outcome.plan.added), len(outcome.plan.updated), outcome.plan.unchanged


def retype(bench, lang, *terms):
    stored = bench.view["1"]
    save(bench, stored.with_section(lang, replace(stored.section(lang), terms=terms)))


def test_a_changed_cell_replaces_an_emptied_one_clears_and_the_rest_stays(bench):
    outcome = replaced(bench, "id,de,note\n1,Aufzug | Lift,\n")
    terms = (replace(GERMAN.terms[0], text="Aufzug"), GERMAN.terms[1])
    wanted = replace(LIFT.with_section("de", replace(GERMAN, terms=terms)), note="")
    assert (bench.view["1"].unstamped(), counts(outcome)) == (wanted, (0, 1, 0))
    assert "cannot tell" in outcome.notes()[0] and "007" in bench.view


def test_plain_import_only_adds_and_says_that_the_old_term_stays(bench):
    (outcome,) = imported(bench, "id,en,de\n1,lift,Aufzug | Lift\n")
    assert bench.view["1"].texts("de") == ["Aufzg", "Lift", "Aufzug"]
    assert "“Aufzg” beside “Aufzug”" in outcome.notes()[0]


@pytest.mark.parametrize(
    ("cells", "terms"),
    [
        ({"de": "Lift | Aufzug"}, "de:Lift✗ de:Aufzug✓"),
        ({"de": "Aufzug"}, "de:Aufzug✓"),
        ({"de": "Aufzg | Hebewerk | Lift"}, "de:Aufzg✓ de:Hebewerk de:Lift✗"),
        ({"de": "Fahrstuhl | Aufzg"}, "de:Fahrstuhl de:Aufzg✓"),
        ({"de": None}, ""),
        ({"Italian": "ascensore"}, "de:Aufzg✓ de:Lift✗ it:ascensore"),
    ],
)
def test_details_follow_their_terms(bench, reviewed, cells, terms):
    outcome = reviewed(cells)
    assert in_short([bench.view["1"]]) == f"en:lift {terms}".strip()
    assert (counts(outcome), outcome.notes()) == ((0, 1, 1), [])
    assert bench.view["1"].section("de").definition == "eine Kabine"


@pytest.mark.parametrize(
    ("cells", "terms", "remark"),
    [
        ({"de": "Liftanlage"}, "de:Liftanlage✓", "from “Aufzg” (preferred, gender, context)"),
        ({"de": "Aufzg | Hebewerk"}, "de:Aufzg✓ de:Hebewerk✗", "from “Lift” (deprecated)"),
        ({"status:de": "preferred"}, "de:Aufzg✓ de:Lift✓", "ceased to be deprecated"),
        ({"status:de": None}, "de:Aufzg de:Lift", "ceased to be deprecated"),
    ],
)
def test_a_status_that_may_not_be_meant_is_remarked_on(bench, reviewed, cells, terms, remark):
    (note,) = reviewed(cells).notes()
    assert in_short([bench.view["1"]]) == f"en:lift {terms}" and remark in note


def test_another_word_is_not_deprecated_by_a_column_that_is_absent(bench):
    replaced(bench, "id,de\n1,Fahrstuhl | Hebebühne\n")
    assert bench.view["1"].terms("de") == (
        replace(GERMAN.terms[0], text="Fahrstuhl"),
        Term("Hebebühne"),
    )


def test_a_correction_does_not_vanish_into_a_retired_fiche(bench, reviewed):
    amend(bench, "1", retired=True)
    assert "has been retired" in reviewed({"note": "new"}).plan.skipped[0].why


def test_a_copy_of_a_row_is_skipped_but_one_made_into_a_new_entry_is_added(bench):
    outcome = replaced(bench, "id,en,de\n007,roof,Dach\n007,roof,-nahme\n007,wall,Wand\n")
    assert (counts(outcome), bench.view["007"].texts("de")) == ((1, 1, 0), ["Dach"])
    assert outcome.plan.skipped == [("line 3", "it repeats line 2, which is taken")]


def test_a_column_that_was_sorted_alone_is_remarked_on(bench):
    assert "sorted alone" in replaced(bench, "id,en\n1,roof\n007,lift\n").notes()[0]


def test_a_column_of_one_variety_leaves_the_others_alone(bench):
    imported(bench, "id,en,pt-BR,pt-PT\nt,train,tren,comboio\n")
    replaced(bench, "id,pt-BR\nt,trem\n")
    assert in_short([bench.view["t"]]) == "en:train pt-BR:trem pt-PT:comboio"


def test_details_are_corrected_without_their_terms(bench):
    replaced(bench, "id,gender:de\n1,| masculine\n")
    assert [(t.text, t.gender) for t in bench.view["1"].terms("de")] == [
        ("Aufzg", ""),
        ("Lift", "m"),
    ]


def test_a_correction_needs_no_column_of_terms(bench):
    outcome = replaced(bench, "id,subject,definition:de,Owner\n1,lifts,,AB\n9,x,,\n")
    after = bench.view["1"]
    assert (after.subjects, after.section("de").definition) == (("lifts",), "")
    assert (after.extra, after.terms("de")) == ((Property("Owner", "AB"),), GERMAN.terms)
    assert outcome.plan.skipped == [("line 3", "it has no term, and no fiche has the id 9")]


@pytest.mark.parametrize(
    ("row", "why"), [("1,,", "at least one term"), ("1,lift,#NAME?", "#NAME?")]
)
def test_a_row_that_would_wreck_its_fiche_is_skipped(bench, row, why):
    outcome = replaced(bench, f"id,en,de\n{row}\n007,roof,-nahme\n")
    assert why in outcome.plan.skipped[0].why and bench.view["1"].unstamped() == LIFT


def test_ids_of_an_unrelated_file_are_remarked_on(bench):
    assert "lift → steel" in replaced(bench, "id,en,de\n1,steel,Stahl\n").notes()[0]


def test_an_old_sheet_spares_work_done_since(bench, reviewed):
    amend(bench, "1", note="later", source="handbook")
    retype(bench, "en", Term("elevator"))
    outcome = reviewed({"definition:de": "ein Förderkorb", "Comments": None})
    after = bench.view["1"]
    assert (after.note, after.source, after.texts("en")) == ("later", "handbook", ["elevator"])
    assert (after.section("de").definition, after.conflicts) == ("ein Förderkorb", ())
    assert outcome.notes() == ["1 fiche kept work done since the export, such as elevator (id 1)."]


@pytest.mark.parametrize(
    ("cells", "side", "terms", "note"),
    [
        ({"note": "theirs"}, "theirs", ["elevator"], "theirs"),
        ({"note": None}, "theirs", ["elevator"], ""),
        ({"en": "hoist"}, "theirs", ["hoist"], "ours"),
        ({"en": "hoist"}, "ours", ["elevator"], "ours"),
        ({"en": "hoist | lift"}, "theirs", ["hoist", "lift"], "ours"),
    ],
)
def test_where_both_changed_it_is_a_conflict_to_settle(bench, reviewed, cells, side, terms, note):
    amend(bench, "1", note="ours")
    retype(bench, "en", Term("elevator"))
    assert len(reviewed(cells).plan.conflicted()) == 1
    assert counts(reviewed(cells)) == (0, 0, 2)
    flagged = bench.view["1"]
    assert (flagged.texts("en"), flagged.note, len(flagged.conflicts)) == (["elevator"], "ours", 1)
    settled = bench.apply(edits.settle(flagged, side)).result
    assert (settled.texts("en"), settled.note, settled.conflicts) == (terms, note, ())


def test_a_column_of_comments_put_between_the_languages_joins_the_note(bench, reviewed, tmp_path):
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    book.active.insert_cols(5)
    book.active["E1"] = "Comment"
    book.save(tmp_path / "out.xlsx")
    assert (counts(outcome := reviewed({})), outcome.notes()) == ((0, 0, 2), [])
    reviewed({"Comment": "fine"})
    assert bench.view["1"].unstamped() == replace(LIFT, note="fine\nsecret")


def test_a_language_or_a_column_that_is_left_out_is_not_cleared(bench):
    ignored = {3: Column("ignore")}
    outcome = replaced(bench, "id,en,de,note\n1,lift,Hebewerk,\n", only=["en"], corrections=ignored)
    assert counts(outcome) == (0, 0, 1)


def test_the_same_change_on_both_sides_is_no_conflict(bench, reviewed):
    amend(bench, "1", note="agreed")
    assert counts(reviewed({"note": "agreed"})) == (0, 0, 2)


def test_the_hidden_sheet_holds_none_of_the_text(reviewed, tmp_path):
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    book.active.delete_rows(2)
    book.save(tmp_path / "sent.xlsx")
    with zipfile.ZipFile(tmp_path / "sent.xlsx") as archive:
        everything = b"".join(map(archive.read, archive.namelist()))
    assert b"roof" in everything and b"secret" not in everything


@pytest.mark.parametrize("name", ["xlsx", "csv"])
@pytest.mark.long
@support.few_fiches
@given(fiches=st.lists(support.fiches, min_size=2, max_size=2))
def test_any_fiche_becomes_the_row_that_replaces_it(tmp_path, name, fiches):
    stored, wanted = fiches[0], replace(fiches[1], id=fiches[0].id)
    # With both in the file, it has a column for all that either has.
    write_fiches([wanted, replace(stored, id=f"{stored.id} too")], tmp_path / "out", format=name)
    ((source, entries),) = read_all([Source(tmp_path / "out", replacing=True)])

    def after(known):
        made = plan(source, entries[:1], [heading_of(known.to_json())], lambda _: known)
        return next(iter(made.updated), known)

    assert after(wanted) == wanted
    if name == "xlsx":
        assert after(stored) == stored
    else:
        assert sorted(in_short([after(stored)]).split()) == sorted(in_short([wanted]).split())
        assert (after(stored).note, after(stored).subjects) == (wanted.note, wanted.subjects)


@pytest.mark.parametrize("replacing", [False, True])
def test_what_a_spreadsheet_did_to_a_csv_file_is_repaired(bench, tmp_path, replacing):
    amend(bench, "007", source="3-4")
    book = openpyxl.Workbook()
    book.active.append(["id", "subject", "source", "en", "de"])
    book.active.append([7, None, "03/04/26", "roof", "'-nahme"])
    book.save(tmp_path / "back.xlsx")
    (outcome,) = bring_in(bench, read_all([Source(tmp_path / "back.xlsx", replacing=replacing)]))
    assert counts(outcome) == (0, 0, 1)
    assert "2 cells had been turned into a number or a date" in outcome.notes()[0]


@pytest.mark.parametrize(
    ("written", "saved", "same"),
    [
        *(
            ("007", "7", True),
            ("1.10", "1,1", True),
            ("1e5", "1.00E+05", True),
            ("50%", "0.5", True),
        ),
        *(("12345678901234567890", "1.23457E+19", True), ("true", "WAHR", True)),
        *(("3-4", "04-Mar", True), ("2026-01-02", "02.01.2026", True), ("1,000", "1000", True)),
        *(("1.5", "2.5", False), ("2025-01-02", "2026-01-02", False), ("May", "5", False)),
    ],
)
def test_a_retyped_cell_is_told_from_a_changed_one(written, saved, same):
    assert may_become(written, saved) == same


@pytest.mark.parametrize("replacing", [False, True])
def test_a_column_is_added_by_matching_on_a_language(bench, replacing):
    fill(bench, fiche("a", en="bank", de="Bank"), fiche("b", en="Bank", de="Ufer"))
    table = "de,it\nLIFT,ascensore\nLift,montacarichi\nBank,banca\nWand,muro\n,tetto\n"
    (outcome,) = imported(bench, table, match_on="de", replacing=replacing)
    wanted = "en:lift de:Aufzg✓ de:Lift✗ it:ascensore it:montacarichi"
    assert (in_short([bench.view["1"]]), counts(outcome)) == (wanted, (1, 2, 0))
    assert outcome.plan.skipped == [("line 6", "it has no term in German to match on")]
    (outcome,) = imported(bench, "en,fr\nBANK,banque\n", match_on="en", replacing=replacing)
    assert outcome.plan.skipped == [("line 2", "“BANK” matches 2 fiches (ids a, b)")]
    with pytest.raises(FichierError, match="no terms in Dutch"):
        imported(bench, table, match_on="nl")


def test_only_a_table_can_replace(bench):
    with pytest.raises(FichierError, match="Only a table"):
        replaced(bench, 'msgid "lift"\nmsgstr ""\n')
    with pytest.raises(FichierError, match="row by row"):
        replaced(bench, "id,language,term\n1,de,Aufzug\n")


def test_newcomers_that_look_like_stored_fiches_are_counted_once_each(bench):
    fill(bench, fiche("2", en="lift", de="Lift"))
    (outcome,) = imported(bench, "id,en,de\na,Lifts,Lift\nb,wall,Wand\nc,wall,Wand\nd,roof,Dach\n")
    assert [pair.second.id for pair in outcome.doublettes] == ["a"]
