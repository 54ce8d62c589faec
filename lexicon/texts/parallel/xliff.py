"""XLIFF 1.2 and 2, with the segments that Trados and memoQ mark inside a unit."""

import zipfile
import zlib
from collections.abc import Iterator
from typing import BinaryIO, cast

from lexicon import limits
from lexicon.errors import FichierError
from lexicon.exchange.markup import XML_LANG, Element, local, stream
from lexicon.exchange.sniffing import MEMOQ_MEMBER
from lexicon.exchange.source import Source
from lexicon.exchange.tables.sheets import require_unpacked_within
from lexicon.languages import Tag
from lexicon.texts.parallel.markup import segment_text
from lexicon.texts.parallel.unit import UNNAMED, TranslationUnit, tag_in_file

_UNITS = ("trans-unit", "unit")
#: Tools put a copy of the source into such a unit's target.
_NOT_STARTED = {"new", "needs-translation", "initial", "NotStarted"}


def read(file: BinaryIO, source: Source) -> Iterator[TranslationUnit]:
    # Groups are asked for only so that they are freed.
    elements = stream(file, source, *_UNITS, "group")
    for number, unit in enumerate((found for found in elements if local(found) in _UNITS), 1):
        if _inherited(unit, "translate") == "no":
            continue
        for original, translation in _segments(unit):
            source_tag = _language(original, "source-language", "srcLang")
            target_tag = _language(
                unit if translation is None else translation, "target-language", "trgLang"
            )
            if not source_tag.lang:
                raise source.malformed(f"line {unit.sourceline}", "no source language is named")
            if target_tag == source_tag:
                # Some tools write the source's language until they are told another.
                target_tag = UNNAMED
            text = segment_text(original)
            translated = "" if translation is None else segment_text(translation)
            if translated and translated == text and _is_not_started(translation, unit):
                translated = ""
            texts = {source_tag: text, target_tag: translated}
            name = unit.get("id") or str(number)
            yield TranslationUnit(name, _where(original, unit), texts, source_tag)


def read_packed(file: BinaryIO, source: Source) -> Iterator[TranslationUnit]:
    """memoQ's .mqxlz."""
    try:
        with zipfile.ZipFile(file) as archive, archive.open(MEMOQ_MEMBER) as member:
            require_unpacked_within(archive, limits.PACKED_XLIFF_BYTES, source)
            yield from read(cast(BinaryIO, member), source)
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
        raise FichierError(f"{source.path.name} is damaged, or has a password: {error}.") from None


def _segments(unit: Element) -> Iterator[tuple[Element, Element | None]]:
    """Only a unit's own children count. Deeper ones are a memory's suggestions."""
    for holder in [unit, *unit.iterchildren("{*}segment")]:
        original, translation = holder.find("{*}source"), holder.find("{*}target")
        originals, translations = _marked(holder.find("{*}seg-source")), _marked(translation)
        if originals and translations:
            yield from ((mark, translations.get(name)) for name, mark in originals.items())
        elif original is not None:
            yield original, translation


def _marked(element: Element | None) -> dict[str, Element]:
    marks = () if element is None else element.iter("{*}mrk")
    return {mark.get("mid", ""): mark for mark in marks if mark.get("mtype") == "seg"}


def _inherited(element: Element, *names: str) -> str:
    """The nearest of these attributes, on the element or around it."""
    for holder in (element, *element.iterancestors()):
        for name in names:
            if value := holder.get(name):
                return str(value)
    return ""


def _language(element: Element, *names: str) -> Tag:
    own = element.get(XML_LANG) if local(element) in ("source", "target") else None
    return tag_in_file(_inherited(element, *names) or own)


def _where(original: Element, unit: Element) -> str:
    """A segment's own number is the one that the translator's tool shows."""
    holder = original.getparent()
    own = holder.get("id") if local(holder) == "segment" else original.get("mid")
    return f"no. {own}" if own else f"line {unit.sourceline}"


def _is_not_started(translation: Element, unit: Element) -> bool:
    for of_trados in unit.iterfind("{*}seg-defs/{*}seg"):
        if of_trados.get("id") == translation.get("mid"):
            return of_trados.get("conf") in (None, "Draft")
    return _inherited(translation, "state", "{MQXliff}status") in _NOT_STARTED
