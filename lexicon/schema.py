"""The shape of a fiche's JSON. Every fiche passes here: from a file, a merge or a program.

People edit that JSON by hand. Where what they meant is plain, as with `"note": 2024`, it is read
so. Anything else is refused by name. Keys that the schema does not know are no concern of it.
"""

from collections.abc import Iterator
from copy import deepcopy
from typing import Any

import orjson

from lexicon.errors import FichierError
from lexicon.text import shortened

Json = dict[str, Any]

STAMPS = ("created", "changed", "changed_by", "replaces")
FICHE_FIELDS = ("source", "note", "origin", *STAMPS)
TERM_FIELDS = ("status", "pos", "gender", "context", "source", "note", "region")
LINK_TYPES = ("broader", "related")
#: The store's own note on a record, which is no part of a fiche.
EDITS = "_edits"

#: The keys of each level that are Fichier's own. Any other reads as an extra property.
FICHE_KEYS = frozenset(
    {"id", "subjects", "languages", "extra", "retired", "conflicts", EDITS, *FICHE_FIELDS}
)
SECTION_KEYS = frozenset({"terms", "definition", "extra"})
TERM_KEYS = frozenset({"text", "extra", *TERM_FIELDS})

_FICHE_TEXTS = frozenset({"id", *FICHE_FIELDS})
_TERM_TEXTS = frozenset({"text", *TERM_FIELDS})
_SECTION_TEXTS = frozenset({"definition"})
_PROPERTY_TEXTS = frozenset({"name", "value"})

#: Where a value of the wrong type stands: the object that holds it, and its key.
_Misfit = tuple[Json, str]


def checked_fiche(data: Any, *, forgiving: bool = False) -> Json:
    """`data` itself if it is sound, else a mended copy.

    With `forgiving`, any value that should be text is kept as the text of its JSON.
    """
    if not isinstance(data, dict):
        raise FichierError("this is not a fiche")
    if next(_misfits(data), None) is None:
        return data
    mended = deepcopy(data)
    for holder, key in _misfits(mended):
        _mend(holder, key, forgiving)
    return mended


def status_rank(status: str) -> int:
    """A sort key that puts preferred terms first, and deprecated ones last."""
    return {"preferred": 0, "deprecated": 2}.get(status, 1)


def are_links(value: Any) -> bool:
    """Whether a fiche's `links` are ours. Before format 2, other programs could use the key."""
    return isinstance(value, list) and all(
        isinstance(link, dict)
        and link.keys() == {"type", "to"}
        and link["type"] in LINK_TYPES
        and isinstance(link["to"], str)
        for link in value
    )


def fiche_keys(data: Json) -> frozenset[str]:
    """Those of this fiche's keys that can be Fichier's own."""
    return FICHE_KEYS | {"links"} if are_links(data.get("links")) else FICHE_KEYS


def check_conflicts(conflicts: Any) -> None:
    """Refuse a fiche's `conflicts` unless each has a path and both sides."""
    if not isinstance(conflicts, list) or not all(map(_is_conflict, conflicts)):
        raise FichierError("conflicts must be a list, and each have a path, ours and theirs")


def _misfits(fiche: Json) -> Iterator[_Misfit]:
    """Where values of the wrong type stand. A fault in the fiche's structure is raised at once."""
    yield from _level_misfits(fiche, _FICHE_TEXTS)
    subjects = fiche.get("subjects", [])
    if not isinstance(subjects, list) or not all(isinstance(name, str) for name in subjects):
        yield fiche, "subjects"
    if not isinstance(fiche.get("retired", False), bool):
        yield fiche, "retired"
    if "conflicts" in fiche:
        check_conflicts(fiche["conflicts"])
    if not isinstance(fiche.get("languages"), dict):
        raise FichierError("this is not a fiche: it lacks its languages")
    for lang, section in fiche["languages"].items():
        terms = section.get("terms", []) if isinstance(section, dict) else None
        if not isinstance(terms, list):
            raise FichierError(f'{shortened(lang)} must be written {{"terms": […]}}')
        # Most sections and terms hold one key, and a lexicon has millions of them.
        if len(section) > 1 or not terms:
            yield from _level_misfits(section, _SECTION_TEXTS)
        for term in terms:
            if not isinstance(term, dict) or term.get("text") is None:
                raise FichierError(f'a term in {shortened(lang)} must be written {{"text": …}}')
            if len(term) > 1 or not isinstance(term["text"], str):
                yield from _level_misfits(term, _TERM_TEXTS)


def _level_misfits(level: Json, texts: frozenset[str]) -> list[_Misfit]:
    """The keys among `texts` that hold no text, and likewise in the level's extra properties."""
    misfits = [
        (level, key) for key, value in level.items() if key in texts and not isinstance(value, str)
    ]
    if "extra" in level:
        extra = level["extra"]
        if not isinstance(extra, list) or not all(isinstance(item, dict) for item in extra):
            raise FichierError('extra must be written [{"name": …, "value": …}]')
        for item in extra:
            misfits += _level_misfits(item, _PROPERTY_TEXTS)
    return misfits


def _mend(holder: Json, key: str, forgiving: bool) -> None:
    """Give a value its right type, in place, or refuse it. A null is removed."""
    value = holder[key]
    if value is None:
        del holder[key]
    elif key == "retired":
        if value not in (0, 1) and not forgiving:
            raise FichierError(f"retired must be true or false, not {shortened(_json(value))}")
        holder[key] = value == 1
    elif key == "subjects":
        names = value if isinstance(value, list) else [value]
        holder[key] = [_as_text("a subject", name, forgiving) for name in names if name != ""]
    else:
        holder[key] = _as_text(key, value, forgiving)


def _as_text(name: str, value: Any, forgiving: bool) -> str:
    # A whole number is plain. A decimal is not: 1.10 has become 1.1 by now.
    if isinstance(value, str) or type(value) is int:
        return str(value)
    if forgiving:
        return _json(value)
    raise FichierError(f"{name} must be text in quotes, not {shortened(_json(value))}")


def _is_conflict(conflict: Any) -> bool:
    if not isinstance(conflict, dict) or not {"path", "ours", "theirs"} <= conflict.keys():
        return False
    path = conflict["path"]
    return isinstance(path, list) and bool(path) and all(isinstance(step, str) for step in path)


def _json(value: Any) -> str:
    return orjson.dumps(value, default=repr).decode()
