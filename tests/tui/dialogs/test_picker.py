async def test_a_file_picked_for_an_import_is_not_offered_as_the_texts(running, untidy, tmp_path):
    (tmp_path / "terms.csv").write_text("fr,de\narc,Bogen\n", "utf-8")
    async with running(untidy) as user:
        await user.press("ctrl+o")
        await user.type("terms.csv")
        await user.press("enter", "escape", "f7", "t")
        assert "› all the texts in this folder" in user.sees
