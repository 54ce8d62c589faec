from pathlib import Path

import openpyxl

from lexicon.exchange import write_fiches
from lexicon.store import Lexicon
from tests.support import fiche, in_short, written


async def open_import(user, name):
    await user.press("ctrl+o")
    await user.type(name)
    await user.press("enter")


async def test_a_sheet_that_comes_back_is_previewed_as_a_correction(running, path):
    exported = [fiche("1", en="bridge", de="Brükce"), fiche("2", en="roof", de="Dch")]
    exported.append(fiche("3", en="wall", de="Wand"))
    write_fiches(exported, "out.xlsx")
    book = openpyxl.load_workbook("out.xlsx")
    book.active["E2"], book.active["E3"] = "Brücke", "Dach"
    book.save("out.xlsx")
    written(path, exported[0], fiche("2", en="roof", de="Bedachung"), exported[2])
    async with running(path, (120, 30)) as user:
        await open_import(user, "out.xlsx")
        assert "replace their cells" in user.sees and "2 to change, 1 the same" in user.sees
        assert "Brükce → Brücke" in user.sees and "conflict in the German term" in user.sees
        await user.press("ctrl+s", "c", ">")
    assert [stored.texts("de") for stored in Lexicon(path)] == [["Brücke"], ["Dach"], ["Wand"]]


async def test_another_lexicons_sheet_with_the_same_ids_is_not_taken_for_a_correction(
    running, path
):
    write_fiches([fiche("1", en="steel")], "theirs.xlsx")
    async with running(written(path, fiche("1", en="bridge"))) as user:
        await open_import(user, "theirs.xlsx")
        assert "only add to them" in user.sees and "1 new, 0 to change" in user.sees


async def test_a_doubt_is_read_the_other_way_and_a_doublette_united(running, path):
    written(path, fiche("1", en="lift", de="Aufzug"))
    Path("new.csv").write_text("en,de\nlift,Aufzug; Fahrstuhl\n")
    async with running(path) as user:
        await open_import(user, "new.csv")
        assert "1 cell with a semicolon → one term" in user.sees
        await user.press("shift+tab", "shift+tab", "shift+tab", "enter")
        assert "→ synonyms" in user.sees and "1 newcomer looks like" in user.sees
        await user.press("ctrl+s", "d", "enter", "ctrl+s")
        assert "✓ united" in user.sees
    assert in_short(Lexicon(path)) == "en:lift de:Aufzug de:Fahrstuhl"


async def test_rows_are_found_by_a_language(running, path):
    written(path, fiche("1", en="lift"))
    Path("new.csv").write_text("en,it\nLift,ascensore\n")
    async with running(path) as user:
        await open_import(user, "new.csv")
        await user.press("shift+tab", "right")
        assert "English term" in user.sees and "it + ascensore" in user.sees
        await user.press("ctrl+s")
    assert in_short(Lexicon(path)) == "en:lift it:ascensore"
