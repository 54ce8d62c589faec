"""MultiTerm's XML export."""

from collections.abc import Iterator
from typing import BinaryIO

from lexicon.exchange.fields import EntryBuilder
from lexicon.exchange.markup import Element, local, stream, text_of
from lexicon.exchange.source import Entry, Skipped, Source
from lexicon.exchange.tbx.reader import properties
from lexicon.languages.names import file_language


def read(file: BinaryIO, source: Source) -> Iterator[Entry]:
    """An entry for each concept. A language may be named by its tag or by its name."""
    for concept in stream(file, source, "conceptGrp"):
        where = f"line {concept.sourceline}"
        builder = EntryBuilder(concept.findtext("{*}concept") or "")
        for child in concept:
            if local(child) == "languageGrp":
                named = child.find("{*}language")
                names = [] if named is None else [named.get("lang", ""), named.get("type", "")]
                tag = next(filter(None, map(file_language, names)), None)
                if not tag:
                    source.skipped.append(Skipped(where, f"terms in an unknown language {names}"))
                    continue
                lang, region = tag
                if source.wants(lang):
                    _read_language(builder, child, lang, region)
            elif local(child) != "concept":
                for name, value in properties(child):
                    builder.of_concept(name, value)
        yield Entry(where, builder.build())


def _read_language(builder: EntryBuilder, group: Element, lang: str, region: str) -> None:
    for child in group:
        if local(child) == "termGrp":
            term = builder.add_term(lang, region, "")
            for detail in child:
                if local(detail) == "term":
                    term.set_text(text_of(detail))
                else:
                    for name, value in properties(detail):
                        builder.of_term(lang, term, name, value)
        elif local(child) != "language":
            for name, value in properties(child):
                builder.of_language(lang, name, value, region=region)
