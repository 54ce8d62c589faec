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
#: The states of a unit that is not yet translated. Tools put a copy of the source into its target.
_NOT_STARTED = {"new", "needs-translation", "initial", "NotStarted"}


def read(file: BinaryIO, source: Source) -> Iterator[TranslationUnit]:
    """A unit for each segment of the file, but for those that are not to be translated."""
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
    """The units of memoQ's .mqxlz, which is an archive with XLIFF inside."""
    try:
        with zipfile.ZipFile(file) as archive, archive.open(MEMOQ_MEMBER) as member:
            require_unpacked_within(archive, limits.PACKED_XLIFF_BYTES, source)
            yield from read(cast(BinaryIO, member), source)
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
        raise FichierError(f"{source.path.name} is damaged, or has a password: {error}.") from None


def _segments(unit: Element) -> Iterator[tuple[Element, Element | None]]:
    """Each source element of a unit, with its target if it has one.

    Only a unit's own children count. Deeper ones are a memory's suggestions.
    """
    for holder in [unit, *unit.iterchildren("{*}segment")]:
        original, translation = holder.find("{*}source"), holder.find("{*}target")
        originals, translations = _marked(holder.find("{*}seg-source")), _marked(translation)
        if originals and translations:
            yield from ((mark, translations.get(name)) for name, mark in originals.items())
        elif original is not None:
            yield original, translation


def _marked(element: Element | None) -> dict[str, Element]:
    """The segments that are marked inside an element, by their ids."""
    marks = () if element is None else element.iter("{*}mrk")
    return {mark.get("mid", ""): mark for mark in marks if mark.get("mtype") == "seg"}


def _inherited(element: Element, *names: str) -> str:
    """The nearest of these attributes, on the element or around it."""
    for holder in (element, *element.iterancestors()):
        for name in names:
            value = holder.get(name)
            if value:
                return str(value)
    return ""


def _language(element: Element, *names: str) -> Tag:
    """The language that one of these attributes names, or else the element's xml:lang."""
    xml_lang = element.get(XML_LANG) if local(element) in ("source", "target") else None
    return tag_in_file(_inherited(element, *names) or xml_lang)


def _where(original: Element, unit: Element) -> str:
    """A segment's own number, which the translator's tool shows, or else its unit's line."""
    holder = original.getparent()
    number = holder.get("id") if local(holder) == "segment" else original.get("mid")
    return f"no. {number}" if number else f"line {unit.sourceline}"


def _is_not_started(translation: Element, unit: Element) -> bool:
    """Whether the tool's state for a segment says that it is still to be translated."""
    for of_trados in unit.iterfind("{*}seg-defs/{*}seg"):
        if of_trados.get("id") == translation.get("mid"):
            return of_trados.get("conf") in (None, "Draft")
    return _inherited(translation, "state", "{MQXliff}status") in _NOT_STARTED
