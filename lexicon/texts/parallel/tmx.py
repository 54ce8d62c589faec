"""A translation memory in TMX."""

from collections.abc import Iterator
from typing import BinaryIO

from lexicon.exchange.markup import XML_LANG, local, stream
from lexicon.exchange.source import Source
from lexicon.languages import Tag
from lexicon.texts.parallel.markup import segment_text
from lexicon.texts.parallel.unit import UNNAMED, TranslationUnit, tag_in_file

_ANY_LANGUAGE = "*all*"


def read(file: BinaryIO, source: Source) -> Iterator[TranslationUnit]:
    """The memory's units. One that names no source language has that of the header."""
    usual: Tag | None = None
    number = 0
    for element in stream(file, source, "header", "tu"):
        stated = element.get("srclang", _ANY_LANGUAGE)
        original = usual if stated == _ANY_LANGUAGE else tag_in_file(stated)
        if local(element) == "header":
            usual = original
            continue
        number += 1
        texts: dict[Tag, str] = {}
        for variant in element.iterchildren("{*}tuv"):
            tag = tag_in_file(variant.get(XML_LANG) or variant.get("lang"))
            if tag != UNNAMED:
                texts.setdefault(tag, "".join(map(segment_text, variant.iterchildren("{*}seg"))))
        if original is None and number == 1 and len(texts) == 2:
            # Tools take the first of two languages for the source.
            original = usual = next(iter(texts))
        name = element.get("tuid") or str(number)
        yield TranslationUnit(name, f"line {element.sourceline}", texts, original)
