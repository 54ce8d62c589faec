"""TMX translation memories: 1.1 and 1.4 are read, 1.4 is written."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from importlib.metadata import version
from typing import BinaryIO

from lexicon.exchange.fields import Builder
from lexicon.exchange.markup import (
    XML_LANG,
    Element,
    content,
    local,
    stream,
    tagged,
    text_of,
    unescaped,
)
from lexicon.exchange.source import Entry, Skipped, Source
from lexicon.fiche import Fiche
from lexicon.languages.names import file_language
from lexicon.support.progress import tracked


def read(file: BinaryIO, source: Source) -> Iterator[Entry]:
    for unit in stream(file, source, "tu"):
        where = f"line {unit.sourceline}"
        builder = Builder(unescaped(unit.get("tuid", "")))
        for name, value in _details(unit):
            builder.of_concept(name, value)
        for variant in unit.iterchildren("{*}tuv"):
            if not (tag := file_language(name := variant.get(XML_LANG) or variant.get("lang", ""))):
                source.skipped.append(Skipped(where, f"a segment in an unknown language {name!r}"))
            elif source.wants(tag[0]):
                term = builder.add_term(*tag, "".join(map(text_of, variant.iterchildren("{*}seg"))))
                for name, value in _details(variant):
                    builder.of_term(tag[0], term, name, value)
        yield Entry(where, builder.build())


def write(fiches: Sequence[Fiche], file: BinaryIO) -> Counter[str]:
    left_out: Counter[str] = Counter()
    file.write(
        '<?xml version="1.0" encoding="UTF-8"?>\n<tmx version="1.4">\n'
        f'<header creationtool="Fichier" creationtoolversion="{version("fichier")}" '
        'segtype="phrase" o-tmf="Fichier" adminlang="en" srclang="*all*" datatype="plaintext"/>\n'
        "<body>\n".encode()
    )
    for fiche in tracked(fiches, "Writing", 2000):
        if variants := "".join(_variants(fiche, left_out)):
            pairs = [*(("subject", s) for s in fiche.subjects), ("source", fiche.source)]
            details = _written(fiche.note, [*pairs, *fiche.extra])
            file.write(f'<tu tuid="{content(fiche.id)}">{details}\n{variants}</tu>\n'.encode())
    file.write(b"</body>\n</tmx>\n")
    return +left_out


def _variants(fiche: Fiche, left_out: Counter[str]) -> Iterator[str]:
    for lang, section in fiche.languages.items():
        # A translation memory would offer a forbidden term like any other.
        terms = [term for term in section.terms if term.status != "deprecated"]
        left_out["deprecated terms"] += len(section.terms) - len(terms)
        left_out["properties of a language"] += len(section.extra)
        left_out["definitions without a term"] += bool(section.definition and not terms)
        definition = section.definition
        for term in terms:
            names = ("status", "pos", "gender", "context", "source")
            pairs = [("definition", definition), *((name, getattr(term, name)) for name in names)]
            tag = content("-".join(filter(None, (lang, term.region))))
            details = _written(term.note, [*pairs, *term.extra])
            yield f'  <tuv xml:lang="{tag}">{details}{tagged("seg", term.text)}</tuv>\n'
            definition = ""


def _written(note: str, pairs: Iterable[tuple[str, str]]) -> str:
    return tagged("note", note) + "".join(
        tagged("prop", value, f"x-{name}") for name, value in pairs
    )


def _details(element: Element) -> Iterator[tuple[str, str]]:
    for child in element.iterchildren("{*}note", "{*}prop"):
        yield unescaped(child.get("type", local(child))).removeprefix("x-"), text_of(child)
