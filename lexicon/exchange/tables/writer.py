"""Fiches as rows of cells, with just the columns that they need."""

from collections.abc import Iterator, Sequence

import orjson

from lexicon.exchange.source import Column
from lexicon.exchange.tables.headings import read_heading, term_heading
from lexicon.fiche import Fiche, Property
from lexicon.schema import TERM_FIELDS
from lexicon.support.progress import tracked
from lexicon.text import clean, join_values

_FIRST = ("id", "subject", "source")


def table_rows(fiches: Sequence[Fiche]) -> Iterator[list[str]]:
    """The header, then a row for each fiche."""
    names = dict.fromkeys(name for fiche in fiches for name, _ in fiche.extra)
    plain = [
        n
        for n in names
        if n and n == clean(n) and n.isprintable() and read_heading(n)[0] == Column("extra")
    ][:200]
    languages = dict.fromkeys(lang for fiche in fiches for lang in fiche.languages)
    term_headings = {lang: term_heading(lang) for lang in languages}
    order = {name: place for place, name in enumerate(plain)}
    used = {heading for fiche in fiches for heading in _cells(fiche, term_headings, order)}
    details = [
        f"{name}:{lang}" for lang in languages for name in ("definition", *TERM_FIELDS, "extra")
    ]
    headings = [*_FIRST, *term_headings.values()]
    headings += [heading for heading in ("note", *details, *plain, "extra") if heading in used]
    yield headings
    for fiche in tracked(fiches, "Writing", 2000):
        cells = _cells(fiche, term_headings, order)
        yield [cells.get(heading, "") for heading in headings]


def _cells(fiche: Fiche, term_headings: dict[str, str], order: dict[str, int]) -> dict[str, str]:
    cells = {"id": fiche.id, "subject": join_values(fiche.subjects)}
    cells |= {"source": fiche.source, "note": fiche.note}
    places = [order.get(name, -1) if value else -1 for name, value in fiche.extra]
    # A property gets a column of its own wherever that reads back the same.
    if -1 not in places and places == sorted(set(places)):
        cells |= dict(fiche.extra)
    else:
        cells["extra"] = _json([fiche.extra])
    for lang, section in fiche.languages.items():
        cells[term_headings[lang]] = join_values(term.text for term in section.terms)
        cells[f"definition:{lang}"] = section.definition
        for name in TERM_FIELDS:
            if any(values := [getattr(term, name) for term in section.terms]):
                cells[f"{name}:{lang}"] = join_values(values).strip()
        if any(extras := [section.extra, *(term.extra for term in section.terms)]):
            cells[f"extra:{lang}"] = _json(extras)
    return {heading: cell for heading, cell in cells.items() if cell}


def _json(lists: list[tuple[Property, ...]]) -> str:
    return orjson.dumps(lists, default=list).decode()
