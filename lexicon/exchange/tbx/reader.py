"""TBX: version 3 in both styles (DCA and DCT), and TBX 2008 with `tig` or `ntig`."""

import re
from collections.abc import Iterator
from typing import BinaryIO, NamedTuple

from lexicon.changes.references import RELATIONS
from lexicon.exchange.field_names import field_named
from lexicon.exchange.fields import EntryBuilder, Level
from lexicon.exchange.markup import XML_LANG, Element, local, stream, text_of, unescaped
from lexicon.exchange.source import Entry, Skipped, Source
from lexicon.exchange.tbx.categories import REGION, fiche_id_of
from lexicon.fiche import Property
from lexicon.languages.names import file_language
from lexicon.schema import TERM_FIELDS

_LANGUAGES = {"langSec", "langSet"}
_TERMS = {"termSec", "tig", "ntig"}
_WEBLATE_FLAGS = "weblate-flags"
_TIME = re.compile(r"\d\d:\d\d\S*")


class _LabelledNote(NamedTuple):
    """A note as `categories.labelled` writes it: bold for a property, italics for a field."""

    style: str
    item: Property


def read(file: BinaryIO, source: Source) -> Iterator[Entry]:
    """An entry for each concept. With `only`, those in no wanted language are left out."""
    for element in stream(file, source, "conceptEntry", "termEntry"):
        where = f"line {element.sourceline}"
        builder = EntryBuilder(fiche_id_of(element.get("id", "")))
        details = []
        for child in element:
            if local(child) not in _LANGUAGES:
                details.append(child)
                continue
            name = child.get(XML_LANG) or child.get("lang", "")
            tag = file_language(name)
            if not tag:
                source.skipped.append(Skipped(where, f"terms in an unknown language {name!r}"))
                continue
            lang, region = tag
            if source.wants(lang):
                _read_language(builder, child, lang, region)
        if builder.terms or not source.only:
            for child in details:
                _read_concept_detail(builder, child, source)
            flags = element.get(_WEBLATE_FLAGS)
            if flags:
                _read_flags(builder, flags, _source_language(element))
            yield Entry(where, builder.build())


def properties(element: Element) -> Iterator[tuple[str, str]]:
    """The name and the value of each property in an element, which may be a group.

    What a group says of its first member is named after that member: "definition source".
    """
    name = local(element)
    if name == "transacGrp" and len(element):
        first, *others = element
        # TBX puts the kind of transaction in the text, and MultiTerm in the type.
        kind = first.get("type", "transactionType")
        said = _said_in_transaction(element)
        if kind == "transactionType":
            kind, *said = said
        yield kind, " ".join(said)
    elif name.endswith(("Grp", "List")) and len(element):
        first, *others = element
        members = list(properties(first))
        yield from members
        owner = members[0][0] if members else name
        for detail, value in (pair for child in others for pair in properties(child)):
            apart = field_named(owner) not in ("definition", "context", "note", "source")
            # Pontoon groups a context with the definition, though it is not about that.
            apart = apart or field_named(detail) in ("definition", "context")
            yield detail if apart else f"{owner} {detail}", value
    else:
        yield _property(element)


def _property(element: Element) -> tuple[str, str]:
    """The name and the value of a single element. A reference's value is `text (target)`."""
    name = local(element)
    text = text_of(element)
    target = element.get("target", "")
    kind = element.get("type") or ("definition" if name == "descrip" else name)
    if name == "ref":
        target = fiche_id_of(target)
        relation, colon, rest = text.partition(": ")
        if colon and relation in RELATIONS:
            kind, text = relation, rest
    if text and target not in ("", text):
        return kind, f"{text} ({target})"
    return kind, text or target


def _said_in_transaction(group: Element) -> list[str]:
    """The texts in a transaction's group.

    Our own export has the time of day in a note after the date, and it is joined to that again.
    """
    said: list[str] = []
    for child in group:
        text = text_of(child)
        if said and local(child) == "note" and _TIME.fullmatch(text):
            said[-1] += f"T{text}"
        else:
            said.append(text)
    return said


def _read_language(builder: EntryBuilder, element: Element, lang: str, region: str) -> None:
    section = builder.section(lang)
    for child in element:
        if local(child) in _TERMS:
            term = builder.add_term(lang, region, "")
            _read_term(builder, lang, term, child)
        elif not _read_labelled(child, section):
            for name, value in properties(child):
                builder.of_language(lang, name, value, region=region)


def _read_term(builder: EntryBuilder, lang: str, term: Level, element: Element) -> None:
    for child in element:
        name = local(child)
        if name == "term":
            term.set_text(text_of(child))
        elif name == "termGrp":
            _read_term(builder, lang, term, child)
        elif not _read_labelled(child, term):
            for name, value in properties(child):
                is_region = name == "geographicalUsage" and REGION.fullmatch(value)
                if is_region and not term.fields["region"]:
                    term.fields["region"] = value
                else:
                    builder.of_term(lang, term, name, value)


def _read_concept_detail(builder: EntryBuilder, element: Element, source: Source) -> None:
    """Read what an entry says outside its languages.

    A definition or a context there goes to the source language, if that has a term.
    """
    note = _labelled_note(element)
    if note and note.style == "italics":
        # A language that has no term cannot have a section of its own.
        lang, _, name = note.item.name.partition(" ")
        if file_language(lang) and name:
            if source.wants(lang) and name == "definition":
                builder.of_language(lang, name, note.item.value)
            elif source.wants(lang):
                builder.section(lang).extra.append(Property(name[len("extra:") :], note.item.value))
            return
    if _read_labelled(element, builder.concept):
        return
    for name, value in properties(element):
        role = field_named(name)
        lang = _source_language(element) if role in ("definition", "context") else ""
        if builder.terms.get(lang):
            builder.of_term(lang, builder.terms[lang][0], name, value)
        else:
            builder.of_concept(name, value)


def _source_language(element: Element) -> str:
    """The language of the element, or else of the whole file. Nothing, if it is unknown."""
    tag = element.get(XML_LANG) or element.getroottree().getroot().get(XML_LANG, "")
    lang, _ = file_language(tag) or ("", "")
    return lang


def _read_flags(builder: EntryBuilder, flags: str, source_language: str) -> None:
    """Read Weblate's flags. It puts them on the entry, but they are about its translation."""
    builder.concept.keep(_WEBLATE_FLAGS, flags)
    if "forbidden" in map(str.strip, flags.split(",")):
        translations = [lang for lang in builder.terms if lang != source_language]
        # A file that misstates its language still has the source first.
        if len(translations) == len(builder.terms) > 1:
            translations = translations[1:]
        for lang in translations:
            for term in builder.terms[lang]:
                term.fields["status"] = "deprecated"


def _read_labelled(element: Element, level: Level) -> bool:
    """Read a note in which our own export put what TBX-Basic has no category for.

    Returns whether the element was such a note.
    """
    note = _labelled_note(element)
    if note and note.style == "bold":
        level.extra.append(note.item)
    elif note and note.item.name in TERM_FIELDS and "text" in level.fields:
        level.fields[note.item.name] = note.item.value
    else:
        return False
    return True


def _labelled_note(element: Element) -> _LabelledNote | None:
    if len(element) != 1 or element.text or local(element) != "note":
        return None
    label = element[0]
    if local(label) != "hi" or not (label.tail or "").startswith(": "):
        return None
    value = unescaped(label.tail.removeprefix(": "))
    return _LabelledNote(label.get("type"), Property(text_of(label), value))
