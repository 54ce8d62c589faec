"""A file being read: what the user asked of it, and what there is to tell them about it."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from lexicon.errors import FichierError
from lexicon.exchange.doubts import Doubt, Question
from lexicon.fiche import Fiche

#: The roles of a column whose cells are terms.
TERM_ROLES = frozenset({"term", "synonym", "abbreviation", "deprecated"})
#: The roles of a column that says whether a term may be used.
VERDICTS = frozenset({"status", "forbidden", "preferred", "flags"})
#: The roles of a column in which one value may hold for several terms.
SHARED_ROLES = VERDICTS | {"pos", "gender"}


class Column(NamedTuple):
    """What a table's column holds, and in which language if it is about one.

    `role` is one of `field_names.toml`, a kind of link, deprecated (terms), extra or ignore.
    """

    role: str
    lang: str = ""
    region: str = ""


class Cell(NamedTuple):
    """One cell of a row that is to replace what is stored.

    `exported` is the fingerprint of what Fichier wrote there, or None if the workbook does not
    tell. It is empty in a column that has been added since.
    """

    heading: str
    column: Column
    text: str
    exported: str | None = None


class Entry(NamedTuple):
    """A fiche as the file has it. Its id is the file's own, and may be empty or repeated.

    The `cells` that it came from are kept only if they are to replace what is stored.
    """

    where: str
    fiche: Fiche
    cells: Sequence[Cell] = ()


class Skipped(NamedTuple):
    """A row, an entry or a part of one that was left out, as the user is told of it."""

    where: str
    why: str


class NoHeaderError(FichierError):
    """A table does not say which language is in which column."""


@dataclass
class Source:
    """A file to import. The user sets the first group of fields, and its reader the second."""

    path: Path
    #: The languages of the columns of terms, in order, as tags.
    languages: Sequence[str] = ()
    #: The languages to keep. If there are none, all are kept.
    only: Collection[str] = ()
    encoding: str = ""
    #: The user's corrections, by column number.
    corrections: Mapping[int, Column] = field(default_factory=dict)
    #: The names of the readings that the user has picked, where the file leaves a doubt.
    readings: Collection[str] = ()
    #: Whether a table's cells replace what is stored. Otherwise an import only adds.
    replacing: bool = False
    #: The language whose terms tell which fiche an entry is about, in place of ids.
    match_on: str = ""

    format: str = ""
    #: The first table's headings, each with what its column was read as.
    columns: list[tuple[str, Column]] = field(default_factory=list)
    #: Whether it has the headings of Fichier's own export.
    is_ours: bool = False
    #: Whether it tells what its cells held when it was exported.
    has_fingerprints: bool = False
    notes: list[str] = field(default_factory=list)
    doubts: dict[Question, Doubt] = field(default_factory=dict)
    skipped: list[Skipped] = field(default_factory=list)
    seen_languages: set[str] = field(default_factory=set)
    #: By the address of each SKOS concept scheme: what is said of it, as lines of N-Triples.
    schemes: Mapping[str, Sequence[str]] = field(default_factory=dict)

    def wants(self, lang: str) -> bool:
        """Whether a language is to be kept. Asking also records that the file has it."""
        self.seen_languages.add(lang)
        return not self.only or lang in self.only

    def note(self, remark: str) -> None:
        """Add a remark for the user, unless it has been made already."""
        if remark not in self.notes:
            self.notes.append(remark)

    def answer(self, question: Question, likelier: bool) -> bool:
        """The user's answer to a question, or the `likelier` one if they gave none."""
        if question.yes.name in self.readings:
            return True
        return likelier and question.no.name not in self.readings

    def doubt(self, question: Question, answer: bool, example: str) -> None:
        """Count one more place where the file could be read the other way."""
        if question not in self.doubts:
            self.doubts[question] = Doubt(question, answer, example)
        self.doubts[question].count += 1

    def malformed(self, where: str, why: str) -> FichierError:
        """The error to raise for a fault at some place in the file."""
        return FichierError(f"{self.path.name}, {where}: {why.rstrip('.')}.")
