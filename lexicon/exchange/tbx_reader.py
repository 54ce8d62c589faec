"""TBX: version 3 in both styles (DCA and DCT), and TBX 2008 with `tig` or `ntig`."""

from collections.abc import Iterator
from typing import BinaryIO

from lexicon.exchange.fields import Builder, Level, field_named
from lexicon.exchange.markup import XML_LANG, Element, local, stream, text_of, unescaped
from lexicon.exchange.source import Entry, Skipped, Source
from lexicon.fiche import Property
from lexicon.languages.names import file_language
from lexicon.schema import TERM_FIELDS

_LANGUAGES = {"langSec", "langSet"}
_TERMS = {"termSec", "tig", "ntig"}


def read(file: BinaryIO, source: Source) -> Iterator[Entry]:
    for element in stream(file, source, "conceptEntry", "termEntry"):
        where = f"line {element.sourceline}"
        builder = Builder(unescaped(element.get("id", "")))
        details = []
        for child in element:
            if local(child) not in _LANGUAGES:
                details.append(child)
            elif not (tag := file_language(name := child.get(XML_LANG) or child.get("lang", ""))):
                source.skipped.append(Skipped(where, f"terms in an unknown language {name!r}"))
            elif source.wants(tag[0]):
                _read_language(builder, child, *tag)
        if builder.terms or not source.only:
            for child in details:
                _read_concept_detail(builder, child, source)
            yield Entry(where, builder.build())


def properties(element: Element) -> Iterator[tuple[str, str]]:
    """Names and values. What a group says of its first member is named after that member."""
    name = local(element)
    if name == "transacGrp" and len(element):
        first, *others = element
        # TBX puts the kind of transaction in the text, and MultiTerm in the type.
        kind = first.get("type", "transactionType")
        said = [text_of(child) for child in element]
        yield (said[0], " ".join(said[1:])) if kind == "transactionType" else (kind, " ".join(said))
    elif name.endswith(("Grp", "List")) and len(element):
        first, *others = element
        members = list(properties(first))
        yield from members
        owner = members[0][0] if members else name
        for its_name, value in (pair for child in others for pair in properties(child)):
            apart = field_named(owner) not in ("definition", "context", "note", "source")
            yield its_name if apart else f"{owner} {its_name}", value
    else:
        text, target = text_of(element), element.get("target", "")
        value = f"{text} ({target})" if text and target not in ("", text) else text or target
        yield element.get("type") or name, value


def _read_language(builder: Builder, element: Element, lang: str, region: str) -> None:
    section = builder.section(lang)
    for child in element:
        if local(child) in _TERMS:
            term = builder.add_term(lang, region, "")
            _read_term(builder, lang, term, child)
        elif not _read_labelled(child, section):
            for name, value in properties(child):
                builder.of_language(lang, name, value)


def _read_term(builder: Builder, lang: str, term: Level, element: Element) -> None:
    for child in element:
        if (name := local(child)) == "term":
            term.set_text(text_of(child))
        elif name == "termGrp":
            _read_term(builder, lang, term, child)
        elif not _read_labelled(child, term):
            for name, value in properties(child):
                builder.of_term(lang, term, name, value)


def _read_concept_detail(builder: Builder, element: Element, source: Source) -> None:
    if (label := _label(element)) and label[0] == "italics":
        # A language that has no term cannot have a section of its own.
        lang, _, name = label[1].name.partition(" ")
        if file_language(lang) and name:
            if source.wants(lang) and name == "definition":
                builder.of_language(lang, name, label[1].value)
            elif source.wants(lang):
                builder.section(lang).extra.append(Property(name[len("extra:") :], label[1].value))
            return
    if _read_labelled(element, builder.concept):
        return
    for name, value in properties(element):
        if field_named(name) == "definition":
            own = element.get(XML_LANG) or element.getroottree().getroot().get(XML_LANG, "")
            if (tag := file_language(own)) and tag[0] in builder.terms:
                builder.of_language(tag[0], name, value)
                continue
        builder.of_concept(name, value)


def _read_labelled(element: Element, level: Level) -> bool:
    """Read a note in which our own export put what TBX-Basic has no category for."""
    label = _label(element)
    if label and label[0] == "bold":
        level.extra.append(label[1])
    elif label and label[1].name in TERM_FIELDS and "text" in level.fields:
        level.fields[label[1].name] = label[1].value
    else:
        return False
    return True


def _label(element: Element) -> tuple[str, Property] | None:
    if len(element) != 1 or element.text or local(element) != "note":
        return None
    label = element[0]
    if local(label) != "hi" or not (label.tail or "").startswith(": "):
        return None
    return label.get("type"), Property(text_of(label), unescaped(label.tail[2:]))
