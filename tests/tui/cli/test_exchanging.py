from pathlib import Path


def test_the_command_names_the_other_reading_and_takes_it(run):
    Path("a.csv").write_text("id,en,pt-BR,pt-PT\n1,train; railway,trem,comboio\n")
    (report,) = run("import", "a.csv", "--json").records
    assert report["notes"][0].endswith("use --read split-semicolons.")
    assert (report["doublettes"], report["conflicts"]) == (0, 0)
    again = run("import", "a.csv", "--read", "split-semicolons", "--update", "replace")
    assert "train; railway → train | railway" in again.out
    (reply,) = run("ask", "--from", "en", "--to", "pt-PT", "railway", "--json").records
    assert [term["text"] for term in reply["answers"][0]["terms"]["pt"]] == ["comboio", "trem"]
    assert run("import", "a.csv", "--read", "semicolons").code == 2
