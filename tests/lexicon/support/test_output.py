"""Writing a file that the user has named, where Windows would refuse it."""

from pathlib import Path

import pytest

from lexicon import FichierError
from lexicon.exchange import write_fiches
from tests.support import fiche


def test_a_file_that_excel_has_open_is_left_whole_and_the_cure_is_named(tmp_path, monkeypatch):
    def refuse(*_):
        raise PermissionError(13, "Access is denied")

    workbook = tmp_path / "review.xlsx"
    workbook.write_bytes(b"the reviewer's work")
    monkeypatch.setattr(Path, "replace", refuse)
    with pytest.raises(FichierError, match=r"review.xlsx: access is denied. .* close it there"):
        write_fiches([fiche(fr="pont")], workbook)
    with pytest.raises(FichierError, match=r"new.xlsx: access is denied.$"):
        write_fiches([fiche(fr="pont")], tmp_path / "new.xlsx")
    assert list(tmp_path.iterdir()) == [workbook]
    assert workbook.read_bytes() == b"the reviewer's work"
