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
    """A unit for each row of the tables.

    `source.languages` are those of the first two columns, where no heading names them.
    """
    numbers = count(1)
    headless = []
    any_headed = False
    for opened in filter(None, (open_table(table, source) for table in tables)):
        layout = _named_layout(opened, source)
        if layout:
            any_headed = True
            yield from _units(opened, layout, numbers, source)
        else:
            headless.append(opened)
    for opened in headless:
        if any_headed:
            source.note(f"Left out {opened.table.name}, whose header names no two languages.")
            continue
        layout = given_layout(opened.table, opened.sample, source)
        if not layout:
            raise NoHeaderError(
                f"{source.path.name} has no header that names two languages. "
                "Name those of its first two columns with --from and --to."
            )
        yield from _units(opened, layout, numbers, source)


def _named_layout(opened: OpenedTable, source: Source) -> Layout | None:
    """The layout that a table's header gives, if that has two languages.

    The languages that were asked for only help out a header that does not name two itself.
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
        column = layout.columns[place]
        if column.lang:
            places.setdefault(Tag(column.lang, column.region), place)
    return places


def _units(
    opened: OpenedTable, layout: Layout, numbers: Iterator[int], source: Source
) -> Iterator[TranslationUnit]:
    if all(len(row.cells) < 2 for row in opened.sample):
        raise FichierError(f"{source.path.name} has one column, and so no translation beside it.")
    places = _places(layout)
    id_place = layout.id_place
    width = len(layout.columns)
    original = next(iter(places)) if len(places) == 2 else None
    for row in chain(opened.sample[layout.start :], opened.rest):
        cells = list(map(clean, row.cells))
        if not any(cells) or cells == layout.headings:
            continue
        number = next(numbers)
        why = overflow(cells, opened.table, layout.headings)
        if why:
            source.skipped.append(Skipped(row.where, why))
            continue
        cells += [""] * (width - len(cells))
        name = "" if id_place is None else cells[id_place]
        texts = {tag: cells[place] for tag, place in places.items()}
        yield TranslationUnit(name or str(number), row.where, texts, original)
