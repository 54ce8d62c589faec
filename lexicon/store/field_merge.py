"""Three-way merge of one document, field by field.

Where both sides changed one field differently, ours stands and both values go into the document's
`conflicts`, so that the file stays valid and a person can choose later.
"""

from copy import deepcopy
from typing import Any

from lexicon.changes.respelling import align_terms, spelt_alike
from lexicon.schema import STAMPS, Json, are_links
from lexicon.store.record import HIDDEN, LANGUAGES, unstamped

_BOOKKEEPING = {*STAMPS, "retired", "conflicts"}
_SIDES = ("ours", "theirs")


def merge_documents(base: Json | None, ours: Json, theirs: Json) -> Json:
    """`base` is empty for two documents made apart, and None if their ancestor is unknown.

    Then what only one side has may have been added or deleted, so it is kept and flagged.
    """
    merged, conflicts = merge_apart(base, ours, theirs)
    for conflict in conflicts:
        merged = flagged(merged, conflict, ours, theirs)
    return merged


def merge_apart(base: Json | None, ours: Json, theirs: Json) -> tuple[Json, list[Json]]:
    """The merged document, and beside it the conflicts that this merge has met."""
    merger, base = _Merger(unsure=base is None), base or {}
    merged = merger.fields(unstamped(base), unstamped(ours), unstamped(theirs), [])
    for retiring, editing in ((ours, theirs), (theirs, ours)):
        if _retires(base, retiring) and not editing.get("retired") and _edits(base, editing):
            merged.pop("retired", None)
            merger.note(["retired"], ours.get("retired"), theirs.get("retired"))
    if _has_terms(ours) and not _has_terms(merged):
        # Each side removed the terms that the other kept.
        merged["languages"] = ours["languages"]
        merger.note(["languages"], ours["languages"], theirs.get("languages"))
    if created := [side["created"] for side in (ours, theirs) if "created" in side]:
        merged["created"] = min(created, key=str)
    later = max(ours, theirs, key=lambda side: str(side.get("changed", "")))
    return merged | {name: later[name] for name in STAMPS[1:] if name in later}, merger.conflicts


def flagged(document: Json, conflict: Json, ours: Json, theirs: Json) -> Json:
    """Add a conflict, with who wrote each side and when: after a rebase, ours is the colleague."""
    known = document.get("conflicts", [])
    if any(conflict.items() <= earlier.items() for earlier in known):
        return document
    sides = {
        name: {"by": side.get("changed_by", ""), "at": side.get("changed", "")}
        for name, side in zip(_SIDES, (ours, theirs), strict=True)
        if "changed" in side
    }
    return document | {"conflicts": [*known, conflict | {"sides": sides} if sides else conflict]}


def resolve(document: Json, side: str) -> Json:
    """Settle the first conflict of a record in favour of `ours` or `theirs`."""
    document = deepcopy(document)
    conflict = document["conflicts"].pop(0)
    *steps, name = conflict["path"]
    place: Any = document
    for step in steps:
        if isinstance(place, list):
            place = next((term for term in place if term["text"] == step), {})
        elif isinstance(place, dict):
            place = place.setdefault(step, [] if step == "terms" else {})
    for other in document["conflicts"] if name == "text" and steps else ():
        # A path names a term by its text, which is about to change.
        if other["path"][: len(steps)] == steps:
            other["path"][len(steps) - 1] = conflict[side]
    if conflict[side] is not None and isinstance(place, dict):
        place[name] = conflict[side]
    elif isinstance(place, dict):
        place.pop(name, None)
    elif conflict[side] is None and isinstance(place, list):
        place[:] = [term for term in place if term["text"] != name]
    return document


class _Merger:
    def __init__(self, *, unsure: bool) -> None:
        self._unsure = unsure
        self.conflicts: list[Json] = []

    def note(self, path: list[str], ours: Any, theirs: Any) -> None:
        conflict = {"path": path, "ours": ours, "theirs": theirs}
        if conflict not in self.conflicts:
            self.conflicts.append(conflict)

    def fields(self, base: Json, ours: Json, theirs: Json, path: list[str]) -> Json:
        merged = {}
        for name in ours | theirs:
            is_set = _is_set(path, name, ours)
            value = self._value(
                base.get(name), ours.get(name), theirs.get(name), [*path, name], is_set
            )
            if value is not None or ours.get(name, "") is theirs.get(name, "") is None:
                merged[name] = value
        return merged

    def _value(self, old: Any, mine: Any, other: Any, path: list[str], is_set: bool) -> Any:
        if mine == other:
            return mine
        if not self._unsure and old in (mine, other):
            return other if mine == old else mine
        sides = [value for value in (old, mine, other) if value is not None]
        if is_set and all(isinstance(value, list) for value in sides):
            if self._unsure and path != ["conflicts"] and not _same_members(mine, other):
                self.note(path, mine, other)
            return _merge_sets(old or [], mine or [], other or [])
        if len(path) == 3 and (path[0], path[2]) == ("languages", "terms"):
            return self._terms(old or [], mine or [], other or [], path)
        if all(isinstance(value, dict) for value in sides):
            return self.fields(old or {}, mine or {}, other or {}, path)
        self.note(path, mine, other)
        return other if mine is None else mine

    def _terms(
        self, base: list[Json], ours: list[Json], theirs: list[Json], path: list[str]
    ) -> list[Json]:
        before, mine, other = (_keyed(base, terms) for terms in (base, ours, theirs))
        merged = []
        for key in mine | other:
            old, our, their = before.get(key), mine.get(key), other.get(key)
            if our and their:
                text = their["text"] if old and our["text"] == old["text"] else our["text"]
                merged.append(self.fields(old or {}, our, their, [*path, text]))
                # A verdict on a word must not pass in silence to another word put in its place.
                statuses = our.get("status"), their.get("status")
                if old and len(set(statuses)) > 1 and not spelt_alike(our["text"], their["text"]):
                    self.note([*path, text, "status"], *statuses)
            elif (kept := our or their) and kept != old:
                merged.append(kept)
                if old or self._unsure:
                    self.note([*path, kept["text"]], our, their)
        return merged


def _keyed(base: list[Json], terms: list[Json]) -> dict[object, Json]:
    """Terms by the place in `base` of the term that each was, else by their text."""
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


def _is_set(path: list[str], name: str, ours: Json) -> bool:
    """Whether a list's members merge one by one. Any other list is one value."""
    if path:
        return name == "extra" and path[0] == "languages"
    if name == "value":
        return ours.get("id") in (LANGUAGES, HIDDEN)
    return name in ("subjects", "extra", "conflicts") or (
        name == "links" and are_links(ours.get(name, []))
    )


def _merge_sets(base: list[Any], ours: list[Any], theirs: list[Any]) -> list[Any]:
    kept = [item for item in ours if item in theirs or item not in base]
    return kept + [item for item in theirs if item not in ours and item not in base]


def _same_members(ours: list[Any] | None, theirs: list[Any] | None) -> bool:
    mine, other = ours or [], theirs or []
    return all(item in other for item in mine) and all(item in mine for item in other)


def _has_terms(document: Json) -> bool:
    sections = document.get("languages")
    return isinstance(sections, dict) and any(
        isinstance(section, dict) and section.get("terms") for section in sections.values()
    )


def _retires(base: Json, side: Json) -> bool:
    return bool(side.get("retired")) and not base.get("retired")


def _edits(base: Json, side: Json) -> bool:
    return any(base.get(name) != side.get(name) for name in {*base, *side} - _BOOKKEEPING)
