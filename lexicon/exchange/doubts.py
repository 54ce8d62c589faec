"""What a file can leave open. A reader takes the likelier reading, and the user may differ."""

from dataclasses import dataclass
from typing import NamedTuple

from lexicon.errors import FichierError
from lexicon.text import counted, shortened


class Interpretation(NamedTuple):
    """`name` is for the command line. `meaning` finishes the sentence "They were read as …"."""

    name: str
    meaning: str


class Question(NamedTuple):
    """`noun` is what is counted, and `found` what is odd about it."""

    noun: str
    found: str
    yes: Interpretation
    no: Interpretation


def _separator(name: str, sign: str) -> Question:
    split, keep = (
        Interpretation(f"split-{name}", "synonyms"),
        Interpretation(f"keep-{name}", "one term"),
    )
    return Question("cell", f"with {sign}", split, keep)


LINES = _separator("lines", "several lines")
BARS = _separator("bars", "a bar")
SEMICOLONS = _separator("semicolons", "a semicolon")
SLASHES = _separator("slashes", "a slash")
COMMAS = _separator("commas", "a comma")
PLACEHOLDERS = Question(
    "cell",
    "with a placeholder for a term",
    Interpretation("drop-placeholders", "empty"),
    Interpretation("keep-placeholders", "a term"),
)
TITLES = Question(
    "row",
    "with nothing but a word in capitals",
    Interpretation("drop-titles", "titles of sections"),
    Interpretation("keep-titles", "terms"),
)
FIRST_ROW = Question(
    "row",
    "at the top that names no language",
    Interpretation("header", "headings"),
    Interpretation("no-header", "terms"),
)
REPEATED_COLUMNS = Question(
    "row",
    "under headings that repeat",
    Interpretation("side-by-side", "several fiches"),
    Interpretation("synonym-columns", "synonyms"),
)
REPEATED_IDS = Question(
    "row",
    "with the id of an earlier row",
    Interpretation("join-rows", "one fiche"),
    Interpretation("keep-rows", "separate fiches"),
)
ROW_STATUS = Question(
    "row",
    "with a status that names no language",
    Interpretation("status-of-translation", "the translation's"),
    Interpretation("status-of-row", "the whole row's"),
)
FUZZY = Question(
    "translation",
    "marked as fuzzy",
    Interpretation("take-fuzzy", "terms"),
    Interpretation("leave-fuzzy", "extra properties"),
)

QUESTIONS = (
    *(LINES, BARS, SEMICOLONS, SLASHES, COMMAS, PLACEHOLDERS, TITLES),
    *(FIRST_ROW, REPEATED_COLUMNS, REPEATED_IDS, ROW_STATUS, FUZZY),
)


@dataclass
class Doubt:
    question: Question
    answer: bool
    example: str
    count: int = 0

    @property
    def taken(self) -> Interpretation:
        return self.question.yes if self.answer else self.question.no

    @property
    def other(self) -> Interpretation:
        return self.question.no if self.answer else self.question.yes

    @property
    def shown(self) -> str:
        """The example, on one short line."""
        return shortened(" ⏎ ".join(self.example[:100].splitlines()), 50)

    @property
    def found(self) -> str:
        """Such as "2 cells with a semicolon"."""
        return f"{counted(self.count, self.question.noun)} {self.question.found}"

    def remark(self) -> str:
        return f"{self.found}, such as “{self.shown}”: read as {self.taken.meaning}."


def checked_reading(name: str) -> str:
    names = [reading.name for question in QUESTIONS for reading in (question.yes, question.no)]
    if name not in names:
        raise FichierError(f"There is no reading {name!r}. Use {', '.join(names)}.")
    return name
