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
    """A detail belongs to the language before it, unless its cells or its kind say otherwise."""
    terms = [place for place, column in enumerate(columns) if column.role == "term"]
    named = [place for place in terms if columns[place].lang]
    if not named:
        return [_plain(column) for column in columns]
    # With languages by column, a column of terms that names none cannot be placed.
    columns = [UNKNOWN if c in (Column("term"), Column("language")) else c for c in columns]
    owners = _Owners(columns, headings, samples, named)
    return [owners.owned(place) for place in range(len(columns))]


def _plain(column: Column) -> Column:
    return column if column.lang.isalpha() else Column(column.role)


class _Owners:
    def __init__(
        self,
        columns: Sequence[Column],
        headings: Sequence[str],
        samples: Sequence[Cells],
        terms: list[int],
    ) -> None:
        self._columns, self._headings, self._samples = columns, headings, samples
        self._terms = terms
        self._first_id = next((n for n, c in enumerate(columns) if c == Column("id")), None)

    def owned(self, place: int) -> Column:
        column = self._columns[place]
        if column.role == "id" and place != self._first_id:
            return Column("extra", column.lang)
        if column.role in RELATIONS:
            return Column(column.role)
        if column.lang.isalpha() or column.role in _NO_LANGUAGE:
            return _plain(column)
        if (owner := self._owner(place)) is None:
            return Column(column.role)
        return self._columns[owner]._replace(role=column.role)

    def _owner(self, place: int) -> int | None:
        """The place of the column of terms that it is about, or None for the whole row."""
        role, side, _ = self._columns[place]
        if side == CONCEPT:
            return self._terms[0] if role in ("definition", "context") else None
        if side in (FIRST_SIDE, SECOND_SIDE):
            return self._terms[0] if side == FIRST_SIDE else self._terms[:2][-1]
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
        if (shown := self._shown_by_cells(place)) is not None:
            return shown
        return self._terms[0] if before is None else before

    def _term_before(self, place: int) -> int | None:
        return next((term for term in reversed(self._terms) if term < place), None)

    def _follows_each(self, place: int) -> bool:
        """Whether its like stands after another column of terms too."""
        column, heading = self._columns[place], self._headings[place]
        alike = [
            other
            for other, its_column in enumerate(self._columns)
            if its_column == column
            and (column.role != "extra" or (heading and self._headings[other] == heading))
        ]
        return len(set(map(self._term_before, alike)) - {None}) > 1

    def _shown_by_cells(self, place: int) -> int | None:
        role, cells = self._columns[place].role, self._samples[place]
        # The nearest before it first, which wins a tie.
        terms = sorted(self._terms, key=lambda term: (term > place, abs(place - term)))
        if role in ("definition", "context"):
            lang = evidence.language_of_prose(cells, [self._columns[term].lang for term in terms])
            return next((term for term in terms if self._columns[term].lang == lang), None)
        if role == "gender":
            return next((t for t in terms if language(self._columns[t].lang).has_gender), None)
        if role not in TERM_ROLES:
            return None
        terms = [term for term in terms if evidence.are_in_script(cells, self._columns[term].lang)]
        if len(terms) < 2:
            return next(iter(terms), None)
        if role == "abbreviation":
            return max(terms, key=lambda term: evidence.abbreviated(cells, self._samples[term]))
        return max(terms, key=lambda term: evidence.fit(cells, self._columns[term].lang))
