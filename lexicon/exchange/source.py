"""A file being read: what the user asked of it, and what there is to tell them about it."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from lexicon.errors import FichierError
from lexicon.fiche import Fiche


class Column(NamedTuple):
    """`role` is term, deprecated (terms), id, language, extra, ignore, or a field's name."""

    role: str
    lang: str = ""
    region: str = ""


class Entry(NamedTuple):
    """A fiche as the file has it. Its id is the file's own, and may be empty or repeated."""

    where: str
    fiche: Fiche


class Skipped(NamedTuple):
    where: str
    why: str


class NoHeaderError(FichierError):
    """A table does not say which language is in which column."""


@dataclass
class Source:
    path: Path
    #: The columns of a table without a header, as language tags.
    languages: Sequence[str] = ()
    only: Collection[str] = ()
    encoding: str = ""
    #: The user's corrections, by column number.
    corrections: Mapping[int, Column] = field(default_factory=dict)

    format: str = ""
    columns: list[tuple[str, Column]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)
    seen_languages: set[str] = field(default_factory=set)

    def wants(self, lang: str) -> bool:
        self.seen_languages.add(lang)
        return not self.only or lang in self.only

    def note(self, remark: str) -> None:
        if remark not in self.notes:
            self.notes.append(remark)

    def malformed(self, where: str, why: str) -> FichierError:
        return FichierError(f"{self.path.name}, {where}: {why.rstrip('.')}.")
