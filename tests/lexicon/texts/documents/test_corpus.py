"""A folder of texts: its files, its bad files, and the languages of its paragraphs."""

from dataclasses import replace

import pytest

from lexicon import FichierError, limits
from lexicon.texts.documents.corpus import Corpus

ENGLISH = "The pump is in the cellar, and it has to be cleaned by the owner."
GERMAN = "Die Pumpe ist im Keller, und sie wird von dem Besitzer gereinigt."
FRENCH = "La pompe est dans la cave, et elle est nettoyée par le propriétaire."
OLD_OFFICE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(2000)


def test_a_bad_file_does_not_stop_the_rest(tmp_path):
    files = {"a.pdf": "%PDF-1.4", "b.md": ENGLISH, "c.png": "", ".d.txt": "hidden", "~$e.docx": ""}
    for name, content in files.items():
        (tmp_path / name).write_text(content)
    corpus = Corpus(tmp_path, ["en"])
    assert [found.text for found in corpus.paragraphs()] == [ENGLISH]
    assert (corpus.read, corpus.passed_over) == (1, {".png": 1})
    assert corpus.failures == ["a.pdf is a damaged PDF, perhaps cut short."]


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.doc", OLD_OFFICE, "an old Word document. Save it as .docx"),
        ("a.docx", OLD_OFFICE, "an old Word document. Save it as .docx"),
        ("a.docx", OLD_OFFICE + "EncryptedPackage".encode("utf-16-le"), "protected by a password"),
        ("a.doc", b"{\\rtf1 text}", "RTF. Save it as .docx"),
        ("a.odt", b"PK\x03\x04", "an OpenDocument text. Save it as .docx"),
        ("a.docx", b"PK\x03\x04", "a damaged Word document"),
        ("a.docx", b"", "empty"),
        ("a.pdf", b"<html>Not found</html>", "not a PDF"),
        *[(name, bytes(99), "not a text file") for name in ("a.txt", "a.md", "a.html")],
    ],
    ids=range(11),
)
def test_a_bad_file_is_named_with_the_cause(texts_of, name, content, cause):
    with pytest.raises(FichierError, match=f"{name} is {cause}"):
        texts_of(name, content)


def test_a_file_past_its_limit_is_refused(texts_of):
    with pytest.raises(FichierError, match="larger than the limit of 10 MB for Markdown"):
        texts_of("a.md", b"a" * (limits.MARKDOWN_BYTES + 1))


def test_a_side_of_a_parallel_file_is_one_line_with_its_segment(corpus_of):
    corpus = corpus_of("a.csv", 'en,de\npump,Pumpe\n"the new\npump",die neue Pumpe\n')
    found = replace(corpus, languages=["en"]).paragraphs()
    assert [(side.text, side.where) for side in found] == [
        ("pump", "segment 1"),
        ("the new pump", "segment 2"),
    ]


def test_only_a_short_paragraph_keeps_both_languages_of_its_document(corpus_of):
    corpus = corpus_of("a.txt", f"{GERMAN}\n\n{ENGLISH}\n\nFilter")
    assert [found.languages for found in corpus.paragraphs()] == [["de"], ["en"], ["de", "en"]]
    whole = replace(corpus, by_paragraph=False)
    assert [found.languages for found in whole.paragraphs()] == [["de", "en"]] * 3


def test_an_abstract_in_another_language_does_not_make_a_document_bilingual(corpus_of):
    corpus = corpus_of("a.txt", "\n\n".join([ENGLISH, "Filtre", *[FRENCH] * 20]))
    assert [found.languages for found in corpus.paragraphs()] == [["en"], *[["fr"]] * 21]
