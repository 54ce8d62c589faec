"""gettext's PO files, as Weblate and Poedit keep a glossary."""

import codecs
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import BinaryIO

import polib

from lexicon.exchange import doubts
from lexicon.exchange.decoding import whole_text
from lexicon.exchange.fields import EntryBuilder
from lexicon.exchange.source import Entry, NoHeaderError, Source
from lexicon.languages import LINGUA_FRANCA, Tag, language_name, parse_language
from lexicon.languages.names import tag_or_name
from lexicon.support.progress import tracked
from lexicon.text import counted

_CHARSET = re.compile(rb"charset=([\w-]+)")
#: The header's charset is sought in so many bytes.
_HEAD = 8192
_UNCLOSED = re.compile(r'^(?:msg\S+[ \t]+)?"(?:[^"\\\n]|\\.)*+\\?\r?$', re.MULTILINE)


def read(file: BinaryIO, source: Source) -> Iterator[Entry]:
    """An entry for each message that is not obsolete: its msgid and its translation."""
    catalogue = parse(file, source)
    messages = [message for message in catalogue if not message.obsolete]
    obsolete = len(catalogue) - len(messages)
    if obsolete:
        source.note(f"Left out {counted(obsolete, 'entry', 'entries')} marked as obsolete (#~).")
    original, translated = _languages(catalogue.metadata, source)
    if not translated and any(map(_translation, messages)):
        raise NoHeaderError(
            f"{source.path.name} does not say what language its translations are in. "
            "Name the language of msgid and of msgstr with --languages, such as --languages en,fr."
        )
    for message in tracked(messages, f"Reading {source.path.name}", every=2000):
        builder = EntryBuilder()
        if source.wants(original.lang):
            _read_original(builder, message, original)
        if translated and source.wants(translated.lang):
            _read_translation(builder, message, translated, source)
        builder.of_concept("note", message.tcomment)
        builder.of_concept("msgctxt", message.msgctxt or "")
        yield Entry(f"line {message.linenum}", builder.build())


def parse(file: BinaryIO, source: Source) -> polib.POFile:
    """The whole catalogue, since polib cannot stream."""
    encoding = source.encoding or _declared_code_page(file.read())
    file.seek(0)
    text = whole_text(file, replace(source, encoding=encoding))
    # polib would take a line's last letter for its closing quote.
    unclosed = _UNCLOSED.search(text)
    if unclosed:
        line = text.count("\n", 0, unclosed.start()) + 1
        raise source.malformed(f"line {line}", "a quote opens here and is never closed")
    try:
        return polib.pofile(text, encoding="utf-8")
    except (OSError, ValueError) as error:
        line_number = re.search(r"line \d+", str(error))
        where = line_number[0] if line_number else "line 1"
        raise source.malformed(where, "this is not valid in a PO file") from None


def _declared_code_page(data: bytes) -> str:
    """The code page that the header names, if the bytes are not UTF-8.

    Editors save as UTF-8 and leave the header alone, so it only counts for other bytes.
    """
    try:
        data.decode()
    except UnicodeDecodeError:
        declared = _CHARSET.search(data, 0, _HEAD)
        try:
            name = codecs.lookup(declared[1].decode()).name if declared else ""
        except LookupError:
            return ""
        return "" if name == "utf-8" else name
    return ""


def _languages(header: dict[str, str], source: Source) -> tuple[Tag, Tag | None]:
    """The languages of msgid and of msgstr.

    If the user gives only one, it is that of msgstr, unless the header has another for that.
    """
    given = [Tag(*parse_language(tag)) for tag in source.languages]
    if len(given) > 1:
        return given[0], given[1]
    translated = named_language(header, "Language")
    original = named_language(header, "X-Source-Language")
    if given and translated and given[0].lang != translated.lang:
        return given[0], translated
    if not original:
        original = Tag(LINGUA_FRANCA)
        source.note(f"msgid was read as {language_name(LINGUA_FRANCA)}; --languages names another.")
    if given and given[0] != original:
        return original, given[0]
    return original, translated


def named_language(header: dict[str, str], key: str) -> Tag | None:
    """The language under a key of the header, without a modifier such as @latin."""
    found = tag_or_name(header.get(key, "").partition("@")[0])
    return Tag(*found) if found else None


def _translation(message: polib.POEntry) -> str:
    return message.msgstr or message.msgstr_plural.get(0, "")


def _read_original(builder: EntryBuilder, message: polib.POEntry, tag: Tag) -> None:
    term = builder.add_term(*tag, message.msgid)
    builder.of_term(tag.lang, term, "plural", message.msgid_plural)
    builder.of_language(tag.lang, "definition", message.comment)


def _read_translation(
    builder: EntryBuilder, message: polib.POEntry, tag: Tag, source: Source
) -> None:
    text = _translation(message)
    if not text:
        return
    # gettext itself does not use such a translation, which is often only its own guess.
    if message.fuzzy:
        taken = source.answer(doubts.FUZZY, False)
        source.doubt(doubts.FUZZY, taken, f"{message.msgid} · {text}")
        if not taken:
            builder.of_language(tag.lang, "fuzzy translation", text)
            return
    term = builder.add_term(*tag, text)
    builder.of_term(tag.lang, term, "flags", ", ".join(message.flags))
    for plural in list(message.msgstr_plural.values())[1:]:
        builder.of_term(tag.lang, term, "plural", plural)
