"""The running text of a Markdown page. It is read as the HTML that it stands for and may hold."""

import re
from collections.abc import Iterator
from typing import BinaryIO

from markdown_it import MarkdownIt

from lexicon.errors import FichierError
from lexicon.exchange.decoding import whole_text
from lexicon.exchange.source import Source
from lexicon.support.progress import report
from lexicon.texts.documents.block import Block
from lexicon.texts.documents.html import blocks_of

#: YAML or TOML. A rule at the top of a page has no key after it.
_FRONT_MATTER = re.compile(
    r"(?:---|\+\+\+)[ \t]*\n(?=\s*+(?:#|[\w\"' -]++[:=])).*?\n(?:---|\+\+\+|\.\.\.)[ \t]*$",
    re.DOTALL | re.MULTILINE,
)
#: Common additions that the parser does not know: a footnote's mark, a heading's id, a task's box.
_ADDITIONS = re.compile(r"\[\^[\w-]{1,40}\]:?|\{#[\w-]{1,80}\}|(?<=[-*+] )\[[ xX]\] ")
_BARE_ADDRESS = re.compile(r"<https?://[^\s<>]*>")


def read(file: BinaryIO, source: Source) -> Iterator[Block]:
    """The paragraphs of a page, without its front matter."""
    text = whole_text(file, Source(source.path)).replace("\r\n", "\n").replace("\r", "\n")
    if "\0\0" in text:
        raise FichierError(f"{source.path.name} is not a text file.")
    front_matter = _FRONT_MATTER.match(text)
    if front_matter:
        text = text[front_matter.end() :]
    report(f"Reading {source.path.name}")
    text = _BARE_ADDRESS.sub("", _ADDITIONS.sub("", text)).replace("\0", " ")
    return blocks_of(MarkdownIt().enable(["table", "strikethrough"]).render(text), source)
