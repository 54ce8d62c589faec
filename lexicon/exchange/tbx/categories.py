"""The data categories of TBX-Basic, and the element in which each of a fiche's properties goes.

TBX-Basic has a closed list of categories and values, each allowed on some levels only. Whatever
falls outside goes into a note that opens with its name, which any tool shows and our reader takes
back: in bold for a property, in italics for a field.
"""

import re
from collections.abc import Collection, Iterable, Iterator
from datetime import date
from enum import Enum, auto

from lexicon.changes.references import text_and_target
from lexicon.exchange.markup import as_id, content, tagged, unescaped
from lexicon.fiche import Property

#: An id of XML must begin with a letter, so any other is written after this.
_ID_PREFIX = "fichier-"
_NEEDS_PREFIX = re.compile(f"({_ID_PREFIX})*[^A-Za-z]")
#: A script, a country or both, as they follow the language in a tag.
SUBTAGS = re.compile(r"[A-Z][a-z]{3}(-[A-Z]{2})?|[A-Z]{2}|[0-9]{3}")
#: Those of them that `geographicalUsage` can hold. There, Peru and Asia are no scripts.
REGION = re.compile(r"[A-Z][a-z]{3}-[A-Z]{2}|Latn|Cyrl|Arab|Hans|Hant|[A-Z]{2}|[0-9]{3}")
_WEB_ADDRESS = re.compile(r"https?://([\w.~:/?@!$&'()*+,;=-]|%[0-9A-Fa-f]{2})+(#[\w./:?=&-]*)?")
#: A date and perhaps a time, with whatever stands before and after them.
_DATED = re.compile(r"(|.* )(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d\S*))?(| .*)")

#: The values that TBX-Basic allows in a `termNote` of each of these types.
_TERM_NOTES = {
    "termType": "fullForm acronym abbreviation shortForm variant phrase".split(),
    "termLocation": """checkBox comboBox comboBoxElement dialogBox groupBox informativeMessage
        interactiveMessage menuItem progressBar pushButton radioButton slider spinBox tab tableText
        textBox toolTip user-definedType""".split(),
}


class Tier(Enum):
    """Where an element stands. A group holds a definition or a context, and what is said of it."""

    CONCEPT = auto()
    LANGUAGE = auto()
    TERM = auto()
    GROUP = auto()


#: The tiers on which a property may be written as its own category. A fiche and a term have
#: fields for their source and note, so there a property of that name is something else.
_ALLOWED = {
    "customerSubset": (Tier.CONCEPT, Tier.TERM),
    "projectSubset": (Tier.CONCEPT, Tier.TERM),
    "source": (Tier.LANGUAGE, Tier.GROUP),
    "note": (Tier.LANGUAGE, Tier.GROUP),
    "origination": tuple(Tier),
    "modification": tuple(Tier),
    "crossReference": (Tier.CONCEPT, Tier.TERM),
    "externalCrossReference": tuple(Tier),
    "xGraphic": (Tier.CONCEPT, Tier.LANGUAGE),
}


def entry_id(fiche_id: str) -> str:
    """A fiche's id in a form that XML takes for an id."""
    return as_id(_ID_PREFIX + fiche_id if _NEEDS_PREFIX.match(fiche_id) else fiche_id)


def fiche_id_of(written: str) -> str:
    """The inverse of `entry_id`. It also reads the first release's `_x0031_` as 1."""
    text = unescaped(written)
    return text.removeprefix(_ID_PREFIX) if _NEEDS_PREFIX.match(text) else text


def is_term_note(item: Property) -> bool:
    """Whether TBX-Basic has a `termNote` for this property, with this value."""
    return item.name == "geographicalUsage" or item.value in _TERM_NOTES.get(item.name, ())


def cross_reference(text: str, fiche_id: str) -> str:
    """The element that leads to another entry of the same file."""
    return f'<ref type="crossReference" target="{entry_id(fiche_id)}">{content(text)}</ref>'


def elements(
    extra: Iterable[Property], tier: Tier, ids: Collection[str], described: Property
) -> Iterator[str]:
    """The XML of one level's extra properties, and of its definition or context.

    That is `described`, which takes in `definition source` and its like. `ids` are those of the
    fiches in the file.
    """
    name, text = described
    before: list[str] = []
    inside: list[str] = []
    after: list[str] = []
    for item in extra:
        owner, _, detail = item.name.partition(" ")
        is_about = text and owner == name
        element = _own_element(Property(detail, item.value), Tier.GROUP, ids) if is_about else ""
        if element:
            inside.append(element)
        else:
            element = _own_element(item, tier, ids) or labelled("bold", *item)
            outside = after if inside else before
            outside.append(element)
    descrip = tagged("descrip", text, name)
    if inside:
        yield from (*before, f"<descripGrp>{descrip}{''.join(inside)}</descripGrp>", *after)
    else:
        yield from (descrip, *before)


def labelled(style: str, name: str, value: str) -> str:
    """A note that opens with a name in bold or italics, or nothing if there is no value."""
    if not value:
        return ""
    return f'<note><hi type="{style}">{content(name)}</hi>: {content(value)}</note>'


def _own_element(item: Property, tier: Tier, ids: Collection[str]) -> str:
    """A property in the element of its own category.

    Nothing, if TBX-Basic has no such category here, or the value does not suit it.
    """
    name, value = item
    if tier not in _ALLOWED.get(name, ()):
        return ""
    if name == "note":
        return tagged("note", value)
    if name in ("origination", "modification"):
        return _transaction(name, value)
    if name not in ("crossReference", "externalCrossReference", "xGraphic"):
        return tagged("admin", value, name)
    text, target = text_and_target(value)
    if name == "crossReference":
        return cross_reference(text, target) if target in ids else ""
    if _WEB_ADDRESS.fullmatch(target):
        return f'<xref type="{name}" target="{content(target)}">{content(text)}</xref>'
    return ""


def _transaction(kind: str, value: str) -> str:
    """The group that says who and when, in the order in which they came.

    Nothing, if the date is not understood. A `date` cannot hold the time of day, so a note does.
    """

    def person(name: str) -> str:
        return tagged("transacNote", name.strip(), "responsibility")

    dated = _DATED.fullmatch(value)
    if dated:
        first, day, time, last = dated.groups("")
        try:
            date.fromisoformat(day)
        except ValueError:
            return ""
        said = person(first) + tagged("date", day) + tagged("note", time) + person(last)
    elif any(map(str.isdigit, value)):
        # A date in some other form must not pass for a person.
        return ""
    else:
        said = person(value)
    return f"<transacGrp>{tagged('transac', kind, 'transactionType')}{said}</transacGrp>"
