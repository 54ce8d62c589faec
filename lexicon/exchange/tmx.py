"""TMX translation memories: 1.1 and 1.4 are read, 1.4 is written.

Tools take a unit's first two variants for a text and its translation, so a unit has one variant
for each language. A fiche's first unit has its best terms. Each synonym follows in a unit of its
own, beside the best terms of the other languages.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from importlib.metadata import version
from itertools import chain
from typing import BinaryIO

from lexicon.exchange.fields import EntryBuilder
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
from lexicon.exchange.target import Target
from lexicon.fiche import Fiche, Term
from lexicon.languages import Tag
from lexicon.languages.names import file_language
from lexicon.support.progress import tracked

#: The property by which a synonym's unit names the unit that it follows.
_SYNONYM_OF = "synonym-of"


def read(file: BinaryIO, source: Source) -> Iterator[Entry]:
    """An entry for each unit, together with the synonyms' units that follow it."""
    where = ""
    builder = None
    for unit in stream(file, source, "tu"):
        details = list(_details(unit))
        if builder is None or (_SYNONYM_OF, builder.id) not in details:
            if builder:
                yield Entry(where, builder.build())
            where = f"line {unit.sourceline}"
            builder = EntryBuilder(unescaped(unit.get("tuid", "")))
            for name, value in details:
                builder.of_concept(name, value)
        _read_variants(builder, unit, source)
    if builder:
        yield Entry(where, builder.build())


def _read_variants(builder: EntryBuilder, unit: Element, source: Source) -> None:
    """Add a unit's terms, but for those that only repeat an earlier unit's, with no details."""
    earlier = {
        (lang, term.fields["region"], term.fields["text"]) for lang, term in builder.all_terms()
    }
    for variant in unit.iterchildren("{*}tuv"):
        text = "".join(map(text_of, variant.iterchildren("{*}seg")))
        written_tag = variant.get(XML_LANG) or variant.get("lang", "")
        tag = file_language(written_tag)
        if not tag:
            why = f"a segment in an unknown language {written_tag!r}"
            source.skipped.append(Skipped(f"line {unit.sourceline}", why))
            continue
        lang, region = tag
        if source.wants(lang) and (len(variant) > 1 or (lang, region, text) not in earlier):
            term = builder.add_term(lang, region, text)
            for name, value in _details(variant):
                builder.of_term(lang, term, name, value)


def write(fiches: Sequence[Fiche], file: BinaryIO, target: Target) -> Counter[str]:
    """Write the units of each fiche that has a usable term, and count what is left out."""
    left_out: Counter[str] = Counter()
    # The same order in every unit, for the tools that go by it.
    languages = dict.fromkeys(chain(target.languages, *(fiche.languages for fiche in fiches)))
    file.write(
        '<?xml version="1.0" encoding="UTF-8"?>\n<tmx version="1.4">\n'
        f'<header creationtool="Fichier" creationtoolversion="{version("fichier")}" '
        'segtype="phrase" o-tmf="Fichier" adminlang="en" srclang="*all*" datatype="plaintext"/>\n'
        "<body>\n".encode()
    )
    for fiche in tracked(fiches, "Writing", every=2000):
        left_out["links"] += len(fiche.links)
        usable = {lang: _usable(fiche, lang, left_out) for lang in languages}
        usable = {lang: terms for lang, terms in usable.items() if terms}
        if usable:
            file.write("".join(_units(fiche, usable)).encode())
    file.write(b"</body>\n</tmx>\n")
    return +left_out


def _usable(fiche: Fiche, lang: str, left_out: Counter[str]) -> list[Term]:
    """The terms to write in a language, best first. What is left out is counted.

    A translation memory would offer a forbidden term like any other.
    """
    section = fiche.section(lang)
    terms = [term for term in fiche.ranked_terms(lang) if term.status != "deprecated"]
    left_out["deprecated terms"] += len(section.terms) - len(terms)
    left_out["properties of a language"] += len(section.extra)
    if section.definition and not terms:
        left_out["definitions without a term"] += 1
    return terms


def _units(fiche: Fiche, usable: Mapping[str, Sequence[Term]]) -> Iterator[str]:
    """The XML of a fiche: the unit of its best terms, and then one for each synonym."""
    best = {lang: terms[0] for lang, terms in usable.items()}
    pairs = [*(("subject", subject) for subject in fiche.subjects), ("source", fiche.source)]
    yield f'<tu tuid="{content(fiche.id)}">{_written(fiche.note, [*pairs, *fiche.extra])}\n'
    for lang, term in best.items():
        yield _variant(lang, term, _term_details(term, fiche.section(lang).definition))
    yield "</tu>\n"
    synonyms = [(lang, term) for lang, terms in usable.items() for term in terms[1:]]
    for number, (synonym_lang, synonym) in enumerate(synonyms, 2):
        yield f'<tu tuid="{content(fiche.id)}#{number}">{_written("", [(_SYNONYM_OF, fiche.id)])}\n'
        for lang, term in (best | {synonym_lang: synonym}).items():
            yield _variant(lang, term, _term_details(term, "") if lang == synonym_lang else "")
        yield "</tu>\n"


def _variant(lang: str, term: Term, details: str) -> str:
    tag = content(str(Tag(lang, term.region)))
    return f'  <tuv xml:lang="{tag}">{details}{tagged("seg", term.text)}</tuv>\n'


def _term_details(term: Term, definition: str) -> str:
    fields = (
        (name, getattr(term, name)) for name in ("status", "pos", "gender", "context", "source")
    )
    return _written(term.note, [("definition", definition), *fields, *term.extra])


def _written(note: str, pairs: Iterable[tuple[str, str]]) -> str:
    """The XML of a note and of named properties. Empty ones are left out."""
    return tagged("note", note) + "".join(
        tagged("prop", value, f"x-{name}") for name, value in pairs
    )


def _details(element: Element) -> Iterator[tuple[str, str]]:
    """The name and the value of each note and property directly in an element."""
    for child in element.iterchildren("{*}note", "{*}prop"):
        yield unescaped(child.get("type", local(child))).removeprefix("x-"), text_of(child)
