import pytest
from hypothesis import given
from hypothesis import strategies as st

from lexicon.exchange import read_fiches
from lexicon.exchange.clipboard import as_table, copied_cells, pasted_cells
from tests.support import filled


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("pont\tBrücke\r\n", [["pont", "Brücke"]]),
        ("\tBrücke\t\r", [["", "Brücke", ""]]),
        (
            '"two\nlines"\t"Green" energy\t"quoted"\r\n',
            [["two\nlines", '"Green" energy', '"quoted"']],
        ),
        ("a\tb\r\t\rc\td", [["a", "b"], ["c", "d"]]),
        ("pont\r\narc\r\n", [["pont"], ["arc"]]),
        ('"pont"\t"Brücke"\n', [["pont", "Brücke"]]),
        ("pont\r\nlevis", []),
        ("pont\r\n", []),
        ('5" disk\t"open', [['5" disk', '"open']]),
    ],
)
def test_cells_are_read_as_a_spreadsheet_copies_them(text, rows):
    assert pasted_cells(text) == rows


@given(st.lists(st.lists(filled, min_size=2, max_size=3), min_size=1, max_size=3))
def test_copied_cells_are_pasted_back_as_they_were(rows):
    assert pasted_cells(copied_cells(rows)) == rows


def test_a_copied_cell_is_no_formula():
    assert copied_cells([["=SUM(A1)", "-nahme"]]) == "'=SUM(A1)\t'-nahme\n"


@pytest.mark.parametrize("headings", [[], [["French", "German"]]])
def test_pasted_rows_import_with_or_without_headings(tmp_path, headings):
    rows = [["#1, a; b", "'=x"], ["pont", '"Brücke"']]
    (path := tmp_path / "rows").write_bytes(as_table(headings + rows, ["fr", "de", "it"]))
    assert [made.texts("fr") + made.texts("de") for made in read_fiches(path)] == rows
