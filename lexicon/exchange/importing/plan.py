"""What importing a file would do to a lexicon, and what the user should know about that."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime

from lexicon.changes.references import links_as_references
from lexicon.changes.unite import united
from lexicon.errors import FichierError
from lexicon.exchange.importing import matching, remarks
from lexicon.exchange.importing.correcting import corrected
from lexicon.exchange.importing.linking import Landing, linked_up, with_plain_link_cells
from lexicon.exchange.importing.remarks import Remarks, quoted
from lexicon.exchange.importing.retyping import repaired
from lexicon.exchange.source import TERM_ROLES, Entry, Skipped, Source
from lexicon.fiche import Fiche, new_id
from lexicon.heading import Heading, in_order_of_entry
from lexicon.languages import language_name
from lexicon.links import FicheOf
from lexicon.schema import Json
from lexicon.support.progress import tracked
from lexicon.text import caseless, shortened

#: A message names so many of the fiches that a term matches.
_MOST_NAMED = 3
#: The widths to which a message shortens an id and a term.
_ID_WIDTH = 20
_TERM_WIDTH = 30
_CANNOT_TELL = (
    "This file cannot tell a corrected cell from one that is merely old, so it also overwrites "
    "work done since it was made. A workbook that Fichier exports as .xlsx can tell."
)


def _no_fiche(_: str) -> None:
    return None


@dataclass
class Plan:
    """The fiches that an import would add and update, and what to tell the user about it."""

    added: list[Fiche] = field(default_factory=list)
    updated: list[Fiche] = field(default_factory=list)
    unchanged: int = 0
    skipped: list[Skipped] = field(default_factory=list)
    #: By id, each updated fiche as it was.
    before: dict[str, Fiche] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    #: Gives any fiche, new or stored, for naming the other end of a link.
    fiche_of: FicheOf = field(default=_no_fiche, compare=False)

    def new_links(self) -> int:
        """How many links the added and the updated fiches gain."""
        gained = (
            set(fiche.links).difference(self.before[fiche.id].links) for fiche in self.updated
        )
        return sum(len(fiche.links) for fiche in self.added) + sum(map(len, gained))

    def conflicted(self) -> list[Fiche]:
        """The fiches that gain a conflict."""
        return [
            fiche
            for fiche in self.updated
            if len(fiche.conflicts) > len(self.before[fiche.id].conflicts)
        ]


def plan(
    source: Source,
    entries: Sequence[Entry],
    headings: Iterable[Heading],
    get: Callable[[str], Fiche],
) -> Plan:
    """Work out what importing some entries would change. Nothing is stored.

    `headings` must include the retired fiches, which an import does not bring back.
    """
    stored = in_order_of_entry(headings)
    planner = _Planner(source, stored, get)
    if source.replacing:
        entries = with_plain_link_cells(entries, stored)
    entries = [_with_references(entry) for entry in entries]
    if source.match_on:
        planner.match_on(entries, source.match_on)
    else:
        planner.match_ids(entries)
    return planner.finished()


class _Planner:
    """Builds a plan: one of the `match_` methods takes the entries, and `finished` gives it."""

    def __init__(
        self, source: Source, headings: Sequence[Heading], get: Callable[[str], Fiche]
    ) -> None:
        self._source = source
        self._headings = headings
        self._get = get
        self._plan = Plan(skipped=list(source.skipped))
        self._stored = {heading.id for heading in headings}
        self._taken = set(self._stored)
        self._reviewer = _reviewer(source)
        self._remarks = Remarks()
        #: Whether a row has replaced something with no fingerprint to tell that it was corrected.
        self._unsure = False
        self._landings: list[Landing] = []
        self._unchanged: set[str] = set()

    def match_ids(self, entries: Sequence[Entry]) -> None:
        """Update the fiche that each entry matches by its id and terms, and add the rest."""
        headings = self._headings
        if self._source.replacing:
            entries = self._without_copies(entries)
        matches = matching.by_id_and_terms(entries, headings, self._get) if headings else {}
        alone = matching.by_id_alone(entries, headings, matches) if self._source.replacing else {}
        claimed = set(matches.values())
        for place, entry in enumerate(tracked(entries, "Comparing", every=2000)):
            if place in matches:
                self._update(entry, self._get(matches[place]))
            elif place in alone:
                stored = self._get(alone[place])
                self._warn_if_unrelated(entry, stored)
                self._update(entry, stored)
            else:
                is_free = entry.fiche.id in self._stored and entry.fiche.id not in claimed
                if is_free and self._source.columns and not self._source.replacing:
                    self._remarks.add(remarks.SAME_ID, entry.fiche.name())
                self._add(entry)

    def match_on(self, entries: Sequence[Entry], lang: str) -> None:
        """Update the fiche that shares a term in `lang` with each entry, and add the rest.

        An entry that matches several fiches is skipped.
        """
        if not any(entry.fiche.terms(lang) for entry in entries):
            name = self._source.path.name
            raise FichierError(f"{name} has no terms in {language_name(lang)} to match on.")
        rows: dict[str, list[Entry]] = {}
        found = matching.by_language(entries, self._headings, lang)
        for entry, ids in zip(tracked(entries, "Comparing", every=2000), found, strict=True):
            term = quoted(entry.fiche.title(lang))
            if not entry.fiche.terms(lang):
                self._skip(entry, f"it has no term in {language_name(lang)} to match on")
            elif len(ids) > 1:
                named = ", ".join(ids[:_MOST_NAMED]) + (", …" if len(ids) > _MOST_NAMED else "")
                self._skip(entry, f"{term} matches {len(ids):,} fiches (ids {named})")
            elif ids:
                if ids[0] in rows:
                    self._remarks.add(remarks.SAME_FICHE, term)
                rows.setdefault(ids[0], []).append(entry)
            else:
                self._remarks.add(remarks.NO_MATCH, term)
                self._add(entry)
        for fiche_id, matched in rows.items():
            stored = self._get(fiche_id)
            self._update(_as_one(matched, stored, lang), stored)

    def finished(self) -> Plan:
        """The plan, with its links made and its remarks written."""
        self._link_up()
        self._plan.unchanged = len(self._unchanged)
        if self._source.replacing:
            for found in remarks.on_corrections(self._plan.before, self._plan.updated):
                self._remarks.add(*found)
        self._plan.notes = self._remarks.texts()
        if self._unsure:
            self._plan.notes.append(_CANNOT_TELL)
        return self._plan

    def _link_up(self) -> None:
        """Turn the entries' references into links, which may change further fiches.

        Only at the end is it known which fiche each of the file's ids has come to stand for.
        """
        plan = self._plan
        planned = {fiche.id: fiche for fiche in (*plan.added, *plan.updated)}
        stored_ids, get = self._stored, self._get

        def fiche_of(fiche_id: str) -> Fiche | None:
            return planned.get(fiche_id) or (get(fiche_id) if fiche_id in stored_ids else None)

        plan.fiche_of = fiche_of
        changed = linked_up(self._landings, planned, self._headings, get, fiche_of, self._remarks)
        plan.added = [changed.pop(fiche.id, fiche) for fiche in plan.added]
        updated = {fiche.id: fiche for fiche in plan.updated}
        for fiche in changed.values():
            stored = plan.before.pop(fiche.id, None) or self._get(fiche.id)
            if fiche != stored:
                updated[fiche.id] = fiche
                plan.before[fiche.id] = stored
                self._unchanged.discard(fiche.id)
            elif updated.pop(fiche.id, None):
                self._unchanged.add(fiche.id)
        plan.updated = list(updated.values())

    def _without_copies(self, entries: Sequence[Entry]) -> list[Entry]:
        """The entries, but for those that repeat an earlier one's stored id and some of its terms.

        A reviewer may keep a copy of the sheet. A row copied to start a new fiche is no copy.
        """
        first: dict[str, Entry] = {}
        kept = []
        for entry in entries:
            earlier = first.setdefault(entry.fiche.id, entry)
            is_repeat = earlier is not entry and entry.fiche.id in self._stored
            if is_repeat and matching.terms_of(entry.fiche) & matching.terms_of(earlier.fiche):
                self._skip(entry, f"it repeats {earlier.where}, which is taken")
            else:
                kept.append(entry)
        return kept

    def _add(self, entry: Entry) -> None:
        """Plan a new fiche. If its id is missing or taken, it gets another and an `origin`."""
        fiche = entry.fiche
        if not any(fiche.all_terms()):
            shown_id = shortened(fiche.id, _ID_WIDTH)
            self._skip(entry, f"it has no term, and no fiche has the id {shown_id}")
            return
        if not fiche.id or fiche.id in self._taken:
            fiche = replace(fiche, id=new_id(), origin=fiche.id or matching.mark_of(fiche))
        self._taken.add(fiche.id)
        self._plan.added.append(fiche)
        self._landings.append(Landing(entry.fiche, fiche.id))

    def _update(self, entry: Entry, stored: Fiche) -> None:
        """Plan what an entry makes of its fiche, or count it as unchanged or skipped."""
        self._landings.append(Landing(entry.fiche, stored.id))
        after = self._updated(entry, stored)
        may_be_retyped = self._source.columns and not self._source.has_fingerprints
        # Most rows change nothing, and need no closer look.
        if may_be_retyped and (after != stored or entry.fiche.id != stored.id):
            row, repairs = repaired(entry.fiche, stored)
            if repairs:
                after = self._updated(entry._replace(fiche=row), stored)
                for saved, written in repairs:
                    self._remarks.add(remarks.RETYPED, f"{saved} for {written}")
        if after == stored:
            self._unchanged.add(stored.id)
            return
        if stored.retired and self._source.replacing:
            self._skip(entry, f"{stored.name()} has been retired, or united with another fiche")
            return
        try:
            after.validate()
        except FichierError as error:
            self._skip(entry, str(error))
            return
        self._plan.updated.append(after)
        self._plan.before[after.id] = stored
        if self._source.replacing:
            self._unsure = self._unsure or all(cell.exported is None for cell in entry.cells)
            return
        example = remarks.old_beside_new(stored, entry.fiche, after)
        if example:
            is_table = bool(self._source.columns)
            self._remarks.add(remarks.KEPT_OLD_IN_TABLE if is_table else remarks.KEPT_OLD, example)

    def _updated(self, entry: Entry, stored: Fiche) -> Fiche:
        """The stored fiche with an entry added to it or, when replacing, corrected by it."""
        if not self._source.replacing:
            return united(stored, entry.fiche)
        result = corrected(stored, entry.fiche, entry.cells, self._reviewer)
        if result.spared:
            self._remarks.add(remarks.SPARED, stored.name())
        return result.fiche

    def _warn_if_unrelated(self, entry: Entry, stored: Fiche) -> None:
        """Remark on a row that has only its id in common with a fiche, in several languages."""
        shared = [lang for lang in entry.fiche.languages if stored.terms(lang)]
        shared = [lang for lang in shared if entry.fiche.terms(lang)]
        if len(shared) > 1 and all(cell.exported is None for cell in entry.cells):
            old = shortened(stored.title(shared[0]), _TERM_WIDTH)
            new = shortened(entry.fiche.title(shared[0]), _TERM_WIDTH)
            self._remarks.add(remarks.ALL_NEW, f"{old} → {new}")

    def _skip(self, entry: Entry, why: str) -> None:
        self._plan.skipped.append(Skipped(entry.where, why))


def _with_references(entry: Entry) -> Entry:
    """An entry with its links as references, since the file's ids need not be the lexicon's."""
    return entry._replace(fiche=links_as_references(entry.fiche)) if entry.fiche.links else entry


def _reviewer(source: Source) -> Json:
    """The file's side in a conflict: its name, and when it was last changed."""
    stamp = datetime.now(UTC)
    with suppress(OSError, OverflowError, ValueError):
        stamp = datetime.fromtimestamp(source.path.stat().st_mtime, UTC)
    return {"by": source.path.name, "at": stamp.isoformat()}


def _as_one(entries: Sequence[Entry], stored: Fiche, lang: str) -> Entry:
    """One entry of the rows that found one fiche by its terms in `lang`.

    Those terms stay as the fiche spells them.
    """
    spellings = {caseless(text): text for text in stored.texts(lang)}
    fiche = Fiche(entries[0].fiche.id)
    for entry in entries:
        section = entry.fiche.section(lang)
        terms = (
            replace(term, text=spellings.get(caseless(term.text), term.text))
            for term in section.terms
        )
        fiche = united(fiche, entry.fiche.with_section(lang, replace(section, terms=tuple(terms))))
    cells = [
        cell._replace(exported=None)
        for entry in entries
        for cell in entry.cells
        if cell.column.lang != lang or cell.column.role not in TERM_ROLES
    ]
    return Entry(entries[0].where, fiche, cells)
