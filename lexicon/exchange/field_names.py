"""Which field a name stands for. The names are in `field_names.toml`, but for those of links."""

import tomllib
from functools import cache, lru_cache
from importlib.resources import files
from typing import NamedTuple

from lexicon.picklists import RELATION_NAMES, squeezed

#: What any format may name. The other roles only make sense for a table's column.
FIELDS = frozenset(
    {"subject", "source", "note", "definition", "context", "status", "pos", "gender"}
    | {"forbidden", "flags"}
)
_LONGEST_NAME = 200
#: A shorter name that ends in s is more likely another word than a plural.
_SHORTEST_PLURAL = 5


class FieldName(NamedTuple):
    """What a name stands for. `lang` is the language that the name is a word of."""

    role: str = ""
    lang: str = ""


@lru_cache(maxsize=4096)
def look_up(name: str) -> FieldName:
    """What a name or its plural stands for. Both fields are empty if it is unknown."""
    key = squeezed(name[:_LONGEST_NAME])
    known = _known()
    if key not in known and len(key) >= _SHORTEST_PLURAL:
        key = key.removesuffix("s")
    return known.get(key, FieldName())


def role_named(name: str) -> str:
    """The role of a column with this heading, or nothing."""
    return look_up(name).role


@lru_cache(maxsize=4096)
def field_named(name: str) -> str:
    """The one of `FIELDS` that a property of this name fills, or nothing."""
    role = role_named(name)
    return role if role in FIELDS else ""


@cache
def _known() -> dict[str, FieldName]:
    """Every name, squeezed. Where two languages have the same one, the first holds."""
    tables = tomllib.loads(files(__package__).joinpath("field_names.toml").read_text("utf-8"))
    known = {name: FieldName(relation) for name, relation in RELATION_NAMES.items()}
    for lang, roles in tables.items():
        for role, names in roles.items():
            for name in names.split():
                known.setdefault(squeezed(name), FieldName(role, lang))
    return known
