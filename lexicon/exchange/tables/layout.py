"""How a table is to be read, worked out from its first rows."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from lexicon.exchange import doubts
from lexicon.exchange.source import TERM_ROLES, VERDICTS, Column, Source
from lexicon.exchange.tables import evidence
from lexicon.exchange.tables.columns import (
    ColumnReader,
    given_columns,
    headless_columns,
    names_languages,
)
from lexicon.exchange.tables.evidence import Cells
from lexicon.exchange.tables.header import Header, find_fields, find_header, first_row_as_header
from lexicon.exchange.tables.headings import OWN_HEADINGS, UNKNOWN, read_heading
from lexicon.exchange.tables.owners import with_owners
from lexicon.exchange.tables.table import Row, Table
from lexicon.picklists import squeezed, status_of
from lexicon.text import clean, shortened

#: The cells of so many rows are evidence.
SAMPLE_ROWS = 2000
#: Only so many characters of a cell are evidence.
_SAMPLED = 300
#: These are said of a concept as well as of a term. Other refusals are of a translation.
_OUT_OF_USE = {"deprecated", "obsolete", "superseded", "outdated"}
#: DeepL's glossaries: two terms, then their two languages.
_PAIRS = [Column("term"), Column("term"), Column("language"), Column("language")]


@dataclass
class Layout:
    """How one table is read: its columns, where its terms begin, and each doubt's answer."""

    #: The number of the first row of terms.
    start: int
    headings: list[str]
    columns: list[Column]
    #: Whether it is Fichier's own export.
    is_ours: bool = False
    #: Whether rows with one id make one fiche.
    joins_rows: bool = False
    #: How many columns make one fiche, if several tables stand side by side. Otherwise 0.
    period: int = 0
    #: Whether the headings begin again, however that is read.
    repeats_headings: bool = False
    #: Whether a row that `is_title` is left out.
    drops_titles: bool = False
    #: The column of a status that could be about the translation or about the whole row.
    status_place: int | None = None
    #: Whether that status was taken to be about the translation.
    status_of_translation: bool = False

    @property
    def by_row(self) -> bool:
        """Whether each row names its own languages."""
        return Column("language") in self.columns

    @property
    def id_place(self) -> int | None:
        """The column that identifies a fiche: the concept's, or else that of plain ids."""
        roles = [column.role for column in self.columns]
        return next((roles.index(role) for role in ("concept", "id") if role in roles), None)

    def is_title(self, cells: Sequence[str]) -> bool:
        """Whether a row may be no more than the A or the METALS over the rows that follow."""
        if self.is_ours or len(self.columns) < 2 or sum(map(bool, cells)) != 1:
            return False
        text = "".join(cells)
        return text.isupper() and any(self.headings) and cells.index(text) != self.id_place

    def term_places(self) -> list[int]:
        """The main columns of terms, without those of synonyms or abbreviations."""
        return [place for place, column in enumerate(self.columns) if column.role == "term"]


def headed_layout(table: Table, rows: Sequence[Row], source: Source) -> Layout | None:
    """The layout of a table that says what its columns are, or None for any other.

    The user's languages fill in what its headings leave open.
    """
    if _is_pairs(rows):
        return _finished(Layout(0, [""] * len(_PAIRS), list(_PAIRS)), rows, source)
    if not source.answer(doubts.FIRST_ROW, True):
        return None
    header = find_header(rows)
    if header:
        return _under(header, table, rows, source)
    languages = [column.lang for column in given_columns(source)]
    header = find_fields(rows, languages)
    if not header:
        return None
    layout = _under(header, table, rows, source)
    if layout and not table.headed and len(header.headings) <= len(languages):
        source.doubt(doubts.FIRST_ROW, True, " · ".join(header.headings))
    return layout


def given_layout(table: Table, rows: Sequence[Row], source: Source) -> Layout | None:
    """The layout of a table with no heading that is understood: the user's languages, in order."""
    if not source.languages:
        return None
    header = first_row_as_header(rows)
    is_header = source.answer(doubts.FIRST_ROW, table.headed)
    if not table.headed and (is_header or len(header.headings) > 1):
        source.doubt(doubts.FIRST_ROW, is_header, " · ".join(filter(None, header.headings)))
    start = header.end if is_header else 0
    samples = _samples(rows[start:], 0)
    columns = headless_columns(samples, source)
    headings = header.headings if is_header else []
    width = max(len(headings), len(columns))
    columns += [UNKNOWN] * (width - len(columns))
    headings = headings + [""] * (width - len(headings))
    samples += [[]] * (width - len(samples))
    layout = Layout(start, headings, with_owners(columns, headings, samples))
    return _finished(layout, rows, source)


def _under(header: Header, table: Table, rows: Sequence[Row], source: Source) -> Layout | None:
    """The layout under a header, or None if that leaves the terms' languages unknown."""
    headings = header.headings
    is_ours = headings[: len(OWN_HEADINGS)] == OWN_HEADINGS or table.fingerprints is not None
    samples = _samples(rows[header.end :], len(headings))
    reader = ColumnReader(headings, samples, source)
    if is_ours:
        reader.trust_headings()
    else:
        reader.weigh_cells()
    reader.take_languages(table.name)
    # A correction may be of nothing but subjects or definitions.
    corrects = source.replacing and Column("id") in reader.columns
    needs_languages = not corrects or Column("term") in reader.columns
    if needs_languages and not names_languages(reader.columns):
        return None
    titles = [cell for row in rows[: header.place] for cell in row.cells if cell.strip()]
    if titles:
        source.note(f"Passed over what stands above the header: {shortened(titles[0])}")
    for heading in headings:
        remark = read_heading(heading).remark
        if remark:
            source.note(remark)
    columns = with_owners(reader.columns, headings, samples)
    reader.remark_on_owners(columns)
    return _finished(Layout(header.end, headings, columns, is_ours), rows, source)


def _finished(layout: Layout, rows: Sequence[Row], source: Source) -> Layout:
    """The same layout, with the user's corrections and the answers that its rows suggest."""
    width = len(layout.columns)
    body = [[clean(cell[:_SAMPLED]) for cell in row.cells] for row in rows[layout.start :]]
    body = [(cells + [""] * width)[:width] for cells in body if any(cells)]
    _place_verdicts(layout, body, source)
    # The user's corrections are of the first table, and hold for any other with its headings.
    if not source.columns or layout.headings == [heading for heading, _ in source.columns]:
        layout.columns = [
            source.corrections.get(place, column) for place, column in enumerate(layout.columns)
        ]
    if layout.status_place in source.corrections:
        layout.status_place = None
    layout.joins_rows = source.answer(doubts.REPEATED_IDS, _continues_rows(layout, body))
    lone = [cells for cells in body if sum(map(bool, cells)) == 1]
    are_titles = 1 < len(lone) <= len(body) / 2 and all(map(layout.is_title, lone))
    layout.drops_titles = source.answer(doubts.TITLES, are_titles)
    period = _period(layout)
    if period:
        layout.repeats_headings = True
        layout.period = period if source.answer(doubts.REPEATED_COLUMNS, True) else 0
    return layout


def _samples(rows: Sequence[Row], least_width: int) -> list[Cells]:
    """The filled cells of each column, cleaned and cut short."""
    samples: list[list[str]] = [[] for _ in range(least_width)]
    for row in rows:
        samples += [[] for _ in range(len(row.cells) - len(samples))]
        for sample, cell in zip(samples, row.cells, strict=False):
            text = clean(cell[:_SAMPLED])
            if text:
                sample.append(text)
    return list(samples)


def _is_pairs(rows: Sequence[Row]) -> bool:
    """Whether each row is two terms and then their two languages, as `_PAIRS` has it."""
    filled = [[cell.strip() for cell in row.cells] for row in rows if any(row.cells)]
    if any(len(cells) < len(_PAIRS) or any(cells[len(_PAIRS) :]) for cells in filled):
        return False
    is_header = all(read_heading(cell).column != UNKNOWN for cell in filled[0][:2])
    tags = [tag for cells in filled for tag in cells[2:4]]
    return evidence.are_tags(tags) and not (is_header and len(filled) == 1)


def _continues_rows(layout: Layout, body: list[list[str]]) -> bool:
    """Whether a repeated id means the same concept. A plain id may just be reused."""
    place = layout.id_place
    terms = layout.term_places()
    if place is None or not terms or layout.is_ours:
        return False
    if layout.columns[place].role == "concept" or (layout.by_row and len(terms) == 1):
        return True
    seen = set()
    repeats = []
    for cells in body:
        if cells[place] in seen:
            repeats.append(cells)
        elif cells[place]:
            seen.add(cells[place])
    return bool(repeats) and not any(cells[terms[0]] for cells in repeats)


def _period(layout: Layout) -> int:
    """After how many columns the same headings begin again, with several languages in between."""
    headed = [place for place, heading in enumerate(layout.headings) if heading]
    if layout.by_row or not headed:
        return 0
    first, last = headed[0], headed[-1]
    headings = layout.headings[: last + 1]
    if headings[first] not in headings[first + 1 :]:
        return 0
    period = headings.index(headings[first], first + 1) - first
    block = layout.columns[: first + period]
    is_table = len({column for column in block if column.role in TERM_ROLES}) > 1
    return period if is_table and headings[first + period :] == headings[first:-period] else 0


def _place_verdicts(layout: Layout, body: list[list[str]], source: Source) -> None:
    """Give a lone status column to the translation, if the table shows that, or else the row."""
    columns = layout.columns
    terms = layout.term_places()
    if layout.by_row or len({columns[place].lang for place in terms}) < 2:
        return
    for place, column in enumerate(columns):
        if column.role in VERDICTS and not column.lang:
            translation = _matching_synonyms(place, terms, body)
            shown = translation is not None or _judges_translations(column, place, terms, body)
            layout.status_place = place
            layout.status_of_translation = source.answer(doubts.ROW_STATUS, shown)
            if layout.status_of_translation:
                owner = terms[-1] if translation is None else translation
                columns[place] = columns[owner]._replace(role=column.role)


def _matching_synonyms(place: int, terms: list[int], body: list[list[str]]) -> int | None:
    """The column whose cells have as many synonyms as the status cells have statuses."""
    matches = Counter(
        term
        for cells in body
        for term in reversed(terms)
        if 0 < cells[place].count("|") == cells[term].count("|")
    )
    return max(matches, key=matches.__getitem__, default=None)


def _judges_translations(
    column: Column, place: int, terms: list[int], body: list[list[str]]
) -> bool:
    """Whether a status column seems to judge translations rather than concepts.

    It does if one term is refused in one row and not in another. After two columns of terms it also
    does if it is a flag, or refuses in words that are not said of a concept.
    """
    verdicts: dict[str, set[str]] = {}
    for cells in body:
        verdicts.setdefault(cells[terms[0]], set()).add(status_of(cells[place]))
    if any("deprecated" in found and len(found) > 1 for found in verdicts.values()):
        return True
    refusals = {squeezed(cells[place]) for cells in body if status_of(cells[place]) == "deprecated"}
    is_flag = column.role != "status"
    return len(terms) == 2 and place > terms[-1] and (is_flag or bool(refusals - _OUT_OF_USE))
