"""What a corrected row makes of its fiche.

A cell counts if it differs from what Fichier would write there now. An exported workbook also
tells what it held then. So a cell that is merely old changes nothing, and one that both sides have
changed becomes a conflict, as in a merge: the lexicon's value stands until someone chooses.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from enum import Enum, auto
from typing import Any, NamedTuple

from lexicon.changes.references import RELATIONS, bare_targets
from lexicon.exchange.importing.overlay import overlaid
from lexicon.exchange.source import Cell
from lexicon.exchange.tables.fingerprints import field_of, fingerprint
from lexicon.exchange.tables.writer import cell_in
from lexicon.fiche import Fiche
from lexicon.schema import Json


class _Fate(Enum):
    """What becomes of a field's cells."""

    #: They say nothing new.
    SAME = auto()
    #: They replace what is stored.
    TAKEN = auto()
    #: Only the lexicon has changed since the export, so they are passed over.
    OLD = auto()
    #: Both sides have changed.
    DISPUTED = auto()


class Corrected(NamedTuple):
    """A fiche after a correction.

    `spared` is whether an old cell was passed over for what the lexicon has had since.
    """

    fiche: Fiche
    spared: bool


def corrected(stored: Fiche, row: Fiche, cells: Sequence[Cell], reviewer: Json) -> Corrected:
    """The stored fiche with a row's changed cells taken, and its disputed ones as conflicts.

    `reviewer` says `by` whom and `at` what time, for a conflict.
    """
    fields = defaultdict(list)
    for cell in cells:
        fields[field_of(cell.heading, cell.column)].append(cell)
    fates: dict[_Fate, list[Cell]] = defaultdict(list)
    for field_cells in fields.values():
        fates[_fate(field_cells, stored, row)] += field_cells
    taken = fates[_Fate.TAKEN]
    ours = _without_links(stored, taken)
    # Where both sides have changed the links, all of them stand.
    taken += (cell for cell in fates[_Fate.DISPUTED] if cell.column.role in RELATIONS)
    disputed = [cell for cell in fates[_Fate.DISPUTED] if cell.column.role not in RELATIONS]
    if taken:
        ours = overlaid(ours, row, cells, taken)
    if disputed:
        theirs = overlaid(ours, row, cells, disputed)
        ours = _flagged(ours, _conflicts(ours.to_json(), theirs.to_json(), []), reviewer)
    return Corrected(ours, bool(fates[_Fate.OLD]))


def _without_links(fiche: Fiche, cells: Sequence[Cell]) -> Fiche:
    """The fiche without the kinds of link that the cells hold. Those come back as references."""
    roles = {cell.column.role for cell in cells}
    links = tuple(link for link in fiche.links if link.type not in roles)
    return fiche if links == fiche.links else replace(fiche, links=links)


def _fate(cells: Sequence[Cell], stored: Fiche, row: Fiche) -> _Fate:
    """What becomes of one field's cells. There are several if the reviewer added a column."""
    main = max(cells, key=lambda cell: bool(cell.exported))
    added = any(cell.text for cell in cells if cell is not main)
    now = cell_in(stored, main.heading, main.column)
    if main.column.role in RELATIONS:
        main = main._replace(text=bare_targets(main.text))
        now = bare_targets(now or "")
    is_current = main.text == now and not added
    if main.exported is None:
        # The same cell may now be cut into synonyms.
        lang = main.column.lang
        is_recut = main.column.role == "term" and row.texts(lang) != stored.texts(lang)
        return _Fate.SAME if is_current and not is_recut else _Fate.TAKEN
    if main.column.role == "extra" and not main.text and main.heading in dict(row.extra):
        # This fiche's properties went out as JSON, in another column.
        return _Fate.SAME
    exported = main.exported or fingerprint("")
    changed_there = added or fingerprint(main.text) != exported
    changed_here = now is not None and fingerprint(now) != exported
    if is_current or not (changed_here or changed_there):
        return _Fate.SAME
    if changed_here:
        return _Fate.DISPUTED if changed_there else _Fate.OLD
    return _Fate.TAKEN


def _flagged(fiche: Fiche, conflicts: Iterator[Json], reviewer: Json) -> Fiche:
    """The fiche with those of the conflicts that it lacks, each naming its two sides."""
    sides = {"ours": {"by": fiche.changed_by, "at": fiche.changed}, "theirs": reviewer}
    new = [
        conflict | {"sides": sides}
        for conflict in conflicts
        if not any(conflict.items() <= known.items() for known in fiche.conflicts)
    ]
    return replace(fiche, conflicts=(*fiche.conflicts, *new))


def _conflicts(ours: Any, theirs: Any, path: list[str]) -> Iterator[Json]:
    """A conflict for each field that differs, with the path by which a merge would name it."""
    if ours == theirs:
        return
    is_section = len(path) == 2 and path[0] == "languages"
    if is_section or (isinstance(ours, dict) and isinstance(theirs, dict)):
        ours, theirs = ours or {"terms": []}, theirs or {"terms": []}
        for name in ours | theirs:
            yield from _conflicts(ours.get(name), theirs.get(name), [*path, name])
    elif path[-1] == "terms" and _differ_in_one_word(ours, theirs):
        for our_term, their_term in zip(ours, theirs, strict=True):
            yield from _conflicts(our_term, their_term, [*path, our_term["text"]])
    else:
        yield {"path": path, "ours": ours, "theirs": theirs}


def _differ_in_one_word(ours: list[Json], theirs: list[Json]) -> bool:
    """Whether two lists of terms have the same texts in the same places, but for one at most."""
    if len(ours) != len(theirs):
        return False
    pairs = zip(ours, theirs, strict=True)
    return sum(our_term["text"] != their_term["text"] for our_term, their_term in pairs) <= 1
