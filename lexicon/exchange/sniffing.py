"""Telling a file's format from its content, and naming the formats that are not read.

Whatever is taken for a table ends up as terms, so other text is refused here by its name.
"""

import re
import zipfile
from typing import BinaryIO

from lexicon.errors import FichierError
from lexicon.exchange.source import Source
from lexicon.support.unicode_marks import marked_encoding

#: A format is told from so many bytes.
_HEAD = 2**16
_SAVE_AS_TABLE = "Save the terms as a table, such as CSV or .xlsx"
ZIP_OPENING = b"PK\x03\x04"
OLD_OFFICE_OPENING = b"\xd0\xcf\x11\xe0"
PDF_OPENING = b"%PDF"
RTF_OPENING = b"{\\rtf"
_OTHER_OPENINGS = {
    PDF_OPENING: "a PDF, which holds no table that can be read",
    RTF_OPENING: "RTF. Save it as .docx",
    b"\x00\x01\x00\x00Standard": "a MultiTerm database. Export it from MultiTerm as XML",
    b"SQLite format": "an SQLite database. Export its table as CSV",
    b"\xde\x12\x04\x95": "a compiled gettext file (MO). Import its PO file",
    b"PAR1": "a Parquet table. Export it as CSV",
    **dict.fromkeys((b"\x89PNG", b"\xff\xd8\xff", b"GIF8"), "a picture"),
    **dict.fromkeys(
        (b"\x1f\x8b", b"7z\xbc\xaf", b"Rar!\x1a", b"\xfd7zXZ"), "compressed. Unpack it"
    ),
}
MEMOQ_MEMBER = "document.mqxliff"
#: The member that gives away the format of a zip archive.
_MEMBERS = {"xl/workbook.xml": "xlsx", "word/document.xml": "docx", MEMOQ_MEMBER: "mqxlz"}
_OTHER_MEMBERS = {
    "xl/workbook.bin": "a binary Excel workbook (xlsb). Save it as .xlsx",
    "ppt/presentation.xml": f"a PowerPoint presentation. {_SAVE_AS_TABLE}",
    "Index/Document.iwa": "an Apple Numbers or Pages file. Export it as .xlsx or .docx",
}
_OPEN_DOCUMENT = b"application/vnd.oasis.opendocument."
_LONGEST_MIMETYPE = 100

_ROOTS = {
    "tbx": "tbx",
    "martif": "tbx2008",
    "mtf": "multiterm",
    "tmx": "tmx",
    "RDF": "skos-xml",
    "xliff": "xliff",
}
_OTHER_ROOTS = {"Workbook": "Excel's XML of 2003", "TS": "a Qt translation"}
_HTML = re.compile(r"<(?:!DOCTYPE\s+html|html|head|body|meta|table)\b", re.IGNORECASE)
_XML = re.compile(
    r"<(?:\?xml|!DOCTYPE|!--|(?:\w+:)?(?:tbx|martif|mtf|tmx|RDF|xliff)\b)", re.IGNORECASE
)
_ANY_XML = re.compile(r"<[\w:.-]+(?:\s[^<>]*)?>\s*<[\w!]")
_TURTLE = re.compile(
    r"^[ \t]*(?:@?(?:prefix\s+[\w-]*:|base)\s*<|<\w+:\S+>\s+(?:a\s|<\w+:))", re.I | re.M
)
_JSON = re.compile(r'\{\s*["}]|\[\s*(?:[\[{"]|\]\s*$)')
_FICHE_LINE = re.compile(r'^\{.*"languages"\s*:\s*\{', re.MULTILINE)
_JSON_LD = re.compile(r'"@(?:context|graph|id)"\s*:')
_PO = re.compile(r'^msgid[ \t]+".*\s+(?:".*\s+)*msg(?:str|id_plural)', re.MULTILINE)
_TABLE_RULE = re.compile(r"\|.*\n[ \t|]*:?-+:?[ \t]*\|[ \t|:-]*\r?$", re.MULTILINE)

#: By name: the suffixes of a format, and what most of its lines begin with.
_OTHER_TEXTS = {
    "a Markdown or YAML list": ("", r"[-*] \S[^:]*$"),
    "YAML": (".yml .yaml", r"\s*(?:- )?[^\s:,;][^:,;]*:(?: |$)|\s*- \S|---$"),
    "an Apple strings file": (".strings", r'".*"\s*=\s*".*";|/\*'),
    "INI, TOML or Java properties": (
        ".ini .toml .properties .ftl",
        r"\[[\w. \"-]+\]+$|\w[^=,;]*=.*",
    ),
    "a table in single quotes": ("", r"'[^']*'[ ,;]'.*'$"),
    "LaTeX": (".tex .sty", r"\s*(?:\\[a-zA-Z]+[{\[]|%|[{}]|\w+\s*=\s*\{)"),
    "BibTeX": (".bib", r"@\w+\{"),
    "SQL": (".sql", r"(?i:insert into|create table) "),
    "subtitles": (".srt .vtt", ""),
    "reStructuredText": (".rst", ""),
    "AsciiDoc": (".adoc .asciidoc", ""),
    "wiki text": (".wiki .mediawiki", r"\{\||\|[-}]|[|!] .*(?:\|\||!!)"),
    "a program": (".py .js .mjs .ts .php .java .rb .lua .go .rs .cs .c .cpp .sh", ""),
    "HTML": (".html .htm", ""),
    "JSON": (".json .json5 .jsonc", ""),
}
_LINES_TRIED = 60
#: Only so many characters of each line are tried.
_LONGEST_LINE = 300


class OtherFormatError(FichierError):
    """A file is in a format that is not read."""


def sniff(file: BinaryIO, source: Source) -> str:
    """The name of the format, as `FORMATS` has it."""
    file.seek(0)
    head = file.read(_HEAD)
    if head.startswith(ZIP_OPENING):
        return _archive(file, source)
    if head.startswith(OLD_OFFICE_OPENING):
        return "xls"
    for opening, what in _OTHER_OPENINGS.items():
        if head.startswith(opening):
            raise _refusal(source, what)
    text = head.decode(marked_encoding(head) or "utf-8", "replace").lstrip("\ufeff \t\r\n")
    if "\0" in text.partition("\n")[0] and not source.encoding:
        raise _refusal(source, "not text, nor any format that Fichier reads")
    is_markdown = source.path.suffix.lower() in (".md", ".markdown", ".mdx")
    if not is_markdown and (_HTML.match(text) or _XML.match(text) or _ANY_XML.match(text)):
        return _xml(file, text, source)
    if _JSON.match(text):
        return _json(text, source)
    if _PO.search(text) and not is_markdown:
        return "po"
    if is_markdown or _TABLE_RULE.search(text):
        return "markdown"
    if _TURTLE.search(text):
        return "skos"
    other = _other_text(text, source.path.suffix.lower())
    if other:
        raise _refusal(source, f"{other}, which Fichier does not read. {_SAVE_AS_TABLE}")
    return "csv"


def _refusal(source: Source, what: str) -> FichierError:
    return OtherFormatError(f"{source.path.name} is {what}.")


def _archive(file: BinaryIO, source: Source) -> str:
    """The format of a zip archive, by its members."""
    try:
        with zipfile.ZipFile(file) as archive:
            names = set(archive.namelist())
            kind = b""
            if "mimetype" in names:
                with archive.open("mimetype") as member:
                    kind = member.read(_LONGEST_MIMETYPE)
    except (zipfile.BadZipFile, RuntimeError, EOFError, ValueError):
        raise FichierError(
            f"{source.path.name} is a damaged workbook, document or archive, perhaps cut short."
        ) from None
    if kind.startswith(_OPEN_DOCUMENT + b"spreadsheet"):
        return "ods"
    if kind.startswith(_OPEN_DOCUMENT):
        raise _refusal(source, "an OpenDocument text or drawing. Save it as .docx")
    for name in names.intersection(_MEMBERS):
        return _MEMBERS[name]
    for name in names.intersection(_OTHER_MEMBERS):
        raise _refusal(source, _OTHER_MEMBERS[name])
    raise _refusal(source, "a zip archive. Unpack it, and import the files in it")


def _xml(file: BinaryIO, text: str, source: Source) -> str:
    """The format of an XML file, by its root element."""
    from lexicon.exchange.markup import root_name

    if _HTML.match(text):
        raise _refusal(source, "HTML. Open it in Word or Excel, and save it as .docx or .xlsx")
    root = root_name(file, source)
    if root not in _ROOTS:
        kind = _OTHER_ROOTS.get(root, "XML")
        raise _refusal(source, f"{kind}, but <{root}> is not TBX, MultiTerm, TMX or SKOS")
    return _ROOTS[root]


def _json(text: str, source: Source) -> str:
    """The format of a JSON file, by the keys in its head."""
    if re.match(r'\{\s*"fichier"\s*:', text):
        raise _refusal(source, "a lexicon. Open it with -l, and export it from there")
    if text.startswith("{") and _FICHE_LINE.search(text):
        return "jsonl"
    if _JSON_LD.search(text):
        return "json-ld"
    # A fiche can be so long that its languages lie past the head.
    if text.startswith('{"id"') and "\n" not in text and len(text) > _HEAD // 4:
        return "jsonl"
    raise _refusal(source, f"JSON, but neither JSON-LD nor a fiche a line. {_SAVE_AS_TABLE}")


def _other_text(text: str, suffix: str) -> str:
    """The one of `_OTHER_TEXTS` that this is, or nothing if it may be a table.

    The suffix tells, or else the first line together with more than two thirds of all.
    """
    for name, (suffixes, _) in _OTHER_TEXTS.items():
        if suffix in suffixes.split():
            return name
    lines = [
        line[:_LONGEST_LINE].rstrip()
        for line in text.splitlines()
        if line.strip() and line[0] != "#"
    ]
    lines = lines[:_LINES_TRIED]
    if len(lines) < 2 or any("\t" in line.strip() for line in lines):
        return ""
    for name, (_, beginning) in _OTHER_TEXTS.items():
        fitting = [bool(beginning and re.match(beginning, line)) for line in lines]
        if fitting[0] and 3 * sum(fitting) > 2 * len(lines):
            return name
    return ""
