"""HTML, Markdown and Word: what is running text, and what is not."""

import io
import zipfile

import pytest

from lexicon import FichierError, limits

WORD = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"


def test_only_block_elements_part_the_text_of_a_page(texts_of):
    page = """<title>Site</title><style>p {}</style><nav><p>Home</nav><h1>Wind <i>power</i></h1>
        <div>A ro<b>tor</b><sup><a href="#n">1</a></sup>
        turns.<script>x = "<p>"</script><pre>code</pre>It hums &amp; sways.</div>
        <ul><li>hub<li>blade</ul><table><tr><td>mast<td>It stands in<br>the sea.<br>Tall</table>
        <p hidden>Unseen</p><footer>Imprint</footer>"""
    assert texts_of("a.html", page) == [
        *("Wind power", "A rotor turns.", "It hums & sways.", "hub", "blade"),
        *("mast", "It stands in the sea.", "Tall"),
    ]


@pytest.mark.parametrize(
    ("declared", "real"),
    [
        ("iso-8859-15", "iso-8859-15"),
        ("iso-8859-1", "cp1252"),
        ("iso-8859-1", "utf-8"),
        ("utf-8", "cp1252"),
        ("hex", "cp1252"),
        ("utf-8", "utf-16"),
    ],
)
def test_a_page_is_read_in_its_real_encoding(texts_of, declared, real):
    page = f'<meta charset="{declared}"><p>Le cœur du réacteur'
    assert texts_of("a.htm", page.encode(real)) == ["Le cœur du réacteur"]


def test_tags_left_open_lose_no_text(texts_of):
    assert texts_of("a.html", "<div><font>hub" * 400) == ["hub"] * 400


def test_markdown_is_read_without_its_code_and_its_targets(texts_of):
    page = (
        "---\ntitle: Notes\n---\n# Wind *power*\nA [rotor](rotor.md)[^1] drives the\n"
        "conver-\nsion.![logo](a.png)\n\n```\ncode\n```\n\n    more code\n\n- hub\n- blade\n\n"
        "| part | use |\n|-|-|\n| mast | ~~none~~ support |\n\n<div>Raw <b>HTML</b></div>"
    )
    assert texts_of("a.md", page) == [
        *("Wind power", "A rotor drives the conversion.", "hub", "blade"),
        *("part", "use", "mast", "support", "Raw HTML"),
    ]


def docx(body, **others):
    """`others` are members such as footnotes, each with a root of its own name."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, xml in {"document": f"<body>{body}</body>", **others}.items():
            root = f'<{name} xmlns="{WORD}" xmlns:w="{WORD}">{xml}</{name}>'
            archive.writestr(f"word/{name}.xml", root)
    return packed.getvalue()


def run(text):
    return f"<r><t>{text}</t></r>"


def paragraph(text):
    return f"<p>{run(text)}</p>"


def field(code, result):
    begin, separate, end = (
        f'<r><fldChar w:fldCharType="{kind}"/></r>' for kind in ("begin", "separate", "end")
    )
    return f"{begin}<r><instrText>{code}</instrText></r>{separate}{result}{end}"


def test_word_gives_its_body_tables_text_boxes_and_footnotes(texts_of):
    box = f"<txbxContent>{paragraph('Box')}</txbxContent>"
    boxed = f"<r><Choice>{box}</Choice><Fallback>{box}</Fallback></r>"
    table = f"<tbl><tr><tc>{paragraph('hub')}</tc><tc>{paragraph('blade')}</tc></tr></tbl>"
    body = f"<p>{run('A ro')}{boxed}{run('tor')}<r><tab/></r>{run('turns.')}</p>{table}"
    note = f"<footnote>{paragraph('Note')}</footnote>"
    document = docx(body, footnotes=note, header1=paragraph("Header"))
    assert texts_of("a.docx", document) == ["Box", "A rotor turns.", "hub", "blade", "Note"]


def test_word_reads_as_with_its_changes_accepted(texts_of):
    changes = f"<del><r><delText>old</delText></r></del><ins>{run('new')}</ins>"
    unseen = f"<moveFrom>{run('moved')}</moveFrom><r><rPr><vanish/></rPr><t>hidden</t></r>"
    merged = f"<p><pPr><rPr><del/></rPr></pPr>{run('The ')}{changes}{unseen}</p>"
    assert texts_of("a.docx", docx(merged + paragraph(" pump"))) == ["The new pump"]


def test_word_gives_the_result_of_a_field_but_no_table_of_contents(texts_of):
    entries = f"{run('Pumps')}{field('PAGEREF a', run('3'))}</p><p>{run('Valves')}"
    body = f"<p>{field(' TOC ', entries)}</p><p>{run('See ')}{field('REF a', run('Pumps'))}</p>"
    assert texts_of("a.docx", docx(body)) == ["See Pumps"]


def test_word_is_refused_if_its_text_unpacks_past_the_limit(texts_of, monkeypatch):
    monkeypatch.setattr(limits, "WORD_BYTES", 100)
    with pytest.raises(FichierError, match=r"a\.docx unpacks to more than the limit"):
        texts_of("a.docx", docx(paragraph("pump")))
