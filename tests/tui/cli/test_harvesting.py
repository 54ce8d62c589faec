"""From documents to terms and equivalents: `extract` and `suggest`."""

import pytest


def test_extract_needs_no_lexicon_and_one_bad_file_does_not_stop_it(run, texts, tmp_path):
    (texts / "broken.pdf").write_bytes(b"%PDF-1.4")
    (texts / "guide.txt").write_text("Le pont est sur la rivière et il est en acier.", "utf-8")
    result = run("extract", texts / "manual.txt", *texts.glob("[bg]*"), "--lang", "en", "--json")
    joint = next(record for record in result.records if record["term"] == "expansion joint")
    assert (joint["forms"], joint["count"]) == (["expansion joint", "expansion joints"], 3)
    assert joint["source"] == "manual.txt" and "expansion joint" in joint["context"]
    assert result.code == 0 and "broken.pdf" in result.err and "1 file in French" in result.err
    assert not (tmp_path / "lexicon.json").exists()


def test_extract_counts_only_new_candidates_towards_its_limit(run, texts):
    def terms(limit):
        result = run("extract", texts, "--lang", "en", "--limit", limit, "--json")
        return [record["term"] for record in result.records]

    first, *others = terms(4)
    run("add", "--term", f"en={first}")
    assert terms(3) == others


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("extract gone --lang en", "fichier: There is no file or folder gone."),
        ("extract texts/manual.txt --lang fr", "1 file in English"),
        ("extract texts --lang es", "not in Spanish"),
        ("suggest --from en --to de girder", "There is no lexicon"),
        ("suggest --from en --to es girder --texts texts", "no translation in en into es"),
        ("suggest --from en --to de girder --texts texts/manual.txt", "manual.txt"),
    ],
)
def test_a_failure_names_its_cause(run, texts, arguments, cause):
    result = run(*arguments.split())
    assert (result.code, result.out) == (1, "") and cause in result.err


def test_suggest_gives_a_line_for_every_term_with_the_segments_that_show_it(run, texts):
    result = run(*"suggest --from en --to de girder tunnel --texts texts --json".split())
    girder, tunnel = result.records
    best = girder["suggestions"][0]
    assert (best["text"], best["built"], best["count"]) == ("Träger", False, 2)
    assert 0.7 < best["confidence"] < 1 and "Träger" in best["segments"][0]["target"]
    assert tunnel == {"term": "tunnel", "suggestions": []}


def test_a_term_that_is_not_unicode_is_wrong_usage(run, texts):
    result = run(*"suggest --from fr --to de cul\udcc3\udca9e --texts texts --json".split())
    assert result.code == 2 and "not valid Unicode" in result.err


def test_users_text_stays_text_in_both_commands(run, tmp_path):
    (tmp_path / "m.csv").write_text("en,de\n[bold]girder\x9b2J steel,[red]Träger Stahl\n", "utf-8")
    printed = run("extract", "m.csv", "--lang", "en").out
    printed += run(*"suggest --from en --to de steel --texts m.csv".split()).out
    assert "[bold]girder" in printed and "[red]Träger" in printed and "\x9b" not in printed
