"""A gettext catalogue. A message with plurals gives a unit for each of its forms."""

from collections.abc import Iterator
from typing import BinaryIO

import polib

from lexicon.exchange.po import named_language, parse
from lexicon.exchange.source import Source
from lexicon.languages import LINGUA_FRANCA, Tag
from lexicon.support.progress import tracked
from lexicon.texts.parallel.unit import UNNAMED, TranslationUnit


def read(file: BinaryIO, source: Source, asked: Tag | None) -> Iterator[TranslationUnit]:
    """The units of a catalogue, without its obsolete messages.

    Few catalogues name the language of msgid. It is then the one `asked` for, or else English.
    """
    catalogue = parse(file, source)
    translated = named_language(catalogue.metadata, "Language") or UNNAMED
    presumed = asked if asked and asked.lang != translated.lang else Tag(LINGUA_FRANCA)
    original = named_language(catalogue.metadata, "X-Source-Language") or presumed
    if translated == original:
        translated = UNNAMED
    messages = [message for message in catalogue if not message.obsolete]
    doing = f"Reading {source.path.name}"
    for number, message in enumerate(tracked(messages, doing, every=100), 1):
        for text, translation in _forms(message):
            texts = {original: text, translated: translation}
            yield TranslationUnit(str(number), f"line {message.linenum}", texts, original)


def _forms(message: polib.POEntry) -> list[tuple[str, str]]:
    """Each form of a message, with its translation. A fuzzy one counts as none, as in gettext."""
    translations = [text for _, text in sorted(message.msgstr_plural.items())] or [message.msgstr]
    if message.fuzzy or not any(translations):
        return [(message.msgid, "")]
    first, *plurals = translations
    return [(message.msgid, first), *((message.msgid_plural, text) for text in plurals)]
