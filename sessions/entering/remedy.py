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
    ACCEPT = "accept"
    WIDEN = "widen"
    DROP = "drop"


@dataclass(frozen=True)
class Remedy:
    """For the typed `word`. To widen adds `ranks`; to drop takes the address from `loser`."""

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
    """A remedy lapses if its word is no longer on the fiche."""
    return [r for r in remedies if r.word in words("\n".join(fiche.texts(r.lang)))]


def overlay_of(view: View, fiche: Fiche, remedies: Sequence[Remedy]) -> Overlay:
    rulings, schemes = [], dict[str, tuple[int, ...]]()
    for remedy in in_force(remedies, fiche):
        lang = remedy.lang
        if remedy.cure is Cure.WIDEN:
            schemes[lang] = scheme_of([*schemes.get(lang, scheme_in(view, lang)), *remedy.ranks])
        elif remedy.cure is Cure.DROP:
            rulings.append(Ruling(lang, remedy.loser, RulingKind.DROPPED))
        else:
            rulings.append(Ruling(lang, remedy.word, RulingKind.ACCEPTED))
    return Overlay(fiche, tuple(rulings), schemes)
