"""A table with a column for each language. A cell is one text, whatever signs it holds."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, count

from lexicon.errors import FichierError
from lexicon.exchange.source import NoHeaderError, Skipped, Source
from lexicon.exchange.tables.layout import Layout, given_layout, headed_layout
from lexicon.exchange.tables.reader import OpenedTable, open_table, overflow
from lexicon.exchange.tables.table import Table
from lexicon.languages import Tag
from lexicon.text import clean
from lexicon.texts.parallel.unit import TranslationUnit


def read(tables: Iterable[Table], source: Source) -> Iterator[TranslationUnit]:
    """`source.languages` are those of the first two columns, where no heading names them."""
    numbers, headless, any_headed = count(1), [], False
    for opened in filter(None, (open_table(table, source) for table in tables)):
        if layout := _named_layout(opened, source):
            any_headed = True
            yield from _units(opened, layout, numbers, source)
        else:
            headless.append(opened)
    for opened in headless:
        if any_headed:
            source.note(f"Left out {opened.table.name}, whose header names no two languages.")
        elif layout := given_layout(opened.table, opened.sample, source):
            yield from _units(opened, layout, numbers, source)
        else:
            raise NoHeaderError(
                f"{source.path.name} has no header that names two languages. "
                "Name those of its first two columns with --from and --to."
            )


def _named_layout(opened: OpenedTable, source: Source) -> Layout | None:
    """The languages that were asked for only help out a header that does not name two itself.

    Else one that it lacks would be laid on whatever other column has text.
    """
    for asking in (replace(source, languages=[]), source):
        layout = headed_layout(opened.table, opened.sample, asking)
        if layout and len(_places(layout)) > 1:
            return layout
    return None


def _places(layout: Layout) -> dict[Tag, int]:
    """The first column of each language."""
    places: dict[Tag, int] = {}
    for place in layout.term_places():
        if (column := layout.columns[place]).lang:
            places.setdefault(Tag(column.lang, column.region), place)
    return places


def _units(
    opened: OpenedTable, layout: Layout, numbers: Iterator[int], source: Source
) -> Iterator[TranslationUnit]:
    if all(len(row.cells) < 2 for row in opened.sample):
        raise FichierError(f"{source.path.name} has one column, and so no translation beside it.")
    places, id_place, width = _places(layout), layout.id_place, len(layout.columns)
    original = next(iter(places)) if len(places) == 2 else None
    for row in chain(opened.sample[layout.start :], opened.rest):
        cells = list(map(clean, row.cells))
        if not any(cells) or cells == layout.headings:
            continue
        number = next(numbers)
        if why := overflow(cells, opened.table, layout.headings):
            source.skipped.append(Skipped(row.where, why))
            continue
        cells += [""] * (width - len(cells))
        name = "" if id_place is None else cells[id_place]
        texts = {tag: cells[place] for tag, place in places.items()}
        yield TranslationUnit(name or str(number), row.where, texts, original)
