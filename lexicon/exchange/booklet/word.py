"""The glossary as a Word document in two columns. All of its look is in named styles.

python-docx makes the package and the styles. The articles are written as XML and parsed once,
which is many times quicker than adding them run by run.
"""

from collections.abc import Iterator, Sequence
from datetime import UTC, datetime
from typing import BinaryIO, NamedTuple

import docx
from docx.document import Document
from docx.enum.section import WD_SECTION
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Pt, RGBColor

from lexicon.exchange.booklet.contents import Booklet, Passage, shown_status
from lexicon.exchange.pages import html_text
from lexicon.exchange.target import Target
from lexicon.fiche import Fiche, Term
from lexicon.languages import Tag
from lexicon.languages.alphabets import is_right_to_left
from lexicon.support.progress import tracked
from lexicon.text import shortened, visible

_ACCENT = "1D4E79"
_PROSE = "404040"
_QUIET = "5B636B"
_AVOID = "A4261D"
_GOOD = "24663A"

_FONT = "Calibri"
_A4 = Mm(210), Mm(297)
_MARGIN = Mm(20)
_INDENT = Mm(8)
#: Word refuses a longer title among a document's properties.
_LONGEST_TITLE = 255
_TITLE_IN_FOOTER = 100
_WORD_2013 = "15"


class _TextStyle(NamedTuple):
    """A style of paragraphs or of characters. With no size or colour, it inherits them."""

    size: float = 0
    colour: str = ""
    bold: bool = False
    italic: bool = False
    #: The space above a paragraph, in points.
    space_before: int = 0
    #: Whether its first line begins with a language's code, left of the indent.
    hangs: bool = False


_PARAGRAPH_STYLES = {
    "Entry": _TextStyle(space_before=8, hangs=True),
    "Translation": _TextStyle(hangs=True),
    "Definition": _TextStyle(9, _PROSE),
    "Definition Right To Left": _TextStyle(9, _PROSE),
    "Aside": _TextStyle(8.5),
    "Subjects": _TextStyle(7.5, _QUIET),
    "Cross Reference": _TextStyle(space_before=8),
}
_CHARACTER_STYLES = {
    "Headword": _TextStyle(11, bold=True),
    "Language": _TextStyle(7, _QUIET),
    "Grammar": _TextStyle(8.5, _QUIET, italic=True),
    "Label": _TextStyle(8, _QUIET, bold=True),
    "Preferred": _TextStyle(8, _GOOD),
    "Do Not Use": _TextStyle(8, _AVOID, bold=True),
    "Deprecated Term": _TextStyle(colour=_AVOID),
    "Linked Term": _TextStyle(colour=_ACCENT),
}


def write(fiches: Sequence[Fiche], file: BinaryIO, target: Target) -> None:
    """Write the document, with its headwords in the first language."""
    booklet = Booklet(fiches, target)
    document = docx.Document()
    _add_styles(document)
    for default in document.styles.element.iter(qn("w:lang")):
        default.set(qn("w:val"), booklet.wording.lang)
    _add_front(document, booklet)
    _leave_compatibility_mode(document)
    end = document.element.body.sectPr
    for heading, headwords in tracked(booklet.letters(booklet.languages[0]), "Writing", every=1):
        paragraphs = [_paragraph("Heading1", _run(heading))]
        for number, synonym in headwords:
            if synonym:
                paragraphs.append(_cross_reference(booklet, number, synonym))
            else:
                paragraphs += _article(booklet, number)
        for paragraph in parse_xml(f"<w:body {nsdecls('w')}>{''.join(paragraphs)}</w:body>"):
            end.addprevious(paragraph)
    document.save(file)


def _add_styles(document: Document) -> None:
    styles = document.styles
    normal = styles["Normal"]
    normal.font.name = _FONT
    normal.font.size = Pt(10)
    normal.paragraph_format.space_after = Pt(0)
    normal.paragraph_format.line_spacing = 1
    for name, size in (("Title", 26), ("Heading 1", 16)):
        styles[name].font.size = Pt(size)
        styles[name].font.color.rgb = RGBColor.from_string(_ACCENT)
    styles["Title"].paragraph_format.space_after = Pt(6)
    styles["Heading 1"].paragraph_format.space_before = Pt(14)
    styles["Footer"].font.size = Pt(8)
    for name, look in (_PARAGRAPH_STYLES | _CHARACTER_STYLES).items():
        is_paragraph = name in _PARAGRAPH_STYLES
        kind = WD_STYLE_TYPE.PARAGRAPH if is_paragraph else WD_STYLE_TYPE.CHARACTER
        style = styles.add_style(name, kind)
        font = style.font
        font.size = Pt(look.size) if look.size else None
        font.bold = font.cs_bold = look.bold or None
        font.italic = look.italic or None
        if look.colour:
            font.color.rgb = RGBColor.from_string(look.colour)
        if is_paragraph:
            style.base_style = normal
            spacing = style.paragraph_format
            spacing.space_before = Pt(look.space_before)
            spacing.left_indent = _INDENT
            spacing.first_line_indent = -_INDENT if look.hangs else None
    styles["Deprecated Term"].font.strike = True
    styles["Language"].font.all_caps = True
    # The schema wants it before the spacing, and python-docx has no name for it.
    styles["Definition Right To Left"].element.pPr.insert(0, OxmlElement("w:bidi"))


def _add_front(document: Document, booklet: Booklet) -> None:
    """Add the title across the page, a footer, and then the section for the articles."""
    title = visible(booklet.title)
    about = document.core_properties
    about.title = shortened(title, _LONGEST_TITLE)
    about.author = about.comments = ""
    about.created = about.modified = datetime.now(UTC)
    front = document.sections[0]
    front.page_width, front.page_height = _A4
    front.left_margin = front.right_margin = front.top_margin = front.bottom_margin = _MARGIN
    footer = front.footer.paragraphs[0]
    footer.text = f"{shortened(title, _TITLE_IN_FOOTER)} · "
    footer.alignment = WD_ALIGN_PARAGRAPH.CENTER
    page_number = f'<w:fldSimple {nsdecls("w")} w:instr="PAGE">{_run("1")}</w:fldSimple>'
    footer.paragraph_format.element.append(parse_xml(page_number))
    document.add_paragraph(title, "Title")
    document.add_paragraph(booklet.about())
    document.add_section(WD_SECTION.CONTINUOUS)
    document.element.body.sectPr.find(qn("w:cols")).set(qn("w:num"), "2")


def _leave_compatibility_mode(document: Document) -> None:
    """Mark the document as one of Word 2013.

    python-docx starts from a file of Word 2010, which later versions point out in the title.
    """
    for setting in document.settings.element.iter(qn("w:compatSetting")):
        if setting.get(qn("w:name")) == "compatibilityMode":
            setting.set(qn("w:val"), _WORD_2013)


def _article(booklet: Booklet, number: int) -> Iterator[str]:
    """The paragraphs of an article, which are kept together in one column."""
    fiche = booklet.fiches[number]
    first = booklet.languages[0]
    lines: list[tuple[str, str]] = []
    for lang in booklet.languages_of(number, first):
        terms = fiche.ranked_terms(lang)
        listed = [
            _term(term, lang, is_headword=not lines and place == 0)
            + _grammar(booklet, term)
            + _status(booklet, term, terms)
            for place, term in enumerate(terms)
        ]
        runs = _run(lang, "Language") + "<w:r><w:tab/></w:r>" + _run("; ").join(listed)
        lines.append(("Translation", runs) if lines else ("Entry", _bookmarked(number, runs)))
        lines += (_passage(passage, lang) for passage in booklet.passages(number, lang))
    for relation, others in booklet.links(number, first):
        linked = _run(" · ").join(_link(booklet, other) for other in others)
        lines.append(("Aside", _run(f"{booklet.wording[relation]} ", "Label") + linked))
    lines += (_passage(passage, "") for passage in booklet.notes(number))
    if fiche.subjects:
        label = _run(f"{booklet.wording['subject']} ", "Label")
        lines.append(("Subjects", label + _run(" · ".join(fiche.subjects))))
    for place, (style, runs) in enumerate(lines, 1):
        yield _paragraph(style, runs, keeps_with_next=place < len(lines))


def _cross_reference(booklet: Booklet, number: int, synonym: Term) -> str:
    """A synonym's paragraph in the alphabet, which leads to its article."""
    lang, headword = booklet.headword(number, booklet.languages[0])
    runs = _term(synonym, lang) + _status(booklet, synonym, ())
    runs += _run(f" → {booklet.leading_word(synonym, headword)} ") + _link(booklet, number)
    return _paragraph("CrossReference", runs)


def _term(term: Term, lang: str, *, is_headword: bool = False) -> str:
    style = "Headword" if is_headword else ""
    if term.status == "deprecated":
        style = "DeprecatedTerm"
    return _run(term.text, style, Tag(lang, term.region))


def _grammar(booklet: Booklet, term: Term) -> str:
    grammar = booklet.wording.grammar(term)
    return _run(f" {grammar}", "Grammar") if grammar else ""


def _status(booklet: Booklet, term: Term, among: Sequence[Term]) -> str:
    status = shown_status(term, among)
    if not status:
        return ""
    style = "DoNotUse" if status == "deprecated" else "Preferred"
    return _run(f" ({booklet.wording[status]})", style)


def _passage(passage: Passage, lang: str) -> tuple[str, str]:
    """The style and the runs of a passage's paragraph."""
    text = "<w:r><w:br/></w:r>".join(_run(line, "", Tag(lang)) for line in passage.lines)
    if passage.label:
        return "Aside", _run(f"{passage.label} ", "Label") + text
    style = "DefinitionRightToLeft" if is_right_to_left(lang) else "Definition"
    return style, text


def _link(booklet: Booklet, number: int) -> str:
    lang, term = booklet.headword(number, booklet.languages[0])
    run = _run(term.text, "LinkedTerm", Tag(lang, term.region))
    return f'<w:hyperlink w:anchor="entry{number}">{run}</w:hyperlink>'


def _bookmarked(number: int, runs: str) -> str:
    start = f'<w:bookmarkStart w:id="{number}" w:name="entry{number}"/>'
    return f'{start}{runs}<w:bookmarkEnd w:id="{number}"/>'


def _paragraph(style: str, runs: str, *, keeps_with_next: bool = False) -> str:
    keeping = "<w:keepNext/>" if keeps_with_next else ""
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{keeping}</w:pPr>{runs}</w:p>'


def _run(text: str, style: str = "", tag: Tag | None = None) -> str:
    """A run of text with its language, by which Word checks spelling and sets the direction."""
    properties = f'<w:rStyle w:val="{style}"/>' if style else ""
    if tag and tag.lang and is_right_to_left(*tag):
        properties += f'<w:rtl/><w:lang w:bidi="{html_text(str(tag))}"/>'
    elif tag and tag.lang:
        properties += f'<w:lang w:val="{html_text(str(tag))}"/>'
    properties = f"<w:rPr>{properties}</w:rPr>" if properties else ""
    return f'<w:r>{properties}<w:t xml:space="preserve">{html_text(text)}</w:t></w:r>'
