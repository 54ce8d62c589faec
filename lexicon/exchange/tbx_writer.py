"""TBX-Basic, in version 3 or in that of 2008.

TBX-Basic has a closed list of categories and values. Whatever falls outside goes into a note that
opens with its name, which any tool shows and our reader takes back: in bold for a property, in
italics for a field.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import BinaryIO, NamedTuple

from lexicon.errors import FichierError
from lexicon.exchange.markup import as_id, content, tagged
from lexicon.fiche import Fiche, Property, Term
from lexicon.support.progress import tracked

_PARTS_OF_SPEECH = {name: name for name in ("noun", "verb", "adjective", "adverb", "other")}
_PARTS_OF_SPEECH["proper noun"] = "properNoun"
_GENDERS = {"m": "masculine", "f": "feminine", "n": "neuter", "other": "other"}
_TERM_TYPES = {"fullForm", "acronym", "abbreviation", "shortForm", "variant", "phrase"}
_SUBSETS = {"customerSubset", "projectSubset"}
_HEADER = "<fileDesc><sourceDesc><p>Exported from Fichier</p></sourceDesc></fileDesc>"


class Dialect(NamedTuple):
    opening: str
    root: str
    entry: str
    language: str
    term: str


V3 = Dialect(
    '<tbx xmlns="urn:iso:std:iso:30042:ed-2" type="TBX-Basic" style="dca" xml:lang="{lang}">\n'
    f"<tbxHeader>{_HEADER}</tbxHeader>",
    "tbx",
    "conceptEntry",
    "langSec",
    "termSec",
)
V2008 = Dialect(
    f'<martif type="TBX-Basic" xml:lang="{{lang}}">\n<martifHeader>{_HEADER}</martifHeader>',
    "martif",
    "termEntry",
    "langSet",
    "tig",
)


def write(fiches: Sequence[Fiche], file: BinaryIO, version: str = "3") -> None:
    dialect = V3 if version == "3" else V2008
    if not fiches:
        raise FichierError("There is no fiche to export, and TBX needs at least one.")
    opening = dialect.opening.format(lang=content(next(iter(fiches[0].languages))))
    file.write(f'<?xml version="1.0" encoding="UTF-8"?>\n{opening}\n<text><body>\n'.encode())
    for fiche in tracked(fiches, "Writing", 2000):
        file.write("".join(f"{line}\n" for line in _entry(fiche, dialect) if line.strip()).encode())
    file.write(f"</body></text>\n</{dialect.root}>\n".encode())


def _entry(fiche: Fiche, dialect: Dialect) -> Iterator[str]:
    yield f'<{dialect.entry} id="{as_id(fiche.id)}">'
    details = [tagged("descrip", subject, "subjectField") for subject in fiche.subjects]
    details += tagged("admin", fiche.source, "source"), tagged("note", fiche.note)
    details += _properties(fiche.extra)
    for lang, section in fiche.languages.items():
        if not section.terms:
            details += [_labelled("italics", f"{lang} definition", section.definition)]
            details += (_labelled("italics", f"{lang} extra:{n}", v) for n, v in section.extra)
    yield from (f"  {detail}" for detail in details)
    for lang, section in fiche.languages.items():
        details = [tagged("descrip", section.definition, "definition"), *_properties(section.extra)]
        for region, terms in groupby(section.terms, key=_tag_region):
            yield f'  <{dialect.language} xml:lang="{content(lang)}{"-" * bool(region)}{region}">'
            yield from (f"    {detail}" for detail in details)
            yield from (f"    <{dialect.term}>{_term(term)}</{dialect.term}>" for term in terms)
            yield f"  </{dialect.language}>"
            details = []
    yield f"</{dialect.entry}>"


def _term(term: Term) -> str:
    # The schema wants every termNote before anything else.
    notes = [
        tagged("termNote", term.status and f"{term.status}Term-admn-sts", "administrativeStatus")
    ]
    rest = [tagged("descrip", term.context, "context"), tagged("admin", term.source, "source")]
    rest.append(tagged("note", term.note))
    for name, category, picklist in (
        ("pos", "partOfSpeech", _PARTS_OF_SPEECH),
        ("gender", "grammaticalGender", _GENDERS),
    ):
        if (value := getattr(term, name)) in picklist:
            notes.append(tagged("termNote", picklist[value], category))
        else:
            rest.append(_labelled("italics", name, value))
    if term.region != _tag_region(term):
        rest.append(_labelled("italics", "region", term.region))
    extra = list(term.extra)
    while extra and extra[0].name == "termType" and extra[0].value in _TERM_TYPES:
        notes.append(tagged("termNote", extra.pop(0).value, "termType"))
    return "".join([tagged("term", term.text), *notes, *rest, *_properties(extra)])


def _tag_region(term: Term) -> str:
    valid = re.fullmatch(r"[A-Z][a-z]{3}(-[A-Z]{2})?|[A-Z]{2}|[0-9]{3}", term.region)
    return term.region if valid else ""


def _properties(extra: Iterable[Property]) -> Iterator[str]:
    for name, value in extra:
        yield tagged("admin", value, name) if name in _SUBSETS else _labelled("bold", name, value)


def _labelled(style: str, name: str, value: str) -> str:
    return (
        f'<note><hi type="{style}">{content(name)}</hi>: {content(value)}</note>' if value else ""
    )
