"""The links of an import, made once each of its entries has found its fiche."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from lexicon.changes.references import (
    RELATIONS,
    Referents,
    Resolution,
    has_references,
    resolve,
    text_and_target,
)
from lexicon.exchange.importing import remarks
from lexicon.exchange.importing.remarks import Remarks, quoted
from lexicon.exchange.source import Entry
from lexicon.fiche import Fiche
from lexicon.heading import Heading, heading_of
from lexicon.links import CycleError, FicheOf, Relinker, own_ties
from lexicon.picklists import relation_of
from lexicon.support.progress import tracked
from lexicon.text import join_values, split_values


class Landing(NamedTuple):
    """An entry as the file has it, and the id of the fiche that it is in the lexicon."""

    entry: Fiche
    fiche_id: str


def linked_up(
    landings: Sequence[Landing],
    planned: Mapping[str, Fiche],
    headings: Sequence[Heading],
    get: Callable[[str], Fiche],
    fiche_of: FicheOf,
    told: Remarks,
) -> dict[str, Fiche]:
    """By id, the fiches that may differ once the entries' references are links.

    `get` gives a fiche as it is stored, and `fiche_of` as it is planned.
    """
    referring = dict.fromkeys(fiche_id for entry, fiche_id in landings if has_references(entry))
    if not referring:
        return {}
    stored = {heading.id: heading for heading in headings}

    def is_live(fiche_id: str) -> bool:
        return not (planned.get(fiche_id) or stored[fiche_id]).retired

    def in_the_file() -> Iterator[Heading]:
        for entry, fiche_id in landings:
            if is_live(fiche_id):
                yield heading_of(entry.to_json() | {"id": fiche_id})

    ids = {name: key for name, key in _ids(landings, stored).items() if is_live(key)}
    referents = Referents(ids, in_the_file, partial(_live, headings))
    relinker = Relinker(fiche_of)
    linking = tracked(list(referring), "Linking", every=2000)
    outcomes = [resolve(relinker, fiche_id, referents) for fiche_id in linking]
    for fiche_id in referring:
        if fiche_id in stored and stored[fiche_id].links:
            _keep_despite_slip(relinker, get(fiche_id))
    _tell(outcomes, told)
    return relinker.changed


def with_plain_link_cells(entries: Sequence[Entry], headings: Sequence[Heading]) -> list[Entry]:
    """Rows that are to replace, with each `bridge (12)` of their link cells as 12 alone.

    If the reviewer has written another fiche's term before the id, that term counts instead.
    """
    stored = {heading.id: heading for heading in headings}
    by_term = Referents({}, partial(_live, headings))

    def meant(value: str) -> str:
        text, target = text_and_target(value)
        if target not in stored:
            return value
        is_its_term = any(text in terms for terms in stored[target].terms.values())
        return text if not is_its_term and by_term.having(text, target) else target

    def plain(entry: Entry) -> Entry:
        links = [cell.text for cell in entry.cells if cell.column.role in RELATIONS and cell.text]
        if not links:
            return entry
        new = {text: join_values(map(meant, split_values(text))) for text in links}
        cells = [
            cell._replace(text=new.get(cell.text, "")) if cell.column.role in RELATIONS else cell
            for cell in entry.cells
        ]
        extra = tuple(
            item._replace(value=new.get(item.value, item.value)) if relation_of(item.name) else item
            for item in entry.fiche.extra
        )
        return Entry(entry.where, replace(entry.fiche, extra=extra), cells)

    return list(map(plain, entries))


def _live(headings: Sequence[Heading]) -> Iterator[Heading]:
    return (heading for heading in headings if not heading.retired)


def _tell(outcomes: Sequence[Resolution], told: Remarks) -> None:
    """Remark on each reference that did not become a link."""
    for value in (value for outcome in outcomes for value in outcome.unknown):
        told.add(remarks.NO_REFERENT, quoted(value))
    for value in (value for outcome in outcomes for value in outcome.ambiguous):
        told.add(remarks.AMBIGUOUS, quoted(value))
    for path in (path for outcome in outcomes for path in outcome.refused):
        told.add(remarks.CYCLE, path)


def _keep_despite_slip(relinker: Relinker, stored: Fiche) -> None:
    """Put stored links back where their cell has a name that is not understood."""
    after = relinker.get(stored.id) or stored
    doubtful = {relation_of(item.name) for item in after.extra if item not in stored.extra}
    for tie in own_ties(stored.links):
        if tie.relation in doubtful and not stored.retired:
            with suppress(CycleError):
                relinker.add(stored.id, tie)


def _ids(landings: Sequence[Landing], stored: Mapping[str, Heading]) -> dict[str, str]:
    """The fiche that each id stands for in a reference.

    These are the file's ids. The lexicon's count too, unless the file uses one for something else.
    """
    file_ids = {entry.id: fiche_id for entry, fiche_id in reversed(landings) if entry.id}
    if any(name != fiche_id and name in stored for name, fiche_id in file_ids.items()):
        return file_ids
    return {fiche_id: fiche_id for fiche_id in stored} | file_ids
