"""A lexicon as a field a line, each with its record's id, so that a diff shows what changed."""

from collections.abc import Iterator
from pathlib import Path

from lexicon.errors import FichierError
from lexicon.schema import STAMPS, Json
from lexicon.store.layout import read_lexicon
from lexicon.store.record import FICHES, content
from lexicon.store.salvage import salvage
from lexicon.support.unicode_marks import as_utf8
from lexicon.text import visible

_NOT_SHOWN = {"id", "changes", "step", "origin", *STAMPS}


def readable_lines(path: Path) -> Iterator[str]:
    """The lines that git's diff shows for a lexicon.

    Any file gives something, since one failure would end a whole `git log -p`.
    """
    try:
        tables = read_lexicon(path).tables
    except FichierError as error:
        # git gives the file a new name each time, which would show as a difference.
        why = str(error).splitlines()[0].replace(path.name, "this version")
        yield visible(f"! {why} What can be read follows.")
        tables = salvage(as_utf8(path.read_bytes())).contents.tables
    for table, records in tables.items():
        for key in sorted(records):
            stored = content(records[key]) or {}
            document = {field: value for field, value in stored.items() if field not in _NOT_SHOWN}
            name = key if table == FICHES else f"{table} {key}"
            lines = _fiche_fields(document) if table == FICHES else _fields(document, "")
            yield from (visible(f"{name}  {line}") for line in lines)


def _fiche_fields(fiche: Json) -> Iterator[str]:
    for name, value in fiche.items():
        if name != "languages":
            yield from _fields({name: value}, "")
            continue
        for lang, section in value.items():
            yield from _fields(_without("terms", section), lang)
            for term in section.get("terms", ()):
                yield f"{lang}: {term['text']}"
                yield from _fields(_without("text", term), f"{lang} {term['text']}")


def _fields(data: Json, path: str) -> Iterator[str]:
    for name, value in data.items():
        label = f"{path} {name}".strip()
        if isinstance(value, dict):
            yield from _fields(value, label)
        else:
            items = value if isinstance(value, list) else [value]
            yield from (f"{label}: {item}" for item in items)


def _without(name: str, data: Json) -> Json:
    return {key: value for key, value in data.items() if key != name}
