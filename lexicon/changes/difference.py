"""How two versions of a fiche differ, field by field."""

from dataclasses import replace
from typing import NamedTuple

from lexicon.changes.respelling import align_terms, is_correction
from lexicon.fiche import Fiche
from lexicon.fields import FicheField, filled_fields
from lexicon.links import FicheOf
from lexicon.text import counted


class Difference(NamedTuple):
    """One field's text in two versions. A side is empty where the field was."""

    label: str
    before: str
    after: str


def _no_fiche(_: str) -> None:
    return None


def differences(
    before: Fiche | None, after: Fiche | None, fiche_of: FicheOf = _no_fiche
) -> list[Difference]:
    """The fields in which two versions of a fiche differ.

    None stands for a fiche that is not there yet, or no longer. `fiche_of` gives the linked fiches,
    so that they can be named.
    """
    both_there = before is not None and after is not None
    before, after = before or Fiche(), after or Fiche()
    corrected = _corrections(before, after)
    # A corrected term's details have not changed, though they now stand under another text.
    old = {
        replace(field, term=corrected.get((field.lang, field.term), field.term)): text
        for field, text in _compared(before, fiche_of).items()
    }
    new = _compared(after, fiche_of)
    return [
        Difference(str(field), old.get(field, ""), new.get(field, ""))
        for field in new | old
        if old.get(field) != new.get(field) and (field.name != "state" or both_there)
    ]


def _compared(fiche: Fiche, fiche_of: FicheOf) -> dict[FicheField, str]:
    """The fiche's filled fields, after its state, links and conflicts as if they were fields."""

    def named(fiche_id: str) -> str:
        other = fiche_of(fiche_id)
        return other.name() if other else f"id {fiche_id}"

    others = {
        "state": "retired" if fiche.retired else "live",
        "links": " | ".join(f"{link.type} {named(link.to)}" for link in fiche.links),
        "unsettled": counted(len(fiche.conflicts), "conflict") if fiche.conflicts else "",
    }
    return {FicheField(name): text for name, text in others.items() if text} | filled_fields(fiche)


def _corrections(before: Fiche, after: Fiche) -> dict[tuple[str, str], str]:
    """The new text of each term that was kept or corrected, by its language and its old text."""
    found = {}
    for lang in before.languages:
        old, new = before.texts(lang), after.texts(lang)
        for text, place in zip(new, align_terms(old, new, is_correction), strict=True):
            if place is not None:
                found[lang, old[place]] = text
    return found
