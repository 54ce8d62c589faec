"""Three-way merge of one document, field by field.

Where both sides changed one field differently, ours stands and both values go into the document's
`conflicts`, so that the file stays valid and a person can choose later.
"""

from copy import deepcopy
from typing import Any

from lexicon.changes.respelling import align_terms, spelt_alike
from lexicon.schema import STAMPS, Json, are_links
from lexicon.store.record import HIDDEN, LANGUAGES, unstamped

#: A change to these alone is no edit of a fiche.
_BOOKKEEPING = {*STAMPS, "retired", "conflicts"}
#: The stamps that a merged document takes from the side that was changed later.
_CHANGE_STAMPS = tuple(name for name in STAMPS if name != "created")
_SIDES = ("ours", "theirs")


def merge_documents(base: Json | None, ours: Json, theirs: Json) -> Json:
    """The merged document, flagged with its conflicts.

    `base` is empty for two documents made apart, and None if their ancestor is unknown. Then what
    only one side has may have been added or deleted, so it is kept and flagged.
    """
    merged, conflicts = merge_apart(base, ours, theirs)
    for conflict in conflicts:
        merged = flagged(merged, conflict, ours, theirs)
    return merged


def merge_apart(base: Json | None, ours: Json, theirs: Json) -> tuple[Json, list[Json]]:
    """The merged document, and beside it the conflicts that this merge has met."""
    merger = _Merger(unsure=base is None)
    base = base or {}
    merged = merger.fields(unstamped(base), unstamped(ours), unstamped(theirs), [])
    for retiring, editing in ((ours, theirs), (theirs, ours)):
        if _retires(base, retiring) and not editing.get("retired") and _edits(base, editing):
            merged.pop("retired", None)
            merger.note(["retired"], ours.get("retired"), theirs.get("retired"))
    if _has_terms(ours) and not _has_terms(merged):
        # Each side removed the terms that the other kept.
        merged["languages"] = ours["languages"]
        merger.note(["languages"], ours["languages"], theirs.get("languages"))
    created = [side["created"] for side in (ours, theirs) if "created" in side]
    if created:
        merged["created"] = min(created, key=str)
    later = max(ours, theirs, key=lambda side: str(side.get("changed", "")))
    stamps = {name: later[name] for name in _CHANGE_STAMPS if name in later}
    return merged | stamps, merger.conflicts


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
    signed = conflict | {"sides": sides} if sides else conflict
    return document | {"conflicts": [*known, signed]}


def resolve(document: Json, side: str) -> Json:
    """Settle the first conflict of a record in favour of `ours` or `theirs`."""
    document = deepcopy(document)
    conflict = document["conflicts"].pop(0)
    *parents, name = conflict["path"]
    place: Any = document
    for parent in parents:
        if isinstance(place, list):
            place = next((term for term in place if term["text"] == parent), {})
        elif isinstance(place, dict):
            place = place.setdefault(parent, [] if parent == "terms" else {})
    if name == "text" and parents:
        # A path names a term by its text, which is about to change.
        for other in document["conflicts"]:
            if other["path"][: len(parents)] == parents:
                other["path"][len(parents) - 1] = conflict[side]
    if conflict[side] is not None and isinstance(place, dict):
        place[name] = conflict[side]
    elif isinstance(place, dict):
        place.pop(name, None)
    elif conflict[side] is None and isinstance(place, list):
        place[:] = [term for term in place if term["text"] != name]
    return document


class _Merger:
    """Merges values, and gathers the conflicts. It is `unsure` if the ancestor is unknown."""

    def __init__(self, *, unsure: bool) -> None:
        self._unsure = unsure
        self.conflicts: list[Json] = []

    def note(self, path: list[str], ours: Any, theirs: Any) -> None:
        """Note a conflict, once."""
        conflict = {"path": path, "ours": ours, "theirs": theirs}
        if conflict not in self.conflicts:
            self.conflicts.append(conflict)

    def fields(self, base: Json, ours: Json, theirs: Json, path: list[str]) -> Json:
        """Merge the mappings that stand at `path` in the document."""
        merged = {}
        for name in ours | theirs:
            is_set = _is_set(path, name, ours)
            value = self._value(
                base.get(name), ours.get(name), theirs.get(name), [*path, name], is_set
            )
            # None stands for a missing field, unless both sides hold a null there.
            if value is not None or (ours.get(name, "") is None and theirs.get(name, "") is None):
                merged[name] = value
        return merged

    def _value(self, base: Any, ours: Any, theirs: Any, path: list[str], is_set: bool) -> Any:
        if ours == theirs:
            return ours
        if not self._unsure and base in (ours, theirs):
            return theirs if ours == base else ours
        sides = [value for value in (base, ours, theirs) if value is not None]
        if is_set and all(isinstance(value, list) for value in sides):
            if self._unsure and path != ["conflicts"] and not _same_members(ours, theirs):
                self.note(path, ours, theirs)
            return _merge_sets(base or [], ours or [], theirs or [])
        if len(path) == 3 and (path[0], path[2]) == ("languages", "terms"):
            return self._terms(base or [], ours or [], theirs or [], path)
        if all(isinstance(value, dict) for value in sides):
            return self.fields(base or {}, ours or {}, theirs or {}, path)
        self.note(path, ours, theirs)
        return theirs if ours is None else ours

    def _terms(
        self, base: list[Json], ours: list[Json], theirs: list[Json], path: list[str]
    ) -> list[Json]:
        """Merge one language's terms. One that a side removed only stays if the other edited it."""
        base_terms, our_terms, their_terms = (_keyed(base, terms) for terms in (base, ours, theirs))
        merged = []
        for key in our_terms | their_terms:
            old, our_term, their_term = (
                base_terms.get(key),
                our_terms.get(key),
                their_terms.get(key),
            )
            if our_term and their_term:
                text = (
                    their_term["text"]
                    if old and our_term["text"] == old["text"]
                    else our_term["text"]
                )
                merged.append(self.fields(old or {}, our_term, their_term, [*path, text]))
                # A verdict on a word must not pass in silence to another word put in its place.
                statuses = our_term.get("status"), their_term.get("status")
                if (
                    old
                    and len(set(statuses)) > 1
                    and not spelt_alike(our_term["text"], their_term["text"])
                ):
                    self.note([*path, text, "status"], *statuses)
            else:
                kept = our_term or their_term
                if kept and kept != old:
                    merged.append(kept)
                    if old or self._unsure:
                        self.note([*path, kept["text"]], our_term, their_term)
        return merged


def _keyed(base: list[Json], terms: list[Json]) -> dict[object, Json]:
    """Terms by the place in `base` of the term that each was, else by their text."""
    places = align_terms([term["text"] for term in base], [term["text"] for term in terms])
    replaced = [place for place in range(len(base)) if place not in places]
    found: dict[object, Json] = {}
    for place, term in zip(places, terms, strict=True):
        key: object = replaced.pop(0) if place is None and replaced else place
        if key is None:
            key = (term["text"], term.get("region"))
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
    if name == "links":
        return are_links(ours.get(name, []))
    return name in ("subjects", "extra", "conflicts")


def _merge_sets(base: list[Any], ours: list[Any], theirs: list[Any]) -> list[Any]:
    """Our members less those that they removed, and then those that they added."""
    kept = [item for item in ours if item in theirs or item not in base]
    return kept + [item for item in theirs if item not in ours and item not in base]


def _same_members(ours: list[Any] | None, theirs: list[Any] | None) -> bool:
    ours, theirs = ours or [], theirs or []
    return all(item in theirs for item in ours) and all(item in ours for item in theirs)


def _has_terms(document: Json) -> bool:
    sections = document.get("languages")
    return isinstance(sections, dict) and any(
        isinstance(section, dict) and section.get("terms") for section in sections.values()
    )


def _retires(base: Json, side: Json) -> bool:
    return bool(side.get("retired")) and not base.get("retired")


def _edits(base: Json, side: Json) -> bool:
    return any(base.get(name) != side.get(name) for name in {*base, *side} - _BOOKKEEPING)
