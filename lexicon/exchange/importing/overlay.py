"""Laying some of a row's cells over a stored fiche. All that they do not speak of stays."""

from collections.abc import Sequence
from dataclasses import replace

from lexicon.changes.references import reference_name
from lexicon.changes.respelling import align_terms, is_correction
from lexicon.exchange.fields import EntryBuilder
from lexicon.exchange.source import SHARED_ROLES, TERM_ROLES, Cell
from lexicon.fiche import Fiche, Property, Section, Term, edited_property
from lexicon.schema import TERM_FIELDS
from lexicon.text import split_places

#: Columns that only say which terms are deprecated.
_FORBIDDING = {"deprecated", "forbidden", "flags"}


def overlaid(stored: Fiche, row: Fiche, cells: Sequence[Cell], changed: Sequence[Cell]) -> Fiche:
    """The stored fiche with the `changed` cells taken. `row` is what all the `cells` read as."""
    whole = [cell for cell in changed if not cell.column.lang]
    roles = {cell.column.role for cell in whole}
    result = replace(
        stored,
        subjects=row.subjects if "subject" in roles else stored.subjects,
        source=row.source if "source" in roles else stored.source,
        note=row.note if "note" in roles else stored.note,
        extra=_properties(stored.extra, row.extra, whole),
    )
    for lang in dict.fromkeys(cell.column.lang for cell in cells if cell.column.lang):
        language = _SectionOverlay(_about(lang, cells), _about(lang, changed))
        section = language.section(stored.section(lang), row.section(lang))
        if section != stored.section(lang):
            result = result.with_section(lang, section)
    return result


def former_places(before: Sequence[str], after: Sequence[str]) -> list[int | None]:
    """For each term of a cell, which one it was: the same, a correction, or one in its place."""
    places = align_terms(before, after, is_correction)
    return [
        place if former is None and place < len(before) and place not in places else former
        for place, former in enumerate(places)
    ]


def _about(lang: str, cells: Sequence[Cell]) -> list[Cell]:
    """The cells of that language, and those that the whole row's terms share."""
    shared = SHARED_ROLES | _FORBIDDING
    return [
        cell
        for cell in cells
        if cell.column.lang == lang or (not cell.column.lang and cell.column.role in shared)
    ]


def _fields(cells: Sequence[Cell]) -> set[str]:
    """The roles of some cells. A "preferred" column counts as a status too."""
    roles = {cell.column.role for cell in cells}
    return roles | {"status"} if "preferred" in roles else roles


class _SectionOverlay:
    """Lays the `changed` ones among a language's `cells` over its section."""

    def __init__(self, cells: Sequence[Cell], changed: Sequence[Cell]) -> None:
        self._changed_cells = changed
        self._present = _fields(cells)
        self._changed = _fields(changed)
        self._regions = {cell.column.region for cell in cells if cell.column.role in TERM_ROLES}

    def section(self, stored: Section, row: Section) -> Section:
        """The stored section, with what has changed taken from the row's."""
        if not self._changed:
            return stored
        if "term" in self._present and not self._changed.isdisjoint(TERM_ROLES):
            terms = self._new_terms(stored.terms, row.terms)
        elif self._present.isdisjoint(TERM_ROLES):
            terms = self._same_terms(stored.terms, self._details_alone(stored.terms))
        else:
            terms = self._same_terms(stored.terms, row.terms)
        definition = row.definition if "definition" in self._changed else stored.definition
        extra_cells = [
            cell for cell in self._changed_cells if cell.column.role in ("extra", "json")
        ]
        return Section(terms, definition, _properties(stored.extra, row.extra, extra_cells))

    def _is_shown(self, term: Term) -> bool:
        """Whether the table has a column for a term: pt-BR says nothing of Portugal's."""
        return not term.region or not self._regions.isdisjoint(("", term.region))

    def _new_terms(self, stored: Sequence[Term], row: Sequence[Term]) -> tuple[Term, ...]:
        """The row's terms, each with the details of the stored one that it was."""
        shown = list(filter(self._is_shown, stored))
        places = former_places([term.text for term in shown], [term.text for term in row])
        terms = []
        for former, term in zip(places, row, strict=True):
            known = Term(term.text) if former is None else self._renamed(shown[former], term)
            terms.append(self._with_details(known, term))
        # The others keep their places.
        for place, term in enumerate(stored):
            if not self._is_shown(term):
                terms.insert(place, term)
        return tuple(terms)

    def _renamed(self, known: Term, row: Term) -> Term:
        """A stored term with the row's text.

        Another word is not deprecated in its predecessor's place, unless the sheet shows so.
        """
        is_hidden = known.status == "deprecated" and "status" not in self._present
        if is_hidden and not is_correction(known.text, row.text):
            known = replace(known, status="")
        return replace(known, text=row.text)

    def _same_terms(self, stored: Sequence[Term], row: Sequence[Term]) -> tuple[Term, ...]:
        """All the stored terms, each with the changed details of its like in the row."""
        places = align_terms([term.text for term in row], [term.text for term in stored])
        terms = [
            term if place is None else self._with_details(term, row[place])
            for term, place in zip(stored, places, strict=True)
        ]
        if "term" not in self._present:
            # A column of synonyms alone cannot say which terms are to go.
            terms += (term for place, term in enumerate(row) if place not in places)
        return tuple(terms)

    def _details_alone(self, stored: Sequence[Term]) -> Sequence[Term]:
        """The row's terms, where it has no column of them.

        They are the stored texts, which take a cell's values in their order.
        """
        builder = EntryBuilder()
        terms = [builder.add_term("", term.region, term.text) for term in stored]
        for heading, column, text, _ in self._changed_cells:
            if column.role in TERM_FIELDS or column.role in _FORBIDDING:
                for term, value in zip(terms, split_places(text), strict=False):
                    if column.role == "region":
                        term.fields["region"] = value
                    else:
                        builder.of_term("", term, heading, value, column.role)
        return builder.build().terms("")

    def _with_details(self, known: Term, row: Term) -> Term:
        """A term with those of the row's details whose columns have changed."""
        details = {name: getattr(row, name) for name in TERM_FIELDS if name in self._changed}
        if row.region and "region" not in self._present:
            details["region"] = row.region
        judges = not self._present.isdisjoint(_FORBIDDING) and "status" not in details
        if judges and "deprecated" in (known.status, row.status):
            details["status"] = row.status
        cells = [cell for cell in self._changed_cells if cell.column.role not in TERM_ROLES]
        # A status that Fichier has understood need not be kept in the sheet's words too.
        if known.status and all(getattr(known, name) == value for name, value in details.items()):
            cells = list(filter(_is_property, cells))
        return replace(known, **details, extra=_properties(known.extra, row.extra, cells))


def _is_property(cell: Cell) -> bool:
    return cell.column.role in ("extra", "json", "term_id")


def _properties(
    stored: Sequence[Property], row: Sequence[Property], changed: Sequence[Cell]
) -> tuple[Property, ...]:
    """The stored properties, with the row's in place of those named after a changed column.

    A column of JSON holds them all.
    """
    if any(cell.column.role == "json" for cell in changed):
        return tuple(next((old for old in stored if old == new), new) for new in row)
    names = {reference_name(cell.heading, cell.column.role) for cell in changed}
    waiting = [item for item in row if item.name in names]
    kept = []
    for item in stored:
        if item.name not in names:
            kept.append(item)
            continue
        new = next((new for new in waiting if new.name == item.name), None)
        if new:
            waiting.remove(new)
            kept.append(edited_property(item, *new))
    return (*kept, *waiting)
