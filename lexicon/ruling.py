"""A ruling: the lexicographer's decision about one form, which outranks every score."""

from dataclasses import dataclass
from enum import StrEnum

from lexicon.errors import FichierError
from lexicon.schema import Json
from lexicon.text import clean, lower_in_place


class RulingKind(StrEnum):
    """What a ruling decides. `MEANINGS` has each kind in words."""

    WHOLE = "whole"
    CUT = "cut"
    LEFT = "left"
    RIGHT = "right"
    NO_INTEREST = "no-interest"
    LOCUTION = "locution"
    DROPPED = "dropped"
    ACCEPTED = "accepted"


MEANINGS = {
    RulingKind.WHOLE: "kept whole",
    RulingKind.CUT: "cut",
    RulingKind.LEFT: "only a left constituent",
    RulingKind.RIGHT: "only a right constituent",
    RulingKind.NO_INTEREST: "of no interest",
    RulingKind.LOCUTION: "a locution",
    RulingKind.DROPPED: "left without an address",
    RulingKind.ACCEPTED: "its collision is accepted",
}
# Rulings that answer one question share a key, so that the later replaces the earlier.
_QUESTIONS = {
    RulingKind.WHOLE: "seam",
    RulingKind.CUT: "seam",
    RulingKind.LEFT: "side",
    RulingKind.RIGHT: "side",
    RulingKind.DROPPED: "address",
    RulingKind.ACCEPTED: "address",
}


@dataclass(frozen=True, slots=True)
class Ruling:
    """A decision about a form, which is kept in lower case.

    `at` is the length of the left part of a cut.
    """

    lang: str
    form: str
    kind: RulingKind
    at: int = 0

    def __post_init__(self) -> None:
        object.__setattr__(self, "form", lower_in_place(clean(self.form)))
        if self.kind is RulingKind.CUT and not 0 < self.at < len(self.form):
            raise FichierError(f"A cut in {self.form} needs letters on both sides.")

    @property
    def key(self) -> str:
        """The id that it is stored under. A later ruling on the same question has the same."""
        return f"{self.lang}:{_QUESTIONS.get(self.kind, self.kind)}:{self.form}"

    def __str__(self) -> str:
        if self.kind is RulingKind.CUT:
            return f"{self.form}: cut as {self.form[: self.at]}|{self.form[self.at :]}"
        return f"{self.form}: {MEANINGS[self.kind]}"

    def to_json(self) -> Json:
        """The ruling as it is stored."""
        # Kind and place are one value, so that a merge cannot pair one side's with the other's.
        verdict = f"{self.kind} {self.at}" if self.at else str(self.kind)
        return {"id": self.key, "lang": self.lang, "form": self.form, "ruling": verdict}

    @classmethod
    def from_json(cls, data: Json) -> "Ruling":
        """Read a stored ruling, or refuse JSON that is none."""
        try:
            kind, _, at = data["ruling"].partition(" ")
            return cls(data["lang"], data["form"], RulingKind(kind), int(at or 0))
        except (KeyError, ValueError, TypeError, AttributeError):
            raise FichierError("this is not a ruling") from None
