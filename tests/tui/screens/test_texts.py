"""Checking a translation on the Texts screen."""


async def test_findings_are_settled_by_one_key_each_and_the_list_follows(
    running, sample_path, translation
):
    before = translation.read_bytes()
    async with running(sample_path) as user:
        await user.press("f9", "o")
        await user.type("manual")
        await user.press("enter")
        assert "4 findings on 3 terms" in user.sees and "use nichtrostender Stahl" in user.sees
        await user.press("i")
        assert "3 findings on 2 terms · 1 ignored" in user.sees
        await user.press("h")
        assert "Ignored: 1 finding" in user.sees
        await user.press("i", "h")
        assert "4 findings" in user.sees
        await user.press("i")
        assert "a accepts Brüstung" in user.sees
        await user.press("a")
        assert "1 finding on 1 term" in user.sees
        await user.press("u")
        assert "3 findings" in user.sees and "railing should be translated as Geländer" in user.sees
        await user.press("n", "right")
        assert "a accepts Fahrbahnplatte" in user.sees
        await user.press("enter")
        assert user.app.editor.draft.fiche.title("en") == "bolt"
        await user.press("escape", "e", "ctrl+u")
        await user.type("Bolzen")
        await user.press("enter", "w", "enter")
        page = translation.with_name("manual-report.html").read_text("utf-8")
        assert "2 findings, and 1 ignored" in page and "bolt" not in page
    assert translation.read_bytes() == before


async def test_the_languages_are_asked_for_where_the_file_does_not_tell(running, sample_path):
    sample_path.with_name("three.csv").write_text("en,de,fr\nbolt,Bolzen,boulon\n")
    async with running(sample_path) as user:
        await user.press("f9", "o")
        await user.type("three")
        await user.press("enter")
        assert "English into German" in user.sees
        await user.press("enter")
        assert "bolt should be translated as Schraube" in user.sees
        await user.press("f7", "t", "enter")
        assert "In none of your texts" in user.sees


async def test_the_cursor_stays_with_a_term_whose_other_cases_are_left(running, sample_path):
    rows = "railing,Brüstung\nrailing,Handlauf\nbolt,Bolzen\n"
    sample_path.with_name("rails.csv").write_text(f"en,de\n{rows}", "utf-8")
    async with running(sample_path) as user:
        await user.press("f9", "o")
        await user.type("rails")
        await user.press("enter", "a")
        assert "2 findings on 2 terms" in user.sees and "a accepts Handlauf" in user.sees
