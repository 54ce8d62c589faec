"""Sharing a lexicon through git: the merge driver, a readable diff, and their set-up."""

import re
import shlex
import subprocess
from collections.abc import Iterator, Sequence
from pathlib import Path

from lexicon.errors import FichierError, explain
from lexicon.schema import STAMPS, Json
from lexicon.store.layout import read_tables, write_tables
from lexicon.store.merge import count_conflicts, merge_tables
from lexicon.support.disk import replacing
from lexicon.text import visible


def merge_files(base: Path, ours: Path, theirs: Path) -> int:
    """Merge into `ours`. Returns how many records are flagged with a conflict."""
    try:
        if not (ours.stat().st_size and theirs.stat().st_size):
            raise FichierError("One side of the merge is an empty file, so nothing was merged.")
        merged = merge_tables(read_tables(base), read_tables(ours), read_tables(theirs))
        with replacing(ours) as file:
            write_tables(file, merged)
    except OSError as error:
        raise FichierError(f"Cannot merge {error.filename or ours}: {explain(error)}.") from None
    return count_conflicts(merged)


def readable_lines(path: Path) -> Iterator[str]:
    """A field a line, each with its record's id, so that a diff shows just what changed."""
    for table, records in read_tables(path).items():
        for key in sorted(records):
            document = {k: v for k, v in records[key].document().items() if k not in _NOT_SHOWN}
            name = key if table == "fiches" else f"{table} {key}"
            yield from (visible(f"{name}  {line}") for line in _fields(document, ""))


_NOT_SHOWN = {"id", "changes", "origin", *STAMPS}


def _fields(data: Json, path: str) -> Iterator[str]:
    for name, value in data.items():
        label = f"{path} {name}".strip()
        if name == "terms":
            for term in value:
                yield f"{path}: {term['text']}"
                yield from _fields(
                    {k: v for k, v in term.items() if k != "text"}, f"{path} {term['text']}"
                )
        elif isinstance(value, dict):
            yield from _fields(value, path if name == "languages" else label)
        else:
            yield from (
                f"{label}: {item}" for item in (value if isinstance(value, list) else [value])
            )


def set_up(lexicon: Path, command: Sequence[str]) -> list[Path]:
    """Install the driver in this clone. Returns the two files that are to be committed."""
    folder = lexicon.resolve().parent
    if _git(folder, "rev-parse", "--is-inside-work-tree").returncode:
        raise FichierError(f"{folder} is not in a git repository. Run `git init` there first.")
    for key, value in {
        "merge.fichier.name": "Fichier lexicon, field by field",
        "merge.fichier.driver": f"{shlex.join(command)} merge %O %A %B",
        "diff.fichier.textconv": f"{shlex.join(command)} git-text",
    }.items():
        if (done := _git(folder, "config", key, value)).returncode:
            raise FichierError(f"git could not be configured: {done.stderr.strip()}")
    name = "/" + re.sub(r"([*?\[\\])", r"\\\1", lexicon.resolve().name).replace(" ", "[[:space:]]")
    attributes, ignore = folder / ".gitattributes", folder / ".gitignore"
    _add_lines(attributes, [f"{name} merge=fichier diff=fichier text eol=lf"])
    _add_lines(ignore, [f"{name}.{suffix}" for suffix in ("journal", "lock", "holder", "*.tmp")])
    return [attributes, ignore]


def _git(folder: Path, *arguments: str) -> subprocess.CompletedProcess[str]:
    try:
        return subprocess.run(["git", *arguments], cwd=folder, capture_output=True, text=True)
    except OSError as error:
        raise FichierError(f"Cannot run git in {folder}: {explain(error)}.") from None


def _add_lines(path: Path, lines: list[str]) -> None:
    old = path.read_bytes() if path.exists() else b""
    if new := [line.encode() for line in lines if line.encode() not in old.splitlines()]:
        with replacing(path) as file:
            file.write(old + b"\n" * (old[-1:] not in (b"", b"\n")) + b"\n".join(new) + b"\n")
