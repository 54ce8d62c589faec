"""PDF: paragraphs from the layout, and files that have no text to give."""

import pytest

from lexicon import FichierError, limits

PICTURE = "q 595 0 0 842 0 0 cm BI /W 1 /H 1 /CS /G /BPC 8 /F /AHx ID 80> EI Q\n"


def lines(*texts, left=50, top=700, size=10):
    """In Courier, so that lines of one length end flush."""
    shown = " T* ".join(f"({text}) Tj" for text in texts)
    return f"BT /F {size} Tf {size * 1.2} TL {left} {top} Td {shown} ET\n"


def pdf(*pages, trailer=""):
    font = "<</Type/Font/Subtype/Type1/BaseFont/Courier/Encoding/WinAnsiEncoding>>"
    kids = " ".join(f"{3 + 2 * number} 0 R" for number in range(len(pages)))
    objects = ["<</Type/Catalog/Pages 2 0 R>>", f"<</Type/Pages/Count {len(pages)}/Kids[{kids}]>>"]
    for page in pages:
        objects.append(
            f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Contents {len(objects) + 2} 0 R"
            f"/Resources<</Font<</F {font}>>>>>>"
        )
        objects.append(f"<</Length {len(page)}>>\nstream\n{page}\nendstream")
    file, table = "%PDF-1.4\n", f"xref\n0 {len(objects) + 1}\n0000000000 65535 f \n"
    for number, content in enumerate(objects, 1):
        table += f"{len(file):010} 00000 n \n"
        file += f"{number} 0 obj\n{content}\nendobj\n"
    end = f"trailer\n<</Size {len(objects) + 1}/Root 1 0 R{trailer}>>\nstartxref\n{len(file)}\n"
    return f"{file}{table}{end}%%EOF".encode("cp1252")


def test_lines_are_joined_but_not_headings_items_or_cells(texts_of):
    page = lines("Wind power and all its uses", top=730, size=14) + lines(
        "The rotor is there for the conver-",
        "sion of wind, as was shown once by",
        "Betz. It has:",
        "• a hub that is cast in one piece,",
        "• blades",
    )
    row = lines("mast", top=600) + lines("steel tube", left=200, top=600)
    assert texts_of("a.pdf", pdf(page + row)) == [
        "Wind power and all its uses",
        "The rotor is there for the conversion of wind, as was shown once by Betz. It has:",
        *("a hub that is cast in one piece,", "blades", "mast", "steel tube"),
    ]


def test_a_sentence_goes_on_past_a_column_a_footnote_and_the_margins(corpus_of):
    bodies = [
        lines(
            "Die neue Pumpe im Keller des",
            "Hauses fördert nun das Wasser",
            "aus dem Brunnen bis in einen",
        )
        + lines("Behälter, der auf dem Dach", "steht, und von dort in die", left=320)
        + lines("1 Siehe Anhang.", top=100, size=8),
        lines("Wohnungen.", "Sie läuft nur bei Tag."),
        lines("Der Filter ist neu."),
    ]
    pages = (
        lines("Handbuch", top=800) + body + lines(f"Seite {number} von 3", top=40)
        for number, body in enumerate(bodies, 1)
    )
    found = corpus_of("a.pdf", pdf(*pages)).paragraphs()
    assert [(paragraph.where, paragraph.text) for paragraph in found] == [
        (
            "p. 1",
            "Die neue Pumpe im Keller des Hauses fördert nun das Wasser aus dem Brunnen bis in "
            "einen Behälter, der auf dem Dach steht, und von dort in die Wohnungen.",
        ),
        ("p. 1", "1 Siehe Anhang."),
        ("p. 2", "Sie läuft nur bei Tag."),
        ("p. 3", "Der Filter ist neu."),
    ]


def test_the_mark_of_a_footnote_is_no_part_of_a_word(texts_of):
    page = "BT /F 10 Tf 50 700 Td (The rotor) Tj /F 6 Tf 4 Ts (12) Tj /F 10 Tf 0 Ts ( turns.) Tj ET"
    assert texts_of("a.pdf", pdf(page)) == ["The rotor turns."]


def test_a_partly_scanned_file_is_read_with_a_remark(corpus_of):
    corpus = corpus_of("a.pdf", pdf(lines("The rotor turns."), PICTURE, ""))
    assert [paragraph.text for paragraph in corpus.paragraphs()] == ["The rotor turns."]
    assert corpus.remarks == ["a.pdf is partly scanned: 1 page (p. 2) would need OCR to be read."]


LOCK = f"/Encrypt<</Filter/Standard/V 1/R 2/P -4/O({'o' * 32})/U({'u' * 32})>>/ID[(a)(a)]"
UNREADABLE = {
    "is scanned.*OCR": pdf(PICTURE, PICTURE + lines("Scanned by the archive")),
    "has no text": pdf(""),
    "is protected by a password": pdf(lines("Secret"), trailer=LOCK),
    "is a damaged PDF": pdf(lines("The rotor turns."))[:150],
    "has 3 pages; the limit is 2": pdf("", "", ""),
}


@pytest.mark.parametrize("cause", UNREADABLE)
def test_a_file_that_cannot_be_read_is_named_as_what_it_is(texts_of, monkeypatch, cause):
    monkeypatch.setattr(limits, "PDF_PAGES", 2)
    with pytest.raises(FichierError, match=f"a.pdf {cause}"):
        texts_of("a.pdf", UNREADABLE[cause])
