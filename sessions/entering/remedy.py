"""What is to be done about a collision. It is saved with the fiche, or not at all."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from enum import StrEnum

from lexicon.address.scheme import scheme_of
from lexicon.fiche import Fiche
from lexicon.ruling import Ruling, RulingKind
from lexicon.schema import Json
from lexicon.store.view import Overlay, View
from lexicon.text import words
from sessions.indexes import scheme_in


class Cure(StrEnum):
    """The ways out of a collision: share the address, widen the scheme, or drop a word."""

    ACCEPT = "accept"
    WIDEN = "widen"
    DROP = "drop"


@dataclass(frozen=True)
class Remedy:
    """A cure for the collision of the typed `word`.

    To widen adds `ranks` to the scheme. To drop takes the address from `loser`.
    """

    cure: Cure
    lang: str
    word: str
    ranks: tuple[int, ...] = ()
    loser: str = ""

    def __str__(self) -> str:
        if self.cure is Cure.WIDEN:
            return f"the scheme for {self.lang} also reads rank {', '.join(map(str, self.ranks))}"
        if self.cure is Cure.DROP:
            return f"{self.loser} has no address, but is still found"
        return f"{self.word} shares its address"

    def to_json(self) -> Json:
        return asdict(self)

    @classmethod
    def from_json(cls, data: Json) -> "Remedy":
        return cls(
            Cure(data["cure"]), data["lang"], data["word"], tuple(data["ranks"]), data["loser"]
        )


def in_force(remedies: Sequence[Remedy], fiche: Fiche) -> list[Remedy]:
    """The remedies that still hold. One lapses if its word is no longer on the fiche."""
    return [
        remedy for remedy in remedies if remedy.word in words("\n".join(fiche.texts(remedy.lang)))
    ]


def overlay_of(view: View, fiche: Fiche, remedies: Sequence[Remedy]) -> Overlay:
    """A draft as a view takes it: the fiche, and the rulings and schemes that its remedies make."""
    rulings = []
    schemes: dict[str, tuple[int, ...]] = {}
    for remedy in in_force(remedies, fiche):
        lang = remedy.lang
        if remedy.cure is Cure.WIDEN:
            schemes[lang] = scheme_of([*schemes.get(lang, scheme_in(view, lang)), *remedy.ranks])
        elif remedy.cure is Cure.DROP:
            rulings.append(Ruling(lang, remedy.loser, RulingKind.DROPPED))
        else:
            rulings.append(Ruling(lang, remedy.word, RulingKind.ACCEPTED))
    return Overlay(fiche, tuple(rulings), schemes)
