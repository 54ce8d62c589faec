"""Fiches as rows of cells, with just the columns that they need."""

from collections.abc import Iterator, Mapping, Sequence

import orjson

from lexicon.changes.references import RELATIONS, text_and_target
from lexicon.exchange.source import Column
from lexicon.exchange.tables.headings import OWN_HEADINGS, UNKNOWN, read_heading, term_heading
from lexicon.fiche import Fiche, Property, Section, Term
from lexicon.links import Relation
from lexicon.schema import TERM_FIELDS
from lexicon.support.progress import tracked
from lexicon.text import clean, join_values, split_values

_MOST_PROPERTY_COLUMNS = 200
_LINK_HEADINGS = [relation.value for relation in Relation]


def table_rows(fiches: Sequence[Fiche]) -> Iterator[list[str]]:
    """The header, then a row for each fiche."""
    names = dict.fromkeys(name for fiche in fiches for name, _ in fiche.extra)
    plain = list(filter(_can_be_heading, names))[:_MOST_PROPERTY_COLUMNS]
    languages = dict.fromkeys(lang for fiche in fiches for lang in fiche.languages)
    term_headings = {lang: term_heading(lang) for lang in languages}
    order = {name: place for place, name in enumerate(plain)}
    used = {heading for fiche in fiches for heading in _cells(fiche, term_headings, order)}
    used.update(heading for fiche in fiches for heading in _link_cells(fiche, {}))
    details = [
        f"{name}:{lang}" for lang in languages for name in ("definition", *TERM_FIELDS, "extra")
    ]
    headings = [*OWN_HEADINGS, *term_headings.values()]
    headings += [
        heading
        for heading in ("note", *_LINK_HEADINGS, *details, *plain, "extra")
        if heading in used
    ]
    yield headings
    by_id = {fiche.id: fiche for fiche in fiches}
    for fiche in tracked(fiches, "Writing", every=2000):
        cells = _cells(fiche, term_headings, order) | _link_cells(fiche, by_id)
        yield [cells.get(heading, "") for heading in headings]


def cell_in(fiche: Fiche, heading: str, column: Column) -> str | None:
    """What an export would have in such a column. None if it never has one like it."""
    role, lang, region = column
    if region:
        return None
    if role == "extra" and not lang:
        return next((value for name, value in fiche.extra if name == heading), "")
    if role in RELATIONS:
        return _link_cells(fiche, {}).get(role, "")
    if not lang:
        return _concept_cells(fiche).get(role)
    if role in ("term", "definition", "json", *TERM_FIELDS):
        name = "extra" if role == "json" else role
        return _language_cells(fiche.section(lang)).get(name, "")
    return None


def _cells(fiche: Fiche, term_headings: dict[str, str], order: dict[str, int]) -> dict[str, str]:
    """A fiche's filled cells by heading, but for its links.

    `order` has the place of each extra property that has a column of its own.
    """
    cells = _concept_cells(fiche)
    extra = tuple(item for item in fiche.extra if item.name not in RELATIONS)
    places = [order.get(name, -1) if value else -1 for name, value in extra]
    # A property gets a column of its own wherever that reads back the same.
    if -1 not in places and places == sorted(set(places)):
        cells |= dict(extra)
    else:
        cells["extra"] = _json([extra])
    for lang, section in fiche.languages.items():
        for name, cell in _language_cells(section).items():
            cells[term_headings[lang] if name == "term" else f"{name}:{lang}"] = cell
    return {heading: cell for heading, cell in cells.items() if cell}


def _concept_cells(fiche: Fiche) -> dict[str, str]:
    subjects = join_values(fiche.subjects)
    return {"id": fiche.id, "subject": subjects, "source": fiche.source, "note": fiche.note}


def _link_cells(fiche: Fiche, by_id: Mapping[str, Fiche]) -> dict[str, str]:
    """By relation: a fiche's links, and its references to what the lexicon lacks.

    A link is written as `bridge (12)`, or as the id alone where that would not read back.
    """
    named: dict[str, list[str]] = {}
    for relation, other in fiche.links:
        title = by_id[other].title(next(iter(fiche.languages))) if other in by_id else ""
        labelled = f"{title} ({other})"
        reads_back = text_and_target(labelled) == (title, other)
        named.setdefault(relation, []).append(labelled if reads_back else other)
    for name, value in fiche.extra:
        if name in RELATIONS:
            named.setdefault(name, []).extend(split_values(value))
    return {relation: join_values(values) for relation, values in named.items()}


def _language_cells(section: Section) -> dict[str, str]:
    """One language's cells by field. A cell of terms or details has a value for each term."""
    cells = {"term": join_values(term.text for term in section.terms)}
    cells["definition"] = section.definition
    if not section.extra and all(map(Term.is_bare, section.terms)):
        return cells
    for name in TERM_FIELDS:
        values = [getattr(term, name) for term in section.terms]
        if any(values):
            cells[name] = join_values(values).strip()
    extras = [section.extra, *(term.extra for term in section.terms)]
    if any(extras):
        cells["extra"] = _json(extras)
    return cells


def _can_be_heading(name: str) -> bool:
    """Whether a column headed by a property's name would read back as that property."""
    is_plain = bool(name) and name == clean(name) and name.isprintable()
    return is_plain and read_heading(name).column == UNKNOWN


def _json(lists: list[tuple[Property, ...]]) -> str:
    return orjson.dumps(lists, default=list).decode()
