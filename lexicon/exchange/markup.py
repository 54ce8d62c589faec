"""XML, read as a stream and safely, and written so that any text survives."""

import re
from collections.abc import Iterator
from typing import Any, BinaryIO

from lxml import etree

from lexicon import limits
from lexicon.exchange.source import Source
from lexicon.support.unicode_marks import marked_encoding

Element = Any
XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"

# XML cannot hold most control characters, even as references. They are written _x000B_, as in
# Office files, and so is the underscore of any text that would read as such a code.
_UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")
_NOT_IN_AN_ID = re.compile(r"^[^A-Za-z]|[^A-Za-z0-9._-]|_(?=x[0-9A-Fa-f]{4})")
_CODE = re.compile(r"_x((?!D[89A-F])[0-9A-F]{4}|00(?:0[0-9A-F]|10)[0-9A-F]{4})_", re.IGNORECASE)
_DECLARED = re.compile(rb"<\?xml[^>]*encoding\s*=\s*['\"]([\w.-]+)")
_HUGE_TEXT = re.compile("text node", re.IGNORECASE)
#: From this version on, libxml2 stops runaway entities even with huge_tree.
_GUARDS_HUGE = (2, 11)
#: The first `<` and the declaration are sought in so many bytes.
_HEAD = 4096
#: The elements that hold a document's own formatting, in TMX and XLIFF.
_INLINE_CODES = {"bpt", "ept", "it", "ph", "ut", "sc", "ec"}


def escaped(text: str) -> str:
    """Text with a code such as _x000B_ for each character that XML cannot hold."""
    return _UNWRITABLE.sub(_code, text)


def as_id(text: str) -> str:
    """Text with such a code for each character that an id of XML cannot hold."""
    return _NOT_IN_AN_ID.sub(_code, text)


def unescaped(text: str) -> str:
    """The inverse of `escaped` and of `as_id`."""
    return _CODE.sub(_character, text) if "_x" in text else text


def content(text: str) -> str:
    """Text as it may stand in an element or between double quotes."""
    text = escaped(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return text.replace('"', "&quot;")


def tagged(name: str, text: str, kind: str = "") -> str:
    """An element with a `type`, or nothing if it has no text."""
    typed = f' type="{content(kind)}"' if kind else ""
    return f"<{name}{typed}>{content(text)}</{name}>" if text else ""


def local(element: Element) -> str:
    """An element's name without its namespace."""
    tag: str = element.tag
    return tag[tag.find("}") + 1 :]


def text_of(element: Element) -> str:
    """An element's text, with that of highlights but without inline codes."""
    if not len(element):
        return unescaped(element.text or "")
    inner = (
        ("" if local(child) in _INLINE_CODES else text_of(child)) + unescaped(child.tail or "")
        for child in element
    )
    return unescaped(element.text or "") + "".join(inner)


def root_name(file: BinaryIO, source: Source) -> str:
    """The name of the root element, without its namespace."""
    return next((local(element) for element in _parse(file, source, events=("start",))), "")


def stream(file: BinaryIO, source: Source, *names: str) -> Iterator[Element]:
    """Each element of these names, in any namespace. It is freed when the next is asked for."""
    for element in _parse(file, source, tag=[f"{{*}}{name}" for name in names]):
        yield element
        element.clear()
        while element.getprevious() is not None and element.getparent() is not None:
            del element.getparent()[0]


def whole_document(file: BinaryIO, source: Source) -> bytes:
    """An RDF document as plain UTF-8, with nothing left in it for another parser to fetch."""
    *_, root = _parse(file, source, tag="{*}RDF")
    data: bytes = etree.tostring(root, encoding="utf-8")
    return data


def _parse(file: BinaryIO, source: Source, **options: Any) -> Iterator[Element]:
    """The elements that lxml's `options` ask for. A fault is explained, with its line."""

    def elements(*, huge: bool) -> Iterator[Element]:
        found = _rewind(file)
        events = etree.iterparse(
            file,
            encoding=source.encoding or found,
            resolve_entities="internal",
            load_dtd=False,
            no_network=True,
            remove_comments=True,
            remove_pis=True,
            collect_ids=False,
            huge_tree=huge,
            **options,
        )
        return (element for _, element in events)

    given = 0
    try:
        try:
            # Without huge_tree, libxml2 itself stops at 256 levels and at runaway entities.
            for element in elements(huge=False):
                given += 1
                yield element
        except etree.XMLSyntaxError as error:
            if not (_HUGE_TEXT.search(error.msg or "") and etree.LIBXML_VERSION >= _GUARDS_HUGE):
                raise
            # It also stops at a text of 10 MB, which should cost only its own entry.
            for number, element in enumerate(elements(huge=True)):
                if number >= given:
                    yield element
                else:
                    element.clear()
    except etree.XMLSyntaxError as error:
        why = _explained(error.msg or "")
        raise source.malformed(f"line {max(error.lineno or 1, 1)}", why) from None
    except LookupError as error:
        raise source.malformed("line 1", str(error)) from None


def _explained(message: str) -> str:
    """One of libxml2's messages in the user's words, and without its place."""
    why = re.sub(r", line \d+, column \d+.*", "", message, flags=re.DOTALL)
    if "depth" in why:
        return f"it is nested deeper than the limit of {limits.XML_DEPTH} levels"
    if "encoding" in why:
        return "its bytes are not in the encoding that it declares. Try --encoding cp1252"
    if "ntity" in why and "not defined" in why:
        return f"{why} (entities from other files are never loaded)"
    return f"the XML is malformed or cut short ({why.strip()})"


def _rewind(file: BinaryIO) -> str:
    """Go to the first `<`, and return the encoding. The bytes outrank what the file declares."""
    file.seek(0)
    head = file.read(_HEAD)
    encoding = marked_encoding(head).removesuffix("-sig")
    if encoding.startswith("utf-16"):
        big = encoding.endswith("be") or head.startswith(b"\xfe\xff")
        encoding = "UTF-16BE" if big else "UTF-16LE"
    elif encoding == "utf-32":
        encoding = "UTF-32LE" if head[0] else "UTF-32BE"
    file.seek(max(head.find("<".encode(encoding or "ascii")), 0))
    declared = None if encoding else _DECLARED.search(head)
    if declared:
        encoding = declared[1].decode().lower()
        encoding = {"utf-16": "utf-8", "iso-8859-1": "windows-1252"}.get(encoding, encoding)
    return encoding or "utf-8"


def _code(match: re.Match[str]) -> str:
    point = ord(match[0])
    return f"_x{point:04X}_" if point <= 0xFFFF else f"_x{point:08X}_"


def _character(code: re.Match[str]) -> str:
    return chr(int(code[1], 16))
