"""What a file can leave open. A reader takes the likelier reading, and the user may differ."""

from dataclasses import dataclass
from typing import NamedTuple

from lexicon.errors import FichierError
from lexicon.text import counted, shortened

#: How much of an example is looked at, and the width to which that is shortened.
_EXAMPLE_READ = 100
_EXAMPLE_WIDTH = 50


class Interpretation(NamedTuple):
    """One way to read what is in doubt.

    `name` is for the command line. `meaning` finishes the sentence "They were read as …".
    """

    name: str
    meaning: str


class Question(NamedTuple):
    """Something that can be read in two ways.

    `noun` is what is counted, and `found` what is odd about it.
    """

    noun: str
    found: str
    yes: Interpretation
    no: Interpretation


def _separator(name: str, sign: str) -> Question:
    """The question whether a sign in a cell parts synonyms."""
    split = Interpretation(f"split-{name}", "synonyms")
    keep = Interpretation(f"keep-{name}", "one term")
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
    LINES,
    BARS,
    SEMICOLONS,
    SLASHES,
    COMMAS,
    PLACEHOLDERS,
    TITLES,
    FIRST_ROW,
    REPEATED_COLUMNS,
    REPEATED_IDS,
    ROW_STATUS,
    FUZZY,
)


@dataclass
class Doubt:
    """A question that one file raised: how it was answered, its first example and how often."""

    question: Question
    answer: bool
    example: str
    count: int = 0

    @property
    def taken(self) -> Interpretation:
        """The reading that was used."""
        return self.question.yes if self.answer else self.question.no

    @property
    def other(self) -> Interpretation:
        """The reading that the user could pick instead."""
        return self.question.no if self.answer else self.question.yes

    @property
    def shown(self) -> str:
        """The example, on one short line."""
        return shortened(" ⏎ ".join(self.example[:_EXAMPLE_READ].splitlines()), _EXAMPLE_WIDTH)

    @property
    def found(self) -> str:
        """What was found and how often, such as "2 cells with a semicolon"."""
        return f"{counted(self.count, self.question.noun)} {self.question.found}"

    def remark(self) -> str:
        """A sentence that tells the user what was found, and how it was read."""
        return f"{self.found}, such as “{self.shown}”: read as {self.taken.meaning}."


def checked_reading(name: str) -> str:
    """The name itself, if a reading has it. Otherwise the error lists those that there are."""
    names = [reading.name for question in QUESTIONS for reading in (question.yes, question.no)]
    if name not in names:
        raise FichierError(f"There is no reading {name!r}. Use {', '.join(names)}.")
    return name
