"""The running text of a web page. It is parsed as a stream, and nothing is fetched."""

import codecs
import re
from collections.abc import Iterable, Iterator, Mapping
from typing import BinaryIO

from lxml import etree

from lexicon.errors import FichierError
from lexicon.exchange.decoding import detect_encoding, whole_text
from lexicon.exchange.source import Source
from lexicon.support.progress import report
from lexicon.texts.documents.block import FORCED_BREAK, Block, parted_at_breaks

_BLOCK_TAGS = frozenset(
    """address article aside blockquote body caption center dd details dialog div dl dt fieldset
    figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu nav ol p
    pre section summary table td th tr ul""".split()
)
_LEFT_OUT = frozenset(
    """audio button canvas del footer iframe math nav noscript pre rp rt s script select strike
    style svg template textarea title video xml""".split()
)
_LEFT_OUT_ROLES = frozenset({"navigation", "banner", "contentinfo", "search", "doc-noteref"})
#: What pages from before <nav> call their menus, and the tags that they give these classes to.
_MENU_CLASSES = frozenset("breadcrumb breadcrumbs nav navbar navfooter navheader toc".split())
_MENU_TAGS = ("div", "ul", "ol", "table")
_UNSEEN = re.compile(r"display\s*:\s*none", re.IGNORECASE)
_DECLARED = re.compile(rb"<(?:meta[^<>]+charset|\?xml[^<>]+encoding)\s*=\s*['\"]?([\w.-]+)", re.I)
#: In bytes: how far into a page its encoding is looked for.
_HEAD = 8192
#: In characters: how much is parsed between two reports of progress.
_CHUNK = 2**18


def read(file: BinaryIO, source: Source) -> Iterator[Block]:
    """The paragraphs of a page, without its menus, scripts and hidden parts."""
    page = whole_text(file, Source(source.path, encoding=_encoding(file)))
    if "\0\0" in page[:_HEAD]:
        raise FichierError(f"{source.path.name} is not a text file.")
    return blocks_of(page, source)


def blocks_of(page: str, source: Source) -> Iterator[Block]:
    """The paragraphs of a page that has been decoded."""
    collector = _Collector()
    parser = etree.HTMLParser(target=collector, encoding="utf-8", no_network=True, huge_tree=True)
    try:
        for start in range(0, len(page), _CHUNK):
            report(f"Reading {source.path.name}", start / len(page))
            parser.feed(page[start : start + _CHUNK].replace("\0", " ").encode())
        if page:
            parser.close()
    except etree.XMLSyntaxError as error:
        raise FichierError(f"{source.path.name} is damaged HTML: {error.msg}.") from None
    return iter(collector.blocks)


def _encoding(file: BinaryIO) -> str:
    """A page's encoding: the one that it declares, where its bytes leave a doubt.

    Unicode is told by the bytes, as a page that was converted often declares its old one.
    """
    declared = _DECLARED.search(file.read(_HEAD))
    file.seek(0)
    found, is_guess = detect_encoding(file)
    if not (is_guess and declared):
        return found
    try:
        name = codecs.lookup(declared[1].decode()).name
        # Some codecs, such as base64, are no encodings of text.
        b" ".decode(name, "replace")
    except (LookupError, UnicodeError):
        return found
    if name.startswith(("utf", "ascii")):
        return found
    # Browsers read Latin-1 as Windows-1252.
    return "cp1252" if name == "iso8859-1" else name


class _Collector:
    """The parser's target. It builds no tree, so that tags left open cost no depth."""

    def __init__(self) -> None:
        self.blocks: list[Block] = []
        self._pieces: list[str] = []
        self._open: list[str] = []
        #: How many of the open elements are, or lie in, one that is left out.
        self._left_out = 0

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        if not self._left_out:
            if tag in _BLOCK_TAGS:
                self.close()
            elif tag == "br":
                self._pieces.append(FORCED_BREAK)
        if (
            self._left_out
            or _is_left_out(tag, attributes)
            or _is_note_mark([*self._open[-1:], tag])
        ):
            self._left_out += 1
        self._open.append(tag)

    def end(self, tag: str) -> None:
        del self._open[-1:]
        if self._left_out:
            self._left_out -= 1
        elif tag in _BLOCK_TAGS:
            self.close()

    def data(self, text: str) -> None:
        if not self._left_out:
            self._pieces.append(text)

    def close(self) -> None:
        """End the paragraph that is being gathered. The parser calls it too, at the end."""
        self.blocks += parted_at_breaks("".join(self._pieces))
        self._pieces.clear()


def _is_left_out(tag: str, attributes: Mapping[str, str]) -> bool:
    if tag in _LEFT_OUT:
        return True
    # A page may hide its whole body until a script has run.
    if not attributes or tag in ("html", "body"):
        return False
    return (
        "hidden" in attributes
        or attributes.get("role") in _LEFT_OUT_ROLES
        or bool(_UNSEEN.search(attributes.get("style", "")))
        or (tag in _MENU_TAGS and not _MENU_CLASSES.isdisjoint(attributes.get("class", "").split()))
    )


def _is_note_mark(tags: Iterable[str]) -> bool:
    """Whether two nested tags make a raised link, which leads to a footnote.

    Its number would stick to the word before it.
    """
    return set(tags) == {"sup", "a"}
