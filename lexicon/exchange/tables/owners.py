"""Which language a column belongs to, where its heading does not say."""

from collections.abc import Sequence

from lexicon.changes.references import RELATIONS
from lexicon.exchange.source import TERM_ROLES, VERDICTS, Column
from lexicon.exchange.tables import evidence
from lexicon.exchange.tables.evidence import Cells
from lexicon.exchange.tables.headings import CONCEPT, FIRST_SIDE, SECOND_SIDE, UNKNOWN
from lexicon.languages import language

#: Given once for the whole row, unless the table repeats them after each language.
_ROW_WIDE = VERDICTS | {"source", "note", "pos"}
_NO_LANGUAGE = {"id", "concept", "subject", "language", "term", "json"}


def with_owners(
    columns: Sequence[Column], headings: Sequence[str], samples: Sequence[Cells]
) -> list[Column]:
    """The columns, with each detail given the language of the terms that it is about.

    A detail belongs to the language before it, unless its cells or its kind say otherwise.
    """
    terms = [place for place, column in enumerate(columns) if column.role == "term"]
    named = [place for place in terms if columns[place].lang]
    if not named:
        return [_plain(column) for column in columns]
    # With languages by column, a column of terms that names none cannot be placed.
    columns = [
        UNKNOWN if column in (Column("term"), Column("language")) else column for column in columns
    ]
    owners = _Owners(columns, headings, samples, named)
    return [owners.owned(place) for place in range(len(columns))]


def _plain(column: Column) -> Column:
    """A column without a stand-in for its language, such as `CONCEPT`."""
    return column if column.lang.isalpha() else Column(column.role)


class _Owners:
    """Finds each column's owner among `terms`, the places of the terms that name a language."""

    def __init__(
        self,
        columns: Sequence[Column],
        headings: Sequence[str],
        samples: Sequence[Cells],
        terms: list[int],
    ) -> None:
        self._columns = columns
        self._headings = headings
        self._samples = samples
        self._terms = terms
        self._first_id = columns.index(Column("id")) if Column("id") in columns else None

    def owned(self, place: int) -> Column:
        """A column with its owner's language and region. Only the first id stays one."""
        column = self._columns[place]
        if column.role == "id" and place != self._first_id:
            return Column("extra", column.lang)
        if column.role in RELATIONS:
            return Column(column.role)
        if column.lang.isalpha() or column.role in _NO_LANGUAGE:
            return _plain(column)
        owner = self._owner(place)
        if owner is None:
            return Column(column.role)
        return self._columns[owner]._replace(role=column.role)

    def _owner(self, place: int) -> int | None:
        """The place of the column of terms that it is about, or None for the whole row."""
        role, side, _ = self._columns[place]
        if side == CONCEPT:
            return self._terms[0] if role in ("definition", "context") else None
        if side == FIRST_SIDE:
            return self._terms[0]
        if side == SECOND_SIDE:
            return self._terms[1] if len(self._terms) > 1 else self._terms[0]
        if role == "term_id":
            return next((term for term in self._terms if term > place), self._terms[-1])
        before = self._term_before(place)
        if self._follows_each(place):
            return before
        if role == "extra":
            return None
        between = self._terms[0] < place < self._terms[-1]
        if role in _ROW_WIDE:
            return before if between and role not in ("source", "note") else None
        if between:
            return before
        shown = self._shown_by_cells(place)
        if shown is not None:
            return shown
        return self._terms[0] if before is None else before

    def _term_before(self, place: int) -> int | None:
        return next((term for term in reversed(self._terms) if term < place), None)

    def _follows_each(self, place: int) -> bool:
        """Whether columns like this one stand after several columns of terms."""
        column, heading = self._columns[place], self._headings[place]
        alike = [
            other
            for other, other_column in enumerate(self._columns)
            if other_column == column
            and (column.role != "extra" or (heading and self._headings[other] == heading))
        ]
        return len(set(map(self._term_before, alike)) - {None}) > 1

    def _shown_by_cells(self, place: int) -> int | None:
        """The place of the terms that a column's cells or its kind point to, if any."""
        role, cells = self._columns[place].role, self._samples[place]
        # The nearest before it first, which wins a tie.
        terms = sorted(self._terms, key=lambda term: (term > place, abs(place - term)))
        if role in ("definition", "context"):
            lang = evidence.language_of_prose(cells, [self._columns[term].lang for term in terms])
            return next((term for term in terms if self._columns[term].lang == lang), None)
        if role == "gender":
            gendered = (term for term in terms if language(self._columns[term].lang).has_gender)
            return next(gendered, None)
        if role not in TERM_ROLES:
            return None
        terms = [term for term in terms if evidence.are_in_script(cells, self._columns[term].lang)]
        if len(terms) < 2:
            return next(iter(terms), None)
        if role == "abbreviation":
            return max(terms, key=lambda term: evidence.abbreviated(cells, self._samples[term]))
        return max(terms, key=lambda term: evidence.fit(cells, self._columns[term].lang))
