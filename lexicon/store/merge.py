"""Three-way merge, record by record and field by field.

Where both sides changed one field differently, ours stands and both values go into the record's
`conflicts`, so that the file stays valid and a person can choose later.
"""

import hashlib
from copy import deepcopy
from typing import Any

from lexicon.respelling import align_terms, spelt_alike
from lexicon.schema import STAMPS, Json
from lexicon.store.record import FICHES, TABLES, Record, Tables, record_of, same

_SETS = {"subjects", "extra", "conflicts"}
#: Settings whose value is a set of members, not one choice.
_SET_SETTINGS = {"languages", "hidden"}
_BOOKKEEPING = {*STAMPS, "retired", "conflicts"}


def merge_tables(base: Tables, ours: Tables, theirs: Tables) -> Tables:
    merged: Tables = {}
    for table in ours | theirs:
        old, mine, other = (side.get(table, {}) for side in (base, ours, theirs))
        merged[table] = {}
        for key in mine | other:
            results = merge_records(table, key, old.get(key), mine.get(key), other.get(key))
            merged[table] |= {k: record for k, record in results.items() if record}
    return merged


def merge_records(
    table: str, key: str, base: Record | None, ours: Record | None, theirs: Record | None
) -> dict[str, Record | None]:
    """The outcome by key. It has two keys where each side gave one id to another concept."""
    if same(base, ours):
        return {key: theirs}
    if same(base, theirs) or same(ours, theirs):
        return {key: ours}
    if ours is None or theirs is None:
        return {key: ours or theirs}
    if table == FICHES and base is None and not _share_a_term(ours, theirs):
        new = f"{key}-{hashlib.blake2b(theirs.raw, digest_size=3).hexdigest()}"
        return {key: ours, new: record_of(table, theirs.document() | {"id": new, "origin": key})}
    merged = merge_documents(base.document() if base else {}, ours.document(), theirs.document())
    return {key: record_of(table, merged)}


def merge_documents(base: Json, ours: Json, theirs: Json) -> Json:
    conflicts: list[Json] = []
    sides = [{k: v for k, v in side.items() if k not in STAMPS} for side in (base, ours, theirs)]
    merged = _merge_fields(sides[0], sides[1], sides[2], [], conflicts)
    for retiring, editing in ((ours, theirs), (theirs, ours)):
        if _retires(base, retiring) and not editing.get("retired") and _edits(base, editing):
            merged.pop("retired", None)
            conflicts.append(_conflict(["retired"], ours.get("retired"), theirs.get("retired")))
    if "languages" in ours and not any(its.get("terms") for its in merged["languages"].values()):
        # Each side removed the terms that the other kept.
        merged["languages"] = ours["languages"]
        conflicts.append(_conflict(["languages"], ours["languages"], theirs["languages"]))
    if created := [side["created"] for side in (ours, theirs) if "created" in side]:
        merged["created"] = min(created)
    later = max(ours, theirs, key=lambda side: side.get("changed", ""))
    merged |= {stamp: later[stamp] for stamp in STAMPS[1:] if stamp in later}
    known = merged.pop("conflicts", [])
    conflicts = known + [conflict for conflict in conflicts if conflict not in known]
    return merged | {"conflicts": conflicts} if conflicts else merged


def resolve(document: Json, side: str) -> Json:
    """Settle the first conflict of a record in favour of `ours` or `theirs`."""
    document = deepcopy(document)
    conflict = document["conflicts"].pop(0)
    *steps, name = conflict["path"]
    place: Any = document
    for step in steps:
        if isinstance(place, list):
            place = next((term for term in place if term["text"] == step), {})
        else:
            place = place.setdefault(step, [] if step == "terms" else {})
    for other in document["conflicts"] if name == "text" else ():
        # A path names a term by its text, which is about to change.
        if other["path"][: len(steps)] == steps:
            other["path"][len(steps) - 1] = conflict[side]
    if conflict[side] is not None and isinstance(place, dict):
        place[name] = conflict[side]
    elif isinstance(place, dict):
        place.pop(name, None)
    elif conflict[side] is None:
        place[:] = [term for term in place if term["text"] != name]
    return document


def count_conflicts(tables: Tables) -> int:
    flagged = (r for table in TABLES for r in tables[table].values() if b'"conflicts"' in r.raw)
    return sum("conflicts" in record.document() for record in flagged)


def _merge_fields(
    base: Json, ours: Json, theirs: Json, path: list[str], conflicts: list[Json]
) -> Json:
    merged = {}
    for name in ours | theirs:
        old, mine, other = base.get(name), ours.get(name), theirs.get(name)
        if mine == old:
            value = other
        elif other in (old, mine):
            value = mine
        elif name in _SETS or (name == "value" and ours.get("id") in _SET_SETTINGS):
            value = _merge_sets(old or [], mine or [], other or [])
        elif name == "terms":
            value = _merge_terms(old or [], mine or [], other or [], [*path, name], conflicts)
        elif isinstance(mine or other, dict):
            value = _merge_fields(old or {}, mine or {}, other or {}, [*path, name], conflicts)
        else:
            value = other if mine is None else mine
            conflicts.append(_conflict([*path, name], mine, other))
        if value is not None:
            merged[name] = value
    return merged


def _merge_sets(base: list[Any], ours: list[Any], theirs: list[Any]) -> list[Any]:
    kept = [item for item in ours if item in theirs or item not in base]
    return kept + [item for item in theirs if item not in ours and item not in base]


def _merge_terms(
    base: list[Json], ours: list[Json], theirs: list[Json], path: list[str], conflicts: list[Json]
) -> list[Json]:
    def keyed(terms: list[Json]) -> dict[object, Json]:
        places = align_terms([term["text"] for term in base], [term["text"] for term in terms])
        replaced = [place for place in range(len(base)) if place not in places]
        found: dict[object, Json] = {}
        for place, term in zip(places, terms, strict=True):
            key: object = replaced.pop(0) if place is None and replaced else place
            key = (term["text"], term.get("region")) if key is None else key
            while key in found:
                key = (key, "again")
            found[key] = term
        return found

    before, mine, other = keyed(base), keyed(ours), keyed(theirs)
    merged = []
    for key in mine | other:
        old, one, two = before.get(key), mine.get(key), other.get(key)
        if one and two:
            text = two["text"] if old and one["text"] == old["text"] else one["text"]
            merged.append(_merge_fields(old or {}, one, two, [*path, text], conflicts))
            # A verdict on a word must not pass in silence to another word put in its place.
            statuses = one.get("status"), two.get("status")
            if old and statuses[0] != statuses[1] and not spelt_alike(one["text"], two["text"]):
                conflict = _conflict([*path, text, "status"], *statuses)
                conflicts += [conflict] * (conflict not in conflicts)
        elif (kept := one or two) and kept != old:
            merged.append(kept)
            if old:
                conflicts.append(_conflict([*path, kept["text"]], one, two))
    return merged


def _conflict(path: list[str], ours: Any, theirs: Any) -> Json:
    return {"path": path, "ours": ours, "theirs": theirs}


def _retires(base: Json, side: Json) -> bool:
    return bool(side.get("retired")) and not base.get("retired")


def _edits(base: Json, side: Json) -> bool:
    return any(base.get(name) != side.get(name) for name in {*base, *side} - _BOOKKEEPING)


def _share_a_term(one: Record, other: Record) -> bool:
    assert one.heading and other.heading
    theirs = other.heading.terms
    return any(set(texts) & set(theirs.get(lang, ())) for lang, texts in one.heading.terms.items())
