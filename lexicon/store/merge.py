"""Merging two versions of a record, or of a whole lexicon, whose ancestor may be known."""

import hashlib
from collections.abc import Mapping

from lexicon.schema import Json
from lexicon.store.field_merge import flagged, merge_documents
from lexicon.store.filed import LINKS_KEY
from lexicon.store.languages import with_languages_kept
from lexicon.store.lineage import MOST_EDITS, Age, age, edits_of, joined, related
from lexicon.store.record import (
    FICHES,
    TABLES,
    Record,
    Tables,
    content,
    empty_tables,
    essence,
    record_of,
    same,
)
from lexicon.store.snapshot import Snapshot


def merge_tables(base: Tables, ours: Tables, theirs: Tables) -> Tables:
    """Merge two lexicons from their base, as git asks for it.

    A record that the base has and one side lacks was removed there.
    """
    merged = empty_tables()
    for table in {**ours, **theirs}:
        base_records, our_records, their_records = (
            side.get(table, {}) for side in (base, ours, theirs)
        )
        records = merged.setdefault(table, {})
        clashing = _clashing(base_records, our_records, their_records)
        new_ids = {key: id_aside(key, their_records[key]) for key in clashing}
        if new_ids:
            their_records = {
                key: _following(new_ids, key, record) for key, record in their_records.items()
            }
        for key in {**our_records, **their_records}:
            our_record, their_record = our_records.get(key), their_records.get(key)
            if our_record and their_record and key in new_ids:
                records.setdefault(new_ids[key], moved_aside(key, their_record, new_ids[key]))
                records[key] = our_record
            else:
                record = merge_records(table, key, base_records.get(key), our_record, their_record)
                if record:
                    records[key] = record
    return with_languages_kept([ours, theirs], Snapshot.of(merged)).tables()


def merge_records(
    table: str, key: str, base: Record | None, ours: Record | None, theirs: Record | None
) -> Record | None:
    """One version of a record that comes after both sides."""
    if same(ours, theirs):
        return ours
    document = _merged_content(table, base, ours, theirs)
    if table not in TABLES:
        return None if document is None else record_of(table, document)
    # In a cherry-pick or a stash, the base has edits that never reach our side.
    passed_over = edits_of(base) - edits_of(ours)
    return joined(table, key, document, [side for side in (ours, theirs) if side], passed_over)


def are_strangers(ours: Record, theirs: Record) -> bool:
    """Whether each side gave one id to another concept."""
    if not (ours.heading and theirs.heading) or same(ours, theirs) or related(ours, theirs):
        return False
    their_terms = theirs.heading.terms
    return all(
        set(texts).isdisjoint(their_terms.get(lang, ()))
        for lang, texts in ours.heading.terms.items()
    )


def id_aside(key: str, fiche: Record) -> str:
    """A new id for a fiche, which is the same for whoever meets the same clash."""
    seed = fiche.document().get("created", "").encode() or fiche.raw
    return f"{key}-{hashlib.blake2b(seed, digest_size=3).hexdigest()}"


def moved_aside(key: str, fiche: Record, new_key: str) -> Record:
    """The fiche under its new id, with the old one as its origin."""
    return joined(FICHES, new_key, fiche.document() | {"id": new_key, "origin": key}, [fiche])


def count_conflicts(tables: Tables) -> int:
    """How many records are flagged with a conflict."""
    records = (record for table in TABLES for record in tables[table].values())
    return sum(
        1
        for record in records
        if b'"conflicts"' in record.raw and record.document().get("conflicts")
    )


def _clashing(
    base: Mapping[str, Record], ours: Mapping[str, Record], theirs: Mapping[str, Record]
) -> list[str]:
    """The ids that each side has given to a fiche of its own."""
    clashing = []
    for key, their_record in theirs.items():
        our_record = ours.get(key)
        if our_record and _each_made_its_own(base.get(key), our_record, their_record):
            clashing.append(key)
    return clashing


def _following(new_ids: Mapping[str, str], key: str, record: Record) -> Record:
    """A record whose links follow the fiches that are moved aside to their `new_ids`.

    They would otherwise lead to the other side's fiches.
    """
    links = record.heading.links if LINKS_KEY in record.raw and record.heading else ()
    if not any(link.to in new_ids for link in links):
        return record
    moved = [link._replace(to=new_ids.get(link.to, link.to))._asdict() for link in links]
    return joined(FICHES, key, record.document() | {"links": moved}, [record])


def _each_made_its_own(base: Record | None, ours: Record, theirs: Record) -> bool:
    if not are_strangers(ours, theirs):
        return False
    if content(base) is None:
        return not (_leads_to(base, ours, theirs) or _leads_to(base, theirs, ours))
    # One side removed the fiche and used its id again, while the other edited it.
    edited = content(base) not in (content(ours), content(theirs))
    return edited and age(ours, theirs) is Age.APART


def _merged_content(
    table: str, base: Record | None, ours: Record | None, theirs: Record | None
) -> Json | None:
    """What the merged record says, or None if it is removed."""
    for first, second in ((ours, theirs), (theirs, ours)):
        if first and second and _leads_to(base, first, second):
            return content(second)
    base_content, our_content, their_content = content(base), content(ours), content(theirs)
    if our_content == their_content:
        return our_content
    for stayed, changed in ((ours, their_content), (theirs, our_content)):
        if content(stayed) == base_content:
            return _despite_removal(table, ours, theirs) if base is None else changed
    if our_content is None or their_content is None:
        untouched = essence(base) in (essence(ours), essence(theirs))
        return None if untouched else _despite_removal(table, ours, theirs, sure=True)
    if base_content is None and ours and theirs and not related(ours, theirs):
        base_content = {}
    return merge_documents(base_content, our_content, their_content)


def _leads_to(base: Record | None, first: Record, second: Record) -> bool:
    """Whether `second` has all of `first`'s work, having got it by some other way."""
    if not edits_of(first) or age(second, first) is not Age.NEWER:
        return False
    # A full list has forgotten edits, so it proves nothing, and the base decides.
    if len(edits_of(second)) >= MOST_EDITS:
        return False
    # A side that is older than the base has gone back on purpose, as with `git revert`.
    return base is None or age(first, base) is Age.NEWER


def _despite_removal(
    table: str, ours: Record | None, theirs: Record | None, *, sure: bool = False
) -> Json | None:
    """The content of the side that is there. If the other removed that fiche, it is flagged.

    With `sure`, the removal is known. Otherwise the other side must be a mark of the same fiche.
    """
    our_content, their_content = content(ours), content(theirs)
    kept = our_content or their_content
    was_removed = sure or bool(ours and theirs and related(ours, theirs))
    if kept is None or table != FICHES or kept.get("retired") or not was_removed:
        return kept
    # The side that removed the fiche is shown as having retired it.
    conflict = {
        "path": ["retired"],
        "ours": None if our_content else True,
        "theirs": None if their_content else True,
    }
    return flagged(kept, conflict, our_content or {}, their_content or {})
